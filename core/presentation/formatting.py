"""The same words for the same things, on paper and on screen."""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence

from core.model import DAY_MIN, Drop, Leftover, Message, Order, Plan, Problem, Station, Unserved, message
from core.model.clock import clock_text, whole_minutes
from core.model.distances import MAP_CREDIT, uses_map
from core.model.fuels import tonnes_of, weight_of
from core.model.units import amount, unit_label
from core.rules import Break

Part = tuple[int, int]
"""Which part of a split order, and of how many."""

_LEAST_TONNES = 0.1  # Less is not worth a word.


def number(value: float, decimals: int = 3) -> str:
    """With thousands separators and no needless zeros."""
    if not math.isfinite(value):
        return "–"
    shown = f"{value:z,.{decimals}f}"
    return shown.rstrip("0").rstrip(".") if decimals else shown


def clock(minutes: float) -> str:
    """Without its seconds, as Excel shows it. A time on the next day reads "1:30+1", as on the railway."""
    if not math.isfinite(minutes):
        return "–"
    days, time = divmod(whole_minutes(minutes), round(DAY_MIN))
    return f"{clock_text(time)}{days:+}" if days else clock_text(time)


def amount_and_tonnes(problem: Problem, drops: Sequence[Drop]) -> Message:
    """The drops' total, and beside it their tonnes if those are known."""
    shown, tonnes = amount(problem, sum(drop.quantity for drop in drops)), tonnes_of(problem, drops)
    return (
        shown
        if tonnes is None or tonnes < _LEAST_TONNES
        else message("{quantity} ({tonnes} t)", quantity=shown, tonnes=number(tonnes, 2))
    )


def weight(problem: Problem, drops: Sequence[Drop]) -> Message | None:
    """What the drops weigh, with its unit. None unless each product's density is given."""
    if (found := weight_of(problem, drops)) is None:
        return None
    value, symbol = found
    shown = number(value, 0 if value >= 1000 else 2)
    if symbol:
        return message("{quantity} {unit}", quantity=shown, unit=unit_label(symbol))
    return message("{weight} (quantity × density)", weight=shown)


def place_label(problem: Problem, place: str) -> str:
    name = problem.place[place].name if place in problem.place else ""
    return f"{place} {name}" if name and name != place else place


def telephone_text(number: str) -> Message | None:
    return message("Tel. {number}", number=number) if number else None


def receiving_hours(station: Station | None) -> Message | None:
    """The hours as they were typed. None for a station that receives at any time."""
    if station is None or (station.opens == 0 and math.isinf(station.closes)):
        return None
    if station.opens_2 is not None:
        first, second = _span(station.opens, station.closes), _span(station.opens_2, station.closes_2)
        return message("Receives {first} and {second}", first=first, second=second)
    if math.isinf(station.closes):
        return message("Receives from {opens}", opens=clock(station.opens))
    return message("Receives {opens}–{closes}", opens=clock(station.opens), closes=_closing(station.closes))


def _span(opens: float, closes: float) -> Message | str:
    if math.isinf(closes):
        return message("from {opens}", opens=clock(opens))
    return f"{clock(opens)}–{_closing(closes)}"


def _closing(minutes: float) -> str:
    return clock_text(minutes) if minutes == DAY_MIN else clock(minutes)


def break_place(rest: Break) -> Message:
    if rest.on_road:
        return message("on the road from {origin} to {target}", origin=rest.origin, target=rest.target)
    return message("at {place}", place=rest.target)


def leftover_text(problem: Problem, leftover: Leftover) -> Message:
    return message(
        "Bring back {quantity} of {product} in compartment {number}. It was loaded for {station}.",
        quantity=amount(problem, leftover.quantity),
        product=leftover.product,
        number=leftover.compartment,
        station=place_label(problem, leftover.station),
    )


def split_parts(plan: Plan) -> dict[tuple[Order, str | None, int], Part]:
    """The parts of split orders by order, truck and trip (from 0). A part in the tray has no truck."""
    carriers: dict[tuple[str, str], list[tuple[str | None, int]]] = defaultdict(list)
    trips = ((truck.name, index, trip) for truck in plan.trucks for index, trip in enumerate(truck.trips))
    for name, index, trip in sorted(trips, key=lambda each: each[2].depart):
        for order in {(drop.station, drop.product) for drop in trip.drops}:
            carriers[order].append((name, index))
    # What a station did not take is unserved, but it was no part of its own.
    facts = (row for truck in plan.trucks for trip in truck.trips for row in trip.actuals)
    served = {(row.place, row.product) for row in facts if row.received is not None}
    for order in {entry.order for entry in plan.unserved} - served:
        carriers[order].append((None, 0))
    return {
        (Order(*order), *carrier): (part, len(places))
        for order, places in carriers.items()
        if len(places) > 1
        for part, carrier in enumerate(places, 1)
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
    return MAP_CREDIT if roads_drawn or uses_map(problem) else None
