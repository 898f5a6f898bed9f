"""Structured arrays declared as classes, so that mypy checks each field that compiled code names."""

from collections.abc import Iterator
from inspect import get_annotations
from typing import TYPE_CHECKING, Annotated, Any, ClassVar, Protocol, Self, TypeVar, overload

import numpy as np

Table = Any
"""A plain array, or one column of a structured one."""

Index = Annotated[int, "u4"]
"""Unsigned, which indexes fastest."""
Int = Annotated[int, "i4"]
Long = Annotated[int, "i8"]
Byte = Annotated[int, "u1"]
Single = Annotated[float, "f4"]

Element_co = TypeVar("Element_co", covariant=True)


class Array(Protocol[Element_co]):
    """A structured array: an index gives a record, and a field's name its column."""

    @overload
    def __getitem__(self, key: int) -> Element_co: ...
    @overload
    def __getitem__(self, key: str | slice) -> Table: ...
    def __setitem__(self, key: int | str, value: Any) -> None: ...
    def __len__(self) -> int: ...
    def __iter__(self) -> Iterator[Element_co]: ...


if TYPE_CHECKING:
    _Scalar = object
else:
    _Scalar = np.void


class Record(_Scalar):
    """One element of a structured array, whose fields are the annotations of a subclass and its bases.

    A field is a float, a bool, another record, or `Annotated[type, dtype]` with an optional length.
    """

    __slots__ = ()
    layout: ClassVar[np.dtype[Any]]

    def __init_subclass__(cls) -> None:
        classes = reversed(cls.__mro__[: cls.__mro__.index(Record)])
        fields = {name: _dtype(hint) for each in classes for name, hint in get_annotations(each).items()}
        cls.layout = np.dtype((cls, np.dtype(list(fields.items()), align=True)))
        for name in fields:
            setattr(cls, name, _field(name))

    @classmethod
    def zeros(cls, count: int) -> Table:
        return np.zeros(count, cls.layout)

    @classmethod
    def zero(cls) -> Self:
        record: Self = cls.zeros(1)[0]
        return record

    if not TYPE_CHECKING:

        def __setattr__(self, name: str, value: object) -> None:
            self[name] = value


def _dtype(hint: Any) -> Any:
    dtype, *length = getattr(hint, "__metadata__", (hint,))
    dtype = getattr(dtype, "layout", dtype)
    return (dtype, tuple(length)) if length else dtype


def _field(name: str) -> property:
    return property(lambda record: record[name])
