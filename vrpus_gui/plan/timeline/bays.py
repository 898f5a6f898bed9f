"""A depot's bays against the clock: a lane for each, with the trucks that load there."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from PySide6.QtCore import QCoreApplication, QPointF, QRectF
from PySide6.QtGui import QColor, QPainter

from core.editing import pick_trip
from core.model import Depot
from core.presentation.formatting import clock
from core.rules import TripTimes
from vrpus_gui.plan.row_view import PaintedRow, RowView, Selectable
from vrpus_gui.plan.timeline.bars import Activity, Axis
from vrpus_gui.plan.view_model import PlanViewModel, trip_name
from vrpus_gui.style import painting

_LANE = 7
_MARGIN = 3


@dataclass(frozen=True)
class Loading:
    truck: str
    trip_index: int
    bay: int
    times: TripTimes


class BayRow(PaintedRow):
    """It shows the trucks that a filter hides too, in grey, since they take a bay all the same."""

    def __init__(self, view: RowView, model: PlanViewModel, depot: Depot, axis: Axis) -> None:
        self._view, self._model, self._axis, self._depot = view, model, axis, depot
        self.loadings = [
            Loading(truck, index, bay, times)
            for (truck, index), bay in model.bays.items()
            if (times := model.trip_times(truck, index)) and times.depot == depot.id
        ]
        lanes = max((loading.bay for loading in self.loadings), default=1)
        self.height = max(lanes * _LANE + 2 * _MARGIN, view.line + 4)
        self._lane = (self.height - 2 * _MARGIN) / lanes

    @cached_property
    def blocks(self) -> list[tuple[Loading, QRectF]]:
        def rect(loading: Loading) -> QRectF:
            left, right = self._axis.x(loading.times.load_from), self._axis.x(loading.times.depart)
            return QRectF(left, _MARGIN + (loading.bay - 1) * self._lane, max(right - left, 3), self._lane)

        return [(loading, rect(loading)) for loading in self.loadings]

    def _loading_at(self, point: QPointF) -> Loading | None:
        under = (loading for loading, rect in self.blocks if rect.contains(point))
        return next(under, None) if point.x() >= self._axis.edge else None

    def selectable_at(self, point: QPointF) -> Selectable | None:
        if (loading := self._loading_at(point)) is None:
            return None
        return Selectable(
            loading.truck, pick_trip(self._model.trucks[loading.truck], loading.trip_index), True
        )

    def tip_at(self, point: QPointF) -> Sequence[str]:
        if (loading := self._loading_at(point)) is None:
            return (self._title,)
        return (
            trip_name(loading.truck, loading.trip_index),
            f"{Activity.LOADING.title()} {clock(loading.times.load_from)}–{clock(loading.times.depart)}",
            self._model.loading_place(self._model.trucks[loading.truck], loading.trip_index),
        )

    @property
    def _title(self) -> str:
        return QCoreApplication.translate("Timeline", "Bays at {depot}").format(depot=self._depot.id)

    def paint(self, painter: QPainter) -> None:
        view, colours, axis, bays = self._view, self._view.colours, self._axis, self._depot.bays or 0
        painter.fillRect(QRectF(0, 0, view.span, self.height), QColor(colours.window))
        axis.paint_grid(painter, self.height, colours)
        painter.setFont(painting.font_like(painter.font(), 0.9))
        painting.write(painter, QRectF(12, 0, axis.edge - 14, self.height), self._title, colours.muted)
        painter.setClipRect(QRectF(axis.edge, 0, view.span, self.height))
        shown, chosen = {truck.name for truck in self._model.shown_trucks}, view.editor.trucks
        for loading, rect in self.blocks:
            fill = view.colour_of(loading.truck) if loading.truck in shown else QColor(colours.line)
            edge = colours.error if loading.bay > bays else colours.text if loading.truck in chosen else None
            painting.box(painter, rect, fill, painting.pen(edge or colours.window, 2 if edge else 1), 1)
