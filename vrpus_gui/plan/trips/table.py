"""The compact trip table: a folded truck takes one row for each trip."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from PySide6.QtCore import QCoreApplication, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter

from core.editing import Onto, Target, pick_stop, pick_trip
from core.model import Truck
from core.presentation import loading_depot
from core.presentation.formatting import clock, number
from vrpus_gui.plan.row_view import RowView, Selectable
from vrpus_gui.plan.trips.rows import FOLD_WIDTH, INDENT, MARGIN, OneTripRow
from vrpus_gui.plan.view_model import PlanViewModel
from vrpus_gui.style import painting

_GAP = 10
_ARROW = 14
_LEAST_FOR_STOPS = 110


@dataclass(frozen=True)
class TableColumn:
    heading: str
    left: float
    width: float
    align: Qt.AlignmentFlag

    def rect(self, height: float) -> QRectF:
        return QRectF(self.left, 0, self.width, height)


def table_columns(view: RowView, model: PlanViewModel) -> dict[str, TableColumn]:
    """The columns that fit, by key. The stations take the width that is left."""
    width_of = view.fontMetrics().horizontalAdvance
    names = min(max(map(width_of, model.trucks), default=0) * 1.12, view.span * 0.24)
    time = width_of("0:00+1" if model.runs_past_midnight else "00:00")
    depots = min(max(map(width_of, model.depots), default=0), view.span * 0.12)
    wanted = {
        "truck": (QCoreApplication.translate("TripList", "Truck"), names, painting.LEFT),
        "trip": (QCoreApplication.translate("TripList", "Trip"), 26, painting.CENTRE),
        "depot": (QCoreApplication.translate("TripList", "Depot"), depots, painting.LEFT),
        "depart": (QCoreApplication.translate("TripList", "Depart"), time, painting.RIGHT),
        "back": (QCoreApplication.translate("TripList", "Return"), time, painting.RIGHT),
        "stops": (QCoreApplication.translate("TripList", "Stations"), _LEAST_FOR_STOPS, painting.LEFT),
        "quantity": (QCoreApplication.translate("TripList", "Quantity"), width_of("00,000"), painting.RIGHT),
        "fill": (QCoreApplication.translate("TripList", "Fill"), width_of("100%"), painting.RIGHT),
        "km": (QCoreApplication.translate("TripList", "km"), width_of("000"), painting.RIGHT),
    }
    widths = {key: max(width, width_of(heading) * 0.9) + 2 for key, (heading, width, _) in wanted.items()}
    if len(model.depots) < 2:
        del widths["depot"]

    def spare() -> float:
        return view.span - FOLD_WIDTH - MARGIN + _GAP - sum(width + _GAP for width in widths.values())

    for key in ("km", "fill", "back"):
        if spare() < 0:
            del widths[key]
    widths["stops"] += max(spare(), 0)
    columns, left = {}, float(FOLD_WIDTH)
    for key, width in widths.items():
        columns[key] = TableColumn(wanted[key][0], left, width, wanted[key][2])
        left += width + _GAP
    return columns


class TableRow(OneTripRow):
    """One trip. Its stops can be selected, dragged and dropped between, as in the open list."""

    def __init__(
        self,
        view: RowView,
        model: PlanViewModel,
        truck: Truck,
        trip_index: int,
        columns: dict[str, TableColumn],
    ) -> None:
        super().__init__(view, model, truck, trip_index)
        self._columns = columns
        self.is_first, self._pitch = trip_index == 0, view.line + 5
        self.box = painting.square(columns["trip"].left - 10, self._pitch / 2, 17)
        self._stations = [stop[0].station for stop in self._trip.stops]
        self._stops = self._lay_out_stops()
        self.height = max((rect.bottom() for _, rect in self._stops), default=self._pitch)

    def _lay_out_stops(self) -> list[tuple[str, QRectF]]:
        """By their short names, on as many lines as it takes."""
        width_of, column = self.view.fontMetrics().horizontalAdvance, self._columns["stops"]
        texts = [self.model.names.get(station, station) for station in self._stations]
        stops, x, y = [], 0.0, 0.0
        for text in texts:
            width = min(width_of(text) + 2, column.width)
            if x + width > column.width:
                x, y = 0.0, y + self._pitch
            stops.append((text, QRectF(column.left + x, y, width, self._pitch)))
            x += width + _ARROW
        return stops

    @cached_property
    def cells(self) -> dict[str, str]:
        """The text of each column but the truck's and the stations'."""
        problem, quantity = self.model.problem, self._trip.load
        cells = {
            "trip": str(self._index + 1),
            "depot": loading_depot(problem, self.truck, self._trip) or "",
            "depart": clock(self._trip.depart),
            "quantity": number(quantity),
        }
        if (truck_type := problem.truck_type.get(self.truck.truck_type)) and truck_type.volume:
            cells["fill"] = f"{quantity / truck_type.volume:.0%}"
        if times := self.model.trip_times(self.truck.name, self._index):
            cells |= {"depart": clock(times.depart), "back": clock(times.back), "km": number(times.km, 0)}
        return {key: text for key, text in cells.items() if key in self._columns}

    def selectables(self) -> Sequence[tuple[Selectable, QRectF]]:
        name, edge = self.truck.name, self._columns["trip"].left
        whole = Selectable(name, pick_trip(self.truck, self._index), is_trip=True)
        return [
            *([(Selectable(name), QRectF(0, 0, edge, self.height))] if self.is_first else []),
            (whole, QRectF(edge, 0, self._columns["stops"].left - edge, self.height)),
            *(
                (Selectable(name, pick_stop(self.truck, self._index, stop_index)), rect)
                for stop_index, (_, rect) in enumerate(self._stops)
            ),
        ]

    def selectable_at(self, point: QPointF) -> Selectable:
        if point.x() < self._columns["trip"].left:
            return Selectable(self.truck.name)
        return super().selectable_at(point) or self.selectables()[self.is_first][0]

    def _stop_at(self, point: QPointF) -> int | None:
        reach = (rect.adjusted(-_ARROW / 2, 0, _ARROW / 2, 0) for _, rect in self._stops)
        return next((stop_index for stop_index, rect in enumerate(reach) if rect.contains(point)), None)

    def target_at(self, point: QPointF) -> Target:
        if point.x() < self._columns["trip"].left:
            return Onto(self.truck.name)
        if (stop_index := self._stop_at(point)) is None:
            return Onto(self.truck.name, self._index)
        behind = point.x() > self._stops[stop_index][1].center().x()
        return Onto(self.truck.name, self._index, stop_index + behind)

    def tip_at(self, point: QPointF) -> Sequence[str]:
        if (stop_index := self._stop_at(point)) is None:
            return self.model.truck_lines(self.truck)
        return self.model.stop_lines(self.truck, self._index, stop_index)

    def paint(self, painter: QPainter) -> None:
        view, colours = self.view, self.view.colours
        name, selection = self.truck.name, view.document.selection
        chosen = (
            selection.truck == name and selection.trip in (None, self._index + 1) and not selection.station
        )
        self.paint_ground(
            painter, colours.selected if chosen else colours.marked if name in view.editor.trucks else None
        )
        for key, text in self.cells.items():
            column = self._columns[key]
            painting.write(painter, column.rect(self._pitch), text, colours.text, column.align)
        self.paint_mark(painter, self.box.adjusted(3, 3, -3, -3))
        self._paint_stops(painter)
        if self.is_first:
            painter.fillRect(QRectF(5, 0, view.span, 1), QColor(colours.line))
            painting.fold_mark(
                painter, painting.square(INDENT - 2, self._pitch / 2, 9), colours.muted, folded=True
            )
            painter.setFont(painting.font_like(painter.font(), bold=True))
            colour = colours.error if self.model.is_marked(name) else colours.text
            painting.write(painter, self._columns["truck"].rect(self._pitch), name, colour)
        self.paint_drop_frame(painter, Onto(name))
        self.paint_drop_frame(painter, Onto(name, self._index))

    def _paint_stops(self, painter: QPainter) -> None:
        view, colours, name = self.view, self.view.colours, self.truck.name
        marked = {order.station for order in view.editor.marked(name, self._index)}
        for stop_index, (station, (text, rect)) in enumerate(zip(self._stations, self._stops, strict=True)):
            if self.model.remarks_at(name, self._index, station):
                painting.box(
                    painter,
                    rect.adjusted(-3, 1, 2, -1),
                    colours.warning_fill,
                    painting.pen(colours.warning, 0.6),
                )
            if station in marked:
                painting.box(
                    painter, rect.adjusted(-3, 1, 2, -1), colours.selected, painting.pen(colours.text)
                )
            faulty = self.model.has_fault_at(name, self._index, station)
            painting.write(painter, rect, text, colours.error if faulty else colours.text)
            if stop_index + 1 < len(self._stops):
                arrow = painting.square(rect.right() + 3, rect.center().y(), 6)
                painting.fold_mark(painter, arrow, colours.disabled, folded=True)
            for before, x in (
                (stop_index, rect.left() - _ARROW / 2),
                (stop_index + 1, rect.right() + _ARROW / 2),
            ):
                if view.drag.target == Onto(name, self._index, before):
                    painter.fillRect(QRectF(x - 2, rect.top(), 3, rect.height()), QColor(view.drop_colour()))
