"""The cheapest allowed position for the visit in `work.scratch.visit`.

Distance is looked at first, then the tests that take constant time; a walk along the trip comes last.
"""

import math

from core.backends.jit import inlined, kernel
from core.search.evaluation.changes import visit_price
from core.search.evaluation.day_tasks import itinerary_of
from core.search.evaluation.durations import Change
from core.search.evaluation.feasibility import can_draw
from core.search.evaluation.loading import can_load
from core.search.operators.new_trips import try_new_trips, try_new_trucks
from core.search.operators.trials import least_time_cost, note, trial_cost
from core.search.state.cost import distance_cost, stop_cost
from core.search.state.data import NONE, SearchData
from core.search.state.legs import added_minutes, added_stops, signed, start_of
from core.search.state.records import AT_DEPOT, Node, Solution, TripState
from core.search.state.rng import first_of_sample, uniform
from core.search.state.routes import insert_after
from core.search.state.trucks import open_trip, open_truck
from core.search.state.work import Work
from core.truckday.travel import higher


@kernel
def find_position(data: SearchData, solution: Solution, work: Work, limit: float) -> bool:
    """Whether there is a position that costs less than `limit`; if so, `found` is the cheapest."""
    found, order = work.scratch.found, work.scratch.visit.first
    found.cost = found.runner_up = work.scratch.bound = limit
    settled, phase = False, work.phase
    if phase.neighbours > 0:
        _try_beside_neighbours(data, solution, work, order)
        settled = work.scratch.bound + work.scratch.visit.worth < data.orders[order].reach
    if not settled:
        _try_every_trip(data, solution, work, order)
        if not (phase.lnsh and found.cost < limit):
            try_new_trips(data, solution, work)
            try_new_trucks(data, solution, work)
    return found.cost < limit


@kernel
def take_position(data: SearchData, solution: Solution, work: Work) -> None:
    """Inserts the visit at the position that was found."""
    found, order = work.scratch.found, work.scratch.visit.first
    before, span = found.after, found.span
    if before == NONE:
        truck = open_truck(solution, found.vehicle_class) if found.truck == NONE else found.truck
        before = start_of(data, open_trip(data, solution, truck, found.after_trip, found.depot))
    elif solution.nodes[before].place == solution.nodes[order].place:
        span = solution.nodes[before].span
    for _ in range(work.scratch.visit.count):
        following = signed(solution.nodes[order].next)
        insert_after(data, solution, order, before)
        solution.nodes[order].span = span
        before, order = order, following


@inlined
def loading_penalty(data: SearchData, solution: Solution, work: Work, trip: TripState) -> float:
    """What the visit costs on this trip wherever it goes: the penalty for overfill, or infinity."""
    visit, vehicle_class = work.scratch.visit, data.classes[trip.vehicle_class]
    if trip.size == 0 or trip.weight + visit.weight > vehicle_class.max_weight:
        return math.inf
    if trip.volume + visit.volume > vehicle_class.volume_limit or (visit.count > 1 and vehicle_class.ranked):
        return math.inf
    if trip.size + visit.count > vehicle_class.most_orders:
        return math.inf
    order, penalty = visit.first, 0.0
    for _ in range(visit.count):
        node = solution.nodes[order]
        if not (
            data.admits[order, trip.vehicle_class]
            and can_draw(data, solution, order, trip.depot, node.quantity)
        ):
            return math.inf
        over = trip.load[node.product] + node.quantity - vehicle_class.room[node.product]
        if over > 0:
            penalty += (
                min(over, node.quantity) * work.adaptive.overfill_penalty[node.product]
                if vehicle_class.dedicated
                else math.inf
            )
        order = signed(node.next)
    return penalty


@inlined
def _least_cost(data: SearchData, solution: Solution, work: Work, trip: TripState) -> float:
    """`loading_penalty` and the price of the change, less the most worth that the visit can add."""
    penalty = loading_penalty(data, solution, work, trip)
    if data.rules.priced and penalty < math.inf:
        penalty += visit_price(data, solution, work, signed(trip.vehicle_class), signed(trip.truck))
    return penalty - _most_worth(data, work, trip) if data.rules.flexible else penalty


@inlined
def _most_worth(data: SearchData, work: Work, trip: TripState) -> float:
    room = data.rules.highest_value * data.classes[trip.vehicle_class].volume - trip.worth
    return min(work.scratch.visit.worth, room)


@inlined
def _detour(data: SearchData, a: Node, place: int, b: Node) -> float:
    # One row of the table stays in the processor's cache; a column does not.
    into = data.km[place, a.place] if data.rules.symmetric else data.km[a.place, place]
    return float(into + data.km[place, b.place] - a.leg)


@inlined
def _try_beside_neighbours(data: SearchData, solution: Solution, work: Work, order: int) -> None:
    nodes, node = solution.nodes, solution.nodes[order]
    row = data.rules.orders + order if data.rules.ranked else order
    for column in range(1, min(work.phase.neighbours + 1, data.near.shape[1])):
        other = data.near[row, column]
        b = nodes[other]
        if b.trip < 0 or (nodes[b.next].place == b.place and not data.rules.ranked and data.rules.scheduled):
            continue  # A stop is looked at from its last order.
        trip = solution.trips[b.trip]
        least = _least_cost(data, solution, work, trip)
        work.stats.effort += 2
        if least >= work.scratch.bound:
            continue
        vehicle_class, a, c = data.classes[trip.vehicle_class], nodes[b.prev], nodes[b.next]
        rank, first = vehicle_class.rank[node.product], b
        while a.place == b.place and a.product != AT_DEPOT and data.rules.scheduled and not data.rules.ranked:
            first, a = a, nodes[a.prev]
        cost = least + distance_cost(vehicle_class, _detour(data, a, node.place, first))
        if cost < work.scratch.bound and rank <= first.rank and (a.rank <= rank or a.rank == AT_DEPOT):
            _consider(data, solution, work, first.prev, cost)
        cost = least + distance_cost(vehicle_class, _detour(data, b, node.place, c))
        if cost < work.scratch.bound and b.rank <= rank <= c.rank:
            _consider(data, solution, work, other, cost)


@inlined
def _try_every_trip(data: SearchData, solution: Solution, work: Work, order: int) -> None:
    """Trips with room go first: the best of them rules out most of those that would overfill."""
    node, slots, shortlist = solution.nodes[order], solution.totals[0].trip_slots, work.scratch.shortlist
    most_over, volume, first = -1.0, work.scratch.visit.volume, first_of_sample(work, slots)
    for _ in range(2):
        begin, left = first, work.phase.sample
        while begin < first + slots and left > 0:
            # They are listed without a branch, which the processor could not predict.
            count, end = 0, min(first + slots, begin + len(shortlist))
            for turn in range(begin, end):
                index = turn if turn < slots else turn - slots
                trip = solution.trips[index]
                vehicle_class = data.classes[trip.vehicle_class]
                over = trip.load[node.product] + node.quantity - vehicle_class.room[node.product]
                listed = over <= 0 if most_over < 0 else (over > 0) & (min(over, node.quantity) < most_over)
                shortlist[count] = index
                count += int(listed & (trip.volume + volume <= vehicle_class.volume_limit))
            for position in range(min(count, left)):
                elsewhere = work.scratch.found.cost
                _try_trip(data, solution, work, order, shortlist[position])
                if work.phase.lnsh and work.scratch.wants_runner_up and work.scratch.found.cost < elsewhere:
                    # The paper's regret compares trips, not two positions on one.
                    work.scratch.bound = work.scratch.found.runner_up = elsewhere
            begin, left = end, left - count
        work.stats.effort += (begin - first) // 3
        if work.adaptive.overfill_penalty[node.product] == math.inf:
            return
        most_over = higher(
            (work.scratch.bound + work.scratch.visit.worth) / work.adaptive.overfill_penalty[node.product],
            0.0,
        )


@inlined
def _try_trip(data: SearchData, solution: Solution, work: Work, order: int, index: int) -> None:
    nodes, place, trip = solution.nodes, solution.nodes[order].place, solution.trips[index]
    least = _least_cost(data, solution, work, trip)
    if least >= work.scratch.bound:
        return
    vehicle_class = data.classes[trip.vehicle_class]
    rank, steps = vehicle_class.rank[nodes[order].product], 3
    before = nodes[_first_from_rank(data, trip, index, rank)].prev
    a = nodes[before]
    while True:
        b = nodes[a.next]
        cost = least + distance_cost(vehicle_class, _detour(data, a, place, b))
        if cost - work.scratch.noise < work.scratch.bound:
            _consider(data, solution, work, before, cost)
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
def _consider(data: SearchData, solution: Solution, work: Work, before: int, cost: float) -> None:
    scratch = work.scratch
    if scratch.noise > 0:
        cost += scratch.noise * (2 * uniform(work) - 1)
    if cost >= scratch.bound or (scratch.found.after == before and cost == scratch.found.cost):
        return
    if uniform(work) < work.phase.blink:
        return
    # The paper's model seldom needs more than this, so the call below is seldom made.
    trip = solution.trips[solution.nodes[before].trip]
    gap = (signed(before), signed(solution.nodes[before].next))
    vehicle_class, added = data.classes[trip.vehicle_class], 0.0
    if data.rules.timed:
        added = added_minutes(data, solution, vehicle_class, gap, scratch.visit.first, scratch.visit.volume)
    if vehicle_class.dedicated and solution.trucks[trip.truck].busy + added <= vehicle_class.safe_day:
        note(work, cost, before, 0)
    else:
        try_after(data, solution, work, before, cost, added)


@kernel
def try_after(
    data: SearchData, solution: Solution, work: Work, before: int, cost: float, added: float
) -> None:
    """Applies the rules that depend on the position. `cost` is for distance; `added` is in minutes."""
    a, visit, span = solution.nodes[before], work.scratch.visit, 0
    after, trip, place = a.next, solution.trips[a.trip], solution.nodes[visit.first].place
    vehicle_class = data.classes[trip.vehicle_class]
    work.stats.effort += 3
    if solution.nodes[after].place == place and not vehicle_class.ranked:
        return  # This position is the same as the one at the end of that stop.
    if data.rules.scheduled:
        cost += stop_cost(data, added_stops(data, solution, before, place, after))
        if cost + least_time_cost(data, solution, work, trip.truck, added) >= work.scratch.bound:
            return
        if data.rules.flexible:
            cost += _most_worth(data, work, trip) - visit.worth
    # The walks read forward links only, so two of them stand for the whole insertion.
    a.next, solution.nodes[visit.last].next = visit.first, after
    if not (vehicle_class.dedicated or can_load(data, solution, work, a.trip, trip.vehicle_class)):
        cost = math.inf
    elif solution.trucks[trip.truck].busy + added > vehicle_class.safe_day:
        change = Change(signed(a.trip), len(solution.trips) - 1, signed(a.trip))
        more, span = trial_cost(
            data,
            solution,
            work,
            itinerary_of(solution, signed(trip.truck)),
            change,
            work.scratch.bound - cost,
        )
        cost += more
    a.next = after
    if cost < work.scratch.bound:
        note(work, cost, before, span)
