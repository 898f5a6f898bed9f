"""The workbook that a depot starts from: example rows, and a guide to every column."""

from collections.abc import Iterable, Iterator

from core.excel.exporting.input_sheets import ORDER_COLUMNS, add_input_sheets
from core.excel.exporting.splicing import file_of
from core.excel.exporting.styling import BOLD, TEXT, Heading, add_table, new_workbook, wrap_column
from core.excel.storage import plan_headings
from core.language import Language, say
from core.model import Message, message
from core.tables import Cell, Column, Table, Tables, columns
from core.tables.template import template_tables

_MEANING_WIDTH = 110  # It is in characters.


def template(language: Language) -> bytes:
    """The template's file. It has no hidden sheet: once filled in, it is the planner's own workbook."""
    workbook, tables = new_workbook(), template_tables(language)
    start = say(message("Start here"), language)
    rows: list[list[Cell]] = [[start, None, None, say(text, language)] for text in _advice()]
    for table in (table for table in Table if not table.rare):
        rows += _explained(table.word.of(language), tables.shown_columns(table), language)
    usual = len(rows)
    rows += _more_rows(tables, language)
    labels = (message("Sheet"), message("Column"), message("Required"), message("Meaning"))
    headings = [Heading(say(text, language), TEXT) for text in labels]
    guide = add_table(workbook, plan_headings.GUIDE.of(language), headings, rows)
    wrap_column(guide, "D", _MEANING_WIDTH)
    above = None
    for first, *_ in guide.iter_rows(min_row=2):
        if first.value == above:
            first.value = None
        else:
            above, first.font = first.value, BOLD
    # Folded under the row More columns, which follows the header and the usual rows.
    more = usual + 2
    guide.row_dimensions.group(more + 1, len(rows) + 1, hidden=True)
    guide.row_dimensions[more].collapsed = True
    guide.sheet_properties.outlinePr.summaryBelow = False  # type: ignore[union-attr]
    add_input_sheets(workbook, tables, language)
    return file_of(workbook, {})


def _explained(sheet: str, listed: Iterable[Column], language: Language) -> list[list[Cell]]:
    return [
        [sheet, c.heading.of(language), "●" if c.required else None, say(c.help, language)] for c in listed
    ]


def _more_rows(tables: Tables, language: Language) -> Iterator[list[Cell]]:
    advice = message(
        "For a rarer column or setting, choose its heading in the first free cell of its sheet. "
        "Click + at the left to see them all, and the optional sheets."
    )
    yield [say(message("More columns"), language), None, None, say(advice, language)]
    for table in Table:
        shown = () if table.rare else tables.shown_columns(table)
        spare = (column for column in columns.COLUMNS[table] if column.rare or table.rare)
        yield from _explained(table.word.of(language), (c for c in spare if c not in shown), language)
    yield from _explained(
        columns.ORDERS_SHEET.of(language), (*ORDER_COLUMNS, *columns.ORDER_DETAILS), language
    )


def _advice() -> list[Message]:
    return [
        message(
            "Type over the example rows, or below them. An example that is left as it is does not count."
        ),
        message("Check the figures under Settings. A blank cell takes its default."),
        message(
            "Each product listed under Products has a column of orders under Stations, headed by its name."
        ),
        message("For positions in km on a plane, rename the columns Longitude and Latitude to X and Y."),
        message(
            "Optional sheets Distances (km) and Times (min) lead from the code in the first "
            "column to the code in the first row."
        ),
    ]
