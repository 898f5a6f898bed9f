"""What the window notes about files: their state when read, and the habits of their layouts."""

import hashlib
from collections.abc import Iterable, Sequence
from pathlib import Path

from core.excel.review import SheetReview
from core.excel.saving import file_state
from core.folders import real_path
from core.model import Fault
from vrpus_gui.services.user_data import settings

_SEEN_NOTES = "importing/seen_notes"
_seen: dict[Path, tuple[int, int]] = {}


def note_file(path: Path) -> None:
    _seen[real_path(path)] = file_state(path)


def has_changed(path: Path) -> bool:
    """Whether another program has written the file since we read or saved it."""
    return path.exists() and _seen.get(real_path(path), file_state(path)) != file_state(path)


class Habit:
    """What the planner has seen and chosen in earlier imports.

    A confirmed layout is read without a word, unless it raises a kind of note that the planner never saw.
    """

    def __init__(self, sheets: Sequence[SheetReview]) -> None:
        self._roles = {sheet.mapping.sheet: str(sheet.mapping.role) for sheet in sheets}
        self._defaults_key = f"importing/defaults-{_digest(sorted(sheet.fingerprint for sheet in sheets))}"
        self._seen = set(str(settings().value(_SEEN_NOTES, "")).split())
        self.defaults = {"yes": True, "no": False}.get(str(settings().value(self._defaults_key)))
        """Whether to fill in the usual values for these layouts. None if the planner has not said."""

    def finds_new(self, notes: Iterable[Fault]) -> bool:
        return any(_kind(note, self._roles.get(note.sheet)) not in self._seen for note in notes)

    def keep(self, notes: Iterable[Fault], defaults: bool | None) -> None:
        """A note about a register comes back without a sheet, once the register is in the depot."""
        kinds = {_kind(note, role) for note in notes for role in (self._roles.get(note.sheet), None)}
        settings().setValue(_SEEN_NOTES, " ".join(sorted(self._seen | kinds)))
        if defaults is not None:
            settings().setValue(self._defaults_key, "yes" if defaults else "no")


def _kind(note: Fault, role: str | None) -> str:
    """A note's kind is its wording, with the role of the sheet that it is about."""
    return _digest((role, note.text.template))


def _digest(value: object) -> str:
    return hashlib.sha256(ascii(value).encode()).hexdigest()[:10]
