"""Turns a sheet's figures into the workbook's own units, and says what it assumed in doing so."""

import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from typing import NamedTuple

from core.excel.importing.data_rows import Source
from core.excel.importing.diagnostics import CellRef, Findings
from core.excel.readers.grid import Line
from core.model import Message, message
from core.model.clock import clock_text
from core.tables.cell_parsing import (
    Cell,
    CellError,
    Decimal,
    decimal_sign,
    has_date,
    is_number,
    quoted,
    read_number,
    read_span,
    reads_two_ways,
    refuse_errors,
    text_of,
    two_ways_error,
)
from core.tables.column_values import is_nothing, number_of
from core.tables.name_matching import fold
from core.tables.schema import Column, Kind, Measure
from core.tables.units import Unit, converted, is_remark, unit_for

_WITH_UNIT = re.compile(r"(.*\d)\s*(\D[^\d]*3?)")
_OWN_SIZE = {Measure.HOURS: 60.0, Measure.SPEED: 1 / 60}
"""Of the workbook's own unit, where that is not 1."""


class Amount(NamedTuple):
    number: float
    unit: Unit | None


class DecimalSigns:
    """Decides whether 1,200 and 1.200 are thousands, by the numbers that could be read only one way."""

    def __init__(self, findings: Findings, cells: Iterable[Cell]) -> None:
        self._findings = findings
        self._signs: set[Decimal] = set()
        self._noted: set[tuple[str, int]] = set()
        self.learn(cells)

    def learn(self, cells: Iterable[Cell]) -> None:
        self._signs.update(filter(None, map(decimal_sign, cells)))

    def number(self, column: Column, cell: Cell, place: CellRef, separator: str = "") -> float:
        if not reads_two_ways(cell) or column.measure is Measure.DEGREES:
            return number_of(column, cell)
        proven: Decimal | None = next(iter(self._signs)) if len(self._signs) == 1 else None
        has_comma = "." not in fold(text_of(cell))
        # Semicolons are the separator where the comma is the decimal sign.
        unsure = len(self._signs) > 1 or separator == ";" or (has_comma and not column.in_thousands)
        if proven is None and unsure:
            raise DoubtError(two_ways_error(cell).text)
        number = read_number(cell, proven or ".")
        usual = not has_comma and proven != "," and (proven or not column.in_thousands)
        if not usual and (place.sheet, place.column) not in self._noted:
            self._noted.add((place.sheet, place.column))
            text = message(
                "“{text}” was read as {number}, and others like it.",
                text=quoted(cell),
                number=text_of(number),
            )
            self._findings.note(place, text)
        return number


class DoubtError(CellError):
    """The cell could be read, but not with certainty."""


class NumberReader:
    def __init__(self, sources: Sequence[Source], findings: Findings, label: str) -> None:
        """`label` is the day's unit as the settings name it, which may be one that cannot be converted."""
        self._findings, self._label = findings, fold(label)
        self._units: dict[tuple[str, str], Unit | None] = {}
        self._dated: set[str] = set()
        self.decimals = DecimalSigns(
            findings,
            (
                source.cell(line, key)
                for source in sources
                for key, column in source.columns.items()
                if column.kind is Kind.NUMBER or key == "value"
                for line in source.lines
            ),
        )

    def cell(self, source: Source, line: Line, key: str) -> Cell:
        """For every column whose unit does not depend on the day's."""
        column, cell = source.columns[key], source.cell(line, key)
        if column.kind is Kind.TIME:
            return self._time(source, line, key)
        if column.kind is not Kind.NUMBER:
            if column.kind is Kind.TEXT and cell is not None:
                self._note_error(source.place(line, key), cell)
            return cell
        amount = self.amount(source, line, key)
        if not isinstance(amount, Amount):
            return amount
        own = _OWN_SIZE.get(column.measure, 1.0) if column.measure else 1.0
        return converted(amount.number, amount.unit.size / own if amount.unit else 1.0)

    def _note_error(self, place: CellRef, cell: Cell) -> None:
        try:
            refuse_errors(cell)
        except CellError as error:
            self._findings.note(place, error.text)

    def amount(self, source: Source, line: Line, key: str) -> Amount | Cell:
        """The figure with its unit, or None for a blank, or the cell itself when it cannot be read."""
        column, cell, place = source.columns[key], source.cell(line, key), source.place(line, key)
        if type(cell) is float and column.takes(cell) and not line.from_left and "unit" not in source.mapped:
            return Amount(cell, self.unit(source, key))
        if is_nothing(column, cell):
            return None
        if place.column in line.from_left and is_number(cell):
            return self._findings.doubt(place, cell, merged_figure())
        unit = None if read_span(cell) is not None else self.unit(source, key)
        if column.measure is Measure.QUANTITY and (named := source.text(line, "unit")):
            if unit_for(column.measure, named) is None and fold(named) != self._label:
                return self._findings.doubt(place, cell, unknown_unit(named))
            unit = unit_for(column.measure, named)
        return self.read(column, cell, place, unit, source.sheet.separator)

    def read(
        self, column: Column, cell: Cell, place: CellRef, unit: Unit | None, separator: str = ""
    ) -> Amount | Cell:
        figure, unit = _split_unit(column, cell) or (cell, unit)
        try:
            return Amount(self.decimals.number(column, figure, place, separator), unit)
        except DoubtError as error:
            return self._findings.doubt(place, cell, error.text)
        except CellError:
            return cell

    def unit(self, source: Source, key: str) -> Unit | None:
        if (source.sheet.name, key) not in self._units:
            self._units[source.sheet.name, key] = self._column_unit(source, key)
        return self._units[source.sheet.name, key]

    def _column_unit(self, source: Source, key: str) -> Unit | None:
        measure, named = source.columns[key].measure, source.mapped[key].unit
        unit = unit_for(measure, named)
        if named and unit is None and fold(named) != self._label and not is_remark(measure, named):
            self._findings.ask(source.heading_place(key), unknown_unit(named))
        elif unit is None and measure in (Measure.MINUTES, Measure.HOURS):
            return self._duration_unit(source, key)
        return unit

    def _duration_unit(self, source: Source, key: str) -> Unit | None:
        """No stop takes five hours, and no shift or transit limit is a few minutes."""
        column, heading, numbers = source.columns[key], quoted(source.mapped[key].heading), []
        for cell in (source.cell(line, key) for line in source.lines):
            with suppress(CellError):
                numbers.append(read_number(cell, "."))
        if not (numbers := [number for number in numbers if number > 0]):
            return None
        if column.measure is Measure.MINUTES and min(numbers) >= 5 and max(numbers) < 300:
            text = message("“{heading}” names no unit, and was read as minutes.", heading=heading)
        elif column.measure is Measure.HOURS and max(numbers) <= 24:
            text = message("“{heading}” names no unit, and was read as hours.", heading=heading)
        else:
            question = message(
                "Is “{heading}” in hours or in minutes? Say which, as (h) or (min).", heading=heading
            )
            self._findings.ask(source.heading_place(key), question)
            return None
        self._findings.note(source.heading_place(key), text)
        return None

    def _time(self, source: Source, line: Line, key: str) -> Cell:
        cell = source.cell(line, key)
        if has_date(cell) and source.sheet.name not in self._dated:
            self._dated.add(source.sheet.name)
            text = message(
                "Only the time of day was read from “{text}” and others like it.", text=quoted(cell)
            )
            self._findings.note(source.place(line, key), text)
        # Under "Opens (h)", 8 is 8:00.
        if is_number(cell) and (unit := self.unit(source, key)):
            with suppress(CellError):
                return clock_text(read_number(cell) * unit.size)
        return cell


def _split_unit(column: Column, cell: Cell) -> tuple[str, Unit] | None:
    """A figure that carries its own unit, such as 8 t."""
    if isinstance(cell, str) and len(cell) < 40 and (parts := _WITH_UNIT.fullmatch(cell.strip())):
        unit = unit_for(column.measure, parts[2])
        return (parts[1], unit) if unit and is_number(parts[1]) else None
    return None


def merged_figure() -> Message:
    return message("This figure is merged over several cells. Give each cell its own.")


def unknown_unit(unit: str) -> Message:
    return message(
        "“{unit}” is not a unit that fits here. Say which unit the figures are in.", unit=quoted(unit)
    )
