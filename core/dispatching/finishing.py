"""The last pass over a valid plan: what a dispatcher would do, where it costs nothing."""

import math
from collections import defaultdict
from collections.abc import Collection
from dataclasses import replace

from core.actuals import keeps_books
from core.dispatching.draft import PlanDraft
from core.dispatching.exchanges import (
    exchange_trips,
    let_urgent_load_first,
    share_long_days,
    take_smaller_trucks,
)
from core.dispatching.quantities import even_out_ranges, top_up_parts
from core.dispatching.sequences import reorder_stops, reorder_trips, retime_truck
from core.model import DAY_MIN, Order, Plan, Problem, Truck
from core.rules import StopTimes, TruckTimes, check, check_truck
from core.truckday import with_fitted_loads

# Each step may load or time this many days for each truck, and this many more in all.
_TRIALS_PER_TRUCK = 4
_TRIALS_BESIDES = 40
# A trial reads every truck's bookings, so a larger fleet than this gets fewer trials, and no more work.
_LARGE_FLEET = 60
# Giving up one of two nights is worth any waiting, but not an urgent stop put off to the next night.
_ONE_NIGHT = 1000.0
_EARLY_MIN = 30.0  # A truck that could come just in time still comes this early.


def finish(problem: Problem, plan: Plan, trucks: Collection[str] | None = None) -> Plan:
    """The valid plan as a dispatcher would have it. It keeps its locks, and costs more only to serve more.

    With `trucks`, only those change, every order stays on its truck, and only a truck with an urgent stop
    gets another sequence. The work is bounded by counts, so the same plan always gives the same result.
    """
    if not all(_is_known(problem, truck) for truck in plan.trucks):
        return plan

    def fitted(truck: Truck) -> Truck:
        return with_fitted_loads(problem, truck) if trucks is None or truck.name in trucks else truck

    # A loading that counts the fuel aboard needs no pump-out, so the times below can close up.
    counting = tuple(fitted(truck) if keeps_books(problem, truck) else truck for truck in plan.trucks)
    draft = PlanDraft(problem, replace(plan, trucks=counting), trucks)
    unserved = top_up_parts(draft)
    even_out_ranges(draft)
    _in_one_night(draft)
    for step in (retime_truck, reorder_trips, reorder_stops):
        _allow_trials(draft)
        for name in sorted(draft.free, key=lambda each: _turn(draft, each)):
            if step is retime_truck or (draft.trials > 0 and (trucks is None or _is_urgent(draft, name))):
                step(draft, name)
    if trucks is None:
        before = dict(draft.trucks)
        for exchange in (take_smaller_trucks, share_long_days, exchange_trips):
            _allow_trials(draft)
            exchange(draft)
        _allow_trials(draft)
        for name in (name for name in draft.free if draft.trucks[name] is not before.get(name)):
            reorder_trips(draft, name)
    _allow_trials(draft)
    let_urgent_load_first(draft)
    plan = replace(plan, trucks=tuple(map(fitted, draft.result().trucks)), unserved=unserved)
    for name in draft.timed_by_tanks:
        plan = _loaded_when_needed(problem, plan, name, draft.times[name])
    return plan


def _loaded_when_needed(problem: Problem, plan: Plan, name: str, times: TruckTimes) -> Plan:
    """A truck that must wait for room in a tank waits at the depot, empty, if it can load that late."""
    truck = next(truck for truck in plan.trucks if truck.name == name)
    for index in range(truck.held_trips, len(truck.trips)):
        trip, stop = truck.trips[index], times.trips[index].stops[0]
        if trip.unload_from and (wait := stop.unload_from - stop.arrive - _EARLY_MIN) > _EARLY_MIN:
            moved = truck.with_trip(index, replace(trip, depart=trip.depart + wait))
            trial = plan.with_truck(moved)
            before, after = check(problem, plan), check(problem, trial)
            if len(after.violations) <= len(before.violations) and after.cost <= before.cost + 1e-6:
                plan, truck = trial, moved
    return plan


def _is_known(problem: Problem, truck: Truck) -> bool:
    """Only a frozen trip can name what the problem no longer has."""
    return not truck.frozen_trips or check_truck(problem, truck)[0] is not None


def _allow_trials(draft: PlanDraft) -> None:
    trials = _TRIALS_BESIDES + _TRIALS_PER_TRUCK * min(len(draft.free), _LARGE_FLEET)
    draft.trials = trials * _LARGE_FLEET // max(len(draft.free), _LARGE_FLEET)


def _turn(draft: PlanDraft, name: str) -> tuple[bool, float]:
    """Urgent trucks go first, then each as it starts, so that a queue closes up from its head."""
    return not _is_urgent(draft, name), draft.times[name].trips[0].begin


def _is_urgent(draft: PlanDraft, name: str) -> bool:
    truck = draft.trucks[name]
    drops = (drop for trip in truck.trips[truck.held_trips :] for drop in trip.drops)
    return any(draft.problem.station[drop.station].priority == 1 for drop in drops)


def _in_one_night(draft: PlanDraft) -> None:
    """Brings a station's visits into one night, the earlier if it can, and holds them there."""
    problem = draft.problem
    overnight = {s.id for s in problem.stations if s.closes < s.opens or s.closes_2 < (s.opens_2 or 0)}
    if problem.works_nights:
        overnight = set(problem.station)
    visits: dict[str, list[tuple[str, StopTimes]]] = defaultdict(list)
    for name, times in draft.times.items() if overnight else ():
        for stop in (stop for stop in times.stops if stop.station in overnight):
            visits[stop.station].append((name, stop))
    _allow_trials(draft)
    for station in (station for station, each in visits.items() if len(each) > 1):
        names = dict.fromkeys(name for name, _ in visits[station])
        orders = {drop.order for _, stop in visits[station] for drop in stop.drops}
        stops = (stop for name in names for stop in draft.times[name].stops if stop.station == station)
        nights = sorted({_night(stop.unload_from) for stop in stops})
        for night in nights:
            before = dict(draft.limits)
            _hold_in(draft, orders, night)
            movable = draft.trials > 0 and all(name in draft.free for name in names)
            if len(nights) == 1 or (
                movable and draft.attempt({n: draft.trucks[n] for n in names}, allowance=_ONE_NIGHT)
            ):
                break
            draft.limits = before


def _night(time: float) -> float:
    """The midnight nearest to the time."""
    return DAY_MIN * round(time / DAY_MIN)


def _hold_in(draft: PlanDraft, orders: Collection[Order], night: float) -> None:
    for order in orders:
        first, last = draft.limits.get(order, (-math.inf, math.inf))
        draft.limits[order] = max(first, night - DAY_MIN / 2), min(last, night + DAY_MIN / 2)
