"""Writes Learnt: each change that the facts led to, with its evidence."""

from openpyxl import Workbook

from core.excel.exporting.styling import GENERAL, TEXT, Heading, Value, add_table, wrap_column
from core.excel.storage.plan_headings import LEARNT
from core.language import Language, say
from core.learning import Lessons
from core.model import message

_SENTENCE_WIDTH = 70  # It is in characters.


def add_learnt_sheet(workbook: Workbook, lessons: Lessons, language: Language) -> None:
    texts = (message("Sheet"), message("Row"), message("Column"))
    figures = (message("Before"), message("After"))
    headings = [
        *(Heading(say(text, language), TEXT) for text in texts),
        *(Heading(say(text, language), GENERAL) for text in figures),
        Heading(say(message("Evidence"), language), TEXT),
    ]
    rows: list[list[Value]] = [
        [
            each.table.word.of(language),
            each.row or None,
            each.column.heading.of(language) if each.column else None,
            *each.shown,
            say(each.evidence, language),
        ]
        for each in lessons.proposals
    ]
    rows += ([None, None, None, None, None, say(note, language)] for note in lessons.notes)
    wrap_column(add_table(workbook, LEARNT.of(language), headings, rows), "F", _SENTENCE_WIDTH)
