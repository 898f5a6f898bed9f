"""Brings the Chinese translation up to date with the source: `python resources/translations/update.py`.

It adds new strings to vrpus_zh.ts, drops those that are gone, compiles vrpus_zh.qm and lists what is left to
translate. Translate that in `pyside6-linguist` or a text editor, and run it again.
"""

import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import PySide6

FOLDER = Path(__file__).resolve().parent
CATALOGUE = FOLDER / "vrpus_zh.ts"
PACKAGES = [FOLDER.parents[1] / name for name in ("core", "vrpus_gui")]


def extract() -> None:
    # Core's `message(...)` counts as a `tr`. Without line numbers, the file changes only when the words do.
    options = ("-extensions", "py", "-tr-function-alias", "tr+=message", "-locations", "none", "-no-obsolete")
    _run_tool("lupdate", *options, *PACKAGES, "-ts", CATALOGUE)


def release() -> None:
    _run_tool("lrelease", CATALOGUE, "-qm", CATALOGUE.with_suffix(".qm"))


def untranslated() -> list[str]:
    entries = ElementTree.parse(CATALOGUE).iter("message")
    return [
        entry.findtext("source", "")
        for entry in entries
        if not entry.findtext("translation") or entry.find("translation[@type]") is not None
    ]


def _run_tool(name: str, *arguments: str | Path) -> None:
    subprocess.run([Path(PySide6.__file__).with_name(name), "-silent", *arguments], check=True)


def main() -> int:
    extract()
    release()
    for source in (left := untranslated()):
        print(f"to translate: {source!a}")
    return 1 if left else 0


if __name__ == "__main__":
    sys.exit(main())
