"""What the window notes about files: their state when read, and the habits of their layouts."""

import hashlib
from collections.abc import Iterable
from pathlib import Path

from core.excel.review import SheetReview
from core.excel.saving import file_state
from core.folders import real_path
from core.model import Fault
from vrpus_gui.services.user_data import settings

_seen: dict[Path, tuple[int, int]] = {}


def note_file(path: Path) -> None:
    _seen[real_path(path)] = file_state(path)


def has_changed(path: Path) -> bool:
    """Whether another program has written the file since we read or saved it."""
    return path.exists() and _seen.get(real_path(path), file_state(path)) != file_state(path)


class Habit:
    """What the planner saw and chose when files with these layouts were last confirmed.

    A confirmed layout is read without a word, unless it raises a kind of note that was never seen with it.
    """

    def __init__(self, sheets: Iterable[SheetReview]) -> None:
        self._key = f"importing/layout-{_digest(sorted(sheet.fingerprint for sheet in sheets))}"
        self._kinds = set(str(settings().value(f"{self._key}/notes", "")).split())
        self.defaults = {"yes": True, "no": False}.get(str(settings().value(f"{self._key}/defaults")))
        """Whether to fill in the usual values. None if the planner has not said."""

    def finds_new(self, notes: Iterable[Fault]) -> bool:
        return any(_digest(note.text.template) not in self._kinds for note in notes)

    def keep(self, notes: Iterable[Fault], defaults: bool | None) -> None:
        kinds = self._kinds | {_digest(note.text.template) for note in notes}
        settings().setValue(f"{self._key}/notes", " ".join(sorted(kinds)))
        if defaults is not None:
            settings().setValue(f"{self._key}/defaults", "yes" if defaults else "no")


def _digest(value: object) -> str:
    return hashlib.sha256(ascii(value).encode()).hexdigest()[:10]
