"""A column with the first cells under it, and what those look like."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import pairwise
from statistics import median

from core.excel.detection.dates import day_of
from core.excel.detection.mapping import SheetMapping
from core.excel.detection.vocabulary import Topic
from core.excel.readers.grid import Sheet, letters
from core.model import Message, message
from core.tables.cell_parsing import Cell, CellError, is_blank, is_total, quoted, read_number, text_of
from core.tables.name_matching import fold

MOST = 0.5
"""The share of its cells from which a column counts as holding one kind of thing."""
_LARGEST_STEP = 10  # Order lines are often numbered 10, 20, 30.


@dataclass(frozen=True, eq=False)
class Profile:
    index: int
    heading: str
    cells: dict[int, Cell]
    """By row, without blanks."""

    def says(self, *topics: Topic) -> bool:
        """Whether its heading has a word of any of these topics."""
        return any(topic(self.heading) for topic in topics)

    @cached_property
    def texts(self) -> dict[int, str]:
        return {row: text_of(cell) for row, cell in self.cells.items()}

    @cached_property
    def distinct(self) -> set[str]:
        return set(self.texts.values())

    @cached_property
    def numbers(self) -> dict[int, float]:
        numbers = {}
        for row, cell in self.cells.items():
            with suppress(CellError):
                numbers[row] = read_number(cell, ".")
        return numbers

    @cached_property
    def typical(self) -> float:
        """The median of its figures above 0, or 0 if there are none."""
        return float(median([number for number in self.numbers.values() if number > 0] or [0]))

    def share(self, test: Callable[[str], object]) -> float:
        passed = set(filter(test, self.distinct))
        return sum(text in passed for text in self.texts.values()) / max(len(self.cells), 1)

    def lies_within(self, least: float, most: float) -> bool:
        return self.is_numeric and all(least <= number <= most for number in self.numbers.values())

    @property
    def is_numeric(self) -> bool:
        return len(self.numbers) > MOST * len(self.cells)

    @property
    def is_whole(self) -> bool:
        return self.is_numeric and all(number.is_integer() for number in self.numbers.values())

    @cached_property
    def holds_dates(self) -> bool:
        return not self.is_numeric and self.share(day_of) > MOST

    @cached_property
    def holds_times(self) -> bool:
        return self.share(lambda text: ":" in text) >= MOST

    @property
    def holds_words(self) -> bool:
        return bool(self.cells) and not (self.is_numeric or self.holds_times or self.holds_dates)

    @cached_property
    def is_running(self) -> bool:
        """Whether it numbers the rows: whole numbers that rise or fall in small steps."""
        steps = [later - earlier for earlier, later in pairwise(self.numbers.values())]
        is_steady = any(all(0 < sign * step <= _LARGEST_STEP for step in steps) for sign in (1, -1))
        return bool(steps) and self.is_whole and is_steady

    @property
    def label(self) -> Message:
        """The heading with its first cells, by which a planner knows the column."""
        first = list(dict.fromkeys(quoted(text)[:24] for text in self.texts.values()))
        examples = ", ".join(first[:3]) + ", …" * (len(first) > 3)
        heading = quoted(self.heading) or letters(self.index)
        return message("“{heading}” ({examples})", heading=heading, examples=examples)


def profiles(sheet: Sheet, mapping: SheetMapping) -> list[Profile]:
    """One for each column, from the top of the sheet. Totals and repeated headers are left out."""
    headings = {column.index: fold(column.heading) for column in mapping.columns if column.heading}
    lines = [
        line
        for line in sheet.head
        if line.number >= mapping.header_row + mapping.header_rows
        and len(line.own) >= min(2, len(mapping.columns))
        and not any(map(is_total, line.cells.values()))
        and sum(headings.get(i) == fold(cell) for i, cell in line.cells.items() if isinstance(cell, str)) < 2
    ]
    found = []
    for column in mapping.columns:
        cells = ((line.number, line.cells.get(column.index)) for line in lines)
        meant = ((row, column.meant(cell)) for row, cell in cells) if column.words else cells
        found.append(_profile(column.index, column.heading, tuple(meant)))
    return found


@lru_cache(maxsize=512)
def _profile(index: int, heading: str, cells: tuple[tuple[int, Cell], ...]) -> Profile:
    """A sheet is weighed in several roles, which share what was found out about its cells."""
    return Profile(index, heading, {row: cell for row, cell in cells if not is_blank(cell)})
