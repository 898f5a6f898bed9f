"""Makes one book of several files."""

import os
from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path

from core.excel.detection.titles import IN_FILE, file_of
from core.excel.readers.grid import Book, Sheet, Watch
from core.excel.readers.open_file import open_book
from core.excel.storage.plan_headings import read_stamp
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
    """Each sheet is named with its file, but for those of the main workbook, which may hold a plan."""
    if len(books) == 1:
        return books[0]
    sheets: list[Sheet] = []
    notes: list[Fault] = []
    files: list[str] = []
    main = next((book for book in books if first_is_main and len(book.sheets) > 1), None)
    main = next((book for book in books if first_is_main and read_stamp(book)), main)
    for book in books:
        file = book.name if book.name not in files else f"{len(files) + 1} {book.name}"
        files.append(file)
        for sheet in book.sheets:
            name = file if sheet.name == book.name else f"{file}{IN_FILE}{sheet.name}"
            # Faults that the file's reader raises name the sheet that it made, so that one is renamed.
            sheet.name = sheet.name if book is main or file_of(sheet.name) == file else name
            sheets.append(sheet)
        notes += (replace(note, sheet=note.sheet or file) for note in book.notes)
    return Book(", ".join(files), sheets, notes, has_extras=True)
