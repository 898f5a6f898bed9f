"""Sizes the parts of an order that is too large for one trip. Their number is fixed; their sizes are not."""

from core.backends.jit import Record, inlined, kernel
from core.search.state.journal import edit_node
from core.search.state.records import DUST, ELSEWHERE, MAX_PENDING, PENDING, Day, Routes
from core.search.state.rng import below, uniform
from core.search.state.routes import take_out


@inlined
def _full_load(day: Day, routes: Routes, order: int, index: int) -> float:
    if not day.admits[order, index]:
        return 0.0
    kind = day.kinds[index]
    most = min(
        kind.room[routes.nodes[order].product] - DUST, (kind.max_weight - DUST) / day.orders[order].density
    )
    return float(most)


@kernel
def resize_parts(day: Day, routes: Routes, work: Record, order: int) -> None:
    """Takes out the order and another part of the same, and shares their quantity anew."""
    spec = day.orders[order]
    other = spec.first_part + (order - spec.first_part + 1 + below(work, spec.parts - 1)) % spec.parts
    if routes.nodes[other].trip == ELSEWHERE or work.pending_count + 2 > MAX_PENDING:
        return
    for part in (order, int(other)):
        if routes.nodes[part].trip != PENDING:
            take_out(day, routes, work, part)
    a, b = edit_node(routes, order), edit_node(routes, other)
    both, largest = a.quantity + b.quantity, 0.0
    for kind in range(len(day.kinds)):
        largest = max(largest, _full_load(day, routes, order, kind))
    size = _full_load(day, routes, order, below(work, len(day.kinds)))
    style = uniform(work)
    if style < 0.5:
        size = _room_beside_neighbour(day, routes, work, order, size)
    elif style < 0.6:
        size = both / 2
    size = min(max(size, both - largest), largest)
    if DUST * 1e3 < size < both - DUST * 1e3:
        a.quantity, b.quantity = size, both - size


@inlined
def _room_beside_neighbour(day: Day, routes: Routes, work: Record, order: int, full: float) -> float:
    """What would be left for this order on a truck that also took a neighbour, or some compartments less."""
    neighbour = day.near[order, below(work, min(day.near.shape[1], 12))]
    if uniform(work) < 0.5:
        return float(full - routes.nodes[neighbour].quantity)
    kind = day.kinds[below(work, len(day.kinds))]
    size = 0.0
    for compartment in range(kind.compartments):
        if kind.takes[compartment] >> routes.nodes[order].product & 1 and uniform(work) < 0.7:
            size += kind.capacity[compartment]
    return size
