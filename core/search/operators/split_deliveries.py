"""Sizes the parts of an order that is too large for one trip. Their number is fixed; their sizes are not."""

from core.backends.jit import inlined, kernel
from core.search.state.journal import edit_node
from core.search.state.records import ELSEWHERE, EPSILON, MAX_PENDING, PENDING, SearchData, Solution, Work
from core.search.state.rng import below, uniform
from core.search.state.routes import take_out


@inlined
def _full_load(data: SearchData, solution: Solution, order: int, index: int) -> float:
    if not data.admits[order, index]:
        return 0.0
    vehicle_class = data.classes[index]
    most = min(
        vehicle_class.room[solution.nodes[order].product] - EPSILON,
        (vehicle_class.max_weight - EPSILON) / data.orders[order].density,
    )
    return float(most)


@kernel
def resize_parts(data: SearchData, solution: Solution, work: Work, order: int) -> None:
    """Takes out the order and another part of the same, and shares their quantity anew."""
    spec = data.orders[order]
    other = spec.first_part + (order - spec.first_part + 1 + below(work, spec.parts - 1)) % spec.parts
    if solution.nodes[other].trip == ELSEWHERE or work.scratch.pending_count + 2 > MAX_PENDING:
        return
    for part in (order, int(other)):
        if solution.nodes[part].trip != PENDING:
            take_out(data, solution, work, part)
    a, b = edit_node(solution, order), edit_node(solution, other)
    both, largest = a.quantity + b.quantity, 0.0
    for vehicle_class in range(len(data.classes)):
        largest = max(largest, _full_load(data, solution, order, vehicle_class))
    size = _full_load(data, solution, order, below(work, len(data.classes)))
    style = uniform(work)
    if style < 0.5:
        size = _room_beside_neighbour(data, solution, work, order, size)
    elif style < 0.6:
        size = both / 2
    size = min(max(size, both - largest), largest)
    if EPSILON * 1e3 < size < both - EPSILON * 1e3:
        a.quantity, b.quantity = size, both - size


@inlined
def _room_beside_neighbour(
    data: SearchData, solution: Solution, work: Work, order: int, full: float
) -> float:
    """What would be left for this order on a truck that also took a neighbour, or some compartments less."""
    neighbour = data.near[order, below(work, min(data.near.shape[1], 12))]
    if uniform(work) < 0.5:
        return float(full - solution.nodes[neighbour].quantity)
    vehicle_class = data.classes[below(work, len(data.classes))]
    size = 0.0
    for compartment in range(vehicle_class.compartments):
        if vehicle_class.takes[compartment] >> solution.nodes[order].product & 1 and uniform(work) < 0.7:
            size += vehicle_class.capacity[compartment]
    return size
