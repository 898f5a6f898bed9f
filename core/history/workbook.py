"""A period's report as an Excel workbook, with charts."""

import datetime
import io
import os
from pathlib import Path

import openpyxl
from openpyxl.chart import BarChart, Reference
from openpyxl.worksheet.worksheet import Worksheet

from core.excel import NewNameError
from core.excel.exporting.styling import TEXT, Heading, add_table, new_workbook, put
from core.excel.storage.atomic_write import write_atomically
from core.history.report import METRICS, Grouping, Metric, PeriodReport
from core.language import Language, say
from core.model import message
from core.tables.cell_parsing import Cell

_MARK = "VRPUS report"
_DATE = "yyyy-mm-dd"
_CHARTS = (
    (Grouping.DAY, "quantity"),
    (Grouping.DAY, "unit_cost"),
    (Grouping.TRUCK, "fill"),
    (Grouping.STATION, "quantity"),
)
_MOST_BARS = 25
"""Of trucks or stations, in a chart."""
_CHART_ROWS = 16


def save_report(path: str | os.PathLike[str], report: PeriodReport, *, language: Language = "en") -> None:
    """Replaces nothing but an earlier report. Raises `InputError` otherwise."""
    check_report_target(Path(path))
    workbook = new_workbook()
    workbook.properties.title = _MARK
    summary = _add_summary(workbook, report, language)
    sheets = {grouping: _add_lines(workbook, report, grouping, language) for grouping in Grouping}
    for position, (grouping, key) in enumerate(_CHARTS):
        if report.lines[grouping]:
            chart = _chart(sheets[grouping], grouping, key)
            summary.add_chart(chart, f"{'DN'[position % 2]}{2 + _CHART_ROWS * (position // 2)}")
    content = io.BytesIO()
    workbook.save(content)
    write_atomically(path, content.getvalue())


def check_report_target(target: Path) -> None:
    if target.suffix.lower() != ".xlsx" or target.is_dir():
        raise NewNameError(message("{name} is not a name for a workbook. End it in .xlsx.", name=target.name))
    if target.exists() and target.stat().st_size and not _is_report(target):
        raise NewNameError(
            message("{name} is not a report, so it is not overwritten. Choose a new name.", name=target.name)
        )


def _is_report(path: Path) -> bool:
    try:
        workbook = openpyxl.load_workbook(io.BytesIO(path.read_bytes()), read_only=True)
    except Exception:
        # Whatever cannot be read is none of ours.
        return False
    return workbook.properties.title == _MARK and len(workbook.sheetnames) == 1 + len(Grouping)


def _format(metric: Metric) -> str:
    return "#,##0" + ("." + "0" * metric.decimals if metric.decimals else "")


def _add_summary(workbook: openpyxl.Workbook, report: PeriodReport, language: Language) -> Worksheet:
    dates = report.dates
    rows: list[tuple[str, Cell]] = [
        (say(message("First day"), language), str(dates[0]) if dates else None),
        (say(message("Last day"), language), str(dates[-1]) if dates else None),
        (say(message("Days planned"), language), len(report.lines[Grouping.DAY])),
    ]
    first = len(rows) + 2
    rows += [(say(m.heading(report.unit), language), m.value(report.total)) for m in METRICS]
    headings = [Heading(say(message("Item"), language), TEXT), Heading(say(message("Value"), language))]
    sheet = add_table(workbook, say(message("Summary"), language), headings, rows)
    for row, metric in enumerate(METRICS, first):
        sheet.cell(row, 2).number_format = _format(metric)
    for row, date in zip((2, 3), dates[:1] + dates[-1:], strict=False):
        _put_date(sheet, row, 2, date)
    sheet.column_dimensions["B"].width = 16
    note = message(
        "A truck's cost and hours are shared among its trips by their time, and a trip's among its "
        "stations by quantity. An order counts as unserved on each day that it waits."
    )
    put(sheet, 2 * _CHART_ROWS + 3, 1, say(note, language))
    return sheet


def _add_lines(
    workbook: openpyxl.Workbook, report: PeriodReport, grouping: Grouping, language: Language
) -> Worksheet:
    labels = [
        Heading(say(text, language), TEXT) for text in (grouping.heading, grouping.name_heading) if text
    ]
    figures = [Heading(say(m.heading(report.unit), language), _format(m)) for m in grouping.metrics]
    lines = report.lines[grouping]
    rows = [
        [*(str(line.key), line.name)[: len(labels)], *(m.value(line.figures) for m in grouping.metrics)]
        for line in lines
    ]
    sheet = add_table(workbook, say(grouping.title, language), [*labels, *figures], rows)
    for row, line in enumerate(lines, 2):
        if isinstance(line.key, datetime.date):
            _put_date(sheet, row, 1, line.key)
    sheet.auto_filter.ref = sheet.dimensions
    return sheet


def _put_date(sheet: Worksheet, row: int, column: int, date: datetime.date) -> None:
    sheet.cell(row, column, date).number_format = _DATE


def _chart(sheet: Worksheet, grouping: Grouping, key: str) -> BarChart:
    column = [metric.key for metric in grouping.metrics].index(key) + (3 if grouping.name_heading else 2)
    last = sheet.max_row if grouping is Grouping.DAY else min(sheet.max_row, _MOST_BARS + 1)
    chart = BarChart(gapWidth=60)
    chart.add_data(Reference(sheet, min_col=column, min_row=1, max_row=last), titles_from_data=True)
    chart.set_categories(Reference(sheet, min_col=1, min_row=2, max_row=last))
    chart.title = f"{sheet.cell(1, column).value} · {sheet.title}"
    chart.title.overlay = False  # type: ignore[union-attr]
    chart.legend, chart.varyColors, chart.width = None, False, 16
    chart.x_axis.delete = chart.y_axis.delete = False
    chart.y_axis.scaling.min = 0
    if grouping is Grouping.DAY:
        chart.x_axis.number_format = "m/d"
    return chart
