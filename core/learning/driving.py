"""The speeds and the traffic that explain the legs that were driven.

A leg takes its typed minutes, times its truck type's slowness, at the speed of each half-hour that it
passes through. The half-hours and the slownesses are fitted in turn. Half-hours that cannot be told apart
are joined.
"""

from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

import numpy as np

from core.learning.observations import Leg
from core.learning.statistics import Floats, inliers, shrunk
from core.model import DAY_MIN, Traffic
from core.model.traffic import speed_profile

_STEP_MIN = 30
_STEPS = int(DAY_MIN) // _STEP_MIN
_DAYS = 3  # A truck's day and its last leg end within so many days.
_ROUNDS = 12
_LEAST_LEGS_FOR_TRAFFIC = 100
_LEAST_LEGS_IN_A_STEP = 3.0
# Two periods stay apart if their speeds differ by so many standard errors, and by so much.
_STANDARD_ERRORS, _LEAST_DIFFERENCE = 3.0, 0.08


class Driving(NamedTuple):
    slowness: dict[str | None, float]
    """By truck type, the real time over the typed one at the usual speed. None is for the Times sheet."""
    speeds: Floats | None
    """For each half-hour, as a fraction of the usual. None if the typed traffic explains the legs."""
    ratios: Floats
    """For each leg that is no outlier, its real time over the one that was fitted."""
    counts: dict[str | None, int]


def fit(legs: Sequence[Leg], traffic: tuple[Traffic, ...]) -> Driving:
    model = _Model(legs, typed := speeds_of(traffic))
    model.fit_slowness()
    is_changed = len(legs) >= _LEAST_LEGS_FOR_TRAFFIC and model.fit_traffic(typed)
    groups = model.groups[model.kept]
    counts = {name: int((groups == number).sum()) for number, name in enumerate(model.names)}
    slowness = dict(zip(model.names, model.slowness.tolist(), strict=True))
    return Driving(slowness, model.speeds if is_changed else None, model.ratios()[model.kept], counts)


def speeds_of(traffic: tuple[Traffic, ...]) -> Floats:
    """The mean speed in each half-hour."""
    by_minute = np.ones(int(DAY_MIN))
    for period in speed_profile(traffic):
        by_minute[round(period.begin) : round(period.end)] = period.speed
    return np.asarray(by_minute.reshape(_STEPS, -1).mean(axis=1))


def rows_of(speeds: Floats) -> tuple[Traffic, ...]:
    """The Traffic rows for these half-hours, in whole percentages."""
    rows, begin = [], 0
    for speed, run in groupby(np.clip(speeds, 0.1, 2.0).round(2).tolist()):
        end = begin + _STEP_MIN * len(list(run))
        rows += [Traffic(float(begin), float(end), speed)] * (speed != 1)
        begin = end
    return tuple(rows)


class _Model:
    def __init__(self, legs: Sequence[Leg], speeds: Floats) -> None:
        self.names = list(dict.fromkeys(leg.truck_type for leg in legs))
        self.groups = np.array([self.names.index(leg.truck_type) for leg in legs])
        self._typed, departs, self._real = np.array([leg[1:] for leg in legs]).T
        self._departs, self._edges = departs % DAY_MIN, np.arange(_DAYS * _STEPS + 1) * float(_STEP_MIN)
        self.speeds, self.slowness = speeds.copy(), np.ones(len(self.names))
        self.kept = inliers(self.ratios())

    def _arrivals(self) -> Floats:
        covered = np.concatenate(([0.0], np.cumsum(np.tile(self.speeds, _DAYS) * _STEP_MIN)))
        goal = np.interp(self._departs, self._edges, covered) + self._typed * self.slowness[self.groups]
        return np.asarray(np.interp(goal, covered, self._edges))

    def ratios(self) -> Floats:
        return np.asarray(self._real / (self._arrivals() - self._departs))

    def fit_slowness(self) -> None:
        """A truck type with few legs goes mostly by the whole fleet."""
        for _ in range(3):
            own = (self.ratios() * self.slowness[self.groups])[self.kept]
            groups, fleet = self.groups[self.kept], float(own.mean())
            self.slowness = np.array([shrunk(own[groups == n], fleet) for n in range(len(self.names))])
            self.kept = inliers(self.ratios())

    def _shares(self) -> Floats:
        """By leg and half-hour, the share of the leg's time that falls there. An outlier has none."""
        arrivals = self._arrivals()
        inside = np.clip(self._edges[None, :], self._departs[:, None], arrivals[:, None])
        shares = np.diff(inside, axis=1).reshape(-1, _DAYS, _STEPS).sum(axis=1)
        return np.asarray(shares * (self.kept / (arrivals - self._departs))[:, None])

    def _fit_periods(self, periods: Sequence[Sequence[int]], rounds: int) -> None:
        for _ in range(rounds):
            shares, ratios = self._shares(), self.ratios()
            for steps in periods:
                weights = shares[:, steps].sum(axis=1)
                self.speeds[steps] = self.speeds[steps].mean() * weights.sum() / max(weights @ ratios, 1e-9)

    def fit_traffic(self, typed: Floats) -> bool:
        """Whether the legs call for other traffic than was typed. If not, the model stays as it was."""
        weights, spread = self._shares().sum(axis=0), float(self.ratios()[self.kept].std())
        seen = [[step] for step in range(_STEPS) if weights[step] >= _LEAST_LEGS_IN_A_STEP]
        if not seen:
            return False
        self._fit_periods(seen, 3)
        is_explained = len(_joined(seen, np.log(self.speeds / typed), weights, spread)) == 1
        periods = _joined(seen, np.log(self.speeds), weights, spread)
        self._fit_periods(periods, _ROUNDS)
        if is_explained:
            self.speeds = typed
        else:
            self._set_usual_speed(periods, weights)
        self.fit_slowness()
        return not is_explained

    def _set_usual_speed(self, periods: Sequence[list[int]], weights: Floats) -> None:
        """The speed at which most legs are driven counts as 100 %. Hours with no legs keep what was typed."""
        steps = [step for period in periods for step in period]
        logs = np.log(self.speeds[steps])
        near = np.abs(logs[:, None] - logs[None, :]) < _LEAST_DIFFERENCE
        usual = near[np.argmax(near @ weights[steps])]
        level = np.average(logs[usual], weights=weights[steps][usual])
        self.speeds[steps] = np.where(usual, 1.0, np.exp(logs - level))


def _joined(periods: Sequence[list[int]], logs: Floats, weights: Floats, spread: float) -> list[list[int]]:
    """Joins neighbouring periods, the most alike first, until all that are left clearly differ."""
    periods = list(periods)

    def contrast(index: int) -> float:
        pair = periods[index : index + 2]
        one, other = (np.average(logs[steps], weights=weights[steps]) for steps in pair)
        error = spread * np.sqrt(sum(1 / weights[steps].sum() for steps in pair))
        return float(abs(one - other) / max(_STANDARD_ERRORS * error, _LEAST_DIFFERENCE))

    while len(periods) > 1 and contrast(index := min(range(len(periods) - 1), key=contrast)) < 1:
        periods[index : index + 2] = [periods[index] + periods[index + 1]]
    return periods
