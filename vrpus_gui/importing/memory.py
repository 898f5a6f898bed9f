"""What is set up once and remembered: the depot's data, and the planner's column choices."""

import hashlib
import logging
from contextlib import suppress
from pathlib import Path

from core.excel import Tables, load_snapshot, save_snapshot
from core.excel.detection.mapping import BookMapping, load_mapping, save_mapping
from core.excel.detection.sheet_roles import fit_mapping
from core.excel.readers.grid import Book
from core.excel.saving import file_state
from core.excel.storage.format_version import FORMAT
from core.folders import real_path
from core.model import InputError
from core.tables.name_matching import Names
from vrpus_gui.services.user_data import data_folder

_log = logging.getLogger(__name__)
_seen: dict[Path, tuple[int, int]] = {}


def _depot_file() -> Path:
    """Named by its format, so that an older release never writes over a newer one's."""
    return data_folder() / f"depot-{FORMAT}.zip"


def remember_depot(tables: Tables) -> None:
    try:
        save_snapshot(_depot_file(), tables.without_orders())
    except (InputError, OSError):
        _log.exception("The depot's data could not be remembered")


def remembered_depot() -> Tables | None:
    with suppress(InputError, OSError):
        return load_snapshot(_depot_file())[0]
    return None


def remember_mapping(purpose: str, mapping: BookMapping) -> None:
    """Without a header, nothing would tell tomorrow whether a file has the same layout."""
    if any(sheet.fields and not sheet.header_rows for sheet in mapping):
        return
    layout = [
        (sheet.sheet if len(mapping) > 1 else "", [c.heading for c in sheet.columns]) for sheet in mapping
    ]
    name = hashlib.sha256(ascii(layout).encode()).hexdigest()[:16]
    try:
        (folder := data_folder() / "mappings").mkdir(exist_ok=True)
        save_mapping(folder / f"{purpose}-{FORMAT}-{name}.json", mapping)
    except (InputError, OSError):
        _log.exception("The column choices could not be remembered")


def remembered_mapping(purpose: str, book: Book, products: Names | None) -> BookMapping:
    """The latest choices made for a file with these sheets and headings, or none."""
    files = (data_folder() / "mappings").glob(f"{purpose}-*.json")
    for file in sorted(files, key=lambda file: file_state(file)[1], reverse=True):
        with suppress(InputError):
            saved = load_mapping(file)
            if {s.sheet for s in saved} == {s.name for s in book.sheets} or len(saved) == len(
                book.sheets
            ) == 1:
                return fit_mapping(book, saved, products)
    return ()


def note_file(path: Path) -> None:
    _seen[real_path(path)] = file_state(path)


def has_changed(path: Path) -> bool:
    """Whether another program has written the file since we read or saved it."""
    return path.exists() and _seen.get(real_path(path), file_state(path)) != file_state(path)
