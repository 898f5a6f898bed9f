"""Which problems are the paper's model, or amount to it."""

import math
from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from core.model import Message, Problem, Product, TruckType, message
from core.rules import SLACK_QUANTITY


class Hold(NamedTuple):
    """The compartments, next to each other, that carry one product."""

    product: Product
    capacity: float
    """With the slack that the checker allows, so that no plan it accepts is overlooked."""


def out_of_reach(problem: Problem) -> Message | None:
    """A sentence that names the first rule which the bound and the exact methods do not cover."""
    rule = next(_rules_outside(problem), None)
    if rule is None:
        return None
    return message("The lower bound and the exact methods do not cover {rule}.", rule=rule)


def types_on_hand(problem: Problem) -> list[TruckType]:
    return [truck_type for truck_type in problem.truck_types if truck_type.available != 0]


def holds_of(problem: Problem, truck_type: TruckType) -> list[Hold]:
    """In unloading order. Products that nobody ordered are left out."""
    ordered = _ordered_products(problem)
    usable = [
        (p, c.capacity + SLACK_QUANTITY) for c in truck_type.compartments for p in ordered if c.takes(p.name)
    ]
    return [Hold(p, sum(room for _, room in run)) for p, run in groupby(usable, lambda pair: pair[0])]


def _ordered_products(problem: Problem) -> list[Product]:
    names = {order.product for order in problem.orders}
    return [product for product in problem.products if product.name in names]


def _rules_outside(problem: Problem) -> Iterator[Message]:
    if not problem.orders:
        return
    truck_types = types_on_hand(problem)
    if len(truck_types) != 1:
        yield message("several truck types") if truck_types else message("a day with no trucks")
        return
    yield from _loading_rules(problem, truck_types[0])
    yield from _time_rules(problem, truck_types[0])
    for order in problem.orders:
        if not problem.admitted_types(order):
            yield message("an order that no truck may bring ({product} for {station})", **order._asdict())
        elif problem.fewest_parts(order) > 1:
            yield message("an order larger than a truck ({product} for {station})", **order._asdict())


def _loading_rules(problem: Problem, truck_type: TruckType) -> Iterator[Message]:
    ordered, holds = _ordered_products(problem), holds_of(problem, truck_type)
    if len(ordered) > 1 and any(compartment.product is None for compartment in truck_type.compartments):
        yield message("compartments that may hold any product")
    if len(ordered) > 1 and not problem.settings.fixed_order:
        yield message("a free unloading order")
    if len({hold.product for hold in holds}) < len(holds):
        yield message("a product in compartments that are not next to each other")
    if not truck_type.metered:
        yield message("trucks without a meter")
    heaviest = sum(
        c.capacity * p.density for c in truck_type.compartments for p in ordered if c.takes(p.name)
    )
    if heaviest > truck_type.max_weight:
        yield message("a weight limit")


def _time_rules(problem: Problem, truck_type: TruckType) -> Iterator[Message]:
    if truck_type.max_trips > 1:
        yield message("several trips per truck")
    if math.isfinite(truck_type.max_shift_min):
        yield message("a shift limit")
    if math.isfinite(problem.depot[truck_type.end].closes):
        yield message("a depot's closing time")
    for station in (problem.station[order.station] for order in problem.orders):
        if station.opens > 0 or math.isfinite(station.closes):
            yield message("receiving hours (at {station})", station=station.id)
    limited = any(math.isfinite(product.max_transit_min) for product in _ordered_products(problem))
    if limited and math.isfinite(problem.settings.unloading_rate):
        yield message("transit limits together with an unloading rate")
