"""Gathers the licences of whatever the frozen program contains. It runs in the Python that is frozen."""

import json
import re
import sys
import sysconfig
import tomllib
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
    packages = [metadata.distribution(name) for name in sorted(names, key=str.lower)]
    lines = [(_OURS / "preface.txt").read_text("utf-8"), f"Python {sys.version.split()[0]}"]
    shared = set()
    for package in packages:
        lines.append(f"{package.name} {package.version}")
        for part, holder, expression in _parts(package):
            shared.update(chosen := _chosen(part, expression))
            lines.append(f"    {part}, copyright {holder}: {', '.join(chosen)}")
    of_parts = ((name, (_OURS / f"{name}.txt").read_text("utf-8")) for name in sorted(shared))
    for title, text in (*_licences(packages), *of_parts):
        lines += ["", "=" * 100, title, "=" * 100, text]
    return "\n".join(lines)


def _parts(package: metadata.Distribution) -> Iterator[tuple[str, str, str]]:
    """The software inside a package: its name, its copyright holder and its licences."""
    yield from tomllib.loads((_OURS / "bundled.toml").read_text("utf-8")).get(package.name.lower(), ())
    for file in (file for file in package.files or () if file.name.endswith(".cyclonedx.json")):
        for crate in json.loads(file.read_binary())["components"]:
            if crate.get("scope") != "excluded":
                expression = " AND ".join(each["expression"] for each in crate["licenses"])
                yield f"{crate['name']} {crate['version']}", crate.get("author") or "its authors", expression


def _chosen(part: str, expression: str) -> list[str]:
    """The licences under which we use a part. Of a choice, it is the first whose text we have."""
    chosen = []
    for choice in expression.split(" AND "):
        names = (name.strip("() ") for name in choice.split(" OR "))
        if not (name := next((name for name in names if (_OURS / f"{name}.txt").exists()), None)):
            raise SystemExit(f"{part} cannot be shipped until the text of {choice} is in {_OURS}.")
        chosen.append(name)
    return chosen


def _licences(packages: Iterable[metadata.Distribution]) -> Iterator[tuple[str, str]]:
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
