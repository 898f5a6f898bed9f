"""Branch, cut and price. The part with the lowest bound is always worked on next, so the proof only grows."""

import heapq
import math
from collections.abc import Generator, Iterator, Mapping
from dataclasses import dataclass, field

import numpy as np

from core.backends.highs import SolverError
from core.exact.branch_and_price.column_generation import ColumnGeneration, first_duals, fleet_row
from core.exact.branch_and_price.cuts import arc_flows, capacity_cuts, triple_cuts
from core.exact.branch_and_price.master import Master, MasterSolution
from core.exact.branch_and_price.pricing import Pricing
from core.exact.branch_and_price.rows import Arcs, Constraint, Duals, Range
from core.exact.deadline import Deadline
from core.exact.fleet_bound import FleetBound
from core.exact.network import DEPOT, Floats, Network, Path

PROOF_TOLERANCE = 1e-8
"""A bound this near to a cost, as a share of it, proves that cost the least."""
ROUNDING_TOLERANCE = 1e-7
"""Rounding cannot put a bound further above a plan's cost than this share of it."""

_ROUNDS_BEFORE_TRIPLES = 2
_PATIENCE = 2

Branches = Mapping[Constraint, Range]

_FRACTION = 1e-5
_CANDIDATES = 10


@dataclass(order=True)
class _Node:
    """The plans that keep some branching decisions."""

    bound: float
    branches: Branches = field(compare=False)
    centre: Duals = field(compare=False)
    patience: int = field(compare=False)
    """How many more rounds of cuts may fail to raise the bound before the part is split."""


class SearchTree:
    """Improves `routes`, the best plan known, and `bound`. Both hold whenever `grow` is interrupted."""

    _master: Master
    _pricing: Pricing
    _columns: ColumnGeneration

    def __init__(self, network: Network, fleet: FleetBound, routes: list[Path], deadline: Deadline) -> None:
        self._network, self._fleet, self._deadline = network, fleet, deadline
        self.routes = routes
        self._cost = network.cost_of(routes) if routes else _dearest_plan(network)
        self._parts: list[_Node] = []
        self._known = self._closed = float(fleet.cost[0])
        """The bound from before this tree was planted, and the lowest of the parts that it is done with."""

    @property
    def bound(self) -> float:
        """Infinite when no plan can serve every order."""
        bound = max(self._known, min([self._closed, *(part.bound for part in self._parts)]))
        if self._is_settled(bound) and not self.routes:
            return math.inf
        # More than rounding is a fault, which must stay visible.
        return min(bound, self._cost) if bound <= self._cost * (1 + ROUNDING_TOLERANCE) else bound

    def grow(self) -> Iterator[None]:
        """Yields whenever the bound may have risen.

        Segments are far quicker than whole routes, so they are used until a transit limit gets in the way.
        """
        for whole in (False, True):
            if self._is_settled(self.bound):
                return
            self._plant(whole=whole)
            while self._parts:
                part = self._parts[0]
                try:
                    solution = yield from self._solve(part)
                    if not whole and solution and self._needs_whole_routes(part, solution):
                        break
                    successors = self._successors(part, solution) if solution else []
                except SolverError:
                    successors = []
                heapq.heappop(self._parts)
                for successor in successors:
                    heapq.heappush(self._parts, successor)
                if not successors:
                    self._closed = min(self._closed, part.bound)
            else:
                return

    def _plant(self, *, whole: bool) -> None:
        network, fleet = self._network, self._fleet
        fewest, most = int(fleet.trucks[0]), fleet.most_trucks(self._cost)
        likely = self._cost if self.routes else max(1.25 * float(fleet.cost[0]), 1e-3 * self._cost)
        running = max(likely - network.truck_type.fixed_cost * max(fewest, len(self.routes)), 0.0)
        orders = len(network.orders)
        centre = self._parts[0].centre if self._parts else first_duals(network, running)
        cuts = self._master.cuts if self._parts else {}
        self._master = Master(network, self._deadline, likely / orders / 100, whole=whole)
        self._master.add_routes(self.routes)
        self._master.add_cuts(cuts)
        self._pricing = Pricing(network, self._deadline, whole=whole)
        self._columns = ColumnGeneration(
            network, self._master, self._pricing, max(running, 0.1 * likely) / orders
        )
        self._rounds = 0
        self._known = self.bound
        root = _Node(-math.inf, {fleet_row(network): (fewest, most)}, centre, _PATIENCE)
        self._parts, self._closed = [root], math.inf

    def _is_settled(self, bound: float) -> bool:
        return bound >= self._cost * (1 - PROOF_TOLERANCE)

    def _solve(self, part: _Node) -> Generator[None, None, MasterSolution | None]:
        """Raises the part's bound. Returns its fractional solution, or None if it holds no better plan."""
        before, solution = part.bound, None
        if self._is_settled(part.bound):
            return None
        self._master.restrict(part.branches)
        for solution, bound, centre in self._columns.steps(part.centre):
            part.bound, part.centre = max(part.bound, bound), centre
            integral = not solution.shortfall and _is_whole(np.array([*solution.paths.values()]))
            if integral:
                self._offer(solution)
            yield
            if self._is_settled(part.bound):
                return None
            # The last steps gain little, and the cuts or branches that follow gain more.
            close = solution.cost - bound < min(0.01 * (self._cost - solution.cost), 3e-5 * solution.cost)
            if close and not solution.shortfall and not integral:
                break
        part.patience -= part.bound - before < min(0.02 * (self._cost - part.bound), 5e-5 * part.bound)
        return solution

    def _needs_whole_routes(self, part: _Node, solution: MasterSolution) -> bool:
        """When many trucks would be late, or when one would be and cuts have no more to give."""
        routes = list(_routes_in(self._network, solution))
        late = sum(share for route, share in routes if not self._network.on_time(route))
        spent = part.patience <= 0 or _is_whole(np.array([*solution.paths.values()]))
        return late > 0.5 and (spent or late > 0.4 * sum(share for _, share in routes))

    def _offer(self, solution: MasterSolution) -> None:
        routes = [route for route, share in _routes_in(self._network, solution) if share > 0.5]
        cost = self._network.cost_of(routes)
        if cost < self._cost and all(map(self._network.on_time, routes)):
            self.routes, self._cost = routes, cost

    def _successors(self, part: _Node, solution: MasterSolution) -> list[_Node]:
        """The part again with more cuts, or its two halves, or nothing if its solution is a plan."""
        flows = arc_flows(self._network, solution.paths)
        if _is_whole(flows):
            return []
        self._master.drop_idle_rows()
        if not _is_whole(trucks := flows[DEPOT].sum()):
            halves = _split(part.branches, fleet_row(self._network), trucks)
            return [_Node(part.bound, half, part.centre, _PATIENCE + 1) for half in halves]
        if part.patience > 0 and self._tighten(solution):
            return [part]
        halves = _best_split(self._master, part.branches, flows, solution.cost)
        return [_Node(part.bound, half, part.centre, 1) for half in halves]

    def _tighten(self, solution: MasterSolution) -> bool:
        self._rounds += 1
        cuts = capacity_cuts(self._network, solution.paths)
        if self._rounds > _ROUNDS_BEFORE_TRIPLES or not cuts:
            cuts |= triple_cuts(self._network, solution.paths, self._master.cuts)
        if learnt := self._pricing.forbid_cycles(solution.paths):
            self._master.keep_paths(self._pricing.allows)
        self._master.add_cuts(cuts)
        return learnt or bool(cuts)


def _dearest_plan(network: Network) -> float:
    """More than any plan costs: each order is entered once and left once."""
    return 1.0 + 2 * len(network.orders) * float(
        network.cost.max(where=np.isfinite(network.cost), initial=0.0)
    )


def _routes_in(network: Network, solution: MasterSolution) -> Iterator[tuple[Path, float]]:
    """Joins the pieces into routes with their shares. A fractional solution allows other ways too."""
    starting: dict[int, dict[Path, float]] = {}
    for path, share in solution.paths.items():
        starting.setdefault(path[0], {})[path] = share
    while starting.get(DEPOT):
        pieces, here = [], DEPOT
        while onward := starting.get(here):
            pieces.append(max(onward, key=onward.__getitem__))
            here = pieces[-1][-1]
        share = min(starting[piece[0]][piece] for piece in pieces)
        for piece in pieces:
            starting[piece[0]][piece] -= share
            if starting[piece[0]][piece] < 1e-6:
                del starting[piece[0]][piece]
        if here == network.yard:
            yield (DEPOT, *(node for piece in pieces for node in piece[1:])), share


def _is_whole(value: float | Floats) -> bool:
    return bool(np.all(np.abs(value - np.round(value)) < _FRACTION))


def _split(branches: Branches, row: Constraint, value: float) -> tuple[Branches, Branches]:
    """Every plan that keeps `branches` keeps one of the two."""
    lower, upper = branches.get(row, (-math.inf, math.inf))
    return {**branches, row: (lower, math.floor(value))}, {**branches, row: (math.floor(value) + 1, upper)}


def _best_split(master: Master, branches: Branches, flows: Floats, cost: float) -> tuple[Branches, Branches]:
    """Tries some fractional arcs on the columns at hand, and takes the one that raises both sides most."""
    candidates = _candidates(flows)
    master.add_rows(candidates)

    def rise(side: Branches) -> float:
        master.restrict(side)
        return max(master.solve().cost - cost, 1e-9 * cost)

    splits = [_split(branches, row, value) for row, value in candidates.items()]
    return max(splits, key=lambda sides: rise(sides[0]) * rise(sides[1]))


def _candidates(flows: Floats) -> dict[Constraint, float]:
    """Pairs of nodes whichever way they are driven, and single arcs only when all pairs are whole."""
    pairs = np.triu(flows + flows.T)
    directed = _is_whole(pairs)
    values = flows if directed else pairs
    doubt = np.abs(values - np.round(values))
    arcs = sorted(np.argwhere(doubt >= _FRACTION).tolist(), key=lambda arc: -doubt[*arc])
    return {
        Arcs(frozenset([i]), frozenset([j])) if directed else Arcs.within((i, j)): float(values[i, j])
        for i, j in arcs[:_CANDIDATES]
    }
