"""Writes Summary, Schedule, Trips, Unserved, Brought back and Actuals."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator

from openpyxl import Workbook
from openpyxl.styles import Border, Side
from openpyxl.worksheet.worksheet import Worksheet

from core.actuals import has_facts, without_facts
from core.excel.exporting.styling import (
    ALARM,
    CLOCK,
    DATE,
    GENERAL,
    KM,
    QUANTITY,
    RED,
    TEXT,
    Heading,
    Value,
    add_table,
    fit_for_paper,
    wrap_column,
)
from core.excel.exporting.summary_rows import summary_rows
from core.excel.storage import plan_headings as heads
from core.excel.storage.plan_record import column_row
from core.inventory import refills
from core.language import Language, say
from core.model import DAY_MIN, Drop, Message, Order, Plan, Problem, Trip, Truck, message
from core.presentation.formatting import clock, split_parts
from core.presentation.page_source import tanks_text
from core.rules import Report, StopTimes, TripTimes, chances, check
from core.tables.cell_parsing import Cell
from core.tables.columns import YES
from core.tables.name_matching import Word

_NUMBER_FORMATS = {
    **dict.fromkeys((heads.VALUE, heads.TRIP, heads.STOP, heads.COMPARTMENT, heads.TEMPERATURE), GENERAL),
    **dict.fromkeys((heads.QUANTITY, heads.STOCK_BEFORE, heads.STOCK_AFTER), QUANTITY),
    **dict.fromkeys((heads.LOADED, heads.RECEIVED, heads.RETURNED), QUANTITY),
    **dict.fromkeys(heads.TIMES, CLOCK),
    heads.ON_TIME: GENERAL,
    heads.KM: KM,
    heads.DATE: DATE,
}
"""Every other column is text."""
_RULE = Border(top=Side("thin", color="808080"))
_SENTENCE_WIDTH = 80  # It is in characters.

_Cells = dict[Word, Value]


class PlanSheets:
    def __init__(self, problem: Problem, plan: Plan, report: Report, language: Language) -> None:
        self._problem, self._plan, self._report, self._language = problem, plan, report, language
        self._broken: dict[str | None, list[tuple[int | None, str | None, str]]] = defaultdict(list)
        for violation in report.violations:
            self._broken[violation.truck].append(
                (violation.trip_number, violation.station, self._say(violation.text))
            )
        # The facts have a sheet of their own, so the others show the times and the cost as planned.
        self.planned = check(problem, without_facts(plan)) if has_facts(plan) else report
        self._chances = chances(problem, self.planned)
        self._refills = refills(problem, self.planned.stops)
        self.hidden_rows: list[list[Cell]] = []
        """For the hidden sheet: the rare columns that were written."""

    def add_to(self, workbook: Workbook, credit: Message | None) -> None:
        self._add_summary(workbook, credit)
        for name, rows in ((heads.SCHEDULE, list(self._schedule())), (heads.TRIPS, list(self._trips()))):
            sheet = self._add(workbook, name, rows)
            _rule_off_and_mark(sheet, rows)
            fit_for_paper(sheet)
        unserved = self._add(workbook, heads.UNSERVED, self._unserved())
        fit_for_paper(unserved)
        wrap_column(unserved, "D", _SENTENCE_WIDTH)
        if self._plan.brought_back:
            fit_for_paper(self._add(workbook, heads.BROUGHT_BACK, self._brought_back()))
        if actuals := list(self._actuals()):
            fit_for_paper(self._add(workbook, heads.ACTUALS, actuals))

    def _say(self, text: Message) -> str:
        return say(text, self._language)

    def _yes(self, holds: bool) -> str | None:
        return YES.of(self._language) if holds else None

    def _add(self, workbook: Workbook, name: Word, rows: Iterable[_Cells]) -> Worksheet:
        rows = list(rows)
        used = {word for row in rows for word, value in row.items() if value not in (None, "")}
        words = [word for word in heads.HEADINGS[name] if word in used or word not in heads.RARE]
        self.hidden_rows += (column_row(name, word) for word in words if word in heads.RARE)
        headings = [Heading(word.of(self._language), _NUMBER_FORMATS.get(word, TEXT)) for word in words]
        sheet = add_table(
            workbook, name.of(self._language), headings, ([*map(row.get, words)] for row in rows)
        )
        if not self._report.valid:
            sheet.sheet_properties.tabColor = RED
            warning = self._say(message("THIS PLAN BREAKS RULES"))
            sheet.oddHeader.center.text = warning  # type: ignore[union-attr]
        return sheet

    def _add_summary(self, workbook: Workbook, credit: Message | None) -> None:
        rows = list(summary_rows(self._problem, self._plan, self._report, self.planned, credit))
        cells = (
            {
                heads.ITEM: item.of(self._language) if isinstance(item, Word) else self._say(item),
                heads.VALUE: self._say(value) if isinstance(value, Message) else value,
            }
            for item, value, *_ in rows
        )
        sheet = self._add(workbook, heads.SUMMARY, cells)
        wrap_column(sheet, "B", _SENTENCE_WIDTH)
        for (label, cell), row in zip(sheet.iter_rows(min_row=2), rows, strict=True):
            cell.number_format = row.number_format
            if row.alarm:
                label.font = cell.font = ALARM

    def _each_trip(self) -> Iterator[tuple[Truck, int, Trip, TripTimes | None]]:
        for truck in self._plan.trucks:
            day = self.planned.timetables.get(truck.name)
            for number, trip in enumerate(truck.trips, 1):
                yield truck, number, trip, day.trips[number - 1] if day else None

    def _rules_broken(self, truck: str, trip_number: int, station: str | None = None) -> str | None:
        """At a station, or on the whole trip."""
        texts = [
            text
            for on_trip, at, text in self._broken[truck]
            if on_trip in (None, trip_number) and (station is None or at in (None, station))
        ]
        texts += [text for _, at, text in self._broken[None] if station and at == station]
        return " ".join(texts) or None

    def _trip_cells(self, truck: Truck, number: int) -> _Cells:
        return {
            heads.TRUCK: truck.name,
            heads.TRUCK_TYPE: truck.truck_type,
            heads.TRIP: number,
            heads.DATE: self._problem.settings.date,
        }

    def _order_cells(self, order: Order, quantity: float) -> _Cells:
        station = self._problem.station.get(order.station)
        return {
            heads.STATION: order.station,
            heads.NAME: station.name if station else None,
            heads.PRODUCT: order.product,
            heads.QUANTITY: quantity,
            heads.KEEP: self._plan.kept.get(order),
            heads.DATE: self._problem.settings.date,
            heads.ORDER_NUMBER: self._problem.details_of(order).number if station else None,
        }

    def _schedule(self) -> Iterator[_Cells]:
        parts = {
            seat: self._say(message("part {part} of {parts}", part=part, parts=count))
            for seat, (part, count) in split_parts(self._plan).items()
        }
        for truck, number, trip, times in self._each_trip():
            for position, drops in enumerate(trip.stops, 1):
                stop = times.stops[position - 1] if times else None
                for drop in drops:
                    yield {
                        **self._trip_cells(truck, number),
                        **self._order_cells(drop.order, drop.quantity),
                        **(self._stop_cells(stop, drop) if stop else {}),
                        heads.STOP: position,
                        heads.COMPARTMENT: drop.compartment,
                        heads.SPLIT: parts.get((drop.order, truck.name, number - 1)),
                        heads.BROKEN: self._rules_broken(truck.name, number, drop.station),
                        heads.DIVERTED: self._yes(drop.diverted),
                        heads.ON_TIME: _percent(
                            self._chances.stops.get((truck.name, number - 1, position - 1))
                        ),
                    }

    def _stop_cells(self, stop: StopTimes, drop: Drop) -> _Cells:
        cells: _Cells = {
            heads.ARRIVE: stop.arrive / DAY_MIN,
            heads.UNLOAD_FROM: stop.unload_from / DAY_MIN,
            heads.LEAVE: stop.leave / DAY_MIN,
        }
        refill = self._refills.get(drop.order, {}).get(stop.unload_from)
        if pours := refill.pours_of(drop) if refill else ():
            # A forecast is worth four figures at most, whether it is in litres or in tonnes.
            digits = max(0, 3 - int(math.log10(pours[0].tank.capacity)))
            before = round(sum(pour.before for pour in pours), digits)
            cells |= {heads.STOCK_BEFORE: before, heads.STOCK_AFTER: before + drop.quantity}
            several = tanks_text(pours) if len(pours) > 1 else None
            cells[heads.TANK] = self._say(several) if several else pours[0].tank.number
        return cells

    def _trips(self) -> Iterator[_Cells]:
        for truck, number, trip, times in self._each_trip():
            vehicle = self._problem.vehicle_of(truck.name)
            truck_type = self._problem.truck_type.get(truck.truck_type)
            breaks = (f"{clock(rest.begin)}–{clock(rest.end)}" for rest in (times.breaks if times else ()))
            yield {
                **self._trip_cells(truck, number),
                heads.DEPART: trip.depart / DAY_MIN,
                heads.RETURN: times.back / DAY_MIN if times else None,
                heads.KM: times.km if times else None,
                heads.FROZEN: self._yes(number <= truck.frozen_trips),
                heads.BROKEN: self._rules_broken(truck.name, number),
                heads.DEPOT: trip.depot or (truck_type.start if truck_type else None),
                heads.PINNED: self._yes(trip.pinned),
                heads.PLATE: vehicle.plate,
                heads.DRIVER: vehicle.driver,
                heads.BREAKS: "  ".join(breaks),
                # The loading must end in time and, after the last trip, the shift too.
                heads.ON_TIME: _percent(
                    self._chances.loadings.get((truck.name, number - 1)),
                    self._chances.shifts.get(truck.name) if number == len(truck.trips) else None,
                ),
            }

    def _unserved(self) -> Iterator[_Cells]:
        for entry in self._plan.unserved:
            yield {**self._order_cells(entry.order, entry.quantity), heads.REASON: self._say(entry.reason)}

    def _brought_back(self) -> Iterator[_Cells]:
        for leftover in self._plan.brought_back:
            yield {
                **self._order_cells(Order(leftover.station, leftover.product), leftover.quantity),
                heads.TRUCK: leftover.truck,
                heads.DEPART: leftover.depart / DAY_MIN,
                heads.DEPOT: leftover.depot,
                heads.COMPARTMENT: leftover.compartment,
            }

    def _actuals(self) -> Iterator[_Cells]:
        for truck, number, trip, _ in self._each_trip():
            for actual in trip.actuals:
                cells = {heading: getattr(actual, name) for name, heading in heads.ACTUAL_FIELDS.items()}
                times = {word: cells[word] / DAY_MIN for word in heads.TIMES if cells.get(word) is not None}
                yield {
                    **self._trip_cells(truck, number),
                    **cells,
                    **times,
                    heads.EXPECTED: self._yes(actual.expected),
                }


def _percent(*fractions: float | None) -> int | None:
    """The least of those that are known."""
    return min((round(100 * each) for each in fractions if each is not None), default=None)


def _rule_off_and_mark(sheet: Worksheet, rows: list[_Cells]) -> None:
    """Draws a line above each truck, and makes a row red where a rule is broken."""
    truck = None
    for cells, row in zip(sheet.iter_rows(min_row=2), rows, strict=False):
        for cell in cells if row[heads.TRUCK] != truck else ():
            cell.border = _RULE
        for cell in cells if row[heads.BROKEN] else ():
            cell.font = ALARM
        truck = row[heads.TRUCK]
