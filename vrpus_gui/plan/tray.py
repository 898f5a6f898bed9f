"""The unserved orders, station by station, with their reasons."""

from collections import defaultdict
from collections.abc import Sequence

from PySide6.QtCore import QPoint, QPointF, QRect, QRectF, QSize
from PySide6.QtGui import QColor, QPainter, QResizeEvent
from PySide6.QtWidgets import QWidget

from core.editing import Pick, Target, ToTray
from core.model import Unserved
from core.presentation.formatting import place_label
from vrpus_gui.plan.chips import Chips
from vrpus_gui.plan.editing import Drag
from vrpus_gui.plan.row_view import PaintedRow, RowView, Selectable
from vrpus_gui.plan.view_model import PlanViewModel
from vrpus_gui.services.i18n import say
from vrpus_gui.style import labels, painting

_MARGIN = 8


class Tray(RowView):
    def __init__(self, drag: Drag, parent: QWidget | None = None) -> None:
        super().__init__(drag, parent)
        self.setAccessibleName(self.tr("Unserved orders"))
        self.heading = labels.plain_label(self.tr("Unserved orders"), self)
        self.heading.setFont(painting.font_like(self.font(), bold=True))
        self.heading.setStyleSheet(
            f"background: {self.colours.window}; border-top: 1px solid {self.colours.line}; padding-left: 4px"
        )
        self.setViewportMargins(0, self.line + 4, 0, 0)

    def sizeHint(self) -> QSize:
        return QSize(520, 110)

    def minimumSizeHint(self) -> QSize:
        return QSize(200, self.line * 3 + 4)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self.heading.setGeometry(0, 0, self.viewport().width(), self.line + 4)

    def empty_text(self) -> str:
        if self.editor.model is None:
            return self.tr("Orders that find no truck are listed here.")
        return self.tr("Every order is served. Drop one here to take it off its truck.")

    def build(self, model: PlanViewModel) -> list[PaintedRow]:
        """The most urgent first."""
        stations: dict[str, list[Unserved]] = defaultdict(list)
        for entry in sorted(model.waiting, key=lambda entry: model.problem.station[entry.station].priority):
            stations[entry.station].append(entry)
        told: set[str] = set()
        return [StationRow(self, model, entries, told) for entries in stations.values()]

    def priority_name(self, priority: int) -> str:
        return {1: self.tr("Urgent"), 3: self.tr("If there is room")}.get(priority, "")

    def target_at(self, point: QPoint) -> Target:
        return ToTray()

    def paint_over(self, painter: QPainter) -> None:
        if self.drag.target == ToTray() and self.drag.pick and self.drag.pick.truck is not None:
            colour, area = self.drop_colour(), QRectF(self.viewport().rect())
            painting.box(
                painter, area.adjusted(2, 2, -2, -2), painting.faded(colour, 0.12), painting.pen(colour, 2)
            )


class StationRow(PaintedRow):
    def __init__(self, view: Tray, model: PlanViewModel, entries: Sequence[Unserved], told: set[str]) -> None:
        """A kind of reason is written out once. If it is among those `told`, it is cut to a line."""
        self._view, self._model, self._station = view, model, entries[0].station
        quantities = {entry.order: entry.quantity for entry in entries}
        self._chips = Chips(view, model, Pick(tuple(quantities)), quantities, _MARGIN)
        reasons = {entry.product: say(entry.reason) for entry in entries}
        alike = len(set(reasons.values())) == 1
        self.reasons = list(
            dict.fromkeys(r if alike else f"{product}: {r}" for product, r in reasons.items())
        )
        self._lines: list[tuple[str, QRect, bool]] = []
        top = self._chips.height
        for entry, reason in zip(entries, self.reasons, strict=False):
            rect = QRect(_MARGIN, top, max(view.span - 2 * _MARGIN, 40), view.line)
            if in_full := entry.reason.template not in told:
                rect.setHeight(view.fontMetrics().boundingRect(rect, painting.WRAPPED, reason).height())
                told.add(entry.reason.template)
            self._lines.append((reason, rect, in_full))
            top += rect.height()
        self.height = top + 5

    def selectables(self) -> Sequence[tuple[Selectable, QRectF]]:
        return self._chips.selectables()

    def selectable_at(self, point: QPointF) -> Selectable:
        return super().selectable_at(point) or Selectable(None, self._chips.pick)

    def tip_at(self, point: QPointF) -> Sequence[str]:
        return *self._model.station_lines(self._station), *self.reasons

    def paint(self, painter: QPainter) -> None:
        view, colours, problem = self._view, self._view.colours, self._model.problem
        if marked := self._chips.marked():
            painter.fillRect(QRectF(0, 0, view.span, self.height), QColor(colours.selected))
        painter.fillRect(QRectF(0, self.height - 1, view.span, 1), QColor(colours.line))
        self._chips.paint(painter, marked)
        painter.setPen(QColor(colours.muted))
        for reason, rect, in_full in self._lines:
            if in_full:
                painter.drawText(rect, painting.WRAPPED, reason)
            else:
                painting.write(painter, QRectF(rect), reason, colours.muted)
        room, priority = QRectF(self._chips.name_rect), problem.station[self._station].priority
        colour = colours.warning if priority == 1 else colours.muted
        room.setRight(
            room.right()
            - painting.write(painter, room, view.priority_name(priority), colour, painting.RIGHT)
            - 6
        )
        painter.setFont(painting.font_like(painter.font(), bold=True))
        painting.write(painter, room, place_label(problem, self._station), colours.text)
