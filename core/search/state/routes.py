"""Changes to the route state. Each keeps the sums right; none asks whether the result is allowed."""

import math

import numpy as np

from core.backends.jit import Record, inlined, kernel
from core.search.state.journal import edit_node, edit_trip, edit_truck
from core.search.state.records import AT_DEPOT, ELSEWHERE, MAX_PENDING, NONE, PENDING, WAITING, Day, Routes
from core.search.state.rng import below


@inlined
def waiting_list(day: Day) -> int:
    """The node that closes the ring of unserved orders."""
    return int(day.rules.orders)


@inlined
def start_of(day: Day, trip: int) -> int:
    """A trip's first node. The one after it in the array is the trip's last."""
    return int(day.rules.orders + 2 + 2 * trip)


@inlined
def signed(index: int) -> int:
    """Links are unsigned, which indexes fastest; numba makes a float of one that meets a signed number."""
    return int(np.int64(index))


@inlined
def beside(node: Record, forward: bool) -> int:
    link: int = node.next if forward else node.prev
    return link


@inlined
def step(routes: Routes, index: int, forward: bool) -> int:
    return signed(beside(routes.nodes[index], forward))


@inlined
def draw_order(day: Day, routes: Routes, work: Record) -> int:
    """One of this walker's orders, each as likely as any other."""
    while True:
        order = below(work, day.rules.orders)
        if routes.nodes[order].trip != ELSEWHERE:
            return order


@inlined
def drive_minutes(day: Day, kind: Record, origin: int, target: int) -> float:
    if day.rules.has_times and not math.isnan(day.minutes[origin, target]):
        return float(day.minutes[origin, target])
    return float(day.km[origin, target] * kind.minutes_per_km)


@inlined
def added_minutes(day: Day, routes: Routes, kind: Record, before: int, order: int, after: int) -> float:
    """How much longer a truck is busy with the order between the two nodes."""
    a, here, b = routes.nodes[before].place, routes.nodes[order].place, routes.nodes[after].place
    minutes = routes.nodes[order].quantity * day.rules.minutes_per_unit
    if here != a and here != b:
        minutes += drive_minutes(day, kind, a, here) + drive_minutes(day, kind, here, b)
        minutes += day.orders[order].service - drive_minutes(day, kind, a, b)
        if a == b and before < day.rules.orders:
            minutes += day.orders[before].service  # one stop becomes two
    return float(minutes)


@inlined
def add_load(routes: Routes, trip: Record, kind: Record, product: int, quantity: float) -> None:
    before = trip.load[product] - kind.room[product]
    after = before + quantity
    trip.load[product] += quantity
    if before > 0 or after > 0:
        totals = routes.totals[0]
        totals.overfill[product] += (max(after, 0.0) - max(before, 0.0)) * trip.pressure[product]
        totals.overfilled += int(after > 0) - int(before > 0)
        totals.overfilled_with[product] += int(after > 0) - int(before > 0)
        trip.overfilled += int(after > 0) - int(before > 0)


@inlined
def _account(day: Day, routes: Routes, before: int, order: int, after: int, km: float, sign: int) -> None:
    """Adds the order, and `km`, to the sums of its trip and truck; with sign -1, takes them off."""
    node = routes.nodes[order]
    trip = edit_trip(routes, node.trip)
    truck, kind = edit_truck(routes, trip.truck), day.kinds[trip.kind]
    trip.size += sign
    trip.volume += sign * node.quantity
    trip.weight += sign * node.quantity * day.orders[order].density
    add_load(routes, trip, kind, node.product, sign * node.quantity)
    truck.km += sign * km
    routes.totals[0].cost += sign * km * kind.cost_per_km
    if day.rules.timed:
        truck.busy += sign * added_minutes(day, routes, kind, before, order, after)


@kernel
def insert_after(day: Day, routes: Routes, order: int, before: int) -> None:
    a, node = edit_node(routes, before), edit_node(routes, order)
    after = a.next
    b, trip = edit_node(routes, after), routes.trips[a.trip]
    node.prev, node.next, node.trip = before, after, a.trip
    node.rank = day.kinds[trip.kind].rank[node.product]
    a.next = b.prev = order
    replaced, a.leg, node.leg = a.leg, day.km[a.place, node.place], day.km[node.place, b.place]
    _account(day, routes, before, order, after, a.leg + node.leg - replaced, 1)
    if a.rank != node.rank:
        trip.first[node.rank] = order


@kernel
def take_out(day: Day, routes: Routes, work: Record, order: int) -> None:
    """Moves an order from its trip, or from the waiting list, to the pending orders."""
    node = edit_node(routes, order)
    a, b = edit_node(routes, node.prev), edit_node(routes, node.next)
    a.next, b.prev = node.next, node.prev
    if node.trip == WAITING:
        _count_waiting(day, routes, order, -1)
    else:
        replaced, a.leg = a.leg + node.leg, day.km[a.place, b.place]
        _account(day, routes, node.prev, order, node.next, replaced - a.leg, -1)
        trip = routes.trips[node.trip]
        if trip.first[node.rank] == order:
            trip.first[node.rank] = node.next if b.rank == node.rank else NONE
        if trip.size == 0:
            close_trip(day, routes, node.trip)
    work.effort += 6
    if work.pending_count == MAX_PENDING:
        leave_waiting(day, routes, order)
    else:
        node.trip = PENDING
        work.pending[work.pending_count] = order
        work.pending_count += 1


@kernel
def leave_waiting(day: Day, routes: Routes, order: int) -> None:
    node, ring = edit_node(routes, order), edit_node(routes, waiting_list(day))
    node.trip, node.prev, node.next = WAITING, ring.prev, waiting_list(day)
    edit_node(routes, ring.prev).next = order
    ring.prev = order
    _count_waiting(day, routes, order, 1)


@inlined
def _count_waiting(day: Day, routes: Routes, order: int, sign: int) -> None:
    totals = routes.totals[0]
    totals.waiting += sign
    totals.unserved[day.orders[order].priority] += sign * routes.nodes[order].quantity
    totals.unserved_weight[day.orders[order].priority] += (
        sign * routes.nodes[order].quantity * routes.nodes[order].urgency
    )


@kernel
def open_truck(routes: Routes, kind: int) -> int:
    """A free slot for a truck. It counts, and costs, from its first `recount` with a trip."""
    index, totals = 0, routes.totals[0]
    while routes.trucks[index].trips > 0:
        index += 1
    totals.truck_slots = max(totals.truck_slots, index + 1)
    truck = edit_truck(routes, index)
    truck.kind, truck.first = kind, NONE
    return index


@kernel
def open_trip(day: Day, routes: Routes, truck: int, after_trip: int) -> int:
    """An empty trip, which must get an order before anything else happens."""
    index, totals = 0, routes.totals[0]
    while routes.trips[index].truck != NONE:
        index += 1
    totals.trip_slots = max(totals.trip_slots, index + 1)
    first = start_of(day, index)
    edit_node(routes, first).next, edit_node(routes, first + 1).prev = first + 1, first
    attach(routes, index, truck, after_trip)
    recount(day, routes, truck, routes.trucks[truck].kind)
    return index


@kernel
def close_trip(day: Day, routes: Routes, index: int) -> None:
    truck = routes.trips[index].truck
    detach(routes, index)
    recount(day, routes, truck, routes.trucks[truck].kind)


@kernel
def attach(routes: Routes, index: int, truck_index: int, after_trip: int) -> None:
    trip, truck = edit_trip(routes, index), edit_truck(routes, truck_index)
    trip.truck = truck_index
    if after_trip == NONE:
        trip.next, truck.first = truck.first, index
    else:
        before = edit_trip(routes, after_trip)
        trip.next, before.next = before.next, index


@kernel
def detach(routes: Routes, index: int) -> int:
    """Takes a trip off its truck, and returns the trip that came before it."""
    trip = edit_trip(routes, index)
    truck = edit_truck(routes, trip.truck)
    trip.truck = NONE
    if truck.first == index:
        truck.first = trip.next
        return NONE
    before = truck.first
    while routes.trips[before].next != index:
        before = routes.trips[before].next
    edit_trip(routes, before).next = trip.next
    return int(before)


@kernel
def recount(day: Day, routes: Routes, index: int, kind: int) -> None:
    """Works a truck's sums out afresh, as a truck of this kind, after its links were changed."""
    truck = edit_truck(routes, index)
    _count_truck(day, routes, truck, -1)
    truck.kind, truck.trips, truck.km, truck.busy = kind, 0, 0.0, 0.0
    trip = truck.first
    while trip != NONE:
        _recount_trip(day, routes, truck, trip)
        truck.trips += 1
        trip = routes.trips[trip].next
    _count_truck(day, routes, truck, 1)


@inlined
def _count_truck(day: Day, routes: Routes, truck: Record, sign: int) -> None:
    if truck.trips > 0:
        totals, kind = routes.totals[0], day.kinds[truck.kind]
        totals.cost += sign * (kind.fixed_cost + kind.cost_per_km * truck.km)
        totals.fixed_cost += sign * kind.fixed_cost
        totals.trucks += sign
        totals.trips += sign * truck.trips
        routes.in_use[truck.kind] += sign


@inlined
def _recount_trip(day: Day, routes: Routes, truck: Record, index: int) -> None:
    trip, kind = edit_trip(routes, index), day.kinds[truck.kind]
    for product in range(day.rules.products):
        add_load(routes, trip, day.kinds[trip.kind], product, -trip.load[product])
        trip.first[product] = NONE
    trip.kind, trip.size, trip.volume, trip.weight = truck.kind, 0, 0.0, 0.0
    node = edit_node(routes, start_of(day, index))
    node.place, node.trip = kind.start, index
    edit_node(routes, start_of(day, index) + 1).place = kind.end if trip.next == NONE else kind.start
    truck.busy += kind.loading
    while True:
        order, before = node.next, node
        node = edit_node(routes, order)
        node.trip, before.leg = index, day.km[before.place, node.place]
        truck.km += before.leg
        truck.busy += drive_minutes(day, kind, before.place, node.place)
        if node.product == AT_DEPOT:
            break
        node.rank = kind.rank[node.product]
        if trip.first[node.rank] == NONE:
            trip.first[node.rank] = order
        trip.size += 1
        trip.volume += node.quantity
        trip.weight += node.quantity * day.orders[order].density
        add_load(routes, trip, kind, node.product, node.quantity)
        truck.busy += node.quantity * day.rules.minutes_per_unit
        if node.place != before.place:
            truck.busy += day.orders[order].service
