"""Reads a sheet of facts into a plan: a saved workbook's Actuals, or a file of its own."""

from collections.abc import Iterable, Mapping
from typing import Any

from core.actuals import ActualRow, ImpossibleFactError, record
from core.excel.importing.diagnostics import Findings
from core.excel.importing.plan_rows import PlanRow
from core.excel.importing.sheets.fact_reader import FactLine
from core.excel.storage import plan_headings as heads
from core.model import Actual, InputError, Plan, Problem
from core.tables.cell_parsing import text_of
from core.tables.name_matching import Names, place_names, product_names

_HEADING_OF = {**heads.ACTUAL_FIELDS, "truck": heads.TRUCK, "trip_number": heads.TRIP}
_FIGURES = ("loaded", "received", "returned", "arrive", "begin", "leave", "km", "temperature")


def with_facts(problem: Problem, plan: Plan, facts: Iterable[FactLine]) -> Plan:
    """The plan with the facts of an import's `Draft`. Raises `InputError`."""
    findings = Findings()
    plan = with_actuals(problem, plan, (PlanRow(*fact, findings) for fact in facts), findings)
    if findings.faults:
        raise InputError(findings.faults)
    return plan


def with_actuals(
    problem: Problem,
    plan: Plan,
    rows: Iterable[PlanRow],
    findings: Findings,
    trip_numbers: Mapping[tuple[str, float], int] | None = None,
) -> Plan:
    """The plan with the rows' facts, or as it was if `findings` has got a fault.

    `trip_numbers` is for a Schedule whose trips are not numbered 1, 2, 3.
    """
    reader, faults = _RowReader(problem, plan, trip_numbers or {}), len(findings.faults)
    read = [(row, reader.read(row)) for row in rows]
    if len(findings.faults) > faults:
        return plan
    try:
        return record(problem, plan, (fact for _, fact in read))
    except ImpossibleFactError as error:
        for position, field, text in error.facts:
            findings.fault(read[position][0].place(_HEADING_OF[field]), text)
        return plan


class _RowReader:
    """Trucks also go by their plates, places by their names, and products by their codes."""

    def __init__(self, problem: Problem, plan: Plan, trip_numbers: Mapping[tuple[str, float], int]) -> None:
        self._plan, self._trip_numbers = plan, trip_numbers
        self._trucks = Names(truck.name for truck in plan.trucks)
        self._places, self._products = place_names(problem.place), product_names(problem.product)
        for vehicle in (vehicle for vehicle in problem.vehicles if vehicle.truck in self._trucks):
            self._trucks.also(vehicle.plate, vehicle.truck)

    def read(self, row: PlanRow) -> ActualRow:
        given = (name for name in _FIGURES if row.cell(_HEADING_OF[name]) is not None)
        figures: dict[str, Any] = {name: row.number(_HEADING_OF[name]) for name in given}
        actual = Actual(
            row.text(heads.PLACE, self._places),
            None if row.cell(heads.PRODUCT) is None else row.text(heads.PRODUCT, self._products),
            note=text_of(row.cell(heads.NOTE)),
            expected=row.is_yes(heads.EXPECTED),
            **figures,
        )
        truck = None if row.cell(heads.TRUCK) is None else row.text(heads.TRUCK, self._trucks)
        if row.cell(heads.TRIP) is None or truck is None:
            # A station's own list knows no trips, so the row goes to the one trip that it can be about.
            number = None if row.cell(heads.TRIP) is None else row.number(heads.TRIP)
            fitting = [
                (t, n) for t, n in self._trips_to(actual) if truck in (None, t) and number in (None, n)
            ]
            if len(fitting) == 1:
                return ActualRow(*fitting[0], actual)
        truck, number = row.text(heads.TRUCK, self._trucks), row.number(heads.TRIP)
        return ActualRow(truck, self._trip_numbers.get((truck, number), int(number)), actual)

    def _trips_to(self, actual: Actual) -> list[tuple[str, int]]:
        return [
            (truck.name, number)
            for truck in self._plan.trucks
            for number, trip in enumerate(truck.trips, 1)
            if any(d.station == actual.place and actual.product in (None, d.product) for d in trip.drops)
        ]
