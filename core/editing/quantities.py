"""Fits a moved drop into the room that there is, if its quantity is VRPUS's to choose."""

import math
from collections.abc import Callable, Sequence

from core.editing.truck_day import TruckDay
from core.model import Order, Problem, TruckType
from core.rules import Delivery

# A tank's drop is cut to no less than this share: below it, the stop is another decision.
_LEAST_SHARE = 0.5
# Halving the range this often comes within a round figure of the most that fits.
_HALVINGS = 8


def is_chosen(problem: Problem, order: Order) -> bool:
    """Whether the order has a range, or is a tank with no typed order."""
    if order not in problem.orders:
        return order in problem.tank
    least, most = problem.range_of(order)
    return least < most


def truckloads(problem: Problem, truck_type: TruckType, load: Sequence[Delivery]) -> list[Delivery]:
    """An order that the truck cannot carry whole leaves the tray one truckload at a time."""
    return [
        Delivery(order, min(quantity, truck_type.most_of(problem.product[order.product]) or quantity))
        for order, quantity in load
    ]


def fitted(
    problem: Problem, load: Sequence[Delivery], put: Callable[[Sequence[Delivery]], TruckDay]
) -> TruckDay:
    """`put(load)`, with the chosen quantities as much smaller as it takes to break fewer rules."""
    whole, least = put(load), [Delivery(order, _least(problem, order, quantity)) for order, quantity in load]
    if not whole.score[0] or least == list(load) or (best := put(least)).score[0] >= whole.score[0]:
        return whole
    low, high = 0.0, 1.0
    for _ in range(_HALVINGS):
        share = (low + high) / 2
        sizes = {
            order: max(small, _round_down(small + share * (large - small))) if small < large else large
            for (order, small), (_, large) in zip(least, load, strict=True)
        }
        if (day := best.with_quantities(best.changed, sizes)).score[0] <= best.score[0]:
            best, low = day, share
        else:
            high = share
    return best


def _least(problem: Problem, order: Order, quantity: float) -> float:
    if not is_chosen(problem, order):
        return quantity
    least = problem.range_of(order)[0] if order in problem.orders else 0.0
    return min(quantity, least or max(problem.settings.smallest_drop, _round_down(_LEAST_SHARE * quantity)))


def _round_down(quantity: float) -> float:
    """To two significant digits, or three from 10,000 on."""
    digits = min(2, math.floor(math.log10(quantity)) - 1)
    step: float = 10.0**digits
    return round(math.floor(quantity / step + 1e-9) * step, max(0, -digits))
