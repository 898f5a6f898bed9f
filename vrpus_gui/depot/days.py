"""Moves days between the store and the document. A method that uses the store may raise `StoreError`."""

import datetime
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QWidget

from core.depot import (
    CarriedOrder,
    away_on,
    carried_orders,
    date_of,
    depot_of,
    differences,
    is_same_depot,
    name_for,
    with_differences,
    with_trucks_away,
)
from core.depot.overnight import TruckOvernight, petrol_last_held, trucks_overnight
from core.editing import freeze, take_out_of_service
from core.excel import load
from core.excel.saving import file_state
from core.history import record_of
from core.inventory import delivery_shares, whole_readings
from core.model import Aboard, CancelledError, Plan
from core.resources import resource
from core.store import DepotEntry, SavedDay
from core.tables import Table, Tables, tables_from
from vrpus_gui.depot.depots import Depots
from vrpus_gui.dialogs.notes import ask
from vrpus_gui.importing.memory import note_file
from vrpus_gui.services import clock
from vrpus_gui.state import CheckedPlan, DayNotes, DayState, Document, Membership

_DAY = datetime.timedelta(1)
_LONGEST_WAIT = datetime.timedelta(14)
"""Unserved orders that are older are not offered again."""


class Days(QObject):
    def __init__(self, document: Document, depots: Depots, window: QWidget) -> None:
        super().__init__(window)
        self.document, self.depots, self._window = document, depots, window
        self._store = depots.store

    def next_date(self, depot: DepotEntry | None) -> datetime.date:
        """The first date from today that is neither saved nor that of an open plan, unless it is given up."""
        date, document = clock.today(), self.document
        taken = {day.date for day in self._store.days(depot.id, date)} if depot else set()
        ours = document.membership and document.membership.depot == depot
        if ours and document.date and document.plan and not document.modified:
            taken.add(document.date)
        while date in taken:
            date += _DAY
        return date

    def blank_day(self, depot: DepotEntry) -> tuple[Tables, Membership, DayNotes]:
        """The depot's next day, with no orders yet."""
        saved, date = self._store.depot_tables(depot.id), self.next_date(depot)
        away = away_on(self._store.workshop(depot.id), date)
        tables = with_trucks_away(saved.with_settings(date=date.isoformat()), frozenset(), away)
        membership = Membership(depot, saved)
        return self._with_sales(tables, membership), membership, DayNotes(away)

    def load(self, tables: Tables, membership: Membership, notes: DayNotes) -> None:
        self.document.load(tables, membership=membership, notes=notes)

    def open(self, depot: DepotEntry, date: datetime.date, version: str | None = None) -> None:
        """An earlier `version` opens as unsaved work, and saving it makes it the day again."""
        if (day := self._store.day(depot.id, date, version)) is None:
            self.depots.reload()
            return
        membership = Membership(depot, self._store.depot_tables(depot.id), {date: day.revision or ""})
        membership.setting_up = bool(day.notes.get("setting_up"))
        path = Path(day.notes["path"]) if day.notes.get("path") and not version else None
        # Drivers and stations know what they were told last, whichever version is opened.
        latest = self._store.day(depot.id, date) if version else day
        if day.plan and latest and latest.plan:
            day = replace(day, plan=replace(day.plan, promises=latest.plan.promises))
        # A workbook that was changed in Excel since is no longer this day's to write over.
        own = path is not None and list(file_state(path)) == day.notes.get("file_state")
        if path and own:
            note_file(path)
        self.document.load(
            self._with_sales(day.tables, membership),
            day.plan,
            path if own else None,
            own_file=own,
            membership=membership,
            notes=DayNotes.from_json(day.notes),
            printed=latest.notes.get("printed") if latest else None,
        )
        if version:
            self.document.undo_stack.resetClean()
        if date >= clock.today():
            self.follow_workshop(self.tr("Drivers and workshop"))

    def open_workbook(self, tables: Tables, plan: Plan | None, path: Path, *, own_file: bool) -> None:
        """The day joins the depot that it is like, which stays as it is. A first depot is made from it."""
        membership, notes, printed = None, DayNotes(), None
        with self.depots.reporting():
            membership = self._membership_for(tables)
            depot = membership.depot if membership else None
            if plan is None and date_of(tables) is None and tables.sales is None:
                tables = tables.with_settings(date=self.next_date(depot).isoformat())
            if membership and (date := date_of(tables)):
                self.depots.recall_days_before(membership, tables)
                if day := self._store.day(membership.depot.id, date):
                    printed = day.notes.get("printed")
                if day and day.notes.get("in_file") and day.notes.get("path") == str(path):
                    membership.revisions[date], notes = day.revision or "", DayNotes.from_json(day.notes)
                elif plan is None:
                    tables, notes = self._completed(tables, membership, date)
        self.document.load(
            tables, plan, path, own_file=own_file, membership=membership, notes=notes, printed=printed
        )

    def make_depot(self, name: str) -> None:
        """Keeps the open day's stations and trucks as a new depot, to which the day then belongs."""
        document = self.document
        tables = depot_of(document.with_whole_fleet)
        document.membership = Membership(self.depots.create(name, tables), tables)
        document.set_depot(tables, self.tr("Keep as a new depot"))

    def keep(self, *, in_file: bool) -> bool:
        """Saves the day in its depot's history, with the planner's lasting edits. Returns whether it did.

        `in_file` says that the day's own workbook holds just the same.
        """
        document, membership, date = self.document, self.document.membership, self.document.date
        if membership is None or date is None:
            self.keep_depot()
            return False
        problem, checked, path = document.problem, document.checked, document.path
        notes = {**document.notes.as_json(), "printed": document.printed, "in_file": in_file}
        notes["setting_up"] = membership.setting_up and checked is None
        if path and document.own_file:
            notes |= {"path": str(path), "file_state": file_state(path)}
        tables = replace(document.tables, sales=membership.own_sales(document.tables))
        day = SavedDay(date, tables, document.plan_to_save, notes, membership.revisions.get(date))
        record = record_of(date, checked.problem, checked.plan, checked.report, problem) if checked else None
        depot, stored = membership.depot.id, self._store.day(membership.depot.id, date)
        try:
            is_trial = stored is not None and self._is_trial(day, stored)
        except CancelledError:
            self.keep_depot()
            return False
        if is_trial:
            self._store.save_trial(depot, day, record)
            self._announce()
            return False
        day = replace(day, revision=stored.revision if stored else None)
        pending, tanks, numbered = document.depot_tables or membership.saved, {}, {}
        if problem:
            tanks = whole_readings(problem)
            numbered = delivery_shares(problem, checked.report.stops if checked else ())
        saving = (depot, day, record, tuple(tanks.values()), self._change(), numbered)
        membership.revisions[date] = self._store.save_day(*saving)
        membership.saved, membership.setting_up = pending, notes["setting_up"]
        self._announce()
        return True

    def keep_depot(self, only: Table | None = None) -> None:
        """Saves the planner's lasting edits, or those of one table."""
        membership = self.document.membership
        if membership and (change := self._change(only)):
            self._store.change_depot(membership.depot.id, change)
            membership.saved = change(membership.saved)
            self._announce()

    def set_date(self, date: datetime.date) -> None:
        document, step = self.document, self.tr("Change the date")
        if date == document.date:
            return
        tables = document.tables.with_settings(date=date.isoformat())
        with document.one_step(step):
            if document.date and tables.settings.get("not_before"):
                # What was loaded and gone on the other date must not bind this one.
                tables = tables.with_settings(not_before=None)
                document.set_checked(None, step)
            if membership := document.membership:
                tables = self._with_sales(replace(tables, sales=membership.own_sales(tables)), membership)
            document.set_today(tables, step)
            self.follow_workshop(step)

    def follow_workshop(self, step: str) -> None:
        """Takes out the trucks that are in the workshop or not yet repaired, and puts the others back."""
        document, before = self.document, self.document.notes.away
        if document.membership is None:
            return
        away = (
            away_on(self._store.workshop(document.membership.depot.id), document.date) | document.notes.broken
        )
        if (checked := document.checked) and away != before:
            plan = checked.plan
            for name in sorted({truck.name for truck in plan.trucks} & (away - before)):
                plan = take_out_of_service(checked.problem, self._frozen_so_far(checked, plan, name), name)
            # One that broke down today, or has made trips, is the plan's to count and stays in Available.
            away -= frozenset(plan.withdrawn_types) - before
            if (plan := replace(plan, withdrawn=plan.withdrawn - before | away)) != checked.plan:
                document.set_time(document.tables, CheckedPlan.of(checked.problem, plan), step)
        tables = with_trucks_away(document.tables, before, away)
        document.set_today(tables, step, replace(document.notes, away=away))

    def unserved_before(self) -> tuple[datetime.date, tuple[CarriedOrder, ...]] | None:
        """The last planned day before the open one, with the orders that it left."""
        membership, day = self.document.membership, self._day_before()
        if membership is None or day is None:
            return None
        (record,) = self._store.records(membership.depot.id, day.date, day.date)
        return (day.date, carried_orders(day.tables, record.unserved)) if record.unserved else None

    def trucks_before(self) -> tuple[list[TruckOvernight], list[Aboard]]:
        """The trucks that the last planned day left broken down or not empty, and where petrol was last."""
        day = self._day_before()
        checked = DayState(day.tables, waiting=day.plan).with_tables(day.tables).checked if day else None
        if day is None or checked is None:
            return [], []
        problem, plan, broken = checked.problem, checked.plan, DayNotes.from_json(day.notes).broken
        return trucks_overnight(problem, plan, broken), petrol_last_held(problem, plan)

    def _day_before(self) -> SavedDay | None:
        membership, date = self.document.membership, self.document.date
        if membership is None or date is None:
            return None
        days = self._store.days(membership.depot.id, date - _LONGEST_WAIT, date - _DAY)
        last = next((day for day in days if day.planned), None)
        return self._store.day(membership.depot.id, last.date) if last else None

    def _is_trial(self, day: SavedDay, stored: SavedDay) -> bool:
        """Asks, if `day` would replace one that has gone out, or one that this window has not seen."""
        elsewhere = stored.notes.get("path") != day.notes.get("path")
        differs = day.overrules(stored) or (
            elsewhere and "path" in stored.notes and day.tables.rows != stored.tables.rows
        )
        if stored.is_real and differs:
            text = self.tr("The plan for {date} has gone out, and this one is different.")
        elif stored.revision != day.revision:
            text = self.tr("The history holds another saving of {date}, perhaps from another window.")
        else:
            return False
        outcome = self.tr("Which is to be the real day? The other stays in the history as a version of it.")
        trial = self.tr("Keep this one as a &trial")
        # A day that is saved under another name is most likely a trial, so that answer comes first.
        answers = [self.tr("&Replace it with this one"), trial][:: -1 if elsewhere else 1]
        question = f"{text.format(date=clock.date_text(day.date))}\n\n{outcome}"
        return answers[ask(self._window, question, *answers)] == trial

    def _frozen_so_far(self, checked: CheckedPlan, plan: Plan, truck: str) -> Plan:
        """What the truck has loaded by this time today must not be delivered a second time."""
        today, times = clock.today(), checked.report.timetables.get(truck)
        if times is None or self.document.date != today:
            return plan
        loaded = sum(trip.load_from < clock.minutes_since(today) for trip in times.trips)
        return freeze(plan, truck, loaded - 1) if loaded else plan

    def _announce(self) -> None:
        self.depots.changed.emit()
        self.depots.back_up()
        self.document.status_changed.emit()

    def _change(self, only: Table | None = None) -> Callable[[Tables], Tables] | None:
        """Just what was edited here, so that another window's edits of the same depot are kept."""
        membership, pending = self.document.membership, self.document.depot_tables
        if membership is None or pending is None:
            return None
        edits = [edit for edit in differences(membership.saved, pending) if only in (None, edit.table)]
        return partial(with_differences, source=pending, chosen=edits) if edits else None

    def _membership_for(self, tables: Tables) -> Membership | None:
        depots = self.depots
        depots.reload()
        if (
            not depots.entries
            and not depots.failure
            and all(tables.ids(t) for t in (Table.STATIONS, Table.TRUCKS))
        ):
            if _is_the_sample(tables):
                return None
            return Membership(depots.create(name_for(tables), tables), depot_of(tables))
        for depot in sorted(depots.entries, key=lambda entry: entry != depots.current):
            if is_same_depot(saved := self._store.depot_tables(depot.id), tables):
                depots.choose(depot)
                return Membership(depot, saved)
        return None

    def _completed(
        self, tables: Tables, membership: Membership, date: datetime.date
    ) -> tuple[Tables, DayNotes]:
        """A workbook that is yet to be planned gets the depot's drivers and sales, and heeds its workshop."""
        if not tables.rows[Table.VEHICLES]:
            tables = tables.with_rows(Table.VEHICLES, membership.saved.rows[Table.VEHICLES])
        away = away_on(self._store.workshop(membership.depot.id), date)
        usual = {row.get("id"): row.get("available") for row in membership.saved.rows[Table.TRUCKS]}
        # Where the workbook has another figure than the depot, its author has counted the trucks.
        lowered = with_trucks_away(tables, frozenset(), away).rows[Table.TRUCKS]
        trucks = (
            less if usual.get(row.get("id")) == row.get("available") else row
            for row, less in zip(tables.rows[Table.TRUCKS], lowered, strict=True)
        )
        return membership.with_sales(tables.with_rows(Table.TRUCKS, trucks)), DayNotes(away)

    def _with_sales(self, tables: Tables, membership: Membership) -> Tables:
        self.depots.recall_days_before(membership, tables)
        return membership.with_sales(tables)


def _is_the_sample(tables: Tables) -> bool:
    """A saved try-out must not become the planner's first depot."""
    samples = resource("samples").glob("sample-day.*.xlsx")
    return any(is_same_depot(tables_from(load(sample).problem), tables) for sample in samples)
