"""The rows of a saved plan's Summary."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from core.dispatching import remarks
from core.excel.exporting.styling import DATE, GENERAL, KM, MONEY, Value
from core.excel.storage import plan_headings
from core.excel.storage.format_version import FORMAT
from core.model import Message, Plan, Problem, message
from core.model.fuels import tonnes_of
from core.rules import Report
from core.rules.gap import gap_sentence, proven_bound, saving_sentence
from core.tables.name_matching import Word


class SummaryRow(NamedTuple):
    item: Word | Message
    value: Message | Value
    number_format: str = GENERAL
    alarm: bool = False


def summary_rows(
    problem: Problem, plan: Plan, report: Report, planned: Report, credit: Message | None
) -> Iterator[SummaryRow]:
    """The first five rows keep their places, since programs read them. `planned` leaves out the facts."""
    bound = proven_bound(plan, report)
    yield SummaryRow(plan_headings.TOTAL_COST, planned.cost, MONEY)
    yield SummaryRow(plan_headings.TRUCKS_USED, sum(bool(truck.trips) for truck in plan.trucks))
    yield SummaryRow(plan_headings.KM, planned.km, KM)
    yield SummaryRow(plan_headings.LOWER_BOUND, bound, MONEY)
    yield SummaryRow(plan_headings.FORMAT_NUMBER, FORMAT)
    if problem.settings.date:
        yield SummaryRow(plan_headings.DATE, problem.settings.date, DATE)
    if report.valid:
        yield SummaryRow(message("Rules"), message("The plan keeps every rule."))
    else:
        yield SummaryRow(message("Rules"), message("THIS PLAN BREAKS RULES"), alarm=True)
    for violation in report.violations:
        yield SummaryRow(message("Broken rule"), violation.located, alarm=True)
    for remark in remarks(problem, plan, report):
        yield SummaryRow(message("Remark"), remark.located)
    if bound is not None:
        yield SummaryRow(message("How good it is"), gap_sentence(report.cost, bound))
    yield from _costs(plan, planned)
    if planned is not report:
        yield SummaryRow(message("Cost with the facts"), report.cost, MONEY)
    yield from _counts(problem, plan, report)
    yield from _quantities(problem, plan)
    if credit:
        yield SummaryRow(message("Road distances"), credit)


def _costs(plan: Plan, report: Report) -> Iterator[SummaryRow]:
    greedy = plan.origin.greedy_cost if plan.origin and report.valid else None
    if saving := saving_sentence(report.cost, greedy):
        yield SummaryRow(message("Cost of the greedy start"), greedy, MONEY)
        yield SummaryRow(message("Saving"), saving)
    costs = report.costs
    parts = (
        (message("Cost of trucks used"), costs.fixed),
        (message("Cost of distance"), costs.distance),
        (message("Cost of hours"), costs.hours),
        (message("Cost of stops"), costs.stops),
    )
    if costs.hours or costs.stops:
        yield from (SummaryRow(item, cost, MONEY) for item, cost in parts if cost)


def _counts(problem: Problem, plan: Plan, report: Report) -> Iterator[SummaryRow]:
    trips = [trip for truck in plan.trucks for trip in truck.trips]
    refilled = {
        drop.order for trip in trips for drop in trip.drops
    } & problem.tank.keys() - problem.orders.keys()
    yield SummaryRow(message("Trips"), len(trips))
    yield SummaryRow(message("Stops"), sum(len(trip.stops) for trip in trips))
    yield SummaryRow(message("Orders"), len(problem.orders))
    if problem.tanks:
        yield SummaryRow(message("Tanks filled without an order"), len(refilled))
    yield SummaryRow(message("Orders split"), len(report.split))
    yield SummaryRow(message("Orders unserved"), len(plan.unserved), alarm=bool(plan.unserved))


def _quantities(problem: Problem, plan: Plan) -> Iterator[SummaryRow]:
    drops = [drop for truck in plan.trucks for trip in truck.trips for drop in trip.drops]
    yield _quantity(message("Delivered"), [drop.quantity for drop in drops])
    for name in problem.product:
        item = message("Delivered: {product}", product=name)
        yield _quantity(item, [drop.quantity for drop in drops if drop.product == name])
    if (tonnes := tonnes_of(problem, drops)) is not None:
        yield SummaryRow(message("Delivered (t)"), round(tonnes, 3), MONEY)
    if plan.unserved:
        yield _quantity(message("Unserved"), [entry.quantity for entry in plan.unserved])._replace(alarm=True)
    if plan.brought_back:
        yield _quantity(message("Brought back"), [leftover.quantity for leftover in plan.brought_back])
    if problem.settings.unit:
        yield SummaryRow(message("Unit"), problem.settings.unit)


def _quantity(item: Message, parts: list[float]) -> SummaryRow:
    total = math.fsum(parts)
    return SummaryRow(item, total, "#,##0" if abs(total - round(total)) < 1e-6 else MONEY)
