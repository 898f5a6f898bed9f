"""The adaptive weights (section 2.5.2): which operators are drawn, and how often."""

import numpy as np

from core.backends.records import Table
from core.search.operators.selection import FIRST_INSERTION, OPERATORS, Operator
from core.search.state.data import SearchData
from core.search.state.work import Work

_GROUPS = (slice(0, FIRST_INSERTION), slice(FIRST_INSERTION, OPERATORS))
_COUNTS = ("used", "spent", "improved", "new_best", "gain")
REACTION = 0.2


class Weights:
    """Follows the counts in a worker's statistics, and sets its shares of the draws."""

    def __init__(self, work: Work, prior: Table) -> None:
        self._work, self._prior = work, prior
        self._seen = {name: getattr(work.stats, name)[:OPERATORS].copy() for name in _COUNTS}
        self._merit = np.ones(OPERATORS)
        self._apply()

    def reward_success(self) -> None:
        """The paper's rule: a weight rises with a better current plan, and more with a better best."""
        new = self._counts_since()
        self._merit += REACTION * (new["improved"] + 2 * new["new_best"])
        self._apply()

    def reward_gain_per_effort(self) -> None:
        """The usual rule. Small steps gain most for their effort, so a prior moves by at most a half."""
        new = self._counts_since()
        for group in _GROUPS:
            gain, spent = new["gain"][group], new["spent"][group]
            if gain.sum() > 0:
                # As if each had also spent a little at the mean rate, so that luck counts for less.
                weight = 0.02 * spent.sum()
                relative = (gain / gain.sum() * spent.sum() + weight) / (spent + weight)
                self._merit[group] += REACTION * (np.clip(relative, 0.5, 1.5) - self._merit[group])
        self._apply()

    def _counts_since(self) -> dict[str, Table]:
        before = self._seen
        self._seen = {name: getattr(self._work.stats, name)[:OPERATORS].copy() for name in _COUNTS}
        return {name: self._seen[name] - before[name] for name in _COUNTS}

    def _apply(self) -> None:
        weights = self._prior * self._merit
        for group in _GROUPS:
            self._work.adaptive.share[group] = weights[group] / weights[group].sum()


def paper_prior() -> Table:
    return np.array([float(not Operator.STRINGS <= operator < Operator.GI) for operator in Operator])


def alns_prior(data: SearchData) -> Table:
    """Each operator's weight beside string removal or greedy insertion; 0 where the day has no use for it."""
    prior = np.full(OPERATORS, 0.004)
    prior[[Operator.STRINGS, Operator.GI]] = 1.0
    prior[Operator.PRODUCT_STRINGS] = 1.3 if data.rules.ranked else 0.05
    prior[Operator.SWAPS] = 0.0
    prior[Operator.TRUCK_TYPE] = 0.4 if data.rules.mixed_fleet else 0.0
    prior[Operator.TRIP] = 0.3 if data.rules.several_trips else 0.0
    prior[Operator.DEPOT] = 0.1 if data.rules.depot_choice else 0.0
    prior[Operator.CHAIN] = 0.3 if data.rules.has_gaps else 0.0
    varied = data.rules.mixed_fleet or data.rules.several_trips
    prior[[Operator.TRUCK, Operator.NEW_TRIP]] = (0.1, 0.23) if varied else 0.01
    if data.rules.cost_per_stop > 0:
        prior[Operator.NEW_TRIP] = 0.23  # A further truck may cost less than a second stop.
    return prior
