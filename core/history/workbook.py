"""A period's report as an Excel workbook, with charts."""

import os
from pathlib import Path

import openpyxl
from openpyxl.worksheet.worksheet import Worksheet

from core.excel.exporting.styling import DATE, GENERAL, TEXT, Heading, Value, add_table, new_workbook, put
from core.history.figures import bar_chart, decimal_format, save_figures
from core.history.report import LINE_METRICS, METRIC, METRICS, SHARING, Grouping, PeriodReport
from core.language import Language, say
from core.model import message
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
_CHART_ROWS = 16
_MOST_LINES = 50_000
"""More would take minutes and gigabytes to write."""


def save_report(path: str | os.PathLike[str], report: PeriodReport, *, language: Language = "en") -> None:
    """Replaces nothing but an earlier report. Raises `InputError` otherwise."""
    workbook = new_workbook()
    summary = _add_summary(workbook, report, language)
    sheets = {grouping: _add_lines(workbook, report, grouping, language) for grouping in Grouping}
    if _has_lines(report):
        _add_deliveries(workbook, report, language)
    for position, (grouping, key) in enumerate(_CHARTS):
        if count := len(report.lines[grouping]):
            column = grouping.metrics.index(METRIC[key]) + (3 if grouping.name_heading else 2)
            title = f"{sheets[grouping].cell(1, column).value} · {sheets[grouping].title}"
            last = 1 + (count if grouping is Grouping.DAY else min(count, _MOST_BARS))
            chart = bar_chart(sheets[grouping], title, range(column, column + 1), last)
            summary.add_chart(chart, f"{'DM'[position % 2]}{2 + _CHART_ROWS * (position // 2)}")
    save_figures(Path(path), workbook, REPORT)


def _has_lines(report: PeriodReport) -> bool:
    return sum(map(len, report.total.days.values())) <= _MOST_LINES


def _add_summary(workbook: openpyxl.Workbook, report: PeriodReport, language: Language) -> Worksheet:
    dates = report.dates
    rows: list[tuple[str, Value]] = [
        (say(message("First day"), language), dates[0] if dates else None),
        (say(message("Last day"), language), dates[-1] if dates else None),
        (say(message("Days planned"), language), len(report.lines[Grouping.DAY])),
    ]
    first = len(rows) + 2
    rows += [(say(m.heading(report.unit), language), m.value(report.total)) for m in METRICS]
    headings = [Heading(say(message("Item"), language), TEXT), Heading(say(message("Value"), language))]
    sheet = add_table(workbook, say(message("Summary"), language), headings, rows)
    for row, metric in enumerate(METRICS, first):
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
    for row, note in enumerate(notes, 2 * _CHART_ROWS + 3):
        put(sheet, row, 1, say(note, language))
    return sheet


def _add_lines(
    workbook: openpyxl.Workbook, report: PeriodReport, grouping: Grouping, language: Language
) -> Worksheet:
    form = DATE if grouping is Grouping.DAY else TEXT
    labels = [
        Heading(say(text, language), form) for text in (grouping.heading, grouping.name_heading) if text
    ]
    figures = [
        Heading(say(m.heading(report.unit), language), decimal_format(m.decimals)) for m in grouping.metrics
    ]
    rows = [
        [*(line.key, line.name)[: len(labels)], *(m.value(line.figures) for m in grouping.metrics)]
        for line in report.lines[grouping]
    ]
    sheet = add_table(workbook, say(grouping.title, language), [*labels, *figures], rows)
    sheet.auto_filter.ref = sheet.dimensions
    return sheet


def _add_deliveries(workbook: openpyxl.Workbook, report: PeriodReport, language: Language) -> None:
    titles, lines = report.delivery_lines(report.total)
    rows = ([*labels, *values] for labels, values in lines)
    forms = (DATE, TEXT, GENERAL, *[TEXT] * 5, *(decimal_format(metric.decimals) for metric in LINE_METRICS))
    headings = [Heading(say(title, language), form) for title, form in zip(titles, forms, strict=True)]
    sheet = add_table(workbook, _DELIVERIES.of(language), headings, rows)
    sheet.auto_filter.ref = sheet.dimensions
