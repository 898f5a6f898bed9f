"""Follows the fuel in a truck's compartments through its day.

For each trip, what was left from before and what was loaded add up to what was received, returned, lost
and is still aboard. Where no fact is known, the plan is taken to have happened.
"""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from core.actuals.visits import Visit, visits_of
from core.model import Aboard, Actual, Drop, Leftover, Order, Plan, Problem, Trip, Truck

_DUST = 1e-6


class Content(NamedTuple):
    product: str
    quantity: float


Contents = Mapping[int, Content]
"""By the compartment's number. An empty compartment has no entry."""


@dataclass(frozen=True)
class TripFuel:
    pumped_out: Contents
    """What was left from before and must go, since this load cannot use it."""
    counted: Contents
    """What was left from before and is part of this load."""
    loaded: Contents
    """What the depot adds."""
    drops: tuple[Drop, ...]
    """The trip's drops one for one, each with what its station received or is still to receive."""
    unplanned: tuple[Drop, ...]
    """What stations received that the trip had no drop for."""
    refused: Mapping[Order, float]
    """What was carried for a station that did not take it."""
    returned: Mapping[str, float]
    """By product, what the facts say went back to the depot from this load."""
    loss: Mapping[str, float]
    """By product. A gain is below zero."""
    aboard: Contents
    """What is left when the trip ends."""
    carried: tuple[float, ...]
    """For each drop, what was aboard for it."""


class TruckFuel(NamedTuple):
    trips: tuple[TripFuel, ...]
    aboard: Contents
    """What is left after the last trip."""


def keeps_books(problem: Problem, truck: Truck) -> bool:
    """Whether the truck may hold anything but what its drops say. Most trucks never do."""
    overnight = any(each.truck == truck.name for each in problem.aboard)
    return overnight or bool(truck.leftovers) or any(trip.actuals for trip in truck.trips)


def truck_fuel(problem: Problem, truck: Truck) -> TruckFuel:
    held = {a.compartment: Content(a.product, a.quantity) for a in problem.aboard if a.truck == truck.name}
    waiting, trips = list(truck.leftovers), []
    for index, trip in enumerate(truck.trips):
        own = [each for each in waiting if each.is_of(trip)]
        # A trip that lost all its stops is gone from the plan, but its load is still on the truck. It was
        # loaded before any trip that is still open, even if it was to depart later.
        until = trip.depart if index < truck.frozen_trips else math.inf
        held = _with(held, (each for each in waiting if each.depart < until and each not in own))
        waiting = [each for each in waiting if each.depart >= until and each not in own]
        trips.append(_Ledger(problem, trip, own).close(held))
        held = dict(trips[-1].aboard)
    return TruckFuel(tuple(trips), _with(held, waiting))


def fuel_aboard(problem: Problem, plan: Plan) -> tuple[Aboard, ...]:
    """What the trucks hold when the day is over, as the next day's `Problem.aboard`."""
    trucks = {truck.name: truck for truck in plan.trucks}
    for name in (*(each.truck for each in problem.aboard), *(each.truck for each in plan.brought_back)):
        trucks.setdefault(name, plan.with_leftovers(Truck(name, "", ())))
    return tuple(
        Aboard(name, number, *content)
        for name, truck in trucks.items()
        for number, content in sorted(truck_fuel(problem, truck).aboard.items())
    )


def _with(held: Contents, leftovers: Iterable[Leftover]) -> dict[int, Content]:
    """`held` after trips that were loaded with just these. Each such loading used up what was before."""
    by_trip: dict[float, list[Leftover]] = defaultdict(list)
    for each in leftovers:
        by_trip[each.depart].append(each)
    return _totals(by_trip[max(by_trip)]) if by_trip else dict(held)


def _totals(parts: Iterable[Drop | Leftover]) -> dict[int, Content]:
    totals: dict[int, Content] = {}
    for part in parts:
        product, quantity = totals.get(part.compartment, (part.product, 0.0))
        totals[part.compartment] = Content(product, quantity + part.quantity)
    return totals


def _is_for(part: Drop | Leftover, station: str | None, row: Actual) -> bool:
    return station in (None, part.station) and row.product in (None, part.product)


class _Ledger:
    """The books of one trip."""

    def __init__(self, problem: Problem, trip: Trip, leftovers: Sequence[Leftover]) -> None:
        self._trip, self._leftovers, self._tolerance = trip, leftovers, problem.settings.loss_tolerance
        self._visits = visits_of(problem, trip)
        # For each drop: what is carried for it, and what its station gets.
        self._carried = [drop.quantity for drop in trip.drops]
        self._received = list(self._carried)
        self._level: dict[int, float] = {}
        self._product = {n: content.product for n, content in _totals((*trip.drops, *leftovers)).items()}
        self._unplanned: list[Drop] = []
        self._refused: dict[Order, float] = {}
        self._returned: dict[str, float] = defaultdict(float)
        self._loss: dict[str, float] = defaultdict(float)

    def close(self, before: Contents) -> TripFuel:
        emptied = {row.product for row in self._visits.loading.rows if row.returned}
        wanted = self._load()
        counted = {
            number: held
            for number, held in before.items()
            if (want := wanted.get(number)) and want.product == held.product
            if held.quantity <= want.quantity + _DUST and emptied.isdisjoint((None, held.product))
        }
        self._apply_loaded(counted)
        full = self._load()
        self._level = {number: content.quantity for number, content in full.items()}
        for visit in self._visits.stations:
            self._unload(visit)
        for row in (row for visit in (*self._visits.stations, self._visits.back) for row in visit.rows):
            self._give_back(row)
        aboard = self._settle(full)
        added = (
            (n, c.product, c.quantity - counted.get(n, Content("", 0.0)).quantity) for n, c in full.items()
        )
        return TripFuel(
            pumped_out={number: held for number, held in before.items() if number not in counted},
            counted=counted,
            loaded={number: Content(product, more) for number, product, more in added if more > _DUST},
            drops=tuple(
                replace(d, quantity=q) for d, q in zip(self._trip.drops, self._received, strict=True)
            ),
            unplanned=tuple(self._unplanned),
            refused=self._refused,
            returned=dict(self._returned),
            loss={product: round(loss, 6) for product, loss in self._loss.items() if abs(loss) > _DUST},
            aboard=aboard,
            carried=tuple(self._carried),
        )

    def _load(self) -> dict[int, Content]:
        """What the compartments hold at departure. Diverted fuel was loaded for another station."""
        drops = zip(self._trip.drops, self._carried, strict=True)
        return _totals((*(replace(d, quantity=q) for d, q in drops if not d.diverted), *self._leftovers))

    def _apply_loaded(self, counted: Contents) -> None:
        """Corrects what is carried by the quantities loaded: first each order's, then each product's."""
        drops, left = self._trip.drops, {number: held.quantity for number, held in counted.items()}
        from_before: dict[int, float] = {}
        for index, drop in ((index, drop) for index, drop in enumerate(drops) if not drop.diverted):
            from_before[index] = min(left.get(drop.compartment, 0.0), drop.quantity)
            left[drop.compartment] = left.get(drop.compartment, 0.0) - from_before[index]
        at_stations = (row for visit in self._visits.stations for row in visit.rows)
        for row in (row for row in (*at_stations, *self._visits.loading.rows) if row.loaded is not None):
            station = None if row in self._visits.loading.rows else row.place
            added = {
                i: self._carried[i] - old for i, old in from_before.items() if _is_for(drops[i], station, row)
            }
            not_for_drops = sum(each.quantity for each in self._leftovers if _is_for(each, station, row))
            for index, quantity in self._resized(added, max(0.0, (row.loaded or 0.0) - not_for_drops)):
                self._carried[index] = from_before[index] + quantity

    def _resized(self, parts: Mapping[int, float], total: float) -> Iterator[tuple[int, float]]:
        """A small difference is the meter's, and is shared out. A large one falls on the last drops."""
        before = sum(parts.values())
        if before > _DUST and self._is_small(total - before, before):
            yield from ((index, part * total / before) for index, part in parts.items())
            return
        for index, part in parts.items():
            quantity = total if index == max(parts) else min(part, total)
            total -= quantity
            yield index, quantity

    def _unload(self, visit: Visit) -> None:
        drops, stops = self._trip.drops, self._trip.stops
        first = sum(len(stop) for stop in stops[: visit.stop_index or 0])
        at_stop = () if visit.stop_index is None else range(first, first + len(stops[visit.stop_index]))
        facts = {row.product: row for row in visit.rows}
        for product in dict.fromkeys(drops[index].product for index in at_stop):
            indices = [index for index in at_stop if drops[index].product == product]
            self._deliver(indices, facts.pop(product, None))
        for row in facts.values():
            if row.product and row.received:
                numbers = [number for number, held in self._product.items() if held == row.product]
                self._draw(numbers, row.received)
                self._unplanned.append(Drop(visit.place, row.product, min(numbers, default=0), row.received))

    def _deliver(self, indices: Sequence[int], row: Actual | None) -> None:
        """One order at one stop."""
        drops = [self._trip.drops[index] for index in indices]
        order, numbers = drops[0].order, list(dict.fromkeys(drop.compartment for drop in drops))
        in_reach = sum(max(0.0, self._level.get(number, 0.0)) for number in numbers)
        carried, planned = sum(self._carried[index] for index in indices), sum(d.quantity for d in drops)
        # An earlier station may have taken more than its share of a compartment.
        carried = carried if self._is_small(max(0.0, carried - in_reach), carried) else in_reach
        if row and row.received is not None:
            received = row.received
        else:
            received = max(0.0, carried - (row.returned or 0.0)) if row else carried
        is_close = self._is_small(carried - received, carried)
        if is_close and not (row and row.returned):
            self._loss[order.product] += carried - received
            for index, drop in zip(indices, drops, strict=True):
                self._level[drop.compartment] -= self._carried[index]
            self._level[numbers[-1]] += sum(self._carried[index] for index in indices) - carried
        else:
            others = [n for n, held in self._product.items() if held == order.product and n not in numbers]
            self._draw([*numbers, *others], received)
            if carried > received and not is_close and row and not row.expected:
                self._refused[order] = carried - received
        for index in indices if received != planned else ():
            self._received[index] = received if index == indices[-1] else min(self._received[index], received)
            received -= self._received[index]

    def _draw(self, numbers: Sequence[int], quantity: float) -> None:
        """Empties the compartments in turn. The last goes below zero if they do not hold that much."""
        for number in numbers:
            level = self._level.get(number, 0.0)
            taken = quantity if number == numbers[-1] else min(max(level, 0.0), quantity)
            self._level[number], quantity = level - taken, quantity - taken

    def _give_back(self, row: Actual) -> None:
        products = (
            [row.product] if row.product else [p for n, p in self._product.items() if self._level.get(n)]
        )
        if row.returned and products:
            self._draw([n for n, held in self._product.items() if held == products[0]], row.returned)
            self._returned[products[0]] += row.returned

    def _settle(self, full: dict[int, Content]) -> dict[int, Content]:
        """What stays aboard. A trace counts as loss, and more than was planned must have been loaded."""
        measured = {row.product for row in self._trip.actuals if row.loaded is not None}
        aboard = {}
        for number, level in self._level.items():
            product, quantity = full.get(number, (self._product[number], 0.0))
            if self._is_small(level, quantity) and not any(e.compartment == number for e in self._leftovers):
                self._loss[product] += level
            elif level > _DUST:
                aboard[number] = Content(product, round(level, 6))
            elif measured.isdisjoint((None, product)):
                full[number] = Content(product, quantity - level)
            else:
                self._loss[product] += level
        return aboard

    def _is_small(self, difference: float, whole: float) -> bool:
        return abs(difference) <= self._tolerance * whole + _DUST
