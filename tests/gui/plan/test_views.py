from dataclasses import replace

import pytest
from PySide6.QtCore import QPoint, QPointF, QRectF, Qt
from PySide6.QtGui import QWheelEvent
from PySide6.QtWidgets import QApplication

from core.editing import NewTruck, move, set_departure
from core.model import Compartment, Station
from tests.builders import triangle, truck_type
from tests.editing.days import pick, plan_by_hand, plan_of, random_day, square_day
from tests.gui.driving import settle
from tests.gui.plan.pointing import click, on_map, on_orders, on_trip
from vrpus_gui.plan.timeline.bars import Activity
from vrpus_gui.plan.tray import ConcernRow
from vrpus_gui.state.document import CheckedPlan
from vrpus_gui.style import theme
from vrpus_gui.style.tanker_view import Tanker, TankerView


def _widgets(views):
    return views.trips.list, views.timeline, views.map.canvas


def _pictures(views):
    return [view.viewport().grab().toImage() for view in _widgets(views)]


@pytest.mark.parametrize(
    ("place", "selected"),
    [
        (lambda d: on_orders(d.trips.list, "CP", "T1"), ("T1", 1, "C")),
        (lambda d: on_trip(d.timeline, "BP", "T2"), ("T2", 1, None)),
        (lambda d: on_orders(d.tray, "AQ"), (None, None, "A")),
        (lambda d: on_map(d, 10, 10), ("T2", 1, "B")),
        (lambda d: on_map(d, 0, 5), ("T1", None, None)),
    ],
)
def test_a_choice_in_one_view_shows_in_all(views, document, place, selected):
    before = _pictures(views)
    click(place(views))
    assert (document.selection.truck, document.selection.trip, document.selection.station) == selected
    assert all(now != then for now, then in zip(_pictures(views), before, strict=True))
    click(on_map(views, 5, 10))
    assert _pictures(views)[:2] == before[:2]


def test_a_station_chosen_elsewhere_is_scrolled_into_sight(views, document):
    problem = random_day(0, 14)
    document.load(problem, plan_by_hand(problem))
    last = document.plan.trucks[-1]
    document.selection.select(truck=last.name, station=last.trips[-1].drops[-1].station)
    trips = views.trips.list
    assert trips.verticalScrollBar().value() > 0
    selectables = [
        item for row in trips.rows for item, _ in row.selectables() if item.pick == views.editor.pick
    ]
    assert QRectF(trips.viewport().rect()).contains(trips.locate(selectables[-1]))


def test_the_timeline_shows_loading_driving_waiting_and_unloading_to_scale(views, document):
    problem = square_day(at_b={"opens": 400, "closes": 480, "service_min": 15})
    problem = replace(problem, stations=(replace(problem.stations[0], closes=350), *problem.stations[1:]))
    document.load(problem, set_departure(problem, plan_of(problem, T1="AP BP"), "T1", 0, 340).plan)
    bars = views.timeline.rows[0].bars
    assert [(bar.activity.title(), *map(round, bar.span)) for bar in bars] == [
        ("Loading", 310, 340),
        ("Driving", 340, 350),
        ("Unloading", 350, 350),
        ("Driving", 350, 360),
        ("Waiting", 360, 400),
        ("Unloading", 400, 415),
        ("Driving", 415, 429),
    ]
    waiting = next(bar for bar in bars if bar.activity is Activity.WAITING)
    assert waiting.rect.width() / bars[0].rect.width() == pytest.approx(40 / 30)
    assert "Receives 6:40–8:00" in views.timeline.rows[0].tip_at(bars[5].rect.center())


def test_the_timeline_zooms_about_the_mouse(views):
    timeline, (viewport, point) = views.timeline, on_orders(views.timeline, "CP", "T1", across=0)
    scale, keys = timeline.axis.scale, Qt.KeyboardModifier.ControlModifier
    turn = (QPoint(), QPoint(0, 240), Qt.MouseButton.NoButton, keys, Qt.ScrollPhase.NoScrollPhase, False)
    QApplication.sendEvent(viewport, QWheelEvent(QPointF(point), QPointF(viewport.mapToGlobal(point)), *turn))
    settle()
    assert timeline.axis.scale == pytest.approx(scale * 1.25**2)
    assert on_orders(timeline, "CP", "T1", across=0)[1].x() == pytest.approx(point.x(), abs=2)


def test_a_split_order_says_so_on_the_truck_and_in_the_tray(views, document):
    problem = triangle({"P": 15}, {}, truck_type(10))
    document.load(problem, move(problem, plan_of(problem), pick("AP"), NewTruck()).plan)
    assert views.editor.model.station_lines("A")[1:] == [
        "P (part 1 of 2)  10  →  T 1, trip 1",
        "P (part 2 of 2)  5  →  Unserved",
    ]


def _no_road(problem):
    return replace(problem, stations=(*problem.stations[:2], Station("C", None, {"P": 4})))


@pytest.mark.parametrize(
    ("spoil", "fault"),
    [
        (_no_road, "No distance is known from Ash Lane to C."),
        (lambda p: replace(p, stations=p.stations[:2]), "There is no station C."),
        (lambda p: replace(p, products=p.products[1:]), "There is no product P."),
        (lambda p: replace(p, truck_types=(truck_type(9, name="U"),)), "There is no truck type T."),
        (lambda p: replace(p, truck_types=(truck_type(9),)), "The truck has no compartment 2."),
    ],
)
def test_a_plan_that_does_not_fit_its_input_is_shown_with_the_reason(views, document, spoil, fault):
    document.load(spoil(document.problem), document.plan)
    for view in (views.trips.list, views.timeline):
        for row in view.rows:
            for item, rect in row.selectables():
                view.choose(item)
                row.tip_at(rect.center())
                settle()
    assert any(fault in row.text for row in views.tray.rows if isinstance(row, ConcernRow))


def test_the_views_empty_when_the_plan_or_the_day_goes(views, document):
    click(on_orders(views.trips.list, "CP", "T1"))
    document.set_plan(plan_of(document.problem), "")
    settle()
    assert (views.trips.list.rows, len(views.tray.rows), views.editor.pick) == ([], 4, pick("CP"))
    document.close()
    settle()
    assert (views.tray.rows, views.editor.pick, views.map.canvas.map_scene) == ([], None, None)


def test_during_a_search_the_map_follows_at_once_the_lists_later_and_hidden_views_not_at_all(
    qtbot, views, document, monkeypatch
):
    built = []
    monkeypatch.setattr(views.timeline, "build", lambda model: built.append(model) or [])
    views.timeline.hide()
    document.set_busy(True)
    document.set_live(CheckedPlan.of(document.problem, plan_of(document.problem, T9="AP BP CP")))
    settle()
    assert list(views.map.canvas.map_scene.colours) == ["T9"]
    qtbot.waitUntil(lambda: views.trips.list.rows[0].truck.name == "T9")
    assert not built


def test_a_tanker_gives_each_drop_its_share_of_its_compartment():
    problem = square_day(compartments=(9, 3))
    trip = plan_of(problem, T1="BP CP AQ").trucks[0].trips[0]
    tanker = Tanker(QRectF(0, 0, 400, 60), problem.truck_types[0].compartments, trip)
    first, second = tanker.cells
    assert first.width() > second.width() and first.right() == second.left()
    assert [(slot.drop.station, slot.stop) for slot in tanker.slots] == [("B", 0), ("C", 1), ("A", 2)]
    assert tanker.slot_at(first.center() + QPointF(5, 0)).drop.station == "C"


def test_the_empty_tanker_tints_a_reserved_compartment(qtbot):
    view = TankerView()
    qtbot.addWidget(view)
    view.resize(view.sizeHint())
    view.show_empty([Compartment(5), Compartment(5, "Q")], ["P", "Q"])
    image = view.grab().toImage()
    open_one, reserved = (image.pixelColor(x, 10) for x in (100, 300))
    assert open_one.name() == theme.LIGHT.base
    assert reserved.hue() == pytest.approx(theme.LIGHT.product(1).hue(), abs=3)


def test_a_problem_names_its_station_and_leads_to_it(views, document):
    document.set_plan(plan_of(document.problem, T1="AP CP", T2="BP AQ"), "")
    (row,) = views.tray.rows
    assert row.text.startswith("Ash Lane gets 2 calls")
    assert views.tray.heading.text() == "Problems · Notes: 1"
    click((views.tray.viewport(), QPoint(40, 5)))
    assert document.selection.station == "A" and views.editor.trucks == {"T1", "T2"}
