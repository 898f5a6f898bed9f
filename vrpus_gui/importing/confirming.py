"""The one screen of an import: each table as it will be read, the open questions, and what results."""

import re
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor
from PySide6.QtWidgets import (
    QCheckBox,
    QDialog,
    QDialogButtonBox,
    QFileDialog,
    QLabel,
    QPushButton,
    QSplitter,
    QTabBar,
    QWidget,
)

from core.depot import Intake, order_count
from core.excel import Draft
from core.excel.detection import Answer, Question, Role, load_mapping, save_mapping
from core.excel.importing.row_selection import of_another_day
from core.excel.review import Outcome, Review, SheetReview
from core.model import CancelledError, Fault, InputError, verbatim
from core.rules import check
from core.tables import Tables
from core.tables.positions import datum_of
from vrpus_gui.dialogs.fields import DatumChoice, button_box, fit_screen
from vrpus_gui.dialogs.notes import complain
from vrpus_gui.importing.choice import Choice
from vrpus_gui.importing.memory import Habit
from vrpus_gui.importing.questions import MOST_SHOWN, QuestionList, about_name
from vrpus_gui.importing.report import Report
from vrpus_gui.importing.sheet_view import SheetView
from vrpus_gui.services.i18n import say
from vrpus_gui.services.timers import single_shot
from vrpus_gui.services.user_data import own_files
from vrpus_gui.style import theme
from vrpus_gui.style.labels import ink, plain_label
from vrpus_gui.style.layouts import NO_MARGINS, STRETCH, hbox, vbox

_Role = QDialogButtonBox.ButtonRole
_Reading = tuple[tuple[SheetReview, ...], Outcome]


class Imported(NamedTuple):
    draft: Draft
    intake: Intake
    added: bool
    """Whether the day's earlier orders were kept."""
    was_shown: bool

    @property
    def tables(self) -> Tables:
        return self.intake.tables


class ConfirmDialog(QDialog):
    def __init__(
        self,
        parent: QWidget | None,
        name: str,
        review: Review,
        base: Tables | None,
        wait: Callable[[Callable[[], _Reading]], _Reading],
    ) -> None:
        """`base` is what the review reads into. `wait` runs a reading off the window's thread."""
        super().__init__(parent)
        self.setWindowTitle(self.tr("Import {name}").format(name=name))
        self.setWindowFlag(Qt.WindowType.WindowMaximizeButtonHint)
        self._review, self._base, self._wait = review, base, wait
        self._adding = False
        self._soon = single_shot(self, 0, self._read_again)
        self._read()
        self._habit = Habit(self._sheets)
        self.view: SheetView | None = None
        self.tabs, self.questions, self.report = QTabBar(expanding=False), QuestionList(), Report()
        self.defaults = QCheckBox(self.tr("Assume the &usual values for what the files do not say"))
        self.remove_absent = QCheckBox(self.tr("Remo&ve what the list no longer has"))
        self.datum = DatumChoice()
        self._make_buttons()
        self._lay_out()
        self.questions.answered.connect(lambda answer: self._change(partial(review.answer, answer)))
        self.questions.leave_out.clicked.connect(lambda: self._settle_names(add=False))
        self.questions.add_all.clicked.connect(lambda: self._settle_names(add=True))
        self.questions.refused.connect(self._complain)
        for changed in (self.defaults.clicked, self.remove_absent.clicked, self.datum.activated):
            changed.connect(self._show_outcome)
        self.defaults.clicked.connect(lambda ticked: setattr(self._habit, "defaults", ticked))

    def run(self, *, always: bool = False) -> Imported:
        """Shows the screen unless there is nothing to confirm or to say. Raises `CancelledError`."""
        try:
            self._propose()
            if shown := always or self._has_news():
                self._open()
            if self._adding:
                self._read()
        finally:
            self.deleteLater()
        draft, intake = self._outcome.draft, self._intake()
        if draft is None or intake is None:
            raise InputError((*self._outcome.questions, *self._outcome.faults))
        if shown:
            self._remember(draft)
        return Imported(draft, intake, self._adding or Role.ORDERS not in draft.roles, shown)

    @property
    def is_stale(self) -> bool:
        """Whether a choice was made that the screen does not show the outcome of yet."""
        return self._soon.isActive()

    def done(self, result: int) -> None:
        """Enter in a field must not accept an outcome that the planner has not seen yet."""
        if not (result and self.is_stale):
            super().done(result)

    def _open(self) -> None:
        for sheet in self._sheets:
            self.tabs.addTab(sheet.mapping.sheet)
        self.tabs.updateGeometry()
        asked = {question.sheet for question in self._questions}
        ranks = [(sheet.mapping.sheet not in asked, sheet.mapping.role is None) for sheet in self._sheets]
        self.tabs.setCurrentIndex(ranks.index(min(ranks)) if ranks else 0)
        self.tabs.currentChanged.connect(self._show)
        self._show()
        fit_screen(self, 1280, 720)
        self.report.setFocus()
        if not self.exec():
            raise CancelledError

    def _remember(self, draft: Draft) -> None:
        try:
            self._review.confirm()
            Habit(self._sheets).keep(draft.notes, self._habit.defaults)
        except (InputError, OSError) as error:
            own_files.refused.emit(error)

    def _read(self) -> None:
        review = self._review
        self._sheets, self._outcome = self._wait(lambda: (review.sheets, review.read(add=self._adding)))
        doubts = (question for sheet in self._sheets for question in sheet.mapping.questions)
        draft = self._outcome.draft
        self._unmatched = draft.unmatched if draft else ()
        names = (about_name(name, draft.tables) for name in self._unmatched[:MOST_SHOWN]) if draft else ()
        self._questions: list[Question] = list(dict.fromkeys((*doubts, *names, *self._outcome.questions)))

    def _propose(self) -> None:
        """Sets the two choices that are not the review's, unless the planner has."""
        if intake := self._intake():
            usual = not intake.is_our_layout
            self.defaults.setChecked(usual if self._habit.defaults is None else self._habit.defaults)
            if not self.datum.currentData():
                self.datum.setCurrentIndex(max(self.datum.findData(datum_of(intake.read)), 0))

    def _intake(self) -> Intake | None:
        if (draft := self._outcome.draft) is None:
            return None
        return Intake(
            draft.tables,
            self._base,
            self._review.mapping,
            draft.listed,
            takes_defaults=self.defaults.isChecked(),
            datum=self.datum.currentData(),
            removes_absent=self.remove_absent.isChecked(),
        )

    def _has_news(self) -> bool:
        draft, intake = self._outcome.draft, self._intake()
        if draft is None or intake is None or not all(sheet.is_settled for sheet in self._sheets):
            return True
        is_open = self._questions or self._meets_orders or intake.needs_datum or any(self._to_correct())
        return bool(is_open or intake.absent or intake.lasting or self._habit.finds_new(draft.notes))

    @property
    def _meets_orders(self) -> bool:
        is_orders = any(sheet.mapping.role is Role.ORDERS for sheet in self._sheets)
        return is_orders and self._base is not None and order_count(self._base) > 0

    def _to_correct(self) -> Iterator[str]:
        """Without what was wrong with the day before, or still lacks from a depot that is being set up."""
        faults: list[Fault] = list(self._outcome.faults)
        if draft := self._outcome.draft:
            faults += (fault for fault in draft.faults if fault.sheet or self._base is None)
            # Another day's orders are most likely the wrong file, however often that was accepted.
            faults += (note for note in draft.notes if note.text.template == of_another_day().template)
            if draft.problem and draft.plan:
                yield from (say(rule.located) for rule in check(draft.problem, draft.plan).violations)
        yield from (say(fault.located) for fault in faults)

    def _make_buttons(self) -> None:
        self.buttons = button_box(self, QDialogButtonBox.StandardButton.Cancel)
        self.by_hand = self.buttons.addButton(self.tr("&More by hand"), _Role.ResetRole)
        self.by_hand.setCheckable(True)
        self.by_hand.setToolTip(self.tr("Filter rows, give constants, and say what the file's words mean"))
        self.by_hand.toggled.connect(self._show)
        self._file_buttons = []
        for text, slot in ((self.tr("&Load choices…"), self._load), (self.tr("&Save choices…"), self._save)):
            self._file_buttons.append(button := self.buttons.addButton(text, _Role.ResetRole))
            button.clicked.connect(slot)
        self.add = self.buttons.addButton(self.tr("&Add to the day's orders"), _Role.AcceptRole)
        self.take = self.buttons.addButton("", _Role.AcceptRole)
        for button in self.buttons.findChildren(QPushButton):
            button.setAutoDefault(False)
        self.buttons.clicked.connect(lambda button: setattr(self, "_adding", button is self.add))

    def _lay_out(self) -> None:
        self._advice, self._datum_label = plain_label(wrap=True), QLabel(self.tr("&Whose coordinates?"))
        self._datum_label.setBuddy(self.datum)
        self._above = vbox(self.tabs, on=(above := QWidget()), margins=NO_MARGINS)
        below, both = QSplitter(childrenCollapsible=False), QSplitter(Qt.Orientation.Vertical)
        for splitter, parts in ((below, (self.questions, self.report)), (both, (above, below))):
            for part in parts:
                splitter.addWidget(part)
        below.setSizes([500, 500])
        both.setSizes([540, 460])
        options = hbox(self._datum_label, self.datum, self.defaults, self.remove_absent, STRETCH)
        vbox(self._advice, (both, 1), options, self.buttons, on=self)

    def _change(self, tell_review: Callable[[], None]) -> None:
        """The reading waits a moment, because it replaces the very drop-down that is signalling."""
        tell_review()
        self._soon.start()

    def _settle_names(self, *, add: bool) -> None:
        names = (name for name in self._unmatched if name.is_new or not add)
        entries = tuple(name.meaning(name.text if add else None) for name in names)
        self._change(partial(self._review.answer, Answer(verbatim(""), entries)))

    def _read_again(self) -> None:
        try:
            self._read()
        except InputError as error:
            self._outcome = Outcome(None, (), error.faults)
        except CancelledError:
            self.reject()
            return
        self._propose()
        self._show()

    def _show(self) -> None:
        asked = {question.sheet for question in self._questions}
        for position, sheet in enumerate(self._sheets):
            name, role, colours = sheet.mapping.sheet, sheet.mapping.role, theme.current()
            short = re.sub(r": (Sheet|工作表) ?[0-9]*$", "", name)
            text = f"{short} → " + (say(role.word.label) if role else self.tr("(not read)"))
            self.tabs.setTabText(position, "⚠ " * (name in asked) + text.replace("&", "&&"))
            colour = colours.warning if name in asked else colours.text if role else colours.muted
            self.tabs.setTabTextColor(position, QColor(colour))
        if self._sheets:
            self._show_sheet(self._sheets[self.tabs.currentIndex()])
        for button in self._file_buttons:
            button.setVisible(self.by_hand.isChecked())
        self.questions.show_questions(self._questions)
        self.questions.for_all.setVisible(len(self._unmatched) > 1)
        self.questions.setVisible(not self.questions.is_empty)
        self._show_outcome()

    def _show_sheet(self, sheet: SheetReview) -> None:
        """The new view keeps the old one's focus and scrolling."""
        old, focused = self.view, self.focusWidget()
        cells = (question.cell for question in self._questions if question.sheet == sheet.mapping.sheet)
        asked = {part for cell in cells for part in re.findall("[A-Z]+|[0-9]+|^$", cell)}
        self.view = SheetView(self._review, sheet, asked, by_hand=self.by_hand.isChecked())
        self.view.changed.connect(self._change)
        self._above.addWidget(self.view, 1)
        if old is not None:
            old.blockSignals(True)
            name = focused.accessibleName() if focused and old.isAncestorOf(focused) else None
            old.hide()
            old.deleteLater()
            self.view.show()
            for choice in (each for each in self.view.findChildren(Choice) if each.accessibleName() == name):
                choice.setFocus()
            self.view.scroll_like(old)

    def _show_outcome(self) -> None:
        intake, colours = self._intake(), theme.current()
        misfits = [say(sheet.misfit) for sheet in self._sheets if sheet.misfit]
        sheet = self._sheets[self.tabs.currentIndex()].mapping.sheet if self._sheets else ""
        self.report.show_import((*misfits, *self._to_correct()), self._outcome.draft, intake, sheet)
        self.remove_absent.setVisible(bool(intake and intake.absent))
        self.defaults.setVisible(bool(intake and intake.defaults))
        needs_datum = bool(intake and intake.needs_datum)
        ink(self._datum_label, colours.text if self.datum.currentData() else colours.warning)
        for widget in (self._datum_label, self.datum):
            widget.setVisible(needs_datum)
        is_open = bool(self._questions) or (needs_datum and not self.datum.currentData())
        self._advice.setText(self._advise(is_open))
        for button in (self.add, self.take):
            button.setEnabled(intake is not None and not is_open)
        self.add.setVisible(self._meets_orders)
        take = self.tr("&Import") if self._base else self.tr("OK")
        self.take.setText(self.tr("&Replace the day's orders") if self._meets_orders else take)
        # Enter must neither double nor cancel the day's orders, nor take figures that may be in another unit.
        cancel = self.buttons.button(QDialogButtonBox.StandardButton.Cancel)
        (cancel if self._meets_orders or misfits else self.take).setDefault(True)

    def _advise(self, is_open: bool) -> str:
        if is_open:
            return self.tr("Answer what is marked in yellow below, and the totals follow.")
        if self._meets_orders and self._base:
            text = self.tr("The day has orders already: {count}. Add keeps them, and Replace removes them.")
            return text.format(count=order_count(self._base))
        return self.tr(
            "Check the columns and the totals. A layout that you confirm is not asked about again."
        )

    def _load(self) -> None:
        name, _ = QFileDialog.getOpenFileName(self, self.tr("Load choices"), "", self.tr("Mappings (*.json)"))
        try:
            if name:
                self._change(partial(self._review.answer, Answer(verbatim(name), load_mapping(name))))
        except InputError as error:
            self._complain(say(error.faults[0].located))

    def _save(self) -> None:
        suggested, kinds = f"{Path(self._review.book.name).stem}.json", self.tr("Mappings (*.json)")
        name, _ = QFileDialog.getSaveFileName(self, self.tr("Save choices"), suggested, kinds)
        try:
            if name:
                save_mapping(name.removesuffix(".json") + ".json", self._review.confirmed())
        except InputError as error:
            self._complain(say(error.faults[0].located))

    def _complain(self, text: str) -> None:
        complain(self, text)
