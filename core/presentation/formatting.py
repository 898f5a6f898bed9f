"""The same words for the same things, on paper and on screen."""

import math
from collections import defaultdict
from collections.abc import Iterable

from core.model import Message, Order, Plan, Problem, Station, Unserved, message, verbatim
from core.model.clock import clock_text

Part = tuple[int, int]
"""Which part of a split order, and of how many."""


def number(value: float, decimals: int = 3) -> str:
    """With thousands separators and no needless zeros."""
    if not math.isfinite(value):
        return "–"
    shown = f"{value:z,.{decimals}f}"
    return shown.rstrip("0").rstrip(".") if decimals else shown


def clock(minutes: float) -> str:
    """To the minute."""
    return clock_text(round(minutes)) if math.isfinite(minutes) else "–"


def unit_of(problem: Problem) -> Message | str:
    """The label of quantities. The usual symbols are put into the planner's language."""
    symbols = {"L": message("L"), "m³": message("m³"), "t": message("t"), "kg": message("kg")}
    label = problem.settings.unit
    return symbols.get({"l": "L", "m3": "m³"}.get(label, label), label)


def amount(problem: Problem, quantity: float) -> Message:
    if unit := unit_of(problem):
        return message("{quantity} {unit}", quantity=number(quantity), unit=unit)
    return verbatim(number(quantity))


def place_label(problem: Problem, place: str) -> str:
    name = problem.place[place].name if place in problem.place else ""
    return f"{place} {name}" if name and name != place else place


def receiving_hours(station: Station | None) -> Message | None:
    """None for a station that receives at any time."""
    if station is None or (station.opens == 0 and math.isinf(station.closes)):
        return None
    if math.isinf(station.closes):
        return message("Receives from {opens}", opens=clock(station.opens))
    return message("Receives {opens}–{closes}", opens=clock(station.opens), closes=clock(station.closes))


def split_parts(plan: Plan) -> dict[tuple[Order, str | None, int], Part]:
    """The parts of split orders by order, truck and trip (from 0). A part in the tray has no truck."""
    seats: dict[tuple[str, str], list[tuple[str | None, int]]] = defaultdict(list)
    for truck in plan.trucks:
        for index, trip in enumerate(truck.trips):
            for order in {(drop.station, drop.product) for drop in trip.drops}:
                seats[order].append((truck.name, index))
    for order in {entry.order for entry in plan.unserved}:
        seats[order].append((None, 0))
    return {
        (Order(*order), *seat): (part, len(places))
        for order, places in seats.items()
        if len(places) > 1
        for part, seat in enumerate(places, 1)
    }


def product_label(product: str, part: Part | None) -> Message | str:
    if part is None:
        return product
    return message("{product} (part {part} of {parts})", product=product, part=part[0], parts=part[1])


def by_reason(problem: Problem, unserved: Iterable[Unserved]) -> dict[Message, list[Unserved]]:
    """Unserved orders under each reason, the most urgent first."""
    groups: dict[Message, list[Unserved]] = defaultdict(list)
    for entry in sorted(unserved, key=lambda e: problem.station.get(e.station, Station("")).priority):
        groups[entry.reason].append(entry)
    return groups


def map_credit(problem: Problem, *, roads_drawn: bool = False) -> Message | None:
    """Due wherever the map's roads are drawn or its distances used."""
    matrices = (matrix for matrix in (problem.distances, problem.times) if matrix)
    if roads_drawn or any(matrix.from_map is not None and matrix.from_map.any() for matrix in matrices):
        return message("Map data © OpenStreetMap contributors")
    return None
