"""Asks what the stations and products are that the orders name, but that are not listed."""

from collections.abc import Sequence

from PySide6.QtCore import QSize, Slot
from PySide6.QtWidgets import (
    QAbstractItemView,
    QDialog,
    QDialogButtonBox,
    QHeaderView,
    QInputDialog,
    QTableWidget,
    QTableWidgetItem,
    QVBoxLayout,
    QWidget,
)

from core.excel import Table, Tables, cell_text
from core.excel.detection import BookMapping
from core.excel.importing import Unmatched
from vrpus_gui.importing.choice import Choice
from vrpus_gui.services.i18n import say
from vrpus_gui.style.labels import plain_label

MOST_UNMATCHED = 300
"""More than this is the wrong file, not a few misspelt names."""
_OPEN, _LEAVE_OUT, _OTHER = 0, 1, 2
_Button = QDialogButtonBox.StandardButton


class UnmatchedDialog(QDialog):
    """No suggestion is taken unasked: a wrong one would send a load to the wrong station."""

    def __init__(self, parent: QWidget | None, unmatched: Sequence[Unmatched], tables: Tables) -> None:
        super().__init__(parent)
        self.setWindowTitle(self.tr("Names that could not be matched"))
        self._unmatched = unmatched
        self._labels = {
            table: _labels(tables, table) for table in (Table.STATIONS, Table.PRODUCTS, Table.DEPOTS)
        }
        self.choices = [self._choice(entry) for entry in unmatched]
        self.buttons = QDialogButtonBox(_Button.Ok | _Button.Cancel)
        self.buttons.button(_Button.Ok).setText(self.tr("C&ontinue"))
        rest = self.buttons.addButton(self.tr("&Leave out the rest"), QDialogButtonBox.ButtonRole.ResetRole)
        rest.clicked.connect(self._leave_out_the_rest)
        self.buttons.accepted.connect(self.accept)
        self.buttons.rejected.connect(self.reject)
        column = QVBoxLayout(self)
        column.addWidget(
            plain_label(
                self.tr("Say what each of these means, or leave its rows out. Your answers are remembered."),
                wrap=True,
            )
        )
        column.addWidget(self._table())
        column.addWidget(self.buttons)
        wanted = QSize(860, min(160 + 48 * len(unmatched), 560))
        self.resize(wanted.boundedTo(self.screen().availableSize() * 0.9))
        self._enable()

    @property
    def entries(self) -> BookMapping:
        """The answers, as mapping entries."""
        chosen = (choice.currentData() for choice in self.choices)
        pairs = zip(self._unmatched, chosen, strict=True)
        return tuple(entry.meaning(name if isinstance(name, str) else None) for entry, name in pairs)

    def _table(self) -> QTableWidget:
        table = QTableWidget(len(self._unmatched), 3)
        table.setHorizontalHeaderLabels([self.tr("In the file"), self.tr("Rows"), self.tr("It means")])
        table.setEditTriggers(QAbstractItemView.EditTrigger.NoEditTriggers)
        table.setSelectionMode(QAbstractItemView.SelectionMode.NoSelection)
        table.setTabKeyNavigation(False)
        table.verticalHeader().hide()
        table.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        table.horizontalHeader().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        table.setColumnWidth(1, 70)
        table.setColumnWidth(2, 270)
        for row, (entry, choice) in enumerate(zip(self._unmatched, self.choices, strict=True)):
            table.setItem(row, 0, QTableWidgetItem(say(entry.fault.located)))
            table.setItem(row, 1, QTableWidgetItem(str(entry.rows)))
            table.setCellWidget(row, 2, choice)
        return table

    def _choice(self, entry: Unmatched) -> Choice:
        labels = self._labels[entry.table]
        another, new = {
            Table.STATIONS: (self.tr("Another station…"), self.tr("Add as a new station")),
            Table.PRODUCTS: (self.tr("Another product…"), self.tr("Add as a new product")),
        }.get(entry.table, (self.tr("Another depot…"), ""))
        options: list[tuple[str, object]] = [(self.tr("Choose…"), _OPEN)]
        options += ((labels.get(name, name), name) for name in entry.suggestions)
        options.append((another, _OTHER))
        if new and entry.is_new:
            options.append((new, entry.text))
        choice = Choice([*options, (self.tr("Leave out"), _LEAVE_OUT)])
        choice.currentIndexChanged.connect(self._changed)
        return choice

    @Slot()
    def _changed(self) -> None:
        for entry, choice in zip(self._unmatched, self.choices, strict=True):
            if choice.currentData() == _OTHER:
                self._pick_another(entry, choice)
        self._enable()

    def _pick_another(self, entry: Unmatched, choice: Choice) -> None:
        names = {label: name for name, label in self._labels[entry.table].items()}
        choice.choose(_OPEN)
        label, picked = QInputDialog.getItem(self, "VRPUS", self.tr("It means"), list(names), editable=False)
        if picked and label in names:
            if choice.findData(names[label]) < 0:
                choice.insertItem(1, label, names[label])
            choice.choose(names[label])

    @Slot()
    def _leave_out_the_rest(self) -> None:
        for choice in self.choices:
            if choice.currentData() == _OPEN:
                choice.choose(_LEAVE_OUT)

    def _enable(self) -> None:
        self.buttons.button(_Button.Ok).setEnabled(
            all(choice.currentData() != _OPEN for choice in self.choices)
        )


def _labels(tables: Tables, table: Table) -> dict[str, str]:
    pairs = ((cell_text(row.get("id")), cell_text(row.get("name"))) for row in tables.rows[table])
    return {code: f"{code}  {name}".strip() for code, name in pairs if code}
