"""How functions are compiled.

Every module that imports `core.search.compiled` counts as kernel source: editing it starts a new cache.
"""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba

from core.search.cache import folder_of

Function = TypeVar("Function", bound=Callable[..., Any])

Record = Any
"""One element of a structured array. Compiled code reads and writes its fields as attributes."""

_INNER = {"no_cpython_wrapper": True, "no_cfunc_wrapper": True, "error_model": "numpy", "_nrt": False}


def kernel(function: Function) -> Function:
    """For a function that only compiled code calls, and that makes no arrays.

    Without reference counting, passing tuples of arrays is several times faster. Python cannot call it.
    """
    return cast(Function, numba.njit(function, forceinline=False, **_INNER))


def inlined(function: Function) -> Function:
    """A `kernel` so small or so hot that it is copied into its callers."""
    return cast(Function, numba.njit(function, forceinline=True, **_INNER))


def entry(function: Function) -> Function:
    """For a function that Python calls. It releases the GIL, may make arrays, and is cached per user."""
    before = numba.config.CACHE_DIR
    numba.config.CACHE_DIR = str(folder_of(function.__module__.split(".")[1]))
    try:
        compiled = numba.njit(function, cache=True, nogil=True, error_model="numpy", no_cfunc_wrapper=True)
    finally:
        numba.config.CACHE_DIR = before
    return cast(Function, compiled)
