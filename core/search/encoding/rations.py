"""Shares out what is short.

Typed orders share a stock: the more urgent first, and like ones in equal proportion. Due tanks share a stock
or the trucks so that they last equally long.
"""

import math
from collections import defaultdict
from collections.abc import Mapping

import numpy as np

from core.backends.records import Table
from core.inventory import outlooks
from core.model import DAY_MIN, Order
from core.search.encoding.deliveries import SMALLEST_SHARE, rounding_step, smallest_compartment
from core.search.encoding.encode import Encoded
from core.search.state.data import NONE
from core.truckday.tanker import METER_MARKS

_DUST = 1e-6
_LONGEST_DAYS = 7

_Depots = Mapping[Order, frozenset[str]]
"""Where each order may be loaded."""


def rations(encoded: Encoded, rows: Table) -> dict[Order, float]:
    """What each typed order may get, of every product that these rows want more of than there is."""
    problem = encoded.problem
    found: dict[Order, float] = {}
    wanted: dict[Order, float] = defaultdict(float)
    for number, quantity in rows[["order", "quantity"]].tolist():
        if not encoded.parts[number].optional:
            wanted[encoded.parts[number].order] += quantity
    least = max(problem.settings.smallest_drop, SMALLEST_SHARE * smallest_compartment(problem))
    for number, product in enumerate(problem.product):
        stock = dict(zip(problem.depot, encoded.data.depots["stock"][:, number].tolist(), strict=True))
        depots = {
            order: frozenset(depot for depots in problem.sources(order).values() for depot in depots)
            for order in wanted
            if order.product == product
        }
        depots = {
            order: own for order, own in depots.items() if sum(stock[depot] for depot in own) < math.inf
        }
        turns: dict[tuple[int, bool], dict[Order, float]] = defaultdict(dict)
        for order in depots:
            # A due tank asks only for what it needs, so it comes before the orders of its priority.
            turns[problem.station[order.station].priority, order in problem.orders][order] = wanted[order]
        given: dict[Order, float] = {}
        for _, claims in sorted(turns.items()):
            shares = _shares(claims, given, depots, stock)
            # Rather than make every stop too small, the smallest orders wait.
            while small := [order for order, share in shares.items() if share < min(least, claims[order])]:
                if len(small) == 1 and shares[small[0]] >= problem.settings.smallest_drop:
                    break
                del claims[min(small, key=claims.__getitem__)]
                shares = _shares(claims, given, depots, stock)
            given |= _rounded(shares, claims, depots, rounding_step(problem))
        if any(given.get(order, 0.0) < wanted[order] - _DUST for order in depots):
            found |= {order: given.get(order, 0.0) for order in depots if order in problem.orders}
    return found


def tank_shares(encoded: Encoded, rows: Table) -> dict[Order, float]:
    """What each due tank may insist on, where these rows bring the due tanks less than they need in all."""
    problem, needs = encoded.problem, defaultdict[Order, float](float)
    brought: dict[str, float] = defaultdict(float)
    stock = dict(zip(problem.product, encoded.data.depots["stock"].sum(axis=0).tolist(), strict=False))
    for number, vehicle_class, size, top_up in rows[
        ["order", "vehicle_class", "quantity", "top_up"]
    ].tolist():
        part, quantity = encoded.parts[number], 0.0 if vehicle_class == NONE else size + top_up
        if part.order in problem.orders:
            stock[part.order.product] -= quantity
        elif not part.optional:
            needs[part.order] += size
            brought[part.order.product] += quantity
    shares: dict[Order, float] = {}
    for product in problem.product:
        shares |= _lasting_alike(
            encoded, {o: q for o, q in needs.items() if o.product == product}, stock[product]
        )
    others = {order: need for order, need in needs.items() if order not in shares}
    carried = sum(brought[product] for product in {order.product for order in others})
    return shares | _lasting_alike(encoded, others, carried)


def _lasting_alike(encoded: Encoded, needs: Mapping[Order, float], total: float) -> dict[Order, float]:
    """Round shares of `total` with which the tanks reach their reserves together. Empty if it is enough."""
    if sum(needs.values()) <= total + _DUST or total <= 0:
        return {}
    views, step = outlooks(encoded.problem), rounding_step(encoded.problem)
    times = np.linspace(0.0, _LONGEST_DAYS * DAY_MIN, 8 * 24 * _LONGEST_DAYS + 1)
    lacks = [
        views[o].tank.reserve_level - np.interp(times, views[o].minutes, views[o].low_levels) for o in needs
    ]
    wanted = np.clip(lacks, 0.0, np.array([*needs.values()])[:, None])
    # The first column stands for tanks that are below their reserves by more than there is.
    wanted = np.hstack([np.zeros((len(needs), 1)), wanted])
    shares = (np.interp(total, wanted.sum(axis=0), row) for row in wanted)
    return {o: math.floor(share / step + _DUST) * step for o, share in zip(needs, shares, strict=True)}


def _shares(
    claims: Mapping[Order, float], given: Mapping[Order, float], depots: _Depots, stock: Mapping[str, float]
) -> dict[Order, float]:
    """Raises all claims together. Those that depend on a set of depots stop when its stock is used up."""
    sets = {*depots.values(), frozenset().union(*depots.values())}
    shares: dict[Order, float] = {}
    while rising := [order for order in claims if order not in shares]:
        level, stopped = 1.0, rising
        for each in sorted(sets, key=sorted):
            if bound := [order for order in rising if depots[order] <= each]:
                taken = sum(
                    share for order, share in (*given.items(), *shares.items()) if depots[order] <= each
                )
                left = max(sum(stock[depot] for depot in each) - taken, 0.0)
                if (reached := left / sum(claims[order] for order in bound)) < level:
                    level, stopped = reached, bound
        shares |= {order: level * claims[order] for order in stopped}
    return shares


def _rounded(
    shares: Mapping[Order, float], claims: Mapping[Order, float], depots: _Depots, step: float
) -> dict[Order, float]:
    """Round figures. What one order leaves over goes to the next that has the same depots."""
    over: dict[frozenset[str], float] = defaultdict(float)
    last, rounded = {depots[order]: order for order in shares}, {}
    for order, share in shares.items():
        due = share + over[depots[order]]
        unit = step / METER_MARKS if last[depots[order]] == order else step
        figure = round(math.floor((due + _DUST) / unit) * unit, 9)
        rounded[order] = claims[order] if due >= claims[order] - _DUST else figure
        over[depots[order]] = due - rounded[order]
    return rounded
