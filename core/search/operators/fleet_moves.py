"""Moves of whole trips and of truck types. Each relinks, then sheds what no longer fits."""

import math

from core.backends.jit import Record, inlined, kernel
from core.search.evaluation.loading import can_load
from core.search.evaluation.penalties import overfill_price
from core.search.evaluation.timing import on_time
from core.search.operators.best_insertion import take_position, try_new_trips, try_new_truck
from core.search.operators.destroy import remove_from_trip
from core.search.state.journal import edit_truck
from core.search.state.records import NONE, Day, Routes
from core.search.state.rng import below, uniform
from core.search.state.routes import attach, detach, open_truck, recount, start_of, take_out


@kernel
def misfit(day: Day, routes: Routes, work: Record, index: int) -> int:
    """NONE if the truck keeps every rule but priced overfill; else one of the orders to blame."""
    truck = routes.trucks[index]
    kind, trip, suspect = day.kinds[truck.kind], truck.first, NONE
    blamed = below(work, truck.trips)
    for number in range(truck.trips):
        order, rank, overfull = routes.nodes[start_of(day, trip)].next, 0, False
        drawn, picked = below(work, routes.trips[trip].size), order
        for position in range(routes.trips[trip].size):
            node = routes.nodes[order]
            if not day.admits[order, truck.kind] or node.rank < rank or number >= kind.max_trips:
                return int(order)
            if routes.trips[trip].load[node.product] > kind.room[node.product]:
                overfull = overfull or not kind.dedicated or work.overfill_price[node.product] == math.inf
            if position == drawn:
                picked = order
            order, rank = node.next, node.rank
        work.effort += 6 * routes.trips[trip].size
        if overfull or routes.trips[trip].weight > kind.max_weight:
            return int(picked)
        if not (kind.dedicated or can_load(day, routes, work, trip, kind)):
            return int(picked)
        if number == blamed:
            suspect = picked
        trip = routes.trips[trip].next
    return NONE if truck.trips == 0 or on_time(day, routes, work, truck, 0.0) else int(suspect)


@inlined
def changes_fit(day: Day, routes: Routes, work: Record) -> bool:
    index = routes.totals[0].changed_truck
    while index != NONE and misfit(day, routes, work, index) == NONE:
        index = routes.trucks[index].next_changed
    return bool(index == NONE)


@kernel
def mend(day: Day, routes: Routes, work: Record, index: int, kind: int) -> None:
    """Recounts a truck as one of this kind, and takes orders off it until it keeps the rules."""
    recount(day, routes, index, kind)
    while True:
        order = misfit(day, routes, work, index)
        if order == NONE:
            return
        take_out(day, routes, work, order)
        # Without the rest of its stop, the truck is spared the detour too.
        for other in (routes.nodes[order].prev, routes.nodes[order].next):
            node = routes.nodes[other]
            if node.place == routes.nodes[order].place and node.trip >= 0 and work.blink > 0:
                take_out(day, routes, work, other)


@inlined
def _mend_both(day: Day, routes: Routes, work: Record, a: int, b: int) -> None:
    recount(day, routes, b, routes.trucks[b].kind)
    for truck in (a, b):
        mend(day, routes, work, truck, routes.trucks[truck].kind)


@inlined
def _truck_of(routes: Routes, order: int) -> int:
    return int(routes.trips[routes.nodes[order].trip].truck)


@inlined
def _random_truck(routes: Routes, work: Record, kind: int) -> int:
    """One in use, of this kind unless that is NONE."""
    chosen, seen = NONE, 0
    for index in range(routes.totals[0].truck_slots):
        if routes.trucks[index].trips > 0 and (kind < 0 or routes.trucks[index].kind == kind):
            seen += 1
            if below(work, seen) == 0:
                chosen = index
    return chosen


@kernel
def change_truck_type(day: Day, routes: Routes, work: Record, seed: int) -> None:
    """Gives the seed's truck another kind. If none is free, two trucks swap theirs."""
    truck = _truck_of(routes, seed)
    old = routes.trucks[truck].kind
    new = (old + 1 + below(work, len(day.kinds) - 1)) % len(day.kinds)
    if not day.admits[seed, new]:
        return
    if routes.in_use[new] >= day.kinds[new].available or uniform(work) < 0.2:
        partner = _random_truck(routes, work, new)
        if partner == NONE:
            return
        mend(day, routes, work, partner, old)
    mend(day, routes, work, truck, new)


@kernel
def move_trip(day: Day, routes: Routes, work: Record, seed: int) -> None:
    """Gives the seed's trip to any truck, at any point of its day, and may take one back."""
    trip, source = routes.nodes[seed].trip, _truck_of(routes, seed)
    target, kind = _random_truck(routes, work, NONE), below(work, len(day.kinds))
    if uniform(work) < 0.1 and routes.in_use[kind] < day.kinds[kind].available:
        target = open_truck(routes, kind)
    truck = edit_truck(routes, target)
    if not day.admits[seed, truck.kind]:
        return
    vacancy, after_trip = detach(routes, trip), NONE
    others = truck.trips - int(target == source)
    swap = (
        target != source and others > 0 and (others >= day.kinds[truck.kind].max_trips or uniform(work) < 0.6)
    )
    for _ in range(1 + below(work, others) if swap else below(work, others + 1)):
        after_trip = truck.first if after_trip == NONE else routes.trips[after_trip].next
    if swap:
        returned, after_trip = after_trip, detach(routes, after_trip)
        attach(routes, returned, source, vacancy)
    attach(routes, trip, target, after_trip)
    _mend_both(day, routes, work, source, target)


@kernel
def empty_truck(day: Day, routes: Routes, work: Record, truck: int) -> None:
    while routes.trucks[truck].trips > 0:
        remove_from_trip(
            day, routes, work, routes.nodes[start_of(day, routes.trucks[truck].first)].next, False
        )


@kernel
def begin_trip(day: Day, routes: Routes, work: Record) -> None:
    """Puts a pending order on a trip of its own. Insertion seldom would: one order bears the whole cost."""
    if work.pending_count == 0:
        return
    position, found = below(work, work.pending_count), work.found
    order = work.pending[position]
    found.cost = work.bound = math.inf
    if uniform(work) < 0.7:
        try_new_trips(day, routes, work, order)
    if found.cost == math.inf:
        try_new_truck(day, routes, work, order, below(work, len(day.kinds)))
    if found.cost < math.inf:
        take_position(day, routes, found, order)
        work.pending_count -= 1
        work.pending[position] = work.pending[work.pending_count]


@kernel
def choose_cheaper_types(day: Day, routes: Routes, work: Record) -> None:
    """Gives each changed truck the cheapest free kind that can drive its day."""
    index = routes.totals[0].changed_truck
    while index != NONE:
        truck = routes.trucks[index]
        for kind in range(len(day.kinds) if truck.trips > 0 else 0):
            old = truck.kind
            if routes.in_use[kind] < day.kinds[kind].available and _promises(day, routes, work, truck, kind):
                recount(day, routes, index, kind)
                if misfit(day, routes, work, index) != NONE:
                    recount(day, routes, index, old)
        index = truck.next_changed


@inlined
def _promises(day: Day, routes: Routes, work: Record, truck: Record, index: int) -> bool:
    """Whether the sums alone say that this kind would be cheaper, and large enough."""
    old, new, km, trip = day.kinds[truck.kind], day.kinds[index], truck.km, truck.first
    extra = 0.0
    work.effort += 3
    while trip != NONE:
        held = routes.trips[trip]
        if held.weight > new.max_weight or (held.volume > new.volume and not new.dedicated):
            return False
        for product in range(day.rules.products):
            more = max(held.load[product] - new.room[product], 0) - max(
                held.load[product] - old.room[product], 0
            )
            if more != 0:
                extra += more * overfill_price(work, held, product)
        first, last = (
            routes.nodes[start_of(day, trip)],
            routes.nodes[routes.nodes[start_of(day, trip) + 1].prev],
        )
        km += day.km[new.start, routes.nodes[first.next].place] - first.leg
        km += day.km[last.place, new.end if held.next == NONE else new.start] - last.leg
        trip = held.next
    extra += new.fixed_cost + new.cost_per_km * km - old.fixed_cost - old.cost_per_km * truck.km
    return bool(extra < -1e-9)
