"""Opening a workbook, and importing a morning's orders, tank readings and sales."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QCoreApplication
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QFileDialog, QWidget

from core.excel import Draft, Table, Tables, joining
from core.excel.detection import Role, guess, has_orders
from core.excel.joining import SUFFIXES, joined_book, open_books
from core.excel.readers.csv_text import read_text
from core.excel.readers.grid import Book, Watch
from core.model import CancelledError, InputError
from vrpus_gui.dialogs.notes import ask
from vrpus_gui.importing import memory
from vrpus_gui.importing.report import Decision, ReportDialog
from vrpus_gui.importing.session import ImportSession
from vrpus_gui.importing.waiting import wait_for
from vrpus_gui.services.i18n import listed
from vrpus_gui.services.user_data import documents_folder, settings

_ORDERS_FOLDER = "importing/orders_folder"


class Imported(NamedTuple):
    draft: Draft
    added: bool
    """Whether the day's earlier orders were kept."""

    @property
    def tables(self) -> Tables:
        return self.draft.tables

    @property
    def has_orders(self) -> bool:
        return Role.ORDERS in self.draft.roles


def open_filter() -> str:
    text = QCoreApplication.translate("Importing", "Workbooks and text ({patterns});;All files (*)")
    return text.format(patterns=" ".join(f"*{suffix}" for suffix in SUFFIXES))


def open_workbook(
    parent: QWidget | None,
    path: Path,
    more: Sequence[Path] = (),
    *,
    choose_columns: bool = False,
    report: bool = True,
) -> Draft | None:
    """A whole day, from one file or several. None if it was cancelled, or failed and the planner was told."""
    memory.note_file(path)
    paths = [path, *more]
    name = _name_of(paths)
    try:
        session = ImportSession(parent, name, lambda watch: joined_book(open_books(paths, watch)), None)
        while True:
            draft = session.draft(choose_columns=choose_columns)
            decision = ReportDialog(parent).confirm_day(name, draft, only_if_needed=draft.ours or not report)
            if not (choose_columns := decision is Decision.COLUMNS):
                session.remember()
                return draft
    except CancelledError:
        return None
    except InputError as error:
        ReportDialog(parent).show_faults(name, error.faults)
        return None


def is_daily(parent: QWidget | None, paths: Sequence[Path], tables: Tables | None) -> bool:
    """Whether the files are only orders, tank readings or sales, which `import_files` takes into `tables`."""
    if tables is None or not tables.rows[Table.STATIONS]:
        return False
    text = QCoreApplication.translate("Importing", "Reading {name}…").format(name=_name_of(paths))
    with suppress(InputError, CancelledError):
        return wait_for(
            parent,
            text,
            lambda job: all(map(joining.is_daily, open_books(paths, Watch(job.report, job.stop)))),
        )
    return False


def import_files(
    parent: QWidget | None, tables: Tables, paths: Sequence[Path] = (), *, depot: str = ""
) -> Imported | None:
    """`tables` with a morning's files read into it. Without `paths`, the planner chooses them or pastes.

    Answers are remembered for the `depot` of this name. None if it was cancelled or failed.
    """
    with suppress(CancelledError):
        if not paths and (pasted := _pasted_orders(parent, tables)):
            return _import(parent, tables, pasted.name, lambda _: pasted, depot)
        files = paths or _pick_files(parent)
        return _import(
            parent,
            tables,
            _name_of(files),
            lambda watch: joined_book(open_books(files, watch), first_is_main=False),
            depot,
        )
    return None


def _import(
    parent: QWidget | None, tables: Tables, name: str, read: Callable[[Watch], Book], depot: str
) -> Imported | None:
    try:
        session, decision = ImportSession(parent, name, read, tables, depot), None
        while decision in (None, Decision.COLUMNS):
            draft = session.draft(choose_columns=decision is Decision.COLUMNS)
            decision = ReportDialog(parent).confirm_import(name, draft, tables)
        if decision is Decision.ADD:
            draft = session.draft(add=True)
    except InputError as error:
        ReportDialog(parent).show_faults(name, error.faults)
        return None
    session.remember()
    return Imported(draft, added=decision is Decision.ADD or Role.ORDERS not in draft.roles)


def _name_of(paths: Sequence[Path]) -> str:
    return listed([path.name for path in paths[:3]] + ["…"] * (len(paths) > 3))


def _pasted_orders(parent: QWidget | None, tables: Tables) -> Book | None:
    """Offered only when the clipboard looks like orders or tank readings."""
    book = read_text(QCoreApplication.translate("Importing", "Clipboard"), QGuiApplication.clipboard().text())
    try:
        if not any(has_orders(entry) or entry.role is Role.TANKS for entry in guess(book, (), tables)):
            return None
    except InputError:
        return None
    answer = ask(
        parent,
        QCoreApplication.translate("Importing", "The clipboard holds a table. Import that, or a file?"),
        QCoreApplication.translate("Importing", "From the cli&pboard"),
        QCoreApplication.translate("Importing", "From a &file…"),
    )
    return book if answer == 0 else None


def _pick_files(parent: QWidget | None) -> list[Path]:
    title = QCoreApplication.translate("Importing", "Import orders, tank readings or sales")
    names, _ = QFileDialog.getOpenFileNames(
        parent, title, str(settings().value(_ORDERS_FOLDER, "") or documents_folder()), open_filter()
    )
    if not names:
        raise CancelledError
    settings().setValue(_ORDERS_FOLDER, str(Path(names[0]).parent))
    return [Path(name) for name in names]
