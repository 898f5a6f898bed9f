"""Where the program keeps what it remembers for the user."""

from contextlib import suppress
from pathlib import Path
from typing import Any

from PySide6.QtCore import QObject, QSettings, QStandardPaths, Signal

from core import folders
from core.files import SaveFailedError, check_writable

_FORMAT = 1


class _OwnFiles(QObject):
    refused = Signal(object)
    """Carries the `InputError` or `OSError` of a file that the planner did not ask to have written."""


own_files = _OwnFiles()


class _Settings(QSettings):
    def setValue(self, key: str, value: Any) -> None:
        """Qt says neither that it could not write, unless it is asked, nor why."""
        super().setValue(key, value)
        self.sync()
        if self.status() == QSettings.Status.AccessError:
            try:
                check_writable(self.fileName())
            except SaveFailedError as error:
                own_files.refused.emit(error)


def data_folder() -> Path:
    """The user's data folder, made if it is missing."""
    folder = folders.data_folder()
    # What writes there deals with its own failure, so that a full disk does not keep the program shut.
    with suppress(OSError):
        folder.mkdir(parents=True, exist_ok=True)
    return folder


def documents_folder() -> Path:
    return Path(QStandardPaths.writableLocation(QStandardPaths.StandardLocation.DocumentsLocation))


def settings() -> QSettings:
    """Those of a newer release are left as they are, and this one keeps its own beside them."""
    store = _settings_in(f"settings-{_FORMAT}.ini" if settings_are_newer() else "settings.ini")
    if not store.contains("format"):
        store.setValue("format", _FORMAT)
    return store


def settings_are_newer() -> bool:
    written = str(_settings_in("settings.ini").value("format"))
    return written.isdecimal() and int(written) > _FORMAT


def _settings_in(name: str) -> QSettings:
    return _Settings(str(data_folder() / name), QSettings.Format.IniFormat)
