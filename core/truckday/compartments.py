"""Loads the model's trips. All but the search's inner loop reach the loader through here."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import groupby

from core.actuals import TripFuel, keeps_books, truck_fuel
from core.backends.jit import optional_entry
from core.model import Drop, Order, Problem, Product, Settings, Trip, Truck, TruckType
from core.model.units import summed
from core.rules import Delivery, deliveries_of
from core.truckday.loading import choose, improve
from core.truckday.loading_score import penalty_of
from core.truckday.tanker import NONE, Load, Tanker, empty_load, tanker_of

MOST_STEPS = 200_000
"""What the search may spend on one load. More is spent here, so what it found to fit is always loaded."""
_IMPROVING_STEPS = 50_000
# Sums of fractions are inexact: 0.1 + 0.2 must fit into 0.3. The search is stricter, the checker less so.
_TOLERANCE = 1e-7

Remains = Iterable[tuple[int, str, float]]
"""What compartments still hold: the number of each, its product and the quantity."""
_Items = Sequence[tuple[int, Order, float]]
"""Each delivery with the index of its stop."""


def make_trip(
    problem: Problem, truck_type: TruckType, deliveries: Iterable[Delivery], aboard: Remains = ()
) -> Trip:
    """Loads the deliveries: validly if that is possible, else so that the checker can name the fault.

    If it can, it uses each compartment of `aboard` for at least as much of the same product, which spares a
    pump-out. The trip has no departure yet.
    """
    merged = (Delivery(*each) for each in summed(deliveries).items())
    stops = groupby((each for each in merged if each.quantity > 0), lambda each: each.order.station)
    items = [(stop, *each) for stop, (_, run) in enumerate(stops) for each in run]
    if not items:
        return Trip((), 0.0)
    drops = _loaded(problem, truck_type, items, aboard)
    if drops is None:
        # The fewer rules it breaks, the plainer the checker's word.
        compartments = tuple(replace(each, part_loads=True) for each in truck_type.compartments)
        plain = replace(truck_type, compartments=compartments, axles=())
        for fixed_order in dict.fromkeys((problem.settings.fixed_order, False)):
            settings = replace(problem.settings, fixed_order=fixed_order, one_group_a_trip=False)
            drops = drops or _loaded(replace(problem, settings=settings), plain, items, ())
    return Trip(drops or _overfilled(problem, truck_type, items), 0.0)


def can_carry(problem: Problem, truck_type: TruckType, product: Product, quantity: float) -> bool:
    """Whether a trip can bring so much of the product to one stop, and nothing else."""
    items = [(0, Order("", product.name), quantity)]
    tanker = tanker_of(problem, truck_type)
    return quantity <= truck_type.most_of(product) + _TOLERANCE and _run(
        tanker, _load(problem, tanker, items, (), {}), 0
    )


def largest_load(problem: Problem, truck_type: TruckType, product: Product) -> float:
    """The most of the product that a trip can bring. Where balance limits that, it is a round figure."""
    if not truck_type.has_balance_rules:
        return truck_type.most_of(product)
    return _largest_load(problem.settings, problem.products, truck_type, product)


@lru_cache(maxsize=4096)
def _largest_load(
    settings: Settings, products: tuple[Product, ...], truck_type: TruckType, product: Product
) -> float:
    problem = Problem(products, (), (), (truck_type,), settings)
    most, step = truck_type.most_of(product), tanker_of(problem, truck_type).step
    # A smaller load may be unsafe where a larger is not, so halving the range would not do.
    sizes = (most, *(round(count * step, 9) for count in range(int(most / step), 0, -1)))
    return next((size for size in sizes if size and can_carry(problem, truck_type, product, size)), 0.0)


def with_fitted_loads(problem: Problem, truck: Truck, only: Sequence[int] | None = None) -> Truck:
    """The truck with better compartments for its valid trips that are not held, or for the indices `only`.

    Where fuel is left from before, compartments that count it come first, for they spare a pump-out.
    """
    truck_type, trips = problem.truck_type[truck.truck_type], list(truck.trips)
    if all(sum(c.takes(product) for c in truck_type.compartments) <= 1 for product in problem.products):
        return truck

    last = {each.compartment: each.product for each in problem.emptied if each.truck == truck.name}

    def fit(index: int, after: Mapping[int, str]) -> None:
        before = [
            (number, product, 0.0) for number, product in (last | _last_products(trips[:index])).items()
        ]
        was, fuel = trips[index], _fuel_at(problem, replace(truck, trips=tuple(trips)), index)
        left = {**fuel.counted, **fuel.pumped_out} if fuel else {}
        remains = [*before, *((number, *content) for number, content in left.items())]
        trips[index] = _fitted(problem, truck_type, was, remains, after)
        # The truck's times have no room for a pump-out that it did not need before.
        if fuel and fuel.counted and not fuel.pumped_out:
            refitted = _fuel_at(problem, replace(truck, trips=tuple(trips)), index)
            trips[index] = was if refitted and refitted.pumped_out else trips[index]

    indices = range(truck.held_trips, len(trips)) if only is None else only
    for index in indices:
        fit(index, {})
    # Backwards, a trip can also make way for the products of those that follow.
    for index in reversed(indices):
        after = _last_products(trips[:index:-1])
        if any(after.get(drop.compartment, drop.product) != drop.product for drop in trips[index].drops):
            fit(index, after)
    return replace(truck, trips=tuple(trips))


def _fuel_at(problem: Problem, truck: Truck, index: int) -> TripFuel | None:
    return truck_fuel(problem, truck).trips[index] if keeps_books(problem, truck) else None


def _last_products(trips: Sequence[Trip]) -> dict[int, str]:
    return {drop.compartment: drop.product for trip in trips for drop in trip.drops}


@optional_entry
def _run(tanker: Tanker, load: Load, improving_steps: int) -> bool:
    """Whether it put a valid loading into `load.best`. If `load.pours` holds one, that is the one to beat."""
    if load.state.pours > 0:
        load.state.best_penalty = penalty_of(tanker, load)
    elif not choose(tanker, load, 2 * MOST_STEPS):
        return False
    improve(tanker, load, improving_steps)
    return load.state.best_pours > 0


def _loaded(
    problem: Problem, truck_type: TruckType, items: _Items, aboard: Remains
) -> tuple[Drop, ...] | None:
    tanker = tanker_of(problem, truck_type)
    load = _load(problem, tanker, items, aboard, {})
    # The first loading that is found will do for a trial, unless it may be a strange one.
    steps = _IMPROVING_STEPS if tanker.balanced or load.state.aboard.any() else 0
    return _drops(tanker, load, items) if _run(tanker, load, steps) else None


def _fitted(
    problem: Problem, truck_type: TruckType, trip: Trip, remains: Remains, after: Mapping[int, str]
) -> Trip:
    stops = [replace(trip, drops=drops) for drops in trip.stops]
    items = [(stop, *each) for stop, part in enumerate(stops) for each in deliveries_of(part)]
    tanker, numbers = tanker_of(problem, truck_type), {item[:2]: n for n, item in enumerate(items)}
    load, turns = _load(problem, tanker, items, remains, after), tanker.number.tolist()
    given = [
        (turns.index(drop.compartment), numbers[stop, drop.order], drop.quantity)
        for stop, part in enumerate(stops)
        for drop in part.drops
    ]
    if not 0 < len(given) <= len(load.pours):
        return trip
    load.state.pours = len(given)
    for pour, values in zip(load.pours, given, strict=False):
        pour.compartment, pour.item, pour.quantity = values
    better = _run(tanker, load, _IMPROVING_STEPS)
    return replace(trip, drops=_drops(tanker, load, items)) if better else trip


def _load(
    problem: Problem, tanker: Tanker, items: _Items, remains: Remains, after: Mapping[int, str]
) -> Load:
    load = empty_load(len(items), _TOLERANCE, [tanker])
    state, products = load.state, {product.name: n for n, product in enumerate(problem.products)}
    state.items, state.stops = len(items), items[-1][0] + 1 if items else 0
    load.items["stop"], load.items["number"] = [stop for stop, _, _ in items], range(len(items))
    load.items["product"] = [products[order.product] for _, order, _ in items]
    load.items["quantity"] = [quantity for _, _, quantity in items]
    before = {number: (products.get(product, NONE), quantity) for number, product, quantity in remains}
    for at, number in enumerate(tanker.number[: tanker.compartments].tolist() if before or after else ()):
        state.before[at], state.aboard[at] = before.get(number, (NONE, 0.0))
        state.after[at] = products.get(after.get(number, ""), NONE)
    return load


def _drops(tanker: Tanker, load: Load, items: _Items) -> tuple[Drop, ...]:
    numbers, turns, drops = load.items["number"].tolist(), tanker.number.tolist(), []
    for at, item, quantity, *_ in load.best[: load.state.best_pours].tolist():
        stop, order, whole = items[numbers[item]]
        if quantity == whole or quantity > _TOLERANCE:
            drops.append((stop, turns[at], order, quantity if quantity == whole else round(quantity, 9)))
    return tuple(Drop(o.station, o.product, number, quantity) for _, number, o, quantity in sorted(drops))


def _overfilled(problem: Problem, truck_type: TruckType, items: _Items) -> tuple[Drop, ...]:
    """Fills the compartments in turn, and puts what finds no room where it most nearly belongs."""
    room = {number: each.capacity for number, each in enumerate(truck_type.compartments, 1)}
    # A lot is what may share compartments: a product with a meter, and an order without.
    lots = [order._replace(station="") if truck_type.metered else order for _, order, _ in items]
    needs = summed((lot, quantity) for lot, (_, _, quantity) in zip(lots, items, strict=True))
    owners: dict[int, Order] = {}
    # Each lot gets one compartment before any gets a second.
    for lot in (*needs, *(lot for lot in needs for _ in room)):
        product = problem.product[lot.product]
        free = [n for n in room if n not in owners and truck_type.compartments[n - 1].takes(product)]
        if free and needs[lot] > _TOLERANCE:
            owners[free[0]] = lot
            needs[lot] -= room[free[0]]
    drops = []
    for lot, (_, order, quantity) in zip(lots, items, strict=True):
        own = sorted(number for number, owner in owners.items() if owner == lot)
        alike = [number for number, owner in owners.items() if owner.product == order.product]
        *others, last = own or alike[-1:] or [max(room.keys() - owners.keys() or room)]
        for number in (*(n for n in others if room[n] > _TOLERANCE), last):
            taken = quantity if number == last or quantity <= room[number] + _TOLERANCE else room[number]
            drops += [Drop(*order, number, taken)] if taken else []
            quantity, room[number] = quantity - taken, room[number] - taken
    stops = {order: stop for stop, order, _ in items}
    return tuple(sorted(drops, key=lambda drop: (stops[drop.order], drop.compartment)))
