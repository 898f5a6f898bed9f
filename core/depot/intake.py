"""What files that were read do to a depot: which are registers, what is filled in, and what of them lasts."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from enum import Enum, auto
from functools import cached_property

from core.depot.defaults import Defaults, defaults_for, describe_defaults, with_defaults
from core.depot.differences import Difference, differences
from core.excel import Draft
from core.excel.detection import BookMapping, Role
from core.excel.readers.grid import Book
from core.excel.review import Review
from core.language import Language
from core.model import Fault, message
from core.tables import Table, Tables, problem_from
from core.tables.edits import key_of, without_rows
from core.tables.positions import Pasted, around_china_in, datum_of, positions_of, with_positions

_MAIN_ROLES = {Role.STATIONS, Role.DEPOTS, Role.TRUCKS}
_SHEETS_OF_A_DAY = 4


class Holding(Enum):
    """What some files come to."""

    DAY = auto()
    """One of them is the workbook of a whole day."""
    DEPOT = auto()
    """Together they make a depot."""
    PART = auto()


def holding(books: Sequence[Book]) -> tuple[Holding, int]:
    """With the position of the workbook of a whole day, or else 0."""
    together: set[Role | None] = set()
    for position, book in enumerate(books):
        sheets = Review(book).sheets
        roles = {sheet.mapping.role for sheet in sheets}
        if len(roles & _MAIN_ROLES) > 1 or (roles == {None} and len(sheets) >= _SHEETS_OF_A_DAY):
            return Holding.DAY, position
        together |= roles
    return Holding.DEPOT if len(together & _MAIN_ROLES) > 1 else Holding.PART, 0


@dataclass(frozen=True)
class Intake:
    """Files that were read, with the planner's choices about them."""

    read: Tables
    """The tables as the files leave them."""
    before: Tables | None
    """What they were read into. None if they are a whole day."""
    mapping: BookMapping
    listed: Mapping[Table, Collection[str]]
    """The ids that the files' registers list."""
    takes_defaults: bool = True
    datum: str = ""
    """Whose coordinates the files hold. They are converted to those of the depot."""
    removes_absent: bool = False

    @property
    def absent(self) -> dict[Table, list[str]]:
        """The depot's stations and trucks that a newer register of them lacks."""
        known = {table: self.before.ids(table) for table in (Table.STATIONS, Table.TRUCKS) if self.before}
        lacking = {
            t: [n for n in ids if n not in self.listed[t]] for t, ids in known.items() if t in self.listed
        }
        return {table: names for table, names in lacking.items() if names}

    @cached_property
    def defaults(self) -> Defaults:
        said: dict[Table, set[str]] = {}
        for entry in self.mapping:
            if table := Table.STATIONS if entry.role is Role.ORDERS else _table_of(entry.role):
                said.setdefault(table, set()).update(entry.fields)
        return defaults_for(self.read, self.before, said)

    @property
    def is_our_layout(self) -> bool:
        """Whether it is a workbook as the manual describes it, whose blank cells mean what that says."""
        named = {
            entry.role for entry in self.mapping if entry.role and _has_our_name(entry.sheet, entry.role)
        }
        return self.before is None and named >= _MAIN_ROLES

    @property
    def needs_datum(self) -> bool:
        """Whether the files bring positions that lie elsewhere on one service's map than on another's."""
        is_said = self.is_our_layout or (self.before is None and datum_of(self.read))
        return self.read.geographic and not is_said and around_china_in(self._new_positions)

    @cached_property
    def tables(self) -> Tables:
        tables = self.read
        for table, names in self.absent.items() if self.removes_absent else ():
            doomed = [number for number, row in enumerate(tables.rows[table]) if key_of(row) in names]
            tables = without_rows(tables, table, doomed)
        if self.datum and self.needs_datum:
            tables = tables.with_settings(datum=(self.before and datum_of(self.before)) or None)
            new = {place: Pasted(position, self.datum) for place, position in self._new_positions.items()}
            tables = with_positions(tables, new)
        return with_defaults(tables, self.before, self.defaults) if self.takes_defaults else tables

    @cached_property
    def lasting(self) -> list[Difference]:
        """What the depot keeps: all that a register changes, and of a morning's file only what is new."""
        kept = {None, Table.PRODUCTS, *self.registers}
        return [
            change
            for change in (differences(self.before, self.tables) if self.before else ())
            if change.table in kept or change.column in (None, "datum", "past_depot", "hours")
        ]

    @property
    def changes(self) -> list[Difference]:
        """`lasting`, without what only fills a table that was empty: the totals tell of that."""
        if (before := self.before) is None or not before.ids(Table.STATIONS):
            return []
        return [
            each for each in self.lasting if (before.rows[each.table] if each.table else before.distances)
        ]

    @property
    def registers(self) -> set[Table]:
        """The lasting tables that the files hold. A list of tanks that gives their stock is a morning's."""
        lasting = (entry for entry in self.mapping if not _is_report(entry.role, set(entry.fields)))
        tables = {table for entry in lasting if (table := _table_of(entry.role))}
        return tables | (
            {Table.TRUCKS, Table.VEHICLES} if tables & {Table.TRUCKS, Table.COMPARTMENTS} else set()
        )

    @cached_property
    def _new_positions(self) -> dict[str, tuple[float, float]]:
        old = positions_of(self.before) if self.before else {}
        return {place: at for place, at in positions_of(self.read).items() if old.get(place) != at}


def with_usual_values(draft: Draft, mapping: BookMapping, language: Language) -> Draft | None:
    """A company's own files as the window would take them. None for a plan, or the manual's workbook."""
    intake = Intake(draft.tables, None, mapping, {})
    if intake.is_our_layout or draft.plan:
        return None
    assumed = tuple(
        Fault(message("Assumed for {line}", line=line))
        for line in describe_defaults(intake.tables, intake.defaults, language)
    )
    problem = draft.problem and problem_from(intake.tables)
    return replace(draft, tables=intake.tables, problem=problem, assumed=assumed)


def _table_of(role: Role | None) -> Table | None:
    return next((table for table in Table if role and table.value == role.value), None)


def _is_report(role: Role | None, fields: set[str]) -> bool:
    has_stock = any(field.startswith(("stock", "ullage", "quantity:")) for field in fields)
    return role in (Role.TANKS, Role.SUPPLY) and has_stock


def _has_our_name(sheet: str, role: Role) -> bool:
    """In English, in Chinese, or in the Chinese of an earlier release."""
    return sheet in role.word.spellings[:3]
