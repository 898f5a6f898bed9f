"""The print preview, where the planner chooses the pages."""

import math
import time
from collections import deque
from collections.abc import Collection

from PySide6.QtCore import QMargins, QSize, Qt
from PySide6.QtWidgets import QCheckBox, QComboBox, QDialog, QPushButton, QWidget

from core.presentation import USUAL_KINDS, Page, PageKind
from vrpus_gui.dialogs.fields import run
from vrpus_gui.plan.view_model import PlanViewModel
from vrpus_gui.printing.output import caution, print_sheets, printout_of, save_sheets, waiting
from vrpus_gui.printing.preview import SheetPreview
from vrpus_gui.printing.printout import PaperSheet, Printout
from vrpus_gui.services.i18n import listed
from vrpus_gui.services.timers import single_shot
from vrpus_gui.state import Document
from vrpus_gui.style import labels, theme
from vrpus_gui.style.layouts import NO_MARGINS, STRETCH, hbox, vbox

_SCREEN_MARGINS, _LARGEST = QMargins(30, 40, 30, 40), QSize(1100, 1000)
# A large day's pages are laid out in slices, so that the first are in sight at once.
_SLICE_S = 0.04


def print_preview(document: Document, parent: QWidget, kinds: Collection[PageKind] = USUAL_KINDS) -> None:
    if printout := printout_of(document):
        run(PreviewDialog(document, printout, parent, kinds))


class PreviewDialog(QDialog):
    """It opens on what the window's filter shows and, once pages have gone out, on those that changed."""

    def __init__(
        self, document: Document, printout: Printout, parent: QWidget, kinds: Collection[PageKind]
    ) -> None:
        super().__init__(parent)
        self._document, self._printout = document, printout
        self.setWindowTitle(self.tr("Print preview"))
        self.setWindowFlag(Qt.WindowType.WindowMaximizeButtonHint)
        self._waiting: deque[Page] = deque()
        self._timer = single_shot(self, 0, self._lay_out)
        self.preview = SheetPreview(printout, self)
        self.kinds = {
            PageKind.OVERVIEW: QCheckBox(self.tr("Day overview"), self),
            PageKind.LOADING_LIST: QCheckBox(self.tr("Loading list"), self),
            PageKind.DRIVER: QCheckBox(self.tr("Driver sheets"), self),
            PageKind.LOADING_SHEET: QCheckBox(self.tr("A loading sheet for each trip"), self),
            PageKind.ARRIVALS: QCheckBox(self.tr("Arrival times"), self),
            PageKind.DELIVERY_NOTE: QCheckBox(self.tr("A delivery note for each stop"), self),
        }
        for kind, box in self.kinds.items():
            box.setChecked(kind in kinds)
        self.trucks = QComboBox(self)
        self.trucks.setAccessibleName(self.tr("Trucks"))
        self._offer_trucks()
        self.only_changed = QCheckBox(self.tr("Only what changed since it was printed"), self)
        self.only_changed.setVisible(bool(printout.log))
        self.only_changed.setChecked(bool(printout.log) and any(map(printout.log.is_changed, self._wanted())))
        self.count = labels.plain_label(parent=self, wrap=True)
        self.print_button = QPushButton(self.tr("Print…"), self)
        self.pdf_button = QPushButton(self.tr("Save as PDF…"), self)
        self._arrange()
        for box in (*self.kinds.values(), self.only_changed):
            box.toggled.connect(self._choose)
        self.trucks.currentIndexChanged.connect(self._choose)
        self.print_button.clicked.connect(self._print)
        self.pdf_button.clicked.connect(self._save)
        self._choose()

    def _offer_trucks(self) -> None:
        """Each choice is some trucks, and the depot whose loading list goes with them."""
        self._choices: list[tuple[frozenset[str] | None, str | None]] = [(None, None)]
        self.trucks.addItem(self.tr("All trucks"))
        checked, criteria = self._document.checked, self._document.filter.criteria
        if checked and (matches := PlanViewModel(checked, criteria).matches):
            self._choices.append((matches.trucks, None if criteria.text else criteria.depot))
            self.trucks.addItem(self.tr("Trucks in the filter: {count}").format(count=len(matches.trucks)))
            self.trucks.setCurrentIndex(1)
        for name in dict.fromkeys(page.truck.name for page in self._printout.pages if page.truck):
            self._choices.append((frozenset([name]), None))
            self.trucks.addItem(name)

    def _arrange(self) -> None:
        zoom = QComboBox(self)
        zoom.addItems([self.tr("Page width"), self.tr("Whole page")])
        zoom.currentIndexChanged.connect(self.preview.set_whole_page)
        close = QPushButton(self.tr("Close"), self)
        close.clicked.connect(self.reject)
        cautions = [caution(self._document)]
        if void := self._printout.log.void_trucks(self._printout.pages):
            words = self.tr("Take back the sheets of these trucks, which have no trip now: {trucks}")
            cautions.append(words.format(trucks=listed(void)))
        self.note = labels.plain_label("\n\n".join(filter(None, cautions)), self, wrap=True)
        labels.ink(self.note, theme.current().error)
        self.print_button.setDefault(True)
        panel = QWidget(self)
        choices = (*self.kinds.values(), self.trucks, self.only_changed, self.count, zoom)
        vbox(*choices, self.note, STRETCH, self.print_button, self.pdf_button, close, on=panel)
        widest = max(box.sizeHint().width() for box in (*self.kinds.values(), self.only_changed))
        panel.setFixedWidth(widest + 24)
        hbox(panel, (self.preview, 1), on=self, margins=NO_MARGINS)
        self.preview.setFocus()
        self.resize(self.screen().availableSize().shrunkBy(_SCREEN_MARGINS).boundedTo(_LARGEST))

    def _wanted(self) -> list[Page]:
        """A loading list is whole or left out: one that lacked some trucks would mislead a loader."""
        trucks, depot = self._choices[self.trucks.currentIndex()]
        return [
            page
            for page in self._printout.pages
            if self.kinds[page.kind].isChecked()
            and (
                trucks is None or (page.truck.name in trucks if page.truck else depot and page.depot == depot)
            )
        ]

    def _choose(self) -> None:
        wanted, only_changed = self._wanted(), self.only_changed.isChecked()
        self._waiting = deque(filter(self._printout.log.is_changed, wanted) if only_changed else wanted)
        self.print_button.setEnabled(bool(self._waiting))
        self.pdf_button.setEnabled(bool(self._waiting))
        trucks, depot = self._choices[self.trucks.currentIndex()]
        for kind in (PageKind.OVERVIEW, PageKind.ARRIVALS):
            self.kinds[kind].setEnabled(trucks is None)
        self.kinds[PageKind.LOADING_LIST].setEnabled(trucks is None or depot is not None)
        self.preview.clear()
        if wanted and not self._waiting:
            self._timer.stop()
            self.count.setText(self.tr("Nothing has changed."))
        else:
            self._lay_out()

    def _lay_out(self, seconds: float = _SLICE_S) -> None:
        until = time.monotonic() + seconds
        while self._waiting and time.monotonic() < until:
            self.preview.add(self._printout.sheets([self._waiting.popleft()]))
        self.count.setText(
            self.tr("Pages: {count}").format(count=len(self.preview.sheets)) + "…" * bool(self._waiting)
        )
        if self._waiting:
            self._timer.start()

    @property
    def sheets(self) -> list[PaperSheet]:
        """All that are chosen, including those that the preview had not got to."""
        if self._waiting:
            with waiting():
                self._lay_out(math.inf)
        return self.preview.sheets

    def _print(self) -> None:
        if print_sheets(self._document, self._printout, self.sheets, self):
            self.accept()

    def _save(self) -> None:
        if save_sheets(self._document, self._printout, self.sheets, self):
            self.accept()
