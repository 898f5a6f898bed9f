"""Asks whether the trucks that the last day left broken down or with fuel aboard are repaired and empty."""

import datetime
from collections.abc import Sequence
from dataclasses import replace

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox, QDialog, QGridLayout, QWidget

from core.depot.overnight import TruckOvernight, with_aboard, with_emptied
from core.model import Aboard
from vrpus_gui.depot.days import Days
from vrpus_gui.dialogs.fields import accept_or_cancel, run
from vrpus_gui.dialogs.notice import Notice
from vrpus_gui.services.i18n import listed, unit_text
from vrpus_gui.services.timers import single_shot
from vrpus_gui.style import painting, theme
from vrpus_gui.style.labels import number, plain_label
from vrpus_gui.style.layouts import vbox


class OvernightNotice(Notice):
    """It asks anew when the last day has changed since, as it does when tomorrow is planned at noon."""

    def __init__(self, days: Days, parent: QWidget) -> None:
        super().__init__(parent)
        self._days, self._document = days, days.document
        self._looked_up: datetime.date | None = None
        self._trucks: list[TruckOvernight] = []
        self._emptied: list[Aboard] = []
        self.answer = self.action(self.tr("Answer…"), self.settle)
        self._soon = single_shot(self, 0, self._refresh)
        self._document.status_changed.connect(self._soon.start)
        self._document.opened.connect(self._forget)
        self._soon.start()

    def settle(self) -> bool:
        """Asks, if there is something to ask. Returns False if the planner cancelled."""
        document, step = self._document, self.tr("Trucks from the day before")
        if not (trucks := self._unsettled()):
            document.set_today(with_emptied(document.tables, self._emptied), step)
            return True
        if not run(dialog := OvernightDialog(self.window(), trucks, unit_text(document.unit))):
            return False
        aboard = (
            part for t in trucks if t.aboard and not dialog.empty[t.truck].isChecked() for part in t.aboard
        )
        broken = frozenset(truck for truck, box in dialog.repaired.items() if not box.isChecked())
        notes = replace(document.notes, broken=broken, overnight=_summary(trucks))
        with document.one_step(step), self._days.depots.reporting():
            tables = with_aboard(document.tables, dialog.empty, aboard)
            document.set_today(with_emptied(tables, self._emptied), step, notes)
            self._days.follow_workshop(step)
        return True

    def _forget(self) -> None:
        self._looked_up, self._trucks, self._emptied = None, [], []

    def _unsettled(self) -> list[TruckOvernight]:
        document = self._document
        if document.date != self._looked_up:
            self._looked_up, self._trucks, self._emptied = document.date, [], []
            with self._days.depots.reporting():
                self._trucks, self._emptied = self._days.trucks_before()
        is_settled = document.is_past_plan or document.notes.overnight == _summary(self._trucks)
        return [] if is_settled else self._trucks

    def _refresh(self) -> None:
        names = listed(each.truck for each in self._unsettled())
        text = self.tr("⚠ Broken down or not empty after the last day: {trucks}.").format(trucks=names)
        self.say(text if names else "", theme.current().warning_fill, [self.answer])


def _summary(trucks: Sequence[TruckOvernight]) -> str:
    """What was asked, in a form that the day can keep."""
    return repr(
        [(t.truck, t.broken, [(a.compartment, a.product, a.quantity) for a in t.aboard]) for t in trucks]
    )


class OvernightDialog(QDialog):
    """Nothing is ticked at first, so that Enter alone puts no fuel onto other fuel."""

    def __init__(self, parent: QWidget, trucks: Sequence[TruckOvernight], unit: str) -> None:
        super().__init__(parent)
        self.setWindowTitle(self.tr("Trucks from the day before"))
        self.repaired = {t.truck: QCheckBox(self.tr("It is repaired")) for t in trucks if t.broken}
        self.empty = {t.truck: QCheckBox(self.tr("It has been emptied")) for t in trucks if t.aboard}
        grid, held = QGridLayout(), self.tr("Compartment {number}: {quantity} {unit} of {product}")
        grid.setSpacing(14)
        for row, (truck, broken, aboard) in enumerate(trucks):
            lines = [self.tr("It broke down.")] if broken else []
            lines += (
                held.format(number=a.compartment, quantity=number(a.quantity), unit=unit, product=a.product)
                for a in aboard
            )
            name = plain_label(truck)
            name.setFont(painting.font_like(self.font(), bold=True))
            parts = (name, plain_label("\n".join(lines)), self.repaired.get(truck), self.empty.get(truck))
            for column, part in enumerate(parts):
                if part:
                    grid.addWidget(part, row, column, Qt.AlignmentFlag.AlignTop)
        note = self.tr(
            "A truck that is not repaired gets no trips. Fuel that is still aboard is counted in "
            "the truck's first load, or pumped out before it."
        )
        layout = vbox(grid, plain_label(note, wrap=True), on=self, spacing=14)
        layout.addWidget(accept_or_cancel(self, self.tr("OK")))
