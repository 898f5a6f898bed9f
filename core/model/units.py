"""Quantities: added up by a key, and with the workbook's unit for sentences."""

from collections import defaultdict
from collections.abc import Iterable
from typing import TypeVar

from core.model.message import Message, message
from core.model.plan import Drop, Leftover, Unserved
from core.model.problem import Order, Problem

_Key = TypeVar("_Key")


def summed(parts: Iterable[tuple[_Key, float]]) -> defaultdict[_Key, float]:
    """The total of each key, in the order in which the keys first come. Any other key has 0."""
    totals: defaultdict[_Key, float] = defaultdict(float)
    for key, quantity in parts:
        totals[key] += quantity
    return totals


def by_order(parts: Iterable[Drop | Leftover | Unserved]) -> defaultdict[Order, float]:
    return summed((part.order, part.quantity) for part in parts)


def unit_label(label: str) -> Message | str:
    """The usual symbols are put into the planner's language."""
    words = {"L": message("L"), "m³": message("m³"), "t": message("t"), "kg": message("kg")}
    return words.get({"l": "L", "m3": "m³"}.get(label, label), label)


def amount(problem: Problem, quantity: float) -> Message:
    return with_unit(quantity, problem.settings.unit)


def fuel_text(problem: Problem, product: str, quantity: float) -> Message:
    return message("{product} {quantity}", product=product, quantity=amount(problem, quantity))


def with_unit(quantity: float, unit: str) -> Message:
    figure = round(quantity, 3) + 0.0  # The sum makes a float, and takes the sign off a zero.
    if unit:
        return message("{quantity} {unit}", quantity=figure, unit=unit_label(unit))
    return message("{quantity}", quantity=figure)
