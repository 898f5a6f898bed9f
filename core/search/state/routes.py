"""Changes to the orders on trips. Each keeps the sums right; none asks whether the result is allowed."""

from core.backends.jit import inlined, kernel
from core.search.state.cost import distance_cost, stop_cost
from core.search.state.data import NONE, SearchData
from core.search.state.journal import edit_day, edit_node, edit_trip
from core.search.state.legs import added_minutes, added_stops, signed, unassigned_ring
from core.search.state.records import ABSENT, PENDING, UNASSIGNED, Solution
from core.search.state.rng import below, happens
from core.search.state.trucks import add_load, close_trip, draw_stock
from core.search.state.work import MAX_PENDING, Work

_DRAWS_FOR_A_LATE_TRUCK = 150


@inlined
def draw_order(data: SearchData, solution: Solution, work: Work) -> int:
    """One of this worker's orders at random. While too many trucks are late, it is often on one of those."""
    too_late = solution.totals[0].late_trucks > work.phase.lateness_target
    redraws = _DRAWS_FOR_A_LATE_TRUCK if too_late and happens(work, work.phase.around_late) else 0
    while True:
        order = below(work, data.rules.orders)
        trip = solution.nodes[order].trip
        if trip != ABSENT or data.orders[order].optional:
            if redraws == 0 or (trip >= 0 and solution.trucks[solution.trips[trip].truck].late > 0):
                return order
            redraws -= 1


@inlined
def _account(data: SearchData, solution: Solution, order: int, km: float, sign: int) -> None:
    """Adds the order, and `km`, to the sums of its trip and truck; with sign -1, takes them off."""
    node = solution.nodes[order]
    trip = edit_trip(solution, node.trip)
    truck, vehicle_class = edit_day(solution, trip.truck), data.classes[trip.vehicle_class]
    stops = sign * added_stops(data, solution, node.prev, node.place, node.next)
    trip.stale = True
    trip.size += sign
    trip.volume += sign * node.quantity
    trip.weight += sign * node.quantity * data.orders[order].density
    add_load(solution, trip, vehicle_class, node.product, sign * node.quantity)
    draw_stock(data, solution, trip, node.product, sign * node.quantity)
    truck.km += sign * km
    truck.stops += stops
    solution.totals[0].cost += distance_cost(vehicle_class, sign * km) + stop_cost(data, stops)
    if data.rules.timed:
        gap = (signed(node.prev), signed(node.next))
        truck.busy += sign * added_minutes(data, solution, vehicle_class, gap, order, node.quantity)


@kernel
def insert_after(data: SearchData, solution: Solution, order: int, before: int) -> None:
    a, node = edit_node(solution, before), edit_node(solution, order)
    b, trip = edit_node(solution, a.next), solution.trips[a.trip]
    node.prev, node.next, node.trip = before, a.next, a.trip
    node.rank = data.classes[trip.vehicle_class].rank[node.product]
    a.next = b.prev = order
    replaced, a.leg, node.leg = a.leg, data.km[a.place, node.place], data.km[node.place, b.place]
    _account(data, solution, order, a.leg + node.leg - replaced, 1)
    if a.rank != node.rank:
        trip.first[node.rank] = order


@kernel
def take_out(data: SearchData, solution: Solution, work: Work, order: int) -> None:
    """Makes an order pending, whether it is on a trip, unassigned or absent."""
    node = edit_node(solution, order)
    if node.trip != ABSENT:
        a, b = edit_node(solution, node.prev), edit_node(solution, node.next)
        a.next, b.prev = node.next, node.prev
        if node.trip == UNASSIGNED:
            _count_unassigned(data, solution, order, -1)
        else:
            replaced, a.leg = a.leg + node.leg, data.km[a.place, b.place]
            _account(data, solution, order, replaced - a.leg, -1)
            trip = solution.trips[node.trip]
            if trip.first[node.rank] == order:
                trip.first[node.rank] = node.next if b.rank == node.rank else NONE
            if trip.size == 0:
                close_trip(data, solution, node.trip)
    work.stats.effort += 6
    make_pending(data, solution, work, order)


@inlined
def make_pending(data: SearchData, solution: Solution, work: Work, order: int) -> None:
    """For an order that is linked to nothing."""
    if work.scratch.pending_count == MAX_PENDING:
        leave_unassigned(data, solution, order)
    else:
        solution.nodes[order].trip = PENDING
        work.scratch.pending[work.scratch.pending_count] = order
        work.scratch.pending_count += 1


@kernel
def leave_unassigned(data: SearchData, solution: Solution, order: int) -> None:
    """For an order that is linked to nothing. An optional one is simply not chosen."""
    node = edit_node(solution, order)
    node.top_up = 0.0
    if data.orders[order].optional:
        node.trip = ABSENT
        return
    ring = edit_node(solution, unassigned_ring(data))
    node.trip, node.prev, node.next = UNASSIGNED, ring.prev, unassigned_ring(data)
    edit_node(solution, ring.prev).next = order
    ring.prev = order
    _count_unassigned(data, solution, order, 1)


@inlined
def shortfall(data: SearchData, solution: Solution, order: int) -> float:
    """What leaving the order counts for, within its priority."""
    return solution.nodes[order].quantity * data.orders[order].shortfall


@inlined
def _count_unassigned(data: SearchData, solution: Solution, order: int, sign: int) -> None:
    totals, priority = solution.totals[0], data.orders[order].priority
    quantity = sign * shortfall(data, solution, order)
    totals.unassigned += sign
    totals.unserved[priority] += quantity
    totals.unserved_weight[priority] += quantity * solution.nodes[order].penalty_factor
