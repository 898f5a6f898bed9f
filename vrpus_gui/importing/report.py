"""One short report after an import, or the list of what stopped it."""

import html
from collections.abc import Sequence

from PySide6.QtCore import QSize
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QTextBrowser, QVBoxLayout, QWidget

from core.excel import Draft
from core.model import Fault, Message
from core.rules import check
from vrpus_gui.services.i18n import say
from vrpus_gui.style import theme
from vrpus_gui.style.labels import plain_label

_MOST_LINES = 300


class ReportDialog(QDialog):
    def __init__(self, parent: QWidget | None) -> None:
        super().__init__(parent)
        self._headline = plain_label(wrap=True)
        self.text = QTextBrowser()
        self.text.document().setDocumentMargin(10)
        self._html = ""
        self.buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Ok)
        self.buttons.accepted.connect(self.accept)
        column = QVBoxLayout(self)
        for widget in (self._headline, self.text, self.buttons):
            column.addWidget(widget)
        self.buttons.button(QDialogButtonBox.StandardButton.Ok).setFocus()

    def show_draft(self, name: str, draft: Draft, *, only_if_needed: bool = False) -> None:
        broken = check(draft.problem, draft.plan).violations if draft.problem and draft.plan else ()
        if only_if_needed and not (draft.notes or draft.faults or broken):
            return
        colours = theme.current()
        self.setWindowTitle(self.tr("Import report"))
        self._headline.setText(
            self.tr("{name} was read. Check the totals against your own.").format(name=name)
        )
        self._add(self.tr("Read"), [line.located for line in draft.summary], colours.text)
        self._add(self.tr("To correct"), [fault.located for fault in draft.faults], colours.error)
        self._add(self.tr("Rules that the plan breaks"), [rule.located for rule in broken], colours.error)
        self._add(self.tr("Assumed or left out"), [note.located for note in draft.notes], colours.warning)
        self._run()

    def show_faults(self, name: str, faults: Sequence[Fault]) -> None:
        self.setWindowTitle(self.tr("Not imported"))
        self._headline.setText(self.tr("{name} could not be read. Nothing was changed.").format(name=name))
        self._add(self.tr("To correct"), [fault.located for fault in faults], theme.current().error)
        self._run()

    def _add(self, title: str, lines: Sequence[Message], colour: str) -> None:
        texts = [say(line) for line in lines[:_MOST_LINES]]
        if len(lines) > _MOST_LINES:
            texts.append(self.tr("and {count} more").format(count=len(lines) - _MOST_LINES))
        if texts:
            self._html += f'<p style="margin:8px 0 3px; color:{colour}"><b>{html.escape(title)}</b></p>'
            self._html += "".join(f'<p style="margin:0 0 3px 14px">{html.escape(text)}</p>' for text in texts)

    def _run(self) -> None:
        self.text.setHtml(self._html)
        page = self.text.document().clone(self)
        page.setTextWidth(600)
        wanted = QSize(660, round(page.size().height()) + 120).boundedTo(QSize(660, 600))
        self.resize(wanted.boundedTo(self.screen().availableSize() * 0.9))
        self.exec()
