"""Small strokes that the hand-painted views share."""

from collections.abc import Iterable

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QPainter, QPainterPath, QPen, QPolygonF

LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
CENTRE = Qt.AlignmentFlag.AlignCenter
WRAPPED = Qt.TextFlag.TextWordWrap

Colour = QColor | str


def font_like(font: QFont, scale: float = 1.0, *, bold: bool = False) -> QFont:
    result = QFont(font)
    if font.pixelSize() > 0:
        result.setPixelSize(round(font.pixelSize() * scale))
    else:
        result.setPointSizeF(font.pointSizeF() * scale)
    result.setBold(bold)
    return result


def faded(colour: Colour, opacity: float) -> QColor:
    result = QColor(colour)
    result.setAlphaF(opacity)
    return result


def pen(colour: Colour, width: float = 1.0, style: Qt.PenStyle = Qt.PenStyle.SolidLine) -> QPen:
    return QPen(QColor(colour), width, style, Qt.PenCapStyle.FlatCap, Qt.PenJoinStyle.RoundJoin)


def write(
    painter: QPainter, rect: QRectF, text: str, colour: Colour, align: Qt.AlignmentFlag = LEFT
) -> float:
    """One line, cut short if need be. Returns the width that it took."""
    metrics = painter.fontMetrics()
    shown = " ".join(text.splitlines())
    if (width := metrics.horizontalAdvance(shown)) > rect.width():
        shown = metrics.elidedText(shown, Qt.TextElideMode.ElideRight, int(rect.width()))
        width = metrics.horizontalAdvance(shown)
    painter.setPen(QColor(colour))
    painter.drawText(rect, align | Qt.TextFlag.TextDontClip, shown)
    return width


def take(
    painter: QPainter, room: QRectF, text: str, colour: Colour, align: Qt.AlignmentFlag, gap: float
) -> None:
    """Writes at the `LEFT` or `RIGHT` end of `room`, which shrinks by the text and a `gap`."""
    used = write(painter, room, text, colour, align) + gap
    room.adjust(*((used, 0, 0, 0) if align == LEFT else (0, 0, -used, 0)))


def box(
    painter: QPainter, rect: QRectF, fill: Colour | None, edge: QPen | None = None, radius: float = 3
) -> None:
    painter.setPen(edge or Qt.PenStyle.NoPen)
    painter.setBrush(Qt.BrushStyle.NoBrush if fill is None else QColor(fill))
    painter.drawRoundedRect(rect, radius, radius)


def square(left: float, middle: float, size: float) -> QRectF:
    return QRectF(left, middle - size / 2, size, size)


# Marks are drawn, not typed, because fonts differ in which symbols they have.


def warning_mark(painter: QPainter, rect: QRectF, colour: Colour, paper: Colour) -> None:
    x, size = rect.center().x(), rect.height()
    painter.setPen(pen(colour))
    painter.setBrush(QColor(colour))
    painter.drawPolygon(QPolygonF([QPointF(x, rect.top()), rect.bottomRight(), rect.bottomLeft()]))
    painter.setPen(pen(paper, size / 7))
    for start, end in ((0.32, 0.68), (0.77, 0.92)):
        painter.drawLine(QPointF(x, rect.top() + start * size), QPointF(x, rect.top() + end * size))


def lock_mark(painter: QPainter, rect: QRectF, colour: Colour) -> None:
    """A trip or an order that the planner has locked."""
    size = rect.height()
    shackle = rect.adjusted(0.27 * size, 0.05 * size, -0.27 * size, -0.25 * size)
    box(painter, shackle, None, pen(colour, size / 8), 0.23 * size)
    box(painter, rect.adjusted(0.1 * size, 0.42 * size, -0.1 * size, 0), colour, radius=size / 10)


def gone_mark(painter: QPainter, rect: QRectF, colour: Colour) -> None:
    """A trip that is loaded or gone."""
    arrow = ((0, 0.35), (0.5, 0.35), (0.5, 0.05), (1, 0.5), (0.5, 0.95), (0.5, 0.65), (0, 0.65))
    _polygon(painter, rect, colour, arrow)


def done_mark(painter: QPainter, rect: QRectF, colour: Colour) -> None:
    """What is known to have happened."""
    _polygon(
        painter, rect, colour, ((0, 0.55), (0.17, 0.38), (0.38, 0.58), (0.85, 0.08), (1, 0.25), (0.38, 0.92))
    )


def fold_mark(painter: QPainter, rect: QRectF, colour: Colour, *, folded: bool) -> None:
    """A triangle that points right at what is folded, and down at what is open."""
    corners = ((0.2, 0), (0.9, 0.5), (0.2, 1)) if folded else ((0, 0.2), (0.5, 0.9), (1, 0.2))
    _polygon(painter, rect, colour, corners)


def _polygon(painter: QPainter, rect: QRectF, colour: Colour, corners: Iterable[tuple[float, float]]) -> None:
    path = QPainterPath()
    path.addPolygon(QPolygonF([rect.topLeft() + QPointF(x, y) * rect.height() for x, y in corners]))
    painter.fillPath(path, QColor(colour))
