"""Makes a new plan as like the old one as it can be at no cost, so that no sheet changes for nothing."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import replace

from core.actuals import keeps_books, truck_fuel
from core.dispatching.draft import SAME_COST, PlanDraft
from core.dispatching.exchanges import return_trips
from core.dispatching.fleet import reassigned
from core.model import Order, Plan, Problem, Trip, Truck
from core.rules import SLACK_MIN, TruckTimes, check, check_truck, deliveries_of, load_violations
from core.rules.deliveries import carriers_of
from core.truckday import Bookings

_TRIALS_PER_TRUCK = 4
_ROUNDING = 1e-3  # Rounded times move a day's cost by at most this share.


def like_the_old(problem: Problem, old: Plan, plan: Plan, allowance: float = 0.0) -> Plan:
    """The valid plan with days and trips back on their old trucks, at their old times and loads.

    For each truck's old times, the plan may cost `allowance` more.
    """
    plan = with_old_names(problem, old, plan)
    if not old.trucks or any(check_truck(problem, truck)[0] is None for truck in plan.trucks):
        return plan
    draft = PlanDraft(problem, plan, None)
    draft.trials = _TRIALS_PER_TRUCK * len(draft.free)
    return_trips(draft, carriers_of(old.trucks))
    restored, blocked = _old_days(draft, old, allowance)
    loads = {_load(trip): trip for truck in old.trucks for trip in truck.trips}
    trucks = (restored.get(t.name) or _with_old_loads(problem, t, loads) for t in draft.result().trucks)
    plan = replace(plan, trucks=tuple(trucks))
    for truck in blocked if allowance else ():
        plan = _with_way_made(problem, plan, truck, old, allowance)
    return plan


def with_old_names(problem: Problem, old: Plan, plan: Plan) -> Plan:
    """Each day goes to the like truck that had most of its orders. The trucks keep their old sequence."""
    carriers = carriers_of(old.trucks)
    rank = {truck.name: position for position, truck in enumerate(old.trucks)}
    had = Counter((name, t.name) for t in plan.trucks for o in _orders(t.trips) for name in carriers[o])

    def drawback(name: str, day: Truck) -> float:
        # A truck that was to work anyway is taken before one that would have to be called in.
        return -had.get((name, day.name), 0) - 0.5 * (name in rank)

    busiest = sorted(old.trucks, key=lambda truck: -len(_orders(truck.trips)))
    trucks = reassigned(problem, plan, drawback, busiest).trucks
    return replace(plan, trucks=tuple(sorted(trucks, key=lambda truck: rank.get(truck.name, len(rank)))))


def _old_days(draft: PlanDraft, old: Plan, allowance: float) -> tuple[dict[str, Truck], list[Truck]]:
    """The old trucks whose work is unchanged and whose times still hold; and those that only lack a bay."""
    problem, found = draft.problem, {}
    for truck in old.trucks:
        if (new := draft.trucks.get(truck.name)) and _work(problem, new) == _work(problem, truck):
            (times, broken), cost = check_truck(problem, truck), draft.times[truck.name].cost
            if (
                times
                and times.cost <= cost * (1 + SAME_COST) + allowance + _ROUNDING
                and set(broken) <= set(check_truck(problem, new)[1])
                and _suits_tanks(draft, truck.name, times)
            ):
                found[truck.name] = truck, times
    # A truck whose bay has been given to another keeps its new times, and that may take a further bay.
    blocked: list[Truck] = []
    while True:
        bookings = Bookings(problem, draft.times | {name: times for name, (_, times) in found.items()})
        moved = (name for name, (_, times) in found.items() if times != draft.times[name])
        if (name := next((each for each in moved if bookings.clashes(each, found[each][1])), None)) is None:
            return {name: truck for name, (truck, _) in found.items()}, blocked
        blocked.append(found.pop(name)[0])


def _with_way_made(problem: Problem, plan: Plan, truck: Truck, old: Plan, allowance: float) -> Plan:
    """The plan with the truck's old day, if the trucks that change anyway can fit around it for so little."""
    trial = plan.with_truck(truck)
    draft = PlanDraft(problem, trial, {each.name for each in trial.trucks if each not in old.trucks})
    bookings = Bookings(problem, draft.times)
    in_the_way = {
        name: draft.trucks[name] for name in draft.free if bookings.clashes(name, draft.times[name])
    }
    if in_the_way:
        draft.attempt(in_the_way, at_any_cost=True)
    fits = not Bookings(problem, draft.times).clashes(truck.name, draft.times[truck.name])
    dearer = sum(times.cost for times in draft.times.values()) - check(problem, plan).cost
    return draft.result() if fits and dearer <= allowance else plan


def _suits_tanks(draft: PlanDraft, name: str, times: TruckTimes) -> bool:
    """Whether the truck's drops into tanks are safe at these times. One of several must keep its time."""
    for stop, now in zip(times.stops, draft.times[name].stops, strict=True):
        for order in {drop.order for drop in stop.drops} & draft.limits.keys():
            first, last = draft.limits[order] if name in draft.free else (now.unload_from, now.unload_from)
            if not first - SLACK_MIN <= stop.unload_from <= last + SLACK_MIN:
                return False
    return True


def _with_old_loads(problem: Problem, truck: Truck, loads: dict[object, Trip]) -> Truck:
    """The truck with the old compartments for each trip that delivers the same as one did before."""
    trips, kind = list(truck.trips), problem.truck_type[truck.truck_type]
    for index in range(truck.held_trips, len(trips)):
        if (old := loads.get(_load(trips[index]))) and all(
            drop.compartment <= len(kind.compartments) and not drop.diverted for drop in old.drops
        ):
            loaded = replace(trips[index], drops=old.drops)
            trips[index] = trips[index] if any(load_violations(problem, kind, loaded)) else loaded
    restored = replace(truck, trips=tuple(trips))
    # The old compartments may need a pump-out for which the new times have no room.
    if keeps_books(problem, truck) and _pump_outs(problem, restored) != _pump_outs(problem, truck):
        return truck
    return restored


def _pump_outs(problem: Problem, truck: Truck) -> list[bool]:
    return [bool(trip.pumped_out) for trip in truck_fuel(problem, truck).trips]


def _work(problem: Problem, truck: Truck) -> object:
    """All of a truck's day but the times and compartments of its open trips."""
    kind, held = problem.truck_type.get(truck.truck_type), truck.held_trips
    trips = [(trip.depot or (kind and kind.start), _load(trip)) for trip in truck.trips[held:]]
    return kind, truck.trips[:held], trips


def _load(trip: Trip) -> object:
    """The stations in turn, and what each gets."""
    quantities = frozenset((order, round(quantity, 6)) for order, quantity in deliveries_of(trip))
    return tuple(stop[0].station for stop in trip.stops), quantities


def _orders(trips: Iterable[Trip]) -> set[Order]:
    return {drop.order for trip in trips for drop in trip.drops}
