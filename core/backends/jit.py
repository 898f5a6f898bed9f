"""Marks the functions that are compiled. They stay plain Python, and numba is imported only to run an entry.

Every module that imports this one, or declares a record, is kernel source: editing it starts a new cache.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import wraps
from typing import Any, TypeVar, cast

Function = TypeVar("Function", bound=Callable[..., Any])

_warming_up = ContextVar("warming_up", default=False)


def entry(function: Function) -> Function:
    """For a function that Python calls. It releases the GIL, may make arrays, and is cached per user."""

    @wraps(function)
    def call(*arguments: Any) -> Any:
        from core.backends.compiler import compiled

        return compiled(function)(*arguments)

    return cast(Function, call)


def optional_entry(function: Function) -> Function:
    """An `entry` that runs uncompiled until it has been called once within `warming_up`.

    So the window never waits for the compiler, and a program that only reads plans never loads it.
    """
    best_form: Callable[..., Any] = function

    @wraps(function)
    def call(*arguments: Any) -> Any:
        nonlocal best_form
        if best_form is not function or not _warming_up.get():
            return best_form(*arguments)
        from core.backends.compiler import compiled

        result = compiled(function)(*arguments)
        best_form = compiled(function)
        return result

    return cast(Function, call)


@contextmanager
def warming_up() -> Iterator[None]:
    """Within this, and in this thread only, a call of an `optional_entry` compiles it or loads its code."""
    token = _warming_up.set(True)
    try:
        yield
    finally:
        _warming_up.reset(token)


def kernel(function: Function) -> Function:
    """For a function that compiled code calls, and that makes no arrays: it counts no references."""
    vars(function)["is_inlined"] = False
    return function


def inlined(function: Function) -> Function:
    """A `kernel` so small or so hot that it is copied into its callers."""
    vars(function)["is_inlined"] = True
    return function
