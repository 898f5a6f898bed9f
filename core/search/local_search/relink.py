"""The relinking behind a sweep's moves.

A splice keeps the links, the legs and the loads right, which is all that the next move reads. The other
sums wait for `recount` at the end of the sweep, which also enters the nodes in the journal.
"""

from typing import NamedTuple

from core.backends.jit import inlined, kernel
from core.search.state.journal import edit_trip, edit_truck
from core.search.state.records import Day, Routes
from core.search.state.routes import add_load, start_of, step


class Side(NamedTuple):
    """An order, and a direction in which to read its trip."""

    order: int
    forward: bool


@inlined
def turned(side: Side) -> Side:
    return Side(side.order, not side.forward)


@inlined
def next_on(routes: Routes, side: Side) -> int:
    return step(routes, side.order, side.forward)


@kernel
def exchange(
    day: Day, routes: Routes, host: Side, given_end: int, guest: Side, taken_end: int, turn: bool
) -> None:
    """Swaps the orders after the host for those from the guest on, each up to but not including its end.

    The host may give none. With `turn`, those it gives go in backwards.
    """
    given, gap = (
        Side(next_on(routes, host), host.forward),
        Side(next_on(routes, turned(guest)), guest.forward),
    )
    last_given = Side(next_on(routes, Side(given_end, not host.forward)), not host.forward)
    _hang(day, routes, host, guest, taken_end, given_end)
    _hang(day, routes, gap, last_given if turn else given, host.order if turn else given_end, taken_end)


@kernel
def exchange_tails(day: Day, routes: Routes, host: Side, guest: Side) -> None:
    """The host's trip goes on with the guest, and the guest's with what followed the host."""
    host_end = start_of(day, routes.nodes[host.order].trip) + int(host.forward)
    guest_end = start_of(day, routes.nodes[guest.order].trip) + int(host.forward)
    exchange(day, routes, host, host_end, guest, guest_end, False)


@inlined
def reverse(day: Day, routes: Routes, host: Side, guest: Side) -> None:
    """Turns round what lies after the host, up to and including the guest, who faces the host."""
    _hang(day, routes, host, guest, host.order, next_on(routes, turned(guest)))


@kernel
def _hang(day: Day, routes: Routes, anchor: Side, run: Side, end: int, then: int) -> None:
    """Links the run, up to but not including `end`, between the anchor and `then`."""
    index = routes.nodes[anchor.order].trip
    trip = edit_trip(routes, index)
    edit_truck(routes, trip.truck)
    last, order, kind = anchor.order, run.order, day.kinds[trip.kind]
    while order != end:
        node, following = routes.nodes[order], next_on(routes, Side(order, run.forward))
        if node.trip != index:
            add_load(routes, routes.trips[node.trip], kind, node.product, -node.quantity)
            add_load(routes, trip, kind, node.product, node.quantity)
            node.trip = index
        _link(day, routes, last, order, anchor.forward)
        last, order = order, following
    _link(day, routes, last, then, anchor.forward)


@inlined
def _link(day: Day, routes: Routes, a: int, b: int, forward: bool) -> None:
    first, second = (a, b) if forward else (b, a)
    node = routes.nodes[first]
    node.next, routes.nodes[second].prev = second, first
    node.leg = day.km[node.place, routes.nodes[second].place]
