"""Reads stations and depots. Several sheets about the same ones are joined by code."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from core.excel.detection import vocabulary as says
from core.excel.detection.import_fields import POSITION_FIELDS, Role
from core.excel.detection.mapping import has_orders
from core.excel.importing.data_rows import Source
from core.excel.importing.diagnostics import Each, listing
from core.excel.importing.sheets.day_reader import DayReader
from core.excel.importing.sheets.order_reader import OrderBook
from core.excel.importing.sheets.row_reader import merge, put_hours, read_row
from core.excel.importing.sourced_rows import SourcedRow
from core.excel.readers.grid import Line
from core.model import DAY_MIN, message
from core.model.clock import clock_text
from core.tables.binding import names_in
from core.tables.cell_parsing import (
    CellError,
    is_blank,
    quoted,
    read_degrees,
    read_time,
    split_position,
    text_of,
)
from core.tables.columns import COLUMNS
from core.tables.name_matching import id_key
from core.tables.schema import Table

_PAIRS = {
    "longitude_latitude": ("longitude", "latitude"),
    "latitude_longitude": ("latitude", "longitude"),
    "x_y": ("x", "y"),
}
_HOURS = ("opens", "closes", "opens_2", "closes_2")
_MOST_OFFERED = 8


def read_depots(sources: Sequence[Source], day: DayReader) -> None:
    for source in sources:
        _join(source, Table.DEPOTS, day)


def read_stations(sources: Sequence[Source], day: DayReader, orders: OrderBook, *, may_ask: bool) -> None:
    """The sheet that places the stations comes first. With `may_ask`, one of its rows may be the depot."""
    ordered = sorted(sources, key=lambda source: not source.mapped.keys() & POSITION_FIELDS)
    for source in ordered:
        _take_depots(source, day, may_ask=may_ask and source is ordered[0])
        rows = _join(source, Table.STATIONS, day)
        if has_orders(source.mapping):
            orders.book(source, rows)


def _join(source: Source, table: Table, day: DayReader) -> list[SourcedRow]:
    """Each line's row. Lines share one where they are orders, or where its cell is merged."""
    rows = day.entries[table]
    earlier = names_in(table, (row.cells for row in rows))
    by_id = {row.text("id"): row for row in rows}
    may_add = source.mapped.keys() & POSITION_FIELDS or has_orders(source.mapping)
    only_details = any(row.place.sheet for row in rows) and not may_add
    seen: dict[str, SourcedRow] = {}
    of_lines: list[SourcedRow] = []
    for line, row in zip(source.lines, _places(source, table, day), strict=True):
        key = id_key(name := row.text("id"))
        if key and key in seen and ("product" in source.mapped or row.place.column in line.from_above):
            merge(seen[key], row, day.findings)
        elif key and (found := earlier.find(name)):
            merge(seen.setdefault(key, by_id[found]), row, day.findings)
        elif only_details:
            seen[key] = row
            text = message(
                "These are not listed under {table}, and were not read: {names}.",
                table=table.word.label,
                names=Each(quoted(name)),
            )
            day.findings.leave_out(row.place, text)
        else:
            rows.append(row)
            seen[key] = row
        of_lines.append(seen[key])
    return of_lines


def _places(source: Source, table: Table, day: DayReader) -> list[SourcedRow]:
    rows = [_place(source, line, table, day) for line in source.lines]
    _note_order_of_coordinates(source, rows, day)
    _take_datum(source, day)
    _mend_dated_hours(source, rows, day)
    return rows


def _place(source: Source, line: Line, table: Table, day: DayReader) -> SourcedRow:
    row = read_row(source, line, table, day.numbers)
    if "id" not in source.mapped:
        row.put("id", row.cells.pop("name", None), row.place)
    put_hours(row, source, line, day.findings, most_spans=2 if table is Table.STATIONS else 1)
    pairs = {field: keys for field, keys in _PAIRS.items() if field in source.mapped}
    # Both coordinates pasted into the first one's column.
    if isinstance(cell := source.cell(line, "longitude"), str) and cell.count(".") == 2:
        pairs |= {} if source.text(line, "latitude") else {"longitude": ("longitude", "latitude")}
    for field, keys in pairs.items():
        if is_blank(cell := source.cell(line, field)):
            continue
        place = source.place(line, field)
        if (pair := split_position(cell)) is None:
            text = message("“{text}” is not two coordinates. Write them as 121.47, 31.23.", text=quoted(cell))
            pair = (doubted := day.findings.doubt(place, cell, text), doubted)
        for key, part in zip(keys, pair, strict=True):
            row.put(key, part, place)
    return row


def _take_datum(source: Source, day: DayReader) -> None:
    """A heading such as 高德坐标 says whose coordinates a new depot has."""
    settings = day.entries[Table.SETTINGS][0]
    datum = next(column for column in COLUMNS[Table.SETTINGS] if column.key == "datum")
    headings = " ".join(c.heading for key, c in source.mapped.items() if key in POSITION_FIELDS).lower()
    named = [o for o in datum.options[1:] if any(word.lower() in headings for word in o.spellings)]
    is_new = all(row.place.sheet for row in day.entries[Table.STATIONS])
    if named and is_new and not settings.cells.get("datum"):
        settings.cells["datum"] = named[0].of("en")
        text = message("Going by the heading, the coordinates are {datum}.", datum=named[0].label)
        day.findings.note(source.whole, text)


def _note_order_of_coordinates(source: Source, rows: Sequence[SourcedRow], day: DayReader) -> None:
    column = source.mapped.get("longitude_latitude")
    if column is None or column.chosen or re.search("(?i)lon|lng|经", column.heading):
        return
    placed = [row for row in rows if "longitude" in row.cells]
    with suppress(CellError):
        if placed and all(abs(read_degrees(row.cells["longitude"])) <= 90 for row in placed):
            text = message(
                "“{heading}” was read as longitude first, then latitude: the first place lies at longitude "
                "{longitude}. If latitude comes first, as Google Maps copies it, head the column "
                "“Latitude, longitude”.",
                heading=column.title,
                longitude=quoted(placed[0].cells["longitude"]),
            )
            day.findings.note(source.heading_of(column), text)


def _mend_dated_hours(source: Source, rows: Sequence[SourcedRow], day: DayReader) -> None:
    """Some programs give a bare time the date 1900-01-01, which Excel counts as a day and 8:00 as 32:00."""
    cells = [(row, key) for row in rows for key in _HOURS if not is_blank(row.cells.get(key))]
    if day.findings.is_saved_day or len(rows) < 2 or not all("opens" in row.cells for row in rows):
        return
    with suppress(CellError):
        if all(DAY_MIN <= read_time(row.cells[key]) <= 2 * DAY_MIN for row, key in cells) and cells:
            for row, key in cells:
                row.cells[key] = clock_text(read_time(row.cells[key]) - DAY_MIN)
            text = message(
                "Every time here lies after 24:00, as when it carries the date 1900-01-01. "
                "Only the time of day was read."
            )
            day.findings.note(source.heading_place("opens"), text)


def _take_depots(source: Source, day: DayReader, *, may_ask: bool) -> None:
    """Moves the rows that the mapping names to the depots, or asks for them if there is no depot."""

    def code(line: Line) -> str:
        return source.text(line, "id") or source.text(line, "name")

    named = source.mapping.depot_rows
    if named is None:
        if may_ask and not day.entries[Table.DEPOTS] and not day.findings.questions:
            _ask_for_depot(source, {code(line): line for line in source.lines}, day)
        return
    keys = set(map(id_key, named))
    lines = [line for line in source.lines if id_key(code(line)) in keys]
    for missing in keys - {id_key(code(line)) for line in lines}:
        text = message("The mapping names “{name}” as the depot, but no row has that code.", name=missing)
        day.findings.fault(source.whole, text)
    source.lines = [line for line in source.lines if id_key(code(line)) not in keys]
    _join(replace(source, lines=lines), Table.DEPOTS, day)


def _ask_for_depot(source: Source, lines: dict[str, Line], day: DayReader) -> None:
    amounts = [key for key in source.mapped if key.startswith("quantity")]
    texts = {code: map(text_of, line.cells.values()) for code, line in lines.items()}
    said = [code for code in lines if any(map(says.DEPOT, texts[code]))]
    idle = [c for c, line in lines.items() if all(source.text(line, key) in ("", "0") for key in amounts)]
    # Where every row names its depot, that tells none apart.
    said = said if len(said) < len(lines) else []
    # Where the trucks are missing too, it is more likely that files are.
    idle = idle if any(entry.role is Role.TRUCKS for entry in day.findings.mapping) else []
    label = message("All of these: {names}", names=listing(said))
    answers = [source.mapping.answer(label, depot_rows=tuple(said))] if len(said) > 1 else []
    for code in list(dict.fromkeys((*said, *idle)))[:_MOST_OFFERED]:
        name = f"{code} {source.text(lines[code], 'name')}".strip()
        label = message("Row {row}: {name}", row=lines[code].number, name=name)
        answers.append(source.mapping.answer(label, depot_rows=(code,)))
    if answers:
        none = source.mapping.answer(message("None of these"), depot_rows=())
        text = message("No sheet lists the depots. Which row here is the depot?")
        day.findings.ask(source.whole, text, *answers, none)
