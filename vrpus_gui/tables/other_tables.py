"""The tab for all tables that most days do without: the two matrices, and every rare table."""

from PySide6.QtWidgets import QTabWidget, QWidget

from core.tables import Table
from vrpus_gui.services.i18n import language, say
from vrpus_gui.state import Document
from vrpus_gui.style.labels import plain_label
from vrpus_gui.tables.matrix import MatrixPage
from vrpus_gui.tables.pages import TablePage
from vrpus_gui.tables.traffic import TrafficEditor

_SHOWN_ELSEWHERE = (Table.TANKS, Table.VEHICLES)


class OtherTables(QTabWidget):
    def __init__(self, document: Document, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self._document = document
        self.setDocumentMode(True)
        self.distances, self.times = MatrixPage(document, "distances"), MatrixPage(document, "times")
        self.addTab(self.distances, self.tr("Distances"))
        self.addTab(self.times, self.tr("Times"))
        rare = (table for table in Table if table.rare and table not in _SHOWN_ELSEWHERE)
        self.pages = {table: _RarePage(document, table) for table in rare}
        for page in self.pages.values():
            self.addTab(page, "")
        document.tables_changed.connect(self._count_rows)
        self._count_rows()

    def _count_rows(self) -> None:
        """A table that holds something must not act unseen, so its tab says so."""
        for table, page in self.pages.items():
            name, rows = table.word.of(language()), len(self._document.tables.rows[table])
            self.setTabText(self.indexOf(page), f"{name} ({rows})" if rows else name)


class _RarePage(TablePage):
    """Few planners know such a table, so it explains the column in which the cursor stands."""

    def __init__(self, document: Document, table: Table) -> None:
        super().__init__(document, table)
        if table is Table.TRAFFIC:
            self.traffic = TrafficEditor(document)
            self.box.insertWidget(0, self.traffic)
        self.hint = plain_label(wrap=True)
        self.box.addWidget(self.hint)
        self.grid.selectionModel().currentColumnChanged.connect(self._explain)
        self._explain()

    def _explain(self) -> None:
        column = self.sheet.columns[max(0, self.grid.currentIndex().column())]
        text = self.tr("{place}: {text}")
        self.hint.setText(text.format(place=self.sheet.heading(column), text=say(column.help)))
