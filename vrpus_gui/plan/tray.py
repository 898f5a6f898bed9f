"""The list of problems. Each line leads to its place, and the unserved orders can be dragged from it."""

from collections import Counter
from collections.abc import Sequence
from itertools import groupby

from PySide6.QtCore import QCoreApplication, QPoint, QPointF, QRect, QRectF, QSize
from PySide6.QtGui import QColor, QMouseEvent, QPainter, QResizeEvent, QShowEvent
from PySide6.QtWidgets import QWidget

from core.editing import Pick, Target, ToTray
from core.model import Unserved
from core.presentation.concerns import Concern, Severity
from core.presentation.formatting import by_reason, place_label
from core.presentation.names import located_by_name
from vrpus_gui.plan.chips import Chips
from vrpus_gui.plan.editing import Drag
from vrpus_gui.plan.row_view import PaintedRow, RowView, Selectable
from vrpus_gui.plan.view_model import PlanViewModel
from vrpus_gui.services.i18n import say
from vrpus_gui.style import labels, painting

_MARGIN = 8
_TEXT_LEFT = 26


class Tray(RowView):
    def __init__(self, drag: Drag, parent: QWidget | None = None) -> None:
        super().__init__(drag, parent)
        self.setAccessibleName(self.tr("Problems"))
        self.heading = labels.plain_label(self.tr("Problems"), self)
        self.heading.setFont(painting.font_like(self.font(), bold=True))
        self.heading.setStyleSheet(
            f"background: {self.colours.window}; border-top: 1px solid {self.colours.line}; padding-left: 4px"
        )
        self.setViewportMargins(0, self.line + 4, 0, 0)

    def refresh(self) -> None:
        super().refresh()
        if self.isVisible():
            self.heading.setText(
                self._heading(model) if (model := self.editor.model) else self.tr("Problems")
            )

    def showEvent(self, event: QShowEvent) -> None:
        self.refresh()
        super().showEvent(event)

    def _heading(self, model: PlanViewModel) -> str:
        counts = Counter(concern.severity for concern in model.concerns)
        parts = (
            (self.tr("Broken rules: {count}"), counts[Severity.BROKEN]),
            (self.tr("Unserved: {count} ({total})"), len(model.waiting)),
            (self.tr("Warnings: {count}"), counts[Severity.WARNING]),
            (self.tr("Notes: {count}"), counts[Severity.NOTE]),
        )
        total = model.amount(sum(entry.quantity for entry in model.waiting))
        heading = " · ".join(
            (self.tr("Problems"), *(text.format(count=n, total=total) for text, n in parts if n))
        )
        hidden = (
            len(model.waiting) - len(model.shown_waiting) + sum(not model.shows(c) for c in model.concerns)
        )
        text = self.tr("{heading} ({count} hidden by the filter)")
        return text.format(heading=heading, count=hidden) if hidden else heading

    def sizeHint(self) -> QSize:
        return QSize(520, 110)

    def minimumSizeHint(self) -> QSize:
        return QSize(200, self.line * 3 + 4)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self.heading.setGeometry(0, 0, self.viewport().width(), self.line + 4)

    def empty_text(self) -> str:
        if self.editor.model is None:
            return self.tr("Broken rules, unserved orders and warnings are listed here.")
        if self.editor.model.waiting or self.editor.model.concerns:
            return self.tr("The filter hides every problem.")
        return self.tr("Nothing is wrong. Drop an order here to take it off its truck.")

    def build(self, model: PlanViewModel) -> list[PaintedRow]:
        """Broken rules, then the unserved orders, then the rest."""
        told = [ConcernRow(self, model, concern) for concern in model.concerns if model.shows(concern)]
        broken = sum(row.concern.severity is Severity.BROKEN for row in told)
        return [*told[:broken], *self._unserved_rows(model), *told[broken:]]

    def mousePressEvent(self, event: QMouseEvent) -> None:
        row, _ = self.row_at(event.position())
        if isinstance(row, ConcernRow) and self.drag.pick is None:
            self._lead_to(row.concern)
        else:
            super().mousePressEvent(event)

    def _lead_to(self, concern: Concern) -> None:
        """The other views scroll to the place, while this one stays still under the mouse."""
        self._choosing = True
        self.document.selection.select(truck=concern.truck, trip=concern.trip_number, station=concern.station)
        self._choosing = False

    def _unserved_rows(self, model: PlanViewModel) -> list[PaintedRow]:
        """The most urgent first. A kind of reason is written out once, and after that cut to a line."""
        rows: list[PaintedRow] = []
        told: set[str] = set()
        for reason, entries in by_reason(model.problem, model.shown_waiting).items():
            rows.append(ReasonRow(self, model, entries, in_full=reason.template not in told))
            rows += (StationRow(self, model, list(own)) for _, own in groupby(entries, lambda e: e.station))
            told.add(reason.template)
        return rows

    def priority_name(self, priority: int) -> str:
        return {1: self.tr("Urgent"), 3: self.tr("If there is room")}.get(priority, "")

    def target_at(self, point: QPoint) -> Target:
        return ToTray()

    def paint_over(self, painter: QPainter) -> None:
        if self.drag.target == ToTray() and self.drag.pick and self.drag.pick.truck is not None:
            self.paint_drop(painter, QRectF(self.viewport().rect()).adjusted(2, 2, -2, -2), 0.12)


class ConcernRow(PaintedRow):
    def __init__(self, view: Tray, model: PlanViewModel, concern: Concern) -> None:
        self._view, self.concern = view, concern
        self.text = say(located_by_name(concern, model.names))
        self._room = view.text_room(self.text, _TEXT_LEFT, 2, _MARGIN)
        self.height = self._room.height() + 5

    def paint(self, painter: QPainter) -> None:
        view, colours, selection = self._view, self._view.colours, self._view.document.selection
        severity, _, truck, trip_number, station = self.concern
        if (truck or station) and selection.is_exactly(truck, trip_number, station):
            painter.fillRect(QRectF(0, 0, view.span, self.height), QColor(colours.selected))
        colour = (colours.error, colours.warning, colours.muted)[severity]
        if severity is not Severity.NOTE:
            mark = painting.square(_MARGIN, 2 + painter.fontMetrics().height() / 2, 12)
            painting.warning_mark(painter, mark, colour, colours.base)
        painter.setPen(QColor(colour))
        painter.drawText(self._room, painting.WRAPPED, self.text)


class ReasonRow(PaintedRow):
    """A reason, and how much it leaves unserved."""

    def __init__(
        self, view: Tray, model: PlanViewModel, entries: Sequence[Unserved], *, in_full: bool
    ) -> None:
        self._view, self._in_full, self.text, self.total = view, in_full, model.say(entries[0].reason), ""
        if 1 < len(entries) < len(model.waiting):
            words = QCoreApplication.translate("Tray", "{count} orders · {total}")
            self.total = words.format(
                count=len(entries), total=model.amount(sum(e.quantity for e in entries))
            )
        metrics = view.fontMetrics()
        width = view.span - 3 * _MARGIN - metrics.horizontalAdvance(self.total)
        self._room = QRect(_MARGIN, 2, max(width, 40), metrics.height())
        if in_full:
            self._room.setHeight(metrics.boundingRect(self._room, painting.WRAPPED, self.text).height())
        self.height = self._room.height() + 4

    def tip_at(self, point: QPointF) -> Sequence[str]:
        return (self.text,)

    def paint(self, painter: QPainter) -> None:
        view, colours = self._view, self._view.colours
        painter.fillRect(QRectF(0, 0, view.span, self.height), QColor(colours.warning_fill))
        first_line = QRectF(0, 2, view.span - _MARGIN, painter.fontMetrics().height())
        painting.write(painter, first_line, self.total, colours.warning, painting.RIGHT)
        if self._in_full:
            painter.drawText(self._room, painting.WRAPPED, self.text)
        else:
            painting.write(painter, QRectF(self._room), self.text, colours.warning)


class StationRow(PaintedRow):
    """A station's orders that share a reason."""

    def __init__(self, view: Tray, model: PlanViewModel, entries: Sequence[Unserved]) -> None:
        self._view, self._model, self._station = view, model, entries[0].station
        self._reason, quantities = entries[0].reason, {entry.order: entry.quantity for entry in entries}
        self._chips = Chips(view, model, Pick(tuple(quantities)), quantities, _MARGIN)
        self.height = self._chips.height + 1

    def selectables(self) -> Sequence[tuple[Selectable, QRectF]]:
        return self._chips.selectables()

    def selectable_at(self, point: QPointF) -> Selectable:
        return super().selectable_at(point) or Selectable(None, self._chips.pick)

    def tip_at(self, point: QPointF) -> Sequence[str]:
        return *self._model.station_lines(self._station), self._model.say(self._reason)

    def paint(self, painter: QPainter) -> None:
        view, colours, problem = self._view, self._view.colours, self._model.problem
        if marked := self._chips.marked():
            painter.fillRect(QRectF(0, 0, view.span, self.height), QColor(colours.selected))
        painter.fillRect(QRectF(0, self.height - 1, view.span, 1), QColor(colours.line))
        self._chips.paint(painter, marked)
        room, priority = QRectF(self._chips.name_rect), problem.station[self._station].priority
        colour = colours.warning if priority == 1 else colours.muted
        painting.take(painter, room, view.priority_name(priority), colour, painting.RIGHT, 6)
        painter.setFont(painting.font_like(painter.font(), bold=True))
        painting.write(painter, room, place_label(problem, self._station), colours.text)
