"""Writes Sales: a row for each tank and day."""

import datetime
import math
import re
from collections.abc import Iterator
from functools import partial

import numpy as np
from openpyxl import Workbook

from core.excel.exporting.splicing import Splice, text_content
from core.excel.exporting.styling import GENERAL, TEXT, Heading, add_table
from core.language import Language
from core.model import Problem, Sales
from core.tables.columns.sales import SALES_COLUMNS, SALES_WORD

MOST_ROWS = 1_048_575  # Excel's own limit, below the header
_EPOCH = datetime.date(1899, 12, 30)
_FORMATS = ("yyyy-mm-dd", TEXT, TEXT, GENERAL, GENERAL)


def add_sales_sheet(workbook: Workbook, problem: Problem, language: Language) -> dict[str, Splice]:
    """Adds the sheet's header if there are sales, and returns what adds its rows, by the sheet's name."""
    if problem.sales is None or not (sales := _to_write(problem, problem.sales)).tanks:
        return {}
    columns = list(zip(SALES_COLUMNS, _FORMATS, strict=True))[: 4 + (sales.stock is not None)]
    headings = [Heading(column.heading.of(language), number_format) for column, number_format in columns]
    # A model row, which gives the widths and the styles and is then replaced.
    model = [0, *(max(names, key=len) for names in zip(*sales.tanks, strict=True)), 0, 0]
    sheet = add_table(workbook, SALES_WORD.of(language), headings, [model])
    sheet.column_dimensions["A"].width = 12
    return {sheet.title: partial(_rows, sales)}


def _to_write(problem: Problem, sales: Sales) -> Sales:
    """Without the stations and products that are gone, and the oldest days if a sheet cannot hold all."""
    rows = [i for i, (s, p) in enumerate(sales.tanks) if s in problem.station and p in problem.product]
    rows = [i for i in rows if np.isfinite(sales.sold[i]).any()]
    sold = sales.sold[rows]
    too_old = int((np.isfinite(sold).sum(0)[::-1].cumsum() > MOST_ROWS).sum())
    first_day = sales.first_day + datetime.timedelta(too_old)
    stock = None if sales.stock is None else sales.stock[rows, too_old:]
    return Sales(tuple(sales.tanks[i] for i in rows), first_day, sold[:, too_old:], stock)


def _rows(sales: Sales, sheet: bytes) -> Iterator[bytes]:
    top, model, bottom = re.split('(<row r="2".*</row>)', sheet.decode())
    a, b, c = re.findall('<c r="[ABC]2"( s="[0-9]+")', model)
    last = f"{'D' if sales.stock is None else 'E'}{1 + np.isfinite(sales.sold).sum()}"
    yield re.sub('<dimension ref="[^"]*"', f'<dimension ref="A1:{last}"', top).encode()
    row, first = 1, (sales.first_day - _EPOCH).days
    for tank, figures, stocks in zip(
        sales.tanks, sales.sold.tolist(), sales.closing_stock.tolist(), strict=True
    ):
        station, product = map(text_content, tank)
        days = [(day, sold) for day, sold in enumerate(figures, first) if math.isfinite(sold)]
        yield "".join(
            f'<row r="{r}"><c r="A{r}"{a}><v>{day}</v></c><c r="B{r}"{b}{station}<c r="C{r}"{c}{product}'
            f'<c r="D{r}"><v>{sold!r}</v></c>{_number(f"E{r}", stocks[day - first])}</row>'
            for r, (day, sold) in enumerate(days, row + 1)
        ).encode()
        row += len(days)
    yield bottom.encode()


def _number(cell: str, value: float) -> str:
    return f'<c r="{cell}"><v>{value!r}</v></c>' if math.isfinite(value) else ""
