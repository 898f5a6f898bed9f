"""Moves of whole trips and of truck types. Each relinks, then sheds what no longer fits."""

import math

from core.backends.jit import inlined, kernel
from core.search.evaluation.loading import can_load
from core.search.evaluation.penalties import overfill_penalty
from core.search.evaluation.timing import on_time
from core.search.operators.best_insertion import take_position, try_new_trips, try_new_truck
from core.search.operators.destroy import remove_from_trip
from core.search.state.journal import edit_truck
from core.search.state.records import (
    NONE,
    SearchData,
    Solution,
    TruckState,
    Work,
)
from core.search.state.rng import below, uniform
from core.search.state.routes import attach, detach, open_truck, recount, start_of, take_out


@kernel
def first_violation(data: SearchData, solution: Solution, work: Work, index: int) -> int:
    """NONE if the truck keeps every rule but priced overfill; else one of the orders to blame."""
    truck = solution.trucks[index]
    vehicle_class, trip, suspect = data.classes[truck.vehicle_class], truck.first, NONE
    blamed = below(work, truck.trips)
    for number in range(truck.trips):
        order, rank, overfull = solution.nodes[start_of(data, trip)].next, 0, False
        drawn, picked = below(work, solution.trips[trip].size), order
        for position in range(solution.trips[trip].size):
            node = solution.nodes[order]
            if (
                not data.admits[order, truck.vehicle_class]
                or node.rank < rank
                or number >= vehicle_class.max_trips
            ):
                return int(order)
            if solution.trips[trip].load[node.product] > vehicle_class.room[node.product]:
                overfull = (
                    overfull
                    or not vehicle_class.dedicated
                    or work.params.overfill_penalty[node.product] == math.inf
                )
            if position == drawn:
                picked = order
            order, rank = node.next, node.rank
        work.stats.effort += 6 * solution.trips[trip].size
        if overfull or solution.trips[trip].weight > vehicle_class.max_weight:
            return int(picked)
        if not (vehicle_class.dedicated or can_load(data, solution, work, trip, vehicle_class)):
            return int(picked)
        if number == blamed:
            suspect = picked
        trip = solution.trips[trip].next
    return NONE if truck.trips == 0 or on_time(data, solution, work, truck, 0.0) else int(suspect)


@inlined
def changes_fit(data: SearchData, solution: Solution, work: Work) -> bool:
    index = solution.totals[0].changed_truck
    while index != NONE and first_violation(data, solution, work, index) == NONE:
        index = solution.trucks[index].next_changed
    return bool(index == NONE)


@kernel
def make_feasible(data: SearchData, solution: Solution, work: Work, index: int, vehicle_class: int) -> None:
    """Recounts a truck as one of this kind, and takes orders off it until it keeps the rules."""
    recount(data, solution, index, vehicle_class)
    while True:
        order = first_violation(data, solution, work, index)
        if order == NONE:
            return
        take_out(data, solution, work, order)
        # Without the rest of its stop, the truck is spared the detour too.
        for other in (solution.nodes[order].prev, solution.nodes[order].next):
            node = solution.nodes[other]
            if node.place == solution.nodes[order].place and node.trip >= 0 and work.params.blink > 0:
                take_out(data, solution, work, other)


@inlined
def _make_both_feasible(data: SearchData, solution: Solution, work: Work, a: int, b: int) -> None:
    recount(data, solution, b, solution.trucks[b].vehicle_class)
    for truck in (a, b):
        make_feasible(data, solution, work, truck, solution.trucks[truck].vehicle_class)


@inlined
def _truck_of(solution: Solution, order: int) -> int:
    return int(solution.trips[solution.nodes[order].trip].truck)


@inlined
def _random_truck(solution: Solution, work: Work, vehicle_class: int) -> int:
    """One in use, of this kind unless that is NONE."""
    chosen, seen = NONE, 0
    for index in range(solution.totals[0].truck_slots):
        if solution.trucks[index].trips > 0 and (
            vehicle_class < 0 or solution.trucks[index].vehicle_class == vehicle_class
        ):
            seen += 1
            if below(work, seen) == 0:
                chosen = index
    return chosen


@kernel
def change_truck_type(data: SearchData, solution: Solution, work: Work, seed: int) -> None:
    """Gives the seed's truck another kind. If none is free, two trucks swap theirs."""
    truck = _truck_of(solution, seed)
    old = solution.trucks[truck].vehicle_class
    new = (old + 1 + below(work, len(data.classes) - 1)) % len(data.classes)
    if not data.admits[seed, new]:
        return
    if solution.in_use[new] >= data.classes[new].available or uniform(work) < 0.2:
        partner = _random_truck(solution, work, new)
        if partner == NONE:
            return
        make_feasible(data, solution, work, partner, old)
    make_feasible(data, solution, work, truck, new)


@kernel
def move_trip(data: SearchData, solution: Solution, work: Work, seed: int) -> None:
    """Gives the seed's trip to any truck, at any point of its day, and may take one back."""
    trip, source = solution.nodes[seed].trip, _truck_of(solution, seed)
    target, vehicle_class = _random_truck(solution, work, NONE), below(work, len(data.classes))
    if uniform(work) < 0.1 and solution.in_use[vehicle_class] < data.classes[vehicle_class].available:
        target = open_truck(solution, vehicle_class)
    truck = edit_truck(solution, target)
    if not data.admits[seed, truck.vehicle_class]:
        return
    vacancy, after_trip = detach(solution, trip), NONE
    others = truck.trips - int(target == source)
    swap = (
        target != source
        and others > 0
        and (others >= data.classes[truck.vehicle_class].max_trips or uniform(work) < 0.6)
    )
    for _ in range(1 + below(work, others) if swap else below(work, others + 1)):
        after_trip = truck.first if after_trip == NONE else solution.trips[after_trip].next
    if swap:
        returned, after_trip = after_trip, detach(solution, after_trip)
        attach(solution, returned, source, vacancy)
    attach(solution, trip, target, after_trip)
    _make_both_feasible(data, solution, work, source, target)


@kernel
def empty_truck(data: SearchData, solution: Solution, work: Work, truck: int) -> None:
    while solution.trucks[truck].trips > 0:
        remove_from_trip(
            data, solution, work, solution.nodes[start_of(data, solution.trucks[truck].first)].next, False
        )


@kernel
def begin_trip(data: SearchData, solution: Solution, work: Work) -> None:
    """Puts a pending order on a trip of its own. Insertion seldom would: one order bears the whole cost."""
    if work.scratch.pending_count == 0:
        return
    position, found = below(work, work.scratch.pending_count), work.scratch.found
    order = work.scratch.pending[position]
    found.cost = work.scratch.bound = math.inf
    if uniform(work) < 0.7:
        try_new_trips(data, solution, work, order)
    if found.cost == math.inf:
        try_new_truck(data, solution, work, order, below(work, len(data.classes)))
    if found.cost < math.inf:
        take_position(data, solution, found, order)
        work.scratch.pending_count -= 1
        work.scratch.pending[position] = work.scratch.pending[work.scratch.pending_count]


@kernel
def choose_cheaper_types(data: SearchData, solution: Solution, work: Work) -> None:
    """Gives each changed truck the cheapest free kind that can drive its day."""
    index = solution.totals[0].changed_truck
    while index != NONE:
        truck = solution.trucks[index]
        for vehicle_class in range(len(data.classes) if truck.trips > 0 else 0):
            old = truck.vehicle_class
            if solution.in_use[vehicle_class] < data.classes[vehicle_class].available and _promises(
                data, solution, work, truck, vehicle_class
            ):
                recount(data, solution, index, vehicle_class)
                if first_violation(data, solution, work, index) != NONE:
                    recount(data, solution, index, old)
        index = truck.next_changed


@inlined
def _promises(data: SearchData, solution: Solution, work: Work, truck: TruckState, index: int) -> bool:
    """Whether the sums alone say that this kind would be cheaper, and large enough."""
    old, new, km, trip = data.classes[truck.vehicle_class], data.classes[index], truck.km, truck.first
    extra = 0.0
    work.stats.effort += 3
    while trip != NONE:
        held = solution.trips[trip]
        if held.weight > new.max_weight or (held.volume > new.volume and not new.dedicated):
            return False
        for product in range(data.rules.products):
            more = max(held.load[product] - new.room[product], 0) - max(
                held.load[product] - old.room[product], 0
            )
            if more != 0:
                extra += more * overfill_penalty(work, held, product)
        first, last = (
            solution.nodes[start_of(data, trip)],
            solution.nodes[solution.nodes[start_of(data, trip) + 1].prev],
        )
        km += data.km[new.start, solution.nodes[first.next].place] - first.leg
        km += data.km[last.place, new.end if held.next == NONE else new.start] - last.leg
        trip = held.next
    extra += new.fixed_cost + new.cost_per_km * km - old.fixed_cost - old.cost_per_km * truck.km
    return bool(extra < -1e-9)
