"""Invented networks of stations with tanks, for the replay."""

import math
from dataclasses import dataclass

import numpy as np

from core.model import Compartment, Depot, Problem, Product, Settings, Station, Tank, TruckType

PRODUCTS = (
    Product("Petrol", density=0.74),
    Product("Premium", density=0.75),
    Product("Diesel", density=0.84),
)
SHARES = (0.5, 0.2, 0.3)  # of a station's sales
SIZES = np.array([5, 10, 15, 20, 25, 30, 40, 50]) * 1000.0  # of a tank's shell
HOURS = ((360.0, 780.0), (420.0, 1200.0), (720.0, 1260.0), (1260.0, 540.0))
SEMI, RIGID = (8000.0, 7000.0, 7000.0, 5000.0, 5000.0), (6000.0, 5000.0, 4000.0, 3000.0)


@dataclass(frozen=True)
class Recipe:
    stations: int
    radius_km: float
    days_held: float
    """How many days' sales a typical tank holds."""
    metered: bool
    with_hours: float
    """The share of the stations that receive only at some hours."""


RECIPES = {
    "town": Recipe(30, 25.0, 7.0, metered=True, with_hours=0.5),
    "country": Recipe(40, 90.0, 10.0, metered=True, with_hours=0.1),
    "small-tanks": Recipe(50, 45.0, 5.0, metered=False, with_hours=0.3),
    "large": Recipe(120, 60.0, 8.0, metered=False, with_hours=0.3),
}


def network(recipe: Recipe, rng: np.random.Generator) -> Problem:
    """Each tank's Daily sales is its true usual sales, and its stock is anywhere in its cycle."""
    towns = rng.uniform(-1, 1, (max(3, recipe.stations // 8), 2)) * recipe.radius_km / math.sqrt(2)
    stations, tanks = [], []
    for number in range(1, recipe.stations + 1):
        x, y = rng.choice(towns) + rng.normal(0, recipe.radius_km / 8, 2)
        opens, closes = HOURS[rng.integers(len(HOURS))] if rng.random() < recipe.with_hours else (0, math.inf)
        station = Station(
            f"{number:03}",
            (float(x), float(y)),
            opens=opens,
            closes=closes,
            service_min=20.0,
            trucks_allowed=("Rigid", "Hired") if rng.random() < 0.15 else None,
        )
        stations.append(station)
        turnover = 7000 * rng.lognormal(0, 0.45)
        for product, share in zip(PRODUCTS, SHARES, strict=True):
            if product is PRODUCTS[0] or rng.random() < 0.8:
                daily = min(turnover * share * rng.lognormal(0, 0.3), 9000)
                wanted = daily * max(4.5, recipe.days_held * rng.lognormal(0, 0.25))
                shell = float(SIZES[min(np.searchsorted(SIZES, wanted), len(SIZES) - 1)])
                stock = rng.uniform(0.1 * shell + 1.5 * daily, 0.9 * shell)
                tanks.append(Tank(station.id, product.name, 0.9 * shell, stock, 0.1 * shell, 0.0, daily))

    def truck_type(
        name: str, sizes: tuple[float, ...], count: int | None, fixed: float, km: float
    ) -> TruckType:
        return TruckType(
            name,
            50.0,
            tuple(map(Compartment, sizes)),
            "Depot",
            "Depot",
            available=count,
            fixed_cost=fixed,
            cost_per_km=km,
            max_trips=3,
            max_shift_min=660.0,
            metered=recipe.metered,
        )

    # Enough trucks of our own for an average day, so that an uneven week needs hired ones.
    volume = sum(tank.daily_sales or 0 for tank in tanks) / (2.6 if recipe.radius_km < 50 else 1.9)
    return Problem(
        PRODUCTS,
        tuple(stations),
        (Depot("Depot", (0.0, 0.0), 300.0, 1380.0, 30.0),),
        (
            truck_type("Semi", SEMI, math.ceil(0.8 * volume / sum(SEMI)), 850.0, 6.0),
            truck_type("Rigid", RIGID, math.ceil(0.35 * volume / sum(RIGID)), 600.0, 4.5),
            truck_type("Hired", RIGID, None, 1300.0, 5.5),
        ),
        Settings(unit="L", road_factor=1.25, unloading_rate=600.0, smallest_drop=1000.0),
        tanks=tuple(tanks),
    )
