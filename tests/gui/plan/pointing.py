"""Finds things in the views, and moves the mouse between them. A place is a widget and a point in it."""

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QContextMenuEvent, QTextDocumentFragment
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from tests.editing.days import pick
from tests.gui.driving import settle
from vrpus_gui.plan.row_view import Selectable

LEFT = Qt.MouseButton.LeftButton


def on(view, item, across=0.5, down=0.5):
    rect = view.locate(item)
    point = rect.topLeft() + QPointF(rect.width() * across, rect.height() * down)
    assert view.viewport().rect().contains(point.toPoint())
    return view.viewport(), point.toPoint()


def on_orders(view, orders, truck=None, trip=0, **where):
    return on(view, Selectable(truck, pick(orders, truck, trip)), **where)


def on_trip(view, orders, truck, trip=0):
    return on(view, Selectable(truck, pick(orders, truck, trip), is_trip=True))


def on_truck(view, truck):
    return on(view, Selectable(truck))


def on_map(views, x, y):
    return views.map.canvas.viewport(), QPointF(*views.map.canvas.frame.to_screen((x, y))).toPoint()


def middle_of(widget):
    return widget, widget.rect().center()


def click(place, button=LEFT):
    QTest.mouseClick(place[0], button, pos=place[1])
    settle()


def carry(start, end):
    """Presses and moves, and returns a function that lets go."""
    point = start[0].mapFromGlobal(end[0].mapToGlobal(end[1]))
    QTest.mousePress(start[0], LEFT, pos=start[1])
    for step in ((start[1] + point) / 2, point):
        QTest.mouseMove(start[0], step)
        settle()

    def let_go():
        QTest.mouseRelease(start[0], LEFT, pos=point)
        settle()

    return let_go


def drag(start, end):
    carry(start, end)()


def context_menu(place):
    click(place, Qt.MouseButton.RightButton)
    event = QContextMenuEvent(QContextMenuEvent.Reason.Mouse, place[1], place[0].mapToGlobal(place[1]))
    QApplication.sendEvent(place[0], event)
    settle()
    return QApplication.activePopupWidget()


def choose(menu, title):
    action = next(action for action in menu.actions() if action.text() == title)
    click((menu, menu.actionGeometry(action).center()))


def move_note(views):
    assert views.move_note.isVisible()
    return QTextDocumentFragment.fromHtml(views.move_note.text()).toPlainText().splitlines()
