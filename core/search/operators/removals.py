"""The paper's nine removals (section 2.5.2), and string removal (Christiaens and Vanden Berghe 2020).

The paper picks among all orders. Outside `--method paper` the pick is among the seed's neighbours, so that
an iteration costs the same however large the day is.
"""

import math

from core.backends.jit import inlined, kernel
from core.search.operators.selection import Operator
from core.search.state.data import NONE, SearchData
from core.search.state.legs import signed, start_of
from core.search.state.records import ABSENT, AT_DEPOT, UNASSIGNED, Solution
from core.search.state.rng import below, happens, uniform
from core.search.state.routes import take_out
from core.search.state.work import Work

# SR1's three lambdas, for distance and quantity as fractions of their largest.
SIMILAR_DISTANCE, SIMILAR_ROUTE, SIMILAR_QUANTITY = 9.0, 1.0, 2.0
LONGEST_STRING = 13
_ONE_TRIP_SHARE = 0.75  # One trip gives at most this share of a removal.
_SPLIT_STRING, _MOST_SPARED = 0.22, 4
# How often a string removal also takes an unassigned neighbour, and an optional one that is not chosen.
_RETRYING, _OFFERING = 0.3, 0.15
_POOL = 32  # The paper's removals pick among so many neighbours.


@kernel
def remove_lnsh(
    data: SearchData, solution: Solution, work: Work, operator: int, seed: int, count: int
) -> None:
    """`seed` is a served order, drawn at random."""
    goal, trip = work.scratch.pending_count + count, solution.nodes[seed].trip
    truck = solution.trips[trip].truck
    if operator == Operator.RRT:
        remove_from_trip(data, solution, work, _random_segment(data, solution, work, seed), True)
        return
    if operator in (Operator.SR1, Operator.NDR, Operator.DR):
        take_out(data, solution, work, seed)
    for _ in range(goal - work.scratch.pending_count):
        order = _pick(data, solution, work, operator, seed, truck)
        if order == NONE or work.scratch.pending_count >= goal:
            return
        take_out(data, solution, work, order)
        if operator == Operator.SRT:
            _remove_station(data, solution, work, order)


@inlined
def _pool_size(data: SearchData, work: Work) -> int:
    return int(data.rules.orders if work.phase.lnsh else min(data.near.shape[1], _POOL))


@inlined
def _in_pool(data: SearchData, work: Work, seed: int, position: int) -> int:
    return position if work.phase.lnsh else int(data.near[seed, position])


@kernel
def _pick(data: SearchData, solution: Solution, work: Work, operator: int, seed: int, truck: int) -> int:
    """The served order that the operator scores highest."""
    chosen, highest = NONE, -math.inf
    for position in range(_pool_size(data, work)):
        order = _in_pool(data, work, seed, position)
        if solution.nodes[order].trip >= 0:
            score = _score(data, solution, work, operator, order, seed, truck)
            if score > highest:
                chosen, highest = order, score
    work.stats.effort += 2 * _pool_size(data, work)
    if operator == Operator.RR1 and chosen != NONE:
        return _random_of_segment(data, solution, work, chosen)
    return chosen


@inlined
def _score(
    data: SearchData, solution: Solution, work: Work, operator: int, order: int, seed: int, truck: int
) -> float:
    node, like = solution.nodes[order], solution.nodes[seed]
    before = solution.nodes[node.prev]
    legs, same_truck = before.leg + node.leg, solution.trips[node.trip].truck == truck
    if operator == Operator.WDR:
        return float(legs)
    if operator == Operator.HR:
        return float(legs - node.lowest_legs)
    if operator == Operator.FDR:
        # The number of legs falls by one whichever goes, so the mean falls most with the largest detour.
        return (
            float(legs - data.km[before.place, solution.nodes[node.next].place]) if same_truck else -math.inf
        )
    if operator in (Operator.RR1, Operator.RRT):
        # One draw for each segment, so that short and long ones are equally likely.
        return uniform(work) if before.product != node.product or not work.phase.lnsh else -math.inf
    if operator == Operator.SRT:
        return uniform(work)
    if node.product != like.product:
        return -math.inf
    km, difference = float(data.km[like.place, node.place]), float(abs(node.quantity - like.quantity))
    if operator == Operator.NDR:
        return -km
    if operator == Operator.DR:
        return -difference
    return -float(
        SIMILAR_DISTANCE * km / data.rules.longest_km
        + SIMILAR_ROUTE * (-1 if same_truck else 1)
        + SIMILAR_QUANTITY * difference / data.rules.largest_quantity
    )


@inlined
def _random_segment(data: SearchData, solution: Solution, work: Work, seed: int) -> int:
    return _pick(data, solution, work, Operator.RRT.value, seed, NONE) if work.phase.lnsh else seed


@inlined
def _random_of_segment(data: SearchData, solution: Solution, work: Work, member: int) -> int:
    chosen, seen, order = member, 0, member
    while solution.nodes[order].product == solution.nodes[member].product:
        seen += 1
        if below(work, seen) == 0:
            chosen = order
        order = solution.nodes[order].next
    return chosen


@kernel
def remove_from_trip(
    data: SearchData, solution: Solution, work: Work, member: int, one_product: bool
) -> None:
    """Removes the trip that `member` is on, or only its orders of the same product."""
    product = solution.nodes[member].product
    order = solution.nodes[start_of(data, solution.nodes[member].trip)].next
    while solution.nodes[order].product != AT_DEPOT:
        following = solution.nodes[order].next
        if not one_product or solution.nodes[order].product == product:
            take_out(data, solution, work, order)
        order = following


@inlined
def _remove_station(data: SearchData, solution: Solution, work: Work, member: int) -> None:
    station = data.orders[member]
    for order in range(station.first_at_station, station.first_at_station + station.at_station):
        if solution.nodes[order].trip >= 0:
            take_out(data, solution, work, order)


@kernel
def remove_strings(
    data: SearchData, solution: Solution, work: Work, seed: int, count: int, one_product: bool
) -> None:
    """Removes a run of orders from each of the trips nearest to the seed, until `count` are out."""
    goal, row = work.scratch.pending_count + count, data.rules.orders + seed if one_product else seed
    whole_stops = not one_product and happens(work, work.phase.whole_stops)
    for column in range(data.near.shape[1]):
        if work.scratch.pending_count >= goal:
            return
        order = data.near[row, column]
        trip = solution.nodes[order].trip
        work.stats.effort += 1
        if trip == UNASSIGNED or (trip == ABSENT and data.orders[order].optional):
            if column == 0 or uniform(work) < (_RETRYING if trip == UNASSIGNED else _OFFERING):
                take_out(data, solution, work, order)
        elif trip >= 0 and solution.trips[trip].ruined_in != work.stats.iterations:
            solution.trips[trip].ruined_in = work.stats.iterations
            longest = min(LONGEST_STRING, solution.trips[trip].size, max(1, int(count * _ONE_TRIP_SHARE)))
            length = min(1 + below(work, longest), goal - work.scratch.pending_count)
            _remove_string(data, solution, work, order, length, (one_product, whole_stops))


@inlined
def _remove_string(
    data: SearchData, solution: Solution, work: Work, order: int, length: int, manner: tuple[bool, bool]
) -> None:
    """`manner` says whether the string keeps to one product, and whether it grows to whole stops."""
    nodes, product, (one_product, whole_stops) = solution.nodes, solution.nodes[order].product, manner
    # A split string spares a stretch in its middle.
    spared = 1 + below(work, _MOST_SPARED) if length > 1 and uniform(work) < _SPLIT_STRING else 0
    spare_from = 1 + below(work, length - 1)
    for _ in range(below(work, length + spared)):
        before = nodes[nodes[order].prev].product
        if before == AT_DEPOT or (one_product and before != product):
            break
        order = nodes[order].prev
    while (
        whole_stops
        and nodes[nodes[order].prev].place == nodes[order].place
        and nodes[nodes[order].prev].product != AT_DEPOT
    ):
        order = nodes[order].prev
    step, place, taking = 0, NONE, False
    while nodes[order].product != AT_DEPOT and not (one_product and nodes[order].product != product):
        if not (whole_stops and nodes[order].place == place):
            if step >= length + spared:
                return
            taking = not spare_from <= step < spare_from + spared
        following, place, step = nodes[order].next, signed(nodes[order].place), step + 1
        if taking:
            take_out(data, solution, work, order)
        order = following
