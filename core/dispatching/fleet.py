"""The trucks by name, and which of several like trucks drives which day."""

from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import replace
from itertools import count, filterfalse, islice

import numpy as np

from core.model import Plan, Problem, Truck, TruckType

_RESOLUTION = 1000  # The solver in scipy can go round in circles on weights that are not whole numbers.


def like_types(problem: Problem, name: str) -> list[TruckType]:
    """The types that differ from this one only in name and number, itself first."""
    if (own := problem.truck_type.get(name)) is None:
        return []
    lists = {station.trucks_allowed for station in problem.stations} - {None}
    return [
        kind
        for kind in sorted(problem.truck_types, key=lambda kind: kind is not own)
        if kind.compartments == own.compartments
        and replace(kind, name=name, available=own.available) == own
        and all((kind.name in names) == (name in names) for names in lists if names)
    ]


def spare_names(problem: Problem, plan: Plan, kind: TruckType, known: Collection[str] = ()) -> Iterator[str]:
    """The names of the type's trucks that have no work in the plan and are in service, without end.

    A lone truck goes by its type's name, and others are numbered. But the first keeps the name under which
    it is listed or `known`, so that a change of Available loses no plate, driver or history.
    """
    taken = {*(truck.name for truck in plan.trucks), *plan.kept.values(), *plan.withdrawn}
    listed = {*(each.truck for each in problem.vehicles), *(each.truck for each in problem.aboard), *taken}
    bare, numbered = kind.name, f"{kind.name} 1"
    first = bare if kind.available == 1 else numbered
    for names in (known, listed):
        if bare in names and numbered not in names:
            first = bare
        elif bare not in names and (numbered in names or f"{bare} 2" in names):
            first = numbered
    every = (f"{bare} {number}" if number > 1 else first for number in count(1))
    return (name for name in every if name not in taken and (name == bare or name not in problem.truck_type))


def like_spare(problem: Problem, plan: Plan, truck_type: str) -> Truck | None:
    """An idle truck of this type or a like one, if any is available."""
    for kind in like_types(problem, truck_type):
        available = plan.available(kind)
        if available is None or sum(truck.truck_type == kind.name for truck in plan.trucks) < available:
            return Truck(next(spare_names(problem, plan, kind)), kind.name, ())
    return None


def reassigned(
    problem: Problem,
    plan: Plan,
    drawback: Callable[[str, Truck], float],
    first: Sequence[Truck] = (),
    known: Collection[str] = (),
) -> Plan:
    """The plan with each day on the like truck that makes the sum of the `drawback`s least.

    Where a type has more trucks than are available, those in `first` are. A truck keeps its day if any of
    it is locked, or if it holds fuel.
    """
    holding = {each.truck for each in problem.aboard} | {each.truck for each in plan.brought_back}
    fixed = {*plan.kept.values(), *holding}
    days = [truck for truck in plan.trucks if not truck.held_trips and truck.name not in fixed]
    rest = replace(plan, trucks=tuple(t for t in plan.trucks if t.held_trips or t.name in fixed))
    drivers: dict[str, Truck] = {}
    for day in days:
        if day.name not in drivers and (kinds := like_types(problem, day.truck_type)):
            alike = [each for each in days if any(each.truck_type == kind.name for kind in kinds)]
            trucks = [
                (name, kind.name)
                for kind in problem.truck_types
                if kind in kinds
                for name in _free(problem, rest, kind, len(alike), first, known, fixed)
            ]
            trucks = trucks if len(trucks) >= len(alike) else [(each.name, each.truck_type) for each in alike]
            chosen = _assignment([[drawback(name, each) for name, _ in trucks] for each in alike])
            for each, (name, kind) in zip(alike, (trucks[column] for column in chosen), strict=True):
                drivers[each.name] = replace(each, name=name, truck_type=kind)
    return replace(plan, trucks=tuple(drivers.get(truck.name, truck) for truck in plan.trucks))


def _free(
    problem: Problem,
    plan: Plan,
    kind: TruckType,
    wanted: int,
    first: Sequence[Truck],
    known: Collection[str],
    fixed: Collection[str],
) -> list[str]:
    """The type's trucks that the plan leaves free: enough to choose from for `wanted` days."""
    taken = {*(truck.name for truck in plan.trucks), *plan.withdrawn, *fixed}
    names = [truck.name for truck in first if truck.truck_type == kind.name and truck.name not in taken]
    spares = spare_names(problem, plan, kind, {*known, *names})
    if (available := plan.available(kind)) is None:
        # Hired trucks are others each day, unless they are listed.
        listed = sum(each.truck.rpartition(" ")[0] == kind.name for each in problem.vehicles)
        most = max(wanted, len(names), listed)
    else:
        busy = sum(truck.truck_type == kind.name for truck in plan.trucks)
        most = max(0, min(available - busy, wanted + len(names) + len(known)))
        # An idle truck that is fixed still counts in Available, so no further number takes its place.
        spares = islice(spares, max(0, available - busy))
    others = filterfalse({*names, *fixed}.__contains__, spares)
    return [*names, *islice(others, most)][:most]


def _assignment(drawbacks: list[list[float]]) -> list[int]:
    """For each row a column of its own, with the least sum. Among equals, the rows take the first in turn."""
    weights = np.rint(_RESOLUTION * np.array(drawbacks))
    rows, columns = np.indices(weights.shape)
    weights = (weights - weights.min()) * weights.size + abs(columns - rows) + 1
    if len(set(favourites := weights.argmin(axis=1).tolist())) == len(weights):
        return list(favourites)
    # scipy is imported late, because that takes a third of a second.
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import min_weight_full_bipartite_matching

    return list(min_weight_full_bipartite_matching(csr_array(weights))[1])
