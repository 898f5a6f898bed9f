import itertools
import math
from dataclasses import replace

import numpy as np
import pytest
from PySide6.QtCore import QEvent, QPoint, QPointF, Qt
from PySide6.QtGui import QColor, QHelpEvent, QTextDocumentFragment, QWheelEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QToolTip

from core.model import MAX_PRODUCTS, Depot, Matrix, Station
from core.model.distances import km_table, leg_km
from tests.editing.days import plan_of, random_day, square_day
from tests.gui.driving import press, settle
from tests.gui.plan.pointing import LEFT, click, on_map
from vrpus_gui.map.marks import leg_pen


def _pixels_between(canvas, a, b):
    points = canvas.map_scene.base_map.layout.points
    return math.dist(canvas.frame.to_screen(points[a]), canvas.frame.to_screen(points[b]))


def _tip():
    return " ".join(QTextDocumentFragment.fromHtml(QToolTip.text()).toPlainText().split())


def _geographic():
    corners = {"A": (10.0, 60.1), "B": (10.2, 60.1), "C": (10.2, 60.0)}
    stations = tuple(Station(name, at, {"P": 1}) for name, at in corners.items())
    return replace(square_day(), geographic=True, stations=stations, depots=(Depot("D", (10.0, 60.0)),))


class _Roads:
    main_roads = np.array([[10.0, 60.05], [10.2, 60.05], [np.nan, np.nan]])

    def leg(self, origin, target):
        bend = np.array([[10.0, 60.0], [9.9, 60.05], [10.0, 60.1]])
        return bend if (origin, target) == ("D", "A") else None


@pytest.mark.parametrize("size", [(790, 720), (1400, 500)])
def test_both_axes_have_one_scale_and_everything_is_in_sight(views, document, size):
    problem = _geographic()
    document.load(problem)
    views.map.window().resize(*size)
    settle()
    canvas = views.map.canvas
    east, north = (_pixels_between(canvas, "D", place) / leg_km(problem, "D", place) for place in "CA")
    assert east == pytest.approx(north, rel=0.01)
    assert {text for text, _ in canvas.labels} == set("ABCD")


def test_legs_know_their_truck_direction_and_product(views, document):
    document.set_plan(plan_of(document.problem, T1="AP AQ CP"), "")
    settle()
    legs = views.map.canvas.map_scene.legs
    assert [(leg.origin, leg.target, leg.products) for leg in legs] == [
        ("D", "A", ("P", "Q")),
        ("A", "C", ("P",)),
        ("C", "D", ()),
    ]
    assert legs[0].shape.heading == pytest.approx((0, 1))
    assert views.map.legend.key.texts == ["Depot", "Station", "P", "Q", "Empty run", "Unserved"]


def test_every_product_has_dashes_of_its_own():
    patterns = {tuple(leg_pen(QColor(), 2, product).dashPattern()) for product in range(MAX_PRODUCTS)}
    assert len(patterns) == MAX_PRODUCTS


def test_the_wheel_zooms_about_the_mouse_a_drag_pans_and_home_shows_all(views):
    canvas, (viewport, point) = views.map.canvas, on_map(views, 10, 10)
    whole = canvas.frame
    turn = (QPoint(), QPoint(0, 240), Qt.MouseButton.NoButton, Qt.KeyboardModifier.NoModifier)
    places = (QPointF(point), QPointF(viewport.mapToGlobal(point)))
    QApplication.sendEvent(viewport, QWheelEvent(*places, *turn, Qt.ScrollPhase.NoScrollPhase, False))
    assert canvas.frame.scale > whole.scale * 1.2
    assert (on_map(views, 10, 10)[1] - point).manhattanLength() <= 2
    start = point + QPoint(-90, 20)
    QTest.mousePress(viewport, LEFT, pos=start)
    for step in (1, 20, 40):
        QTest.mouseMove(viewport, start + QPoint(-step, step))
        QTest.qWait(15)
    QTest.mouseRelease(viewport, LEFT, pos=start + QPoint(-40, 40))
    assert (on_map(views, 10, 10)[1] - point - QPoint(-40, 40)).manhattanLength() <= 3
    canvas.setFocus()
    press("Home")
    assert canvas.frame.scale == pytest.approx(whole.scale)
    click((views.map.buttons[0], QPoint(5, 5)))
    assert canvas.frame.scale == pytest.approx(whole.scale * 1.5)


def test_a_new_plan_leaves_the_zoom_alone(views, document):
    views.map.canvas.zoom_in()
    frame = views.map.canvas.frame
    document.set_plan(plan_of(document.problem, T1="AP BP CP"), "")
    assert views.map.canvas.frame == frame


def test_hovering_tells_of_a_station_or_a_leg(qtbot, views):
    for where, words in (((0, 10), "A Ash Lane P 4 → T1, trip 1"), ((0, 5), "D → Ash Lane 10 km P")):
        QTest.mouseMove(*on_map(views, *where))
        qtbot.waitUntil(lambda words=words: words in _tip())
    viewport, point = on_map(views, 0, 5)
    QApplication.sendEvent(viewport, QHelpEvent(QEvent.Type.ToolTip, point, viewport.mapToGlobal(point)))
    QTest.qWait(400)
    assert QToolTip.isVisible()
    QToolTip.hideText()


def test_a_name_in_the_key_selects_its_truck(views, document):
    views.map.window().resize(1400, 500)
    settle()
    click((views.map.canvas.viewport(), views.map.canvas.truck_key["T2"].center().toPoint()))
    assert document.selection.truck == "T2"


def test_labels_never_pile_up_and_more_appear_closer_in(views, document):
    document.load(random_day(2, 300))
    canvas, shares = views.map.canvas, []
    for _ in range(2):
        settle()
        frame, points = canvas.frame, canvas.map_scene.base_map.layout.points
        assert not any(a.intersects(b) for (_, a), (_, b) in itertools.combinations(canvas.labels, 2))
        shares.append(
            len(canvas.labels) / sum(frame.rect.contains(*frame.to_screen(p)) for p in points.values())
        )
        canvas.zoom(4)
    assert 0.05 < shares[0] < 0.5 < shares[1]


def test_without_coordinates_the_map_is_a_schematic_and_says_so(views, document):
    real = square_day()
    problem = replace(
        real,
        stations=tuple(replace(station, position=None) for station in real.stations),
        depots=(Depot("D"),),
        distances=Matrix(tuple(real.place), km_table(real, list(real.place))),
    )
    document.load(problem, plan_of(problem, T1="AP BP CP"))
    settle()
    canvas = views.map.canvas
    assert canvas.notes == ["Schematic: laid out from the distances, not from coordinates."]
    assert _pixels_between(canvas, "D", "B") / _pixels_between(canvas, "D", "A") == pytest.approx(
        2**0.5, 0.01
    )


def test_routes_follow_the_roads_which_are_drawn_beneath_and_credited(views, document):
    problem, canvas = _geographic(), views.map.canvas
    document.load(problem, plan_of(problem, T1="AP"))
    assert canvas.map_scene.base_map.credit is None
    document.set_roads(_Roads())
    settle()
    base_map = canvas.map_scene.base_map
    bend, road = base_map.layout.project(np.array([[9.9, 60.05], [10.1, 60.05]]))
    assert canvas.item_at(QPointF(on_map(views, *bend)[1])).target == "A"
    image, at = canvas.viewport().grab().toImage(), on_map(views, *road)[1]
    assert {image.pixelColor(at + QPoint(0, dy)).name() for dy in (-1, 0, 1)} != {canvas.colours.base}
    assert "OpenStreetMap" in str(base_map.credit)


def test_many_routes_are_traced_a_few_at_a_time_until_all_follow_the_roads(qtbot, views, document):
    class Bends(_Roads):
        def leg(self, origin, target):
            return np.array([problem.place[origin].position, (10.1, 60.2), problem.place[target].position])

    stations = tuple(Station(chr(0x4E00 + n), (10 + n / 400, 60.1), {"P": 0.1}) for n in range(80))
    problem, canvas = replace(_geographic(), stations=stations), views.map.canvas
    document.load(problem, plan_of(problem, T1=" ".join(f"{station.id}P" for station in stations)))
    document.set_roads(Bends())
    assert {len(leg.shape.points) for leg in canvas.map_scene.legs} == {2, 3}
    qtbot.waitUntil(lambda: {len(leg.shape.points) for leg in canvas.map_scene.legs} == {3})
