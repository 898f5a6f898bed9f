"""The state of the files that were read, so that saving over another program's changes is noticed."""

from pathlib import Path

from core.excel.saving import file_state
from core.folders import real_path

_seen: dict[Path, tuple[int, int]] = {}


def note_file(path: Path) -> None:
    _seen[real_path(path)] = file_state(path)


def has_changed(path: Path) -> bool:
    """Whether another program has written the file since we read or saved it."""
    return path.exists() and _seen.get(real_path(path), file_state(path)) != file_state(path)
