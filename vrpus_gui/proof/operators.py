"""How often the search used each of its operators, and with what success."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QHeaderView,
    QTreeWidget,
    QTreeWidgetItem,
    QVBoxLayout,
    QWidget,
)

from core.model import OperatorUse, Origin
from core.rules import Report
from core.rules.gap import saving_sentence
from vrpus_gui.dialogs.fields import fit_screen
from vrpus_gui.services.i18n import say
from vrpus_gui.style.labels import number, plain_label

_FIGURES = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter


class OperatorsDialog(QDialog):
    def __init__(self, origin: Origin, report: Report, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.setWindowTitle(self.tr("Search details"))
        self.summary = plain_label(self._summary(origin, report), wrap=True)
        self.table = self._table(origin)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        buttons.rejected.connect(self.reject)
        layout = QVBoxLayout(self)
        for widget in (self.summary, self.table, buttons):
            layout.addWidget(widget)
        fit_screen(self, 720, 480)

    def _summary(self, origin: Origin, report: Report) -> str:
        lines = [
            self.tr("Each try takes some orders out of the plan and puts them back in another way."),
            self.tr("The search made {tries} tries in {seconds} s.").format(
                tries=number(origin.iterations), seconds=number(origin.seconds, 1)
            ),
        ]
        if origin.greedy_cost is not None:
            start = self.tr("Always driving to the nearest order costs {cost}.")
            lines.append(start.format(cost=number(origin.greedy_cost, 2)))
        if report.valid and (saving := saving_sentence(report.cost, origin.greedy_cost)):
            lines.append(say(saving))
        return "\n".join(lines)

    def _table(self, origin: Origin) -> QTreeWidget:
        table = QTreeWidget()
        table.setRootIsDecorated(False)
        table.setAlternatingRowColors(True)
        table.setAccessibleName(self.windowTitle())
        table.setHeaderLabels(
            [
                self.tr("Way of changing the plan"),
                self.tr("Tries"),
                self.tr("Improved"),
                self.tr("Success (%)"),
                self.tr("Best so far"),
            ]
        )
        for column in range(1, table.columnCount()):
            table.headerItem().setTextAlignment(column, _FIGURES)
        table.headerItem().setToolTip(2, self.tr("Tries that made the plan at hand cheaper"))
        table.headerItem().setToolTip(4, self.tr("Tries that beat every plan before them"))
        table.addTopLevelItems([_Line(use) for use in origin.operators])
        header = table.header()
        header.setStretchLastSection(False)
        header.setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        header.setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        # The search's own order, removals before insertions, stands until a heading is clicked.
        header.setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        table.setSortingEnabled(True)
        return table


class _Line(QTreeWidgetItem):
    """Sorts by its figures, not by their text."""

    def __init__(self, use: OperatorUse) -> None:
        success = 100 * use.improved / use.used if use.used else 0.0
        figures = (
            number(use.used),
            number(use.improved),
            f"{success:.1f}" if use.used else "–",
            number(use.new_best),
        )
        super().__init__([say(use.name), *figures])
        self._figures = (use.used, use.improved, success, use.new_best)
        for column in range(1, 1 + len(figures)):
            self.setTextAlignment(column, _FIGURES)

    def __lt__(self, other: QTreeWidgetItem) -> bool:
        column = self.treeWidget().sortColumn()
        if column > 0 and isinstance(other, _Line):
            return self._figures[column - 1] < other._figures[column - 1]
        return column == 0 and self.text(0) < other.text(0)
