"""The changes to the input that the facts support, each with its evidence."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from core.learning import driving
from core.learning.observations import Leg, Observations, Work, observe
from core.learning.statistics import Floats, differs, inliers, shrunk
from core.model import Message, Plan, Problem, Traffic, message
from core.model.clock import clock_text
from core.tables import Column, Table, Tables
from core.tables.columns import COLUMNS
from core.tables.tables import rows_from

_LEAST_DAYS = 3
_LEAST_LEGS, _LEAST_LOADINGS, _LEAST_UNLOADINGS, _LEAST_FOR_VARIATION = 30, 10, 20, 60
# The legs of one day share a delay with a third of the spread, which a plan adds by itself.
_WITH_SHARED_DELAY = math.hypot(1, 1 / 3)
_LEAST_POINTS_OF_VARIATION = 2


@dataclass(frozen=True)
class Proposal:
    """A new value for one cell, or with no `key`, new rows for the whole Traffic sheet."""

    table: Table
    row: str
    key: str | None
    before: float | tuple[Traffic, ...]
    after: float | tuple[Traffic, ...]
    evidence: Message

    @property
    def column(self) -> Column | None:
        return next((column for column in COLUMNS[self.table] if column.key == self.key), None)

    def subject_in(self, problem: Problem) -> Message:
        """What is changed, with a place by its name."""
        heading = self.column.heading.label if self.column else self.table.word.label
        place = problem.place.get(self.row) if self.table is not Table.TRUCKS else None
        name = (place and place.name) or self.row
        return message("{place}: {text}", place=name, text=heading) if name else heading

    @property
    def shown(self) -> tuple[float | str, float | str]:
        """`before` and `after` as a table shows them."""
        return _shown(self.before), _shown(self.after)


def _shown(value: float | tuple[Traffic, ...]) -> float | str:
    if not isinstance(value, tuple):
        return value
    return ", ".join(f"{clock_text(r.begin)}-{clock_text(r.end)} {r.speed:.0%}" for r in value) or "100%"


class Lessons(NamedTuple):
    proposals: tuple[Proposal, ...]
    notes: tuple[Message, ...]
    """What the facts were, and what they were too few for."""


def learn(today: Problem, days: Iterable[tuple[Problem, Plan]]) -> Lessons:
    seen = observe(today, days)
    counts = {"legs": len(seen.legs), "loadings": len(seen.loadings), "unloadings": len(seen.unloadings)}
    summary = message(
        "Days with recorded times: {days}. Legs: {legs}. Loadings: {loadings}. Unloadings: {unloadings}.",
        days=seen.days,
        **counts,
    )
    if seen.days < _LEAST_DAYS:
        text = message("There are too few facts to learn from: it takes {days} days.", days=_LEAST_DAYS)
        return Lessons((), (summary, text))
    learner = _Learner(today, seen)
    proposals = (*learner.driving(), *learner.loading(), *learner.service(), *learner.variation())
    agree = [] if proposals or learner.notes else [message("The typed figures agree with the facts.")]
    return Lessons(proposals, (summary, *learner.notes, *agree))


def with_proposals(tables: Tables, proposals: Iterable[Proposal]) -> Tables:
    for each in proposals:
        if isinstance(each.after, tuple):
            tables = tables.with_rows(each.table, rows_from(each.table, each.after))
        elif each.key:
            tables = tables.with_cells(each.table, each.row, {each.key: each.after})
    return tables


class _Learner:
    def __init__(self, today: Problem, seen: Observations) -> None:
        self._today, self._seen = today, seen
        self._ratios: list[Floats] = []
        """Each real time over the one that was learnt for it."""
        self.notes: list[Message] = []

    def _has(self, facts: Sequence[object], least: int, subject: Message) -> bool:
        if len(facts) < least:
            text = message(
                "Too few facts for {subject}: {count}, where it takes {least}.",
                subject=subject,
                count=len(facts),
                least=least,
            )
            self.notes.append(text)
        return len(facts) >= least

    def driving(self) -> Iterator[Proposal]:
        today, legs = self._today, self._seen.legs
        if not self._has(legs, _LEAST_LEGS, message("the speeds")):
            return
        fit = driving.fit(legs, today.traffic)
        self._ratios.append(1 + (fit.ratios - fit.ratios.mean()) / _WITH_SHARED_DELAY)
        # A speed does not change the Times sheet, so a difference there goes into the traffic of all hours.
        listed = fit.slowness.get(None, 1.0)
        listed = listed if differs(fit.ratios * listed) else 1.0
        if fit.speeds is not None or listed != 1:
            speeds = driving.speeds_of(today.traffic) if fit.speeds is None else fit.speeds
            text = message("The times of {count} legs, by the half-hour.", count=len(fit.ratios))
            yield Proposal(Table.TRAFFIC, "", None, today.traffic, driving.rows_of(speeds / listed), text)
        typed = {name: count for name, count in fit.counts.items() if name is not None}
        fleet = sum(fit.slowness[name] * n for name, n in typed.items()) / max(sum(typed.values()), 1)
        for truck_type in today.truck_types if sum(typed.values()) else ():
            slowness = fit.slowness.get(truck_type.name, fleet) / listed
            if differs(fit.ratios / fit.ratios.mean() * slowness):
                text = _legs_text([leg for leg in legs if leg.truck_type == truck_type.name], legs)
                speed = round(truck_type.speed_kmh / slowness, 1)
                yield Proposal(Table.TRUCKS, truck_type.name, "speed", truck_type.speed_kmh, speed, text)

    def loading(self) -> Iterator[Proposal]:
        for depot in self._today.depots:
            minutes = np.array([work.minutes for work in self._seen.loadings if work.place == depot.id])
            subject = message("the loading time at {depot}", depot=depot.name or depot.id)
            if len(minutes) and self._has(minutes.tolist(), _LEAST_LOADINGS, subject):
                mean = float((minutes := minutes[inliers(minutes)]).mean())
                self._ratios.append(minutes / mean)
                if differs(minutes / max(depot.loading_min, 1e-3)) and round(mean) != depot.loading_min:
                    text = _work_text(message("Loadings"), minutes)
                    yield Proposal(
                        Table.DEPOTS, depot.id, "loading", depot.loading_min, float(round(mean)), text
                    )

    def service(self) -> Iterator[Proposal]:
        """A station's own mean is drawn towards what all stations with its typed figure take."""
        stations, works = self._today.station, self._seen.unloadings
        if not self._has(works, _LEAST_UNLOADINGS, message("the stations' service times")):
            return
        works = _without_outliers(works)
        places = np.array([work.place for work in works])
        typed = np.array([stations[work.place].service_min for work in works])
        real, pumping = np.array([(work.minutes - work.pumping, work.pumping) for work in works]).T
        slope = float(np.clip(np.cov(typed, real)[0, 1] / typed.var(ddof=1), 0, 1)) if typed.std() else 0.0
        is_off = differs((real + pumping) / np.maximum(typed + pumping, 1.0))
        error, learnt = float(real.std()), real.copy()
        for station in stations.values():
            own, before = real[places == station.id], station.service_min
            minutes = max(0.0, shrunk(own, float(real.mean() + slope * (before - typed.mean()))))
            learnt[places == station.id] = minutes
            # Where the typed figures are right on the whole, a station must differ by more than chance.
            is_clear = is_off or (len(own) and abs(own.mean() - before) > 3 * error / math.sqrt(len(own)))
            if is_clear and abs(minutes - before) >= 1:
                text = message("No unloading was timed here, so it follows the other stations.")
                text = _work_text(message("Unloadings, without the pumping"), own) if len(own) else text
                yield Proposal(Table.STATIONS, station.id, "service", before, float(round(minutes)), text)
        self._ratios.append((real + pumping) / np.maximum(learnt + pumping, 1.0))

    def variation(self) -> Iterator[Proposal]:
        ratios = np.concatenate([np.empty(0), *self._ratios])
        if self._has(ratios.tolist(), _LEAST_FOR_VARIATION, message("the variation")):
            before = round(100 * self._today.settings.variation, 6)
            after = min(round(100 * ratios.std()), 100)
            if abs(after - before) >= _LEAST_POINTS_OF_VARIATION:
                text = message("The spread of {count} times around the learnt figures.", count=len(ratios))
                yield Proposal(Table.SETTINGS, "", "variation", before, float(after), text)


def _without_outliers(works: Sequence[Work]) -> list[Work]:
    """A station that is slow every time is no outlier, so one with enough calls is judged by its own."""
    by_place: dict[str, list[float]] = {}
    for work in works:
        by_place.setdefault(work.place, []).append(work.minutes - work.pumping)
    common = float(np.median([work.minutes - work.pumping for work in works]))
    usual = {place: float(np.median(own)) if len(own) >= 3 else common for place, own in by_place.items()}
    ratios = np.array([work.minutes / max(usual[work.place] + work.pumping, 1.0) for work in works])
    return [work for work, kept in zip(works, inliers(ratios), strict=True) if kept]


def _legs_text(own: Sequence[Leg], every: Sequence[Leg]) -> Message:
    if not own:
        return message("No leg of this type was timed, so it follows the other {count}.", count=len(every))
    return message(
        "Legs: {count}. They took {real} min on average, against {typed} at the typed speed.",
        count=len(own),
        real=round(sum(leg.minutes for leg in own) / len(own)),
        typed=round(sum(leg.typed for leg in own) / len(own)),
    )


def _work_text(subject: Message, minutes: Floats) -> Message:
    return message(
        "{subject}: {count}. They took {mean} min on average, from {least} to {most}.",
        subject=subject,
        count=len(minutes),
        mean=round(float(minutes.mean())),
        least=max(0, round(float(minutes.min()))),
        most=round(float(minutes.max())),
    )
