"""Column generation, cuts, and branching on the numbers of trucks and trips.

The node with the lowest bound is always worked on next, so the proof only grows, and holds at every step.
"""

import heapq
import math
from collections.abc import Generator, Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace

import numpy as np

from core.backends.highs import SolverError
from core.exact.deadline import Deadline
from core.exact.network import Floats
from core.exact.trip_bound.cuts import MOST_CUTS, violated_cuts
from core.exact.trip_bound.fleet_rows import FleetRows
from core.exact.trip_bound.master import TripMaster, TripSolution
from core.exact.trip_bound.pricing import Effort, TripPricing
from core.exact.trip_bound.relaxation import Relaxation
from core.model import Problem

_ROUGH = Effort(1, near_only=True)
"""For the first duals, at which nearly every trip seems worth a look."""
_ROUGH_UNTIL = 0.9
"""The share of the master's cost that the estimate of the bound must reach."""
_EFFORTS = (Effort(8), Effort(50), Effort(250))
"""The next is tried when one finds no column."""
_FIRST_SHARE = 0.8
_SMOOTHING = 0.7
_CONVERGED = 2e-4
_CUTS_PER_ROUND = 50
_FRACTION = 1e-4


@dataclass(order=True)
class _Node:
    """The plans that keep some limits on the counts."""

    bound: float
    branches: dict[int, tuple[float, float]] = field(compare=False)
    final: bool = field(default=False, compare=False)
    """Whether nothing can raise its bound."""


def trip_bounds(problem: Problem, cutoff: float, deadline: Deadline) -> Iterator[float]:
    """Ever higher bounds on the cost of serving every order. `cutoff` is a valid plan's cost, or infinite.

    It ends when it can prove no more, or raises OutOfTimeError.
    """
    relaxation = Relaxation(problem, deadline)
    if relaxation.classes:
        with suppress(SolverError):
            yield from _TripTree(relaxation, cutoff, deadline).grow()


class _TripTree:
    def __init__(self, relaxation: Relaxation, cutoff: float, deadline: Deadline) -> None:
        self._stops, self._cutoff = relaxation.stops, cutoff
        self._rows, worth = FleetRows(relaxation, cutoff), _order_worth(relaxation, cutoff)
        self._master = TripMaster(relaxation, self._rows, worth, deadline)
        self._pricing = TripPricing(relaxation, deadline)
        self._nodes = [_Node(0.0, {})]
        self._centre: Floats | None = self._rows.first_duals(_FIRST_SHARE * worth)
        """The duals with the best estimate at this node. Plain duals swing wildly, and are drawn to it."""
        self._estimate, self._rough = -math.inf, True

    def grow(self) -> Iterator[float]:
        while self._nodes[0].bound < self._cutoff and not self._nodes[0].final:
            node = heapq.heappop(self._nodes)
            solution = yield from self._solve(node)
            self._centre, self._estimate, self._rough = None, -math.inf, False
            for successor in self._successors(node, solution) if solution else [node]:
                heapq.heappush(self._nodes, successor)

    def _solve(self, node: _Node) -> Generator[float, None, TripSolution | None]:
        """Raises the node's bound by column generation. Returns its solution, or None if it is beaten."""
        master, others = self._master, self._nodes[0].bound if self._nodes else math.inf
        master.restrict(node.branches)
        while True:
            solution, added = master.solve(), 0
            for duals, effort in self._attempts(solution):
                priced = self._pricing.price(master.trip_duals(duals), effort)
                node.bound = max(node.bound, master.bound(duals, priced.least_possible))
                yield min(node.bound, others)
                if node.bound >= self._cutoff:
                    return None
                if self._is_converged(node, solution):
                    return solution
                if (estimate := master.bound(duals, priced.least_found)) > self._estimate:
                    self._centre, self._estimate = duals, estimate
                added = master.add_trips(priced.columns, solution.duals)
                if added or (duals is solution.duals and all(priced.least_found == priced.least_possible)):
                    break
            if self._rough and (not added or self._estimate > _ROUGH_UNTIL * solution.cost):
                # A rough estimate is too high, and would hold the centre where it is.
                self._rough, self._estimate = False, 0.0
            risen = solution.shortfall and master.raise_penalties(sharply=bool(node.branches) or not added)
            if not risen and not added:
                return solution

    def _is_converged(self, node: _Node, solution: TripSolution) -> bool:
        """The last steps gain little, unless they may prove the plan to be the cheapest."""
        near = 1 - _CONVERGED
        return (
            not solution.shortfall
            and near * solution.cost <= node.bound
            and solution.cost < near * self._cutoff
        )

    def _attempts(self, solution: TripSolution) -> Iterator[tuple[Floats, Effort]]:
        """The duals at which to price, and how hard to search, until a column is found."""
        if self._centre is not None:
            share = _SMOOTHING if self._estimate > -math.inf else 1.0
            yield share * self._centre + (1 - share) * solution.duals, _ROUGH if self._rough else _EFFORTS[0]
        yield from ((solution.duals, effort) for effort in _EFFORTS)

    def _successors(self, node: _Node, solution: TripSolution) -> list[_Node]:
        """The node's two halves, or the node again with more cuts, or as final if neither helps."""
        if halves := self._halves(node, solution, self._rows.truck_counts):
            return halves
        if self._nodes and self._nodes[0].bound < node.bound:
            return [node]  # Cuts slow every node down, and this one may never be the lowest.
        served, shares = self._master.trips_in_use()
        self._master.drop_idle_cuts()
        room = min(MOST_CUTS - len(self._master.cuts), _CUTS_PER_ROUND)
        if len(cuts := violated_cuts(self._stops, served, shares, room)):
            self._master.add_cuts(cuts)
            return [node]
        return self._halves(node, solution, self._rows.trip_counts) or [replace(node, final=True)]

    def _halves(self, node: _Node, solution: TripSolution, counts: list[int]) -> list[_Node]:
        """Splits on the total, which is the first of `counts`, or else on the most fractional."""
        values = solution.counts[counts]
        distance = np.abs(values - values.round())
        if distance[chosen := 0 if distance[0] > _FRACTION else int(distance.argmax())] <= _FRACTION:
            return []
        variable, below = counts[chosen], math.floor(values[chosen])
        least, most = node.branches.get(variable, (0.0, self._rows.most[variable]))
        return [
            _Node(node.bound, {**node.branches, variable: half})
            for half in ((least, below), (below + 1, most))
        ]


def _order_worth(relaxation: Relaxation, cutoff: float) -> Floats:
    """A guess: the orders share the cost by their size and their distance."""
    stops, depot = relaxation.stops, len(relaxation.stops.stations)
    km = np.nan_to_num(relaxation.km[depot:, :depot].min(axis=0), posinf=0.0)[stops.order_station]
    quantity = np.array([relaxation.problem.orders[order] for order in stops.orders])
    weight = (quantity / quantity.mean() + 0.5) * (km + km.mean() + 1e-9)
    if math.isinf(cutoff):
        truck_type = relaxation.classes[0].truck_type
        cutoff = float(truck_type.fixed_cost + truck_type.cost_per_km * km.sum())
    return np.asarray(cutoff * weight / weight.sum())
