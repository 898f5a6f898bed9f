"""The journal of what an iteration changed, so that commit and rollback cost no more than the change."""

from core.backends.jit import inlined, kernel
from core.search.state.data import NONE
from core.search.state.records import AT_DEPOT, Node, Solution, TripState, TruckState
from core.truckday.calendar import Booking, Calendar, cancel, enter


@inlined
def edit_node(solution: Solution, index: int) -> Node:
    node = solution.nodes[index]
    if not node.changed:
        totals = solution.totals[0]
        node.changed, node.next_changed, totals.changed_node = True, totals.changed_node, index
    return node


@inlined
def edit_trip(solution: Solution, index: int) -> TripState:
    trip = solution.trips[index]
    if not trip.changed:
        totals = solution.totals[0]
        trip.changed, trip.next_changed, totals.changed_trip = True, totals.changed_trip, index
    return trip


@inlined
def edit_truck(solution: Solution, index: int) -> TruckState:
    truck = solution.trucks[index]
    if not truck.changed:
        totals = solution.totals[0]
        truck.changed, truck.next_changed, totals.changed_truck = True, totals.changed_truck, index
    return truck


@inlined
def edit_day(solution: Solution, index: int) -> TruckState:
    """`edit_truck` for a change after which its times no longer hold."""
    truck = edit_truck(solution, index)
    truck.stale, truck.exact, truck.booked = True, False, False
    return truck


@inlined
def calendar_of(solution: Solution) -> Calendar:
    return Calendar(solution.places, solution.events, solution.trucks)


@inlined
def rebook(solution: Solution, index: int, wanted: Booking) -> None:
    """Puts this in place of the booking of a node that is in the journal."""
    old = solution.bookings[index]
    if (old.place, old.holder, old.edition) != (wanted.place, wanted.holder, wanted.edition):
        if old.place != NONE:
            cancel(calendar_of(solution), old)
        solution.bookings[index] = wanted
        if wanted.place != NONE:
            enter(calendar_of(solution), wanted)


@inlined
def commit(solution: Solution, current: Solution) -> None:
    """Copies the changes to `current`."""
    _reconcile(solution, current, True)


@inlined
def rollback(solution: Solution, current: Solution) -> None:
    """Undoes the changes, from `current`."""
    _reconcile(solution, current, False)


@kernel
def _reconcile(solution: Solution, current: Solution, keep: bool) -> None:
    source, target = (solution, current) if keep else (current, solution)
    totals = solution.totals[0]
    index = totals.changed_node
    while index != NONE:
        node = solution.nodes[index]
        following, node.changed = node.next_changed, False
        if keep and node.trip >= 0 and node.product != AT_DEPOT:
            node.lowest_legs = min(node.lowest_legs, solution.nodes[node.prev].leg + node.leg)
        target.nodes[index] = source.nodes[index]
        if len(solution.bookings) > 0:
            if not keep:
                rebook(solution, index, current.bookings[index])
            current.bookings[index] = solution.bookings[index]
        index = following
    index = totals.changed_trip
    while index != NONE:
        following, solution.trips[index].changed = solution.trips[index].next_changed, False
        target.trips[index] = source.trips[index]
        index = following
    index = totals.changed_truck
    while index != NONE:
        following, solution.trucks[index].changed = solution.trucks[index].next_changed, False
        target.trucks[index] = source.trucks[index]
        index = following
    totals.changed_node = totals.changed_trip = totals.changed_truck = NONE
    _copy_sums(source, target)


@kernel
def copy_solution(source: Solution, target: Solution, orders: int) -> None:
    trips = max(source.totals[0].trip_slots, target.totals[0].trip_slots)
    for index in range(orders + 2 + 2 * trips):
        target.nodes[index] = source.nodes[index]
    for index in range(trips):
        target.trips[index] = source.trips[index]
    for index in range(max(source.totals[0].truck_slots, target.totals[0].truck_slots)):
        target.trucks[index] = source.trucks[index]
    _copy_sums(source, target)


@inlined
def _copy_sums(source: Solution, target: Solution) -> None:
    target.totals[0] = source.totals[0]
    for index in range(len(source.in_use)):
        target.in_use[index] = source.in_use[index]
    for depot in range(source.drawn.shape[0]):
        for product in range(source.drawn.shape[1]):
            target.drawn[depot, product] = source.drawn[depot, product]
