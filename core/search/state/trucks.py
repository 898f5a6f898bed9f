"""Changes to trips and trucks as wholes. Each keeps the sums right; none asks whether it is allowed."""

import math

from core.backends.jit import inlined, kernel
from core.search.state.cost import shift_cost, truck_cost
from core.search.state.data import NONE, SearchData, VehicleData
from core.search.state.journal import edit_day, edit_node, edit_trip
from core.search.state.legs import drive_minutes, first_order, start_of, unloading_minutes
from core.search.state.records import AT_DEPOT, Solution, TripState, TruckState


@inlined
def add_load(
    solution: Solution, trip: TripState, vehicle_class: VehicleData, product: int, quantity: float
) -> None:
    before = trip.load[product] - vehicle_class.room[product]
    after = before + quantity
    trip.load[product] += quantity
    if before > 0 or after > 0:
        totals = solution.totals[0]
        totals.overfill[product] += max(after, 0.0) - max(before, 0.0)
        totals.overfilled += int(after > 0) - int(before > 0)
        totals.overfilled_with[product] += int(after > 0) - int(before > 0)
        trip.overfilled += int(after > 0) - int(before > 0)


@inlined
def draw_stock(data: SearchData, solution: Solution, trip: TripState, product: int, quantity: float) -> None:
    if data.rules.has_stock:
        solution.drawn[trip.depot, product] += quantity


@inlined
def clear_top_ups(data: SearchData, solution: Solution, trip: TripState) -> None:
    if data.rules.flexible:
        solution.totals[0].worth -= trip.worth
        trip.worth = 0.0
        for product in range(data.rules.products):
            draw_stock(data, solution, trip, product, -trip.topped_up[product])
            trip.topped_up[product] = 0.0


@kernel
def set_depot(data: SearchData, solution: Solution, index: int, depot: int) -> None:
    """The trip's truck must be recounted afterwards."""
    trip = edit_trip(solution, index)
    clear_top_ups(data, solution, trip)
    for product in range(data.rules.products if data.rules.has_stock else 0):
        solution.drawn[trip.depot, product] -= trip.load[product]
        solution.drawn[depot, product] += trip.load[product]
    trip.depot, trip.stale = depot, True


@inlined
def set_times(data: SearchData, solution: Solution, truck: TruckState, shift: float, late: float) -> None:
    """For a truck that has trips, and is in the journal."""
    totals, vehicle_class = solution.totals[0], data.classes[truck.vehicle_class]
    totals.cost += shift_cost(vehicle_class, shift - truck.shift)
    totals.fixed_by_minutes += vehicle_class.fixed_per_minute * (shift - truck.shift)
    totals.lateness += late - truck.late
    totals.late_trucks += int(late > 0) - int(truck.late > 0)
    truck.shift, truck.late = shift, late


@kernel
def open_truck(solution: Solution, vehicle_class: int) -> int:
    """A free slot for a truck. It counts, and costs, from its first `recount` with a trip."""
    index, totals = 0, solution.totals[0]
    while solution.trucks[index].trips > 0:
        index += 1
    totals.truck_slots = max(totals.truck_slots, index + 1)
    truck = edit_day(solution, index)
    truck.vehicle_class, truck.first = vehicle_class, NONE
    return index


@kernel
def open_trip(data: SearchData, solution: Solution, truck: int, after_trip: int, depot: int) -> int:
    """An empty trip, which must get an order before anything else happens."""
    index, totals = 0, solution.totals[0]
    while solution.trips[index].truck != NONE:
        index += 1
    totals.trip_slots = max(totals.trip_slots, index + 1)
    first = start_of(data, index)
    edit_node(solution, first).next, edit_node(solution, first + 1).prev = first + 1, first
    attach(solution, index, truck, after_trip)
    set_depot(data, solution, index, depot)
    recount(data, solution, truck, solution.trucks[truck].vehicle_class)
    return index


@kernel
def close_trip(data: SearchData, solution: Solution, index: int) -> None:
    truck = solution.trips[index].truck
    detach(solution, index)
    clear_top_ups(data, solution, solution.trips[index])
    recount(data, solution, truck, solution.trucks[truck].vehicle_class)


@kernel
def attach(solution: Solution, index: int, truck_index: int, after_trip: int) -> None:
    trip, truck = edit_trip(solution, index), edit_day(solution, truck_index)
    trip.truck = truck_index
    if after_trip == NONE:
        trip.next, truck.first = truck.first, index
    else:
        before = edit_trip(solution, after_trip)
        trip.next, before.next = before.next, index


@kernel
def detach(solution: Solution, index: int) -> int:
    """Takes a trip off its truck, and returns the trip that came before it."""
    trip = edit_trip(solution, index)
    truck = edit_day(solution, trip.truck)
    trip.truck = NONE
    if truck.first == index:
        truck.first = trip.next
        return NONE
    before = truck.first
    while solution.trips[before].next != index:
        before = solution.trips[before].next
    edit_trip(solution, before).next = trip.next
    return before


@inlined
def loads_at(data: SearchData, vehicle_class: int, depot: int) -> bool:
    found = False
    for number in range(data.classes[vehicle_class].depots):
        found |= data.loads_at[vehicle_class, number] == depot
    return found


@kernel
def recount(data: SearchData, solution: Solution, index: int, class_index: int) -> None:
    """Works a truck's sums out afresh, as a truck of this class, after its links were changed.

    A trip at a depot where the class does not load goes to the nearest where it does.
    """
    truck, vehicle_class = edit_day(solution, index), data.classes[class_index]
    _count_truck(data, solution, truck, -1)
    truck.vehicle_class, truck.trips, truck.stops, truck.km, truck.busy = class_index, 0, 0, 0.0, 0.0
    trip = truck.first
    while trip != NONE:
        if not loads_at(data, class_index, solution.trips[trip].depot):
            set_depot(data, solution, trip, _nearest_depot(data, solution, class_index, trip))
        trip = solution.trips[trip].next
    trip = truck.first
    if trip == NONE:
        truck.shift = truck.late = truck.delay = 0.0
    else:
        truck.km = data.km[vehicle_class.start, solution.trips[trip].depot]
        truck.busy = drive_minutes(data, vehicle_class, vehicle_class.start, solution.trips[trip].depot)
    while trip != NONE:
        _recount_trip(data, solution, truck, trip)
        truck.trips += 1
        trip = solution.trips[trip].next
    _count_truck(data, solution, truck, 1)


@inlined
def _nearest_depot(data: SearchData, solution: Solution, class_index: int, trip: int) -> int:
    place, chosen, nearest = solution.nodes[first_order(data, solution, trip)].place, 0, math.inf
    for number in range(data.classes[class_index].depots):
        depot = data.loads_at[class_index, number]
        if data.km[depot, place] < nearest:
            chosen, nearest = depot, data.km[depot, place]
    return chosen


@inlined
def _count_truck(data: SearchData, solution: Solution, truck: TruckState, sign: int) -> None:
    if truck.trips > 0:
        totals, vehicle_class = solution.totals[0], data.classes[truck.vehicle_class]
        totals.cost += sign * truck_cost(data, vehicle_class, truck.km, truck.stops, truck.shift)
        totals.fixed_cost += sign * vehicle_class.fixed_cost
        totals.fixed_by_trips += sign * vehicle_class.fixed_per_trip * truck.trips
        totals.fixed_by_minutes += sign * vehicle_class.fixed_per_minute * truck.shift
        totals.lateness += sign * truck.late
        totals.late_trucks += sign * int(truck.late > 0)
        totals.trucks += sign
        totals.trips += sign * truck.trips
        solution.in_use[truck.vehicle_class] += sign


@inlined
def _recount_trip(data: SearchData, solution: Solution, truck: TruckState, index: int) -> None:
    trip, vehicle_class = edit_trip(solution, index), data.classes[truck.vehicle_class]
    for product in range(data.rules.products):
        draw_stock(data, solution, trip, product, -trip.load[product])
        add_load(solution, trip, data.classes[trip.vehicle_class], product, -trip.load[product])
        trip.first[product] = NONE
    trip.vehicle_class = truck.vehicle_class
    trip.size = 0
    trip.volume = 0.0
    trip.weight = 0.0
    trip.stale = True
    node = edit_node(solution, start_of(data, index))
    node.place, node.trip = trip.depot, index
    back_at = vehicle_class.end if trip.next == NONE else solution.trips[trip.next].depot
    edit_node(solution, start_of(data, index) + 1).place = back_at
    truck.busy += data.depots[trip.depot].loading
    while True:
        order, before = node.next, node
        node = edit_node(solution, order)
        node.trip, before.leg = index, data.km[before.place, node.place]
        truck.km += before.leg
        truck.busy += drive_minutes(data, vehicle_class, before.place, node.place)
        if node.product == AT_DEPOT:
            break
        node.rank = vehicle_class.rank[node.product]
        if trip.first[node.rank] == NONE:
            trip.first[node.rank] = order
        trip.size += 1
        trip.volume += node.quantity
        trip.weight += node.quantity * data.orders[order].density
        add_load(solution, trip, vehicle_class, node.product, node.quantity)
        draw_stock(data, solution, trip, node.product, node.quantity)
        truck.stops += int(node.place != before.place)
        truck.busy += unloading_minutes(data, order, int(node.place != before.place), node.quantity)
