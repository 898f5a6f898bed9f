"""Replaces a file whole or not at all."""

import errno
import os
import shutil
import uuid
from contextlib import suppress
from pathlib import Path

from core.model import InputError, Message, message


class SaveFailedError(InputError):
    """The file could not be written. The old one is whole, and trying again may help."""


def write_atomically(path: str | os.PathLike[str], content: bytes) -> None:
    target = Path(os.path.realpath(path))
    draft = target.with_name(f"~vrpus-{uuid.uuid4().hex[:12]}.tmp")
    try:
        if target.exists() and not os.access(target, os.W_OK):
            raise PermissionError(errno.EACCES, os.strerror(errno.EACCES))
        with draft.open("xb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        with suppress(OSError):
            shutil.copymode(target, draft)
        os.replace(draft, target)
    except OSError as error:
        raise SaveFailedError(why_not_saved(target, error)) from error
    finally:
        with suppress(OSError):
            draft.unlink()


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
