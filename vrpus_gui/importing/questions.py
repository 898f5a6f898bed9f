"""The questions of an import, each with its answers. An answered one stays, so that it can be changed."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import cast

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QFormLayout, QHBoxLayout, QLabel, QRadioButton, QScrollArea, QWidget

from core.excel.detection import Answer, Question
from core.excel.importing import Unmatched
from core.model import InputError, message, verbatim
from core.tables import Table, Tables, cell_text
from vrpus_gui.importing.choice import Choice
from vrpus_gui.services.i18n import say
from vrpus_gui.style import theme
from vrpus_gui.style.labels import ink, plain_label

MOST_SHOWN = 30
_MOST_BUTTONS, _LONGEST_BUTTONS = 3, 480
"""Few and short answers are buttons, which take one click. The length is in pixels."""


def about_name(name: Unmatched, tables: Tables) -> Question:
    """The question with all its answers: after the likely ones, a new row and every listed name."""
    question, labels = name.fault, {}
    for row in tables.rows[name.table]:
        labels[cell_text(row.get("id"))] = f"{cell_text(row.get('id'))} {cell_text(row.get('name'))}".strip()
    offered = [answer.entries for answer in question.answers]
    more = [Answer(verbatim(label), (name.meaning(code),)) for code, label in labels.items() if code]
    if name.is_new and name.table is not Table.DEPOTS:
        more.insert(0, Answer(message("Add it as new"), (name.meaning(name.text),)))
    return replace(question, answers=(*question.answers, *(a for a in more if a.entries not in offered)))


class QuestionList(QScrollArea):
    """No answer is chosen beforehand, so that Enter cannot settle a doubt unread."""

    answered = Signal(object)
    refused = Signal(str)
    """Says why a typed answer cannot be taken."""

    def __init__(self) -> None:
        super().__init__(widgetResizable=True)
        self.setWidget(QWidget())
        self.form = QFormLayout(self.widget())
        self.form.setRowWrapPolicy(QFormLayout.RowWrapPolicy.WrapAllRows)
        self._rows: dict[Question, QWidget] = {}
        self._settled: set[Question] = set()

    def show_questions(self, questions: Sequence[Question]) -> None:
        for question in [q for q in self._rows if q not in questions and q not in self._settled]:
            self.form.removeRow(self._rows.pop(question))
        for question in questions[:MOST_SHOWN]:
            if question not in self._rows:
                self._rows[question] = self._answers(question)
                self.form.addRow(plain_label(say(question.located), wrap=True), self._rows[question])
        colours = theme.current()
        for question, row in self._rows.items():
            ink(
                cast(QLabel, self.form.labelForField(row)),
                colours.warning if question in questions else colours.muted,
            )
        if questions and questions[0] in self._rows:
            self.ensureWidgetVisible(self._rows[questions[0]])

    @property
    def is_empty(self) -> bool:
        return not self._rows

    def _answers(self, question: Question) -> QWidget:
        line = QHBoxLayout(row := QWidget())
        line.setContentsMargins(12, 0, 0, 4)
        options = [(say(answer.label), answer) for answer in question.answers]
        length = sum(self.fontMetrics().horizontalAdvance(text) for text, _ in options)
        if question.typed or len(options) > _MOST_BUTTONS or length > _LONGEST_BUTTONS:
            chosen = partial(self._answer, question)
            choice = Choice(say(question.text), options, None, chosen, typed=bool(question.typed))
            choice.setSizeAdjustPolicy(Choice.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
            choice.setPlaceholderText(self.tr("Choose…"))
            line.addWidget(choice)
            return row
        for text, answer in options:
            line.addWidget(button := QRadioButton(text.replace("&", "&&")))
            button.clicked.connect(lambda *, answer=answer: self._answer(question, answer))
        line.addStretch()
        return row

    def _answer(self, question: Question, answer: Answer | str) -> None:
        try:
            if answer:
                self._settled.add(question)
                self.answered.emit(
                    question.typed(answer) if question.typed and isinstance(answer, str) else answer
                )
        except InputError as error:
            self.refused.emit(say(error.faults[0].text))
