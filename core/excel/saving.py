"""Saves a workbook without ever losing what was there."""

import errno
import os
from pathlib import Path

from core.excel.detection import guess
from core.excel.readers.grid import Book
from core.excel.readers.open_file import open_book, read_book
from core.excel.reading import read_draft
from core.excel.storage.plan_headings import read_stamp
from core.files import (
    SaveFailedError,
    check_writable,
    why_not_saved,
    write_atomically,
    write_elsewhere,
)
from core.folders import real_path
from core.language import Language
from core.model import InputError, Plan, Problem, message

_harmless: dict[Path, tuple[int, int]] = {}
"""Files that this process wrote, by size and time. Reading one again would only slow each save."""


class NewNameError(InputError):
    """Saving here would lose something of the planner's."""


def save(
    path: str | os.PathLike[str], problem: Problem, plan: Plan | None = None, *, language: Language = "en"
) -> None:
    """Writes the problem, and the plan if there is one, as one .xlsx workbook.

    The file is replaced whole or not at all, and only if VRPUS wrote it and nothing was added to it since.
    Raises `InputError` otherwise. A plan that breaks rules is saved, and marked so.
    """
    from core.excel.exporting.workbook import workbook_of

    check_target(path)
    write_atomically(path, workbook_of(problem, plan, language))
    _harmless[real_path(path)] = file_state(path)


def save_elsewhere(
    path: str | os.PathLike[str], problem: Problem, plan: Plan | None = None, *, language: Language = "en"
) -> Path:
    """After `save` has failed: saves under a free name like that of `path`, and returns the name."""
    from core.excel.exporting.workbook import workbook_of

    return write_elsewhere(path, workbook_of(problem, plan, language))


def file_state(path: str | os.PathLike[str]) -> tuple[int, int]:
    try:
        status = os.stat(path)
    except OSError:
        return 0, 0
    return status.st_size, status.st_mtime_ns


def check_target(path: str | os.PathLike[str]) -> None:
    """Raises what `save` would for this name, so that nobody waits for a plan that cannot be saved."""
    target = Path(path)
    taken = holds_something(target)
    check_writable(target)
    if not taken or _harmless.get(real_path(target)) == file_state(target):
        return
    book = _existing(target)
    if book is None or read_stamp(book) is None:
        text = message(
            "{name} was not written by VRPUS, so it is not overwritten. Save under a new name.",
            name=target.name,
        )
        raise NewNameError(text)
    try:
        unchanged = read_draft(book, guess(book)).ours
    except InputError:
        unchanged = False
    if not unchanged:
        raise NewNameError(
            message(
                "Sheets, columns or notes were added to {name}, and saving over it would lose them. "
                "Save under a new name.",
                name=target.name,
            )
        )
    _harmless[real_path(target)] = file_state(target)


def save_template(path: str | os.PathLike[str], *, language: Language = "en") -> None:
    """Replaces nothing but a template that was never filled in."""
    from core.excel.exporting.template import template

    target = Path(path)
    if holds_something(target):
        book = _existing(target)
        blank = (read_book("", template(other)) for other in ("en", "zh"))
        if book is None or all(_cells(book) != _cells(other) for other in blank):
            raise NewNameError(message("{name} exists already. Choose a new name.", name=target.name))
    write_atomically(target, template(language))


def _cells(book: Book) -> list[object]:
    return [(sheet.name, sheet.head) for sheet in book.sheets]


def holds_something(target: Path) -> bool:
    if target.suffix.lower() != ".xlsx" or os.path.isdir(target):
        raise NewNameError(message("{name} is not a name for a workbook. End it in .xlsx.", name=target.name))
    if not os.path.isdir(target.parent):
        raise SaveFailedError(why_not_saved(target, FileNotFoundError(errno.ENOENT)))
    return file_state(target)[0] > 0


def _existing(target: Path) -> Book | None:
    try:
        return open_book(target)
    except InputError as error:
        if isinstance(error.__cause__, PermissionError):
            raise SaveFailedError(why_not_saved(target, error.__cause__)) from error
        return None
