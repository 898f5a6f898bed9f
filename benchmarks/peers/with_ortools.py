"""The paper's model only, by guided local search. OR-Tools' routing takes no seed."""

from ortools.constraint_solver import pywrapcp, routing_enums_pb2

from peers.flat import FOREVER, Flat, Route


def solve(flat: Flat, seconds: float, seed: int) -> list[Route]:
    (kind,) = flat.problem.truck_types
    count = flat.count(kind)
    nodes = pywrapcp.RoutingIndexManager(
        len(flat.km), count, [flat.depot(kind.start)] * count, [flat.depot(kind.end)] * count
    )
    model = pywrapcp.RoutingModel(nodes)
    costs = flat.distances(kind) * round(kind.cost_per_km * flat.per_cost)
    model.SetArcCostEvaluatorOfAllVehicles(model.RegisterTransitMatrix(costs.tolist()))
    model.SetFixedCostOfAllVehicles(flat.fixed_cost(kind))
    for product, room in enumerate(flat.capacity(kind)):
        demands = [0] * min(flat.orders) + [flat.demand(order)[product] for order in flat.orders.values()]
        model.AddDimension(model.RegisterUnaryTransitVector(demands), 0, room, True, f"load {product}")
    model.AddDimension(model.RegisterTransitMatrix(flat.durations(kind).tolist()), 0, FOREVER, True, "time")
    for node, order in flat.orders.items():
        model.GetDimensionOrDie("time").CumulVar(nodes.NodeToIndex(node)).SetRange(*flat.hours(order))
    options = pywrapcp.DefaultRoutingSearchParameters()
    options.first_solution_strategy = routing_enums_pb2.FirstSolutionStrategy.PATH_CHEAPEST_ARC
    options.local_search_metaheuristic = routing_enums_pb2.LocalSearchMetaheuristic.GUIDED_LOCAL_SEARCH
    options.time_limit.FromMilliseconds(round(1000 * seconds))
    solution = model.SolveWithParameters(options)
    routes = []
    for vehicle in range(count if solution else 0):
        trip, index = [], model.Start(vehicle)
        while not model.IsEnd(index := solution.Value(model.NextVar(index))):
            trip.append(nodes.IndexToNode(index))
        routes.append((0, [trip]))
    return routes
