"""What changed from one plan to another."""

import math
from collections import Counter, defaultdict
from dataclasses import dataclass
from enum import Enum, auto
from functools import reduce

from core.model import Message, Order, Plan, Problem, message
from core.rules import check, deliveries_of

Seat = tuple[str, int]
"""A truck's name and a trip's number, counted from 1."""


class Change(Enum):
    MOVED = auto()
    ADDED = auto()
    UNSERVED = auto()
    CANCELLED = auto()
    QUANTITY = auto()


@dataclass(frozen=True)
class OrderChange:
    order: Order
    change: Change
    before: dict[Seat, float]
    after: dict[Seat, float]


@dataclass(frozen=True)
class Totals:
    trucks: int
    trips: int
    km: float
    cost: float
    unserved: int


@dataclass(frozen=True)
class Comparison:
    before: Totals
    after: Totals
    orders: tuple[OrderChange, ...]

    def count(self, change: Change) -> int:
        return sum(entry.change is change for entry in self.orders)

    @property
    def summary(self) -> Message:
        others = {
            Change.ADDED: message("added: {count}", count=self.count(Change.ADDED)),
            Change.UNSERVED: message("now unserved: {count}", count=self.count(Change.UNSERVED)),
            Change.CANCELLED: message("cancelled: {count}", count=self.count(Change.CANCELLED)),
            Change.QUANTITY: message("new quantity: {count}", count=self.count(Change.QUANTITY)),
        }
        orders = reduce(
            lambda first, second: message("{first}, {second}", first=first, second=second),
            (text for change, text in others.items() if self.count(change)),
            message("Orders moved: {count}", count=self.count(Change.MOVED)),
        )
        return message(
            "{orders}. Trucks {trucks}, distance {km} km, cost {cost}.",
            orders=orders,
            trucks=_from_to(self.before.trucks, self.after.trucks),
            km=_from_to(self.before.km, self.after.km),
            cost=_from_to(self.before.cost, self.after.cost),
        )


def compare(old_problem: Problem, old: Plan, problem: Problem, new: Plan) -> Comparison:
    """An order has moved when it is on another truck or another trip, not when only its turn changed."""
    was, now = _seats(old), _seats(new)
    same_trip = _same_trips(was, now)
    changes = []
    for order in {**now, **was}:
        before, after = was.get(order, {}), now.get(order, {})
        if not before:
            change = Change.ADDED
        elif not after:
            change = Change.UNSERVED if order in problem.orders else Change.CANCELLED
        elif {same_trip.get(seat) for seat in before} != set(after):
            change = Change.MOVED
        elif not math.isclose(sum(before.values()), sum(after.values()), rel_tol=1e-6):
            change = Change.QUANTITY
        else:
            continue
        changes.append(OrderChange(order, change, before, after))
    changes.sort(key=lambda entry: (entry.change.value, entry.order))
    return Comparison(_totals(old_problem, old), _totals(problem, new), tuple(changes))


def _seats(plan: Plan) -> dict[Order, dict[Seat, float]]:
    seats: dict[Order, dict[Seat, float]] = defaultdict(dict)
    for truck in plan.trucks:
        for number, trip in enumerate(truck.trips, 1):
            for order, quantity in deliveries_of(trip):
                seats[order][truck.name, number] = quantity
    return dict(seats)


def _same_trips(was: dict[Order, dict[Seat, float]], now: dict[Order, dict[Seat, float]]) -> dict[Seat, Seat]:
    """Pairs each truck's old and new trips by the orders they share, since a trip's number may change."""
    shared = Counter(
        (old, new) for order in was for old in was[order] for new in now.get(order, ()) if old[0] == new[0]
    )
    pairs: dict[Seat, Seat] = {}
    for old, new in sorted(shared, key=lambda pair: (-shared[pair], pair[0] != pair[1])):
        if old not in pairs and new not in pairs.values():
            pairs[old] = new
    return pairs


def _totals(problem: Problem, plan: Plan) -> Totals:
    report = check(problem, plan)
    return Totals(
        trucks=sum(bool(truck.trips) for truck in plan.trucks),
        trips=sum(len(truck.trips) for truck in plan.trucks),
        km=report.km,
        cost=report.cost,
        unserved=len({entry.order for entry in plan.unserved}),
    )


def _from_to(before: float, after: float) -> str:
    digits = 0 if isinstance(before, int) or max(before, after) >= 1000 else 1
    first, second = (f"{value:,.{digits}f}" if math.isfinite(value) else "?" for value in (before, after))
    return first if first == second else f"{first} → {second}"
