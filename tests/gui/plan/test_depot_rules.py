"""Yards, bays, breaks and the time now in the views, and the commands that go with them."""

from dataclasses import replace

import pytest
from PySide6.QtGui import QTextDocumentFragment
from PySide6.QtWidgets import QApplication

from core.model import Depot, Supply
from core.model.problem import OrderDetails
from core.presentation.formatting import clock
from tests.editing.days import plan_of, spelled, square_day
from tests.gui.driving import click as click_widget
from tests.gui.driving import press, settle, show, type_text
from tests.gui.plan.pointing import choose, click, context_menu, move_note, on_orders, on_trip, on_truck
from tests.presentation.days import depot_day
from vrpus_gui.plan.timeline.bars import Activity
from vrpus_gui.plan.timeline.bays import BayRow
from vrpus_gui.plan.trips.notes import EventRow, RemarkRow


def _offered(menu):
    titles = [action.text() for action in menu.actions() if action.isVisible() and action.text()]
    menu.close()
    return titles


def _choose_below(qtbot, menu, title, entry):
    choose(menu, title)
    qtbot.waitUntil(lambda: QApplication.activePopupWidget() is not menu)
    choose(QApplication.activePopupWidget(), entry)


def _dialog(place, title):
    choose(context_menu(place), title)
    return show(QApplication.activeModalWidget())


def _verdict(dialog):
    return QTextDocumentFragment.fromHtml(dialog.verdict.text()).toPlainText().splitlines()


def test_a_day_without_the_rare_rules_shows_none_of_them(views, document):
    problem = square_day(at_b={"opens": 600})
    document.load(problem, plan_of(problem, T1="AP | BP"))
    assert not any(
        isinstance(row, EventRow | BayRow) for row in (*views.trips.list.rows, *views.timeline.rows)
    )
    assert not {Activity.BREAK, Activity.EMPTY_RUN} & set(views.timeline.activities)
    assert views.timeline.now is None and "Yard" not in views.map.legend.key.texts
    assert views.editor.model.loading_place(document.plan.trucks[0], 0) == ""
    rare = {"Load this trip at", "Change quantity…", "Put back in service"}
    assert not rare & set(_offered(context_menu(on_orders(views.trips.list, "AP", "T1"))))


def test_the_list_has_empty_runs_breaks_and_waits_in_driving_order(views, document):
    document.load(*depot_day())
    rows = [row for row in views.trips.list.rows if isinstance(row, EventRow) and row.truck_name == "T1"]
    assert [f"{row.time} {row.text}" for row in rows] == [
        "5:40 Empty from Y to D, 20 km",
        "6:55 Break until 7:10, on the road from B to D",
        "7:19 Break until 7:34, at D",
        "7:34 Waits at D until 8:00",
        "8:40 Empty from C to Y, 30 km",
    ]
    assert views.editor.model.loading_place(document.plan.trucks[0], 0) == "D, bay 2"


def test_a_loading_that_finds_every_bay_taken_names_no_bay(views, document):
    problem, plan = depot_day()
    depots = (replace(problem.depots[0], bays=1), *problem.depots[1:])
    document.load(replace(problem, depots=depots), plan)
    assert views.editor.model.loading_place(document.plan.trucks[0], 0) == "D, no free bay"


def test_the_timeline_has_the_bays_the_breaks_and_now(views, document):
    problem, plan = depot_day()
    document.load(replace(problem, settings=replace(problem.settings, not_before=300)), plan)
    timeline = views.timeline
    bays, first = timeline.rows[:2]
    assert [(each.truck, each.bay, clock(each.times.load_from)) for each in bays.loadings] == [
        ("T2", 1, "5:45"),
        ("T1", 2, "6:00"),
        ("T1", 1, "8:00"),
    ]
    rare = (Activity.EMPTY_RUN, Activity.BREAK, Activity.WAITING)
    assert [(bar.activity.title(), round(bar.span[0])) for bar in first.bars if bar.activity in rare] == [
        ("Empty run", 340),
        ("Break", 415),
        ("Waiting", 439),
        ("Break", 439),
    ]
    line = timeline.viewport().grab().toImage().pixelColor(round(timeline.axis.x(300) - 0.5), 3)
    assert line.name() == timeline.colours.accent
    click((timeline.viewport(), bays.blocks[2][1].center().toPoint()))
    assert (document.selection.truck, document.selection.trip) == ("T1", 2)


def test_the_map_leads_from_the_yard_to_the_depot_and_back(views, document):
    document.load(*depot_day())
    legs = [leg.origin + leg.target for leg in views.map.canvas.map_scene.legs if leg.truck == "T1"]
    assert legs == ["YD", "DA", "AB", "BD", "DC", "CY"] and "Yard" in views.map.legend.key.texts


def test_a_departure_is_set_with_a_preview_and_released(views, document):
    dialog = _dialog(on_trip(views.trips.list, "BP", "T2"), "Set departure…")
    type_text("4:00")
    assert _verdict(dialog)[1].startswith("✗") and document.undo_stack.count() == 0
    press("Ctrl+A")
    type_text("9:75")
    assert _verdict(dialog) == ["A departure must be a time of day."]
    press("Ctrl+A")
    type_text("9:15")
    assert _verdict(dialog) == ["Cost 0, distance 0 km", "✓ Breaks no rule."]
    press("Return")
    trip = document.plan.trucks[1].trips[0]
    assert (trip.depart, trip.pinned) == (555, True)
    assert document.undo_stack.undoText() == "Set the departure of T2, trip 1"
    choose(context_menu(on_trip(views.trips.list, "BP", "T2")), "Locked")
    trip = document.plan.trucks[1].trips[0]
    assert (trip.depart, trip.pinned) == (555, False)


def test_a_frozen_trips_departure_is_refused_in_plain_words(views, document):
    choose(context_menu(on_trip(views.trips.list, "BP", "T2")), "Already loaded or gone")
    before = document.plan
    dialog = _dialog(on_trip(views.trips.list, "BP", "T2"), "Set departure…")
    press("Up", "Return")
    assert "loaded or gone" in _verdict(dialog)[0] and dialog.isVisible() and document.plan is before
    press("Esc")


def test_a_trip_is_loaded_at_another_depot_and_the_note_says_what_that_breaks(qtbot, views, document):
    problem = square_day(kind={"loads_at": ("D", "E")}, supply=(Supply("E", "P"),))
    problem = replace(problem, depots=(*problem.depots, Depot("E", (0.0, -5.0))))
    document.load(problem, plan_of(problem, T1="AQ"))
    _choose_below(qtbot, context_menu(on_trip(views.trips.list, "AQ", "T1")), "Load this trip at", "E")
    assert document.plan.trucks[0].trips[0].depot == "E"
    assert move_note(views)[:2] == ["Change the depot of T1, trip 1", "Cost +10, distance +10 km"]
    assert "E has no Q" in move_note(views)[2]


def test_a_quantity_with_a_range_is_changed_by_hand(views, document):
    problem = square_day(at_b={"details": {"P": OrderDetails(2, 9)}})
    document.load(problem, plan_of(problem, T1="BP"))
    _dialog(on_orders(views.trips.list, "BP", "T1"), "Change quantity…")
    type_text("7")
    press("Return")
    assert [drop.quantity for drop in document.plan.trucks[0].trips[0].drops] == [7]


@pytest.mark.parametrize(("button", "updates"), [("only_button", 0), ("update_button", 1)])
def test_a_truck_is_taken_out_of_service_for_today_in_one_step(qtbot, views, document, button, updates):
    problem = square_day(kind={"available": 2})
    document.load(problem, plan_of(problem, T1="AP AQ CP", T2="BP"))
    wanted = []
    views.road.update_wanted.connect(wanted.append)
    click_widget(
        getattr(_dialog(on_truck(views.timeline, "T1"), "Truck will not start, or has broken down…"), button)
    )
    assert (spelled(document.plan), len(views.editor.model.waiting), len(wanted)) == (
        {"T2": "BP"},
        3,
        updates,
    )
    assert document.problem == problem and document.editable and document.undo_stack.count() == 1
    assert views.tray.rows[0].text == "T1 is out of service." and len(document.seen.plan.trucks) == 2
    _choose_below(qtbot, context_menu(on_truck(views.timeline, "T2")), "Put back in service", "T1")
    assert not document.plan.withdrawn


def test_a_breakdown_keeps_what_was_delivered_and_shows_the_fuel_still_aboard(views, document):
    dialog = _dialog(on_truck(views.timeline, "T1"), "Truck will not start, or has broken down…")
    dialog.broke_down.click()
    type_text("0545")
    click_widget(dialog.only_button)
    settle()
    assert spelled(document.plan) == {"T1": "AP", "T2": "BP"} and document.report.valid
    assert document.problem.settings.not_before == 345 and document.editable
    (remark,) = (row.text for row in views.trips.list.rows if isinstance(row, RemarkRow))
    assert remark == "Still aboard: P 4."


def test_a_tiny_drop_that_costs_a_whole_trip_is_remarked_below_that_trip_or_on_its_stop(views, document):
    problem, trips = square_day(compartments=(100,)), views.trips.list
    document.load(problem, plan_of(problem, T1="AP BP | CP"))
    rows = [row for row in trips.rows if row.selectables() or isinstance(row, RemarkRow)]
    assert [isinstance(row, RemarkRow) for row in rows].count(True) == 1 and "whole trip" in rows[-1].text
    trips.set_compact(True)
    _, second = trips.rows
    assert rows[-1].text in second.tip_at(second.selectables()[-1][1].center())
