"""The best plan of a tiny day with whole orders, by trying every one. It uses nothing of the search."""

from dataclasses import replace
from functools import cache
from itertools import combinations, pairwise, permutations, product

from core.dispatching import dispatch
from core.model import Plan, Unserved, message
from core.rules import Delivery, check, check_truck, timetable
from core.truckday import Bookings, make_trip


def standing(problem, plan):
    """What a plan is judged by: the quantity unserved at each priority, then the cost."""
    return (*_left(problem, plan.unserved), check(problem, plan).cost)


def _left(problem, unserved):
    return tuple(
        round(sum(u.quantity for u in unserved if problem.station[u.station].priority == p), 6)
        for p in (1, 2, 3)
    )


def best_standing(problem):
    return standing(problem, best_plan(problem))


def best_plan(problem):
    """Trucks that share bays or forecourts are timed one after another, in every sequence."""

    @cache
    def trip(truck_type, orders, depot):
        deliveries = [Delivery(order, problem.orders[order]) for order in orders]
        return replace(make_trip(problem, truck_type, deliveries), depot=depot)

    @cache
    def days(truck_type, orders):
        """Each valid day of one truck alone with its cost, the cheapest first."""
        found = []
        for sequence in permutations(orders):
            for count in range(min(truck_type.max_trips, len(orders))):
                for cuts in combinations(range(1, len(orders)), count):
                    runs = [sequence[a:b] for a, b in pairwise((0, *cuts, len(orders)))]
                    for depots in product(truck_type.loading_depots, repeat=len(runs)):
                        trips = [trip(truck_type, *pair) for pair in zip(runs, depots, strict=True)]
                        times, broken = check_truck(problem, dispatch(problem, "truck", truck_type, trips))
                        found += [] if broken else [(times.cost, truck_type, trips)]
        return sorted(found, key=lambda day: day[0])

    def shares(orders, used):
        """Each way to give the orders to trucks: their days, and what is left."""
        if not orders:
            yield [], []
            return
        first, *rest = orders
        yield from ((fleet, [first, *left]) for fleet, left in shares(rest, used))
        for each in (t for t in problem.truck_types if t.available is None or used.count(t) < t.available):
            for others in (group for size in range(len(rest) + 1) for group in combinations(rest, size)):
                if own := days(each, (first, *others)):
                    for fleet, left in shares([o for o in rest if o not in others], [*used, each]):
                        yield [own, *fleet], left

    candidates = []
    for fleet, left in shares(list(problem.orders), []):
        unserved = tuple(Unserved(*order, problem.orders[order], message("left")) for order in left)
        for choice in product(*fleet):
            candidates.append(((*_left(problem, unserved), sum(day[0] for day in choice)), choice, unserved))
    best = None
    # A truck costs no less among others than alone, so the first figure of a candidate is a bound.
    for least, choice, unserved in sorted(candidates, key=lambda candidate: candidate[0]):
        if best and least >= (*best[0][:-1], best[0][-1] - 1e-9):
            break
        for sequence in permutations(choice):
            plan = Plan(_dispatched(problem, sequence), unserved)
            if check(problem, plan).valid and (not best or standing(problem, plan) < best[0]):
                best = standing(problem, plan), plan
    return best[1]


def _dispatched(problem, days):
    trucks = []
    for number, (_, truck_type, trips) in enumerate(days):
        bookings = Bookings(problem, {truck.name: timetable(problem, truck) for truck in trucks})
        trucks.append(dispatch(problem, f"truck {number}", truck_type, trips, bookings))
    return tuple(trucks)
