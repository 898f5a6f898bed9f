"""Reads a table's declared columns from a sheet's rows, and the settings."""

from collections.abc import Sequence

from core.excel.detection.heading_matching import match_setting
from core.excel.detection.mapping import replacing
from core.excel.detection.titles import file_of
from core.excel.importing.data_rows import Source
from core.excel.importing.diagnostics import Findings
from core.excel.importing.number_reader import Amount, NumberReader, in_own_unit, unknown_unit
from core.excel.importing.sheets.day_reader import DayReader
from core.excel.importing.sourced_rows import SourcedRow
from core.excel.readers.grid import Line
from core.model import message
from core.tables.cell_parsing import Cell, is_blank, quoted, text_of
from core.tables.column_values import is_nothing
from core.tables.columns import CLOSES, COLUMNS
from core.tables.hours import read_hours
from core.tables.name_matching import id_key, product_key
from core.tables.schema import Kind, Measure, Table
from core.tables.units import is_remark, unit_for, unit_named

_AWAIT_UNITS = (Measure.QUANTITY, Measure.WEIGHT, Measure.DENSITY, Measure.RATE)
"""Figures of these can be converted only when the day's units are known."""
_KEYS = {
    table: (*(column.key for column in columns), "longitude", "latitude")
    for table, columns in COLUMNS.items()
}
_NAMING = (Kind.ID, Kind.INTEGER, Kind.TIME, Kind.DATE)
_SPANS = (("opens", "closes"), ("opens_2", "closes_2"))


def read_row(source: Source, line: Line, table: Table, numbers: NumberReader) -> SourcedRow:
    row = SourcedRow(source.place(line, next((k for k in ("id", "plate", "name") if k in source.mapped), "")))
    for key in _KEYS[table]:
        if key in source.mapped:
            copy_cell(row, key, source, line, key, numbers)
    return row


def copy_cell(
    row: SourcedRow, key: str, source: Source, line: Line, field: str, numbers: NumberReader
) -> None:
    read = numbers.amount if source.columns[field].measure in _AWAIT_UNITS else numbers.cell
    row.put(key, value := read(source, line, field), source.place(line, field))
    if value is None and not is_blank(source.cell(line, field)):
        row.cleared.add(key)


def read_rows(sources: Sequence[Source], table: Table, day: DayReader) -> None:
    """For a table that needs nothing but its declared columns. A product with no name goes by its code."""
    for source in sources:
        listed = {_key_of(row, table): row for row in day.entries[table]}
        for line in source.lines:
            row = read_row(source, line, table, day.numbers)
            if table is Table.PRODUCTS and "id" not in source.mapped:
                row.put("id", row.cells.pop("code", None), source.place(line, "code"))
            if old := listed.pop(_key_of(row, table), None):
                merge(old, row, day.findings)
            else:
                day.entries[table].append(row)


def _key_of(row: SourcedRow, table: Table) -> tuple[str, ...]:
    """What tells a row from the others, so that a file can update the one that the depot has."""
    naming = (column for column in COLUMNS[table] if column.kind in _NAMING)
    keys = (c.key for c in naming if c.required or (c.kind is Kind.ID and table is not Table.PRODUCTS))
    key = product_key if table is Table.PRODUCTS else id_key
    return tuple(key(row.text(each)) for each in keys)


def put_hours(row: SourcedRow, source: Source, line: Line, findings: Findings, most_spans: int = 2) -> None:
    """Puts hours that stand in one cell into the columns for their start and end."""
    for field in ("opens", "closes", "hours"):
        if field not in source.mapped or is_blank(cell := source.cell(line, field)):
            continue
        spans, place = read_hours(cell), source.place(line, field)
        other = source.text(line, "closes" if field == "opens" else "opens") if field != "hours" else ""
        if spans is not None:
            row.cleared.update(*_SPANS)
        if spans == []:
            row.cells.pop(field, None)
        elif spans and len(spans) <= most_spans:
            if other in ("", text_of(cell)) or (field == "closes" and row.cells.get("opens") == spans[0][0]):
                for keys, span in zip(_SPANS, spans, strict=False):
                    for key, time in zip(keys, span, strict=True):
                        row.cells.pop(key, None)
                        row.put(key, time or None, place)
        elif field == "hours" and not is_nothing(CLOSES, cell):
            text = message("“{text}” is not one span of hours. Write it as 8:00-17:00.", text=quoted(cell))
            row.put("opens", findings.doubt(place, cell, text), place)


def merge(first: SourcedRow, later: SourcedRow, findings: Findings) -> None:
    """A file's row updates the depot's. Within the files, a second row may add details but not contradict."""
    first.places.setdefault("id", later.place)
    for key in later.cleared:
        if findings.outdates(later.place, first.place_of(key)):
            first.drop(key)
    for key in (key for key in (*later.cells, *later.amounts) if key != "id"):
        old, new = first.value(key), later.value(key)
        other, place = first.place_of(key), later.place_of(key)
        is_outdated = findings.outdates(place, other)
        if old is None or is_outdated or (isinstance(old, str) and is_blank(old)):
            first.drop(key)
            first.put(key, new, place)
        elif not (_agree(old, new) or findings.outdates(other, place)):
            text = message(
                "This differs from {cell}, although both rows are about {name}. Make them agree.",
                cell=other.cell if other.sheet == place.sheet else f"{other.sheet}!{other.cell}",
                name=quoted(first.cells.get("id")),
            )
            if file_of(other.sheet) == file_of(place.sheet):
                findings.fault(place, text)
            else:
                findings.ask(place, text, *(replacing(findings.mapping_of(each)) for each in (place, other)))


def _agree(old: Amount | Cell, new: Amount | Cell) -> bool:
    if isinstance(old, Amount) or isinstance(new, Amount):
        return old == new
    return is_blank(new) or id_key(text_of(old)) == id_key(text_of(new))


def read_settings(source: Source, row: SourcedRow, numbers: NumberReader, findings: Findings) -> None:
    columns = {column.key: column for column in COLUMNS[Table.SETTINGS]}
    for line in source.lines:
        name, cell = source.text(line, "setting"), source.cell(line, "value")
        place = source.place(line, "value")
        if (match := match_setting(name)) is None:
            text = message("“{name}” is not a setting. It was not read.", name=quoted(name))
            findings.leave_out(source.place(line, "setting"), text)
            continue
        key, _, unit_name = match
        column, unit = columns[key], unit_for(columns[key].measure, unit_name)
        own = row.text(key)
        if key in row.places:
            findings.fault(place, message("“{name}” is set twice. Remove one.", name=quoted(name)))
        elif key == "unit" and own and unit_named(own) != unit_named(text_of(cell)):
            text = message(
                "The depot counts in {unit}. Name this file's unit in its headings instead.", unit=own
            )
            findings.fault(place, text)
        elif is_nothing(column, cell):
            row.put(key, None, place)
        elif column.kind is not Kind.NUMBER:
            row.put(key, cell, place)
        elif unit_name and unit is None and not is_remark(column.measure, unit_name):
            row.put(key, findings.doubt(place, cell, unknown_unit(unit_name)), place)
        else:
            amount = numbers.read(column, cell, place, unit, source.sheet.separator)
            row.put(key, amount if column.measure in _AWAIT_UNITS else in_own_unit(column, amount), place)


def setting(sources: Sequence[Source], key: str) -> Cell:
    """One setting ahead of the others: the unit and the date are needed before any order is read."""
    for source in sources:
        for line in source.lines:
            if (match := match_setting(source.text(line, "setting"))) and match.field == key:
                return None if is_blank(cell := source.cell(line, "value")) else cell
    return None
