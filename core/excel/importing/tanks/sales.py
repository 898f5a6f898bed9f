"""Reads a history of sales. A year of a large network has several hundred thousand rows."""

import datetime as dt
import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import chain, dropwhile, islice

import numpy as np

from core.excel.detection import Answer, Period
from core.excel.detection.mapping import SheetMapping, add_all, replacing
from core.excel.detection.titles import titled_date, titles
from core.excel.importing.data_rows import RowClassifier, Source
from core.excel.importing.diagnostics import CellRef, Each, listing
from core.excel.importing.number_reader import Amount
from core.excel.importing.row_selection import select_rows
from core.excel.importing.sheets.day_reader import DayReader
from core.excel.importing.sheets.supply_reader import products_on
from core.excel.importing.tanks.context import dates_in, dates_of, with_station
from core.excel.importing.tanks.hours import hourly_shares
from core.excel.importing.tanks.periods import daily, likely_period
from core.excel.readers.grid import Line, Sheet
from core.inventory import merge_sales
from core.model import InputError, Message, Sales, message
from core.tables import Table
from core.tables.cell_parsing import Cell, is_total, quoted
from core.tables.columns.sales import SOLD
from core.tables.dates import is_month_alone, not_one_date

CHECKED_ROWS = 1000
"""After this many, a row that repeats an earlier one's names over plain figures takes a short way."""
MOST_ROWS = 2_000_000
LONGEST_HISTORY_DAYS = 1100
STRAY_DAYS, STRAY_SHARE = 90, 0.01  # So few rows, so far beyond all the others, have a mistyped date.
_MOST_TANKS = 5  # A station has at most so many for one product.
_WHOLE_DAY = 0.75  # A whole day has this share of the usual number of rows.
_UNIT_PROBE = 1e6

_Figure = tuple[int, int, Cell, float, float]
"""The row's number, the tank's number, the date's cell, the quantity sold and the closing stock."""
_Repeat = tuple[int, Cell, float, float]
"""The same without the tank."""


def read_sales(sheets: Sequence[tuple[Sheet, SheetMapping]], day: DayReader) -> Sales | None:
    """Rows of one sheet for the same tank and day are added up. Where two sheets differ, that is asked."""
    sales, earlier = None, None
    for sheet, mapping in sheets:
        new = _SalesReader(Source(sheet, with_station(sheet, mapping, day)), day).read()
        merged = merge_sales(sales, new)
        if sales and new and merged and earlier:
            old_sold, new_sold = (_laid_out(part, merged) for part in (sales, new))
            is_shared = np.isfinite(old_sold + new_sold)
            if mapping.adds:
                merged = replace(merged, sold=np.where(is_shared, old_sold + new_sold, merged.sold))
            elif not mapping.replaces and (is_shared & (old_sold != new_sold)).any():
                text = message(
                    "{other} has other sales for the same tanks and days. Do the two files add up?",
                    other=earlier.sheet,
                )
                day.findings.ask(CellRef(sheet.name), text, add_all(earlier, mapping), replacing(mapping))
        sales, earlier = merged, mapping
    return sales


def _dated(mapping: SheetMapping, date: str) -> Answer:
    return replace(mapping.answer(date, constants={"date": date}), lasting=False)


def _laid_out(part: Sales, whole: Sales) -> np.ndarray:
    """What `part` has sold, in the rows and columns of `whole`."""
    return (merge_sales(replace(whole, sold=np.full(whole.sold.shape, np.nan)), part) or part).sold


class _SalesReader:
    def __init__(self, source: Source, day: DayReader) -> None:
        self._source, self._day, self._findings = source, day, day.findings
        self._tanks: dict[tuple[str, str], int] = {}
        self._figures: list[_Figure] = []
        self._hour_cells: dict[int, Cell] = {}
        self._sold_keys = [key for key, column in source.columns.items() if column.product] or ["sold"]
        self._day_keys = {key: key.partition(":")[2] for key in source.mapped if key.startswith("sold:")}
        """Where each day has a column: its field, with its date."""

    def read(self) -> Sales | None:
        source, day = self._source, self._day
        repeats = self._sort_lines()
        select_rows(source, self._findings)
        day.numbers.learn(source)
        for line in source.lines:
            if not is_total(source.cell(line, "date")):
                self._read_line(line, repeats.get(line.number, ()))
        day.ask_about_parts(source)
        sales = self._table() if self._figures else None
        if sales and source.mapping.period is None and not self._findings.is_saved_day:
            self._ask_period(sales)
        return sales and daily(sales, source.mapping.period)

    def _ask_period(self, sales: Sales) -> None:
        mapping = self._source.mapping
        headings = (c.heading for c in mapping.columns if c.field.startswith(("date", "sold", "quantity")))
        is_month = any(is_month_alone(cell) for _, _, cell, _, _ in self._figures[:1])
        words = " ".join((*headings, *titles(self._source.sheet, mapping), "month" * is_month))
        if (likeliest := likely_period(sales, words)) is not Period.DAY:
            text = message(
                "These may be sales of a week or a month, or a running total. What is each figure?"
            )
            answers = (
                mapping.answer(each.label, period=each) for each in dict.fromkeys((likeliest, *Period))
            )
            self._findings.ask(self._source.whole, text, *answers)

    def _sort_lines(self) -> dict[int, list[_Repeat]]:
        """Fills `source.lines`, but for plain repeats. Returns those, by the number of the line repeated."""
        source, mapping = self._source, self._source.mapping
        classifier = RowClassifier(source, self._findings)
        id_, name, product, unit, date, hour, sold, closing = (
            source.mapped[key].index if key in source.mapped else 0
            for key in ("id", "name", "product", "unit", "date", "hour", "sold", "closing")
        )
        # The short way applies no filter, and takes dates and figures as they stand.
        is_altered = mapping.filters or any(
            c.words and c.index in (date, sold, closing) for c in mapping.columns
        )
        may_repeat = self._sold_keys == ["sold"] and date and not (unit or is_altered)
        repeats: dict[int, list[_Repeat]] = {}
        by_names: dict[tuple[Cell, Cell, Cell], list[_Repeat]] = {}
        for count, line in enumerate(_lines(source.sheet)):
            cell = line.cells.get
            names = cell(id_), cell(name), cell(product)
            if hour:
                self._hour_cells[line.number] = cell(hour)
            if count > MOST_ROWS:
                text = message("There are more than {most} rows, which is too many.", most=float(MOST_ROWS))
                raise InputError([source.sheet.fault(text, line.number)])
            if count == CHECKED_ROWS:
                classifier.stop_adding_up()
            is_merged = line.from_left or sold in line.from_above or closing in line.from_above
            if count >= CHECKED_ROWS and names in by_names and not is_merged:
                quantity, stock = _plain(cell(sold)), _plain(cell(closing))
                if quantity is not None and stock is not None:
                    by_names[names].append((line.number, cell(date), quantity, stock))
                    continue
            if classifier.is_data(line):
                source.lines.append(line)
                if may_repeat and names not in by_names and not is_total(cell(date)):
                    by_names[names] = repeats[line.number] = []
        classifier.report()
        return repeats

    def _read_line(self, line: Line, repeats: Sequence[_Repeat]) -> None:
        source, day = self._source, self._day
        if (station := day.station(source, line)) is None:
            return
        figures = (
            (product, key, date)
            for product, own in products_on(source, line, "sold", day)
            for key, date in self._day_keys.items() or [(own, source.cell(line, "date"))]
        )
        for product, key, date in figures:
            tank = self._tanks.setdefault((station, product), len(self._tanks))
            sold = self._quantity(line, key, product)
            stock = self._quantity(line, "closing", product) if key == "sold" else math.nan
            self._figures.append((line.number, tank, date, sold, stock))
            if day.may_show(source) and not math.isnan(sold):
                day.show(source, source.place(line, "id"), station, product, sold, quoted(date))
            if repeats:
                per_sold, per_stock = (self._factor(line, key, product) for key in ("sold", "closing"))
                self._figures += [(n, tank, d, q * per_sold, s * per_stock) for n, d, q, s in repeats]

    def _quantity(self, line: Line, key: str, product: str) -> float:
        cell = self._day.quantity(self._source, line, key, product) if key in self._source.mapped else None
        if isinstance(cell, float) and 0 <= cell <= SOLD.most:
            return cell
        if cell is not None:
            place = self._source.place(line, key)
            text = message(
                "These are no quantities, so their days count as unknown: {cells}.", cells=Each(place.cell)
            )
            self._findings.leave_out(self._source.whole, text)
            if place in self._findings.doubts:
                self._findings.fault(place, self._findings.doubts[place])
        return math.nan

    def _factor(self, line: Line, key: str, product: str) -> float:
        """From the column's unit to the day's."""
        if key not in self._source.mapped:
            return math.nan
        probe = Amount(_UNIT_PROBE, self._day.numbers.unit(self._source, key))
        converted = self._day.units.quantity(self._source.place(line, key), probe, product)
        return converted / _UNIT_PROBE if isinstance(converted, float) else math.nan

    def _days(self, rows: Sequence[int], cells: Sequence[Cell]) -> list[int]:
        """Each figure's date as its ordinal, or 0 where there is none."""
        source, planned = self._source, self._day.planned
        if "date" not in source.mapped and not self._day_keys:
            title = titled_date(titles(source.sheet, source.mapping))
            date = dates_of([title], planned).get(title) or (planned and planned - dt.timedelta(1))
            if date is None:
                dated = partial(_dated, source.mapping)
                yesterday = dated((dt.date.today() - dt.timedelta(1)).isoformat())
                text = message("These sales have no date. Of which day are they?")
                self._findings.ask(source.whole, text, yesterday, typed=dated)
                return [0] * len(rows)
            date = min(date, planned - dt.timedelta(1)) if planned else date
            text = message("The sales were taken as those of {date}.", date=date.isoformat())
            self._findings.note(source.whole, text)
            return [date.toordinal()] * len(rows)
        row_of = dict(zip(cells[::-1], rows[::-1], strict=True))
        days = {cell: date.toordinal() for cell, date in dates_in(source, row_of, self._day).items()}
        bad = sorted(
            (row_of[cell], quoted(cell)) for cell in row_of if cell not in days and not is_total(cell)
        )
        for row, cell in bad[:5]:
            text = not_one_date(cell) if cell else message("The date is missing. Fill it in.")
            self._findings.fault(source.place(Line(row, {}), "date"), text)
        return [days.get(cell, 0) for cell in cells]

    def _table(self) -> Sales | None:
        numbers, tank_numbers, cells, quantities, stocks = zip(*self._figures, strict=True)
        rows, tanks, days = np.array(numbers), np.array(tank_numbers), np.array(self._days(numbers, cells))
        place, kept = self._source.whole, days > 0
        if not kept.any():
            return None
        last = int(days[days <= np.quantile(days[kept], 1 - STRAY_SHARE, method="lower") + STRAY_DAYS].max())
        if (stray := kept & ((days > last) | (days <= last - LONGEST_HISTORY_DAYS))).any():
            text = message("Left out as too far from the other dates: row {rows}.", rows=listing(rows[stray]))
            self._findings.leave_out(place, text)
            kept &= ~stray
        first = int(days[kept].min())
        shape = len(self._tanks), last - first + 1
        slots = tanks[kept] * shape[1] + days[kept] - first
        counts = np.bincount(slots, minlength=math.prod(shape))
        if counts.max() > 1 and not self._source.mapped.keys() & {"tank", "hour"}:
            twice = listing(np.sort(rows[kept][counts[slots] > 1]))
            self._findings.note(place, added_up(twice))
        # A blank is NaN, and makes its day's sum a gap rather than too small.
        sold, stock = (
            np.where(counts, np.bincount(slots, np.array(figures)[kept], len(counts)), np.nan).reshape(shape)
            for figures in (quantities, stocks)
        )
        self._drop_part_days(sold, counts.reshape(shape))
        if self._hour_cells:
            whole = kept.copy()
            whole[kept] = np.isfinite(sold.ravel()[slots])
            hours = [self._hour_cells[row] for row in rows[whole].tolist()]
            self._enter_hours(hourly_shares(tanks[whole], days[whole], hours, np.array(quantities)[whole]))
        known = None if np.isnan(stock).all() else stock
        return Sales(tuple(self._tanks), dt.date.fromordinal(first), sold, known)

    def _enter_hours(self, shares: dict[int, str]) -> None:
        place, entered = self._source.heading_place("hour"), 0
        for row in self._day.entries[Table.TANKS]:
            key = row.text("station"), row.text("product")
            if cell := shares.get(self._tanks.get(key, -1)):
                row.put("hours", cell, place)
                entered += 1
        if entered:
            self._findings.note(place, message("Tanks whose own hours were learnt: {count}.", count=entered))

    def _drop_part_days(self, sold: np.ndarray, counts: np.ndarray) -> None:
        """A list by the hour may begin or end in the middle of a day, whose sum is then no day's sales."""
        is_hourly = "hour" in self._source.mapped or np.median(counts[counts > 0]) > _MOST_TANKS
        if counts.shape[1] < 3 or not is_hourly:
            return
        totals = counts.sum(0)
        if ends := [day for day in (0, -1) if totals[day] < _WHOLE_DAY * np.median(totals[1:-1])]:
            sold[:, ends] = np.nan
            text = message(
                "The first or the last day has only some of its hours, so its sales count as unknown."
            )
            self._findings.note(self._source.heading_place("hour"), text)


def _lines(sheet: Sheet) -> Iterator[Line]:
    """The first rows exactly, and the rest as quickly as the format allows."""
    exact, last = sheet.lines(), 0
    for line in islice(exact, CHECKED_ROWS):
        last = line.number
        yield line
    if (following := next(exact, None)) is not None:
        quick = sheet.read_quickly() if sheet.read_quickly else None
        yield from dropwhile(lambda line: line.number <= last, quick) if quick else chain([following], exact)


def added_up(rows: Message | Each) -> Message:
    return message("Rows for the same station, product and day were added up: row {rows}.", rows=rows)


def _plain(cell: Cell) -> float | None:
    """A figure that can be read only one way, NaN for a blank, and otherwise None."""
    if cell is None:
        return math.nan
    if isinstance(cell, str):
        whole, _, decimals = cell.partition(".")
        is_plain = cell.isascii() and whole.isdigit() and (not decimals or decimals.isdigit())
        return _plain(float(cell)) if is_plain and len(decimals) != 3 else None
    return cell if 0 <= cell <= SOLD.most else None
