"""The best plan of a tiny day, by trying every one. It uses the rules and nothing of the search."""

from functools import cache
from itertools import combinations, pairwise, permutations

from core.rules import Delivery, check_truck, dispatch, make_trip


def standing(problem, unserved, cost):
    """What a plan is judged by: the quantity unserved at each priority, then the cost."""
    left = [sum(q for o, q in unserved if problem.station[o.station].priority == p) for p in (1, 2, 3)]
    return (*(round(quantity, 6) for quantity in left), cost)


def best_standing(problem):
    @cache
    def trip(kind, orders):
        return make_trip(problem, kind, [Delivery(order, problem.orders[order]) for order in orders])

    @cache
    def one_truck(kind, orders):
        costs = []
        for sequence in permutations(orders):
            for count in range(min(kind.max_trips, len(orders))):
                for cuts in combinations(range(1, len(orders)), count):
                    trips = [trip(kind, sequence[a:b]) for a, b in pairwise((0, *cuts, len(orders)))]
                    times, broken = check_truck(problem, dispatch(problem, "truck", kind, trips))
                    costs += [] if broken else [times.cost]
        return min(costs, default=None)

    def plans(orders, used, unserved, cost):
        if not orders:
            yield standing(problem, [(order, problem.orders[order]) for order in unserved], cost)
            return
        first, *rest = orders
        yield from plans(rest, used, [*unserved, first], cost)
        for kind in (k for k in problem.truck_types if k.available is None or used.count(k) < k.available):
            for others in (group for size in range(len(rest) + 1) for group in combinations(rest, size)):
                if (price := one_truck(kind, (first, *others))) is not None:
                    yield from plans(
                        [o for o in rest if o not in others], [*used, kind], unserved, cost + price
                    )

    return min(plans(list(problem.orders), [], [], 0.0))
