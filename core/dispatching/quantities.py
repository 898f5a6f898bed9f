"""The last word on quantities: an order that goes in part gets all it can, and short stock is shared."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import NamedTuple

from core.dispatching.draft import PlanDraft
from core.model import Order, Truck, Unserved
from core.rules import SLACK_QUANTITY, Delivery, deliveries_of
from core.truckday.tanker import tanker_of

# Where the even shares do not fit the trucks, these parts of the way to them are tried.
_WAYS_TO_EVEN = (1.0, 0.5, 0.25)


class _Visit(NamedTuple):
    """One order on one open trip."""

    truck: str
    trip_index: int
    order: Order
    depot: str
    step: float
    """A round quantity on this truck."""


def top_up_parts(draft: PlanDraft) -> tuple[Unserved, ...]:
    """Adds what is unserved of an order to the parts of it that go. Returns what is still unserved."""
    problem, unserved = draft.problem, {entry.order: entry for entry in draft.plan.unserved}
    if not (problem.settings.part_deliveries and unserved):
        return draft.plan.unserved
    for visit, size in sorted(
        _visits(draft), key=lambda each: problem.station[each[0].order.station].priority
    ):
        if visit.order not in problem.orders or not (entry := unserved.get(visit.order)):
            continue
        added, most = 0.0, min(entry.quantity, draft.stock_left(visit.depot, visit.order.product))
        trial = most
        while trial > added + SLACK_QUANTITY:
            if _resize(draft, {visit: round(size + trial, 9)}, at_any_cost=True):
                added = trial
            else:
                most = trial
            trial = math.floor((added + most) / 2 / visit.step) * visit.step
        unserved[visit.order] = replace(entry, quantity=round(entry.quantity - added, 9))
    return tuple(entry for entry in unserved.values() if entry.quantity > 0)


def even_out_ranges(draft: PlanDraft) -> None:
    """Where a depot's stock is used up, like orders get the same share of the way from Min to Max."""
    problem, visits = draft.problem, dict(_visits(draft)) if draft.problem.supply else {}
    calls = Counter(
        d.order for truck in draft.trucks.values() for trip in truck.trips for d in deliveries_of(trip)
    )
    alike: dict[tuple[str, str, int], dict[_Visit, float]] = defaultdict(dict)
    for visit, size in visits.items():
        order, (least, most) = visit.order, problem.range_of(visit.order)
        least = least or problem.settings.smallest_drop
        # A tank that was read has its own say in the quantity.
        if least <= size <= most and least < most and calls[order] == 1 and order not in problem.tank:
            alike[visit.depot, order.product, problem.station[order.station].priority][visit] = size
    for (depot, product, _), sizes in alike.items():
        if len(sizes) > 1 and draft.stock_left(depot, product) < max(visit.step for visit in sizes):
            for way in _WAYS_TO_EVEN:
                if _resize(draft, _nearer_even(draft, sizes, way)):
                    break


def _nearer_even(draft: PlanDraft, sizes: Mapping[_Visit, float], way: float) -> dict[_Visit, float]:
    """Those of the sizes that change. They are round, and add up to the same."""
    problem, wanted = draft.problem, {}
    least = {visit: problem.range_of(visit.order)[0] or problem.settings.smallest_drop for visit in sizes}
    most = {visit: problem.range_of(visit.order)[1] for visit in sizes}
    share = (sum(sizes.values()) - sum(least.values())) / (sum(most.values()) - sum(least.values()))
    for visit, size in sizes.items():
        nearer = size + way * (least[visit] + share * (most[visit] - least[visit]) - size)
        wanted[visit] = max(math.floor(nearer / visit.step + 1e-9) * visit.step or nearer, least[visit])
    # What rounding leaves over goes to those that had most, so that even shares stay as they are.
    over = sum(sizes.values()) - sum(wanted.values())
    for visit in sorted(sizes, key=sizes.__getitem__, reverse=True):
        more = min(over, visit.step, most[visit] - wanted[visit])
        wanted[visit], over = wanted[visit] + more, over - more
    return {v: round(size, 9) for v, size in wanted.items() if abs(size - sizes[v]) > SLACK_QUANTITY}


def _visits(draft: PlanDraft) -> Iterator[tuple[_Visit, float]]:
    for name in draft.free:
        truck, step = draft.trucks[name], float(tanker_of(draft.problem, draft.truck_type(name)).step)
        for index in range(truck.held_trips, len(truck.trips)):
            for order, quantity in deliveries_of(truck.trips[index]):
                yield _Visit(name, index, order, draft.times[name].trips[index].depot, step), quantity


def _resize(draft: PlanDraft, sizes: Mapping[_Visit, float], *, at_any_cost: bool = False) -> bool:
    """Gives the visits these quantities, if their trucks can be loaded and timed with them."""
    trucks: dict[str, Truck] = {}
    for name, index in dict.fromkeys(visit[:2] for visit in sizes):
        truck = trucks.get(name, draft.trucks[name])
        own = {visit.order: size for visit, size in sizes.items() if visit[:2] == (name, index)}
        load = [Delivery(order, own.get(order, size)) for order, size in deliveries_of(truck.trips[index])]
        if not (trip := draft.reloaded(draft.truck_type(name), truck.trips[index], load)):
            return False
        trucks[name] = truck.with_trip(index, trip)
    return not trucks or draft.attempt(trucks, allowance=math.inf, at_any_cost=at_any_cost)
