"""Opening, importing and saving. Nothing replaces unsaved work without asking."""

from datetime import date
from pathlib import Path

from PySide6.QtCore import QObject, QStandardPaths, Signal
from PySide6.QtWidgets import QFileDialog, QMessageBox, QWidget

from core.excel import Table, Tables, empty_tables
from core.resources import resource
from vrpus_gui import importing
from vrpus_gui.dialogs.notes import message_box, tell
from vrpus_gui.services import preferences
from vrpus_gui.services.i18n import language
from vrpus_gui.state.document import Document

_Button = QMessageBox.StandardButton


def is_sample(path: Path | None) -> bool:
    return path is not None and path.parent == resource("samples")


class FileController(QObject):
    said = Signal(str)
    """A line for the status bar."""
    blocked = Signal()
    """Bad cells stand in the way of saving."""

    def __init__(self, document: Document, window: QWidget) -> None:
        super().__init__(window)
        self._document, self._window = document, window
        self._saved_samples: set[Path] = set()

    @property
    def title(self) -> str:
        path = self._document.path
        return self.tr("Sample day") if is_sample(path) else path.name if path else self.tr("New day")

    def new(self) -> None:
        """Starts from the remembered depot, if there is one."""
        if self.may_leave():
            self._document.load(importing.remembered_depot() or empty_tables())

    def open(self) -> None:
        if path := self._pick():
            self.open_path(path)

    def open_with_columns(self) -> None:
        if path := self._pick():
            self.open_path(path, choose_columns=True)

    def open_sample(self) -> None:
        self.open_path(resource("samples", f"sample-day.{language()}.xlsx"))

    def open_path(self, path: Path, *, choose_columns: bool = False) -> None:
        if not self.may_leave():
            return
        sample = is_sample(path)
        draft = importing.open_workbook(self._window, path, choose_columns=choose_columns, report=not sample)
        if draft is not None:
            self._document.load(draft.tables, draft.plan, path, own_file=draft.ours and not sample)
            if not sample:
                # Looking at an old plan must not bring its fleet back.
                self._remember(path, depot=draft.plan is None or importing.remembered_depot() is None)
        elif not path.exists():
            preferences.note_recent(path, keep=False)

    def import_orders(self) -> None:
        """Into the open day, or else into the remembered depot."""
        document = self._document
        tables = document.tables if document.is_open else importing.remembered_depot()
        if tables is None or not tables.rows[Table.STATIONS]:
            tell(
                self._window,
                self.tr(
                    "Orders need stations and trucks to go with them. Open a workbook that has those, "
                    "or fill in the blank template. They are remembered from then on."
                ),
            )
        elif (ordered := importing.import_orders(self._window, tables)) is not None:
            if not document.is_open:
                document.load(tables)
            self._take_orders(ordered)

    def _take_orders(self, ordered: Tables) -> None:
        document, step = self._document, self.tr("Import orders")
        same_day = document.plan_to_save is not None and self._is_same_day()
        document.undo_stack.beginMacro(step)
        if not same_day:
            # Yesterday's locks must not bind today, nor today's plan be saved over yesterday's by habit.
            document.own_file = False
            document.set_checked(None, step)
        document.set_tables(ordered, step)
        document.undo_stack.endMacro()

    def _is_same_day(self) -> bool:
        text = self.tr("Are these the orders of a new day, or changes to the day that is planned here?")
        box = message_box(self._window, text, QMessageBox.Icon.Question)
        box.addButton(self.tr("New day: clear the plan"), QMessageBox.ButtonRole.AcceptRole)
        keep = box.addButton(self.tr("Same day: keep the plan"), QMessageBox.ButtonRole.RejectRole)
        box.exec()
        box.deleteLater()
        return box.clickedButton() is keep

    def save_template(self) -> None:
        if path := importing.save_template_as(self._window, language=language()):
            preferences.note_recent(path)
            text = self.tr(
                "The template is saved as {path}.\n\nFill it in with Excel, save it, and open it here."
            )
            tell(self._window, text.format(path=path))

    def save(self) -> bool:
        return self._save(self._document.path if self._document.own_file else None)

    def save_as(self) -> bool:
        return self._save(None)

    def close(self) -> None:
        if self.may_leave():
            self._document.close()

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

    def _save(self, path: Path | None) -> bool:
        document = self._document
        if document.faults or document.problem is None:
            self.blocked.emit()
            tell(
                self._window,
                self.tr("Nothing was saved. Correct the cells that are marked in red first."),
                QMessageBox.Icon.Warning,
            )
            return False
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
        if is_sample(document.path) or document.path in self._saved_samples:
            self._saved_samples.add(saved)
        # A search may have ended while the file was being written.
        document.mark_saved(saved, whole=document.undo_stack.index() == step)
        # A truck is out of service for this day only.
        withdrawn = document.plan is not None and document.plan.withdrawn
        self._remember(saved, depot=saved not in self._saved_samples and not withdrawn)
        self.said.emit(self.tr("Saved as {path}").format(path=saved))
        return True

    def _remember(self, path: Path, *, depot: bool = True) -> None:
        preferences.note_recent(path)
        if depot and not self._document.faults:
            importing.remember_depot(self._document.tables)

    def _suggested_name(self) -> Path:
        if self._document.own_file and self._document.path:
            return self._document.path
        return self._folder() / (self.tr("Plan {date}").format(date=date.today().isoformat()) + ".xlsx")

    def _folder(self) -> Path:
        recent = preferences.recent_files()
        documents = QStandardPaths.writableLocation(QStandardPaths.StandardLocation.DocumentsLocation)
        return recent[0].parent if recent else Path(documents)

    def _pick(self) -> Path | None:
        name, _ = QFileDialog.getOpenFileName(
            self._window, self.tr("Open"), str(self._folder()), importing.open_filter()
        )
        return Path(name) if name else None
