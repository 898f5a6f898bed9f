"""The Traffic table as a chart of the day's speeds, which the planner draws on or fills from a preset."""

from PySide6.QtCore import QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QPushButton, QWidget

from core.model import DAY_MIN, Traffic
from core.model.clock import clock_text
from core.model.traffic import speed_profile, with_speed
from core.tables import Table
from core.tables.tables import rows_from
from core.tables.traffic import TRAFFIC_PRESETS, traffic_in
from vrpus_gui.services.i18n import say
from vrpus_gui.state import Document
from vrpus_gui.style import painting, theme
from vrpus_gui.style.labels import plain_label
from vrpus_gui.style.layouts import NO_MARGINS, STRETCH, hbox, vbox

_SLOT_MIN = 30
_LEAST_PERCENT, _TOP_PERCENT, _STEP_PERCENT = 10, 150, 5


class TrafficChart(QWidget):
    drawn = Signal()
    """The planner has let go of the mouse."""

    def __init__(self) -> None:
        super().__init__()
        self.traffic: tuple[Traffic, ...] = ()
        # A stroke keeps the hours as they were before it, and its first slot.
        self._stroke: tuple[tuple[Traffic, ...], int] | None = None
        self.setFixedHeight(11 * self.fontMetrics().height())
        self.setCursor(Qt.CursorShape.CrossCursor)
        self.setAccessibleName(self.tr("Speed by hour of the day"))

    @property
    def _plot(self) -> QRectF:
        metrics = self.fontMetrics()
        line = metrics.height()
        return QRectF(self.rect()).adjusted(
            metrics.horizontalAdvance("100 % ") + 4, line, -1.5 * line, -1.4 * line
        )

    def point_of(self, time: float, speed: float) -> QPointF:
        plot, height = self._plot, min(100 * speed / _TOP_PERCENT, 1.0)
        return QPointF(plot.left() + plot.width() * time / DAY_MIN, plot.bottom() - plot.height() * height)

    def _slot_at(self, point: QPointF) -> int:
        time = DAY_MIN * (point.x() - self._plot.left()) / self._plot.width()
        return int(min(max(time, 0), DAY_MIN - 1) // _SLOT_MIN)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self._stroke = self.traffic, self._slot_at(event.position())
            self.mouseMoveEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        """The hours from where the stroke began all get the speed at which the mouse is now."""
        if self._stroke:
            (before, first), plot = self._stroke, self._plot
            low, high = sorted((first, self._slot_at(event.position())))
            percent = _TOP_PERCENT * (plot.bottom() - event.position().y()) / plot.height()
            percent = min(max(_STEP_PERCENT * round(percent / _STEP_PERCENT), _LEAST_PERCENT), _TOP_PERCENT)
            self.traffic = with_speed(before, Traffic(low * _SLOT_MIN, (high + 1) * _SLOT_MIN, percent / 100))
            self.update()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if self._stroke and event.button() == Qt.MouseButton.LeftButton:
            self._stroke = None
            self.drawn.emit()

    def paintEvent(self, event: QPaintEvent) -> None:
        colours, plot, line = theme.current(), self._plot, self.fontMetrics().height()
        with QPainter(self) as painter:
            painter.fillRect(plot, colours.base)
            for hour in range(0, 25, 2 if plot.width() > 36 * line else 4):
                x = self.point_of(60 * hour, 0).x()
                painter.fillRect(QRectF(x, plot.top(), 1, plot.height()), colours.stripe)
                label = QRectF(x - 2 * line, plot.bottom() + 2, 4 * line, line)
                painting.write(painter, label, clock_text(60 * hour), colours.muted, painting.CENTRE)
            for percent in (50, 100, 150):
                y = self.point_of(0, percent / 100).y()
                painter.fillRect(QRectF(plot.left(), y, plot.width(), 1), colours.line)
                painting.write(
                    painter, QRectF(0, y - line / 2, plot.left(), line), f"{percent} %", colours.muted
                )
            for period in speed_profile(self.traffic):
                bar = QRectF(self.point_of(period.begin, period.speed), self.point_of(period.end, 0))
                colour = (
                    colours.warning
                    if period.speed < 1
                    else colours.good
                    if period.speed > 1
                    else colours.muted
                )
                painter.fillRect(bar, painting.faded(colour, 0.12 if period.speed == 1 else 0.35))
                painter.fillRect(QRectF(bar.left(), bar.top() - 1, bar.width(), 2), colour)
                if period.speed != 1:
                    label = QRectF(bar.center().x() - 2 * line, bar.top() - line - 1, 4 * line, line)
                    painting.write(painter, label, f"{100 * period.speed:.0f}", colours.text, painting.CENTRE)


class TrafficEditor(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document, self.chart = document, TrafficChart()
        self.presets: list[QPushButton] = []
        for name, traffic in TRAFFIC_PRESETS.items():
            self.presets.append(button := QPushButton(say(name)))
            button.clicked.connect(lambda *_, traffic=traffic: self._set(traffic))
        words = self.tr("Drag across the hours at the speed that trucks drive then.")
        hint = plain_label(words, wrap=True, colour=theme.current().muted)
        vbox(hbox(*self.presets, STRETCH), self.chart, hint, on=self, margins=NO_MARGINS)
        self.chart.drawn.connect(lambda: self._set(self.chart.traffic))
        document.tables_changed.connect(self._show)
        self._show()

    def _set(self, traffic: tuple[Traffic, ...]) -> None:
        if not self._document.busy:
            tables = self._document.tables.with_rows(Table.TRAFFIC, rows_from(Table.TRAFFIC, traffic))
            self._document.set_tables(tables, self.tr("Change traffic"))
        self._show()

    def _show(self) -> None:
        self.chart.traffic = traffic_in(self._document.tables)
        self.chart.update()
