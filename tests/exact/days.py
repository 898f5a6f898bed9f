"""Random days of the paper's model, and their optimum by trying everything."""

import math
import random
from functools import cache
from itertools import combinations, permutations

import numpy as np

from core.dispatching import dispatch
from core.model import Depot, Matrix, Plan, Problem, Product, Station
from core.rules import Delivery, check_truck
from core.truckday import make_trip
from tests.builders import truck_type


def paper_day(seed, stations, *, transit_min=240.0, scale=1.0):
    """The recipe of the paper's Table 1."""
    rng, names = random.Random(seed), ("P", "Q", "R")
    places = [(rng.uniform(-40, 40), rng.uniform(-40, 40)) for _ in range(stations)]
    return Problem(
        products=tuple(Product(name, transit_min) for name in names),
        stations=tuple(
            Station(f"S{n}", at, {name: scale * rng.randint(0, 4) for name in names})
            for n, at in enumerate(places)
        ),
        depots=(Depot("D", (0.0, 0.0)),),
        truck_types=(truck_type(*((6 * scale, name) for name in names), speed_kmh=50.0),),
    )


def awkward_day(seed, orders=6):
    """Mixes what could make a bound wrong. It may have no plan that serves every order."""
    rng = random.Random(seed)
    names = ["P", "Q", "R"][: rng.randint(1, 3)]
    spots = [(rng.uniform(-30, 30), rng.uniform(-30, 30)) for _ in range(rng.randint(2, orders + 2))]
    ids = [f"S{n}" for n in range(rng.randint(math.ceil(orders / len(names)), orders))]
    size = rng.choice([0.1, 1.0, 3517.3])
    quantity = rng.choice(
        [lambda: rng.randint(1, 4), lambda: rng.uniform(0.5, 5), lambda: rng.choice([0.001, 0.002, 3, 5.999])]
    )
    wanted = {order: size * quantity() for order in rng.sample([(s, p) for s in ids for p in names], orders)}
    service = rng.choice([0.0, 0.0, 10.0])
    compartments = [
        (size * part, name)
        for name in rng.sample(names, len(names))
        for part in rng.choice([[6], [9], [2, 4]])
    ]
    kind = truck_type(
        *compartments,
        end=rng.choice(["D", "Yard"]),
        fixed_cost=rng.choice([0.0, 20.0, 100.0, 1e6]),
        cost_per_km=rng.choice([1.0, 1.0, 1.0, 0.0, 0.003]),
        available=rng.choice([None, None, 2, 3]),
    )
    places = ["D", "Yard", *ids]
    roads = rng.choice(["straight", "straight", "one-way", "some missing"])

    def position():
        return None if roads == "some missing" else rng.choice(spots)

    def matrix():
        cells = [
            [rng.choice([math.nan, rng.uniform(0, 20), rng.uniform(0, 70)]) for _ in places] for _ in places
        ]
        return Matrix(tuple(places), np.array(cells))

    return Problem(
        products=tuple(Product(name, rng.choice([math.inf, 45.0, 60.0, 90.0])) for name in names),
        stations=tuple(
            Station(s, position(), {p: wanted.get((s, p), 0.0) for p in names}, service_min=service)
            for s in ids
        ),
        depots=(Depot("D", position(), opens=300.0, loading_min=20.0), Depot("Yard", position())),
        truck_types=(kind,),
        distances=None if roads == "straight" else matrix(),
        times=matrix() if rng.random() < 0.3 else None,
    )


def truck_for(problem, orders, name="T"):
    kind = problem.truck_types[0]
    trip = make_trip(problem, kind, [Delivery(order, problem.orders[order]) for order in orders])
    return dispatch(problem, name, kind, [trip])


def plan_of(problem, routes):
    return Plan(tuple(truck_for(problem, route, f"T {n}") for n, route in enumerate(routes)))


def truck_each(problem):
    return plan_of(problem, [[order] for order in problem.orders])


def brute_force(problem):
    """The least cost and a poor valid plan, or None. It knows the rules only through the checker."""
    kind = problem.truck_types[0]
    turn = [compartment.product for compartment in kind.compartments].index
    routes = {}
    for size in range(1, len(problem.orders) + 1):
        for served in combinations(problem.orders, size):
            for route in permutations(served):
                if sorted(route, key=lambda order: turn(order.product)) == list(route):
                    times, broken = check_truck(problem, truck_for(problem, route))
                    if not broken:
                        routes.setdefault(frozenset(served), []).append((times.cost, route))

    @cache
    def cover(left, trucks, pick):
        if not left:
            return 0.0, ()
        ways = [
            (pick(options)[0] + rest[0], (pick(options)[1], *rest[1]))
            for served, options in routes.items()
            if trucks
            and min(left) in served
            and served <= left
            and (rest := cover(left - served, trucks - 1, pick))
        ]
        return pick(ways, default=None)

    best, worst = (cover(frozenset(problem.orders), kind.available or 99, pick) for pick in (min, max))
    return best and (best[0], plan_of(problem, worst[1]))
