"""The unserved orders, each with its reason."""

from collections.abc import Sequence

from PySide6.QtCore import QPoint, QPointF, QRect, QRectF, QSize
from PySide6.QtGui import QColor, QPainter
from PySide6.QtWidgets import QWidget

from core.editing import Pick, Target, ToTray
from core.model import Unserved
from core.paper.words import place_label
from vrpus_gui.i18n import say
from vrpus_gui.plan import ink
from vrpus_gui.plan.board import Board
from vrpus_gui.plan.chips import Chip
from vrpus_gui.plan.drag import Drag
from vrpus_gui.plan.rows import Row, RowsView, Spot

_MARGIN = 8


class Tray(RowsView):
    def __init__(self, drag: Drag, parent: QWidget | None = None) -> None:
        super().__init__(drag, parent)
        self.setAccessibleName(self.tr("Unserved orders"))

    def sizeHint(self) -> QSize:
        return QSize(520, 100)

    def minimumSizeHint(self) -> QSize:
        return QSize(200, self.line * 2 + 12)

    def empty_text(self) -> str:
        if self.hand.board is None:
            return self.tr("Orders that find no truck are listed here.")
        return self.tr("Every order is served. Drop one here to take it off its truck.")

    def build(self, board: Board) -> list[Row]:
        """The most urgent first. Each kind of reason is written out once, and after that cut to a line."""
        rows: list[Row] = []
        told: set[str] = set()
        for entry in sorted(board.waiting, key=lambda entry: board.problem.station[entry.station].priority):
            rows.append(OrderRow(self, board, entry, in_full=entry.reason.template not in told))
            told.add(entry.reason.template)
        return rows

    def priority_name(self, priority: int) -> str:
        return {1: self.tr("Urgent"), 3: self.tr("If there is room")}.get(priority, "")

    def target_at(self, point: QPoint) -> Target:
        return ToTray()

    def paint_over(self, painter: QPainter) -> None:
        if self.drag.target == ToTray() and self.drag.pick and self.drag.pick.truck is not None:
            colour, area = self.drop_colour(), QRectF(self.viewport().rect())
            ink.box(painter, area.adjusted(2, 2, -2, -2), ink.faded(colour, 0.12), ink.pen(colour, 2))


class OrderRow(Row):
    def __init__(self, view: Tray, board: Board, entry: Unserved, *, in_full: bool) -> None:
        self._view, self._board, self._station, self._in_full = view, board, entry.station, in_full
        self.reason = say(entry.reason)
        self._head = view.line + 9
        self._chip = Chip.of(view, board, Pick((entry.order,)), entry.quantity)
        self._chip.rect.moveTo(view.span - _MARGIN - self._chip.rect.width(), 4)
        self._below = QRect(_MARGIN, self._head - 1, max(view.span - 2 * _MARGIN, 40), view.line)
        if in_full:
            self._below.setHeight(
                view.fontMetrics().boundingRect(self._below, ink.WRAPPED, self.reason).height()
            )
        self.height = self._below.bottom() + 6

    def spots(self) -> Sequence[tuple[Spot, QRectF]]:
        return ((Spot(None, self._chip.pick), QRectF(0, 0, self._view.span, self.height)),)

    def tip_at(self, point: QPointF) -> Sequence[str]:
        return *self._board.station_lines(self._station), self.reason

    def paint(self, painter: QPainter) -> None:
        view, colours, problem = self._view, self._view.colours, self._board.problem
        if marked := self._chip.order in view.hand.marked(None, 0):
            painter.fillRect(QRectF(0, 0, view.span, self.height), QColor(colours.selected))
        painter.fillRect(QRectF(0, self.height - 1, view.span, 1), QColor(colours.line))
        self._chip.paint(painter, view, self._board, marked=marked)
        if self._in_full:
            painter.setPen(QColor(colours.muted))
            painter.drawText(self._below, ink.WRAPPED, self.reason)
        else:
            ink.write(painter, QRectF(self._below), self.reason, colours.muted)
        room = QRectF(_MARGIN, 1, self._chip.rect.left() - 2 * _MARGIN, self._head)
        priority = problem.station[self._station].priority
        colour = colours.warning if priority == 1 else colours.muted
        room.setRight(
            room.right() - ink.write(painter, room, view.priority_name(priority), colour, ink.RIGHT) - 6
        )
        painter.setFont(ink.font_like(painter.font(), bold=True))
        ink.write(painter, room, place_label(problem, self._station), colours.text)
