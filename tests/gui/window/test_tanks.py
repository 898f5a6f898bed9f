import datetime
from dataclasses import replace

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from core.inventory import outlooks
from core.model import CalendarEntry, Plan
from core.tables import Table, tables_from
from tests.gui.driving import click, enter, paste, search, show, use
from tests.gui.window.mornings import MONDAY, save_day
from tests.inventory.days import day, tank
from tests.inventory.test_week import network
from vrpus_gui.services import i18n


def tab_is_offered(window):
    return window.workspace.tabs.isTabVisible(window.workspace.tabs.indexOf(window.workspace.tanks))


@pytest.mark.parametrize("language", ["en", "zh"])
def test_the_sample_with_tanks_opens_on_them_with_nothing_to_doubt(window, language):
    i18n.set_language(language)
    click(window.start_page.buttons[window.commands.tank_sample])
    page = show(window).workspace.tanks
    assert page.list.isVisible() and len(page.list.tanks.lines) > 50 and page.note.isHidden()
    assert not window.document.problem.orders and len(page.detail.chart.past.getData()[0]) > 7


def test_tanks_stay_out_of_sight_until_they_are_asked_for(opened):
    assert not tab_is_offered(opened)
    use(opened, opened.commands.tanks)
    page = opened.workspace.tanks
    assert page.table.isVisible() and "capacity and stock" in page.note.text()
    paste(page.table.grid, 0, "Station", "B\tQ\t30\t3\t12")
    click(page.table_button)
    assert [line.order for line in page.list.tanks.lines] == [("B", "Q")]


def test_a_morning_report_is_imported_from_the_tab(window, planner, tmp_path):
    problem = day(tank(stock=0.0, daily_sales=900.0))
    window.document.load(replace(problem, tanks=(), unread_tanks=problem.tanks))
    planner.file, planner.answers = tmp_path / "gauges.csv", ["Import"]
    planner.file.write_text("Site,Tank,Product,Volume\nS0,1,P,4000\nS0,2,P,500\n")
    click(show(window).workspace.tanks.import_button)
    assert [line.stock for line in window.workspace.tanks.list.tanks.lines] == ["4,500 L"]


def test_a_doubtful_reading_is_pointed_out_once_before_it_is_planned(window, planner):
    window.document.load(day(tank(stock=150000.0, daily_sales=900.0), tank("S1", daily_sales=900.0)))
    planner.answers = ["Show them"]
    use(show(window), window.commands.solve)
    assert "150,000 is impossible" in planner.read[0] and not window.document.busy
    assert [line.order.station for line in window.workspace.tanks.list.tanks.lines] == ["S0"]
    assert window.planning.readings.passes()


def test_the_week_follows_the_calendar_and_the_cover(window):
    window.document.load(network(CalendarEntry(3, closed=True), stocks=(9000.0, 22000.0)))
    week = show(window).workspace.tanks.week
    assert [cell.text() for cell in week.columns[3]] == ["Thu 4", "120,000", "Closed", "–", "–"]
    assert "Every station can wait until Tue 2." in week.why.text()
    trucks = int(week.columns[0][3].text())
    QTest.keyClick(week.cover, Qt.Key.Key_Up)
    assert window.document.problem.settings.extra_cover == -1
    assert int(week.columns[0][3].text()) < trucks


def test_the_week_of_a_plan_that_is_out_of_date_shows_what_the_change_would_bring(window):
    problem = network(stocks=(9000.0, 22000.0))
    window.document.load(problem, Plan(()))
    use(show(window), window.commands.tanks)
    week = window.workspace.tanks.week
    assert week.columns[0][2].text() == "0"
    QTest.keyClick(week.cover, Qt.Key.Key_Down)
    assert "extra cover" in week.why.text() and week.columns[0][2].text() != "0"


def test_typed_sales_are_quoted_as_typed_before_a_holiday(window):
    problem = day(tank(daily_sales=1234.0), date=MONDAY)
    window.document.load(replace(problem, calendar=(CalendarEntry(3, sales_factor=2.0),)))
    assert "It sells 1,234 L a day" in show(window).workspace.tanks.detail.facts.text()


def test_calendar_leads_to_its_table(window):
    window.document.load(day(tank(daily_sales=900.0)))
    click(show(window).workspace.tanks.calendar_button)
    assert window.workspace.tabs.others.pages[Table.CALENDAR].grid.hasFocus()


def test_a_depot_learns_its_sales_from_the_mornings_readings(window, planner, clock, tmp_path):
    tables = tables_from(replace(day(tank(), date=MONDAY), tanks=()))
    window.days.open_workbook(tables, None, tmp_path / "depot.xlsx", own_file=False)
    for stock in (20000, 18500, 17000, 17000):
        if stock < 20000:
            use(show(window), window.commands.new)
        planner.file, planner.answers = tmp_path / "gauges.csv", ["Import"] * (stock == 20000)
        planner.file.write_text(f"Site,Tank,Product,Volume,Ullage\nS0,1,P,{stock},{30000 - stock}\n")
        use(show(window), window.commands.import_orders)
        save_day(window, planner, tmp_path)
        clock.now += datetime.timedelta(1)
    show(window).workspace.show_tanks()
    (line,) = window.workspace.tanks.list.tanks.lines
    assert (line.status.outlook.tank.capacity, line.status.outlook.mean_daily) == pytest.approx((27000, 1500))
    assert line.caution.startswith("Estimated at") and line.stock.startswith("about")


@pytest.mark.parametrize("typed", [False, True])
def test_this_mornings_reading_and_our_delivery_give_yesterdays_sales(
    qtbot, window, planner, clock, tmp_path, typed
):
    def daily():
        return outlooks(window.document.problem)["S0", "P"].mean_daily

    def read(stock):
        if typed:
            show(window).workspace.show_tanks()
            page = window.workspace.tanks
            if not page.table.isVisible():
                click(page.table_button)
            enter(page.table.grid, 0, "Stock", str(stock))
        else:
            planner.file, planner.answers = tmp_path / "gauges.csv", ["Import"] * (not planner.read)
            planner.file.write_text(f"Site,Product,Stock\nS0,P,{stock}\n")
            use(show(window), window.commands.import_orders)
        search(qtbot, window)

    first = day(tank(stock=9000.0), orders={"S0": {"P": 10000.0}}, date=MONDAY)
    window.days.open_workbook(tables_from(first), None, tmp_path / "depot.xlsx", own_file=False)
    search(qtbot, show(window))
    save_day(window, planner, tmp_path)
    clock.now += datetime.timedelta(1)
    use(window, window.commands.new)
    read(14000)
    assert daily() == pytest.approx(5000)
    save_day(window, planner, tmp_path)
    saved = window.document.problem
    window.day.open_saved(clock.now.date())
    assert window.document.problem == saved
    # Nothing that was worked out from the first figure outlives its correction.
    window.day.clear_plan()
    read(16000)
    assert daily() == pytest.approx(3000)
