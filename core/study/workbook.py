"""A study as an Excel workbook, with charts."""

from pathlib import Path

from openpyxl.worksheet.worksheet import Worksheet

from core.excel.exporting.styling import DATE, GENERAL, TEXT, Value
from core.excel.readers.grid import letters
from core.history.figures import CHART_ROWS, FiguresBook, bar_chart, decimal_format
from core.language import Language, say
from core.model import Message, message
from core.model.message import joined
from core.study.results import DAILY_ITEMS, ITEMS, Study

STUDY = "VRPUS study"


def save_study(path: Path, study: Study, language: Language) -> None:
    book, cases = FiguresBook(language), study.cases
    headings = [(message("Item"), TEXT), *((case.label, GENERAL) for case in cases)]
    summary = book.add_table(message("Summary"), headings, ([i.label, *map(i.value, cases)] for i in ITEMS))
    for item, cells in zip(ITEMS, summary.iter_rows(min_row=2, min_col=2), strict=True):
        for cell in cells:
            cell.number_format = decimal_format(item.decimals)
            summary.column_dimensions[letters(cell.column or 1)].width = 15
    sums = message("Sums over {count} days", count=len(study.days))
    book.add_notes(summary, len(ITEMS) + 2, (*[sums] * (len(study.days) > 1), *study.findings))
    days = _add_days(book, study)
    charted, across = (_add_curve(book, study), 1) if study.is_curve else (days, len(cases))
    for position, index in enumerate((0, len(DAILY_ITEMS) - 1)):
        columns = range(2 + index * across, 2 + (index + 1) * across)
        chart = bar_chart(charted, say(DAILY_ITEMS[index].label, language), columns, charted.max_row)
        summary.add_chart(chart, f"A{len(ITEMS) + len(study.findings) + 4 + CHART_ROWS * position}")
    if broken := list(study.broken_rules()):
        name = message("Broken rules")
        book.add_table(name, [(message("Date"), DATE), (name, TEXT)], broken)
    book.save(path, STUDY)


def _add_days(book: FiguresBook, study: Study) -> Worksheet:
    columns = [(item, case) for item in DAILY_ITEMS for case in study.cases]
    headings = [(joined((item.label, case.label)), decimal_format(item.decimals)) for item, case in columns]
    rows = (
        [day, *(item.of_day(case.results[i]) for item, case in columns)] for i, day in enumerate(study.days)
    )
    return book.add_table(message("By day"), [(message("Date"), DATE), *headings], rows)


def _add_curve(book: FiguresBook, study: Study) -> Worksheet:
    headings = [(item.label, decimal_format(item.decimals)) for item in DAILY_ITEMS]
    rows: list[list[Value | Message]] = [[c.label, *(i.value(c) for i in DAILY_ITEMS)] for c in study.cases]
    return book.add_table(message("Fleet"), [(message("Fleet"), TEXT), *headings], rows)
