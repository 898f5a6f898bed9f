"""What a new plan changed: the offers side by side, and the promises, orders and trips that each changes."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from PySide6.QtCore import QCoreApplication, Signal
from PySide6.QtGui import QColor
from PySide6.QtWidgets import (
    QButtonGroup,
    QDialog,
    QDialogButtonBox,
    QGridLayout,
    QRadioButton,
    QWidget,
)

from core.editing import Change, PlanTotals, Seat
from core.model import Problem
from core.presentation.formatting import clock, number
from core.presentation.names import short_names
from vrpus_gui.dialogs.fields import ColumnList, button_box, fit_screen
from vrpus_gui.plan.editing.move_note import signed
from vrpus_gui.plan.view_model import trip_name
from vrpus_gui.services.i18n import listed
from vrpus_gui.style import labels, painting, theme
from vrpus_gui.style.layouts import vbox

if TYPE_CHECKING:
    from core.updating import Offer

_FRAME = 50  # The margins and a scroll bar take so many pixels.


def offer_name(offer: Offer) -> str:
    names = {
        "fewest": QCoreApplication.translate("ChangesDialog", "Fewest changes"),
        "balanced": QCoreApplication.translate("ChangesDialog", "Balanced"),
        "any": QCoreApplication.translate("ChangesDialog", "Any changes"),
    }
    return " = ".join(names[each.value] for each in offer.changes)


class ChangesDialog(QDialog):
    chosen = Signal(int)
    """The planner takes the offer with this index in place of the one in use."""

    def __init__(
        self, problem: Problem, offers: Sequence[Offer], in_use: int = 0, parent: QWidget | None = None
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle(self.tr("What changed"))
        self._offers, self._in_use, self._names = offers, in_use, short_names(problem)
        self.choices = QButtonGroup(self)
        self.orders = ColumnList()
        self.orders.setUniformRowHeights(False)
        self.trucks = labels.plain_label(wrap=True)
        buttons = button_box(self)
        self.use = buttons.addButton(self.tr("&Use this plan"), QDialogButtonBox.ButtonRole.AcceptRole)
        self.use.setVisible(len(offers) > 1)
        vbox(self._side_by_side(), 8, self.orders, self.trucks, buttons, on=self)
        self.choices.idToggled.connect(self._show)
        self._show(in_use)
        (self.choices.checkedButton() or self.orders).setFocus()
        wanted = sum(map(self.orders.columnWidth, range(self.orders.columnCount()))) + _FRAME
        fit_screen(self, max(860, wanted), 600)

    def _side_by_side(self) -> QGridLayout:
        def cells(totals: PlanTotals, cost: str, *changes: object) -> list[str]:
            figures = (totals.unserved, totals.trucks, totals.km)
            return [cost, *map(str, changes), *(number(figure, 1) for figure in figures)]

        before = self._offers[0].comparison.before
        titles = [
            self.tr("Total cost"),
            self.tr("Promises broken"),
            self.tr("Sheets changed"),
            self.tr("Orders moved off working trucks"),
            self.tr("Unserved orders"),
            self.tr("Trucks"),
            self.tr("Distance (km)"),
        ]
        digits = 0 if before.cost >= 1000 else 1
        columns = [
            ["", *titles],
            [self.tr("Before"), *cells(before, number(before.cost, digits), "", "", "")],
        ]
        for offer in self._offers:
            cost = f"{number(offer.cost, digits)} ({signed(round(offer.cost - before.cost, digits))})"
            changes = len(offer.broken), len(offer.sheets), offer.moved
            columns.append([self.tr("After"), *cells(offer.comparison.after, cost, *changes)])
        grid = QGridLayout()
        for column, texts in enumerate(columns):
            for row, text in enumerate(texts):
                cell: QWidget = labels.plain_label(text)
                if row == 0 and column >= 2 and len(self._offers) > 1:
                    cell = choice = QRadioButton(offer_name(self._offers[column - 2]))
                    self.choices.addButton(choice, column - 2)
                    choice.setChecked(column - 2 == self._in_use)
                cell.setFont(painting.font_like(self.font(), bold=row < 2))
                grid.addWidget(cell, row, column, painting.RIGHT if column else painting.LEFT)
        return grid

    def _show(self, index: int, checked: bool = True) -> None:
        if not checked:
            return
        offer = self._offers[index]
        self.use.setEnabled(index != self._in_use)
        self.use.setDefault(index != self._in_use)
        self.orders.reset_to(
            [self.tr("Change"), self.tr("Station"), self.tr("Product"), self.tr("Before"), self.tr("After")]
        )
        for row, texts in enumerate(self._rows(offer)):
            item = self.orders.add(texts)
            for column in range(len(texts)) if row < len(offer.broken) else ():
                item.setForeground(column, QColor(theme.current().error))
        self.orders.fit_columns(16)
        text = self.tr("Trucks whose sheets change: {trucks}")
        self.trucks.setText(text.format(trucks=listed(offer.sheets) or "–"))

    def _rows(self, offer: Offer) -> Iterator[list[str]]:
        def named(order: tuple[str, str]) -> tuple[str, str]:
            return self._names.get(order[0], order[0]), order[1]

        for promise in offer.broken:
            change = self.tr("Urgent promise broken") if promise.urgent else self.tr("Promise broken")
            now = self.tr("Now unserved") if promise.expected is None else clock(promise.expected)
            yield [change, *named(promise.order), clock(promise.promised), now]
        changes = {
            Change.UNSERVED: self.tr("Now unserved"),
            Change.MOVED: self.tr("Moved"),
            Change.ADDED: self.tr("Added"),
            Change.CANCELLED: self.tr("Cancelled"),
            Change.QUANTITY: self.tr("New quantity"),
            Change.RETIMED: self.tr("New time"),
        }
        for entry in sorted(offer.comparison.orders, key=lambda each: list(changes).index(each.change)):
            before, after = _trips(entry.before, entry.was_at), _trips(entry.after, entry.now_at)
            yield [changes[entry.change], *named(entry.order), before, after]
        for trip in offer.comparison.trips:
            name, elsewhere = trip_name(trip.truck, trip.trip_number - 1), trip.was_from != trip.now_from
            before, after = (
                " · ".join((name, clock(time), depot)[: 2 + elsewhere])
                for time, depot in ((trip.was_at, trip.was_from), (trip.now_at, trip.now_from))
            )
            yield [self.tr("Other depot") if elsewhere else self.tr("New departure"), "", "", before, after]

    def accept(self) -> None:
        self.chosen.emit(self.choices.checkedId())
        super().accept()


def _trips(seats: dict[Seat, float], times: dict[Seat, float]) -> str:
    """The trips that bring an order, each with the time at which it starts to unload."""
    parts = (
        f"{trip_name(truck, trip - 1)} ({number(quantity)})"
        + (f" · {clock(times[truck, trip])}" if (truck, trip) in times else "")
        for (truck, trip), quantity in seats.items()
    )
    return "\n".join(parts) or "–"
