"""The times that stations were given: how a search is held to them, and which of them a plan breaks."""

import math
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple

from core.actuals import refused
from core.model import Message, Order, Plan, Problem, message
from core.model.clock import clock_text, whole_minutes
from core.rules import SLACK_MIN, SLACK_QUANTITY, check

GRACE_MIN = 15.0
"""A truck that is no later than this has kept its time."""


class Due(NamedTuple):
    """By this time, unloading has started of so much of an order."""

    time: float
    quantity: float


@dataclass(frozen=True)
class BrokenPromise:
    order: Order
    promised: float
    expected: float | None
    """None if the order is now unserved."""
    urgent: bool

    @property
    def text(self) -> Message:
        values = {**self.order._asdict(), "promised": clock_text(whole_minutes(self.promised))}
        if self.expected is None:
            return message("{station} was to get {product} at {promised}, and now gets none.", **values)
        return message(
            "{station} was to get {product} at {promised}, and now gets it at {time}.",
            time=clock_text(whole_minutes(self.expected)),
            **values,
        )


def promises_of(problem: Problem, plan: Plan, old_problem: Problem, old: Plan) -> dict[Order, Due]:
    """What each station was told. An urgent one that was told nothing counts on the old plan."""
    told: dict[Order, list[Due]] = defaultdict(list)
    for promise in plan.promises:
        told[promise.order].append(Due(promise.time, promise.quantity))
    planned = {
        order: due for order, due in _unloadings(old_problem, old).items() if is_urgent(problem, order)
    }
    return {
        order: Due(max(part.time for part in parts), sum(part.quantity for part in parts))
        for order, parts in (planned | told).items()
        if order.station in problem.station
    }


def broken_promises(problem: Problem, plan: Plan, promises: Mapping[Order, Due]) -> tuple[BrokenPromise, ...]:
    """The urgent come first, then those missed by most. A cancelled or refused order breaks none."""
    unloadings, broken = _unloadings(problem, plan), []
    unserved = {entry.order for entry in plan.unserved} - refused(problem, plan).keys()
    for order, (time, quantity) in promises.items():
        expected = None
        for part in sorted(unloadings.get(order, ())):
            if quantity > SLACK_QUANTITY:
                expected, quantity = part.time, quantity - part.quantity
        if order in unserved and expected is None:
            broken.append(BrokenPromise(order, time, None, is_urgent(problem, order)))
        elif expected is not None and expected > time + GRACE_MIN + SLACK_MIN:
            broken.append(BrokenPromise(order, time, expected, is_urgent(problem, order)))
    broken.sort(key=lambda each: (not each.urgent, each.promised - (each.expected or math.inf)))
    return tuple(broken)


def deadlines_of(problem: Problem, plan: Plan, promises: Mapping[Order, Due]) -> dict[Order, float]:
    """The promises that a search can be held to: those for fuel that is not yet loaded."""
    loaded = _unloadings(problem, plan.held_part)
    return {
        order: due.time + GRACE_MIN
        for order, due in promises.items()
        if all(part.time <= due.time + GRACE_MIN for part in loaded.get(order, ()))
        and sum(part.quantity for part in loaded.get(order, ())) < due.quantity - SLACK_QUANTITY
    }


def with_deadlines(problem: Problem, deadlines: Mapping[Order, float]) -> Problem:
    """The problem with these times as the orders' By, where none earlier was typed."""
    stations = dict(problem.station)
    for order, time in deadlines.items():
        station, details = stations[order.station], problem.details_of(order)
        held = replace(details, by=min(details.by, time))
        stations[station.id] = replace(station, details={**station.details, order.product: held})
    return replace(problem, stations=tuple(stations.values())) if deadlines else problem


def is_urgent(problem: Problem, order: Order) -> bool:
    return order.station in problem.station and problem.station[order.station].priority == 1


def _unloadings(problem: Problem, plan: Plan) -> dict[Order, list[Due]]:
    found: dict[Order, list[Due]] = defaultdict(list)
    for stop in check(problem, plan).stops:
        for drop in stop.drops:
            found[drop.order].append(Due(stop.unload_from, drop.quantity))
    return found
