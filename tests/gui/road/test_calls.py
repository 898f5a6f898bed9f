"""The calls of a day on the road, entered as a dispatcher enters them."""

import datetime
from dataclasses import replace

import pytest
from PySide6.QtCore import QPointF
from PySide6.QtWidgets import QApplication

from core.excel import save
from core.model import Aboard, Actual, Order, Settings, Vehicle
from core.tables import tables_from
from tests.editing.days import plan_of, spelled, square_day
from tests.gui.driving import click, press, search, settle, show, type_text, use
from tests.gui.plan import pointing
from tests.gui.window.mornings import MONDAY, when_shown
from vrpus_gui.depot.overnight import OvernightDialog
from vrpus_gui.plan.timeline.bars import Activity
from vrpus_gui.plan.trips.notes import EventRow, RemarkRow
from vrpus_gui.plan.trips.rows import TripRow
from vrpus_gui.road.actuals import ActualsDialog
from vrpus_gui.road.dialogs import LateDialog, OutOfServiceDialog


@pytest.fixture
def day(window, clock, tmp_path):
    """T 1 leaves at 5:30 for A (5:40) and B (5:50), and again at 6:34 for C. It is 5:35."""
    vehicles = (Vehicle("T 1", "P1", "Driver 1", "111"), Vehicle("T 2", "P2", "Driver 2"))
    problem = square_day(
        kind={"available": 2}, at_b={"closes": 400}, settings=Settings(date=MONDAY), vehicles=vehicles
    )
    save(tmp_path / "day.xlsx", problem, plan_of(problem, **{"T 1": "AP AQ BP | CP"}))
    window.files.open_path(tmp_path / "day.xlsx")
    clock.now = clock.now.replace(hour=5, minute=35)
    window.workspace.views.trips.list.refresh()
    return show(window)


def road(window, **selection):
    window.document.selection.select(**selection)
    return window.workspace.views.road


def facts(window):
    return window.document.plan.trucks[0].trips[0].actuals


def choose(menu, title, line):
    (submenu,) = (action.menu() for action in menu.actions() if action.text() == title)
    submenu.aboutToShow.emit()
    next(action for action in submenu.actions() if action.text().startswith(line)).trigger()


def events(window):
    return [row.text for row in window.workspace.views.trips.list.rows if isinstance(row, EventRow)]


def test_one_click_says_that_a_trip_went_as_planned(day):
    trips = day.workspace.views.trips.list
    first, second = (row for row in trips.rows if isinstance(row, TripRow))
    assert first.has_box and not second.has_box
    top = trips.locate(first.selectables()[0][0]).top()
    pointing.click((trips.viewport(), (first.box.center() + QPointF(0, top)).toPoint()))
    assert [(row.place, row.product, row.received, row.arrive) for row in facts(day)] == [
        ("A", "P", 4, None),
        ("A", "Q", 3, None),
        ("B", "P", 4, None),
    ]
    assert day.document.undo_stack.undoText() == "T 1, trip 1 went as planned"


def test_the_trips_that_are_back_are_confirmed_together(day, clock):
    assert not road(day).confirm_all.isEnabled()
    clock.now = clock.now.replace(hour=6, minute=30)
    day.workspace.views.road.menu.aboutToShow.emit()
    use(day, road(day).confirm_all)
    assert [len(trip.actuals) for trip in day.document.plan.trucks[0].trips] == [3, 0]


def test_a_station_that_took_less_is_one_cell_and_the_fuel_stays_aboard(day):
    def enter(dialog):
        type_text("1")
        press("Return", "Ctrl+S")

    when_shown(ActualsDialog, enter)
    use(day, road(day, station="B").enter)
    assert facts(day) == (Actual("B", "P", received=1),)
    assert day.document.problem.orders[Order("B", "P")] == 4
    assert (day.workspace.totals.unserved.text(), day.workspace.totals.delivered.text()) == ("1", "12")
    assert [text.partition(" (")[0] for text in events(day)] == ["Stays aboard: 3 of P", "Pump out 3 of P"]
    assert not any(isinstance(row, RemarkRow) for row in day.workspace.views.trips.list.rows)
    assert "fuel stays aboard" in day.workspace.banner.label.text()
    assert Activity.PUMP_OUT in day.workspace.views.timeline.activities


@pytest.mark.parametrize(
    ("cells", "told"),
    [
        ({(4, 0): "99"}, "Received by B · P, Quantity: 99 is more than"),
        ({(4, 0): "-1"}, "Received by B · P, Quantity: It must be at least 0"),
        ({(2, 1): "600", (2, 3): "5:50"}, "Received by Ash Lane · P, Leave: 5:50 is before 6:00"),
        ({(2, 1): "soon"}, "Received by Ash Lane · P, Arrive: “soon” is not a time"),
    ],
)
def test_an_impossible_fact_names_its_cell_and_stays_to_be_corrected(day, cells, told):
    dialog = show(ActualsDialog(day.workspace.views.editor.model, "T 1", 0, day))
    dialog.sheet.write(cells, "")
    dialog.accept()
    assert dialog.isVisible() and dialog.plan is None and dialog.fault.text().startswith(told)
    assert all(dialog.sheet.text(*cell) == text for cell, text in cells.items())
    assert not dialog.reorder.isVisible()
    dialog.reject()


def test_calls_in_another_order_are_taken_once_the_planner_says_so(day):
    dialog = show(ActualsDialog(day.workspace.views.editor.model, "T 1", 0, day))
    dialog.sheet.write({(2, 1): "6:10", (4, 1): "5:45"}, "")
    assert dialog.plan is None
    click(dialog.reorder)
    assert [row.place for row in dialog.plan.trucks[0].trips[0].actuals] == ["B", "A"]


def test_a_late_truck_gets_new_times_and_its_late_stop_is_counted(day):
    def enter(dialog):
        type_text("60")
        assert [[line.text(i) for i in range(4)] for line in dialog.stops.lines][:2] == [
            ["Ash Lane", "5:40", "6:40", ""],
            ["B", "5:50", "6:50", "later than 6:40"],
        ]
        press("Return")

    when_shown(LateDialog, enter)
    use(day, road(day, truck="T 1").late)
    timeline = day.workspace.views.timeline
    assert day.workspace.totals.late.text() == "1" and timeline.now == 335
    assert Activity.AS_PLANNED in timeline.activities
    assert day.document.report.timetables["T 1"].trips[0].depart == 330, "it was loaded in time"
    day.workspace.views.editor.confirm("T 1", 0)
    assert day.workspace.totals.late.text() == "1", "a quantity says nothing of the time"
    assert day.document.report.timetables["T 1"].trips[0].fuel.aboard == {}


def test_a_truck_is_at_a_station_now_though_the_plan_is_out_of_date(day, clock):
    day.document.set_today(day.document.tables.with_settings(road_factor=1.1), "")
    clock.now = clock.now.replace(hour=6, minute=10)
    choose(road(day, truck="T 1").menu, "Truck is now at", "B")
    assert [(row.place, row.arrive) for row in facts(day)] == [("B", 370)] and day.document.out_of_date


def test_a_shut_station_is_passed_by_the_truck_on_its_way(day):
    use(day, road(day, station="B").shut)
    assert facts(day) == (Actual("B", "P", received=0),) and day.document.undo_stack.count() == 1
    assert day.document.problem.station["B"].trucks_allowed == ()


def test_an_idle_truck_takes_the_trips_that_are_not_loaded_and_drivers_are_swapped_for_today(day):
    use(day, road(day, truck="T 1").swap)
    show(QApplication.activeModalWidget())
    press("Return")
    assert spelled(day.document.plan) == {"T 1": "AP AQ BP", "T 2": "CP"}
    choose(road(day, truck="T 1").menu, "Swap drivers with", "Driver 2")
    assert day.document.problem.vehicles == (
        Vehicle("T 1", "P1", "Driver 2"),
        Vehicle("T 2", "P2", "Driver 1", "111"),
    )
    assert day.document.editable and day.document.depot_tables == day.document.membership.saved


def test_a_file_of_actuals_is_imported_whole_or_not_at_all(day, planner, tmp_path):
    planner.file = tmp_path / "received.csv"
    planner.file.write_text("Place,Product,Received\nAsh Lane,P,3.5\nB,P,40\n", encoding="utf-8")
    planner.answers = ["Import", "OK"]
    use(day, road(day).import_actuals)
    assert "C3" in planner.read[-1] and not facts(day)
    planner.file.write_text("Place,Product,Received\nAsh Lane,P,3.5\n", encoding="utf-8")
    use(day, road(day).import_actuals)
    assert facts(day) == (Actual("A", "P", received=3.5),)


def test_a_truck_that_breaks_down_before_its_first_stop_stays_in_sight(qtbot, day):
    when_shown(OutOfServiceDialog, lambda dialog: click(dialog.only_button))
    use(day, road(day, truck="T 1").out_of_service)
    qtbot.waitUntil(lambda: day.document.plan.breakdowns == {"T 1": 335})
    views = day.workspace.views
    assert not day.document.plan.trucks and Activity.BREAKDOWN in views.timeline.activities
    truck, note = views.trips.list.rows
    assert truck.truck_name == "T 1" and note.text.startswith("Still aboard: P ")
    assert not road(day, truck="T 1").late.isEnabled()


@pytest.mark.parametrize("mended", [False, True])
def test_the_next_day_asks_whether_a_broken_down_truck_is_repaired_and_empty(qtbot, day, clock, mended):
    def break_down(dialog):
        type_text("545")
        click(dialog.only_button)

    clock.now = clock.now.replace(hour=6, minute=0)
    when_shown(OutOfServiceDialog, break_down)
    use(day, road(day, truck="T 1").out_of_service)
    qtbot.waitUntil(lambda: day.document.plan.breakdowns == {"T 1": 345})
    assert Activity.BREAKDOWN in day.workspace.views.timeline.activities
    assert day.document.problem.settings.not_before == 360 and day.document.editable
    (left,) = day.document.plan.brought_back
    use(show(day), day.commands.save)
    clock.now += datetime.timedelta(hours=20)
    use(day, day.commands.new)
    tomorrow = day.document.problem
    stations = tuple(replace(station, orders={"Q": 9}) for station in tomorrow.stations)
    day.document.set_today(tables_from(replace(tomorrow, stations=stations)), "")
    settle()
    assert "T 1" in day.workspace.overnight.label.text()

    def answer(dialog):
        for box in (dialog.repaired["T 1"], dialog.empty["T 1"]):
            box.setChecked(mended)
        dialog.accept()

    when_shown(OvernightDialog, answer)
    search(qtbot, day)
    assert day.document.problem.aboard == (() if mended else (Aboard("T 1", left.compartment, "P", 4),))
    assert day.document.plan.withdrawn == (set() if mended else {"T 1"})
    assert day.document.problem.truck_type["T"].available == (2 if mended else 1)
    assert day.document.report.valid and not day.document.plan.unserved
    assert not day.workspace.overnight.isVisible()
