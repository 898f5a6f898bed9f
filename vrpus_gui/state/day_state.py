"""The day at one step of its undo history."""

from __future__ import annotations

from dataclasses import dataclass, field, replace

from core.depot import same_day, same_rules, without_faults
from core.model import Plan, Problem
from core.rules import Report, check
from core.tables import CellFault, TableError, Tables, problem_from
from vrpus_gui.state.membership import DayNotes


@dataclass(frozen=True, eq=False)
class CheckedPlan:
    """A plan, the problem that it was made for, and what the checker says of it."""

    problem: Problem
    plan: Plan
    report: Report

    @classmethod
    def of(cls, problem: Problem, plan: Plan) -> CheckedPlan:
        return cls(problem, plan, check(problem, plan))


@dataclass(frozen=True, eq=False)
class DayState:
    tables: Tables
    faults: tuple[CellFault, ...] = ()
    problem: Problem | None = None
    checked: CheckedPlan | None = None
    bound: float | None = None
    """Proven for the problem of `checked`. It is kept apart, so that finding it redraws nothing."""
    waiting: Plan | None = None
    """A plan that was opened with faulty input. It is checked again once the input is sound."""
    seen: CheckedPlan | None = None
    depot: Tables | None = None
    notes: DayNotes = field(default_factory=DayNotes)

    def with_tables(self, tables: Tables) -> DayState:
        try:
            problem = problem_from(tables)
        except TableError as error:
            state = replace(self, tables=tables, faults=error.cells)
            if self.waiting and self.checked is None and (near := without_faults(tables, error.cells)):
                return replace(state, problem=near, checked=CheckedPlan.of(near, self.waiting))
            return state
        checked, seen = self.checked, self.seen
        if self.waiting is not None:
            checked = seen = CheckedPlan.of(problem, self.waiting)
        elif checked and not same_day(checked.problem, problem) and same_rules(checked.problem, problem):
            # A new driver, address or date changes the paper, and leaves the plan as good as it was.
            checked = CheckedPlan.of(problem, checked.plan)
        return replace(
            self, tables=tables, faults=(), problem=problem, checked=checked, waiting=None, seen=seen
        )
