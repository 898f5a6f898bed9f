"""The best move that puts one order, the *guest*, right after another of its product, the *host*.

The guest brings along any number of the orders beyond it, and the host may give some in return: a CROSS
exchange. All stays within the two segments, so a load is one number and a move is priced in a few look-ups.
Costs are in km here: the trucks are all alike, and a leg is as long both ways.
"""

from typing import NamedTuple

from core.backends.jit import Record, inlined
from core.search.evaluation.penalties import overfill_price
from core.search.local_search.relink import Side, exchange, exchange_tails, next_on, reverse, turned
from core.search.state.records import LONGEST_STRETCH, NONE, Day, Routes
from core.search.state.routes import beside, signed

# Where the two trips do not come close, only short stretches are worth pricing.
_MOST_SWAPPED_AFAR, _MOST_MOVED_AFAR = 3, 10
_NO_CHANGE = 1e-9


class Hold(NamedTuple):
    """A trip's compartments for one product."""

    over: float
    """Negative while there is room."""
    price: float


@inlined
def hold_of(day: Day, routes: Routes, work: Record, node: Record) -> Hold:
    trip = routes.trips[node.trip]
    kind = day.kinds[trip.kind]
    price = overfill_price(work, trip, node.product) / kind.cost_per_km
    return Hold(trip.load[node.product] - kind.room[node.product], price)


@inlined
def charge(hold: Hold, added: float) -> float:
    over = hold.over + added
    return hold.price * (over if over > 0 else 0.0)  # `max` would also test for NaN


@inlined
def leg_between(a: Record, b: Record, forward: bool) -> float:
    return float(a.leg if forward else b.leg)


@inlined
def try_meeting(day: Day, routes: Routes, work: Record, host: Side, guest: Side, allowance: float) -> bool:
    """Makes the best such move, if it costs less than `allowance`."""
    nodes = routes.nodes
    a, b = nodes[host.order], nodes[guest.order]
    if next_on(routes, host) == guest.order:
        return False
    km = day.km[a.place, b.place] - leg_between(a, nodes[beside(a, host.forward)], host.forward)
    km -= leg_between(nodes[beside(b, not guest.forward)], b, guest.forward)
    work.effort += 3
    if a.trip == b.trip:
        return _within_a_trip(day, routes, host, guest, km, allowance)
    return _between_trips(day, routes, work, host, guest, km, allowance)


@inlined
def _within_a_trip(day: Day, routes: Routes, host: Side, guest: Side, km: float, allowance: float) -> bool:
    nodes, following = routes.nodes, next_on(routes, host)
    after, gap = nodes[following].place, nodes[next_on(routes, turned(guest))].place
    order, end, lowest = guest.order, NONE, allowance
    while order != host.order and order != following and nodes[order].rank == nodes[host.order].rank:
        last = nodes[order]
        order = next_on(routes, Side(order, guest.forward))
        cost = km + day.km[after, last.place] + day.km[gap, nodes[order].place]
        cost -= leg_between(last, nodes[order], guest.forward)
        if cost < lowest and abs(cost) > _NO_CHANGE:
            end, lowest = order, cost
    if order == following and guest.forward != host.forward:
        cost = km + day.km[after, gap]
        if cost < lowest and abs(cost) > _NO_CHANGE:
            reverse(day, routes, host, guest)
            return True
    if end != NONE:
        exchange(day, routes, host, following, guest, end, False)
    return end != NONE


@inlined
def _between_trips(
    day: Day, routes: Routes, work: Record, host: Side, guest: Side, km: float, allowance: float
) -> bool:
    nodes, last = routes.nodes, routes.nodes[guest.order]
    ours, theirs = hold_of(day, routes, work, nodes[host.order]), hold_of(day, routes, work, last)
    after, gap = nodes[next_on(routes, host)].place, nodes[next_on(routes, turned(guest))].place
    km -= charge(ours, 0.0) + charge(theirs, 0.0)
    crossing = day.km[gap, after]
    close = km + crossing < allowance
    longest = LONGEST_STRETCH if close else _MOST_SWAPPED_AFAR
    offers, rank = _list_offers(day, routes, work, host, gap, longest), last.rank
    lowest, taken_end, given, turn, taken, load = allowance, NONE, 0, False, 0, 0.0
    while last.rank == rank and taken < (LONGEST_STRETCH if close else _MOST_MOVED_AFAR):
        end = beside(last, guest.forward)
        beyond, taken, load = nodes[end], taken + 1, load + last.quantity
        opened, back = km - leg_between(last, beyond, guest.forward), day.km[after, beyond.place]
        cost = opened + day.km[after, last.place] + day.km[gap, beyond.place]
        cost += charge(ours, load) + charge(theirs, -load)
        if cost < lowest:
            lowest, taken_end, given, turn = cost, signed(end), 0, False
        for count in range(1, offers + 1 if taken <= longest else 0):
            offer = work.offers[count]
            straight, backwards = crossing + day.km[beyond.place, offer.last_place], back + offer.from_gap
            cost = opened - offer.leg + day.km[last.place, offer.end_place]
            cost += (backwards if backwards < straight else straight) + charge(ours, load - offer.load)
            cost += charge(theirs, offer.load - load)
            if cost < lowest:
                lowest, taken_end, given, turn = cost, signed(end), count, backwards < straight
        last = beyond
    work.effort += (offers + 2) * (taken + 1) // 3
    if close and host.forward == guest.forward and max(offers, taken) < LONGEST_STRETCH:
        load -= work.offers[offers].load
        cost = km + crossing + charge(ours, load) + charge(theirs, -load)
        if cost < lowest and abs(cost) > _NO_CHANGE:
            exchange_tails(day, routes, host, guest)
            return True
    if taken_end != NONE:
        exchange(day, routes, host, work.offers[given].end, guest, taken_end, turn)
    return taken_end != NONE


@inlined
def _list_offers(day: Day, routes: Routes, work: Record, host: Side, gap: int, longest: int) -> int:
    """Notes in `work.offers[n]` what giving the n orders after the host comes to. Returns the largest n."""
    count, load, rank = 0, 0.0, routes.nodes[host.order].rank
    work.offers[0].end, work.offers[0].load = next_on(routes, host), 0.0
    last = routes.nodes[work.offers[0].end]
    while last.rank == rank and count < longest:
        count, load, end = count + 1, load + last.quantity, beside(last, host.forward)
        offer, beyond = work.offers[count], routes.nodes[end]
        offer.end, offer.end_place, offer.last_place, offer.load = end, beyond.place, last.place, load
        offer.leg, offer.from_gap = leg_between(last, beyond, host.forward), day.km[gap, last.place]
        last = beyond
    return count
