"""A tanker from the side, compartment by compartment."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass

from PySide6.QtCore import QCoreApplication, QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QColor, QPainter, QPainterPath, QPaintEvent, QPolygonF
from PySide6.QtWidgets import QSizePolicy, QWidget

from core.model import Compartment, Drop, Order, Trip
from core.paper.words import number
from vrpus_gui import theme
from vrpus_gui.plan import ink
from vrpus_gui.theme import Theme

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

    def __init__(self, rect: QRectF, compartments: Sequence[Compartment], trip: Trip | None = None) -> None:
        self._rect, self._compartments, self._trip = rect, compartments, trip
        self._axle = min(rect.height() * 0.24, 20.0)
        self._tank = rect.adjusted(min(rect.height() * 0.55, rect.width() * 0.12), 0, 0, -self._axle)
        self.cells = self._cells()
        self.slots = [slot for index in range(len(compartments)) for slot in self._slots(index)]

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
        """`products` gives each product its colour, and the drops of `marked` orders get a frame."""
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        self._paint_chassis(painter, colours, cab or QColor(colours.muted))
        shell, radius = QPainterPath(), min(self._tank.height() / 4, 12.0)
        shell.addRoundedRect(self._tank, radius, radius)
        painter.fillPath(shell, QColor(colours.base))
        for index in range(len(self.cells)):
            self._paint_compartment(painter, shell, index, colours, products)
        painter.strokePath(shell, ink.pen(colours.muted, 1.4))
        for slot in self.slots:
            if slot.drop.order in marked:
                ink.box(painter, slot.rect.adjusted(1, 1, -1, -1), None, ink.pen(colours.accent, 2.5))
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
        for x in (left + width * 0.5, self._tank.right() - radius * 2):
            painter.drawEllipse(QPointF(x, floor + radius * 0.8), radius, radius)

    def _paint_compartment(
        self, painter: QPainter, shell: QPainterPath, index: int, colours: Theme, products: Sequence[str]
    ) -> None:
        cell, part = self.cells[index], self._compartments[index]
        slots = [slot for slot in self.slots if slot.drop.compartment == index + 1]
        quantity = sum(slot.drop.quantity for slot in slots)
        level = quantity / part.capacity if part.capacity > 0 else 1.0
        for slot in slots:
            colour = product_colour(colours, products, slot.drop.product)
            liquid = slot.rect.adjusted(0, cell.height() * (1 - min(level, 1.0)), 0, 0)
            _fill(painter, shell, liquid, ink.faded(colour, 0.42) if colours.dark else colour)
        if not slots and part.product is not None:
            _fill(painter, shell, cell, ink.faded(product_colour(colours, products, part.product), 0.3))
        painter.setPen(ink.pen(colours.muted, 1, Qt.PenStyle.DotLine))
        for slot in slots[1:] if cell.width() > 6 * len(slots) else ():
            painter.drawLine(QPointF(slot.rect.left(), cell.center().y()), slot.rect.bottomLeft())
        if index:
            painter.setPen(ink.pen(colours.muted, 1.4))
            painter.drawLine(cell.topLeft(), cell.bottomLeft())
        names = list(dict.fromkeys(slot.drop.product for slot in slots))
        broken = level > _BRIM or len(names) > 1
        if broken:
            ink.box(painter, cell.adjusted(1, 1, -1, -1), None, ink.pen(colours.error, 2.5))
        font = painter.font()
        self._write_contents(painter, index, slots, "+".join(names), quantity, colours)
        painter.setFont(ink.font_like(font, 0.85, bold=broken))
        below = QRectF(cell.left(), cell.bottom() + 1, cell.width(), self._axle)
        caption = f"{index + 1}" if not slots else f"{index + 1} · {level:.0%}"
        ink.write(painter, below, caption, colours.error if broken else colours.muted, ink.CENTRE)
        painter.setFont(font)

    def _write_contents(
        self, painter: QPainter, index: int, slots: list[Slot], product: str, quantity: float, colours: Theme
    ) -> None:
        cell, part, font = self.cells[index].adjusted(2, 2, -2, -2), self._compartments[index], painter.font()
        upper = cell.adjusted(0, 0, 0, -cell.height() / 2)
        lower = upper.translated(0, upper.height())
        if not slots:
            anything = QCoreApplication.translate("Tanker", "any product")
            empty = QCoreApplication.translate("Tanker", "empty")
            ink.write(
                painter,
                upper,
                number(part.capacity),
                colours.muted if self._trip else colours.text,
                ink.CENTRE,
            )
            ink.write(
                painter, lower, empty if self._trip else part.product or anything, colours.muted, ink.CENTRE
            )
            return
        painter.setFont(ink.font_like(font, 0.92, bold=True))
        ink.write(
            painter,
            upper,
            _fitting(painter, upper, f"{product} {number(quantity)}", product),
            colours.text,
            ink.CENTRE,
        )
        painter.setFont(ink.font_like(font, 0.88))
        turns = [f"{slot.stop + 1}" for slot in slots]
        named = [f"{turn}▸{slot.drop.station}" for turn, slot in zip(turns, slots, strict=True)]
        choices = ("  ".join(named), " ".join(f"{turn}▸" for turn in turns), f"{turns[0]}–{turns[-1]}▸")
        ink.write(
            painter,
            lower,
            _fitting(painter, lower, *choices[: 2 + (len(slots) > 1)]),
            colours.text,
            ink.CENTRE,
        )


def product_colour(colours: Theme, products: Sequence[str], name: str) -> QColor:
    return colours.product(products.index(name)) if name in products else QColor(colours.line)


def _fill(painter: QPainter, shell: QPainterPath, rect: QRectF, colour: QColor) -> None:
    painter.save()
    painter.setClipRect(rect, Qt.ClipOperation.IntersectClip)
    painter.fillPath(shell, colour)
    painter.restore()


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
            ink.write(
                painter, QRectF(0, rect.bottom() + 3, self.width(), line), order, colours.muted, ink.CENTRE
            )
