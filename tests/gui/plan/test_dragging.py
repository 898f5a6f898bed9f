from dataclasses import replace

import pytest
from PySide6.QtCore import QPoint

from core.editing import freeze
from core.model import Product, Station
from core.tables import tables_from
from tests.editing.days import pick, plan_by_hand, plan_of, random_day, spelled, square_day
from tests.gui.driving import press, settle
from tests.gui.plan.pointing import (
    carry,
    drag,
    middle_of,
    move_note,
    on_map,
    on_orders,
    on_trip,
    on_truck,
)
from vrpus_gui.plan.trips.notes import FaultRow
from vrpus_gui.plan.trips.rows import TripRow


def test_the_cost_is_shown_before_the_drop_and_the_move_can_be_undone(views, document):
    trips, before = views.trips.list, document.plan
    let_go = carry(on_orders(trips, "BP", "T2"), on_orders(trips, "CP", "T1", down=0.2))
    assert move_note(views) == [
        "P for B",
        "→ T1, trip 1",
        "Cost −122.4, distance −22.4 km",
        "✓ Breaks no rule.",
    ]
    assert document.plan is before
    let_go()
    assert spelled(document.plan) == {"T1": "AP BP CP"}
    assert (views.editor.pick, views.move_note.isVisible()) == (pick("BP", "T1"), False)
    assert document.undo_stack.undoText() == "Move P for B"
    document.undo_stack.undo()
    assert (document.plan, views.editor.pick, document.selection.truck) == (before, pick("BP", "T2"), "T2")


@pytest.mark.parametrize(
    ("start", "end", "expected"),
    [
        ("stop", lambda d: on_orders(d.trips.list, "CP", "T1", down=0.8), {"T1": "AP CP BP"}),
        ("stop", lambda d: on_truck(d.trips.list, "T1"), {"T1": "AP BP CP"}),
        ("stop", lambda d: on_trip(d.trips.list, "AP CP", "T1"), {"T1": "AP BP CP"}),
        ("stop", lambda d: middle_of(d.trips.new_truck), {"T1": "AP CP", "T 1": "BP"}),
        ("stop", lambda d: middle_of(d.tray.viewport()), {"T1": "AP CP"}),
        ("stop", lambda d: on_map(d, 0, 5), {"T1": "BP AP CP"}),
        ("stop", lambda d: on_map(d, 10, 0), {"T1": "AP BP CP"}),
        ("bar", lambda d: on_truck(d.timeline, "T1"), {"T1": "AP BP CP"}),
        ("bar", lambda d: on_orders(d.timeline, "CP", "T1", across=0.9), {"T1": "AP CP BP"}),
        ("dot", lambda d: on_map(d, 5, 0), {"T1": "AP CP BP"}),
        ("tray", lambda d: on_orders(d.trips.list, "BP", "T2", down=0.2), {"T1": "AP CP", "T2": "AQ BP"}),
        ("trip", lambda d: on_truck(d.timeline, "T2"), {"T2": "CP BP AP"}),
    ],
)
def test_orders_are_dragged_from_any_view_to_any_other(views, document, start, end, expected):
    starts = {
        "stop": on_orders(views.trips.list, "BP", "T2"),
        "bar": on_orders(views.timeline, "BP", "T2"),
        "dot": on_map(views, 10, 10),
        "tray": on_orders(views.tray, "AQ"),
        "trip": on_trip(views.trips.list, "AP CP", "T1"),
    }
    drag(starts[start], end(views))
    mirrored = {name: " ".join(reversed(text.split())) for name, text in expected.items()}
    assert spelled(document.plan) in ((expected, mirrored) if start == "trip" else (expected,))
    assert document.report.valid


def test_a_drop_past_a_trucks_day_or_below_its_trips_makes_a_new_trip(views, document):
    timeline = views.timeline
    viewport, point = on_truck(timeline, "T2")
    drag(on_orders(views.tray, "AQ"), (viewport, QPoint(viewport.width() - 3, point.y())))
    assert spelled(document.plan)["T2"] == "BP | AQ"
    viewport, point = on_truck(views.trips.list, "T2")
    drag(on_orders(views.trips.list, "AP", "T1"), (viewport, point - QPoint(0, views.trips.list.line + 8)))
    assert spelled(document.plan)["T1"] == "CP | AP"


def test_one_order_of_a_stop_is_taken_by_its_tag_or_its_compartment(views, document):
    document.set_plan(plan_of(document.problem, T1="AP AQ CP", T2="BP"), "")
    trips = views.trips.list
    drag(on_orders(trips, "AQ", "T1"), middle_of(views.tray.viewport()))
    assert spelled(document.plan)["T1"] == "AP CP"
    slot = next(row for row in trips.rows if isinstance(row, TripRow)).tanker.slots[1]
    top = trips.rows[0].height
    drag(
        (trips.viewport(), slot.rect.translated(0, top).center().toPoint()), middle_of(views.tray.viewport())
    )
    assert spelled(document.plan)["T1"] == "AP"
    assert views.tray_count == 2


def test_a_move_that_breaks_a_rule_warns_first_and_is_then_marked_in_plain_words(views, document):
    problem = square_day(products=(Product("P", max_transit_min=25), Product("Q")))
    document.load(problem, plan_of(problem, T1="AP BP", T2="CP"))
    trips, fault = views.trips.list, "P arrives at C 5 min over its transit limit."
    assert not views.filter_bar.only_broken.isVisible()
    let_go = carry(on_orders(trips, "CP", "T2"), on_orders(trips, "BP", "T1", down=0.8))
    assert move_note(views)[-1] == f"✗ {fault}"
    let_go()
    assert [row.text for row in trips.rows if isinstance(row, FaultRow)] == [fault]
    assert views.map.canvas.map_scene.broken == {"C"}
    assert views.filter_bar.only_broken.isVisible()
    for view in (trips, views.timeline, views.map.canvas):
        image = view.viewport().grab().toImage()
        pixels = {
            image.pixelColor(x, y).name() for x in range(image.width()) for y in range(0, image.height(), 3)
        }
        assert trips.colours.error in pixels


def test_escape_and_a_drop_on_nothing_change_nothing(views, document):
    trips = views.trips.list
    let_go = carry(on_orders(trips, "BP", "T2"), on_truck(trips, "T1"))
    press("Esc")
    let_go()
    drag(on_orders(trips, "BP", "T2"), middle_of(views.filter_bar.find_box))
    drag(on_orders(trips, "AP", "T1", down=0.2), on_orders(trips, "CP", "T1", down=0.2))
    assert document.undo_stack.count() == 0


def test_a_frozen_trip_says_why_it_takes_no_drop(views, document):
    document.set_plan(freeze(document.plan, "T1", 0), "")
    drag(on_orders(views.tray, "AQ"), on_trip(views.trips.list, "AP CP", "T1"))
    assert move_note(views)[-1] == "Trip 1 of T1 is already loaded or gone."
    assert document.undo_stack.count() == 1


def test_a_plan_that_is_out_of_date_or_being_searched_says_why_it_cannot_be_changed(views, document):
    before = document.plan
    document.set_busy(True)
    drag(on_orders(views.tray, "AQ"), on_truck(views.trips.list, "T1"))
    assert "Stop the search" in move_note(views)[-1]
    document.set_busy(False)
    document.set_today(tables_from(replace(document.problem, stations=document.problem.stations[:1])), "")
    drag(on_orders(views.tray, "AQ"), on_truck(views.trips.list, "T1"))
    assert "Update the plan" in move_note(views)[-1]
    assert document.plan is before
    assert views.map.canvas.notes == ["Out of date"]


def test_a_name_that_looks_like_html_stays_text(views, document):
    problem = square_day()
    problem = replace(problem, stations=(Station("A", (0.0, 10.0), {"P": 4}, name="<b>x</b> {y}"),))
    document.load(problem, plan_of(problem))
    let_go = carry(on_orders(views.tray, "AP"), middle_of(views.trips.new_truck))
    assert move_note(views)[0] == "P for A <b>x</b> {y}"
    let_go()


def test_the_list_scrolls_while_a_drag_rests_at_its_edge(qtbot, views, document):
    problem = random_day(0, 14)
    document.load(problem, plan_by_hand(problem))
    settle()
    trips = views.trips.list
    start = (trips.viewport(), QPoint(200, round(trips.rows[0].height) + 8))
    let_go = carry(start, (trips.viewport(), QPoint(200, trips.viewport().height() - 2)))
    qtbot.waitUntil(lambda: trips.verticalScrollBar().value() > 50)
    press("Esc")
    let_go()
