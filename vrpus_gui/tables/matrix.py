"""The Distances or the Times sheet, between all of the day's places."""

import math
from dataclasses import replace
from typing import Any, Literal

import numpy as np
from PySide6.QtCore import QObject, Qt
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QWidget

from core.excel.detection.import_fields import DISTANCE, TIME
from core.model import Matrix
from core.model.distances import leg_km
from core.tables import Column, Table, cell_text
from core.tables.cell_parsing import CellError
from core.tables.column_values import figure_of, is_nothing
from core.tables.edits import key_of
from vrpus_gui.services.i18n import say
from vrpus_gui.state import Document
from vrpus_gui.style import painting, theme
from vrpus_gui.style.labels import number, plain_label, tooltip
from vrpus_gui.style.layouts import vbox
from vrpus_gui.tables.grid import Entries, Grid, Index, SheetModel

_Role = Qt.ItemDataRole


class MatrixModel(SheetModel):
    def __init__(
        self, document: Document, which: Literal["distances", "times"], parent: QObject | None = None
    ) -> None:
        super().__init__(document, parent)
        self._which = which
        self._places: list[str] = []
        document.tables_changed.connect(self._refresh)
        self._refresh()

    @property
    def _matrix(self) -> Matrix | None:
        return self.document.tables.distances if self._which == "distances" else self.document.tables.times

    def text(self, row: int, column: int) -> str:
        given = self._given(row, column)
        if math.isinf(given):
            return self.tr("no road")
        return "" if math.isnan(given) else cell_text(given)

    def data(self, index: Index, role: int = _Role.DisplayRole) -> Any:
        row, column = index.row(), index.column()
        if role == _Role.DisplayRole:
            given = self._given(row, column)
            return (
                number(given)
                if math.isfinite(given)
                else self.text(row, column) or self._assumed(row, column)
            )
        if role == _Role.ForegroundRole and math.isnan(self._given(row, column)):
            return QColor(theme.current().muted)
        if role == _Role.ToolTipRole:
            return tooltip(f"{self._places[row]} → {self._places[column]}")
        return painting.RIGHT if role == _Role.TextAlignmentRole else None

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _Role.DisplayRole) -> Any:
        return self._places[section] if role == _Role.DisplayRole and section < len(self._places) else None

    def write(self, entries: Entries, step: str) -> None:
        figures = {}
        for (row, column), text in entries.items():
            if text == self.text(row, column):
                continue
            origin, target = self._places[row], self._places[column]
            try:
                figures[origin, target] = self._read(text)
            except CellError as error:
                reason = self.tr("From {origin} to {target}: {fault} Nothing was changed.")
                self.refused.emit(reason.format(origin=origin, target=target, fault=say(error.text)))
                return
        if figures:
            matrix = with_figures(self._matrix, self._places, figures)
            changed: dict[str, Any] = {self._which: matrix}
            self.document.set_tables(replace(self.document.tables, **changed), step)

    def _read(self, text: str) -> float:
        if text.strip() == self.tr("no road"):
            return math.inf
        return typed_leg(DISTANCE if self._which == "distances" else TIME, text)

    def _given(self, row: int, column: int) -> float:
        if (matrix := self._matrix) is None or max(row, column) >= len(self._places):
            return math.nan
        i, j = matrix.index.get(self._places[row]), matrix.index.get(self._places[column])
        return math.nan if i is None or j is None else float(matrix.cells[i, j])

    def _assumed(self, row: int, column: int) -> str:
        """What stands in for a blank, in brackets."""
        problem, origin, target = self.document.problem, self._places[row], self._places[column]
        if problem is None or origin == target or origin not in problem.place or target not in problem.place:
            return ""
        if self._which == "distances":
            return f"({number(leg_km(problem, origin, target), 1)})"
        opposite = problem.times.either_way(origin, target) if problem.times else None
        return "" if opposite is None else f"({number(opposite, 1)})"

    def _refresh(self) -> None:
        rows = self.document.tables.rows
        ids = (key_of(row) for table in (Table.DEPOTS, Table.STATIONS) for row in rows[table])
        self._places = [place for place in dict.fromkeys(ids) if place]
        self.reshape(len(self._places), len(self._places))


def typed_leg(column: Column, text: str) -> float:
    """In the range that a workbook's sheet has, and NaN for a blank. Raises `CellError`."""
    return math.nan if is_nothing(column, text) else figure_of(column, text)


def with_figures(
    old: Matrix | None, places: list[str], figures: dict[tuple[str, str], float]
) -> Matrix | None:
    """Only the places that have a figure are added, so that one entry does not make a huge sheet."""
    known, named = old.ids if old else (), {place for pair in figures for place in pair}
    ids = tuple(dict.fromkeys((*known, *(place for place in places if place in named))))
    more = (0, len(ids) - len(known))
    cells = np.pad(old.cells if old else np.empty((0, 0)), more, constant_values=np.nan)
    matrix = Matrix(ids, cells, None if old is None or old.from_map is None else np.pad(old.from_map, more))
    for (origin, target), figure in figures.items():
        at = matrix.index[origin], matrix.index[target]
        cells[at] = figure
        if matrix.from_map is not None:
            matrix.from_map[at] = False
    return None if np.isnan(cells).all() else matrix


class MatrixPage(QWidget):
    def __init__(self, document: Document, which: Literal["distances", "times"]) -> None:
        super().__init__()
        self.grid = Grid(MatrixModel(document, which, self))
        title = self.tr("Distances (km)") if which == "distances" else self.tr("Driving times (min)")
        hint = self.tr(
            "From the row to the column. Figures in brackets are worked out: type over those that you know."
        )
        heading = plain_label(self.tr("{place}: {text}").format(place=title, text=hint), wrap=True)
        vbox(heading, (self.grid, 1), on=self, margins=(4, 4, 4, 4))
