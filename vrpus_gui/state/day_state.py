"""The day at one step of its undo history."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, fields, is_dataclass, replace

from core.excel import CellFault, TableError, Tables, problem_from
from core.model import Matrix, OrderDetails, Plan, Problem, Sales
from core.rules import Report, check
from vrpus_gui.state.membership import DayNotes

_MOST_PASSES = 4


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
            if self.waiting and self.checked is None and (near := _without_faults(tables, error.cells)):
                return replace(state, problem=near, checked=CheckedPlan.of(near, self.waiting))
            return state
        checked, seen = self.checked, self.seen
        if self.waiting is not None:
            checked = seen = CheckedPlan.of(problem, self.waiting)
        elif checked and not same_day(checked.problem, problem) and _same_rules(checked.problem, problem):
            # A new driver, address or date changes the paper, and leaves the plan as good as it was.
            checked = CheckedPlan.of(problem, checked.plan)
        return replace(
            self, tables=tables, faults=(), problem=problem, checked=checked, waiting=None, seen=seen
        )


def same_day(one: Problem, other: Problem | None) -> bool:
    """Sorting the stations or the trucks changes nothing."""
    if one is other or other is None:
        return one is other
    rest = [replace(problem, stations=(), truck_types=()) for problem in (one, other)]
    return (one.station, one.truck_type, rest[0]) == (other.station, other.truck_type, rest[1])


def _same_rules(one: Problem, other: Problem) -> bool:
    """Whether they differ only in labels. With tanks the date is more than one, since sales follow it."""
    dated = one.settings.date != other.settings.date and bool(one.tanks)
    return not dated and _same_but_labels(one, other)


def _same_but_labels(one: object, other: object) -> bool:
    if one == other:
        return True
    if isinstance(one, tuple) and isinstance(other, tuple):
        return len(one) == len(other) and all(map(_same_but_labels, one, other))
    if isinstance(one, Mapping) and isinstance(other, Mapping):
        return all(_same_but_labels(one.get(key), other.get(key)) for key in {*one, *other})
    if isinstance(one, OrderDetails) or isinstance(other, OrderDetails):
        one, other = one or OrderDetails(), other or OrderDetails()
    if type(one) is not type(other) or not is_dataclass(one) or isinstance(one, Matrix | Sales):
        return False
    names = (spec.name for spec in fields(one) if not spec.metadata.get("label"))
    return all(_same_but_labels(getattr(one, name), getattr(other, name)) for name in names)


def _without_faults(tables: Tables, faults: Sequence[CellFault]) -> Problem | None:
    """The problem with the bad cells left blank, and failing that their rows, so that a plan can be shown."""
    for attempt in range(_MOST_PASSES):
        for fault in faults:
            if fault.row is not None:
                rows = list(tables.rows[fault.table])
                rows[fault.row] = {**rows[fault.row], fault.key: None} if fault.key and not attempt else {}
                tables = tables.with_rows(fault.table, rows)
        try:
            return problem_from(tables)
        except TableError as error:
            faults = error.cells
    return None
