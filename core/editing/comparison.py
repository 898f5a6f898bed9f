"""What changed from one plan to another."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from enum import Enum, auto
from functools import reduce

from core.model import Message, Order, Plan, Problem, message
from core.rules import Report, TripTimes, check, deliveries_of

Seat = tuple[str, int]
"""A truck's name and a trip's number, counted from 1."""


class Change(Enum):
    MOVED = auto()
    ADDED = auto()
    UNSERVED = auto()
    CANCELLED = auto()
    QUANTITY = auto()
    RETIMED = auto()


@dataclass(frozen=True)
class OrderChange:
    order: Order
    change: Change
    before: dict[Seat, float]
    after: dict[Seat, float]
    was_at: dict[Seat, float]
    now_at: dict[Seat, float]
    """When its unloading starts, on each trip that can be timed."""


@dataclass(frozen=True)
class TripChange:
    """A trip that leaves at another time or from another depot."""

    truck: str
    trip_number: int
    """In the new plan."""
    was_at: float
    now_at: float
    was_from: str
    now_from: str


@dataclass(frozen=True)
class PlanTotals:
    trucks: int
    trips: int
    km: float
    cost: float
    unserved: int


@dataclass(frozen=True)
class Comparison:
    before: PlanTotals
    after: PlanTotals
    orders: tuple[OrderChange, ...]
    trips: tuple[TripChange, ...] = ()
    changed_trucks: tuple[str, ...] = ()
    """The trucks whose sheets would print differently, with those that are new or gone."""

    def count(self, change: Change) -> int:
        return sum(entry.change is change for entry in self.orders)

    @property
    def summary(self) -> Message:
        others = {
            Change.ADDED: message("added: {count}", count=self.count(Change.ADDED)),
            Change.UNSERVED: message("now unserved: {count}", count=self.count(Change.UNSERVED)),
            Change.CANCELLED: message("cancelled: {count}", count=self.count(Change.CANCELLED)),
            Change.QUANTITY: message("new quantity: {count}", count=self.count(Change.QUANTITY)),
            Change.RETIMED: message("new time: {count}", count=self.count(Change.RETIMED)),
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
    """What changed. An order has moved when it is on another truck or another trip, not another turn.

    A time has changed when it reads differently to the minute.
    """
    old_report, report = check(old_problem, old), check(problem, new)
    was, now = _seats(old, old_report), _seats(new, report)
    was_at, now_at = _unloadings(old_report), _unloadings(report)
    same_trip, wanted = _same_trips(was, now), {*problem.orders, *(entry.order for entry in new.unserved)}
    changes = []
    for order in {**now, **was}:
        before, after = was.get(order, {}), now.get(order, {})
        old_times, times = was_at.get(order, {}), now_at.get(order, {})
        stayed = {same_trip.get(seat) for seat in before}
        resized = not math.isclose(sum(before.values()), sum(after.values()), rel_tol=1e-6)
        if not before:
            change = Change.ADDED
        elif not after:
            change = Change.UNSERVED if order in wanted else Change.CANCELLED
        elif resized and (stayed <= set(after) or stayed >= set(after)):
            change = Change.QUANTITY
        elif stayed != set(after):
            change = Change.MOVED
        elif any(
            _minute(t) != _minute(times.get(same_trip.get(seat, seat), t)) for seat, t in old_times.items()
        ):
            change = Change.RETIMED
        else:
            continue
        changes.append(OrderChange(order, change, before, after, old_times, times))
    changes.sort(key=lambda entry: (entry.change.value, entry.order))
    old_sheets, sheets = _sheets(old, old_report), _sheets(new, report)
    return Comparison(
        before=_totals(old, old_report),
        after=_totals(new, report),
        orders=tuple(changes),
        trips=tuple(_trip_changes(same_trip, old_report, report)),
        changed_trucks=tuple(
            name for name in {**sheets, **old_sheets} if sheets.get(name) != old_sheets.get(name)
        ),
    )


def _minute(time: float) -> float:
    return round(time) if math.isfinite(time) else time


def _unloadings(report: Report) -> dict[Order, dict[Seat, float]]:
    starts: dict[Order, dict[Seat, float]] = defaultdict(dict)
    for truck, times in report.timetables.items():
        for number, trip in enumerate(times.trips, 1):
            for stop in trip.stops:
                for drop in stop.drops if stop.unload_from < math.inf and not stop.skipped else ():
                    starts[drop.order].setdefault((truck, number), stop.unload_from)
    return dict(starts)


def _trip_changes(same_trip: dict[Seat, Seat], old: Report, new: Report) -> Iterator[TripChange]:
    for (truck, old_number), (_, number) in sorted(same_trip.items(), key=lambda pair: pair[1]):
        if truck in old.timetables and truck in new.timetables:
            was, now = old.timetables[truck].trips[old_number - 1], new.timetables[truck].trips[number - 1]
            if (_minute(was.depart), was.depot) != (_minute(now.depart), now.depot):
                yield TripChange(truck, number, was.depart, now.depart, was.depot, now.depot)


def _sheets(plan: Plan, report: Report) -> dict[str, list[object]]:
    """By truck, what its driver reads of the plan."""
    sheets: dict[str, list[object]] = defaultdict(list)
    for truck in plan.trucks:
        times = report.timetables.get(truck.name)
        sheets[truck.name] += (truck.truck_type, *(map(_as_printed, times.trips) if times else truck.trips))
    for each in plan.brought_back:
        sheets[each.truck].append((each.order, each.compartment, round(each.quantity, 6)))
    return sheets


def _as_printed(trip: TripTimes) -> object:
    moments = [trip.begin, trip.load_from, trip.depart, trip.back, *(rest.begin for rest in trip.breaks)]
    moments += (time for stop in trip.stops for time in (stop.arrive, stop.unload_from, stop.leave))
    drops = [(d.order, d.compartment, round(d.quantity, 6)) for stop in trip.stops for d in stop.drops]
    return trip.depot, trip.back_at, drops, list(map(_minute, moments))


def _seats(plan: Plan, report: Report) -> dict[Order, dict[Seat, float]]:
    seats: dict[Order, dict[Seat, float]] = defaultdict(dict)
    for truck in plan.trucks:
        for number, trip in enumerate(truck.trips, 1):
            stops = times.trips[number - 1].stops if (times := report.timetables.get(truck.name)) else ()
            skipped = {drop.order for stop in stops if stop.skipped for drop in stop.drops}
            for order, quantity in (each for each in deliveries_of(trip) if each.order not in skipped):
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


def _totals(plan: Plan, report: Report) -> PlanTotals:
    return PlanTotals(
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
