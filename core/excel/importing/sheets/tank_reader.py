"""Reads the stations' tank readings and their sales."""

import datetime as dt
from collections.abc import Sequence

import numpy as np

from core.excel.detection.mapping import SheetMapping
from core.excel.detection.tank_fields import TANK_FIELDS
from core.excel.importing.sheets.day_reader import DayReader
from core.excel.importing.sheets.supply_reader import products_on
from core.excel.importing.sourced_rows import SourcedRow
from core.excel.readers.grid import Sheet
from core.model import Sales, message
from core.tables import Table
from core.tables.cell_parsing import CellError, quoted, read_date, text_of
from core.tables.schema import Measure

_LONGEST_HISTORY = dt.timedelta(days=1100)


def read_tanks(sheets: Sequence[tuple[Sheet, SheetMapping]], day: DayReader) -> None:
    """Several tanks of one product are added up. What a sheet does not say of a listed tank stays."""
    rows = day.entries[Table.TANKS]
    tanks = {(text_of(row.cells.get("station")), text_of(row.cells.get("product"))): row for row in rows}
    read: set[tuple[str, str, str]] = set()
    for source in (day.source(*sheet) for sheet in sheets):
        for line in source.lines:
            if (station := day.station(source, line)) is None:
                continue
            for product, stock in products_on(source, line, "stock", day):
                new = SourcedRow(source.place(line, "id"), {"station": station, "product": product})
                row = tanks.setdefault((station, product), new)
                for column in TANK_FIELDS:
                    if (field := stock if column.key == "stock" else column.key) not in source.mapped:
                        continue
                    if column.measure is not Measure.QUANTITY:
                        cell = day.numbers.cell(source, line, field)
                    elif isinstance(cell := day.quantity(source, line, field, product), float):
                        before = row.cells.get(column.key) if (station, product, column.key) in read else 0.0
                        cell = cell + before if isinstance(before, float) else before or cell
                    read.add((station, product, column.key))
                    row.put(column.key, cell, source.place(line, field))
                day.show(source, new.place, station, product, row.cells.get("stock"))
        day.report_names(source.sheet.name)
    rows[:] = tanks.values()


def read_sales(sheets: Sequence[tuple[Sheet, SheetMapping]], day: DayReader) -> Sales | None:
    sold: dict[tuple[str, str], dict[dt.date, float]] = {}
    for source in (day.source(*sheet) for sheet in sheets):
        for line in source.lines:
            try:
                date = read_date(source.cell(line, "date"))
            except CellError as error:
                day.findings.fault(source.place(line, "date"), error.text)
                continue
            station = day.station(source, line)
            for product, field in products_on(source, line, "sold", day) if station else ():
                if isinstance(cell := day.quantity(source, line, field, product), float) and cell >= 0:
                    days = sold.setdefault((station or "", product), {})
                    days[date] = days.get(date, 0.0) + cell
                elif cell is not None:
                    text = message("“{text}” is not a quantity.", text=quoted(cell))
                    day.findings.fault(source.place(line, field), text)
    if not (dates := {date for days in sold.values() for date in days}):
        return None
    first = max(min(dates), max(dates) - _LONGEST_HISTORY)
    table = np.full((len(sold), (max(dates) - first).days + 1), np.nan)
    for row, days in zip(table, sold.values(), strict=True):
        for date in (date for date in days if date >= first):
            row[(date - first).days] = days[date]
    return Sales(tuple(sold), first, table)
