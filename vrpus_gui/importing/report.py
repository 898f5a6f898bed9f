"""Shows what an import understood before it is taken, or else what stopped it."""

import html
from collections.abc import Sequence
from enum import Enum, auto
from itertools import groupby

from PySide6.QtCore import QSize
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QPushButton, QTextBrowser, QVBoxLayout, QWidget

from core.excel import Draft, Table, Tables, cell_text
from core.excel.detection import Role
from core.excel.importing import ShownRow
from core.model import CancelledError, Fault, Message, message
from core.rules import check
from core.tables import ordered
from vrpus_gui.services.i18n import say, unit_text
from vrpus_gui.style import theme
from vrpus_gui.style.labels import plain_label

_MOST_LINES = 300
_MOST_SHEETS = 4
_WIDTH, _TALLEST = 720, 640
_Role = QDialogButtonBox.ButtonRole


class Decision(Enum):
    TAKE = auto()
    ADD = auto()
    COLUMNS = auto()


class ReportDialog(QDialog):
    """For one use. Cancel and Esc raise `CancelledError`."""

    def __init__(self, parent: QWidget | None) -> None:
        super().__init__(parent)
        self._headline, self._question = plain_label(wrap=True), plain_label(wrap=True)
        self.text = QTextBrowser()
        self.text.document().setDocumentMargin(10)
        self._html = ""
        self._decision: Decision | None = None
        self.buttons = QDialogButtonBox()
        self.buttons.rejected.connect(self.reject)
        column = QVBoxLayout(self)
        for widget in (self._headline, self.text, self._question, self.buttons):
            column.addWidget(widget)

    def confirm_day(self, name: str, draft: Draft, *, only_if_needed: bool = False) -> Decision:
        broken = check(draft.problem, draft.plan).violations if draft.problem and draft.plan else ()
        if only_if_needed and not (draft.notes or draft.faults or broken):
            self.deleteLater()
            return Decision.TAKE
        self._describe(name, draft, [rule.located for rule in broken])
        self._offer(self.tr("OK"), Decision.TAKE).setDefault(True)
        return self._decide()

    def confirm_import(self, name: str, draft: Draft, day: Tables) -> Decision:
        self._describe(name, draft)
        products = day.ids(Table.PRODUCTS)
        orders = [
            q for row in day.rows[Table.STATIONS] for product in products if (q := ordered(row, product))
        ]
        if orders and Role.ORDERS in draft.roles:
            text = message(
                "The day has orders already: {count}, of {total} {unit} in all. "
                "Add keeps them, and Replace removes them.",
                count=len(orders),
                total=float(sum(orders)),
                unit=unit_text(_unit(day)),
            )
            self._question.setText(say(text))
            # Neither is the default: one doubles the day's orders, and the other cancels them.
            self._offer(self.tr("&Add to the day's orders"), Decision.ADD)
            self._offer(self.tr("&Replace the day's orders"), Decision.TAKE)
        else:
            self._offer(self.tr("&Import"), Decision.TAKE).setDefault(True)
        return self._decide()

    def show_faults(self, name: str, faults: Sequence[Fault]) -> None:
        self.setWindowTitle(self.tr("Not imported"))
        self._headline.setText(self.tr("{name} could not be read. Nothing was changed.").format(name=name))
        self._add(self.tr("To correct"), [fault.located for fault in faults], theme.current().error)
        self._offer(self.tr("OK"), Decision.TAKE).setDefault(True)
        self._run()

    def _describe(self, name: str, draft: Draft, broken: Sequence[Message] = ()) -> None:
        colours = theme.current()
        self.setWindowTitle(self.tr("Import report"))
        self._headline.setText(
            self.tr("{name} was read. Check the rows and the totals against your own.").format(name=name)
        )
        self._add(self.tr("To correct"), [fault.located for fault in draft.faults], colours.error)
        self._add(self.tr("Rules that the plan breaks"), broken, colours.error)
        self._add(self.tr("Read"), [line.located for line in draft.summary], colours.text)
        sheets = [list(rows) for _, rows in groupby(draft.first_rows, lambda row: row.place.sheet)]
        for rows in sheets[:_MOST_SHEETS] if not draft.ours else ():
            self._add_rows(rows, _unit(draft.tables))
        self._add(self.tr("Assumed or left out"), [note.located for note in draft.notes], colours.warning)

    def _offer(self, text: str, decision: Decision) -> QPushButton:
        def decide() -> None:
            self._decision = decision
            self.accept()

        button = self.buttons.addButton(
            text, _Role.ResetRole if decision is Decision.COLUMNS else _Role.AcceptRole
        )
        button.clicked.connect(decide)
        return button

    def _decide(self) -> Decision:
        self._offer(self.tr("Show the &columns…"), Decision.COLUMNS).setAutoDefault(False)
        cancel = self.buttons.addButton(QDialogButtonBox.StandardButton.Cancel)
        if not any(button.isDefault() for button in self.buttons.findChildren(QPushButton)):
            cancel.setDefault(True)
        self._run()
        if self._decision is None:
            raise CancelledError
        return self._decision

    def _heading(self, title: str, colour: str) -> None:
        self._html += f'<p style="margin:8px 0 3px; color:{colour}"><b>{html.escape(title)}</b></p>'

    def _add(self, title: str, lines: Sequence[Message], colour: str) -> None:
        texts = [say(line) for line in lines[:_MOST_LINES]]
        if len(lines) > _MOST_LINES:
            texts.append(self.tr("and {count} more").format(count=len(lines) - _MOST_LINES))
        if texts:
            self._heading(title, colour)
            self._html += "".join(f'<p style="margin:0 0 3px 14px">{html.escape(text)}</p>' for text in texts)

    def _add_rows(self, rows: Sequence[ShownRow], unit: str) -> None:
        colours, first = theme.current(), rows[0]
        self._heading(say(first.title), colours.text)
        place = self.tr("Depot") if first.role is Role.SUPPLY else self.tr("Station")
        figure = self.tr("Stock") if first.role in (Role.SUPPLY, Role.TANKS) else self.tr("Quantity")
        lines = [(self.tr("Row"), place, self.tr("Product"), figure, "")]
        lines += ((str(r.place.row), r.label, r.product, say(r.amount(unit)), r.details) for r in rows)
        self._html += '<table cellspacing="0" cellpadding="2" style="margin-left:12px; margin-bottom:8px">'
        for number, line in enumerate(lines):
            self._html += "<tr>"
            for position, text in enumerate(line):
                colour = colours.muted if number == 0 or position in (0, 4) else colours.text
                side = "right" if position in (0, 3) else "left"
                wrap = "normal" if position == 4 else "pre"
                style = f"color:{colour}; padding-right:16px; white-space:{wrap}"
                self._html += f'<td align="{side}" style="{style}">{html.escape(text)}</td>'
            self._html += "</tr>"
        self._html += "</table>"

    def _run(self) -> None:
        self._question.setVisible(bool(self._question.text()))
        self.text.setHtml(self._html)
        page = self.text.document().clone(self)
        page.setTextWidth(_WIDTH - 60)
        wanted = QSize(_WIDTH, min(round(page.size().height()) + 140, _TALLEST))
        self.resize(wanted.boundedTo(self.screen().availableSize() * 0.9))
        for button in self.buttons.findChildren(QPushButton):
            if button.isDefault():
                button.setFocus()
        self.exec()
        self.deleteLater()


def _unit(tables: Tables) -> str:
    return cell_text(tables.rows[Table.SETTINGS][0].get("unit"))
