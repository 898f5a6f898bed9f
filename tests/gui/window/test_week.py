"""A week at one depot, through the widgets alone. The window is closed each evening."""

import datetime

import openpyxl
import pytest
from PySide6.QtGui import QGuiApplication
from PySide6.QtTest import QTest

from core import check, load
from tests.gui.driving import (
    click,
    click_cell,
    enter,
    orders,
    paste,
    press,
    search,
    settle,
    show,
    type_text,
    use,
)
from tests.gui.window.mornings import MONDAY, depot_in_use, import_orders, save_day, when_shown
from vrpus_gui.depot.drivers import DriversDialog
from vrpus_gui.dialogs.now import NowDialog
from vrpus_gui.first_day import FirstDayDialog
from vrpus_gui.history import HistoryDialog
from vrpus_gui.printing.dialog import PreviewDialog
from vrpus_gui.road.dialogs import OutOfServiceDialog
from vrpus_gui.tables.placing import PlacingDialog

STATIONS = "1\tHarbour\t0\t30\t9000\n2\tHill\t40\t0\t\t8000\n3\tMill\t0\t-35\t5000\n4\tFord\t-25\t0\n"
FULL_LOADS = [f"{station},{product},9000" for station in "123" for product in ("Petrol", "Diesel")]


class Week:
    def __init__(self, qtbot, new_window, planner, clock, folder):
        self.qtbot, self.new_window, self.planner, self.clock, self.folder = (
            qtbot,
            new_window,
            planner,
            clock,
            folder,
        )
        self.window, self.plans = None, {}

    @property
    def document(self):
        return self.window.document

    def morning(self, day, *lines):
        self.clock.now = datetime.datetime.combine(MONDAY + datetime.timedelta(day), datetime.time(4))
        self.window = self.new_window()
        self.window.begin()
        if lines:
            import_orders(self.window, self.planner, self.folder, *lines)
            assert self.document.date == self.clock.now.date()

    def evening(self, *, save=True):
        assert self.document.report.valid
        self.plans[self.document.date] = self.document.checked
        if save:
            save_day(self.window, self.planner, self.folder)
        assert self.window.close()

    def solve(self, action=None):
        search(self.qtbot, self.window, action)

    def trips(self):
        return [trip for truck in self.document.plan.trucks for trip in truck.trips]

    def set_up(self):
        def fill_in(dialog):
            tabs = dialog.tabs
            dialog.files.name.selectAll()
            QTest.keyClicks(dialog.files.name, "North")
            tabs.setCurrentWidget(tabs.products)
            paste(tabs.products.grid, 0, "Product", "Petrol\nDiesel\n\t\n")
            click(dialog.finish)
            assert tabs.orders.isVisible() and "Stations: there are none" in dialog.faults.item(0).text()
            tabs.settings.coordinates.activated.emit(0)
            paste(tabs.orders.grid, 0, "Station", "Station\tName\tX\tY\tPetrol\tDiesel\n" + STATIONS)
            click(dialog.finish)
            paste(tabs.trucks.types.grid, 0, "Truck type", "Tanker\t2\n")
            paste(tabs.trucks.compartments.grid, 0, "Capacity", "10000\n10000\n")
            enter(tabs.trucks.types.grid, 0, "Max trips", "2")
            QGuiApplication.clipboard().clear()
            when_shown(PlacingDialog, place_the_depot)
            click(dialog.finish)
            click(dialog.finish)

        def place_the_depot(dialog):
            type_text("0, 0")
            press("Return", "Esc")

        def name_drivers(dialog):
            paste(dialog.grid, 0, "Plate", "AB 101\tDriver 1\nAB 102\tDriver 2")
            QGuiApplication.clipboard().clear()
            self.planner.answers = ["OK"]

        when_shown(FirstDayDialog, fill_in)
        with self.qtbot.waitSignal(self.window.solver.finished):
            click(self.window.start_page.buttons[self.window.commands.set_up])
        when_shown(DriversDialog, name_drivers)
        use(self.window, self.window.commands.drivers)
        assert self.document.editable and not self.document.plan.unserved

    def print(self):
        def as_pdf(dialog):
            self.qtbot.waitUntil(dialog.pdf_button.isEnabled)
            click(dialog.pdf_button)
            dialog.close()

        self.planner.file = self.folder / "sheets.pdf"
        when_shown(PreviewDialog, as_pdf)
        use(self.window, self.window.commands.print)

    def late_order(self):
        def give_the_time(dialog):
            type_text("1015")
            assert "10:15" in dialog.note.text()
            press("Return")

        times = self.document.report.timetables
        gone = {(n, t.depart) for n, truck in times.items() for t in truck.trips if t.load_from <= 615}
        grid = orders(self.window)
        for heading, text in (("Diesel", "7000"), ("Closes", "17:00"), ("Priority", "1")):
            enter(grid, 3, heading, text)
        when_shown(NowDialog, give_the_time)
        self.solve(self.window.commands.update)
        trucks = self.document.plan.trucks
        assert gone and {(t.name, trip.depart) for t in trucks for trip in t.trips if trip.frozen} == gone
        (late,) = (trip for trip in self.trips() if any(drop.station == "4" for drop in trip.drops))
        assert not late.frozen and late.depart >= 615 + 30
        assert all(trip.frozen or trip.depart >= 615 + 30 for trip in self.trips())

    def breakdown(self):
        truck = self.document.plan.trucks[0]
        self.clock.now = self.clock.now.replace(hour=0) + datetime.timedelta(
            minutes=truck.trips[0].depart + 5
        )
        self.document.selection.select(truck=truck.name)
        when_shown(OutOfServiceDialog, lambda dialog: click(dialog.update_button))
        self.solve(self.window.workspace.views.road.out_of_service)
        assert truck.name in self.document.plan.withdrawn
        assert not self.document.plan.unserved

    def send_to_workshop(self, truck, date):
        def fill_in(dialog):
            enter(dialog.grid, dialog.trucks.index(truck), "Workshop from", str(date))
            self.planner.answers = ["OK"]

        when_shown(DriversDialog, fill_in)
        use(self.window, self.window.commands.drivers)

    def report(self):
        def save_it(dialog):
            self.qtbot.waitUntil(dialog.report.save.isEnabled)
            self.shown = [label.text() for label in dialog.report.totals], len(dialog.days.list.lines)
            click(dialog.report.save)
            dialog.close()

        self.planner.file = self.folder / "report.xlsx"
        when_shown(HistoryDialog, save_it)
        use(self.window, self.window.commands.report)
        return dict(row[:2] for row in openpyxl.load_workbook(self.planner.file)["Summary"].values)


def test_the_depot_at_the_end_of_a_week_is_the_one_that_was_set_up(
    qtbot, new_window, planner, clock, tmp_path
):
    week = Week(qtbot, new_window, planner, clock, tmp_path)
    week.morning(0)
    week.set_up()
    week.evening()
    set_up = depot_in_use(week.window)
    assert len(set_up.stations) == 4 and set_up.vehicle_of("Tanker 2").driver == "Driver 2"

    week.morning(1, *FULL_LOADS[:4])
    week.solve()
    week.late_order()
    week.evening()

    week.morning(2, *FULL_LOADS[:4])
    week.solve()
    week.breakdown()
    week.send_to_workshop("Tanker 1", MONDAY + datetime.timedelta(3))
    week.evening()

    week.planner.answers = ["It is repaired", "It has been emptied", "OK"]
    week.morning(3, *FULL_LOADS, "4,Petrol,6000")
    click_cell(orders(week.window), 3, "Name")
    use(week.window, week.window.workspace.views.road.shut)
    week.solve()
    assert [truck.name for truck in week.document.plan.trucks] == ["Tanker 2"]
    left = {entry.order: entry.quantity for entry in week.document.plan.unserved}
    # A new depot allows part deliveries, so the room that is left on the tanker takes 1,000 of one order.
    assert left.pop(("4", "Petrol")) == 6000 and sum(left.values()) == 17000
    week.print()
    week.evening(save=False)

    week.morning(4, "4,Diesel,4000")
    notice = week.window.workspace.carry_over
    click(notice.button(notice.add))
    settle()
    assert week.document.problem.orders == {**left, ("4", "Petrol"): 6000, ("4", "Diesel"): 4000}
    assert not notice.isVisible() and week.document.problem.truck_types == set_up.truck_types
    week.solve()
    week.evening()

    week.morning(5)
    summary, days = week.report(), week.plans.values()
    litres = sum(d.quantity for day in days for t in day.plan.trucks for trip in t.trips for d in trip.drops)
    assert (summary["Delivered (L)"], summary["Unserved (L)"]) == (litres, 23000)
    assert summary["Cost"] == pytest.approx(sum(day.report.cost for day in days))
    assert (week.shown[0][0], week.shown[1]) == (f"{litres:,.0f}", 5)
    assert depot_in_use(week.window) == set_up
    wednesday = load(tmp_path / "2025-03-05.xlsx")
    assert check(wednesday.problem, wednesday.plan).valid and wednesday.problem.vehicles == set_up.vehicles


def test_a_depot_that_only_lists_its_tanks_is_shown_the_orders_that_it_imported(
    window, workbook, new_window, planner, tmp_path
):
    book = openpyxl.load_workbook(workbook)
    tanks = book.create_sheet("Tanks")
    tanks.append(["Station", "Product", "Capacity", "Stock"])
    tanks.append(["A", "P", 20])
    book.save(workbook)
    window.files.open_path(workbook)
    window.close()
    (window := new_window()).begin()
    import_orders(window, planner, tmp_path, "A,P,4")
    tabs = window.workspace.tabs
    assert tabs.isTabVisible(tabs.indexOf(window.workspace.tanks)) and tabs.currentWidget() is tabs.orders


def test_an_ordinary_morning_takes_five_clicks_and_no_question(qtbot, opened, new_window, planner, tmp_path):
    """Import, the file, Import again over its first rows, Solve, Print. Nobody answers any other dialog."""
    opened.close()
    (window := new_window()).begin()
    import_orders(window, planner, tmp_path, "A,P,4", "B,Q,5")
    search(qtbot, show(window))
    previews = []
    when_shown(PreviewDialog, lambda dialog: previews.append(dialog.close()))
    use(window, window.commands.print)
    assert previews and len(planner.read) == 1 and window.document.report.valid
