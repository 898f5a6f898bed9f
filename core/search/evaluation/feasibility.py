"""The rules of loading, access and supply, which a solution must keep at all times."""

import math

from core.backends.jit import inlined, kernel
from core.search.evaluation.loading import can_load
from core.search.state.data import EPSILON, NONE, SearchData
from core.search.state.legs import first_order, signed
from core.search.state.records import ABSENT, AT_DEPOT, UNASSIGNED, Solution
from core.search.state.rng import below
from core.search.state.work import Work


@inlined
def can_draw(data: SearchData, solution: Solution, order: int, depot: int, quantity: float) -> bool:
    """Whether the depot may supply the order, and has this much more of its product."""
    if not data.rules.supplied:
        return True
    product = solution.nodes[order].product
    in_stock = (
        not data.rules.has_stock
        or solution.drawn[depot, product] + quantity <= data.depots[depot].stock[product]
    )
    return bool(data.supplies[order, depot] and in_stock)


@kernel
def first_violation(data: SearchData, solution: Solution, work: Work, index: int) -> int:
    """An order to blame if the truck breaks any of these rules, else NONE. Overfill may have a penalty."""
    truck = solution.trucks[index]
    vehicle_class, trip = data.classes[truck.vehicle_class], truck.first
    for number in range(truck.trips):
        state, order, rank = solution.trips[trip], first_order(data, solution, trip), 0
        overfull = state.weight > vehicle_class.max_weight or state.volume > vehicle_class.volume_limit
        for _ in range(state.size):
            node = solution.nodes[order]
            if (
                not data.admits[order, truck.vehicle_class]
                or node.rank < rank
                or number >= vehicle_class.max_trips
            ):
                return order
            if not can_draw(data, solution, order, state.depot, 0.0):
                return order
            if state.load[node.product] > vehicle_class.room[node.product]:
                overfull |= (
                    not vehicle_class.dedicated or work.adaptive.overfill_penalty[node.product] == math.inf
                )
            order, rank = signed(node.next), node.rank
        work.stats.effort += 2 * state.size
        if overfull or not (
            vehicle_class.dedicated or can_load(data, solution, work, trip, truck.vehicle_class)
        ):
            return random_order(data, solution, work, trip)
        trip = state.next
    return NONE


@inlined
def random_order(data: SearchData, solution: Solution, work: Work, trip: int) -> int:
    order = first_order(data, solution, trip)
    for _ in range(below(work, solution.trips[trip].size)):
        order = signed(solution.nodes[order].next)
    return order


@inlined
def changes_fit(data: SearchData, solution: Solution, work: Work) -> bool:
    index = solution.totals[0].changed_truck
    while index != NONE and first_violation(data, solution, work, index) == NONE:
        index = solution.trucks[index].next_changed
    return index == NONE


@inlined
def full_load(data: SearchData, solution: Solution, order: int, class_index: int) -> float:
    """The most of the order's product that a trip of this class can bring to it."""
    if not data.admits[order, class_index]:
        return 0.0
    vehicle_class = data.classes[class_index]
    by_weight = (vehicle_class.max_weight - EPSILON) / data.orders[order].density
    return float(min(vehicle_class.room[solution.nodes[order].product] - EPSILON, by_weight))


@kernel
def splits_are_allowed(data: SearchData, solution: Solution) -> bool:
    """Whether every changed order is split as the rules allow."""
    index = solution.totals[0].changed_node
    while index != NONE:
        changed = solution.nodes[index]
        if changed.product != AT_DEPOT:
            order = data.orders[index]
            if order.parts + order.pinned.parts > 1 and not split_is_allowed(data, solution, index):
                return False
        index = changed.next_changed
    return True


@kernel
def split_is_allowed(data: SearchData, solution: Solution, index: int) -> bool:
    """Whether the part has its trip to itself, and its order has no more parts than its trucks need."""
    order, pinned, served, left = data.orders[index], data.orders[index].pinned, 0, 0
    total, smallest, balanced = pinned.quantity, pinned.smallest_load, pinned.balanced
    for part in range(order.first_part, order.first_part + order.parts):
        node = solution.nodes[part]
        total += node.quantity if node.trip != ABSENT else 0.0
        left |= int(node.trip == UNASSIGNED)
        if node.trip >= 0:
            if node.trip == solution.nodes[index].trip and part != index:
                return False
            served, class_index = served + 1, solution.trips[node.trip].vehicle_class
            smallest = min(smallest, full_load(data, solution, part, class_index))
            balanced |= data.classes[class_index].tanker.balanced
    # A truck's balance may call for one more part, but it is no reason to leave some behind.
    excused = balanced and (left == 0 or served + left <= order.fewest_parts)
    count = pinned.parts + served + left - int(excused)
    # A tank's visits are as many as it needs, whatever a truck could carry.
    is_counted = served > 0 and (count > order.fewest_parts or order.resizable or pinned.parts > 0)
    return data.rules.part_deliveries or not (is_counted and (count - 1) * smallest >= total * (1 - 1e-8))
