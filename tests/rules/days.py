"""Seeded days that mix all the rules."""

import math
import random
from dataclasses import replace

from core.model import Depot, OrderDetails, Problem, Product, Settings, Station, Supply, Tank
from tests.builders import truck_type

PRODUCTS = (Product("P", 240, 0.75), Product("Q", 180, 0.8), Product("R"))


def mixed_day(seed, count):
    """`count` stations on a coarse grid, so that many ways are equally long."""
    draw = random.Random(seed)

    def maybe(chance, **fields):
        return fields if draw.random() < chance else {}

    def station(number):
        orders = {product.name: draw.randint(1, 9) for product in draw.sample(PRODUCTS, draw.randint(1, 2))}
        name, quantity = next(iter(orders.items()))
        hours = [
            {},
            {"opens": 480, "closes": 720},
            {"opens": 1200, "closes": 420},
            {"opens": 120, "closes": 900},
        ]
        return Station(
            f"S{number}",
            (15.0 * draw.randint(-3, 3), 15.0 * draw.randint(-2, 2)),
            orders,
            service_min=draw.choice([0, 15, 30]),
            priority=draw.choice([1, 2, 2, 2, 3]),
            **draw.choice([*hours, {"opens": 360, "closes": 480, "opens_2": 840, "closes_2": 1020}]),
            **maybe(0.15, largest_truck=15),
            **maybe(0.1, trucks_allowed=("Semi",)),
            **maybe(0.2, supplied_from=(draw.choice("DE"),)),
            **maybe(0.1, ready=540),
            **maybe(0.2, details={name: OrderDetails(quantity / 2, quantity + 2)}),
        )

    paid = maybe(0.5, cost_per_hour=40)
    truck_types = (
        truck_type(9, 6, (5, ("Q", "R")), 4, name="Semi", available=2 + count // 6, max_trips=3, **paid),
        truck_type(
            5, 5, 4, name="Rigid", max_trips=3, metered=False, max_weight=12, max_shift_min=660, **paid
        ),
    )
    extras = (
        maybe(0.6, loads_at=("D", "E")),
        maybe(0.6, start="Y", end="Y", loads_at=("D", "E")) | maybe(0.3, earliest_start=400, latest_end=1200),
    )
    depots = (
        Depot(
            "D", (0.0, 0.0), 300, draw.choice([1380, math.inf, 240]), 30, **maybe(0.6, bays=1 + count // 15)
        ),
        Depot("E", (30.0, 15.0), 360, 1020, 20, **maybe(0.5, bays=1)),
        Depot("Y", (-15.0, 0.0), 240),
    )
    settings = Settings(
        fixed_order=draw.random() < 0.6,
        one_truck_at_station=draw.random() < 0.6,
        **maybe(0.5, unloading_rate=0.5),
        **maybe(0.3, not_before=420),
        **maybe(0.3, margin_min=20),
        **maybe(0.5, cost_per_stop=5),
        **maybe(0.3, smallest_drop=2),
        **maybe(0.6, max_driving_min=120, break_min=30, stops_count_as_breaks=draw.random() < 0.4),
    )
    stations = tuple(map(station, range(count)))
    return Problem(
        PRODUCTS,
        stations,
        depots,
        tuple(replace(each, **extra) for each, extra in zip(truck_types, extras, strict=True)),
        settings,
        **maybe(0.5, supply=(Supply("E", "P", 1.5 * count), Supply("E", "Q"))),
        **maybe(0.3, tanks=tuple(Tank(s.id, "R", 12, 8, 1, daily_sales=9) for s in stations[::3])),
    )
