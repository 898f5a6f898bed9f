"""The paper's model only. VROOM takes no seed."""

from datetime import timedelta

import numpy as np
import vroom

from peers.flat import Flat, Route


def solve(flat: Flat, seconds: float, seed: int) -> list[Route]:
    (kind,) = flat.problem.truck_types
    model = vroom.Input()
    model.set_durations_matrix("car", flat.durations(kind).astype(np.uint32))
    # A tenth of the scale keeps the sum of the priced-out arcs within VROOM's 32 bits.
    model.set_costs_matrix("car", (flat.distances(kind) * kind.cost_per_km / 10).round().astype(np.uint32))
    costs = vroom.VehicleCosts(fixed=flat.fixed_cost(kind) // flat.per_cost // 10)
    for number in range(flat.count(kind)):
        start, end = flat.depot(kind.start), flat.depot(kind.end)
        model.add_vehicle(vroom.Vehicle(number, start, end, capacity=flat.capacity(kind), costs=costs))
    for node, order in flat.orders.items():
        hours = [vroom.TimeWindow(*flat.hours(order))]
        model.add_job(vroom.Job(node, node, delivery=flat.demand(order), time_windows=hours))
    steps = model.solve(exploration_level=5, nb_threads=1, timeout=timedelta(seconds=seconds)).routes
    jobs = steps[steps["type"] == "job"].groupby("vehicle_id")
    return [(0, [[int(node) for node in route["id"]]]) for _, route in jobs]
