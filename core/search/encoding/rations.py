"""Shares a short stock among the orders for it: the more urgent first, and like ones in equal proportion."""

import math
from collections import defaultdict
from collections.abc import Mapping

from core.backends.records import Table
from core.model import Order
from core.search.encoding.deliveries import SMALLEST_SHARE, rounding_step, smallest_compartment
from core.search.encoding.encode import Encoded
from core.truckday.tanker import METER_MARKS

_DUST = 1e-6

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
