"""Why an order is unserved. A specific reason is given only where it is proven."""

import math
from collections.abc import Mapping
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from core.model import Message, Order, Problem, TruckType, Unserved, message
from core.model.clock import clock_text
from core.model.distances import given_table, km_table, leg_minutes
from core.rules.timetable import SLACK_MIN


def explain_unserved(problem: Problem, left: Mapping[Order, float]) -> tuple[Unserved, ...]:
    """Gives each quantity that a search left over its reason."""
    reach = _Reach(problem)
    return tuple(
        Unserved(*order, quantity, _proven(problem, reach, order) or _no_room(problem, order))
        for order, quantity in left.items()
    )


class _Reach:
    """The quickest drives from the depots. With a matrix, the way past other stations may be quicker."""

    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        self._places = list(problem.place)
        self._quickest: dict[tuple[str, float], dict[str, float]] = {}

    def minutes(self, kind: TruckType, station: str) -> float:
        problem = self._problem
        if problem.distances is None and problem.times is None:
            return leg_minutes(problem, kind.start, station, kind)
        if (key := (kind.start, kind.speed_kmh)) not in self._quickest:
            self._quickest[key] = dict(zip(self._places, self._from_start(kind).tolist(), strict=True))
        return self._quickest[key][station]

    @cached_property
    def _tables(self) -> tuple[NDArray[np.float64], NDArray[np.float64] | None]:
        times = self._problem.times
        return km_table(self._problem, self._places), given_table(times, self._places) if times else None

    def _from_start(self, kind: TruckType) -> NDArray[np.float64]:
        """Dijkstra's method on the full table."""
        km, given = self._tables
        best, settled = np.full(len(km), np.inf), np.zeros(len(km), bool)
        best[self._places.index(kind.start)] = 0.0
        for _ in self._places:
            here = int(np.argmin(np.where(settled, np.inf, best)))
            settled[here] = True
            legs = 60 * km[here] / kind.speed_kmh
            if given is not None:
                legs = np.where(np.isnan(given[here]) | np.isinf(legs), legs, given[here])
            np.minimum(best, best[here] + legs, out=best)
        return best


def _proven(problem: Problem, reach: _Reach, order: Order) -> Message | None:
    station, product = problem.station[order.station], problem.product[order.product]
    kinds = problem.admitted_types(order)
    if not kinds:
        return message(
            "No available truck that the station admits may carry {product}.", product=product.name
        )
    drives = [reach.minutes(kind, station.id) for kind in kinds]
    if math.isinf(min(drives)):
        return message("No known road leads to the station. Give its coordinates or its distances.")
    if min(drives) > product.max_transit_min + SLACK_MIN:
        return message(
            "Out of reach: the quickest drive takes {drive} min; "
            "the transit limit of {product} is {limit} min.",
            drive=math.ceil(min(drives)),
            product=product.name,
            limit=float(product.max_transit_min),
        )
    depots = (problem.depot[kind.start] for kind in kinds)
    arrival = min(
        depot.opens + depot.loading_min + drive for depot, drive in zip(depots, drives, strict=True)
    )
    if arrival > (closes := station.hours[-1][1]) + SLACK_MIN:
        return message(
            "The station closes at {closes}, and no truck can arrive before {arrival}.",
            closes=clock_text(math.floor(closes)),
            arrival=clock_text(math.ceil(arrival)),
        )
    return None


def _no_room(problem: Problem, order: Order) -> Message:
    kinds = [kind for kind in problem.truck_types if kind.available != 0]
    if any(kind.available is None for kind in problem.admitted_types(order)):
        return message(
            "The search found no trip that could take it, although trucks are left. "
            "Check the receiving hours, the depot's hours, the shift and the distances."
        )
    product = problem.product[order.product]
    limited = [(kind, kind.available * kind.max_trips) for kind in kinds if kind.available]
    return message(
        "The search found no room. Ordered: {ordered} in all, {of_product} of it {product}. With every trip "
        "full, the trucks of limited number carry {room} in all, and at most {product_room} of {product}.",
        ordered=sum(problem.orders.values()),
        of_product=sum(q for o, q in problem.orders.items() if o.product == product.name),
        product=product.name,
        room=float(sum(trips * sum(c.capacity for c in kind.compartments) for kind, trips in limited)),
        product_room=float(round(sum(trips * kind.most_of(product) for kind, trips in limited), 1)),
    )
