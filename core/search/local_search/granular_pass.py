"""Sweeps: many small annealing moves in a row, on days whose trips are made of one-product segments.

A move looks only at distance and overfill. The other rules are checked once, when the sweep ends, and a
sweep that broke one is undone whole. So sweeps grow short on a day where such rules often bind.
"""

import math

from core.backends.jit import Record, inlined, kernel
from core.search.evaluation.acceptance import draw_allowance, is_acceptable
from core.search.local_search.cross_exchange import charge, hold_of, leg_between, try_meeting
from core.search.local_search.relink import Side, turned
from core.search.operators.fleet_moves import changes_fit
from core.search.state.records import FAR_GUESTS, NONE, Day, Routes
from core.search.state.rng import below
from core.search.state.routes import beside, close_trip, draw_order, recount, signed

NEAR_GUESTS = 20
_SHORTEST, _GROWTH, _CUT = 0.02, 1.08, 0.7


@kernel
def sweep(day: Day, routes: Routes, current: Routes, work: Record) -> bool:
    """Goes through consecutive orders, which lie close on the map. Returns whether the result may be kept."""
    order, forward = draw_order(day, routes, work), below(work, 2) == 0
    until = work.effort + work.sweep_effort * work.sweep_share
    for _ in range(day.rules.orders):
        order = order + 1 if order + 1 < day.rules.orders else 0
        if routes.nodes[order].trip >= 0:
            _visit(day, routes, work, Side(order, forward))
        if work.effort >= until:
            break
    _recount_changes(day, routes)
    fits = changes_fit(day, routes, work)
    work.sweep_share = (
        min(work.sweep_share * _GROWTH, 1.0) if fits else max(work.sweep_share * _CUT, _SHORTEST)
    )
    return fits and is_acceptable(day, routes, current, work, math.inf)


@inlined
def _visit(day: Day, routes: Routes, work: Record, host: Side) -> None:
    """Tries guests until one move is made.

    A gainful move has some new leg that is shorter than an old one at the same order, so no guest need be
    farther away than the host's present neighbour, give or take the allowance. Half the time the two change
    roles, because either may be the one that should move.
    """
    nodes, node = routes.nodes, routes.nodes[host.order]
    after = nodes[beside(node, host.forward)]
    allowance = draw_allowance(work) / day.kinds[routes.trips[node.trip].kind].cost_per_km
    reach = (
        leg_between(node, after, host.forward) + allowance + charge(hold_of(day, routes, work, node), 0.0) / 2
    )
    bits, near = below(work, 1 << 52), min(NEAR_GUESTS, day.near.shape[1])
    as_guest, own_trip, far = bits >> 51 != 0, (bits >> 32 & 7) < 5, NONE
    work.effort += 4
    for turn in range(1, near + FAR_GUESTS):
        if turn < near:
            other = day.near[day.rules.orders + host.order, turn]
            if day.km[node.place, nodes[other].place] > reach:
                return
        else:
            # A long leg, as from the depot, passes orders that are neighbours of neither of its ends.
            far = below(work, day.by_product.shape[1] - FAR_GUESTS) if far == NONE else far + 1
            other, as_guest = day.by_product[node.product, far], False
            work.effort += turn & 1
            if not _is_on_the_way(day, routes, node, after, nodes[other], reach):
                continue
        trip = nodes[other].trip
        if trip < 0 or other == host.order or (trip == node.trip and not own_trip):
            continue
        guest = Side(signed(other), bits >> (turn & 31) & 1 != 0)
        first, second = (turned(guest), turned(host)) if as_guest else (host, guest)
        if try_meeting(day, routes, work, first, second, allowance):
            work.effort += 12
            return


@inlined
def _is_on_the_way(day: Day, routes: Routes, a: Record, b: Record, node: Record, reach: float) -> bool:
    there, legs = day.km[a.place, node.place], node.leg + routes.nodes[node.prev].leg
    return bool(there + day.km[b.place, node.place] <= reach + legs / 2 and there <= reach)


@inlined
def _recount_changes(day: Day, routes: Routes) -> None:
    index = routes.totals[0].changed_truck
    while index != NONE:
        truck = routes.trucks[index]
        recount(day, routes, index, truck.kind)
        if routes.trips[truck.first].size == 0:
            close_trip(day, routes, truck.first)
        index = truck.next_changed
