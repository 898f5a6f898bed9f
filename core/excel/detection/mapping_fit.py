"""Fits a saved mapping to today's file, whose sheets and columns may have moved."""

from dataclasses import replace

from core.excel.detection.evidence import known_products
from core.excel.detection.header_row import header_lines, map_columns, map_sheet
from core.excel.detection.heading_matching import headings_of, quantity_unit_in, stated_unit
from core.excel.detection.import_fields import Role, field_named
from core.excel.detection.mapping import BookMapping, ColumnMapping, SheetMapping
from core.excel.detection.sheet_names import is_same_name
from core.excel.readers.grid import Book, Sheet
from core.model import Fault, InputError, message
from core.tables.name_matching import Names, fold
from core.tables.schema import Measure


def fit_mapping(book: Book, saved: BookMapping, products: Names | None = None) -> BookMapping:
    """The saved entries on the book's own sheets and columns. Raises `InputError` for any that fits none."""
    fitted, unfitted = fit_entries(book, saved, products)
    if unfitted:
        raise InputError(map(misfit, unfitted))
    return fitted


def misfit(entry: SheetMapping) -> Fault:
    headings = ", ".join(column.heading for column in _wanted(entry))
    text = message(
        "The mapping expects one sheet of this name, with the headings: {headings}", headings=headings
    )
    return Fault(text, entry.sheet)


def fit_entries(
    book: Book, saved: BookMapping, products: Names | None = None
) -> tuple[BookMapping, BookMapping]:
    """The entries that fit a sheet, fitted, and the others as they were."""
    fitted: dict[str, SheetMapping] = {}
    unfitted = []
    unnamed = [s for s in book.sheets if not any(is_same_name(s.name, entry.sheet) for entry in saved)]
    for entry in sorted(saved, key=lambda entry: entry.role is not Role.PRODUCTS):
        named = [sheet for sheet in book.sheets if is_same_name(sheet.name, entry.sheet)]
        if entry.role is None:
            fitted |= {sheet.name: replace(entry, sheet=sheet.name) for sheet in named}
            continue
        # A sheet that is named after its day is found by its headings, or by being the only one.
        others = unnamed if _wanted(entry) or len(book.sheets) == 1 else []
        known = products or known_products(book, fitted.values())
        found = [fit for sheet in named or others if (fit := fit_sheet(sheet, entry, known))]
        if len(found) == 1:
            fitted[found[0].sheet] = found[0]
        else:
            unfitted.append(entry)
    return tuple(fitted.values()), tuple(unfitted)


def _wanted(entry: SheetMapping) -> list[ColumnMapping]:
    """The columns that a sheet must have for the entry to fit."""
    return [
        c for c in entry.columns if c.field or c.only or c.leave_out or c.accept or c.chosen_unit or c.words
    ]


def fit_sheet(sheet: Sheet, saved: SheetMapping, products: Names) -> SheetMapping | None:
    """What the entry says, and a guess for the rest."""
    role = saved.role
    is_list = saved.fields or saved.fixed_header
    if role is None or (role.between_places and not (is_list or _is_list(sheet, saved, products))):
        return replace(saved, sheet=sheet.name, columns=())
    if not (_wanted(saved) or saved.fixed_header):
        return _with_said(map_sheet(sheet, role, products), saved)
    wanted = {fold(column.heading) for column in _wanted(saved)} - {""}
    for row in [line.number for line in sheet.head] if wanted else [saved.header_row]:
        headings = headings_of(header_lines(sheet, row, saved.header_rows))
        if wanted <= {fold(" ".join(parts)) for parts in headings.values()}:
            return _with_said(map_columns(sheet, role, row, saved.header_rows, products), saved)
    return None


def _is_list(sheet: Sheet, saved: SheetMapping, products: Names) -> bool:
    return saved.role is not None and not saved.unit and bool(map_sheet(sheet, saved.role, products).columns)


def remapped(sheet: Sheet, mapping: SheetMapping, role: Role, products: Names) -> SheetMapping:
    """The sheet in another role, with what the planner said of its columns as far as it still applies."""
    said = (c for c in mapping.columns if not c.field or field_named(role, c.field))
    constants = {key: cell for key, cell in mapping.constants.items() if field_named(role, key)}
    entry = replace(mapping, role=role, columns=tuple(said), constants=constants)
    return _with_said(map_columns(sheet, role, mapping.header_row, mapping.header_rows, products), entry)


def _with_said(guess: SheetMapping, saved: SheetMapping) -> SheetMapping:
    waiting = list(saved.columns)
    taken = {column.field for column in saved.columns if column.chosen and column.field}
    columns = tuple(
        _fit_column(column, waiting, taken, guess.role or Role.STATIONS) for column in guess.columns
    )
    return replace(
        saved, sheet=guess.sheet, header_row=guess.header_row, header_rows=guess.header_rows, columns=columns
    )


def _fit_column(
    column: ColumnMapping, waiting: list[ColumnMapping], taken: set[str], role: Role
) -> ColumnMapping:
    """A column that the entry does not know, such as another product's, keeps its guess."""
    guessed = replace(column, field="") if column.field in taken else column
    if (old := _pop_same(column, waiting)) is None:
        return guessed
    named = with_field(column, role, old.field) if old.chosen else guessed
    said = ("chosen_unit", "only", "leave_out", "accept", "words", "typical")
    return replace(named, **{key: getattr(old, key) for key in said})


def _pop_same(column: ColumnMapping, waiting: list[ColumnMapping]) -> ColumnMapping | None:
    same = [position for position, old in enumerate(waiting) if old.is_same(column)]
    return waiting.pop(same[0]) if same else None


def with_field(column: ColumnMapping, role: Role, field: str, unit: str = "") -> ColumnMapping:
    """The column as the planner names it. A unit in its heading still counts."""
    named = replace(column, field=field, chosen_unit=unit, chosen=True)
    if field == column.field:
        return named
    measure = target.measure if (target := field_named(role, field)) else None
    stated = quantity_unit_in(column.heading) if measure is Measure.QUANTITY else ""
    return replace(named, stated_unit=stated or stated_unit(measure, column.heading))
