"""The bar that narrows every view to a depot, a truck or a station."""

from PySide6.QtCore import QStringListModel, Qt
from PySide6.QtWidgets import QCheckBox, QComboBox, QCompleter, QLineEdit, QToolButton, QWidget

from core.presentation.formatting import place_label
from vrpus_gui.plan.editing import EditController
from vrpus_gui.state.plan_filter import Criteria
from vrpus_gui.style import labels, theme
from vrpus_gui.style.layouts import hbox


class FilterBar(QWidget):
    """It offers only what the day has: depots if there are several, broken rules if there are any."""

    def __init__(self, editor: EditController, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self._editor, self._document = editor, editor.document
        self._names = QStringListModel(self)
        self.find_box = QLineEdit(self, clearButtonEnabled=True)
        self.find_box.setPlaceholderText(self.tr("Show only a truck, driver or station"))
        self.find_box.setAccessibleName(self.find_box.placeholderText())
        completer = QCompleter(self._names, self.find_box)
        completer.setCaseSensitivity(Qt.CaseSensitivity.CaseInsensitive)
        completer.setFilterMode(Qt.MatchFlag.MatchContains)
        self.find_box.setCompleter(completer)
        self.depot = QComboBox(self)
        self.depot.setAccessibleName(self.tr("Depot"))
        self.depot.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.depot.setMaximumWidth(self.fontMetrics().height() * 10)
        self.only_broken = QCheckBox(self.tr("Broken rules only"), self)
        self.count = labels.plain_label(parent=self, colour=theme.current().warning)
        self.show_all = QToolButton(self)
        self.show_all.setText(self.tr("Show all"))
        others = (self.depot, self.only_broken, self.count, self.show_all)
        hbox((self.find_box, 1), *others, on=self, margins=(2, 1, 4, 2))
        self.find_box.textChanged.connect(self._apply)
        self.depot.activated.connect(self._apply)
        self.only_broken.clicked.connect(self._apply)
        self.show_all.clicked.connect(self._document.filter.clear)
        self._document.filter.changed.connect(self._show_criteria)
        self._document.plan_changed.connect(self._offer)
        self._offer()

    def _apply(self) -> None:
        criteria = Criteria(self.find_box.text(), self.depot.currentData(), self.only_broken.isChecked())
        self._document.filter.set(criteria)

    def _offer(self) -> None:
        """Drops the criteria that the new plan gives no meaning."""
        model, old = self._editor.model, self._document.filter.criteria
        depots = model.depots if model and len(model.depots) > 1 else []
        broken = model is not None and not model.report.valid
        self.depot.clear()
        self.depot.addItem(self.tr("All depots"))
        if model:
            for depot in depots:
                self.depot.addItem(place_label(model.problem, depot), depot)
            self._names.setStringList(
                [*model.trucks, *(place_label(model.problem, s) for s in model.problem.station)]
            )
        self.depot.setVisible(bool(depots))
        self.only_broken.setVisible(broken)
        self.setVisible(model is not None)
        kept = old.depot if old.depot in depots else None
        self._document.filter.set(Criteria(old.text if model else "", kept, old.broken_only and broken))
        self._show_criteria()

    def _show_criteria(self) -> None:
        model, criteria = self._editor.model, self._document.filter.criteria
        self.depot.setCurrentIndex(max(self.depot.findData(criteria.depot), 0))
        self.only_broken.setChecked(criteria.broken_only)
        if self.find_box.text().strip() != criteria.text:
            self.find_box.setText(criteria.text)
        if model:
            words = self.tr("{shown} of {count} trucks")
            self.count.setText(words.format(shown=len(model.shown_trucks), count=len(model.trucks)))
        self.count.setVisible(bool(criteria))
        self.show_all.setVisible(bool(criteria))
