"""Works out the axles' shares from a truck's measurements, by the law of the lever."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate, pairwise

from core.model import Axle
from core.rules.balance import AxleLoad, loads_with
from core.tables import Table, Tables, cell_text
from core.tables.tables import rows_from

_DECIMALS = 3  # A share is rounded to a tenth of a per cent.


@dataclass(frozen=True)
class Geometry:
    """Lengths along the truck, in any one unit. A group of axles counts at its middle.

    The tank rests on two points: a rigid's two axles, or a semi-trailer's kingpin and its own axles.
    """

    wheelbase: float
    """From the first of those points to the second."""
    tank_front: float
    """How far behind the first the tank begins. Below 0 it begins ahead of it."""
    tank_length: float
    tractor_wheelbase: float | None = None
    """None for a rigid."""
    kingpin: float = 0.0
    """How far the kingpin is ahead of the tractor's drive axle."""
    numbered_from_rear: bool = False

    def edges(self, capacities: Sequence[float]) -> list[tuple[float, float]]:
        """Where each compartment begins and ends, in a tank of even cross-section."""
        ends = [0.0, *(each / sum(capacities) for each in accumulate(capacities))]
        ends = [1 - each for each in ends] if self.numbered_from_rear else ends
        places = [self.tank_front + self.tank_length * each for each in ends]
        return [(min(pair), max(pair)) for pair in pairwise(places)]

    def shares(self, capacities: Sequence[float]) -> list[tuple[float, ...]]:
        """For each axle from the front, its share of each compartment. A compartment's add up to 1."""
        rear = [round((a + b) / 2 / self.wheelbase, _DECIMALS) for a, b in self.edges(capacities)]
        front = [round(1 - share, _DECIMALS) for share in rear]
        if self.tractor_wheelbase is None:
            return [tuple(front), tuple(rear)]
        steer = [round(share * self.kingpin / self.tractor_wheelbase, _DECIMALS) for share in front]
        drive = [round(both - own, _DECIMALS) for both, own in zip(front, steer, strict=True)]
        return [tuple(steer), tuple(drive), tuple(rear)]


def emptying(axles: Sequence[Axle], weights: Sequence[float]) -> list[list[AxleLoad]]:
    """The axles' loads with these weights in the compartments, and after each is emptied in its turn."""
    return [loads_with(axles, dict(list(enumerate(weights, 1))[gone:])) for gone in range(len(weights) + 1)]


def is_numbered_from_unsafe_end(axles: Sequence[Axle], weights: Sequence[float]) -> bool:
    """Whether emptying the last compartment first would break the limits less often."""

    def breaches(axles: Sequence[Axle], weights: Sequence[float]) -> int:
        return sum(each.is_broken for loads in emptying(axles, weights) for each in loads)

    backwards = [replace(axle, shares=axle.shares[::-1]) for axle in axles]
    return breaches(backwards, weights[::-1]) < breaches(axles, weights)


def with_axles(tables: Tables, truck_types: Collection[str], axles: Sequence[Axle]) -> Tables:
    """The tables with these axles in place of those that the types had."""
    others = [row for row in tables.rows[Table.AXLES] if cell_text(row.get("truck")) not in truck_types]
    own = [{"truck": name, **row} for name in truck_types for row in rows_from(Table.AXLES, axles)]
    return tables.with_rows(Table.AXLES, (*others, *own))
