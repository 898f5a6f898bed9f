"""Whether a truck's day keeps the limits on time."""

import math

from core.backends.jit import Record, inlined, kernel
from core.search.state.records import AT_DEPOT, NONE, SLACK_MIN, Day, Routes
from core.search.state.routes import drive_minutes, start_of


@inlined
def _unloading_start(order: Record, arrival: float) -> float:
    return arrival if arrival <= order.early_close + SLACK_MIN else max(arrival, float(order.opens))


@kernel
def keeps_times(day: Day, routes: Routes, work: Record, first_trip: int, kind: Record) -> bool:
    """Whether any departures keep every limit, and every leg has a road.

    Leaving later never gets a truck anywhere sooner. So it starts as early as it may, and is put back
    only by as much as a transit or shift limit demands.
    """
    start = kind.first_departure
    while True:
        trip, ready, idle, back = first_trip, start, 0.0, 0.0
        while trip != NONE:
            depart, delay, waited = ready, 0.0, 0.0
            while True:
                back, waited, delay = _drive(day, routes, work, trip, kind, depart)
                if delay == math.inf:
                    return False
                if delay <= SLACK_MIN:
                    break
                depart += delay
            if trip == first_trip:
                start = ready = depart
            idle += waited + depart - ready
            trip, ready = routes.trips[trip].next, back + kind.loading
        excess = back - start + kind.loading - kind.shift
        if back > kind.closes + SLACK_MIN or excess > idle + SLACK_MIN:
            return False
        if excess <= SLACK_MIN:
            return True
        start += excess


@inlined
def _drive(
    day: Day, routes: Routes, work: Record, trip: int, kind: Record, depart: float
) -> tuple[float, float, float]:
    """The return, the waiting, and the delay that transit limits ask for: infinite if none will do."""
    clock, begin, waited, delay, here = depart, depart, 0.0, 0.0, kind.start
    index = routes.nodes[start_of(day, trip)].next
    while routes.nodes[index].product != AT_DEPOT:
        node, order = routes.nodes[index], day.orders[index]
        work.effort += 1
        if node.place != here:
            clock += drive_minutes(day, kind, here, node.place)
            if clock > order.closes + SLACK_MIN or day.km[here, node.place] >= day.rules.no_road:
                return clock, waited, math.inf
            begin = _unloading_start(order, clock)
            waited += begin - clock
            clock, here = begin + order.service, node.place
        excess = begin - depart - order.transit
        if excess > waited + SLACK_MIN:
            return clock, waited, math.inf
        delay = max(delay, excess)
        clock += node.quantity * day.rules.minutes_per_unit
        index = node.next
    home = kind.end if routes.trips[trip].next == NONE else kind.start
    if day.km[here, home] >= day.rules.no_road:
        delay = math.inf
    return clock + drive_minutes(day, kind, here, home), waited, delay


@inlined
def on_time(day: Day, routes: Routes, work: Record, truck: Record, added: float) -> bool:
    """`keeps_times` for a truck that is `added` minutes busier than its sums say; mostly without a walk."""
    kind = day.kinds[truck.kind]
    if truck.busy + added <= kind.safe_day:
        return True
    return bool(truck.busy + added <= kind.longest_day) and keeps_times(day, routes, work, truck.first, kind)


@kernel
def refresh_hours(day: Day, routes: Routes, work: Record, truck: Record) -> None:
    """Notes at each node the earliest and latest times that the receiving hours leave."""
    kind, nodes = day.kinds[truck.kind], routes.nodes
    truck.stale = False
    trip, clock, last = truck.first, kind.first_departure, NONE
    while trip != NONE:
        node = nodes[start_of(day, trip)]
        # The way back needs a link from each trip to the one before, and this field is free.
        node.earliest, node.prev = clock, max(last, 0)
        while True:
            before, last = node, node.next
            node = nodes[last]
            clock += drive_minutes(day, kind, before.place, node.place)
            if node.product == AT_DEPOT:
                break
            if node.place != before.place:
                clock = _unloading_start(day.orders[last], clock) + day.orders[last].service
            clock += node.quantity * day.rules.minutes_per_unit
            node.earliest = clock
            work.effort += 2
        node.earliest = clock
        trip, clock = routes.trips[trip].next, clock + kind.loading
    clock, node = kind.closes, nodes[last]
    node.latest = clock
    while last != start_of(day, truck.first):
        after, last = node, node.prev
        node = nodes[last]
        if node.product != AT_DEPOT:
            clock -= drive_minutes(day, kind, node.place, after.place)
            clock -= node.quantity * day.rules.minutes_per_unit
            if nodes[node.prev].place != node.place:
                clock = min(clock - day.orders[last].service, day.orders[last].closes)
        elif after.product != AT_DEPOT:
            clock -= drive_minutes(day, kind, node.place, after.place)
        else:
            clock -= kind.loading
        node.latest = clock


@inlined
def hours_allow(day: Day, routes: Routes, kind: Record, before: int, index: int) -> bool:
    """A test in constant time that rules out most positions which break the receiving hours."""
    a, node, order = routes.nodes[before], routes.nodes[index], day.orders[index]
    b, clock = routes.nodes[a.next], a.earliest
    if node.place != a.place:
        clock += drive_minutes(day, kind, a.place, node.place)
        if clock > order.closes + SLACK_MIN:
            return False
        clock = _unloading_start(order, clock)
        if node.place == b.place:
            return bool(clock <= b.latest + SLACK_MIN)
        clock += order.service
    clock += node.quantity * day.rules.minutes_per_unit + drive_minutes(day, kind, node.place, b.place)
    return bool(clock <= b.latest + SLACK_MIN)
