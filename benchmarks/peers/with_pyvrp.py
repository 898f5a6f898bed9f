import math
import warnings

import pyvrp
from pyvrp.stop import MaxRuntime

from peers.flat import PER_MINUTE, Flat, Route, whole_time

_HAS_LOCATIONS = hasattr(pyvrp, "Location")  # Before 0.14, each depot and client had coordinates instead.


def _at(place: int) -> tuple[int, ...]:
    return (place,) if _HAS_LOCATIONS else (0, 0)


def solve(flat: Flat, seconds: float, seed: int) -> list[Route]:
    problem = flat.problem
    depots = [
        pyvrp.Depot(
            *_at(n), whole_time(d.opens), whole_time(d.last_arrival), math.ceil(PER_MINUTE * d.loading_min)
        )
        for n, d in enumerate(problem.depots)
    ]
    clients = [
        pyvrp.Client(
            *_at(n),
            flat.demand(order),
            [],
            flat.service(order),
            *flat.hours(order),
            whole_time(problem.station[order.station].ready),
        )
        for n, order in flat.orders.items()
    ]
    vehicles = [
        pyvrp.VehicleType(
            flat.count(kind),
            flat.capacity(kind),
            flat.depot(kind.start),
            flat.depot(kind.end),
            flat.fixed_cost(kind),
            tw_early=depots[flat.depot(kind.start)].tw_early,
            tw_late=depots[flat.depot(kind.end)].tw_late,
            shift_duration=whole_time(kind.max_shift_min),
            unit_distance_cost=round(kind.cost_per_km * flat.per_cost),
            profile=number,
            reload_depots=[flat.depot(kind.start)] * (kind.max_trips > 1),
            max_reloads=kind.max_trips - 1,
        )
        for number, kind in enumerate(problem.truck_types)
    ]
    data = pyvrp.ProblemData(
        *[[pyvrp.Location(0, 0) for _ in flat.km]] if _HAS_LOCATIONS else [],
        clients,
        depots,
        vehicles,
        [flat.distances(kind) for kind in problem.truck_types],
        [flat.durations(kind) for kind in problem.truck_types],
    )
    with warnings.catch_warnings(action="ignore"):
        best = pyvrp.solve(data, MaxRuntime(seconds), seed, collect_stats=False).best
    if not _HAS_LOCATIONS:
        return [(route.vehicle_type(), [trip.visits() for trip in route.trips()]) for route in best.routes()]
    routes = []
    for route in best.routes():
        trips: list[list[int]] = []
        for activity in route.schedule():
            if activity.is_depot():
                trips.append([])
            else:
                trips[-1].append(len(depots) + activity.idx)
        routes.append((route.vehicle_type(), trips))
    return routes
