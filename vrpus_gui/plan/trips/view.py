"""The trip list. Each truck is open, with its tankers and stops, or folded into rows of a table."""

from collections.abc import Iterator

from PySide6.QtCore import QRectF, Qt, Signal
from PySide6.QtGui import QColor, QKeyEvent, QMouseEvent, QPainter, QResizeEvent
from PySide6.QtWidgets import QWidget

from core.editing import Onto
from core.model import Truck
from core.presentation.loads import axles_by_leg
from vrpus_gui.plan.editing import Drag
from vrpus_gui.plan.row_view import PaintedRow, RowView, Strip
from vrpus_gui.plan.trips.notes import AxleRow, FaultRow, RemarkRow, event_rows
from vrpus_gui.plan.trips.rows import FOLD_WIDTH, NewTripRow, StopRow, TripRow, TruckBoundRow, TruckRow
from vrpus_gui.plan.trips.table import TableColumn, TableRow, table_columns
from vrpus_gui.plan.view_model import PlanViewModel
from vrpus_gui.style import painting

# With more trucks than this in sight, the list is a table unless the planner says otherwise.
_MOST_OPEN = 12


class TripList(RowView):
    compact_changed = Signal(bool)

    def __init__(self, drag: Drag, parent: QWidget | None = None) -> None:
        super().__init__(drag, parent)
        self.columns: dict[str, TableColumn] = {}
        self.is_compact = False
        """Whether trucks are folded, but for those that the planner opened."""
        self._chosen_compact: bool | None = None
        self._truck_count = 0
        self._toggled: set[str] = set()
        self._basis: object = None
        self._made: dict[tuple[str, bool], tuple[object, list[PaintedRow]]] = {}
        self._header = Strip(self, self._paint_header)
        self._header.hide()
        self.setAccessibleName(self.tr("Trips"))
        # A bar that appeared later would change the width, and every row would be laid out twice.
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        self.document.opened.connect(self._forget_folds)

    def set_compact(self, compact: bool) -> None:
        """Folds or opens every truck."""
        self._chosen_compact = compact
        self._toggled.clear()
        self.refresh()
        self.reveal()

    def toggle_fold(self, truck: str) -> None:
        self._toggled ^= {truck}
        self.refresh()

    def refresh(self) -> None:
        model, compact = self.editor.model, self._chosen_compact
        before, self._truck_count = self._truck_count, len(model.shown_trucks) if model else 0
        if compact is None:
            # One truck more or less is the planner's own move, under which the list must not change form.
            compact = (
                self.is_compact if abs(self._truck_count - before) <= 1 else self._truck_count > _MOST_OPEN
            )
        compact = compact and model is not None
        if compact != self.is_compact:
            self.is_compact = compact
            self._toggled.clear()
            self.setViewportMargins(0, (self.line + 4) * compact, 0, 0)
            self._header.setVisible(compact)
            self.compact_changed.emit(compact)
        self._header.update()
        super().refresh()

    def empty_text(self) -> str:
        if (model := self.editor.model) is None:
            return super().empty_text()
        return self.tr("No truck matches.") if model.trucks else self.tr("The plan uses no truck.")

    def build(self, model: PlanViewModel) -> list[PaintedRow]:
        """A move changes two trucks at most, so the rows of the others are used again."""
        self.columns = table_columns(self, model)
        basis = (model.problem, model.plan.kept, model.parts, self.span, self.columns)
        if basis != self._basis:
            self._basis, self._made = basis, {}
        rows: list[PaintedRow] = []
        for truck in model.listed_trucks:
            folded = bool(truck.trips) and self.is_compact != (truck.name in self._toggled)
            key = (truck, model.faults(truck.name), model.remarks.get(truck.name))
            known, own = self._made.get((truck.name, folded), (None, []))
            own = own if known == key else list(self._truck_rows(model, truck, folded=folded))
            for row in own:
                if isinstance(row, TruckBoundRow):
                    row.model = model
            self._made[truck.name, folded] = (key, own)
            rows += own
        return rows

    def _truck_rows(self, model: PlanViewModel, truck: Truck, *, folded: bool) -> Iterator[PaintedRow]:
        """Folding hides no broken rule. A remark on a stop shrinks to a mark on that stop."""
        if not folded:
            yield TruckRow(self, model, truck)
            yield from self._notes(model, truck.name, None, folded=False)
        for index in range(len(truck.trips)):
            if folded:
                yield TableRow(self, model, truck, index, self.columns)
            else:
                yield from self._trip_rows(model, truck, index)
            yield from self._notes(model, truck.name, index, folded=folded)
        if folded:
            yield from self._notes(model, truck.name, None, folded=True)
        elif truck.trips:
            yield NewTripRow(self, model, truck)

    def _trip_rows(self, model: PlanViewModel, truck: Truck, trip_index: int) -> Iterator[PaintedRow]:
        events, stops = event_rows(self, model, truck, trip_index), truck.trips[trip_index].stops
        yield from events.get(-1, ())
        yield TripRow(self, model, truck, trip_index)
        axles = axles_by_leg(model.problem, truck, trip_index)
        for stop_index, drops in enumerate(stops):
            if axles:
                yield AxleRow(self, model, truck, axles[stop_index], Onto(truck.name, trip_index, stop_index))
            yield from events.get(stop_index, ())
            yield StopRow(self, model, truck, trip_index, stop_index, drops)
        yield from events.get(len(stops), ())

    def _notes(
        self, model: PlanViewModel, truck: str, trip_index: int | None, *, folded: bool
    ) -> Iterator[PaintedRow]:
        """The broken rules and the remarks of a trip, or of a truck as a whole."""
        target = Onto(truck, trip_index)
        trip_number = None if trip_index is None else trip_index + 1
        for fault in model.faults(truck):
            if fault.trip_number == trip_number:
                yield FaultRow(self, model.say(fault.text), target)
        for remark in model.remarks.get(truck, ()):
            told = bool(trip_number and remark.station) if folded else remark.in_timetable
            if remark.trip_number == trip_number and not told:
                yield RemarkRow(self, model.say(remark.text), target)

    def _paint_header(self, painter: QPainter, area: QRectF) -> None:
        painter.fillRect(QRectF(0, area.height() - 1, area.width(), 1), QColor(self.colours.line))
        painter.setFont(painting.font_like(painter.font(), 0.88))
        for column in self.columns.values() if self.rows else ():
            painting.write(
                painter, column.rect(area.height()), column.heading, self.colours.muted, column.align
            )

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._header.setGeometry(0, 0, self.span, self.line + 4)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if not self._fold_at(event, FOLD_WIDTH):
            super().mousePressEvent(event)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if not self._fold_at(event, self.span):
            super().mouseDoubleClickEvent(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Space and (truck := self.document.selection.truck):
            self.toggle_fold(truck)
            self.reveal(gently=True)
        else:
            super().keyPressEvent(event)

    def _fold_at(self, event: QMouseEvent, reach: float) -> bool:
        row, _ = self.row_at(event.position())
        wanted = event.button() == Qt.MouseButton.LeftButton and event.position().x() < reach
        if not (wanted and isinstance(row, TruckBoundRow) and row.is_first and self.drag.pick is None):
            return False
        self.toggle_fold(row.truck.name)
        return True

    def _forget_folds(self) -> None:
        self._toggled.clear()
        self._truck_count = 0
        self.refresh()
