"""The paper's nine removals (section 2.5.2), and string removal (Christiaens and Vanden Berghe 2020).

The paper picks among all orders. Outside `--method paper` the pick is among the seed's neighbours, so that
an iteration costs the same however large the day is.
"""

import math

from core.backends.jit import Record, inlined, kernel
from core.search.operators.selection import Operator
from core.search.state.records import AT_DEPOT, NONE, WAITING, Day, Routes
from core.search.state.rng import below, uniform
from core.search.state.routes import start_of, take_out

# SR1's three lambdas, for distance and quantity as fractions of their largest.
SIMILAR_DISTANCE, SIMILAR_ROUTE, SIMILAR_QUANTITY = 9.0, 1.0, 2.0
LONGEST_STRING = 13


@kernel
def remove_as_in_paper(day: Day, routes: Routes, work: Record, operator: int, seed: int, count: int) -> None:
    """`seed` is a served order, drawn at random."""
    goal, trip = work.pending_count + count, routes.nodes[seed].trip
    truck = routes.trips[trip].truck
    if operator == Operator.RRT:
        remove_from_trip(day, routes, work, _random_segment(day, routes, work, seed), True)
        return
    if operator in (Operator.SR1, Operator.NDR, Operator.DR):
        take_out(day, routes, work, seed)
    for _ in range(goal - work.pending_count):
        order = _pick(day, routes, work, operator, seed, truck)
        if order == NONE or work.pending_count >= goal:
            return
        take_out(day, routes, work, order)
        if operator == Operator.SRT:
            _remove_station(day, routes, work, order)


@inlined
def _pool_size(day: Day, work: Record) -> int:
    return int(day.rules.orders if work.as_in_paper else min(day.near.shape[1], 32))


@inlined
def _in_pool(day: Day, work: Record, seed: int, position: int) -> int:
    return position if work.as_in_paper else int(day.near[seed, position])


@kernel
def _pick(day: Day, routes: Routes, work: Record, operator: int, seed: int, truck: int) -> int:
    """The served order that the operator scores highest."""
    chosen, highest = NONE, -math.inf
    for position in range(_pool_size(day, work)):
        order = _in_pool(day, work, seed, position)
        if routes.nodes[order].trip >= 0:
            score = _score(day, routes, work, operator, order, seed, truck)
            if score > highest:
                chosen, highest = order, score
    work.effort += 2 * _pool_size(day, work)
    if operator == Operator.RR1 and chosen != NONE:
        return _random_of_segment(day, routes, work, chosen)
    return chosen


@inlined
def _score(day: Day, routes: Routes, work: Record, operator: int, order: int, seed: int, truck: int) -> float:
    node, like = routes.nodes[order], routes.nodes[seed]
    before = routes.nodes[node.prev]
    legs, same_truck = before.leg + node.leg, routes.trips[node.trip].truck == truck
    if operator == Operator.WDR:
        return float(legs)
    if operator == Operator.HR:
        return float(legs - node.lowest_legs)
    if operator == Operator.FDR:
        # The number of legs falls by one whichever goes, so the mean falls most with the largest detour.
        return float(legs - day.km[before.place, routes.nodes[node.next].place]) if same_truck else -math.inf
    if operator in (Operator.RR1, Operator.RRT):
        # One draw for each segment, so that short and long ones are equally likely.
        return uniform(work) if before.product != node.product or not work.as_in_paper else -math.inf
    if operator == Operator.SRT:
        return uniform(work)
    if node.product != like.product:
        return -math.inf
    km, difference = float(day.km[like.place, node.place]), float(abs(node.quantity - like.quantity))
    if operator == Operator.NDR:
        return -km
    if operator == Operator.DR:
        return -difference
    return -float(
        SIMILAR_DISTANCE * km / day.rules.longest_km
        + SIMILAR_ROUTE * (-1 if same_truck else 1)
        + SIMILAR_QUANTITY * difference / day.rules.largest_quantity
    )


@inlined
def _random_segment(day: Day, routes: Routes, work: Record, seed: int) -> int:
    return _pick(day, routes, work, Operator.RRT.value, seed, NONE) if work.as_in_paper else seed


@inlined
def _random_of_segment(day: Day, routes: Routes, work: Record, member: int) -> int:
    chosen, seen, order = member, 0, member
    while routes.nodes[order].product == routes.nodes[member].product:
        seen += 1
        if below(work, seen) == 0:
            chosen = order
        order = routes.nodes[order].next
    return chosen


@kernel
def remove_from_trip(day: Day, routes: Routes, work: Record, member: int, one_product: bool) -> None:
    """Removes the trip that `member` is on, or only its orders of the same product."""
    product = routes.nodes[member].product
    order = routes.nodes[start_of(day, routes.nodes[member].trip)].next
    while routes.nodes[order].product != AT_DEPOT:
        following = routes.nodes[order].next
        if not one_product or routes.nodes[order].product == product:
            take_out(day, routes, work, order)
        order = following


@inlined
def _remove_station(day: Day, routes: Routes, work: Record, member: int) -> None:
    # A station's orders have consecutive numbers.
    order, place = member, routes.nodes[member].place
    while order > 0 and routes.nodes[order - 1].place == place:
        order -= 1
    while order < day.rules.orders and routes.nodes[order].place == place:
        if routes.nodes[order].trip >= 0:
            take_out(day, routes, work, order)
        order += 1


@kernel
def remove_strings(day: Day, routes: Routes, work: Record, seed: int, count: int, one_product: bool) -> None:
    """Removes a run of orders from each of the trips nearest to the seed, until `count` are out."""
    goal, row = work.pending_count + count, day.rules.orders + seed if one_product else seed
    for column in range(day.near.shape[1]):
        if work.pending_count >= goal:
            return
        order = day.near[row, column]
        trip = routes.nodes[order].trip
        work.effort += 1
        if trip == WAITING and uniform(work) < 0.3:
            take_out(day, routes, work, order)
        elif trip >= 0 and routes.trips[trip].ruined_in != work.iterations:
            routes.trips[trip].ruined_in = work.iterations
            longest = min(LONGEST_STRING, routes.trips[trip].size, max(1, int(count * 0.75)))
            length = min(1 + below(work, longest), goal - work.pending_count)
            _remove_string(day, routes, work, order, length, one_product)


@inlined
def _remove_string(
    day: Day, routes: Routes, work: Record, order: int, length: int, one_product: bool
) -> None:
    nodes, product = routes.nodes, routes.nodes[order].product
    # A split string spares a stretch in its middle.
    spared = 1 + below(work, 4) if length > 1 and uniform(work) < 0.22 else 0
    spare_from = 1 + below(work, length - 1)
    for _ in range(below(work, length + spared)):
        before = nodes[nodes[order].prev].product
        if before == AT_DEPOT or (one_product and before != product):
            break
        order = nodes[order].prev
    for step in range(length + spared):
        if nodes[order].product == AT_DEPOT or (one_product and nodes[order].product != product):
            break
        following = nodes[order].next
        if not spare_from <= step < spare_from + spared:
            take_out(day, routes, work, order)
        order = following
