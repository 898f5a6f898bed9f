"""What a new plan changed: the totals before and after, each order and trip concerned, and whom to tell."""

from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QGridLayout,
    QTreeWidget,
    QTreeWidgetItem,
    QVBoxLayout,
    QWidget,
)

from core.editing import Change, Comparison, Seat
from core.presentation.formatting import clock, number
from vrpus_gui.dialogs.fields import fit_screen
from vrpus_gui.plan.editing.move_note import signed
from vrpus_gui.plan.view_model import trip_name
from vrpus_gui.services.i18n import listed
from vrpus_gui.style import labels, painting
from vrpus_gui.style.flat_list import flat_list

_FRAME = 50  # pixels, for the margins and a scroll bar


class ChangesDialog(QDialog):
    def __init__(self, comparison: Comparison, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.setWindowTitle(self.tr("What changed"))
        self.orders = self._orders(comparison)
        count = self.tr("Orders that changed: {count}").format(count=len(comparison.orders))
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close, self)
        buttons.rejected.connect(self.reject)
        column = QVBoxLayout(self)
        column.addLayout(self._totals(comparison))
        column.addSpacing(8)
        trucks = self.tr("Trucks whose sheets change: {trucks}").format(
            trucks=listed(comparison.changed_trucks) or "–"
        )
        self.trucks = labels.plain_label(trucks, self, wrap=True)
        for widget in (labels.plain_label(count, self), self.orders, self.trucks, buttons):
            column.addWidget(widget)
        wanted = sum(map(self.orders.columnWidth, range(self.orders.columnCount()))) + _FRAME
        fit_screen(self, max(820, wanted), 520)

    def _totals(self, comparison: Comparison) -> QGridLayout:
        before, after = comparison.before, comparison.after
        figures = (
            (self.tr("Trucks"), before.trucks, after.trucks),
            (self.tr("Trips"), before.trips, after.trips),
            (self.tr("Distance (km)"), before.km, after.km),
            (self.tr("Total cost"), before.cost, after.cost),
            (self.tr("Unserved orders"), before.unserved, after.unserved),
        )
        columns = [("", self.tr("Before"), self.tr("After"), self.tr("Change"))]
        columns += [(name, number(old, 1), number(new, 1), signed(new - old)) for name, old, new in figures]
        grid = QGridLayout()
        for column, cells in enumerate(columns):
            for row, cell in enumerate(cells):
                label = labels.plain_label(cell, self)
                label.setFont(painting.font_like(self.font(), bold=row in (0, 3)))
                grid.addWidget(label, row, column, painting.RIGHT if column else painting.LEFT)
        return grid

    def _orders(self, comparison: Comparison) -> QTreeWidget:
        names = {
            Change.MOVED: self.tr("Moved"),
            Change.ADDED: self.tr("Added"),
            Change.UNSERVED: self.tr("Now unserved"),
            Change.CANCELLED: self.tr("Cancelled"),
            Change.QUANTITY: self.tr("New quantity"),
            Change.RETIMED: self.tr("New time"),
        }
        tree = flat_list(self)
        tree.setUniformRowHeights(False)
        tree.setHeaderLabels(
            [self.tr("Change"), self.tr("Station"), self.tr("Product"), self.tr("Before"), self.tr("After")]
        )
        for entry in comparison.orders:
            before, after = _trips(entry.before, entry.was_at), _trips(entry.after, entry.now_at)
            tree.addTopLevelItem(QTreeWidgetItem([names[entry.change], *entry.order, before, after]))
        for trip in comparison.trips:
            name, elsewhere = trip_name(trip.truck, trip.trip_number - 1), trip.was_from != trip.now_from
            before, after = (
                " · ".join((name, clock(time), depot)[: 2 + elsewhere])
                for time, depot in ((trip.was_at, trip.was_from), (trip.now_at, trip.now_from))
            )
            change = self.tr("Other depot") if elsewhere else self.tr("New departure")
            tree.addTopLevelItem(QTreeWidgetItem([change, "", "", before, after]))
        for column in range(tree.columnCount()):
            tree.resizeColumnToContents(column)
            tree.setColumnWidth(column, tree.columnWidth(column) + 16)
        return tree


def _trips(seats: dict[Seat, float], times: dict[Seat, float]) -> str:
    """The trips that bring an order, each with the time at which it starts to unload."""
    parts = (
        f"{trip_name(truck, trip - 1)} ({number(quantity)})"
        + (f" · {clock(times[truck, trip])}" if (truck, trip) in times else "")
        for (truck, trip), quantity in seats.items()
    )
    return "\n".join(parts) or "–"
