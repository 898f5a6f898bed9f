"""`vrpus report`: a period's figures from saved plans."""

import argparse
import datetime
import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path

from core.cli.console import Console
from core.excel import load
from core.history import METRICS, DayRecord, record_of, report_of
from core.model import Fault, InputError, Problem, message
from core.rules import check


def write_report(options: argparse.Namespace, console: Console) -> None:
    from core.history.workbook import check_report_target, save_report

    output = Path(options.output)
    check_report_target(output)
    files = dict(_files([*options.plans, *options.more], output))
    days: dict[tuple[object, frozenset[str]], tuple[Path, DayRecord]] = {}
    for done, path in enumerate(sorted(files, key=_saved_at)):
        console.progress(message("Reading"), done / len(files))
        if (read := _read(path, console, named=files[path])) is None:
            continue
        problem, record = read
        # Plans of one date for other depots are other days.
        key = (record.day if isinstance(record.day, datetime.date) else path, frozenset(problem.depot))
        if key in days:
            text = message(
                "{old} is left out: {new} is for the same day and was saved later.",
                old=days[key][0].name,
                new=path.name,
            )
            console.tell([text])
        days[key] = path, record
    if not days:
        raise InputError(message("There is no saved plan to report on."))
    report = report_of(record for _, record in days.values())
    save_report(output, report, language=options.lang)
    console.tell(
        message("{place}: {text}", place=metric.heading(report.unit), text=metric.text(report.total))
        for metric in METRICS
    )
    console.tell([message("Saved as {name}.", name=options.output)])


def _files(names: Iterable[str], output: Path) -> Iterator[tuple[Path, bool]]:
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


def _read(path: Path, console: Console, *, named: bool) -> tuple[Problem, DayRecord] | None:
    """A file that was only found in a folder is passed over, with a line, if it is no plan."""
    try:
        loaded = load(path)
        if loaded.plan is None:
            raise InputError(message("{name} holds no plan: it has no Schedule sheet.", name=path.name))
    except InputError as error:
        left_out = message("{name} cannot be used for the report.", name=path.name)
        if named:
            raise InputError([Fault(left_out), *error.faults]) from error
        console.complain([left_out, error.faults[0].located])
        return None
    problem, report = loaded.problem, check(loaded.problem, loaded.plan)
    if (date := problem.settings.date or _date_in(path.stem)) is None:
        console.tell([message("{name} has no date, so it is listed under its name.", name=path.name)])
    if not report.valid:
        console.tell([message("{name} breaks rules. It is counted as it stands.", name=path.name)])
    return problem, record_of(date or path.stem, problem, loaded.plan, report)


def _date_in(name: str) -> datetime.date | None:
    """Plans of format 1 have their date only in the file's name."""
    with suppress(ValueError):
        if found := re.search(r"[0-9]{4}-[0-9]{2}-[0-9]{2}", name):
            return datetime.date.fromisoformat(found[0])
    return None
