"""Judges a plan, whoever made it: the search, the planner or Excel."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from core.actuals import delivered
from core.model import Order, Plan, Problem, Truck, Unserved, verbatim
from core.rules.order_rules import lock_violations, order_violations, parts_of
from core.rules.shared_rules import shared_violations
from core.rules.timetable import Costs, StopTimes, TruckTimes
from core.rules.truck_rules import check_truck
from core.rules.violation import Violation

_Verdict = tuple[Truck, TruckTimes | None, list[Violation]]


@dataclass(frozen=True)
class Report:
    cost: float
    km: float
    violations: tuple[Violation, ...]
    timetables: Mapping[str, TruckTimes]
    """By truck name. A truck that names something the problem lacks has none."""
    split: Mapping[Order, int]
    """The orders that come in several parts, with the number of parts."""
    verdicts: Sequence[_Verdict] = field(default=(), compare=False, repr=False)
    """What `check_truck` said of each truck."""
    remembered: dict[type, object] = field(default_factory=dict, init=False, compare=False, repr=False)
    """What has since been worked out from it, by its class."""

    @property
    def valid(self) -> bool:
        return not self.violations

    @property
    def stops(self) -> list[StopTimes]:
        """Those of every truck that are reached at all."""
        stops = (stop for times in self.timetables.values() for stop in times.stops)
        return [stop for stop in stops if stop.unload_from < math.inf and not stop.skipped]

    @property
    def costs(self) -> Costs:
        """The cost by its causes."""
        return Costs.sum_of(times.costs for times in self.timetables.values())


def check(problem: Problem, plan: Plan) -> Report:
    """The plan's cost and times, and every rule that it breaks."""
    return _report(problem, plan, [(truck, *check_truck(problem, truck)) for truck in plan.trucks])


def recheck(problem: Problem, plan: Plan, before: Report) -> Report:
    """`check`, quicker for the trucks that have not changed since an earlier report on the same problem."""
    known = {id(verdict[0]): verdict for verdict in before.verdicts}
    return _report(problem, plan, [known.get(id(t)) or (t, *check_truck(problem, t)) for t in plan.trucks])


def avoidable_violations(problem: Problem, plan: Plan) -> list[Violation]:
    """The rules that the plan breaks, less those that its frozen trips would break with no other trip."""
    violations = check(problem, plan).violations
    if not (violations and any(truck.frozen_trips for truck in plan.trucks)):
        return list(violations)
    unavoidable = [_identity(each) for each in check(problem, _frozen_part(problem, plan)).violations]
    return [each for each in violations if _identity(each) not in unavoidable]


def _frozen_part(problem: Problem, plan: Plan) -> Plan:
    """The plan with its frozen trips alone, and the rest of each order unserved."""
    trucks = (replace(each, trips=each.trips[: each.frozen_trips]) for each in plan.trucks)
    frozen = replace(plan, trucks=tuple(truck for truck in trucks if truck.trips))
    got, unserved = delivered(problem, frozen.trucks), []
    for order in problem.orders:
        left = problem.range_of(order)[0] - got.get(order, 0.0)
        if left > 0:
            unserved.append(Unserved(*order, left, verbatim("")))
    return replace(frozen, unserved=tuple(unserved))


def _identity(violation: Violation) -> Violation:
    """What makes two faults the same. The words of a trip's fault may name other trips, and do not count."""
    return violation if violation.trip_number is None else replace(violation, text=verbatim(""))


def _report(problem: Problem, plan: Plan, verdicts: Sequence[_Verdict]) -> Report:
    violations = [violation for _, _, broken in verdicts for violation in broken]
    timetables = {truck.name: times for truck, times, _ in verdicts if times is not None}
    parts = parts_of(plan)
    violations += shared_violations(problem, plan, timetables)
    violations += order_violations(problem, plan, parts, timetables)
    violations += lock_violations(plan)
    return Report(
        cost=sum(times.cost for times in timetables.values()) + 0.0,
        km=sum(times.km for times in timetables.values()) + 0.0,
        violations=tuple(violations),
        timetables=timetables,
        split={order: len(each) for order, each in parts.items() if len(each) > 1},
        verdicts=verdicts,
    )
