"""Workbooks of figures, such as a report or a study. One replaces nothing but another of its kind."""

import io
from collections.abc import Iterable
from pathlib import Path

import openpyxl
from openpyxl.chart import BarChart, Reference
from openpyxl.chart.axis import ChartLines
from openpyxl.chart.shapes import GraphicalProperties
from openpyxl.drawing.line import LineProperties
from openpyxl.worksheet.worksheet import Worksheet

from core.excel.exporting.splicing import file_of
from core.excel.exporting.styling import Heading, Value, add_table, fit_for_paper, new_workbook, put
from core.excel.saving import NewNameError, holds_something
from core.files import write_atomically
from core.language import Language, say
from core.model import Message, message

CHART_ROWS = 16
"""How many rows of a sheet a chart covers."""
_SHEETS_OF_FORMAT_2 = "4"
"""Its reports did not say how many sheets they have."""


class FiguresBook:
    """Takes messages wherever a sheet has text, and puts them into its language."""

    def __init__(self, language: Language) -> None:
        self._workbook, self._language = new_workbook(), language

    def add_table(
        self, name: Message, columns: Iterable[tuple[Message, str]], rows: Iterable[Iterable[Value | Message]]
    ) -> Worksheet:
        """Each of the `columns` is a heading and a number format."""
        language = self._language
        headings = [Heading(say(heading, language), form) for heading, form in columns]
        said = ([say(cell, language) if isinstance(cell, Message) else cell for cell in row] for row in rows)
        return add_table(self._workbook, say(name, language), headings, said)

    def add_notes(self, sheet: Worksheet, first_row: int, notes: Iterable[Message]) -> None:
        for row, note in enumerate(notes, first_row):
            put(sheet, row, 1, say(note, self._language))

    def save(self, path: Path, kind: str) -> None:
        """The first sheet is the summary, which prints on one page with its charts."""
        check_figures_target(path, kind)
        workbook = self._workbook
        summary, *tables = workbook.worksheets
        summary.page_setup.fitToHeight = 1
        for sheet in tables:
            fit_for_paper(sheet)
            sheet.freeze_panes = "B2"
        workbook.properties.title, workbook.properties.version = kind, str(len(workbook.sheetnames))
        write_atomically(path, file_of(workbook, {}))


def check_figures_target(target: Path, kind: str) -> None:
    if holds_something(target) and not _is_ours(target, kind):
        text = message(
            "{name} holds other work, so it is not overwritten. Choose a new name.", name=target.name
        )
        raise NewNameError(text)


def _is_ours(path: Path, kind: str) -> bool:
    """One to which somebody has added a sheet is theirs."""
    try:
        workbook = openpyxl.load_workbook(io.BytesIO(path.read_bytes()), read_only=True)
    except Exception:
        # Whatever cannot be read is none of ours.
        return False
    sheets = workbook.properties.version or _SHEETS_OF_FORMAT_2
    return workbook.properties.title == kind and sheets == str(len(workbook.sheetnames))


def decimal_format(decimals: int) -> str:
    return "#,##0" + ("." + "0" * decimals if decimals else "")


def bar_chart(sheet: Worksheet, title: str, columns: range, last_row: int) -> BarChart:
    """Of some columns of a table, whose first column names the bars."""
    chart = BarChart(gapWidth=60)
    chart.add_data(Reference(sheet, columns[0], 1, columns[-1], last_row), titles_from_data=True)
    chart.set_categories(Reference(sheet, min_col=1, min_row=2, max_row=last_row))
    chart.title = title
    chart.title.overlay = False  # type: ignore[union-attr]
    chart.varyColors, chart.width = False, 18
    if len(columns) == 1:
        chart.legend = None
    chart.x_axis.delete = chart.y_axis.delete = False
    chart.x_axis.number_format = "m/d"
    chart.y_axis.scaling.min = 0
    chart.y_axis.majorGridlines = ChartLines(GraphicalProperties(ln=LineProperties(solidFill="D9D9D9")))
    return chart
