"""Child processes. Private to VRPUS."""

import multiprocessing
import sys
from collections.abc import Callable
from multiprocessing.process import BaseProcess
from types import ModuleType


def start_child(target: Callable[..., None], *args: object) -> BaseProcess:
    """The caller's script is hidden from the child, which would run it first, and with it this very call."""
    child = multiprocessing.get_context("spawn").Process(target=target, args=args, daemon=True)
    main, sys.modules["__main__"] = sys.modules["__main__"], ModuleType("__main__")
    try:
        child.start()
    finally:
        sys.modules["__main__"] = main
    return child
