"""Reads a workbook from start to end."""

import os
import threading
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace

from core.excel.detection.header_row import has_orders
from core.excel.detection.import_fields import Role
from core.excel.detection.mapping import BookMapping, load_mapping
from core.excel.detection.sheet_roles import fit_mapping, guess, known_products
from core.excel.importing.diagnostics import CellRef, Findings, LayoutError, Unmatched, listing
from core.excel.importing.matrix_reader import read_matrices
from core.excel.importing.order_reader import Answers, place_names
from core.excel.importing.plan_reader import has_plan, read_plan
from core.excel.importing.plausibility import cautions, summary
from core.excel.importing.sourced_rows import SourcedTables
from core.excel.importing.table_builder import check_mapping, gather, tables_of
from core.excel.readers.grid import Book, Sheet, Watch
from core.excel.readers.open_file import open_book
from core.excel.storage import plan_headings
from core.excel.storage.hidden_sheet import with_map_cells
from core.model import Fault, InputError, Plan, Problem, message
from core.tables.column_values import joined
from core.tables.name_matching import Names, Word, product_key
from core.tables.schema import Table
from core.tables.tables import Tables, tables_from
from core.tables.to_problem import TableError, problem_from


@dataclass(frozen=True)
class Loaded:
    problem: Problem
    plan: Plan | None
    """If the workbook holds one. It is read as it stands, and `check` says what rules it breaks."""
    notes: tuple[Fault, ...]
    """What was read, the totals per product, and what was assumed."""


@dataclass(frozen=True)
class Draft:
    """A workbook as tables, which may still have bad cells."""

    tables: Tables
    problem: Problem | None
    plan: Plan | None
    summary: tuple[Fault, ...]
    notes: tuple[Fault, ...]
    faults: tuple[Fault, ...]
    unmatched: tuple[Unmatched, ...]
    """Their orders are not in the tables. Read again with answers."""
    ours: bool
    """We wrote the file, and saving over it would lose nothing."""

    def loaded(self) -> Loaded:
        if self.problem is None or self.faults or self.unmatched:
            raise InputError((*self.faults, *(entry.fault for entry in self.unmatched)))
        return Loaded(self.problem, self.plan, (*self.summary, *self.notes))


def load(
    path: str | os.PathLike[str],
    *,
    mapping: str | os.PathLike[str] | None = None,
    on_progress: Callable[[float], None] | None = None,
    stop: threading.Event | None = None,
) -> Loaded:
    """Reads a workbook's problem, and its plan if it has one.

    `mapping` is a file that says which sheet and column is what. `on_progress` is told the fraction read.
    Raises `InputError` with every fault found, and `CancelledError` once `stop` is set.
    """
    saved = load_mapping(mapping) if mapping is not None else ()
    book = open_book(path, Watch(on_progress, stop))
    return read_draft(book, guess(book, fit_mapping(book, saved))).loaded()


def load_orders(
    orders: str | os.PathLike[str],
    depot: str | os.PathLike[str],
    *,
    mapping: str | os.PathLike[str] | None = None,
) -> Loaded:
    """The depot's workbook with today's orders in place of its own. `mapping` is for the orders."""
    loaded, book = load(depot), open_book(orders)
    base = tables_from(loaded.problem)
    products = known_products(book, (), base)
    given = fit_mapping(book, load_mapping(mapping), products) if mapping is not None else ()
    return read_draft(book, guess(book, given, base), base=base).loaded()


def read_draft(
    book: Book, mapping: BookMapping, answers: Answers | None = None, base: Tables | None = None
) -> Draft:
    """With `base`, only the orders are read, and replace those of `base`.

    Raises `LayoutError` for what a mapping must settle, and `InputError` for what the tables cannot show.
    """
    findings, stamp = Findings(notes=list(book.notes)), plan_headings.read_stamp(book)
    tables, entries = _read_tables(book, mapping, findings, answers or {}, base)
    tables = replace(
        tables,
        distances=base.distances if base else with_map_cells(stamp, "distances", tables.distances),
        times=base.times if base else with_map_cells(stamp, "times", tables.times),
    )
    problem, faults = _validated(tables, entries, findings)
    if findings.questions:
        read = {entry.sheet for entry in check_mapping(mapping, Findings())}
        # With a sheet unread, what the others lack says nothing.
        whole = all(entry.sheet in read for entry in mapping if entry.role) and not missing_sheets(mapping)
        raise LayoutError((*findings.questions, *findings.faults, *(faults if whole else ())))
    if findings.faults:
        raise InputError((*findings.faults, *faults, *(entry.fault for entry in findings.unmatched.values())))
    if problem and not base:
        findings.notes += cautions(problem, entries)
    if problem and not problem.orders and not findings.unmatched:
        findings.note(CellRef(""), message("There are no orders."))
    plan = None if base else read_plan(book, _names(tables), problem, stamp, findings)
    if not base:
        _note_unread_sheets(book, mapping, stamp, findings)
    return Draft(
        tables=tables,
        problem=problem,
        plan=plan,
        summary=(*summary(tables), *_sources(book, mapping)),
        notes=(*findings.notes, *findings.unread),
        faults=(*faults, *findings.faults),
        unmatched=tuple(findings.unmatched.values()),
        ours=not (findings.left_out or findings.faults) and _is_as_written(book, mapping, stamp),
    )


def _read_tables(
    book: Book, mapping: BookMapping, findings: Findings, answers: Answers, base: Tables | None
) -> tuple[Tables, SourcedTables]:
    usable = check_mapping(mapping, findings)
    if not any(entry.role in (Role.STATIONS, Role.ORDERS) for entry in mapping):
        text = message(
            "No sheet of stations or orders was recognised in {name}. Its sheets are: {sheets}.",
            name=book.name,
            sheets=listing(sheet.name for sheet in book.sheets),
        )
        findings.ask(CellRef(""), text)
    entries, figures = gather(book, usable, findings, answers, base)
    tables = tables_of(entries, findings, base)
    if findings.questions and len(usable) < sum(entry.role is not None for entry in mapping):
        return tables, entries
    places = place_names((*entries[Table.DEPOTS], *entries[Table.STATIONS]))
    distances, times = read_matrices(book, usable, places, findings, figures.decimals)
    return replace(tables, distances=distances, times=times), entries


def open_questions(book: Book, mapping: BookMapping, base: Tables | None = None) -> tuple[Fault, ...]:
    """A quick look, at the top of each sheet only, for what the mapping still leaves open."""

    def top(sheet: Sheet) -> Sheet:
        return replace(sheet, read=lambda: iter(sheet.head), merges=())

    findings = Findings()
    lists = tuple(entry for entry in mapping if not entry.is_matrix)
    try:
        _read_tables(replace(book, sheets=list(map(top, book.sheets))), lists, findings, {}, base)
    except InputError as error:
        return (*findings.questions, *error.faults)
    return tuple(findings.questions)


def missing_sheets(mapping: BookMapping) -> list[Role]:
    """What a day needs, and no sheet is said to hold."""
    roles = {entry.role for entry in mapping}
    if any(field.startswith("capacity") for entry in mapping for field in entry.fields):
        roles.add(Role.COMPARTMENTS)
    return [
        role for role in (Role.STATIONS, Role.DEPOTS, Role.TRUCKS, Role.COMPARTMENTS) if role not in roles
    ]


def holds_only_orders(mapping: BookMapping) -> bool:
    return any(map(has_orders, mapping)) and {Role.DEPOTS, Role.TRUCKS} <= set(missing_sheets(mapping))


def _validated(
    tables: Tables, entries: SourcedTables, findings: Findings
) -> tuple[Problem | None, list[Fault]]:
    try:
        return problem_from(tables), []
    except TableError as error:
        faults = []
        for fault, in_tables in zip(error.cells, error.faults, strict=True):
            place = CellRef("") if fault.row is None else entries[fault.table][fault.row].place_of(fault.key)
            faults.append(place.says(findings.doubts.get(place, fault.text)) if place.sheet else in_tables)
        return None, list(dict.fromkeys(faults))


def _sources(book: Book, mapping: BookMapping) -> list[Fault]:
    """Which sheet was read as what, where its name does not say."""
    pairs = [
        message("{sheet} as {role}", sheet=entry.sheet, role=entry.role.word.label)
        for entry in mapping
        if entry.role and len(book.sheets) > 1 and entry.sheet not in entry.role.word.spellings[:2]
    ]
    return [Fault(message("Sheets read: {sheets}.", sheets=joined(pairs)))] if pairs else []


def _names(tables: Tables) -> dict[Word, Names]:
    return {
        plan_headings.STATION: Names(tables.ids(Table.STATIONS)),
        plan_headings.PRODUCT: Names(tables.ids(Table.PRODUCTS), product_key),
        plan_headings.TRUCK_TYPE: Names(tables.ids(Table.TRUCKS)),
    }


def _note_unread_sheets(
    book: Book, mapping: BookMapping, stamp: plan_headings.Stamp | None, findings: Findings
) -> None:
    known = {
        plan_headings.STAMP,
        *plan_headings.written_sheets(stamp),
        *(entry.sheet for entry in mapping if entry.role),
    }
    words: Iterable[Word] = (plan_headings.GUIDE, *(plan_headings.HEADINGS if has_plan(book) else ()))
    unread = [
        s.name
        for s in book.sheets
        if s.name not in known and not any(w.matches(s.name) for w in words) and s.head
    ]
    if unread:
        findings.pass_over(
            CellRef(""), message("Sheets that were not read: {sheets}.", sheets=listing(unread))
        )


def _is_as_written(book: Book, mapping: BookMapping, stamp: plan_headings.Stamp | None) -> bool:
    """Whether all that the planner may have added to our workbook is data that we read, and
    would write again.
    """
    written = plan_headings.written_sheets(stamp)
    if not written or book.has_extras or not book.name.lower().endswith(".xlsx"):
        return False
    inputs = {entry.sheet: entry for entry in mapping if entry.role}
    for sheet in (sheet for sheet in book.sheets if sheet.name != plan_headings.STAMP):
        if sheet.name in inputs:
            entry = inputs[sheet.name]
            added = entry.header_row > 1 or any(
                column.heading and not column.field for column in entry.columns
            )
        elif any(
            word.matches(sheet.name)
            for word in (plan_headings.SCHEDULE, plan_headings.TRIPS, plan_headings.UNSERVED)
        ):
            added = False
        else:
            added = sheet.filled_cells > written.get(sheet.name, 0)
        is_table = sheet.name in inputs or plan_headings.is_output_sheet(sheet)
        if added or sheet.name not in written or sheet.has_formulas or (is_table and sheet.has_drawing):
            return False
    return True
