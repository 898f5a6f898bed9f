"""What a change by hand costs, and which rules it breaks."""

from dataclasses import dataclass, replace

from core.editing.picks import Pick
from core.editing.truck_day import TruckDay
from core.model import Plan, Problem
from core.rules import Delivery, Report, Rule, Violation, recheck


@dataclass(frozen=True)
class Outcome:
    plan: Plan
    report: Report
    placed: Pick
    """Where the orders are now."""
    cost_change: float
    km_change: float
    """Neither change is finite when a leg has no road."""
    broken: tuple[Violation, ...]
    """The rules that the move breaks, or breaks by another amount than before."""
    mended: int
    shrunk: tuple[Delivery, ...] = ()
    """The drops of a chosen quantity that were made smaller to fit, with their new quantities."""
    retimed: tuple[tuple[int, float], ...] = ()
    """After a change to one trip, the truck's other trips that leave at a new time: number and departure."""

    @property
    def chief_faults(self) -> list[Violation]:
        """The load's faults first. That a load which does not fit is also out of order goes unsaid."""
        unfit = {
            (v.truck, v.trip_number) for v in self.broken if v.rule in (Rule.OVERFILL, Rule.MIXED_PRODUCTS)
        }
        faults = (
            v
            for v in self.broken
            if v.rule is not Rule.UNLOADING_ORDER or (v.truck, v.trip_number) not in unfit
        )
        return sorted(faults, key=lambda fault: list(Rule).index(fault.rule))


def with_days(plan: Plan, *days: TruckDay | None) -> Plan:
    """The plan with these trucks' days in place of the old ones. A truck with no trip left is dropped."""
    final = {day.name: day for day in days if day}
    trucks = [final.pop(truck.name).finished if truck.name in final else truck for truck in plan.trucks]
    trucks += (day.finished for day in final.values())
    return replace(plan, trucks=tuple(truck for truck in trucks if truck.trips), origin=None)


def outcome_of(problem: Problem, before: Report, plan: Plan, placed: Pick) -> Outcome:
    after = recheck(problem, plan, before)
    # A trip's number may change with the move, so it is no part of what makes a fault the same.
    known = {(violation.truck, violation.text) for violation in before.violations}
    remaining = {(v.rule, v.truck, v.station) for v in after.violations}
    return Outcome(
        plan=plan,
        report=after,
        placed=placed,
        cost_change=after.cost - before.cost,
        km_change=after.km - before.km,
        broken=tuple(v for v in after.violations if (v.truck, v.text) not in known),
        mended=sum((v.rule, v.truck, v.station) not in remaining for v in before.violations),
    )
