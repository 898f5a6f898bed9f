"""Workbooks of figures, such as a report or a study. One replaces nothing but another of its kind."""

import io
from pathlib import Path

import openpyxl
from openpyxl.chart import BarChart, Reference
from openpyxl.chart.axis import ChartLines
from openpyxl.chart.shapes import GraphicalProperties
from openpyxl.drawing.line import LineProperties
from openpyxl.worksheet.worksheet import Worksheet

from core.excel.exporting.splicing import file_of
from core.excel.exporting.styling import fit_for_paper
from core.excel.saving import NewNameError
from core.files import write_atomically
from core.model import message

_SHEETS_OF_FORMAT_2 = "4"
"""Its reports did not say how many sheets they have."""


def save_figures(path: Path, workbook: openpyxl.Workbook, kind: str) -> None:
    """The first sheet is the summary, which prints on one page with its charts."""
    check_figures_target(path, kind)
    summary, *tables = workbook.worksheets
    summary.page_setup.fitToHeight = 1
    for sheet in tables:
        fit_for_paper(sheet)
        sheet.freeze_panes = "B2"
    workbook.properties.title, workbook.properties.version = kind, str(len(workbook.sheetnames))
    write_atomically(path, file_of(workbook, {}))


def check_figures_target(target: Path, kind: str) -> None:
    if target.suffix.lower() != ".xlsx" or target.is_dir():
        raise NewNameError(message("{name} is not a name for a workbook. End it in .xlsx.", name=target.name))
    if target.exists() and target.stat().st_size and not _is_ours(target, kind):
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
    properties = workbook.properties
    return (properties.title, properties.version or _SHEETS_OF_FORMAT_2) == (
        kind,
        str(len(workbook.sheetnames)),
    )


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
