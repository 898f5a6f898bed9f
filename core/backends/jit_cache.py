"""The folders of compiled code: that which a release ships, or else the user's own.

numba notices neither an edit to a callee in another file nor a damaged cache file. So each package of
kernels has a folder named after a hash of its sources, with a seal that lists the files' checksums.
"""

import atexit
import hashlib
import os
import re
import shutil
import sys
import tempfile
import time
from functools import cache
from pathlib import Path

import numba
from numba.core.codegen import ll as llvm

from core.folders import cache_folder

_COMPILERS = ("jit.py", "compiler.py", "records.py", "views.py")
# The other packages whose kernels are compiled into a package's entries.
_CALLED = {"search": ("truckday",)}
_KERNEL_SOURCE = re.compile(rb"core\.backends\.jit import|^class \w+\(Record\)", re.MULTILINE)
_CORE = Path(__file__).absolute().parent.parent
_SHIPPED = _CORE / "_compiled"
_VARIABLE = "VRPUS_CACHE"
_SEAL = "seal.txt"
_STALE_SECONDS = 30 * 24 * 3600


@cache
def folder_of(package: str) -> Path:
    """The code of `core.<package>`. Unless a seal vouches for the user's folder, it is emptied first."""
    name = f"{package}-{_fingerprint(package)}"
    if is_sealed(_SHIPPED / name):
        return _SHIPPED / name
    folder = cache_folder("compiled", _VARIABLE) / name
    return folder if is_sealed(folder) or _make_empty(folder) else _temporary_root() / name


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
    try:
        draft = folder / f"{_SEAL}.{os.getpid()}"
        draft.write_bytes(_checksums(folder))
        draft.replace(folder / _SEAL)
        for other in folder.parent.glob(f"{folder.name.split('-')[0]}-{'[0-9a-f]' * 16}"):
            if time.time() - other.stat().st_mtime > _STALE_SECONDS:
                shutil.rmtree(other, ignore_errors=True)
    except OSError:
        pass  # The code is compiled; without a seal the next start only checks it again.


def _checksums(folder: Path) -> bytes:
    files = sorted(folder.rglob("*.nb[ci]"))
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


def _make_empty(folder: Path) -> bool:
    """Whether the folder is now without compiled code, and takes new files."""
    # Not through `tempfile`, which on Windows tries names without end where access rights deny them all.
    probe = folder / f"probe.{os.getpid()}"
    try:
        folder.mkdir(parents=True, exist_ok=True)
        for path in (folder / _SEAL, *folder.rglob("*.nb[ci]")):
            path.unlink(missing_ok=True)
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
