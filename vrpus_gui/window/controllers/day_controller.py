"""Starting a day, bringing in its orders, and going back to an earlier one."""

import datetime
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from core.depot import (
    depot_of,
    is_closed,
    with_closed,
    with_closed_from,
    with_deliveries_since,
    with_lasting_rows,
)
from core.model import CancelledError
from core.model.clock import clock_text
from core.store import DepotEntry
from core.tables import Row, Table, Tables, cell_text
from vrpus_gui import importing
from vrpus_gui.depot import Days, edit_drivers, review_differences
from vrpus_gui.dialogs.fields import run
from vrpus_gui.dialogs.notes import ask
from vrpus_gui.first_day import FirstDayDialog
from vrpus_gui.history import HistoryDialog
from vrpus_gui.services import clock
from vrpus_gui.state import Membership
from vrpus_gui.window.controllers.file_controller import FileController


class DayController(QObject):
    plan_wanted = Signal()
    """A depot has just been set up, and its first day is ready to be solved."""

    def __init__(self, days: Days, files: FileController, window: QWidget) -> None:
        super().__init__(window)
        self._days, self._files, self._window = days, files, window
        self._document, self._depots = days.document, days.depots

    def new(self) -> None:
        if (depot := self._depots.current) is None:
            self.set_up()
        elif self._files.may_leave():
            with self._depots.reporting():
                self._days.start(depot)

    def open_saved(self, date: datetime.date, version: str | None = None) -> None:
        if (depot := self._depots.current) and self._files.may_leave():
            with self._depots.reporting():
                self._days.open(depot, date, version)

    def open(self) -> None:
        if path := self._files.pick():
            self.open_files([path])

    def open_files(self, paths: Sequence[Path]) -> None:
        """Files that hold only a day's orders or readings are imported. Others are opened as a whole day."""
        tables, depot = self._document.tables if self._document.is_open else None, self._depots.current
        if tables is None and depot:
            with self._depots.reporting():
                tables = self._depots.store.depot_tables(depot.id)
        if importing.is_daily(self._window, paths, tables):
            self.import_orders(paths)
        else:
            self._files.open_path(paths[0], paths[1:])

    def import_orders(self, paths: Sequence[Path] = ()) -> None:
        """Into the open day, or else into the depot's next. Where either could be meant, it asks."""
        document, depot = self._document, self._depots.current
        with suppress(CancelledError), self._depots.reporting():
            if depot and not document.is_open and self._is_for_today(depot):
                self._days.open(depot, clock.today())
            if document.is_open and not self._wants_new_day():
                self._import(document.tables, paths)
            elif depot:
                self._import_next_day(depot, paths)
            else:
                text = self.tr("Orders need stations and trucks to go with them. Those are set up once.")
                answer = ask(self._window, text, self.tr("&Set up a depot"), self.tr("&Open a workbook"))
                (self.set_up, self.open)[answer]()

    def import_next_day(self) -> None:
        if depot := self._depots.current:
            with self._depots.reporting():
                self._import_next_day(depot, ())

    def set_up(self) -> None:
        if not self._files.may_leave() or not run(dialog := FirstDayDialog(self._window)):
            return
        answers = dialog.answers
        tables = answers.tables().with_settings(date=clock.today().isoformat())
        membership = None
        with self._depots.reporting():
            depot = self._depots.create(answers.name, tables)
            membership = Membership(depot, depot_of(tables), setting_up=True)
        self._document.load(tables, membership=membership)
        self._document.undo_stack.resetClean()
        if dialog.complete:
            self.plan_wanted.emit()
        elif membership:
            self._files.save_unfinished()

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

    def show_remembered(self) -> None:
        importing.show_remembered(self._window)

    def clear_plan(self) -> None:
        """A truck that the plan had out of service for the workshop stays out."""
        step = self.tr("Clear plan")
        with self._document.one_step(step), self._depots.reporting():
            self._document.set_checked(None, step)
            self._days.follow_workshop(step)

    def review(self) -> None:
        review_differences(self._days, self._window)

    def edit_drivers(self) -> None:
        with self._depots.reporting():
            edit_drivers(self._days, self._window)

    def selected_station(self) -> Row | None:
        station, rows = self._document.selection.station, self._document.tables.rows[Table.STATIONS]
        return next((row for row in rows if cell_text(row.get("id")) == station), None) if station else None

    def toggle_closed(self) -> None:
        """The orders of a closed station stay, as unserved, so that the next day offers them."""
        document, station = self._document, self._document.selection.station
        if station is None or (row := self.selected_station()) is None:
            return
        closing = not is_closed(row)
        step = self.tr("Close {station} for today") if closing else self.tr("Open {station} again")
        with suppress(CancelledError):
            if closing and (until := self._served_until(station)) is not None:
                tables = with_closed_from(document.tables, station, until)
            else:
                tables = with_closed(document.tables, station, document.depot_tables, closed=closing)
            document.set_today(tables, step.format(station=station))

    def _served_until(self, station: str) -> float | None:
        """The closing time that keeps the deliveries made so far, if the planner says that they were made."""
        checked, now = self._document.checked, clock.now()
        if checked is None or self._document.date != now.date():
            return None
        minutes = 60 * now.hour + now.minute
        trips = (trip for times in checked.report.timetables.values() for trip in times.trips)
        past = [
            s.unload_from for t in trips for s in t.stops if s.station == station and s.unload_from < minutes
        ]
        if not past:
            return None
        text = self.tr("{station} was to get fuel at {time}. Did it?")
        answers = (self.tr("&Yes: it closes now"), self.tr("&No: it is closed all day"))
        if ask(self._window, text.format(station=station, time=clock_text(round(max(past)))), *answers):
            return None
        return minutes + checked.problem.settings.margin_min

    def _is_for_today(self, depot: DepotEntry) -> bool:
        """Once today is saved, orders may be late ones for it or those of the next day."""
        dates = (clock.today(), self._days.next_date(depot))
        return dates[0] != dates[1] and self._ask_day(*dates) == dates[0]

    def _wants_new_day(self) -> bool:
        """A planned day that is over was most likely left open overnight."""
        document = self._document
        if not (document.membership and document.plan and document.date and document.date < clock.today()):
            return False
        return self._ask_day(self._days.next_date(document.membership.depot), document.date) != document.date

    def _ask_day(self, *dates: datetime.date) -> datetime.date:
        return dates[
            ask(self._window, self.tr("For which day are these orders?"), *map(clock.date_text, dates))
        ]

    def _import_next_day(self, depot: DepotEntry, paths: Sequence[Path]) -> None:
        if self._files.may_leave():
            tables, membership, notes = self._days.blank_day(depot)
            self._import(tables, paths, lambda: self._days.load(tables, membership, notes))

    def _import(self, tables: Tables, paths: Sequence[Path], start: Callable[[], None] | None = None) -> None:
        """`start` opens the day, once there is something to put in it."""
        document, step = self._document, self.tr("Import orders")
        depot = self._depots.current.name if start and self._depots.current else document.depot_name
        if (result := importing.import_files(self._window, tables, paths, depot=depot)) is None:
            return
        if start:
            start()
        # Orders that were carried over and have now been replaced are on offer again.
        notes = None if result.added else replace(document.notes, carried=frozenset())
        imported = with_deliveries_since(result.tables, document.tank_log)
        if document.membership:
            imported = document.membership.with_sales(imported)
        with document.one_step(step):
            document.set_tables(with_lasting_rows(tables, imported), step)
            document.set_today(imported, step, notes)
