"""VRPUS without its window.

The names in `__all__` are the whole public face. Every module and package below this one is private.
"""

from core.model import InputError, Plan, Problem
from core.rules import check

__all__ = ["InputError", "Plan", "Problem", "check"]
