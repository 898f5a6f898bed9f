"""The trucks as the search sees them.

Types that differ only in name become one class. A truck with a lock becomes a class of its own, which starts
at the last stop of its held trips; so the compiled search needs to know nothing of locks.
"""

import math
from collections import Counter
from dataclasses import dataclass, replace

import numpy as np

from core.backends.records import Table
from core.model import Plan, Problem, Trip, Truck, TruckType
from core.model.distances import leg_km
from core.model.problem import type_named
from core.model.traffic import fastest
from core.search.encoding.held_trips import HeldDay
from core.search.state.data import EPSILON, Rules, VehicleData
from core.truckday.limits import Start, set_shift, start_of
from core.truckday.tanker import tanker_of

UNLIMITED = 10**9
_PREFERENCE = 0.1  # This is a share of the fixed cost.
# Free kilometres would leave the search no reason to prefer a short route.
LEAST_COST_PER_KM = 1e-6


@dataclass(frozen=True)
class VehicleClass:
    members: tuple[TruckType, ...]
    """Each with the number of trucks that no lock holds."""
    truck: str | None = None
    """The name of the one locked truck that this class stands for."""
    held: HeldDay | None = None
    holds_fuel: bool = False
    """Its next loading may have to begin with a pump-out, so the search allows time for one."""

    @property
    def spec(self) -> TruckType:
        return self.members[0]

    @property
    def held_trips(self) -> tuple[Trip, ...]:
        return self.held.truck.trips if self.held else ()

    @property
    def start(self) -> str:
        return self.held.times.trips[-1].free.place if self.held else self.spec.start

    @property
    def available(self) -> int:
        if len(self.held_trips) >= self.spec.max_trips:
            return 0
        return min(UNLIMITED, sum(UNLIMITED if m.available is None else m.available for m in self.members))


def rebate_for(problem: Problem, vehicle_class: VehicleClass) -> float:
    """What the search takes off the cost of an idle truck that holds fuel, so that it is not left parked.

    Its pump-out must be paid for some day. A little more makes it the first choice among like trucks.
    """
    if vehicle_class.held or not vehicle_class.holds_fuel:
        return 0.0
    spec = vehicle_class.spec
    return (
        spec.cost_per_hour * problem.settings.pump_out_min / 60
        + _PREFERENCE * spec.fixed_cost
        + spec.cost_per_km
    )


def classes_of(
    problem: Problem, start: Plan, held: dict[str, HeldDay], given_out: tuple[Truck, ...] = ()
) -> list[VehicleClass]:
    """The classes of single trucks come first: the locked, the `given_out`, and those with fuel aboard."""
    locked = _locked_classes(problem, start, held, given_out)
    taken = Counter(each.spec.name for each in locked)
    restrictions = sorted({s.trucks_allowed for s in problem.stations if s.trucks_allowed is not None})
    alike: dict[object, list[TruckType]] = {}
    for spec in problem.truck_types:
        available = _in_service(start, held, spec)
        free = None if available is None else available - taken[spec.name]
        if free is None or free > 0:
            key = (
                replace(spec, name="", available=None),
                tuple(spec.name in names for names in restrictions),
            )
            alike.setdefault(key, []).append(replace(spec, available=free))
    return [*locked, *(VehicleClass(tuple(members)) for members in alike.values())]


def _in_service(start: Plan, held: dict[str, HeldDay], spec: TruckType) -> int | None:
    return replace(start, trucks=tuple(day.truck for day in held.values())).available(spec)


def _locked_classes(
    problem: Problem, start: Plan, held: dict[str, HeldDay], given_out: tuple[Truck, ...]
) -> list[VehicleClass]:
    keeping = {name for order, name in start.kept.items() if order in problem.orders or order in problem.tank}
    classes: list[VehicleClass] = []
    # Where a type has too few trucks, the busiest stay.
    busiest = sorted(given_out, key=lambda truck: -sum(len(trip.drops) for trip in truck.trips))
    locked = sorted(
        (t for t in start.trucks if t.name in {*held, *keeping}), key=lambda t: t.name not in held
    )
    names = [*(each.truck for each in problem.aboard), *(each.truck for each in start.brought_back)]
    planned = {truck.name: truck for truck in start.trucks}
    with_fuel = (planned.get(n) or Truck(n, type_named(n, problem.truck_type) or "", ()) for n in names)
    for truck in {truck.name: truck for truck in (*locked, *busiest, *with_fuel)}.values():
        if spec := problem.truck_type.get(truck.truck_type):
            available, working = _in_service(start, held, spec), truck.name not in start.withdrawn
            free = available is None or sum(each.spec.name == spec.name for each in classes) < available
            if truck.name in held or (free and working):
                day = held.get(truck.name)
                holds_fuel = bool(day.times.aboard) if day else truck.name in names
                classes.append(
                    VehicleClass((replace(spec, available=int(working)),), truck.name, day, holds_fuel)
                )
    return classes


def encode_classes(
    problem: Problem,
    classes: list[VehicleClass],
    place_number: dict[str, int],
    ordered: set[str],
    rules: Rules,
) -> tuple[Table, Table]:
    """`SearchData.classes` and `SearchData.loads_at`. `ordered` names the products that are wanted."""
    records = VehicleData.zeros(len(classes))
    depots = [[place_number[depot] for depot in dict.fromkeys(each.spec.loading_depots)] for each in classes]
    loads_at = np.zeros((len(classes), max(map(len, depots), default=1)), np.uint32)
    for record, row, own, vehicle_class in zip(records, loads_at, depots, classes, strict=True):
        spec = vehicle_class.spec
        row[:], record.depots = np.resize(own, len(row)), len(own)
        record.fixed_cost, record.cost_per_km = spec.fixed_cost, max(spec.cost_per_km, LEAST_COST_PER_KM)
        record.cost_per_minute = spec.cost_per_hour / 60
        record.minutes_per_km = 60 / spec.speed_kmh / fastest(problem.traffic)
        record.start, record.end = place_number[vehicle_class.start], place_number[spec.end]
        record.home = place_number[min(spec.loading_depots, key=lambda d: leg_km(problem, d, spec.end))]
        record.available = vehicle_class.available
        record.max_trips = min(spec.max_trips - len(vehicle_class.held_trips), UNLIMITED) * bool(
            record.available
        )
        set_shift(record, problem, spec, _start(problem, vehicle_class))
        safe = not (rules.scheduled or rules.has_gaps)
        record.safe_day = rules.shortest_transit + problem.depot[spec.start].loading_min if safe else -1.0
        record.fixed_cost -= rebate_for(problem, vehicle_class)
        if vehicle_class.held:
            _go_on_from(record, problem, spec, vehicle_class.held)
        _encode_compartments(record, problem, spec, ordered, rules.flexible)
        record.fixed_per_trip = max(record.fixed_cost, 0.0) / max(record.max_trips, 1)
        longest = min(record.shift, record.latest - record.earliest)
        record.fixed_per_minute = max(record.fixed_cost, 0.0) / max(longest, 1.0)
    return records, loads_at


def _start(problem: Problem, vehicle_class: VehicleClass) -> Start:
    held, settings = vehicle_class.held, problem.settings
    start = start_of(problem, vehicle_class.spec, held.times.trips if held else (), settings.not_before)
    return start._replace(pump_out=settings.pump_out_min) if vehicle_class.holds_fuel else start


def _go_on_from(record: VehicleData, problem: Problem, spec: TruckType, held: HeldDay) -> None:
    """The truck is paid for. A further trip only spares it the way home from its last stop."""
    last = held.times.trips[-1]
    if math.isinf(last.free.time):
        record.available = record.max_trips = 0
        return
    home = spec.cost_per_km * leg_km(problem, last.free.place, spec.end)
    home += record.cost_per_minute * (last.back - last.free.time)
    record.fixed_cost = -home if math.isfinite(home) else 0.0


def _encode_compartments(
    record: VehicleData, problem: Problem, spec: TruckType, ordered: set[str], flexible: bool
) -> None:
    products = [(number, p) for number, p in enumerate(problem.products) if p.name in ordered]
    usable = [
        (compartment.capacity, takes)
        for compartment in spec.compartments
        if (takes := [number for number, product in products if compartment.takes(product)])
    ]
    record.tanker = tanker = tanker_of(problem, spec)
    sequence = [takes[0] for i, (_, takes) in enumerate(usable) if i == 0 or usable[i - 1][1] != takes]
    in_runs = len(sequence) == len(set(sequence)) or not problem.settings.fixed_order
    by_sums = spec.metered and not (tanker.balanced or tanker.excludes.any())
    record.dedicated = by_sums and in_runs and all(len(takes) == 1 for _, takes in usable)
    for capacity, takes in usable:
        record.room[takes] += capacity
    record.volume = sum(capacity for capacity, _ in usable) + EPSILON
    record.max_weight = spec.max_weight + EPSILON
    if record.dedicated and problem.settings.fixed_order:
        record.rank[sequence] = range(len(sequence))
    if record.dedicated and len(products) == 1 and not flexible:
        # With one product the weight limit is just less room, and can be priced as overfill is.
        record.room[products[0][0]], record.max_weight = spec.most_of(products[0][1]), math.inf
    record.room += EPSILON
    record.volume_limit, record.ranked = (
        math.inf if record.dedicated else record.volume,
        bool(record.rank.any()),
    )
    record.most_orders = UNLIMITED if spec.metered else len(usable)
