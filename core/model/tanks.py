"""The stations' tanks and what was sold from them."""

from __future__ import annotations

import datetime
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np
from numpy.typing import NDArray

DEFAULT_RESERVE = 0.1  # This is a share of the capacity.


@dataclass(frozen=True)
class Tank:
    """One of a station's tanks or, with no `number`, all of its storage for the product."""

    station: str
    product: str
    capacity: float
    """The safe fill level."""
    stock: float
    reserve: float | None = None
    read_at: float = 0.0
    """Below zero if it was read before the day that is planned."""
    daily_sales: float | None = None
    """None: forecast from the sales."""
    today: Literal["auto", "deliver", "skip"] = "auto"
    """The planner's word on whether it gets fuel today."""
    delivered_since: float = 0.0
    """What it got after the reading and before the day that is planned."""
    hours: tuple[float, ...] = ()
    """The shares of a day's sales, in equal periods from midnight. Empty if they are not known."""
    number: str = ""
    in_total: bool = False
    """Only the total of the product's tanks was read, and `stock` is this one's share of it."""

    @property
    def reserve_level(self) -> float:
        return DEFAULT_RESERVE * self.capacity if self.reserve is None else self.reserve


def by_product(tanks: Iterable[Tank]) -> dict[tuple[str, str], list[Tank]]:
    """By station and product."""
    found: dict[tuple[str, str], list[Tank]] = {}
    for tank in tanks:
        found.setdefault((tank.station, tank.product), []).append(tank)
    return found


def pooled(tanks: Sequence[Tank]) -> Tank:
    """A station's tanks of one product as one, which was read when the last of them was."""
    if len(tanks) == 1:
        return replace(tanks[0], number="") if tanks[0].number else tanks[0]
    typed, words = [t.daily_sales for t in tanks if t.daily_sales is not None], {t.today for t in tanks}
    return replace(
        tanks[0],
        capacity=sum(tank.capacity for tank in tanks),
        stock=round(sum(tank.stock for tank in tanks), 6),
        reserve=sum(tank.reserve_level for tank in tanks),
        read_at=max(tank.read_at for tank in tanks),
        daily_sales=sum(typed) if len(typed) == len(tanks) else None,
        today="deliver" if "deliver" in words else "auto" if "auto" in words else "skip",
        delivered_since=sum(tank.delivered_since for tank in tanks),
        number="",
    )


@dataclass(frozen=True, eq=False)
class Sales:
    """Daily sales: `sold[i, d]` is that of `tanks[i]`, `d` days after `first_day`. NaN is a gap."""

    tanks: tuple[tuple[str, str], ...]
    """Station and product."""
    first_day: datetime.date
    sold: NDArray[np.float64]
    stock: NDArray[np.float64] | None = None
    """The stock at the end of each day, in the same layout, if any is known."""

    def __eq__(self, other: object) -> bool:
        return self is other or (
            isinstance(other, Sales)
            and (self.tanks, self.first_day) == (other.tanks, other.first_day)
            and np.array_equal(self.sold, other.sold, equal_nan=True)
            and np.array_equal(self.closing_stock, other.closing_stock, equal_nan=True)
        )

    @property
    def closing_stock(self) -> NDArray[np.float64]:
        """`stock`, all gaps if there is none."""
        return np.full(self.sold.shape, np.nan) if self.stock is None else self.stock
