"""Offers the orders that the last planned day left unserved."""

import datetime
from collections.abc import Mapping, Sequence
from dataclasses import replace

from PySide6.QtWidgets import QCheckBox, QDialog, QWidget

from core.depot import CarriedOrder, ordered_today, with_carried
from core.model import Order
from core.tables import Table
from core.tables.edits import key_of
from vrpus_gui.depot.days import Days
from vrpus_gui.dialogs.fields import ColumnList, accept_or_cancel, fit_screen, run
from vrpus_gui.dialogs.notice import Notice
from vrpus_gui.services import clock
from vrpus_gui.services.i18n import unit_text
from vrpus_gui.services.timers import single_shot
from vrpus_gui.style import theme
from vrpus_gui.style.labels import number, plain_label
from vrpus_gui.style.layouts import vbox


class CarryOverNotice(Notice):
    def __init__(self, days: Days, parent: QWidget) -> None:
        super().__init__(parent)
        self._days, self._document = days, days.document
        self._looked_up: datetime.date | None = None
        self._offer: tuple[datetime.date, tuple[CarriedOrder, ...]] | None = None
        self.add = self.action(self.tr("Carry over"), self._add)
        self.choose = self.action(self.tr("Choose which"), self._choose)
        self.leave = self.action(self.tr("Do not carry over"), lambda: self._take([], urgent=False))
        self._soon = single_shot(self, 0, self._refresh)
        self._document.status_changed.connect(self._soon.start)
        self._document.opened.connect(self._forget)
        self._soon.start()

    def _forget(self) -> None:
        self._looked_up = self._offer = None

    def _on_offer(self) -> tuple[list[CarriedOrder], dict[Order, float]]:
        """The orders on offer, and what today has for the same station and product."""
        document = self._document
        if document.date != self._looked_up:
            self._looked_up, self._offer = document.date, None
            with self._days.depots.reporting():
                self._offer = self._days.unserved_before()
        if self._offer is None or document.is_past_plan:
            return [], {}
        settled = document.notes.carried | document.notes.declined
        today = ordered_today(document.tables, {entry.order for entry in self._offer[1]} - settled)
        return [entry for entry in self._offer[1] if entry.order in today], today

    def _refresh(self) -> None:
        offered, today = self._on_offer()
        again = sum(map(bool, today.values()))
        # Where all were ordered again there is nothing to decide, so it is said only until there is a plan.
        if not offered or self._offer is None or (again == len(offered) and self._document.plan):
            self.say("")
            return
        unit = unit_text(self._document.unit)
        text = self.tr("Orders left unserved on {date}: {count} ({quantity}).").format(
            date=clock.date_text(self._offer[0]),
            count=len(offered),
            quantity=f"{number(sum(entry.quantity for entry in offered))} {unit}".strip(),
        )
        if again:
            text += " " + self.tr("Ordered again today, and so not added twice: {count}.").format(count=again)
        actions = [self.choose, self.leave] if again == len(offered) else [self.add, self.choose, self.leave]
        self.say(text, theme.current().warning_fill, actions)

    def _add(self) -> None:
        offered, today = self._on_offer()
        self._take([entry for entry in offered if not today[entry.order]], urgent=True)

    def _choose(self) -> None:
        offered, today = self._on_offer()
        stations = self._document.tables.rows[Table.STATIONS]
        names = {key_of(row): key_of(row, "name") for row in stations}
        if run(dialog := CarryOverDialog(self.window(), offered, today, names)):
            chosen = [entry for entry, tick in zip(offered, dialog.list.ticks, strict=True) if tick]
            self._take(chosen, urgent=dialog.urgent.isChecked())

    def _take(self, chosen: Sequence[CarriedOrder], *, urgent: bool) -> None:
        document = self._document
        taken, notes = {entry.order for entry in chosen}, document.notes
        notes = replace(
            notes, carried=notes.carried | taken, declined=notes.declined | (set(self._on_offer()[1]) - taken)
        )
        step = self.add.text() if chosen else self.leave.text()
        document.set_today(with_carried(document.tables, chosen, urgent=urgent), step, notes)


class CarryOverDialog(QDialog):
    def __init__(
        self,
        parent: QWidget,
        offered: Sequence[CarriedOrder],
        today: Mapping[Order, float],
        names: Mapping[str, str],
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle(self.tr("Unserved orders"))
        headings = [self.tr("Station"), self.tr("Product"), self.tr("Unserved"), self.tr("Ordered today")]
        self.list = ColumnList(headings, figures=(2, 3))
        for order, quantity, _ in offered:
            station = f"{order.station} {names.get(order.station, '')}"
            texts = [station, order.product, number(quantity), number(today[order]) if today[order] else ""]
            self.list.add(texts, ticked=not today[order])
        self.list.fit_columns()
        self.urgent = QCheckBox(self.tr("Mark their stations as &urgent"))
        self.urgent.setChecked(True)
        note = plain_label(self.tr("The ticked quantities are added to today's orders."), wrap=True)
        vbox(note, self.list, self.urgent, on=self).addWidget(accept_or_cancel(self, self.tr("Carry over")))
        fit_screen(self, 600, 380)
