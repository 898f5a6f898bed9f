"""The rules that one truck keeps or breaks by itself: its load, its stops, its depots and its hours."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from core.model import DAY_MIN, Drop, Problem, Trip, Truck, TruckType, message
from core.model.clock import clock_text
from core.model.fuels import weight_text
from core.rules.balance import balance_violations
from core.rules.calendar import closures
from core.rules.timetable import SLACK_MIN, StopTimes, TripTimes, TruckTimes, timetable
from core.rules.violation import Rule, Violation

SLACK_QUANTITY = 1e-6
_BALANCE = (Rule.AXLE, Rule.PART_LOAD)


def check_truck(problem: Problem, truck: Truck) -> tuple[TruckTimes | None, list[Violation]]:
    """The truck's timetable and the rules that it breaks alone. No timetable if a name is unknown."""
    times, found = every_violation(problem, truck)
    if times and any(trip.actuals for trip in truck.trips):
        found = [violation for violation in found if not _is_past(problem, violation, truck, times)]
    return times, found


def every_violation(problem: Problem, truck: Truck) -> tuple[TruckTimes | None, list[Violation]]:
    """`check_truck`, with the rules that facts break too."""
    if unknown := _unknown_names(problem, truck):
        return None, unknown
    truck_type, times = problem.truck_type[truck.truck_type], timetable(problem, truck)
    found, frozen = list(_day(problem, truck_type, times)), truck.frozen_trips
    for number, (trip, trip_times) in enumerate(zip(truck.trips, times.trips, strict=True), 1):
        if trip.actuals and trip_times.fuel:
            trip = replace(trip, drops=tuple(drop for drop in trip_times.fuel.drops if drop.quantity))
        broken = list(load_violations(problem, truck_type, trip))
        if trip_times.fuel and trip_times.fuel.aboard:
            # With fuel that stays aboard, the drops alone give a wrong balance. A remark has the true one.
            broken = [violation for violation in broken if violation.rule not in _BALANCE]
        broken += _supply(problem, truck_type, trip, trip_times.depot)
        broken += _departure(problem, trip_times, first=number == 1, frozen=number <= frozen)
        if number == 1 and not (frozen or trip.pinned):
            broken += _setting_out(problem, truck_type, trip_times)
        broken += _stops(problem, truck_type, trip_times)
        if problem.calendar:
            broken += closures(problem, trip_times)
        found += (replace(violation, trip_number=number) for violation in broken)
    return times, [replace(violation, truck=truck.name) for violation in found]


def _is_past(problem: Problem, violation: Violation, truck: Truck, times: TruckTimes) -> bool:
    """Whether it is about what a truck with facts has done or can no longer change. A fact breaks no rule."""
    if violation.trip_number is None:
        return len(truck.trips) == truck.frozen_trips
    if violation.trip_number > truck.frozen_trips:
        return False
    stops = times.trips[violation.trip_number - 1].stops
    ahead = [stop for stop in stops if stop.station == violation.station and not stop.done]
    if ahead and violation.rule is Rule.RECEIVING_HOURS:
        # The margin is there to be used up on the road.
        return all(stop.unload_from <= stop.span[1] + problem.settings.margin_min for stop in ahead)
    return not ahead or violation.rule in (Rule.UNLOADING_ORDER, *_BALANCE)


def _unknown_names(problem: Problem, truck: Truck) -> list[Violation]:
    texts = []
    if truck.truck_type not in problem.truck_type:
        texts.append(message("There is no truck type {name}.", name=truck.truck_type))
    for trip in truck.trips:
        if trip.depot is not None and trip.depot not in problem.depot:
            texts.append(message("There is no depot {name}.", name=trip.depot))
        for drop in trip.drops:
            if drop.station not in problem.station:
                texts.append(message("There is no station {name}.", name=drop.station))
            if drop.product not in problem.product:
                texts.append(message("There is no product {name}.", name=drop.product))
    return [Violation(Rule.UNKNOWN_NAME, text, truck.name) for text in dict.fromkeys(texts)]


def load_violations(problem: Problem, truck_type: TruckType, trip: Trip) -> Iterator[Violation]:
    """The rules of compartments, weight and balance that the trip breaks."""
    contents: dict[int, list[Drop]] = defaultdict(list)
    for drop in trip.drops:
        contents[drop.compartment].append(drop)
        if not drop.quantity > 0:
            text = message("The drop of {product} at {station} is empty.", **drop.order._asdict())
            yield Violation(Rule.QUANTITY, text, station=drop.station)
    for number, drops in contents.items():
        yield from _compartment(problem, truck_type, number, drops)
    if problem.settings.fixed_order:
        for before, drop in pairwise(trip.drops):
            if drop.compartment < before.compartment:
                text = message(
                    "Compartment {number} is emptied at {station} after compartment {before}, out of order.",
                    number=drop.compartment,
                    station=drop.station,
                    before=before.compartment,
                )
                yield Violation(Rule.UNLOADING_ORDER, text, station=drop.station)
    weight = sum(drop.quantity * problem.product[drop.product].density for drop in trip.drops)
    if (excess := weight - truck_type.max_weight) > SLACK_QUANTITY:
        text = message("The load is {excess} over the weight limit.", excess=weight_text(problem, excess))
        yield Violation(Rule.WEIGHT, text)
    yield from balance_violations(problem, truck_type, trip)


def _compartment(
    problem: Problem, truck_type: TruckType, number: int, drops: list[Drop]
) -> Iterator[Violation]:
    if not 1 <= number <= len(truck_type.compartments):
        yield Violation(Rule.UNKNOWN_NAME, message("The truck has no compartment {number}.", number=number))
        return
    compartment, products = truck_type.compartments[number - 1], sorted({drop.product for drop in drops})
    if len(products) > 1:
        text = message(
            "Compartment {number} would mix {products}.", number=number, products=", ".join(products)
        )
        yield Violation(Rule.MIXED_PRODUCTS, text)
    if not all(compartment.takes(problem.product[product]) for product in products):
        allowed = ", ".join(compartment.products or ())
        text = message("Compartment {number} is reserved for {product}.", number=number, product=allowed)
        yield Violation(Rule.RESERVED, text)
    if (excess := sum(drop.quantity for drop in drops) - compartment.capacity) > SLACK_QUANTITY:
        text = message("Compartment {number} is overfilled by {excess}.", number=number, excess=float(excess))
        yield Violation(Rule.OVERFILL, text)
    if not truck_type.metered and len({drop.station for drop in drops}) > 1:
        text = message(
            "Compartment {number} is shared by stations, but the truck has no meter.", number=number
        )
        yield Violation(Rule.UNMETERED, text)


def _supply(problem: Problem, truck_type: TruckType, trip: Trip, depot: str) -> Iterator[Violation]:
    if depot not in truck_type.loading_depots:
        text = message("{truck_type} may not load at {depot}.", truck_type=truck_type.name, depot=depot)
        yield Violation(Rule.LOADS_AT, text)
    for product in dict.fromkeys(drop.product for drop in trip.drops) if problem.supply else ():
        if problem.stock(depot, product) <= 0:
            yield Violation(Rule.STOCK, message("{depot} has no {product}.", depot=depot, product=product))
    for station in dict.fromkeys(d.station for d in trip.drops if not _may_supply(problem, depot, d)):
        text = message("{station} is not supplied from {depot}.", station=station, depot=depot)
        yield Violation(Rule.SUPPLIED_FROM, text, station=station)


def _may_supply(problem: Problem, depot: str, drop: Drop) -> bool:
    station = problem.station[drop.station]
    return (station.supplied_from is None and not station.details) or problem.may_supply(depot, drop.order)


def _setting_out(problem: Problem, truck_type: TruckType, first: TripTimes) -> Iterator[Violation]:
    """Where the loading itself begins too early, its own rule says so."""
    now = problem.settings.not_before
    if now and _minutes_over(now, first.begin) and not _minutes_over(now, first.load_from):
        text = message(
            "It would leave {depot} at {time}, and nothing new may begin before {now}.",
            depot=truck_type.start,
            time=clock_text(math.floor(first.begin)),
            now=clock_text(now),
        )
        yield Violation(Rule.NOT_BEFORE, text)


def _departure(problem: Problem, times: TripTimes, *, first: bool, frozen: bool) -> Iterator[Violation]:
    depot, not_before = problem.depot[times.depot], problem.settings.not_before
    ready = depot.opens if first or math.isinf(times.begin) else max(depot.opens, times.begin)
    if early := _minutes_over(ready, times.load_from):
        text = message("It leaves {minutes} min before it can be loaded.", minutes=early)
        yield Violation(Rule.DEPARTURE, text)
    elif not frozen and (early := _minutes_over(ready + times.pump_out_min, times.load_from)):
        text = message(
            "It needs {minutes} min more to pump out the fuel aboard before loading.", minutes=early
        )
        yield Violation(Rule.DEPARTURE, text)
    if not frozen and not_before > ready and _minutes_over(not_before, times.load_from):
        text = message(
            "Loading would begin at {time}, and nothing new may begin before {now}.",
            time=clock_text(math.floor(times.load_from)),
            now=clock_text(not_before),
        )
        yield Violation(Rule.NOT_BEFORE, text)
    if late := _minutes_over(times.depart, depot.last_arrival):
        text = message("Loading ends {minutes} min after {depot} closes.", minutes=late, depot=depot.id)
        yield Violation(Rule.DEPOT_HOURS, text)
    if depot.bays == 0:
        yield Violation(Rule.BAYS, message("{depot} has no bay.", depot=depot.id))
    for stop in times.stops:
        if (ready := problem.station[stop.station].ready) and (early := _minutes_over(ready, times.depart)):
            text = message(
                "It leaves {minutes} min before the orders of {station} are ready.",
                minutes=early,
                station=stop.station,
            )
            yield Violation(Rule.READY, text, station=stop.station)


def _stops(problem: Problem, truck_type: TruckType, times: TripTimes) -> Iterator[Violation]:
    if math.isinf(times.approach_km):
        yield _no_road(truck_type.start, times.depot)
    here = times.depot
    for stop in (stop for stop in times.stops if not stop.skipped):
        if not problem.may_enter(truck_type, stop.station):
            yield _no_access(problem, truck_type, stop.station)
        if math.isinf(stop.km) or math.isinf(stop.arrive):
            yield _no_road(here, stop.station)
            return
        on_closed_day = problem.is_closed(stop.station, int(stop.unload_from + SLACK_MIN >= DAY_MIN))
        if _minutes_over(stop.unload_from, stop.span[1]) and not on_closed_day:
            yield _late(problem, stop)
        for product in dict.fromkeys(drop.product for drop in stop.drops):
            if late := _minutes_over(
                stop.unload_from - times.depart, problem.product[product].max_transit_min
            ):
                text = message(
                    "{product} arrives at {station} {minutes} min over its transit limit.",
                    product=product,
                    station=stop.station,
                    minutes=late,
                )
                yield Violation(Rule.TRANSIT, text, station=stop.station)
        yield from _promised(problem, stop)
        here = stop.station
    if math.isinf(times.back) or (math.isinf(times.km) and not math.isinf(times.approach_km)):
        yield _no_road(here, times.back_at)


def _promised(problem: Problem, stop: StopTimes) -> Iterator[Violation]:
    if problem.station[stop.station].details:
        by = min(problem.details_of(drop.order).by for drop in stop.drops)
        if late := _minutes_over(stop.unload_from, by):
            text = message(
                "{station} was promised its fuel by {time}, and gets it {minutes} min later.",
                station=stop.station,
                time=clock_text(math.floor(by)),
                minutes=late,
            )
            yield Violation(Rule.PROMISED, text, station=stop.station)


def _no_access(problem: Problem, truck_type: TruckType, name: str) -> Violation:
    station = problem.station[name]
    if station.trucks_allowed == ():
        text = message("{station} is closed today.", station=name)
    elif not station.admits(truck_type.name):
        text = message("{station} does not admit {truck_type}.", station=name, truck_type=truck_type.name)
    else:
        text = message(
            "{station} admits trucks of up to {largest}, and {truck_type} holds {volume}.",
            station=name,
            largest=float(station.largest_truck),
            truck_type=truck_type.name,
            volume=float(truck_type.volume),
        )
    return Violation(Rule.ACCESS, text, station=name)


def _late(problem: Problem, stop: StopTimes) -> Violation:
    margin = problem.settings.margin_min
    if late := _minutes_over(stop.unload_from, stop.span[1] + margin):
        text = message(
            "{station} is reached {minutes} min after it closes.", station=stop.station, minutes=late
        )
    else:
        text = message(
            "Unloading at {station} starts {minutes} min too late for the margin of {margin} min.",
            station=stop.station,
            minutes=_minutes_over(stop.unload_from, stop.span[1]),
            margin=float(margin),
        )
    return Violation(Rule.RECEIVING_HOURS, text, station=stop.station)


def _no_road(origin: str, target: str) -> Violation:
    text = message("No distance is known from {origin} to {target}.", origin=origin, target=target)
    return Violation(Rule.NO_ROAD, text)


def _day(problem: Problem, truck_type: TruckType, times: TruckTimes) -> Iterator[Violation]:
    if len(times.trips) > truck_type.max_trips:
        text = message(
            "It makes {trips} trips, and the most allowed is {most}.",
            trips=len(times.trips),
            most=truck_type.max_trips,
        )
        yield Violation(Rule.TRIPS, text)
    if not times.trips or math.isinf(times.km) or any(math.isinf(trip.back) for trip in times.trips):
        return
    first, end, start = times.trips[0], times.trips[-1].back, problem.depot[truck_type.start]
    # Where the first trip is loaded at Start, its own rule says that it is too early.
    if first.depot != start.id and (early := _minutes_over(start.opens, first.begin)):
        text = message("It leaves {depot} {minutes} min before that opens.", depot=start.id, minutes=early)
        yield Violation(Rule.DEPOT_HOURS, text)
    if truck_type.earliest_start and (early := _minutes_over(truck_type.earliest_start, first.begin)):
        text = message("It starts {minutes} min before its earliest start.", minutes=early)
        yield Violation(Rule.TRUCK_HOURS, text)
    if late := _minutes_over(end, problem.depot[truck_type.end].last_arrival):
        text = message("It is back {minutes} min after {depot} closes.", minutes=late, depot=truck_type.end)
        yield Violation(Rule.DEPOT_HOURS, text)
    if late := _minutes_over(end, truck_type.latest_end):
        yield Violation(
            Rule.TRUCK_HOURS, message("It is back {minutes} min after its latest end.", minutes=late)
        )
    if over := _minutes_over(times.shift, truck_type.max_shift_min):
        yield Violation(Rule.SHIFT, message("The shift is {minutes} min too long.", minutes=over))
    if over := _minutes_over(times.driven, problem.settings.daily_driving_min):
        text = message("The driver is at the wheel {minutes} min longer than a day allows.", minutes=over)
        yield Violation(Rule.DAILY_DRIVING, text)


def _minutes_over(time: float, limit: float) -> int:
    return math.ceil(time - limit - SLACK_MIN) if time > limit + SLACK_MIN else 0
