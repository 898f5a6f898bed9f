"""The top-ups of a trip's flexible orders: the most worth that its compartments and its weight limit allow.

A search over the compartments gives each to one order. On a truck with a meter, stations may then share what
is left. Results are remembered, because the same trips come up again and again.
"""

import math

import numpy as np

from core.backends.jit import inlined, kernel
from core.search.evaluation.loading import can_load
from core.search.state.data import EPSILON, NONE, OrderData, SearchData, VehicleData
from core.search.state.journal import edit_node
from core.search.state.legs import first_order, higher, lower, signed
from core.search.state.records import AT_DEPOT, Solution
from core.search.state.rng import mixed
from core.search.state.trucks import clear_top_ups, draw_stock
from core.search.state.work import MAX_LOTS, Work

_MOST_STEPS = 1500


@inlined
def worth_of(order: OrderData, quantity: float) -> float:
    """What bringing this much today saves later."""
    return order.value * lower(quantity, order.need) + order.value_beyond * higher(quantity - order.need, 0.0)


@inlined
def limit_of(data: SearchData, solution: Solution, index: int) -> float:
    node, order = solution.nodes[index], data.orders[index]
    return float(order.limits[node.limit]) if order.flexible else node.quantity


@kernel
def refill(data: SearchData, solution: Solution, work: Work, index: int) -> None:
    """Gives a trip that is in the journal its top-ups, as far as the depot's stock lasts."""
    trip = solution.trips[index]
    clear_top_ups(data, solution, trip)
    fill(data, solution, work, index, trip.vehicle_class)
    order = first_order(data, solution, index)
    while solution.nodes[order].product != AT_DEPOT:
        node, top_up = edit_node(solution, order), work.drafts[order].top_up
        if data.rules.has_stock:
            left = data.depots[trip.depot].stock[node.product] - solution.drawn[trip.depot, node.product]
            top_up = top_up if top_up <= left else _rounded(data, node.quantity, left)
        node.top_up = top_up
        trip.topped_up[node.product] += top_up
        draw_stock(data, solution, trip, node.product, top_up)
        trip.worth += worth_of(data.orders[order], node.quantity + top_up)
        order = signed(node.next)
    solution.totals[0].worth += trip.worth


@kernel
def fill(
    data: SearchData, solution: Solution, work: Work, trip: int, class_index: int
) -> tuple[float, float]:
    """The worth and the volume of the best top-ups, which go to `work.drafts`. Reads forward links only."""
    lots, count, key = work.numbers, 0, mixed(np.uint64(1), class_index)
    order, place, stop, flexible = first_order(data, solution, trip), solution.trips[trip].depot, 0, False
    while solution.nodes[order].product != AT_DEPOT:
        node, draft = solution.nodes[order], work.drafts[order]
        stop += int(node.place != place and data.rules.fixed_order)
        draft.top_up, draft.stop, place, lots[count] = 0.0, stop, node.place, order
        key = mixed(mixed(key, order * 256 + node.limit), np.float64(node.quantity).view(np.uint64))
        flexible |= limit_of(data, solution, order) > node.quantity
        order, count = signed(node.next), count + 1
    if flexible:
        memory = work.fills[signed(key >> np.uint64(40)) % len(work.fills)]
        known = count <= MAX_LOTS and memory.key == key
        if not known:
            _choose_top_ups(data, solution, work, trip, class_index, count)
        for lot in range(count if count <= MAX_LOTS else 0):
            draft = work.drafts[int(lots[lot])]
            draft.top_up = memory.top_ups[lot] = memory.top_ups[lot] if known else draft.top_up
            memory.key = key
    worth = volume = 0.0
    for lot in range(count):
        order = int(lots[lot])
        worth += worth_of(data.orders[order], solution.nodes[order].quantity + work.drafts[order].top_up)
        volume += work.drafts[order].top_up
    work.stats.effort += 3 * count
    return worth, volume


@inlined
def _rounded(data: SearchData, least: float, top_up: float) -> float:
    """The largest top-up, at most this one, that makes a round figure."""
    step = data.rules.step
    return higher(round(math.floor((least + top_up) / step + 1e-9) * step, 9) - least, 0.0)


@inlined
def _choose_top_ups(
    data: SearchData, solution: Solution, work: Work, trip: int, class_index: int, count: int
) -> None:
    vehicle_class = data.classes[class_index]
    if count <= vehicle_class.compartments:
        _share_compartments(data, solution, work, vehicle_class, count)
    payload = _trim_to_weight(data, solution, work, vehicle_class, count)
    if vehicle_class.metered and count > 1:
        _use_meter(data, solution, work, (trip, class_index, count), payload)


@inlined
def _share_compartments(
    data: SearchData, solution: Solution, work: Work, vehicle_class: VehicleData, count: int
) -> None:
    """Branch and bound over the order that each compartment goes to. A lot of `count` leaves it empty."""
    lots, given_to, last = work.numbers, work.scratch.given_to, vehicle_class.compartments
    top_value = 0.0
    for lot in range(count):
        work.drafts[int(lots[lot])].room = 0.0
        top_value = higher(top_value, data.orders[int(lots[lot])].value)
    at, best, steps = 0, -1.0, 0
    given_to[0] = NONE
    while at >= 0 and steps < _MOST_STEPS:
        lot, capacity = given_to[at], vehicle_class.capacity[at]
        if 0 <= lot < count:
            work.drafts[int(lots[lot])].room -= capacity
        lot = _next_lot(data, solution, work, vehicle_class, (at, lot, count))
        steps += 1
        if lot > count:
            at -= 1
            continue
        given_to[at] = lot
        if lot < count:
            work.drafts[int(lots[lot])].room += capacity
        worth, short, wanted = _standing(data, solution, work, vehicle_class, count)
        if short == 0 and worth > best + EPSILON:
            best = worth
            for other in range(count):
                order = int(lots[other])
                most = lower(work.drafts[order].room, limit_of(data, solution, order))
                work.drafts[order].top_up = higher(most - solution.nodes[order].quantity, 0.0)
        left = vehicle_class.capacity_before[last] - vehicle_class.capacity_before[at + 1]
        if at + 1 < last and short < last - at and worth + top_value * lower(left, wanted) > best + EPSILON:
            at += 1
            given_to[at] = NONE
    work.stats.effort += steps * (1 + count)


@inlined
def _next_lot(
    data: SearchData, solution: Solution, work: Work, vehicle_class: VehicleData, where: tuple[int, int, int]
) -> int:
    """The next lot that compartment `at` may go to; then `count`, to leave it empty; then one more."""
    at, tried, count = where
    begun, unmet, useful = 0, count + 1, False
    for lot in range(count):
        order = int(work.numbers[lot])
        draft = work.drafts[order]
        begun = draft.stop if draft.room > EPSILON else begun
        unmet = min(unmet, draft.stop) if draft.room < solution.nodes[order].quantity - EPSILON else unmet
    for lot in range(count):
        order = int(work.numbers[lot])
        draft = work.drafts[order]
        takes = vehicle_class.takes[at] >> solution.nodes[order].product & 1
        if begun <= draft.stop <= unmet and takes and draft.room < limit_of(data, solution, order) - EPSILON:
            if lot > tried:
                return lot
            useful = useful or draft.stop == begun
    return count if tried < count and not useful else count + 1


@inlined
def _standing(
    data: SearchData, solution: Solution, work: Work, vehicle_class: VehicleData, count: int
) -> tuple[float, int, float]:
    """The worth of the room given so far, how many orders lack their least, and the volume still wanted."""
    worth, short, wanted, weight, cheapest = 0.0, 0, 0.0, 0.0, math.inf
    for lot in range(count):
        index = int(work.numbers[lot])
        order, room, limit = data.orders[index], work.drafts[index].room, limit_of(data, solution, index)
        quantity = lower(room, limit)
        worth, wanted, weight = (
            worth + worth_of(order, quantity),
            wanted + limit - quantity,
            weight + quantity * order.density,
        )
        short += int(room < solution.nodes[index].quantity - EPSILON)
        cheapest = lower(cheapest, order.value_beyond / order.density) if order.flexible else cheapest
    return worth - higher(weight - vehicle_class.max_weight, 0.0) * cheapest, short, wanted


@inlined
def _trim_to_weight(
    data: SearchData, solution: Solution, work: Work, vehicle_class: VehicleData, count: int
) -> float:
    """Takes off what is worth least for its weight, and returns the payload that is left."""
    while True:
        payload, chosen, cheapest = vehicle_class.max_weight, NONE, math.inf
        for lot in range(count):
            index = int(work.numbers[lot])
            order, top_up = data.orders[index], work.drafts[index].top_up
            quantity = solution.nodes[index].quantity + top_up
            payload -= quantity * order.density
            value = (order.value_beyond if quantity > order.need else order.value) / order.density
            if top_up > 0 and value < cheapest:
                chosen, cheapest = index, value
        if payload >= 0 or chosen == NONE:
            return payload
        draft = work.drafts[chosen]
        less = draft.top_up + payload / data.orders[chosen].density - 1e-8 * data.rules.step
        draft.top_up = _rounded(data, solution.nodes[chosen].quantity, less)


@inlined
def _use_meter(
    data: SearchData, solution: Solution, work: Work, trip: tuple[int, int, int], payload: float
) -> None:
    """Raises each order, the most valuable first, as far as the trip can still be loaded."""
    index, class_index, count = trip
    vehicle_class, left = data.classes[class_index], data.classes[class_index].volume
    for lot in range(count):
        node, draft = solution.nodes[int(work.numbers[lot])], work.drafts[int(work.numbers[lot])]
        # For now the node holds its whole quantity, and `room` its least.
        draft.room, draft.stop, node.quantity = node.quantity, 0, node.quantity + draft.top_up
        left -= node.quantity
    for _ in range(count):
        order = NONE
        for lot in range(count):
            other = int(work.numbers[lot])
            if work.drafts[other].stop == 0 and (
                order == NONE or data.orders[other].value > data.orders[order].value
            ):
                order = other
        node, density = solution.nodes[order], data.orders[order].density
        work.drafts[order].stop, before = 1, node.quantity
        fits = before
        most = before + lower(lower(limit_of(data, solution, order) - before, left), payload / density)
        trial = before + _rounded(data, before, most - before)
        for turn in range(24):
            if trial <= fits + EPSILON:
                break
            node.quantity = trial
            if can_load(data, solution, work, index, class_index):
                fits = trial
            else:
                most = trial
            # Mostly there is no room at all, so the least step is tried before any halving.
            stride = data.rules.step if turn == 0 else (most - fits) / 2
            trial = fits + _rounded(data, fits, lower(stride, most - fits))
        node.quantity = fits
        left, payload = left - fits + before, payload - (fits - before) * density
    for lot in range(count):
        node, draft = solution.nodes[int(work.numbers[lot])], work.drafts[int(work.numbers[lot])]
        draft.top_up, node.quantity = node.quantity - draft.room, draft.room
    work.stats.effort += count * (count + int(vehicle_class.compartments))
