"""Starting a day, bringing in its orders, and going back to an earlier one."""

import datetime
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from core.depot import (
    Holding,
    date_of,
    depot_of,
    with_deliveries_since,
    with_differences,
    with_estimates,
    with_trucks_away,
)
from core.model import CancelledError
from core.store import DepotEntry
from core.tables import Tables
from vrpus_gui import importing
from vrpus_gui.depot import Days, edit_drivers
from vrpus_gui.dialogs.fields import run
from vrpus_gui.dialogs.notes import ask
from vrpus_gui.first_day import FirstDayDialog
from vrpus_gui.history import HistoryDialog
from vrpus_gui.services import clock
from vrpus_gui.services.i18n import say
from vrpus_gui.state import Membership
from vrpus_gui.window.controllers.file_controller import FileController


class DayController(QObject):
    filled = Signal()
    """A new day has got its orders or readings from files."""
    plan_wanted = Signal()
    """A new day has all that it needs, and nothing is left to ask."""

    def __init__(self, days: Days, files: FileController, window: QWidget) -> None:
        super().__init__(window)
        self._days, self._files, self._window = days, files, window
        self._document, self._depots = days.document, days.depots

    def new(self) -> None:
        if (depot := self._depots.current) is None:
            self.set_up()
        elif self._files.may_leave():
            with self._depots.reporting():
                self._days.load(*self._days.blank_day(depot))

    def open_saved(self, date: datetime.date, version: str | None = None) -> None:
        if (depot := self._depots.current) and self._files.may_leave():
            with self._depots.reporting():
                self._days.open(depot, date, version)

    def open(self) -> None:
        if paths := importing.pick_files(self._window):
            self.open_files(paths)

    def open_files(self, paths: Sequence[Path]) -> None:
        """A whole day is opened, and the lists of a whole depot set one up. Anything less is imported."""
        with suppress(CancelledError):
            holding, main = importing.what_files_hold(self._window, paths)
            if holding is Holding.DAY:
                self._files.open_path(paths[main], [*paths[:main], *paths[main + 1 :]])
            elif holding is Holding.DEPOT and self._wants_new_depot():
                self.set_up(paths)
            else:
                self.import_orders(paths)

    def _wants_new_depot(self) -> bool:
        if (depot := self._depots.current) is None:
            return True
        text = self.tr("These files list stations and trucks. Are they those of “{depot}”?")
        answers = (self.tr("&Yes: bring it up to date"), self.tr("&No: set up another depot"))
        return ask(self._window, text.format(depot=depot.name), *answers) == 1

    def import_orders(self, paths: Sequence[Path] = ()) -> None:
        """Into the open day, or else into the depot's next. Where either could be meant, it asks."""
        document, depot = self._document, self._depots.current
        with suppress(CancelledError), self._depots.reporting():
            if depot and not document.is_open and self._is_for_today(depot):
                self._days.open(depot, clock.today())
            if document.is_open and not self._wants_new_day():
                self._import(document.tables, document.notes.away, paths)
            elif depot:
                self._import_next_day(depot, paths)
            else:
                self.set_up(paths)

    def import_next_day(self) -> None:
        if depot := self._depots.current:
            with self._depots.reporting():
                self._import_next_day(depot, ())

    def set_up(self, paths: Sequence[Path] = ()) -> None:
        if not self._files.may_leave() or not run(dialog := FirstDayDialog(self._window, paths)):
            return
        tables, membership = dialog.tables, None
        tables = tables.with_settings(date=(date_of(tables) or clock.today()).isoformat())
        with self._depots.reporting():
            depot = self._depots.create(dialog.name, tables)
            membership = Membership(depot, depot_of(tables), setting_up=True)
            importing.rename_depot(dialog.UNNAMED, depot.name)
        self._document.load(tables, membership=membership)
        if dialog.has_work or membership is None:
            self._document.undo_stack.resetClean()
        if membership and self._document.faults:
            self._files.save_unfinished()
        elif dialog.has_work:
            self.plan_wanted.emit()

    def switch_to(self, depot: DepotEntry) -> None:
        if depot != self._depots.current and self._files.close():
            self._depots.choose(depot)

    def set_date(self, date: datetime.date) -> None:
        with self._depots.reporting():
            self._days.set_date(date)

    def show_history(self, *, report: bool = False) -> None:
        if depot := self._depots.current:
            dialog = HistoryDialog(self._depots, depot, self._window)
            dialog.tabs.setCurrentWidget(dialog.report if report else dialog.days)
            if run(dialog) and dialog.days.chosen:
                self.open_saved(dialog.days.chosen, dialog.days.version)

    def clear_plan(self) -> None:
        """A truck that the plan had out of service for the workshop stays out."""
        step = self.tr("Clear plan")
        with self._document.one_step(step), self._depots.reporting():
            self._document.set_checked(None, step)
            self._days.follow_workshop(step)

    def edit_drivers(self) -> None:
        with self._depots.reporting():
            edit_drivers(self._days, self._window)

    def _is_for_today(self, depot: DepotEntry) -> bool:
        """Once today is saved, orders may be late ones for it or those of the next day."""
        dates = (clock.today(), self._days.next_date(depot))
        return dates[0] != dates[1] and self._ask_day(*dates) == dates[0]

    def _wants_new_day(self) -> bool:
        """A planned day that is over was most likely left open overnight."""
        document = self._document
        if not (document.membership and document.date and document.is_past_plan):
            return False
        return self._ask_day(self._days.next_date(document.membership.depot), document.date) != document.date

    def _ask_day(self, *dates: datetime.date) -> datetime.date:
        return dates[
            ask(self._window, self.tr("For which day are these files?"), *map(clock.date_text, dates))
        ]

    def _import_next_day(self, depot: DepotEntry, paths: Sequence[Path]) -> None:
        if self._files.may_leave():
            tables, membership, notes = self._days.blank_day(depot)
            self._import(tables, notes.away, paths, lambda: self._days.load(tables, membership, notes))

    def _import(
        self,
        tables: Tables,
        away: frozenset[str],
        paths: Sequence[Path],
        start: Callable[[], None] | None = None,
    ) -> None:
        """`start` opens the day, once there is something to put in it."""
        document, step = self._document, self.tr("Import")
        depot = self._depots.current.name if start and self._depots.current else document.depot_name
        # A list of trucks is compared with the whole fleet, those in the workshop too.
        whole = with_trucks_away(tables, away, frozenset())
        if (result := importing.import_files(self._window, whole, paths, depot=depot)) is None:
            return
        if start:
            start()
        # Orders that were carried over and have now been replaced are on offer again.
        notes = None if result.added else replace(document.notes, carried=frozenset())
        imported = with_trucks_away(result.tables, frozenset(), away)
        imported = with_deliveries_since(imported, document.tank_log)
        if document.membership:
            imported = with_estimates(document.membership.with_sales(imported), document.tank_log, tables)
        with document.one_step(step):
            document.set_today(imported, step, notes)
            if (kept := document.depot_tables) and (lasting := result.intake.lasting):
                document.set_depot(with_differences(kept, depot_of(result.tables), lasting), step)
        if result.intake.registers:
            self._days.keep_depot()
        self._files.said.emit(" ".join(say(line.text) for line in result.draft.summary))
        if start:
            self.filled.emit()
        if start and not (result.was_shown or result.intake.registers or self._days.unserved_before()):
            self.plan_wanted.emit()
