"""The ways in: opening a whole day, and importing files or the clipboard into one."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import TypeVar

from PySide6.QtCore import QCoreApplication, Qt, QTimer
from PySide6.QtGui import QDropEvent, QGuiApplication
from PySide6.QtWidgets import QFileDialog, QMessageBox, QWidget

from core.depot import Holding, holding
from core.excel.detection import BookMapping
from core.excel.importing.actuals_reader import with_facts
from core.excel.joining import SUFFIXES, joined_book, open_books
from core.excel.loading import as_facts
from core.excel.memory import AnswerMemory
from core.excel.readers.csv_text import read_text
from core.excel.readers.grid import Book, Watch
from core.excel.review import Review
from core.model import CancelledError, InputError, Plan, Problem, message
from core.tables import Tables
from vrpus_gui.dialogs.fields import run
from vrpus_gui.dialogs.notes import ask, message_box
from vrpus_gui.importing import memory
from vrpus_gui.importing.confirming import ConfirmDialog, Imported
from vrpus_gui.importing.remembered_dialog import answers_folder
from vrpus_gui.importing.waiting import wait_for
from vrpus_gui.services.i18n import listed, say
from vrpus_gui.services.task import Job
from vrpus_gui.services.user_data import documents_folder, settings

_FOLDER = "importing/orders_folder"
_MOST_FAULTS = 10
_Result = TypeVar("_Result")


def open_filter() -> str:
    text = QCoreApplication.translate("Importing", "Workbooks and text ({patterns});;All files (*)")
    return text.format(patterns=" ".join(f"*{suffix}" for suffix in SUFFIXES))


def pick_files(parent: QWidget | None) -> list[Path]:
    title = QCoreApplication.translate("Importing", "Choose one file or several")
    folder = str(settings().value(_FOLDER, "") or documents_folder())
    names, _ = QFileDialog.getOpenFileNames(parent, title, folder, open_filter())
    if names:
        settings().setValue(_FOLDER, str(Path(names[0]).parent))
    return [Path(name) for name in names]


def accept_files(
    event: QDropEvent, receiver: QWidget | None = None, take: Callable[[list[Path]], None] | None = None
) -> None:
    """Accepts a drag or a drop if it brings files, which `take` then gets while `receiver` lives."""
    paths = [Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile()]
    event.setDropAction(Qt.DropAction.CopyAction)
    event.setAccepted(bool(paths))
    if paths and receiver and take:
        # Later, because Explorer hangs for as long as a dialog holds up the drop.
        QTimer.singleShot(0, receiver, lambda: take(paths))


def what_files_hold(parent: QWidget | None, paths: Sequence[Path]) -> tuple[Holding, int]:
    """Files that cannot be read count as a day, whose opening then says why. Raises `CancelledError`."""
    watch = Watch()
    with suppress(InputError):
        return _wait(parent, _name_of(paths), watch, lambda: holding(open_books(paths, watch)))
    return Holding.DAY, 0


def open_workbook(
    parent: QWidget | None, path: Path, more: Sequence[Path] = (), *, choose_columns: bool = False
) -> Imported | None:
    """A whole day, from one file or several. None if it was cancelled, or failed and the planner was told."""
    memory.note_file(path)
    paths = [path, *more]
    return _read(
        parent, _name_of(paths), lambda watch: joined_book(open_books(paths, watch)), always=choose_columns
    )


def import_files(
    parent: QWidget | None, tables: Tables, paths: Sequence[Path] = (), *, depot: str = ""
) -> Imported | None:
    """`tables` with files read into it. Without `paths`, the planner chooses them or pastes.

    Layouts are remembered for the `depot` of this name. None if it was cancelled or failed.
    """
    with suppress(CancelledError):
        if not paths and _wants_clipboard(parent, tables):
            return import_clipboard(parent, tables, depot=depot)
        if files := paths or pick_files(parent):
            return _read(parent, _name_of(files), partial(_as_equals, files), tables, depot)
    return None


def import_actuals(
    parent: QWidget | None, tables: Tables, problem: Problem, plan: Plan, *, depot: str = ""
) -> Plan | None:
    """The plan with the facts of files that the planner chooses. None if that was cancelled or failed."""
    if not (files := pick_files(parent)):
        return None
    name, read = _name_of(files), partial(_as_equals, files)
    if (imported := _read(parent, name, read, tables, f"{depot} actuals", given=as_facts)) is None:
        return None
    try:
        return with_facts(problem, plan, imported.draft.facts)
    except InputError as error:
        _refuse(parent, name, error)
        return None


def import_clipboard(parent: QWidget | None, tables: Tables, *, depot: str = "") -> Imported | None:
    book = _clipboard()
    return _read(parent, book.name, lambda _: book, tables, depot)


def _as_equals(files: Sequence[Path], watch: Watch) -> Book:
    """The files as one book, of which none is the main one."""
    return joined_book(open_books(files, watch), first_is_main=False)


def _read(
    parent: QWidget | None,
    name: str,
    read: Callable[[Watch], Book],
    base: Tables | None = None,
    depot: str = "",
    *,
    always: bool = False,
    given: Callable[[Book], BookMapping] = lambda _: (),
) -> Imported | None:
    """`given` says what is known of the book's sheets beforehand."""
    watch, answers = Watch(), AnswerMemory(answers_folder(), base, depot)

    def start() -> Review:
        book = read(watch)
        if not [sheet for sheet in book.sheets if sheet.head]:
            raise InputError(message("{name} is empty.", name=book.name))
        return Review(book, base, answers, given=given(book))

    try:
        review = _wait(parent, name, watch, start)
        return ConfirmDialog(parent, name, review, base, partial(_wait, parent, name, watch)).run(
            always=always
        )
    except CancelledError:
        return None
    except InputError as error:
        _refuse(parent, name, error)
        return None


def _refuse(parent: QWidget | None, name: str, error: InputError) -> None:
    text = QCoreApplication.translate("Importing", "{name} could not be read. Nothing was changed.")
    lines = (text.format(name=name), *(say(fault.located) for fault in error.faults[:_MOST_FAULTS]))
    run(message_box(parent, "\n\n".join(lines), QMessageBox.Icon.Warning))


def _wait(parent: QWidget | None, name: str, watch: Watch, work: Callable[[], _Result]) -> _Result:
    def watched(job: Job) -> _Result:
        watch.follow(job.report, job.stop)
        try:
            return work()
        finally:
            # The job's stop is set when it ends, which must not cancel a later look at the book.
            watch.follow(None, None)

    return wait_for(
        parent, QCoreApplication.translate("Importing", "Reading {name}…").format(name=name), watched
    )


def _name_of(paths: Sequence[Path]) -> str:
    return listed([path.name for path in paths[:3]] + ["…"] * (len(paths) > 3))


def _clipboard() -> Book:
    return read_text(QCoreApplication.translate("Importing", "Clipboard"), QGuiApplication.clipboard().text())


def _wants_clipboard(parent: QWidget | None, tables: Tables) -> bool:
    """It is offered only when it holds a table that is recognised."""
    with suppress(InputError):
        if any(len(sheet.mapping.fields) > 1 for sheet in Review(_clipboard(), tables).sheets):
            text = QCoreApplication.translate(
                "Importing", "The clipboard holds a table. Import that, or a file?"
            )
            answers = (
                QCoreApplication.translate("Importing", "From the cli&pboard"),
                QCoreApplication.translate("Importing", "From a &file…"),
            )
            return ask(parent, text, *answers) == 0
    return False
