"""Finds and reads the saved plans that a command is given: files, folders or patterns."""

import datetime
import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from core.cli.console import Console
from core.excel import Loaded, load
from core.model import Fault, InputError, Plan, Problem, message


class PlanFile(NamedTuple):
    path: Path
    problem: Problem
    plan: Plan


def read_plans(names: Iterable[str], output: Path, console: Console) -> Iterator[PlanFile]:
    """The first saved first. A file that was only found in a folder is passed over if it is no plan."""
    files = dict(files_named(names, output))
    for done, path in enumerate(sorted(files, key=_saved_at)):
        console.progress(message("Reading"), done / len(files))
        try:
            loaded = load(path)
            yield PlanFile(path, loaded.problem, plan_in(loaded, path.name))
        except InputError as error:
            left_out = message("{name} cannot be used.", name=path.name)
            if files[path]:
                raise InputError([Fault(left_out), *error.faults]) from error
            console.complain([left_out, error.faults[0].located])


def plan_in(loaded: Loaded, name: str) -> Plan:
    if loaded.plan is None:
        raise InputError(message("{name} holds no plan: it has no Schedule sheet.", name=name))
    return loaded.plan


def files_named(names: Iterable[str], output: Path) -> Iterator[tuple[Path, bool]]:
    """Each with whether it was named itself. Windows leaves a pattern such as *.xlsx to the program."""
    for path in map(Path, names):
        if path.is_dir() or (not path.exists() and re.search(r"[*?]", path.name)):
            found = path.glob("*.xlsx") if path.is_dir() else path.parent.glob(path.name)
            wanted = (file for file in sorted(found) if not file.name.startswith("~"))
            yield from ((file.absolute(), False) for file in wanted if file.absolute() != output.absolute())
        elif path.absolute() != output.absolute():
            yield path.absolute(), True


def _saved_at(path: Path) -> float:
    with suppress(OSError):
        return path.stat().st_mtime
    return 0.0


def date_in(name: str) -> datetime.date | None:
    """Plans of format 1 have their date only in the file's name."""
    with suppress(ValueError):
        if found := re.search(r"[0-9]{4}-[0-9]{2}-[0-9]{2}", name):
            return datetime.date.fromisoformat(found[0])
    return None
