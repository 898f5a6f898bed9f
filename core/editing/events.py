"""What drivers and stations ring to say, as changes to the plan. Most are facts, and change no decision."""

import math
from dataclasses import replace

from core.actuals import ActualRow, ImpossibleFactError, record, truck_fuel
from core.editing.leftovers import driving_on
from core.editing.locks import trips_begun, with_frozen
from core.editing.outcome import Outcome, outcome_of, with_days
from core.editing.picks import Pick, RefusedError, truck_named
from core.editing.truck_day import TruckDay, known_times, times_as_planned
from core.model import Actual, Plan, Problem, Truck, message
from core.model.units import by_order
from core.rules import SLACK_MIN, check, deliveries_of
from core.truckday import Bookings


def as_planned(problem: Problem, plan: Plan, name: str, trip_index: int) -> Plan:
    """Every station of the trip has received what was carried for it, unless a fact says otherwise.

    No time is recorded, so nothing is ever learnt from one that was only accepted.
    """
    truck = truck_named(plan, name)
    known = {(row.place, row.product) for row in truck.trips[trip_index].actuals if row.received is not None}
    totals = by_order(truck_fuel(problem, truck).trips[trip_index].drops)
    rows = (Actual(*order, received=round(q, 6)) for order, q in totals.items() if order not in known)
    return _recorded(problem, plan, name, trip_index, *rows)


def shut(problem: Problem, plan: Plan, station: str, now: float, name: str | None = None) -> Plan:
    """The station takes nothing from the trips that are on their way to it at `now`.

    `name` is the truck whose driver found it shut, and who is there now. For the trips that are not
    loaded yet, close the station in the input.
    """
    if name is not None:
        plan = arrived(problem, plan, name, station, now)
    for truck in plan.trucks:
        times = known_times(problem, truck)
        for index, trip in enumerate(
            times.trips[: max(truck.frozen_trips, trips_begun(problem, truck, now))]
        ):
            served = {
                row.product
                for row in truck.trips[index].actuals
                if row.place == station and row.received is not None
            }
            for stop in (stop for stop in trip.stops if stop.station == station and stop.leave > now):
                arrive, rows = _minute(stop.arrive), list[Actual]()
                left = max([trip.depart, *(each.leave for each in trip.stops if each.leave < stop.arrive)])
                if (left + stop.arrive) / 2 < now < stop.arrive:
                    # It has come too far to be timed from the place that it left.
                    rows.append(Actual(station, stop.drops[0].product, arrive=arrive, expected=True))
                call = Actual(station, arrive=arrive, leave=now) if stop.arrive <= now else Actual(station)
                products = dict.fromkeys(d.product for d in stop.drops if d.product not in served)
                rows += (replace(call, product=product, received=0.0) for product in products)
                plan = driving_on(
                    problem, _recorded(problem, plan, truck.name, index, *rows), truck.name, index
                )
    return plan


def running_late(
    problem: Problem, plan: Plan, name: str, minutes: float, now: float, *, has_left: bool = False
) -> Plan:
    """At `now`, the truck is so many minutes behind its plan. That is an estimate, which a fact replaces.

    `has_left` says that it is on the road, though by that delay it would still be waiting for its first load.
    """
    if not 0 <= minutes < math.inf:
        raise RefusedError(message("It must be at least {least}, but is {number}.", least=0, number=minutes))
    plan = plan.with_truck(truck := _without_estimates(truck_named(plan, name)))
    planned = times_as_planned(problem, truck).trips
    calls = [] if has_left or truck.trips[0].actuals else [(0, planned[0].depot, planned[0].load_from)]
    for index, (trip, known) in enumerate(zip(planned, known_times(problem, truck).trips, strict=True)):
        calls += (
            (index, s.station, s.arrive) for s, k in zip(trip.stops, known.stops, strict=True) if not k.done
        )
        if (
            not any(later.actuals for later in truck.trips[index + 1 :])
            and known.free.place not in problem.depot
        ):
            calls.append((index, trip.back_at, trip.back))
    for index, place, time in (call for call in calls if call[2] + minutes >= now):
        is_loading = (index, place, time) == (0, planned[0].depot, planned[0].load_from)
        expected = _minute(time + minutes)
        row = Actual(place, arrive=expected, begin=expected if is_loading else None, expected=True)
        return _thawed(problem, _recorded(problem, plan, name, index, row), name, now)
    raise RefusedError(message("Even so, {truck} would be back by now. Say where it is.", truck=name))


def arrived(problem: Problem, plan: Plan, name: str, place: str, now: float) -> Plan:
    """The truck is at a station of its day, or at a depot, at `now`."""
    truck = truck_named(plan, name)
    trips = known_times(problem, truck).trips
    last = max((index for index, trip in enumerate(truck.trips) if _has_real_facts(trip.actuals)), default=0)
    if place in problem.depot:
        # It is the return that is nearest in time, for a driver may be early as well as late.
        calls = [(abs(trip.back - now), index) for index, trip in enumerate(trips)][last:]
        if not _has_real_facts(truck.trips[0].actuals) and now < trips[0].stops[0].leave and not last:
            row = Actual(place, arrive=now, begin=max(now, _minute(trips[0].load_from)), expected=True)
            return _thawed(problem, _recorded(problem, plan, name, 0, row), name, now)
    else:
        stops = ((i, s) for i, trip in enumerate(trips) for s in trip.stops if s.station == place)
        calls = [(abs(stop.arrive - now), index) for index, stop in stops if index >= last]
    index = min(calls, default=(0.0, max(last, trips_begun(problem, truck, now) - 1)))[1]
    plan = plan.with_truck(with_frozen(truck, max(truck.frozen_trips, index + 1)))
    return _thawed(problem, _recorded(problem, plan, name, index, Actual(place, arrive=now)), name, now)


def swap_trucks(problem: Problem, plan: Plan, one: str, other: Truck) -> Outcome:
    """Each of two trucks takes the trips of the other that are not loaded yet. `other` may have none."""
    report, pair = check(problem, plan), (truck_named(plan, one), plan.with_leftovers(other))
    for truck in (truck for truck in pair if truck.name in plan.withdrawn):
        raise RefusedError(message("{truck} is out of service.", truck=truck.name))
    bookings = Bookings(problem, {n: t for n, t in report.timetables.items() if n not in (one, other.name)})
    swapped = plan
    for taker, giver in (pair, pair[::-1]):
        own, given = taker.trips[: taker.frozen_trips], giver.trips[giver.frozen_trips :]
        day = TruckDay.of(problem, replace(taker, trips=own), bookings)
        is_alike = replace(day.truck_type, name="") == replace(problem.truck_type[giver.truck_type], name="")
        for trip in given:
            if is_alike:
                day = replace(day, trips=(*day.trips, trip), loads=day.loads | {trip.drops})
            else:
                day = day.with_new_trip(len(day.trips), deliveries_of(trip))
        swapped = with_days(swapped, day)
        if is_alike and given and not (own or giver.frozen_trips or known_times(problem, taker).aboard):
            # Timing it anew could give other times, which the stations have been told.
            swapped = swapped.with_truck(replace(taker, trips=given))
        for truck in (truck for truck in swapped.trucks if truck.name == taker.name):
            bookings.book(truck.name, known_times(problem, truck))
    names = {one: other.name, other.name: one}
    moved = {d.order for truck in pair for trip in truck.trips[truck.frozen_trips :] for d in trip.drops}
    kept = {order: names.get(name, name) if order in moved else name for order, name in plan.kept.items()}
    return outcome_of(problem, report, replace(swapped, kept=kept), Pick((), other.name))


def _recorded(problem: Problem, plan: Plan, name: str, trip_index: int, *rows: Actual) -> Plan:
    try:
        return record(problem, plan, (ActualRow(name, trip_index + 1, row) for row in rows))
    except ImpossibleFactError as error:
        raise RefusedError(error.facts[0].text) from error


def _has_real_facts(rows: tuple[Actual, ...]) -> bool:
    return any(not row.expected for row in rows)


def _without_estimates(truck: Truck) -> Truck:
    trips = (
        replace(
            trip, actuals=tuple(row for row in trip.actuals if not row.expected or row.received is not None)
        )
        for trip in truck.trips
    )
    return replace(truck, trips=tuple(trips))


def _thawed(problem: Problem, plan: Plan, name: str, now: float) -> Plan:
    """Releases the trips that were frozen by the clock, but that a late truck cannot have begun."""
    truck = truck_named(plan, name)
    with_facts = max(number for number, trip in enumerate(truck.trips, 1) if trip.actuals)
    count = min(truck.frozen_trips, max(with_facts, trips_begun(problem, truck, now)))
    first_open = truck.trips[count].depart - SLACK_MIN if count < len(truck.trips) else math.inf
    back = tuple(each for each in plan.brought_back if each.truck != name or each.depart < first_open)
    return replace(plan.with_truck(with_frozen(truck, count)), brought_back=back)


def _minute(time: float) -> float:
    return float(math.floor(time + SLACK_MIN))
