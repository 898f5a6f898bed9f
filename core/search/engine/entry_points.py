"""Single passes over a plan: laying one out, reading it back, the greedy start, and the last polish."""

import math

from core.backends.jit import entry, inlined, kernel
from core.backends.records import Table
from core.search.evaluation.acceptance import changes_are_on_time, is_better
from core.search.operators.best_insertion import (
    fits_after,
    loading_penalty,
    serves_alone,
    take_position,
    try_new_trips,
    try_new_truck,
)
from core.search.operators.fleet_moves import empty_truck, make_feasible
from core.search.operators.repair import insert_order
from core.search.state.journal import commit, edit_node, rollback
from core.search.state.records import (
    AT_DEPOT,
    ELSEWHERE,
    NONE,
    UNASSIGNED,
    Row,
    SearchData,
    Solution,
    Work,
)
from core.search.state.routes import (
    attach,
    insert_after,
    leave_unassigned,
    open_truck,
    recount,
    start_of,
    take_out,
)


@entry
def lay_out(data: SearchData, solution: Solution, current: Solution, work: Work, rows: Table) -> None:
    """Fills blank routes from rows in driving order. What breaks a rule goes to the waiting list."""
    _lay_out(data, solution, current, work, rows)


@kernel
def _lay_out(data: SearchData, solution: Solution, current: Solution, work: Work, rows: Table) -> None:
    totals, truck, trip = solution.totals[0], NONE, NONE
    for position in range(len(rows)):
        row = rows[position]
        node = edit_node(solution, row.order)
        node.quantity, node.penalty_factor = row.quantity, row.order_factor
        if row.vehicle_class == NONE:
            leave_unassigned(data, solution, row.order)
            continue
        if row.begins_truck:
            truck, trip = open_truck(solution, row.vehicle_class), NONE
        if row.begins_trip:
            attach(solution, totals.trip_slots, truck, trip)
            trip = totals.trip_slots
            totals.trip_slots += 1
            edit_node(solution, start_of(data, trip) + 1).prev = start_of(data, trip)
        solution.trips[trip].penalty_factor[node.product] = row.trip_factor
        end = edit_node(solution, start_of(data, trip) + 1)
        node.prev, node.next = end.prev, start_of(data, trip) + 1
        edit_node(solution, end.prev).next = end.prev = row.order
        if (
            position + 1 == len(rows)
            or rows[position + 1].begins_truck
            or rows[position + 1].vehicle_class == NONE
        ):
            recount(data, solution, truck, row.vehicle_class)
    for truck in range(totals.truck_slots):
        make_feasible(data, solution, work, truck, solution.trucks[truck].vehicle_class)
        _pending_to_unassigned(data, solution, work)
    commit(solution, current)


@inlined
def _pending_to_unassigned(data: SearchData, solution: Solution, work: Work) -> None:
    for position in range(work.scratch.pending_count):
        leave_unassigned(data, solution, work.scratch.pending[position])
    work.scratch.pending_count = 0


@entry
def read_back(data: SearchData, solution: Solution, rows: Table) -> int:
    """The reverse of `lay_out`. Returns the number of rows."""
    count = 0
    for index in range(solution.totals[0].truck_slots):
        truck = solution.trucks[index]
        trip = truck.first if truck.trips > 0 else NONE
        while trip != NONE:
            first = order = solution.nodes[start_of(data, trip)].next
            while solution.nodes[order].product != AT_DEPOT:
                row = _write_row(solution, rows[count], order, truck.vehicle_class)
                row.trip_factor = solution.trips[trip].penalty_factor[solution.nodes[order].product]
                row.begins_trip, row.begins_truck = order == first, order == first and trip == truck.first
                order, count = solution.nodes[order].next, count + 1
            trip = solution.trips[trip].next
    for order in range(data.rules.orders):
        if solution.nodes[order].trip == UNASSIGNED:
            _write_row(solution, rows[count], order, NONE)
            count += 1
    return count


@inlined
def _write_row(solution: Solution, row: Row, order: int, vehicle_class: int) -> Row:
    node = solution.nodes[order]
    row.order, row.vehicle_class, row.quantity, row.order_factor, row.trip_factor = (
        order,
        vehicle_class,
        node.quantity,
        node.penalty_factor,
        1.0,
    )
    return row


@entry
def fill_next_trip(
    data: SearchData, solution: Solution, current: Solution, work: Work, vehicle_class: int
) -> bool:
    """One step of the greedy start (section 2.5.1): a trip that always goes to the nearest order that fits.

    It is a further trip of a truck in use if possible, else the first of a new truck of this kind.
    """
    return _fill_next_trip(data, solution, current, work, vehicle_class)


@kernel
def _fill_next_trip(
    data: SearchData, solution: Solution, current: Solution, work: Work, vehicle_class: int
) -> bool:
    last = NONE
    for rank in range(data.rules.products):
        while True:
            order = _nearest_that_fits(data, solution, work, vehicle_class, rank, last)
            if order == NONE:
                break
            take_out(data, solution, work, order)
            work.scratch.pending_count = 0
            if last == NONE:
                _can_begin(data, solution, work, order, vehicle_class)
                take_position(data, solution, work.scratch.found, order)
                vehicle_class = solution.trips[solution.nodes[order].trip].vehicle_class
            else:
                insert_after(data, solution, order, last)
            last = order
    commit(solution, current)
    return last != NONE


@inlined
def _nearest_that_fits(
    data: SearchData, solution: Solution, work: Work, vehicle_class: int, rank: int, last: int
) -> int:
    nodes, spec = solution.nodes, data.classes[vehicle_class]
    here, chosen, nearest = spec.start if last == NONE else nodes[last].place, NONE, math.inf
    for order in range(data.rules.orders):
        node = nodes[order]
        if node.trip != UNASSIGNED or spec.rank[node.product] != rank or data.km[here, node.place] >= nearest:
            continue
        link = node.next  # the trials below borrow it from the waiting list
        if last == NONE:
            fits = _can_begin(data, solution, work, order, vehicle_class)
        else:
            fits = (
                rank >= nodes[last].rank
                and loading_penalty(data, solution, work, order, solution.trips[nodes[last].trip]) == 0
            )
            fits = fits and fits_after(data, solution, work, order, last)
        node.next = link
        if fits:
            chosen, nearest = order, data.km[here, node.place]
    return chosen


@kernel
def _can_begin(data: SearchData, solution: Solution, work: Work, order: int, vehicle_class: int) -> bool:
    work.scratch.found.cost = work.scratch.bound = math.inf
    try_new_trips(data, solution, work, order)
    if work.scratch.found.cost == math.inf:
        try_new_truck(data, solution, work, order, vehicle_class)
    return bool(work.scratch.found.cost < math.inf)


@entry
def reinsert(data: SearchData, solution: Solution, current: Solution, work: Work, orders: Table) -> int:
    """Tries each of the orders everywhere, and keeps what makes the plan better. Returns how many moved."""
    moved = 0
    for order in orders:
        moved += int(_reinsert(data, solution, current, work, order))
    return moved


@kernel
def _reinsert(data: SearchData, solution: Solution, current: Solution, work: Work, order: int) -> bool:
    if solution.nodes[order].trip == ELSEWHERE:
        return False
    take_out(data, solution, work, order)
    work.scratch.pending_count = 0
    insert_order(data, solution, work, order, math.inf)
    better = is_better(solution, current) and changes_are_on_time(data, solution, work)
    if better:
        commit(solution, current)
    else:
        rollback(solution, current)
    return better


@entry
def servable_alone(data: SearchData, solution: Solution, work: Work, orders: Table, fits: Table) -> None:
    """For each of the unserved orders, whether any kind of truck could deliver it and nothing else."""
    for position, order in enumerate(orders):
        link = solution.nodes[order].next  # the trials borrow it from the waiting list
        for vehicle_class in range(len(data.classes)):
            fits[position] = fits[position] or serves_alone(data, solution, work, order, vehicle_class)
        solution.nodes[order].next = link


@entry
def remove_truck(data: SearchData, solution: Solution, current: Solution, work: Work, truck: int) -> None:
    """Empties a truck and puts its orders wherever the fleet's budget and the prices allow."""
    _remove_truck(data, solution, current, work, truck)


@kernel
def _remove_truck(data: SearchData, solution: Solution, current: Solution, work: Work, truck: int) -> None:
    empty_truck(data, solution, work, truck)
    while work.scratch.pending_count > 0:
        work.scratch.pending_count -= 1
        insert_order(data, solution, work, work.scratch.pending[work.scratch.pending_count], math.inf)
    commit(solution, current)
