"""What each command does, and its exit status."""

import argparse
import multiprocessing
import signal
import sys
import tempfile
import threading
import traceback
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from pathlib import Path

from core.actuals import shortfalls
from core.cli.asking import Dialogue
from core.cli.console import Console
from core.cli.import_report import refusal_lines, report_lines
from core.cli.learning import write_learnt
from core.cli.options import parse
from core.cli.plan_files import plan_in
from core.cli.report import write_report
from core.cli.study import write_study
from core.depot.intake import with_usual_values
from core.dispatching import remarks
from core.editing import freeze_until
from core.excel import Draft, Loaded, load_actuals, save, save_template
from core.excel.detection import BookMapping, save_mapping
from core.excel.loading import DayFiles, read_files
from core.excel.readers.grid import Watch
from core.excel.saving import check_target, save_elsewhere
from core.files import SaveFailedError, free_name, is_disk_full, why_refused, write_atomically
from core.inventory.estimates import from_closing_stock, with_stand_ins
from core.model import CancelledError, InputError, Message, Plan, Problem, Progress, message, verbatim
from core.model.clock import clock_text
from core.model.distances import MAP_CREDIT
from core.model.units import amount
from core.presentation.formatting import number
from core.rules import check
from core.rules.gap import gap_sentence, proven_bound

DONE, INCOMPLETE, WRONG_INPUT, FAILED, INTERRUPTED = 0, 1, 2, 3, 130
_LIMITS = ("seconds", "iterations", "seed", "threads")


def main(argv: Sequence[str] | None = None) -> int:
    multiprocessing.freeze_support()
    try:
        options = parse(sys.argv[1:] if argv is None else argv)
    except SystemExit as done:
        return WRONG_INPUT if done.code else DONE
    console = Console(options.lang)
    try:
        return _COMMANDS[options.command](options, console) or DONE
    except InputError as error:
        console.complain(refusal_lines(error))
        return WRONG_INPUT
    except (KeyboardInterrupt, CancelledError):
        console.complain([message("Stopped. Nothing was written.")])
        return INTERRUPTED
    except Exception as error:
        if isinstance(error, OSError) and (is_disk_full(error) or error.filename):
            console.complain([why_refused(error)])
            return WRONG_INPUT
        console.complain(_crash_report(traceback.format_exc()))
        return FAILED


def _crash_report(details: str) -> list[Message]:
    """Where no log can be written, the details go on the screen."""
    try:
        write_atomically(log := free_name(Path(tempfile.gettempdir(), "vrpus-error.log")), details.encode())
    except (SaveFailedError, OSError):
        return [message("An unexpected error stopped VRPUS."), *map(verbatim, details.splitlines())]
    return [message("An unexpected error stopped VRPUS. The details are in {log}.", log=str(log))]


def _load(options: argparse.Namespace, console: Console) -> Loaded:
    def show(fraction: float) -> None:
        console.progress(message("Reading"), fraction)

    def read(saved: BookMapping) -> Draft:
        complete = None if options.as_given else partial(with_usual_values, language=options.lang)
        (draft := files.read(saved, add=getattr(options, "add", False), complete=complete)).loaded()
        return draft

    options.dialogue = Dialogue(console, options.mapping, getattr(options, "output", options.workbook))
    files = DayFiles([options.workbook, *options.more], getattr(options, "orders", None), Watch(show))
    draft: Draft = options.dialogue.settled(read, files)
    console.tell(report_lines(draft))
    return draft.loaded()


def _solve(options: argparse.Namespace, console: Console) -> int:
    check_target(options.output)
    loaded = _load(options, console)
    from core import solving

    show = _show_search(console)
    problem, old = _with_estimates(loaded.problem, console), loaded.plan
    if old and (begun := freeze_until(problem, old, now := problem.settings.not_before)) != old and now:
        console.tell([message("What has begun by {time} stays as it is.", time=clock_text(now))])
        old = begun
    choices = {name: getattr(options, name) for name in (*_LIMITS, "method", "bound")}
    with _stop_on_interrupt() as stop:
        if old and (old.kept or any(truck.held_trips for truck in old.trucks)):
            console.tell([message("The locks of the workbook's plan are kept.")])
            plan = solving.solve_again(problem, old, **choices, on_progress=show, stop=stop)
        else:
            plan = solving.solve(problem, **choices, on_progress=show, stop=stop)
    console.progress(message("Saving"))
    name = _save_plan(options, problem, plan, console)
    valid = _describe(problem, plan, console)
    if (options.bound or options.method in ("mip", "exact")) and plan.lower_bound is None:
        from core.exact import why_no_bound

        console.tell([why_no_bound(problem) or message("No lower bound is known.")])
    console.tell([message("Saved as {name}.", name=name)])
    return DONE if valid and not plan.unserved else INCOMPLETE


def _with_estimates(problem: Problem, console: Console) -> Problem:
    found = from_closing_stock(problem)
    console.tell(
        message(
            "Estimated: {tank} has no good reading, and gets {stock} from yesterday's Closing stock.",
            tank=" ".join(filter(None, (tank.station, tank.product, tank.number))),
            stock=amount(problem, tank.stock),
        )
        for tank in found.values()
    )
    return with_stand_ins(problem, found) if found else problem


def _update(options: argparse.Namespace, console: Console) -> int:
    check_target(options.output)
    loaded = _load(options, console)
    # New orders leave the workbook's plan behind, so that is read by itself.
    saved = read_files([options.workbook]).loaded() if options.orders else loaded
    old = plan_in(saved, options.workbook)
    from core.cli.updating import after_events, offer_lines
    from core.updating import Changes, offers

    problem, plan = after_events(options, loaded.problem, old)
    limits = {name: getattr(options, name) for name in _LIMITS}
    with _stop_on_interrupt() as stop:
        [offer] = offers(
            problem,
            plan,
            before=(saved.problem, old),
            changes=[Changes(options.changes)],
            on_progress=_show_search(console),
            stop=stop,
            **limits,
        )
    console.progress(message("Saving"))
    name = _save_plan(options, problem, offer.plan, console)
    console.tell(offer_lines(problem, offer))
    valid = _describe(problem, offer.plan, console)
    console.tell([message("Saved as {name}.", name=name)])
    return DONE if valid and not offer.plan.unserved else INCOMPLETE


def _record(options: argparse.Namespace, console: Console) -> None:
    check_target(options.output)
    loaded = _load(options, console)
    old = plan_in(loaded, options.workbook)
    plan = options.dialogue.settled(partial(load_actuals, options.actuals, loaded.problem, old))
    name = _save_plan(options, loaded.problem, plan, console)
    count = sum(len(trip.actuals) for truck in plan.trucks for trip in truck.trips)
    differences = (each.text(loaded.problem) for each in shortfalls(loaded.problem, plan.trucks))
    console.tell([message("Facts recorded: {count}.", count=count), *differences])
    _describe(loaded.problem, plan, console)
    console.tell([message("Saved as {name}.", name=name)])


def _show_search(console: Console) -> Callable[[Progress], None]:
    from core import solving

    def show(progress: Progress) -> None:
        text = message(
            "{seconds} s, trucks {trucks}, cost {cost}, unserved {unserved}",
            seconds=int(progress.seconds),
            trucks=progress.trucks,
            cost=number(progress.cost, 2),
            unserved=progress.unserved,
        )
        console.progress(text, progress.fraction)

    if not solving.is_compiled(search_only=True):
        console.progress(message("Preparing the search. This happens once, and takes up to a minute."))
    return show


def _save_plan(options: argparse.Namespace, problem: Problem, plan: Plan, console: Console) -> str:
    """The name that it was saved under: another one, if the file was locked during the search."""
    try:
        save(options.output, problem, plan, language=options.lang)
    except InputError as error:
        console.complain(refusal_lines(error))
        return str(save_elsewhere(options.output, problem, plan, language=options.lang))
    return str(options.output)


@contextmanager
def _stop_on_interrupt() -> Iterator[threading.Event]:
    """The first Ctrl+C ends the search and keeps its best plan. A second gives up."""
    stop = threading.Event()

    def interrupt(*_: object) -> None:
        if stop.is_set():
            raise KeyboardInterrupt
        stop.set()

    if threading.current_thread() is not threading.main_thread():
        yield stop
        return
    usual = signal.signal(signal.SIGINT, interrupt)
    try:
        yield stop
    finally:
        signal.signal(signal.SIGINT, usual)


def _describe(problem: Problem, plan: Plan, console: Console) -> bool:
    """Whether the plan keeps every rule."""
    report = check(problem, plan)
    lines = [
        message(
            "Trucks: {trucks}. Distance: {km} km. Total cost: {cost}.",
            trucks=len(plan.trucks),
            km=number(report.km, 1),
            cost=number(report.cost, 2),
        )
    ]
    if (bound := proven_bound(plan, report)) is not None:
        lines.append(gap_sentence(report.cost, bound))
    for entry in plan.unserved:
        text = message(
            "Unserved: {station}, {product}, {quantity}. {reason}",
            quantity=amount(problem, entry.quantity),
            reason=entry.reason,
            **entry.order._asdict(),
        )
        lines.append(text)
    lines += (message("Broken rule: {text}", text=violation.located) for violation in report.violations)
    lines += (message("Remark: {text}", text=remark.located) for remark in remarks(problem, plan, report))
    console.tell([*lines, *([message("The plan keeps every rule.")] if report.valid else [])])
    return report.valid


def _check(options: argparse.Namespace, console: Console) -> int:
    loaded = _load(options, console)
    return DONE if _describe(loaded.problem, plan_in(loaded, options.workbook), console) else INCOMPLETE


def _template(options: argparse.Namespace, console: Console) -> None:
    save_template(options.output, language=options.lang)
    console.tell([message("Saved as {name}.", name=options.output)])


def _mapping(options: argparse.Namespace, console: Console) -> None:
    if Path(options.output).exists():
        raise InputError(message("{name} exists already. Choose a new name.", name=options.output))
    save_mapping(options.output, DayFiles([options.workbook, *options.more], options.orders).to_edit())
    console.tell([message("Saved as {name}.", name=options.output)])


def _roads(options: argparse.Namespace, console: Console) -> None:
    from core.roads import RoadOptions, add_roads

    sizes = ("weight_t", "height_m", "width_m", "length_m", "top_speed_kmh")
    given = {name: value for name in sizes if (value := getattr(options, name)) is not None}
    tanker = RoadOptions(**given, speeds=dict(options.speed))
    check_target(options.output)
    loaded = _load(options, console)
    settings = loaded.problem.settings
    problem = replace(loaded.problem, settings=replace(settings, datum=options.datum or settings.datum))
    result = add_roads(problem, Path(options.map), tanker, on_progress=console.progress)
    # What was proven or saved with the old distances says nothing about the new ones.
    plan = loaded.plan and replace(loaded.plan, lower_bound=None, origin=None)
    save(options.output, result.problem, plan, language=options.lang)
    saved = message("Saved as {name}.", name=options.output)
    console.tell([result.summary, *result.notes, MAP_CREDIT, saved])


_COMMANDS: dict[str, Callable[[argparse.Namespace, Console], int | None]] = {
    "solve": _solve,
    "update": _update,
    "record": _record,
    "learn": write_learnt,
    "check": _check,
    "template": _template,
    "mapping": _mapping,
    "roads": _roads,
    "report": write_report,
    "study": write_study,
}
"""Each returns its exit status, or nothing when it is done."""
