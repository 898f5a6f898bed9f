"""The button that brings a table's rare columns into sight."""

from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QMenu, QToolButton

from core.tables import Column, Table, columns, detail_key
from vrpus_gui.services.i18n import language, say
from vrpus_gui.style.labels import tooltip
from vrpus_gui.tables.rows import RowsModel


class MoreColumns(QToolButton):
    revealed = Signal(str)
    """The column with this key has just come into sight."""

    def __init__(self, sheet: RowsModel) -> None:
        super().__init__()
        self._sheet = sheet
        self.setText(self.tr("More columns"))
        self.setAutoRaise(True)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        self.choices = QMenu(self, toolTipsVisible=True)
        self.choices.aboutToShow.connect(self._fill)
        self.setMenu(self.choices)

    def _fill(self) -> None:
        self.choices.clear()
        tables, table = self._sheet.document.tables, self._sheet.table
        rare = [column for column in columns.COLUMNS[table] if column.rare]
        for column in (column for column in rare if not column.needs):
            pair = [column, *(other for other in rare if other.needs == column.key)]
            names = " / ".join(each.heading.of(language()) for each in pair)
            self._add(names, column, [each.key for each in pair])
        if table is Table.STATIONS and (products := tables.ids(Table.PRODUCTS)):
            self.choices.addSeparator()
            for detail in (c for c in columns.ORDER_DETAILS if c not in (columns.MIN, columns.MAX)):
                name = detail.heading.of(language())
                if detail.refers_to:
                    name = self.tr("{heading}, for one order").format(heading=name)
                self._add(name, detail, [detail_key(detail.key, product) for product in products])

    def _add(self, name: str, column: Column, keys: list[str]) -> None:
        """A column that holds something cannot be hidden, or it would act unseen."""
        shown = {each.key for each in self._sheet.columns}
        used = self._sheet.document.tables.shown_columns(self._sheet.table)
        action = self.choices.addAction(name)
        action.setToolTip(tooltip(say(column.help)))
        action.setCheckable(True)
        action.setChecked(shown.issuperset(keys))
        action.setEnabled(not {each.key for each in used}.issuperset(keys))
        action.toggled.connect(partial(self._toggle, keys))

    def _toggle(self, keys: list[str], shown: bool) -> None:
        self._sheet.show_columns(keys, shown)
        if shown:
            self.revealed.emit(keys[0])
