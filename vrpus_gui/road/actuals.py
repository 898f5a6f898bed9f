"""The form for one trip's facts. Grey figures are those expected, so only a difference needs typing."""

import math
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any

from PySide6.QtCore import QObject, Qt
from PySide6.QtGui import QColor, QKeySequence, QShortcut
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QWidget

from core.actuals import ImpossibleFactError
from core.editing.trip_facts import FactLine, fact_lines, in_time_order, with_trip_facts
from core.excel.storage.plan_headings import ACTUAL_FIELDS, FIGURES
from core.model import Actual, Order, Plan
from core.model.clock import clock_text, whole_minutes
from core.tables.cell_parsing import CellError, text_of
from core.tables.column_values import figure_of
from vrpus_gui.depot.text_sheet import TextGrid, TextSheet
from vrpus_gui.dialogs.fields import accept_or_cancel, fit_screen
from vrpus_gui.dialogs.time_field import typed_time
from vrpus_gui.plan.view_model import PlanViewModel, trip_name
from vrpus_gui.services.i18n import say
from vrpus_gui.style import painting, theme
from vrpus_gui.style.labels import plain_label
from vrpus_gui.style.layouts import vbox
from vrpus_gui.tables.grid.sheet import Entries, Index

_TIMES = ("arrive", "begin", "leave")
_Role = Qt.ItemDataRole


class _FactSheet(TextSheet):
    def __init__(self, parent: QObject, lines: list[FactLine], names: list[str]) -> None:
        super().__init__(parent, names)
        self._lines = lines

    def field(self, row: int, key: str) -> str:
        """The field of an `Actual` that a cell stands for."""
        return self._lines[row].quantity if key == "quantity" else key

    def flags(self, index: Index) -> Qt.ItemFlag:
        return super().flags(index) if self._applies(index.row(), index.column()) else Qt.ItemFlag.NoItemFlags

    def write(self, entries: Entries, step: str) -> None:
        super().write({cell: text for cell, text in entries.items() if self._applies(*cell)}, step)

    def data(self, index: Index, role: int = _Role.DisplayRole) -> Any:
        row, key = index.row(), self.keys[index.column()]
        if role == _Role.TextAlignmentRole and key != "note":
            return painting.RIGHT
        if role == _Role.BackgroundRole and not self._applies(row, index.column()):
            return QColor(theme.current().window)
        if self.text(row, index.column()) or role not in (_Role.DisplayRole, _Role.ForegroundRole):
            return super().data(index, role)
        if role == _Role.ForegroundRole:
            return QColor(theme.current().disabled)
        line = self._lines[row]
        # The lines of one call share its times, so the first alone shows them.
        repeats = row > 0 and self._lines[row - 1].expected.place == line.expected.place
        return "" if key in _TIMES and repeats else _text(key, getattr(line.expected, self.field(row, key)))

    def _applies(self, row: int, column: int) -> bool:
        """After the return, Begin and Leave belong to the next trip."""
        if row >= len(self._lines) or column >= len(self.keys):
            return False
        return self._lines[row].quantity != "returned" or self.keys[column] not in ("begin", "leave")


class ActualsDialog(QDialog):
    def __init__(self, model: PlanViewModel, truck: str, trip_index: int, parent: QWidget) -> None:
        super().__init__(parent)
        self._model, self._truck, self._trip_index = model, truck, trip_index
        self._lines = fact_lines(model.problem, model.plan, truck, trip_index)
        self.plan: Plan | None = None
        """With what was typed. None while that is impossible."""
        self.setWindowTitle(self.tr("Actuals of {trip}").format(trip=trip_name(truck, trip_index)))
        self._names = [self._name(line) for line in self._lines]
        self._headings = {
            "quantity": self.tr("Quantity"),
            "arrive": self.tr("Arrive"),
            "begin": self.tr("Begin"),
            "leave": self.tr("Leave"),
            "km": self.tr("km"),
            "temperature": "°C",
            "note": self.tr("Note"),
        }
        self.sheet = _FactSheet(self, self._lines, self._names)
        self.sheet.rows = [self._cells(row) for row in range(len(self._lines))]
        self._as_opened = [dict(row) for row in self.sheet.rows]
        self.sheet.set_columns(self._headings)
        self.sheet.edited.connect(self._check)
        self.grid = TextGrid(self.sheet)
        self.fault = plain_label(wrap=True, colour=theme.current().error)
        self._lay_out()

    def go_to(self, order: Order | None) -> None:
        """Puts the cursor on what was received of the order, or else on the first cell."""
        rows = (i for i, line in enumerate(self._lines) if (line.known.place, line.known.product) == order)
        self.grid.go_to(next(rows, 0), 0)
        self.grid.setFocus()

    def accept(self) -> None:
        self.grid.finish_editing()
        self._check()
        if self.plan is not None:
            super().accept()

    def _lay_out(self) -> None:
        self.fault.setMinimumHeight(2 * self.fontMetrics().lineSpacing())
        for column in range(len(self._headings) - 1):
            self.grid.setColumnWidth(column, 70 if column else 90)
        self.grid.verticalHeader().setDefaultAlignment(painting.LEFT)
        self.grid.horizontalHeader().setStretchLastSection(True)
        buttons = accept_or_cancel(self, self.tr("&Record"))
        self.reorder = buttons.addButton(
            self.tr("The driver called in &this order"), QDialogButtonBox.ButtonRole.ActionRole
        )
        self.reorder.clicked.connect(self._accept_reordered)
        self.reorder.hide()
        QShortcut(QKeySequence.StandardKey.Save, self, self.accept)
        note = self.tr("Grey figures are those expected. Type over any that differ, and leave the rest.")
        vbox(plain_label(note, wrap=True), self.grid, self.fault, buttons, on=self)
        fit_screen(self, 860, 130 + (len(self._lines) + 1) * self.grid.verticalHeader().defaultSectionSize())

    def _name(self, line: FactLine) -> str:
        words = {
            "loaded": self.tr("Loaded at {place}"),
            "received": self.tr("Received by {place}"),
            "returned": self.tr("Returned to {place}"),
        }
        place = self._model.names.get(line.known.place, line.known.place)
        return " · ".join(filter(None, (words[line.quantity].format(place=place), line.known.product)))

    def _cells(self, row: int) -> dict[str, str]:
        known = self._lines[row].known
        return {key: _text(key, getattr(known, self.sheet.field(row, key))) for key in self._headings}

    def _check(self) -> None:
        self.plan, facts, faults = None, {}, {}
        for row, line in enumerate(self._lines):
            fact = line.known
            for key, text in self.sheet.rows[row].items():
                try:
                    if text != self._as_opened[row].get(key, ""):
                        field = self.sheet.field(row, key)
                        fact = replace(fact, **{field: _value(field, text)})
                except CellError as error:
                    faults[row, key] = say(error.text)
            if fact != Actual(fact.place, fact.product):
                facts[row] = fact
        self._reordered: Plan | None = None
        self._show_faults(faults or self._record(facts))

    def _record(self, facts: dict[int, Actual]) -> dict[tuple[int, str], str]:
        """Sets `plan`, or returns what is wrong by cell."""
        problem, rows = self._model.problem, list(facts.values())
        with_facts = partial(with_trip_facts, problem, self._model.plan, self._truck, self._trip_index)
        try:
            self.plan = with_facts(rows)
        except ImpossibleFactError as error:
            with suppress(ImpossibleFactError):
                self._reordered = with_facts(in_time_order(problem, rows))
            return {
                (list(facts)[row], field if field in self._headings else "quantity"): self._model.say(text)
                for row, field, text in error.facts
            }
        return {}

    def _show_faults(self, faults: dict[tuple[int, str], str]) -> None:
        self.sheet.set_faults({(row, key): text for (row, key), text in faults.items()})
        words = self.tr("{line}, {column}: {text}")
        lines = [
            words.format(line=self._names[r], column=self._headings[k], text=t)
            for (r, k), t in faults.items()
        ]
        self.fault.setText("\n".join(lines[:2]))
        self.reorder.setVisible(self._reordered is not None)

    def _accept_reordered(self) -> None:
        self.plan = self._reordered
        super().accept()


def _text(key: str, value: float | str | None) -> str:
    if value is None or isinstance(value, str):
        return value or ""
    if key in _TIMES:
        return clock_text(whole_minutes(value)) if math.isfinite(value) else ""
    return text_of(round(value, 3))


def _value(field: str, text: str) -> Any:
    """Raises `CellError`."""
    if field == "note" or not text:
        return text if field == "note" else None
    if field in _TIMES and (minutes := typed_time(text)) is not None:
        text = clock_text(minutes)
    return figure_of(FIGURES[ACTUAL_FIELDS[field]], text)
