"""`vrpus study`: days solved as they are and with a change, a smaller fleet, or beside the depot's trips."""

import argparse
from pathlib import Path

from core.cli.console import Console
from core.cli.plan_files import date_in, files_named
from core.excel import load
from core.model import Fault, InputError, message
from core.model.message import joined
from core.presentation.formatting import number
from core.tables import tables_from


def write_study(options: argparse.Namespace, console: Console) -> None:
    from core import study
    from core.history.figures import check_figures_target
    from core.study.workbook import STUDY, save_study

    output, trips = Path(options.output), options.trips and Path(options.trips).absolute()
    check_figures_target(output, STUDY)
    if options.fleet and (options.set or trips):
        raise InputError(
            message("{name} is not allowed with {other}.", name="--fleet", other="--set, --trips")
        )
    days: list[study.StudyDay] = []
    files = dict(files_named([*options.days, *options.more], output))
    for path in (path for path, named in files.items() if named or path != trips):
        try:
            problem = load(path).problem
        except InputError as error:
            unusable = message("{name} cannot be used.", name=path.name)
            raise InputError([Fault(unusable), *error.faults]) from error
        date = problem.settings.date or date_in(path.stem)
        label = date if date and all(date != day.day for day in days) else path.stem
        days.append(study.StudyDay(label, tables_from(problem)))
    if not days:
        raise InputError(message("There is no day to study."))
    changes = [study.parse_change(text, days) for text in options.set]
    limits = (options.seconds, options.iterations, options.seed, options.threads)
    runner = study.Runner(*limits, lambda fraction: console.progress(message("Solving"), fraction))
    if trips:
        found = study.own_trips_study(days, trips, changes, runner)
    else:
        found = study.fleet_study(days, runner) if options.fleet else study.what_if(days, changes, runner)
    save_study(output, found, options.lang)
    for case in found.cases:
        items = study.ITEMS[:4]
        figures = (
            message("{place}: {text}", place=i.label, text=number(i.value(case), i.decimals)) for i in items
        )
        console.tell([joined((case.label, *figures))])
    console.tell(message("{place}: {text}", place=str(day), text=text) for day, text in found.broken_rules())
    console.tell([*found.findings, message("Saved as {name}.", name=options.output)])
