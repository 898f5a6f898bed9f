"""Whether a trip can be loaded on a truck whose compartments are not dedicated to one product each.

A *lot* is what may share compartments. Only yes or no is decided here; `core.rules` picks the compartments.
"""

import numpy as np

from core.backends.jit import inlined, kernel
from core.search.state.data import EPSILON, NONE, SearchData, VehicleData
from core.search.state.legs import first_order, signed
from core.search.state.records import AT_DEPOT, Node, Solution
from core.search.state.rng import mixed
from core.search.state.work import Work

_YES = np.uint64(1)
_SLOT_BITS = np.uint64(40)


@kernel
def can_load(data: SearchData, solution: Solution, work: Work, trip: int, class_index: int) -> bool:
    """Reads forward links only. The answer is remembered, by the products and quantities of each stop."""
    first = order = first_order(data, solution, trip)
    key, place = mixed(np.uint64(work.phase.loading_steps), class_index << 32), solution.nodes[first].place
    while solution.nodes[order].product != AT_DEPOT:
        node = solution.nodes[order]
        if node.place != place:
            key, place = mixed(key, 1), node.place
        # A sum, because the sequence within a stop does not matter.
        key += mixed(mixed(np.float64(node.quantity).view(np.uint64), 0), node.product)
        order = signed(node.next)
    key = mixed(key, 1) | _YES
    slot = signed(key >> _SLOT_BITS) & (len(work.loadable) - 1)
    work.stats.effort += 4
    if work.loadable[slot] | _YES != key:
        work.loadable[slot] = (
            key if _can_load(data, solution, work, first, data.classes[class_index]) else key ^ _YES
        )
    return bool(work.loadable[slot] == key)


@inlined
def _can_load(
    data: SearchData, solution: Solution, work: Work, first: int, vehicle_class: VehicleData
) -> bool:
    if data.rules.fixed_order:
        return _fills_in_order(data, solution, work, first, vehicle_class)
    work.scratch.lots = 0
    while solution.nodes[first].product != AT_DEPOT and work.scratch.lots <= vehicle_class.compartments:
        _add_to_lots(work, solution.nodes[first], vehicle_class.metered)
        first = solution.nodes[first].next
    _largest_first(work)
    return bool(
        _share_out(work, vehicle_class, 0, vehicle_class.compartments + 1, True) <= vehicle_class.compartments
    )


@inlined
def _add_to_lots(work: Work, node: Node, by_product: bool) -> None:
    lot = 0
    while lot < work.scratch.lots and not (by_product and work.scratch.lot_product[lot] == node.product):
        lot += 1
    if lot == work.scratch.lots:
        work.scratch.lot_product[lot], work.scratch.lot_need[lot] = node.product, 0.0
        work.scratch.lots += 1
    work.scratch.lot_need[lot] += node.quantity


@inlined
def _largest_first(work: Work) -> None:
    need, product = work.scratch.lot_need, work.scratch.lot_product
    for lot in range(1, work.scratch.lots):
        while lot > 0 and need[lot] > need[lot - 1]:
            need[lot], need[lot - 1] = need[lot - 1], need[lot]
            product[lot], product[lot - 1] = product[lot - 1], product[lot]
            lot -= 1


@inlined
def _fills_in_order(
    data: SearchData, solution: Solution, work: Work, index: int, vehicle_class: VehicleData
) -> bool:
    """Fills from the left, stop by stop. `left[p]` is the room in the last compartment if p is in it."""
    reached = 0
    for product in range(data.rules.products):
        work.scratch.left[product] = 0.0
    while solution.nodes[index].product != AT_DEPOT:
        work.scratch.lots, place = 0, solution.nodes[index].place
        while solution.nodes[index].place == place:
            _add_to_lots(work, solution.nodes[index], True)
            index = solution.nodes[index].next
        for product in range(data.rules.products):
            work.scratch.left_before[product] = work.scratch.left[product] if vehicle_class.metered else 0.0
            work.scratch.left[product] = 0.0
        work.stats.effort += 3
        reached = (
            _fill_one(work, vehicle_class, reached)
            if work.scratch.lots == 1
            else _fill_several(work, vehicle_class, reached)
        )
        if reached > vehicle_class.compartments:
            return False
    return True


@inlined
def _fill_one(work: Work, vehicle_class: VehicleData, reached: int) -> int:
    product = work.scratch.lot_product[0]
    need = work.scratch.lot_need[0] - work.scratch.left_before[product]
    while need > EPSILON:
        if reached == vehicle_class.compartments:
            return reached + 1
        if vehicle_class.takes[reached] >> product & 1:
            need -= vehicle_class.capacity[reached]
        reached += 1
    work.scratch.left[product] = -need
    return reached


@inlined
def _fill_several(work: Work, vehicle_class: VehicleData, reached: int) -> int:
    """Any one of the stop's products may go on from the compartment that the last stop left open."""
    end, tried = vehicle_class.compartments + 1, False
    for lot in range(work.scratch.lots):
        carried = work.scratch.left_before[work.scratch.lot_product[lot]]
        if carried > 0 or (lot == work.scratch.lots - 1 and not tried):
            work.scratch.lot_need[lot] -= carried
            end, tried = _share_out(work, vehicle_class, reached, end, False), True
            work.scratch.lot_need[lot] += carried
    return int(end)


@kernel
def _share_out(work: Work, vehicle_class: VehicleData, start: int, end: int, any_way: bool) -> int:
    """Tries the ways to give the compartments from `start` on to the lots.

    Returns the lowest number of compartments reached that is at most `end`, and notes in `work.scratch.left`
    the room in the last. After `work.phase.loading_steps` it settles for what it has, which errs towards no.
    """
    need, given_to = work.scratch.lot_need, work.scratch.given_to
    short, lacking = 0, 0.0
    for lot in range(work.scratch.lots):
        if need[lot] > EPSILON:
            short, lacking = short + 1, lacking + need[lot]
    at, steps = start, 0
    given_to[at] = NONE
    while at >= start:
        lot, limit = given_to[at], min(end, vehicle_class.compartments)
        fresh = lot == NONE
        if 0 <= lot < work.scratch.lots:
            before = need[lot]
            need[lot] += vehicle_class.capacity[at]
            short += int(before <= EPSILON)
            lacking += need[lot] - (before if before > EPSILON else 0.0)
        steps += 1
        hopeless = (
            short > limit - at
            or lacking > vehicle_class.capacity_before[limit] - vehicle_class.capacity_before[at] + EPSILON
        )
        if hopeless or steps > work.phase.loading_steps or (any_way and end <= vehicle_class.compartments):
            at -= 1
            continue
        lot += 1
        while lot < work.scratch.lots and not (
            need[lot] > EPSILON and vehicle_class.takes[at] >> work.scratch.lot_product[lot] & 1
        ):
            lot += 1
        if lot >= work.scratch.lots and not fresh:
            at -= 1
            continue
        given_to[at] = lot  # beyond the lots when none may use it, and it stays empty
        if lot < work.scratch.lots:
            before = need[lot]
            need[lot] -= vehicle_class.capacity[at]
            short -= int(need[lot] <= EPSILON)
            lacking -= before - (need[lot] if need[lot] > EPSILON else 0.0)
        if short > 0:
            at += 1
            given_to[at] = NONE
            continue
        if at + 1 < end:
            end = at + 1
            for other in range(work.scratch.lots):
                work.scratch.left[work.scratch.lot_product[other]] = 0.0
        work.scratch.left[work.scratch.lot_product[lot]] = max(
            work.scratch.left[work.scratch.lot_product[lot]], -need[lot]
        )
    work.stats.effort += 2 * steps
    return end
