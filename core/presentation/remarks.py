"""What a planner should know of a plan that breaks no rule."""

from collections.abc import Iterator

from core.model import Message, Plan, Problem, Truck
from core.presentation.formatting import leftover_text
from core.presentation.itinerary import trip_index_of
from core.rules import Report


def plan_remarks(
    problem: Problem, plan: Plan, report: Report
) -> Iterator[tuple[str | None, int | None, Message]]:
    """Each with its truck and its trip's number, as far as it has them. Fuel brought back comes first."""
    trucks = {truck.name: truck for truck in plan.trucks}
    for leftover in plan.brought_back:
        index = trip_index_of(trucks.get(leftover.truck, Truck("", "", ())), leftover)
        yield leftover.truck, None if index is None else index + 1, leftover_text(problem, leftover)
