"""The history of one depot: its saved days, the report for a period, and studies."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QTabWidget, QWidget

from core.store import DepotEntry
from vrpus_gui.depot import Depots
from vrpus_gui.dialogs.fields import fit_screen
from vrpus_gui.history.report import ReportPage
from vrpus_gui.history.saved_days import SavedDaysPage
from vrpus_gui.history.studies import StudiesPage
from vrpus_gui.style.layouts import vbox


class HistoryDialog(QDialog):
    """It is accepted to open the day `days.chosen`."""

    def __init__(self, depots: Depots, depot: DepotEntry, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(self.tr("History of {depot}").format(depot=depot.name))
        self.setWindowFlag(Qt.WindowType.WindowMaximizeButtonHint)
        self.days, self.report = SavedDaysPage(depots, depot), ReportPage(depots, depot)
        self.days.open_wanted.connect(self.accept)
        self.tabs = QTabWidget()
        self.tabs.addTab(self.days, self.tr("Saved &days"))
        self.tabs.addTab(self.report, self.tr("&Report"))
        self.studies = StudiesPage(depots, depot)
        self.finished.connect(self.studies.task.cancel)
        self.tabs.addTab(self.studies, self.tr("St&udies"))
        vbox(self.tabs, on=self, margins=(4, 4, 4, 4))
        fit_screen(self, 1180, 700)
        self.days.list.setFocus()
