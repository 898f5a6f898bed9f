"""A period's report as an Excel workbook, with charts."""

import os
from pathlib import Path

from openpyxl.worksheet.worksheet import Worksheet

from core.excel.exporting.styling import DATE, GENERAL, TEXT
from core.history.figures import CHART_ROWS, FiguresBook, bar_chart, decimal_format
from core.history.report import LINE_METRICS, METRIC, METRICS, SHARING, Grouping, PeriodReport
from core.language import Language
from core.model import message, verbatim
from core.tables.name_matching import Word

REPORT = "VRPUS report"
_DELIVERIES = Word(message("Deliveries"), "配送记录")
_CHARTS = (
    (Grouping.DAY, "quantity"),
    (Grouping.DAY, "unit_cost"),
    (Grouping.TRUCK, "fill"),
    (Grouping.STATION, "quantity"),
)
_MOST_BARS = 25
"""Of trucks or stations, in a chart."""
_MOST_LINES = 50_000
"""More would take minutes and gigabytes to write."""


def save_report(path: str | os.PathLike[str], report: PeriodReport, *, language: Language = "en") -> None:
    """Replaces nothing but an earlier report. Raises `InputError` otherwise."""
    book = FiguresBook(language)
    summary = _add_summary(book, report)
    sheets = {grouping: _add_lines(book, report, grouping) for grouping in Grouping}
    if _has_lines(report):
        _add_deliveries(book, report, language)
    for position, (grouping, key) in enumerate(_CHARTS):
        if count := len(report.lines[grouping]):
            column = grouping.metrics.index(METRIC[key]) + (3 if grouping.name_heading else 2)
            title = f"{sheets[grouping].cell(1, column).value} · {sheets[grouping].title}"
            last = 1 + (count if grouping is Grouping.DAY else min(count, _MOST_BARS))
            chart = bar_chart(sheets[grouping], title, range(column, column + 1), last)
            summary.add_chart(chart, f"{'DM'[position % 2]}{2 + CHART_ROWS * (position // 2)}")
    book.save(Path(path), REPORT)


def _has_lines(report: PeriodReport) -> bool:
    return sum(map(len, report.total.days.values())) <= _MOST_LINES


def _add_summary(book: FiguresBook, report: PeriodReport) -> Worksheet:
    dates = report.dates
    period = (
        (message("First day"), dates[0] if dates else None),
        (message("Last day"), dates[-1] if dates else None),
        (message("Days planned"), len(report.lines[Grouping.DAY])),
    )
    totals = ((metric.heading(report.unit), metric.value(report.total)) for metric in METRICS)
    columns = ((message("Item"), TEXT), (message("Value"), GENERAL))
    sheet = book.add_table(message("Summary"), columns, (*period, *totals))
    for row, metric in enumerate(METRICS, len(period) + 2):
        sheet.cell(row, 2).number_format = decimal_format(metric.decimals)
    sheet.column_dimensions["B"].width = 16
    notes = (
        *report.basis,
        SHARING,
        message("An order counts as unserved on each day that it waits."),
        message("Filter the sheet Deliveries to see the lines of any figure.")
        if _has_lines(report)
        else message("There are too many deliveries to list. A report on a shorter period has them."),
    )
    book.add_notes(sheet, 2 * CHART_ROWS + 3, notes)
    return sheet


def _add_lines(book: FiguresBook, report: PeriodReport, grouping: Grouping) -> Worksheet:
    form = DATE if grouping is Grouping.DAY else TEXT
    labels = [(text, form) for text in (grouping.heading, grouping.name_heading) if text]
    figures = [(metric.heading(report.unit), decimal_format(metric.decimals)) for metric in grouping.metrics]
    rows = (
        [*(line.key, line.name)[: len(labels)], *(m.value(line.figures) for m in grouping.metrics)]
        for line in report.lines[grouping]
    )
    sheet = book.add_table(grouping.title, [*labels, *figures], rows)
    sheet.auto_filter.ref = sheet.dimensions
    return sheet


def _add_deliveries(book: FiguresBook, report: PeriodReport, language: Language) -> None:
    titles, lines = report.delivery_lines(report.total)
    rows = ([*labels, *values] for labels, values in lines)
    forms = (DATE, TEXT, GENERAL, *[TEXT] * 5, *(decimal_format(metric.decimals) for metric in LINE_METRICS))
    sheet = book.add_table(verbatim(_DELIVERIES.of(language)), zip(titles, forms, strict=True), rows)
    sheet.auto_filter.ref = sheet.dimensions
