"""`vrpus learn`: the last day's input, with the figures that the days' facts support."""

import argparse
import datetime
from pathlib import Path

from core.cli.console import Console
from core.cli.plan_files import read_plans
from core.excel.saving import check_target
from core.files import write_atomically
from core.learning import learn, with_proposals
from core.model import InputError, message
from core.tables import problem_from, tables_from


def write_learnt(options: argparse.Namespace, console: Console) -> None:
    from core.excel.exporting.workbook import workbook_of

    check_target(output := Path(options.output))
    names = [*options.plans, *options.more]
    if not (days := list(read_plans(names, output, console))):
        raise InputError(message("There is no saved day to learn from."))
    # The last day is the latest by its Date, and among equals the one named last.
    named = {Path(name).absolute(): position for position, name in enumerate(names)}
    days.sort(key=lambda day: (day.problem.settings.date or datetime.date.min, named.get(day.path, 0)))
    lessons = learn(today := days[-1].problem, ((day.problem, day.plan) for day in days))
    learnt = problem_from(with_proposals(tables_from(today), lessons.proposals))
    write_atomically(output, workbook_of(learnt, None, options.lang, lessons))
    changes = (
        message(
            "{subject}: {before} → {after}",
            subject=each.subject_in(today),
            before=each.shown[0],
            after=each.shown[1],
        )
        for each in lessons.proposals
    )
    console.tell([*lessons.notes, *changes, message("Saved as {name}.", name=options.output)])
