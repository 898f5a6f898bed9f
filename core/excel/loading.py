"""Loads a day from files with nobody to ask: what is in doubt is raised, with the entries that settle it."""

import os
import threading
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace

from core.excel.detection import (
    DAILY_ROLES,
    BookMapping,
    Role,
    SheetMapping,
    guess,
    known_products,
    load_mapping,
    map_sheet,
)
from core.excel.detection.evidence import asking_what_it_holds
from core.excel.detection.mapping_fit import fit_entries, fit_mapping, misfit
from core.excel.detection.sheet_names import is_same_name
from core.excel.importing.checks import assumptions
from core.excel.joining import is_daily, joined_book, missing_sheets, open_books
from core.excel.readers.grid import Book, Watch
from core.excel.reading import NO_ORDERS, Draft, Loaded, read_draft
from core.excel.storage.plan_headings import is_output_sheet
from core.model import Fault, InputError, message
from core.tables import Table, Tables, product_of

FileName = str | os.PathLike[str]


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


def read_files(
    paths: Sequence[FileName],
    *,
    orders: FileName | None = None,
    mapping: FileName | None = None,
    add: bool = False,
    watch: Watch | None = None,
) -> Draft:
    """The orders of a further file, or of `orders`, replace the depot's own, or with `add` join them."""
    saved = load_mapping(mapping) if mapping is not None else ()
    book, daily = _opened(paths, orders, watch)
    if daily is None:
        guessed = guess(book, fit_mapping(book, saved))
        draft = read_draft(book, guessed)
        if draft.faults and len(missing_sheets(guessed)) > 1:
            text = message("If the other sheets are files of their own, give them all, or their folder.")
            return replace(draft, faults=(*draft.faults, Fault(text)))
        return draft
    for_depot, for_daily = _shared_out(saved, book, daily)
    depot = read_draft(book, of_depot := guess(book, fit_mapping(book, for_depot)))
    # A depot with no Products sheet gets its products from the orders.
    if depot.tables.rows[Table.PRODUCTS] or depot.unmatched:
        depot.loaded()
    base = depot.tables if orders is None or add else depot.tables.without_orders()
    guessed = guess(daily, fit_mapping(daily, for_daily, known_products(daily, (), base)), base)
    if orders is not None and not any(entry.role is Role.ORDERS for entry in guessed):
        guessed = tuple(map(_doubted, guessed))
    draft = read_draft(daily, guessed, base, add=add)
    notes = [note for note in depot.notes if note.text != NO_ORDERS]
    # Today's files may give what the depot's lacks.
    if depot.problem and draft.problem and (old := set(assumptions(depot.problem, of_depot)) & set(notes)):
        notes = [*(n for n in notes if n not in old), *assumptions(draft.problem, (*of_depot, *guessed))]
    had_orders = any(
        product_of(key) and cell for row in base.rows[Table.STATIONS] for key, cell in row.items()
    )
    if had_orders and Role.ORDERS in draft.roles and not add:
        text = message("The orders in {name} were replaced. To add to them, use --add.", name=book.name)
        notes.insert(0, Fault(text))
    return replace(
        draft, plan=depot.plan if add else None, notes=tuple(dict.fromkeys((*draft.notes, *notes)))
    )


def _doubted(entry: SheetMapping) -> SheetMapping:
    """For a file that was given as orders, but holds a report."""
    if entry.role is None or entry.chosen:
        return entry
    return asking_what_it_holds(replace(entry, role=Role.ORDERS), entry.role)


def _opened(
    paths: Sequence[FileName], orders: FileName | None, watch: Watch | None
) -> tuple[Book, Book | None]:
    """The files that make the depot, and those that come on top of it."""
    books = open_books(paths, watch)
    daily = [book for book in books if is_daily(book)] if len(books) > 1 else []
    lasting = [book for book in books if not any(book is other for other in daily)]
    if daily and (not lasting or not any(map(_lists_stations, lasting))):
        lasting, daily = books, []
    daily += open_books([orders], watch) if orders is not None else []
    return joined_book(lasting), joined_book(daily, first_is_main=False) if daily else None


def _lists_stations(book: Book) -> bool:
    return Role.STATIONS not in missing_sheets(guess(book))


def _shared_out(saved: BookMapping, depot: Book, daily: Book) -> tuple[BookMapping, BookMapping]:
    """The entries for the depot, and those for the morning's files. One mapping serves both."""
    for_depot, for_daily = [], []
    for entry in saved:
        in_depot, in_daily = (
            any(is_same_name(s.name, entry.sheet) for s in b.sheets) for b in (depot, daily)
        )
        fits_depot, fits_daily = (not fit_entries(book, (entry,))[1] for book in (depot, daily))
        if not (fits_depot or fits_daily):
            raise InputError([misfit(entry)])
        is_daily_role = entry.role in (*DAILY_ROLES, Role.STATIONS, None)
        if fits_daily and is_daily_role and (in_daily or not (in_depot and fits_depot)):
            for_daily.append(entry)
        if fits_depot and (entry not in for_daily or (in_depot and entry.fields)):
            for_depot.append(entry)
    return tuple(for_depot), tuple(for_daily)


def guess_files(paths: Sequence[FileName], orders: FileName | None = None) -> BookMapping:
    """The guess as a mapping to edit. It lists every column, and leaves empty what is in doubt."""
    book, daily = _opened(paths, orders, None)
    if daily is None:
        is_alone = is_daily(book) and not any(s.name == Table.STATIONS.word.of("en") for s in book.sheets)
        return _to_edit(book, guess(book, (), Tables({}) if is_alone else None))
    mapping, base = guess(book), Tables({})
    with suppress(InputError):
        base = read_draft(book, mapping).tables
    return (*_to_edit(book, mapping), *_to_edit(daily, guess(daily, (), base)))


def _to_edit(book: Book, mapping: BookMapping) -> BookMapping:
    entries: list[SheetMapping] = []
    for sheet, entry in zip(book.sheets, mapping, strict=True):
        is_in_doubt = any(not question.cell for question in entry.questions)
        if (entry.role is None or is_in_doubt) and sheet.head and not is_output_sheet(sheet):
            listed = map_sheet(sheet, Role.ORDERS, known_products(book, mapping))
            entry = replace(listed.with_fields({column.index: "" for column in listed.columns}), role=None)
        entries.append(replace(entry, columns=tuple(replace(c, chosen=True) for c in entry.columns)))
    return tuple(entries)
