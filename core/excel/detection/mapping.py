"""Which sheet and column is what, and the questions that a mapping can answer."""

from __future__ import annotations

import dataclasses
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from enum import StrEnum
from typing import Any

from core.excel.detection.import_fields import Role
from core.excel.readers.grid import letters
from core.model import Fault, Message, message
from core.tables.cell_parsing import Cell, quoted, text_of
from core.tables.name_matching import fold
from core.tables.schema import Table

PLANNED_DATE = "planned"
"""In place of a date: that of the day being planned."""
ANY_TEXT = "*"
"""On both sides of a word in a column's table of words, it makes that word fit any cell that contains it."""


class Period(StrEnum):
    """The time that one figure of sales covers, seen from its date."""

    DAY = "day"
    WEEK = "week"
    WEEK_FROM = "week from"
    MONTH = "month"
    RUNNING = "running"

    @property
    def label(self) -> Message:
        return {
            Period.DAY: message("The sales of that day"),
            Period.WEEK: message("The sales of the week that ends that day"),
            Period.WEEK_FROM: message("The sales of the week that begins that day"),
            Period.MONTH: message("The sales of that month"),
            Period.RUNNING: message("A running total up to that day"),
        }[self]


@dataclass(frozen=True)
class ColumnMapping:
    index: int
    heading: str
    field: str = ""
    """Empty when the column is not read."""
    chosen_unit: str = ""
    stated_unit: str = ""
    """By the file. It is not saved, since tomorrow's file may state another."""
    chosen: bool = False
    """Whether the planner said what `field` is, so that no guess may change it."""
    only: tuple[str, ...] = ()
    """Rows with any other value here are left out."""
    leave_out: tuple[str, ...] = ()
    accept: tuple[str, ...] = ()
    """States whose rows are read without a question."""
    words: Mapping[str, str] = dataclasses.field(default_factory=dict)
    """What to read in place of a cell's text, such as yes for SI. See `ANY_TEXT`."""
    doubt: float = 0.0
    """Of a guess: from 0, if no other reading comes near it, to 1, if another is as good."""
    typical: float = 0.0
    """Of a remembered column of figures: their median when the planner confirmed it."""

    @property
    def unit(self) -> str:
        return self.chosen_unit or self.stated_unit

    @property
    def title(self) -> str:
        """For a message: the heading, or else the column's letter."""
        return quoted(self.heading) or letters(self.index)

    def meant(self, cell: Cell) -> Cell:
        """The cell after the table of words. A whole word comes first, then the longest part."""
        text = fold(text_of(cell))
        fitting = (
            (ANY_TEXT not in word, len(word), meaning)
            for word, meaning in self.words.items()
            if fold(word) == text or (word[:1] == word[-1:] == ANY_TEXT and fold(word[1:-1]) in text)
        )
        return max(fitting, default=(False, 0, cell))[-1]

    def entry(self, **said: Any) -> ColumnMapping:
        """The column in a mapping entry that says only this of it."""
        return ColumnMapping(self.index, self.heading, chosen="field" in said, **said)

    def is_same(self, other: ColumnMapping) -> bool:
        return fold(self.heading) == fold(other.heading) and bool(self.heading or self.index == other.index)


@dataclass(frozen=True)
class SheetMapping:
    """How a sheet is read. In a mapping file or an answer it is an entry, and says only a part."""

    sheet: str
    role: Role | None = None
    """None when the sheet is not read."""
    header_row: int = 1
    header_rows: int = 1
    """0 when the sheet has no header."""
    columns: tuple[ColumnMapping, ...] = ()
    fixed_header: bool = field(default=False, kw_only=True)
    """Whether the planner said where the header is."""
    unit: str = ""
    """Of a matrix."""
    chosen: bool = False
    """Whether the planner said what the sheet holds."""
    adds: bool = False
    """Its orders or sales are added to those of other sheets."""
    replaces: bool = False
    """Its orders or sales take the place of those that earlier sheets give for the same tank or order."""
    apart: bool | None = None
    """Whether a station's orders of one product from two depots stay two deliveries. None: not said."""
    period: Period | None = None
    """Of sales. None: not said."""
    date: str = ""
    """Only the rows of this date are read."""
    constants: Mapping[str, Cell] = field(default_factory=dict)
    """By field, the value for a missing column or a blank cell."""
    densities: Mapping[str, float] = field(default_factory=dict)
    """In kg a litre, for products that list none."""
    depot_rows: tuple[str, ...] | None = None
    """The codes of the rows among the stations that are depots. None: not said."""
    names: Mapping[tuple[Table, str], str | None] = field(default_factory=dict)
    """For a name that is not listed, the one that it means, or None to leave its rows out."""
    layout: tuple[str, ...] = ()
    """Of a remembered entry: what a sheet must look like for it to be used again."""
    questions: tuple[Question, ...] = ()
    """What the cells leave in doubt. The sheet is not read until they are answered."""
    doubt: float = 0.0
    """How doubtful the guess of its role is, as for a column."""

    @property
    def fields(self) -> dict[str, ColumnMapping]:
        """A constant counts as a column, with the index 0."""
        read = {column.field: column for column in self.columns if column.field}
        return read | {key: ColumnMapping(0, "", key) for key in self.constants if key not in read}

    @property
    def is_matrix(self) -> bool:
        return self.role is not None and self.role.between_places and not self.columns

    def entry(self, *columns: ColumnMapping, **said: Any) -> SheetMapping:
        """A mapping entry for this sheet that says only this."""
        bare = SheetMapping(self.sheet, self.role, self.header_row, self.header_rows, columns, chosen=True)
        return replace(bare, **said)

    def asking(self, column: ColumnMapping | None, text: Message, answers: Iterable[Answer]) -> SheetMapping:
        """With one more question, about this column or else the whole sheet."""
        row = max(self.header_row + self.header_rows - 1, self.header_row)
        cell = f"{letters(column.index)}{row}" if column else ""
        return replace(self, questions=(*self.questions, Question(text, self.sheet, cell, tuple(answers))))


BookMapping = tuple[SheetMapping, ...]


def has_orders(mapping: SheetMapping) -> bool:
    is_list = mapping.role in (Role.STATIONS, Role.ORDERS)
    return is_list and any(field.partition(":")[0] in ("quantity", "max") for field in mapping.fields)


def missing_sheets(mapping: BookMapping) -> list[Role]:
    """What a day needs, and no sheet is said to hold."""
    roles = {entry.role for entry in mapping}
    if any(field.startswith("capacity") for e in mapping if e.role is Role.TRUCKS for field in e.fields):
        roles.add(Role.COMPARTMENTS)
    if any(entry.depot_rows or entry.fields.keys() & {"from", "order_from"} for entry in mapping):
        roles.add(Role.DEPOTS)
    return [
        role for role in (Role.STATIONS, Role.DEPOTS, Role.TRUCKS, Role.COMPARTMENTS) if role not in roles
    ]


@dataclass(frozen=True)
class Answer:
    label: Message
    entries: BookMapping
    lasting: bool = True
    """False if it holds for today's file alone, as a date does."""


@dataclass(frozen=True)
class Question(Fault):
    """A doubt that stops the import until one of its answers is in the mapping."""

    answers: tuple[Answer, ...] = field(default=(), compare=False)
    typed: Callable[[str], Answer] | None = field(default=None, compare=False)
    """Makes an answer of what the planner types, where the answers cannot all be listed."""


def merged(*mappings: BookMapping) -> BookMapping:
    """One entry for each sheet. Where entries disagree, the later holds."""
    entries: dict[str, SheetMapping] = {}
    for entry in (entry for mapping in mappings for entry in mapping):
        old = entries.get(fold(entry.sheet))
        entries[fold(entry.sheet)] = _merged_entry(old, entry) if old and old.role is entry.role else entry
    return tuple(entries.values())


def _merged_entry(old: SheetMapping, new: SheetMapping) -> SheetMapping:
    taken = {column.field for column in new.columns if column.field}
    waiting, columns = list(new.columns), []
    for column in old.columns:
        if later := next((other for other in waiting if other.is_same(column)), None):
            waiting.remove(later)
            columns.append(_merged_column(column, later))
        else:
            columns.append(replace(column, field="") if column.field in taken else column)
    return replace(
        new if new.columns or not old.columns else replace(old, sheet=new.sheet),
        columns=(*columns, *waiting),
        unit=new.unit or old.unit,
        adds=new.adds or (old.adds and not new.replaces),
        replaces=new.replaces or (old.replaces and not new.adds),
        period=new.period or old.period,
        apart=old.apart if new.apart is None else new.apart,
        date=new.date or old.date,
        constants={**old.constants, **new.constants},
        densities={**old.densities, **new.densities},
        depot_rows=old.depot_rows if new.depot_rows is None else new.depot_rows,
        names={**old.names, **new.names},
        layout=new.layout or old.layout,
        fixed_header=new.fixed_header or old.fixed_header,
    )


def _merged_column(old: ColumnMapping, new: ColumnMapping) -> ColumnMapping:
    named = new if new.chosen else old
    return replace(
        named,
        chosen_unit=new.chosen_unit or (old.chosen_unit if old.field == named.field else ""),
        only=new.only or old.only,
        words={**old.words, **new.words},
        leave_out=tuple(dict.fromkeys(v for v in (*old.leave_out, *new.leave_out) if v not in new.accept)),
        accept=tuple(dict.fromkeys(v for v in (*old.accept, *new.accept) if v not in new.leave_out)),
    )
