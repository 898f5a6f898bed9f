"""Turns a sheet's figures into the workbook's own units, and says what it assumed in doing so."""

import re
from collections.abc import Iterable
from contextlib import suppress
from typing import NamedTuple

from core.excel.detection import vocabulary as says
from core.excel.detection.mapping import Answer
from core.excel.importing.data_rows import Source
from core.excel.importing.diagnostics import CellRef, Findings
from core.excel.readers.grid import Line
from core.model import Message, message
from core.model.clock import clock_text
from core.model.unit_names import Unit
from core.tables.cell_parsing import (
    Cell,
    CellError,
    Decimal,
    decimal_sign,
    error_in,
    figure_in,
    has_date,
    is_blank,
    is_number,
    quoted,
    read_number,
    read_span,
    reads_two_ways,
    text_of,
)
from core.tables.column_values import is_nothing, number_of
from core.tables.name_matching import fold
from core.tables.schema import Column, Kind, Measure
from core.tables.units import OFFERED, converted, is_remark, unit_for, unit_of_row

_WITH_UNIT = re.compile(r"(.*\d)\s*(\D[^\d]*3?)")
_OWN_SIZE = {Measure.HOURS: 60.0, Measure.SPEED: 1 / 60}
"""Of the workbook's own unit, where that is not 1."""
_SHORTEST_STOP_MIN, _LONGEST_STOP_MIN, _LONGEST_STOP_H = 5, 300, 3
_SIGNS: tuple[Decimal, ...] = (",", ".")
_COMPACT_TIME = "hhmm"
_TIME_UNITS = {
    "h": message("Hours: 8.5 is 8:30"),
    "min": message("Minutes: 510 is 8:30"),
    _COMPACT_TIME: message("Hours and minutes: 830 or 8.30 is 8:30"),
}


class Amount(NamedTuple):
    number: float
    unit: Unit | None


class DecimalSigns:
    """Decides whether 1,200 and 1.200 are thousands, by the numbers that could be read only one way."""

    def __init__(self, findings: Findings) -> None:
        self._findings = findings
        self._signs: set[Decimal] = set()

    def learn(self, cells: Iterable[Cell]) -> None:
        self._signs.update(filter(None, map(decimal_sign, cells)))

    def number(self, column: Column, cell: Cell, place: CellRef, separator: str = "") -> float:
        if not reads_two_ways(cell) or column.measure is Measure.DEGREES:
            return number_of(column, cell)
        entry = self._findings.mapping_of(place)
        proven = entry.decimal or (next(iter(self._signs)) if len(self._signs) == 1 else None)
        has_comma = "." not in fold(text_of(cell))
        # Semicolons are the separator where the comma is the decimal sign.
        unsure = len(self._signs) > 1 or separator == ";" or (has_comma and not column.in_thousands)
        if proven is None and unsure:
            if self._findings.once("decimal sign", place.sheet):
                answers = (entry.answer(text_of(read_number(cell, sign)), decimal=sign) for sign in _SIGNS)
                text = message("What is meant by “{text}”, and by others like it?", text=quoted(cell))
                self._findings.ask(place, text, *answers)
            return read_number(cell, "." if has_comma else ",")
        number = read_number(cell, proven or ".")
        usual = not has_comma and proven != "," and (proven or not column.in_thousands)
        if not usual and self._findings.once("decimals", place.sheet, place.column):
            text = message(
                "“{text}” was read as {number}, and others like it.",
                text=quoted(cell),
                number=text_of(number),
            )
            self._findings.note(place, text)
        return number


class NumberReader:
    """Reads figures with the unit that their cell, their row or their heading names."""

    def __init__(self, findings: Findings, label: str) -> None:
        """`label` is the day's unit as the settings name it, which may be one that cannot be converted."""
        self._findings, self._label = findings, fold(label)
        self.own_unit = unit_for(Measure.QUANTITY, label)
        self._units: dict[tuple[str, str], Unit | None] = {}
        self._compact: dict[str, bool] = {}
        self.decimals = DecimalSigns(findings)

    def learn(self, source: Source) -> None:
        """Looks for figures that show which sign is the decimal one."""
        keys = [key for key, column in source.columns.items() if column.kind is Kind.NUMBER or key == "value"]
        self.decimals.learn({source.cell(line, key) for key in keys for line in source.lines})

    def cell(self, source: Source, line: Line, key: str) -> Cell:
        """For every column whose unit does not depend on the day's."""
        column, cell = source.columns[key], source.cell(line, key)
        if column.kind is Kind.TIME:
            return self._time(source, line, key)
        if column.kind is Kind.NUMBER:
            return in_own_unit(column, self.amount(source, line, key))
        if column.kind is Kind.TEXT and (error := error_in(cell)):
            self._findings.note(source.place(line, key), error)
        return cell

    def amount(self, source: Source, line: Line, key: str, part: str | None = None) -> Amount | Cell:
        """The figure with its unit, None for a blank, or else the bad cell. `part` stands in for the cell."""
        column, cell = source.columns[key], part or source.cell(line, key)
        if type(cell) is float and column.takes(cell) and not line.from_left and "unit" not in source.mapped:
            return Amount(cell, self.unit(source, key))
        if is_nothing(column, cell):
            return None
        place = source.place(line, key)
        if place.column in line.from_left and is_number(cell):
            return self._findings.doubt(place, cell, merged_figure())
        unit = None if read_span(cell) is not None else self.unit(source, key)
        if column.measure is Measure.QUANTITY and (named := source.text(line, "unit")):
            unit = unit_of_row(named)
            if unit is None and fold(named) != self._label:
                self._ask_about_units(source, key, named)
                return self._findings.doubt(place, cell, unknown_unit(named))
        return self.read(column, cell, place, unit, source.sheet.separator)

    def _ask_about_units(self, source: Source, key: str, named: str) -> None:
        """One answer settles an unknown unit only where all rows have it."""
        is_new = self._findings.once("unit", source.whole, named)
        if is_new and all(source.text(line, "unit") == named for line in source.lines):
            units, figures = source.mapped["unit"].entry(field=""), source.mapped[key]
            answers = (
                source.mapping.answer(unit, figures.entry(field=key, chosen_unit=unit), units)
                for unit in OFFERED[Measure.QUANTITY]
            )
            self._findings.ask(source.heading_place("unit"), unknown_unit(named), *answers)

    def read(
        self, column: Column, cell: Cell, place: CellRef, unit: Unit | None, separator: str = ""
    ) -> Amount | Cell:
        figure, unit = _split_unit(column, cell) or (cell, None if read_span(cell) is not None else unit)
        try:
            return Amount(self.decimals.number(column, figure, place, separator), unit)
        except CellError:
            return cell

    def unit(self, source: Source, key: str) -> Unit | None:
        if (source.sheet.name, key) not in self._units:
            self._units[source.sheet.name, key] = self._column_unit(source, key)
        return self._units[source.sheet.name, key]

    def _column_unit(self, source: Source, key: str) -> Unit | None:
        measure, named = source.columns[key].measure, source.mapped[key].unit
        if not named and key.partition(":")[0] in ("min", "max"):
            quantity = source.mapped.get("quantity" + key[3:])
            named = quantity.unit if quantity else ""
        unit = unit_for(measure, named)
        if named and unit is None and fold(named) != self._label and not is_remark(measure, named):
            self._findings.ask_unit(source.heading_place(key), unknown_unit(named), measure)
        elif unit is None and measure in (Measure.MINUTES, Measure.HOURS):
            return self._duration_unit(source, key)
        elif not named and key == "quantity" and self._is_bare_weight(source):
            text = message("These are weights. Say which unit they are in.")
            self._findings.ask_unit(source.heading_place(key), text, Measure.WEIGHT)
        return unit

    def _is_bare_weight(self, source: Source) -> bool:
        is_weight = says.WEIGHT(source.mapped["quantity"].heading) and "unit" not in source.mapped
        return is_weight and self.own_unit is not None and self.own_unit.dimension == "volume"

    def _duration_unit(self, source: Source, key: str) -> Unit | None:
        """No stop takes five hours or half a minute, and no shift or transit limit is a few minutes."""
        column, heading = source.columns[key], quoted(source.mapped[key].heading)
        if not (numbers := [n for line in source.lines if (n := figure_in(source.cell(line, key)) or 0) > 0]):
            return None
        unit, is_stop = None, column.measure is Measure.MINUTES
        if is_stop and min(numbers) >= _SHORTEST_STOP_MIN and max(numbers) < _LONGEST_STOP_MIN:
            text = message("“{heading}” names no unit, and was read as minutes.", heading=heading)
        elif min(numbers) < 1 and max(numbers) <= _LONGEST_STOP_H if is_stop else max(numbers) <= 24:
            unit = unit_for(Measure.HOURS, "h")
            text = message("“{heading}” names no unit, and was read as hours.", heading=heading)
        else:
            question = message(
                "Is “{heading}” in hours or in minutes? Say which, as (h) or (min).", heading=heading
            )
            self._findings.ask_unit(source.heading_place(key), question, column.measure)
            return None
        self._findings.note(source.heading_place(key), text)
        return unit

    def _time(self, source: Source, line: Line, key: str) -> Cell:
        cell = source.cell(line, key)
        if has_date(cell) and self._findings.once("dated", source.whole):
            text = message(
                "Only the time of day was read from “{text}” and others like it.", text=quoted(cell)
            )
            self._findings.note(source.place(line, key), text)
        if not is_number(cell):
            return cell
        with suppress(CellError):
            # Under "Opens (h)", 8 is 8:00.
            if unit := self.unit(source, key):
                return clock_text(read_number(cell) * unit.size)
            if self._is_compact(source, key):
                number = read_number(cell, ".")
                has_point = number <= 24 and "." in text_of(cell)
                hours, minutes = divmod(round(number * 100 if has_point else number), 100)
                return f"{hours}:{minutes:02}"
        return cell

    def _is_compact(self, source: Source, key: str) -> bool:
        """Whether 830 is 8:30. A sheet whose times are all bare numbers is asked what they count."""
        if source.mapped[key].unit:
            return source.mapped[key].unit == _COMPACT_TIME
        if (name := source.sheet.name) not in self._compact:
            columns = [source.mapped[k] for k, c in source.columns.items() if c.kind is Kind.TIME]
            every = (line.cells.get(column.index) for column in columns for line in source.lines)
            cells = [cell for cell in every if not is_blank(cell)]
            self._compact[name] = any(re.fullmatch("0[0-9]{3}", text_of(cell)) for cell in cells)
            is_bare = all(map(is_number, cells)) and any(read_number(cell, ".") > 1 for cell in cells)
            if is_bare and not self._compact[name]:
                answers = (
                    Answer(label, (source.mapping.in_unit(u, columns),)) for u, label in _TIME_UNITS.items()
                )
                text = message("The times here are bare numbers. What do they count?")
                self._findings.ask(source.heading_place(key), text, *answers)
        return self._compact[name]


def in_own_unit(column: Column, amount: Amount | Cell) -> Cell:
    """For a column whose unit does not depend on the day's."""
    if not isinstance(amount, Amount):
        return amount
    own = _OWN_SIZE.get(column.measure, 1.0) if column.measure else 1.0
    return converted(amount.number, amount.unit.size / own if amount.unit else 1.0)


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
