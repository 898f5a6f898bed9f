"""The three studies. Each raises `InputError` for bad input, and `CancelledError` if it is stopped."""

import operator
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from core.excel.importing.diagnostics import Findings
from core.excel.storage import plan_headings as heads
from core.model import Fault, InputError, Message, Problem, message, verbatim
from core.model.message import joined
from core.presentation.formatting import number
from core.rules import SLACK_QUANTITY
from core.study.changes import Change, changed_problem
from core.study.own_trips import own_result, read_trips
from core.study.results import Case, Result, Study, StudyDay, change_of_risk, comparison
from core.study.runner import Runner, best_known
from core.tables import Table, TableError, Tables, problem_from, tables_from

_BEFORE, _AFTER = message("Before"), message("After")
_SMALLER_FLEETS = 6
_AS_GOOD = 0.01
"""A fleet is as good as today's if its cost and its deliveries are within this fraction."""


def what_if(days: Sequence[StudyDay], changes: Sequence[Change], runner: Runner) -> Study:
    """The days as they are, and with the changes."""
    problems = [*map(_problem, days), *(changed_problem(_from_the_start(d.tables), changes) for d in days)]
    runner.expect(len(days), 2)
    results = runner.run(problems)
    pairs = list(zip(results[: len(days)], results[len(days) :], strict=True))
    before = Case(_BEFORE, tuple(best_known(old, [new.plan]) for old, new in pairs))
    after = Case(_AFTER, tuple(best_known(new, [old.plan]) for old, new in pairs))
    labels = tuple(day.day for day in days)
    title = joined(change.text for change in changes) if changes else message("Nothing was changed.")
    return Study(labels, (before, after), (title, *comparison(labels, before, after)))


def own_trips_study(
    days: Sequence[StudyDay],
    path: Path,
    changes: Sequence[Change],
    runner: Runner,
    depot: Tables | None = None,
) -> Study:
    """The trips in the file, and the same orders as VRPUS plans them.

    A date that is not among the days is planned with the `depot`'s stations and trucks, if that is given.
    """
    findings, known, own = Findings(), {day.day: day for day in days}, {}
    by_date = read_trips(path, findings)
    for date, rows in sorted(by_date.items(), key=lambda each: str(each[0])):
        if len(days) == len(by_date) == 1 and (date is None or isinstance(days[0].day, str)):
            day = days[0]
        elif date in known:
            day = known[date]
        elif date and depot:
            day = StudyDay(date, depot.with_settings(date=date.isoformat()))
        elif date:
            findings.fault(rows[0].place(heads.DATE), message("None of the days is {date}.", date=str(date)))
            continue
        else:
            raise InputError(
                message("There are several days, so {name} needs a column Date.", name=path.name)
            )
        if result := own_result(_problem(day), rows, findings):
            own[day.day] = result
    if findings.faults:
        raise InputError(findings.faults)
    problems = [
        changed_problem(tables_from(r.problem), changes) if changes else r.problem for r in own.values()
    ]
    runner.expect(len(own), 1)
    before, after = Case(_BEFORE, tuple(own.values())), Case(_AFTER, tuple(runner.run(problems)))
    said = [
        message("Before: the trips in {name}. After: the same orders as VRPUS plans them.", name=path.name),
        *(verbatim(change.text) for change in changes),
        *comparison(list(own), before, after),
    ]
    if broken := sum(len(result.report.violations) for result in before.results):
        said.append(message("Rules that the trips break: {count}. VRPUS keeps them all.", count=broken))
    if left := len(known.keys() - own.keys()):
        said.append(message("Days left out because the file has no trips for them: {count}.", count=left))
    return Study(tuple(own), (before, after), tuple(said))


def fleet_study(days: Sequence[StudyDay], runner: Runner) -> Study:
    """The days with ever fewer trucks. The truck that was used least goes first.

    A type with no limit stands for hired trucks and stays, unless every type is such.
    """
    problems = list(map(_problem, days))
    runner.expect(len(days), 1, 1 + _SMALLER_FLEETS)
    usual, fleet = runner.run(problems), dict[str, int]()
    for kind in (kind for problem in problems for kind in problem.truck_types if kind.available is not None):
        fleet[kind.name] = max(fleet.get(kind.name, 0), kind.available or 0)
    peaks = {name: max(r.trucks(name) for r in usual) for problem in problems for name in problem.truck_type}
    fleet = fleet or peaks
    steps = [(fleet, usual)]
    if spare := _most_missed(fleet, usual):
        steps.insert(0, ({**fleet, spare: fleet[spare] + 1}, _with_one_more(spare, usual, runner)))
    present, results = len(steps) - 1, usual
    for _ in range(_SMALLER_FLEETS):
        if not (fleet := _smaller(fleet, results)):
            break
        results = _within(fleet, results, runner)
        steps.append((fleet, results))
        if sum(result.unserved for result in results) > sum(r.unserved + r.delivered / 20 for r in usual):
            break
    cases = [
        Case(
            message("Fleet of {count}", count=sum(fleet.values())),
            tuple(best_known(r, (other[day].plan for _, other in steps)) for day, r in enumerate(results)),
            sum(fleet.values()),
        )
        for fleet, results in steps
    ]
    findings = _fleet_findings([fleet for fleet, _ in steps], cases, present)
    return Study(tuple(day.day for day in days), tuple(reversed(cases)), tuple(findings))


def _all_drive(name: str, result: Result) -> bool:
    return (
        name in result.problem.truck_type
        and 0 < result.trucks(name) == result.problem.truck_type[name].available
    )


def _most_missed(fleet: Mapping[str, int], results: Sequence[Result]) -> str | None:
    """The type of which every truck drove on the most days, if there is such a day."""
    days = {name: sum(_all_drive(name, result) for result in results) for name in fleet}
    return max(days, key=days.__getitem__) if any(days.values()) else None


def _smaller(fleet: Mapping[str, int], results: Sequence[Result]) -> dict[str, int]:
    """Without the trucks that never drove, or else without the least used. Empty if none would be left."""
    smaller = {name: min(count, max(r.trucks(name) for r in results)) for name, count in fleet.items()}
    for _ in range(max(1, sum(smaller.values()) // (2 * _SMALLER_FLEETS)) if smaller == fleet else 0):
        days = {
            name: sum(r.trucks(name) >= count for r in results) for name, count in smaller.items() if count
        }
        if days:
            smaller[min(days, key=lambda name: (days[name], _volume(name, results)))] -= 1
    return smaller if any(smaller.values()) else {}


def _volume(name: str, results: Sequence[Result]) -> float:
    return next(r.problem.truck_type[name].volume for r in results if name in r.problem.truck_type)


def _within(fleet: Mapping[str, int], results: Sequence[Result], runner: Runner) -> list[Result]:
    """Only the days that used more trucks than these are solved again."""
    limited = [_with_fleet(result, fleet, min) for result in results]
    return runner.follow_up(limited, [any(r.trucks(name) > n for name, n in fleet.items()) for r in results])


def _with_one_more(name: str, results: Sequence[Result], runner: Runner) -> list[Result]:
    """Only the days on which every truck of the type drove are solved again."""
    larger = [
        _with_fleet(result, {name: 1}, operator.add) if _all_drive(name, result) else result
        for result in results
    ]
    return runner.follow_up(larger, [_all_drive(name, result) for result in results])


def _with_fleet(result: Result, counts: Mapping[str, int], combine: Callable[[int, int], int]) -> Result:
    """Each count is combined with the day's own, which may be lower, as with a truck in the workshop."""
    types = list(result.problem.truck_types)
    for index, kind in enumerate(types):
        if (count := counts.get(kind.name)) is not None:
            types[index] = replace(
                kind, available=count if kind.available is None else combine(count, kind.available)
            )
    return replace(result, problem=replace(result.problem, truck_types=tuple(types)))


def _fleet_findings(
    fleets: Sequence[Mapping[str, int]], cases: Sequence[Case], present: int
) -> Iterator[Message]:
    """Fleets and cases come the largest first. `present` is the place of today's."""

    def described(index: int) -> dict[str, object]:
        types = joined(name if n == 1 else f"{name} × {n}" for name, n in fleets[index].items() if n)
        share = 100 * (cases[index].cost / now.cost - 1) if now.cost else 0.0
        return {"count": sum(fleets[index].values()), "types": types, "share": f"{share:+z.1f}"}

    now = cases[present]
    yield message("Today's fleet is {count}: {types}.", **described(present))
    serving = [i for i in range(present, len(cases)) if cases[i].unserved <= now.unserved + SLACK_QUANTITY]
    # With tanks or ranges, a small fleet can also save by putting fuel off until another day.
    as_much = [i for i in serving if cases[i].delivered >= (1 - _AS_GOOD) * now.delivered]
    enough, least = max(i for i in as_much if cases[i].cost <= (1 + _AS_GOOD) * now.cost), max(serving)
    if enough == present:
        yield message("No smaller fleet serves as much for the same cost.")
    as_safe = max(i for i in as_much if cases[i].at_risk <= now.at_risk)
    for index in sorted({enough, as_safe, max(as_much)} - {present}):
        yield message("{count} trucks serve as much, at a cost of {share} %: {types}.", **described(index))
        yield from change_of_risk(now, cases[index])
    if least not in as_much:
        less = now.amount(now.delivered - cases[least].delivered)
        yield message(
            "{count} trucks bring what must go, but put {quantity} off until other days.",
            quantity=less,
            **described(least),
        )
    if least + 1 < len(cases):
        lost = now.amount(cases[least + 1].unserved - now.unserved)
        yield message(
            "A fleet of {count} leaves {quantity} more unserved.", quantity=lost, **described(least + 1)
        )
    if present and cases[0].unserved < now.unserved - SLACK_QUANTITY:
        gained = now.amount(now.unserved - cases[0].unserved)
        yield message("A fleet of {count} serves {quantity} more: {types}.", quantity=gained, **described(0))
    elif present and now.cost - cases[0].cost > now.spread(cases[0]):
        yield message("{count} trucks serve as much, at a cost of {share} %: {types}.", **described(0))
    types = {kind.name for result in now.results for kind in result.problem.truck_types}
    if hired := sorted(types - fleets[0].keys()):
        yield message("Trucks with no limit step in where the fleet is short: {types}.", types=joined(hired))
    chance = number(100 * now.spread(now) / now.cost if now.cost else 0.0, 1)
    yield message("A difference of up to {share} % may be the search's own spread.", share=chance)
    yield message("A truck's fixed cost counts only on days when it drives. Add what owning it costs.")


def _from_the_start(tables: Tables) -> Tables:
    """A day that was saved in the afternoon is planned from its morning, with empty trucks."""
    return tables.with_settings(not_before=None).with_rows(Table.ABOARD, ())


def _problem(day: StudyDay) -> Problem:
    try:
        return problem_from(_from_the_start(day.tables))
    except TableError as error:
        raise InputError(Fault(fault.text, str(day.day)) for fault in error.faults) from error
