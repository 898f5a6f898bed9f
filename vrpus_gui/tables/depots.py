"""The Depots tab, with the Supply table under it once that is used or asked for."""

from PySide6.QtWidgets import QWidget

from core.tables import Table
from vrpus_gui.state.document import Document
from vrpus_gui.style.labels import plain_label
from vrpus_gui.tables.pages import TablePage


class DepotsPage(TablePage):
    def __init__(self, document: Document, parent: QWidget | None = None) -> None:
        super().__init__(document, Table.DEPOTS, parent)
        self.supply = TablePage(document, Table.SUPPLY)
        self.supply.box.setContentsMargins(0, 0, 0, 0)
        hint = self.tr("Supply: a depot with rows here loads only these products, up to their stock.")
        self._hint = plain_label(hint, wrap=True)
        self.box.addWidget(self._hint)
        self.box.addWidget(self.supply, 1)
        self.more.choices.aboutToShow.connect(self._offer_supply)
        document.tables_changed.connect(self._show_if_used)
        document.opened.connect(self._hide_if_unused)
        self._hide_if_unused()

    @property
    def _used(self) -> bool:
        return bool(self.document.tables.used_keys(Table.SUPPLY))

    def _offer_supply(self) -> None:
        action = self.more.choices.addAction(self.tr("Supply: products and stock"))
        action.setCheckable(True)
        action.setChecked(not self.supply.isHidden())
        action.setEnabled(not self._used)
        action.toggled.connect(self._show_supply)

    def _show_if_used(self) -> None:
        if self._used:
            self._show_supply(True)

    def _hide_if_unused(self) -> None:
        self._show_supply(self._used)

    def _show_supply(self, shown: bool) -> None:
        self._hint.setVisible(shown)
        self.supply.setVisible(shown)
