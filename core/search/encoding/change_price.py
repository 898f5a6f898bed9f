"""What an update pays for departing from the plan that has been given out."""

import math
from collections import defaultdict
from dataclasses import dataclass, field
from itertools import groupby

from core.model import Order, Plan
from core.rules import deliveries_of
from core.search.encoding.deliveries import Part
from core.search.encoding.vehicle_classes import UNLIMITED, VehicleClass
from core.search.state.data import NONE, SearchData

_EXCESS = 1e4  # A move beyond the limit costs so many times the usual price.


@dataclass(frozen=True)
class ChangePrice:
    """The default is an update that may change anything but the quantities that were chosen."""

    plan: Plan = field(default_factory=Plan)
    move: float = 0.0
    """For each order that goes to another truck or trip."""
    sheet: float = 0.0
    """For each truck whose day changes."""
    most_moved: int = UNLIMITED
    """More orders move only in order to serve more."""
    given_up: frozenset[Order] = frozenset()
    """These orders were unserved before the day changed, and are no reason to move another."""


def encode_price(
    data: SearchData, price: ChangePrice, classes: list[VehicleClass], parts: list[Part]
) -> None:
    """Gives each order its seat in the old plan. Of a split order, the part nearest in size gets it."""
    rules, own = data.rules, {each.truck: number for number, each in enumerate(classes)}
    rules.priced = bool(price.plan.trucks)
    rules.mixed_fleet |= rules.priced  # The short cuts for like trucks know no prices.
    rules.move_price, rules.sheet_price = price.move, price.sheet
    rules.most_moved, rules.excess_price = price.most_moved, _EXCESS * price.move
    data.orders["seat_class"] = NONE
    unseated: dict[Order, list[int]] = defaultdict(list)
    for number, part in enumerate(parts):
        unseated[part.order] += [number] if part.quantity else []
    for truck in (truck for truck in price.plan.trucks if truck.name in own):
        kept = []
        for trip_index, trip in enumerate(truck.trips[truck.held_trips :]):
            stops = groupby(deliveries_of(trip), lambda delivery: delivery.order.station)
            for stop, (order, quantity) in ((n, each) for n, (_, run) in enumerate(stops) for each in run):
                sizes = ((abs(parts[number].quantity - quantity), number) for number in unseated[order])
                difference, number = min(sizes, default=(math.inf, NONE))
                kept.append(difference < 1e-6)
                if number != NONE:
                    unseated[order].remove(number)
                    seat = data.orders[number]
                    seat.seat_class, seat.seat_trip, seat.seat_stop = own[truck.name], trip_index, stop
        data.classes[own[truck.name]].seats = len(kept) if all(kept) else NONE
