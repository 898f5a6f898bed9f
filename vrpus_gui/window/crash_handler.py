"""Unexpected errors go to a log file and to a dialog, and the work stays open."""

import faulthandler
import logging
import sys
import threading
import traceback
from collections.abc import Callable
from contextlib import suppress
from logging.handlers import RotatingFileHandler
from pathlib import Path
from types import TracebackType

from PySide6.QtCore import QMessageLogContext, QObject, Qt, QtMsgType, Signal, Slot, qInstallMessageHandler
from PySide6.QtWidgets import QApplication, QMessageBox

from core.files import is_disk_full
from vrpus_gui.dialogs.fields import open_once
from vrpus_gui.dialogs.notes import message_box, reasons
from vrpus_gui.services.user_data import data_folder, own_files

_LOG_BYTES = 1_000_000
_log = logging.getLogger("vrpus")


def log_file() -> Path:
    return data_folder() / "vrpus.log"


class _LogFile(RotatingFileHandler):
    def handleError(self, record: logging.LogRecord) -> None:
        if is_disk_full(error := sys.exception()):
            own_files.refused.emit(error)


def start_log() -> logging.Handler:
    handler = _LogFile(log_file(), maxBytes=_LOG_BYTES, backupCount=1, delay=True, encoding="utf-8")
    handler.setFormatter(logging.Formatter("%(asctime)s %(levelname)s %(name)s: %(message)s"))
    logging.getLogger().addHandler(handler)
    return handler


def log_everything() -> None:
    """Also Qt's warnings, and the stack of a crash in compiled code. The windowed program has no console."""
    start_log()
    logging.captureWarnings(True)
    qInstallMessageHandler(_on_qt_message)
    with suppress(OSError):
        file = data_folder() / "crash.log"
        is_long = file.exists() and file.stat().st_size > _LOG_BYTES
        # On Windows this also fires on errors that the native dialogs handle. The other threads then run
        # on, and reading their stacks could itself crash the program.
        faulthandler.enable(file.open("w" if is_long else "a"), all_threads=sys.platform != "win32")


def _on_qt_message(kind: QtMsgType, context: QMessageLogContext, text: str) -> None:
    _log.log(logging.INFO if kind in (QtMsgType.QtDebugMsg, QtMsgType.QtInfoMsg) else logging.WARNING, text)


def report_failed_start() -> None:
    """For the exception being handled."""
    _log.exception("VRPUS could not start")
    text = QApplication.translate("Errors", "VRPUS could not start. The details are in {path}.")
    box = message_box(None, text.format(path=log_file()), QMessageBox.Icon.Critical)
    box.setDetailedText(traceback.format_exc())
    box.exec()


class ErrorReporter(QObject):
    _raised = Signal(str, object)

    def __init__(self, keep_work: Callable[[], bool], parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._keep_work = keep_work
        self.box: QMessageBox | None = None
        # Queued, because an error may come from another thread or from the middle of painting.
        self._raised.connect(self._show, Qt.ConnectionType.QueuedConnection)
        self._last = ""
        self._repeats = 0

    def install(self) -> None:
        sys.excepthook = self.report
        threading.excepthook = lambda raised: self.report(
            raised.exc_type, raised.exc_value, raised.exc_traceback
        )

    def report(
        self, kind: type[BaseException], error: BaseException | None, stack: TracebackType | None
    ) -> None:
        details = "".join(traceback.format_exception(kind, error, stack))
        self._repeats = self._repeats + 1 if details == self._last else 0
        self._last = details
        # An error in painting returns with every repaint, and endless dialogs would prevent saving.
        if self._repeats < 3:
            _log.error("Unexpected error in VRPUS %s\n%s", QApplication.applicationVersion(), details)
            self._raised.emit(details, error)

    @Slot(str, object)
    def _show(self, details: str, error: BaseException | None) -> None:
        if self.box is not None:
            return
        lines = [self.tr("Something went wrong inside VRPUS, and the last step may not have been done.")]
        if isinstance(error, OSError) and is_disk_full(error):
            lines = [reasons(error)]
        if self._keep_work():
            lines.append(
                self.tr("Your work is still open, and a recovery copy is kept. Save it, then carry on.")
            )
        else:
            lines.append(self.tr("Your work is still open. Save it now."))
        lines.append(self.tr("The details are in {path}.").format(path=log_file()))
        self.box = message_box(QApplication.activeWindow(), "\n\n".join(lines), QMessageBox.Icon.Critical)
        self.box.setDetailedText(details)
        self.box.destroyed.connect(self._forget)
        open_once(self.box)

    def _forget(self) -> None:
        self.box = None
