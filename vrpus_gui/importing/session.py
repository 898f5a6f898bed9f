"""Reads files to a draft, asking the planner whatever is in doubt and not remembered."""

import logging
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import TypeVar

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QDialog, QWidget

from core.excel import Draft, Tables
from core.excel.detection import Answer, BookMapping, Question, fit_mapping, guess, known_products, merged
from core.excel.detection.mapping import PLANNED_DATE
from core.excel.importing import LayoutError
from core.excel.joining import missing_sheets
from core.excel.memory import AnswerMemory
from core.excel.readers.grid import Book, Watch
from core.excel.reading import read_draft
from core.model import CancelledError, Fault, InputError, message, verbatim
from vrpus_gui.importing.mapping_dialog import MappingDialog
from vrpus_gui.importing.question_dialog import QuestionDialog
from vrpus_gui.importing.remembered_dialog import answers_folder
from vrpus_gui.importing.unmatched import MOST_UNMATCHED, UnmatchedDialog
from vrpus_gui.importing.waiting import wait_for
from vrpus_gui.services.task import Job

_log = logging.getLogger(__name__)
_Result = TypeVar("_Result")


class ImportSession(QObject):
    """Its methods raise `CancelledError` when the planner cancels, and `InputError` for a bad file."""

    def __init__(
        self,
        parent: QWidget | None,
        name: str,
        read: Callable[[Watch], Book],
        base: Tables | None,
        depot: str = "",
    ) -> None:
        """With `base`, the files are a morning's, and are read into it."""
        super().__init__()
        self._window, self._name, self._base, self._watch = parent, name, base, Watch()
        self._memory = AnswerMemory(answers_folder(), base, depot)
        self._answers: list[Answer] = []
        self._recalled: BookMapping = ()
        self._may_recall = True
        self._mapping: BookMapping = ()
        self._asked: tuple[Fault, ...] = ()
        self._book = self._wait(lambda: _opened(read(self._watch)))

    def draft(self, *, choose_columns: bool = False, add: bool = False) -> Draft:
        while True:
            self._wait(self._guess)
            if choose_columns:
                self._choose_columns()
                choose_columns = False
                continue
            try:
                draft = self._wait(
                    lambda: read_draft(self._book, self._mapping, self._base, add=add, examples=False)
                )
            except LayoutError as error:
                choose_columns = not self._ask(error.faults)
                continue
            if not (self._base or self._answers or self._recalled) and missing_sheets(self._mapping):
                choose_columns = True
            elif draft.unmatched:
                self._match(draft)
            elif self._recalled:
                note = Fault(message("The answers that you gave for such a file were used again."))
                return replace(draft, summary=(*draft.summary, note))
            else:
                return draft

    def remember(self) -> None:
        """Once the import is accepted: a cancelled one leaves nothing behind."""
        if lasting := [answer.entries for answer in self._answers if answer.lasting]:
            try:
                self._memory.remember(self._book, merged(self._recalled, *lasting), self._mapping)
            except (InputError, OSError):
                _log.exception("The answers could not be remembered")

    def _wait(self, work: Callable[[], _Result]) -> _Result:
        def watched(job: Job) -> _Result:
            self._watch.follow(job.report, job.stop)
            return work()

        return wait_for(self._window, self.tr("Reading {name}…").format(name=self._name), watched)

    def _guess(self) -> None:
        book, given = self._book, merged(*(answer.entries for answer in self._answers))
        self._recalled = self._memory.recall(book, given) if self._may_recall else ()
        products = known_products(book, (), self._base) if self._base else None
        self._mapping = guess(book, fit_mapping(book, merged(self._recalled, given), products), self._base)

    def _ask(self, faults: Sequence[Fault]) -> bool:
        """False if the columns must be shown instead."""
        questions = [fault for fault in faults if isinstance(fault, Question)]
        if not any(question.answers for question in questions):
            self._asked = tuple(faults)
            return False
        dialog = QuestionDialog(self._window, self._name, questions)
        _accepted(dialog)
        # That a sheet is not read at all outweighs any answer about its columns.
        self._answers += sorted(dialog.answers, key=lambda answer: any(not e.role for e in answer.entries))
        self._asked = tuple(questions) if dialog.wants_columns else ()
        return not dialog.wants_columns

    def _choose_columns(self) -> None:
        dialog = MappingDialog(self._window, self._book, self._mapping, self._base, self._asked)
        _accepted(dialog)
        self._asked = ()
        # The dialog showed all that was said so far, so its result stands alone. A date is for today only.
        self._recalled, self._may_recall = (), False
        dated = tuple(entry.entry(date=entry.date) for entry in dialog.mapping if entry.date)
        lasting = tuple(replace(e, date=e.date * (e.date == PLANNED_DATE)) for e in dialog.mapping)
        self._answers = [Answer(verbatim(""), lasting), Answer(verbatim(""), dated, lasting=False)]

    def _match(self, draft: Draft) -> None:
        if len(draft.unmatched) > MOST_UNMATCHED:
            raise InputError(entry.fault for entry in draft.unmatched)
        dialog = UnmatchedDialog(self._window, draft.unmatched, draft.tables)
        _accepted(dialog)
        self._answers.append(Answer(verbatim(""), dialog.entries))


def _opened(book: Book) -> Book:
    # The tops of the sheets are read here, so that no dialog has to read on the window's thread.
    if not [sheet for sheet in book.sheets if sheet.head]:
        raise InputError(message("{name} is empty.", name=book.name))
    return book


def _accepted(dialog: QDialog) -> None:
    accepted = dialog.exec()
    dialog.deleteLater()
    if not accepted:
        raise CancelledError
