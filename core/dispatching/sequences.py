"""Other orders of one truck's trips and stops that are no longer to drive."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import pairwise

from core.dispatching.draft import SAME_COST, PlanDraft
from core.dispatching.preferences import idle_minutes, laden_km, stop_penalty
from core.model import Truck
from core.rules import SLACK_MIN, StopTimes, TripTimes, deliveries_of
from core.truckday.limits import start_of

# Longer trips are only reversed: other orders of the same length are too rare to look for.
_MOST_STOPS = 6
# How many other orders of one trip's stops are loaded and timed.
_MOST_ORDERS = 3


def retime_truck(draft: PlanDraft, name: str) -> None:
    """Chooses the truck's times anew: for the earliest end and, if it still waits, for the shortest shift."""
    problem, truck_type, times = draft.problem, draft.truck_type(name), draft.times[name]
    start = start_of(problem, truck_type, (), problem.settings.not_before).clock
    plain = not (problem.traffic or any(trip.breaks for trip in times.trips))
    if not plain or abs(times.trips[0].begin - start) > SLACK_MIN or idle_minutes(times) > SLACK_MIN:
        draft.attempt({name: draft.trucks[name]})
        if not truck_type.cost_per_hour and idle_minutes(draft.times[name]) > SLACK_MIN:
            draft.attempt({name: draft.trucks[name]}, shortest=True)


def reorder_trips(draft: PlanDraft, name: str) -> None:
    """Moves one trip at a time to another place in the day, while that helps."""
    while draft.trials > 0 and any(draft.attempt({name: truck}) for truck in _other_trip_orders(draft, name)):
        pass


def _other_trip_orders(draft: PlanDraft, name: str) -> Iterator[Truck]:
    truck, truck_type, times = draft.trucks[name], draft.truck_type(name), draft.times[name]
    held, waits = truck.held_trips, idle_minutes(times) > SLACK_MIN
    minded = [
        index
        for index in range(held, len(truck.trips))
        if waits or any(stop_penalty(draft.problem, stop) for stop in times.trips[index].stops)
    ]
    longest = draft.links_km(truck_type, truck.trips) * (1 + SAME_COST)
    for order in _with_one_moved(len(truck.trips), minded, held):
        trips = tuple(truck.trips[i] for i in order)
        if draft.trials > 0 and draft.links_km(truck_type, trips) <= longest:
            yield replace(truck, trips=trips)


def _with_one_moved(count: int, movable: Iterable[int], first: int = 0) -> list[tuple[int, ...]]:
    """The orders of so many things with one of the `movable` at another place, from `first` on."""
    orders: list[tuple[int, ...]] = []
    for index in movable:
        others = [i for i in range(count) if i != index]
        orders += ((*others[:at], index, *others[at:]) for at in range(first, count) if at != index)
    return list(dict.fromkeys(orders))


def reorder_stops(draft: PlanDraft, name: str) -> None:
    """Tries each trip backwards, and with a stop moved, where the way is as long."""
    truck_type = draft.truck_type(name)
    for index in range(draft.trucks[name].held_trips, len(draft.trucks[name].trips)):
        for stops in _other_stop_orders(draft, draft.times[name].trips[index]):
            truck = draft.trucks[name]
            trip = replace(truck.trips[index], drops=tuple(drop for stop in stops for drop in stop.drops))
            if draft.trials > 0 and (loaded := draft.reloaded(truck_type, trip, deliveries_of(trip))):
                draft.attempt({name: truck.with_trip(index, loaded)})


def _other_stop_orders(draft: PlanDraft, trip: TripTimes) -> list[list[StopTimes]]:
    """The most promising first: urgent stops early, then the least load carried."""
    problem, stops = draft.problem, list(trip.stops)
    if len(stops) < 2 or len({d.order for s in stops for d in s.drops}) < sum(map(_order_count, stops)):
        return []
    movable = range(len(stops)) if len(stops) <= _MOST_STOPS else ()
    orders = {tuple(reversed(range(len(stops)))), *_with_one_moved(len(stops), movable)}
    longest, found = (trip.km - trip.approach_km) * (1 + SAME_COST), []
    minded = trip.waiting > SLACK_MIN or any(stop_penalty(problem, stop) for stop in stops)
    for order in sorted(orders):
        visits = [stops[i] for i in order]
        legs = [draft.km(*leg) for leg in pairwise((trip.depot, *(s.station for s in visits), trip.back_at))]
        if sum(legs) <= longest:
            laden = urgent = km = 0.0
            for stop, leg in zip(visits, legs, strict=False):
                km += leg
                laden += km * sum(drop.quantity for drop in stop.drops)
                urgent += km * (problem.station[stop.station].priority == 1)
            if minded or laden < laden_km(trip) * (1 - SAME_COST):
                found.append((urgent, laden, visits))
    return [visits for *_, visits in sorted(found, key=lambda each: each[:2])[:_MOST_ORDERS]]


def _order_count(stop: StopTimes) -> int:
    return len({drop.product for drop in stop.drops})
