"""The segments of the solutions that the annealing has passed through, kept to be put together anew.

Each includes the leg that leads to it, so it can follow any other that ends at the same order as its own
predecessor did. The trucks are all alike, and make one trip each.
"""

from typing import NamedTuple

import numpy as np

from core.backends.records import Table
from core.search.encoding.encode import Encoded
from core.search.state.cost import driving_costs
from core.search.state.data import NONE


class Segment(NamedTuple):
    cost: float
    begins: int
    ends: int
    """The joints: the order before the segment, and its own last. NONE where that is the depot."""
    rows: Table


class SegmentPool:
    def __init__(self, encoded: Encoded) -> None:
        self._encoded, self._class = encoded, encoded.data.classes[0]
        # The sum of these names a set of orders, whatever their sequence.
        self._marks = np.random.default_rng(0).integers(2**63, size=len(encoded.parts), dtype=np.uint64)
        self._segments: dict[tuple[int, int, int], Segment] = {}

    @property
    def segments(self) -> list[Segment]:
        return list(self._segments.values())

    def keep_only(self, numbers: Table) -> None:
        entries = list(self._segments.items())
        self._segments = dict(entries[number] for number in numbers.tolist())

    def add(self, rows: Table) -> None:
        """Takes the segments of a plan, but not those that are overfilled."""
        rows = rows[rows["vehicle_class"] != NONE]
        if not len(rows):
            return
        orders, begins_truck = rows["order"], rows["begins_truck"]
        products = self._encoded.products[orders]
        firsts = np.flatnonzero(begins_truck | (products != _before(products)))
        begins = np.where(begins_truck, NONE, _before(orders))[firsts]
        columns = (
            np.add.reduceat(self._marks[orders], firsts),
            begins,
            _after(begins),
            np.add.reduceat(self._costs(rows), firsts),
            np.add.reduceat(rows["quantity"], firsts) <= self._class.room[products[firsts]],
            firsts,
            np.append(firsts[1:], len(rows)),
        )
        for mark, begin, end, cost, fits, a, b in zip(*(c.tolist() for c in columns), strict=True):
            known = self._segments.get(key := (mark, begin, end))
            if fits and (known is None or cost < known.cost - 1e-9):
                self._segments[key] = Segment(cost, begin, end, rows[a:b].copy())

    def _costs(self, rows: Table) -> Table:
        """Of the leg to each order, with the way home and the truck itself where they fall."""
        km, vehicle_class, begins_truck = self._encoded.data.km, self._class, rows["begins_truck"]
        places = self._encoded.places[rows["order"]]
        legs = km[np.where(begins_truck, vehicle_class.start, _before(places)), places]
        legs += km[places, vehicle_class.end] * _after(begins_truck)
        return driving_costs(self._encoded.data.classes[:1], legs) + vehicle_class.fixed_cost * begins_truck


def joined(segments: list[Segment]) -> Table:
    """The rows of a plan, from segments that have each order once and whose joints pair up."""
    following = {segment.begins: segment for segment in segments}
    parts = []
    for segment in (first for first in segments if first.begins == NONE):
        parts.append(segment.rows)
        while segment.ends != NONE:
            segment = following[segment.ends]
            parts.append(segment.rows)
    return np.concatenate(parts)


def _before(values: Table) -> Table:
    return np.concatenate([values[-1:], values[:-1]])


def _after(values: Table) -> Table:
    return np.concatenate([values[1:], values[:1]])
