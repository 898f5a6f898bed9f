"""What each removal operator does: the first half of an iteration."""

from core.backends.jit import inlined, kernel
from core.search.operators.fleet_moves import (
    begin_trip,
    change_depot,
    change_truck_type,
    empty_truck,
    move_trip,
)
from core.search.operators.removals import remove_from_trip, remove_lnsh, remove_strings
from core.search.operators.selection import Operator
from core.search.operators.split_deliveries import resize_parts
from core.search.state.data import NONE, SearchData
from core.search.state.legs import signed, truck_of, unassigned_ring
from core.search.state.records import ABSENT, UNASSIGNED, Solution
from core.search.state.rng import below, uniform
from core.search.state.routes import draw_order, take_out
from core.search.state.work import Work

_MOST_RETRIED = 4  # At most so many unassigned orders are tried again in one iteration.
# These are probabilities.
_AROUND_UNASSIGNED = 0.3  # The removal lies around one of those orders.
_WHOLE_TRUCK = 0.3  # A whole truck is emptied rather than a trip.
_RESIZING = 0.5  # Two parts of a split order share their quantity anew.
_JOINING_IN = 0.5  # A station's optional order is tried with its others.


@kernel
def destroy(data: SearchData, solution: Solution, work: Work, operator: int) -> None:
    phase, seed = work.phase, _take_unassigned(data, solution, work)
    if seed == NONE:
        seed = draw_order(data, solution, work)
    count = phase.fewest_removed + below(work, phase.most_removed - phase.fewest_removed + 1)
    served = solution.nodes[seed].trip >= 0
    if operator < Operator.STRINGS:
        if served:
            remove_lnsh(data, solution, work, operator, seed, count)
        return
    if served and Operator.TRUCK_TYPE <= operator <= Operator.TRUCK:
        _rearrange(data, solution, work, operator, seed)
        count = below(work, count)
    if operator == Operator.CHAIN:
        _take_chain(data, solution, work, seed)
        count = below(work, count)
    remove_strings(data, solution, work, seed, count, operator == Operator.PRODUCT_STRINGS)
    if (
        data.orders[seed].parts > 1
        and data.orders[seed].resizable
        and not data.rules.priced
        and uniform(work) < _RESIZING
    ):
        resize_parts(data, solution, work, seed)
    if data.rules.flexible:
        _add_optional(data, solution, work)
    if operator == Operator.NEW_TRIP:
        begin_trip(data, solution, work)


@inlined
def _rearrange(data: SearchData, solution: Solution, work: Work, operator: int, seed: int) -> None:
    if operator == Operator.TRUCK_TYPE:
        change_truck_type(data, solution, work, seed)
    elif operator == Operator.TRIP:
        move_trip(data, solution, work, seed)
    elif operator == Operator.DEPOT:
        change_depot(data, solution, work, seed)
    elif uniform(work) < _WHOLE_TRUCK:
        empty_truck(data, solution, work, truck_of(solution, seed))
    else:
        remove_from_trip(data, solution, work, seed, False)


@inlined
def _take_unassigned(data: SearchData, solution: Solution, work: Work) -> int:
    """Makes a few unassigned orders pending. Returns one to search around, or NONE."""
    unassigned = solution.totals[0].unassigned
    if unassigned == 0:
        return NONE
    order = unassigned_ring(data)
    for _ in range(1 + below(work, unassigned)):
        order = signed(solution.nodes[order].next)
    first = order
    for _ in range(1 + below(work, _MOST_RETRIED)):
        following = signed(solution.nodes[order].next)
        if order != unassigned_ring(data) and solution.nodes[order].trip == UNASSIGNED:
            take_out(data, solution, work, order)
            order = following
    return first if uniform(work) < _AROUND_UNASSIGNED else NONE


@inlined
def _take_chain(data: SearchData, solution: Solution, work: Work, seed: int) -> None:
    """Makes pending the unassigned orders that are nearest by road: they may be drivable only together."""
    for column in range(1 + below(work, min(2 * data.near.shape[1], 4 * work.phase.most_removed))):
        order = data.near[seed, min(column, data.near.shape[1] - 1)]
        if solution.nodes[order].trip == UNASSIGNED:
            take_out(data, solution, work, order)


@inlined
def _add_optional(data: SearchData, solution: Solution, work: Work) -> None:
    """Offers the optional orders of the stations that have a pending one."""
    for position in range(work.scratch.pending_count):
        station = data.orders[work.scratch.pending[position]]
        for order in range(station.first_at_station, station.first_at_station + station.at_station):
            if (
                solution.nodes[order].trip == ABSENT
                and data.orders[order].optional
                and uniform(work) < _JOINING_IN
            ):
                take_out(data, solution, work, order)
