"""How the search runs. A planner need never come here."""

import os

from PySide6.QtWidgets import QComboBox, QDialog, QDialogButtonBox, QFormLayout, QSpinBox, QWidget

from vrpus_gui.dialogs.fields import button_box
from vrpus_gui.services.preferences import METHODS, SearchOptions
from vrpus_gui.style.labels import plain_label

_Button = QDialogButtonBox.StandardButton
_MOST_SECONDS = 3600
_MOST_SEED = 999_999_999


class AdvancedDialog(QDialog):
    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.setWindowTitle(self.tr("Advanced settings"))
        simple = self.tr(
            "Only for simple days: one truck type, one trip each, reserved compartments, no hours."
        )
        self._methods = (
            (
                self.tr("Standard search (ALNS)"),
                self.tr("The right choice for daily work. It handles every rule."),
            ),
            (
                self.tr("The paper's search (LNSH)"),
                self.tr("The published method, for comparison.") + " " + simple,
            ),
            (self.tr("The paper's model (MIP)"), self.tr("Slow beyond a dozen stations.") + " " + simple),
            (self.tr("Exact"), self.tr("Proves that a small day's plan is the cheapest.") + " " + simple),
        )
        self.method = QComboBox()
        self.method.addItems([name for name, _ in self._methods])
        self._about = plain_label(wrap=True)
        self._about.setMinimumSize(340, 3 * self.fontMetrics().lineSpacing())
        self.seconds = _spin(_MOST_SECONDS, self.tr("Automatic"))
        self.seed = _spin(_MOST_SEED)
        self.seed.setToolTip(self.tr("Another number makes the search try other plans"))
        self.threads = _spin(os.cpu_count() or 1, self.tr("All cores"))
        buttons = button_box(self, _Button.Ok | _Button.Cancel | _Button.RestoreDefaults)
        form = QFormLayout(self)
        form.addRow(self.tr("&Method"), self.method)
        form.addRow("", self._about)
        form.addRow(self.tr("&Time limit (seconds)"), self.seconds)
        form.addRow(self.tr("Random &seed"), self.seed)
        form.addRow(self.tr("T&hreads"), self.threads)
        form.addRow(buttons)
        buttons.button(_Button.RestoreDefaults).clicked.connect(lambda: self._show(SearchOptions()))
        self.method.currentIndexChanged.connect(self._describe)
        self._show(SearchOptions.remembered())

    def accept(self) -> None:
        method = METHODS[self.method.currentIndex()]
        SearchOptions(method, self.seconds.value(), self.seed.value(), self.threads.value()).remember()
        super().accept()

    def _show(self, options: SearchOptions) -> None:
        self.method.setCurrentIndex(METHODS.index(options.method))
        self.seconds.setValue(options.seconds)
        self.seed.setValue(options.seed)
        self.threads.setValue(options.threads)
        self._describe()

    def _describe(self) -> None:
        self._about.setText(self._methods[self.method.currentIndex()][1])


def _spin(most: int, zero_means: str = "") -> QSpinBox:
    box = QSpinBox()
    box.setRange(0, most)
    box.setSpecialValueText(zero_means)
    return box
