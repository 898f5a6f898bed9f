"""The folders of compiled code: that which a release ships, or else the user's own.

numba notices neither an edit to a callee in another file nor a damaged cache file. So each package of
kernels has a folder named after a hash of its sources, and each file carries its checksum. Nothing in a
folder is ever removed, so several processes can fill one at once. A seal says that it is complete.
"""

import atexit
import hashlib
import os
import pickle
import re
import shutil
import sys
import tempfile
import time
import uuid
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

import numba
from numba.core.codegen import ll as llvm
from numba.core.serialize import dumps

from core.folders import cache_folder

_COMPILERS = ("jit.py", "compiler.py", "records.py", "views.py")
# The other packages whose kernels are compiled into a package's entries.
_CALLED = {"search": ("truckday",)}
_KERNEL_SOURCE = re.compile(rb"core\.backends\.jit import|^class \w+\(Record\)", re.MULTILINE)
_CORE = Path(__file__).absolute().parent.parent
_SHIPPED = _CORE / "_compiled"
_VARIABLE = "VRPUS_CACHE"
_SEAL = "seal.txt"
_DIGEST_BYTES = 32
_STALE_SECONDS = 30 * 24 * 3600


@cache
def folder_of(package: str) -> Path:
    """The code of `core.<package>`. A folder that cannot be written gives way to a temporary one."""
    name = f"{package}-{_fingerprint(package)}"
    if is_sealed(_SHIPPED / name):
        return _SHIPPED / name
    folder = cache_folder("compiled", _VARIABLE) / name
    if not is_sealed(folder) and not _takes_files(folder):
        with suppress(OSError):
            return _temporary_root() / name
    return folder


def is_shipped(folder: Path) -> bool:
    """Such a folder is only ever read."""
    return folder.parent == _SHIPPED


def is_sealed(folder: Path) -> bool:
    """A seal that lists no file vouches for nothing. A run without the compiler leaves such a one."""
    try:
        return (folder / _SEAL).read_bytes() == _checksums(folder) != b""
    except OSError:
        return False


def seal(folder: Path) -> None:
    """Marks the folder as complete, and clears away what earlier versions left."""
    if is_shipped(folder) or is_sealed(folder):
        return
    with suppress(OSError):
        _write(folder / _SEAL, _checksums(folder))
        for other in folder.parent.glob(f"{folder.name.split('-')[0]}-{'[0-9a-f]' * 16}"):
            if time.time() - other.stat().st_mtime > _STALE_SECONDS:
                shutil.rmtree(other, ignore_errors=True)


class CodeFiles:
    """Takes the place of numba's index and numbered files, which two processes can mix up."""

    def __init__(self, folder: Path, function: str) -> None:
        self._folder, self._function = folder, function

    def load(self, key: object) -> Any:
        """None if the code is missing or damaged. numba then compiles it, and saves it again."""
        with suppress(OSError):
            content = self._path(key).read_bytes()
            if content[:_DIGEST_BYTES] == hashlib.sha256(code := content[_DIGEST_BYTES:]).digest():
                return pickle.loads(code)
        return None

    def save(self, key: object, data: object) -> None:
        code = dumps(data)
        _write(self._path(key), hashlib.sha256(code).digest() + code)

    def _path(self, key: object) -> Path:
        return self._folder / f"{self._function}.{hashlib.sha256(repr(key).encode()).hexdigest()[:12]}.nbc"


def _write(path: Path, content: bytes) -> None:
    draft = path.with_name(f"{uuid.uuid4().hex}.tmp")
    try:
        draft.write_bytes(content)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


def _checksums(folder: Path) -> bytes:
    files = sorted(folder.glob("*.nbc"))
    return "".join(f"{hashlib.sha256(f.read_bytes()).hexdigest()} {f.name}\n" for f in files).encode()


def _fingerprint(package: str) -> str:
    processor = numba.config.CPU_NAME or llvm.get_host_cpu_name()
    context = (sys.version, numba.__version__, processor, numba.config.BOUNDSCHECK)
    digest = hashlib.sha256(repr(context).encode())
    for path in [
        *(_CORE / "backends" / name for name in _COMPILERS),
        *sorted(
            file for name in (package, *_CALLED.get(package, ())) for file in (_CORE / name).rglob("*.py")
        ),
    ]:
        source = path.read_bytes()
        if path.parent.name == "backends" or _KERNEL_SOURCE.search(source):
            digest.update(source)
    return digest.hexdigest()[:16]


def _takes_files(folder: Path) -> bool:
    # Not through `tempfile`, which on Windows tries names without end where access rights deny them all.
    probe = folder / f"{uuid.uuid4().hex}.tmp"
    try:
        folder.mkdir(parents=True, exist_ok=True)
        probe.touch()
        probe.unlink()
    except OSError:
        return False
    return True


@cache
def _temporary_root() -> Path:
    """A cache for this run and its child processes. Compiling at each start is better than not solving."""
    root = os.environ[_VARIABLE] = tempfile.mkdtemp(prefix="vrpus-")
    atexit.register(shutil.rmtree, root, ignore_errors=True)
    return Path(root)
