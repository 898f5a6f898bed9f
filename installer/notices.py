"""Gathers the licences of whatever the frozen program contains. It runs in the Python that is frozen."""

import re
import sys
import sysconfig
from collections.abc import Iterable, Iterator
from importlib import metadata
from pathlib import Path

_OURS = Path(__file__).parent / "licences"
_LICENCE_FILE = re.compile(r"licen[cs]e|copying|notice", re.IGNORECASE)
# These wheels hold only the commercial licence, which is not the one that we use.
_UNDER_LGPL = {"pyside6_essentials", "shiboken6"}


def notices(modules: Iterable[str]) -> str:
    owners = metadata.packages_distributions()
    names = {name for module in modules for name in owners.get(module.partition(".")[0], ())}
    # PyInstaller's launcher is part of each executable.
    packages = [metadata.distribution(name) for name in sorted(names | {"pyinstaller"}, key=str.lower)]
    listed = [f"Python {sys.version.split()[0]}", *(f"{p.name} {p.version}" for p in packages)]
    parts = [(_OURS / "preface.txt").read_text("utf-8"), *listed]
    for title, text in _licences(packages):
        parts += ["", "=" * 100, title, "=" * 100, text]
    return "\n".join(parts)


def _licences(packages: Iterable[metadata.Distribution]) -> Iterator[tuple[str, str]]:
    for name in ("LGPL-3.0", "GPL-3.0"):
        yield f"Qt, PySide6, Shiboken6: {name}", (_OURS / f"{name}.txt").read_text("utf-8")
    homes = (Path(sys.base_prefix), Path(sysconfig.get_path("stdlib")))
    yield "Python", next(f for home in homes for f in home.glob("LICENSE.txt")).read_text("utf-8")
    for package in packages:
        if package.name.lower() in _UNDER_LGPL:
            continue
        files = [
            f for f in package.files or () if ".dist-info" in f.parts[0] and _LICENCE_FILE.search(str(f))
        ]
        if not files:
            raise SystemExit(f"{package.name} has no licence file, so it cannot be shipped.")
        for file in files:
            yield f"{package.name}: {file.name}", file.read_binary().decode("utf-8", "replace")
