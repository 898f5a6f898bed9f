"""Compiles the functions that `jit` marks.

Left alone, numba makes machine code of each function together with all that it calls, once for every level
of the call tree, and must keep every argument that is passed. Here only an `entry` becomes machine code,
optimised as one program. That rests on numba's internals, which is why its version is pinned.
"""

import gc
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import cache
from pathlib import Path
from types import FunctionType, SimpleNamespace
from typing import Any

import numba
import numpy as np
from numba.core.caching import CompileResultCacheImpl, FunctionCache, _CacheLocator
from numba.core.codegen import JITCodeLibrary
from numba.core.compiler import Compiler
from numba.extending import typeof_impl

from core.backends.jit_cache import CodeFiles, folder_of, is_shipped

Function = Callable[..., Any]


@cache
def compiled(entry: Function) -> Any:
    """numba's dispatcher, which compiles the function or loads its code when it is first called."""
    if numba.config.DISABLE_JIT:
        # Compiled code lets a hash wrap round, and a division by zero give infinity.
        return np.errstate(all="ignore")(entry)
    dispatcher = _compile(entry, _Program, nogil=True)
    dispatcher._cache = _Cache(entry)
    return dispatcher


@typeof_impl.register(FunctionType)  # type: ignore[untyped-decorator]
def _type_of(function: Function, context: Any) -> Any:
    """Where compiled code names a kernel, it gets the kernel's compiled form."""
    if not hasattr(function, "is_inlined"):
        return typeof_impl.dispatch(object)(function, context)
    return numba.types.Dispatcher(_inner(function, function.is_inlined))


class _Locator(_CacheLocator):  # type: ignore[misc]
    """Puts an entry's code in its package's folder. The folder's name alone says whether it is current."""

    def __init__(self, function: Callable[..., Any]) -> None:
        self._package = function.__module__.split(".")[1]

    @classmethod
    def from_function(cls, py_func: Callable[..., Any], py_file: str) -> "_Locator":
        return cls(py_func)

    def get_cache_path(self) -> str:
        return str(folder_of(self._package))

    def get_source_stamp(self) -> int:
        return 0

    def get_disambiguator(self) -> str:
        return self._package


class _Cache(FunctionCache):  # type: ignore[misc]
    """numba's own cache is keyed on the program's place, so a moved copy would compile again."""

    class _impl_class(CompileResultCacheImpl):  # type: ignore[misc]
        _locator_classes = (_Locator,)

    def __init__(self, function: Function) -> None:
        super().__init__(function)
        self._cache_file = CodeFiles(Path(self.cache_path), self._impl.filename_base)

    def save_overload(self, sig: Any, data: Any) -> None:
        """A full disk does not prevent solving: the code is then compiled again at the next start."""
        if not is_shipped(Path(self.cache_path)):
            with suppress(OSError):
                super().save_overload(sig, data)


class _Piece(JITCodeLibrary):  # type: ignore[misc]
    """A kernel's code, kept only to be linked into entries."""

    codegen = SimpleNamespace(set_env=lambda name, environment: None)

    def _optimize_final_module(self) -> None:
        pass

    def _finalize_final_module(self) -> None:
        self._finalized = True


class _Program(JITCodeLibrary):  # type: ignore[misc]
    """An entry's code. Its kernels are private to it, so the optimiser may drop their unused arguments."""

    def _optimize_final_module(self) -> None:
        for function in self._final_module.functions:
            if function.linkage.name == "linkonce_odr" and function.name.startswith("_ZN4core"):
                function.linkage = "internal"
        super()._optimize_final_module()


@contextmanager
def _without_garbage_collection() -> Iterator[None]:
    """numba makes millions of objects, and the collector would look them over again and again."""
    enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if enabled:
            gc.enable()


def _compile(function: Function, library: type[Any], **options: bool) -> Any:
    class Pipeline(Compiler):  # type: ignore[misc]
        def compile_extra(self, func: Function) -> Any:
            self.state.library = library(self.state.targetctx.codegen(), func.__qualname__)
            self.state.library.enable_object_caching()
            with _without_garbage_collection(), warnings.catch_warnings():
                # A kernel takes a record of a subclass, whose first fields are those that it reads.
                warnings.simplefilter("ignore", numba.NumbaExperimentalFeatureWarning)
                return super().compile_extra(func)

    return numba.njit(
        function, pipeline_class=Pipeline, error_model="numpy", no_cfunc_wrapper=True, **options
    )


@cache
def _inner(function: Function, forceinline: bool) -> Any:
    dispatcher = _compile(function, _Piece, forceinline=forceinline, no_cpython_wrapper=True, _nrt=False)
    template_for = dispatcher.get_call_template
    dispatcher.get_call_template = lambda args, kws: template_for(tuple(map(_widened, args)), kws)
    return dispatcher


def _widened(argument: Any) -> Any:
    """Without this, numba compiles a copy of a kernel for each width of integer and each constant."""
    argument = numba.types.unliteral(argument)
    return numba.int64 if isinstance(argument, numba.types.Integer) and argument.bitwidth < 64 else argument
