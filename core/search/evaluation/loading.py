"""Whether a trip can be loaded on a truck whose compartments are not dedicated to one product each.

A *lot* is what may share compartments. Only yes or no is decided here; `core.rules` picks the compartments.
"""

from core.backends.jit import Record, inlined, kernel
from core.search.state.records import AT_DEPOT, DUST, NONE, Day, Routes
from core.search.state.routes import start_of


@kernel
def can_load(day: Day, routes: Routes, work: Record, trip: int, kind: Record) -> bool:
    first = routes.nodes[start_of(day, trip)].next
    if day.rules.fixed_order:
        return _fills_in_order(day, routes, work, first, kind)
    work.lots = 0
    while routes.nodes[first].product != AT_DEPOT and work.lots <= kind.compartments:
        _add_to_lots(work, routes.nodes[first], kind.metered)
        first = routes.nodes[first].next
    _largest_first(work)
    return bool(_share_out(work, kind, 0, kind.compartments + 1, True) <= kind.compartments)


@inlined
def _add_to_lots(work: Record, node: Record, by_product: bool) -> None:
    lot = 0
    while lot < work.lots and not (by_product and work.lot_product[lot] == node.product):
        lot += 1
    if lot == work.lots:
        work.lot_product[lot], work.lot_need[lot] = node.product, 0.0
        work.lots += 1
    work.lot_need[lot] += node.quantity


@inlined
def _largest_first(work: Record) -> None:
    need, product = work.lot_need, work.lot_product
    for lot in range(1, work.lots):
        while lot > 0 and need[lot] > need[lot - 1]:
            need[lot], need[lot - 1] = need[lot - 1], need[lot]
            product[lot], product[lot - 1] = product[lot - 1], product[lot]
            lot -= 1


@inlined
def _fills_in_order(day: Day, routes: Routes, work: Record, index: int, kind: Record) -> bool:
    """Fills from the left, stop by stop. `work.left[p]` is the room in the last compartment if p is in it."""
    reached = 0
    for product in range(day.rules.products):
        work.left[product] = 0.0
    while routes.nodes[index].product != AT_DEPOT:
        work.lots, place = 0, routes.nodes[index].place
        while routes.nodes[index].place == place:
            _add_to_lots(work, routes.nodes[index], True)
            index = routes.nodes[index].next
        for product in range(day.rules.products):
            work.left_before[product] = work.left[product] if kind.metered else 0.0
            work.left[product] = 0.0
        work.effort += 3
        reached = _fill_one(work, kind, reached) if work.lots == 1 else _fill_several(work, kind, reached)
        if reached > kind.compartments:
            return False
    return True


@inlined
def _fill_one(work: Record, kind: Record, reached: int) -> int:
    product = work.lot_product[0]
    need = work.lot_need[0] - work.left_before[product]
    while need > DUST:
        if reached == kind.compartments:
            return reached + 1
        if kind.takes[reached] >> product & 1:
            need -= kind.capacity[reached]
        reached += 1
    work.left[product] = -need
    return reached


@inlined
def _fill_several(work: Record, kind: Record, reached: int) -> int:
    """Any one of the stop's products may go on from the compartment that the last stop left open."""
    end, tried = kind.compartments + 1, False
    for lot in range(work.lots):
        carried = work.left_before[work.lot_product[lot]]
        if carried > 0 or (lot == work.lots - 1 and not tried):
            work.lot_need[lot] -= carried
            end, tried = _share_out(work, kind, reached, end, False), True
            work.lot_need[lot] += carried
    return int(end)


@kernel
def _share_out(work: Record, kind: Record, start: int, end: int, any_way: bool) -> int:
    """Tries the ways to give the compartments from `start` on to the lots.

    Returns the lowest number of compartments reached that is at most `end`, and notes in `work.left`
    the room in the last. After `work.loading_steps` it settles for what it has, which errs towards no.
    """
    need, given_to = work.lot_need, work.given_to
    short, lacking = 0, 0.0
    for lot in range(work.lots):
        if need[lot] > DUST:
            short, lacking = short + 1, lacking + need[lot]
    at, steps = start, 0
    given_to[at] = NONE
    while at >= start:
        lot, limit = given_to[at], min(end, kind.compartments)
        fresh = lot == NONE
        if 0 <= lot < work.lots:
            before = need[lot]
            need[lot] += kind.capacity[at]
            short += int(before <= DUST)
            lacking += need[lot] - (before if before > DUST else 0.0)
        steps += 1
        hopeless = (
            short > limit - at or lacking > kind.capacity_before[limit] - kind.capacity_before[at] + DUST
        )
        if hopeless or steps > work.loading_steps or (any_way and end <= kind.compartments):
            at -= 1
            continue
        lot += 1
        while lot < work.lots and not (need[lot] > DUST and kind.takes[at] >> work.lot_product[lot] & 1):
            lot += 1
        if lot >= work.lots and not fresh:
            at -= 1
            continue
        given_to[at] = lot  # beyond the lots when none may use it, and it stays empty
        if lot < work.lots:
            before = need[lot]
            need[lot] -= kind.capacity[at]
            short -= int(need[lot] <= DUST)
            lacking -= before - (need[lot] if need[lot] > DUST else 0.0)
        if short > 0:
            at += 1
            given_to[at] = NONE
            continue
        if at + 1 < end:
            end = at + 1
            for other in range(work.lots):
                work.left[work.lot_product[other]] = 0.0
        work.left[work.lot_product[lot]] = max(work.left[work.lot_product[lot]], -need[lot])
    work.effort += 2 * steps
    return end
