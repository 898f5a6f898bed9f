"""Plans written out by hand, and a seeded day that uses most of the rules."""

import random
from dataclasses import replace

from core.dispatching import dispatch
from core.editing import NewTruck, Onto, Pick, RefusedError, move, tray_orders
from core.model import Depot, Order, Plan, Problem, Product, Settings, Station, Unserved, verbatim
from core.rules import Delivery
from core.truckday import make_trip
from tests.builders import truck_type


def order(text):
    """ "AP" is station A's order of product P."""
    return Order(*text)


def pick(orders, truck=None, trip=0):
    return Pick(tuple(map(order, orders.split())), truck, trip)


def plan_of(problem, kind=None, **trucks):
    """`T1="AP BP | AQ"` is a truck with two trips. What is on no truck is unserved."""
    kind = problem.truck_type[kind] if kind else problem.truck_types[0]

    def trip(text):
        return make_trip(problem, kind, [Delivery(o, problem.orders[o]) for o in map(order, text.split())])

    plan = Plan(tuple(dispatch(problem, n, kind, list(map(trip, t.split("|")))) for n, t in trucks.items()))
    left = (
        Unserved(*entry.order, entry.quantity, verbatim("No room.")) for entry in tray_orders(problem, plan)
    )
    return Plan(plan.trucks, tuple(left))


def spelled(plan):
    """The opposite of `plan_of`."""
    return {
        truck.name: " | ".join(
            " ".join(dict.fromkeys(drop.station + drop.product for drop in trip.drops))
            for trip in truck.trips
        )
        for truck in plan.trucks
    }


def square_day(**fields):
    """Depot D and stations A, B and C on the corners of a 10 km square. Each orders 4 of P, and A 3 of Q."""
    kind = truck_type(*fields.pop("compartments", (10, 10, 10)), **{"max_trips": 2, **fields.pop("kind", {})})
    stations = (
        Station("A", (0.0, 10.0), {"P": 4, "Q": 3}, name="Ash Lane"),
        Station("B", (10.0, 10.0), {"P": 4}, **fields.pop("at_b", {})),
        Station("C", (10.0, 0.0), {"P": 4}),
    )
    products = fields.pop("products", (Product("P", density=0.75), Product("Q", density=0.8)))
    return Problem(products, stations, (Depot("D", (0.0, 0.0), 300, loading_min=30),), (kind,), **fields)


def random_day(seed, count):
    chance = random.Random(seed)
    products = (Product("P", 200, 0.75), Product("Q", 120, 0.8), Product("R"))
    stations = tuple(
        Station(
            f"S{number}",
            (chance.uniform(-30, 30), chance.uniform(-30, 30)),
            {product.name: chance.randint(1, 8) for product in chance.sample(products, chance.randint(1, 2))},
            **chance.choice([{}, {"opens": 480, "closes": 720}, {"opens": 780, "closes": 420}]),
            service_min=10,
        )
        for number in range(count)
    )
    kinds = (
        truck_type(9, 6, (5, "R"), 4, name="Semi", available=2, max_trips=3, max_shift_min=600),
        truck_type(5, 5, 4, name="Rigid", max_trips=2, metered=False, max_weight=12),
    )
    depots = (Depot("D", (0.0, 0.0), 300, 1380, 30),)
    return Problem(products, stations, depots, kinds, Settings(fixed_order=seed % 2 == 0))


def plan_by_hand(problem):
    """Each order onto the first truck that takes it with no rule broken."""
    tanks = (Unserved(*each, 6, verbatim("Low.")) for each in problem.tank if each not in problem.orders)
    plan = Plan(unserved=(*plan_of(problem).unserved, *tanks))
    for wanted in [entry.order for entry in plan.unserved]:
        for target in (*(Onto(truck.name) for truck in plan.trucks), NewTruck()):
            try:
                outcome = move(problem, plan, Pick((wanted,)), target)
            except RefusedError:
                continue
            if not outcome.broken:
                plan = outcome.plan
                break
    return plan


def reordered(problem, **orders):
    """`AP=6` sets an order's quantity. 0 cancels it."""
    stations = (
        replace(s, orders={**s.orders, **{name[1]: q for name, q in orders.items() if name[0] == s.id}})
        for s in problem.stations
    )
    return replace(problem, stations=tuple(stations))
