"""Fits a saved mapping to today's file, whose sheets and columns may have moved."""

from dataclasses import replace

from core.excel.detection.header_row import find_header, header_lines, with_header
from core.excel.detection.heading_matching import headings_of
from core.excel.detection.import_fields import Role
from core.excel.detection.known import known_products
from core.excel.detection.mapping import BookMapping, ColumnMapping, SheetMapping, merged
from core.excel.detection.titles import is_same_name
from core.excel.readers.grid import Book, Sheet
from core.model import Fault, InputError, message
from core.tables.name_matching import Names, fold


def fit_mapping(book: Book, saved: BookMapping, products: Names | None = None) -> BookMapping:
    """The saved entries on the book's own sheets and columns. Raises `InputError` for any that fits none."""
    fitted: list[SheetMapping] = []
    faults = []
    unnamed = [s for s in book.sheets if not any(is_same_name(s.name, entry.sheet) for entry in saved)]
    for entry in sorted(saved, key=lambda entry: entry.role is not Role.PRODUCTS):
        alike = [sheet for sheet in book.sheets if is_same_name(sheet.name, entry.sheet)]
        named = [sheet for sheet in alike if sheet.name == entry.sheet]
        if entry.role is None:
            fitted += (replace(entry, sheet=sheet.name) for sheet in named or alike)
            continue
        # A sheet that is named after its day is found by its headings, or by being the only one.
        others = unnamed if _wanted(entry) or len(book.sheets) == 1 else []
        known = products or known_products(book, fitted)
        tried = ([f for s in some if (f := fit_sheet(s, entry, known))] for some in (named, alike or others))
        if len(found := next(filter(None, tried), [])) == 1:
            # One station's report has the layout of the next station's, but not its name.
            constants = {
                key: cell for key, cell in entry.constants.items() if alike or key not in ("id", "name")
            }
            fitted.append(replace(found[0], constants=constants))
        else:
            text = message(
                "The mapping expects one sheet of this name, with the headings: {headings}",
                headings=", ".join(column.heading for column in _wanted(entry)),
            )
            faults.append(Fault(text, entry.sheet))
    if faults:
        raise InputError(faults)
    return merged(tuple(fitted))


def _wanted(entry: SheetMapping) -> list[ColumnMapping]:
    """The columns that a sheet must have for the entry to fit."""
    return [
        c for c in entry.columns if c.field or c.only or c.leave_out or c.accept or c.chosen_unit or c.words
    ]


def fit_sheet(sheet: Sheet, saved: SheetMapping, products: Names) -> SheetMapping | None:
    """The sheet's columns with what the entry says of them, or None if it lacks one that the entry needs."""
    if (role := saved.role) is None or (role.between_places and saved.unit):
        return replace(saved, sheet=sheet.name, columns=())
    sheet = saved.view(sheet)
    if not (_wanted(saved) or saved.fixed_header):
        return _with_said(find_header(sheet, role, products), saved)
    wanted = {fold(column.heading) for column in _wanted(saved)} - {""}
    for row in [line.number for line in sheet.head] if wanted else [saved.header_row]:
        headings = headings_of(header_lines(sheet, row, saved.header_rows))
        if wanted <= {fold(" ".join(parts)) for parts in headings.values()}:
            return _with_said(with_header(sheet, role, row, saved.header_rows), saved)
    return None


def _with_said(bare: SheetMapping, saved: SheetMapping) -> SheetMapping:
    waiting, columns = list(saved.columns), []
    for column in bare.columns:
        if said := next((old for old in waiting if old.is_same(column)), None):
            waiting.remove(said)
        columns.append(replace(said or column, index=column.index, heading=column.heading))
    row, rows = bare.header_row, bare.header_rows
    return replace(saved, sheet=bare.sheet, header_row=row, header_rows=rows, columns=tuple(columns))
