"""Finds the cheapest allowed position for one order.

Cost is looked at first, then the tests that take constant time; a walk along the route comes last.
"""

import math

from core.backends.jit import inlined, kernel
from core.search.evaluation.loading import can_load
from core.search.evaluation.penalties import overfill_penalty
from core.search.evaluation.timing import hours_allow, is_on_time, on_time, refresh_hours
from core.search.state.records import (
    AT_DEPOT,
    NONE,
    Node,
    Position,
    SearchData,
    Solution,
    TripState,
    TruckState,
    Work,
)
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
def find_position(data: SearchData, solution: Solution, work: Work, order: int, limit: float) -> bool:
    """Whether there is a position that costs less than `limit`; if so, `found` is the cheapest."""
    found = work.scratch.found
    found.cost = found.runner_up = work.scratch.bound = limit
    settled = False
    if data.rules.orders > FEW_ORDERS and not work.params.lnsh:
        _try_beside_neighbours(data, solution, work, order)
        settled = work.scratch.bound < data.orders[order].reach
    if not settled:
        _try_every_trip(data, solution, work, order)
        if not (work.params.lnsh and found.cost < limit):
            try_new_trips(data, solution, work, order)
            try_new_trucks(data, solution, work, order)
    return bool(found.cost < limit)


@kernel
def take_position(data: SearchData, solution: Solution, found: Position, order: int) -> None:
    before = found.after
    if before == NONE:
        truck = open_truck(solution, found.vehicle_class) if found.truck == NONE else found.truck
        before = start_of(data, open_trip(data, solution, truck, found.after_trip))
    insert_after(data, solution, order, before)


@inlined
def loading_penalty(data: SearchData, solution: Solution, work: Work, order: int, trip: TripState) -> float:
    """What the trip charges for the order wherever it goes: the price of overfill, or infinity."""
    node, vehicle_class = solution.nodes[order], data.classes[trip.vehicle_class]
    over = trip.load[node.product] + node.quantity - vehicle_class.room[node.product]
    if trip.size == 0 or not data.admits[order, trip.vehicle_class]:
        return math.inf
    if trip.weight + node.quantity * data.orders[order].density > vehicle_class.max_weight:
        return math.inf
    if not vehicle_class.dedicated:
        return math.inf if over > 0 or trip.volume + node.quantity > vehicle_class.volume else 0.0
    return float(min(over, node.quantity) * overfill_penalty(work, trip, node.product)) if over > 0 else 0.0


@inlined
def _detour(data: SearchData, a: Node, place: int, b: Node) -> float:
    # One row of the table stays in the processor's cache; a column does not.
    into = data.km[place, a.place] if data.rules.symmetric else data.km[a.place, place]
    return float(into + data.km[place, b.place] - a.leg)


@inlined
def _try_beside_neighbours(data: SearchData, solution: Solution, work: Work, order: int) -> None:
    nodes, node = solution.nodes, solution.nodes[order]
    row = data.rules.orders + order if data.rules.ranked else order
    for column in range(1, min(NEIGHBOURS, data.near.shape[1])):
        other = data.near[row, column]
        b = nodes[other]
        if b.trip < 0:
            continue
        trip = solution.trips[b.trip]
        penalty = loading_penalty(data, solution, work, order, trip)
        work.stats.effort += 2
        if penalty >= work.scratch.bound:
            continue
        vehicle_class, a, c = data.classes[trip.vehicle_class], nodes[b.prev], nodes[b.next]
        rank = vehicle_class.rank[node.product]
        cost = penalty + vehicle_class.cost_per_km * _detour(data, a, node.place, b)
        if cost < work.scratch.bound and rank <= b.rank and (a.rank <= rank or a.rank == AT_DEPOT):
            _consider(data, solution, work, order, b.prev, cost)
        cost = penalty + vehicle_class.cost_per_km * _detour(data, b, node.place, c)
        if cost < work.scratch.bound and b.rank <= rank <= c.rank:
            _consider(data, solution, work, order, other, cost)


@inlined
def _try_every_trip(data: SearchData, solution: Solution, work: Work, order: int) -> None:
    """Trips with room go first: the best of them rules out most of those that would overfill."""
    node, slots = solution.nodes[order], solution.totals[0].trip_slots
    most_over = -1.0
    for _ in range(2):
        for begin in range(0, slots, len(work.scratch.shortlist)):
            # Listed without a branch, which the processor could not predict.
            count = 0
            for index in range(begin, min(slots, begin + len(work.scratch.shortlist))):
                trip = solution.trips[index]
                over = (
                    trip.load[node.product]
                    + node.quantity
                    - data.classes[trip.vehicle_class].room[node.product]
                )
                work.scratch.shortlist[count] = index
                count += int(
                    over <= 0 if most_over < 0 else (over > 0) & (min(over, node.quantity) < most_over)
                )
            for position in range(count):
                _try_trip(data, solution, work, order, work.scratch.shortlist[position])
        work.stats.effort += slots // 3
        if work.params.overfill_penalty[node.product] == math.inf:
            return
        most_over = max(work.scratch.bound / work.params.overfill_penalty[node.product], 0.0)


@inlined
def _try_trip(data: SearchData, solution: Solution, work: Work, order: int, index: int) -> None:
    nodes, place, trip = solution.nodes, solution.nodes[order].place, solution.trips[index]
    penalty = loading_penalty(data, solution, work, order, trip)
    if penalty >= work.scratch.bound:
        return
    vehicle_class = data.classes[trip.vehicle_class]
    rank, steps = vehicle_class.rank[nodes[order].product], 3
    before = nodes[_first_from_rank(data, trip, index, rank)].prev
    a = nodes[before]
    while True:
        b = nodes[a.next]
        cost = penalty + vehicle_class.cost_per_km * _detour(data, a, place, b)
        if cost - work.scratch.noise < work.scratch.bound:
            _consider(data, solution, work, order, before, cost)
        steps += 1
        if b.rank != rank:
            break
        before, a = a.next, b
    work.stats.effort += steps


@inlined
def _first_from_rank(data: SearchData, trip: TripState, index: int, rank: int) -> int:
    for later in range(rank, data.rules.products):
        if trip.first[later] != NONE:
            return int(trip.first[later])
    return start_of(data, index) + 1


@inlined
def _consider(data: SearchData, solution: Solution, work: Work, order: int, before: int, cost: float) -> None:
    if work.scratch.noise > 0:
        cost += work.scratch.noise * (2 * uniform(work) - 1)
    if cost >= work.scratch.bound or (work.scratch.found.after == before and cost == work.scratch.found.cost):
        return
    if uniform(work) < work.params.blink:
        return
    # The paper's model seldom needs more than this, so the call below is seldom made.
    trip = solution.trips[solution.nodes[before].trip]
    vehicle_class, truck = data.classes[trip.vehicle_class], solution.trucks[trip.truck]
    added = (
        added_minutes(data, solution, vehicle_class, before, order, solution.nodes[before].next)
        if data.rules.timed
        else 0.0
    )
    if (vehicle_class.dedicated and truck.busy + added <= vehicle_class.safe_day) or fits_after(
        data, solution, work, order, before
    ):
        _note(work, cost, before, NONE, NONE, NONE)


@inlined
def _note(work: Work, cost: float, after: int, truck: int, after_trip: int, vehicle_class: int) -> None:
    found = work.scratch.found
    if cost < found.cost:
        found.runner_up, found.cost = found.cost, cost
        found.after, found.truck, found.after_trip, found.vehicle_class = (
            after,
            truck,
            after_trip,
            vehicle_class,
        )
    else:
        found.runner_up = cost
    work.scratch.bound = found.runner_up if work.scratch.wants_runner_up else found.cost


@kernel
def fits_after(data: SearchData, solution: Solution, work: Work, order: int, before: int) -> bool:
    """The rules that depend on the position: loading and time."""
    a = solution.nodes[before]
    after, trip = a.next, solution.trips[a.trip]
    vehicle_class, truck = data.classes[trip.vehicle_class], solution.trucks[trip.truck]
    added = added_minutes(data, solution, vehicle_class, before, order, after) if data.rules.timed else 0.0
    work.stats.effort += 6
    if truck.busy + added > vehicle_class.longest_day:
        return False
    if data.rules.has_hours:
        if truck.stale:
            refresh_hours(data, solution, work, truck)
        if not hours_allow(data, solution, vehicle_class, before, order):
            return False
    # The walks read forward links only, so two of them stand for the whole insertion.
    a.next, solution.nodes[order].next = order, after
    fits = vehicle_class.dedicated or can_load(data, solution, work, a.trip, vehicle_class)
    fits = fits and on_time(data, solution, work, truck, added)
    a.next = after
    return bool(fits)


@inlined
def _alone_on_spare_trip(data: SearchData, solution: Solution, order: int) -> int:
    spare = len(solution.trips) - 1
    solution.nodes[start_of(data, spare)].next, solution.nodes[order].next = order, start_of(data, spare) + 1
    solution.trips[spare].next = NONE
    return spare


@inlined
def carries_alone(data: SearchData, solution: Solution, order: int, vehicle_class: int) -> bool:
    node = solution.nodes[order]
    return bool(
        data.admits[order, vehicle_class]
        and node.quantity <= data.classes[vehicle_class].room[node.product]
        and node.quantity * data.orders[order].density <= data.classes[vehicle_class].max_weight
    )


@kernel
def try_new_trips(data: SearchData, solution: Solution, work: Work, order: int) -> None:
    if not data.rules.several_trips:
        return
    place, km = solution.nodes[order].place, data.km
    for index in range(solution.totals[0].truck_slots):
        truck = solution.trucks[index]
        vehicle_class = data.classes[truck.vehicle_class]
        work.stats.effort += 1
        if not (
            0 < truck.trips < vehicle_class.max_trips
            and carries_alone(data, solution, order, truck.vehicle_class)
        ):
            continue
        if (
            truck.busy
            + vehicle_class.loading
            + drive_minutes(data, vehicle_class, vehicle_class.start, place)
            > vehicle_class.longest_day
        ):
            continue
        after_trip, following = NONE, truck.first
        while True:
            added = km[vehicle_class.start, place] + km[place, vehicle_class.start]
            if following == NONE:
                last = solution.nodes[solution.nodes[start_of(data, after_trip) + 1].prev].place
                added += (
                    km[last, vehicle_class.start]
                    - km[last, vehicle_class.end]
                    + km[place, vehicle_class.end]
                    - km[place, vehicle_class.start]
                )
            cost = added * vehicle_class.cost_per_km
            worth_trying = cost < work.scratch.bound and uniform(work) >= 10 * work.params.blink
            if worth_trying and _trip_fits(data, solution, work, order, truck, after_trip, following):
                _note(work, cost, NONE, index, after_trip, NONE)
            if following == NONE:
                break
            after_trip, following = following, solution.trips[following].next


@inlined
def _trip_fits(
    data: SearchData,
    solution: Solution,
    work: Work,
    order: int,
    truck: TruckState,
    after_trip: int,
    following: int,
) -> bool:
    spare, vehicle_class = _alone_on_spare_trip(data, solution, order), data.classes[truck.vehicle_class]
    solution.trips[spare].next = following
    if after_trip == NONE:
        return is_on_time(data, solution, work, spare, vehicle_class)
    solution.trips[after_trip].next = spare
    fits = is_on_time(data, solution, work, truck.first, vehicle_class)
    solution.trips[after_trip].next = following
    return fits


@inlined
def try_new_trucks(data: SearchData, solution: Solution, work: Work, order: int) -> None:
    for vehicle_class in range(len(data.classes)):
        if data.classes[vehicle_class].fixed_cost < work.scratch.bound:
            try_new_truck(data, solution, work, order, vehicle_class)


@kernel
def try_new_truck(data: SearchData, solution: Solution, work: Work, order: int, index: int) -> None:
    vehicle_class, place = data.classes[index], solution.nodes[order].place
    cost = vehicle_class.fixed_cost + vehicle_class.cost_per_km * (
        data.km[vehicle_class.start, place] + data.km[place, vehicle_class.end]
    )
    work.stats.effort += 4
    if (
        cost < work.scratch.bound
        and solution.in_use[index] < vehicle_class.available
        and solution.totals[0].fixed_cost + vehicle_class.fixed_cost <= work.params.fixed_budget
        and serves_alone(data, solution, work, order, index)
    ):
        _note(work, cost, NONE, NONE, NONE, index)


@inlined
def serves_alone(data: SearchData, solution: Solution, work: Work, order: int, vehicle_class: int) -> bool:
    if not carries_alone(data, solution, order, vehicle_class):
        return False
    return is_on_time(
        data, solution, work, _alone_on_spare_trip(data, solution, order), data.classes[vehicle_class]
    )
