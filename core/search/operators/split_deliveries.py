"""Splitting an order, resizing its parts, and joining them again.

An order that no truck can carry has a fixed number of parts. Once orders stay unserved, it also has
spare ones, which are absent until a part finds no position.
"""

import math

from core.backends.jit import inlined, kernel
from core.search.evaluation.feasibility import full_load
from core.search.state.data import EPSILON, NONE, SearchData
from core.search.state.journal import edit_node
from core.search.state.records import ABSENT, PENDING, Solution
from core.search.state.rng import below, uniform
from core.search.state.routes import make_pending, take_out
from core.search.state.work import MAX_PENDING, Work
from core.truckday.tanker import METER_MARKS

_LEAST_PART = 1e3 * EPSILON
# Below the first of these draws a part is sized to what a neighbour leaves; then to half; then to a load.
_BESIDE_NEIGHBOUR, _HALF = 0.5, 0.6
_NEIGHBOURS = 12
# Where balance or Part deliveries is the reason to split: below the first of these draws a part is sized as
# on other days; then to a depot's stock; then to the room on a trip; then to half; then at random.
_AS_USUAL, _TO_STOCK, _TO_ROOM, _TO_HALF = 0.2, 0.35, 0.65, 0.8


@inlined
def parts_in_use(data: SearchData, solution: Solution, order: int) -> int:
    spec, count = data.orders[order], 0
    for part in range(spec.first_part, spec.first_part + spec.parts):
        count += int(solution.nodes[part].trip != ABSENT)
    return count


@inlined
def _other_part(data: SearchData, solution: Solution, work: Work, order: int, absent: bool) -> int:
    """Another part of the same order, absent or not as asked; or NONE."""
    spec = data.orders[order]
    offset = below(work, spec.parts)
    for turn in range(spec.parts):
        part = spec.first_part + (offset + turn) % spec.parts
        if part != order and (solution.nodes[part].trip == ABSENT) == absent:
            return part
    return NONE


@kernel
def split_off(data: SearchData, solution: Solution, work: Work) -> bool:
    """Cuts the last pending order down to a smaller truck's load, and makes the rest a pending part."""
    order = work.scratch.pending[work.scratch.pending_count - 1]
    spare, node = _other_part(data, solution, work, order, True), solution.nodes[order]
    size = full_load(data, solution, order, below(work, len(data.classes)))
    least = _least_size(data, order)
    size = min(
        _free_size(data, solution, work, order, node.quantity, size),
        node.quantity - data.orders[order].least_part,
    )
    if (
        spare == NONE
        or not least <= size <= node.quantity - least
        or work.scratch.pending_count == MAX_PENDING
    ):
        return False
    if uniform(work) < 0.3:
        size = min(size, max(_metered(data, node.quantity / 2), least))
    solution.totals[0].splits += int(parts_in_use(data, solution, order) == data.orders[order].fewest_parts)
    rest = edit_node(solution, spare)
    rest.quantity, node.quantity = size, node.quantity - size
    make_pending(data, solution, work, spare)
    return True


@kernel
def resize_parts(data: SearchData, solution: Solution, work: Work, order: int) -> None:
    """Takes out the order and another part of the same, and joins them or shares their quantity anew."""
    other = _other_part(data, solution, work, order, False)
    if other == NONE or solution.nodes[order].trip == ABSENT or work.scratch.pending_count + 2 > MAX_PENDING:
        return
    for part in (order, other):
        if solution.nodes[part].trip != PENDING:
            take_out(data, solution, work, part)
    a, b = edit_node(solution, order), edit_node(solution, other)
    both, largest = a.quantity + b.quantity, 0.0
    for index in range(len(data.classes)):
        largest = max(
            largest, min(full_load(data, solution, order, index), full_load(data, solution, other, index))
        )
    spare = parts_in_use(data, solution, order) - data.orders[order].fewest_parts
    if data.rules.spare_parts and spare > 0 and both <= largest + EPSILON and uniform(work) < 0.5:
        # The first part is the one that a lock holds, so it stays.
        _join(solution, work, min(order, other), max(order, other))
        solution.totals[0].splits -= int(spare == 1)
        return
    size, style = full_load(data, solution, order, below(work, len(data.classes))), uniform(work)
    if style < _BESIDE_NEIGHBOUR:
        size = _room_beside_neighbour(data, solution, work, order, size)
    elif style < _HALF:
        size = both / 2
    size = min(max(_free_size(data, solution, work, order, both, size), both - largest), largest)
    least = _least_size(data, order)
    if least <= size <= both - least:
        a.quantity, b.quantity = size, both - size


@kernel
def _free_size(
    data: SearchData, solution: Solution, work: Work, order: int, whole: float, usual: float
) -> float:
    """A size for one part of `whole`."""
    rules, product = data.rules, solution.nodes[order].product
    style = uniform(work) if rules.balanced or rules.part_deliveries else 0.0
    if style < _AS_USUAL:
        return _metered(data, usual)
    if style < _TO_STOCK and rules.has_stock:
        depot = below(work, len(data.depots))
        return _metered(data, min(data.depots[depot].stock[product] - solution.drawn[depot, product], whole))
    if style < _TO_ROOM:
        trip = solution.trips[below(work, max(solution.totals[0].trip_slots, 1))]
        spec = data.classes[trip.vehicle_class]
        by_weight = (spec.max_weight - trip.weight) / data.orders[order].density
        room = min(spec.volume - trip.volume, spec.room[product] - trip.load[product], by_weight)
        return _metered(data, room)
    return math.floor(whole * (0.5 if style < _TO_HALF else uniform(work)) / rules.step) * rules.step


@inlined
def _least_size(data: SearchData, order: int) -> float:
    """With no Smallest drop, a part that is made to serve more must still be worth a stop."""
    return data.orders[order].least_part or (
        2 * data.rules.step if data.rules.part_deliveries else _LEAST_PART
    )


@inlined
def _metered(data: SearchData, size: float) -> float:
    """The size cut to what a meter shows, such as whole litres."""
    marks = METER_MARKS / data.rules.step
    return math.floor(size * marks + 1e-7) / marks


@inlined
def _join(solution: Solution, work: Work, kept: int, dropped: int) -> None:
    pending = work.scratch.pending
    solution.nodes[kept].quantity += solution.nodes[dropped].quantity
    solution.nodes[dropped].trip = ABSENT
    work.scratch.pending_count -= 1
    for position in range(work.scratch.pending_count):
        if pending[position] == dropped:
            pending[position] = pending[work.scratch.pending_count]


@inlined
def _room_beside_neighbour(
    data: SearchData, solution: Solution, work: Work, order: int, full: float
) -> float:
    """What would be left for this order on a truck that also took a neighbour, or some compartments less."""
    neighbour = data.near[order, below(work, min(data.near.shape[1], _NEIGHBOURS))]
    if uniform(work) < 0.5:
        return float(full - solution.nodes[neighbour].quantity)
    tanker, size = data.classes[below(work, len(data.classes))].tanker, 0.0
    for compartment in range(tanker.compartments):
        if tanker.takes[compartment] >> solution.nodes[order].product & 1 and uniform(work) < 0.7:
            size += tanker.capacity[compartment]
    return size
