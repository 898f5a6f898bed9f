"""The one way to start a child process. Private to VRPUS.

Long work in a library that holds the GIL would freeze the window. A process also stops the moment it is
asked to, and gives all its memory back.
"""

import multiprocessing
import signal
import sys
from collections.abc import Callable, Iterator
from contextlib import suppress
from multiprocessing.process import BaseProcess
from types import ModuleType
from typing import Any, Generic, Self, TypeVar

Item = TypeVar("Item")

_POLL_SECONDS = 0.05


class ChildDiedError(Exception):
    """The child ended before its work did, most likely for want of memory."""


def start_child(target: Callable[..., None], *args: object, has_children: bool = False) -> BaseProcess:
    """Runs `target(*args)` in a new process, which ends with this one unless it `has_children` itself.

    The caller's script is hidden from the child, which would run it first, and with it this very call.
    """
    child = multiprocessing.get_context("spawn").Process(target=target, args=args, daemon=not has_children)
    main, sys.modules["__main__"] = sys.modules["__main__"], ModuleType("__main__")
    try:
        child.start()
    finally:
        sys.modules["__main__"] = main
    return child


def may_start_child() -> bool:
    """False in a daemon process, such as a pool's worker."""
    return not multiprocessing.current_process().daemon


class Producer(Generic[Item]):
    """A child process that runs `target(*args, send)`. Leaving the `with` block ends it."""

    def __init__(self, target: Callable[..., None], *args: object, has_children: bool = False) -> None:
        self._pipe, theirs = multiprocessing.get_context("spawn").Pipe(duplex=False)
        self._child = start_child(_produce, target, args, theirs, has_children=has_children)
        theirs.close()

    def items(self, wanted: Callable[[], object] = lambda: True) -> Iterator[Item]:
        """What the child sends, until it is done or no more is `wanted`. Raises ChildDiedError."""
        while wanted():
            try:
                if not self._pipe.poll(_POLL_SECONDS):
                    continue
                item = self._pipe.recv()
            except (EOFError, OSError):
                raise ChildDiedError from None
            if item is None:
                return
            yield item

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._child.kill()
        self._child.join()
        self._pipe.close()


def _produce(target: Callable[..., None], args: tuple[object, ...], pipe: Any) -> None:
    # Ctrl+C reaches the parent too, which ends this process.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    with suppress(ConnectionError):  # The parent is gone.
        target(*args, pipe.send)
        pipe.send(None)
