"""A study as an Excel workbook, with charts."""

from pathlib import Path

from openpyxl import Workbook
from openpyxl.worksheet.worksheet import Worksheet

from core.excel.exporting.styling import DATE, TEXT, Heading, Value, add_table, new_workbook, put
from core.excel.readers.grid import letters
from core.history.figures import bar_chart, decimal_format, save_figures
from core.language import Language, say
from core.model import message
from core.model.message import joined
from core.study.results import DAILY_ITEMS, ITEMS, Study

STUDY = "VRPUS study"
_CHART_ROWS = 16


def save_study(path: Path, study: Study, language: Language) -> None:
    workbook, cases = new_workbook(), study.cases
    headings = [
        Heading(say(message("Item"), language), TEXT),
        *(Heading(say(c.label, language)) for c in cases),
    ]
    rows: list[list[Value]] = [[say(item.label, language), *map(item.value, cases)] for item in ITEMS]
    summary = add_table(workbook, say(message("Summary"), language), headings, rows)
    for item, cells in zip(ITEMS, summary.iter_rows(min_row=2, min_col=2), strict=True):
        for cell in cells:
            cell.number_format = decimal_format(item.decimals)
            summary.column_dimensions[letters(cell.column or 1)].width = 15
    sums = message("Sums over {count} days", count=len(study.days))
    for row, finding in enumerate((*[sums] * (len(study.days) > 1), *study.findings), len(ITEMS) + 2):
        put(summary, row, 1, say(finding, language))
    days = _add_days(workbook, study, language)
    charted, across = (_add_curve(workbook, study, language), 1) if study.is_curve else (days, len(cases))
    for position, index in enumerate((0, len(DAILY_ITEMS) - 1)):
        columns = range(2 + index * across, 2 + (index + 1) * across)
        chart = bar_chart(charted, say(DAILY_ITEMS[index].label, language), columns, charted.max_row)
        summary.add_chart(chart, f"A{len(ITEMS) + len(study.findings) + 4 + _CHART_ROWS * position}")
    if broken := [(day, say(text, language)) for day, text in study.broken_rules()]:
        name = say(message("Broken rules"), language)
        add_table(
            workbook, name, [Heading(say(message("Date"), language), DATE), Heading(name, TEXT)], broken
        )
    save_figures(path, workbook, STUDY)


def _add_days(workbook: Workbook, study: Study, language: Language) -> Worksheet:
    columns = [(item, case) for item in DAILY_ITEMS for case in study.cases]
    headings = [
        Heading(say(joined((item.label, case.label)), language), decimal_format(item.decimals))
        for item, case in columns
    ]
    rows = [
        [day, *(item.of_day(case.results[i]) for item, case in columns)] for i, day in enumerate(study.days)
    ]
    date = Heading(say(message("Date"), language), DATE)
    return add_table(workbook, say(message("By day"), language), [date, *headings], rows)


def _add_curve(workbook: Workbook, study: Study, language: Language) -> Worksheet:
    name = say(message("Fleet"), language)
    headings = [Heading(say(item.label, language), decimal_format(item.decimals)) for item in DAILY_ITEMS]
    rows: list[list[Value]] = [
        [say(case.label, language), *(item.value(case) for item in DAILY_ITEMS)] for case in study.cases
    ]
    return add_table(workbook, name, [Heading(name, TEXT), *headings], rows)
