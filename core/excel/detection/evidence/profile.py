"""A column with the first cells under it, and what those look like."""

from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from core.excel.detection.evidence.dates import day_of
from core.excel.detection.import_fields import field_named
from core.excel.detection.mapping import Answer, ColumnMapping, SheetMapping
from core.excel.readers.grid import Sheet
from core.model import Message, message
from core.tables.cell_parsing import Cell, CellError, is_blank, is_total, quoted, read_number, text_of
from core.tables.name_matching import fold

MOST = 0.5
"""The share of its cells from which a column counts as holding one kind of thing."""
_LARGEST_STEP = 10  # order lines are often numbered 10, 20, 30


@dataclass(frozen=True)
class Profile:
    column: ColumnMapping
    cells: dict[int, Cell]
    """By row, without blanks."""

    @property
    def heading(self) -> str:
        return self.column.heading

    @property
    def is_free(self) -> bool:
        """Whether no field has the column, and the planner has not ruled it out."""
        return not self.column.field and not self.column.chosen

    def may_become(self, *fields: str) -> bool:
        """Whether it is free, or only guessed to be one of these fields."""
        return not self.column.chosen and self.column.field in ("", *fields)

    @cached_property
    def texts(self) -> dict[int, str]:
        return {row: text_of(cell) for row, cell in self.cells.items()}

    @cached_property
    def numbers(self) -> dict[int, float]:
        numbers = {}
        for row, cell in self.cells.items():
            with suppress(CellError):
                numbers[row] = read_number(cell, ".")
        return numbers

    def share(self, test: Callable[[str], object]) -> float:
        return sum(bool(test(text)) for text in self.texts.values()) / max(len(self.cells), 1)

    @property
    def is_numeric(self) -> bool:
        return len(self.numbers) > MOST * len(self.cells)

    @property
    def holds_dates(self) -> bool:
        return self.share(day_of) > MOST

    @cached_property
    def is_running(self) -> bool:
        """Whether it numbers the rows: whole numbers that rise or fall in small steps."""
        numbers = list(self.numbers.values())
        if len(numbers) < 2 or not self.is_numeric or not all(number.is_integer() for number in numbers):
            return False
        steps = [later - earlier for earlier, later in pairwise(numbers)]
        return any(all(0 < sign * step <= _LARGEST_STEP for step in steps) for sign in (1, -1))

    @property
    def label(self) -> Message:
        """The heading with its first cells, by which a planner knows the column."""
        first = list(dict.fromkeys(quoted(text)[:24] for text in self.texts.values()))
        examples = ", ".join(first[:3]) + ", …" * (len(first) > 3)
        return message("“{heading}” ({examples})", heading=self.column.title, examples=examples)


def profiles(sheet: Sheet, mapping: SheetMapping) -> list[Profile]:
    """Of the columns that have cells at the top of the sheet. Totals and repeated headers are left out."""
    headings = {column.index: fold(column.heading) for column in mapping.columns if column.heading}
    lines = [
        line
        for line in sheet.head
        if line.number >= mapping.header_row + mapping.header_rows
        and len(line.own) > 1
        and not any(map(is_total, line.cells.values()))
        and sum(headings.get(i) == fold(text_of(cell)) for i, cell in line.cells.items()) < 2
    ]
    found = (
        Profile(c, {line.number: cell for line in lines if not is_blank(cell := line.cells.get(c.index))})
        for c in mapping.columns
    )
    return [profile for profile in found if profile.cells]


def is_settled(mapping: SheetMapping, *fields: str) -> bool:
    """Whether the planner has given one of these fields."""
    return any(column.chosen and column.field in fields for column in mapping.columns) or any(
        field in mapping.constants for field in fields
    )


def given_to(mapping: SheetMapping, field: str, profile: Profile | None) -> SheetMapping:
    """With the field taken from any other column, and given to this one."""
    fields = {column.index: "" for column in mapping.columns if column.field == field}
    return mapping.with_fields(fields | ({profile.column.index: field} if profile else {}))


def column_answers(
    mapping: SheetMapping, field: str, candidates: Sequence[Profile], rivals: Iterable[ColumnMapping] = ()
) -> list[Answer]:
    """For each candidate, the answer that it is this field, and that the `rivals` are not read."""
    rivals = list(rivals)
    return [
        Answer(
            candidate.label,
            (
                mapping.entry(
                    *(
                        column.entry(field=field if column is candidate.column else "")
                        # Columns with one heading are told apart by their order.
                        for column in _with_namesakes(mapping, candidate.column, rivals)
                    )
                ),
            ),
        )
        for candidate in candidates
    ]


def _with_namesakes(
    mapping: SheetMapping, column: ColumnMapping, rivals: Sequence[ColumnMapping]
) -> list[ColumnMapping]:
    indexes = {rival.index for rival in rivals}
    others = (
        c for c in mapping.columns if c.index != column.index and (c.index in indexes or c.is_same(column))
    )
    return sorted((column, *others), key=lambda other: other.index)


def asking_which(
    mapping: SheetMapping, field: str, candidates: Sequence[Profile], *more: Answer
) -> SheetMapping:
    """With the question which of the candidates is this field. Until then, none of them is read."""
    target = field_named(mapping.role, field) if mapping.role else None
    text = message("Which column is {column}?", column=target.heading.label if target else field)
    rivals = [candidate.column for candidate in candidates if candidate.column.field]
    answers = (*column_answers(mapping, field, candidates, [c for c in rivals if c.field != field]), *more)
    asked = given_to(mapping, field, None).with_fields({column.index: "" for column in rivals})
    return asked.asking(candidates[0].column, text, answers)
