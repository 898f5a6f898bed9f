"""Single passes over a plan: laying one out, reading it back, the greedy start, and the last polish."""

import math

from core.backends.jit import Record, entry, inlined, kernel
from core.search.evaluation.acceptance import changes_are_on_time, is_better
from core.search.operators.best_insertion import (
    boarding_cost,
    fits_after,
    serves_alone,
    take_position,
    try_new_trips,
    try_new_truck,
)
from core.search.operators.fleet_moves import empty_truck, mend
from core.search.operators.repair import insert_order
from core.search.state.journal import edit_node, settle
from core.search.state.records import AT_DEPOT, ELSEWHERE, NONE, WAITING, Day, Records, Routes, Table
from core.search.state.routes import (
    attach,
    insert_after,
    leave_waiting,
    open_truck,
    recount,
    start_of,
    take_out,
)


@entry
def lay_out(day: Day, routes: Routes, current: Routes, work: Record, rows: Records) -> None:
    """Fills blank routes from rows in driving order. What breaks a rule goes to the waiting list."""
    _lay_out(day, routes, current, work, rows)


@kernel
def _lay_out(day: Day, routes: Routes, current: Routes, work: Record, rows: Records) -> None:
    totals, truck, trip = routes.totals[0], NONE, NONE
    for position in range(len(rows)):
        row = rows[position]
        node = edit_node(routes, row.order)
        node.quantity, node.urgency = row.quantity, row.urgency
        if row.kind == NONE:
            leave_waiting(day, routes, row.order)
            continue
        if row.begins_truck:
            truck, trip = open_truck(routes, row.kind), NONE
        if row.begins_trip:
            attach(routes, totals.trip_slots, truck, trip)
            trip = totals.trip_slots
            totals.trip_slots += 1
            edit_node(routes, start_of(day, trip) + 1).prev = start_of(day, trip)
        routes.trips[trip].pressure[node.product] = row.pressure
        end = edit_node(routes, start_of(day, trip) + 1)
        node.prev, node.next = end.prev, start_of(day, trip) + 1
        edit_node(routes, end.prev).next = end.prev = row.order
        if position + 1 == len(rows) or rows[position + 1].begins_truck or rows[position + 1].kind == NONE:
            recount(day, routes, truck, row.kind)
    for truck in range(totals.truck_slots):
        mend(day, routes, work, truck, routes.trucks[truck].kind)
        _pending_to_waiting(day, routes, work)
    settle(routes, current, True)


@inlined
def _pending_to_waiting(day: Day, routes: Routes, work: Record) -> None:
    for position in range(work.pending_count):
        leave_waiting(day, routes, work.pending[position])
    work.pending_count = 0


@entry
def read_back(day: Day, routes: Routes, rows: Records) -> int:
    """The reverse of `lay_out`. Returns the number of rows."""
    count = 0
    for index in range(routes.totals[0].truck_slots):
        truck = routes.trucks[index]
        trip = truck.first if truck.trips > 0 else NONE
        while trip != NONE:
            first = order = routes.nodes[start_of(day, trip)].next
            while routes.nodes[order].product != AT_DEPOT:
                row = _write_row(routes, rows[count], order, truck.kind)
                row.pressure = routes.trips[trip].pressure[routes.nodes[order].product]
                row.begins_trip, row.begins_truck = order == first, order == first and trip == truck.first
                order, count = routes.nodes[order].next, count + 1
            trip = routes.trips[trip].next
    for order in range(day.rules.orders):
        if routes.nodes[order].trip == WAITING:
            _write_row(routes, rows[count], order, NONE)
            count += 1
    return count


@inlined
def _write_row(routes: Routes, row: Record, order: int, kind: int) -> Record:
    node = routes.nodes[order]
    row.order, row.kind, row.quantity, row.urgency, row.pressure = (
        order,
        kind,
        node.quantity,
        node.urgency,
        1.0,
    )
    return row


@entry
def fill_next_trip(day: Day, routes: Routes, current: Routes, work: Record, kind: int) -> bool:
    """One step of the greedy start (section 2.5.1): a trip that always goes to the nearest order that fits.

    It is a further trip of a truck in use if possible, else the first of a new truck of this kind.
    """
    return _fill_next_trip(day, routes, current, work, kind)


@kernel
def _fill_next_trip(day: Day, routes: Routes, current: Routes, work: Record, kind: int) -> bool:
    last = NONE
    for rank in range(day.rules.products):
        while True:
            order = _nearest_that_fits(day, routes, work, kind, rank, last)
            if order == NONE:
                break
            take_out(day, routes, work, order)
            work.pending_count = 0
            if last == NONE:
                _can_begin(day, routes, work, order, kind)
                take_position(day, routes, work.found, order)
                kind = routes.trips[routes.nodes[order].trip].kind
            else:
                insert_after(day, routes, order, last)
            last = order
    settle(routes, current, True)
    return last != NONE


@inlined
def _nearest_that_fits(day: Day, routes: Routes, work: Record, kind: int, rank: int, last: int) -> int:
    nodes, spec = routes.nodes, day.kinds[kind]
    here, chosen, nearest = spec.start if last == NONE else nodes[last].place, NONE, math.inf
    for order in range(day.rules.orders):
        node = nodes[order]
        if node.trip != WAITING or spec.rank[node.product] != rank or day.km[here, node.place] >= nearest:
            continue
        link = node.next  # the trials below borrow it from the waiting list
        if last == NONE:
            fits = _can_begin(day, routes, work, order, kind)
        else:
            fits = (
                rank >= nodes[last].rank
                and boarding_cost(day, routes, work, order, routes.trips[nodes[last].trip]) == 0
            )
            fits = fits and fits_after(day, routes, work, order, last)
        node.next = link
        if fits:
            chosen, nearest = order, day.km[here, node.place]
    return chosen


@kernel
def _can_begin(day: Day, routes: Routes, work: Record, order: int, kind: int) -> bool:
    work.found.cost = work.bound = math.inf
    try_new_trips(day, routes, work, order)
    if work.found.cost == math.inf:
        try_new_truck(day, routes, work, order, kind)
    return bool(work.found.cost < math.inf)


@entry
def reinsert(day: Day, routes: Routes, current: Routes, work: Record, orders: Table) -> int:
    """Tries each of the orders everywhere, and keeps what makes the plan better. Returns how many moved."""
    moved = 0
    for order in orders:
        moved += int(_reinsert(day, routes, current, work, order))
    return moved


@kernel
def _reinsert(day: Day, routes: Routes, current: Routes, work: Record, order: int) -> bool:
    if routes.nodes[order].trip == ELSEWHERE:
        return False
    take_out(day, routes, work, order)
    work.pending_count = 0
    insert_order(day, routes, work, order, math.inf)
    better = is_better(routes, current) and changes_are_on_time(day, routes, work)
    settle(routes, current, better)
    return better


@entry
def fits_alone(day: Day, routes: Routes, work: Record, orders: Table, fits: Table) -> None:
    """For each of the unserved orders, whether any kind of truck could deliver it and nothing else."""
    for position, order in enumerate(orders):
        link = routes.nodes[order].next  # the trials borrow it from the waiting list
        for kind in range(len(day.kinds)):
            fits[position] = fits[position] or serves_alone(day, routes, work, order, kind)
        routes.nodes[order].next = link


@entry
def give_up_truck(day: Day, routes: Routes, current: Routes, work: Record, truck: int) -> None:
    """Empties a truck and puts its orders wherever the fleet's budget and the prices allow."""
    _give_up_truck(day, routes, current, work, truck)


@kernel
def _give_up_truck(day: Day, routes: Routes, current: Routes, work: Record, truck: int) -> None:
    empty_truck(day, routes, work, truck)
    while work.pending_count > 0:
        work.pending_count -= 1
        insert_order(day, routes, work, work.pending[work.pending_count], math.inf)
    settle(routes, current, True)
