"""The granular local search: many small annealing moves in a row, on days of the paper's kind.

A move looks only at distance and overfill. The other rules are checked once, when the pass ends, and a pass
that broke one is undone whole. So passes grow short on a day where such rules often bind.
"""

import math

from core.backends.jit import inlined, kernel
from core.search.evaluation.acceptance import acceptance_threshold, accepts, completes
from core.search.evaluation.feasibility import changes_fit
from core.search.segmented.cross_exchange import (
    leg_between,
    overfill_cost,
    product_load,
    try_cross_exchange,
)
from core.search.segmented.relink import Side, turned
from core.search.state.cost import in_km
from core.search.state.data import FAR_NEIGHBOURS, NONE, SearchData
from core.search.state.legs import beside, signed
from core.search.state.records import Node, Solution
from core.search.state.rng import below
from core.search.state.routes import draw_order
from core.search.state.trucks import close_trip, recount
from core.search.state.work import Work

NEAR_NEIGHBOURS = 20
_SHORTEST, _GROWTH, _CUT = 0.02, 1.08, 0.7


@kernel
def granular_pass(data: SearchData, solution: Solution, current: Solution, work: Work) -> bool:
    """Goes through consecutive orders, which lie close on the map. Returns whether the result may be kept."""
    order, forward = draw_order(data, solution, work), below(work, 2) == 0
    until = work.stats.effort + work.phase.pass_effort * work.scratch.pass_share
    for _ in range(data.rules.orders):
        order = order + 1 if order + 1 < data.rules.orders else 0
        if solution.nodes[order].trip >= 0:
            _visit(data, solution, work, Side(order, forward))
        if work.stats.effort >= until:
            break
    _recount_changes(data, solution)
    fits = changes_fit(data, solution, work) and completes(data, solution, work)
    work.scratch.pass_share = (
        min(work.scratch.pass_share * _GROWTH, 1.0)
        if fits
        else max(work.scratch.pass_share * _CUT, _SHORTEST)
    )
    return fits and accepts(data, solution, current, work, math.inf)


@inlined
def _visit(data: SearchData, solution: Solution, work: Work, anchor: Side) -> None:
    """Tries neighbours until one move is made.

    A gainful move has some new leg that is shorter than an old one at the same order, so no neighbour need be
    farther away than the anchor's present neighbour, give or take the threshold. Half the time the two change
    roles, because either may be the one that should move.
    """
    nodes, node = solution.nodes, solution.nodes[anchor.order]
    after = nodes[beside(node, anchor.forward)]
    threshold = in_km(data.classes[solution.trips[node.trip].vehicle_class], acceptance_threshold(work))
    reach = (
        leg_between(node, after, anchor.forward)
        + threshold
        + overfill_cost(product_load(data, solution, work, node), 0.0) / 2
    )
    bits, near = below(work, 1 << 52), min(NEAR_NEIGHBOURS, data.near.shape[1])
    reversed_roles, own_trip, far = bits >> 51 != 0, (bits >> 32 & 7) < 5, NONE
    work.stats.effort += 4
    for turn in range(1, near + FAR_NEIGHBOURS):
        if turn < near:
            other = data.near[data.rules.orders + anchor.order, turn]
            if data.km[node.place, nodes[other].place] > reach:
                return
        else:
            # A long leg, as from the depot, passes orders that are neighbours of neither of its ends.
            far = below(work, data.by_product.shape[1] - FAR_NEIGHBOURS) if far == NONE else far + 1
            other, reversed_roles = data.by_product[node.product, far], False
            work.stats.effort += turn & 1
            if not _is_on_the_way(data, solution, node, after, nodes[other], reach):
                continue
        trip = nodes[other].trip
        if trip < 0 or other == anchor.order or (trip == node.trip and not own_trip):
            continue
        neighbour = Side(signed(other), bits >> (turn & 31) & 1 != 0)
        first, second = (turned(neighbour), turned(anchor)) if reversed_roles else (anchor, neighbour)
        if try_cross_exchange(data, solution, work, first, second, threshold):
            work.stats.effort += 12
            return


@inlined
def _is_on_the_way(data: SearchData, solution: Solution, a: Node, b: Node, node: Node, reach: float) -> bool:
    there, legs = data.km[a.place, node.place], node.leg + solution.nodes[node.prev].leg
    return bool(there + data.km[b.place, node.place] <= reach + legs / 2 and there <= reach)


@inlined
def _recount_changes(data: SearchData, solution: Solution) -> None:
    index = solution.totals[0].changed_truck
    while index != NONE:
        truck = solution.trucks[index]
        recount(data, solution, index, truck.vehicle_class)
        if solution.trips[truck.first].size == 0:
            close_trip(data, solution, truck.first)
        index = truck.next_changed
