"""A column with the first cells under it, and what those look like."""

import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import pairwise
from statistics import median

from core.excel.detection import vocabulary as says
from core.excel.detection.clues import Subject
from core.excel.detection.heading_matching import match_setting, quantity_unit_in, split_unit
from core.excel.detection.import_fields import split_capacities
from core.excel.detection.mapping import SheetMapping
from core.excel.readers.grid import Sheet, letters
from core.model import Message, message
from core.model.unit_names import Unit
from core.tables.cell_parsing import (
    Cell,
    CellError,
    figure_in,
    is_blank,
    is_total,
    quoted,
    read_degrees,
    split_position,
    text_of,
)
from core.tables.columns import NO, YES
from core.tables.dates import day_of
from core.tables.hours import read_hours
from core.tables.name_matching import fold, text_width
from core.tables.units import unit_named, unit_of_row

MOST = 0.5
"""The share of its cells from which a column counts as holding one kind of thing."""
SMALL = 100
"""Quantities below this are tonnes or cubic metres."""
_COMPACT_DATES = 20_000_000  # Larger numbers may be dates, such as 20310506.
_LARGEST_STEP = 10  # Order lines are often numbered 10, 20, 30.
_KINDS: dict[str, Callable[[str], object]] = {
    "dates": day_of,
    "times": lambda text: ":" in text,
    "hours": lambda text: read_hours(text) is not None,
    "letters": re.compile(r"[^\d\s.-]").search,
    "decimals": re.compile(r"\d[.,]\d{4}").search,  # as many as coordinates have
    "flags": lambda text: YES.matches(text) or NO.matches(text),
    "plates": says.PLATE.fullmatch,
    "units": unit_of_row,
    "settings": match_setting,
}
"""What a cell may look like."""
_DERIVED = {
    "holds_dates": "!is_numeric mostly:dates",
    "holds_times": "often:times",
    "holds_words": "cells !is_numeric !holds_times !holds_dates",
    "holds_units": "holds_words often:units",
    "holds_plates": "holds_words mostly:plates",
    "holds_decimals": "mostly:decimals",
    # A bare 8-12 may be anything, unless the heading speaks of hours.
    "holds_spans": "says:RECEIVING may_be_spans | often:letters may_be_spans",
    "may_be_spans": "!is_numeric !holds_dates often:hours",
    # A bare number is a date under a heading that says so, or if all look like nearby dates.
    "holds_days": "holds_dates | says:DAY_ALONE cells | is_numeric has_serial_dates",
    # 14/12/14 could also be a date.
    "lists_compartments": "says:COMPARTMENT,CAPACITY has_lists | !holds_dates has_lists",
    # It is headed as units and could be, though they are not known. 单位 is also a firm.
    "names_units": "says:UNIT says_only:UNIT holds_words is_terse",
    "is_unique": "!repeats holds_words | !repeats is_whole",
}


@dataclass(frozen=True, eq=False)
class Profile(Subject):
    DERIVED = _DERIVED
    index: int
    heading: str
    cells: dict[int, Cell]
    """By row, without blanks."""

    def says(self, *topics: str) -> bool:
        """Whether its heading has a word of any of these topics of the vocabulary."""
        return any(_has_topic(self.heading, topic) for topic in topics)

    def says_only(self, *topics: str) -> bool:
        """Whether it says that and no more, but for plain words. Any unknown word may change its meaning."""
        unit = says.words_of(quantity_unit_in(self.heading))
        rest = re.sub(
            rf"(?<![a-z]){re.escape(unit)}(?![a-z])" if unit else "$", " ", says.words_of(self.heading)
        )
        for topic in (*topics, "QUANTITY", "PRODUCT", "PLAIN"):
            rest = getattr(says, topic).without(rest)
        return not rest and (self.says(*topics) or ("QUANTITY" in topics and bool(unit)))

    @cached_property
    def texts(self) -> dict[int, str]:
        return {row: text_of(cell) for row, cell in self.cells.items()}

    @cached_property
    def distinct(self) -> set[str]:
        return set(self.texts.values())

    @cached_property
    def numbers(self) -> dict[int, float]:
        return {row: n for row, cell in self.cells.items() if (n := figure_in(cell)) is not None}

    @cached_property
    def typical(self) -> float:
        """The median of its figures above 0, or 0 if there are none."""
        return float(median([number for number in self.numbers.values() if number > 0] or [0]))

    def share(self, test: Callable[[str], object]) -> float:
        passed = set(filter(test, self.distinct))
        return sum(text in passed for text in self.texts.values()) / max(len(self.cells), 1)

    def mostly(self, kind: str) -> bool:
        return self.share(_KINDS[kind]) > MOST

    def often(self, kind: str) -> bool:
        return self.share(_KINDS[kind]) >= MOST

    def within(self, least: str, most: str) -> bool:
        return self.is_numeric and all(float(least) <= n <= float(most) for n in self.numbers.values())

    @property
    def is_numeric(self) -> bool:
        return len(self.numbers) > MOST * len(self.cells)

    @property
    def is_whole(self) -> bool:
        return self.is_numeric and all(number.is_integer() for number in self.numbers.values())

    @property
    def has_rows(self) -> bool:
        """One row says nothing about its columns."""
        return len(self.cells) > 1

    def exceeds(self, figure: str) -> bool:
        return self.typical > float(figure)

    @cached_property
    def is_running(self) -> bool:
        """Whether it numbers the rows: whole numbers that rise or fall in small steps."""
        steps = [later - earlier for earlier, later in pairwise(self.numbers.values())]
        is_steady = any(all(0 < sign * step <= _LARGEST_STEP for step in steps) for sign in (1, -1))
        return bool(steps) and self.is_whole and is_steady

    @property
    def repeats(self) -> bool:
        return len(self.distinct) < len(self.cells)

    @property
    def is_telling(self) -> bool:
        """Whether its cells could not be listed codes by chance, as small numbers often are."""
        return not self.is_numeric or min(self.numbers.values()) >= 1000

    @cached_property
    def names_stations(self) -> bool:
        """As "Ship-to party" does, and "Customer order no." does not."""
        rest = self.says("STATION") and not self.says("DOCUMENT") and f"{says.STATION.without(self.heading)} "
        others = ("ORDER", "REMARK", "MONEY", "STATE", "DATE", "QUANTITY", "OTHER_FIGURE")
        return bool(rest) and not any(_has_topic(rest, topic) for topic in others)

    @cached_property
    def names_unit(self) -> Unit | None:
        return unit_named(quantity_unit_in(self.heading))

    @property
    def is_bare_volume(self) -> bool:
        """Gauges head the stock so."""
        return says.words_of(split_unit(self.heading)[0]) == "volume"

    @property
    def is_volume(self) -> bool:
        return self.names_unit.dimension == "volume" if self.names_unit else self.says("CAPACITY")

    @property
    def is_terse(self) -> bool:
        return len(self.distinct) <= 3 and all(
            text_width(t) <= (8 if t.isascii() else 4) for t in self.distinct
        )

    @property
    def has_serial_dates(self) -> bool:
        figures = self.numbers.values()
        is_one_month = max(figures) - min(figures) < 31 and any(number % 100 for number in figures)
        is_likely = is_one_month and (self.says("DELIVERY") or min(figures) > _COMPACT_DATES)
        is_meant = self.says("DATE") or (is_likely and not self.says("QUANTITY", "IDENTIFIER"))
        return is_meant and self.share(lambda text: day_of(text, numbers=True)) > MOST

    @cached_property
    def pairs(self) -> list[list[float]]:
        """The two coordinates in each cell, if most cells have two."""
        found = [] if self.is_numeric else list(filter(None, map(split_position, self.texts.values())))
        with suppress(CellError):
            return [list(map(read_degrees, pair)) for pair in found if len(found) >= MOST * len(self.cells)]
        return []

    @property
    def has_latitude_first(self) -> bool:
        return all(abs(first) <= 90 < abs(second) for first, second in self.pairs)

    @cached_property
    def has_lists(self) -> bool:
        return any(len(split_capacities(text)) > 1 for text in self.distinct)

    @property
    def label(self) -> Message:
        """The heading with its first cells, by which a planner knows the column."""
        first = list(dict.fromkeys(quoted(text)[:24] for text in self.texts.values()))
        examples = ", ".join(first[:3]) + ", …" * (len(first) > 3)
        heading = quoted(self.heading) or letters(self.index)
        return message("“{heading}” ({examples})", heading=heading, examples=examples)


@lru_cache(maxsize=16_384)
def _has_topic(text: str, topic: str) -> bool:
    return bool(getattr(says, topic)(text))


def profiles(sheet: Sheet, mapping: SheetMapping) -> list[Profile]:
    """One for each column, from the top of the sheet. Totals and repeated headers are left out."""
    headings = {column.index: fold(column.heading) for column in mapping.columns if column.heading}
    lines = [
        line
        for line in sheet.head
        if line.number >= mapping.first_row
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
