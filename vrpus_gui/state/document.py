"""The open day: its input, its plan and the history of both. It knows no view."""

from __future__ import annotations

import datetime
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from core.depot import after_edit, date_of, goes_by_tanks, same_day, with_trucks_away
from core.dispatching import PastShift
from core.inventory import TankLog
from core.model import DAY_MIN, Plan, Problem
from core.resources import resource
from core.roads import RoadPicture
from core.rules import Report
from core.rules.chances import skip_chances
from core.tables import CellFault, Tables, empty_tables, tables_from
from core.tables.edits import key_of
from vrpus_gui.services import clock
from vrpus_gui.state.day_state import CheckedPlan, DayState
from vrpus_gui.state.membership import DayNotes, Membership
from vrpus_gui.state.plan_filter import PlanFilter, Selection


class Document(QObject):
    tables_changed = Signal()
    """`tables` changed, and with them `faults`."""
    problem_changed = Signal()
    plan_changed = Signal()
    """`checked` changed, and with it `plan`, `plan_problem` and `report`."""
    shown_changed = Signal()
    """`shown` changed: with the plan, and several times a second during a solve."""
    status_changed = Signal()
    """`busy`, `out_of_date`, `editable`, `modified`, `path` or the plan's bound may have changed."""
    stepped = Signal()
    """A step was made, undone or redone."""
    opened = Signal()
    """Another day took the place of this one."""
    solved = Signal()
    """A search has just put its plan in place."""
    roads_changed = Signal()
    printed_changed = Signal()

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.undo_stack = QUndoStack(self)
        self.selection = Selection(self)
        self.filter = PlanFilter(self)
        self.path: Path | None = None
        """The workbook that the day came from, or was last saved to."""
        self.own_file = False
        """Whether Save may write to `path` without asking for a name."""
        self.is_open = False
        self.membership: Membership | None = None
        self.printed: Mapping[str, Any] = {}
        """What printing noted about the sheets that it last gave out. It is kept with the day, as JSON."""
        self.roads: RoadPicture | None = None
        self._state = DayState(empty_tables())
        self._live: CheckedPlan | None = None
        self._busy = False
        self._out_of_date = False
        # Views listen to these and not to the stack, which also signals while it is being deleted.
        self.undo_stack.cleanChanged.connect(self.status_changed)
        self.undo_stack.indexChanged.connect(self.stepped)

    @property
    def tables(self) -> Tables:
        """The input as it was typed, bad cells and all."""
        return self._state.tables

    @property
    def faults(self) -> tuple[CellFault, ...]:
        return self._state.faults

    @property
    def modified(self) -> bool:
        return not self.undo_stack.isClean()

    @property
    def plan_to_save(self) -> Plan | None:
        """A bound holds for one problem only, so a plan that is out of date loses it."""
        if self.plan is None:
            return self._state.waiting
        return replace(self.plan, lower_bound=None) if self.out_of_date else self.plan

    @property
    def problem(self) -> Problem | None:
        """The last input that had no fault."""
        return self._state.problem

    @property
    def checked(self) -> CheckedPlan | None:
        return self._state.checked

    @property
    def seen(self) -> CheckedPlan | None:
        """The last whole plan that the planner saw. `set_time` leaves it, so it skips half-way states."""
        return self._state.seen

    @property
    def date(self) -> datetime.date | None:
        """The day of delivery."""
        return date_of(self.tables)

    @property
    def now(self) -> float | None:
        """The PC's time, in minutes from the day's midnight. None while the day is still to come."""
        return clock.minutes_since(date) if (date := self.date) and date <= clock.today() else None

    @property
    def running_time(self) -> float | None:
        """`now`, until the day and its last trip are over."""
        ends = (
            (day.trips[-1].back for day in self.report.timetables.values() if day.trips)
            if self.report
            else ()
        )
        return now if (now := self.now) is not None and now < max([DAY_MIN, *ends]) else None

    @property
    def is_past_plan(self) -> bool:
        """Whether it is a planned day before today."""
        return bool(self.checked and (date := self.date) and date < clock.today())

    @property
    def unit(self) -> str:
        """As it was typed."""
        return key_of(self.tables.settings, "unit")

    @property
    def with_whole_fleet(self) -> Tables:
        """The input as the depot would have it: with the trucks back from the workshop."""
        return with_trucks_away(self.tables, self.notes.away, frozenset())

    @property
    def is_sample(self) -> bool:
        return self.path is not None and self.path.parent == resource("samples")

    @property
    def depot_name(self) -> str:
        return self.membership.depot.name if self.membership else ""

    @property
    def depot_tables(self) -> Tables | None:
        """The day's depot, with the planner's lasting edits, saved or not."""
        return (self._state.depot or self.membership.saved) if self.membership else None

    @property
    def tank_log(self) -> TankLog:
        """The readings and deliveries of the days before."""
        return self.membership.tank_log if self.membership else TankLog()

    @property
    def shifts(self) -> tuple[PastShift, ...]:
        """The drivers' shifts of the days before."""
        return self.membership.shifts if self.membership else ()

    @property
    def goes_by_tanks(self) -> bool:
        return goes_by_tanks(self.tables, self.tank_log)

    @property
    def notes(self) -> DayNotes:
        return self._state.notes

    @property
    def plan(self) -> Plan | None:
        if self.checked is None:
            return None
        plan, bound = self.checked.plan, self._state.bound
        return (
            plan if bound is None or bound < (plan.lower_bound or 0.0) else replace(plan, lower_bound=bound)
        )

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

    @property
    def takes_facts(self) -> bool:
        """A driver rings whether or not the plan is out of date."""
        return self.checked is not None and not self.busy and self._state.waiting is None

    def load(
        self,
        source: Tables | Problem,
        plan: Plan | None = None,
        path: Path | None = None,
        *,
        own_file: bool = False,
        membership: Membership | None = None,
        depot: Tables | None = None,
        notes: DayNotes | None = None,
        printed: Mapping[str, Any] | None = None,
    ) -> None:
        """Starts another day, with no history. `depot` is given if it has edits that are not saved yet."""
        if isinstance(source, Problem):
            checked = None if plan is None else CheckedPlan.of(source, plan)
            state = DayState(tables_from(source), (), source, checked, seen=checked)
        else:
            state = DayState(source, waiting=plan).with_tables(source)
        self.path, self.own_file, self.is_open = path, own_file, True
        self.membership, self.printed = membership, printed or {}
        self._start(
            replace(
                state, depot=depot or (membership.saved if membership else None), notes=notes or DayNotes()
            )
        )

    def close(self) -> None:
        self.path, self.own_file, self.is_open = None, False, False
        self.membership, self.printed = None, {}
        self._start(DayState(empty_tables()))

    def mark_saved(self, path: Path, *, whole: bool = True) -> None:
        """`whole` says that the file holds the present state."""
        self.path, self.own_file = path, True
        if whole:
            self.undo_stack.setClean()
        self.status_changed.emit()

    def set_tables(self, tables: Tables, text: str) -> None:
        """An edit by the planner: what lasts of it goes to the depot too. `text` names the step for Undo."""
        if tables != self.tables:
            depot = self.depot_tables
            if depot and self.membership:
                saved = None if self.membership.setting_up else self.membership.saved
                depot = after_edit(depot, self.tables, tables, saved)
            self._push(replace(self._state.with_tables(tables), depot=depot), text)

    def set_today(self, tables: Tables, text: str, notes: DayNotes | None = None) -> None:
        """A change that leaves the depot alone."""
        state = self._state if tables == self.tables else self._state.with_tables(tables)
        if state is not self._state or notes not in (None, self.notes):
            self._push(replace(state, notes=notes or self.notes), text)

    def set_depot(self, depot: Tables, text: str) -> None:
        """A change to the depot that leaves the day alone."""
        self._push(replace(self._state, depot=depot), text)

    def set_time(self, tables: Tables, frozen: CheckedPlan, text: str) -> None:
        """Moves the day on: to a later time, or by an event. Update plan still compares with `seen`."""
        self._push(replace(self._state, checked=frozen, bound=None).with_tables(tables), text)

    @contextmanager
    def one_step(self, text: str) -> Iterator[None]:
        """Undo takes back the block's changes together."""
        self.undo_stack.beginMacro(text)
        try:
            yield
        finally:
            self.undo_stack.endMacro()

    def set_printed(self, printed: Mapping[str, Any]) -> None:
        """Call it once sheets have gone to a printer or a PDF. Paper cannot be undone, so it is no step."""
        self.printed = printed
        self.printed_changed.emit()

    def set_plan(self, plan: Plan, text: str) -> None:
        """Puts a plan for the present problem in place."""
        assert self.problem is not None
        self.set_checked(CheckedPlan.of(self.problem, plan), text)

    def set_checked(self, checked: CheckedPlan | None, text: str) -> None:
        bound = self._state.bound if checked and same_day(checked.problem, self.plan_problem) else None
        self._push(replace(self._state, checked=checked, bound=bound, waiting=None, seen=checked), text)

    def set_roads(self, picture: RoadPicture | None) -> None:
        self.roads = picture
        self.roads_changed.emit()

    def set_lower_bound(self, bound: float) -> None:
        """Adds what was learnt about `plan_problem`. That is no step of the planner's, so none to undo."""
        self._enter(replace(self._state, bound=bound))

    def set_busy(self, busy: bool) -> None:
        self._busy = busy
        if not busy and self._live:
            self.set_live(None)
        self.status_changed.emit()

    def set_live(self, live: CheckedPlan | None) -> None:
        if live:
            skip_chances(live.report)
        self._live = live
        self.shown_changed.emit()

    def _start(self, state: DayState) -> None:
        self._live = None
        self.selection.clear()
        self.filter.clear()
        self.undo_stack.clear()
        # Clearing leaves a stack with no steps as it is, and that of a recovered day is not clean.
        self.undo_stack.setClean()
        self._enter(state)
        self.opened.emit()

    def _push(self, state: DayState, text: str) -> None:
        self.undo_stack.push(_Step(self, state, text))

    def _enter(self, state: DayState) -> DayState:
        """Returns the state that it left."""
        before, self._state = self._state, state
        self._out_of_date = state.checked is not None and (
            bool(state.faults) or not same_day(state.checked.problem, state.problem)
        )
        if state.tables is not before.tables:
            self.tables_changed.emit()
        if state.problem is not before.problem:
            self.problem_changed.emit()
        if state.checked is not before.checked:
            self._live = None
            self.shown_changed.emit()
            self.plan_changed.emit()
        self.status_changed.emit()
        return before


class _Step(QUndoCommand):
    """States are immutable and share what they have in common, so a step just swaps two of them."""

    def __init__(self, document: Document, state: DayState, text: str) -> None:
        super().__init__(text)
        self._document, self._other = document, state

    def redo(self) -> None:
        self._other = self._document._enter(self._other)

    def undo(self) -> None:
        self.redo()
