"""Column generation: finds further trips for the master problem, by their reduced cost.

The annealing of whole plans finds a trip only if the orders that it displaces fit elsewhere. On a large day
that is slow. Here one trip is annealed by itself, and the master's duals say what each order is worth.
"""

import math
from typing import NamedTuple

from core.backends.jit import inlined, kernel
from core.backends.records import Array, Table
from core.search.evaluation.day_tasks import itinerary_of
from core.search.evaluation.feasibility import first_violation
from core.search.evaluation.schedule import best_times, retime
from core.search.evaluation.seen_trips import collect, trip_ends
from core.search.state.cost import distance_cost, truck_cost
from core.search.state.data import NONE, SearchData
from core.search.state.legs import drive_minutes, signed, start_of, unloading_minutes
from core.search.state.records import Solution
from core.search.state.rng import below, happens, uniform
from core.search.state.trucks import attach, open_truck, recount, set_depot
from core.search.state.work import LONGEST_SEEN, SeenTrip, Work

STEPS = 300
"""The moves that are tried from each starting trip."""
_ADDITIONS = 3  # A move tries to add so many visits.
_NOISE = 0.5  # A detour seems longer by up to this share, so that other sequences are tried too.
# These are probabilities.
_OTHER_CLASS = 0.1  # The trip goes to any class and depot.
_REMOVING, _REMOVING_TWO = 0.9, 0.25  # A move takes something out, and a second thing too.
_WHOLE_STOPS = 0.75  # It takes out or adds a station's orders together.
_ANY_ORDER = 0.1  # It adds any order and not a neighbour, which finds the stations on the way.


class Prices(NamedTuple):
    """The master's duals, and the trips to start from."""

    orders: Table
    """An order whose dual is 0 is never added."""
    by_trip: Table
    by_minute: Table
    """For each vehicle class, what a trip and each of its minutes take from the trucks."""
    starts: Array[SeenTrip]


@kernel
def price_trips(data: SearchData, solution: Solution, work: Work, prices: Prices) -> None:
    """Collects each trip on the way whose reduced cost is below the temperature.

    The solution must have no trucks, and is of no use afterwards.
    """
    attach(solution, 0, open_truck(solution, 0), NONE)
    trial, temperature = work.scratch.trial, work.phase.temperature
    for index in range(len(prices.starts)):
        cost = _reduced_cost(data, solution, prices, prices.starts[index])
        for _ in range(STEPS):
            _vary(data, solution, work, prices, prices.starts[index], trial)
            new = _reduced_cost(data, solution, prices, trial) if trial.size > 0 else math.inf
            wanted = new != cost and new < cost - temperature * math.log(1 - uniform(work))
            if wanted and _keeps_the_rules(data, solution, work, trial):
                prices.starts[index], cost = trial, new
                if cost < temperature:
                    collect(data, solution, work, 0)


@kernel
def _reduced_cost(data: SearchData, solution: Solution, prices: Prices, trip: SeenTrip) -> float:
    """It leaves out waiting, which only the trip's exact cost in the pool has."""
    vehicle_class, here = data.classes[trip.vehicle_class], signed(trip.depot)
    origin, target = trip_ends(vehicle_class)
    km, stops, duals = data.km[origin, here], 0, 0.0
    minutes = drive_minutes(data, vehicle_class, origin, here) + data.depots[here].loading
    for at in range(trip.size):
        order = trip.orders[at]
        place = signed(solution.nodes[order].place)
        minutes += unloading_minutes(data, order, int(place != here), solution.nodes[order].quantity)
        minutes += drive_minutes(data, vehicle_class, here, place)
        km, stops, here = km + data.km[here, place], stops + int(place != here), place
        duals += prices.orders[order]
    minutes += drive_minutes(data, vehicle_class, here, target)
    cost = truck_cost(data, vehicle_class, km + data.km[here, target], stops, minutes)
    cost += prices.by_trip[trip.vehicle_class] + prices.by_minute[trip.vehicle_class] * minutes
    return float(cost - vehicle_class.fixed_cost - duals)


@inlined
def _keeps_the_rules(data: SearchData, solution: Solution, work: Work, trip: SeenTrip) -> bool:
    """Makes it the solution's only trip, and tests that as any other is tested."""
    before, end = start_of(data, 0), start_of(data, 0) + 1
    for at in range(trip.size):
        order = signed(trip.orders[at])
        node = solution.nodes[order]
        solution.nodes[before].next, node.prev, node.span = order, before, trip.spans[at]
        before = order
    solution.nodes[before].next, solution.nodes[end].prev = end, before
    set_depot(data, solution, 0, trip.depot)
    recount(data, solution, 0, trip.vehicle_class)
    if first_violation(data, solution, work, 0) != NONE:
        return False
    estimate = retime(data, solution, work, 0, True)
    if estimate.exact or estimate.late > 0:
        return estimate.late == 0
    return best_times(data, solution, work, itinerary_of(solution, 0), estimate).late == 0


@inlined
def _vary(
    data: SearchData, solution: Solution, work: Work, prices: Prices, trip: SeenTrip, trial: SeenTrip
) -> None:
    """Writes into `trial` the trip with a stop or two taken out, and with what else then fits."""
    trial.vehicle_class, trial.depot, trial.size, trial.volume = trip.vehicle_class, trip.depot, 0, 0.0
    if happens(work, _OTHER_CLASS):
        trial.vehicle_class = other = below(work, len(data.classes))
        trial.depot = data.loads_at[other, below(work, data.classes[other].depots)]
    first = trip.orders[below(work, trip.size)]
    second = trip.orders[below(work, trip.size)] if happens(work, _REMOVING_TWO) else first
    removing, whole_stops, nodes = happens(work, _REMOVING), happens(work, _WHOLE_STOPS), solution.nodes
    for at in range(trip.size):
        order = trip.orders[at]
        at_their_stops = nodes[order].place in (nodes[first].place, nodes[second].place)
        goes = removing and (at_their_stops if whole_stops else order in (first, second))
        if not goes and trial.volume + nodes[order].quantity <= data.classes[trial.vehicle_class].volume:
            _insert(solution, trial, trial.size, order, trip.spans[at])
    for _ in range(_ADDITIONS):
        column = int(uniform(work) ** 2 * data.near.shape[1])
        order = signed(data.near[trip.orders[below(work, trip.size)], column])
        order = below(work, data.rules.orders) if happens(work, _ANY_ORDER) else order
        if _has_room(data, solution, prices, trial, order):
            _add_visit(data, solution, work, prices, trial, order)


@inlined
def _add_visit(
    data: SearchData, solution: Solution, work: Work, prices: Prices, trip: SeenTrip, order: int
) -> None:
    """Adds the order, mostly with its station's others, if their duals pay for the detour."""
    spec, vehicle_class = data.orders[order], data.classes[trip.vehicle_class]
    together = not vehicle_class.ranked and happens(work, _WHOLE_STOPS)
    first, count = (spec.first_at_station, spec.at_station) if together else (order, 1)
    place, span, position, least = solution.nodes[order].place, below(work, spec.spans), NONE, math.inf
    before, worth = signed(trip.depot), 0.0
    for at in range(trip.size + 1):
        if before == place and not vehicle_class.ranked:
            position, least, span = at, 0.0, signed(trip.spans[at - 1])
            break
        after = (
            signed(solution.nodes[trip.orders[at]].place) if at < trip.size else trip_ends(vehicle_class)[1]
        )
        km = data.km[before, place] + data.km[place, after] - data.km[before, after]
        km *= 1 + _NOISE * uniform(work)
        if km < least and (before != after or trip.size == 0) and _may_precede(data, trip, at, order, span):
            position, least = at, km
        before = after
    for other in range(first, first + count):
        worth += prices.orders[other]
    if position != NONE and (trip.size == 0 or worth > distance_cost(vehicle_class, least)):
        for other in range(first, first + count):
            if _has_room(data, solution, prices, trip, other):
                _insert(solution, trip, position, other, span)


@inlined
def _may_precede(data: SearchData, trip: SeenTrip, at: int, order: int, span: int) -> bool:
    """Whether the hours of the orders on both sides of that position leave a chance."""
    spec = data.orders[order]
    if at > 0 and data.orders[trip.orders[at - 1]].opens[trip.spans[at - 1]] > spec.closes[span]:
        return False
    return bool(at == trip.size or spec.opens[span] <= data.orders[trip.orders[at]].closes[trip.spans[at]])


@kernel
def _has_room(data: SearchData, solution: Solution, prices: Prices, trip: SeenTrip, order: int) -> bool:
    """By the sums alone. A trip takes no order twice, nor two parts of one."""
    vehicle_class, quantity = data.classes[trip.vehicle_class], solution.nodes[order].quantity
    if trip.volume + quantity > vehicle_class.volume or prices.orders[order] <= 0:
        return False
    allowed = trip.size < min(LONGEST_SEEN, vehicle_class.most_orders)
    weight = quantity * data.orders[order].density
    for at in range(trip.size):
        other = trip.orders[at]
        weight += solution.nodes[other].quantity * data.orders[other].density
        allowed &= data.orders[other].first_part != data.orders[order].first_part
    return bool(allowed and weight <= vehicle_class.max_weight and data.admits[order, trip.vehicle_class])


@inlined
def _insert(solution: Solution, trip: SeenTrip, position: int, order: int, span: int) -> None:
    for at in range(trip.size, position, -1):
        trip.orders[at], trip.spans[at] = trip.orders[at - 1], trip.spans[at - 1]
    trip.orders[position], trip.spans[position] = order, span
    trip.size, trip.volume = trip.size + 1, trip.volume + solution.nodes[order].quantity
