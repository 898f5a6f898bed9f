"""The relinking behind the moves of the granular pass.

A splice keeps the links, the legs and the loads right, which is all that the next move reads. The other
sums wait for `recount` at the end of the pass, which also enters the nodes in the journal.
"""

from typing import NamedTuple

from core.backends.jit import inlined, kernel
from core.search.state.data import SearchData
from core.search.state.journal import edit_day, edit_trip
from core.search.state.legs import start_of, step
from core.search.state.records import Solution
from core.search.state.trucks import add_load


class Side(NamedTuple):
    """An order, and a direction in which to read its trip."""

    order: int
    forward: bool


@inlined
def turned(side: Side) -> Side:
    return Side(side.order, not side.forward)


@inlined
def next_on(solution: Solution, side: Side) -> int:
    return step(solution, side.order, side.forward)


@kernel
def exchange(
    data: SearchData,
    solution: Solution,
    anchor: Side,
    given_end: int,
    neighbour: Side,
    taken_end: int,
    turn: bool,
) -> None:
    """Swaps the orders after the anchor for those from the neighbour on. Each stretch stops before its end.

    The anchor may give none. With `turn`, those it gives go in backwards.
    """
    given = Side(next_on(solution, anchor), anchor.forward)
    gap = Side(next_on(solution, turned(neighbour)), neighbour.forward)
    last_given = Side(next_on(solution, Side(given_end, not anchor.forward)), not anchor.forward)
    _hang(data, solution, anchor, neighbour, taken_end, given_end)
    _hang(data, solution, gap, last_given if turn else given, anchor.order if turn else given_end, taken_end)


@kernel
def exchange_tails(data: SearchData, solution: Solution, anchor: Side, neighbour: Side) -> None:
    """The anchor's trip goes on with the neighbour, and the neighbour's with what followed the anchor."""
    anchor_end = start_of(data, solution.nodes[anchor.order].trip) + int(anchor.forward)
    neighbour_end = start_of(data, solution.nodes[neighbour.order].trip) + int(anchor.forward)
    exchange(data, solution, anchor, anchor_end, neighbour, neighbour_end, False)


@inlined
def reverse(data: SearchData, solution: Solution, anchor: Side, neighbour: Side) -> None:
    """Turns round what lies after the anchor, up to and including the neighbour, who faces the anchor."""
    _hang(data, solution, anchor, neighbour, anchor.order, next_on(solution, turned(neighbour)))


@kernel
def _hang(data: SearchData, solution: Solution, at: Side, run: Side, end: int, then: int) -> None:
    """Links the run, up to but not including `end`, between `at` and `then`."""
    index = solution.nodes[at.order].trip
    trip = edit_trip(solution, index)
    edit_day(solution, trip.truck)
    last, order, vehicle_class = at.order, run.order, data.classes[trip.vehicle_class]
    while order != end:
        node, following = solution.nodes[order], next_on(solution, Side(order, run.forward))
        if node.trip != index:
            add_load(solution, solution.trips[node.trip], vehicle_class, node.product, -node.quantity)
            add_load(solution, trip, vehicle_class, node.product, node.quantity)
            node.trip = index
        _link(data, solution, last, order, at.forward)
        last, order = order, following
    _link(data, solution, last, then, at.forward)


@inlined
def _link(data: SearchData, solution: Solution, a: int, b: int, forward: bool) -> None:
    first, second = (a, b) if forward else (b, a)
    node = solution.nodes[first]
    node.next, solution.nodes[second].prev = second, first
    node.leg = data.km[node.place, solution.nodes[second].place]
