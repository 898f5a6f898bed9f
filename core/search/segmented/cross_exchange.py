"""The best move that puts one order, the *neighbour*, right after another of its product, the *anchor*.

The neighbour brings along any number of the orders beyond it, and the anchor may give some in return: a CROSS
exchange. All stays within the two segments, so a load is one number and a move is priced in a few look-ups.
Costs are in km here: the trucks are all alike, and a leg is as long both ways.
"""

from typing import NamedTuple

from core.backends.jit import inlined
from core.search.segmented.relink import Side, exchange, exchange_tails, next_on, reverse, turned
from core.search.state.cost import in_km
from core.search.state.data import NONE, SearchData
from core.search.state.legs import beside, signed
from core.search.state.records import Node, Solution
from core.search.state.work import LONGEST_STRETCH, Work

# Where the two trips do not come close, only short stretches are worth pricing.
_MOST_SWAPPED_AFAR, _MOST_MOVED_AFAR = 3, 10
_NO_CHANGE = 1e-9


class ProductLoad(NamedTuple):
    """A trip's compartments for one product."""

    over: float
    """Negative while there is room."""
    penalty: float


@inlined
def product_load(data: SearchData, solution: Solution, work: Work, node: Node) -> ProductLoad:
    trip = solution.trips[node.trip]
    vehicle_class = data.classes[trip.vehicle_class]
    penalty = in_km(vehicle_class, work.adaptive.overfill_penalty[node.product])
    return ProductLoad(trip.load[node.product] - vehicle_class.room[node.product], penalty)


@inlined
def overfill_cost(load: ProductLoad, added: float) -> float:
    over = load.over + added
    return load.penalty * (over if over > 0 else 0.0)  # `max` would also test for NaN


@inlined
def leg_between(a: Node, b: Node, forward: bool) -> float:
    return float(a.leg if forward else b.leg)


@inlined
def try_cross_exchange(
    data: SearchData, solution: Solution, work: Work, anchor: Side, neighbour: Side, threshold: float
) -> bool:
    """Makes the best such move, if it costs less than `threshold`."""
    nodes = solution.nodes
    a, b = nodes[anchor.order], nodes[neighbour.order]
    if next_on(solution, anchor) == neighbour.order:
        return False
    km = data.km[a.place, b.place] - leg_between(a, nodes[beside(a, anchor.forward)], anchor.forward)
    km -= leg_between(nodes[beside(b, not neighbour.forward)], b, neighbour.forward)
    work.stats.effort += 3
    if a.trip == b.trip:
        return _within_a_trip(data, solution, anchor, neighbour, km, threshold)
    return _between_trips(data, solution, work, anchor, neighbour, km, threshold)


@inlined
def _within_a_trip(
    data: SearchData, solution: Solution, anchor: Side, neighbour: Side, km: float, threshold: float
) -> bool:
    nodes, following = solution.nodes, next_on(solution, anchor)
    after, gap = nodes[following].place, nodes[next_on(solution, turned(neighbour))].place
    order, end, lowest = neighbour.order, NONE, threshold
    while order != anchor.order and order != following and nodes[order].rank == nodes[anchor.order].rank:
        last = nodes[order]
        order = next_on(solution, Side(order, neighbour.forward))
        cost = km + data.km[after, last.place] + data.km[gap, nodes[order].place]
        cost -= leg_between(last, nodes[order], neighbour.forward)
        if cost < lowest and abs(cost) > _NO_CHANGE:
            end, lowest = order, cost
    if order == following and neighbour.forward != anchor.forward:
        cost = km + data.km[after, gap]
        if cost < lowest and abs(cost) > _NO_CHANGE:
            reverse(data, solution, anchor, neighbour)
            return True
    if end != NONE:
        exchange(data, solution, anchor, following, neighbour, end, False)
    return end != NONE


@inlined
def _between_trips(
    data: SearchData,
    solution: Solution,
    work: Work,
    anchor: Side,
    neighbour: Side,
    km: float,
    threshold: float,
) -> bool:
    nodes, last = solution.nodes, solution.nodes[neighbour.order]
    ours = product_load(data, solution, work, nodes[anchor.order])
    theirs = product_load(data, solution, work, last)
    after, gap = nodes[next_on(solution, anchor)].place, nodes[next_on(solution, turned(neighbour))].place
    km -= overfill_cost(ours, 0.0) + overfill_cost(theirs, 0.0)
    crossing = data.km[gap, after]
    close = km + crossing < threshold
    longest = LONGEST_STRETCH if close else _MOST_SWAPPED_AFAR
    offers, rank = _list_offers(data, solution, work, anchor, gap, longest), last.rank
    lowest, taken_end, given, turn, taken, load = threshold, NONE, 0, False, 0, 0.0
    while last.rank == rank and taken < (LONGEST_STRETCH if close else _MOST_MOVED_AFAR):
        end = beside(last, neighbour.forward)
        beyond, taken, load = nodes[end], taken + 1, load + last.quantity
        opened, back = km - leg_between(last, beyond, neighbour.forward), data.km[after, beyond.place]
        cost = opened + data.km[after, last.place] + data.km[gap, beyond.place]
        cost += overfill_cost(ours, load) + overfill_cost(theirs, -load)
        if cost < lowest:
            lowest, taken_end, given, turn = cost, signed(end), 0, False
        for count in range(1, offers + 1 if taken <= longest else 0):
            offer = work.scratch.offers[count]
            straight, backwards = crossing + data.km[beyond.place, offer.last_place], back + offer.from_gap
            cost = opened - offer.leg + data.km[last.place, offer.end_place]
            cost += (backwards if backwards < straight else straight) + overfill_cost(ours, load - offer.load)
            cost += overfill_cost(theirs, offer.load - load)
            if cost < lowest:
                lowest, taken_end, given, turn = cost, signed(end), count, backwards < straight
        last = beyond
    work.stats.effort += (offers + 2) * (taken + 1) // 3
    if close and anchor.forward == neighbour.forward and max(offers, taken) < LONGEST_STRETCH:
        load -= work.scratch.offers[offers].load
        cost = km + crossing + overfill_cost(ours, load) + overfill_cost(theirs, -load)
        if cost < lowest and abs(cost) > _NO_CHANGE:
            exchange_tails(data, solution, anchor, neighbour)
            return True
    if taken_end != NONE:
        exchange(data, solution, anchor, work.scratch.offers[given].end, neighbour, taken_end, turn)
    return taken_end != NONE


@inlined
def _list_offers(
    data: SearchData, solution: Solution, work: Work, anchor: Side, gap: int, longest: int
) -> int:
    """Notes in `offers[n]` what giving the n orders after the anchor comes to. Returns the largest n."""
    count, load, rank = 0, 0.0, solution.nodes[anchor.order].rank
    work.scratch.offers[0].end, work.scratch.offers[0].load = next_on(solution, anchor), 0.0
    last = solution.nodes[work.scratch.offers[0].end]
    while last.rank == rank and count < longest:
        count, load, end = count + 1, load + last.quantity, beside(last, anchor.forward)
        offer, beyond = work.scratch.offers[count], solution.nodes[end]
        offer.end, offer.end_place, offer.last_place, offer.load = end, beyond.place, last.place, load
        offer.leg, offer.from_gap = leg_between(last, beyond, anchor.forward), data.km[gap, last.place]
        last = beyond
    return count
