"""Turns a truck's loaded trips into its day: a depot for each trip that names none, and the times."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from core.inventory import outlooks
from core.model import Leftover, Problem, Trip, Truck, TruckType
from core.model.distances import leg_km
from core.model.units import by_order, summed
from core.rules.timetable import timetable
from core.truckday import Bookings, Limits, Schedule, schedule

# Choices of depots are timed from the shortest up. This many keep a preview of a move quick.
_MOST_CHOICES = 16


def dispatch(
    problem: Problem,
    name: str,
    truck_type: TruckType,
    trips: Sequence[Trip],
    bookings: Bookings | None = None,
    leftovers: tuple[Leftover, ...] = (),
) -> Truck:
    """The truck with its departures and waits chosen, and a depot for each trip that names none.

    It fits into what the other trucks of `bookings` leave free. Empty trips are left out.
    """
    truck = Truck(name, truck_type.name, tuple(trip for trip in trips if trip.drops), leftovers)
    return _cheapest(problem, truck, bookings or Bookings(problem)) if truck.trips else truck


def _cheapest(problem: Problem, truck: Truck, bookings: Bookings) -> Truck:
    """The truck with the cheapest depots and times that keep the rules, or else with the least wrong."""
    truck_type = problem.truck_type[truck.truck_type]
    choices = list(_choices(problem, truck, truck_type, bookings))
    safe = tank_limits(problem, truck) if problem.tanks else {}
    reserves = {order: reserve_at for order, (_, reserve_at) in safe.items()}
    for limits in _tank_wishes(problem, safe):
        found: list[Schedule] = []
        for choice in choices:
            found.append(schedule(problem, choice, bookings, limits, wanted_by=reserves))
            if found[-1].valid and not (found[-1].risk or truck_type.cost_per_hour):
                break  # The later choices are longer.
        if len(valid := [each for each in found if each.valid]) > 1:
            valid.sort(key=lambda each: (each.risk, round(timetable(problem, each.truck).cost, 6)))
        if valid:
            return valid[0].truck
    return found[0].truck


def _tank_wishes(problem: Problem, limits: Limits) -> Iterator[Limits]:
    """Ever fewer wishes: both ends of `tank_limits`, then only that each drop surely fits, then none.

    Before it comes to none, the typed orders alone give theirs up.
    """
    chosen = {order: span for order, span in limits.items() if order not in problem.orders}
    for wishes in filter(None, (limits, chosen if chosen != limits else {})):
        yield wishes
        yield {order: (first, math.inf) for order, (first, _) in wishes.items()}
    yield {}


def tank_limits(problem: Problem, truck: Truck) -> Limits:
    """For each tank that the truck fills, from when its drop surely fits until it reaches its reserve."""
    drops = (drop for trip in truck.trips for drop in trip.drops)
    quantities = by_order(drop for drop in drops if drop.order in problem.tank)
    forecast = outlooks(problem) if quantities else {}
    return {
        order: (forecast[order].fits_from(q), forecast[order].reserve_at) for order, q in quantities.items()
    }


def _choices(problem: Problem, truck: Truck, truck_type: TruckType, bookings: Bookings) -> Iterator[Truck]:
    """The truck with a depot for each trip, the shortest first."""
    if truck_type.loads_at is None or all(trip.depot or trip.frozen for trip in truck.trips):
        yield truck
        return
    partial: list[tuple[float, tuple[Trip, ...]]] = [(0.0, ())]
    here = truck_type.start
    for trip in truck.trips:
        options = [trip] if trip.depot or trip.frozen else _loadable(problem, truck_type, trip)
        longer = [
            (km + _via(problem, here, option.depot or truck_type.start, trip), (*trips, option))
            for km, trips in partial
            for option in options
        ]
        stocked = [each for each in longer if _in_stock(problem, truck, truck_type, each[1], bookings)]
        partial = sorted(stocked or longer, key=lambda each: each[0])[:_MOST_CHOICES]
        here = trip.drops[-1].station
    yield from (replace(truck, trips=trips) for _, trips in partial)


def _via(problem: Problem, origin: str, depot: str, trip: Trip) -> float:
    return leg_km(problem, origin, depot) + leg_km(problem, depot, trip.drops[0].station)


def _loadable(problem: Problem, truck_type: TruckType, trip: Trip) -> list[Trip]:
    """The trip at each depot that may supply it, or else at those that may supply most of it."""
    orders = {drop.order for drop in trip.drops}
    lacking = {
        depot: sum(not problem.may_load(depot, order) for order in orders)
        for depot in truck_type.loading_depots or (truck_type.start,)
    }
    return [replace(trip, depot=depot) for depot, count in lacking.items() if count == min(lacking.values())]


def _in_stock(
    problem: Problem, truck: Truck, truck_type: TruckType, trips: Sequence[Trip], bookings: Bookings
) -> bool:
    drawn = summed(
        ((trip.depot or truck_type.start, drop.product), drop.quantity)
        for trip in (trips if problem.supply else ())
        for drop in trip.drops
        if not drop.diverted
    )
    return all(bookings.in_stock(*key, quantity, truck.name) for key, quantity in drawn.items())
