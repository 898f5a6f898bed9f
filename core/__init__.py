"""VRPUS without its window.

The names in `__all__` and in `core.model.__all__` are the whole public face. Everything else is private.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from core.model import InputError, Plan, Problem
from core.rules import check

if TYPE_CHECKING:
    from core.excel import Loaded, load, save
    from core.solving import solve

__all__ = ["InputError", "Loaded", "Plan", "Problem", "check", "load", "save", "solve"]

# numba and openpyxl take a second to import, so they wait until they are needed.
_HOMES = {"Loaded": "core.excel", "load": "core.excel", "save": "core.excel", "solve": "core.solving"}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module 'core' has no attribute {name!r}")
        return getattr(import_module(_HOMES[name]), name)
