"""A study's figures, and what they say."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from statistics import fmean
from typing import NamedTuple

from core.history.report import Day
from core.model import Message, Plan, Problem, message
from core.model.units import amount
from core.presentation.formatting import number
from core.rules import Report
from core.rules.chances import chances, is_at_risk
from core.tables import Tables


class StudyDay(NamedTuple):
    day: Day
    tables: Tables


@dataclass(frozen=True)
class Result:
    """One day's plan."""

    problem: Problem
    plan: Plan
    report: Report
    variance: float = 0.0
    """Of the cost, between searches that differ only in their seed."""

    @property
    def cost(self) -> float:
        return self.report.cost

    @property
    def unserved(self) -> float:
        return float(sum(entry.quantity for entry in self.plan.unserved))

    @property
    def delivered(self) -> float:
        return sum(d.quantity for truck in self.plan.trucks for trip in truck.trips for d in trip.drops)

    @property
    def at_risk(self) -> int:
        """How many stops, loadings and shifts fall short of the chance On time."""
        found = chances(self.problem, self.report)
        limits = (*found.stops.values(), *found.loadings.values(), *found.shifts.values())
        return sum(is_at_risk(self.problem, chance) for chance in limits)

    @property
    def unlimited_trucks(self) -> int:
        """Where the other types have a limit, these are the hired ones."""
        return sum(self.trucks(kind.name) for kind in self.problem.truck_types if kind.available is None)

    def trucks(self, *truck_types: str) -> int:
        """How many drive, of these types or of any."""
        types = truck_types or self.problem.truck_type
        return sum(bool(truck.trips) and truck.truck_type in types for truck in self.plan.trucks)


@dataclass(frozen=True)
class Case:
    """Every day, under one set of conditions."""

    label: Message
    results: tuple[Result, ...]
    fleet: int | None = None
    """Its number of trucks, if it is a point on the fleet's curve."""

    @property
    def cost(self) -> float:
        return sum(result.cost for result in self.results)

    @property
    def unserved(self) -> float:
        return sum(result.unserved for result in self.results)

    @property
    def delivered(self) -> float:
        return sum(result.delivered for result in self.results)

    @property
    def at_risk(self) -> int:
        return sum(result.at_risk for result in self.results)

    @property
    def unit_cost(self) -> float:
        """For each 1,000 delivered."""
        return 1000 * self.cost / self.delivered if self.delivered else math.nan

    def amount(self, quantity: float) -> Message:
        """With the days' unit."""
        return amount(self.results[0].problem, round(quantity, 1))

    def spread(self, *others: "Case") -> float:
        """Twice the standard deviation that chance gives its cost, or its difference from another's."""
        return 2 * math.sqrt(sum(result.variance for case in (self, *others) for result in case.results))


class Item(NamedTuple):
    """A row of the summary."""

    label: Message
    of_day: Callable[[Result], float]
    over_days: Callable[[Sequence[float]], float] = sum
    decimals: int = 0

    def value(self, case: Case) -> float:
        return self.over_days([self.of_day(result) for result in case.results])


ITEMS = (
    Item(message("Total cost"), lambda r: r.cost, decimals=2),
    Item(message("Trucks"), lambda r: r.trucks()),
    Item(message("Distance (km)"), lambda r: r.report.km, decimals=1),
    Item(message("Unserved"), lambda r: r.unserved),
    Item(message("Delivered"), lambda r: r.delivered),
    Item(message("Trips made"), lambda r: sum(len(truck.trips) for truck in r.plan.trucks)),
    Item(
        message("Truck hours"), lambda r: sum(t.shift for t in r.report.timetables.values()) / 60, decimals=1
    ),
    Item(message("Mean cost of a day"), lambda r: r.cost, fmean),
    Item(message("Cost of the dearest day"), lambda r: r.cost, max),
    Item(message("Trucks on a mean day"), lambda r: r.trucks(), fmean, 1),
    Item(message("Trucks on the busiest day"), lambda r: r.trucks(), max),
    Item(message("Trucks of types with no limit"), lambda r: r.unlimited_trucks),
    Item(message("Days with unserved orders"), lambda r: bool(r.plan.unserved)),
    Item(message("Unserved on the worst day"), lambda r: r.unserved, max),
    Item(message("Times at risk of being missed"), lambda r: r.at_risk),
    Item(message("Broken rules"), lambda r: len(r.report.violations)),
    Item(message("The search's spread of total cost"), lambda r: r.variance, lambda v: 2 * math.sqrt(sum(v))),
)
"""The first four are also given for each day."""
DAILY_ITEMS = ITEMS[:4]


@dataclass(frozen=True)
class Study:
    days: tuple[Day, ...]
    cases: tuple[Case, ...]
    """Before and after, or the sizes of a fleet."""
    findings: tuple[Message, ...]

    @property
    def is_curve(self) -> bool:
        return self.cases[0].fleet is not None

    def broken_rules(self) -> Iterator[tuple[Day, Message]]:
        """Only trips that were dispatched by hand can have any."""
        for day, result in zip(self.days, self.cases[0].results, strict=True):
            yield from ((day, violation.located) for violation in result.report.violations)


def change_of_risk(before: Case, after: Case) -> Iterator[Message]:
    """A search gives up slack before it leaves an order, so a cheaper case may only be less punctual."""
    if before.at_risk != after.at_risk:
        yield message(
            "Stops, loadings and shifts that risk being late: {after} in place of {before}.",
            before=before.at_risk,
            after=after.at_risk,
        )


def comparison(days: Sequence[Day], before: Case, after: Case) -> Iterator[Message]:
    """What the difference comes to, and whether it is more than chance."""
    change, spread = after.cost - before.cost, before.spread(after)
    values = {
        "cost": number(abs(change), 0),
        "share": number(100 * abs(change) / before.cost, 1) if before.cost else "–",
        "spread": number(spread, 0),
    }
    if math.isclose(before.cost, after.cost):
        yield message("The cost is the same.")
    elif abs(change) <= spread:
        yield message(
            "The cost differs by {cost}, which is within the search's own spread of {spread}.", **values
        )
    elif change < 0:
        yield message("It costs {cost} less ({share} %). The search's own spread is {spread}.", **values)
    else:
        yield message("It costs {cost} more ({share} %). The search's own spread is {spread}.", **values)
    if not math.isclose(before.delivered, after.delivered, rel_tol=1e-4):
        yield message(
            "Another quantity is delivered. Each 1,000 of it costs {before} before, and {after} after.",
            before=number(before.unit_cost, 2),
            after=number(after.unit_cost, 2),
        )
    yield from change_of_risk(before, after)
    pairs = zip(before.results, after.results, days, strict=True)
    lost, dearer, day = max(
        (round(new.unserved - old.unserved, 3), new.cost - old.cost, str(d)) for old, new, d in pairs
    )
    if lost > 0:
        quantity = after.amount(lost)
        yield message("The worst day is {day}, with {quantity} more unserved.", day=day, quantity=quantity)
    elif len(days) > 1 and dearer >= 0.5:
        yield message("The worst day is {day}, which costs {cost} more.", day=day, cost=number(dearer, 0))
