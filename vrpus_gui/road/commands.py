"""The menu of what drivers and stations ring to say. Each call is one command on the selection."""

from collections.abc import Iterator
from contextlib import suppress
from functools import partial

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QComboBox, QWidget

from core.depot import is_closed, with_closed, with_closed_from
from core.depot.workshop import with_crews_swapped
from core.editing import Outcome, RefusedError, arrived, as_planned, freeze_until, shut, swap_trucks
from core.model import CancelledError, Plan, Problem, Truck
from core.presentation.concerns import idle_trucks
from core.presentation.formatting import clock
from core.tables import Row, Table, Tables
from core.tables.edits import key_of
from vrpus_gui import importing
from vrpus_gui.dialogs.fields import open_once, run
from vrpus_gui.dialogs.notes import ask, complain
from vrpus_gui.plan.editing import EditController
from vrpus_gui.plan.editing.trip_dialogs import ChangeDialog
from vrpus_gui.plan.view_model import PlanViewModel
from vrpus_gui.road.actuals import ActualsDialog
from vrpus_gui.road.dialogs import LateDialog, OutOfServiceDialog, ask_clock
from vrpus_gui.services.menu import Choice, Menu
from vrpus_gui.services.timers import repeating
from vrpus_gui.state import CheckedPlan

_CLOCK_MS = 30_000
_SERVED, _SHUT_ALL_DAY, _FOUND_SHUT = range(3)


class RoadCommands(QObject):
    update_wanted = Signal(bool)
    """A truck is out of service, and its orders are to be placed. False if the time must be asked."""
    said = Signal(str)

    def __init__(self, editor: EditController, window: QWidget, parent: QObject) -> None:
        super().__init__(parent)
        self._editor, self._document, self._window = editor, editor.document, window
        self.menu = Menu(self.tr("&Actuals"), window)
        self._on_selection(self.menu)
        self.on_selection = self.menu.actions()
        """Those that the views' context menu has too."""
        self._on_whole_day(self.menu)
        editor.changed.connect(self.menu.refresh)
        self._document.status_changed.connect(self.menu.refresh)
        # Trips leave and come back as the clock goes on.
        repeating(self, _CLOCK_MS, self.menu.refresh)
        self.menu.aboutToShow.connect(self.menu.refresh)
        self.menu.refresh()

    def _on_selection(self, menu: Menu) -> None:
        editor, document = self._editor, self._document
        menu.command(
            self.tr("Trip went as planned"),
            lambda: editor.confirm(*trip) if (trip := self._trip()) else None,
            keys="Ctrl+G",
            enabled=lambda: (
                (trip := self._trip()) and editor.model and editor.model.has_gone(*trip, document.now)
            ),
        )
        self.enter = menu.command(
            self.tr("Took less, or other actuals…"), self._enter_actuals, keys="Ctrl+E", enabled=self._trip
        )
        self.late = menu.command(
            self.tr("Truck is late…"), self._ask_late, keys="Ctrl+L", enabled=self._truck
        )
        menu.choices(self.tr("Truck is now at"), self._places, shown=self._truck)
        self.shut = menu.command(
            self.tr("Station is shut today"),
            self._toggle_shut,
            enabled=lambda: self._station() and not document.busy,
            ticked=lambda: is_closed(self._station() or {}),
        )
        self.out_of_service = menu.command(
            self.tr("Truck will not start, or has broken down…"),
            self._ask_out_of_service,
            enabled=self._truck,
        )
        menu.choices(
            self.tr("Put back in service"),
            self._withdrawn,
            shown=lambda: document.editable and document.plan and document.plan.withdrawn_types,
        )
        self.swap = menu.command(
            self.tr("Swap trucks…"), self._ask_swap, enabled=lambda: document.editable and self._truck()
        )
        menu.choices(
            self.tr("Swap drivers with"),
            self._drivers,
            shown=lambda: self._truck() and any(self._drivers()),
        )
        menu.addSeparator()

    def _on_whole_day(self, menu: Menu) -> None:
        self.confirm_all = menu.command(
            self.tr("All trips that are back went as planned"), self._confirm_all, enabled=self._unconfirmed
        )
        self.import_actuals = menu.command(
            self.tr("Import actuals…"),
            self._import,
            tip=self.tr("The terminal's or the stations' spreadsheet of what was loaded and received"),
            enabled=self._model,
        )

    def _model(self) -> PlanViewModel | None:
        return self._editor.model if self._document.takes_facts else None

    def _truck(self) -> Truck | None:
        """The selected truck, or the only one that visits the selected station."""
        model, names = self._model(), self._editor.trucks
        return model.trucks.get(min(names)) if model and len(names) == 1 else None

    def _trip(self) -> tuple[str, int] | None:
        """The selected trip. Of a whole truck, it is the first that is not done."""
        model, truck, pick = self._model(), self._truck(), self._editor.pick
        if model is None or truck is None or truck.name not in model.report.timetables:
            return None
        if pick and pick.truck:
            return truck.name, pick.trip_index
        open_trips = (index for index in range(len(truck.trips)) if not model.is_done(truck.name, index))
        return truck.name, next(open_trips, len(truck.trips) - 1)

    def _station(self) -> Row | None:
        station, rows = self._document.selection.station, self._document.tables.rows[Table.STATIONS]
        return next((row for row in rows if key_of(row) == station), None) if station else None

    def _enter_actuals(self) -> None:
        if (model := self._model()) and (trip := self._trip()):
            dialog, pick = ActualsDialog(model, *trip, self._window), self._editor.pick
            dialog.go_to(pick.orders[0] if pick and self._document.selection.station else None)
            if run(dialog) and (plan := dialog.plan):
                self._editor.record(dialog.windowTitle(), lambda *_: plan)

    def _unconfirmed(self) -> list[tuple[str, int]]:
        model, now = self._model(), self._document.now
        if model is None or now is None:
            return []
        days = model.report.timetables.items()
        trips = ((name, index) for name, day in days for index, t in enumerate(day.trips) if t.back <= now)
        return [trip for trip in trips if not model.is_done(*trip)]

    def _confirm_all(self) -> None:
        trips = self._unconfirmed()

        def confirm(problem: Problem, plan: Plan) -> Plan:
            for trip in trips:
                plan = as_planned(problem, plan, *trip)
            return plan

        self._editor.record(self.confirm_all.text(), confirm)

    def _ask_late(self) -> None:
        if (model := self._model()) and (truck := self._truck()):
            dialog = LateDialog(model, truck.name, self._document.running_time, self._window)
            if run(dialog) and (plan := dialog.plan):
                self._editor.record(dialog.windowTitle(), lambda *_: plan)

    def _places(self) -> Iterator[Choice]:
        """Where the truck has yet to go, with the time at which it is expected."""
        model, truck = self._model(), self._truck()
        day = model.report.timetables.get(truck.name) if model and truck else None
        if model and truck and day:
            stops = (stop for trip in day.trips for stop in trip.stops if not stop.done)
            places = [(s.station, f"{model.names[s.station]}\t{clock(s.arrive)}") for s in stops]
            places += {depot: depot for trip in day.trips for depot in (trip.depot, trip.back_at)}.items()
            yield from (Choice(text, partial(self._arrive, truck.name, place)) for place, text in places)

    def _arrive(self, truck: str, place: str) -> None:
        step = self.tr("{truck} has arrived").format(truck=truck)
        with suppress(CancelledError):
            now = self._document.running_time or ask_clock(self._window, step, self._editor.model)
            self._editor.record(step, lambda problem, plan: arrived(problem, plan, truck, place, now))

    def _toggle_shut(self) -> None:
        """The orders of a shut station stay, as unserved, so that the next day offers them."""
        document, station, row = self._document, self._document.selection.station, self._station()
        if station is None or row is None:
            return
        name, closing = key_of(row, "name") or station, not is_closed(row)
        step = self.tr("Close {station} for today") if closing else self.tr("Open {station} again")
        tables = with_closed(document.tables, station, document.depot_tables, closed=closing)
        model, now = self._model(), document.running_time
        if closing and model and now:
            self._shut_on_the_road(model, station, now, tables, step.format(station=name))
        else:
            document.set_today(tables, step.format(station=name))

    def _shut_on_the_road(
        self, model: PlanViewModel, station: str, now: float, tables: Tables, step: str
    ) -> None:
        """Trucks that are on their way drive on. `tables` close the station to those that are not loaded."""
        document, problem, finder = self._document, model.problem, None
        try:
            answer = _SERVED
            if served := model.served_by(station, now):
                answer = self._ask_if_served(model.names[station], *served)
                finder = served[0] if answer == _FOUND_SHUT else None
            if served and answer == _SERVED:
                tables = with_closed_from(document.tables, station, now + problem.settings.margin_min)
            if answer == _SHUT_ALL_DAY:
                plan = shut(problem, freeze_until(problem, model.plan, now), station, 0.0)
            else:
                plan = shut(problem, model.plan, station, now, finder)
        except RefusedError as refusal:
            complain(self._window, model.say(refusal.reason))
        except CancelledError:
            return
        else:
            document.set_time(tables, CheckedPlan.of(problem, plan), step)

    def _ask_if_served(self, station: str, truck: str, time: float) -> int:
        text = self.tr("{station} was to get fuel at {time}. Did it?").format(
            station=station, time=clock(time)
        )
        answers = (
            self.tr("&Yes: it closes now"),
            self.tr("&No: it is closed all day"),
            self.tr("No: {truck} is &there now").format(truck=truck),
        )
        return ask(self._window, text, *answers)

    def _ask_out_of_service(self) -> None:
        if (model := self._model()) and (truck := self._truck()):
            dialog = OutOfServiceDialog(model, truck, self._document.running_time, self._window)

            def take_out() -> None:
                self._editor.take_out_of_service(truck.name, dialog.time)
                if dialog.wants_update:
                    self.update_wanted.emit(dialog.time is not None or not self._document.running_time)

            dialog.accepted.connect(take_out)
            open_once(dialog)

    def _withdrawn(self) -> Iterator[Choice]:
        for truck in plan.withdrawn_types if (plan := self._document.plan) else ():
            yield Choice(truck, partial(self._editor.put_back_in_service, truck))

    def _ask_swap(self) -> None:
        if (model := self._model()) is None or (truck := self._truck()) is None:
            return
        spares = idle_trucks(model.problem, model.plan)
        others = [
            t for t in (*spares, *model.trucks.values()) if t.name not in (truck.name, *model.plan.withdrawn)
        ]
        others.sort(key=lambda other: other.truck_type != truck.truck_type)
        field, now = QComboBox(), self._document.running_time
        for other in others:
            idle = "" if other.trips else self.tr("idle")
            field.addItem(" · ".join(filter(None, (other.name, model.truck_details(other.name), idle))))

        def change(problem: Problem, plan: Plan) -> Outcome:
            plan = freeze_until(problem, plan, now) if now else plan
            other = others[field.currentIndex()]
            other = next((each for each in plan.trucks if each.name == other.name), other)
            return swap_trucks(problem, plan, truck.name, other)

        if others:
            title = self.tr("Swap {truck}").format(truck=truck.name)
            prompt = self.tr("The two trucks exchange the trips that are not loaded yet.")
            dialog = ChangeDialog(title, prompt, field, self._editor, change, self._window)
            field.currentIndexChanged.connect(dialog.preview)
            dialog.chosen.connect(lambda outcome: self._document.set_plan(outcome.plan, title))
            dialog.open()

    def _drivers(self) -> Iterator[Choice]:
        model, truck = self._model(), self._truck()
        for other in model.problem.vehicles if model and truck else ():
            if truck and other.driver and other.truck != truck.name:
                yield Choice(
                    f"{other.driver}\t{other.truck}", partial(self._swap_drivers, truck.name, other.truck)
                )

    def _swap_drivers(self, one: str, other: str) -> None:
        self._document.set_today(
            with_crews_swapped(self._document.tables, one, other), self.tr("Swap drivers")
        )

    def _import(self) -> None:
        if (model := self._model()) is None:
            return
        tables, depot = self._document.tables, self._document.depot_name
        if (
            plan := importing.import_actuals(self._window, tables, model.problem, model.plan, depot=depot)
        ) is None:
            return
        before = {trip for truck in model.plan.trucks for trip in truck.trips}
        count = sum(trip not in before for truck in plan.trucks for trip in truck.trips if trip.actuals)
        if count:
            self._editor.record(self.tr("Import actuals"), lambda *_: plan)
        self.said.emit(self.tr("Trips with new actuals: {count}.").format(count=count))
