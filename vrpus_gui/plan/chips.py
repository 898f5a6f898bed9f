"""An order as a small tag in its product's colour, with its quantity and its lock."""

from dataclasses import dataclass

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from core.editing import Pick
from core.model import Order
from core.paper.words import number
from vrpus_gui import theme
from vrpus_gui.plan import ink
from vrpus_gui.plan.board import Board
from vrpus_gui.plan.rows import RowsView
from vrpus_gui.plan.tanker import product_colour

_PAD = 6
_PIN = 13


@dataclass
class Chip:
    pick: Pick
    text: str
    kept: bool
    rect: QRectF

    @classmethod
    def of(cls, view: RowsView, board: Board, pick: Pick, quantity: float) -> "Chip":
        order = pick.orders[0]
        text = f"{board.product_label(order, pick.truck, pick.trip)}  {number(quantity)}"
        kept = order in board.plan.kept and pick.truck in (None, board.plan.kept[order])
        width = view.fontMetrics().horizontalAdvance(text) + 2 * _PAD + 2 + _PIN * kept
        return cls(pick, text, kept, QRectF(0, 0, min(width, view.span * 0.7), view.line + 3))

    @property
    def order(self) -> Order:
        return self.pick.orders[0]

    def paint(self, painter: QPainter, view: RowsView, board: Board, *, marked: bool) -> None:
        fill = product_colour(view.colours, board.products, self.order.product)
        ink.box(painter, self.rect, fill, radius=4)
        if marked:
            ink.box(
                painter, self.rect.adjusted(-1.5, -1.5, 1.5, 1.5), None, ink.pen(view.colours.text, 1.6), 5
            )
        if self.kept:
            ink.pin_mark(
                painter, ink.square(self.rect.left() + 4, self.rect.center().y(), 12), theme.ink_on(fill)
            )
        ink.write(
            painter,
            self.rect.adjusted(_PAD + _PIN * self.kept, 0, 2 - _PAD, 0),
            self.text,
            theme.ink_on(fill),
        )
