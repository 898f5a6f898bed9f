"""Reads reports of what the stations' tanks hold."""

import datetime as dt
import math
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass

from core.excel.detection.import_fields import TANK_COLUMNS
from core.excel.detection.mapping import SheetMapping
from core.excel.importing.data_rows import Source
from core.excel.importing.diagnostics import CellRef, listing
from core.excel.importing.sheets import DayReader
from core.excel.importing.sheets.supply_reader import products_on
from core.excel.importing.sourced_rows import SourcedRow
from core.excel.importing.tanks.context import dates_in, planned_day, title_date, with_station
from core.excel.importing.tanks.sales import added_up
from core.excel.readers.grid import Line, Sheet
from core.inventory import SAFE_SHARE, merge_sales, sales_from_readings, sales_of
from core.model import DAY_MIN, Message, Sales, message
from core.model.clock import clock_text
from core.tables import Table
from core.tables.cell_parsing import Cell, CellError, quoted, read_time, text_of
from core.tables.schema import Measure

SAME_READING_MIN = 30.0  # Unnumbered rows of a product within this time are different tanks.
EVE_MIN = 9 * 60.0  # With no Date, readings this shortly before a midnight are for the day after it.
LEAST_SHELL, MOST_SHELL = 0.9, 1.35  # of the listed Capacity
_CLOCK = re.compile(r"(?i)([上下]午)?\s*(\d{1,2}):(\d\d)(?::\d\d(?:\.\d+)?)?\s*([ap]m)?")
_SAFE = re.compile("(?i)safe|安全")
_YESTERDAY = re.compile("(?i)yesterday|previous|昨|上日|前日")
_Key = tuple[str, str]


@dataclass
class _Reading:
    """A row's figures for one product, in the day's unit."""

    source: Source
    line: Line
    fields: dict[str, str]
    """The sheet's field for each key."""
    cells: dict[str, Cell]
    date: dt.date | None
    minute: float

    def place(self, key: str) -> CellRef:
        return self.source.place(self.line, self.fields.get(key, "id"))

    def time(self, planned: dt.date | None) -> float:
        """In minutes from the midnight of the day that is planned."""
        return self.minute + ((self.date - planned).days * DAY_MIN if self.date and planned else 0.0)


def read_tanks(sheets: Sequence[tuple[Sheet, SheetMapping]], day: DayReader) -> Sales | None:
    """Puts each tank's last reading in the Tanks table, and returns the sales that the reports show.

    Several tanks of one product are added up. What a report does not say of a listed tank stays.
    """
    reports: list[dict[_Key, list[_Reading]]] = []
    for source in (day.source(sheet, with_station(sheet, mapping, day)) for sheet, mapping in sheets):
        report: dict[_Key, list[_Reading]] = defaultdict(list)
        reports.append(report)
        for key, reading in _readings(source, day):
            report[key].append(reading)
        day.report_names(source)
    planned = _settle_day(day, [r for report in reports for readings in report.values() for r in readings])
    rows, sales = day.entries[Table.TANKS], None
    tanks = {(text_of(row.cells.get("station")), text_of(row.cells.get("product"))): row for row in rows}
    for report in filter(None, reports):
        _Report(report, day, planned).enter(tanks)
        sales = merge_sales(sales, _sales_in(report, planned) if planned else None)
    reported = {key for report in reports for key in report}
    if reported and (
        kept := [key for key, row in tanks.items() if key not in reported and "stock" in row.cells]
    ):
        text = message("Not in the report, so the earlier reading stays: {tanks}.", tanks=_named(kept))
        day.findings.note(CellRef(""), text)
    # A table with a tank listed twice keeps both rows, so that the fault stays in sight.
    listed = set(map(id, rows))
    rows += [row for row in tanks.values() if id(row) not in listed]
    return sales


def _readings(source: Source, day: DayReader) -> Iterator[tuple[_Key, _Reading]]:
    mapped, title = source.mapped, title_date(source)
    stamps = {source.cell(line, key) for line in source.lines for key in ("date", "read_at")}
    dates = dates_in(source, {title, *stamps}, day)
    # A day's balance has the stock at the end of its date.
    is_balance = "closing" in mapped or ("sold" in mapped and not _YESTERDAY.search(mapped["sold"].heading))
    stock_key = "stock" if "stock" in mapped or "closing" not in mapped else "closing"
    for line in source.lines:
        if (station := day.station(source, line)) is None:
            continue
        date, minute, bad_time = _moment(source, line, day, dates, dates.get(title))
        if minute is None:
            minute = DAY_MIN if date and is_balance and date != planned_day(day) else 0.0
        for product, stock_field in products_on(source, line, stock_key, day):
            fields = {key: key for key, column in source.columns.items() if not column.product}
            fields |= {"stock": stock_field} if stock_field in mapped else {}
            cells: dict[str, Cell] = {"read_at": bad_time}
            for key, field in fields.items():
                if source.columns[field].measure is Measure.QUANTITY:
                    cells[key] = day.quantity(source, line, field, product)
                elif key in ("today", "tank", "hours"):
                    cells[key] = source.cell(line, field)
            if cells.get("stock") == cells.get("ullage") == 0:
                # No tank is both empty and full. A gauge that is offline reports so.
                cells["stock"] = cells["ullage"] = None
            yield (station, product), _Reading(source, line, fields, cells, date, minute)


def _moment(
    source: Source, line: Line, day: DayReader, dates: dict[Cell, dt.date], titled: dt.date | None
) -> tuple[dt.date | None, float | None, Cell]:
    """A row's date and time where it gives them, and its cell of Read at if that is no time."""
    dated, read_at = source.cell(line, "date"), source.cell(line, "read_at")
    date = dates.get(read_at) or dates.get(dated) or titled
    if source.text(line, "date") and dated not in dates:
        text = message("“{text}” is not surely one date. Type it as 2025-03-31.", text=quoted(dated))
        day.findings.fault(source.place(line, "date"), text)
    if read_at in dates or not source.text(line, "read_at"):
        return date, _time_in(read_at if read_at in dates else dated), None
    if re.search(r"\d[-/.年]\d+[-/.月]\d", text_of(read_at)):
        text = message("“{text}” is not surely one date. Type it as 2025-03-31.", text=quoted(read_at))
        return date, None, day.findings.doubt(source.place(line, "read_at"), read_at, text)
    cell = day.numbers.cell(source, line, "read_at")
    with suppress(CellError):
        return date, read_time(cell), None
    return date, None, cell


def _time_in(stamp: Cell) -> float | None:
    """The time of day in a cell that has a date."""
    if isinstance(stamp, float) or re.fullmatch(r"[0-9]{5}\.[0-9]+", text_of(stamp)):
        return round(float(stamp or 0) % 1 * DAY_MIN) or None
    if not (found := _CLOCK.search(text_of(stamp))):
        return None
    half = (found[1] or found[4] or "").lower()
    hour = int(found[2]) % 12 + 12 * (half in ("pm", "下午")) if half else int(found[2])
    return 60.0 * hour + int(found[3])


def _settle_day(day: DayReader, readings: Sequence[_Reading]) -> dt.date | None:
    """The day that is planned. If it has no Date, the last reading gives it one."""
    settings = day.entries[Table.SETTINGS][0].cells
    times = [r.date.toordinal() * DAY_MIN + r.minute for r in readings if r.date]
    if times and not settings.get("date"):
        settings["date"] = dt.date.fromordinal(int((max(times) + EVE_MIN) // DAY_MIN)).isoformat()
        text = message("Going by the readings, the day that is planned is {date}.", date=settings["date"])
        day.findings.note(CellRef(""), text)
    return planned_day(day)


class _Report:
    """One sheet's readings, by station and product."""

    def __init__(self, readings: dict[_Key, list[_Reading]], day: DayReader, planned: dt.date | None) -> None:
        self._readings, self._day, self._planned = readings, day, planned
        self._source = source = next(iter(readings.values()))[0].source
        self._place = CellRef(source.sheet.name)
        heading = source.mapped["capacity"].heading if "capacity" in source.mapped else ""
        self._is_ours = "reserve" in source.mapped or source.sheet.name in Table.TANKS.word.spellings[:2]
        is_gauge = bool(source.mapped.keys() & {"tank", "ullage"})
        self._gives_shell = is_gauge and not self._is_ours and not _SAFE.search(heading)
        self._added: list[int] = []
        self._from_shell: list[_Key] = []
        self._partly_read: list[_Key] = []
        self._other_size: list[_Key] = []

    def enter(self, tanks: dict[_Key, SourcedRow]) -> None:
        late = []
        for key, readings in self._readings.items():
            if not (in_time := [r for r in readings if not r.date or r.time(self._planned) < DAY_MIN]):
                late.append(readings[0])
                continue
            last = _last_of_each_tank(in_time, self._planned)
            row = tanks.setdefault(
                key, SourcedRow(last[0].place("id"), {"station": key[0], "product": key[1]})
            )
            self._enter_tank(key, row, last)
            when = clock_text(time % DAY_MIN) if (time := last[0].minute) % DAY_MIN else ""
            details = f"{last[0].date or ''} {when}".strip()
            self._day.show(self._source, last[0].place("id"), *key, row.cells.get("stock"), details)
        if late:
            text = message(
                "This reading is of {date}, after the day that is planned, {planned}. Change the day's Date.",
                date=str(late[0].date),
                planned=str(self._planned),
            )
            self._day.findings.fault(
                late[0].place("read_at" if "read_at" in late[0].fields else "date"), text
            )
        self._tell()

    def _enter_tank(self, key: _Key, row: SourcedRow, last: list[_Reading]) -> None:
        first = last[0]
        if len(last) > 1 and "tank" not in first.fields:
            self._added += [reading.line.number for reading in last]
        if "stock" in first.fields:
            for stale in ("stock", "read_at", "delivered_since"):
                row.cells.pop(stale, None)
            time = min(reading.time(self._planned) for reading in last)
            row.put(
                "read_at",
                first.cells["read_at"] or (clock_text(time) if time else None),
                first.place("read_at"),
            )
        for column in (
            c for c in TANK_COLUMNS if c.key in first.fields and c.key not in ("read_at", "capacity")
        ):
            total, reading = _total(last[:1] if column.key == "hours" else last, column.key)
            row.put(column.key, total, reading.place(column.key))
        if "stock" not in row.cells and any(reading.cells.get("stock") is not None for reading in last):
            self._partly_read.append(key)
        self._enter_capacity(key, row, last)

    def _enter_capacity(self, key: _Key, row: SourcedRow, last: list[_Reading]) -> None:
        """A gauge gives the size of the shell, which never replaces a listed safe fill level."""
        listed = row.cells.get("capacity")
        size, reading = _total(last, "capacity")
        stock, ullage = row.cells.get("stock"), _total(last, "ullage")[0]
        is_shell = self._gives_shell
        if size is None and isinstance(stock, float) and isinstance(ullage, float):
            size, is_shell = stock + ullage, True
        if isinstance(listed, float) and isinstance(size, float):
            if not LEAST_SHELL * listed <= size <= MOST_SHELL * listed:
                self._other_size.append(key)
            if (
                size < LEAST_SHELL * listed
                and "tank" in reading.fields
                and stock is not None
                and not self._is_ours
            ):
                # What the other tank holds would be taken for room.
                del row.cells["stock"]
                self._partly_read.append(key)
                return
            if is_shell or (size > listed and not self._is_ours):
                return
        elif is_shell and isinstance(size, float):
            size = round(SAFE_SHARE * size, 3)
            self._from_shell.append(key)
        row.put("capacity", size, reading.place("capacity"))

    def _tell(self) -> None:
        note = self._day.findings.note
        if self._added:
            note(self._place, added_up(listing(sorted(self._added))))
        if self._from_shell:
            text = message(
                "The safe fill level was taken as {percent} % of the tank's size: {tanks}.",
                percent=round(100 * SAFE_SHARE),
                tanks=_named(self._from_shell),
            )
            note(self._place, text)
        if self._partly_read:
            text = message(
                "One of the product's tanks has no reading, so the total is not known: {tanks}.",
                tanks=_named(self._partly_read),
            )
            note(self._place, text)
        if self._other_size:
            text = message(
                "The tanks in this report do not add up to the listed Capacity. One may be missing, or the "
                "unit may be another: {tanks}.",
                tanks=_named(self._other_size),
            )
            note(self._place, text)


def _last_of_each_tank(readings: Sequence[_Reading], planned: dt.date | None) -> list[_Reading]:
    ordered = sorted(readings, key=lambda reading: reading.time(planned))
    if all(reading.cells.get("tank") is not None for reading in readings):
        return list({text_of(reading.cells["tank"]): reading for reading in ordered}.values())
    return [r for r in ordered if r.time(planned) >= ordered[-1].time(planned) - SAME_READING_MIN]


def _total(readings: Sequence[_Reading], key: str) -> tuple[Cell, _Reading]:
    """The sum of the figures. Else the first text, or a blank if one has none. With the reading to blame."""
    cells = [reading.cells.get(key) for reading in readings]
    for cell, reading in zip(cells, readings, strict=True):
        if isinstance(cell, str) or (cell is not None and cell < 0):
            return cell, reading
    figures = [cell for cell in cells if isinstance(cell, float)]
    is_whole = len(figures) == len(cells) or (figures and key == "delivered_since")
    return math.fsum(figures) if is_whole else None, readings[0]


def _sales_in(report: dict[_Key, list[_Reading]], planned: dt.date) -> Sales | None:
    """The sales of the day that ended nearest each reading: from their column, or else the falls."""
    sold: dict[_Key, dict[int, float]] = defaultdict(dict)
    stocks: dict[_Key, dict[int, float]] = defaultdict(dict)
    levels = []
    for key, readings in report.items():
        by_day = defaultdict(list)
        for reading in readings:
            by_day[round(reading.time(planned) / DAY_MIN) - 1].append(reading)
        days = {offset: _last_of_each_tank(of_day, planned) for offset, of_day in by_day.items()}
        tanks = max(map(len, days.values()))
        for offset, last in ((offset, last) for offset, last in days.items() if len(last) == tanks):
            quantity, stock = _total(last, "sold")[0], _total(last, "stock")[0]
            if isinstance(quantity, float) and quantity >= 0:
                sold[key][planned.toordinal() + offset] = quantity
                if isinstance(stock, float):
                    stocks[key][planned.toordinal() + offset] = stock
            elif isinstance(stock, float) and "sold" not in last[0].fields:
                levels.append((planned, *key, last[0].time(planned), stock))
    return sales_of(sold, stocks) or sales_from_readings(levels, ())


def _named(tanks: Iterable[_Key]) -> Message:
    return listing(" ".join(key) for key in tanks)
