"""How far through its compartments a truck is after each stop.

A state is the next empty compartment, or the one being emptied with its product and the room that is left in
it. The room is rounded up to whole cells, so no load that fits is overlooked. With a free unloading order,
all the compartments count as one that takes any mix.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from core.backends.jit import entry, kernel
from core.exact.deadline import Deadline
from core.exact.network import Floats, Ints
from core.exact.trip_bound.stops import Stops
from core.model import Problem, TruckType

NONE = -1

_MOST_STATES = 500
_FEWEST_STATES = 100
# States times stations squared, which is the work of one pricing.
_MOST_WORK = 40_000_000
_MOST_TRIES = 2000
# As a share of the truck's volume. It covers the checker's slack on a whole trip.
_SLACK = 1e-5


class Loading(NamedTuple):
    """State 0 is the empty truck, and every stop leads to a later state."""

    successors: NDArray[np.int16]
    """By state and stop: the states that it can lead to, filled up with NONE."""
    room: Floats
    """By state: the most that can still be loaded."""


class _Tank(NamedTuple):
    capacity: Floats
    takes: NDArray[np.bool_]
    """By compartment and product."""
    empty_state: Ints
    """By compartment, and for the end. The states with room in a compartment follow its empty state."""
    state_with_room: Ints
    """By compartment, product and cells of room."""
    cell: float
    slack: float


def smallest_quantity(problem: Problem, truck_type: TruckType) -> float:
    """Less might leave the state as it is."""
    return max(_cell(problem, truck_type), 2 * _slack(truck_type))


def loading_of(
    problem: Problem, truck_type: TruckType, stops: Stops, allowed: NDArray[np.bool_], deadline: Deadline
) -> Loading:
    """For the `allowed` stops, none of which has less of a product than `smallest_quantity`."""
    capacity, takes = _compartments(problem, truck_type)
    cell, needs = _cell(problem, truck_type), _needs(problem, truck_type, stops)
    cells = np.ceil(capacity / cell).astype(int) if cell else np.zeros(len(capacity), int)
    empty_state = np.zeros(len(capacity) + 1, np.int64)
    with_room = np.full((*takes.shape, cells.max() + 1), NONE, np.int64)
    # Each is the next empty compartment, and the product and the room of the one before it.
    states = [(0, NONE, 0.0)]
    for number, count in enumerate(cells):
        for left in range(count, 0, -1):
            for product in np.flatnonzero(takes[number]):
                with_room[number, product, left] = len(states)
                states.append((number + 1, int(product), left * cell))
        empty_state[number + 1] = len(states)
        states.append((number + 1, NONE, 0.0))
    tank = _Tank(capacity, takes, empty_state, with_room, float(cell), _slack(truck_type))
    widest = int((needs > 0).sum(axis=1).max(initial=1)) if cell else 1
    successors = np.full((len(states), len(needs), widest), NONE, np.int16)
    reached, wanted = np.arange(len(states)) == 0, np.flatnonzero(allowed).astype(np.int64)
    for state, row in enumerate(successors):
        if reached[state]:
            deadline.check()
            fill_successors(tank, needs, wanted, *states[state], row)
            reached[row[row != NONE]] = True
    renumbered = np.append(np.cumsum(reached) - 1, NONE).astype(np.int16)
    room = np.array([capacity[following:].sum() + left + tank.slack for following, _, left in states])
    return Loading(renumbered[successors[reached]], room[reached])


def _cell(problem: Problem, truck_type: TruckType) -> float:
    """The step in which room is counted: exact if the quantities allow it. 0 if no room is ever left over."""
    if problem.settings.fixed_order and not truck_type.metered:
        return 0.0
    capacity, takes = _compartments(problem, truck_type)
    states = min(max(_MOST_WORK // len(problem.stations) ** 2, _FEWEST_STATES), _MOST_STATES)
    finest = float(capacity @ takes.sum(axis=1)) / states
    sizes = np.array([*problem.orders.values(), *(c.capacity for c in truck_type.compartments)]) * 1000
    if sizes.max() > 1e15 or not np.allclose(sizes, sizes.round(), rtol=1e-12, atol=0):
        return finest
    divisor = float(np.gcd.reduce(sizes.round().astype(np.int64))) / 1000
    loads = (each.most_of(product) for each in problem.truck_types for product in problem.products)
    if divisor > finest > 0 and max(problem.orders.values()) > min(filter(None, loads), default=math.inf):
        divisor /= math.floor(divisor / finest)  # The parts of an order may have any size.
    return max(finest, divisor)


def _slack(truck_type: TruckType) -> float:
    return _SLACK * max(truck_type.volume, 10.0)


def _compartments(problem: Problem, truck_type: TruckType) -> tuple[Floats, NDArray[np.bool_]]:
    if not problem.settings.fixed_order:
        return np.array([truck_type.volume], float), np.ones((1, 1), bool)
    takes = [[c.takes(product) for product in problem.products] for c in truck_type.compartments]
    return np.array([c.capacity for c in truck_type.compartments], float), np.array(takes, bool)


def _needs(problem: Problem, truck_type: TruckType, stops: Stops) -> Floats:
    """The room that each stop takes, by product."""
    if problem.settings.fixed_order:
        return np.ascontiguousarray(stops.quantity)
    needs = stops.quantity.copy()
    for column, product in enumerate(() if truck_type.metered else problem.products):
        # Without a meter, an order takes whole compartments. Its own parts may share them.
        totals = {0.0}
        for compartment in (c for c in truck_type.compartments if c.takes(product)):
            totals |= {total + compartment.capacity for total in totals}
        sizes, whole = np.array([*sorted(totals), math.inf]), stops.most_parts[stops.order[:, column]] == 1
        rounded = sizes[np.searchsorted(sizes, needs[:, column] - _slack(truck_type))]
        needs[whole, column] = np.maximum(rounded, needs[:, column])[whole]
    return np.asarray(needs.sum(axis=1, keepdims=True))


@entry
def fill_successors(
    tank: _Tank, needs: Floats, stops: Ints, following: int, product: int, left: float, row: NDArray[np.int16]
) -> None:
    """The states after each of `stops`, from the one with room `left` for `product` before `following`."""
    products, count = needs.shape[1], len(tank.capacity)
    need, trial, room = np.empty(products), np.empty(products), np.empty(products)
    chosen, before = np.empty(count + 1, np.int64), np.empty(count + 1)
    for stop in stops:
        for p in range(products):
            need[p], room[p] = needs[stop, p] - (left if p == product else 0.0), -1.0
            trial[p] = need[p]
        if _still_needed(tank, need) > 0:
            last = _pour(tank, trial, following, room, chosen, before)
            if last == NONE:
                last = _pour_mixed(tank, need, following, room)
        else:
            last, room[product] = following - 1, min(-need[product], left - tank.cell)
        if last == count:
            continue
        row[stop, 0], found = tank.empty_state[last + 1], 0
        for p in range(products):
            if tank.cell > 0 and room[p] > 1e-9 * tank.cell:
                cells = max(math.ceil(room[p] / tank.cell - 1e-9), 1)
                row[stop, found] = tank.state_with_room[last, p, cells]
                found += 1


@kernel
def _still_needed(tank: _Tank, need: Floats) -> float:
    total = 0.0
    for p in range(len(need)):
        total += need[p] if need[p] > tank.slack else 0.0
    return total


@kernel
def _pour(tank: _Tank, need: Floats, first: int, room: Floats, chosen: Ints, before: Floats) -> int:
    """The earliest compartment with which the needs can be met, or the number of compartments.

    `room` gets the most that can be left in it, by product. Every way of giving the compartments to the
    products is tried, because at one stop an order may take compartments that are not next to each other.
    NONE says that there are too many ways.
    """
    count, products = len(tank.capacity), len(need)
    best, at = count, first
    chosen[at] = NONE
    for _ in range(_MOST_TRIES):
        if at < first:
            return best
        p = chosen[at]
        if 0 <= p < products:
            need[p] = before[at]
        untried = p == NONE
        if at == count or at > best:
            at -= 1
            continue
        p += 1
        while p < products and not (need[p] > tank.slack and tank.takes[at, p]):
            p += 1
        if p >= products and not untried:
            at -= 1
            continue
        # A compartment stays empty only if none of the products may go into it.
        chosen[at] = p
        if p < products:
            before[at] = need[p]
            need[p] -= tank.capacity[at]
        if _still_needed(tank, need) > 0:
            at += 1
            chosen[at] = NONE
            continue
        if at < best:
            best = at
            for other in range(products):
                room[other] = -1.0
        room[p] = max(room[p], -need[p])
    return NONE


@kernel
def _pour_mixed(tank: _Tank, need: Floats, first: int, room: Floats) -> int:
    """As `_pour`, if the products could share compartments."""
    total = _still_needed(tank, need)
    for last in range(first, len(tank.capacity)):
        total -= tank.capacity[last]
        if total <= len(need) * tank.slack:
            for p in range(len(need)):
                room[p] = -total if tank.takes[last, p] and need[p] > tank.slack else -1.0
            return last
    return len(tank.capacity)
