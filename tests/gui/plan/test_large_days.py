"""The filter, the compact table, the tray's groups and the place of the drag note."""

from dataclasses import replace

import pytest
from PySide6.QtCore import QPoint, QRect

from core.model import Depot, Plan, Settings, Station, Supply, Vehicle, verbatim
from tests.builders import truck_type
from tests.editing.days import plan_of, spelled, square_day
from tests.gui.driving import click as click_widget
from tests.gui.driving import press, settle, show, texts, type_text
from tests.gui.plan.pointing import (
    carry,
    choose,
    click,
    context_menu,
    drag,
    middle_of,
    on_map,
    on_orders,
    on_trip,
    on_truck,
)
from vrpus_gui.plan.timeline.rows import ShiftRow
from vrpus_gui.plan.tray import ReasonRow, StationRow
from vrpus_gui.plan.trips.notes import FaultRow
from vrpus_gui.plan.trips.rows import TruckRow
from vrpus_gui.plan.trips.table import TableRow
from vrpus_gui.services import i18n
from vrpus_gui.state.plan_filter import Criteria
from vrpus_gui.window.main_window import MainWindow


def _in_sight(views):
    """The trucks of the list, the timeline and the map, which must agree, and the tray's stations."""
    settle()
    listed = list(dict.fromkeys(row.truck_name for row in views.trips.list.rows if row.truck_name))
    assert [row.truck_name for row in views.timeline.rows if isinstance(row, ShiftRow)] == listed
    assert list(dict.fromkeys(leg.truck for leg in views.map.canvas.map_scene.legs)) == listed
    waiting = [row.selectables()[0][0].pick for row in views.tray.rows if isinstance(row, StationRow)]
    return listed, [pick.stations[0] for pick in waiting]


def _two_depots():
    """T1 loads at D. T10 loads at E, which has no Q."""
    problem = square_day(supply=(Supply("E", "P"),), vehicles=(Vehicle("T10", "XY 123", "Driver 2"),))
    problem = replace(
        problem,
        depots=(*problem.depots, Depot("E", (20.0, 0.0))),
        truck_types=(*problem.truck_types, truck_type(10, name="U", start="E")),
    )
    first, second = plan_of(problem, T1="AP CP"), plan_of(problem, "U", T10="BP")
    return problem, Plan((*first.trucks, *second.trucks), first.unserved[:1])


def _many_trucks(count):
    stations = tuple(Station(chr(0x4E00 + n), (n, 5.0), {"P": 1, "Q": 1}) for n in range(count))
    problem = replace(square_day(), stations=stations)
    return problem, plan_of(problem, **{f"T {n}": f"{s.id}P {s.id}Q" for n, s in enumerate(stations, 1)})


@pytest.mark.parametrize(
    ("typed", "trucks", "waiting"),
    [
        ("t1", ["T1"], ["A"]),
        ("ash", ["T1"], ["A"]),
        ("B", ["T10"], []),
        ("xy 1", ["T10"], []),
        ("Q", [], ["A"]),
        ("nowhere", [], []),
    ],
)
def test_every_view_follows_the_filter(views, document, typed, trucks, waiting):
    document.load(*_two_depots())
    views.filter_bar.find_box.setFocus()
    type_text(typed)
    views.filter_bar.find_box.completer().popup().hide()
    assert _in_sight(views) == (trucks, waiting)
    assert views.filter_bar.count.text() == f"{len(trucks)} of 2 trucks"
    click_widget(views.filter_bar.show_all)
    assert _in_sight(views) == (["T1", "T10"], ["A"]) and not views.filter_bar.find_box.text()


def test_a_truck_that_the_filter_hides_is_no_longer_selected(views, document):
    document.load(*_two_depots())
    document.selection.select(truck="T1")
    document.filter.set(Criteria("ash"))
    assert document.selection.truck == "T1"
    document.filter.set(Criteria("T10"))
    assert document.selection.truck is None


def test_a_depot_is_offered_only_among_several_and_is_dropped_with_its_last_trip(views, document):
    assert not views.filter_bar.depot.isVisible()
    document.load(*_two_depots())
    settle()
    views.filter_bar.depot.setFocus()
    press("End")
    assert _in_sight(views) == (["T10"], [])
    assert views.tray.heading.text() == "Problems · Unserved: 1 (3) (1 hidden by the filter)"
    document.set_plan(plan_of(document.problem, T1="AP AQ CP"), "")
    assert _in_sight(views) == (["T1"], ["B"]) and not document.filter.criteria


def test_a_large_day_opens_as_a_table_and_a_filtered_one_in_full(views, document):
    trips = views.trips.list
    assert not views.trips.compact.isChecked()
    document.load(*_many_trucks(13))
    assert views.trips.compact.isChecked() and [type(row) for row in trips.rows] == [TableRow] * 13
    assert [trips.rows[0].cells[key] for key in ("trip", "depart", "quantity")] == ["1", "5:30", "2"]
    document.set_plan(replace(document.plan, trucks=document.plan.trucks[1:]), "")
    assert trips.is_compact
    document.filter.set(Criteria(document.problem.stations[1].id))
    assert isinstance(trips.rows[0], TruckRow) and trips.rows[0].truck.name == "T 2"


def test_stops_are_dragged_within_the_table_and_one_truck_opens_by_mouse_or_key(views, document):
    trips = views.trips.list
    click_widget(views.trips.compact)
    drag(on_orders(trips, "BP", "T2"), on_orders(trips, "CP", "T1", across=0.1))
    assert spelled(document.plan) == {"T1": "AP BP CP"}
    click(on_trip(trips, "AP BP CP", "T1"))
    assert (document.selection.trip, document.selection.station) == (1, None)
    click((trips.viewport(), QPoint(16, 8)))
    assert isinstance(trips.rows[0], TruckRow)
    click(on_truck(trips, "T1"))
    press("Space")
    assert [type(row) for row in trips.rows] == [TableRow]


def test_folding_hides_no_broken_rule(views, document):
    problem = square_day(compartments=(7,))
    document.load(problem, plan_of(problem, T1="AP BP"))
    views.trips.list.set_compact(True)
    assert [type(row) for row in views.trips.list.rows] == [TableRow, FaultRow]


def test_the_tray_says_each_reason_once_with_its_total(views, document):
    problem = square_day(settings=Settings(unit="L"))
    plan = plan_of(problem)
    other = replace(plan.unserved[2], reason=verbatim("Closed."))
    document.load(problem, replace(plan, unserved=(*plan.unserved[:2], other, plan.unserved[3])))
    rows = [(row.text, row.total) if isinstance(row, ReasonRow) else None for row in views.tray.rows]
    assert rows == [("No room.", "3 orders · 11 L"), None, None, ("Closed.", ""), None]
    assert views.tray.heading.text() == "Problems · Unserved: 4 (15 L)"
    i18n.set_language("zh")
    assert views.editor.model.amount(15) == "15 升"


@pytest.mark.parametrize(
    "place",
    [
        lambda v: on_orders(v.trips.list, "CP", "T1"),
        lambda v: on_truck(v.timeline, "T1"),
        lambda v: on_map(v, 10, 0),
        lambda v: middle_of(v.tray.viewport()),
    ],
)
def test_the_drag_note_keeps_off_the_view_that_takes_the_drop(views, place):
    view, point = place(views)
    let_go = carry(on_orders(views.trips.list, "BP", "T2"), (view, point))
    assert views.move_note.isVisible() and views.drag.target is not None
    assert not views.move_note.geometry().intersects(QRect(view.mapToGlobal(QPoint()), view.size()))
    let_go()


def test_the_orders_tab_follows_the_filter(qtbot):
    window = MainWindow()
    qtbot.addWidget(window, before_close_func=lambda w: w.document.undo_stack.setClean())
    window.document.load(*_two_depots())
    show(window)
    settle()
    choose(context_menu(on_truck(window.workspace.views.timeline, "T10")), "Show only this")
    grid = window.workspace.tabs.orders.grid
    assert texts(grid, "Station") == ["B"]
