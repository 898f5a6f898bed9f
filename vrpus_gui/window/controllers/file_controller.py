"""Opening and saving. Nothing replaces unsaved work without asking."""

import datetime
import re
from collections.abc import Sequence
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QMessageBox, QWidget

from core.depot import date_of
from core.excel.loading import read_files
from core.resources import resource
from vrpus_gui import importing
from vrpus_gui.depot import Days, Upkeep
from vrpus_gui.dialogs.notes import message_box, tell
from vrpus_gui.services import clock, preferences
from vrpus_gui.services.i18n import language
from vrpus_gui.services.user_data import documents_folder

_Button = QMessageBox.StandardButton


class FileController(QObject):
    said = Signal(str)
    """A line for the status bar."""

    def __init__(self, days: Days, window: QWidget) -> None:
        super().__init__(window)
        self._days, self._document, self._window = days, days.document, window
        self.upkeep = Upkeep(days, self.close, window)
        self.upkeep.said.connect(self.said)
        self._file_date: datetime.date | None = None
        self._document.opened.connect(self._note_date)
        self._document.printed_changed.connect(self._keep_printed)

    @property
    def title(self) -> str:
        document = self._document
        file = self.tr("Sample day") if document.is_sample else document.path.name if document.path else ""
        parts = (file, clock.date_text(document.date) if document.date else "", document.depot_name)
        return " · ".join(filter(None, parts)) or self.tr("New day")

    def open_with_columns(self) -> None:
        if paths := importing.pick_files(self._window):
            self.open_path(paths[0], paths[1:], choose_columns=True)

    def open_sample(self, name: str = "sample-day") -> None:
        """It belongs to no depot, whatever is done with it."""
        path = resource("samples", f"{name}.{language()}.xlsx")
        if self.may_leave():
            draft = read_files([path])
            tables = draft.tables
            if date_of(tables) is None and tables.sales is None:
                tables = tables.with_settings(date=clock.today().isoformat())
            self._document.load(tables, draft.plan, path)

    def open_path(self, path: Path, more: Sequence[Path] = (), *, choose_columns: bool = False) -> None:
        if not self.may_leave():
            return
        if read := importing.open_workbook(self._window, path, more, choose_columns=choose_columns):
            self._days.open_workbook(
                read.tables, read.draft.plan, path, own_file=read.draft.ours and not more
            )
            preferences.note_recent(path)
        elif not path.exists():
            preferences.note_recent(path, keep=False)

    def save_template(self) -> None:
        if path := importing.save_template_as(self._window, language=language()):
            preferences.note_recent(path)
            text = self.tr(
                "The template is saved as {path}.\n\nFill it in with Excel, save it, and open it here."
            )
            tell(self._window, text.format(path=path))

    def save(self) -> bool:
        return self._save(self._own_file())

    def save_as(self) -> bool:
        return self._save(None)

    def close(self) -> bool:
        if leave := self.may_leave():
            self._document.close()
        return leave

    def may_leave(self) -> bool:
        if not self._document.modified:
            return True
        text = self.tr("Save the changes to “{name}”?").format(name=self.title)
        box = message_box(self._window, text, QMessageBox.Icon.Question)
        box.setStandardButtons(_Button.Save | _Button.Discard | _Button.Cancel)
        box.setDefaultButton(_Button.Save)
        box.button(_Button.Discard).setText(self.tr("Do&n't save"))
        answer = box.exec()
        box.deleteLater()
        return self.save() if answer == _Button.Save else answer == _Button.Discard

    def save_unfinished(self) -> bool:
        """A workbook must open again as a whole problem, so a day with faults goes to the depot alone."""
        document = self._document
        if document.membership is None and not self.upkeep.make_depot():
            return False
        with self._days.depots.reporting():
            if document.date is None and document.membership:
                self._days.set_date(self._days.next_date(document.membership.depot))
            if self._days.keep(in_file=False):
                document.undo_stack.setClean()
                text = self.tr(
                    "The unfinished day is saved in the depot “{depot}”, and is on the start page. "
                    "No workbook was written: that needs the input to be complete."
                )
                tell(self._window, text.format(depot=document.depot_name))
                return True
        return False

    def _save(self, path: Path | None) -> bool:
        document = self._document
        if document.faults or document.problem is None:
            return self.save_unfinished()
        step = document.undo_stack.index()
        saved = importing.save_workbook(
            self._window,
            path,
            document.problem,
            document.plan_to_save,
            language=language(),
            suggested=self._suggested_name(),
        )
        if saved is None:
            return False
        preferences.note_recent(saved)
        self._note_date()
        document.mark_saved(saved, whole=False)
        # A search may have ended while the file was being written.
        whole = document.undo_stack.index() == step
        with self._days.depots.reporting():
            kept = self._days.keep(in_file=whole)
            document.mark_saved(saved, whole=whole)
            text = self.tr("Saved as {path}, and in the history") if kept else self.tr("Saved as {path}")
            self.said.emit(text.format(path=saved))
            return True
        return False

    def _keep_printed(self) -> None:
        """What is on paper is what will be driven, so the history has it even if nobody presses Save."""
        document = self._document
        with self._days.depots.reporting():
            if self._days.keep(in_file=document.own_file and not document.modified):
                if not document.own_file:
                    document.undo_stack.setClean()
                self.said.emit(self.tr("The day is saved in the history."))

    def _note_date(self) -> None:
        self._file_date = self._document.date

    def _own_file(self) -> Path | None:
        """One day's plan is not saved over another's by habit."""
        document = self._document
        return document.path if document.own_file and self._file_date in (None, document.date) else None

    def _suggested_name(self) -> Path:
        document = self._document
        name = self.tr("Plan {date}").format(date=document.date or clock.today())
        if len(self._days.depots.entries) > 1:
            name = " ".join((name, *re.findall(r"[\w-]+", document.depot_name)))
        return self._own_file() or self._folder() / f"{name}.xlsx"

    def _folder(self) -> Path:
        recent = preferences.recent_files()
        return recent[0].parent if recent else documents_folder()
