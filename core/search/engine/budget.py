"""When a search ends, and when each part of it does."""

import threading
import time
from collections.abc import Iterator
from dataclasses import dataclass, field


@dataclass
class Budget:
    """Seconds, iterations, or both; whichever is used up first. `stop` ends the search at any time."""

    seconds: float | None
    iterations: int | None
    stop: threading.Event
    may_end_early: bool = False
    done: int = 0
    """Iterations so far, for each thread: more threads do more in the same count."""
    began: float = field(default_factory=lambda: time.perf_counter())
    _stop_seen: float | None = None

    @property
    def stopped_for(self) -> float:
        """Seconds since `stop` was first seen to be set."""
        if self._stop_seen is None and self.stop.is_set():
            self._stop_seen = self.elapsed
        return 0.0 if self._stop_seen is None else self.elapsed - self._stop_seen

    @property
    def elapsed(self) -> float:
        return time.perf_counter() - self.began

    @property
    def spent(self) -> float:
        """From 0 to 1."""
        if self.stop.is_set():
            return 1.0
        limits = ((self.elapsed, self.seconds), (self.done, self.iterations))
        return min(1.0, max(used / limit if limit else 1.0 for used, limit in limits if limit is not None))

    def rest(self) -> "Period":
        return Period(self, self.spent, 1.0)


@dataclass(frozen=True)
class Period:
    """A part of a budget, between two shares of it.

    A period is cut only from a longer one, so none can outlast the budget or Stop, however the clock moves.
    """

    budget: Budget
    begins: float
    ends: float

    @property
    def length(self) -> float:
        return self.ends - self.begins

    @property
    def over(self) -> bool:
        return self.budget.spent >= self.ends

    def rest(self) -> "Period":
        return Period(self.budget, min(self.budget.spent, self.ends), self.ends)

    def part(self, share: float) -> "Period":
        """A period that begins now, and is as long as this share of the whole of this one."""
        now = self.rest().begins
        return Period(
            self.budget, now, self.ends if share >= 1 else min(now + share * self.length, self.ends)
        )

    def rounds(self, fewest: int) -> Iterator[tuple[float, float]]:
        """Until the period is over: how far its rest has got, and the budget's share for the next round."""
        rest = self.rest()
        while (spent := self.budget.spent) < self.ends:
            yield (spent - rest.begins) / rest.length, min(rest.length / fewest, self.ends - spent)


def default_seconds(orders: int) -> float:
    """The longest that a planner waits unless they ask for more. A usual day is done within ten seconds."""
    return min(60.0, max(min(2.0 + orders / 12, 8.5), (orders - 92) / 8))
