"""`vrpus report`: a period's figures from saved plans."""

import argparse
import datetime
import re
from contextlib import suppress
from pathlib import Path

from core.cli.console import Console
from core.cli.plan_files import read_plans
from core.history import METRICS, DayRecord, record_of, report_of
from core.model import InputError, Plan, Problem, message
from core.rules import check


def write_report(options: argparse.Namespace, console: Console) -> None:
    from core.history.workbook import check_report_target, save_report

    output = Path(options.output)
    check_report_target(output)
    days: dict[tuple[object, frozenset[str]], tuple[Path, DayRecord]] = {}
    for path, problem, plan in read_plans([*options.plans, *options.more], output, console):
        record = _record(path, problem, plan, console)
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


def _record(path: Path, problem: Problem, plan: Plan, console: Console) -> DayRecord:
    report = check(problem, plan)
    if (date := problem.settings.date or _date_in(path.stem)) is None:
        console.tell([message("{name} has no date, so it is listed under its name.", name=path.name)])
    if not report.valid:
        console.tell([message("{name} breaks rules. It is counted as it stands.", name=path.name)])
    return record_of(date or path.stem, problem, plan, report)


def _date_in(name: str) -> datetime.date | None:
    """Plans of format 1 have their date only in the file's name."""
    with suppress(ValueError):
        if found := re.search(r"[0-9]{4}-[0-9]{2}-[0-9]{2}", name):
            return datetime.date.fromisoformat(found[0])
    return None
