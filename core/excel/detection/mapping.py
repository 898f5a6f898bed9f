"""Which sheet and column is what, and the questions that a mapping can answer."""

from __future__ import annotations

import dataclasses
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from enum import StrEnum
from typing import Any, TypeVar

from core.excel.detection.import_fields import Role
from core.excel.readers.grid import Book, Sheet, address, letters
from core.model import Fault, Message, message, verbatim
from core.tables.cell_parsing import Cell, Decimal, quoted, text_of
from core.tables.name_matching import fold
from core.tables.schema import Table

PLANNED_DATE = "planned"
"""In place of a date: that of the day being planned."""
ANY_TEXT = "*"
"""On both sides of a word in a column's table of words, it makes that word fit any cell that contains it."""
_Said = TypeVar("_Said", "ColumnMapping", "SheetMapping")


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
    turned: bool = False
    """Its stations or trucks stand across the top. All else here is then about `Sheet.turned`."""
    decimal: Decimal | None = None
    """The decimal sign, for figures such as 1.200. None: not said."""

    @property
    def fields(self) -> dict[str, ColumnMapping]:
        """A constant counts as a column, with the index 0."""
        read = {column.field: column for column in self.columns if column.field}
        return read | {key: ColumnMapping(0, "", key) for key in self.constants if key not in read}

    @property
    def filters(self) -> list[ColumnMapping]:
        return [column for column in self.columns if column.only or column.leave_out]

    @property
    def is_matrix(self) -> bool:
        return self.role is not None and self.role.between_places and not self.columns

    @property
    def first_row(self) -> int:
        """The first that may hold data."""
        return self.header_row + self.header_rows

    def column_at(self, index: int) -> ColumnMapping | None:
        return next((column for column in self.columns if column.index == index), None)

    def view(self, sheet: Sheet) -> Sheet:
        return sheet.turned if self.turned else sheet

    def entry(self, *columns: ColumnMapping, **said: Any) -> SheetMapping:
        """A mapping entry for this sheet that says only this."""
        bare = SheetMapping(self.sheet, self.role, self.header_row, self.header_rows, columns, chosen=True)
        return replace(bare, turned=self.turned, **said)

    def answer(self, label: Message | str, *columns: ColumnMapping, **said: Any) -> Answer:
        """The answer that makes such an entry. A plain text is the file's own word, or a unit."""
        return Answer(verbatim(label) if isinstance(label, str) else label, (self.entry(*columns, **said),))

    def in_unit(self, unit: str, columns: Iterable[ColumnMapping]) -> SheetMapping:
        """The entry that gives a unit to these columns, or to the whole of a matrix."""
        given = (column.entry(field=column.field, chosen_unit=unit) for column in columns)
        return self.entry(*given, unit=unit * self.is_matrix)

    def unread(self) -> SheetMapping:
        return SheetMapping(self.sheet, chosen=True)

    def asking(self, column: ColumnMapping | None, text: Message, answers: Iterable[Answer]) -> SheetMapping:
        """With one more question, about this column or else the whole sheet."""
        row = max(self.first_row - 1, self.header_row)
        cell = address(row, column.index, turned=self.turned) if column else ""
        return replace(self, questions=(*self.questions, Question(text, self.sheet, cell, tuple(answers))))


BookMapping = tuple[SheetMapping, ...]


def as_read(book: Book, mapping: Iterable[SheetMapping]) -> dict[str, Sheet]:
    """The book's sheets by name, each the way round that the mapping reads it."""
    turned = {entry.sheet for entry in mapping if entry.turned}
    return {sheet.name: sheet.turned if sheet.name in turned else sheet for sheet in book.sheets}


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


def add_all(*entries: SheetMapping) -> Answer:
    return Answer(message("Add them all up"), tuple(entry.entry(adds=True) for entry in entries))


def replacing(entry: SheetMapping) -> Answer:
    return entry.answer(message("Where they differ, take {sheet}", sheet=entry.sheet), replaces=True)


def merged(*mappings: BookMapping) -> BookMapping:
    """One entry for each sheet. Where entries disagree, the later holds."""
    entries: dict[str, SheetMapping] = {}
    for entry in (entry for mapping in mappings for entry in mapping):
        old = entries.get(fold(entry.sheet))
        is_kept = old and (old.role, old.turned) == (entry.role, entry.turned)
        entries[fold(entry.sheet)] = _merged_entry(old, entry) if old and is_kept else entry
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
    headed = new if new.columns or not old.columns else old
    return replace(
        _overlaid(old, new),
        header_row=headed.header_row,
        header_rows=headed.header_rows,
        columns=(*columns, *waiting),
        adds=new.adds or (old.adds and not new.replaces),
        replaces=new.replaces or (old.replaces and not new.adds),
    )


def _merged_column(old: ColumnMapping, new: ColumnMapping) -> ColumnMapping:
    if new.chosen and new.field != old.field:
        old = replace(old, field="", chosen_unit="", typical=0.0)
    return replace(
        _overlaid(old, new),
        leave_out=tuple(dict.fromkeys(v for v in (*old.leave_out, *new.leave_out) if v not in new.accept)),
        accept=tuple(dict.fromkeys(v for v in (*old.accept, *new.accept) if v not in new.leave_out)),
    )


def _overlaid(old: _Said, new: _Said) -> _Said:
    """`old` with all that `new` says. Their tables of words, names and so on are joined."""
    said = {f.name: v for f in dataclasses.fields(new) if (v := getattr(new, f.name)) != f.default}
    tables = {key: getattr(old, key) | table for key, table in said.items() if isinstance(table, dict)}
    return replace(old, **said | tables)
