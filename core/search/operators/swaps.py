"""Swaps of two stretches of orders, priced before they are made.

One shape covers relocation, exchange, tail exchange and reversal. A swap that is turned down costs a few
look-ups, so about a hundred can be tried in the time of one removal and insertion.
"""

import math
from typing import NamedTuple

from core.backends.jit import inlined, kernel
from core.search.state.cost import distance_cost
from core.search.state.data import NONE, SearchData
from core.search.state.journal import edit_node
from core.search.state.legs import start_of, step
from core.search.state.records import AT_DEPOT, Solution, TripState
from core.search.state.rng import below, uniform
from core.search.state.trucks import close_trip, recount
from core.search.state.work import Work

NEIGHBOURS = 14
_LONGER_LEG = 1.2  # The first new leg may cost so many times the threshold.
WHOLE_RANK, WHOLE_TRIP = 1 << 20, 1 << 21


class Stretch(NamedTuple):
    """The orders between two nodes of a trip; there may be none."""

    before: int
    after: int


class Shape(NamedTuple):
    """How a swap lies around the two orders that it puts side by side."""

    ahead: bool
    """The first stretch begins after the first order; else it ends before it."""
    onward: bool
    """The second stretch runs forward from the second order; else backward."""
    given: int
    taken: int
    """The lengths of the two stretches, in stops."""
    whole_stops: bool
    one_product: bool


@inlined
def draw_shape(data: SearchData, work: Work) -> Shape:
    bits, style = below(work, 1 << 30), uniform(work)
    ahead, onward, given, taken = bits & 1 != 0, bits & 2 != 0, bits >> 6 & 3, 1 + (bits >> 8) % 3
    if style < 0.28:
        given, taken, onward = WHOLE_TRIP, WHOLE_TRIP, ahead
    elif style < 0.5:
        given = taken = WHOLE_RANK
    elif style < 0.62:
        given, taken = 1 + below(work, 8), 1 + below(work, 8)
    whole_stops = not data.rules.ranked and bits >> 2 & 7 != 0
    return Shape(ahead, onward, given, taken, whole_stops, data.rules.ranked and uniform(work) < 0.75)


@inlined
def try_swap(
    data: SearchData, solution: Solution, work: Work, order: int, shape: Shape, threshold: float
) -> bool:
    """Puts a neighbour beside the order, if that looks cheaper than `threshold`."""
    nodes, draw = solution.nodes, uniform(work)
    column = min(1 + int(draw * draw * NEIGHBOURS), data.near.shape[1] - 1)
    other = data.near[order + data.rules.orders * shape.one_product, column]
    if nodes[order].trip < 0 or nodes[other].trip < 0:
        return False
    if shape.whole_stops:
        order = _edge_of_stop(solution, order, shape.ahead)
        other = _edge_of_stop(solution, other, not shape.onward)
    trip, rank, given = solution.trips[nodes[order].trip], nodes[other].rank, shape.given
    # Any gainful swap has a new leg that is shorter than the one it replaces, so it can be found from there.
    longer = (
        data.km[nodes[order].place, nodes[other].place]
        - nodes[order if shape.ahead else nodes[order].prev].leg
    )
    if (
        distance_cost(data.classes[trip.vehicle_class], longer) > _LONGER_LEG * threshold
        and trip.overfilled == 0
    ):
        return False
    work.stats.effort += 5
    if nodes[order].trip == nodes[other].trip:
        if given >= WHOLE_RANK:
            return _try_reversal(data, solution, order, other, shape.ahead, threshold)
        given = 0
    a = _stretch(data, solution, order, shape.ahead, given, rank)
    b = _stretch(data, solution, step(solution, other, not shape.onward), shape.onward, shape.taken, rank)
    return _try_stretches(data, solution, work, a, b, threshold)


@inlined
def _edge_of_stop(solution: Solution, order: int, forward: bool) -> int:
    while True:
        node, beside = solution.nodes[order], step(solution, order, forward)
        if solution.nodes[beside].place != node.place or solution.nodes[beside].rank != node.rank:
            return order
        order = beside


@inlined
def _stretch(
    data: SearchData, solution: Solution, anchor: int, forward: bool, stops: int, rank: int
) -> Stretch:
    """Up to so many stops of one rank beside the anchor, or all the rest of its trip."""
    beyond = step(solution, anchor, forward)
    if stops == WHOLE_TRIP:
        beyond = start_of(data, solution.nodes[anchor].trip) + int(forward)
    else:
        while stops > 0 and solution.nodes[beyond].rank == rank:
            if not data.rules.ranked:
                beyond = _edge_of_stop(solution, beyond, forward)
            beyond, stops = step(solution, beyond, forward), stops - 1
    return Stretch(anchor, beyond) if forward else Stretch(beyond, anchor)


@inlined
def _links(data: SearchData, solution: Solution, gap: Stretch, filling: Stretch) -> tuple[float, bool]:
    """The km that join `filling` into the place of `gap`, and whether it is best turned round."""
    nodes = solution.nodes
    before, after = nodes[gap.before], nodes[gap.after]
    if nodes[filling.before].next == filling.after:
        return float(data.km[before.place, after.place]), False
    first, last = nodes[nodes[filling.before].next], nodes[nodes[filling.after].prev]
    if (before.rank > first.rank and before.rank != AT_DEPOT) or last.rank > after.rank:
        return math.inf, False
    km = data.km[before.place, first.place] + data.km[last.place, after.place]
    turned = data.km[before.place, last.place] + data.km[first.place, after.place]
    if turned < km and first.rank == last.rank:
        return float(turned), True
    return float(km), False


@inlined
def _present_links(solution: Solution, stretch: Stretch) -> float:
    last = solution.nodes[stretch.after].prev
    return float(
        solution.nodes[stretch.before].leg + (solution.nodes[last].leg if last != stretch.before else 0.0)
    )


@inlined
def _try_stretches(
    data: SearchData, solution: Solution, work: Work, a: Stretch, b: Stretch, threshold: float
) -> bool:
    index_a, index_b = solution.nodes[a.before].trip, solution.nodes[b.before].trip
    trip_a, trip_b = solution.trips[index_a], solution.trips[index_b]
    into_a, turn_b = _links(data, solution, a, b)
    into_b, turn_a = _links(data, solution, b, a)
    class_a, class_b = data.classes[trip_a.vehicle_class], data.classes[trip_b.vehicle_class]
    cost = distance_cost(class_a, into_a - _present_links(solution, a))
    cost += distance_cost(class_b, into_b - _present_links(solution, b))
    if index_a == index_b:
        if cost >= threshold or abs(cost) < 1e-9 or _touches(solution, b, a):
            return False
    else:
        if cost >= threshold and (cost == math.inf or trip_a.overfilled + trip_b.overfilled == 0):
            return False
        for product in range(data.rules.products):
            work.scratch.moved[product] = 0.0
        km = _weigh(data, solution, work, a, trip_b.vehicle_class, 1.0)
        km -= _weigh(data, solution, work, b, trip_a.vehicle_class, -1.0)
        cost += distance_cost(class_b, km) - distance_cost(class_a, km)
        cost += _overfill_change(data, work, trip_a, -1.0) + _overfill_change(data, work, trip_b, 1.0)
        if not cost < threshold or abs(cost) < 1e-9:
            return False
    _swap(data, solution, a, b, turn_a, turn_b)
    return True


@inlined
def _touches(solution: Solution, stretch: Stretch, gap: Stretch) -> bool:
    node = stretch.before
    while node != stretch.after:
        if node == gap.before:
            return True
        node = solution.nodes[node].next
    return False


@inlined
def _weigh(
    data: SearchData, solution: Solution, work: Work, stretch: Stretch, vehicle_class: int, sign: float
) -> float:
    """Adds the stretch's quantities to `work.scratch.moved`. Returns its km; NaN if the class is barred."""
    order, km = solution.nodes[stretch.before].next, 0.0
    while order != stretch.after:
        node = solution.nodes[order]
        if not data.admits[order, vehicle_class]:
            return math.nan
        work.scratch.moved[node.product] += sign * node.quantity
        work.stats.effort += 1
        order = node.next
        km += node.leg if order != stretch.after else 0.0
    return km


@inlined
def _overfill_change(data: SearchData, work: Work, trip: TripState, sign: float) -> float:
    vehicle_class, cost, volume = data.classes[trip.vehicle_class], 0.0, trip.volume
    for product in range(data.rules.products):
        over = trip.load[product] - vehicle_class.room[product]
        more = max(over + sign * work.scratch.moved[product], 0.0) - max(over, 0.0)
        volume += sign * work.scratch.moved[product]
        if more != 0:
            cost += more * (work.adaptive.overfill_penalty[product] if vehicle_class.dedicated else math.inf)
    return cost if vehicle_class.dedicated or volume <= vehicle_class.volume else math.inf


@inlined
def _try_reversal(
    data: SearchData, solution: Solution, order: int, other: int, ahead: bool, threshold: float
) -> bool:
    beyond = step(solution, other, ahead)
    stretch = Stretch(order, beyond) if ahead else Stretch(beyond, order)
    beside, rank = step(solution, order, ahead), solution.nodes[other].rank
    if beside == other or solution.nodes[beside].rank != rank or order == other:
        return False
    nodes = solution.nodes
    km = data.km[nodes[order].place, nodes[other].place] + data.km[nodes[beside].place, nodes[beyond].place]
    km -= nodes[stretch.before].leg + nodes[nodes[stretch.after].prev].leg
    if (
        distance_cost(data.classes[solution.trips[nodes[order].trip].vehicle_class], km) >= threshold
        or abs(km) < 1e-9
    ):
        return False
    while beside != other:
        beside = step(solution, beside, ahead)
        if nodes[beside].rank != rank:
            return False  # The other order lies on the far side.
    _fill(solution, stretch, nodes[stretch.before].next, nodes[stretch.after].prev, True)
    _recount_trip_of(data, solution, order)
    return True


@kernel
def _swap(data: SearchData, solution: Solution, a: Stretch, b: Stretch, turn_a: bool, turn_b: bool) -> None:
    nodes = solution.nodes
    first_a, last_a = nodes[a.before].next, nodes[a.after].prev
    first_b, last_b = nodes[b.before].next, nodes[b.after].prev
    _fill(solution, a, NONE if first_b == b.after else first_b, last_b, turn_b)
    _fill(solution, b, NONE if first_a == a.after else first_a, last_a, turn_a)
    trip_a, trip_b = nodes[a.before].trip, nodes[b.before].trip
    one_truck = solution.trips[trip_a].truck == solution.trips[trip_b].truck
    _recount_trip_of(data, solution, a.before)
    if not one_truck:
        _recount_trip_of(data, solution, b.before)
    for trip in (trip_a, trip_b):
        if solution.trips[trip].size == 0:
            close_trip(data, solution, trip)


@inlined
def _recount_trip_of(data: SearchData, solution: Solution, node: int) -> None:
    trip = solution.trips[solution.nodes[node].trip]
    recount(data, solution, trip.truck, trip.vehicle_class)


@kernel
def _fill(solution: Solution, gap: Stretch, first: int, last: int, turn: bool) -> None:
    """Links the run from `first` to `last` into the gap; NONE for no run."""
    before, order = gap.before, last if turn else first
    while first != NONE:
        following = step(solution, order, not turn)
        edit_node(solution, before).next, edit_node(solution, order).prev = order, before
        before = order
        if order == (first if turn else last):
            break
        order = following
    edit_node(solution, before).next, edit_node(solution, gap.after).prev = gap.after, before
