"""The day against the clock, with a row for each truck."""

import math

from PySide6.QtCore import QRectF, QSize, Qt
from PySide6.QtGui import QColor, QPainter, QResizeEvent, QWheelEvent
from PySide6.QtWidgets import QWidget

from core.presentation import loading_depot
from core.presentation.formatting import clock
from vrpus_gui.plan.editing import Drag
from vrpus_gui.plan.row_view import PaintedRow, RowView, Strip
from vrpus_gui.plan.timeline.bars import Activity, Axis, paint_activity
from vrpus_gui.plan.timeline.bays import BayRow
from vrpus_gui.plan.timeline.rows import NewTruckRow, ShiftRow
from vrpus_gui.plan.view_model import PlanViewModel
from vrpus_gui.style import painting

_CLOSEST_ZOOM = 24.0
_MOST_RARE = 3
_CLOCK_AHEAD_MIN = 120
"""The clock appears so long before the first truck starts."""
_USUAL = (Activity.LOADING, Activity.DRIVING, Activity.UNLOADING, Activity.HOURS)


class Timeline(RowView):
    def __init__(self, drag: Drag, parent: QWidget | None = None) -> None:
        super().__init__(drag, parent)
        self.axis = Axis(0, 60, 0, 0, 0, 1)
        self._zoom = 1.0
        self._ruler, self._legend = Strip(self, self._paint_ruler), Strip(self, self._paint_legend)
        self.setAccessibleName(self.tr("Timeline"))
        self.setViewportMargins(0, self.line + 4, 0, self.line + 4)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAsNeeded)
        self.document.opened.connect(self._zoom_out)

    def sizeHint(self) -> QSize:
        return QSize(700, 200)

    def build(self, model: PlanViewModel) -> list[PaintedRow]:
        self.axis = self._axis(model)
        trucks, problem = model.listed_trucks, model.problem
        used = {loading_depot(problem, truck, trip) for truck in trucks for trip in truck.trips}
        depots = (depot for depot in problem.depots if depot.id in used and depot.bays is not None)
        return [
            *(BayRow(self, model, depot, self.axis) for depot in depots),
            *(ShiftRow(self, model, truck, self.axis) for truck in trucks),
            NewTruckRow(self, self.axis),
        ]

    @property
    def now(self) -> float | None:
        """The PC's time while the trucks are out, and otherwise Not before, unless the day is over."""
        is_over = self.document.now is not None and self.document.running_time is None
        if (model := self.editor.model) is None or is_over:
            return None
        running, days = self.document.running_time or 0.0, model.report.timetables.values()
        begun = any(day.trips and day.trips[0].begin <= running + _CLOCK_AHEAD_MIN for day in days)
        return max(running if begun else 0.0, model.problem.settings.not_before) or None

    @property
    def activities(self) -> list[Activity]:
        """Those that the legend explains: the rare ones only if the plan has them."""
        bars = (bar for row in self.rows if isinstance(row, ShiftRow) for bar in row.bars)
        used = {bar.activity for bar in bars} | ({Activity.TRAFFIC} if self.axis.slow_hours else set())
        rare = [activity for activity in Activity if activity in used and activity not in _USUAL]
        # There is room for about seven, and those of every day are known by then.
        return [a for a in Activity if a in rare or (a in _USUAL and len(rare) <= _MOST_RARE)]

    def paint_over(self, painter: QPainter) -> None:
        """The past is shaded, up to a line at the time now."""
        if self.now is not None and self.rows and (x := self.axis.x(self.now)) >= self.axis.edge:
            past = QRectF(self.axis.edge, 0, x - self.axis.edge, self.viewport().height())
            painter.fillRect(past, painting.faded(self.colours.muted, 0.14))
            painter.fillRect(QRectF(x - 1, 0, 2, past.height()), QColor(self.colours.accent))

    def _paint_ruler(self, painter: QPainter, area: QRectF) -> None:
        if not self.rows:
            return
        painter.fillRect(QRectF(0, area.height() - 1, area.width(), 1), QColor(self.colours.line))
        painter.setFont(painting.font_like(painter.font(), 0.9))
        flag = self._paint_now(painter, area)
        for tick, x in self.axis.ticks:
            half = painter.fontMetrics().horizontalAdvance(clock(tick)) / 2 + 2
            label = QRectF(x - half, 0, 2 * half, area.height())
            if label.right() <= area.width() and not label.intersects(flag):
                painting.write(painter, label, clock(tick), self.colours.muted, painting.CENTRE)

    def _paint_now(self, painter: QPainter, ruler: QRectF) -> QRectF:
        """Returns the room that its flag takes."""
        axis, now = self.axis, self.now
        if now is None or not axis.edge <= axis.x(now) <= axis.right:
            return QRectF()
        text = self.tr("Now {time}").format(time=clock(now))
        width = painter.fontMetrics().horizontalAdvance(text) + 10
        flag = QRectF(min(axis.x(now) - width / 2, ruler.width() - width), 1, width, ruler.height() - 1)
        painting.box(painter, flag, self.colours.accent)
        painting.write(painter, flag, text, self.colours.base, painting.CENTRE)
        return flag

    def _paint_legend(self, painter: QPainter, area: QRectF) -> None:
        """Says what each kind of bar means."""
        if not self.rows:
            return
        colours, room = self.colours, area.adjusted(8, 1, -8, 0)
        painter.fillRect(QRectF(0, 0, area.width(), 1), QColor(colours.line))
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setFont(painting.font_like(painter.font(), 0.9))
        for activity in self.activities:
            sample = QRectF(room.left(), room.center().y() - 5, 20, 10)
            paint_activity(painter, sample, activity, colours, colours.truck(0))
            room.setLeft(room.left() + 25)
            painting.take(painter, room, activity.title(), colours.muted, painting.LEFT, 14)
        hint = self.tr("Ctrl + wheel zooms")
        if painter.fontMetrics().horizontalAdvance(hint) < room.width():
            painting.write(painter, room, hint, colours.muted, painting.RIGHT)

    def _axis(self, model: PlanViewModel) -> Axis:
        moments = [
            moment
            for day in model.report.timetables.values()
            for trip in day.trips
            for moment in (trip.begin, trip.load_from, trip.back, *(stop.leave for stop in trip.stops))
            if math.isfinite(moment)
        ]
        moments += [self.now] if self.now and moments else []
        first, last = min(moments, default=360.0), max(moments, default=1080.0)
        margin = max((last - first) / 40, 5)
        longest = max((self.fontMetrics().horizontalAdvance(t.name) for t in model.listed_trucks), default=0)
        edge = min(max(longest + 44, self.line * 6), self.span * 0.28)
        room = max(self.span - edge, 1)
        bar = self.horizontalScrollBar()
        bar.setRange(0, round(room * (self._zoom - 1)))
        bar.setPageStep(round(room))
        bar.setSingleStep(40)
        scale = room * self._zoom / (last - first + 2 * margin)
        return Axis(
            first - margin, last + margin, edge, self.span, edge - bar.value(), scale, model.problem.traffic
        )

    def refresh(self) -> None:
        super().refresh()
        self._ruler.update()
        self._legend.update()

    def scrollContentsBy(self, dx: int, dy: int) -> None:
        if dx:
            self.refresh()
        self.repaint_rows()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        area, height = self.viewport().geometry(), self.line + 4
        self._ruler.setGeometry(area.left(), area.top() - height, area.width(), height)
        self._legend.setGeometry(area.left(), area.bottom() + 1, area.width(), height)

    def wheelEvent(self, event: QWheelEvent) -> None:
        if not (event.modifiers() & Qt.KeyboardModifier.ControlModifier and self.rows):
            super().wheelEvent(event)
            return
        x, bar = event.position().x() - self.axis.edge, self.horizontalScrollBar()
        zoom = min(max(self._zoom * 1.25 ** (event.angleDelta().y() / 120), 1.0), _CLOSEST_ZOOM)
        offset = round((bar.value() + x) * zoom / self._zoom - x)
        self._zoom = zoom
        bar.setMaximum(max(bar.maximum(), offset))
        bar.setValue(offset)
        self.refresh()

    def _zoom_out(self) -> None:
        self._zoom = 1.0
        self.refresh()
