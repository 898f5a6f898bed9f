"""Turns the search's rows back into a plan."""

from collections import Counter, defaultdict
from dataclasses import replace

from core.backends.records import Table
from core.model import Order, Plan, Trip, Truck, TruckType
from core.rules import (
    Delivery,
    check_truck,
    deliveries_of,
    dispatch,
    explain_unserved,
    free_truck_name,
    make_trip,
)
from core.search.encoding.encode import Encoded
from core.search.state.records import (
    NONE,
)

Trips = list[list[Delivery]]


def decode(encoded: Encoded, rows: Table) -> Plan:
    days, left = _days(encoded, rows)
    used = {vehicle_class for vehicle_class, _ in days}
    days += (
        (number, [])
        for number, vehicle_class in enumerate(encoded.classes)
        if vehicle_class.frozen and number not in used
    )
    earlier = _earlier_trucks(encoded, days)
    names = {truck.name for truck in earlier.values()}
    types = Counter(
        truck.truck_type for day, truck in earlier.items() if not encoded.classes[days[day][0]].truck
    )
    trucks = []
    for day, (number, trips) in enumerate(days):
        vehicle_class, before = encoded.classes[number], earlier.get(day)
        if before:
            name, spec = before.name, encoded.problem.truck_type[before.truck_type]
        else:
            member = next(
                m for m in vehicle_class.members if m.available is None or types[m.name] < m.available
            )
            spec = encoded.problem.truck_type[member.name]
            name = free_truck_name(spec, names | encoded.start.withdrawn)
            types[spec.name] += 1
            names.add(name)
        trucks.append(_truck(encoded, name, spec, vehicle_class.frozen, trips, before))
    rank = {truck.name: position for position, truck in enumerate(encoded.start.trucks)}
    type_rank = {spec.name: position for position, spec in enumerate(encoded.problem.truck_types)}
    trucks.sort(key=lambda truck: (rank.get(truck.name, len(rank)), type_rank[truck.truck_type]))
    keepers = names & {vehicle_class.truck for vehicle_class in encoded.classes}
    kept = {
        o: name for o, name in encoded.start.kept.items() if o in encoded.problem.orders and name in keepers
    }
    return Plan(tuple(trucks), explain_unserved(encoded.problem, left), kept, encoded.start.withdrawn)


def _days(encoded: Encoded, rows: Table) -> tuple[list[tuple[int, Trips]], dict[Order, float]]:
    days: list[tuple[int, Trips]] = []
    left: dict[Order, float] = defaultdict(float)
    split = (encoded.data.orders["parts"] > 1).tolist()
    for number, vehicle_class, size, begins_truck, begins_trip, *_ in rows.tolist():
        order, quantity = encoded.parts[number]
        delivery = Delivery(order, size if split[number] else quantity)
        if vehicle_class == NONE:
            left[order] += delivery.quantity
            continue
        if begins_truck:
            days.append((vehicle_class, []))
        if begins_trip:
            days[-1][1].append([])
        days[-1][1][-1].append(delivery)
    return days, left


def _earlier_trucks(encoded: Encoded, days: list[tuple[int, Trips]]) -> dict[int, Truck]:
    """For each truck's day, the truck of the starting plan that it shares most orders with."""
    in_service = encoded.trucks_in_service()
    carriers: dict[Order, list[int]] = defaultdict(list)
    for position, (truck, _) in enumerate(in_service):
        for order in {drop.order for trip in truck.trips for drop in trip.drops}:
            carriers[order].append(position)
    shared: Counter[tuple[int, int]] = Counter()
    for day, (vehicle_class, trips) in enumerate(days):
        alike = [position for position, (_, number) in enumerate(in_service) if number == vehicle_class]
        shared.update((day, p) for p in alike if encoded.classes[vehicle_class].truck)
        shared.update((day, p) for trip in trips for order, _ in trip for p in carriers[order] if p in alike)
    matched: dict[int, int] = {}
    for (day, position), _ in shared.most_common():
        if day not in matched and position not in matched.values():
            matched[day] = position
    return {day: in_service[position][0] for day, position in matched.items()}


def _truck(
    encoded: Encoded, name: str, spec: TruckType, frozen: tuple[Trip, ...], trips: Trips, before: Truck | None
) -> Truck:
    """What the search left as it was keeps its loading and its times."""
    problem = encoded.problem
    loaded = [_same_trip(encoded, before, trip) or make_trip(problem, spec, trip) for trip in trips]
    if before and before.trips == (*frozen, *loaded) and not check_truck(problem, before)[1]:
        return before
    truck = dispatch(problem, name, spec, [*(replace(trip, frozen=True) for trip in frozen), *loaded])
    return replace(truck, trips=(*frozen, *truck.trips[len(frozen) :]))


def _same_trip(encoded: Encoded, before: Truck | None, deliveries: list[Delivery]) -> Trip | None:
    for trip in before.trips if before else ():
        if before and not trip.frozen and _stops(deliveries_of(trip)) == _stops(deliveries):
            broken = check_truck(encoded.problem, replace(before, trips=(trip,)))[1]
            return None if broken else trip
    return None


def _stops(deliveries: list[Delivery]) -> tuple[list[str], dict[Order, float]]:
    return [d.order.station for d in deliveries], {
        order: round(quantity, 7) for order, quantity in deliveries
    }
