"""What the hidden sheet keeps of a plan: all that its visible cells do not say, or cannot be trusted with."""

import json
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from typing import Any

from core.excel.storage.fingerprint import fingerprint
from core.excel.storage.model_json import from_json, to_json
from core.excel.storage.plan_headings import Stamp
from core.language import say
from core.model import Message, OperatorUse, Origin, Plan, Problem, Promise, verbatim
from core.rules import SLACK_MIN, Report
from core.tables.cell_parsing import Cell, text_of
from core.tables.name_matching import Word

_MILLISECOND = 1 / 60_000  # It is in minutes.
_Rows = Iterator[list[Cell]]


def plan_rows(problem: Problem, plan: Plan, report: Report, bound: float | None) -> _Rows:
    yield ["Inputs", fingerprint(problem, None)]
    yield ["Bound", fingerprint(problem, bound) if bound is not None else None]
    for name in sorted(plan.withdrawn):
        yield ["Withdrawn", name, plan.withdrawn_types.get(name), plan.breakdowns.get(name)]
    for told in plan.promises:
        yield ["Promise", told.station, told.product, told.quantity, told.time, told.truck]
    if origin := plan.origin:
        yield ["Origin", origin.method, origin.seconds, origin.iterations, origin.greedy_cost]
        for use in origin.operators:
            yield ["Operator", json.dumps(to_json(use.name)), use.used, use.improved, use.new_best]
    for reason in dict.fromkeys(json.dumps(to_json(entry.reason)) for entry in plan.unserved):
        yield ["Reason", reason]
    departures = {trip.depart for truck in plan.trucks for trip in truck.trips}
    for depart in sorted(departures | {leftover.depart for leftover in plan.brought_back}):
        yield ["Depart", depart]
    yield from _trip_rows(problem, plan, report)


def _trip_rows(problem: Problem, plan: Plan, report: Report) -> _Rows:
    for truck in plan.trucks:
        day, truck_type = report.timetables.get(truck.name), problem.truck_type.get(truck.truck_type)
        for index, trip in enumerate(truck.trips):
            if truck_type and trip.depot == truck_type.start:
                yield ["Depot named", truck.name, index + 1]
            stops = day.trips[index].stops if day else ()
            decided = trip.unload_from if len(trip.unload_from) == len(stops) else (None,) * len(stops)
            for stop, not_before in zip(stops, decided, strict=True):
                yield ["Stop", truck.name, stop.station, stop.unload_from, not_before]


def column_row(sheet: Word, heading: Word) -> list[Cell]:
    """Records that a rare column is ours, and not one of the same name that the planner added."""
    return ["Column", sheet.of("en"), heading.of("en")]


class PlanRecord:
    """Reads those rows back. Rows that are missing or damaged count as not there."""

    def __init__(self, stamp: Stamp | None) -> None:
        self._rows = defaultdict(list, stamp or {})
        self.decides_unloading = not stamp or self._rows["Format"][0][0] != 1
        """Whether Unload from is read. In format 1 it was always worked out."""
        self._stops: dict[str, list[tuple[str, float, Cell]]] = defaultdict(list)
        for truck, station, shown, decided, *_ in self._rows["Stop"]:
            if isinstance(shown, float):
                self._stops[text_of(station)].append((text_of(truck), shown, decided))
        self._departures = [row[0] for row in self._rows["Depart"] if isinstance(row[0], float)]
        reasons = filter(None, (_message(row[0]) for row in self._rows["Reason"]))
        self._reasons = {text: r for r in reasons for text in (say(r, "en").strip(), say(r, "zh").strip())}

    def wrote_column(self, sheet: Word, heading: Word) -> bool:
        return any(row[:2] == column_row(sheet, heading)[1:] for row in self._rows["Column"])

    def names_depot(self, truck: str, trip_number: float) -> bool:
        """Whether the trip named its depot, although that is the truck's Start."""
        return any(row[:2] == [truck, trip_number] for row in self._rows["Depot named"])

    def exact_departure(self, shown: float) -> float:
        """The departure that a cell was written for. Excel's rounding of it would change an hourly cost."""
        nearest = min(self._departures, key=lambda time: abs(time - shown), default=shown)
        return nearest if abs(nearest - shown) <= _MILLISECOND else shown

    def is_as_written(self, station: str, shown: float) -> bool:
        return any(abs(time - shown) <= SLACK_MIN for _, time, _ in self._stops[station])

    def decided_unloading(self, truck: str, station: str, shown: float) -> float | None:
        """The decision behind an Unload from that is as written. None: it was as soon as possible."""
        found = (d for t, time, d in self._stops[station] if t == truck and abs(time - shown) <= SLACK_MIN)
        return decided if isinstance(decided := next(found, None), float) else None

    def reason(self, text: str) -> Message:
        """A reason that is still ours becomes a message again, so that it follows the language."""
        return self._reasons.get(text) or verbatim(text)

    def completed(self, plan: Plan) -> Plan:
        """The plan with its trucks out of service, and with what the stations were told."""
        withdrawn = self._rows["Withdrawn"]
        return replace(
            plan,
            withdrawn=frozenset(text_of(row[0]) for row in withdrawn),
            withdrawn_types={text_of(row[0]): text_of(row[1]) for row in withdrawn if text_of(row[1])},
            breakdowns={text_of(row[0]): row[2] for row in withdrawn if isinstance(row[2], float)},
            promises=tuple(
                Promise(text_of(station), text_of(product), quantity, time, text_of(truck))
                for station, product, quantity, time, truck in self._rows["Promise"]
                if isinstance(quantity, float) and isinstance(time, float)
            ),
        )

    def vouches_for(self, problem: Problem, bound: float) -> bool:
        return any(row[0] == fingerprint(problem, bound) for row in self._rows["Bound"])

    def origin(self, problem: Problem) -> Origin | None:
        """How the plan was found, unless the input was edited since."""
        match self._rows["Origin"], self._rows["Inputs"]:
            case [[str(method), float(seconds), float(iterations), greedy, *_]], [[inputs, *_]] if (
                inputs == fingerprint(problem, None)
            ):
                greedy_cost = greedy if isinstance(greedy, float) else None
                return Origin(method, seconds, int(iterations), greedy_cost, tuple(self._operators()))
        return None

    def _operators(self) -> Iterator[OperatorUse]:
        for row in self._rows["Operator"]:
            match _message(row[0]), *row[1:4]:
                case Message() as name, float(used), float(improved), float(new_best):
                    yield OperatorUse(name, int(used), int(improved), int(new_best))


def _message(cell: Any) -> Message | None:
    with suppress(LookupError, TypeError, ValueError, AttributeError, RecursionError):
        if isinstance(text := from_json(json.loads(cell)), Message) and str(text) and say(text, "zh"):
            return text
    return None
