"""Turns a problem, and a plan to start from, into the search's arrays."""

import math
from collections import defaultdict
from dataclasses import dataclass

import numpy as np

from core.backends.records import Table
from core.model import MAX_COMPARTMENTS, MAX_PRODUCTS, InputError, Order, Plan, Problem, Truck, message
from core.model.distances import given_table, km_table
from core.rules import Delivery, deliveries_of, timetable
from core.search.encoding.neighbours import in_map_order, nearest_orders, orders_by_product
from core.search.encoding.vehicle_classes import VehicleClass, classes_of, encode_classes
from core.search.state.records import (
    EPSILON,
    NONE,
    OrderData,
    Rules,
    SearchData,
    flat_rows,
)

# Added to every leg, so that of two plans of equal cost the one with fewer stops wins.
STOP_KM = 1e-6
# Anything less would vanish in the search's tolerances, and get no compartment.
LEAST_QUANTITY = 1e-6
MOST_DELIVERIES = 100_000


@dataclass(frozen=True)
class Encoded:
    problem: Problem
    start: Plan
    classes: list[VehicleClass]
    parts: list[Delivery]
    """What each order node stands for, at its first size."""
    places: Table
    products: Table
    data: SearchData

    def size(self, number: int) -> float:
        return max(self.parts[number].quantity, LEAST_QUANTITY)

    def all_unserved(self) -> Table:
        return flat_rows([(n, NONE, self.size(n), False, False) for n in range(len(self.parts))])

    def with_frozen(self, rows: Table, cost: float) -> tuple[float, int]:
        """The cost and the number of trucks, with the frozen trips, which the search does not see."""
        used = rows["vehicle_class"][rows["begins_truck"]].tolist()
        for number, vehicle_class in enumerate(self.classes):
            if vehicle_class.frozen:
                cost += timetable(self.problem, Truck("", vehicle_class.spec.name, vehicle_class.frozen)).cost
                used += [] if number in used else [number]
        return cost, len(used)

    def trucks_in_service(self) -> list[tuple[Truck, int]]:
        """The starting plan's trucks with their kinds. Where there are too many, the busiest stay."""
        own = {vehicle_class.truck: number for number, vehicle_class in enumerate(self.classes)}
        shared = {m.name: (n, m) for n, k in enumerate(self.classes) if k.truck is None for m in k.members}
        used: dict[str, int] = defaultdict(int)
        found = []
        for truck in sorted(self.start.trucks, key=lambda t: -sum(len(trip.drops) for trip in t.trips)):
            if truck.name in own:
                found.append((truck, own[truck.name]))
            elif truck.truck_type in shared:
                number, member = shared[truck.truck_type]
                used[member.name] += 1
                if member.available is None or used[member.name] <= member.available:
                    found.append((truck, number))
        return found


def encode(problem: Problem, start: Plan) -> Encoded:
    _refuse_oversize(problem)
    classes = classes_of(problem, start)
    parts = _parts(problem, start, classes)
    ids = list(dict.fromkeys([*problem.depot, *(part.order.station for part in parts)]))
    place_number = {place: number for number, place in enumerate(ids)}
    product_number = {product.name: number for number, product in enumerate(problem.products)}
    places = np.array([place_number[part.order.station] for part in parts], np.uint32)
    products = np.array([product_number[part.order.product] for part in parts], np.uint8)

    rules = Rules.zero()
    km = _km(problem, ids, rules)
    minutes = given_table(problem.times, ids) if problem.times else np.zeros((0, 0))
    orders = _orders(problem, parts)
    rules.has_hours = bool((orders["opens"] > 0).any() or np.isfinite(orders["closes"]).any())
    records = encode_classes(problem, classes, place_number, rules.has_hours or rules.has_gaps)
    admits = _admits(problem, start, classes, parts, orders)
    near = nearest_orders(km, places, products)
    if parts and classes:
        orders["depot_km"] = km[np.unique(records["start"])][:, places].min(axis=0)
        orders["spacing"] = km[places[:, None], places[near[len(parts) :, :5]]].sum(axis=1) / 4
        orders["reach"] = km[places, places[near[len(parts) :, min(8, near.shape[1] - 1)]]]
        orders["reach"] *= 1.4 * records["cost_per_km"].mean()
    rules.orders, rules.products = len(parts), len(problem.products)
    rules.fixed_order, rules.has_times = problem.settings.fixed_order, problem.times is not None
    rules.timed = bool(np.isfinite(records["safe_day"]).any())
    rules.mixed_fleet, rules.several_trips = len(classes) > 1, bool((records["max_trips"] > 1).any())
    rules.ranked = bool(records["rank"].any(axis=1).all())
    rules.minutes_per_unit = 1 / problem.settings.unloading_rate
    rules.largest_quantity = max((part.quantity for part in parts), default=1.0)
    data = SearchData(
        rules, orders, records, km, minutes, admits, near, orders_by_product(products, len(problem.products))
    )
    return Encoded(problem, start, classes, parts, places, products, data)


def _refuse_oversize(problem: Problem) -> None:
    if len(problem.products) > MAX_PRODUCTS or any(
        len(t.compartments) > MAX_COMPARTMENTS for t in problem.truck_types
    ):
        text = message(
            "A day can have at most {products} products, and a truck at most {compartments} compartments.",
            products=MAX_PRODUCTS,
            compartments=MAX_COMPARTMENTS,
        )
        raise InputError(text)


def _km(problem: Problem, ids: list[str], rules: Rules) -> Table:
    km = km_table(problem, ids)
    gaps = np.isinf(km)
    km[gaps] = 0.0
    rules.longest_km = max(km.max(), STOP_KM)
    rules.has_gaps, rules.no_road = bool(gaps.any()), 100 * rules.longest_km + 1
    km[gaps] = rules.no_road
    km += STOP_KM
    np.fill_diagonal(km, 0.0)
    rules.symmetric = problem.distances is None or np.array_equal(km, km.T)
    return km


def _parts(problem: Problem, start: Plan, classes: list[VehicleClass]) -> list[Delivery]:
    """The orders, less what frozen trips bring, with the oversize ones in parts."""
    gone: dict[Order, float] = defaultdict(float)
    for drop in (drop for vehicle_class in classes for trip in vehicle_class.frozen for drop in trip.drops):
        gone[drop.order] += drop.quantity
    planned: dict[Order, list[float]] = defaultdict(list)
    for truck in start.trucks:
        for order, quantity in (d for trip in truck.trips[truck.frozen_trips :] for d in deliveries_of(trip)):
            # The part on the truck that keeps the order comes first, for that is the part that is held.
            planned[order].insert(0 if start.kept.get(order) == truck.name else len(planned[order]), quantity)
    parts: list[Delivery] = []
    turn = in_map_order(problem)
    for order, ordered in sorted(problem.orders.items(), key=lambda item: turn[item[0].station]):
        quantity = ordered - gone.get(order, 0.0)
        if order in gone and quantity <= 1e-6 * max(1.0, ordered):
            continue
        sizes = _sizes(problem, order, quantity, MOST_DELIVERIES - len(parts))
        if len(sizes) > 1 and planned[order]:
            sizes = _sizes_as_planned(problem, order, quantity, planned[order], len(sizes)) or sizes
        parts += (Delivery(order, size) for size in sizes)
    return parts


def _sizes(problem: Problem, order: Order, quantity: float, most: int) -> list[float]:
    """The fewest parts: full loads of the largest trucks, while those last, and a remainder."""
    product = problem.product[order.product]
    loads = sorted(
        ((t.most_of(product), t) for t in problem.admitted_types(order)), key=lambda pair: -pair[0]
    )
    count = max(1, math.ceil(quantity / loads[0][0] - 1e-9)) if loads else 1
    if count == 1:
        return [quantity]
    if count > most:
        text = message(
            "{product} for {station} would take {count} full trucks. Check the quantity and its unit.",
            count=count,
            **order._asdict(),
        )
        raise InputError(text)
    sizes = [load for load, t in loads for _ in range(min(count, (t.available or count) * t.max_trips))][
        :count
    ]
    if len(sizes) < count or sum(sizes) < quantity:
        sizes = [loads[0][0]] * count
    return [*sizes[:-1], quantity - sum(sizes[:-1])]


def _sizes_as_planned(
    problem: Problem, order: Order, quantity: float, planned: list[float], count: int
) -> list[float] | None:
    """As many of the planned parts as can keep their size, with the rest shared among the others."""
    largest = max(
        vehicle_class.most_of(problem.product[order.product])
        for vehicle_class in problem.admitted_types(order)
    )
    for same in range(min(len(planned), count - 1), 0, -1):
        rest = (quantity - sum(planned[:same])) / (count - same)
        if rest > 0 and max(rest, *planned[:same]) <= largest + EPSILON:
            return [*planned[:same], *[rest] * (count - same)]
    return None


def _orders(problem: Problem, parts: list[Delivery]) -> Table:
    numbers: dict[Order, list[int]] = defaultdict(list)
    for number, part in enumerate(parts):
        numbers[part.order].append(number)
    stations = [problem.station[part.order.station] for part in parts]
    products = [problem.product[part.order.product] for part in parts]
    orders = np.zeros(len(parts), OrderData.layout)
    orders["early_close"] = [s.closes if s.closes < s.opens else -math.inf for s in stations]
    orders["opens"] = [station.opens for station in stations]
    orders["closes"] = [station.hours[-1][1] for station in stations]
    orders["service"] = [station.service_min for station in stations]
    orders["priority"] = [min(max(station.priority, 1), 3) for station in stations]
    orders["transit"] = [product.max_transit_min for product in products]
    orders["density"] = [product.density for product in products]
    orders["first_part"] = [numbers[part.order][0] for part in parts]
    orders["parts"] = [len(numbers[part.order]) for part in parts]
    return orders


def _admits(
    problem: Problem, start: Plan, classes: list[VehicleClass], parts: list[Delivery], orders: Table
) -> Table:
    """Which kinds may take each order. A kept order admits its own truck alone, and goes first."""
    rows: dict[object, list[bool]] = {}
    admits = np.zeros((len(parts), len(classes)), bool)
    own = {
        vehicle_class.truck: number
        for number, vehicle_class in enumerate(classes)
        if vehicle_class.truck is not None
    }
    brought = {
        (d.order, vehicle_class.truck)
        for vehicle_class in classes
        for trip in vehicle_class.frozen
        for d in trip.drops
    }
    for number, (order, _) in enumerate(parts):
        station, product = problem.station[order.station], problem.product[order.product]
        if (key := (station.trucks_allowed, product.name)) not in rows:
            rows[key] = [station.admits(k.spec.name) and k.spec.most_of(product) > 0 for k in classes]
        admits[number] = rows[key]
        keeper = start.kept.get(order, "")
        if keeper in own and orders["first_part"][number] == number and (order, keeper) not in brought:
            admits[number] &= np.arange(len(classes)) == own[keeper]
            orders["priority"][number] = 0
    return admits
