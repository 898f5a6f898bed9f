"""Reads reports of what the stations' tanks hold."""

import datetime as dt
import math
import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence, Sized
from contextlib import suppress
from dataclasses import dataclass

from core.excel.detection.import_fields import TANK_COLUMNS
from core.excel.detection.mapping import SheetMapping
from core.excel.detection.titles import titled_date, titles
from core.excel.importing.data_rows import Source
from core.excel.importing.diagnostics import CellRef, Each, listing
from core.excel.importing.sheets.day_reader import DayReader
from core.excel.importing.sheets.supply_reader import products_on
from core.excel.importing.sourced_rows import SourcedRow
from core.excel.importing.tanks.context import dates_in, with_station
from core.excel.importing.tanks.hours import HOURS, shares_of_falls
from core.excel.importing.tanks.sales import added_up
from core.excel.readers.grid import Line, Sheet
from core.inventory import SAFE_SHARE, merge_sales, sales_from_readings, sales_of
from core.model import DAY_MIN, Message, Sales, message
from core.model.clock import clock_text
from core.tables import Table
from core.tables.cell_parsing import Cell, CellError, read_time, text_of
from core.tables.dates import not_one_date
from core.tables.name_matching import tank_key
from core.tables.schema import Measure

SAME_READING_MIN = 30.0  # Unnumbered rows of a product within this time are different tanks.
EVE_MIN = 9 * 60.0  # With no Date, readings this shortly before a midnight are for the day after it.
LEAST_SHELL, MOST_SHELL = 0.9, 1.35  # They are shares of the listed Capacity.
_HALF_DAYS = {
    **dict.fromkeys(("am", "morning", "上午", "早上"), 0),
    "中午": 6,
    **dict.fromkeys(("pm", "afternoon", "下午"), 12),
    **dict.fromkeys(("evening", "night", "晚上", "夜间"), 17),
}
"""The first of the twelve hours that each word may mean."""
_CLOCK = re.compile(rf"(?i)([上下]午)?\s*(\d{{1,2}}):(\d\d)(?::\d\d(?:\.\d+)?)?\s*({'|'.join(_HALF_DAYS)})?")
_SAFE = re.compile("(?i)safe|安全")
_YESTERDAY = re.compile("(?i)yesterday|previous|昨|上日|前日")
_OF_A_READING = ("stock", "read_at", "delivered_since", "in_total")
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

    @property
    def number(self) -> str:
        return text_of(self.cells.get("tank"))

    def place(self, key: str) -> CellRef:
        return self.source.place(self.line, self.fields.get(key, "id"))

    def time(self, planned: dt.date | None) -> float:
        """In minutes from the midnight of the day that is planned."""
        return self.minute + ((self.date - planned).days * DAY_MIN if self.date and planned else 0.0)


def read_tanks(sheets: Sequence[tuple[Sheet, SheetMapping]], day: DayReader) -> Sales | None:
    """Puts each tank's last reading in the Tanks table, and returns the sales that the reports show.

    What a report does not say of a listed tank stays.
    """
    reports: list[dict[_Key, list[_Reading]]] = []
    for source in (day.source(sheet, with_station(sheet, mapping, day)) for sheet, mapping in sheets):
        report: dict[_Key, list[_Reading]] = defaultdict(list)
        reports.append(report)
        for key, reading in _readings(source, day):
            report[key].append(reading)
        day.ask_about_parts(source)
    planned = _settle_day(day, [r for report in reports for readings in report.values() for r in readings])
    rows, sales, tanks = day.entries[Table.TANKS], None, defaultdict[_Key, list[SourcedRow]](list)
    for row in rows:
        tanks[row.text("station"), row.text("product")].append(row)
    reported: set[int] = set()
    for report in filter(None, reports):
        reported |= set(map(id, _Report(report, day, planned).enter(tanks)))
        sales = merge_sales(sales, _sales_in(report, planned, tanks) if planned else None)
    known, listed = set(map(id, rows)), {id(row): row for own in tanks.values() for row in own}
    rows[:] = [*(r for r in rows if id(r) in listed), *(r for r in listed.values() if id(r) not in known)]
    for row in (row for row in rows if reported and id(row) not in reported and "stock" in row.cells):
        text = message("Not in the report, so the earlier reading stays: {tanks}.", tanks=_name(row))
        day.findings.note(CellRef(""), text)
    return sales


def _readings(source: Source, day: DayReader) -> Iterator[tuple[_Key, _Reading]]:
    mapped, title = source.mapped, titled_date(titles(source.sheet, source.mapping))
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
            minute = DAY_MIN if date and is_balance and date != day.planned else 0.0
        for product, stock_field in products_on(source, line, stock_key, day):
            fields = {key: key for key, column in source.columns.items() if not column.product}
            fields |= {"stock": stock_field} if stock_field in mapped else {}
            cells: dict[str, Cell] = {"read_at": bad_time}
            for key, field in fields.items():
                if source.columns[field].measure is Measure.QUANTITY:
                    cells[key] = day.quantity(source, line, field, product)
                elif key in ("today", "tank", "hours", "in_total"):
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
        day.findings.fault(source.place(line, "date"), not_one_date(dated))
    if read_at in dates or not source.text(line, "read_at"):
        return date, _time_in(read_at if read_at in dates else dated), None
    if re.search(r"\d[-/.年]\d+[-/.月]\d", text_of(read_at)):
        return date, None, day.findings.doubt(source.place(line, "read_at"), read_at, not_one_date(read_at))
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
    hour, first = int(found[2]), _HALF_DAYS.get((found[1] or found[4] or "").lower())
    if first is not None and hour <= 12:
        hour = (first + (hour - first) % 12) % 24
    return 60.0 * hour + int(found[3])


def _settle_day(day: DayReader, readings: Sequence[_Reading]) -> dt.date | None:
    """The day that is planned. If it has no Date, the last reading gives it one."""
    settings = day.entries[Table.SETTINGS][0].cells
    times = [r.date.toordinal() * DAY_MIN + r.minute for r in readings if r.date]
    if times and not settings.get("date"):
        settings["date"] = dt.date.fromordinal(int((max(times) + EVE_MIN) // DAY_MIN)).isoformat()
        text = message("Going by the readings, the day that is planned is {date}.", date=settings["date"])
        day.findings.note(CellRef(""), text)
    return day.planned


class _Report:
    """One sheet's readings, by station and product."""

    def __init__(self, readings: dict[_Key, list[_Reading]], day: DayReader, planned: dt.date | None) -> None:
        self._readings, self._day, self._planned = readings, day, planned
        self._source = source = next(iter(readings.values()))[0].source
        heading = source.mapped["capacity"].heading if "capacity" in source.mapped else ""
        self._is_ours = "reserve" in source.mapped or source.sheet.name in Table.TANKS.word.spellings[:2]
        is_gauge = bool(source.mapped.keys() & {"tank", "ullage"})
        self._gives_shell = is_gauge and not self._is_ours and not _SAFE.search(heading)
        self._learnt = 0

    def enter(self, tanks: defaultdict[_Key, list[SourcedRow]]) -> list[SourcedRow]:
        """Returns the rows that it has said something of."""
        late, entered = [], []
        for key, readings in self._readings.items():
            if not (in_time := [r for r in readings if not r.date or r.time(self._planned) < DAY_MIN]):
                late.append(readings[0])
                continue
            last = _last_of_each_tank(in_time, self._planned)
            for rows, own in self._matched(key, tanks[key], last):
                row = rows[0] if len(rows) == 1 else _sum_of(rows)
                self._enter_tank(row, own)
                if len(rows) > 1:
                    _share_out(row, rows, has_stock="stock" in own[0].fields)
                entered += rows
                when = clock_text(time % DAY_MIN) if (time := own[0].minute) % DAY_MIN else ""
                details = " ".join(filter(None, (row.text("tank"), str(own[0].date or ""), when)))
                self._day.show(self._source, own[0].place("id"), *key, row.cells.get("stock"), details)
            self._learn_hours(tanks[key], in_time)
        if late:
            text = message(
                "This reading is of {date}, after the day that is planned, {planned}. Change the day's Date.",
                date=str(late[0].date),
                planned=str(self._planned),
            )
            self._day.findings.fault(
                late[0].place("read_at" if "read_at" in late[0].fields else "date"), text
            )
        if self._learnt:
            self._note(message("Tanks whose own hours were learnt: {count}.", count=self._learnt))
        return entered

    def _matched(
        self, key: _Key, rows: list[SourcedRow], last: list[_Reading]
    ) -> list[tuple[list[SourcedRow], list[_Reading]]]:
        """The listed rows with their readings: tank by tank if both have numbers, and else as a total."""

        def added(reading: _Reading, number: str) -> list[SourcedRow]:
            rows.append(SourcedRow(reading.place("id"), {"station": key[0], "product": key[1]}))
            rows[-1].put("tank", number or None, reading.place("tank"))
            return rows[-1:]

        listed = {tank_key(row.text("tank")): row for row in rows}
        is_register = "capacity" in last[0].fields and (self._is_ours or "stock" not in last[0].fields)
        if not all(reading.number for reading in last) or ("" in listed and not is_register):
            return [(list(rows) or added(last[0], ""), last)]
        if len(rows) == len(last) == 1:
            rows[0].put("tank", last[0].number if is_register else None, last[0].place("tank"))
            return [(list(rows), last)]
        if "" in listed:
            rows.remove(listed.pop(""))  # The register's tanks take the place of their total.
        absent = listed.keys() - {tank_key(reading.number) for reading in last}
        matched = []
        for reading in last:
            if row := listed.get(tank_key(reading.number)):
                matched.append(([row], [reading]))
            elif absent and not is_register:
                # It may be a listed tank under another number, which must not be counted twice.
                text = message(
                    "{station} has no tank “{number}” for {product}, so this reading is not used. Its tanks "
                    "are {tanks}.",
                    station=key[0],
                    product=key[1],
                    number=reading.number,
                    tanks=listing(row.text("tank") for row in listed.values()),
                )
                self._day.findings.note(reading.place("tank"), text)
            else:
                matched.append((added(reading, reading.number), [reading]))
        return matched

    def _learn_hours(self, rows: Sequence[SourcedRow], readings: Sequence[_Reading]) -> None:
        levels: dict[str, dict[float, float]] = defaultdict(lambda: defaultdict(float))
        for reading in readings:
            if reading.date and isinstance(stock := reading.cells.get("stock"), float):
                levels[tank_key(reading.number)][reading.time(self._planned)] += stock
        if len(readings) > HOURS and (cell := shares_of_falls(list(own.items()) for own in levels.values())):
            for row in rows:
                row.put("hours", cell, readings[0].place("read_at"))
            self._learnt += len(rows)

    def _enter_tank(self, row: SourcedRow, last: list[_Reading]) -> None:
        first = last[0]
        if len(last) > 1 and not all(reading.number for reading in last):
            for reading in last:
                self._note(added_up(Each(reading.line.number)))
        if "stock" in first.fields:
            for stale in _OF_A_READING:
                row.cells.pop(stale, None)
            time = min(reading.time(self._planned) for reading in last)
            read_at = first.cells["read_at"] or (clock_text(time) if time else None)
            row.put("read_at", read_at, first.place("read_at"))
        given = first.fields.keys() - {"read_at", "capacity"}
        for column in (column for column in TANK_COLUMNS if column.key in given):
            total, reading = _total(last[:1] if column.key == "hours" else last, column.key)
            row.put(column.key, total, reading.place(column.key))
        if "stock" not in row.cells and any(reading.cells.get("stock") is not None for reading in last):
            self._note(_partly_read(row))
        self._enter_capacity(row, last)

    def _enter_capacity(self, row: SourcedRow, last: list[_Reading]) -> None:
        """A gauge gives the size of the shell, which never replaces a listed safe fill level."""
        listed = row.cells.get("capacity")
        size, reading = _total(last, "capacity")
        stock, ullage = row.cells.get("stock"), _total(last, "ullage")[0]
        is_shell = self._gives_shell
        if size is None and isinstance(stock, float) and isinstance(ullage, float):
            size, is_shell = stock + ullage, True
        if isinstance(listed, float) and isinstance(size, float):
            if not LEAST_SHELL * listed <= size <= MOST_SHELL * listed:
                text = message(
                    "The tanks in this report do not add up to the listed Capacity. One may be missing, or "
                    "the unit may be another: {tanks}.",
                    tanks=_name(row),
                )
                self._note(text)
            is_gauged = "tank" in reading.fields and stock is not None and not self._is_ours
            if size < LEAST_SHELL * listed and is_gauged:
                # What the other tank holds would be taken for room.
                del row.cells["stock"]
                if "tank" not in row.cells:
                    self._note(_partly_read(row))
                return
            if is_shell or (size > listed and not self._is_ours):
                return
        elif is_shell and isinstance(size, float):
            size = round(SAFE_SHARE * size, 3)
            text = message(
                "The safe fill level was taken as {percent} % of the tank's size: {tanks}.",
                percent=round(100 * SAFE_SHARE),
                tanks=_name(row),
            )
            self._note(text)
        row.put("capacity", size, reading.place("capacity"))

    def _note(self, text: Message) -> None:
        self._day.findings.note(self._source.whole, text)


def _partly_read(row: SourcedRow) -> Message:
    return message(
        "One of the product's tanks has no reading, so the total is not known: {tanks}.", tanks=_name(row)
    )


def _sum_of(rows: Sequence[SourcedRow]) -> SourcedRow:
    """A row that stands for all of a product's tanks while their total is read."""
    sizes = [size for row in rows if isinstance(size := row.cells.get("capacity"), float)]
    names = {key: rows[0].cells.get(key) for key in ("station", "product")}
    return SourcedRow(rows[0].place, {**names, "capacity": math.fsum(sizes)})


def _share_out(total: SourcedRow, rows: Sequence[SourcedRow], *, has_stock: bool) -> None:
    """Gives each tank its share of the total's quantities, by its size. The listed sizes stay."""
    whole = _sum_of(rows).cells["capacity"]
    for row in rows:
        size = row.cells.get("capacity")
        share = size / whole if isinstance(size, float) and isinstance(whole, float) and whole else 0.0
        for stale in _OF_A_READING if has_stock else ():
            row.cells.pop(stale, None)
        for column in (c for c in TANK_COLUMNS if c.key in total.cells and c.key != "capacity"):
            if isinstance(cell := total.cells[column.key], float) and column.measure is Measure.QUANTITY:
                cell = round(share * cell, 6)
            row.put(column.key, cell, total.place_of(column.key))
        row.put("in_total", "yes" if "stock" in total.cells else None, total.place_of("stock"))


def _last_of_each_tank(readings: Sequence[_Reading], planned: dt.date | None) -> list[_Reading]:
    ordered = sorted(readings, key=lambda reading: reading.time(planned))
    if all(reading.number for reading in readings):
        return list({tank_key(reading.number): reading for reading in ordered}.values())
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


def _sales_in(
    report: dict[_Key, list[_Reading]], planned: dt.date, listed: Mapping[_Key, Sized]
) -> Sales | None:
    """The sales of the day that ended nearest each reading: from their column, or else the falls."""
    sold: dict[_Key, dict[int, float]] = defaultdict(dict)
    stocks: dict[_Key, dict[int, float]] = defaultdict(dict)
    levels = []
    for key, readings in report.items():
        by_day = defaultdict(list)
        for reading in readings:
            by_day[round(reading.time(planned) / DAY_MIN) - 1].append(reading)
        days = {offset: _last_of_each_tank(of_day, planned) for offset, of_day in by_day.items()}
        tanks = max(*map(len, days.values()), len(listed[key]) if readings[0].number else 1)
        for offset, last in ((offset, last) for offset, last in days.items() if len(last) == tanks):
            quantity, stock = _total(last, "sold")[0], _total(last, "stock")[0]
            if isinstance(quantity, float) and quantity >= 0:
                sold[key][planned.toordinal() + offset] = quantity
                if isinstance(stock, float):
                    stocks[key][planned.toordinal() + offset] = stock
            elif isinstance(stock, float) and "sold" not in last[0].fields:
                levels.append((planned, *key, last[0].time(planned), stock))
    return sales_of(sold, stocks) or sales_from_readings(levels, ())


def _name(row: SourcedRow) -> Each:
    names = (row.text(key) for key in ("station", "product", "tank"))
    return Each(" ".join(filter(None, names)))
