"""Which problems each method understands.

A method lists the fields of the model that it knows, and declines a problem with any other off its default.
So a new rule costs a bound or a proof until someone has thought about it, and never gives a false one.
"""

import math
from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from core.model import Message, Problem, Product, TruckType, message
from core.model.fields import fields_in_use, named
from core.rules import SLACK_QUANTITY

_FORECAST_FIELDS = named(
    Problem="sales", Sales="stock", Settings="holiday_sales holiday_from holiday_until extra_cover"
)
"""These matter to tanks alone, and every method declines a day with tanks."""
_CALENDAR_FIELDS = named(Problem="calendar", CalendarEntry="until place closed sales_factor product")

PAPER_FIELDS = _FORECAST_FIELDS | named(
    Problem="settings geographic distances times",
    Matrix="from_map",
    Settings="fixed_order road_factor past_depot unloading_rate smallest_drop on_time part_deliveries",
    Product="max_transit_min density group",
    Station="position orders opens closes service_min trucks_allowed priority largest_truck details",
    Depot="position opens closes loading_min",
    Compartment="product",
    TruckType="available fixed_cost cost_per_km max_trips max_shift_min max_weight metered",
)
"""The exact methods model these, or `out_of_reach` tests that they change nothing."""

TRIP_BOUND_FIELDS = PAPER_FIELDS | named(
    Problem="supply traffic",
    Supply="stock",
    Settings="margin_min cost_per_stop",
    Station="opens_2 closes_2 supplied_from ready",
    OrderDetails="supplied_from",
    TruckType="loads_at cost_per_hour earliest_start latest_end",
)
"""The bound for depot days models these. In traffic it drives every leg at the best hour."""
RELAXED_FIELDS = _CALENDAR_FIELDS | named(
    Problem="aboard",
    Depot="bays",
    OrderDetails="by",
    Settings="not_before one_truck_at_station max_driving_min break_min stops_count_as_breaks "
    "daily_driving_min variation one_group_a_trip pump_out_min",
)
"""It ignores these. They only forbid plans or make a truck wait."""

_RULE_OF_FIELD = {
    name: rule
    for rule, names in (
        (message("quantities that VRPUS chooses"), named(OrderDetails="minimum maximum")),
        (message("tanks"), named(Problem="tanks", Tank="reserve read_at daily_sales today")),
        (
            message("a choice of depots, or their stock"),
            named(
                Problem="supply",
                Supply="stock",
                Station="supplied_from",
                OrderDetails="supplied_from",
                TruckType="loads_at",
            ),
        ),
        (
            message("limits on axles or part loads"),
            named(TruckType="axles", Axle="max_load least_share", Compartment="part_loads"),
        ),
        (message("a calendar"), _CALENDAR_FIELDS),
        (message("one group a trip"), named(Settings="one_group_a_trip")),
        (message("trucks that wait for each other"), named(Depot="bays", Settings="one_truck_at_station")),
        (message("a cost per hour or stop"), named(TruckType="cost_per_hour", Settings="cost_per_stop")),
        (message("traffic, or times that vary"), named(Problem="traffic", Settings="variation")),
        (message("drivers' breaks"), named(Settings="max_driving_min break_min stops_count_as_breaks")),
        (
            message("limits on the time of day"),
            named(
                Station="opens_2 closes_2 ready",
                TruckType="earliest_start latest_end",
                OrderDetails="by",
                Settings="not_before margin_min daily_driving_min",
            ),
        ),
    )
    for name in names
}


class Section(NamedTuple):
    """The compartments, next to each other, that carry one product."""

    product: Product
    capacity: float
    """With the slack that the checker allows, so that no plan it accepts is overlooked."""


def out_of_reach(problem: Problem) -> Message | None:
    """A sentence that names the first rule which the exact methods do not cover."""
    rule = next(_rules_outside(problem), None)
    return rule and message("The exact methods do not cover {rule}.", rule=rule)


def why_no_bound(problem: Problem) -> Message | None:
    """A sentence that names the first rule for which no lower bound is known."""
    rule = next(unknown_fields(problem, TRIP_BOUND_FIELDS | RELAXED_FIELDS), None)
    return rule and message("There is no lower bound for a day with {rule}.", rule=rule)


def unknown_fields(problem: Problem, known: frozenset[str]) -> Iterator[Message]:
    """The rules behind the fields that are in use and not `known`."""
    for name in sorted(fields_in_use(problem) - known):
        yield _RULE_OF_FIELD.get(name) or message("the setting {name}", name=name)


def types_on_hand(problem: Problem) -> list[TruckType]:
    return [truck_type for truck_type in problem.truck_types if truck_type.available != 0]


def sections_of(problem: Problem, truck_type: TruckType) -> list[Section]:
    """In unloading order. Products that nobody ordered are left out."""
    ordered = _ordered_products(problem)
    usable = [
        (p, c.capacity + SLACK_QUANTITY) for c in truck_type.compartments for p in ordered if c.takes(p)
    ]
    return [Section(p, sum(room for _, room in run)) for p, run in groupby(usable, lambda pair: pair[0])]


def _ordered_products(problem: Problem) -> list[Product]:
    names = {order.product for order in problem.orders}
    return [product for product in problem.products if product.name in names]


def _rules_outside(problem: Problem) -> Iterator[Message]:
    if not problem.orders:
        return
    yield from unknown_fields(problem, PAPER_FIELDS)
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
    ordered, sections = _ordered_products(problem), sections_of(problem, truck_type)
    if len(ordered) > 1 and any(compartment.product is None for compartment in truck_type.compartments):
        yield message("compartments that may hold any product")
    if any(sum(c.takes(product) for product in ordered) > 1 for c in truck_type.compartments):
        yield message("compartments that may hold several products")
    if len(ordered) > 1 and not problem.settings.fixed_order:
        yield message("a free unloading order")
    if len({section.product for section in sections}) < len(sections):
        yield message("a product in compartments that are not next to each other")
    if not truck_type.metered:
        yield message("trucks without a meter")
    heaviest = sum(c.capacity * p.density for c in truck_type.compartments for p in ordered if c.takes(p))
    if heaviest > truck_type.max_weight:
        yield message("a weight limit")


def _time_rules(problem: Problem, truck_type: TruckType) -> Iterator[Message]:
    if truck_type.max_trips > 1:
        yield message("several trips per truck")
    if math.isfinite(truck_type.max_shift_min):
        yield message("a shift limit")
    if any(math.isfinite(problem.depot[depot].closes) for depot in (truck_type.start, truck_type.end)):
        yield message("a depot's closing time")
    for station in (problem.station[order.station] for order in problem.orders):
        if station.opens > 0 or math.isfinite(station.closes):
            yield message("receiving hours (at {station})", station=station.id)
    limited = any(math.isfinite(product.max_transit_min) for product in _ordered_products(problem))
    if limited and math.isfinite(problem.settings.unloading_rate):
        yield message("transit limits together with an unloading rate")
