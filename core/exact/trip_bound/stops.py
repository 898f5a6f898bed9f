"""What one stop may deliver: any set of a station's orders, with a part of each that may be split."""

import math
from collections.abc import Callable
from itertools import groupby, product
from typing import NamedTuple

import numpy as np

from core.exact.network import Floats, Ints
from core.model import Order, Problem

_MOST_STOPS_AT_A_STATION = 150
_SIZES_PER_LOAD = 6


class _Portion(NamedTuple):
    quantity: float
    share: float
    """How much of its order it counts for."""


class Stops(NamedTuple):
    """In order of station. An order that is not listed is left out of the relaxation."""

    stations: list[str]
    orders: list[Order]
    order_station: Ints
    most_parts: Ints
    """By order."""
    station: Ints
    order: Ints
    """By stop and product: the order that is served, or -1."""
    quantity: Floats
    share: Floats

    @property
    def first(self) -> Ints:
        """Each station's first stop, and at the end the number of stops."""
        return np.searchsorted(self.station, np.arange(len(self.stations) + 1)).astype(np.int64)


def stops_of(problem: Problem, smallest: Callable[[Order], float]) -> Stops:
    """`smallest` gives the least quantity that the trucks of an order can tell from nothing."""
    stations: list[str] = []
    orders: list[Order] = []
    order_station: list[int] = []
    rows: list[tuple[int, list[tuple[int, _Portion]]]] = []
    for station, group in groupby(problem.orders, lambda order: order.station):
        if portions := _portions_at(problem, list(group), smallest):
            choices = [
                [None, *((number, portion) for portion in each)]
                for number, each in enumerate(portions.values(), len(orders))
            ]
            served = ([entry for entry in choice if entry] for choice in product(*choices))
            rows += [(len(stations), entries) for entries in served if entries]
            orders += portions
            order_station += [len(stations)] * len(portions)
            stations.append(station)
    column = {entry.name: number for number, entry in enumerate(problem.products)}
    order = np.full((len(rows), len(column)), -1, np.int64)
    quantity, share = np.zeros((2, *order.shape))
    for stop, (_, entries) in enumerate(rows):
        for number, portion in entries:
            cell = stop, column[orders[number].product]
            order[cell], (quantity[cell], share[cell]) = number, portion
    parts = np.array([most_parts(problem, each) for each in orders], np.int64)
    at = np.array([number for number, _ in rows], np.int64)
    return Stops(stations, orders, np.array(order_station, np.int64), parts, at, order, quantity, share)


def most_parts(problem: Problem, order: Order) -> int:
    """As many as the smallest truck that may bring the order would need."""
    return max(1, math.ceil(problem.orders[order] / min(_loads(problem, order), default=math.inf)))


def _loads(problem: Problem, order: Order) -> list[float]:
    return [each.most_of(problem.product[order.product]) for each in problem.admitted_types(order)]


def _portions_at(
    problem: Problem, orders: list[Order], smallest: Callable[[Order], float]
) -> dict[Order, list[_Portion]]:
    """Keeps the stops few: first with fewer sizes of part, then by leaving the smallest orders out."""
    orders, sizes = sorted(orders, key=problem.orders.__getitem__), _SIZES_PER_LOAD
    while True:
        portions = {order: _portions(problem, order, smallest(order), sizes) for order in orders}
        if math.prod(len(each) + 1 for each in portions.values()) <= _MOST_STOPS_AT_A_STATION:
            return {order: each for order, each in portions.items() if each}
        orders, sizes = (orders, sizes - 1) if sizes > 1 else (orders[1:], 1)


def _portions(problem: Problem, order: Order, smallest: float, sizes: int) -> list[_Portion]:
    """The whole order, or its parts rounded down to equal steps.

    Rounding loses less than a step of each part, so of all the steps at most `parts - 1` are lost.
    """
    quantity, parts = problem.orders[order], most_parts(problem, order)
    steps = 1 if parts == 1 else parts * sizes
    if smallest:
        steps = min(steps, math.floor(quantity / smallest * (1 + 1e-12)))
    needed, largest = steps - parts + 1, max(_loads(problem, order), default=0.0) * (1 + 1e-4)
    counts = range(1, min(needed, math.floor(steps * largest / quantity)) + 1)
    return [_Portion(quantity * count / steps, count / needed) for count in counts]
