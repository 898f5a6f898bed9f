"""Makes one book of several files, and tells a depot's lasting data from a morning's."""

import os
from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path

from core.excel.detection import DAILY_ROLES, BookMapping, Role, SheetMapping, guess, has_orders
from core.excel.detection.import_fields import POSITION_FIELDS
from core.excel.detection.sheet_names import IN_FILE, file_of, role_by_name
from core.excel.readers.grid import Book, Sheet, Watch
from core.excel.readers.open_file import open_book
from core.model import Fault, InputError, message

SUFFIXES = (".xlsx", ".xlsm", ".xls", ".xlsb", ".ods", ".csv", ".tsv", ".txt")
_MOST_FILES = 500


def open_books(paths: Iterable[str | os.PathLike[str]], watch: Watch | None = None) -> list[Book]:
    """A folder stands for the workbooks and text files in it. A file that is named twice is read once."""
    files: dict[str, Path] = {}
    for path in map(Path, paths):
        for file in _files_in(path) if os.path.isdir(path) else [path]:
            files.setdefault(os.path.normcase(os.path.abspath(file)), file)
    if len(files) > _MOST_FILES:
        raise InputError(message("There are more than {most} files, which is too many.", most=_MOST_FILES))
    return [open_book(file, watch) for file in files.values()]


def _files_in(folder: Path) -> list[Path]:
    # Excel keeps a file "~$name" beside each workbook that is open.
    files = [f for f in sorted(folder.glob("*")) if f.suffix.lower() in SUFFIXES and f.name[0] not in "~."]
    if not files:
        raise InputError(message("The folder {name} holds no workbook and no CSV file.", name=str(folder)))
    return files


def joined_book(books: Sequence[Book], *, first_is_main: bool = True) -> Book:
    """Each sheet is named with its file, but for those of a main workbook, which may hold a plan."""
    if len(books) == 1:
        return books[0]
    sheets: list[Sheet] = []
    notes: list[Fault] = []
    files: list[str] = []
    for book in books:
        file = book.name if book.name not in files else f"{len(files) + 1} {book.name}"
        is_main = first_is_main and not files and len(book.sheets) > 1
        files.append(file)
        for sheet in book.sheets:
            name = file if sheet.name == book.name else f"{file}{IN_FILE}{sheet.name}"
            # Faults that the file's reader raises name the sheet that it made, so that one is renamed.
            sheet.name = sheet.name if is_main or file_of(sheet.name) == file else name
            sheets.append(sheet)
        notes += (replace(note, sheet=note.sheet or file) for note in book.notes)
    return Book(", ".join(files), sheets, notes, has_extras=True)


def missing_sheets(mapping: BookMapping) -> list[Role]:
    """What a day needs, and no sheet is said to hold."""
    roles = {entry.role for entry in mapping}
    if any(field.startswith("capacity") for e in mapping if e.role is Role.TRUCKS for field in e.fields):
        roles.add(Role.COMPARTMENTS)
    if any(entry.depot_rows for entry in mapping):
        roles.add(Role.DEPOTS)
    return [
        role for role in (Role.STATIONS, Role.DEPOTS, Role.TRUCKS, Role.COMPARTMENTS) if role not in roles
    ]


def is_daily(book: Book) -> bool:
    """Whether the file holds nothing but what comes new each day, as far as can be told without the depot."""
    read = [(sheet, entry) for sheet, entry in zip(book.sheets, guess(book), strict=True) if entry.role]
    if not read:
        return sum(bool(sheet.head) for sheet in book.sheets) < len(missing_sheets(()))
    return all(entry.role in DAILY_ROLES or _is_list_of_orders(sheet, entry) for sheet, entry in read)


def _is_list_of_orders(sheet: Sheet, entry: SheetMapping) -> bool:
    """Where no sheet lists the stations, orders are taken for such a list."""
    fields = entry.fields.keys()
    is_placed = bool(fields & POSITION_FIELDS)
    if entry.role is not Role.STATIONS or (is_placed and role_by_name(sheet) is Role.STATIONS):
        return False
    return has_orders(entry) or "product" in fields or fields <= {"id", "name"}
