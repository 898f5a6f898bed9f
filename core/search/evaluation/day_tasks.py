"""A truck of a solution as the tasks that `core.truckday` times.

Only forward links are read, so a trial needs to set no others.
"""

from typing import NamedTuple

from core.backends.jit import inlined, kernel
from core.search.evaluation.durations import stop_at
from core.search.state.data import NONE, SearchData, VehicleData
from core.search.state.legs import drive_minutes, first_order, signed, start_of
from core.search.state.records import AT_DEPOT, Solution
from core.search.state.work import Work
from core.truckday.tasks import ARRIVAL, LOADING, UNLOADING, Task
from core.truckday.travel import NEVER, higher, lower


class Itinerary(NamedTuple):
    """A truck as it is, or as a trial would make it."""

    truck: int
    """NONE for a new one."""
    vehicle_class: int
    first_trip: int


@inlined
def itinerary_of(solution: Solution, index: int) -> Itinerary:
    truck = solution.trucks[index]
    return Itinerary(index, signed(truck.vehicle_class), signed(truck.first))


@kernel
def lay_out_tasks(
    data: SearchData, solution: Solution, work: Work, itinerary: Itinerary, follows: bool
) -> tuple[int, bool]:
    """Fills `work.tasks`. Returns their number, and whether every leg has a road.

    If it `follows`, nothing begins before the time on its node.
    """
    vehicle_class, trip, tasks = data.classes[itinerary.vehicle_class], itinerary.first_trip, work.tasks
    here, size, km, day_caution = signed(vehicle_class.start), 1, 0.0, 0.0
    while trip != NONE:
        place, loading = signed(solution.trips[trip].depot), tasks[size]
        depot, order = data.depots[place], first_order(data, solution, trip)
        _begin_task(data, vehicle_class, loading, LOADING, here, place)
        loading.length, loading.queue = depot.loading, depot.queue
        loading.opens[0], loading.closes[0] = depot.first_loading, depot.last_loading
        loading.place = place if depot.bays > 0 else NONE
        loading.not_before = solution.nodes[start_of(data, trip)].begin if follows else -NEVER
        km, here, size = km + data.km[here, place], place, size + 1
        while solution.nodes[order].product != AT_DEPOT:
            node, task = solution.nodes[order], tasks[size]
            _begin_task(data, vehicle_class, task, UNLOADING, here, node.place)
            task.spans, task.named_span = data.orders[order].spans, node.span
            task.not_before = node.begin if follows else -NEVER
            following = order
            for span in range(task.spans):
                stop = stop_at(data, solution, work, order, span)
                task.opens[span], task.closes[span] = stop.opens, stop.closes
                task.length, task.transit, following = stop.minutes, stop.transit, stop.following
                loading.opens[0] = higher(loading.opens[0], stop.ready - depot.loading)
            if data.rules.one_at_station and task.length > 0:
                task.place = node.place
            while data.rules.spread > 0 and order != following:
                task.promised = lower(task.promised, data.orders[order].promised)
                task.caution = lower(task.caution, data.orders[order].caution)
                day_caution = higher(day_caution, data.orders[order].day_caution)
                order = signed(solution.nodes[order].next)
            km, here, order, size = km + data.km[here, node.place], signed(node.place), following, size + 1
        trip = solution.trips[trip].next
    _begin_task(data, vehicle_class, tasks[size], ARRIVAL, here, vehicle_class.end)
    tasks[size].opens[0], tasks[size].closes[0] = -NEVER, vehicle_class.latest
    for index in range(1, size + 1 if day_caution < 1 and data.rules.spread > 0 else 0):
        if tasks[index].kind != UNLOADING:
            tasks[index].caution = day_caution
    return size + 1, km + data.km[here, vehicle_class.end] < data.rules.no_road


@inlined
def _begin_task(
    data: SearchData, vehicle_class: VehicleData, task: Task, kind: int, origin: int, target: int
) -> None:
    task.kind, task.drive = kind, drive_minutes(data, vehicle_class, origin, target)
    task.spans, task.named_span, task.place, task.blocker = 1, 0, NONE, NONE
    task.length, task.not_before, task.promised, task.caution, task.queue = 0.0, -NEVER, NEVER, 1.0, 0.0
