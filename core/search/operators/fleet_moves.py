"""Changes of vehicle class, truck and depot. Each relinks, then takes out what no longer fits."""

import math

from core.backends.jit import inlined, kernel
from core.search.evaluation.durations import times_are_hard
from core.search.evaluation.feasibility import can_draw, first_violation, random_order
from core.search.evaluation.schedule import IMPOSSIBLE, retime_changes, schedule
from core.search.operators.best_insertion import take_position
from core.search.operators.new_trips import try_new_trips, try_new_truck
from core.search.operators.removals import remove_from_trip
from core.search.operators.repair import gather_visit
from core.search.state.cost import truck_cost
from core.search.state.data import NONE, SearchData
from core.search.state.journal import edit_day
from core.search.state.legs import first_order, signed, start_of, truck_of
from core.search.state.records import AT_DEPOT, Solution, TruckState
from core.search.state.rng import below, happens, uniform
from core.search.state.routes import take_out
from core.search.state.trucks import attach, detach, loads_at, open_truck, recount, set_depot
from core.search.state.work import Work

# These are probabilities.
_SWAPPING_CLASSES = 0.2  # Two trucks swap their classes, even though a truck of the new class is free.
_ONTO_NEW_TRUCK = 0.1  # A trip moves onto a new truck.
_TRIP_IN_RETURN = 0.6  # The truck that gets a trip gives one back.
_ON_TRUCK_IN_USE = 0.7  # A new trip is first tried on the trucks in use.


@kernel
def blamed_order(data: SearchData, solution: Solution, work: Work, index: int, timed: bool) -> int:
    """An order to take off a truck that breaks a hard rule, else NONE. Only if `timed` is it scheduled."""
    truck, order = solution.trucks[index], first_violation(data, solution, work, index)
    if order != NONE or truck.trips == 0 or not timed:
        return order
    if not truck.exact:
        schedule(data, solution, work, index)
    if truck.late == 0 or (truck.late < IMPOSSIBLE and not times_are_hard(work)):
        return NONE
    trip = truck.first
    for _ in range(below(work, truck.trips)):
        trip = solution.trips[trip].next
    return random_order(data, solution, work, trip)


@kernel
def make_feasible(data: SearchData, solution: Solution, work: Work, index: int, timed: bool) -> None:
    """Takes orders off a truck until it keeps the hard rules."""
    while True:
        order = blamed_order(data, solution, work, index, timed)
        if order == NONE:
            return
        take_out(data, solution, work, order)
        # Without the rest of its stop, the truck is spared the detour too.
        for other in (solution.nodes[order].prev, solution.nodes[order].next):
            node = solution.nodes[other]
            if node.place == solution.nodes[order].place and node.trip >= 0 and work.phase.blink > 0:
                take_out(data, solution, work, other)


@inlined
def _become(data: SearchData, solution: Solution, work: Work, index: int, class_index: int) -> None:
    recount(data, solution, index, class_index)
    make_feasible(data, solution, work, index, times_are_hard(work))


@inlined
def _random_truck(solution: Solution, work: Work, class_index: int) -> int:
    """One in use, of this class unless that is NONE."""
    chosen, seen = NONE, 0
    for index in range(solution.totals[0].truck_slots):
        truck = solution.trucks[index]
        if truck.trips > 0 and (class_index < 0 or truck.vehicle_class == class_index):
            seen += 1
            if below(work, seen) == 0:
                chosen = index
    return chosen


@kernel
def change_truck_type(data: SearchData, solution: Solution, work: Work, seed: int) -> None:
    """Gives the seed's truck another class. If none is free, two trucks swap theirs."""
    truck = truck_of(solution, seed)
    old = solution.trucks[truck].vehicle_class
    new = (old + 1 + below(work, len(data.classes) - 1)) % len(data.classes)
    if not data.admits[seed, new] or data.classes[new].available == 0:
        return
    if solution.in_use[new] >= data.classes[new].available or uniform(work) < _SWAPPING_CLASSES:
        partner = _random_truck(solution, work, new)
        if partner == NONE:
            return
        _become(data, solution, work, partner, old)
    _become(data, solution, work, truck, new)


@kernel
def move_trip(data: SearchData, solution: Solution, work: Work, seed: int) -> None:
    """Gives the seed's trip to any truck, at any point of its day, and may take one back."""
    trip, source = solution.nodes[seed].trip, truck_of(solution, seed)
    target, class_index = _random_truck(solution, work, NONE), below(work, len(data.classes))
    if uniform(work) < _ONTO_NEW_TRUCK and solution.in_use[class_index] < data.classes[class_index].available:
        target = open_truck(solution, class_index)
    if not data.admits[seed, solution.trucks[target].vehicle_class]:
        return
    truck = edit_day(solution, target)
    vacancy, after_trip = detach(solution, trip), NONE
    others = truck.trips - int(target == source)
    full = others >= data.classes[truck.vehicle_class].max_trips
    swap = target != source and others > 0 and (full or uniform(work) < _TRIP_IN_RETURN)
    for _ in range(1 + below(work, others) if swap else below(work, others + 1)):
        after_trip = truck.first if after_trip == NONE else solution.trips[after_trip].next
    if swap:
        returned, after_trip = after_trip, detach(solution, after_trip)
        attach(solution, returned, source, vacancy)
    attach(solution, trip, target, after_trip)
    recount(data, solution, target, truck.vehicle_class)
    _become(data, solution, work, source, solution.trucks[source].vehicle_class)
    make_feasible(data, solution, work, target, times_are_hard(work))


@kernel
def change_depot(data: SearchData, solution: Solution, work: Work, seed: int) -> None:
    """Loads the seed's trip at any of its truck's depots."""
    trip = solution.trips[solution.nodes[seed].trip]
    depot = data.loads_at[trip.vehicle_class, below(work, data.classes[trip.vehicle_class].depots)]
    if depot != trip.depot:
        set_depot(data, solution, solution.nodes[seed].trip, depot)
        _become(data, solution, work, trip.truck, trip.vehicle_class)


@kernel
def empty_truck(data: SearchData, solution: Solution, work: Work, truck: int) -> None:
    while solution.trucks[truck].trips > 0:
        remove_from_trip(
            data, solution, work, first_order(data, solution, solution.trucks[truck].first), False
        )


@kernel
def begin_trip(data: SearchData, solution: Solution, work: Work) -> None:
    """Puts a pending visit on a trip of its own. Insertion seldom would: one visit bears the whole cost."""
    scratch = work.scratch
    if scratch.pending_count == 0:
        return
    place = solution.nodes[scratch.pending[below(work, scratch.pending_count)]].place
    last = scratch.pending_count
    for position in range(scratch.pending_count - 1, -1, -1):
        if solution.nodes[scratch.pending[position]].place == place:
            last -= 1
            scratch.pending[position], scratch.pending[last] = (
                scratch.pending[last],
                scratch.pending[position],
            )
    retime_changes(data, solution, work)
    gather_visit(data, solution, work, happens(work, work.phase.by_visit))
    scratch.found.cost = scratch.bound = math.inf
    if uniform(work) < _ON_TRUCK_IN_USE:
        try_new_trips(data, solution, work)
    if scratch.found.cost == math.inf:
        try_new_truck(data, solution, work, below(work, len(data.classes)))
    if scratch.found.cost < math.inf:
        take_position(data, solution, work)
        scratch.pending_count -= scratch.visit.count


@kernel
def choose_nearer_depots(data: SearchData, solution: Solution) -> None:
    """Loads each trip of the changed trucks at the depot that makes the shortest way."""
    index = solution.totals[0].changed_truck
    while index != NONE:
        truck = solution.trucks[index]
        trip = truck.first if truck.trips > 0 else NONE
        origin = data.classes[truck.vehicle_class].start
        moved = False
        while trip != NONE:
            state, place = solution.trips[trip], solution.nodes[first_order(data, solution, trip)].place
            for number in range(data.classes[truck.vehicle_class].depots):
                depot = data.loads_at[truck.vehicle_class, number]
                saved = (
                    data.km[origin, state.depot]
                    + data.km[state.depot, place]
                    - data.km[origin, depot]
                    - data.km[depot, place]
                )
                if saved > 1e-9 and _can_supply(data, solution, trip, depot):
                    set_depot(data, solution, trip, depot)
                    moved = True
            trip, origin = state.next, solution.nodes[solution.nodes[start_of(data, trip) + 1].prev].place
        if moved:
            recount(data, solution, index, truck.vehicle_class)
        index = truck.next_changed


@inlined
def _can_supply(data: SearchData, solution: Solution, trip: int, depot: int) -> bool:
    order = first_order(data, solution, trip)
    while solution.nodes[order].product != AT_DEPOT:
        node = solution.nodes[order]
        if not can_draw(data, solution, order, depot, solution.trips[trip].load[node.product]):
            return False
        order = signed(node.next)
    return True


@kernel
def choose_cheaper_types(data: SearchData, solution: Solution, work: Work) -> bool:
    """Gives each changed truck the cheapest free class that can drive its day. False if that went wrong."""
    index = solution.totals[0].changed_truck
    while index != NONE:
        truck = solution.trucks[index]
        for new in range(len(data.classes) if truck.trips > 0 else 0):
            old = truck.vehicle_class
            if solution.in_use[new] < data.classes[new].available and _promises(
                data, solution, work, truck, new
            ):
                recount(data, solution, index, new)
                if blamed_order(data, solution, work, index, times_are_hard(work)) != NONE:
                    # Its trips may be at other depots by now, so the old class need not fit either.
                    recount(data, solution, index, old)
                    if data.rules.supplied and first_violation(data, solution, work, index) != NONE:
                        return False
        index = truck.next_changed
    return True


@inlined
def _promises(data: SearchData, solution: Solution, work: Work, truck: TruckState, index: int) -> bool:
    """Whether the sums alone say that this class would be cheaper, and large enough."""
    old, new, trip = data.classes[truck.vehicle_class], data.classes[index], truck.first
    km, extra, origin = 0.0, 0.0, new.start
    work.stats.effort += 3
    while trip != NONE:
        held = solution.trips[trip]
        if held.weight > new.max_weight or held.volume > new.volume_limit:
            return False
        for product in range(data.rules.products):
            more = max(held.load[product] - new.room[product], 0) - max(
                held.load[product] - old.room[product], 0
            )
            if more != 0:
                extra += more * work.adaptive.overfill_penalty[product]
        depot = held.depot if loads_at(data, index, held.depot) else data.loads_at[index, 0]
        first = solution.nodes[start_of(data, trip)]
        last = solution.nodes[solution.nodes[start_of(data, trip) + 1].prev]
        km += data.km[origin, depot] + data.km[depot, solution.nodes[first.next].place] - first.leg - last.leg
        origin, trip = last.place, held.next
    km += truck.km + data.km[origin, new.end] - data.km[old.start, solution.trips[truck.first].depot]
    extra += truck_cost(data, new, km, truck.stops, truck.shift) - truck_cost(
        data, old, truck.km, truck.stops, truck.shift
    )
    return extra < -1e-9 and truck.trips <= new.max_trips
