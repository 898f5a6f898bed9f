"""The master problem: a linear program that puts a plan together from paths.

A column is a whole route, or a piece of one: a segment with the arc that leads to it, or the drive to the
yard. Joint rows make as many pieces start at an order as end there. Nothing that the solver returns is taken
for a bound: its duals are only a guess, which `column_generation` turns into a proof.
"""

import math
from collections.abc import Callable, Container, Iterable, Mapping
from itertools import compress, pairwise
from typing import NamedTuple

import highspy
import numpy as np
from numpy.typing import NDArray

from core.backends.highs import add_columns, add_rows, delete_columns, new_highs
from core.exact.branch_and_price.rows import Constraint, ConstraintTable, Duals, Range, padded
from core.exact.deadline import DUAL, PRIMAL, Deadline, run_simplex
from core.exact.network import DEPOT, Floats, Network, Path

_FREE = (-math.inf, math.inf)
_ZERO = 1e-7


class MasterSolution(NamedTuple):
    cost: float
    paths: dict[Path, float]
    """The columns in use, with their shares."""
    duals: Duals
    shortfall: bool
    """Whether a row is met only by paying its penalty."""


class Master:
    def __init__(self, network: Network, deadline: Deadline, unit: float, *, whole: bool) -> None:
        """`unit` is the cost that the solver sees as 1, so that its tolerances suit any currency."""
        self._network, self._deadline, self._unit, self._whole = network, deadline, unit, whole
        self._orders = network.yard - 1
        self._joints = 0 if whole else network.layers[-1].nodes.start - 1
        self._fixed_rows = self._orders + self._joints
        self._slacks = 1 + 2 * self._orders
        self.cuts: dict[Constraint, Range] = {}
        self._branches: Mapping[Constraint, Range] = {}
        self._rows: list[Constraint] = []
        self._table = ConstraintTable([], network.size)
        self._paths: dict[Path, None] = {}
        self._strategy = DUAL
        self._highs = new_highs()
        self._highs.setOptionValue("presolve", "off")
        self._highs.setOptionValue("simplex_scale_strategy", 0)
        wanted = np.repeat([1.0, 0.0], [self._orders, self._joints])
        add_rows(self._highs, wanted, wanted, np.zeros((len(wanted), 0)))
        # Penalised columns keep the program feasible. The first meets the branching rows by itself, and the
        # others serve an order or take it back.
        each = np.eye(self._orders, dtype=np.int16)
        add_columns(self._highs, np.zeros(self._slacks), np.vstack([0 * each[:1], each, -each]))
        self.add_paths((node, network.yard) for node in range(1, self._joints + 1))

    def hold_duals(self, centre: Duals, width: float) -> None:
        """Sets the penalties that keep the orders' duals within `width` of the centre's."""
        middle = centre.order[1 : 1 + self._orders]
        worth = sum(self._needed(row) * abs(centre.rows.get(row, 0.0)) for row in self._branches)
        branching = worth + width * self._orders
        costs = np.concatenate([[branching], middle + width, width - middle]) / self._unit
        self._highs.changeColsCost(self._slacks, np.arange(self._slacks, dtype=np.int32), costs)

    def add_routes(self, routes: Iterable[Path]) -> None:
        self.add_paths(
            routes if self._whole else (piece for route in routes for piece in self._pieces(route))
        )

    def add_paths(self, paths: Iterable[Path], duals: Duals | None = None) -> int:
        """Adds the new paths, with `duals` only those that would lower the cost. Returns how many."""
        new = [path for path in dict.fromkeys(paths) if path not in self._paths]
        nodes = padded(new)
        lines = np.hstack([self._fixed_coefficients(nodes), self._table.coefficients(nodes)])
        costs = np.where(nodes[:, 1:] < 0, 0.0, self._network.cost[nodes[:, :-1], nodes[:, 1:]]).sum(axis=1)
        useful = np.isfinite(costs)
        if duals is not None:
            worth = np.einsum("pr,r->p", lines, self._by_row(duals))
            useful &= costs - worth < -_ZERO * self._unit
        add_columns(self._highs, costs[useful] / self._unit, lines[useful])
        self._paths.update(dict.fromkeys(compress(new, useful)))
        return int(useful.sum())

    def keep_paths(self, allowed: Callable[[Path], bool]) -> None:
        self._drop_paths(np.array([not allowed(path) for path in self._paths], bool))

    def add_cuts(self, cuts: Mapping[Constraint, Range]) -> None:
        self.cuts.update(cuts)
        self.add_rows(cuts)
        self._apply_ranges(cuts)

    def restrict(self, branches: Mapping[Constraint, Range]) -> None:
        """Puts these branching decisions in the place of the last."""
        self.add_rows(branches)
        changed = {row for row, _ in self._branches.items() ^ branches.items()}
        self._branches = branches
        self._apply_ranges(changed)

    def add_rows(self, rows: Iterable[Constraint]) -> None:
        """They restrict nothing yet."""
        known = set(self._rows)
        if new := [row for row in rows if row not in known]:
            lines = np.zeros((len(new), self._slacks + len(self._paths)), np.int16)
            lines[:, self._slacks :] = (
                ConstraintTable(new, self._network.size).coefficients(padded([*self._paths])).T
            )
            add_rows(self._highs, *_FREE, lines)
            self._set_rows(self._rows + new)

    def range_of(self, row: Constraint) -> Range:
        cut, branch = self.cuts.get(row, _FREE), self._branches.get(row, _FREE)
        return max(cut[0], branch[0]), min(cut[1], branch[1])

    def solve(self) -> MasterSolution:
        run_simplex(self._highs, self._strategy, self._deadline)
        self._strategy = PRIMAL
        solution, unit = self._highs.getSolution(), self._unit
        shares, by_row = np.array(solution.col_value), np.array(solution.row_dual) * unit
        used = shares[self._slacks :] > _ZERO
        order, joint = np.zeros((2, self._network.size))
        order[1 : 1 + self._orders] = by_row[: self._orders]
        joint[1 : 1 + self._joints] = by_row[self._orders : self._fixed_rows]
        rows = {
            row: dual
            for row, dual in zip(self._rows, by_row[self._fixed_rows :].tolist(), strict=True)
            if dual
        }
        found = MasterSolution(
            cost=self._highs.getObjectiveValue() * unit,
            paths=dict(zip(compress(self._paths, used), shares[self._slacks :][used].tolist(), strict=True)),
            duals=Duals(order, joint, rows),
            shortfall=bool(shares[: self._slacks].max() > _ZERO),
        )
        self._drop_dear_paths()
        return found

    def _drop_dear_paths(self) -> None:
        """Keeps the program small. The drives to the yard, which come first, must stay."""
        if len(self._paths) > 5 * self._highs.getNumRow() + 200:
            reduced = np.array(self._highs.getSolution().col_dual)[self._slacks :]
            limit = max(np.partition(reduced, kept := 3 * self._highs.getNumRow())[kept], _ZERO)
            self._drop_paths((reduced > limit) & (np.arange(len(reduced)) >= self._joints))

    def drop_idle_rows(self) -> None:
        """Forgets the cuts and old branching rows that did not hold the last solution back."""
        statuses = self._highs.getBasis().row_status[self._fixed_rows :]
        idle = np.array([status == highspy.HighsBasisStatus.kBasic for status in statuses], bool)
        idle &= np.array([row not in self._branches for row in self._rows], bool)
        self._highs.deleteRows(int(idle.sum()), (self._fixed_rows + np.flatnonzero(idle)).astype(np.int32))
        for row in compress(self._rows, idle):
            self.cuts.pop(row, None)
        self._set_rows(list(compress(self._rows, ~idle)))

    def _apply_ranges(self, rows: Container[Constraint]) -> None:
        for number, row in enumerate(self._rows, self._fixed_rows):
            if row in rows:
                self._highs.changeRowBounds(number, *self.range_of(row))
                self._highs.changeCoeff(number, 0, self._needed(row))
                self._strategy = DUAL

    def _needed(self, row: Constraint) -> float:
        return max(0.0, self.range_of(row)[0])

    def _pieces(self, route: Path) -> list[Path]:
        layers = self._network.layer_of[list(route)]
        ends = [
            at
            for at in range(1, len(route) - 1)
            if layers[at] != layers[at + 1] and route[at] <= self._joints
        ]
        return [route[start : end + 1] for start, end in pairwise([0, *ends, len(route) - 1])]

    def _fixed_coefficients(self, nodes: NDArray[np.int64]) -> NDArray[np.int16]:
        lines = np.arange(len(nodes))
        served, joined = np.zeros((2, len(nodes), self._network.size + 1), np.int16)
        np.add.at(served, (lines[:, None], nodes[:, 1:]), 1)
        joined[lines, nodes[:, 0]] += 1
        joined[lines, nodes[lines, (nodes >= DEPOT).sum(axis=1) - 1]] -= 1
        return np.hstack([served[:, 1 : 1 + self._orders], joined[:, 1 : 1 + self._joints]])

    def _by_row(self, duals: Duals) -> Floats:
        rows = [duals.rows.get(row, 0.0) for row in self._rows]
        return np.concatenate([duals.order[1 : 1 + self._orders], duals.joint[1 : 1 + self._joints], rows])

    def _drop_paths(self, dropped: NDArray[np.bool_]) -> None:
        delete_columns(self._highs, self._slacks, dropped)
        self._paths = dict.fromkeys(compress(self._paths, ~dropped))

    def _set_rows(self, rows: list[Constraint]) -> None:
        self._rows, self._table = rows, ConstraintTable(rows, self._network.size)
