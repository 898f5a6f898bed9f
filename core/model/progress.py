"""What a running solve tells its caller."""

from collections.abc import Callable
from dataclasses import dataclass

from core.model.plan import Plan


@dataclass(frozen=True)
class Progress:
    fraction: float
    """From 0 to 1. A solve may end early."""
    seconds: float
    iterations: int
    cost: float
    trucks: int
    unserved: int
    improved: bool
    """Whether the best plan changed since the last report."""
    best_plan: Callable[[], Plan]
    """Builds the best plan so far. That takes time, so it is done only on request."""
