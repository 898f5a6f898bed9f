"""Judges a plan, whoever made it: the search, the planner or Excel."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from core.model import Order, Plan, Problem, Truck
from core.rules.order_rules import lock_violations, order_violations, parts_of
from core.rules.shared_rules import shared_violations
from core.rules.timetable import Costs, TruckTimes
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

    @property
    def valid(self) -> bool:
        return not self.violations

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
