"""The questions of an import, each with its answers. An answered one stays, so that it can be changed."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import cast

from PySide6.QtCore import Signal
from PySide6.QtWidgets import (
    QGridLayout,
    QHBoxLayout,
    QLabel,
    QLineEdit,
    QPushButton,
    QRadioButton,
    QScrollArea,
    QVBoxLayout,
    QWidget,
)

from core.excel.detection import Answer, Question
from core.excel.importing import Unmatched
from core.excel.importing.unit_conversion import TYPICAL_DENSITY
from core.model import InputError, Product, verbatim
from core.model.fuels import fuel_of
from core.tables import Tables
from core.tables.edits import key_of
from vrpus_gui.importing.choice import Choice
from vrpus_gui.services.i18n import say
from vrpus_gui.style import theme
from vrpus_gui.style.labels import ink, plain_label
from vrpus_gui.style.layouts import hbox, vbox

MOST_SHOWN = 30
_MOST_BUTTONS, _LONGEST_BUTTONS = 3, 480
"""Few and short answers are buttons, which take one click. The length is in pixels."""
_DENSITIES_ACROSS = 4


def about_name(name: Unmatched, tables: Tables) -> Question:
    """The question with all its answers: after the likely ones, every listed name."""
    question = name.fault
    rows = ((key_of(row), key_of(row, "name")) for row in tables.rows[name.table])
    more = [
        Answer(verbatim(f"{code} {label}".strip()), (name.meaning(code),)) for code, label in rows if code
    ]
    offered = [answer.entries for answer in question.answers]
    return replace(question, answers=(*question.answers, *(a for a in more if a.entries not in offered)))


class QuestionList(QScrollArea):
    """No answer is taken without a click, so that Enter cannot settle a doubt unread."""

    answered = Signal(object)
    refused = Signal(str)
    """Says why a typed answer cannot be taken."""

    def __init__(self) -> None:
        super().__init__(widgetResizable=True)
        self._rows: dict[Question, QWidget] = {}
        self._settled: set[Question] = set()
        self.densities: dict[str, tuple[Question, QLineEdit]] = {}
        self._density_grid = QGridLayout()
        self._density_grid.setHorizontalSpacing(10)
        self.use_densities = QPushButton(self.tr("Use these &densities"), autoDefault=False)
        self.use_densities.clicked.connect(self._answer_densities)
        self.leave_out = QPushButton(self.tr("&Leave out the rest"), autoDefault=False)
        self.add_all = QPushButton(self.tr("Add the rest as &new"), autoDefault=False)
        self.for_all = QWidget()
        """The answers for all names that are not listed."""
        hbox(self.add_all, self.leave_out, on=self.for_all)
        self._column = QVBoxLayout(page := QWidget())
        text = self.tr("Densities in kg/L, to turn tonnes into litres and to weigh the loads. They are kept.")
        self._density_row = self._add_row(text, hbox((self._density_grid, 1), self.use_densities))
        self._column.addWidget(self.for_all)
        self._column.addStretch()
        self.setWidget(page)

    @property
    def is_empty(self) -> bool:
        return not (self._rows or self.densities)

    def show_questions(self, questions: Sequence[Question]) -> None:
        for question in [q for q in self._rows if q not in questions and q not in self._settled]:
            self._rows.pop(question).deleteLater()
        unweighed = {product: q for q in questions if (product := _weighed_product(q))}
        for product, question in unweighed.items():
            self._add_density(product, question)
        others = [question for question in questions if not _weighed_product(question)][:MOST_SHOWN]
        for question in (question for question in others if question not in self._rows):
            self._rows[question] = self._add_row(say(question.located), self._answers(question))
        self._density_row.setVisible(bool(self.densities))
        rows = [(self._density_row, bool(unweighed)), *((r, q in others) for q, r in self._rows.items())]
        for row, is_open in rows:
            ink(
                cast(QLabel, row.findChild(QLabel)),
                theme.current().warning if is_open else theme.current().muted,
            )
        if first := next((row for row, is_open in rows if is_open), None):
            self.ensureWidgetVisible(first)

    def _add_row(self, text: str, answers: QHBoxLayout) -> QWidget:
        vbox(plain_label(text, wrap=True), answers, on=(row := QWidget()), margins=(0, 0, 0, 4), spacing=2)
        self._column.insertWidget(max(self._column.indexOf(self.for_all), 0), row)
        return row

    def _add_density(self, product: str, question: Question) -> None:
        if product not in self.densities:
            field = QLineEdit(str(TYPICAL_DENSITY[fuel]) if (fuel := fuel_of(Product(product))) else "")
            field.setAccessibleName(say(question.text))
            field.textEdited.connect(lambda: self.use_densities.setEnabled(True))
            field.returnPressed.connect(self._answer_densities)
            row, column = divmod(len(self.densities), _DENSITIES_ACROSS)
            self._density_grid.addWidget(plain_label(product), row, 2 * column)
            self._density_grid.addWidget(field, row, 2 * column + 1)
            self.densities[product] = question, field
        self.use_densities.setEnabled(True)

    def _answer_densities(self) -> None:
        if self._give((question, field.text()) for question, field in self.densities.values()):
            self.use_densities.setEnabled(False)

    def _answers(self, question: Question) -> QHBoxLayout:
        def give(answer: Answer | str) -> None:
            if answer and self._give([(question, answer)]):
                self._settled.add(question)

        line, options = QHBoxLayout(), [(say(answer.label), answer) for answer in question.answers]
        length = sum(self.fontMetrics().horizontalAdvance(text) for text, _ in options)
        if question.typed or len(options) > _MOST_BUTTONS or length > _LONGEST_BUTTONS:
            choice = Choice(say(question.text), options, None, give, typed=bool(question.typed))
            choice.setSizeAdjustPolicy(Choice.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
            (choice.lineEdit() or choice).setPlaceholderText(self.tr("Choose…"))
            line.addWidget(choice)
            return line
        for text, answer in options:
            line.addWidget(button := QRadioButton(text.replace("&", "&&")))
            button.clicked.connect(lambda *, answer=answer: give(answer))
        line.addStretch()
        return line

    def _give(self, given: Iterable[tuple[Question, Answer | str]]) -> bool:
        """Passes on all of the answers, or none if a typed one is wrong."""
        try:
            answers = [q.typed(a) if q.typed and isinstance(a, str) else a for q, a in given]
        except InputError as error:
            self.refused.emit(say(error.faults[0].text))
            return False
        for answer in answers:
            self.answered.emit(answer)
        return True


def _weighed_product(question: Question) -> str | None:
    """The product whose density the question asks for, if that is what it asks."""
    entries = question.answers[-1].entries if question.answers and question.typed else ()
    return next((product for entry in entries for product in entry.densities), None)
