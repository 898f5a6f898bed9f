"""The positions of a visit on a trip of its own, on a truck in use or a new one."""

from core.backends.jit import inlined, kernel
from core.search.evaluation.changes import visit_price
from core.search.evaluation.day_tasks import Itinerary, itinerary_of
from core.search.evaluation.durations import Change
from core.search.evaluation.feasibility import can_draw
from core.search.evaluation.loading import can_load
from core.search.evaluation.penalties import amortisation
from core.search.operators.trials import least_time_cost, note, trial_cost
from core.search.state.cost import distance_cost, stop_cost, truck_cost
from core.search.state.data import NONE, SearchData
from core.search.state.legs import drive_minutes, signed, start_of, unloading_minutes
from core.search.state.records import Solution
from core.search.state.rng import first_of_sample, happens
from core.search.state.work import Work

_BLINKS = 10  # A new trip is skipped so many times as often as another position.


@inlined
def _carries(data: SearchData, solution: Solution, work: Work, class_index: int, depot: int) -> bool:
    """Whether the sums allow the visit alone on a trip of this class from this depot."""
    visit, vehicle_class = work.scratch.visit, data.classes[class_index]
    if visit.weight > vehicle_class.max_weight or visit.volume > vehicle_class.volume:
        return False
    order = visit.first
    for _ in range(visit.count):
        node = solution.nodes[order]
        if not data.admits[order, class_index] or node.quantity > vehicle_class.room[node.product]:
            return False
        if not can_draw(data, solution, order, depot, node.quantity):
            return False
        order = signed(node.next)
    return visit.count == 1 or not vehicle_class.ranked


@kernel
def _try_alone(
    data: SearchData,
    solution: Solution,
    work: Work,
    itinerary: Itinerary,
    where: tuple[int, int],
    cost: float,
) -> None:
    """`where` is the depot, and the trip that the new one would follow."""
    (depot, after_trip), visit, spare = where, work.scratch.visit, len(solution.trips) - 1
    solution.nodes[start_of(data, spare)].next = visit.first
    solution.nodes[visit.last].next = start_of(data, spare) + 1
    solution.trips[spare].depot = depot
    plain = visit.count == 1 and not data.classes[itinerary.vehicle_class].tanker.balanced
    if not plain and not can_load(data, solution, work, spare, itinerary.vehicle_class):
        return
    more, span = trial_cost(
        data, solution, work, itinerary, Change(NONE, spare, after_trip), work.scratch.bound - cost
    )
    if cost + more < work.scratch.bound and note(work, cost + more, NONE, span):
        found = work.scratch.found
        found.truck = itinerary.truck
        found.vehicle_class = itinerary.vehicle_class
        found.depot = depot
        found.after_trip = after_trip


@kernel
def try_new_trips(data: SearchData, solution: Solution, work: Work) -> None:
    slots, left = solution.totals[0].truck_slots if data.rules.several_trips else 0, work.phase.sample
    first = first_of_sample(work, slots)
    for turn in range(first, first + slots):
        index = turn if turn < slots else turn - slots
        truck = solution.trucks[index]
        work.stats.effort += 1
        if 0 < truck.trips < data.classes[truck.vehicle_class].max_trips:
            if left == 0:
                return
            left -= 1
            for number in range(data.classes[truck.vehicle_class].depots):
                depot = signed(data.loads_at[truck.vehicle_class, number])
                if _carries(data, solution, work, truck.vehicle_class, depot):
                    _try_between_trips(data, solution, work, index, depot)


@inlined
def _try_between_trips(data: SearchData, solution: Solution, work: Work, index: int, depot: int) -> None:
    visit, km, truck = work.scratch.visit, data.km, solution.trucks[index]
    vehicle_class, place = data.classes[truck.vehicle_class], solution.nodes[visit.first].place
    minutes = data.depots[depot].loading + unloading_minutes(data, visit.first, 1, visit.volume)
    minutes += drive_minutes(data, vehicle_class, depot, place)
    price = visit_price(data, solution, work, signed(truck.vehicle_class), index)
    after_trip, following, origin = NONE, signed(truck.first), vehicle_class.start
    while True:
        target = vehicle_class.end if following == NONE else solution.trips[following].depot
        added = km[origin, depot] + km[depot, place] + km[place, target] - km[origin, target]
        cost = distance_cost(vehicle_class, added) + stop_cost(data, 1) - visit.worth
        cost += amortisation(work, vehicle_class, 0, 1) + price
        if cost < work.scratch.bound:
            busier = minutes + drive_minutes(data, vehicle_class, origin, depot)
            busier += drive_minutes(data, vehicle_class, place, target) - drive_minutes(
                data, vehicle_class, origin, target
            )
            promising = cost + least_time_cost(data, solution, work, index, busier) < work.scratch.bound
            if promising and not happens(work, _BLINKS * work.phase.blink):
                _try_alone(data, solution, work, itinerary_of(solution, index), (depot, after_trip), cost)
        work.stats.effort += 2
        if following == NONE:
            return
        after_trip, origin = following, solution.trips[following].last_place
        following = signed(solution.trips[following].next)


@inlined
def try_new_trucks(data: SearchData, solution: Solution, work: Work) -> None:
    for index in range(len(data.classes)):
        least = data.classes[index].fixed_cost + amortisation(work, data.classes[index], 1, 1)
        if least - work.scratch.visit.worth < work.scratch.bound:
            try_new_truck(data, solution, work, index)


@inlined
def try_new_truck(data: SearchData, solution: Solution, work: Work, index: int) -> None:
    vehicle_class = data.classes[index]
    affordable = solution.totals[0].fixed_cost + vehicle_class.fixed_cost <= work.phase.fixed_budget
    if solution.in_use[index] < vehicle_class.available and affordable:
        try_class(data, solution, work, index)


@kernel
def try_class(data: SearchData, solution: Solution, work: Work, index: int) -> None:
    """Tries the visit alone on a truck of this class, whether or not one is free."""
    vehicle_class, visit = data.classes[index], work.scratch.visit
    place = solution.nodes[visit.first].place
    for number in range(vehicle_class.depots):
        depot = signed(data.loads_at[index, number])
        km = data.km[vehicle_class.start, depot] + data.km[depot, place] + data.km[place, vehicle_class.end]
        cost = (
            truck_cost(data, vehicle_class, km, 1, 0.0)
            + amortisation(work, vehicle_class, 1, 1)
            + visit_price(data, solution, work, index, NONE)
            - visit.worth
        )
        work.stats.effort += 4
        if cost < work.scratch.bound and _carries(data, solution, work, index, depot):
            _try_alone(data, solution, work, Itinerary(NONE, index, NONE), (depot, NONE), cost)
