"""Writes the input sheets, with drop-downs and a hint for each column."""

from openpyxl import Workbook
from openpyxl.utils import quote_sheetname
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.worksheet import Worksheet

from core.excel.detection.import_fields import SETTING, VALUE
from core.excel.exporting.styling import CLOCK, GENERAL, QUANTITY, TEXT, WRAPPED, Heading, add_table, escaped
from core.excel.readers.grid import letters
from core.language import Language, say
from core.model import DAY_MIN
from core.tables.cell_parsing import Cell, read_time
from core.tables.column_values import cell_text
from core.tables.schema import Column, Kind, Measure, Table
from core.tables.tables import Tables
from core.tables.to_problem import MOST_ROWS


def add_input_sheets(workbook: Workbook, tables: Tables, language: Language) -> None:
    for table in (table for table in Table if table is not Table.SETTINGS):
        columns = tables.columns(table)
        headings = [Heading(column.heading.of(language), _number_format(column)) for column in columns]
        rows = (
            [_value(column, row.get(column.key), language) for column in columns]
            for row in tables.rows[table]
        )
        sheet = add_table(workbook, table.word.of(language), headings, rows)
        sheet.freeze_panes = "B2"
        for index, column in enumerate(columns, 1):
            letter = letters(index)
            _guide(sheet, column, f"{letter}2:{letter}{MOST_ROWS[table] + 1}", language, hint_at=f"{letter}1")
    _add_settings(workbook, tables, language)


def _add_settings(workbook: Workbook, tables: Tables, language: Language) -> None:
    columns, values = tables.columns(Table.SETTINGS), tables.rows[Table.SETTINGS][0]
    headings = [Heading(SETTING.heading.of(language), TEXT), Heading(VALUE.heading.of(language))]
    rows = ([c.heading.of(language), _value(c, values.get(c.key), language)] for c in columns)
    sheet = add_table(workbook, Table.SETTINGS.word.of(language), headings, rows)
    for row, column in enumerate(columns, 2):
        _guide(sheet, column, f"B{row}", language, hint_at=f"A{row}")
    for (cell,) in sheet.iter_rows(min_col=2):
        cell.alignment = WRAPPED


def _number_format(column: Column) -> str:
    if column.kind is Kind.TIME:
        return CLOCK
    if column.kind in (Kind.ID, Kind.TEXT, Kind.LIST) or (column.options and column.key != "priority"):
        return TEXT
    return QUANTITY if column.measure in (Measure.QUANTITY, Measure.WEIGHT) else GENERAL


def _value(column: Column, cell: Cell, language: Language) -> Cell:
    if cell is not None and column.kind is Kind.TIME:
        return read_time(cell) / DAY_MIN
    if cell is not None and column.kind is Kind.CHOICE:
        text = cell_text(cell, column, language)
        return int(text) if text.isdigit() else text
    return cell


def _guide(sheet: Worksheet, column: Column, cells: str, language: Language, hint_at: str) -> None:
    hint = DataValidation(
        prompt=escaped(say(column.help, language))[:255], showInputMessage=True, sqref=hint_at
    )
    sheet.add_data_validation(hint)
    if column.options:
        source = '"' + ",".join(option.of(language) for option in column.options) + '"'
    elif column.refers_to:
        source = (
            f"{quote_sheetname(column.refers_to.word.of(language))}!$A$2:$A${MOST_ROWS[column.refers_to] + 1}"
        )
    else:
        return
    strict = column.kind is not Kind.LIST
    sheet.add_data_validation(
        DataValidation("list", formula1=source, allow_blank=True, showErrorMessage=strict, sqref=cells)
    )
