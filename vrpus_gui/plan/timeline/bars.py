"""The timeline's clock axis and its kinds of bar."""

import math
from dataclasses import dataclass
from enum import Enum, auto
from functools import cached_property

from PySide6.QtCore import QCoreApplication, QPointF, QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QPainter

from core.model import DAY_MIN, Traffic
from core.model.traffic import speed_profile
from vrpus_gui.style import painting
from vrpus_gui.style.theme import Theme

_TICK_STEPS = (5, 10, 15, 30, 60, 120, 180, 360, 720, 1440)
_TICK_GAP = 56
_MOST_SHADED = 7 * DAY_MIN


@dataclass(frozen=True)
class Axis:
    first: float
    last: float
    edge: float
    """Where the names end and the bars begin."""
    right: float
    origin: float
    scale: float
    """Pixels per minute."""
    traffic: tuple[Traffic, ...] = ()

    def x(self, minutes: float) -> float:
        return self.origin + (min(max(minutes, self.first), self.last) - self.first) * self.scale

    @cached_property
    def ticks(self) -> list[tuple[int, int]]:
        """The minute and the x of each that is in sight."""
        days = 1440 * math.ceil(_TICK_GAP / self.scale / 1440)
        step = next((step for step in _TICK_STEPS if step * self.scale >= _TICK_GAP), days)
        ticks = range(math.ceil(max(self.first, 0) / step) * step, math.floor(self.last) + 1, step)
        return [(tick, round(x)) for tick in ticks if self.edge <= (x := self.x(tick)) <= self.right]

    @cached_property
    def slow_hours(self) -> list[tuple[float, float, float]]:
        """The left, the right and the speed of each period of slow traffic that is in sight."""
        days = range(
            math.floor(self.first / DAY_MIN),
            math.floor(min(self.last, self.first + _MOST_SHADED) / DAY_MIN) + 1,
        )
        periods = (
            (max(self.x(day * DAY_MIN + each.begin), self.edge), self.x(day * DAY_MIN + each.end), each.speed)
            for day in days
            for each in speed_profile(self.traffic)
        )
        return [(left, right, speed) for left, right, speed in periods if speed < 1 and left < right]

    def paint_grid(self, painter: QPainter, height: float, colours: Theme) -> None:
        """The hours of slow traffic, the ticks' lines, and the line below a row."""
        for left, right, speed in self.slow_hours:
            painter.fillRect(
                QRectF(left, 0, right - left, height), painting.faded(colours.warning, 0.3 * (1 - speed))
            )
        faint = painting.faded(colours.line, 0.45)
        painter.fillRect(QRectF(0, height - 1, self.right, 1), faint)
        for _, x in self.ticks:
            painter.fillRect(x, 0, 1, round(height), faint)


class Activity(Enum):
    LOADING = auto()
    DRIVING = auto()
    WAITING = auto()
    UNLOADING = auto()
    EMPTY_RUN = auto()
    BREAK = auto()
    PUMP_OUT = auto()
    AS_PLANNED = auto()
    BREAKDOWN = auto()
    HOURS = auto()
    TRAFFIC = auto()

    def title(self) -> str:
        return {
            Activity.LOADING: QCoreApplication.translate("Timeline", "Loading"),
            Activity.DRIVING: QCoreApplication.translate("Timeline", "Driving"),
            Activity.WAITING: QCoreApplication.translate("Timeline", "Waiting"),
            Activity.UNLOADING: QCoreApplication.translate("Timeline", "Unloading"),
            Activity.EMPTY_RUN: QCoreApplication.translate("Timeline", "Empty run"),
            Activity.BREAK: QCoreApplication.translate("Timeline", "Break"),
            Activity.PUMP_OUT: QCoreApplication.translate("Timeline", "Pump-out"),
            Activity.AS_PLANNED: QCoreApplication.translate("Timeline", "As planned"),
            Activity.BREAKDOWN: QCoreApplication.translate("Timeline", "Broken down"),
            Activity.HOURS: QCoreApplication.translate("Timeline", "Receiving hours"),
            Activity.TRAFFIC: QCoreApplication.translate("Timeline", "Slow traffic"),
        }[self]


def paint_activity(
    painter: QPainter, rect: QRectF, activity: Activity, colours: Theme, truck: QColor
) -> None:
    """Each has a shape of its own, so that none depends on colour."""
    middle = rect.center().y()
    if activity is Activity.LOADING:
        painting.box(
            painter, rect.adjusted(0.5, 0.5, -0.5, -0.5), colours.window, painting.pen(colours.muted), 2
        )
    elif activity is Activity.PUMP_OUT:
        painting.box(painter, rect, colours.warning_fill, painting.pen(colours.warning), 2)
        painting.fold_mark(
            painter, painting.square(rect.center().x() - 4, middle, 8), colours.warning, folded=False
        )
    elif activity is Activity.AS_PLANNED:
        painting.box(painter, rect, None, painting.pen(truck, 1, Qt.PenStyle.DashLine), 2)
    elif activity is Activity.BREAKDOWN:
        painter.fillRect(rect, QColor(colours.error_fill))
        painter.fillRect(rect, QBrush(painting.faded(colours.error, 0.35), Qt.BrushStyle.DiagCrossPattern))
        painter.fillRect(QRectF(rect.left(), rect.top(), 2, rect.height()), QColor(colours.error))
    elif activity is Activity.TRAFFIC:
        painter.fillRect(rect, painting.faded(colours.warning, 0.15))
    elif activity is Activity.DRIVING:
        painter.fillRect(QRectF(rect.left(), middle - 2, rect.width(), 4), painting.faded(truck, 0.6))
    elif activity is Activity.EMPTY_RUN:
        painter.setPen(painting.pen(truck, 2, Qt.PenStyle.DotLine))
        painter.drawLine(QPointF(rect.left(), middle), QPointF(rect.right(), middle))
    elif activity is Activity.BREAK:
        pill = QRectF(rect.left(), middle - 6, rect.width(), 12)
        painting.box(painter, pill, colours.text, painting.pen(colours.base, 0.8), 4)
        for x in (-2.5, 1) if rect.width() >= 9 else ():
            painter.fillRect(QRectF(pill.center().x() + x, middle - 3, 1.5, 6), QColor(colours.base))
    elif activity is Activity.WAITING:
        band = QRectF(rect.left(), middle - 5, rect.width(), 10)
        painter.fillRect(band, QColor(colours.warning_fill))
        painter.fillRect(band, QBrush(QColor(colours.warning), Qt.BrushStyle.BDiagPattern))
    elif activity is Activity.UNLOADING:
        painting.box(painter, rect, truck, painting.pen(colours.base, 0.8), 2)
    else:
        colour = painting.faded(colours.good, 0.65)
        painter.fillRect(QRectF(rect.left(), rect.bottom() - 1, rect.width(), 1), colour)
        for x in (rect.left(), rect.right() - 1):
            painter.fillRect(QRectF(x, rect.bottom() - 4, 1, 3), colour)
