"""The commands that make a plan, each with the checks that come before it."""

import datetime
from collections.abc import Callable
from dataclasses import replace
from functools import partial

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from core.actuals import has_facts
from core.depot import with_estimates
from core.editing import freeze_until
from core.model import DAY_MIN, InputError, Problem
from core.model.clock import clock_text
from vrpus_gui.dialogs.fields import run
from vrpus_gui.dialogs.notes import complain, tell
from vrpus_gui.dialogs.now import NowDialog
from vrpus_gui.roads import RoadsController
from vrpus_gui.services import clock
from vrpus_gui.services.i18n import say
from vrpus_gui.services.preferences import SearchOptions
from vrpus_gui.solving.controller import Solver
from vrpus_gui.solving.worker import Aim
from vrpus_gui.state import CheckedPlan, Document
from vrpus_gui.tanks import ReadingCheck

_STILL_NOW = datetime.timedelta(minutes=5)
"""Improve straight after Update plan does not ask the time again."""


class PlanController(QObject):
    blocked = Signal()
    """Bad cells stand in the way."""

    def __init__(self, document: Document, window: QWidget) -> None:
        super().__init__(window)
        self._document, self._window = document, window
        self._asked_at: datetime.datetime | None = None
        self.settle_trucks: Callable[[], bool] = lambda: True
        """Asks what the day before left open. It returns False if the planner cancelled."""
        self.solver = Solver(document, self)
        self.solver.refused.connect(self._explain)
        self.readings = ReadingCheck(document, window)
        self.roads = RoadsController(window)
        self.roads.changed.connect(self._take_roads)
        self.roads.picture_changed.connect(document.set_roads)
        document.opened.connect(self._reset_roads)
        document.tables_changed.connect(self._tell_roads)

    def solve(self) -> None:
        self._start(Aim.SOLVE)

    def improve(self) -> None:
        self._start(Aim.IMPROVE)

    def update(self) -> None:
        self._start(Aim.UPDATE)

    def update_after_breakdown(self) -> None:
        """The time has just been given."""
        self._asked_at = clock.now()
        self._start(Aim.UPDATE, ask=False)

    def solve_from_now(self) -> None:
        """For a day that is planned late: nothing has been loaded, and nothing can be before now."""
        self._asked_at = now = clock.now()
        tables = self._document.tables.with_settings(not_before=f"{now:%H:%M}")
        self._document.set_today(tables, self.tr("Start from now"))
        self._start(Aim.SOLVE, ask=False)

    def choose_roads(self) -> None:
        if self._sound():
            self.roads.open_dialog()

    def shutdown(self) -> None:
        self.solver.shutdown()
        self.roads.shutdown()

    def _sound(self) -> bool:
        if self._document.faults:
            self.blocked.emit()
        return not self._document.faults

    def _start(self, aim: Aim, *, ask: bool = True) -> None:
        if ask and not self.settle_trucks():
            return
        if (membership := self._document.membership) and not self._document.faults:
            # For readings that were typed. An import has done this already.
            tables = membership.with_sales(self._document.tables)
            tables = with_estimates(tables, membership.tank_log, typed=tables)
            self._document.set_today(tables, self.tr("Work out sales from the readings"))
        problem = self._document.problem
        if not self._sound() or problem is None or (ask and not self.readings.passes()):
            return
        if not problem.orders and not problem.tanks and self._document.plan is None:
            tell(
                self._window,
                self.tr(
                    "There are no orders yet. Type quantities under the products, or import today's orders."
                ),
            )
        elif not (ask and self._needs_time(aim)) or self._set_time(aim):
            self.roads.when_current(partial(self.solver.start, aim))

    def _needs_time(self, aim: Aim) -> bool:
        """Update plan always asks. The other searches do once the sheets are out or the day has begun."""
        document = self._document
        if document.plan is None or document.problem is None or aim is Aim.UPDATE:
            return document.plan is not None
        if now := document.problem.settings.not_before:
            # Not before was typed, and trips that had begun by then would be planned a second time.
            begun = freeze_until(document.problem, document.plan, now).trucks
            if any(
                new.frozen_trips > old.frozen_trips
                for new, old in zip(begun, document.plan.trucks, strict=True)
            ):
                return True
        under_way = bool(document.printed or document.problem.settings.not_before) or has_facts(document.plan)
        just_asked = self._asked_at is not None and clock.now() - self._asked_at < _STILL_NOW
        return under_way and document.now is not None and not just_asked

    def _set_time(self, aim: Aim) -> bool:
        """Freezes what has been loaded by now, and lets nothing else start earlier. False if cancelled."""
        document, checked, problem = self._document, self._document.checked, self._document.problem
        assert checked is not None and problem is not None
        trips = (trip for times in checked.report.timetables.values() for trip in times.trips)
        accept = {Aim.UPDATE: self.tr("Update plan"), Aim.IMPROVE: self.tr("Improve")}.get(
            aim, self.tr("Solve")
        )
        consequence = partial(self._consequence, checked)
        overnight = any(trip.back > DAY_MIN for trip in trips)
        dialog = NowDialog(
            self._window, document.date, problem.settings.not_before, accept, consequence, overnight
        )
        if not run(dialog) or (now := dialog.minutes) is None:
            return False
        self._asked_at = clock.now()
        plan = freeze_until(checked.problem, checked.plan, now) if now else checked.plan
        if now and (now, plan) != (problem.settings.not_before, checked.plan):
            tables = document.tables.with_settings(not_before=clock_text(now))
            step = self.tr("It is now {time}").format(time=clock_text(now))
            document.set_time(tables, CheckedPlan.of(checked.problem, plan), step)
        return True

    def _consequence(self, checked: CheckedPlan, now: float) -> str:
        if not now:
            return self.tr("Every trip that is not locked may change.")
        trucks = freeze_until(checked.problem, checked.plan, now).trucks
        text = self.tr(
            "Trips that are loading or gone by {time} stay as they are: {frozen} of {trips}. "
            "Nothing else starts earlier."
        )
        return text.format(
            time=clock_text(now),
            frozen=sum(truck.frozen_trips for truck in trucks),
            trips=sum(len(truck.trips) for truck in trucks),
        )

    def _explain(self, error: InputError) -> None:
        lines = [say(fault.located) for fault in error.faults]
        if SearchOptions.remembered().method != SearchOptions().method:
            lines.append(self.tr("Choose the standard search under Plan > Advanced settings."))
        complain(self._window, "\n\n".join(lines))

    def _reset_roads(self) -> None:
        self._asked_at = None
        self.roads.reset()
        self._tell_roads()

    def _tell_roads(self) -> None:
        self.roads.set_problem(None if self._document.faults else self._document.problem)

    def _take_roads(self, routed: Problem) -> None:
        tables = replace(self._document.tables, distances=routed.distances, times=routed.times)
        self._document.set_tables(
            tables.with_settings(datum=routed.settings.datum), self.tr("Road distances")
        )
