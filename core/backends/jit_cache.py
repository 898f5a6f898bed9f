"""The per-user folder of compiled code.

numba notices neither an edit to a callee in another file nor a damaged cache file. So each package of
kernels has a folder named after a hash of its sources, with a seal that lists the files' checksums.
"""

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

_CORE = Path(__file__).resolve().parent.parent
_COMPILERS = ("jit.py", "records.py")
_KERNEL_SOURCE = re.compile(rb"core\.backends\.jit import|^class \w+\(Record\)", re.MULTILINE)
_SEAL = "seal.txt"
_STALE_SECONDS = 30 * 24 * 3600


@cache
def folder_of(package: str) -> Path:
    """The cache of `core.<package>`, emptied first if it is damaged."""
    folder = _root() / f"{package}-{_fingerprint(package)}"
    if (folder / _SEAL).exists() and not is_sealed(folder):
        shutil.rmtree(folder, ignore_errors=True)
    return folder


def is_sealed(folder: Path) -> bool:
    try:
        return (folder / _SEAL).read_bytes() == _checksums(folder)
    except OSError:
        return False


def seal(folder: Path) -> None:
    """Marks the folder as complete, and clears away what earlier versions left."""
    if is_sealed(folder):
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
    context = (sys.version, numba.__version__, llvm.get_host_cpu_name(), numba.config.BOUNDSCHECK)
    digest = hashlib.sha256(repr(context).encode())
    for path in [
        *(_CORE / "backends" / name for name in _COMPILERS),
        *sorted((_CORE / package).rglob("*.py")),
    ]:
        source = path.read_bytes()
        if path.parent.name == "backends" or _KERNEL_SOURCE.search(source):
            digest.update(source)
    return digest.hexdigest()[:16]


@cache
def _root() -> Path:
    root = cache_folder("compiled", "VRPUS_CACHE")
    try:
        root.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=root).close()
    except OSError:
        # Compiling at each start is slow, but better than not solving.
        return Path(tempfile.mkdtemp(prefix="vrpus-"))
    return root
