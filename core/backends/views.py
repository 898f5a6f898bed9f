"""Arrays as bare pointers, for kernels.

numba passes an array as seven or nine values at every call, and the search hands some thirty arrays down its
call tree, which is slow to compile. A view is a pointer and a shape. It takes only whole-number
indices, none of them negative, and owns nothing. With NUMBA_BOUNDSCHECK, arrays stay as they are.
"""

import operator
from typing import TYPE_CHECKING, Any, TypeVar

import numba
from numba import types
from numba.core import cgutils
from numba.core.typing import signature, templates
from numba.extending import intrinsic, lower_builtin, make_attribute_wrapper, models, register_model

Arrays = TypeVar("Arrays", bound=tuple[Any, ...])


class _View(types.Type):  # type: ignore[misc]
    def __init__(self, dtype: Any, ndim: int) -> None:
        self.dtype, self.ndim = dtype, ndim
        super().__init__(f"view({dtype}, {ndim})")

    @property
    def mangling_args(self) -> tuple[str, list[int]]:
        return "view", [self._code]


@register_model(_View)
class _Model(models.StructModel):  # type: ignore[misc]
    def __init__(self, manager: Any, view: _View) -> None:
        members = [("data", types.CPointer(view.dtype)), ("shape", types.UniTuple(types.intp, view.ndim))]
        super().__init__(manager, view, members)


make_attribute_wrapper(_View, "shape", "shape")


def _is_index(view: Any, index: Any) -> bool:
    parts = index.types if isinstance(index, types.BaseTuple) else (index,)
    return (
        isinstance(view, _View)
        and len(parts) == view.ndim
        and all(isinstance(p, types.Integer) for p in parts)
    )


@templates.infer_global(operator.getitem)
class _Get(templates.AbstractTemplate):  # type: ignore[misc]
    def generic(self, args: Any, kws: Any) -> Any:
        return signature(args[0].dtype, *args) if _is_index(*args) else None


@templates.infer_global(operator.setitem)
class _Set(templates.AbstractTemplate):  # type: ignore[misc]
    def generic(self, args: Any, kws: Any) -> Any:
        return signature(types.none, *args[:2], args[0].dtype) if _is_index(*args[:2]) else None


@templates.infer_global(len)
class _Length(templates.AbstractTemplate):  # type: ignore[misc]
    def generic(self, args: Any, kws: Any) -> Any:
        return signature(types.intp, *args) if isinstance(args[0], _View) else None


def _address(context: Any, builder: Any, sig: Any, args: Any) -> Any:
    view, index = args[:2]
    if sig.args[0].ndim == 1:
        offset = context.cast(builder, index, sig.args[1], types.intp)
    else:
        row, column = (
            context.cast(builder, builder.extract_value(index, n), sig.args[1][n], types.intp) for n in (0, 1)
        )
        offset = builder.add(builder.mul(row, builder.extract_value(view, [1, 1])), column)
    return builder.gep(builder.extract_value(view, 0), [offset], inbounds=True)


@lower_builtin(operator.getitem, _View, types.Any)  # type: ignore[untyped-decorator]
def _get(context: Any, builder: Any, sig: Any, args: Any) -> Any:
    return context.unpack_value(builder, sig.args[0].dtype, _address(context, builder, sig, args))


@lower_builtin(operator.setitem, _View, types.Any, types.Any)  # type: ignore[untyped-decorator]
def _set(context: Any, builder: Any, sig: Any, args: Any) -> Any:
    address, dtype = _address(context, builder, sig, args), sig.args[0].dtype
    if isinstance(dtype, types.Record):
        cgutils.raw_memcpy(builder, address, args[2], context.get_constant(types.intp, dtype.size), 1)
    else:
        context.pack_value(builder, dtype, args[2], address)
    return context.get_dummy_value()


@lower_builtin(len, _View)  # type: ignore[untyped-decorator]
def _length(context: Any, builder: Any, sig: Any, args: Any) -> Any:
    return builder.extract_value(args[0], [1, 0])


def _viewed(typing_context: Any, arrays: Any) -> Any:
    def view_of(member: Any) -> Any:
        if isinstance(member, types.NamedTuple):
            return types.NamedTuple([view_of(each) for each in member], member.instance_class)
        plain = isinstance(member, types.Array) and member.layout == "C" and not numba.config.BOUNDSCHECK
        return _View(member.dtype, member.ndim) if plain else member

    def converted(context: Any, builder: Any, member: Any, value: Any) -> Any:
        if isinstance(member, types.NamedTuple):
            pairs = zip(member, cgutils.unpack_tuple(builder, value), strict=True)
            values = [converted(context, builder, *pair) for pair in pairs]
            return context.make_tuple(builder, view_of(member), values)
        if view_of(member) is member:
            context.nrt.incref(builder, member, value)
            return value
        array = context.make_array(member)(context, builder, value)
        return cgutils.make_anonymous_struct(builder, (array.data, array.shape))

    return view_of(arrays)(arrays), lambda context, builder, _, args: converted(
        context, builder, arrays, args[0]
    )


if TYPE_CHECKING or numba.config.DISABLE_JIT:

    def viewed(arrays: Arrays) -> Arrays:
        """In an entry: the named tuple with views in place of its arrays, also those of a tuple in it."""
        return arrays

else:
    viewed = intrinsic(_viewed)
