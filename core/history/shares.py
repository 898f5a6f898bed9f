"""Each stop's fair share of its trip: its Shapley value.

That is what the stop adds to the trip, averaged over every order in which the stops could have joined it.
Sharing by quantity instead would make a near station on a far trip look dear.
"""

import math
from collections.abc import Callable, Sequence
from itertools import combinations

from core.model import Problem, TruckType
from core.model.distances import leg_km, leg_minutes
from core.rules import TripTimes


def stop_shares(problem: Problem, truck_type: TruckType, trip: TripTimes) -> list[float]:
    """They add up to 1. A stop that was not driven to has none."""
    per_min = truck_type.cost_per_hour / 60
    # A truck that costs nothing to drive still has a fixed cost, which is then shared by distance.
    per_km = truck_type.cost_per_km or float(not per_min)

    def leg(origin: str, target: str) -> float:
        km, minutes = leg_km(problem, origin, target), leg_minutes(problem, origin, target, truck_type)
        return per_km * km + per_min * minutes

    made = [stop for stop in trip.stops if not stop.skipped]
    driving = shapley_values([trip.depot, *(stop.station for stop in made), trip.back_at], leg)
    own = (problem.settings.cost_per_stop + per_min * (stop.leave - stop.unload_from) for stop in made)
    values = map(sum, zip(driving, own, strict=True))
    return proportions([0.0 if stop.skipped else max(0.0, next(values)) for stop in trip.stops])


def shapley_values(route: Sequence[str], leg: Callable[[str, str], float]) -> list[float]:
    """Of the places between the route's ends, where any set of them is driven in the route's order.

    A leg is driven if its ends are in the set and no place between them is. The Shapley value of that
    has a closed form, so no sets need be listed.
    """
    last = len(route) - 1
    values = [0.0] * len(route)
    for i, j in combinations(range(len(route)), 2):
        ends, between = (i > 0) + (j < last), j - i - 1
        if ends:
            # The chance that one given end joins last of the ends, and before all the places between.
            chance = 1 / (between + 1) if ends == 1 else 1 / ((between + 1) * (between + 2))
            part = leg(route[i], route[j]) * chance
            values[i] += part
            values[j] += part
            for k in range(i + 1, j):
                values[k] -= part * ends / between
    return values[1:last]


def proportions(weights: Sequence[float]) -> list[float]:
    """Equal ones if the weights add up to nothing, or to no number because a leg has no road."""
    total = sum(weights)
    return [weight / total if 0 < total < math.inf else 1 / len(weights) for weight in weights]
