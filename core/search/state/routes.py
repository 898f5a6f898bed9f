"""Changes to the route state. Each keeps the sums right; none asks whether the result is allowed."""

import math

import numpy as np

from core.backends.jit import inlined, kernel
from core.search.state.journal import edit_node, edit_trip, edit_truck
from core.search.state.records import (
    AT_DEPOT,
    ELSEWHERE,
    MAX_PENDING,
    NONE,
    PENDING,
    UNASSIGNED,
    Node,
    SearchData,
    Solution,
    TripState,
    TruckState,
    VehicleData,
    Work,
)
from core.search.state.rng import below


@inlined
def unassigned_ring(data: SearchData) -> int:
    """The node that closes the ring of unserved orders."""
    return int(data.rules.orders)


@inlined
def start_of(data: SearchData, trip: int) -> int:
    """A trip's first node. The one after it in the array is the trip's last."""
    return int(data.rules.orders + 2 + 2 * trip)


@inlined
def signed(index: int) -> int:
    """Links are unsigned, which indexes fastest; numba makes a float of one that meets a signed number."""
    return int(np.int64(index))


@inlined
def beside(node: Node, forward: bool) -> int:
    link: int = node.next if forward else node.prev
    return link


@inlined
def step(solution: Solution, index: int, forward: bool) -> int:
    return signed(beside(solution.nodes[index], forward))


@inlined
def draw_order(data: SearchData, solution: Solution, work: Work) -> int:
    """One of this walker's orders, each as likely as any other."""
    while True:
        order = below(work, data.rules.orders)
        if solution.nodes[order].trip != ELSEWHERE:
            return order


@inlined
def drive_minutes(data: SearchData, vehicle_class: VehicleData, origin: int, target: int) -> float:
    if data.rules.has_times and not math.isnan(data.minutes[origin, target]):
        return float(data.minutes[origin, target])
    return float(data.km[origin, target] * vehicle_class.minutes_per_km)


@inlined
def added_minutes(
    data: SearchData, solution: Solution, vehicle_class: VehicleData, before: int, order: int, after: int
) -> float:
    """How much longer a truck is busy with the order between the two nodes."""
    a, here, b = solution.nodes[before].place, solution.nodes[order].place, solution.nodes[after].place
    minutes = solution.nodes[order].quantity * data.rules.minutes_per_unit
    if here != a and here != b:
        minutes += drive_minutes(data, vehicle_class, a, here) + drive_minutes(data, vehicle_class, here, b)
        minutes += data.orders[order].service - drive_minutes(data, vehicle_class, a, b)
        if a == b and before < data.rules.orders:
            minutes += data.orders[before].service  # one stop becomes two
    return float(minutes)


@inlined
def add_load(
    solution: Solution, trip: TripState, vehicle_class: VehicleData, product: int, quantity: float
) -> None:
    before = trip.load[product] - vehicle_class.room[product]
    after = before + quantity
    trip.load[product] += quantity
    if before > 0 or after > 0:
        totals = solution.totals[0]
        totals.overfill[product] += (max(after, 0.0) - max(before, 0.0)) * trip.penalty_factor[product]
        totals.overfilled += int(after > 0) - int(before > 0)
        totals.overfilled_with[product] += int(after > 0) - int(before > 0)
        trip.overfilled += int(after > 0) - int(before > 0)


@inlined
def _account(
    data: SearchData, solution: Solution, before: int, order: int, after: int, km: float, sign: int
) -> None:
    """Adds the order, and `km`, to the sums of its trip and truck; with sign -1, takes them off."""
    node = solution.nodes[order]
    trip = edit_trip(solution, node.trip)
    truck, vehicle_class = edit_truck(solution, trip.truck), data.classes[trip.vehicle_class]
    trip.size += sign
    trip.volume += sign * node.quantity
    trip.weight += sign * node.quantity * data.orders[order].density
    add_load(solution, trip, vehicle_class, node.product, sign * node.quantity)
    truck.km += sign * km
    solution.totals[0].cost += sign * km * vehicle_class.cost_per_km
    if data.rules.timed:
        truck.busy += sign * added_minutes(data, solution, vehicle_class, before, order, after)


@kernel
def insert_after(data: SearchData, solution: Solution, order: int, before: int) -> None:
    a, node = edit_node(solution, before), edit_node(solution, order)
    after = a.next
    b, trip = edit_node(solution, after), solution.trips[a.trip]
    node.prev, node.next, node.trip = before, after, a.trip
    node.rank = data.classes[trip.vehicle_class].rank[node.product]
    a.next = b.prev = order
    replaced, a.leg, node.leg = a.leg, data.km[a.place, node.place], data.km[node.place, b.place]
    _account(data, solution, before, order, after, a.leg + node.leg - replaced, 1)
    if a.rank != node.rank:
        trip.first[node.rank] = order


@kernel
def take_out(data: SearchData, solution: Solution, work: Work, order: int) -> None:
    """Moves an order from its trip, or from the waiting list, to the pending orders."""
    node = edit_node(solution, order)
    a, b = edit_node(solution, node.prev), edit_node(solution, node.next)
    a.next, b.prev = node.next, node.prev
    if node.trip == UNASSIGNED:
        _count_unassigned(data, solution, order, -1)
    else:
        replaced, a.leg = a.leg + node.leg, data.km[a.place, b.place]
        _account(data, solution, node.prev, order, node.next, replaced - a.leg, -1)
        trip = solution.trips[node.trip]
        if trip.first[node.rank] == order:
            trip.first[node.rank] = node.next if b.rank == node.rank else NONE
        if trip.size == 0:
            close_trip(data, solution, node.trip)
    work.stats.effort += 6
    if work.scratch.pending_count == MAX_PENDING:
        leave_unassigned(data, solution, order)
    else:
        node.trip = PENDING
        work.scratch.pending[work.scratch.pending_count] = order
        work.scratch.pending_count += 1


@kernel
def leave_unassigned(data: SearchData, solution: Solution, order: int) -> None:
    node, ring = edit_node(solution, order), edit_node(solution, unassigned_ring(data))
    node.trip, node.prev, node.next = UNASSIGNED, ring.prev, unassigned_ring(data)
    edit_node(solution, ring.prev).next = order
    ring.prev = order
    _count_unassigned(data, solution, order, 1)


@inlined
def _count_unassigned(data: SearchData, solution: Solution, order: int, sign: int) -> None:
    totals = solution.totals[0]
    totals.unassigned += sign
    totals.unserved[data.orders[order].priority] += sign * solution.nodes[order].quantity
    totals.unserved_weight[data.orders[order].priority] += (
        sign * solution.nodes[order].quantity * solution.nodes[order].penalty_factor
    )


@kernel
def open_truck(solution: Solution, vehicle_class: int) -> int:
    """A free slot for a truck. It counts, and costs, from its first `recount` with a trip."""
    index, totals = 0, solution.totals[0]
    while solution.trucks[index].trips > 0:
        index += 1
    totals.truck_slots = max(totals.truck_slots, index + 1)
    truck = edit_truck(solution, index)
    truck.vehicle_class, truck.first = vehicle_class, NONE
    return index


@kernel
def open_trip(data: SearchData, solution: Solution, truck: int, after_trip: int) -> int:
    """An empty trip, which must get an order before anything else happens."""
    index, totals = 0, solution.totals[0]
    while solution.trips[index].truck != NONE:
        index += 1
    totals.trip_slots = max(totals.trip_slots, index + 1)
    first = start_of(data, index)
    edit_node(solution, first).next, edit_node(solution, first + 1).prev = first + 1, first
    attach(solution, index, truck, after_trip)
    recount(data, solution, truck, solution.trucks[truck].vehicle_class)
    return index


@kernel
def close_trip(data: SearchData, solution: Solution, index: int) -> None:
    truck = solution.trips[index].truck
    detach(solution, index)
    recount(data, solution, truck, solution.trucks[truck].vehicle_class)


@kernel
def attach(solution: Solution, index: int, truck_index: int, after_trip: int) -> None:
    trip, truck = edit_trip(solution, index), edit_truck(solution, truck_index)
    trip.truck = truck_index
    if after_trip == NONE:
        trip.next, truck.first = truck.first, index
    else:
        before = edit_trip(solution, after_trip)
        trip.next, before.next = before.next, index


@kernel
def detach(solution: Solution, index: int) -> int:
    """Takes a trip off its truck, and returns the trip that came before it."""
    trip = edit_trip(solution, index)
    truck = edit_truck(solution, trip.truck)
    trip.truck = NONE
    if truck.first == index:
        truck.first = trip.next
        return NONE
    before = truck.first
    while solution.trips[before].next != index:
        before = solution.trips[before].next
    edit_trip(solution, before).next = trip.next
    return int(before)


@kernel
def recount(data: SearchData, solution: Solution, index: int, vehicle_class: int) -> None:
    """Works a truck's sums out afresh, as a truck of this kind, after its links were changed."""
    truck = edit_truck(solution, index)
    _count_truck(data, solution, truck, -1)
    truck.vehicle_class, truck.trips, truck.km, truck.busy = vehicle_class, 0, 0.0, 0.0
    trip = truck.first
    while trip != NONE:
        _recount_trip(data, solution, truck, trip)
        truck.trips += 1
        trip = solution.trips[trip].next
    _count_truck(data, solution, truck, 1)


@inlined
def _count_truck(data: SearchData, solution: Solution, truck: TruckState, sign: int) -> None:
    if truck.trips > 0:
        totals, vehicle_class = solution.totals[0], data.classes[truck.vehicle_class]
        totals.cost += sign * (vehicle_class.fixed_cost + vehicle_class.cost_per_km * truck.km)
        totals.fixed_cost += sign * vehicle_class.fixed_cost
        totals.trucks += sign
        totals.trips += sign * truck.trips
        solution.in_use[truck.vehicle_class] += sign


@inlined
def _recount_trip(data: SearchData, solution: Solution, truck: TruckState, index: int) -> None:
    trip, vehicle_class = edit_trip(solution, index), data.classes[truck.vehicle_class]
    for product in range(data.rules.products):
        add_load(solution, trip, data.classes[trip.vehicle_class], product, -trip.load[product])
        trip.first[product] = NONE
    trip.vehicle_class, trip.size, trip.volume, trip.weight = truck.vehicle_class, 0, 0.0, 0.0
    node = edit_node(solution, start_of(data, index))
    node.place, node.trip = vehicle_class.start, index
    edit_node(solution, start_of(data, index) + 1).place = (
        vehicle_class.end if trip.next == NONE else vehicle_class.start
    )
    truck.busy += vehicle_class.loading
    while True:
        order, before = node.next, node
        node = edit_node(solution, order)
        node.trip, before.leg = index, data.km[before.place, node.place]
        truck.km += before.leg
        truck.busy += drive_minutes(data, vehicle_class, before.place, node.place)
        if node.product == AT_DEPOT:
            break
        node.rank = vehicle_class.rank[node.product]
        if trip.first[node.rank] == NONE:
            trip.first[node.rank] = order
        trip.size += 1
        trip.volume += node.quantity
        trip.weight += node.quantity * data.orders[order].density
        add_load(solution, trip, vehicle_class, node.product, node.quantity)
        truck.busy += node.quantity * data.rules.minutes_per_unit
        if node.place != before.place:
            truck.busy += data.orders[order].service
