"""Splitting an order, resizing its parts, and joining them again.

An order that no truck can carry has a fixed number of parts. On a day that is short of trucks it also has
spare ones, which are absent until a part finds no position.
"""

from core.backends.jit import inlined, kernel
from core.search.evaluation.feasibility import full_load
from core.search.state.data import EPSILON, NONE, SearchData
from core.search.state.journal import edit_node
from core.search.state.records import ABSENT, PENDING, Solution
from core.search.state.rng import below, uniform
from core.search.state.routes import make_pending, take_out
from core.search.state.work import MAX_PENDING, Work

_LEAST_PART = 1e3 * EPSILON
# Below the first of these draws a part is sized to what a neighbour leaves; then to half; then to a load.
_BESIDE_NEIGHBOUR, _HALF = 0.5, 0.6
_NEIGHBOURS = 12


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
    least = max(data.orders[order].least_part, _LEAST_PART)
    size = min(size, node.quantity - data.orders[order].least_part)
    if (
        spare == NONE
        or not least <= size <= node.quantity - least
        or work.scratch.pending_count == MAX_PENDING
    ):
        return False
    if uniform(work) < 0.3:
        size = min(size, node.quantity / 2)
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
    size = min(max(size, both - largest), largest)
    least = max(data.orders[order].least_part, _LEAST_PART)
    if least <= size <= both - least:
        a.quantity, b.quantity = size, both - size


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
    vehicle_class, size = data.classes[below(work, len(data.classes))], 0.0
    for compartment in range(vehicle_class.compartments):
        if vehicle_class.takes[compartment] >> solution.nodes[order].product & 1 and uniform(work) < 0.7:
            size += vehicle_class.capacity[compartment]
    return size
