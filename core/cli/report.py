"""`vrpus report`: a period's figures from saved plans."""

import argparse
import datetime
from collections.abc import Sequence
from pathlib import Path

from core.cli.console import Console
from core.cli.plan_files import PlanFile, date_in, read_plans
from core.history import METRICS, DayRecord, record_of, report_of
from core.model import InputError, Plan, Problem, message
from core.rules import check


def write_report(options: argparse.Namespace, console: Console) -> None:
    from core.history.figures import check_figures_target
    from core.history.workbook import REPORT, save_report

    output = Path(options.output)
    check_figures_target(output, REPORT)
    days: dict[tuple[object, frozenset[str]], tuple[PlanFile, DayRecord]] = {}
    for file in read_plans([*options.plans, *options.more], output, console):
        path, problem, plan = file
        record = _record(path, problem, plan, console)
        # Plans of one date for other depots are other days.
        key = (record.day if isinstance(record.day, datetime.date) else path, frozenset(problem.depot))
        if key in days:
            text = message(
                "{old} is left out: {new} is for the same day and was saved later.",
                old=days[key][0].path.name,
                new=path.name,
            )
            console.tell([text])
        days[key] = file, record
    if not days:
        raise InputError(message("There is no saved plan to report on."))
    report = report_of(record for _, record in days.values())
    if options.statements:
        _write_statements(options, sorted(days.values(), key=lambda day: str(day[1].day)), console)
    save_report(output, report, language=options.lang)
    console.tell(
        message("{place}: {text}", place=metric.heading(report.unit), text=metric.text(value))
        for metric in METRICS
        if (value := metric.value(report.total)) is not None
    )
    console.tell(report.basis)
    console.tell([message("Saved as {name}.", name=options.output)])


def _write_statements(
    options: argparse.Namespace, days: Sequence[tuple[PlanFile, DayRecord]], console: Console
) -> None:
    """By the tariffs of the last day that has any."""
    from core.history.freight import driven_trips, statements, unpriced
    from core.history.statements import save_statements

    terms = next((file.problem for file, _ in reversed(days) if file.problem.tariffs), days[-1][0].problem)
    trips = [
        trip for file, record in days for trip in driven_trips(record.day, file.problem, file.plan, terms)
    ]
    paid = statements(trips, terms)
    save_statements(Path(options.statements), paid, trips, options.lang)
    console.tell(message("{place}: {text}", place=each.carrier, text=f"{each.amount:,.2f}") for each in paid)
    console.tell([*unpriced(trips, paid), message("Saved as {name}.", name=options.statements)])


def _record(path: Path, problem: Problem, plan: Plan, console: Console) -> DayRecord:
    report = check(problem, plan)
    if (date := problem.settings.date or date_in(path.stem)) is None:
        console.tell([message("{name} has no date, so it is listed under its name.", name=path.name)])
    if not report.valid:
        console.tell([message("{name} breaks rules. It is counted as it stands.", name=path.name)])
    return record_of(date or path.stem, problem, plan, report)
