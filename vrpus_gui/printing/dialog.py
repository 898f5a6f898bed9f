"""The print preview, and saving as PDF."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from PySide6.QtCore import QCoreApplication, QMargins, QSize, QStandardPaths, Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtPrintSupport import QPrintDialog, QPrinter, QPrintPreviewWidget
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QDialog,
    QFileDialog,
    QHBoxLayout,
    QMessageBox,
    QPushButton,
    QVBoxLayout,
    QWidget,
)

from core.model import InputError
from core.presentation import PageKind
from vrpus_gui.printing.printout import PaperSheet, Printout, a4
from vrpus_gui.services.i18n import say
from vrpus_gui.state.document import Document
from vrpus_gui.style import labels, theme

_Button = QMessageBox.StandardButton
_SCREEN_MARGINS, _LARGEST = QMargins(30, 40, 30, 40), QSize(1060, 1000)


def print_preview(document: Document, parent: QWidget) -> None:
    if printout := _printout(document):
        dialog = PreviewDialog(document, printout, parent)
        dialog.exec()
        dialog.deleteLater()


def save_pdf(document: Document, parent: QWidget) -> Path | None:
    """Every page. Returns where the file went."""
    printout = _printout(document)
    if printout is None or not _confirmed(document, parent):
        return None
    with _waiting():
        sheets = printout.sheets(printout.pages)
    return _save(document, printout, sheets, parent)


class PreviewDialog(QDialog):
    def __init__(self, document: Document, printout: Printout, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self._document, self._printout = document, printout
        self.sheets: list[PaperSheet] = []
        self.setWindowTitle(self.tr("Print preview"))
        self.setWindowFlag(Qt.WindowType.WindowMaximizeButtonHint)
        # The preview has a printer of its own, since asking Windows about a real one can take long.
        self._paper = QPrinter()
        self._paper.setOutputFormat(QPrinter.OutputFormat.PdfFormat)
        self._paper.setResolution(300)
        self._paper.setPageLayout(a4())
        self.preview = QPrintPreviewWidget(self._paper, self)
        self.kinds = {
            PageKind.OVERVIEW: QCheckBox(self.tr("Day overview"), self),
            PageKind.LOADING: QCheckBox(self.tr("Loading sheets"), self),
            PageKind.DRIVER: QCheckBox(self.tr("Driver sheets"), self),
        }
        self.trucks = QComboBox(self)
        self.trucks.addItem(self.tr("All trucks"))
        for name in dict.fromkeys(page.truck.name for page in printout.pages if page.truck):
            self.trucks.addItem(name, name)
        self.count = labels.plain_label(parent=self)
        self.print_button = QPushButton(self.tr("Print…"), self)
        self.pdf_button = QPushButton(self.tr("Save as PDF…"), self)
        self._arrange()
        for box in self.kinds.values():
            box.setChecked(True)
            box.toggled.connect(self._choose)
        self.trucks.currentIndexChanged.connect(self._choose)
        self.print_button.clicked.connect(self._print)
        self.pdf_button.clicked.connect(self._save)
        self.preview.paintRequested.connect(self._draw)
        self.preview.fitToWidth()
        self._choose()

    def _arrange(self) -> None:
        zoom = QComboBox(self)
        zoom.addItems([self.tr("Page width"), self.tr("Whole page")])
        zoom.currentIndexChanged.connect(self._zoom)
        close = QPushButton(self.tr("Close"), self)
        close.clicked.connect(self.reject)
        side = QVBoxLayout()
        for widget in (*self.kinds.values(), self.trucks, self.count, zoom):
            side.addWidget(widget)
        if caution := _caution(self._document):
            note = labels.plain_label(caution, self, wrap=True)
            note.setStyleSheet(f"color: {theme.current().error}")
            side.addWidget(note)
        side.addStretch()
        for button in (self.print_button, self.pdf_button, close):
            side.addWidget(button)
        self.print_button.setDefault(True)
        panel = QWidget(self)
        panel.setLayout(side)
        panel.setFixedWidth(self.fontMetrics().height() * 13)
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        row.addWidget(panel)
        row.addWidget(self.preview, 1)
        self.resize(self.screen().availableSize().shrunkBy(_SCREEN_MARGINS).boundedTo(_LARGEST))

    def _zoom(self, whole_page: int) -> None:
        if whole_page:
            self.preview.fitInView()
        else:
            self.preview.fitToWidth()

    def _choose(self) -> None:
        truck = self.trucks.currentData()
        chosen = [
            page
            for page in self._printout.pages
            if self.kinds[page.kind].isChecked() and (page.truck is None or truck in (None, page.truck.name))
        ]
        with _waiting():
            self.sheets = self._printout.sheets(chosen)
            if self.isVisible():
                self.preview.updatePreview()
        self.count.setText(self.tr("Pages: {count}").format(count=len(self.sheets)))
        self.print_button.setEnabled(bool(self.sheets))
        self.pdf_button.setEnabled(bool(self.sheets))

    def _draw(self, printer: QPrinter) -> None:
        with _waiting():
            self._printout.draw(printer, self.sheets)

    def _print(self) -> None:
        if not _confirmed(self._document, self):
            return
        printer = QPrinter(QPrinter.PrinterMode.HighResolution)
        printer.setPageLayout(a4())
        printer.setDocName(self._printout.title or "VRPUS")
        dialog = QPrintDialog(printer, self)
        dialog.setMinMax(1, len(self.sheets))
        if dialog.exec() != QDialog.DialogCode.Accepted:
            return
        wanted = printer.pageRanges()
        sheets = [sheet for n, sheet in enumerate(self.sheets, 1) if wanted.isEmpty() or wanted.contains(n)]
        if printer.pageOrder() == QPrinter.PageOrder.LastPageFirst:
            sheets.reverse()
        with _waiting():
            done = self._printout.draw(
                printer, sheets * (1 if printer.supportsMultipleCopies() else printer.copyCount())
            )
        if done:
            self.accept()
        else:
            _ask(self, self.tr("The printer did not take the pages. Check it, or save a PDF."), _Button.Ok)

    def _save(self) -> None:
        if _confirmed(self._document, self) and _save(self._document, self._printout, self.sheets, self):
            self.accept()


def _printout(document: Document) -> Printout | None:
    if document.checked is None:
        return None
    return Printout(
        document.checked,
        title=document.path.stem if document.path else "",
        roads=document.roads,
        out_of_date=document.out_of_date,
    )


def _caution(document: Document) -> str:
    if document.out_of_date:
        return QCoreApplication.translate("Printing", "The plan is out of date. The pages will say so.")
    if document.report is not None and not document.report.valid:
        return QCoreApplication.translate("Printing", "The plan breaks rules. The pages will say so.")
    return ""


def _confirmed(document: Document, parent: QWidget) -> bool:
    if not (caution := _caution(document)):
        return True
    faults = [say(fault.located) for fault in document.report.violations[:5]] if document.report else []
    question = QCoreApplication.translate("Printing", "Go on all the same?")
    return _ask(parent, "\n".join([caution, *faults, "", question]), _Button.Yes | _Button.No) == _Button.Yes


def _save(
    document: Document, printout: Printout, sheets: Sequence[PaperSheet], parent: QWidget
) -> Path | None:
    folder = QStandardPaths.writableLocation(QStandardPaths.StandardLocation.DocumentsLocation)
    path = (document.path or Path(folder, "VRPUS")).with_suffix(".pdf")
    heading = QCoreApplication.translate("Printing", "Save as PDF")
    while chosen := QFileDialog.getSaveFileName(parent, heading, str(path), "PDF (*.pdf)")[0]:
        path = Path(chosen)
        if path.suffix.lower() != ".pdf":
            # The file dialog has not asked about this name, so an existing file goes back through it.
            path = path.with_name(f"{path.name}.pdf")
            if path.exists():
                continue
        try:
            with _waiting():
                printout.save_pdf(path, sheets)
        except InputError as error:
            if _ask(parent, say(error.faults[0].located), _Button.Retry | _Button.Cancel) != _Button.Retry:
                break
        else:
            return path
    return None


def _ask(parent: QWidget, words: str, buttons: QMessageBox.StandardButton) -> int:
    box = QMessageBox(QMessageBox.Icon.Warning, "VRPUS", "", buttons, parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setText(words)
    answer = box.exec()
    box.deleteLater()
    return answer


@contextmanager
def _waiting() -> Iterator[None]:
    QGuiApplication.setOverrideCursor(Qt.CursorShape.WaitCursor)
    try:
        yield
    finally:
        QGuiApplication.restoreOverrideCursor()
