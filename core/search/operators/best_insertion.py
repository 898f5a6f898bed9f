"""Finds the cheapest allowed position for one order.

Cost is looked at first, then the tests that take constant time; a walk along the route comes last.
"""

import math

from core.backends.jit import Record, inlined, kernel
from core.search.evaluation.loading import can_load
from core.search.evaluation.penalties import overfill_price
from core.search.evaluation.timing import hours_allow, keeps_times, on_time, refresh_hours
from core.search.state.records import AT_DEPOT, NONE, Day, Routes
from core.search.state.rng import uniform
from core.search.state.routes import (
    added_minutes,
    drive_minutes,
    insert_after,
    open_trip,
    open_truck,
    start_of,
)

# With fewer orders than this, looking at every trip is as quick as looking around the neighbours.
FEW_ORDERS = 400
NEIGHBOURS = 21


@kernel
def find_position(day: Day, routes: Routes, work: Record, order: int, limit: float) -> bool:
    """Whether there is a position that costs less than `limit`; if so, `work.found` is the cheapest."""
    found = work.found
    found.cost = found.runner_up = work.bound = limit
    settled = False
    if day.rules.orders > FEW_ORDERS and not work.as_in_paper:
        _try_beside_neighbours(day, routes, work, order)
        settled = work.bound < day.orders[order].reach
    if not settled:
        _try_every_trip(day, routes, work, order)
        if not (work.as_in_paper and found.cost < limit):
            try_new_trips(day, routes, work, order)
            try_new_trucks(day, routes, work, order)
    return bool(found.cost < limit)


@kernel
def take_position(day: Day, routes: Routes, found: Record, order: int) -> None:
    before = found.after
    if before == NONE:
        truck = open_truck(routes, found.kind) if found.truck == NONE else found.truck
        before = start_of(day, open_trip(day, routes, truck, found.after_trip))
    insert_after(day, routes, order, before)


@inlined
def boarding_cost(day: Day, routes: Routes, work: Record, order: int, trip: Record) -> float:
    """What the trip charges for the order wherever it goes: the price of overfill, or infinity."""
    node, kind = routes.nodes[order], day.kinds[trip.kind]
    over = trip.load[node.product] + node.quantity - kind.room[node.product]
    if trip.size == 0 or not day.admits[order, trip.kind]:
        return math.inf
    if trip.weight + node.quantity * day.orders[order].density > kind.max_weight:
        return math.inf
    if not kind.dedicated:
        return math.inf if over > 0 or trip.volume + node.quantity > kind.volume else 0.0
    return float(min(over, node.quantity) * overfill_price(work, trip, node.product)) if over > 0 else 0.0


@inlined
def _detour(day: Day, a: Record, place: int, b: Record) -> float:
    # One row of the table stays in the processor's cache; a column does not.
    into = day.km[place, a.place] if day.rules.symmetric else day.km[a.place, place]
    return float(into + day.km[place, b.place] - a.leg)


@inlined
def _try_beside_neighbours(day: Day, routes: Routes, work: Record, order: int) -> None:
    nodes, node = routes.nodes, routes.nodes[order]
    row = day.rules.orders + order if day.rules.ranked else order
    for column in range(1, min(NEIGHBOURS, day.near.shape[1])):
        other = day.near[row, column]
        b = nodes[other]
        if b.trip < 0:
            continue
        trip = routes.trips[b.trip]
        charge = boarding_cost(day, routes, work, order, trip)
        work.effort += 2
        if charge >= work.bound:
            continue
        kind, a, c = day.kinds[trip.kind], nodes[b.prev], nodes[b.next]
        rank = kind.rank[node.product]
        cost = charge + kind.cost_per_km * _detour(day, a, node.place, b)
        if cost < work.bound and rank <= b.rank and (a.rank <= rank or a.rank == AT_DEPOT):
            _consider(day, routes, work, order, b.prev, cost)
        cost = charge + kind.cost_per_km * _detour(day, b, node.place, c)
        if cost < work.bound and b.rank <= rank <= c.rank:
            _consider(day, routes, work, order, other, cost)


@inlined
def _try_every_trip(day: Day, routes: Routes, work: Record, order: int) -> None:
    """Trips with room go first: the best of them rules out most of those that would overfill."""
    node, slots = routes.nodes[order], routes.totals[0].trip_slots
    most_over = -1.0
    for _ in range(2):
        for begin in range(0, slots, len(work.shortlist)):
            # Listed without a branch, which the processor could not predict.
            count = 0
            for index in range(begin, min(slots, begin + len(work.shortlist))):
                trip = routes.trips[index]
                over = trip.load[node.product] + node.quantity - day.kinds[trip.kind].room[node.product]
                work.shortlist[count] = index
                count += int(
                    over <= 0 if most_over < 0 else (over > 0) & (min(over, node.quantity) < most_over)
                )
            for position in range(count):
                _try_trip(day, routes, work, order, work.shortlist[position])
        work.effort += slots // 3
        if work.overfill_price[node.product] == math.inf:
            return
        most_over = max(work.bound / work.overfill_price[node.product], 0.0)


@inlined
def _try_trip(day: Day, routes: Routes, work: Record, order: int, index: int) -> None:
    nodes, place, trip = routes.nodes, routes.nodes[order].place, routes.trips[index]
    charge = boarding_cost(day, routes, work, order, trip)
    if charge >= work.bound:
        return
    kind = day.kinds[trip.kind]
    rank, steps = kind.rank[nodes[order].product], 3
    before = nodes[_first_from_rank(day, trip, index, rank)].prev
    a = nodes[before]
    while True:
        b = nodes[a.next]
        cost = charge + kind.cost_per_km * _detour(day, a, place, b)
        if cost - work.noise < work.bound:
            _consider(day, routes, work, order, before, cost)
        steps += 1
        if b.rank != rank:
            break
        before, a = a.next, b
    work.effort += steps


@inlined
def _first_from_rank(day: Day, trip: Record, index: int, rank: int) -> int:
    for later in range(rank, day.rules.products):
        if trip.first[later] != NONE:
            return int(trip.first[later])
    return start_of(day, index) + 1


@inlined
def _consider(day: Day, routes: Routes, work: Record, order: int, before: int, cost: float) -> None:
    if work.noise > 0:
        cost += work.noise * (2 * uniform(work) - 1)
    if cost >= work.bound or (work.found.after == before and cost == work.found.cost):
        return
    if uniform(work) < work.blink:
        return
    # The paper's model seldom needs more than this, so the call below is seldom made.
    trip = routes.trips[routes.nodes[before].trip]
    kind, truck = day.kinds[trip.kind], routes.trucks[trip.truck]
    added = (
        added_minutes(day, routes, kind, before, order, routes.nodes[before].next) if day.rules.timed else 0.0
    )
    if (kind.dedicated and truck.busy + added <= kind.safe_day) or fits_after(
        day, routes, work, order, before
    ):
        _note(work, cost, before, NONE, NONE, NONE)


@inlined
def _note(work: Record, cost: float, after: int, truck: int, after_trip: int, kind: int) -> None:
    found = work.found
    if cost < found.cost:
        found.runner_up, found.cost = found.cost, cost
        found.after, found.truck, found.after_trip, found.kind = after, truck, after_trip, kind
    else:
        found.runner_up = cost
    work.bound = found.runner_up if work.wants_runner_up else found.cost


@kernel
def fits_after(day: Day, routes: Routes, work: Record, order: int, before: int) -> bool:
    """The rules that depend on the position: loading and time."""
    a = routes.nodes[before]
    after, trip = a.next, routes.trips[a.trip]
    kind, truck = day.kinds[trip.kind], routes.trucks[trip.truck]
    added = added_minutes(day, routes, kind, before, order, after) if day.rules.timed else 0.0
    work.effort += 6
    if truck.busy + added > kind.longest_day:
        return False
    if day.rules.has_hours:
        if truck.stale:
            refresh_hours(day, routes, work, truck)
        if not hours_allow(day, routes, kind, before, order):
            return False
    # The walks read forward links only, so two of them stand for the whole insertion.
    a.next, routes.nodes[order].next = order, after
    fits = kind.dedicated or can_load(day, routes, work, a.trip, kind)
    fits = fits and on_time(day, routes, work, truck, added)
    a.next = after
    return bool(fits)


@inlined
def _alone_on_spare_trip(day: Day, routes: Routes, order: int) -> int:
    spare = len(routes.trips) - 1
    routes.nodes[start_of(day, spare)].next, routes.nodes[order].next = order, start_of(day, spare) + 1
    routes.trips[spare].next = NONE
    return spare


@inlined
def carries_alone(day: Day, routes: Routes, order: int, kind: int) -> bool:
    node = routes.nodes[order]
    return bool(
        day.admits[order, kind]
        and node.quantity <= day.kinds[kind].room[node.product]
        and node.quantity * day.orders[order].density <= day.kinds[kind].max_weight
    )


@kernel
def try_new_trips(day: Day, routes: Routes, work: Record, order: int) -> None:
    if not day.rules.several_trips:
        return
    place, km = routes.nodes[order].place, day.km
    for index in range(routes.totals[0].truck_slots):
        truck = routes.trucks[index]
        kind = day.kinds[truck.kind]
        work.effort += 1
        if not (0 < truck.trips < kind.max_trips and carries_alone(day, routes, order, truck.kind)):
            continue
        if truck.busy + kind.loading + drive_minutes(day, kind, kind.start, place) > kind.longest_day:
            continue
        after_trip, following = NONE, truck.first
        while True:
            added = km[kind.start, place] + km[place, kind.start]
            if following == NONE:
                last = routes.nodes[routes.nodes[start_of(day, after_trip) + 1].prev].place
                added += (
                    km[last, kind.start] - km[last, kind.end] + km[place, kind.end] - km[place, kind.start]
                )
            cost = added * kind.cost_per_km
            worth_trying = cost < work.bound and uniform(work) >= 10 * work.blink
            if worth_trying and _trip_fits(day, routes, work, order, truck, after_trip, following):
                _note(work, cost, NONE, index, after_trip, NONE)
            if following == NONE:
                break
            after_trip, following = following, routes.trips[following].next


@inlined
def _trip_fits(
    day: Day, routes: Routes, work: Record, order: int, truck: Record, after_trip: int, following: int
) -> bool:
    spare, kind = _alone_on_spare_trip(day, routes, order), day.kinds[truck.kind]
    routes.trips[spare].next = following
    if after_trip == NONE:
        return keeps_times(day, routes, work, spare, kind)
    routes.trips[after_trip].next = spare
    fits = keeps_times(day, routes, work, truck.first, kind)
    routes.trips[after_trip].next = following
    return fits


@inlined
def try_new_trucks(day: Day, routes: Routes, work: Record, order: int) -> None:
    for kind in range(len(day.kinds)):
        if day.kinds[kind].fixed_cost < work.bound:
            try_new_truck(day, routes, work, order, kind)


@kernel
def try_new_truck(day: Day, routes: Routes, work: Record, order: int, index: int) -> None:
    kind, place = day.kinds[index], routes.nodes[order].place
    cost = kind.fixed_cost + kind.cost_per_km * (day.km[kind.start, place] + day.km[place, kind.end])
    work.effort += 4
    if (
        cost < work.bound
        and routes.in_use[index] < kind.available
        and routes.totals[0].fixed_cost + kind.fixed_cost <= work.fixed_budget
        and serves_alone(day, routes, work, order, index)
    ):
        _note(work, cost, NONE, NONE, NONE, index)


@inlined
def serves_alone(day: Day, routes: Routes, work: Record, order: int, kind: int) -> bool:
    if not carries_alone(day, routes, order, kind):
        return False
    return keeps_times(day, routes, work, _alone_on_spare_trip(day, routes, order), day.kinds[kind])
