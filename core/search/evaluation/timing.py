"""Whether a truck's day keeps the limits on time."""

import math

from core.backends.jit import inlined, kernel
from core.search.state.records import (
    AT_DEPOT,
    NONE,
    SLACK_MIN,
    OrderData,
    SearchData,
    Solution,
    TruckState,
    VehicleData,
    Work,
)
from core.search.state.routes import drive_minutes, start_of


@inlined
def _unloading_start(order: OrderData, arrival: float) -> float:
    return arrival if arrival <= order.early_close + SLACK_MIN else max(arrival, float(order.opens))


@kernel
def is_on_time(
    data: SearchData, solution: Solution, work: Work, first_trip: int, vehicle_class: VehicleData
) -> bool:
    """Whether any departures keep every limit, and every leg has a road.

    Leaving later never gets a truck anywhere sooner. So it starts as early as it may, and is put back
    only by as much as a transit or shift limit demands.
    """
    start = vehicle_class.first_departure
    while True:
        trip, ready, idle, back = first_trip, start, 0.0, 0.0
        while trip != NONE:
            depart, delay, waited = ready, 0.0, 0.0
            while True:
                back, waited, delay = _drive(data, solution, work, trip, vehicle_class, depart)
                if delay == math.inf:
                    return False
                if delay <= SLACK_MIN:
                    break
                depart += delay
            if trip == first_trip:
                start = ready = depart
            idle += waited + depart - ready
            trip, ready = solution.trips[trip].next, back + vehicle_class.loading
        excess = back - start + vehicle_class.loading - vehicle_class.shift
        if back > vehicle_class.closes + SLACK_MIN or excess > idle + SLACK_MIN:
            return False
        if excess <= SLACK_MIN:
            return True
        start += excess


@inlined
def _drive(
    data: SearchData, solution: Solution, work: Work, trip: int, vehicle_class: VehicleData, depart: float
) -> tuple[float, float, float]:
    """The return, the waiting, and the delay that transit limits ask for: infinite if none will do."""
    clock, begin, waited, delay, here = depart, depart, 0.0, 0.0, vehicle_class.start
    index = solution.nodes[start_of(data, trip)].next
    while solution.nodes[index].product != AT_DEPOT:
        node, order = solution.nodes[index], data.orders[index]
        work.stats.effort += 1
        if node.place != here:
            clock += drive_minutes(data, vehicle_class, here, node.place)
            if clock > order.closes + SLACK_MIN or data.km[here, node.place] >= data.rules.no_road:
                return clock, waited, math.inf
            begin = _unloading_start(order, clock)
            waited += begin - clock
            clock, here = begin + order.service, node.place
        excess = begin - depart - order.transit
        if excess > waited + SLACK_MIN:
            return clock, waited, math.inf
        delay = max(delay, excess)
        clock += node.quantity * data.rules.minutes_per_unit
        index = node.next
    home = vehicle_class.end if solution.trips[trip].next == NONE else vehicle_class.start
    if data.km[here, home] >= data.rules.no_road:
        delay = math.inf
    return clock + drive_minutes(data, vehicle_class, here, home), waited, delay


@inlined
def on_time(data: SearchData, solution: Solution, work: Work, truck: TruckState, added: float) -> bool:
    """`keeps_times` for a truck that is `added` minutes busier than its sums say; mostly without a walk."""
    vehicle_class = data.classes[truck.vehicle_class]
    if truck.busy + added <= vehicle_class.safe_day:
        return True
    return bool(truck.busy + added <= vehicle_class.longest_day) and is_on_time(
        data, solution, work, truck.first, vehicle_class
    )


@kernel
def refresh_hours(data: SearchData, solution: Solution, work: Work, truck: TruckState) -> None:
    """Notes at each node the earliest and latest times that the receiving hours leave."""
    vehicle_class, nodes = data.classes[truck.vehicle_class], solution.nodes
    truck.stale = False
    trip, clock, last = truck.first, vehicle_class.first_departure, NONE
    while trip != NONE:
        node = nodes[start_of(data, trip)]
        # The way back needs a link from each trip to the one before, and this field is free.
        node.earliest, node.prev = clock, max(last, 0)
        while True:
            before, last = node, node.next
            node = nodes[last]
            clock += drive_minutes(data, vehicle_class, before.place, node.place)
            if node.product == AT_DEPOT:
                break
            if node.place != before.place:
                clock = _unloading_start(data.orders[last], clock) + data.orders[last].service
            clock += node.quantity * data.rules.minutes_per_unit
            node.earliest = clock
            work.stats.effort += 2
        node.earliest = clock
        trip, clock = solution.trips[trip].next, clock + vehicle_class.loading
    clock, node = vehicle_class.closes, nodes[last]
    node.latest = clock
    while last != start_of(data, truck.first):
        after, last = node, node.prev
        node = nodes[last]
        if node.product != AT_DEPOT:
            clock -= drive_minutes(data, vehicle_class, node.place, after.place)
            clock -= node.quantity * data.rules.minutes_per_unit
            if nodes[node.prev].place != node.place:
                clock = min(clock - data.orders[last].service, data.orders[last].closes)
        elif after.product != AT_DEPOT:
            clock -= drive_minutes(data, vehicle_class, node.place, after.place)
        else:
            clock -= vehicle_class.loading
        node.latest = clock


@inlined
def hours_allow(
    data: SearchData, solution: Solution, vehicle_class: VehicleData, before: int, index: int
) -> bool:
    """A test in constant time that rules out most positions which break the receiving hours."""
    a, node, order = solution.nodes[before], solution.nodes[index], data.orders[index]
    b, clock = solution.nodes[a.next], a.earliest
    if node.place != a.place:
        clock += drive_minutes(data, vehicle_class, a.place, node.place)
        if clock > order.closes + SLACK_MIN:
            return False
        clock = _unloading_start(order, clock)
        if node.place == b.place:
            return bool(clock <= b.latest + SLACK_MIN)
        clock += order.service
    clock += node.quantity * data.rules.minutes_per_unit + drive_minutes(
        data, vehicle_class, node.place, b.place
    )
    return bool(clock <= b.latest + SLACK_MIN)
