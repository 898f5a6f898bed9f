"""Remembers what an iteration changed, so that keeping or undoing it costs no more than making it."""

from core.backends.jit import Record, inlined, kernel
from core.search.state.records import AT_DEPOT, NONE, Routes


@inlined
def edit_node(routes: Routes, index: int) -> Record:
    node = routes.nodes[index]
    if not node.changed:
        totals = routes.totals[0]
        node.changed, node.next_changed, totals.changed_node = True, totals.changed_node, index
    return node


@inlined
def edit_trip(routes: Routes, index: int) -> Record:
    trip = routes.trips[index]
    if not trip.changed:
        totals = routes.totals[0]
        trip.changed, trip.next_changed, totals.changed_trip = True, totals.changed_trip, index
    return trip


@inlined
def edit_truck(routes: Routes, index: int) -> Record:
    truck = routes.trucks[index]
    truck.stale = True
    if not truck.changed:
        totals = routes.totals[0]
        truck.changed, truck.next_changed, totals.changed_truck = True, totals.changed_truck, index
    return truck


@kernel
def settle(routes: Routes, current: Routes, keep: bool) -> None:
    """Makes the two equal again: `current` takes the changes if `keep`, else `routes` drops them."""
    source, target = (routes, current) if keep else (current, routes)
    totals = routes.totals[0]
    index = totals.changed_node
    while index != NONE:
        node = routes.nodes[index]
        following, node.changed = node.next_changed, False
        if keep and node.trip >= 0 and node.product != AT_DEPOT:
            node.lowest_legs = min(node.lowest_legs, routes.nodes[node.prev].leg + node.leg)
        target.nodes[index] = source.nodes[index]
        index = following
    index = totals.changed_trip
    while index != NONE:
        following, routes.trips[index].changed = routes.trips[index].next_changed, False
        target.trips[index] = source.trips[index]
        index = following
    index = totals.changed_truck
    while index != NONE:
        following, routes.trucks[index].changed = routes.trucks[index].next_changed, False
        routes.trucks[index].stale = True
        target.trucks[index] = source.trucks[index]
        index = following
    totals.changed_node = totals.changed_trip = totals.changed_truck = NONE
    target.totals[0] = source.totals[0]
    for kind in range(len(routes.in_use)):
        target.in_use[kind] = source.in_use[kind]


@kernel
def copy_routes(source: Routes, target: Routes, orders: int) -> None:
    trips = max(source.totals[0].trip_slots, target.totals[0].trip_slots)
    for index in range(orders + 2 + 2 * trips):
        target.nodes[index] = source.nodes[index]
    for index in range(trips):
        target.trips[index] = source.trips[index]
    for index in range(max(source.totals[0].truck_slots, target.totals[0].truck_slots)):
        target.trucks[index] = source.trucks[index]
        target.trucks[index].stale = True
    target.totals[0] = source.totals[0]
    for kind in range(len(source.in_use)):
        target.in_use[kind] = source.in_use[kind]
