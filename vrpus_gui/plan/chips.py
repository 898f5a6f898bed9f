"""Orders as small tags in their products' colours, with their quantities and their locks."""

import math
from collections.abc import Collection, Mapping
from dataclasses import dataclass

from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QPainter

from core.editing import Pick
from core.model import Order
from core.presentation.formatting import number
from vrpus_gui.plan.row_view import RowView, Selectable
from vrpus_gui.plan.view_model import PlanViewModel
from vrpus_gui.style import painting, theme
from vrpus_gui.style.tanker_view import product_colour

_PAD = 6
_LOCK = 13
_GAP = 5
_MARGIN = 8


@dataclass(frozen=True)
class _Chip:
    order: Order
    text: str
    fill: QColor
    kept: bool
    rect: QRectF


class Chips:
    """A station's orders on one trip or in the tray: beside its name if they leave that room, else below."""

    def __init__(
        self,
        view: RowView,
        model: PlanViewModel,
        pick: Pick,
        quantities: Mapping[Order, float],
        name_left: float,
        received: Mapping[Order, float] | None = None,
    ) -> None:
        """`received` is shown where it differs from the `quantities` that were planned."""
        self._received = received or {}
        self._view, self.pick, self.pitch = view, pick, view.line + 8
        self._chips = [self._chip(model, order, quantities[order]) for order in pick.orders]
        right = view.span - _MARGIN
        x = right + _GAP - sum(chip.rect.width() + _GAP for chip in self._chips)
        line = 0 if x >= name_left + view.line * 6 else 1
        self.name_rect = QRectF(name_left, 0, (right if line else x - _GAP) - name_left, self.pitch)
        x = max(x, name_left)
        for chip in self._chips:
            if x + chip.rect.width() > right + 1 and x > name_left:
                x, line = name_left, line + 1
            chip.rect.moveTo(x, line * self.pitch + (self.pitch - chip.rect.height()) / 2)
            x += chip.rect.width() + _GAP
        self.height = self.pitch * (line + 1)

    def _chip(self, model: PlanViewModel, order: Order, quantity: float) -> _Chip:
        view, pick = self._view, self.pick
        text = f"{model.product_label(order, pick.truck, pick.trip_index)} · {number(quantity)}"
        if not math.isclose(received := self._received.get(order, quantity), quantity):
            text += f" → {number(received)}"
        kept = order in model.plan.kept and pick.truck in (None, model.plan.kept[order])
        width = view.fontMetrics().horizontalAdvance(text) + 2 * _PAD + 2 + _LOCK * kept
        rect = QRectF(0, 0, min(width, view.span * 0.7), view.line + 3)
        return _Chip(order, text, product_colour(view.colours, model.products, order.product), kept, rect)

    def selectables(self) -> list[tuple[Selectable, QRectF]]:
        """All the orders together, and then each alone if there are several."""
        truck, trip = self.pick.truck, self.pick.trip_index
        each = [(Selectable(truck, Pick((chip.order,), truck, trip)), chip.rect) for chip in self._chips]
        return [(Selectable(truck, self.pick), self.name_rect), *(each if len(each) > 1 else ())]

    def marked(self) -> list[Order]:
        marked = self._view.editor.marked(self.pick.truck, self.pick.trip_index)
        return [order for order in marked if order in self.pick.orders]

    def paint(self, painter: QPainter, marked: Collection[Order]) -> None:
        for chip in self._chips:
            rect, colour = chip.rect, theme.ink_on(chip.fill)
            painting.box(painter, rect, chip.fill, radius=4)
            if chip.order in marked:
                frame = painting.pen(self._view.colours.text, 1.6)
                painting.box(painter, rect.adjusted(-1.5, -1.5, 1.5, 1.5), None, frame, 5)
            if chip.kept:
                painting.lock_mark(painter, painting.square(rect.left() + 4, rect.center().y(), 12), colour)
            painting.write(
                painter, rect.adjusted(_PAD + _LOCK * chip.kept, 0, 2 - _PAD, 0), chip.text, colour
            )
