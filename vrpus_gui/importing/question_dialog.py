"""Asks what a file leaves in doubt, each question with its answers to choose from."""

from collections.abc import Sequence

from PySide6.QtCore import QSize, Slot
from PySide6.QtWidgets import (
    QButtonGroup,
    QDialog,
    QDialogButtonBox,
    QFrame,
    QRadioButton,
    QScrollArea,
    QVBoxLayout,
    QWidget,
)

from core.excel.detection import Answer, Question
from core.model import Fault
from vrpus_gui.services.i18n import say
from vrpus_gui.style import theme
from vrpus_gui.style.labels import plain_label

_Button = QDialogButtonBox.StandardButton
_MOST_SHOWN = 30
_WIDTH, _TALLEST = 680, 620


class QuestionDialog(QDialog):
    """No answer is chosen beforehand, so that Enter cannot settle a doubt unread."""

    def __init__(self, parent: QWidget | None, name: str, faults: Sequence[Fault]) -> None:
        super().__init__(parent)
        self.setWindowTitle(self.tr("Import {name}").format(name=name))
        self.wants_columns = False
        """Whether the planner would rather say what each column is."""
        self._asked: list[tuple[Question, QButtonGroup]] = []
        self.buttons = QDialogButtonBox(_Button.Ok | _Button.Cancel)
        self.buttons.button(_Button.Ok).setText(self.tr("C&ontinue"))
        columns = self.buttons.addButton(self.tr("Show the &columns…"), QDialogButtonBox.ButtonRole.ResetRole)
        columns.setAutoDefault(False)
        columns.clicked.connect(self._choose_columns)
        self.buttons.accepted.connect(self.accept)
        self.buttons.rejected.connect(self.reject)
        page = self._page(faults[:_MOST_SHOWN])
        area = QScrollArea()
        area.setWidget(page)
        area.setWidgetResizable(True)
        area.setFrameShape(QFrame.Shape.NoFrame)
        advice = self.tr("Your answers are remembered for files like this one.")
        column = QVBoxLayout(self)
        for widget in (area, plain_label(advice, wrap=True), self.buttons):
            column.addWidget(widget)
        wanted = QSize(_WIDTH, min(page.heightForWidth(_WIDTH - 60) + 110, _TALLEST))
        self.resize(wanted.boundedTo(self.screen().availableSize() * 0.9))
        self._enable()

    @property
    def answers(self) -> list[Answer]:
        return [
            question.answers[group.checkedId()] for question, group in self._asked if group.checkedId() >= 0
        ]

    def _page(self, faults: Sequence[Fault]) -> QWidget:
        page = QWidget()
        column = QVBoxLayout(page)
        for fault in faults:
            column.addWidget(label := plain_label(say(fault.located), wrap=True))
            if isinstance(fault, Question) and fault.answers:
                font = label.font()
                font.setBold(True)
                label.setFont(font)
                self._asked.append((fault, group := QButtonGroup(self)))
                group.idToggled.connect(self._enable)
                for position, answer in enumerate(fault.answers):
                    column.addWidget(button := QRadioButton(say(answer.label).replace("&", "&&")))
                    group.addButton(button, position)
            else:
                label.setStyleSheet(f"color: {theme.current().error}")
            column.addSpacing(12)
        column.addStretch()
        return page

    @Slot()
    def _enable(self) -> None:
        self.buttons.button(_Button.Ok).setEnabled(len(self.answers) == len(self._asked))

    @Slot()
    def _choose_columns(self) -> None:
        self.wants_columns = True
        self.accept()
