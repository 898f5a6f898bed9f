"""Column generation, and the argument that makes its result a bound.

Take any duals whose signs suit their rows. A plan's cost is at least the duals' worth plus its routes'
reduced costs, and the pricing says how low a route's can be. So the bound holds at every step, whatever the
solver's tolerances and however early the work is stopped.
"""

import math
from collections.abc import Iterator
from itertools import count
from typing import NamedTuple

import numpy as np

from core.backends.highs import SolverError
from core.exact.branch_and_price.master import Master, MasterSolution
from core.exact.branch_and_price.pricing import Priced, Pricing
from core.exact.branch_and_price.rows import Arcs, Constraint, Duals
from core.exact.network import DEPOT, Network

_WIDEST = 1e7
_MANY_LABELS = 30_000
_TURNS_PER_PROOF = 6


class GenerationStep(NamedTuple):
    solution: MasterSolution
    bound: float
    """Proven for the plans that keep the master's branching decisions; may be minus infinity."""
    centre: Duals
    """The best duals so far."""


def fleet_row(network: Network) -> Arcs:
    """Counts the trucks."""
    return Arcs(frozenset([DEPOT]), frozenset(range(1, network.yard)))


def first_duals(network: Network, running_cost: float) -> Duals:
    """A guess: the orders share the running cost by their size and their distance."""
    order, joint = np.zeros((2, network.size))
    orders = slice(1, network.yard)
    out, back = (np.nan_to_num(km, posinf=0.0) for km in (network.km[DEPOT], network.km[:, network.yard]))
    weight = (network.quantity / network.capacity + 0.05) * (out + back + out.mean() + 1e-9)
    order[orders] = running_cost * weight[orders] / weight[orders].sum()
    # The further a truck has come through its compartments, the less it can still earn on the way back.
    progress = (network.layer_of + 1) / len(network.layers)
    joint[orders] = (network.truck_type.cost_per_km * back * (2 * progress - 1))[orders]
    return Duals(order, joint, {fleet_row(network): network.truck_type.fixed_cost})


class ColumnGeneration:
    """Plain duals swing wildly, so they are held in a box around the best so far and drawn towards it."""

    def __init__(self, network: Network, master: Master, pricing: Pricing, order_cost: float) -> None:
        self._master, self._pricing, self._fleet = master, pricing, fleet_row(network)
        # A narrow box takes more rounds but far fewer pivots, which pays in a large program.
        self._first_width = 0.2 * order_cost * min(1.0, 100 / len(network.orders))
        self._exact = False

    def steps(self, centre: Duals) -> Iterator[GenerationStep]:
        """Ends when no column is lacking."""
        master, width, centre = self._master, self._first_width, self._signed(centre)
        priced = self._price(centre, exact=self._exact)
        master.add_paths(priced.paths)
        best = self._bound(centre, priced.gain_seen)
        for turn in count(1):
            master.hold_duals(centre, width)
            solution = master.solve()
            own, added = self._signed(solution.duals), 0
            for share, exact in self._attempts():
                duals = centre.towards(own, share)
                priced = self._price(duals, exact=exact)
                if (estimate := self._bound(duals, priced.gain_seen)) > best:
                    best, centre = estimate, duals
                yield GenerationStep(solution, self._bound(duals, priced.gain_limit), centre)
                if added := master.add_paths(priced.paths, solution.duals):
                    break
            if not added:
                if not solution.shortfall:
                    return
                centre, width = own, 3 * width
                if width > _WIDEST * self._first_width:
                    raise SolverError("the penalties do not suffice")
            elif not self._exact and turn % _TURNS_PER_PROOF == 0 and best > 0.95 * solution.cost:
                # Quick pricing proves little, and time may run out before it has no more to give.
                priced = self._price(centre, exact=True)
                best = self._bound(centre, priced.gain_seen)
                yield GenerationStep(solution, self._bound(centre, priced.gain_limit), centre)
                master.add_paths(priced.paths)
            elif solution.shortfall and best > 0.998 * solution.cost and width < 100 * self._first_width:
                width *= 1.5

    def _attempts(self) -> list[tuple[float, bool]]:
        """How far to go from the centre to the master's duals, and whether to price exactly."""
        return [(0.5, True), (1.0, True)] if self._exact else [(0.5, False), (1.0, False), (1.0, True)]

    def _price(self, duals: Duals, *, exact: bool) -> Priced:
        """Prices exactly from now on if that looks cheap."""
        priced = self._pricing.price(duals, exact=exact)
        self._exact = priced.labels < (_MANY_LABELS if exact else _MANY_LABELS / 10)
        return priced

    def _signed(self, duals: Duals) -> Duals:
        rows = {row: dual for row, dual in duals.rows.items() if math.isfinite(self._side(row, dual))}
        return duals._replace(rows=rows)

    def _side(self, row: Constraint, dual: float) -> float:
        lower, upper = self._master.range_of(row)
        return lower if dual > 0 else upper

    def _bound(self, duals: Duals, gain: float) -> float:
        rows = duals.rows | {self._fleet: duals.rows.get(self._fleet, 0.0) - gain}
        return float(duals.order.sum() + sum(dual * self._side(row, dual) for row, dual in rows.items()))
