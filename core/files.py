"""Writes a file whole or not at all, and says in the planner's words why a disk refused. Private to VRPUS."""

import errno
import os
import shutil
import time
import uuid
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from itertools import count
from pathlib import Path
from typing import BinaryIO

from core.folders import data_folder, real_path
from core.model import InputError, Message, message

# A virus scanner or a synchronising service holds a file for a moment. Excel holds it until it is closed.
_RETRY_SECONDS = (0.02, 0.05, 0.1, 0.2, 0.4, 0.8)
_NO_ROOM = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)
_NO_ROOM_ON_WINDOWS = (39, 223, 1295)
"""A full disk, a file too large and a spent quota, for which Python has no errno."""
_DRAFT = "~vrpus-"
_ABANDONED_SECONDS = 86_400


class SaveFailedError(InputError):
    """The file could not be written. The old one is whole, and trying again may help."""


@contextmanager
def replacing(path: str | os.PathLike[str]) -> Iterator[BinaryIO]:
    """A file that takes the place of `path` when the block ends. Any failure leaves nothing behind."""
    target = real_path(path)
    with _draft_beside(target) as draft:
        with draft.open("xb") as file:
            yield file
            file.flush()
            os.fsync(file.fileno())
        with suppress(OSError):
            shutil.copymode(target, draft)
        move(draft, target)


def write_atomically(path: str | os.PathLike[str], content: bytes) -> None:
    with replacing(path) as file:
        file.write(content)


def move(source: Path, target: Path) -> None:
    """Waits out a brief lock on either file."""
    _retry(lambda: os.replace(source, target))


def make_folder(folder: Path) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise SaveFailedError(why_refused(error, folder)) from error


def check_writable(path: str | os.PathLike[str]) -> None:
    """Raises SaveFailedError if the folder takes no new file, or the file is read-only or held open."""
    target = real_path(path)
    with _draft_beside(target) as draft:
        with draft.open("xb") as file:
            file.write(b"\0" * 4096)
        if target.exists():
            _retry(lambda: target.open("r+b").close())


def write_elsewhere(path: str | os.PathLike[str], content: bytes) -> Path:
    """Writes under a free name like that of `path`: beside it, or else in the user's data folder."""
    wanted = real_path(path)
    with suppress(SaveFailedError):
        write_atomically(beside := free_name(wanted, 2), content)
        return beside
    make_folder(folder := data_folder() / "Rescued")
    write_atomically(rescued := free_name(folder / wanted.name), content)
    return rescued


def free_name(path: Path, first: int = 1) -> Path:
    """`path` with the first number that is not taken. Number 1 is `path` itself."""
    names = (path.with_stem(f"{path.stem} ({number})") if number > 1 else path for number in count(first))
    return next(name for name in names if not os.path.lexists(name))


@contextmanager
def scratch_in(folder: Path) -> Iterator[Path]:
    """A folder for the length of the block. Those that a crash left behind go after a day.

    On Windows, `tempfile` tries names without end where it is denied, and hides its files from other users.
    """
    for old in folder.glob(f"{_DRAFT}*"):
        with suppress(OSError):
            if time.time() - old.stat().st_mtime > _ABANDONED_SECONDS:
                (shutil.rmtree if old.is_dir() else os.unlink)(old)
    (scratch := _draft_in(folder)).mkdir()
    try:
        yield scratch
    finally:
        shutil.rmtree(scratch, ignore_errors=True)


def _draft_in(folder: Path) -> Path:
    return folder / f"{_DRAFT}{uuid.uuid4().hex[:12]}.tmp"


@contextmanager
def _draft_beside(target: Path) -> Iterator[Path]:
    """A name for a temporary file, which is removed afterwards. Errors are put in the planner's words."""
    draft = _draft_in(target.parent)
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


def is_disk_full(error: BaseException | None) -> bool:
    if not isinstance(error, OSError):
        return False
    # This is how `tempfile` says that it could not write a byte in any of its folders.
    no_folder = "No usable temporary directory" in str(error)
    return no_folder or error.errno in _NO_ROOM or getattr(error, "winerror", 0) in _NO_ROOM_ON_WINDOWS


def why_not_saved(path: Path, error: OSError) -> Message:
    if isinstance(error, PermissionError):
        return message(
            "{name} could not be saved: it is open in Excel or another program, or is read-only. "
            "Close it there, or save under another name.",
            name=path.name,
        )
    if isinstance(error, FileNotFoundError | NotADirectoryError):
        return message("There is no folder {folder}. Save somewhere else.", folder=str(path.parent))
    return message("{name} could not be saved. {reason}", name=path.name, reason=why_refused(error, path))


def why_refused(error: OSError, path: Path | None = None) -> Message:
    """For any failure of a disk. Without `path`, it names the file that the error names."""
    path = path or (Path(error.filename) if isinstance(error.filename, str) else None)
    if is_disk_full(error) and path:
        return message(
            "The disk is full at {folder}. Earlier saves are whole. Make room, then try again.",
            folder=str(path.parent),
        )
    if is_disk_full(error):
        return message("The disk is full. Earlier saves are whole. Make room, then try again.")
    return message(
        "{path} cannot be used: {reason}. Check that the disk has room and the folder can be written to.",
        path=str(path or data_folder()),
        reason=error.strerror or str(error),
    )
