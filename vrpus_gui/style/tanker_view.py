"""A tanker from the side, compartment by compartment."""

import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from functools import reduce
from itertools import groupby

from PySide6.QtCore import QCoreApplication, QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QColor, QPainter, QPainterPath, QPaintEvent, QPolygonF
from PySide6.QtWidgets import QSizePolicy, QWidget

from core.model import Compartment, Drop, Leftover, Order, Trip
from core.presentation.formatting import number
from vrpus_gui.style import painting, theme
from vrpus_gui.style.theme import Theme

# Room for float dust, so that a compartment filled to the brim is not shown as overfilled.
_BRIM = 1 + 1e-9


@dataclass(frozen=True)
class Slot:
    """One drop's share of a compartment. Its width is its quantity."""

    drop: Drop
    stop: int
    rect: QRectF


class Tanker:
    """The shapes of a tanker that fills `rect`. Compartment 1 is behind the cab."""

    def __init__(
        self,
        rect: QRectF,
        compartments: Sequence[Compartment],
        trip: Trip | None = None,
        going_back: Sequence[Leftover] = (),
        names: Mapping[str, str] | None = None,
    ) -> None:
        """`names` are written in place of the stations' ids."""
        self._going_back, self._names = going_back, names or {}
        self._rect, self._compartments, self._trip = rect, compartments, trip
        self._axle = min(rect.height() * 0.24, 20.0)
        self._tank = rect.adjusted(min(rect.height() * 0.55, rect.width() * 0.12), 0, 0, -self._axle)
        self.cells = self._cells()
        self._slots_in = [self._slots(index) for index in range(len(compartments))]
        self.slots = [slot for slots in self._slots_in for slot in slots]
        self._shell, radius = QPainterPath(), min(self._tank.height() / 4, 12.0)
        self._shell.addRoundedRect(self._tank, radius, radius)
        self._straight = self._tank.adjusted(radius, -1, -radius, 1)

    def _cells(self) -> list[QRectF]:
        # Partly by capacity and partly equal, so that a small compartment still has room for its words.
        total = sum(part.capacity for part in self._compartments) or 1.0
        cells, left = [], self._tank.left()
        for part in self._compartments:
            width = self._tank.width() * (0.6 * part.capacity / total + 0.4 / len(self._compartments))
            cells.append(QRectF(left, self._tank.top(), width, self._tank.height()))
            left += width
        return cells

    def _held(self, index: int) -> list[tuple[int, Drop]]:
        stops = enumerate(self._trip.stops if self._trip else ())
        return [(turn, drop) for turn, stop in stops for drop in stop if drop.compartment == index + 1]

    def _slots(self, index: int) -> list[Slot]:
        held, cell = self._held(index), self.cells[index]
        total = sum(max(drop.quantity, 0.0) for _, drop in held) or 1.0
        slots, left = [], cell.left()
        for turn, drop in held:
            width = cell.width() * max(drop.quantity, 0.0) / total
            slots.append(Slot(drop, turn, QRectF(left, cell.top(), width, cell.height())))
            left += width
        return slots

    def slot_at(self, point: QPointF) -> Slot | None:
        return next((slot for slot in self.slots if slot.rect.contains(point)), None)

    def paint(
        self,
        painter: QPainter,
        colours: Theme,
        products: Sequence[str],
        cab: QColor | None = None,
        marked: Collection[Order] = (),
    ) -> None:
        """`products` gives each product its colour, and the drops of `marked` orders are underlined."""
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        self._paint_chassis(painter, colours, cab or QColor(colours.muted))
        for index, slots in enumerate(self._slots_in):
            (self._paint_loaded if slots else self._paint_empty)(painter, index, colours, products)
        painter.setPen(painting.pen(colours.disabled if colours.dark else colours.muted, 1.4))
        for cell in self.cells[1:]:
            painter.drawLine(cell.topLeft(), cell.bottomLeft())
        painter.strokePath(self._shell, painter.pen())
        for slot in self.slots:
            if slot.drop.order in marked:
                underline = slot.rect.adjusted(2, slot.rect.height() - 3, -2, 2)
                painting.box(painter, underline, colours.text, painting.pen(colours.base), 2)
        painter.restore()

    def _paint_chassis(self, painter: QPainter, colours: Theme, cab: QColor) -> None:
        left, right, floor = self._rect.left(), self._tank.left() - 3, self._tank.bottom() + 2
        roof, width = floor - self._tank.height() * 0.72, right - left
        waist = (roof + floor) / 2
        outline = ((left, floor), (left, waist), (left + width * 0.3, roof), (right, roof), (right, floor))
        window = ((0.16, waist), (0.38, roof + 3), (0.72, roof + 3), (0.72, waist))
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(cab)
        painter.drawPolygon(QPolygonF([QPointF(x, y) for x, y in outline]))
        painter.setBrush(QColor(colours.base))
        painter.drawPolygon(QPolygonF([QPointF(left + width * x, y) for x, y in window]))
        radius = min(self._axle * 0.42, width * 0.25)
        painter.setBrush(QColor(colours.muted))
        rear = self.cells[-1].left() if len(self.cells) > 1 else self._tank.right() - radius * 3
        for x in (left + width * 0.5, rear):
            painter.drawEllipse(QPointF(x, floor + radius * 0.8), radius, radius)

    def _paint_empty(self, painter: QPainter, index: int, colours: Theme, products: Sequence[str]) -> None:
        part, words = self._compartments[index], QCoreApplication.translate("Tanker", "empty")
        self._fill(painter, self.cells[index], QColor(colours.base))
        if self._trip is None:
            words = "/".join(part.products or ()) or QCoreApplication.translate("Tanker", "any product")
            if part.products:
                self._fill(
                    painter,
                    self.cells[index],
                    painting.faded(product_colour(colours, products, part.products[0]), 0.4),
                )
        colour, quantity = colours.muted if self._trip else colours.text, part.capacity
        if aboard := [each for each in self._going_back if each.compartment == index + 1]:
            fill = product_colour(colours, products, aboard[0].product)
            self._fill(painter, self.cells[index], painting.faded(fill, 0.4))
            colour, quantity = colours.text, sum(each.quantity for each in aboard)
            words = QCoreApplication.translate("Tanker", "aboard")
        upper, lower = _halves(self.cells[index])
        painting.write(painter, upper, number(quantity), colour, painting.CENTRE)
        painting.write(painter, lower, words, colour, painting.CENTRE)
        self._write_below(painter, index, colours.muted)

    def _paint_loaded(self, painter: QPainter, index: int, colours: Theme, products: Sequence[str]) -> None:
        """Pale above the level and full below it, in both themes, so that the same dark ink reads on both."""
        cell, slots = self.cells[index], self._slots_in[index]
        quantity, capacity = sum(slot.drop.quantity for slot in slots), self._compartments[index].capacity
        level = quantity / capacity if capacity > 0 else 1.0
        self._fill(painter, cell, QColor("#d9dce1" if colours.dark else "white"))
        for product, run in groupby(slots, lambda slot: slot.drop.product):
            rect = reduce(QRectF.united, (slot.rect for slot in run))
            colour = product_colour(colours, products, product)
            if level < 1:
                self._fill(painter, rect, painting.faded(colour, 0.16))
            self._fill(painter, rect.adjusted(0, cell.height() * (1 - min(level, 1.0)), 0, 0), colour)
        painter.setPen(painting.pen(theme.LIGHT.muted))
        for slot in slots[1:]:
            painter.drawLine(slot.rect.bottomLeft(), slot.rect.bottomLeft() - QPointF(0, 4))
        names = "+".join(dict.fromkeys(slot.drop.product for slot in slots))
        broken = level > _BRIM or len({slot.drop.product for slot in slots}) > 1
        if broken:
            painting.box(
                painter, cell.adjusted(1.5, 1.5, -1.5, -1.5), None, painting.pen(theme.LIGHT.error, 3)
            )
        font, (upper, lower) = painter.font(), _halves(cell)
        painter.setFont(painting.font_like(font, 0.92, bold=True))
        names = _told_apart(painter, upper, names, products)
        painting.write(painter, upper, names, theme.LIGHT.text, painting.CENTRE)
        painter.setFont(painting.font_like(font, 0.88))
        stations = _fitting(painter, lower, *_destinations(slots, self._names))
        painting.write(painter, lower, stations, theme.LIGHT.text, painting.CENTRE)
        painter.setFont(font)
        details = (f" · {number(quantity)} ({level:.0%})", f" · {number(quantity)}")
        self._write_below(painter, index, colours.error if broken else colours.muted, *details)

    def _write_below(self, painter: QPainter, index: int, colour: str, *details: str) -> None:
        """The compartment's number, with the first of the details that fits between the wheels."""
        cell, font = self.cells[index], painter.font()
        below = QRectF(cell.left(), cell.bottom() + 1, cell.width(), self._axle)
        painter.setFont(painting.font_like(font, 0.85))
        captions = (f"{index + 1}{detail}" for detail in (*details, ""))
        caption = _fitting(painter, below.adjusted(0, 0, -self._axle * 1.1, 0), *captions)
        painting.write(painter, below, caption, colour, painting.CENTRE)
        painter.setFont(font)

    def _fill(self, painter: QPainter, rect: QRectF, colour: QColor) -> None:
        if self._straight.contains(rect.topLeft()) and self._straight.contains(rect.topRight()):
            painter.fillRect(rect, colour)
            return
        painter.save()
        painter.setClipRect(rect, Qt.ClipOperation.IntersectClip)
        painter.fillPath(self._shell, colour)
        painter.restore()


def product_colour(colours: Theme, products: Sequence[str], name: str) -> QColor:
    return colours.product(products.index(name)) if name in products else QColor(colours.line)


def _halves(cell: QRectF) -> tuple[QRectF, QRectF]:
    upper = cell.adjusted(2, 2, -2, -cell.height() / 2)
    return upper, upper.translated(0, upper.height())


def _destinations(slots: Sequence[Slot], names: Mapping[str, str]) -> list[str]:
    """Ever shorter ways to say at which stops and stations a compartment is emptied."""
    stations = [names.get(slot.drop.station, slot.drop.station) for slot in slots]
    numbered = "  ".join(f"{slot.stop + 1}→{name}" for slot, name in zip(slots, stations, strict=True))
    stops = ", ".join(str(slot.stop + 1) for slot in slots)
    # The last is cut to fit, so it begins with what must not be lost.
    return [numbered, ", ".join(stations), f"{stops}→{', '.join(stations)}"]


def _told_apart(painter: QPainter, rect: QRectF, product: str, products: Sequence[str]) -> str:
    """The name, cut to fit in a way that no other product's is. Failing that, its grade alone."""
    metrics, width = painter.fontMetrics(), int(rect.width())
    for mode in (Qt.TextElideMode.ElideRight, Qt.TextElideMode.ElideLeft, Qt.TextElideMode.ElideMiddle):
        others = {metrics.elidedText(other, mode, width) for other in products if other != product}
        if (cut := metrics.elidedText(product, mode, width)) not in others:
            return cut
    return grade[0] if (grade := re.search("-?[0-9]+", product)) else product


def _fitting(painter: QPainter, rect: QRectF, *choices: str) -> str:
    """The first that fits, or else the last."""
    metrics = painter.fontMetrics()
    return next((text for text in choices if metrics.horizontalAdvance(text) < rect.width()), choices[-1])


class TankerView(QWidget):
    """An empty tanker, for the truck editor."""

    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self._compartments: Sequence[Compartment] = ()
        self._products: Sequence[str] = ()
        self._fixed_order = True
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)

    def show_empty(
        self, compartments: Sequence[Compartment], products: Sequence[str] = (), fixed_order: bool = True
    ) -> None:
        self._compartments, self._products, self._fixed_order = compartments, products, fixed_order
        self.update()

    def sizeHint(self) -> QSize:
        return QSize(360, self.fontMetrics().height() * 6)

    def paintEvent(self, event: QPaintEvent) -> None:
        if not self._compartments:
            return
        colours, line = theme.current(), self.fontMetrics().height()
        width = min(self.width() - 12, 160 + 110 * len(self._compartments))
        rect = QRectF((self.width() - width) / 2, 4, width, self.height() - line - 10)
        if self._fixed_order:
            order = self.tr("Emptied in this order, from left to right")
        else:
            order = self.tr("Emptied in any order")
        with QPainter(self) as painter:
            Tanker(rect, self._compartments).paint(painter, colours, self._products)
            painting.write(
                painter,
                QRectF(0, rect.bottom() + 3, self.width(), line),
                order,
                colours.muted,
                painting.CENTRE,
            )
