import datetime
from dataclasses import replace

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from core.depot import with_deliveries_since
from core.inventory import TankLog
from core.model import Drop, Plan, Trip, Truck
from core.tables import Table, problem_from, tables_from
from tests.gui.driving import click, press, show, type_text
from tests.inventory.days import MONDAY, day, noisy, tank
from vrpus_gui.tables.pages import LongTablePage
from vrpus_gui.tanks import TanksPage

DAY = day(
    tank("Full", stock=25000.0), tank("Low", stock=3900.0), tank("Late", stock=3010.0), sold=noisy(tanks=3)
)
DROPS = (Drop("Low", "P", 1, 10000.0), Drop("Late", "P", 2, 9000.0))
PLAN = Plan((Truck("T 1", "T", (Trip(DROPS, 360.0),)),))


@pytest.fixture
def page(qtbot, document):
    qtbot.addWidget(page := TanksPage(document, LongTablePage(document, Table.TANKS)))
    document.load(DAY, PLAN)
    page.resize(640, 640)
    return show(page)


def listed(page):
    return [line.order.station for line in page.list.tanks.lines]


def pick(page, station):
    place = page.list.visualRect(page.list.tanks.index(listed(page).index(station))).center()
    QTest.mouseClick(page.list.viewport(), Qt.MouseButton.LeftButton, pos=place)


def choose(page, steps):
    page.detail.choice.setFocus()
    press(*steps)


def test_the_most_urgent_is_first_and_one_not_reached_in_time_is_red(page):
    late, low, full = page.list.tanks.lines
    assert listed(page) == ["Late", "Low", "Full"]
    assert (low.drop, low.time_left[-12:], full.drop) == ("+10,000 L at 6:30", "h to reserve", "")
    assert "comes only at 6:31" in late.why
    pick(page, "Full")
    picture = page.list.viewport().grab().toImage()
    corners = (page.list.visualRect(page.list.tanks.index(row)).topLeft() for row in (0, 1))
    assert [(c := picture.pixelColor(corner)).red() > c.green() + 15 for corner in corners] == [True, False]


def test_the_chart_steps_up_at_the_planned_drop(page, document):
    pick(page, "Low")
    days, levels = page.detail.chart.expected.getData()
    step = (levels[1:] - levels[:-1]).argmax()
    assert (days[step] * 1440, levels[step + 1] - levels[step]) == pytest.approx((390, 10000), abs=0.1)
    assert document.selection.station == "Low"


def test_a_tank_is_forced_or_left_out_in_a_step_that_can_be_undone(page, document):
    pick(page, "Full")
    choose(page, ["Down"])
    assert document.problem.tank["Full", "P"].today == "deliver" and document.out_of_date
    choose(page, ["Down"])
    assert "You left it out" in page.list.current.why
    document.undo_stack.setIndex(0)
    assert document.problem == DAY and page.detail.choice.currentData() == "auto"


def test_a_typed_quantity_becomes_an_order_until_vrpus_is_left_to_decide_again(page, document):
    pick(page, "Low")
    choose(page, ["End"])
    assert page.detail.quantity.text() == "10,000"
    type_text("6000-8000")
    press("Return")
    assert document.problem.range_of(page.list.current.order) == (6000, 8000)
    choose(page, ["Home"])
    assert document.problem == DAY


def test_the_list_is_narrowed_to_the_doubtful_or_by_name(page, document):
    document.set_today(
        tables_from(replace(DAY, tanks=DAY.tanks[:2], unread_tanks=(tank("Late", stock=0.0),))), ""
    )
    page.show_doubts()
    assert listed(page) == ["Late"] and "1" in page.note.text() and page.detail.chart.isHidden()
    page.which.setCurrentIndex(0)
    page.focus_filter()
    type_text("ful")
    assert listed(page) == ["Full"]


def test_a_station_picked_elsewhere_is_followed_and_the_table_is_a_click_away(page, document):
    document.selection.select(station="Full")
    assert page.detail.title.text() == "Full P"
    click(page.table_button)
    assert page.table.isVisible() and not page.list.isVisible()


def test_our_deliveries_after_an_earlier_reading_are_filled_in():
    sunday = MONDAY - datetime.timedelta(1)
    log = TankLog([], [(sunday, "S0", "P", minute, q) for minute, q in ((300, 1000.0), (1000, 7000.0))])
    tables = with_deliveries_since(tables_from(day(tank(read_at=-600.0))), log)
    assert problem_from(tables).tanks[0].delivered_since == 7000


def test_before_the_mornings_readings_one_line_asks_for_them(page, document):
    document.load(replace(DAY, tanks=(), unread_tanks=DAY.tanks))
    assert page.note.text().startswith("No tank has a reading")
    assert {(line.why, line.caution) for line in page.list.tanks.lines} == {("Not read.", "")}
    document.set_tables(tables_from(DAY), "Import")
    assert page.list.current.order.station == "Late"
