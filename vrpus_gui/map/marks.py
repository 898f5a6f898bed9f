"""The map's symbols, shared by the map and its legend."""

from collections.abc import Sequence

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen, QPolygonF

from core.model import Position
from vrpus_gui.style import painting
from vrpus_gui.style.theme import Theme

# A leg's colour is its truck's, so its product is told by the dashes. Lengths are in pixels.
_DASHES: tuple[tuple[float, ...], ...] = (
    (),
    (10, 3),
    (3.5, 2.5),
    (10, 2.5, 2.5, 2.5),
    (20, 4),
    (10, 2.5, 2, 2.5, 2, 2.5),
    (6, 6),
    (20, 3, 6, 3),
    (2, 5),
    (6, 2, 6, 7),
    (20, 2.5, 2, 2.5, 2, 2.5),
    (2, 2, 2, 7),
)


def leg_pen(colour: QColor, width: float, product: int | None) -> QPen:
    """`product` is its place among the problem's products."""
    pen = painting.pen(colour, width)
    if product is not None and (dashes := _DASHES[product % len(_DASHES)]):
        pen.setDashPattern([length / width for length in dashes])
    return pen


def arrow(
    painter: QPainter, at: Position, heading: Position, size: float, fill: QColor, edge: QColor
) -> None:
    (x, y), (dx, dy) = at, (heading[0] * size, heading[1] * size)
    left = QPointF(x - 0.8 * dx - 0.75 * dy, y - 0.8 * dy + 0.75 * dx)
    right = QPointF(x - 0.8 * dx + 0.75 * dy, y - 0.8 * dy - 0.75 * dx)
    painter.setPen(QPen(edge, 1))
    painter.setBrush(fill)
    painter.drawConvexPolygon(QPolygonF([QPointF(x + dx, y + dy), left, right]))


def around(at: Position, radius: float) -> QRectF:
    return QRectF(at[0] - radius, at[1] - radius, 2 * radius, 2 * radius)


def station(painter: QPainter, at: Position, radius: float, fills: Sequence[QColor], edge: QColor) -> None:
    """A station that several trucks serve has a slice in the colour of each."""
    painter.setPen(QPen(edge, 1))
    painter.setBrush(fills[0])
    painter.drawEllipse(around(at, radius))
    angle = 5760 // len(fills)
    for index, fill in enumerate(fills[1:], 1):
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(fill)
        painter.drawPie(around(at, radius - 0.5), 1440 + index * angle, angle)


def unserved(painter: QPainter, at: Position, radius: float, colours: Theme) -> None:
    painter.setPen(painting.pen(colours.warning, 1.4))
    painter.setBrush(QColor(colours.warning_fill))
    painter.drawEllipse(around(at, radius))
    cross = around(at, radius * 0.45)
    painter.drawLine(cross.topLeft(), cross.bottomRight())
    painter.drawLine(cross.topRight(), cross.bottomLeft())


def yard(painter: QPainter, at: Position, radius: float, colours: Theme) -> None:
    painting.box(painter, around(at, radius - 1), colours.base, painting.pen(colours.text, 1.5), 2)


def depot(painter: QPainter, at: Position, radius: float, colours: Theme) -> None:
    painting.box(painter, around(at, radius), colours.text, painting.pen(colours.base, 1.5), 2)
    painting.box(painter, around(at, radius * 0.35), colours.base, radius=0)
