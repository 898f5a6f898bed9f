"""A quantity with the workbook's unit, for sentences."""

from core.model.message import Message, message
from core.model.problem import Problem


def unit_label(label: str) -> Message | str:
    """The usual symbols are put into the planner's language."""
    words = {"L": message("L"), "m³": message("m³"), "t": message("t"), "kg": message("kg")}
    return words.get({"l": "L", "m3": "m³"}.get(label, label), label)


def amount(problem: Problem, quantity: float) -> Message:
    return with_unit(quantity, problem.settings.unit)


def with_unit(quantity: float, unit: str) -> Message:
    figure = round(quantity, 3) + 0.0  # The sum makes a float, and takes the sign off a zero.
    if unit:
        return message("{quantity} {unit}", quantity=figure, unit=unit_label(unit))
    return message("{quantity}", quantity=figure)
