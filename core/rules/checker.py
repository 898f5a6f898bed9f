"""Judges a plan, whoever made it: the search, the planner or Excel."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

from core.model import Drop, Order, Plan, Problem, Trip, Truck, TruckType, message
from core.rules.timetable import SLACK_MIN, TripTimes, TruckTimes, timetable, transit_limit
from core.rules.violation import Rule, Violation

SLACK_QUANTITY = 1e-6


@dataclass(frozen=True)
class Report:
    cost: float
    km: float
    violations: tuple[Violation, ...]
    timetables: Mapping[str, TruckTimes]
    """By truck name. A truck that names something the problem lacks has none."""
    split: Mapping[Order, int]
    """The orders that come in several parts, with the number of parts."""

    @property
    def valid(self) -> bool:
        return not self.violations


def check(problem: Problem, plan: Plan) -> Report:
    """The plan's cost and times, and every rule that it breaks."""
    violations: list[Violation] = []
    timetables: dict[str, TruckTimes] = {}
    for truck in plan.trucks:
        times, broken = check_truck(problem, truck)
        violations += broken
        if times is not None:
            timetables[truck.name] = times
    parts = _parts(plan)
    violations += (*_fleet(problem, plan), *_orders(problem, plan, parts), *_locks(plan))
    return Report(
        cost=sum(times.cost for times in timetables.values()) + 0.0,
        km=sum(times.km for times in timetables.values()) + 0.0,
        violations=tuple(violations),
        timetables=timetables,
        split={order: len(sizes) for order, sizes in parts.items() if len(sizes) > 1},
    )


def check_truck(problem: Problem, truck: Truck) -> tuple[TruckTimes | None, list[Violation]]:
    """The rules that concern one truck alone."""
    if unknown := _unknown_names(problem, truck):
        return None, unknown
    kind, times = problem.truck_type[truck.truck_type], timetable(problem, truck)
    found = list(_day(problem, kind, times))
    for number, (trip, trip_times) in enumerate(zip(truck.trips, times.trips, strict=True), 1):
        broken = (*_load(problem, kind, trip), *_stops(problem, kind, trip_times))
        found += (replace(violation, trip_number=number) for violation in broken)
    return times, [replace(violation, truck=truck.name) for violation in found]


def _unknown_names(problem: Problem, truck: Truck) -> list[Violation]:
    texts = []
    if truck.truck_type not in problem.truck_type:
        texts.append(message("There is no truck type {name}.", name=truck.truck_type))
    for drop in (drop for trip in truck.trips for drop in trip.drops):
        if drop.station not in problem.station:
            texts.append(message("There is no station {name}.", name=drop.station))
        if drop.product not in problem.product:
            texts.append(message("There is no product {name}.", name=drop.product))
    return [Violation(Rule.UNKNOWN_NAME, text, truck.name) for text in dict.fromkeys(texts)]


def _load(problem: Problem, kind: TruckType, trip: Trip) -> Iterator[Violation]:
    held: dict[int, list[Drop]] = defaultdict(list)
    for drop in trip.drops:
        held[drop.compartment].append(drop)
        if not drop.quantity > 0:
            text = message("The drop of {product} at {station} is empty.", **drop.order._asdict())
            yield Violation(Rule.QUANTITY, text, station=drop.station)
    for number, drops in held.items():
        yield from _compartment(kind, number, drops)
    if problem.settings.fixed_order:
        for before, drop in zip(trip.drops, trip.drops[1:], strict=False):
            if drop.compartment < before.compartment:
                text = message(
                    "Compartment {number} is emptied at {station} after compartment {before}, out of order.",
                    number=drop.compartment,
                    station=drop.station,
                    before=before.compartment,
                )
                yield Violation(Rule.UNLOADING_ORDER, text, station=drop.station)
    weight = sum(drop.quantity * problem.product[drop.product].density for drop in trip.drops)
    if (excess := weight - kind.max_weight) > SLACK_QUANTITY:
        yield Violation(Rule.WEIGHT, message("The load is {excess} over the weight limit.", excess=excess))


def _compartment(kind: TruckType, number: int, drops: list[Drop]) -> Iterator[Violation]:
    if not 1 <= number <= len(kind.compartments):
        yield Violation(Rule.UNKNOWN_NAME, message("The truck has no compartment {number}.", number=number))
        return
    compartment, products = kind.compartments[number - 1], sorted({drop.product for drop in drops})
    if len(products) > 1:
        text = message(
            "Compartment {number} would mix {products}.", number=number, products=", ".join(products)
        )
        yield Violation(Rule.MIXED_PRODUCTS, text)
    if not all(compartment.takes(product) for product in products):
        text = message(
            "Compartment {number} is reserved for {product}.", number=number, product=compartment.product
        )
        yield Violation(Rule.RESERVED, text)
    if (excess := sum(drop.quantity for drop in drops) - compartment.capacity) > SLACK_QUANTITY:
        text = message("Compartment {number} is overfilled by {excess}.", number=number, excess=float(excess))
        yield Violation(Rule.OVERFILL, text)
    if not kind.metered and len({drop.station for drop in drops}) > 1:
        text = message(
            "Compartment {number} is shared by stations, but the truck has no meter.", number=number
        )
        yield Violation(Rule.UNMETERED, text)


def _stops(problem: Problem, kind: TruckType, times: TripTimes) -> Iterator[Violation]:
    here = kind.start
    for stop in times.stops:
        station = problem.station[stop.station]
        if not station.admits(kind.name):
            text = message("{station} does not admit {truck_type}.", station=station.id, truck_type=kind.name)
            yield Violation(Rule.ACCESS, text, station=station.id)
        if math.isinf(stop.km):
            yield _no_road(here, station.id)
            return
        if late := _minutes_over(stop.arrive, station.hours[-1][1]):
            text = message(
                "{station} is reached {minutes} min after it closes.", station=station.id, minutes=late
            )
            yield Violation(Rule.RECEIVING_HOURS, text, station=station.id)
        transit = stop.unload_from - times.depart
        if _minutes_over(transit, transit_limit(problem, stop)):
            for product in dict.fromkeys(drop.product for drop in stop.drops):
                if late := _minutes_over(transit, problem.product[product].max_transit_min):
                    text = message(
                        "{product} arrives at {station} {minutes} min over its transit limit.",
                        product=product,
                        station=station.id,
                        minutes=late,
                    )
                    yield Violation(Rule.TRANSIT, text, station=station.id)
        here = station.id
    if math.isinf(times.km):
        yield _no_road(here, times.back_at)


def _no_road(origin: str, target: str) -> Violation:
    text = message("No distance is known from {origin} to {target}.", origin=origin, target=target)
    return Violation(Rule.NO_ROAD, text)


def _day(problem: Problem, kind: TruckType, times: TruckTimes) -> Iterator[Violation]:
    if len(times.trips) > kind.max_trips:
        text = message(
            "It makes {trips} trips, and the most allowed is {most}.",
            trips=len(times.trips),
            most=kind.max_trips,
        )
        yield Violation(Rule.TRIPS, text)
    if not times.trips or math.isinf(times.km):
        return
    ready = problem.depot[kind.start].opens
    for number, trip in enumerate(times.trips, 1):
        if early := _minutes_over(ready, trip.load_from):
            text = message("It leaves {minutes} min before it can be loaded.", minutes=early)
            yield Violation(Rule.DEPARTURE, text, trip_number=number)
        ready = trip.back
    if late := _minutes_over(ready, problem.depot[kind.end].last_arrival):
        text = message("It is back {minutes} min after {depot} closes.", minutes=late, depot=kind.end)
        yield Violation(Rule.DEPOT_HOURS, text)
    if over := _minutes_over(ready - times.trips[0].load_from, kind.max_shift_min):
        yield Violation(Rule.SHIFT, message("The shift is {minutes} min too long.", minutes=over))


def _minutes_over(time: float, limit: float) -> int:
    return math.ceil(time - limit - SLACK_MIN) if time > limit + SLACK_MIN else 0


def _fleet(problem: Problem, plan: Plan) -> Iterator[Violation]:
    for name, count in Counter(truck.name for truck in plan.trucks).items():
        if count > 1:
            yield Violation(Rule.FLEET, message("Two trucks have this name."), name)
    for name, used in Counter(truck.truck_type for truck in plan.trucks if truck.trips).items():
        kind = problem.truck_type.get(name)
        if kind and kind.available is not None and used > kind.available:
            text = message(
                "Too many trucks of type {name}: {used} used, {available} available.",
                used=used,
                name=name,
                available=kind.available,
            )
            yield Violation(Rule.FLEET, text)


def _parts(plan: Plan) -> dict[Order, list[float]]:
    """What each order receives, stop by stop."""
    parts: dict[Order, list[float]] = {}
    for stop in (stop for truck in plan.trucks for trip in truck.trips for stop in trip.stops):
        for order in dict.fromkeys(drop.order for drop in stop):
            parts.setdefault(order, []).append(sum(d.quantity for d in stop if d.product == order.product))
    return parts


def _orders(problem: Problem, plan: Plan, parts: Mapping[Order, list[float]]) -> Iterator[Violation]:
    unserved: dict[Order, float] = defaultdict(float)
    for entry in plan.unserved:
        unserved[entry.order] += entry.quantity
    for order in {**problem.orders, **parts, **unserved}:
        wanted, sizes, left = problem.orders.get(order, 0.0), parts.get(order, []), unserved.get(order, 0.0)
        if abs(sum(sizes) + left - wanted) > SLACK_QUANTITY * max(1.0, wanted):
            text = message(
                "{station} ordered {wanted} of {product}, and the plan accounts for {planned}.",
                wanted=wanted,
                planned=float(sum(sizes) + left),
                **order._asdict(),
            )
            yield Violation(Rule.QUANTITY, text, station=order.station)
        elif (count := len(sizes) + (left > 0)) > 1 and count > problem.fewest_parts(order):
            text = message(
                "{product} for {station} is split into more parts than it needs.", **order._asdict()
            )
            yield Violation(Rule.SPLIT, text, station=order.station)


def _locks(plan: Plan) -> Iterator[Violation]:
    carriers: dict[Order, set[str]] = defaultdict(set)
    for truck in plan.trucks if plan.kept else ():
        for drop in (drop for trip in truck.trips for drop in trip.drops):
            carriers[drop.order].add(truck.name)
    waiting = {entry.order for entry in plan.unserved}  # the kept part of a split order may be among them
    for order, name in plan.kept.items():
        if carriers[order] and name not in carriers[order] and order not in waiting:
            text = message("{product} for {station} is to be kept on {truck}.", truck=name, **order._asdict())
            yield Violation(Rule.LOCK, text, station=order.station)
