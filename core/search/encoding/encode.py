"""Turns a problem, and a plan to start from, into the search's arrays."""

import math
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from itertools import groupby

import numpy as np

from core.backends.records import Table
from core.model import MAX_COMPARTMENTS, MAX_PRODUCTS, InputError, Order, Plan, Problem, Truck, message
from core.model.distances import given_table, km_table, shortest_from
from core.model.fields import fields_in_use
from core.model.problem import Span
from core.model.traffic import fastest
from core.search.encoding import held_trips
from core.search.encoding.change_price import ChangePrice, encode_price
from core.search.encoding.deliveries import Part, Relaxation, rounding_step
from core.search.encoding.neighbours import in_map_order, nearest_orders, orders_by_product
from core.search.encoding.scope import KNOWN_FIELDS, UNSCHEDULED_FIELDS
from core.search.encoding.tank_visits import TankVisits
from core.search.encoding.typed_orders import TypedOrders
from core.search.encoding.vehicle_classes import VehicleClass, classes_of, encode_classes, rebate_for
from core.search.state.cost import driving_costs
from core.search.state.data import EPSILON, NONE, DepotData, OrderData, Rules, SearchData
from core.search.state.records import flat_rows
from core.truckday.limits import bays_of, loading_span, mean_queues, set_time_rules, traffic_periods
from core.truckday.travel import NEVER

# Added to every leg, so that of two plans of equal cost the one with fewer stops wins.
STOP_KM = 1e-6
# Anything less would vanish in the search's tolerances, and get no compartment.
LEAST_QUANTITY = 1e-6
_FEW_PLACES = 150  # With no more places, a leg that has no road is given the length of the way round.
_REACH = 1.4  # An order's reach is so many times the way to its eighth neighbour.


@dataclass(frozen=True)
class Encoded:
    problem: Problem
    start: Plan
    relaxation: Relaxation
    classes: list[VehicleClass]
    parts: list[Part]
    """What each order node stands for, at its first size."""
    places: Table
    products: Table
    data: SearchData
    occupied: list[list[Span]]
    """For each place, when held trips use its bays or its forecourt."""
    price: ChangePrice | None
    """Only an update has one."""
    withheld: Mapping[Order, float]
    """What stays unserved of each order whatever the search does, because no node stands for it."""

    def size(self, number: int) -> float:
        return max(self.parts[number].quantity, LEAST_QUANTITY)

    def is_wanted(self, number: int) -> bool:
        """Whether the node is neither a spare part nor optional."""
        return self.parts[number].quantity > 0 and not self.parts[number].optional

    def all_unserved(self) -> Table:
        return flat_rows(
            [(n, NONE, self.size(n), False, False) for n in range(len(self.parts)) if self.is_wanted(n)]
        )

    def with_held(self, rows: Table, cost: float) -> tuple[float, int]:
        """The cost and the number of trucks, with the held trips, which the search does not see."""
        used = rows["vehicle_class"][rows["begins_truck"]].tolist()
        for number, vehicle_class in enumerate(self.classes):
            cost += rebate_for(self.problem, vehicle_class) if number in used else 0.0
            if vehicle_class.held:
                cost += vehicle_class.held.times.cost
                used += [] if number in used else [number]
        return cost, len(used)

    def trucks_in_service(self) -> list[tuple[Truck, int]]:
        """The starting plan's trucks with their classes. Where there are too many, the busiest stay."""
        own = {each.truck: number for number, each in enumerate(self.classes)}
        shared = {
            m.name: (n, m) for n, each in enumerate(self.classes) if each.truck is None for m in each.members
        }
        used: Counter[str] = Counter()
        found = []
        for truck in sorted(self.start.trucks, key=lambda t: -sum(len(trip.drops) for trip in t.trips)):
            if truck.name in own:
                found.append((truck, own[truck.name]))
            elif truck.truck_type in shared and truck.name not in self.start.withdrawn:
                number, member = shared[truck.truck_type]
                used[member.name] += 1
                if member.available is None or used[member.name] <= member.available:
                    found.append((truck, number))
        return found


def encode(
    problem: Problem, start: Plan, relaxation: Relaxation | None = None, price: ChangePrice | None = None
) -> Encoded:
    _refuse_oversize(problem)
    in_use = fields_in_use(problem)
    held = held_trips.held_days(problem, start)
    relaxation = relaxation or Relaxation()
    if unknown := in_use - KNOWN_FIELDS:
        raise NotImplementedError(f"The search does not know {', '.join(sorted(unknown))}.")
    classes = classes_of(problem, start, held, price.plan.trucks if price else ())
    day, turn = (problem, start, held, relaxation, price is not None), in_map_order(problem)
    typed, tanks, parts = TypedOrders(*day), TankVisits(*day), list[Part]()
    # A station's parts are consecutive, and stations that are close on the map are mostly close here.
    for order in sorted({**problem.orders, **problem.tank}, key=lambda order: turn[order.station]):
        parts += typed.parts(order) if order in problem.orders else tanks.parts(order)
    ids = list(
        dict.fromkeys([*problem.depot, *(part.order.station for part in parts), *(c.start for c in classes)])
    )
    place_number = {place: number for number, place in enumerate(ids)}
    product_number = {product.name: number for number, product in enumerate(problem.products)}
    places = np.array([place_number[part.order.station] for part in parts], np.uint32)
    products = np.array([product_number[part.order.product] for part in parts], np.uint8)

    rules = _rules(problem, parts)
    rules.scheduled = bool(held or start.brought_back) or not in_use <= UNSCHEDULED_FIELDS
    km, ordered = _km(problem, ids, rules), {part.order.product for part in parts}
    vehicles, loads_at = encode_classes(problem, classes, place_number, ordered, rules)
    orders, depots = _orders(problem, parts, vehicles), _depots(problem, held_trips.drawn(held, start))
    cautions = np.reshape([relaxation.cautions.get(part.order, (1.0, 1.0)) for part in parts], (-1, 2))
    orders["caution"], orders["day_caution"] = np.minimum(cautions, relaxation.most_caution).T
    orders["least_part"] = [typed.least_part(part.order) if part.resizable else 0.0 for part in parts]
    orders["pinned"] = [typed.pinned.get(part.order, held_trips.NONE_PINNED) for part in parts]
    data = SearchData(
        rules,
        orders,
        vehicles,
        depots,
        traffic_periods(problem.traffic),
        km,
        given_table(problem.times, ids) / fastest(problem.traffic) if problem.times else np.zeros((0, 0)),
        _admits(problem, start, classes, parts, orders),
        _supplies(problem, parts),
        loads_at,
        nearest_orders(km, places, products),
        orders_by_product(products, len(problem.products)),
    )
    if parts and classes:
        _measure(data, places)
        _set_flags(data)
        encode_price(data, price or ChangePrice(), classes, parts)
    occupied = held_trips.occupied(held)
    return Encoded(
        problem,
        start,
        relaxation,
        classes,
        parts,
        places,
        products,
        data,
        [occupied.get(each, []) for each in ids],
        price,
        typed.withheld,
    )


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


def _rules(problem: Problem, parts: list[Part]) -> Rules:
    rules, settings = Rules.zero(), problem.settings
    rules.orders, rules.products = len(parts), len(problem.products)
    rules.fixed_order, rules.has_times = settings.fixed_order, problem.times is not None
    rules.minutes_per_unit, rules.cost_per_stop = 1 / settings.unloading_rate, settings.cost_per_stop
    rules.one_at_station = settings.one_truck_at_station
    set_time_rules(rules, problem)
    rules.shortest_transit = min(
        (problem.product[p.order.product].max_transit_min for p in parts), default=math.inf
    )
    rules.largest_quantity = max((part.quantity for part in parts), default=1.0)
    rules.flexible, rules.step = any(part.limits for part in parts), rounding_step(problem)
    rules.part_deliveries = settings.part_deliveries
    rules.balanced = any(each.has_balance_rules for each in problem.truck_types)
    rules.highest_value = max((part.worth.value for part in parts), default=0.0)
    return rules


def _set_flags(data: SearchData) -> None:
    rules, orders, classes = data.rules, data.orders, data.classes
    rules.timed = bool(np.isfinite(classes["safe_day"]).any())
    waits = rules.max_driving < math.inf or rules.one_at_station or data.depots["bays"].any()
    rules.simulated = bool(waits or len(data.traffic) or rules.spread > 0 or classes["pump_out"].any())
    rules.has_spans = bool((orders["spans"] > 1).any())
    rules.has_stock = bool(np.isfinite(data.depots["stock"]).any())
    rules.supplied = bool(rules.has_stock or not data.supplies.all())
    rules.depot_choice = bool((classes["depots"] > 1).any())
    rules.mixed_fleet, rules.several_trips = len(classes) > 1, bool((classes["max_trips"] > 1).any())
    rules.ranked = bool(classes["ranked"].all())
    rules.has_parts = bool((orders["parts"] + orders["pinned"]["parts"] > 1).any())
    rules.spare_parts = bool((orders["parts"] > orders["fewest_parts"]).any())


def _measure(data: SearchData, places: Table) -> None:
    """The distances that steer the search."""
    orders, km, alike = data.orders, data.km, data.near[len(places) :]
    orders["depot_km"] = km[np.unique(data.loads_at)][:, places].min(axis=0) % data.rules.no_road
    orders["spacing"] = km[places[:, None], places[alike[:, :5]]].sum(axis=1) / 4
    eighth = km[places, places[alike[:, min(8, alike.shape[1] - 1)]]]
    orders["reach"] = _REACH * driving_costs(data.classes, 1.0).mean() * eighth


def _km(problem: Problem, ids: list[str], rules: Rules) -> Table:
    km = km_table(problem, ids)
    gaps = np.isinf(km)
    rules.has_gaps = bool(gaps.any())
    if rules.has_gaps and len(ids) <= _FEW_PLACES:
        km = np.where(gaps, [shortest_from(km, origin) for origin in range(len(ids))], km)
    rules.longest_km = max(km.max(initial=0.0, where=np.isfinite(km)), STOP_KM)
    rules.no_road = 1000 * rules.longest_km + 1 if rules.has_gaps else math.inf
    km[gaps] = np.minimum(km[gaps], rules.longest_km) + rules.no_road
    km += STOP_KM
    np.fill_diagonal(km, 0.0)
    rules.symmetric = problem.distances is None or np.array_equal(km, km.T)
    return km


def _orders(problem: Problem, parts: list[Part], vehicles: Table) -> Table:
    orders = OrderData.zeros(len(parts))
    stations = [problem.station[part.order.station] for part in parts]
    products = [problem.product[part.order.product] for part in parts]
    orders["service"] = [station.service_min for station in stations]
    orders["ready"] = [station.ready for station in stations]
    orders["priority"] = [min(max(station.priority, 1), 3) for station in stations]
    orders["transit"] = [product.max_transit_min for product in products]
    orders["density"] = [product.density for product in products]
    for name in ("fewest_parts", "resizable", "optional", "shortfall", "whole_compartments"):
        orders[name] = [getattr(part, name) for part in parts]
    orders["first_part"], orders["parts"] = _runs(part.order for part in parts)
    orders["first_at_station"], orders["at_station"] = _runs(part.order.station for part in parts)
    volumes = np.bincount(orders["first_at_station"], [part.quantity for part in parts])
    orders["station_volume"] = volumes[orders["first_at_station"]]
    working = vehicles["earliest"].min(initial=NEVER), vehicles["latest"].max(initial=0.0)
    hours = {s.id: _usable(problem.receiving_spans[s.id], *working) for s in stations}
    orders["spans"] = [len(hours[station.id]) for station in stations]
    orders["promised"] = [min(problem.details_of(part.order).by, NEVER) for part in parts]
    last = np.minimum(orders["promised"], [part.deadline for part in parts])
    for span in range(orders["spans"].max(initial=0)):
        bounds = np.array([hours[s.id][min(span, len(hours[s.id]) - 1)] for s in stations])
        orders["opens"][:, span] = np.maximum(bounds[:, 0], [part.earliest for part in parts])
        orders["closes"][:, span] = np.minimum(bounds[:, 1], last)
    for number, part in enumerate(parts):
        if part.limits:
            order = orders[number]
            order.flexible, order.limits = True, [limit for limit, _ in part.limits]
            order.fits_from = [min(time, NEVER) for _, time in part.limits]
            order.value, order.need, order.value_beyond = part.worth
    return orders


def _runs(keys: Iterable[object]) -> tuple[Table, Table]:
    """For each key, the index at which its run of equal keys begins, and the run's length."""
    lengths = np.array([len(list(run)) for _, run in groupby(keys)], int)
    return np.repeat(np.cumsum(lengths) - lengths, lengths), np.repeat(lengths, lengths)


def _usable(spans: tuple[Span, ...], earliest: float, latest: float) -> list[Span]:
    """The spans that a truck can meet, joined where they overlap. One stays in any case."""
    joined: list[Span] = []
    for opens, closes in spans:
        if joined and opens <= joined[-1][1]:
            joined[-1] = (joined[-1][0], max(joined[-1][1], closes))
        else:
            joined.append((opens, closes))
    within = [(opens, closes) for opens, closes in joined if opens <= latest and closes >= earliest]
    return within or joined[:1]


def _depots(problem: Problem, drawn: dict[tuple[str, str], float]) -> Table:
    depots = DepotData.zeros(len(problem.depots))
    depots["stock"], queues = math.inf, mean_queues(problem)
    for record, depot in zip(depots, problem.depots, strict=True):
        record.first_loading, record.last_loading = loading_span(problem, depot, problem.settings.not_before)
        record.loading = depot.loading_min
        record.bays = bays_of(depot)
        record.queue = queues.get(depot.id, 0.0)
        for number, product in enumerate(problem.products):
            if stock := problem.stock(depot.id, product.name):
                record.stock[number] = (
                    max(stock - drawn.get((depot.id, product.name), 0.0), 0.0) * (1 + 1e-12) + EPSILON
                )
    return depots


def _supplies(problem: Problem, parts: list[Part]) -> Table:
    supplies = np.zeros((len(parts), len(problem.depots)), bool)
    for number, depot in enumerate(problem.depots):
        supplies[:, number] = [problem.may_load(depot.id, part.order) for part in parts]
    return supplies


def _admits(
    problem: Problem, start: Plan, classes: list[VehicleClass], parts: list[Part], orders: Table
) -> Table:
    """Which classes may take each order. A kept order admits its own truck alone, and goes first."""
    admits = np.zeros((len(parts), len(classes)), bool)
    own = {each.truck: number for number, each in enumerate(classes) if each.truck is not None}
    brought = {(c.truck, drop.order) for c in classes for trip in c.held_trips for drop in trip.drops}
    for number, order in enumerate(part.order for part in parts):
        sources = problem.sources(order)
        admits[number] = [each.spec.name in sources for each in classes]
        keeper = start.kept.get(order, "")
        if keeper in own and orders["first_part"][number] == number and (keeper, order) not in brought:
            admits[number] &= np.arange(len(classes)) == own[keeper]
            orders["priority"][number] = 0
    return admits
