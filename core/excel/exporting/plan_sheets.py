"""Writes Summary, Schedule, Trips and Unserved."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence

from openpyxl import Workbook
from openpyxl.styles import Border, Side
from openpyxl.worksheet.worksheet import Worksheet

from core.excel.exporting.styling import (
    ALARM,
    CLOCK,
    GENERAL,
    KM,
    MONEY,
    QUANTITY,
    RED,
    TEXT,
    WRAPPED,
    Heading,
    add_table,
)
from core.excel.storage import plan_headings
from core.excel.storage.format_version import FORMAT
from core.language import Language, say
from core.model import DAY_MIN, Message, Plan, Problem, Trip, Truck, message
from core.presentation.formatting import split_parts
from core.rules import Report, TripTimes
from core.rules.gap import gap_sentence, proven_bound, saving_sentence
from core.tables.cell_parsing import Cell
from core.tables.columns import YES
from core.tables.name_matching import Word, text_width

_FORMATS = {
    plan_headings.SUMMARY: (TEXT, GENERAL),
    plan_headings.SCHEDULE: (
        TEXT,
        TEXT,
        GENERAL,
        GENERAL,
        TEXT,
        TEXT,
        TEXT,
        GENERAL,
        QUANTITY,
        *[CLOCK] * 3,
        *[TEXT] * 3,
    ),
    plan_headings.TRIPS: (TEXT, TEXT, GENERAL, CLOCK, CLOCK, KM, TEXT, TEXT),
    plan_headings.UNSERVED: (TEXT, TEXT, QUANTITY, TEXT, TEXT, TEXT),
}
_RULE = Border(top=Side("thin", color="808080"))
_SENTENCE_WIDTH = 80


class PlanSheets:
    def __init__(self, problem: Problem, plan: Plan, report: Report, language: Language) -> None:
        self._problem, self._plan, self._report, self._language = problem, plan, report, language
        self._broken: dict[str | None, list[tuple[int | None, str | None, str]]] = defaultdict(list)
        for violation in report.violations:
            self._broken[violation.truck].append(
                (violation.trip_number, violation.station, self._say(violation.text))
            )

    def add_to(self, workbook: Workbook, credit: Message | None) -> None:
        self._add_summary(workbook, credit)
        for name, rows in ((plan_headings.SCHEDULE, self._schedule()), (plan_headings.TRIPS, self._trips())):
            self._rule_off_and_mark(self._add(workbook, name, list(rows)))
        self._wrap(self._add(workbook, plan_headings.UNSERVED, list(self._unserved())), "D")

    def _say(self, text: Message) -> str:
        return say(text, self._language)

    def _add(self, workbook: Workbook, name: Word, rows: Sequence[Sequence[Cell]]) -> Worksheet:
        words = zip(plan_headings.HEADINGS[name], _FORMATS[name], strict=True)
        headings = [Heading(word.of(self._language), number_format) for word, number_format in words]
        sheet = add_table(workbook, name.of(self._language), headings, rows)
        if not self._report.valid:
            sheet.sheet_properties.tabColor = RED
            warning = self._say(message("THIS PLAN BREAKS RULES"))
            sheet.oddHeader.center.text = warning  # type: ignore[union-attr]
        return sheet

    @staticmethod
    def _wrap(sheet: Worksheet, column: str) -> None:
        sheet.column_dimensions[column].width = _SENTENCE_WIDTH
        for cell in sheet[column]:
            cell.alignment = WRAPPED
            if (lines := math.ceil(text_width(str(cell.value)) / _SENTENCE_WIDTH)) > 1:
                sheet.row_dimensions[cell.row].height = 15 * lines

    @staticmethod
    def _rule_off_and_mark(sheet: Worksheet) -> None:
        """A line above each truck, and red where a rule is broken."""
        truck = None
        for row in sheet.iter_rows(min_row=2):
            for cell in row if row[0].value != truck else ():
                cell.border = _RULE
            for cell in row if row[-1].value else ():
                cell.font = ALARM
            truck = row[0].value

    def _add_summary(self, workbook: Workbook, credit: Message | None) -> None:
        items = list(self._summary(credit))
        rows = [
            (
                item.of(self._language) if isinstance(item, Word) else self._say(item),
                self._say(value) if isinstance(value, Message) else value,
            )
            for item, value, _ in items
        ]
        sheet = self._add(workbook, plan_headings.SUMMARY, rows)
        self._wrap(sheet, "B")
        for (label, cell), (_, _, style) in zip(sheet.iter_rows(min_row=2), items, strict=True):
            if style == RED:
                label.font = cell.font = ALARM
            else:
                cell.number_format = style

    def _summary(self, credit: Message | None) -> Iterator[tuple[Word | Message, Message | Cell, str]]:
        plan, report, problem = self._plan, self._report, self._problem
        trips = [trip for truck in plan.trucks for trip in truck.trips]
        bound = proven_bound(plan, report)
        yield plan_headings.TOTAL_COST, report.cost, MONEY
        yield plan_headings.TRUCKS_USED, sum(bool(truck.trips) for truck in plan.trucks), GENERAL
        yield plan_headings.KM, report.km, KM
        yield plan_headings.LOWER_BOUND, bound, MONEY
        yield plan_headings.FORMAT_NUMBER, FORMAT, GENERAL
        if report.valid:
            yield message("Rules"), message("The plan keeps every rule."), GENERAL
        else:
            yield message("Rules"), message("THIS PLAN BREAKS RULES"), RED
        yield from ((message("Broken rule"), violation.located, RED) for violation in report.violations)
        if bound is not None:
            yield message("How good it is"), gap_sentence(report.cost, bound), GENERAL
        greedy = plan.origin.greedy_cost if plan.origin and report.valid else None
        if saving := saving_sentence(report.cost, greedy):
            yield message("Cost of the greedy start"), greedy, MONEY
            yield message("Saving"), saving, GENERAL
        yield message("Trips"), len(trips), GENERAL
        yield message("Stops"), sum(len(trip.stops) for trip in trips), GENERAL
        yield message("Orders"), len(problem.orders), GENERAL
        yield message("Orders split"), len(report.split), GENERAL
        yield message("Orders unserved"), len(plan.unserved), RED if plan.unserved else GENERAL
        for product in problem.products:
            delivered = math.fsum(
                d.quantity for trip in trips for d in trip.drops if d.product == product.name
            )
            style = "#,##0" if abs(delivered - round(delivered)) < 1e-6 else MONEY
            yield message("Delivered: {product}", product=product.name), delivered, style
        if problem.settings.unit:
            yield message("Unit"), problem.settings.unit, GENERAL
        if credit:
            yield message("Road distances"), credit, GENERAL

    def _each_trip(self) -> Iterator[tuple[Truck, int, Trip, TripTimes | None]]:
        for truck in self._plan.trucks:
            day = self._report.timetables.get(truck.name)
            for number, trip in enumerate(truck.trips, 1):
                yield truck, number, trip, day.trips[number - 1] if day else None

    def _rules_broken(self, truck: str, trip: int, station: str | None = None) -> str | None:
        """At a station, or on the whole trip."""
        texts = [
            text
            for on_trip, at, text in self._broken[truck]
            if on_trip in (None, trip) and (station is None or at in (None, station))
        ]
        texts += [text for _, at, text in self._broken[None] if station and at == station]
        return " ".join(texts) or None

    def _schedule(self) -> Iterator[list[Cell]]:
        parts = {
            seat: self._say(message("part {part} of {parts}", part=part, parts=count))
            for seat, (part, count) in split_parts(self._plan).items()
        }
        for truck, number, trip, times in self._each_trip():
            for position, drops in enumerate(trip.stops, 1):
                stop, station = times.stops[position - 1] if times else None, drops[0].station
                clock = (stop.arrive, stop.unload_from, stop.leave) if stop else (math.nan,) * 3
                for drop in drops:
                    yield [
                        *(truck.name, truck.truck_type, number, position, station, self._name(station)),
                        *(drop.product, drop.compartment, drop.quantity),
                        *(minutes / DAY_MIN for minutes in clock),
                        parts.get((drop.order, truck.name, number - 1)),
                        self._plan.kept.get(drop.order),
                        self._rules_broken(truck.name, number, station),
                    ]

    def _trips(self) -> Iterator[list[Cell]]:
        for truck, number, trip, times in self._each_trip():
            yield [
                *(truck.name, truck.truck_type, number, trip.depart / DAY_MIN),
                *((times.back / DAY_MIN, times.km) if times else (None, None)),
                YES.of(self._language) if trip.frozen else None,
                self._rules_broken(truck.name, number),
            ]

    def _unserved(self) -> Iterator[list[Cell]]:
        for entry in self._plan.unserved:
            reason, kept = self._say(entry.reason), self._plan.kept.get(entry.order)
            yield [*entry.order, entry.quantity, reason, self._name(entry.station), kept]

    def _name(self, station: str) -> str | None:
        return self._problem.station[station].name or None if station in self._problem.station else None
