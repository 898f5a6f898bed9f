"""Saving, with a way on from everything that can go wrong."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QCoreApplication, QObject
from PySide6.QtWidgets import QFileDialog, QMessageBox, QWidget

from core.excel import save, save_template
from core.files import SaveFailedError, free_name
from core.language import Language
from core.model import CancelledError, InputError, Plan, Problem
from core.rules import check
from vrpus_gui.dialogs.notes import ask, reasons
from vrpus_gui.importing import memory
from vrpus_gui.importing.waiting import wait_for
from vrpus_gui.services.i18n import at_most, say
from vrpus_gui.services.user_data import documents_folder

_WARNING = QMessageBox.Icon.Warning
_MOST_RULES = 5


def save_workbook(
    parent: QWidget | None,
    path: Path | None,
    problem: Problem,
    plan: Plan | None,
    *,
    language: Language,
    suggested: Path | None = None,
) -> Path | None:
    """Asks for a name if `path` is None. Returns where the workbook went, or None if nothing was saved."""
    saving = _Saving(parent, lambda target: save(target, problem, plan, language=language))
    try:
        if plan:
            saving.warn_of_broken_rules(problem, plan)
        return saving.run(path, suggested or path or documents_folder() / "VRPUS.xlsx")
    except CancelledError:
        return None


def save_template_as(parent: QWidget | None, *, language: Language) -> Path | None:
    name = QCoreApplication.translate("Saving", "VRPUS template")
    return save_as(
        parent, lambda to: save_template(to, language=language), documents_folder() / f"{name}.xlsx"
    )


def save_as(parent: QWidget | None, write: Callable[[Path], None], suggested: Path) -> Path | None:
    """Asks for a name, and has `write` save a workbook under it."""
    try:
        return _Saving(parent, write).run(None, suggested)
    except CancelledError:
        return None


class _Saving(QObject):
    def __init__(self, parent: QWidget | None, write: Callable[[Path], None]) -> None:
        super().__init__()
        self._window, self._write = parent, write

    def warn_of_broken_rules(self, problem: Problem, plan: Plan) -> None:
        if broken := check(problem, plan).violations:
            lines = at_most(_MOST_RULES, (say(violation.located) for violation in broken), len(broken))
            text = self.tr("This plan breaks rules, and its sheets will be marked so.")
            ask(self._window, "\n".join((text, "", *lines)), self.tr("&Save anyway"), kind=_WARNING)

    def run(self, path: Path | None, suggested: Path) -> Path:
        target = self._unless_changed(path) if path else self._pick(suggested)
        while True:
            try:
                self._save(target)
            except SaveFailedError as error:
                if self._ask(error, self.tr("&Retry"), self.tr("Save &as…")) == 1:
                    target = self._pick(free_name(target))
            except InputError as error:
                self._ask(error, self.tr("Save &as…"))
                target = self._pick(free_name(target))
            else:
                memory.note_file(target)
                return target

    def _save(self, target: Path) -> None:
        text = self.tr("Saving {name}…").format(name=target.name)
        wait_for(self._window, text, lambda _: self._write(target), cancellable=False)

    def _ask(self, error: InputError, *answers: str) -> int:
        return ask(self._window, reasons(error), *answers, kind=_WARNING)

    def _unless_changed(self, path: Path) -> Path:
        if memory.has_changed(path):
            text = self.tr(
                "{name} was changed by another program since it was opened here. "
                "Saving over it loses those changes."
            )
            answers = (self.tr("Save &as…"), self.tr("Save &over it"))
            if ask(self._window, text.format(name=path.name), *answers, kind=_WARNING) == 0:
                return self._pick(free_name(path))
        return path

    def _pick(self, suggested: Path) -> Path:
        kinds = self.tr("Excel workbook (*.xlsx)")
        name, _ = QFileDialog.getSaveFileName(self._window, self.tr("Save as"), str(suggested), kinds)
        if not name:
            raise CancelledError
        # The file dialog has asked about replacing only the name as it was typed.
        return Path(name) if name.lower().endswith(".xlsx") else free_name(Path(f"{name}.xlsx"))
