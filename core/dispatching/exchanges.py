"""Trips that change trucks, for earlier urgent stops and even shifts; a day that goes to a smaller truck."""

import math
from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import product
from typing import NamedTuple

from core.dispatching.draft import SAME_COST, PlanDraft
from core.dispatching.fleet import like_spare, spare_names
from core.model import Order, Problem, Trip, Truck, TruckType
from core.rules import SLACK_QUANTITY, TripTimes, costs_of, deliveries_of

# Shifts that an exchange would bring less close than this are left as they are.
_LEAST_EVENING_MIN = 15.0
# An urgent trip changes trucks only to be loaded at least this much sooner.
_LEAST_SOONER_MIN = 30.0
# How many other trucks one truck is tried with, and how many exchanges with all of them.
_MOST_PARTNERS = 4
_MOST_EXCHANGES = 3
# Looking through so many trucks for partners takes as long as a trial.
_PARTNERS_FOR_A_TRIAL = 100
# A day is shared with an idle truck only if it is longer than this. Nobody is called in for two hours.
_LONG_DAY_MIN = 9 * 60.0
# The penalty that a smaller truck is worth, should it be a little slower.
_SMALLER_TRUCK = 30.0


class _Exchange(NamedTuple):
    """A truck's trip goes to `place` in the partner's day. If they swap, the trip there comes back."""

    gain: float
    trip_index: int
    partner: str
    place: int
    swap: bool


def exchange_trips(draft: PlanDraft) -> None:
    """Goes through the trucks from the longest shift down, while any exchange helps."""
    unsettled = {name for name in draft.free if draft.truck_type(name).max_trips > 1}
    bound = _bound_orders(draft) if unsettled else set()
    while unsettled and draft.trials > 0:
        name = max(unsettled, key=lambda each: (draft.times[each].shift, each))
        unsettled.remove(name)
        tried = 0
        draft.trials -= len(draft.free) // _PARTNERS_FOR_A_TRIAL
        for exchange in sorted(_exchanges(draft, name), key=lambda each: -each.gain):
            if draft.trials <= 0 or tried == _MOST_EXCHANGES:
                break
            if changes := _exchanged(draft, name, exchange, bound):
                tried += 1
                if draft.attempt(changes):
                    unsettled |= {name, exchange.partner}
                    break


def return_trips(draft: PlanDraft, carriers: Mapping[Order, Collection[str]]) -> None:
    """Gives trips back to the trucks that carried their orders before, where that costs no more."""

    def at_home(name: str, trips: Sequence[Trip]) -> int:
        return sum(name in carriers[order] for trip in trips for order, _ in deliveries_of(trip))

    def exchanges(name: str) -> Iterator[_Exchange]:
        truck = draft.trucks[name]
        for index in range(truck.held_trips, len(truck.trips)):
            going = truck.trips[index : index + 1]
            homes = {each for drop in going[0].drops for each in carriers[drop.order]}
            for home in sorted(homes.intersection(draft.free)):
                theirs, gain = draft.trucks[home], at_home(home, going) - at_home(name, going)
                for place, swap in product(range(theirs.held_trips, len(theirs.trips) + 1), (True, False)):
                    coming = theirs.trips[place : place + swap]
                    total = gain + at_home(name, coming) - at_home(home, coming)
                    if total > 0 and len(coming) == swap:
                        yield _Exchange(total, index, home, place, swap)

    unsettled, bound = list(draft.free), _bound_orders(draft)
    while unsettled and draft.trials > 0:
        name = unsettled.pop()
        for exchange in sorted(exchanges(name), key=lambda each: -each.gain):
            changes = _exchanged(draft, name, exchange, bound) if draft.trials > 0 else None
            if changes and draft.attempt(changes, allowance=math.inf):
                unsettled += changes
                break


def _exchanges(draft: PlanDraft, name: str) -> Iterator[_Exchange]:
    """Those that may serve an urgent stop sooner, or bring two shifts closer. Gains are in minutes."""
    truck, own, times = draft.trucks[name], draft.truck_type(name), draft.times[name]
    partners = [
        other
        for other in draft.free
        if other != name
        and draft.truck_type(other).cost_per_km == own.cost_per_km
        and not set(draft.truck_type(other).loading_depots).isdisjoint(own.loading_depots)
    ]
    partners.sort(key=lambda other: draft.times[other].shift)
    for index in range(truck.held_trips, len(truck.trips)):
        trip = times.trips[index]
        if _is_urgent(draft, trip):
            yield from _sooner(draft, name, index, partners)
        for partner in partners[:_MOST_PARTNERS]:
            theirs, apart = draft.times[partner].trips, times.shift - draft.times[partner].shift
            options = [(min(index, len(theirs)), False, 0.0), (len(theirs), False, 0.0)]
            options += ((place, True, other.back - other.load_from) for place, other in enumerate(theirs))
            for place, swap, given_back in dict.fromkeys(options):
                gain = apart - abs(apart - 2 * (trip.back - trip.load_from - given_back))
                if gain >= _LEAST_EVENING_MIN and place >= draft.trucks[partner].held_trips:
                    # A trip that need not change its time is the likeliest to suit its stations' hours.
                    free = theirs[place].load_from if place < len(theirs) else theirs[-1].back
                    yield _Exchange(gain - abs(trip.load_from - free) / 2, index, partner, place, swap)


def share_long_days(draft: PlanDraft) -> None:
    """Gives every other trip of a long day to an idle truck that is alike, not hired, and free to use."""
    problem, kept = draft.problem, draft.plan.kept.values()
    for name in sorted(draft.free, key=lambda each: -draft.times[each].shift):
        truck = draft.trucks[name]
        if (
            draft.times[name].shift > _LONG_DAY_MIN
            and len(truck.trips) > 1
            and not (draft.truck_type(name).fixed_cost or truck.held_trips or name in kept)
            and (spare := like_spare(problem, draft.result(), truck.truck_type))
            and problem.truck_type[spare.truck_type].available is not None
            and draft.trials > 0
        ):
            draft.call_in(spare)
            halves = {
                name: replace(truck, trips=truck.trips[::2]),
                spare.name: replace(spare, trips=truck.trips[1::2]),
            }
            draft.free += [spare.name] if draft.attempt(halves) else []


def _sooner(draft: PlanDraft, name: str, index: int, partners: Sequence[str]) -> Iterator[_Exchange]:
    """Exchanges that put an urgent trip in the place of an earlier one, where the hours suit both."""
    times = draft.times[name]
    trip = times.trips[index]
    for partner in partners:
        theirs, held = draft.times[partner], draft.trucks[partner].held_trips
        for place, other in enumerate(theirs.trips[held:], held):
            sooner = trip.load_from - other.load_from
            if sooner < _LEAST_SOONER_MIN or _is_urgent(draft, other) or not _suits(draft, trip, -sooner):
                continue
            length, given_back = trip.back - trip.load_from, other.back - other.load_from
            room, own_room = (
                draft.truck_type(each).max_shift_min - draft.times[each].shift for each in (partner, name)
            )
            if -own_room <= length - given_back <= room and _suits(draft, other, sooner):
                yield _Exchange(times.shift + sooner, index, partner, place, True)
            if length <= room:
                yield _Exchange(times.shift + sooner, index, partner, place, False)


def _suits(draft: PlanDraft, trip: TripTimes, later: float) -> bool:
    """Whether the trip's stations would receive, give or take a little, if it were so much later."""
    return all(
        any(
            opens - _LEAST_SOONER_MIN <= stop.unload_from + later <= closes + _LEAST_SOONER_MIN
            for opens, closes in draft.problem.receiving_spans[stop.station]
        )
        for stop in trip.stops
    )


def _is_urgent(draft: PlanDraft, trip: TripTimes) -> bool:
    return any(draft.problem.station[stop.station].priority == 1 for stop in trip.stops)


def _exchanged(
    draft: PlanDraft, name: str, exchange: _Exchange, bound: set[Order]
) -> dict[str, Truck] | None:
    """The two trucks after the exchange, or None if it is plainly invalid or longer."""
    _, index, partner, place, swap = exchange
    ours, theirs = list(draft.trucks[name].trips), list(draft.trucks[partner].trips)
    own, other = draft.truck_type(name), draft.truck_type(partner)
    if not swap and (len(ours) == 1 or len(theirs) >= other.max_trips):
        return None
    before = draft.links_km(own, ours) + draft.links_km(other, theirs)
    going, coming = [ours[index]], theirs[place : place + swap]
    ours[index : index + 1] = (_at_its_depot(trip, other, own) for trip in coming)
    theirs[place : place + swap] = (_at_its_depot(trip, own, other) for trip in going)
    if draft.links_km(own, ours) + draft.links_km(other, theirs) > before * (1 + SAME_COST):
        return None
    if not (_may_take(draft, own, other, going, bound) and _may_take(draft, other, own, coming, bound)):
        return None
    for trips, position, truck_type in [(theirs, place, other), *[(ours, index, own)] * swap]:
        if (own.compartments, own.metered) != (other.compartments, other.metered):
            if not (loaded := draft.reloaded(truck_type, trips[position], deliveries_of(trips[position]))):
                return None
            trips[position] = loaded
    return {name: Truck(name, own.name, tuple(ours)), partner: Truck(partner, other.name, tuple(theirs))}


def let_urgent_load_first(draft: PlanDraft) -> None:
    """Lets a truck with an urgent stop change places, in the queue for a bay, with one that has none."""
    if all(depot.bays is None for depot in draft.problem.depots):
        return
    urgent = [name for name in draft.free if any(_is_urgent(draft, trip) for trip in draft.times[name].trips)]
    others = sorted({*draft.free} - {*urgent})
    for name in (name for name in urgent if draft.trials > 0):
        own = draft.times[name].trips[draft.trucks[name].held_trips]
        ahead = sorted(
            (trip.load_from, other)
            for other in others
            if (trip := draft.times[other].trips[draft.trucks[other].held_trips]).depot == own.depot
            and trip.load_from < own.load_from
        )
        for _, other in ahead[:_MOST_EXCHANGES] if draft.problem.depot[own.depot].bays else ():
            if draft.trials <= 0 or draft.attempt({each: draft.trucks[each] for each in (name, other)}):
                break


def take_smaller_trucks(draft: PlanDraft) -> None:
    """Gives a truck's whole day to the smallest spare truck that does it for no more."""
    problem = draft.problem
    by_size = sorted(problem.truck_types, key=lambda truck_type: truck_type.volume)
    if len({truck_type.volume for truck_type in by_size}) <= 1:
        return
    bound = _bound_orders(draft)
    for name in sorted(draft.free, key=lambda each: draft.truck_type(each).volume):
        if draft.trials <= 0:
            return
        truck, own, times = draft.trucks[name], draft.truck_type(name), draft.times[name]
        used = Counter(each.truck_type for each in draft.trucks.values() if each.trips)
        for smaller in (each for each in by_size if each.volume < own.volume and not truck.held_trips):
            trips = [_at_its_depot(trip, own, smaller) for trip in truck.trips]
            km = times.km - draft.links_km(own, truck.trips) + draft.links_km(smaller, trips)
            if (
                draft.trials <= 0
                or used[smaller.name] == draft.plan.available(smaller)
                or len(trips) > smaller.max_trips
                or costs_of(problem, smaller, km, 0.0, len(times.stops)).total > times.cost * (1 + SAME_COST)
                or not _may_take(draft, own, smaller, truck.trips, bound)
            ):
                continue
            loaded = tuple(
                filter(None, (draft.reloaded(smaller, trip, deliveries_of(trip)) for trip in trips))
            )
            instead = Truck(next(spare_names(problem, draft.result(), smaller)), smaller.name, loaded)
            if len(loaded) == len(trips) and draft.attempt({name: instead}, allowance=_SMALLER_TRUCK):
                break


def _bound_orders(draft: PlanDraft) -> set[Order]:
    """The orders whose quantities were cut to their trucks' compartments: in parts, or chosen."""
    problem = draft.problem
    sizes = (each for truck in draft.trucks.values() for trip in truck.trips for each in deliveries_of(trip))
    return {
        order
        for order, quantity in sizes
        if not math.isclose(quantity, problem.orders.get(order, 0.0)) or len(set(problem.range_of(order))) > 1
    }


def _may_take(
    draft: PlanDraft, old: TruckType, new: TruckType, trips: Sequence[Trip], bound: set[Order]
) -> bool:
    """Whether no lock, access, depot or plain lack of room keeps the trips from a truck of the new type."""
    problem = draft.problem
    for trip in trips:
        if sum(drop.quantity for drop in trip.drops) > new.volume + SLACK_QUANTITY:
            return False
        for order in {drop.order for drop in trip.drops}:
            depots = problem.sources(order).get(new.name, ())
            if order in draft.plan.kept or (trip.depot or old.start) not in depots:
                return False
            if order in bound and not _cut_alike(problem, order, old, new):
                return False
    return True


def _cut_alike(problem: Problem, order: Order, old: TruckType, new: TruckType) -> bool:
    """A part may go on no larger truck, or it would be one too many; whole compartments stay whole."""
    product = problem.product[order.product]
    alike = new.metered or new.compartments == old.compartments
    # Balance excuses one more part.
    return (
        alike
        and new.has_balance_rules >= old.has_balance_rules
        and new.most_of(product) <= old.most_of(product)
    )


def _at_its_depot(trip: Trip, old: TruckType, new: TruckType) -> Trip:
    """The trip as the new type names its depot."""
    depot = trip.depot or old.start
    named = None if new.loads_at is None and depot == new.start else depot
    return trip if named == trip.depot else replace(trip, depot=named)
