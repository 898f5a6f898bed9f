"""Writes the input sheets, with drop-downs and a hint for each column. Rare columns appear only if used."""

import datetime
from collections.abc import Iterable, Sequence
from dataclasses import replace

from openpyxl import Workbook
from openpyxl.utils import quote_sheetname
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.worksheet import Worksheet

from core.excel.detection.import_fields import SETTING, VALUE
from core.excel.exporting.styling import (
    CLOCK,
    DATE,
    GENERAL,
    QUANTITY,
    TEXT,
    WRAPPED,
    Heading,
    Value,
    add_table,
    escaped,
)
from core.excel.readers.grid import letters
from core.language import Language, say
from core.model import DAY_MIN, Message, message
from core.tables import Cell, Column, Kind, Row, Table, Tables, cell_text, columns, detail_key, ordered
from core.tables.column_values import value_of
from core.tables.schema import Measure
from core.tables.to_problem import MOST_ROWS

_LONGEST_HINT = 255  # Excel's limit, also for a list that is written out
_TEXT_KINDS = (Kind.ID, Kind.TEXT, Kind.LIST, Kind.NUMBERS)
_SPARE_CELLS = 6
"""How many cells after the last heading offer the rare ones."""
ORDER_COLUMNS = (
    replace(columns.STATION, help=message("As listed under Stations."), refers_to=Table.STATIONS),
    replace(
        columns.PRODUCT, key="product", help=message("As listed under Products."), refers_to=Table.PRODUCTS
    ),
    columns.QUANTITY,
)


def add_input_sheets(workbook: Workbook, tables: Tables, language: Language) -> None:
    """Orders are columns of Stations, unless one has details: then they all go on a sheet of their own."""
    details = [c for c in tables.shown_columns(Table.STATIONS) if c.detail_of is not None]
    for table in Table:
        shown = [c for c in tables.shown_columns(table) if not details or (c.product or c.detail_of) is None]
        spare = [c for c in columns.COLUMNS[table] if c.rare and c not in shown]
        if table is Table.SETTINGS:
            _add_settings(workbook, shown, spare, tables.rows[table][0], language)
        elif tables.rows[table] or not table.rare:
            _add_rows(
                workbook,
                table.word.of(language),
                shown,
                spare,
                tables.rows[table],
                MOST_ROWS[table],
                language,
            )
        if table is Table.STATIONS and details:
            _add_orders(workbook, tables, language)


def _add_orders(workbook: Workbook, tables: Tables, language: Language) -> None:
    rows = [
        {
            "id": station.get("id"),
            "product": product,
            "quantity": quantity,
            **{column.key: station.get(detail_key(column.key, product)) for column in columns.ORDER_DETAILS},
        }
        for station in tables.rows[Table.STATIONS]
        for product in tables.ids(Table.PRODUCTS)
        if (quantity := ordered(station, product))
    ]
    used = [c for c in columns.ORDER_DETAILS if any(row[c.key] is not None for row in rows)]
    spare = [c for c in columns.ORDER_DETAILS if c not in used]
    name = columns.ORDERS_SHEET.of(language)
    _add_rows(workbook, name, (*ORDER_COLUMNS, *used), spare, rows, MOST_ROWS[Table.TANKS], language)


def _add_rows(
    workbook: Workbook,
    name: str,
    shown: Sequence[Column],
    spare: Sequence[Column],
    rows: Iterable[Row],
    most_rows: int,
    language: Language,
) -> None:
    headings = [Heading(column.heading.of(language), _number_format(column)) for column in shown]
    values = ([_value(column, row.get(column.key), language) for column in shown] for row in rows)
    sheet = add_table(workbook, name, headings, values)
    sheet.freeze_panes = "B2"
    for index, column in enumerate(shown, 1):
        letter = letters(index)
        _guide(sheet, column, f"{letter}2:{letter}{most_rows + 1}", language, hint_at=f"{letter}1")
    cells = f"{letters(len(shown) + 1)}1:{letters(len(shown) + _SPARE_CELLS)}1"
    _offer(sheet, spare, cells, message("More columns: choose a heading here."), language)


def _add_settings(
    workbook: Workbook, shown: Sequence[Column], spare: Sequence[Column], values: Row, language: Language
) -> None:
    headings = [Heading(SETTING.heading.of(language), TEXT), Heading(VALUE.heading.of(language))]
    rows = ([c.heading.of(language), _value(c, values.get(c.key), language)] for c in shown)
    sheet = add_table(workbook, Table.SETTINGS.word.of(language), headings, rows)
    for row, column in enumerate(shown, 2):
        _guide(sheet, column, f"B{row}", language, hint_at=f"A{row}")
        if column.kind in (Kind.TIME, Kind.DATE):
            sheet.cell(row, 2).number_format = _number_format(column)
    for (cell,) in sheet.iter_rows(min_col=2):
        cell.alignment = WRAPPED
    cells = f"A{len(shown) + 2}:A{len(shown) + 1 + len(spare)}"
    _offer(sheet, spare, cells, message("More settings: choose one here."), language)


def _number_format(column: Column) -> str:
    if column.kind in (Kind.TIME, Kind.DATE):
        return CLOCK if column.kind is Kind.TIME else DATE
    if column.kind in _TEXT_KINDS or not all(map(str.isdigit, column.option_values)):
        return TEXT
    return QUANTITY if column.measure in (Measure.QUANTITY, Measure.WEIGHT) else GENERAL


def _value(column: Column, cell: Cell, language: Language) -> Value:
    if cell is None:
        return None
    if column.kind is Kind.TIME:
        # Excel shows a negative time as ####, so that stays text.
        minutes = value_of(column, cell)
        return minutes / DAY_MIN if isinstance(minutes, int | float) and minutes >= 0 else cell
    if column.kind is Kind.DATE and cell not in column.option_values:
        return datetime.date.fromisoformat(str(cell))
    if column.options:
        text = cell_text(cell, column, language)
        return int(text) if text.isdigit() and column.kind is Kind.CHOICE else text
    return cell


def _hint(text: Message, language: Language) -> str:
    return escaped(say(text, language))[:_LONGEST_HINT]


def _written_out(words: Iterable[str]) -> str:
    """A drop-down's source, with as many of the words as Excel takes."""
    text = ",".join(words)
    return '"' + (text if len(text) <= _LONGEST_HINT else text[:_LONGEST_HINT].rpartition(",")[0]) + '"'


def _offer(sheet: Worksheet, spare: Sequence[Column], cells: str, hint: Message, language: Language) -> None:
    if spare:
        source = _written_out(column.heading.of(language) for column in spare)
        sheet.add_data_validation(
            DataValidation(
                "list",
                formula1=source,
                allow_blank=True,
                prompt=_hint(hint, language),
                showInputMessage=True,
                sqref=cells,
            )
        )


def _guide(sheet: Worksheet, column: Column, cells: str, language: Language, hint_at: str) -> None:
    sheet.add_data_validation(
        DataValidation(prompt=_hint(column.help, language), showInputMessage=True, sqref=hint_at)
    )
    if table := column.refers_to:
        source = f"{quote_sheetname(table.word.of(language))}!$A$2:$A${MOST_ROWS[table] + 1}"
    elif column.options:
        source = _written_out(option.of(language) for option in column.options)
    else:
        return
    strict = column.kind not in (Kind.LIST, Kind.DATE)
    sheet.add_data_validation(
        DataValidation("list", formula1=source, allow_blank=True, showErrorMessage=strict, sqref=cells)
    )
