"""Takes a truck out of service for the rest of the day."""

from dataclasses import replace
from itertools import count

from core.editing.picks import truck_named
from core.editing.tray import settled
from core.model import Plan, Problem, TruckType, message


def take_out_of_service(problem: Problem, plan: Plan, name: str) -> tuple[Problem, Plan]:
    """Sends its orders to the tray and lowers Available, so that no later search uses the truck.

    Frozen trips stay. The truck then becomes a type of its own, allowed just those trips.
    """
    truck = truck_named(plan, name)
    held = truck.frozen_trips
    stays = replace(truck, trips=truck.trips[:held])
    if kind := problem.truck_type.get(truck.truck_type):
        if held and kind.available == 1:
            problem = _with_types(problem, kind, replace(kind, max_trips=held))
        else:
            fewer = replace(kind, available=max(0, kind.available - 1)) if kind.available else kind
            problem = _with_types(problem, kind, fewer)
            if held:
                own = replace(kind, name=_free_type_name(problem, name), available=1, max_trips=held)
                problem = _admitting(_with_types(problem, fewer, fewer, own), kind, own)
                stays = replace(stays, truck_type=own.name)
    freed = {drop.order for trip in truck.trips[held:] for drop in trip.drops}
    aboard = {drop.order for trip in stays.trips for drop in trip.drops}
    plan = Plan(
        trucks=tuple(stays if t is truck else t for t in plan.trucks if t is not truck or held),
        unserved=plan.unserved,
        kept={order: on for order, on in plan.kept.items() if on != name or order in aboard},
        # A truck that is a type of its own has its name back once it is available again.
        withdrawn=plan.withdrawn | ({name} - {truck.truck_type}),
    )
    return problem, settled(problem, plan, freed, message("{truck} is out of service.", truck=name))


def _with_types(problem: Problem, old: TruckType, *new: TruckType) -> Problem:
    kinds = (each for kind in problem.truck_types for each in (new if kind.name == old.name else (kind,)))
    return replace(problem, truck_types=tuple(kinds))


def _admitting(problem: Problem, old: TruckType, new: TruckType) -> Problem:
    stations = (
        replace(station, trucks_allowed=(*station.trucks_allowed, new.name))
        if station.trucks_allowed and old.name in station.trucks_allowed
        else station
        for station in problem.stations
    )
    return replace(problem, stations=tuple(stations))


def _free_type_name(problem: Problem, wanted: str) -> str:
    names = (wanted if number == 1 else f"{wanted}-{number}" for number in count(1))
    return next(name for name in names if name not in problem.truck_type)
