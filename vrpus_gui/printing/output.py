"""Sends sheets to a printer or a PDF, and notes in the document that they went out."""

import logging
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import groupby
from pathlib import Path

from PySide6.QtCore import QCoreApplication, Qt, qInstallMessageHandler
from PySide6.QtGui import QGuiApplication
from PySide6.QtPrintSupport import QPrintDialog, QPrinter, QPrinterInfo
from PySide6.QtWidgets import QDialog, QFileDialog, QMessageBox, QWidget

from core.model import InputError
from vrpus_gui.dialogs.notes import message_box, reasons
from vrpus_gui.printing.printout import Paper, PaperSheet, Printout, a4
from vrpus_gui.services.i18n import say
from vrpus_gui.services.user_data import documents_folder
from vrpus_gui.state import Document

_Button = QMessageBox.StandardButton


def printout_of(document: Document) -> Printout | None:
    if document.checked is None:
        return None
    return Printout(
        document.checked,
        title=document.depot_name,
        roads=document.roads,
        out_of_date=document.out_of_date,
        printed=document.printed,
    )


def save_pdf(document: Document, parent: QWidget) -> Path | None:
    """The usual pages of the whole day. Returns where the file went."""
    if (printout := printout_of(document)) is None:
        return None
    with waiting():
        sheets = printout.sheets(printout.usual_pages)
    return save_sheets(document, printout, sheets, parent)


def save_sheets(
    document: Document, printout: Printout, sheets: Sequence[PaperSheet], parent: QWidget
) -> Path | None:
    """Asks for a PDF's name. Returns where the file went."""
    return _save(document, printout, sheets, parent) if _confirmed(document, parent) else None


def print_sheets(
    document: Document, printout: Printout, sheets: Sequence[PaperSheet], parent: QWidget
) -> bool:
    """Asks for a printer, or offers a PDF if there is none. Returns whether the sheets went out."""
    if not _confirmed(document, parent):
        return False
    with waiting():
        printer = (
            QPrinter(QPrinter.PrinterMode.HighResolution) if QPrinterInfo.availablePrinterNames() else None
        )
    if printer is None:
        words = QCoreApplication.translate(
            "Printing", "No printer is set up on this computer. Save a PDF instead?"
        )
        wanted = _ask(parent, words, _Button.Save | _Button.Cancel) == _Button.Save
        return wanted and _save(document, printout, sheets, parent) is not None
    printer.setPageLayout(a4())
    printer.setDocName(printout.name)
    dialog = QPrintDialog(printer, parent)
    dialog.setMinMax(1, len(sheets))
    if dialog.exec() != QDialog.DialogCode.Accepted:
        return False
    ranges = printer.pageRanges()
    chosen = [sheet for number, sheet in enumerate(sheets, 1) if ranges.isEmpty() or ranges.contains(number)]
    if printer.pageOrder() == QPrinter.PageOrder.LastPageFirst:
        chosen.reverse()
    with waiting():
        done = _send(printout, printer, chosen)
    if done:
        _note_printed(document, printout, chosen)
    else:
        words = QCoreApplication.translate(
            "Printing", "The printer did not take the pages. Check it, or save a PDF."
        )
        _ask(parent, words, _Button.Ok)
    return done


def _send(printout: Printout, printer: QPrinter, sheets: Sequence[PaperSheet]) -> bool:
    """Whether the printer took every sheet."""
    sides: list[PaperSheet | None] = []
    for _, of_page in groupby(sheets, lambda sheet: id(sheet.page)):
        sides += of_page
        # On a two-sided printer, the next driver's page must not be on the back of this one's.
        if len(sides) % 2 and printer.duplex() != QPrinter.DuplexMode.DuplexNone:
            sides.append(None)
    # On Windows, Qt tells of a failure at the last sheet only in a warning.
    warnings: list[str] = []
    usual = qInstallMessageHandler(lambda kind, context, text: warnings.append(text))
    try:
        done = printout.draw(
            printer, sides * (1 if printer.supportsMultipleCopies() else printer.copyCount())
        )
    finally:
        qInstallMessageHandler(usual)
    for text in warnings:
        logging.getLogger("vrpus").warning(text)
    return done and not any(re.search("End(Page|Doc) failed", text) for text in warnings)


def _note_printed(document: Document, printout: Printout, sheets: Sequence[PaperSheet]) -> None:
    """A page counts as printed only if all its sheets were."""
    counts = Counter(id(sheet.page) for sheet in sheets)
    whole = [sheet.page for sheet in sheets if sheet.number == 1 and counts[id(sheet.page)] == sheet.count]
    printout.log.note(whole, printout.pages)
    document.set_printed(printout.log.record)


def caution(document: Document) -> str:
    """Why the plan should not go out as it is, if there is a reason."""
    if document.out_of_date:
        return QCoreApplication.translate("Printing", "The plan is out of date. The pages will say so.")
    if document.report is not None and not document.report.valid:
        return QCoreApplication.translate("Printing", "The plan breaks rules. The pages will say so.")
    return ""


def _confirmed(document: Document, parent: QWidget) -> bool:
    if not (warning := caution(document)):
        return True
    faults = [say(fault.located) for fault in document.report.violations[:5]] if document.report else []
    question = QCoreApplication.translate("Printing", "Go on all the same?")
    return _ask(parent, "\n".join([warning, *faults, "", question]), _Button.Yes | _Button.No) == _Button.Yes


def _save(
    document: Document, printout: Printout, sheets: Sequence[PaperSheet], parent: QWidget
) -> Path | None:
    if path := save_pdf_as(printout, sheets, document.path and document.path.parent, parent):
        _note_printed(document, printout, sheets)
    return path


def save_pdf_as(
    paper: Paper, sheets: Sequence[PaperSheet], folder: Path | None, parent: QWidget
) -> Path | None:
    """Asks for a name, in `folder` or else among the user's documents. Returns where the file went."""
    path = (folder or documents_folder()) / file_name(f"{paper.name}.pdf")
    heading = QCoreApplication.translate("Printing", "Save as PDF")
    while chosen := QFileDialog.getSaveFileName(parent, heading, str(path), "PDF (*.pdf)")[0]:
        path = Path(chosen)
        if path.suffix.lower() != ".pdf":
            # The file dialog has not asked about this name, so an existing file goes back through it.
            path = path.with_name(f"{path.name}.pdf")
            if path.exists():
                continue
        try:
            with waiting():
                paper.save_pdf(path, sheets)
        except InputError as error:
            if _ask(parent, reasons(error), _Button.Retry | _Button.Cancel) != _Button.Retry:
                break
        else:
            return path
    return None


def file_name(text: str) -> str:
    """With a space for each sign that Windows forbids in one."""
    return re.sub(r'[\\/:*?"<>|]', " ", text)


def _ask(parent: QWidget, words: str, buttons: QMessageBox.StandardButton) -> int:
    box = message_box(parent, words, QMessageBox.Icon.Warning)
    box.setStandardButtons(buttons)
    answer = box.exec()
    box.deleteLater()
    return answer


@contextmanager
def waiting() -> Iterator[None]:
    QGuiApplication.setOverrideCursor(Qt.CursorShape.WaitCursor)
    try:
        yield
    finally:
        QGuiApplication.restoreOverrideCursor()
