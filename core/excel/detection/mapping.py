"""Which sheet and column is what, and the questions that a mapping can answer."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from core.excel.detection.import_fields import Role
from core.excel.readers.grid import letters
from core.model import Fault, Message
from core.tables.cell_parsing import Cell, quoted
from core.tables.name_matching import fold
from core.tables.schema import Table

PLANNED_DATE = "planned"
"""In place of a date: that of the day being planned."""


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

    @property
    def unit(self) -> str:
        return self.chosen_unit or self.stated_unit

    @property
    def title(self) -> str:
        """For a message: the heading, or else the column's letter."""
        return quoted(self.heading) or letters(self.index)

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
    unit: str = ""
    """Of a matrix."""
    chosen: bool = False
    """Whether the planner said what the sheet holds."""
    adds: bool = False
    """Its orders are added to those of other sheets."""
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

    def with_fields(self, fields: Mapping[int, str]) -> SheetMapping:
        """With these fields for the columns of these indexes."""
        columns = (replace(c, field=fields[c.index]) if c.index in fields else c for c in self.columns)
        return replace(self, columns=tuple(columns))

    def asking(self, column: ColumnMapping | None, text: Message, answers: Iterable[Answer]) -> SheetMapping:
        """With one more question, about this column or else the whole sheet."""
        row = max(self.header_row + self.header_rows - 1, self.header_row)
        cell = f"{letters(column.index)}{row}" if column else ""
        return replace(self, questions=(*self.questions, Question(text, self.sheet, cell, tuple(answers))))


BookMapping = tuple[SheetMapping, ...]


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
        adds=old.adds or new.adds,
        date=new.date or old.date,
        constants={**old.constants, **new.constants},
        densities={**old.densities, **new.densities},
        depot_rows=old.depot_rows if new.depot_rows is None else new.depot_rows,
        names={**old.names, **new.names},
        layout=new.layout or old.layout,
    )


def _merged_column(old: ColumnMapping, new: ColumnMapping) -> ColumnMapping:
    named = new if new.chosen else old
    return replace(
        named,
        chosen_unit=new.chosen_unit or (old.chosen_unit if old.field == named.field else ""),
        only=new.only or old.only,
        leave_out=tuple(dict.fromkeys(v for v in (*old.leave_out, *new.leave_out) if v not in new.accept)),
        accept=tuple(dict.fromkeys(v for v in (*old.accept, *new.accept) if v not in new.leave_out)),
    )
