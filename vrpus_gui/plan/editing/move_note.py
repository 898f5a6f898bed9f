"""The note that says what a move costs and which rules it breaks."""

import html
import math
from collections.abc import Mapping

from PySide6.QtCore import QCoreApplication, QPoint, QRect, QSize, Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QLabel, QWidget

from core.editing import Outcome, pick_trip
from core.presentation.formatting import clock, number
from core.presentation.names import located_by_name, with_names
from vrpus_gui.plan.editing.controller import Attempt
from vrpus_gui.plan.view_model import location_name
from vrpus_gui.services.i18n import say
from vrpus_gui.services.timers import single_shot
from vrpus_gui.style import theme

_MOST_FAULTS = 4
_LINGER_MS = 4000
_WIDEST = 420
_GAP = 12


def signed(value: float) -> str:
    if not math.isfinite(value) or round(value, 1) == 0:
        return number(value, 1)
    return ("+" if value > 0 else "−") + number(abs(value), 1)


class MoveNote(QLabel):
    def __init__(self, parent: QWidget | None) -> None:
        super().__init__(parent, Qt.WindowType.ToolTip | Qt.WindowType.WindowTransparentForInput)
        self.setObjectName("move_note")
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.setAttribute(Qt.WidgetAttribute.WA_ShowWithoutActivating)
        self.setTextFormat(Qt.TextFormat.RichText)
        self._edge = ""
        self._timer = single_shot(self, _LINGER_MS, self.hide)

    def tell(
        self, title: str, attempt: Attempt | None, names: Mapping[str, str], *, moved: bool = True
    ) -> None:
        """`moved` says that orders change their place, which the note then names."""
        colours = theme.current()
        lines, edge = [_line(title, colours.text, bold=True)], colours.line
        if attempt is None:
            lines.append(
                _line(
                    self.tr("Drop it on a trip, a truck or the list of problems. Esc cancels."), colours.muted
                )
            )
        else:
            lines += [self._place(attempt)] if moved and isinstance(attempt, Outcome) else []
            lines.append(verdict(attempt, names))
            edge = (
                colours.warning
                if isinstance(attempt, str)
                else colours.error
                if attempt.broken
                else colours.good
            )
        if edge != self._edge:
            self._edge = edge
            self.setStyleSheet(f"background: {colours.base}; border: 2px solid {edge}; padding: 5px")
        self.setText("<br>".join(lines))
        self.setWordWrap(False)
        width = min(self.sizeHint().width(), _WIDEST)
        self.setWordWrap(width == _WIDEST)
        self.resize(width, self.heightForWidth(width) if self.wordWrap() else self.sizeHint().height())

    def _place(self, outcome: Outcome) -> str:
        placed, place = outcome.placed, location_name(outcome.placed)
        truck = next((truck for truck in outcome.plan.trucks if truck.name == placed.truck), None)
        if truck and set(pick_trip(truck, placed.trip_index).orders) == set(placed.orders):
            place = self.tr("{place} (a trip of its own)").format(place=place)
        return _line(f"→ {place}", theme.current().text)

    def show_beside(self, point: QPoint, view: QWidget | None, *, briefly: bool = False) -> None:
        """As near to `point` as it can be without covering `view`, where the move lands."""
        room = (QGuiApplication.screenAt(point) or self.screen()).availableGeometry()
        if view and (panel := view.parentWidget()) and panel.focusProxy() is view:
            view = panel  # The panel has a bar, which may take drops too.
        area = QRect(point, point) if view is None else QRect(view.mapToGlobal(QPoint()), view.size())
        self.move(_place_outside(area, self.size(), point, room))
        self.show()
        if briefly:
            self._timer.start()
        else:
            self._timer.stop()


def verdict(attempt: Attempt, names: Mapping[str, str]) -> str:
    """What a change costs and which rules it breaks, or why it is refused, as rich text."""
    colours = theme.current()
    if isinstance(attempt, str):
        return _line(attempt, colours.warning)
    change = QCoreApplication.translate("MoveNote", "Cost {cost}, distance {km} km")
    lines = [
        _line(
            change.format(cost=signed(attempt.cost_change), km=signed(attempt.km_change)),
            colours.text,
            bold=True,
        )
    ]
    for order, quantity in attempt.shrunk:
        shrunk = QCoreApplication.translate(
            "MoveNote", "{product} for {station} goes down to {quantity} to fit."
        )
        text = shrunk.format(quantity=number(quantity), product=order.product, station=names[order.station])
        lines.append(_line(text, colours.warning))
    for trip, depart in attempt.retimed:
        moved = QCoreApplication.translate("MoveNote", "Trip {trip} then leaves at {time}.")
        lines.append(_line(moved.format(trip=trip, time=clock(depart)), colours.warning))
    here = ((attempt.placed.truck, None), (attempt.placed.truck, attempt.placed.trip_index + 1))
    faults = [
        say(with_names(f.text, names) if (f.truck, f.trip_number) in here else located_by_name(f, names))
        for f in attempt.chief_faults
    ]
    if len(faults) > _MOST_FAULTS + 1:
        more = QCoreApplication.translate("MoveNote", "And {count} more.")
        faults[_MOST_FAULTS:] = [more.format(count=len(faults) - _MOST_FAULTS)]
    mends = QCoreApplication.translate("MoveNote", "Mends a broken rule.")
    fine = mends if attempt.mended else QCoreApplication.translate("MoveNote", "Breaks no rule.")
    lines += [_line(f"✗ {fault}", colours.error) for fault in faults] or [_line(f"✓ {fine}", colours.good)]
    return "<br>".join(lines)


def _place_outside(area: QRect, size: QSize, point: QPoint, room: QRect) -> QPoint:
    """Where a note of `size` goes. If `area` leaves no room, in the corner farthest from `point`."""
    left, top = room.left(), room.top()
    right, bottom = room.right() - size.width() + 1, room.bottom() - size.height() + 1
    x = max(left, min(point.x() - size.width() // 2, right))
    y = max(top, min(point.y() - size.height() // 2, bottom))
    sides = (
        QPoint(area.right() + _GAP, y),
        QPoint(area.left() - _GAP - size.width(), y),
        QPoint(x, area.top() - _GAP - size.height()),
        QPoint(x, area.bottom() + _GAP),
    )

    def distance(corner: QPoint) -> int:
        return (QRect(corner, size).center() - point).manhattanLength()

    if fitting := [corner for corner in sides if room.contains(QRect(corner, size))]:
        return min(fitting, key=distance)
    return max((QPoint(x, y) for x in (left, right) for y in (top, bottom)), key=distance)


def _line(text: str, colour: str, *, bold: bool = False) -> str:
    return f'<span style="color: {colour}; font-weight: {700 if bold else 400}">{html.escape(text)}</span>'
