"""Replaces a file whole or not at all."""

import errno
import os
import shutil
import time
import uuid
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from itertools import count
from pathlib import Path

from core.folders import data_folder, real_path
from core.model import InputError, Message, message

# A virus scanner or a synchronising service holds a file for a moment. Excel holds it until it is closed.
_RETRY_SECONDS = (0.02, 0.05, 0.1, 0.2, 0.4, 0.8)


class SaveFailedError(InputError):
    """The file could not be written. The old one is whole, and trying again may help."""


def write_atomically(path: str | os.PathLike[str], content: bytes) -> None:
    """Raises SaveFailedError, and then leaves nothing behind."""
    target = real_path(path)
    with _draft_beside(target) as draft:
        with draft.open("xb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        with suppress(OSError):
            shutil.copymode(target, draft)
        _retry(lambda: os.replace(draft, target))


def check_writable(path: str | os.PathLike[str]) -> None:
    """Raises SaveFailedError if the folder takes no new file, or the file is read-only or held open."""
    target = real_path(path)
    with _draft_beside(target) as draft:
        draft.open("xb").close()
        if target.exists():
            _retry(lambda: target.open("r+b").close())


def write_elsewhere(path: str | os.PathLike[str], content: bytes) -> Path:
    """Writes under a free name like that of `path`: beside it, or else in the user's data folder."""
    wanted = real_path(path)
    with suppress(SaveFailedError):
        write_atomically(beside := _free_name(wanted), content)
        return beside
    folder = data_folder() / "Rescued"
    with suppress(OSError):
        folder.mkdir(parents=True, exist_ok=True)
    write_atomically(rescued := _free_name(folder / wanted.name), content)
    return rescued


def _free_name(path: Path) -> Path:
    names = (path.with_stem(f"{path.stem} ({number})") for number in count(2))
    return next(name for name in names if not os.path.lexists(name))


@contextmanager
def _draft_beside(target: Path) -> Iterator[Path]:
    """A name for a temporary file, which is removed afterwards. Errors are put in the planner's words."""
    draft = target.with_name(f"~vrpus-{uuid.uuid4().hex[:12]}.tmp")
    try:
        if target.exists() and not os.access(target, os.W_OK):
            raise PermissionError(errno.EACCES, os.strerror(errno.EACCES))
        yield draft
    except OSError as error:
        raise SaveFailedError(why_not_saved(target, error)) from error
    finally:
        with suppress(OSError):
            _retry(draft.unlink)


def _retry(action: Callable[[], object]) -> None:
    for seconds in _RETRY_SECONDS:
        with suppress(PermissionError):
            action()
            return
        time.sleep(seconds)
    action()


def why_not_saved(path: Path, error: OSError) -> Message:
    if isinstance(error, PermissionError):
        return message(
            "{name} could not be saved: it is open in Excel or another program, or is read-only. "
            "Close it there, or save under another name.",
            name=path.name,
        )
    if error.errno in (errno.ENOSPC, errno.EDQUOT):
        return message(
            "{name} could not be saved: the disk is full. Make room, or save somewhere else.", name=path.name
        )
    if isinstance(error, FileNotFoundError | NotADirectoryError):
        return message("There is no folder {folder}. Save somewhere else.", folder=str(path.parent))
    return message("{name} could not be saved: {reason}", name=path.name, reason=error.strerror or str(error))
