"""The open day: its input, its plan and the history of both. It knows no view."""

from __future__ import annotations

from dataclasses import dataclass, replace
from itertools import count
from pathlib import Path
from typing import Any

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from core.model import Plan, Problem
from core.rules import Report, check
from vrpus_gui.selection import Selection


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
class _State:
    problem: Problem | None = None
    checked: CheckedPlan | None = None


class Document(QObject):
    problem_changed = Signal()
    plan_changed = Signal()
    """`checked` changed, and with it `plan`, `plan_problem` and `report`."""
    shown_changed = Signal()
    """`shown` changed: with the plan, and several times a second during a solve."""
    status_changed = Signal()
    """`busy`, `out_of_date`, `editable`, `modified` or `path` may have changed."""
    opened = Signal()
    """Another day took the place of this one."""
    solved = Signal()
    """A search has just put its plan in place."""
    roads_changed = Signal()

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.undo_stack = QUndoStack(self)
        self.selection = Selection(self)
        self.path: Path | None = None
        self.roads: Any = None
        self._state = _State()
        self._live: CheckedPlan | None = None
        self._busy = False
        self._out_of_date = False
        self._truck_numbers: dict[str, int] = {}

    @property
    def problem(self) -> Problem | None:
        """The last input that had no fault."""
        return self._state.problem

    @property
    def checked(self) -> CheckedPlan | None:
        return self._state.checked

    @property
    def plan(self) -> Plan | None:
        return self.checked.plan if self.checked else None

    @property
    def plan_problem(self) -> Problem | None:
        return self.checked.problem if self.checked else None

    @property
    def report(self) -> Report | None:
        return self.checked.report if self.checked else None

    @property
    def shown(self) -> CheckedPlan | None:
        """The best plan so far during a solve, and otherwise the plan."""
        return self._live or self.checked

    @property
    def busy(self) -> bool:
        return self._busy

    @property
    def out_of_date(self) -> bool:
        """The input was edited after the plan was made."""
        return self._out_of_date

    @property
    def editable(self) -> bool:
        """Whether there is a plan that may be changed by hand now."""
        return self.checked is not None and not self.busy and not self.out_of_date

    def truck_number(self, name: str) -> int:
        """Picks a truck's colour. It stays the same while other trucks come and go."""
        return self._truck_numbers.get(name, 0)

    def load(self, problem: Problem, plan: Plan | None = None, path: Path | None = None) -> None:
        """Starts another day, with no history."""
        self.path, self._live, self._truck_numbers = path, None, {}
        self.selection.clear()
        self.undo_stack.clear()
        self._enter(_State(problem, None if plan is None else CheckedPlan.of(problem, plan)))
        self.opened.emit()

    def set_problem(self, problem: Problem, text: str) -> None:
        """`text` names the step in the Undo menu."""
        self._push(replace(self._state, problem=problem), text)

    def set_plan(self, plan: Plan, text: str) -> None:
        """Puts a plan for the present problem in place. `text` names the step in the Undo menu."""
        assert self.problem is not None
        self._push(replace(self._state, checked=CheckedPlan.of(self.problem, plan)), text)

    def set_lower_bound(self, bound: float) -> None:
        """Adds what was learnt about `plan_problem`. That is no step of the planner's, so none to undo."""
        if self.checked:
            plan = replace(self.checked.plan, lower_bound=bound)
            self._enter(replace(self._state, checked=replace(self.checked, plan=plan)))

    def set_busy(self, busy: bool) -> None:
        self._busy = busy
        if not busy and self._live:
            self.set_live(None)
        self.status_changed.emit()

    def set_live(self, live: CheckedPlan | None) -> None:
        self._live = live
        self._show()

    def _push(self, state: _State, text: str) -> None:
        self.undo_stack.push(_Step(self, state, text))

    def _enter(self, state: _State) -> _State:
        """Returns the state that it left."""
        before, self._state = self._state, state
        self._out_of_date = state.checked is not None and state.checked.problem != state.problem
        if state.problem is not before.problem:
            self.problem_changed.emit()
        if state.checked is not before.checked:
            self._live = None
            self._show()
            self.plan_changed.emit()
        self.status_changed.emit()
        return before

    def _show(self) -> None:
        names = [truck.name for truck in self.shown.plan.trucks] if self.shown else []
        kept = {name: self._truck_numbers[name] for name in names if name in self._truck_numbers}
        taken = set(kept.values())
        free = (number for number in count() if number not in taken)
        self._truck_numbers = {name: kept[name] if name in kept else next(free) for name in names}
        self.shown_changed.emit()


class _Step(QUndoCommand):
    """States are immutable and share what they have in common, so a step just swaps two of them."""

    def __init__(self, document: Document, state: _State, text: str) -> None:
        super().__init__(text)
        self._document, self._other = document, state

    def redo(self) -> None:
        self._other = self._document._enter(self._other)

    def undo(self) -> None:
        self.redo()
