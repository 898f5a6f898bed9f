"""An import under way: what is proposed for each sheet, what the planner says to it, and what results.

The window shows `Review.sheets`, passes each choice to a `set_` method or to `answer`, and shows the
`Outcome` of `read`. Nothing is kept until `confirm`.
"""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from core.excel.detection import (
    FIELDS,
    Answer,
    BookMapping,
    ColumnMapping,
    Question,
    Role,
    SheetMapping,
    field_named,
    fit_mapping,
    guess,
    known_products,
    merged,
)
from core.excel.detection.heading_matching import split_unit
from core.excel.detection.import_fields import INPUT_ROLES, WITH_PRODUCT_COLUMNS
from core.excel.detection.mapping import as_read
from core.excel.detection.profile import profiles
from core.excel.importing.tanks.context import DATE_FORMS
from core.excel.memory import AnswerMemory
from core.excel.readers.grid import Book, Line, Sheet
from core.excel.reading import Draft, read_draft
from core.excel.storage.plan_headings import is_output_sheet, read_stamp
from core.model import MAX_COMPARTMENTS, Fault, InputError, Message, message
from core.tables import Column, Tables, quantity_key
from core.tables.cell_parsing import text_of
from core.tables.name_matching import fold
from core.tables.schema import Measure
from core.tables.units import OFFERED

_SIZE_CHANGE = 50.0
"""Figures this many times larger or smaller than the confirmed ones are in another unit, or other things."""


@dataclass(frozen=True)
class SheetReview:
    """One sheet as it would be read now."""

    sheet: Sheet
    mapping: SheetMapping
    """Its role, header and constants, and each column's field, unit, words and doubt."""
    products: tuple[str, ...]
    is_settled: bool
    """VRPUS wrote it, or its layout was confirmed before and its values still fit."""
    misfit: Message | None = None
    """Why a layout that was confirmed before must be looked at again."""

    @property
    def rows(self) -> list[Line]:
        """The file's own first rows, with its titles and header."""
        return self.sheet.head

    @property
    def fingerprint(self) -> tuple[str, ...]:
        """The same for sheets that have the same headings, in any order."""
        return tuple(sorted({fold(column.heading) for column in self.mapping.columns}))

    @property
    def roles(self) -> tuple[Role, ...]:
        """All that it could hold. None, for a sheet that is not read, is always possible too."""
        return (Role.ACTUALS,) if self.mapping.role is Role.ACTUALS else INPUT_ROLES

    def fields(self, column: ColumnMapping | None = None) -> list[Column]:
        """All that a column could be. Without a column: the fields that could have a constant."""
        if (role := self.mapping.role) is None:
            return []
        keys = [field.key for field in FIELDS[role]]
        if column and role in WITH_PRODUCT_COLUMNS:
            keys += map(quantity_key, self.products or filter(None, [split_unit(column.heading)[0]]))
        if column and role is Role.TRUCKS:
            keys += (f"{key}:{n + 1}" for key in ("capacity", "product") for n in range(MAX_COMPARTMENTS))
        keys += [column.field] if column and column.field else []
        return [field for key in dict.fromkeys(keys) if (field := field_named(role, key))]

    def units(self, column: ColumnMapping) -> tuple[str, ...]:
        """The units, or forms of a time, that the column could be in. "" is always possible: as it says."""
        field = field_named(self.mapping.role, column.field) if self.mapping.role else None
        if field and field.key == "date" and self.mapping.role in (Role.TANKS, Role.SALES):
            return tuple(DATE_FORMS)
        if field is None or field.measure is None:
            return ()
        return (*OFFERED.get(field.measure, ()), *["hhmm"] * (field.measure is Measure.CLOCK))

    def values(self, column: ColumnMapping) -> list[str]:
        """The different texts at the top of the column, the commonest first, for its words and filters."""
        first = self.mapping.first_row
        texts = (text_of(line.cells.get(column.index)) for line in self.rows if line.number >= first)
        return [text for text, _ in Counter(filter(None, texts)).most_common()]


@dataclass(frozen=True)
class Outcome:
    """What reading the sheets as proposed comes to."""

    draft: Draft | None
    """With the totals in its `summary`. None while a question or a fault stands in the way."""
    questions: tuple[Question, ...] = ()
    """What the rows leave open: a unit, a date, a state, a name that is not listed."""
    faults: tuple[Fault, ...] = ()
    """What must be mended in the file."""


class Review:
    def __init__(
        self,
        book: Book,
        base: Tables | None = None,
        memory: AnswerMemory | None = None,
        given: BookMapping = (),
    ) -> None:
        """With `base`, the sheets are read into a copy of it. `given` is what is known of them beforehand."""
        self.book, self._base, self._memory = book, base, memory
        self._recalled = memory.recall(book) if memory else ()
        self._said = merged(given, self._recalled)
        self._for_today: set[str] = set()

    @cached_property
    def mapping(self) -> BookMapping:
        """What the planner has said, and a guess for the rest. Its doubts are also its `questions`."""
        products = known_products(self.book, (), self._base) if self._base else None
        return guess(self.book, fit_mapping(self.book, self._said, products), self._base)

    @property
    def sheets(self) -> tuple[SheetReview, ...]:
        """Those that hold anything but a plan."""
        products = tuple(known_products(self.book, self.mapping, self._base))
        recalled, is_ours = {entry.sheet for entry in self._recalled}, read_stamp(self.book) is not None
        reviews = []
        for sheet, entry in zip(as_read(self.book, self.mapping).values(), self.mapping, strict=True):
            if sheet.head and (entry.role or not is_output_sheet(sheet)):
                misfit = next(_misfits(sheet, entry), None) if sheet.name in recalled else None
                is_known = is_ours or sheet.name in recalled or (bool(recalled) and not entry.role)
                is_settled = is_known and not (misfit or entry.questions)
                reviews.append(SheetReview(sheet, entry, products, is_settled, misfit))
        return tuple(reviews)

    def answer(self, answer: Answer) -> None:
        self._for_today |= {entry.sheet for entry in answer.entries if not (answer.lasting or entry.role)}
        self._say(merged(self._said, answer.entries))

    def set_role(self, sheet: str, role: Role | None, turned: bool = False) -> None:
        """Forgets all else that was said of the sheet."""
        self._replace(SheetMapping(sheet, role, chosen=True, turned=turned))

    def set_header(self, sheet: str, row: int, rows: int) -> None:
        """`rows` is 0, 1 or 2. Forgets what was said of the columns."""
        self.set_options(sheet, header_row=row, header_rows=rows, columns=(), fixed_header=True)

    def set_options(self, sheet: str, **options: Any) -> None:
        """Any of a `SheetMapping`'s `constants`, `period`, `adds`, `replaces`, `date` and matrix `unit`."""
        self._replace(replace(self._entry(sheet), **options))

    def set_column(self, sheet: str, index: int, **said: Any) -> None:
        """Any of a `ColumnMapping`'s `field` ("": not read), `chosen_unit`, `words`, `only`, `leave_out`."""
        columns = []
        for column in self._entry(sheet).columns:
            if column.index == index:
                if "field" in said:
                    column = replace(column, chosen=True, chosen_unit="", typical=0.0)
                column = replace(column, **said)
            elif column.field and column.field == said.get("field"):
                column = replace(column, field="", chosen=False, chosen_unit="")
            columns.append(column)
        self.set_options(sheet, columns=tuple(columns))

    def read(self, *, add: bool = False) -> Outcome:
        """Takes each proposal as it stands. With `add`, the orders join those of the base."""
        proposed = tuple(
            replace(entry, questions=() if entry.role else entry.questions) for entry in self.mapping
        )
        try:
            draft = read_draft(self.book, proposed, self._base, add=add, examples=False)
        except InputError as error:
            questions = tuple(fault for fault in error.faults if isinstance(fault, Question))
            return Outcome(None, questions, tuple(f for f in error.faults if not isinstance(f, Question)))
        return Outcome(draft, tuple(entry.fault for entry in draft.unmatched))

    def confirmed(self) -> BookMapping:
        """The proposals as entries that leave no doubt, fit to be saved as a mapping file."""
        return tuple(
            _confirmed(review.sheet, review.mapping)
            for review in self.sheets
            if review.sheet.name not in self._for_today
        )

    def confirm(self) -> None:
        """Remembers the layouts, once the planner has accepted the import."""
        if self._memory and read_stamp(self.book) is None:
            self._memory.remember(self.book, self.confirmed(), self.mapping)

    def _entry(self, sheet: str) -> SheetMapping:
        """What was said of the sheet, with every column, so that columns of one heading stay apart."""
        shown = next(entry for entry in self.mapping if entry.sheet == sheet)
        said = next((entry for entry in self._said if entry.sheet == sheet), shown.entry())
        columns = (column if column.chosen else replace(column, field="") for column in shown.columns)
        return replace(
            said, header_row=shown.header_row, header_rows=shown.header_rows, columns=tuple(columns)
        )

    def _replace(self, entry: SheetMapping) -> None:
        self._say((*(other for other in self._said if other.sheet != entry.sheet), entry))

    def _say(self, entries: BookMapping) -> None:
        self._said = entries
        self.__dict__.pop("mapping", None)


def _confirmed(sheet: Sheet, entry: SheetMapping) -> SheetMapping:
    """An unread column stays open to questions: it may say tomorrow that an order is cancelled."""
    typical = _typical_figures(sheet, entry)
    columns = (
        replace(c, chosen=c.chosen or bool(c.field or c.doubt), doubt=0.0, typical=typical.get(c.index, 0.0))
        for c in entry.columns
    )
    return replace(entry, columns=tuple(columns), chosen=True, questions=(), doubt=0.0)


def _typical_figures(sheet: Sheet, entry: SheetMapping) -> dict[int, float]:
    """By column of quantities, the median of its figures."""
    typical = {}
    for column, profile in zip(entry.columns, profiles(sheet, entry), strict=True):
        field = field_named(entry.role, column.field) if entry.role else None
        if field and field.measure is Measure.QUANTITY and "unit" not in entry.fields:
            typical[column.index] = profile.typical
    return typical


def _misfits(sheet: Sheet, entry: SheetMapping) -> Iterator[Message]:
    """A cell of the wrong kind is a fault anyway. Figures of another size would pass unseen."""
    typical = _typical_figures(sheet, entry)
    for column in entry.columns:
        before, now = column.typical, typical.get(column.index)
        if before and now and not 1 / _SIZE_CHANGE < now / before < _SIZE_CHANGE:
            yield message(
                "“{heading}” had figures of about {before} when it was confirmed, and has about {now} now.",
                heading=column.title,
                before=before,
                now=now,
            )
