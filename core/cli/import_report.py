"""What an import understood, or what it asks, as lines for the console."""

from collections.abc import Iterator
from itertools import groupby

from core.excel import Draft
from core.excel.detection import Question, Role, entries_text
from core.excel.importing import LayoutError
from core.model import InputError, Message, message
from core.tables import cell_text

_SHOWN_ROWS = 3
_MOST_ANSWERED = 20


def report_lines(draft: Draft) -> Iterator[Message]:
    """A Stations sheet has its orders beside the names already, so its rows are not repeated."""
    unit = cell_text(draft.tables.settings.get("unit"))
    shown = (row for row in draft.first_rows if row.role is not Role.STATIONS and not draft.ours)
    for _, group in groupby(shown, lambda row: row.place.sheet):
        rows = list(group)[:_SHOWN_ROWS]
        yield message("{title}:", title=rows[0].title)
        for row in rows:
            yield message(
                "  row {row}: {station}, {product}, {quantity}  {details}",
                row=row.place.row,
                station=row.label,
                product=row.product,
                quantity=row.amount(unit),
                details=row.details,
            )
    yield from (line.located for line in (*draft.summary, *draft.notes, *draft.assumed))


def refusal_lines(error: InputError) -> Iterator[Message]:
    """Each fault, and under a question its answers with their mapping entries."""
    answered = [f for f in error.faults if isinstance(f, Question) and f.answers][:_MOST_ANSWERED]
    for fault in error.faults:
        yield fault.located
        for answer in fault.answers if isinstance(fault, Question) and fault in answered else ():
            yield message("  {answer}:  {entry}", answer=answer.label, entry=entries_text(answer.entries))
    if answered:
        yield message(
            "On a terminal, VRPUS asks and saves the answers. Otherwise, copy the entry beside each answer "
            "into one text file, and name that with --mapping. An entry may be edited."
        )
    elif isinstance(error, LayoutError):
        yield message(
            "Mend the workbook, or say what is what with --mapping. “vrpus mapping” writes one to edit."
        )
