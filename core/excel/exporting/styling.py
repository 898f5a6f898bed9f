"""Writes tables that people can read, in which users' text stays text."""

import datetime
import math
import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from openpyxl import Workbook
from openpyxl.cell.cell import Cell as SheetCell
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.worksheet.worksheet import Worksheet

from core.excel.readers.grid import letters
from core.tables.cell_parsing import Cell
from core.tables.name_matching import text_width

TEXT, GENERAL, CLOCK, MONEY, KM = "@", "General", "[h]:mm", "#,##0.00", "#,##0.0"
DATE = "yyyy-mm-dd"
QUANTITY = "quantity"
"""Stands for thousands separators, with decimals only in a column that has any."""
RED = "C00000"
BOLD, ALARM = Font("Calibri", 11, bold=True), Font("Calibri", 11, bold=True, color=RED)
WRAPPED = Alignment(wrap_text=True, horizontal="left", indent=1)
_HEADER_FONT = Font("Calibri", 11, bold=True, color="FFFFFF")
_HEADER_FILL = PatternFill("solid", fgColor="1F4E79")
_NOT_FOR_XML = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")
_INDENTED = Alignment("left", indent=1)
_WIDEST = 60  # It is in characters.
_WIDEST_ON_PAPER = 36
_LINE_HEIGHT = 15  # It is in points.
_MARGIN = 0.4  # It is in inches.

Value = Cell | datetime.date


class Heading(NamedTuple):
    text: str
    number_format: str = GENERAL


def new_workbook() -> Workbook:
    workbook = Workbook()
    workbook.remove(workbook.worksheets[0])
    workbook.properties.creator = "VRPUS"
    # Nothing is to be calculated, and Excel would otherwise ask to save a file that was only looked at.
    workbook.calculation.fullCalcOnLoad = False
    return workbook


def escaped(text: str) -> str:
    """Control characters as Excel itself stores them."""
    return _NOT_FOR_XML.sub(lambda found: f"_x{ord(found[0]):04X}_", text)


def put(sheet: Worksheet, row: int, column: int, value: Value) -> SheetCell:
    """Text is never taken for a formula or an error, and what is not a finite number is left blank."""
    cell = sheet.cell(row, column)
    assert isinstance(cell, SheetCell)
    if isinstance(value, str) and value:
        cell.value = escaped(value)
        cell.data_type = "s"
        if value[0] in "=+-@":
            cell.quotePrefix = True
    elif isinstance(value, datetime.date):
        cell.value, cell.number_format = value, DATE
    elif isinstance(value, int | float) and math.isfinite(value):
        # openpyxl writes 16 digits, and some numbers need 17 to come back the same.
        cell.value = str(value) if isinstance(value, int) or not value.is_integer() else str(int(value))
        cell.data_type = "n"
    return cell


def add_table(
    workbook: Workbook, name: str, headings: Sequence[Heading], rows: Iterable[Sequence[Value]]
) -> Worksheet:
    sheet: Worksheet = workbook.create_sheet(name)
    rows = list(rows)
    for index, heading in enumerate(headings, 1):
        values = [row[index - 1] for row in rows]
        number_format = (
            _quantity_format(values) if heading.number_format == QUANTITY else heading.number_format
        )
        # Text after figures is indented, or stop 1 at station 0032 would read as 10032.
        indented = number_format == TEXT and index > 1 and headings[index - 2].number_format != TEXT
        for number, value in enumerate(values, 2):
            if value is not None or number_format in (TEXT, CLOCK):
                cell = put(sheet, number, index, value)
                if number_format != GENERAL:
                    cell.number_format = number_format
                if indented and value:
                    cell.alignment = _INDENTED
        top = put(sheet, 1, index, heading.text)
        top.font, top.fill = _HEADER_FONT, _HEADER_FILL
        top.alignment = Alignment("left" if number_format == TEXT else "right", indent=int(indented))
        widths = (text_width(value) if isinstance(value, str) else 10 for value in set(values) if value)
        column = sheet.column_dimensions[letters(index)]
        column.width = min(
            max(text_width(heading.text) + 2, max(widths, default=6)) + 2 + 2 * indented, _WIDEST
        )
        # Rows that the planner adds get it too, so that 0007 stays 0007.
        column.number_format = GENERAL if heading.number_format == QUANTITY else number_format
    sheet.freeze_panes = "A2"
    sheet.print_title_rows = "1:1"
    sheet.page_setup.paperSize, sheet.page_setup.orientation = 9, "landscape"
    sheet.page_setup.fitToHeight = 0
    assert sheet.sheet_properties.pageSetUpPr is not None
    sheet.sheet_properties.pageSetUpPr.fitToPage = True
    return sheet


def wrap_column(sheet: Worksheet, letter: str, width: float) -> None:
    """Sets a column's width, and makes the rows as high as its text then needs."""
    sheet.column_dimensions[letter].width = width
    for cell in sheet[letter]:
        cell.alignment = WRAPPED
        # Words are not broken, so a line holds a little less than the column's width.
        if (lines := math.ceil(text_width(str(cell.value)) / (0.9 * width))) > 1:
            row = sheet.row_dimensions[cell.row]
            row.height = max(row.height or 0, _LINE_HEIGHT * lines)


def fit_for_paper(sheet: Worksheet) -> None:
    """Makes a table as narrow as its cells allow, since a page shrinks it until it fits across."""
    for top, *cells in sheet.iter_cols():
        heading = str(top.value)
        halves = math.ceil(text_width(heading) / 4) * 2 + 1
        least = max(halves, *map(len, heading.split())) if heading.isascii() else max(halves, 5)
        indent = 2 if top.alignment.indent else 0
        widest = max((_shown_width(cell.value, cell.number_format) for cell in cells), default=0)
        top.alignment = Alignment(top.alignment.horizontal, indent=top.alignment.indent, wrap_text=True)
        letter = letters(top.column or 1)
        sheet.column_dimensions[letter].width = max(least, widest) + indent + 1.5
        if widest > _WIDEST_ON_PAPER:
            wrap_column(sheet, letter, _WIDEST_ON_PAPER)
    sheet.row_dimensions[1].height = 2 * _LINE_HEIGHT
    sheet.page_margins.left = sheet.page_margins.right = _MARGIN
    sheet.oddFooter.center.text = "&A   &P / &N"  # type: ignore[union-attr]


def _shown_width(value: object, number_format: str) -> int:
    if value is None or number_format in (CLOCK, DATE):
        return 0 if value is None else len(number_format)
    if number_format in (TEXT, GENERAL):
        return text_width(str(value))
    return len(f"{float(str(value)):,.{len(number_format.partition('.')[2])}f}")


def _quantity_format(values: Sequence[Value]) -> str:
    numbers = [value for value in values if isinstance(value, int | float) and math.isfinite(value)]
    decimals = next((d for d in range(3) if all(abs(n - round(n, d)) < 1e-6 for n in numbers)), 3)
    return "#,##0" + ("." + "0" * decimals if decimals else "")
