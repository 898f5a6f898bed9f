"""A solution from rows in driving order, and back."""

import math

from core.backends.jit import inlined, kernel
from core.backends.records import Array
from core.search.evaluation.changes import price_changes
from core.search.evaluation.day_tasks import itinerary_of
from core.search.evaluation.feasibility import split_is_allowed
from core.search.evaluation.schedule import best_times, follow_times, retime
from core.search.operators.fleet_moves import make_feasible
from core.search.operators.split_deliveries import parts_in_use
from core.search.state.data import NONE, SearchData
from core.search.state.journal import commit, edit_node
from core.search.state.legs import first_order, signed, start_of
from core.search.state.records import AT_DEPOT, UNASSIGNED, OrderRow, Solution
from core.search.state.routes import leave_unassigned, take_out
from core.search.state.trucks import attach, open_truck, recount, set_depot
from core.search.state.work import Work


@kernel
def lay_out(
    data: SearchData, solution: Solution, current: Solution, work: Work, rows: Array[OrderRow]
) -> None:
    """Fills a blank solution from rows, at their times where those hold. What breaks a rule is unassigned."""
    totals = solution.totals[0]
    _link(data, solution, rows)
    for truck in range(totals.truck_slots):
        retime(data, solution, work, truck, True)
        if not math.isnan(solution.nodes[start_of(data, solution.trucks[truck].first)].begin):
            follow_times(data, solution, work, truck)
    for truck in range(totals.truck_slots):
        _mend(data, solution, work, truck)
    # A part may have been allowed only beside one on a smaller truck, which is gone.
    for order in range(data.rules.orders if data.rules.has_parts else 0):
        trip, spec = solution.nodes[order].trip, data.orders[order]
        is_counted = spec.resizable or spec.pinned.parts > 0
        if trip >= 0 and is_counted and not split_is_allowed(data, solution, order):
            truck = solution.trips[trip].truck
            take_out(data, solution, work, order)
            _mend(data, solution, work, truck)
    for order in range(data.rules.orders if data.rules.spare_parts else 0):
        if data.orders[order].first_part == order:
            totals.splits += int(parts_in_use(data, solution, order) > data.orders[order].fewest_parts)
    price_changes(data, solution)
    commit(solution, current)


@kernel
def _mend(data: SearchData, solution: Solution, work: Work, truck: int) -> None:
    """Leaves unassigned what is pending, and what keeps the truck from being valid."""
    make_feasible(data, solution, work, truck, True)
    for position in range(work.scratch.pending_count):
        leave_unassigned(data, solution, work.scratch.pending[position])
    work.scratch.pending_count = 0


@inlined
def _link(data: SearchData, solution: Solution, rows: Array[OrderRow]) -> None:
    totals, truck, trip = solution.totals[0], NONE, NONE
    for position in range(len(rows)):
        row = rows[position]
        node = edit_node(solution, row.order)
        node.quantity, node.span, node.limit = row.quantity, row.span, row.limit
        if row.vehicle_class == NONE:
            leave_unassigned(data, solution, row.order)
            continue
        if row.begins_truck:
            truck, trip = open_truck(solution, row.vehicle_class), NONE
        if row.begins_trip:
            attach(solution, totals.trip_slots, truck, trip)
            trip = totals.trip_slots
            totals.trip_slots += 1
            set_depot(
                data, solution, trip, data.loads_at[row.vehicle_class, 0] if row.depot == NONE else row.depot
            )
            edit_node(solution, start_of(data, trip)).begin = row.load_from
            edit_node(solution, start_of(data, trip) + 1).prev = start_of(data, trip)
        end = edit_node(solution, start_of(data, trip) + 1)
        node.prev, node.next, node.begin = end.prev, start_of(data, trip) + 1, row.unload_from
        edit_node(solution, end.prev).next = end.prev = row.order
        following = rows[min(position + 1, len(rows) - 1)]
        if position + 1 == len(rows) or following.begins_truck or following.vehicle_class == NONE:
            recount(data, solution, truck, row.vehicle_class)


@kernel
def read_back(data: SearchData, solution: Solution, work: Work, rows: Array[OrderRow]) -> int:
    """The reverse of `lay_out`. Returns the number of rows."""
    count, nodes, tasks = 0, solution.nodes, work.tasks
    for index in range(solution.totals[0].truck_slots):
        truck = solution.trucks[index]
        trip, at = truck.first if truck.trips > 0 else NONE, 0
        if trip != NONE and not truck.booked:
            best_times(
                data, solution, work, itinerary_of(solution, index), retime(data, solution, work, index, True)
            )
        while trip != NONE:
            start, at = start_of(data, trip), at + 1
            load_from = nodes[start].begin if truck.booked else tasks[at].begin
            first = order = first_order(data, solution, trip)
            while nodes[order].product != AT_DEPOT:
                row = _write_row(solution, rows[count], order, truck.vehicle_class)
                at += int(nodes[order].place != nodes[nodes[order].prev].place)
                row.depot = solution.trips[trip].depot
                row.begins_trip, row.begins_truck = order == first, order == first and trip == truck.first
                row.load_from = load_from
                row.unload_from = nodes[order].begin if truck.booked else tasks[at].begin
                order, count = signed(nodes[order].next), count + 1
            trip = solution.trips[trip].next
    for order in range(data.rules.orders):
        if nodes[order].trip == UNASSIGNED:
            _write_row(solution, rows[count], order, NONE)
            count += 1
    return count


@inlined
def _write_row(solution: Solution, row: OrderRow, order: int, vehicle_class: int) -> OrderRow:
    node = solution.nodes[order]
    row.order, row.vehicle_class, row.quantity, row.top_up = order, vehicle_class, node.quantity, node.top_up
    row.span, row.limit = node.span, node.limit
    return row
