"""Opening a workbook, and importing today's orders."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import TypeVar

from PySide6.QtCore import QCoreApplication, QObject
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QDialog, QFileDialog, QWidget

from core.excel import Draft, Table, Tables
from core.excel.detection.header_row import has_orders
from core.excel.detection.mapping import BookMapping
from core.excel.detection.sheet_roles import guess, known_products
from core.excel.importing.diagnostics import LayoutError
from core.excel.readers.csv_text import read_text
from core.excel.readers.grid import Book, Watch
from core.excel.readers.open_file import open_book
from core.excel.reading import holds_only_orders, missing_sheets, read_draft
from core.excel.storage.plan_headings import read_stamp
from core.model import CancelledError, Fault, InputError, message
from vrpus_gui.dialogs.notes import ask
from vrpus_gui.importing import memory
from vrpus_gui.importing.mapping_dialog import MappingDialog
from vrpus_gui.importing.report import ReportDialog
from vrpus_gui.importing.unmatched import MOST_UNMATCHED, UnmatchedDialog
from vrpus_gui.importing.waiting import wait_for
from vrpus_gui.services.task import Job
from vrpus_gui.services.user_data import settings

SUFFIXES = (".xlsx", ".xlsm", ".xls", ".xlsb", ".ods", ".csv", ".tsv", ".txt")
_ORDERS_FOLDER = "importing/orders_folder"
_Result = TypeVar("_Result")


def open_filter() -> str:
    text = QCoreApplication.translate("Importing", "Workbooks and text ({patterns});;All files (*)")
    return text.format(patterns=" ".join(f"*{suffix}" for suffix in SUFFIXES))


def open_workbook(
    parent: QWidget | None, path: Path, *, choose_columns: bool = False, report: bool = True
) -> Draft | None:
    """None if it was cancelled or failed, which the planner has then been told."""
    memory.note_file(path)
    return _Import(parent, path.name, lambda watch: open_book(path, watch)).run(None, choose_columns, report)


def import_orders(parent: QWidget | None, tables: Tables, path: Path | None = None) -> Tables | None:
    """`tables` with today's orders in place of its own."""
    with suppress(CancelledError):
        if path is None and (pasted := _pasted_orders(parent, tables)):
            draft = _Import(parent, pasted.name, lambda _: pasted).run(tables)
        else:
            file = path or _pick_orders(parent)
            draft = _Import(parent, file.name, lambda watch: open_book(file, watch)).run(tables)
        return draft.tables if draft else None
    return None


def _pasted_orders(parent: QWidget | None, tables: Tables) -> Book | None:
    """Offered only when the clipboard looks like orders."""
    book = read_text(QCoreApplication.translate("Importing", "Clipboard"), QGuiApplication.clipboard().text())
    try:
        if not any(map(has_orders, guess(book, (), tables))):
            return None
    except InputError:
        return None
    answer = ask(
        parent,
        QCoreApplication.translate("Importing", "The clipboard holds orders. Import those, or a file?"),
        QCoreApplication.translate("Importing", "From the cli&pboard"),
        QCoreApplication.translate("Importing", "From a &file…"),
    )
    return book if answer == 0 else None


def _pick_orders(parent: QWidget | None) -> Path:
    title = QCoreApplication.translate("Importing", "Import today's orders")
    name, _ = QFileDialog.getOpenFileName(
        parent, title, str(settings().value(_ORDERS_FOLDER, "")), open_filter()
    )
    if not name:
        raise CancelledError
    settings().setValue(_ORDERS_FOLDER, str(Path(name).parent))
    return Path(name)


class _Import(QObject):
    def __init__(self, parent: QWidget | None, name: str, read: Callable[[Watch], Book]) -> None:
        super().__init__()
        self._window, self._name, self._read, self._watch = parent, name, read, Watch()
        self._base: Tables | None = None
        self._remembered = False

    def run(self, base: Tables | None, choose_columns: bool = False, report: bool = True) -> Draft | None:
        self._base = base
        dialog = ReportDialog(self._window)
        try:
            draft = self._draft(choose_columns)
            dialog.show_draft(self._name, draft, only_if_needed=draft.ours or not report)
            return draft
        except CancelledError:
            return None
        except InputError as error:
            dialog.show_faults(self._name, error.faults)
            return None
        finally:
            dialog.deleteLater()

    def _wait(self, work: Callable[[], _Result]) -> _Result:
        def watched(job: Job) -> _Result:
            self._watch.follow(job.report, job.stop)
            return work()

        return wait_for(self._window, self.tr("Reading {name}…").format(name=self._name), watched)

    def _draft(self, choose_columns: bool) -> Draft:
        book = self._wait(self._open)
        mapping, unsure = self._wait(lambda: self._guess(book))
        if (
            not choose_columns
            and self._base is None
            and holds_only_orders(mapping)
            and self._use_remembered_depot()
        ):
            mapping, unsure = self._wait(lambda: self._guess(book))
        choosing = (
            choose_columns
            or unsure
            or (self._base is None and not self._remembered and bool(missing_sheets(mapping)))
        )
        questions: tuple[Fault, ...] = ()
        while True:
            if choosing:
                mapping = self._choose(book, mapping, questions)
            try:
                draft = self._matched(book, mapping)
                break
            except LayoutError as error:
                choosing, questions = True, error.faults
        if choosing:
            memory.remember_mapping(self._purpose, mapping)
        elif self._remembered:
            note = Fault(message("The column choices that you made for such a file were used again."))
            draft = replace(draft, notes=(note, *draft.notes))
        return draft

    @property
    def _purpose(self) -> str:
        return "orders" if self._base else "day"

    def _open(self) -> Book:
        book = self._read(self._watch)
        # The tops of the sheets are read here, so that no dialog has to read on the window's thread.
        if not [sheet for sheet in book.sheets if sheet.head]:
            raise InputError(message("{name} is empty.", name=book.name))
        return book

    def _guess(self, book: Book) -> tuple[BookMapping, bool]:
        """Also whether the planner must look at it: of several days' sheets, yesterday's choice
        is the wrong one.
        """
        guessed = guess(book, (), self._base)
        products = known_products(book, (), self._base) if self._base else None
        saved = () if read_stamp(book) else memory.remembered_mapping(self._purpose, book, products)
        self._remembered = bool(saved)
        return guess(book, saved, self._base) if saved else guessed, sum(map(has_orders, guessed)) > 1

    def _use_remembered_depot(self) -> bool:
        if (depot := memory.remembered_depot()) is None:
            return False
        answer = ask(
            self._window,
            self.tr(
                "{name} holds orders, but no depots or trucks. Add the orders "
                "to the depot that you used last?"
            ).format(name=self._name),
            self.tr("&Use the remembered depot"),
            self.tr("&Start from this file alone"),
        )
        self._base = depot if answer == 0 else None
        return answer == 0

    def _choose(self, book: Book, mapping: BookMapping, questions: tuple[Fault, ...]) -> BookMapping:
        dialog = MappingDialog(self._window, book, mapping, self._base, questions)
        _accepted(dialog)
        return dialog.mapping

    def _matched(self, book: Book, mapping: BookMapping) -> Draft:
        answers: dict[tuple[Table, str], str | None] = {}
        while True:
            draft = self._wait(lambda: read_draft(book, mapping, answers, self._base))
            if not draft.unmatched:
                return draft
            if len(draft.unmatched) > MOST_UNMATCHED:
                raise InputError(entry.fault for entry in draft.unmatched)
            dialog = UnmatchedDialog(self._window, draft.unmatched, draft.tables)
            _accepted(dialog)
            answers.update(dialog.answers)


def _accepted(dialog: QDialog) -> None:
    accepted = dialog.exec()
    dialog.deleteLater()
    if not accepted:
        raise CancelledError
