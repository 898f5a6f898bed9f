"""The rules about what an order receives: its quantity, its parts, its tank and its lock."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from core.actuals import shortfalls
from core.model import Order, Plan, Problem, message
from core.model.units import by_order, summed
from core.rules.deliveries import carriers_of
from core.rules.tank_room import into_tanks, is_in_reading, must_fit, room_in_each, room_in_tank
from core.rules.timetable import SLACK_MIN, StopTimes, TruckTimes
from core.rules.truck_rules import SLACK_QUANTITY
from core.rules.violation import Rule, Violation

# The share of a truckload that rounding may add to an order without it needing one more part.
_SLACK_PARTS = 1e-9


class OrderPart(NamedTuple):
    """What an order receives at one stop."""

    quantity: float
    truck_type: str
    frozen: bool


def parts_of(plan: Plan) -> dict[Order, list[OrderPart]]:
    """What each order receives, stop by stop."""
    parts: dict[Order, list[OrderPart]] = {}
    for truck in plan.trucks:
        frozen = truck.frozen_trips
        for index, trip in enumerate(truck.trips):
            for stop in trip.stops:
                totals: dict[str, float] = {}
                for drop in stop:
                    totals[drop.product] = totals.get(drop.product, 0.0) + drop.quantity
                for product, quantity in totals.items():
                    part = OrderPart(quantity, truck.truck_type, index < frozen)
                    parts.setdefault(Order(stop[0].station, product), []).append(part)
    return parts


def order_violations(
    problem: Problem, plan: Plan, parts: Mapping[Order, list[OrderPart]], timetables: Mapping[str, TruckTimes]
) -> Iterator[Violation]:
    unserved = by_order(plan.unserved)
    short = summed((each.order, each.quantity) for each in shortfalls(problem, plan.trucks))
    stops = (s for times in timetables.values() for trip in times.trips if trip.fuel for s in trip.stops)
    arrived = by_order(drop for stop in stops if stop.done for drop in stop.drops)
    for order in {**problem.orders, **parts, **unserved}:
        if order not in problem.tank or order in problem.orders:
            left = unserved.get(order, 0.0)
            yield from _typed_order(problem, order, parts.get(order, ()), left, short[order], arrived[order])
        else:
            yield from _small_drop(problem, order, parts.get(order, ()), math.inf)
    if problem.tanks:
        yield from _tanks(problem, timetables)


def _typed_order(
    problem: Problem, order: Order, parts: Sequence[OrderPart], left: float, short: float, arrived: float
) -> Iterator[Violation]:
    """`short` is how much less than planned it received. A plan may make that good, or leave it.

    What has `arrived` by the facts is never too much, even if the order was lowered afterwards.
    """
    least, most = problem.range_of(order) if order in problem.orders else (0.0, 0.0)
    total, slack = sum([part.quantity for part in parts]) + left, SLACK_QUANTITY * max(1.0, least)
    if least < most:
        yield from _small_drop(problem, order, parts, least or math.inf)
    excused = arrived / (1 - problem.settings.loss_tolerance) if arrived > most + slack else most
    if not least - slack + min(short, 0.0) <= total <= excused + slack + max(short, 0.0):
        text = message(
            "{station} ordered {wanted} of {product}, and the plan accounts for {planned}.",
            wanted=message("{least} to {most}", least=float(least), most=float(most))
            if least < most
            else most,
            planned=float(total),
            **order._asdict(),
        )
        yield Violation(Rule.QUANTITY, text, station=order.station)
    elif problem.settings.part_deliveries:
        open_parts = [part for part in parts if not part.frozen]
        # What a station did not take is no part that the plan chose to leave.
        if len(open_parts) + (left > max(short, 0.0) + slack) > 1 and least == most:
            yield from _small_drop(problem, order, open_parts, math.inf)
    elif (
        not short
        and not _few_enough(problem, order, parts, left)
        # What has left cannot be undone, so an order that was raised gets a further delivery.
        and not _few_enough(problem, order, [part for part in parts if not part.frozen], left)
    ):
        text = message("{product} for {station} is split into more parts than it needs.", **order._asdict())
        yield Violation(Rule.SPLIT, text, station=order.station)


def _few_enough(problem: Problem, order: Order, parts: Sequence[OrderPart], left: float) -> bool:
    """Whether there are no more parts than the smallest of their trucks would need. `left` is one.

    A truck with rules of balance may need one more.
    """
    if (count := len(parts) + (left > 0)) <= 1:
        return True
    truck_types = [each for part in parts if (each := problem.truck_type.get(part.truck_type))]
    loads = [each.most_of(problem.product[order.product]) for each in truck_types]
    count -= any(each.has_balance_rules for each in truck_types)
    if not loads or min(loads) <= 0:
        return True  # The truck that cannot carry it is the fault.
    return count <= math.ceil((sum(part.quantity for part in parts) + left) / min(loads) - _SLACK_PARTS)


def _small_drop(
    problem: Problem, order: Order, parts: Sequence[OrderPart], least: float
) -> Iterator[Violation]:
    smallest = min(problem.settings.smallest_drop, least)
    slack = SLACK_QUANTITY * (max(1.0, least) if least < math.inf else 1.0)
    if parts and (quantity := min(part.quantity for part in parts)) < smallest - slack:
        text = message(
            "{station} gets {quantity} of {product}, and the smallest drop is {smallest}.",
            quantity=quantity,
            smallest=float(smallest),
            **order._asdict(),
        )
        yield Violation(Rule.SMALLEST_DROP, text, station=order.station)


def _tanks(problem: Problem, timetables: Mapping[str, TruckTimes]) -> Iterator[Violation]:
    fills: dict[Order, list[tuple[StopTimes, list[float], str, int]]] = defaultdict(list)
    for name, times in timetables.items():
        for number, stop in ((n, stop) for n, trip in enumerate(times.trips, 1) for stop in trip.stops):
            for order in dict.fromkeys(drop.order for drop in stop.drops):
                if order in problem.tank and stop.unload_from < math.inf:
                    quantities = [drop.quantity for drop in stop.drops if drop.product == order.product]
                    fills[order].append((stop, quantities, name, number))
    for order, visits in fills.items():
        if not must_fit(problem, order, sum(sum(visit[1]) for visit in visits)):
            continue
        got = [0.0] * len(problem.tanks_of[order])
        for stop, quantities, name, number in sorted(visits, key=lambda visit: visit[0].unload_from):
            if is_in_reading(problem, order, stop.unload_from):
                continue
            time = stop.unload_from + SLACK_MIN
            room = room_in_tank(problem, order, time, sum(got))
            rooms = room_in_each(problem, order, time, got)
            poured = list(map(sum, zip(*into_tanks(quantities, rooms, metered=stop.metered), strict=True)))
            got = [before + more for before, more in zip(got, poured, strict=True)]
            if stop.done or (problem.settings.not_before and stop.unload_from < problem.tank[order].read_at):
                continue
            if sum(quantities) > room + SLACK_QUANTITY:
                text = message(
                    "The tank of {product} at {station} has room for {room} by then, not {quantity}.",
                    room=float(max(0, math.floor(room))),
                    quantity=float(sum(quantities)),
                    **order._asdict(),
                )
                yield Violation(Rule.TANK, text, name, number, order.station)
            elif any(more > max(left, 0) + SLACK_QUANTITY for more, left in zip(poured, rooms, strict=True)):
                text = message(
                    "With no meter, each compartment must go whole into one tank. Those of {product} at "
                    "{station} have room for {rooms} by then.",
                    rooms=" + ".join(f"{max(0, math.floor(left)):,}" for left in rooms),
                    **order._asdict(),
                )
                yield Violation(Rule.TANK, text, name, number, order.station)


def lock_violations(plan: Plan) -> Iterator[Violation]:
    carriers = carriers_of(plan.trucks if plan.kept else ())
    unserved = {entry.order for entry in plan.unserved}  # The kept part of a split order may be among them.
    for order, name in plan.kept.items():
        if carriers[order] and name not in carriers[order] and order not in unserved:
            text = message("{product} for {station} is locked to {truck}.", truck=name, **order._asdict())
            yield Violation(Rule.LOCK, text, station=order.station)
