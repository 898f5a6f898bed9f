"""Swaps of two stretches of orders, priced before they are made.

One shape covers relocation, exchange, tail exchange and reversal. A swap that is turned down costs a few
look-ups, so about a hundred can be tried in the time of one removal and insertion.
"""

import math
from typing import NamedTuple

from core.backends.jit import Record, inlined, kernel
from core.search.evaluation.penalties import overfill_price
from core.search.state.journal import edit_node
from core.search.state.records import AT_DEPOT, NONE, Day, Routes
from core.search.state.rng import below, uniform
from core.search.state.routes import close_trip, recount, start_of, step

NEIGHBOURS = 14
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
def draw_shape(day: Day, work: Record) -> Shape:
    bits, style = below(work, 1 << 30), uniform(work)
    ahead, onward, given, taken = bits & 1 != 0, bits & 2 != 0, bits >> 6 & 3, 1 + (bits >> 8) % 3
    if style < 0.28:
        given, taken, onward = WHOLE_TRIP, WHOLE_TRIP, ahead
    elif style < 0.5:
        given = taken = WHOLE_RANK
    elif style < 0.62:
        given, taken = 1 + below(work, 8), 1 + below(work, 8)
    whole_stops = not day.rules.ranked and bits >> 2 & 7 != 0
    return Shape(ahead, onward, given, taken, whole_stops, day.rules.ranked and uniform(work) < 0.75)


@inlined
def try_swap(day: Day, routes: Routes, work: Record, order: int, shape: Shape, allowance: float) -> bool:
    """Puts a neighbour beside the order, if that looks cheaper than `allowance`."""
    nodes, chance = routes.nodes, uniform(work)
    column = min(1 + int(chance * chance * NEIGHBOURS), day.near.shape[1] - 1)
    other = day.near[order + day.rules.orders * shape.one_product, column]
    if nodes[order].trip < 0 or nodes[other].trip < 0:
        return False
    if shape.whole_stops:
        order, other = (
            _edge_of_stop(routes, order, shape.ahead),
            _edge_of_stop(routes, other, not shape.onward),
        )
    trip, rank, given = routes.trips[nodes[order].trip], nodes[other].rank, shape.given
    # Any gainful swap has a new leg that is shorter than the one it replaces, so it can be found from there.
    longer = (
        day.km[nodes[order].place, nodes[other].place]
        - nodes[order if shape.ahead else nodes[order].prev].leg
    )
    if longer * day.kinds[trip.kind].cost_per_km > 1.2 * allowance and trip.overfilled == 0:
        return False
    work.effort += 5
    if nodes[order].trip == nodes[other].trip:
        if given >= WHOLE_RANK:
            return _try_reversal(day, routes, order, other, shape.ahead, allowance)
        given = 0
    a = _stretch(day, routes, order, shape.ahead, given, rank)
    b = _stretch(day, routes, step(routes, other, not shape.onward), shape.onward, shape.taken, rank)
    return _try_stretches(day, routes, work, a, b, allowance)


@inlined
def _edge_of_stop(routes: Routes, order: int, forward: bool) -> int:
    while True:
        node, beside = routes.nodes[order], step(routes, order, forward)
        if routes.nodes[beside].place != node.place or routes.nodes[beside].rank != node.rank:
            return order
        order = beside


@inlined
def _stretch(day: Day, routes: Routes, anchor: int, forward: bool, stops: int, rank: int) -> Stretch:
    """Up to so many stops of one rank beside the anchor, or all the rest of its trip."""
    beyond = step(routes, anchor, forward)
    if stops == WHOLE_TRIP:
        beyond = start_of(day, routes.nodes[anchor].trip) + int(forward)
    else:
        while stops > 0 and routes.nodes[beyond].rank == rank:
            if not day.rules.ranked:
                beyond = _edge_of_stop(routes, beyond, forward)
            beyond, stops = step(routes, beyond, forward), stops - 1
    return Stretch(anchor, beyond) if forward else Stretch(beyond, anchor)


@inlined
def _links(day: Day, routes: Routes, gap: Stretch, filling: Stretch) -> tuple[float, bool]:
    """The km that join `filling` into the place of `gap`, and whether it is best turned round."""
    nodes = routes.nodes
    before, after = nodes[gap.before], nodes[gap.after]
    if nodes[filling.before].next == filling.after:
        return float(day.km[before.place, after.place]), False
    first, last = nodes[nodes[filling.before].next], nodes[nodes[filling.after].prev]
    if (before.rank > first.rank and before.rank != AT_DEPOT) or last.rank > after.rank:
        return math.inf, False
    km = day.km[before.place, first.place] + day.km[last.place, after.place]
    turned = day.km[before.place, last.place] + day.km[first.place, after.place]
    if turned < km and first.rank == last.rank:
        return float(turned), True
    return float(km), False


@inlined
def _present_links(routes: Routes, stretch: Stretch) -> float:
    last = routes.nodes[stretch.after].prev
    return float(
        routes.nodes[stretch.before].leg + (routes.nodes[last].leg if last != stretch.before else 0.0)
    )


@inlined
def _try_stretches(day: Day, routes: Routes, work: Record, a: Stretch, b: Stretch, allowance: float) -> bool:
    index_a, index_b = routes.nodes[a.before].trip, routes.nodes[b.before].trip
    trip_a, trip_b = routes.trips[index_a], routes.trips[index_b]
    into_a, turn_b = _links(day, routes, a, b)
    into_b, turn_a = _links(day, routes, b, a)
    rate_a, rate_b = day.kinds[trip_a.kind].cost_per_km, day.kinds[trip_b.kind].cost_per_km
    cost = rate_a * (into_a - _present_links(routes, a)) + rate_b * (into_b - _present_links(routes, b))
    if index_a == index_b:
        if cost >= allowance or abs(cost) < 1e-9 or _touches(routes, b, a):
            return False
    else:
        if cost >= allowance and (cost == math.inf or trip_a.overfilled + trip_b.overfilled == 0):
            return False
        for product in range(day.rules.products):
            work.moved[product] = 0.0
        cost += (rate_b - rate_a) * _weigh(day, routes, work, a, trip_b.kind, 1.0)
        cost += (rate_a - rate_b) * _weigh(day, routes, work, b, trip_a.kind, -1.0)
        cost += _overfill_change(day, work, trip_a, -1.0) + _overfill_change(day, work, trip_b, 1.0)
        if not cost < allowance or abs(cost) < 1e-9:
            return False
    _swap(day, routes, a, b, turn_a, turn_b)
    return True


@inlined
def _touches(routes: Routes, stretch: Stretch, gap: Stretch) -> bool:
    node = stretch.before
    while node != stretch.after:
        if node == gap.before:
            return True
        node = routes.nodes[node].next
    return False


@inlined
def _weigh(day: Day, routes: Routes, work: Record, stretch: Stretch, kind: int, sign: float) -> float:
    """Adds the stretch's quantities to `work.moved`. Returns its km, or NaN if the kind is barred."""
    order, km = routes.nodes[stretch.before].next, 0.0
    while order != stretch.after:
        node = routes.nodes[order]
        if not day.admits[order, kind]:
            return math.nan
        work.moved[node.product] += sign * node.quantity
        work.effort += 1
        order = node.next
        km += node.leg if order != stretch.after else 0.0
    return km


@inlined
def _overfill_change(day: Day, work: Record, trip: Record, sign: float) -> float:
    kind, cost, volume = day.kinds[trip.kind], 0.0, trip.volume
    for product in range(day.rules.products):
        over = trip.load[product] - kind.room[product]
        more = max(over + sign * work.moved[product], 0.0) - max(over, 0.0)
        volume += sign * work.moved[product]
        if more != 0:
            cost += more * (overfill_price(work, trip, product) if kind.dedicated else math.inf)
    return cost if kind.dedicated or volume <= kind.volume else math.inf


@inlined
def _try_reversal(day: Day, routes: Routes, order: int, other: int, ahead: bool, allowance: float) -> bool:
    beyond = step(routes, other, ahead)
    stretch = Stretch(order, beyond) if ahead else Stretch(beyond, order)
    beside, rank = step(routes, order, ahead), routes.nodes[other].rank
    if beside == other or routes.nodes[beside].rank != rank or order == other:
        return False
    nodes = routes.nodes
    km = day.km[nodes[order].place, nodes[other].place] + day.km[nodes[beside].place, nodes[beyond].place]
    km -= nodes[stretch.before].leg + nodes[nodes[stretch.after].prev].leg
    if km * day.kinds[routes.trips[nodes[order].trip].kind].cost_per_km >= allowance or abs(km) < 1e-9:
        return False
    while beside != other:
        beside = step(routes, beside, ahead)
        if nodes[beside].rank != rank:
            return False  # the other lies on the far side
    _fill(routes, stretch, nodes[stretch.before].next, nodes[stretch.after].prev, True)
    _recount_trip_of(day, routes, order)
    return True


@kernel
def _swap(day: Day, routes: Routes, a: Stretch, b: Stretch, turn_a: bool, turn_b: bool) -> None:
    nodes = routes.nodes
    first_a, last_a = nodes[a.before].next, nodes[a.after].prev
    first_b, last_b = nodes[b.before].next, nodes[b.after].prev
    _fill(routes, a, NONE if first_b == b.after else first_b, last_b, turn_b)
    _fill(routes, b, NONE if first_a == a.after else first_a, last_a, turn_a)
    trip_a, trip_b = nodes[a.before].trip, nodes[b.before].trip
    one_truck = routes.trips[trip_a].truck == routes.trips[trip_b].truck
    _recount_trip_of(day, routes, a.before)
    if not one_truck:
        _recount_trip_of(day, routes, b.before)
    for trip in (trip_a, trip_b):
        if routes.trips[trip].size == 0:
            close_trip(day, routes, trip)


@inlined
def _recount_trip_of(day: Day, routes: Routes, node: int) -> None:
    trip = routes.trips[routes.nodes[node].trip]
    recount(day, routes, trip.truck, trip.kind)


@kernel
def _fill(routes: Routes, gap: Stretch, first: int, last: int, turn: bool) -> None:
    """Links the run from `first` to `last` into the gap; NONE for no run."""
    before, order = gap.before, last if turn else first
    while first != NONE:
        following = step(routes, order, not turn)
        edit_node(routes, before).next, edit_node(routes, order).prev = order, before
        before = order
        if order == (first if turn else last):
            break
        order = following
    edit_node(routes, before).next, edit_node(routes, gap.after).prev = gap.after, before
