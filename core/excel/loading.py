"""Loads a day from files with nobody to ask: what is in doubt is raised, with the entries that settle it."""

import os
import threading
from collections.abc import Callable, Sequence
from dataclasses import replace

from core.excel.detection import (
    DAILY_ROLES,
    BookMapping,
    Role,
    SheetMapping,
    fit_mapping,
    guess,
    has_orders,
    load_mapping,
    merged,
    missing_sheets,
)
from core.excel.detection.columns import role_answers
from core.excel.detection.header_row import find_header
from core.excel.detection.known import known_products
from core.excel.detection.titles import file_of
from core.excel.importing import LayoutError
from core.excel.importing.actuals_reader import with_facts
from core.excel.joining import joined_book, open_books
from core.excel.readers.grid import Book, Watch
from core.excel.readers.open_file import open_book
from core.excel.reading import Draft, Loaded, read_draft
from core.excel.review import SheetReview
from core.excel.storage import plan_headings
from core.excel.storage.plan_headings import is_output_sheet, read_stamp
from core.model import Fault, InputError, Plan, Problem, message
from core.tables import Table, product_of, tables_from
from core.tables.name_matching import Names

FileName = str | os.PathLike[str]
Completion = Callable[[Draft, BookMapping], Draft | None]
"""Fills in what the files leave unsaid, and says so as `assumed`. None if they are meant as they stand."""


def load(
    path: str | os.PathLike[str],
    *,
    mapping: str | os.PathLike[str] | None = None,
    on_progress: Callable[[float], None] | None = None,
    stop: threading.Event | None = None,
    more: Sequence[str | os.PathLike[str]] = (),
) -> Loaded:
    """Reads a workbook's problem, and its plan if it has one.

    `mapping` is a file that says which sheet and column is what. `on_progress` is told the fraction read.
    `more` are further files of the same day, such as today's orders or tank readings.
    Raises `InputError` with every fault found, and `CancelledError` once `stop` is set.
    """
    return read_files([path, *more], mapping=mapping, watch=Watch(on_progress, stop)).loaded()


def load_actuals(path: FileName, problem: Problem, plan: Plan, saved: BookMapping = ()) -> Plan:
    """The plan with the facts of a file. Only the entries for Actuals count. Raises `InputError`."""
    book, base = open_book(path), tables_from(problem)
    given = merged(as_facts(book), fit_mapping(book, tuple(e for e in saved if e.role is Role.ACTUALS)))
    draft = read_draft(book, guess(book, fit_mapping(book, given), base), base)
    return with_facts(problem, plan, draft.facts)


def as_facts(book: Book) -> BookMapping:
    """The entries which say that a file holds facts: in its sheet Actuals, or else in all that it shows."""
    own = plan_headings.find_sheet(book, plan_headings.ACTUALS)
    wanted = [own] if own else [sheet for sheet in book.sheets if sheet.head and not sheet.hidden]
    if not wanted:
        raise InputError(message("{name} is empty.", name=book.name))
    return tuple(
        SheetMapping(s.name, Role.ACTUALS if s in wanted else None, chosen=True) for s in book.sheets
    )


def read_files(
    paths: Sequence[FileName], *, mapping: FileName | None = None, watch: Watch | None = None
) -> Draft:
    return DayFiles(paths, None, watch).read(load_mapping(mapping) if mapping is not None else ())


class DayFiles:
    """The files of one day, opened once, to be read under any mapping."""

    def __init__(self, paths: Sequence[FileName], orders: FileName | None = None, watch: Watch | None = None):
        books = open_books(paths, watch)
        of_orders = open_books([orders], watch) if orders is not None else []
        self.book = joined_book([*books, *of_orders])
        self._files = [{sheet.name for sheet in book.sheets} for book in (*books, *of_orders)]
        self._of_orders = {sheet.name for book in of_orders for sheet in book.sheets}

    def guess(self, saved: BookMapping = ()) -> BookMapping:
        mapping = guess(
            self.book, fit_mapping(self.book, tuple(e for e in saved if e.role is not Role.ACTUALS))
        )
        given = [entry for entry in mapping if entry.sheet in self._of_orders and entry.role]
        if any(entry.role is Role.ORDERS or entry.chosen or entry.doubt for entry in given):
            return mapping
        text = message("This was given as orders, but looks like something else. What does it hold?")
        return tuple(
            replace(e, questions=()).asking(None, text, role_answers(e, [Role.ORDERS, e.role, *DAILY_ROLES]))
            if e.role and e in given
            else e
            for e in mapping
        )

    def read(
        self, saved: BookMapping = (), *, add: bool = False, complete: Completion | None = None
    ) -> Draft:
        """The files that hold only what comes new each day are read into the depot that the others make.

        Their orders replace the depot's own, or with `add` join them.
        """
        mapping = self.guess(saved)
        # The other sheets cannot be judged while it is not known what one of them holds.
        if questions := [question for entry in mapping for question in entry.questions if not question.cell]:
            raise LayoutError(questions)
        daily = self._daily_sheets(mapping)
        of_depot = tuple(entry for entry in mapping if entry.sheet not in daily)
        depot = read_draft(self._part(of_depot), of_depot, is_last=not daily)
        completed = complete(depot, mapping) if complete else None
        depot = completed or depot
        if daily:
            day = self._read_into(depot, of_depot, tuple(e for e in mapping if e.sheet in daily), add=add)
            # The orders may have named depots that no list has.
            if complete and completed and (again := complete(day, mapping)):
                return replace(again, assumed=(*depot.assumed, *again.assumed))
            return day
        if depot.faults and len(missing_sheets(mapping)) > 1:
            text = message("If the other sheets are files of their own, give them all, or their folder.")
            return replace(depot, faults=(*depot.faults, Fault(text)))
        return depot

    def _daily_sheets(self, mapping: BookMapping) -> set[str]:
        roles = {entry.sheet: entry.role for entry in mapping}
        files = [file for file in self._files if all(roles[name] in (*DAILY_ROLES, None) for name in file)]
        return set().union(*files) if Role.STATIONS in roles.values() else set()

    def _part(self, mapping: BookMapping) -> Book:
        names = {entry.sheet for entry in mapping}
        notes = [n for n in self.book.notes if any(n.sheet in (name, file_of(name)) for name in names)]
        is_whole = len(names) == len(self.book.sheets)
        sheets = [sheet for sheet in self.book.sheets if sheet.name in names]
        return self.book if is_whole else replace(self.book, sheets=sheets, notes=notes)

    def _read_into(self, depot: Draft, of_depot: BookMapping, daily: BookMapping, *, add: bool) -> Draft:
        # A depot with no Products sheet gets its products from the orders.
        if depot.tables.rows[Table.PRODUCTS] or depot.unmatched:
            depot.loaded()
        base = depot.tables.without_orders() if self._of_orders and not add else depot.tables
        draft = read_draft(self._part(daily), daily, base, add=add, earlier=of_depot)
        notes = list(depot.notes)
        had_orders = any(
            product_of(key) and cell for row in base.rows[Table.STATIONS] for key, cell in row.items()
        )
        if had_orders and Role.ORDERS in draft.roles and not add:
            name = next((entry.sheet for entry in of_depot if has_orders(entry)), self.book.name)
            text = message("The orders in {name} were replaced. To add to them, use --add.", name=name)
            notes.insert(0, Fault(text))
        return replace(
            draft,
            plan=depot.plan if add else None,
            assumed=draft.assumed * (read_stamp(self.book) is None),
            notes=tuple(dict.fromkeys((*draft.notes, *notes))),
        )

    def reviews(self, saved: BookMapping) -> list[SheetReview]:
        products = tuple(known_products(self.book, mapping := self.guess(saved)))
        pairs = zip(self.book.sheets, mapping, strict=True)
        return [SheetReview(entry.view(sheet), entry, products, False) for sheet, entry in pairs]

    def to_edit(self) -> BookMapping:
        """The guess as a mapping to edit. It lists every column, and leaves empty what is in doubt."""
        mapping, entries = self.guess(), []
        for sheet, entry in zip(self.book.sheets, mapping, strict=True):
            if entry.role is None and sheet.head and not is_output_sheet(sheet):
                entry = replace(entry, columns=find_header(sheet, Role.ORDERS, Names(())).columns)
            columns = (replace(c, field="" if c.doubt else c.field, chosen=True) for c in entry.columns)
            entries.append(replace(entry, columns=tuple(columns)))
        return tuple(entries)
