"""Sends fuel that a truck on the road has to spare to stations that can take it."""

import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from core.actuals import delivered, refused
from core.editing.leftovers import with_trip
from core.editing.picks import truck_named
from core.editing.tray import off_open_trips, relisted, without_orders
from core.inventory import outlooks
from core.model import Actual, Drop, Order, Plan, Problem, Truck
from core.model.distances import leg_km, leg_minutes
from core.model.units import summed
from core.rules import SLACK_QUANTITY, TripTimes, TruckTimes, Violation, every_violation, timetable
from core.rules.balance import faults_with_fuel_aboard
from core.truckday import Bookings

# Only this many of the nearest stations that want the product are tried.
_MOST_STATIONS = 12


class _Want(NamedTuple):
    order: Order
    least: float
    most: float
    worth: float
    """What it saves if this truck brings it. Infinite for an order that no truck brings yet."""


def with_diversions(problem: Problem, plan: Plan) -> Plan:
    """The plan with further drops on frozen trips, wherever they keep every rule and save a delivery."""
    for name in [t.name for t in plan.trucks if t.frozen_trips and t.name not in plan.withdrawn]:
        while better := _best_diversion(problem, plan, name):
            plan = better
    return plan


def _best_diversion(problem: Problem, plan: Plan, name: str) -> Plan | None:
    truck = truck_named(plan, name)
    if not (truck.leftovers or any(trip.actuals for trip in truck.trips)):
        return None
    truck = replace(truck, trips=truck.trips[: truck.frozen_trips])
    times, known = _judged(problem, truck)
    if times is None or not (fuel := times.trips[-1].fuel) or not fuel.aboard:
        return None
    others = (replace(t, trips=t.trips[: t.frozen_trips]) for t in plan.trucks if t.name != name)
    bookings = Bookings(problem, {t.name: day for t in others if (day := every_violation(problem, t)[0])})
    clashes, aboard, options = bookings.clashes(name, times), _left_aboard(times), []
    for want in _wants(problem, plan, truck, times.trips[-1]):
        for tried, drops in _placings(problem, truck, times.trips[-1], want):
            new_times, broken = _judged(problem, tried)
            if (
                new_times is None
                # A stop whose Received is already given takes no more, whatever is planned for it.
                or _left_aboard(new_times) > aboard - SLACK_QUANTITY
                or Counter(broken) - Counter(known)
                or bookings.clashes(name, new_times) > clashes
            ):
                continue
            if (extra := new_times.cost - times.cost) < want.worth:
                quantity = sum(drop.quantity for drop in drops)
                # An order that is waiting goes first, then the largest saving.
                rank = (want.worth < math.inf, -min(want.worth, 1e9) + extra, -quantity)
                options.append((rank, tried, want))
    if not options:
        return None
    _, tried, want = min(options, key=lambda option: option[0])
    plan = with_trip(plan, name, len(tried.trips) - 1, tried.trips[-1])
    back = (*(each for each in plan.brought_back if each.truck != name), *tried.leftovers)
    plan = replace(plan, brought_back=back)
    return relisted(problem, off_open_trips(plan, {want.order}), [want.order])


def _left_aboard(times: TruckTimes) -> float:
    fuel = times.trips[-1].fuel
    return sum(content.quantity for content in fuel.aboard.values()) if fuel else 0.0


def _judged(problem: Problem, truck: Truck) -> tuple[TruckTimes | None, list[Violation]]:
    times, broken = every_violation(problem, truck)
    if times:
        broken += faults_with_fuel_aboard(problem, problem.truck_type[truck.truck_type], times.trips[-1])
    return times, broken


def _wants(problem: Problem, plan: Plan, truck: Truck, trip: TripTimes) -> Iterator[_Want]:
    """What could be delivered with the fuel aboard: orders that are not loaded yet, and room at its stops."""
    spare = summed(trip.fuel.aboard.values() if trip.fuel else ())
    gone = delivered(problem, (replace(t, trips=t.trips[: t.frozen_trips]) for t in plan.trucks))
    planned, ahead = delivered(problem, plan.trucks), {s.station: s for s in trip.stops if not s.done}
    # A station that turned fuel away has no room, or is shut.
    unwilling = {*refused(problem, plan), *(trip.fuel.refused if trip.fuel else ())}
    held = {d.order for t in plan.trucks for p in t.trips[t.frozen_trips : t.held_trips] for d in p.drops}
    wants = []
    for order in {**problem.orders, **problem.tank}:
        if (
            order.product not in spare
            or order in unwilling | held
            or plan.kept.get(order, truck.name) != truck.name
        ):
            continue
        least, most = (end - gone.get(order, 0.0) for end in problem.range_of(order))
        is_on_open_trip = planned.get(order, 0.0) > gone.get(order, 0.0) + SLACK_QUANTITY
        if order not in problem.orders:
            if is_on_open_trip or order.station not in ahead or problem.tank[order].today == "skip":
                continue
            most = outlooks(problem)[order].safe_room(ahead[order.station].unload_from) - gone.get(order, 0.0)
            least, most = 0.0, float(math.floor(most))
        if is_on_open_trip:
            wants.append(_Want(order, max(least, SLACK_QUANTITY), most, _saving(problem, plan, order)))
        elif least > SLACK_QUANTITY:
            # A part spares no other truck its call, so it goes only where this truck stops anyway.
            wants.append(_Want(order, 0.0 if order.station in ahead else least, most, math.inf))
        elif order.station in ahead and most > SLACK_QUANTITY:
            wants.append(_Want(order, 0.0, most, math.inf))
    fitting = [want for want in wants if want.least <= spare[want.order.product] + SLACK_QUANTITY]
    places = [trip.free.place, *ahead]
    fitting.sort(key=lambda want: min(leg_km(problem, place, want.order.station) for place in places))
    yield from fitting[:_MOST_STATIONS]


def _saving(problem: Problem, plan: Plan, order: Order) -> float:
    """What the open trips cost less without the order, and what the pump-out would have cost."""
    saved = 0.0
    for truck in plan.trucks:
        rest = without_orders(truck, {order})
        if rest != truck and (times := every_violation(problem, truck)[0]):
            hourly = problem.truck_type[truck.truck_type].cost_per_hour
            saved += (
                _paid(times) - _paid(timetable(problem, rest)) + hourly * problem.settings.pump_out_min / 60
            )
    return saved


def _paid(times: TruckTimes) -> float:
    return times.cost if math.isfinite(times.cost) else 0.0


def _placings(
    problem: Problem, truck: Truck, times: TripTimes, want: _Want
) -> Iterator[tuple[Truck, list[Drop]]]:
    """The truck with the delivery at each place of its last trip that is still to come."""
    trip, now, station = truck.trips[-1], problem.settings.not_before, want.order.station
    truck, drops = _drawn(problem, truck, times, want)
    quantity = sum(drop.quantity for drop in drops)
    calls = [index for index, stop in enumerate(times.stops) if stop.station == station]
    if (
        not drops
        or quantity < max(want.least, 0.0 if calls else problem.settings.smallest_drop) - SLACK_QUANTITY
    ):
        return
    stops = [list(stop) for stop in trip.stops]
    waits = list(trip.unload_from) if len(trip.unload_from) == len(stops) else [0.0] * len(stops)
    behind = [i for i, stop in enumerate(times.stops) if stop.done or stop.unload_from < now]
    first = max((i + 1 for i in behind if not times.stops[i].skipped), default=0)

    def with_stops(stops: list[list[Drop]], waits: list[float]) -> Truck:
        drops = tuple(drop for stop in stops for drop in stop)
        changed = replace(trip, drops=drops, unload_from=tuple(waits) if any(waits) else ())
        return truck.with_trip(len(truck.trips) - 1, changed)

    for index in (index for index in calls if index >= first and index not in behind):
        joined = sorted((*stops[index], *drops), key=lambda drop: drop.compartment)
        yield with_stops([*stops[:index], joined, *stops[index + 1 :]], waits), drops
    if calls or (now > times.back and trip.drops) or any(_is_return(problem, row) for row in trip.actuals):
        return
    truck_type = problem.truck_type[truck.truck_type]
    # A detour before a call whose time is given would seem to take no time.
    timed = {row.place for row in trip.actuals if row.arrive is not None}
    first = max([first, *(i + 1 for i, stop in enumerate(times.stops) if stop.station in timed)])
    for index in range(first, len(stops) + 1):
        # Nobody knows how far the truck has got, so it is given the whole leg from now.
        origins = [s.station for s in times.stops[:index] if not s.skipped][-1:] or [times.depot]
        origins += (each.station for each in truck.leftovers_of(trip) if index == first)
        soonest = now + max(leg_minutes(problem, origin, station, truck_type) for origin in origins)
        if math.isfinite(soonest):
            yield (
                with_stops(
                    [*stops[:index], drops, *stops[index:]],
                    [*waits[:index], soonest * bool(now), *waits[index:]],
                ),
                drops,
            )


def _is_return(problem: Problem, row: Actual) -> bool:
    return row.place in problem.depot and (row.begin, row.leave, row.loaded) == (None, None, None)


def _drawn(problem: Problem, truck: Truck, times: TripTimes, want: _Want) -> tuple[Truck, list[Drop]]:
    """Drops from the compartments that have the product to spare, and the truck with less to bring back.

    With no meter, a compartment is emptied whole or not at all.
    """
    trip = truck.trips[-1]
    drops: list[Drop] = []
    leftovers, room = list(truck.leftovers), want.most
    for number, (product, spare) in sorted(times.fuel.aboard.items() if times.fuel else ()):
        fits = spare <= room + SLACK_QUANTITY or problem.truck_type[truck.truck_type].metered
        if product != want.order.product or room <= SLACK_QUANTITY or not fits:
            continue
        taken = unbooked = min(spare, room)
        room -= taken
        for each in (each for each in truck.leftovers_of(trip) if each.compartment == number):
            part = min(each.quantity, unbooked)
            leftovers[leftovers.index(each)] = replace(each, quantity=each.quantity - part)
            unbooked -= part
        # A leftover simply gets a new station. What a station refused is still on its own drop.
        parts = ((taken - unbooked, False), (unbooked, True))
        drops += (
            Drop(*want.order, number, part, diverted) for part, diverted in parts if part > SLACK_QUANTITY
        )
    return replace(
        truck, leftovers=tuple(each for each in leftovers if each.quantity > SLACK_QUANTITY)
    ), drops
