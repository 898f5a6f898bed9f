"""Loads each trip so that its compartments fit well: full or empty, with no sliver, keeping their product."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from core.model import Drop, Order, Problem, Trip, Truck, TruckType
from core.rules import SLACK_QUANTITY

# A compartment with less than this share of its capacity holds a sliver.
SLIVER_SHARE = 0.1
# Penalties of a compartment, beside its share of the truck's volume: that makes the fit a close one.
_SLIVER = 2.0
_OTHER_PRODUCT = 1.0  # than on the trip before
_SHARED = 0.5  # by one more station
_PART_FULL = 0.02
_PART_FULL_UNMETERED = 1.5  # with no meter, only a full compartment shows what was delivered
_USED = 0.01
_FIRST_USED = 0.01  # so that a product goes where it was before
# How many partial loadings are carried from one compartment to the next.
_BEAM = 24

Contents = Mapping[int, str]
"""The product in each compartment, by its number."""


class _Lot(NamedTuple):
    """Deliveries of one product that run on through the same compartments."""

    parts: list[tuple[int, Order, float]]
    """Each with its stop's index."""
    product: str
    quantity: float
    turn: tuple[int, int]
    """Lots of an earlier turn take lower compartments. Those of the same turn may alternate."""


def with_fitted_loads(problem: Problem, truck: Truck, only: Sequence[int] | None = None) -> Truck:
    """The truck with better compartments for its valid trips that are not held, or for the indices `only`."""
    truck_type, trips = problem.truck_type[truck.truck_type], list(truck.trips)
    if all(sum(c.takes(p.name) for c in truck_type.compartments) <= 1 for p in problem.products):
        return truck
    indices = range(truck.held_trips, len(trips)) if only is None else only
    for index in indices:
        trips[index] = _Fitter(problem, truck_type, _last(trips[:index]), {}).fitted(trips[index])
    # Backwards, a trip can also make way for the products of those that follow.
    for index in reversed(indices):
        after = _last(trips[:index:-1])
        if any(after.get(drop.compartment, drop.product) != drop.product for drop in trips[index].drops):
            trips[index] = _Fitter(problem, truck_type, _last(trips[:index]), after).fitted(trips[index])
    return replace(truck, trips=tuple(trips))


def _last(trips: Sequence[Trip]) -> Contents:
    return {drop.compartment: drop.product for trip in trips for drop in trip.drops}


class _Fitter:
    """Loads one trip, between the products that its compartments hold before and after it."""

    def __init__(self, problem: Problem, truck_type: TruckType, before: Contents, after: Contents) -> None:
        self._type, self._before, self._after = truck_type, before, after
        self._fixed_order = problem.settings.fixed_order
        self._capacity = {n: c.capacity for n, c in enumerate(truck_type.compartments, 1)}
        self._part_full = _PART_FULL if truck_type.metered else _PART_FULL_UNMETERED

    def fitted(self, trip: Trip) -> Trip:
        best, least = trip.drops, self._penalty(trip.drops)
        apart, together = self._lots(trip, shared=False), self._lots(trip, shared=True)
        for lots in (apart, together) if len(together) < len(apart) else (apart,):
            if (numbers := self._choose(lots)) is not None:
                poured = sorted(
                    each for lot, own in zip(lots, numbers, strict=True) for each in self._pour(lot, own)
                )
                drops = tuple(Drop(*order, number, quantity) for _, number, order, quantity in poured)
                # A lot that runs through a stop may leave no place in between for that stop's other lots.
                in_order = all(a.compartment <= b.compartment for a, b in pairwise(drops))
                if (in_order or not self._fixed_order) and (found := self._penalty(drops)) < least - 1e-9:
                    best, least = drops, found
        return trip if best is trip.drops else replace(trip, drops=best)

    def _penalty(self, drops: Sequence[Drop]) -> float:
        contents: dict[int, list[Drop]] = {}
        for drop in drops:
            contents.setdefault(drop.compartment, []).append(drop)
        return sum(
            self._use(number, each[0].product)
            + self._filling(sum([drop.quantity for drop in each]), self._capacity[number])
            + _SHARED * (len(each) - 1)
            for number, each in contents.items()
        )

    def _use(self, number: int, product: str) -> float:
        before, after = self._before.get(number), self._after.get(number)
        changes = (before not in (None, product)) + (after not in (None, product))
        changes -= before is not None and after not in (None, before)
        used = _USED + _FIRST_USED * (before is None)
        return used + self._capacity[number] / self._type.volume + _OTHER_PRODUCT * changes

    def _filling(self, quantity: float, capacity: float) -> float:
        if quantity >= capacity - SLACK_QUANTITY:
            return 0.0
        return self._part_full + _SLIVER * (quantity < SLIVER_SHARE * capacity)

    def _lots(self, trip: Trip, *, shared: bool) -> list[_Lot]:
        """A lot for each delivery or, if `shared`, for each set of them that shares compartments now."""
        groups: list[tuple[set[int], list[tuple[int, Order, float]]]] = []
        for index, stop in enumerate(trip.stops):
            for product in dict.fromkeys(drop.product for drop in stop):
                drops = [drop for drop in stop if drop.product == product]
                numbers, parts = (
                    {d.compartment for d in drops},
                    [(index, drops[0].order, sum(d.quantity for d in drops))],
                )
                for group in [g for g in groups if not g[0].isdisjoint(numbers)] if shared else ():
                    groups.remove(group)
                    numbers, parts = numbers | group[0], sorted(parts + group[1])
                groups.append((numbers, parts))
        lots = (
            _Lot(
                parts,
                parts[0][1].product,
                sum(p[2] for p in parts),
                (parts[0][0], parts[-1][0]) if self._fixed_order else (0, 0),
            )
            for _, parts in groups
        )
        return sorted(lots, key=lambda lot: lot.turn)

    def _choose(self, lots: Sequence[_Lot]) -> list[list[int]] | None:
        """The compartments of each lot, by a beam search that hands them out from the first to the last."""
        room, count = self._type.volume, len(self._capacity)
        if len(lots) > count:
            return None
        # By what each lot still needs: the penalty so far, and each compartment's lot or -1.
        beam: dict[tuple[float, ...], tuple[float, tuple[int, ...]]] = {
            tuple(lot.quantity for lot in lots): (0.0, ())
        }
        for number, compartment in enumerate(self._type.compartments, 1):
            room -= compartment.capacity
            uses = {p: self._use(number, p) for p in {lot.product for lot in lots} if compartment.takes(p)}
            longer: dict[tuple[float, ...], tuple[float, tuple[int, ...]]] = {}
            for needs, (so_far, given) in beam.items():
                unmet = [index for index, need in enumerate(needs) if need]
                options = [(needs, so_far, -1)]
                for index in (
                    i for i in unmet if lots[i].turn == lots[unmet[0]].turn and lots[i].product in uses
                ):
                    left, more = needs[index] - compartment.capacity, uses[lots[index].product]
                    if left <= SLACK_QUANTITY / 2:
                        largest = max(
                            self._capacity[n] for n, i in enumerate((*given, index), 1) if i == index
                        )
                        left, more = 0.0, more + self._filling(largest + left, largest)
                    options.append(((*needs[:index], left, *needs[index + 1 :]), so_far + more, index))
                for after, total, index in options:
                    possible = (
                        sum(after) <= room + SLACK_QUANTITY and len(lots) - after.count(0.0) <= count - number
                    )
                    if possible and (after not in longer or total < longer[after][0] - 1e-9):
                        longer[after] = total, (*given, index)
            if len(longer) > _BEAM:
                longer = dict(
                    sorted(longer.items(), key=lambda e: e[1][0] + 2 * sum(e[0]) / self._type.volume)[:_BEAM]
                )
            beam = longer
        if not beam:
            return None
        ((_, given),) = beam.values()
        return [[number for number, i in enumerate(given, 1) if i == index] for index in range(len(lots))]

    def _pour(self, lot: _Lot, numbers: Sequence[int]) -> Iterator[tuple[int, int, Order, float]]:
        """Each drop's stop index, compartment, order and quantity.

        The largest compartment takes what the others leave, and more from one of them if that is a sliver.
        """
        contents = {number: self._capacity[number] for number in numbers}
        *full, largest = sorted(numbers, key=lambda number: (contents[number], number))
        contents[largest] = lot.quantity - sum(contents[number] for number in full)
        if full and contents[largest] < SLIVER_SHARE * self._capacity[largest]:
            moved = min(
                2 * SLIVER_SHARE * self._capacity[largest] - contents[largest], contents[full[-1]] / 2
            )
            contents[largest] += moved
            contents[full[-1]] -= moved
        waiting = list(numbers)
        for index, order, quantity in lot.parts:
            while len(waiting) > 1 and quantity > contents[waiting[0]] + SLACK_QUANTITY / 4:
                if (rest := contents[waiting[0]]) > SLACK_QUANTITY / 4:
                    yield index, waiting[0], order, float(rest)
                quantity -= rest
                del waiting[0]
            contents[waiting[0]] -= quantity
            yield index, waiting[0], order, float(quantity)
