"""The trip list with its bar: the switch to the table, and a place to drop orders for a new truck."""

from PySide6.QtCore import QPoint, QRectF, QSize, Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QCheckBox, QWidget

from core.editing import NewTruck, Target
from vrpus_gui.plan.editing import Drag
from vrpus_gui.plan.trips.view import TripList
from vrpus_gui.style import painting, theme
from vrpus_gui.style.layouts import NO_MARGINS, STRETCH, hbox, vbox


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
        self.list = TripList(drag, self)
        self.new_truck = NewTruckZone(drag, self)
        self.compact = QCheckBox(self.tr("Compact table"), self)
        self.compact.setToolTip(
            self.tr("One row for each trip. The triangle or Space folds or opens one truck.")
        )
        bar = hbox(self.compact, STRETCH, self.new_truck, margins=(8, 3, 4, 3))
        vbox(bar, (self.list, 1), on=self, margins=NO_MARGINS, spacing=0)
        self.setFocusProxy(self.list)
        self.compact.clicked.connect(self.list.set_compact)
        self.list.compact_changed.connect(self.compact.setChecked)

    def sizeHint(self) -> QSize:
        return QSize(520, 420)
