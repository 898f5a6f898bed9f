"""The trip list, with a box to find things in it and a place to drop orders for a new truck."""

from collections.abc import Iterator

from PySide6.QtCore import QPoint, QRectF, QSize, Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QCheckBox, QHBoxLayout, QLineEdit, QVBoxLayout, QWidget

from core.editing import NewTruck, Onto, Target
from core.model import Truck
from core.presentation.formatting import place_label
from vrpus_gui.plan.editing import Drag
from vrpus_gui.plan.row_view import PaintedRow, RowView
from vrpus_gui.plan.trips.rows import FaultRow, NewTripRow, StopRow, TripRow, TruckBoundRow, TruckRow
from vrpus_gui.plan.view_model import PlanViewModel
from vrpus_gui.style import painting, theme


class TripList(RowView):
    def __init__(self, drag: Drag, parent: QWidget | None = None) -> None:
        super().__init__(drag, parent)
        self._wanted = ""
        self._only_broken = False
        self._basis: object = None
        self._made: dict[str, tuple[Truck, list[PaintedRow]]] = {}
        self.setAccessibleName(self.tr("Trips"))
        # A bar that appeared later would change the width, and every row would be laid out twice.
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)

    def narrow(self, wanted: str, only_broken: bool) -> None:
        self._wanted, self._only_broken = wanted.strip().casefold(), only_broken
        self.refresh()

    def empty_text(self) -> str:
        if (model := self.editor.model) is None:
            return super().empty_text()
        return self.tr("No truck matches.") if model.trucks else self.tr("The plan uses no truck.")

    def build(self, model: PlanViewModel) -> list[PaintedRow]:
        """A move changes two trucks at most, so the rows of the others are used again."""
        basis = (model.problem, model.plan.kept, model.parts, self.span)
        made = self._made if basis == self._basis else {}
        self._basis, self._made = basis, {}
        rows: list[PaintedRow] = [FaultRow(self, fault) for fault in model.faults(None)]
        for truck in (truck for truck in model.trucks.values() if self._matches(model, truck)):
            known, own = made.get(truck.name, (None, []))
            own = own if known is truck else list(self._truck_rows(model, truck))
            for row in own:
                if isinstance(row, TruckBoundRow):
                    row.model = model
            self._made[truck.name] = (truck, own)
            rows += own
        return rows

    def _matches(self, model: PlanViewModel, truck: Truck) -> bool:
        if self._only_broken and not model.faults(truck.name):
            return False
        drops = (drop for trip in truck.trips for drop in trip.drops)
        return self._wanted in truck.name.casefold() or any(
            self._wanted in f"{place_label(model.problem, drop.station)}\n{drop.product}".casefold()
            for drop in drops
        )

    def _truck_rows(self, model: PlanViewModel, truck: Truck) -> Iterator[PaintedRow]:
        faults = model.faults(truck.name)
        yield TruckRow(self, model, truck)
        yield from (FaultRow(self, fault, Onto(truck.name)) for fault in faults if fault.trip_number is None)
        for index, trip in enumerate(truck.trips):
            yield TripRow(self, model, truck, index)
            yield from (StopRow(self, model, truck, index, *stop) for stop in enumerate(trip.stops))
            yield from (
                FaultRow(self, f, Onto(truck.name, index)) for f in faults if f.trip_number == index + 1
            )
        yield NewTripRow(self, model, truck)


class NewTruckZone(QWidget):
    def __init__(self, drag: Drag, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self._drag, self._text = drag, self.tr("Drop here for a new truck")
        self.setToolTip(
            self.tr("Drag an order, a stop or a trip here. The cheapest truck that suits is taken.")
        )
        drag.changed.connect(self.update)

    def sizeHint(self) -> QSize:
        return QSize(self.fontMetrics().horizontalAdvance(self._text) + 24, self.fontMetrics().height() + 8)

    def target_at(self, point: QPoint) -> Target:
        return NewTruck()

    def scroll_towards(self, point: QPoint) -> None:
        """There is nothing to scroll."""

    def paintEvent(self, event: QPaintEvent) -> None:
        colours, room = theme.current(), QRectF(self.rect()).adjusted(1.5, 1.5, -1.5, -1.5)
        colour, fill = colours.muted if self._drag.pick is None else colours.accent, None
        if self._drag.target == NewTruck():
            colour = colours.accent if self._drag.is_valid_drop else colours.error
            fill = painting.faded(colour, 0.2)
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painting.box(
                painter,
                room,
                fill,
                painting.pen(colour, 2) if fill else painting.pen(colour, 1, Qt.PenStyle.DashLine),
            )
            painting.write(painter, room, self._text, colour, painting.CENTRE)


class TripPanel(QWidget):
    def __init__(self, drag: Drag, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self._document = drag.editor.document
        self.list = TripList(drag, self)
        self.new_truck = NewTruckZone(drag, self)
        self.find_box = QLineEdit(self, clearButtonEnabled=True)
        self.find_box.setPlaceholderText(self.tr("Find a truck or station"))
        self.only_broken = QCheckBox(self.tr("Broken rules only"), self)
        bar = QHBoxLayout()
        bar.setContentsMargins(4, 4, 4, 4)
        bar.setSpacing(6)
        bar.addWidget(self.find_box, 1)
        bar.addWidget(self.only_broken)
        bar.addWidget(self.new_truck)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        column.addLayout(bar)
        column.addWidget(self.list, 1)
        self.setFocusProxy(self.list)
        self.find_box.textChanged.connect(self._narrow)
        self.only_broken.toggled.connect(self._narrow)
        self._document.plan_changed.connect(self._offer_filter)
        self._document.opened.connect(self.find_box.clear)
        self._offer_filter()

    def sizeHint(self) -> QSize:
        return QSize(520, 420)

    def _narrow(self) -> None:
        self.list.narrow(self.find_box.text(), self.only_broken.isChecked())

    def _offer_filter(self) -> None:
        broken = self._document.report is not None and not self._document.report.valid
        self.only_broken.setVisible(broken)
        if not broken:
            self.only_broken.setChecked(False)
