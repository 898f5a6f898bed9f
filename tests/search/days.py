"""Seeded days: some that mix every rule, and some of the paper's kind."""

import math
import random
from dataclasses import replace
from itertools import pairwise

import numpy as np

from core.model import (
    Axle,
    Compartment,
    Depot,
    Matrix,
    OrderDetails,
    Problem,
    Product,
    Settings,
    Station,
    Supply,
    Tank,
    Traffic,
    TruckType,
)
from tests.builders import truck_type


def paper_day(seed, stations, room=30, transit=480.0):
    draw = random.Random(seed)
    return Problem(
        tuple(Product(name, transit) for name in "PQR"),
        tuple(
            Station(
                f"S{n}",
                (draw.uniform(-40, 40), draw.uniform(-40, 40)),
                {p: draw.uniform(1, 9) for p in "PQR"},
            )
            for n in range(stations)
        ),
        (Depot("D", (0.0, 0.0)),),
        (truck_type(*((room, name) for name in "PQR"), fixed_cost=200.0),),
    )


def mixed_day(seed, orders, oversize=True):
    draw = random.Random(seed)

    def maybe(value, otherwise=math.inf, share=0.35):
        return value if draw.random() < share else otherwise

    def spot():
        return (float(draw.randint(-6, 6) * 5), float(draw.randint(-6, 6) * 5))

    names, unit = "PQR"[: draw.randint(1, 3)], draw.choice([1.0, 0.1, 500.0])
    products = tuple(Product(n, maybe(draw.uniform(40, 160)), draw.choice([1.0, 0.75])) for n in names)
    depots = tuple(
        Depot(n, spot(), maybe(60.0, 0.0), maybe(draw.choice([30.0, 500.0, 900.0])), maybe(20.0, 0.0))
        for n in "DE"[: draw.randint(1, 2)]
    )
    kinds = []
    for name in "TU"[: draw.randint(1, 2)]:
        reserved, start = draw.choice([0.0, 0.4, 1.0]), draw.choice(depots).id
        compartments = tuple(
            Compartment(draw.randint(2, 9) * unit, maybe(draw.choice(names), None, reserved))
            for _ in range(draw.randint(1, 5))
        )
        kinds.append(
            TruckType(
                name,
                draw.choice([40.0, 60.0]),
                compartments,
                start,
                maybe(draw.choice(depots).id, start),
                available=maybe(draw.randint(0, max(2, orders // 4)), None, 0.5),
                fixed_cost=draw.choice([0.0, 50.0, 200.0]),
                cost_per_km=draw.choice([1.0, 1.5, 3.0]),
                max_trips=maybe(draw.randint(2, 3), 1),
                max_shift_min=maybe(draw.uniform(150, 400)),
                max_weight=maybe(draw.randint(6, 20) * unit),
                metered=draw.random() < 0.7,
            )
        )
    stations = []
    while (left := orders - sum(len(s.orders) for s in stations)) > 0:
        opens = draw.uniform(0, 300)
        hours = maybe(
            draw.choice([(opens, opens + draw.uniform(20, 200)), (opens + 150, opens / 2)]), (0.0, math.inf)
        )
        wanted = draw.sample(names, draw.randint(1, min(left, len(names))))
        stations.append(
            Station(
                f"S{len(stations)}",
                spot(),
                {p: maybe(draw.randint(10, 40), draw.randint(1, 7), 0.1) * unit for p in wanted},
                opens=hours[0],
                closes=hours[1],
                service_min=maybe(10.0, 0.0),
                trucks_allowed=maybe((draw.choice(kinds).name,), None, 0.2),
                priority=draw.randint(1, 3),
            )
        )
    settings = Settings(draw.random() < 0.65, "", maybe(1.3, 1.0), maybe(unit / 2))
    problem = Problem(products, tuple(stations), depots, tuple(kinds), settings)
    problem = replace(problem, distances=maybe(_matrix(problem, seed), None, 0.2))
    problem = replace(problem, times=maybe(_matrix(problem, seed + 1), None, 0.15))
    return problem if oversize else _without_oversize(problem)


def depot_rules_day(seed, orders, oversize=True):
    """A `mixed_day` with bays, breaks, stock and paid time drawn on top. Its quantities are fixed."""
    problem, draw = mixed_day(seed, orders, oversize), random.Random(-seed)

    def maybe(share, **fields):
        return fields if draw.random() < share else {}

    def some(names):
        return tuple(draw.sample(names, draw.randint(1, len(names))))

    depots, products = list(problem.depot), list(problem.product)
    unit = sum(problem.orders.values()) / len(problem.orders)

    def station(before):
        second = draw.uniform(300, 600)
        return replace(
            before,
            **maybe(0.25 * (before.opens < before.closes < 300), opens_2=second, closes_2=second + 90),
            **maybe(0.1, largest_truck=draw.choice(problem.truck_types).volume),
            **maybe(0.15, supplied_from=some(depots)),
            **maybe(0.15, ready=draw.uniform(0, 200)),
        )

    def truck(before):
        listed = (replace(c, **maybe(0.15, product=some(products))) for c in before.compartments)
        return replace(
            before,
            **maybe(oversize, compartments=tuple(listed)),
            **maybe(0.5, loads_at=some(depots)),
            **maybe(0.5, cost_per_hour=draw.choice([20.0, 90.0])),
            **maybe(0.15, earliest_start=draw.uniform(0, 120)),
            **maybe(0.15, latest_end=draw.uniform(300, 800)),
        )

    settings = replace(
        problem.settings,
        **maybe(0.15, not_before=draw.uniform(0, 90)),
        **maybe(0.25, margin_min=15.0),
        **maybe(0.35, cost_per_stop=draw.choice([5.0, 60.0])),
        **maybe(0.4, one_truck_at_station=True),
        **maybe(
            0.4,
            max_driving_min=draw.uniform(40, 150),
            break_min=25.0,
            stops_count_as_breaks=draw.random() < 0.3,
        ),
    )
    stocks = (
        Supply(depots[0], name, **maybe(0.6, stock=draw.uniform(0.5, orders) * unit))
        for name in some(products)
    )
    return replace(
        problem,
        stations=tuple(map(station, problem.stations)),
        depots=tuple(
            replace(d, **maybe(0.5, bays=draw.randint(1, 1 + orders // 15), loading_min=30.0))
            for d in problem.depots
        ),
        truck_types=tuple(map(truck, problem.truck_types)),
        settings=settings,
        **maybe(0.3, supply=tuple(stocks)),
    )


def chosen_quantities_day(seed, orders):
    """A `depot_rules_day` in which some orders are ranges, and some have given way to tanks."""
    problem, draw = depot_rules_day(seed, orders), random.Random(seed + 0.5)
    stations, tanks = [], []
    for station in problem.stations:
        typed, details = dict(station.orders), {}
        for name, quantity in station.orders.items():
            if (style := draw.random()) < 0.3:
                details[name] = OrderDetails(
                    quantity * draw.choice([0, 0.5, 1]), quantity * draw.choice([1, 1.3, 3])
                )
            elif style < 0.8:
                size, today = 3 * quantity, draw.choice(["auto"] * 8 + ["deliver", "skip"])
                sales = size * draw.choice([0.05, 0.3, 0.6, 1.5])
                tanks.append(
                    Tank(station.id, name, size, size * draw.random(), daily_sales=sales, today=today)
                )
                if style < 0.75:
                    del typed[name]
        stations.append(replace(station, orders=typed, details=details))
    settings = replace(problem.settings, smallest_drop=draw.choice([0, 0.5]) * min(problem.orders.values()))
    return replace(problem, stations=tuple(stations), tanks=tuple(tanks), settings=settings)


def traffic_day(seed, orders, oversize=True):
    """A `depot_rules_day` with traffic, promised times and a limit on the day's driving."""
    problem, draw = depot_rules_day(seed, orders, oversize), random.Random(seed + 0.75)
    changes = sorted(draw.sample(range(0, 720, 15), 5))
    traffic = tuple(Traffic(*hours, draw.choice([0.4, 0.7, 1.0, 1.3])) for hours in pairwise(changes))
    stations = (
        replace(
            s, details={p: OrderDetails(by=draw.uniform(60, 500)) for p in s.orders if draw.random() < 0.2}
        )
        for s in problem.stations
    )
    return replace(
        problem,
        traffic=traffic * (draw.random() < 0.8),
        stations=tuple(stations),
        settings=replace(problem.settings, daily_driving_min=draw.choice([150.0, 300.0, math.inf])),
    )


def varying_day(seed, orders):
    problem, draw = traffic_day(seed, orders), random.Random(seed)
    chance = {"variation": draw.choice([0.1, 0.3]), "on_time": draw.choice([0.8, 0.95])}
    return replace(problem, settings=replace(problem.settings, **chance))


def balanced_day(seed, orders, oversize=True, make_day=depot_rules_day):
    """A day with axles, part loads and groups drawn on top."""
    problem, draw = make_day(seed, orders, oversize), random.Random(seed + 0.25)

    def truck(before):
        count, volume = len(before.compartments), before.volume
        rear = [0.1 + 1.2 * (n + 0.5) / count for n in range(count)][:: draw.choice([1, -1])]
        axles = (
            Axle(
                "F",
                volume / 3,
                tuple(1 - s for s in rear),
                volume * draw.uniform(0.5, 0.9),
                draw.choice([0, 0.3]),
            ),
            Axle("R", volume / 3, tuple(rear), volume * draw.uniform(0.8, 1.2)),
        )
        compartments = (
            replace(c, part_loads=draw.random() < 0.7, product="Petrol" if draw.random() < 0.1 else c.product)
            for c in before.compartments
        )
        return replace(before, compartments=tuple(compartments), axles=axles * (draw.random() < 0.7))

    groups = ["Petrol", draw.choice(["Petrol", "Diesel"]), draw.choice(["", "Diesel"])]
    return replace(
        problem,
        products=tuple(
            replace(each, group=group) for each, group in zip(problem.products, groups, strict=False)
        ),
        truck_types=tuple(map(truck, problem.truck_types)),
        settings=replace(problem.settings, one_group_a_trip=draw.random() < 0.3),
    )


def part_deliveries_day(seed, orders):
    """Half of these days are balanced, and half have quantities to choose."""

    def make_day(seed, orders, _=True):
        return (chosen_quantities_day if seed % 2 else depot_rules_day)(seed, orders)

    problem = balanced_day(seed, orders, make_day=make_day) if seed % 4 < 2 else make_day(seed, orders)
    smallest = random.Random(seed).choice([0, 0.5, 2]) * min(problem.orders.values(), default=0.0)
    return replace(problem, settings=replace(problem.settings, part_deliveries=True, smallest_drop=smallest))


def _matrix(problem, seed):
    """Different by direction, with blanks, and with short cuts past other places."""
    draw, size = np.random.default_rng(seed), len(problem.place)
    cells = draw.uniform(10, 60, (size, size))
    cells[draw.random((size, size)) < 0.3] = np.nan
    return Matrix(tuple(problem.place), cells)


def _without_oversize(problem):
    cut = {order: quantity / problem.fewest_parts(order) for order, quantity in problem.orders.items()}
    stations = (replace(s, orders={p: cut[s.id, p] for p in s.orders}) for s in problem.stations)
    return replace(problem, stations=tuple(stations))
