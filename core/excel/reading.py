"""Reads a book under a mapping, to a draft of the day."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace

from core.excel.detection import DAILY_ROLES, BookMapping, Role, missing_sheets
from core.excel.detection.titles import is_own_word
from core.excel.importing import CellRef, Findings, LayoutError, ShownRow, Unmatched
from core.excel.importing.checks.examples import without_examples
from core.excel.importing.checks.plausibility import cautions
from core.excel.importing.checks.scales import check_scales
from core.excel.importing.checks.summary import assumptions, fact_summary, summary
from core.excel.importing.diagnostics import Each
from core.excel.importing.plan_reader import has_plan, read_plan
from core.excel.importing.sheets.fact_reader import FactLine
from core.excel.importing.sourced_rows import SourcedRow, SourcedTables
from core.excel.importing.table_builder import build_tables, check_mapping
from core.excel.importing.tanks.notes import tank_notes
from core.excel.readers.grid import Book
from core.excel.storage import plan_headings as heads
from core.excel.storage.hidden_sheet import with_map_cells
from core.model import Fault, InputError, Plan, Problem, message
from core.tables.column_values import joined
from core.tables.schema import Table
from core.tables.tables import Tables
from core.tables.to_problem import TableError, problem_from

_REGISTERS = (Table.STATIONS, Table.DEPOTS, Table.TRUCKS)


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
    first_rows: tuple[ShownRow, ...] = ()
    roles: frozenset[Role] = frozenset()
    """Of the sheets that were read."""
    assumed: tuple[Fault, ...] = ()
    """The defaults that shape the plan, for want of a column."""
    listed: Mapping[Table, frozenset[str]] = field(default_factory=dict)
    """The ids of the stations, depots and trucks that the files list, where they are read into a depot."""
    facts: tuple[FactLine, ...] = ()
    """The rows of sheets that hold Actuals, for `with_facts`."""

    def loaded(self) -> Loaded:
        if self.problem is None or self.faults or self.unmatched:
            raise InputError((*self.faults, *(entry.fault for entry in self.unmatched)))
        return Loaded(self.problem, self.plan, (*self.summary, *self.notes, *self.assumed))


def read_draft(
    book: Book,
    mapping: BookMapping,
    base: Tables | None = None,
    *,
    add: bool = False,
    examples: bool = True,
    earlier: BookMapping = (),
    is_last: bool = True,
) -> Draft:
    """With `base`, the book's rows update those of `base`. Its orders replace them, or with `add` join them.

    `earlier` is the mapping under which `base` was read, if that was part of the same import. Only the
    last part remarks on what the day lacks.

    The template's example rows are left out. With `examples`, they stay where a sheet has no other.
    Raises `LayoutError` for what a mapping must settle, and `InputError` for what the tables cannot show.
    """
    stamp = heads.read_stamp(book)
    is_saved_day = bool(heads.written_sheets(stamp))
    findings = Findings(mapping, is_saved_day, notes=list(book.notes))
    roles = frozenset(entry.role for entry in mapping if entry.role)
    usable = check_mapping(book, mapping, findings, base)
    start = base.without_orders() if base and Role.ORDERS in roles and not add else base
    tables, entries, first_rows, facts, totals = build_tables(book, usable, findings, start, earlier)
    if not base:
        distances = with_map_cells(stamp, "distances", tables.distances)
        tables = replace(tables, distances=distances, times=with_map_cells(stamp, "times", tables.times))
    if not base and stamp is None:
        tables = without_examples(tables, entries, findings, keep_alone=examples)
        kept = {row.text("id") for row in entries[Table.STATIONS]}
        first_rows = tuple(row for row in first_rows if row.role is not Role.STATIONS or row.station in kept)
    problem, faults = _validated(tables, entries, findings)
    if problem and not findings.questions and (not base or roles - {*DAILY_ROLES}):
        check_scales(problem, mapping, findings)
    if findings.questions:
        # With a sheet unread, what the others lack says nothing.
        whole = len(usable) == sum(bool(entry.role) for entry in mapping) and not missing_sheets(mapping)
        explained = {(question.sheet, question.cell) for question in findings.questions}
        # An order's size says nothing while a unit is in doubt.
        sound = (fault for fault in faults if whole and "parts" not in dict(fault.text.values))
        others = (fault for fault in sound if (fault.sheet, fault.cell) not in explained)
        raise LayoutError((*findings.questions, *findings.faults, *others))
    if findings.faults:
        raise InputError((*findings.faults, *faults, *(entry.fault for entry in findings.unmatched.values())))
    if problem and not base:
        findings.notes += cautions(problem, entries)
    if problem and is_last and roles != {Role.ACTUALS}:
        findings.notes += tank_notes(problem, entries)
    if problem and is_last and not (problem.orders or problem.tanks or findings.unmatched or facts):
        findings.note(CellRef(""), message("There are no orders."))
    is_new = (earlier or not base) and stamp is None
    plan = None if base else read_plan(book, tables, problem, stamp, findings)
    _note_unread_sheets(book, mapping, stamp, findings)
    return Draft(
        tables=tables,
        problem=problem,
        plan=plan,
        summary=(
            *(fact_summary(tables, facts) if facts else summary(tables)),
            *totals,
            *_sources(book, mapping),
        ),
        notes=tuple(findings.report()),
        faults=(*faults, *findings.faults),
        unmatched=tuple(findings.unmatched.values()),
        ours=not (base or findings.left_out or findings.faults) and _is_as_written(book, mapping, stamp),
        first_rows=first_rows,
        roles=roles,
        facts=facts,
        listed={t: _listed(entries[t], mapping, t) for t in _REGISTERS if base and Role(t) in roles},
        assumed=tuple(assumptions(problem, (*earlier, *mapping))) if problem and is_new else (),
    )


def _validated(
    tables: Tables, entries: SourcedTables, findings: Findings
) -> tuple[Problem | None, list[Fault]]:
    try:
        return problem_from(tables), []
    except TableError as error:
        faults = []
        for fault, in_tables in zip(error.cells, error.faults, strict=True):
            row = SourcedRow(CellRef("")) if fault.row is None else entries[fault.table][fault.row]
            place, cell = row.place_of(fault.key), row.cells.get(fault.key or "")
            faults.append(findings.about_cell(place, cell, fault.text) if place.sheet else in_tables)
        return None, list(dict.fromkeys(faults))


def _listed(rows: Iterable[SourcedRow], mapping: BookMapping, table: Table) -> frozenset[str]:
    sheets = {entry.sheet for entry in mapping if entry.role is Role(table)}
    return frozenset(row.text("id") for row in rows if row.sheets & sheets)


def _sources(book: Book, mapping: BookMapping) -> list[Fault]:
    """Which sheet was read as what, where its name does not say."""
    pairs = [
        message("{sheet} as {role}", sheet=entry.sheet, role=entry.role.word.label)
        for entry in mapping
        if entry.role and len(book.sheets) > 1 and not is_own_word(entry.sheet, entry.role)
    ]
    return [Fault(message("Sheets read: {sheets}.", sheets=joined(pairs)))] if pairs else []


def _note_unread_sheets(
    book: Book, mapping: BookMapping, stamp: heads.Stamp | None, findings: Findings
) -> None:
    known = {heads.STAMP, *heads.written_sheets(stamp), *(entry.sheet for entry in mapping if entry.role)}
    words = (heads.GUIDE, *(heads.HEADINGS if has_plan(book) else ()))
    for sheet in book.sheets:
        if sheet.name not in known and not any(word.matches(sheet.name) for word in words) and sheet.head:
            text = message("Sheets that were not read: {sheets}.", sheets=Each(sheet.name))
            findings.pass_over(CellRef(""), text)


def _is_as_written(book: Book, mapping: BookMapping, stamp: heads.Stamp | None) -> bool:
    """Whether all that the planner may have added to our workbook is data that we would write again."""
    written = heads.written_sheets(stamp)
    if not written or book.has_extras or not book.name.lower().endswith(".xlsx"):
        return False
    inputs = {entry.sheet: entry for entry in mapping if entry.role}
    for sheet in (sheet for sheet in book.sheets if sheet.name != heads.STAMP):
        if entry := inputs.get(sheet.name):
            added = entry.header_row > 1 or any(c.heading and not c.field for c in entry.columns)
        elif any(word.matches(sheet.name) for word in (heads.SCHEDULE, heads.TRIPS, heads.UNSERVED)):
            added = False
        else:
            added = sheet.filled_cells > written.get(sheet.name, 0)
        is_table = sheet.name in inputs or heads.is_output_sheet(sheet)
        if added or sheet.name not in written or sheet.has_formulas or (is_table and sheet.has_drawing):
            return False
    return True
