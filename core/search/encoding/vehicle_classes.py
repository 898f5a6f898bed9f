"""The trucks as the search sees them.

Types that differ only in name become one kind. A truck with a lock becomes a kind of its own, whose day
begins after its frozen trips; so the compiled search needs to know nothing of locks.
"""

import math
from collections import Counter
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from core.backends.records import Table
from core.model import Plan, Problem, Trip, Truck, TruckType
from core.model.distances import leg_km
from core.rules.timetable import drive
from core.search.state.records import (
    EPSILON,
    SLACK_MIN,
    VehicleData,
)

UNLIMITED = 10**9
# Free kilometres would leave the search no reason to prefer a short route.
LEAST_COST_PER_KM = 1e-6


@dataclass(frozen=True)
class VehicleClass:
    members: tuple[TruckType, ...]
    """Each with the number of trucks that no lock holds."""
    truck: str | None = None
    """The name of the one locked truck that this kind stands for."""
    frozen: tuple[Trip, ...] = ()

    @property
    def spec(self) -> TruckType:
        return self.members[0]

    @property
    def available(self) -> int:
        if len(self.frozen) >= self.spec.max_trips:
            return 0
        return min(UNLIMITED, sum(UNLIMITED if m.available is None else m.available for m in self.members))


def classes_of(problem: Problem, start: Plan) -> list[VehicleClass]:
    locked = _locked_classes(problem, start)
    held = Counter(vehicle_class.spec.name for vehicle_class in locked)
    restrictions = sorted({s.trucks_allowed for s in problem.stations if s.trucks_allowed is not None})
    alike: dict[object, list[TruckType]] = {}
    for spec in problem.truck_types:
        free = None if spec.available is None else spec.available - held[spec.name]
        if free is None or free > 0:
            key = (
                replace(spec, name="", available=None),
                tuple(spec.name in names for names in restrictions),
            )
            alike.setdefault(key, []).append(replace(spec, available=free))
    return [*locked, *(VehicleClass(tuple(members)) for members in alike.values())]


def _locked_classes(problem: Problem, start: Plan) -> list[VehicleClass]:
    keeping = {name for order, name in start.kept.items() if order in problem.orders}
    known = [truck for truck in start.trucks if truck.truck_type in problem.truck_type]
    classes: list[VehicleClass] = []
    for truck, frozen in sorted(
        ((t, _frozen_trips(problem, t)) for t in known), key=lambda pair: not pair[1]
    ):
        spec = problem.truck_type[truck.truck_type]
        in_service = spec.available is None or sum(k.spec.name == spec.name for k in classes) < spec.available
        if frozen or (truck.name in keeping and in_service):
            classes.append(VehicleClass((replace(spec, available=1),), truck.name, frozen))
    return classes


def _frozen_trips(problem: Problem, truck: Truck) -> tuple[Trip, ...]:
    """The held trips, less any deleted stations and products."""
    trips = (
        replace(
            t,
            drops=tuple(d for d in t.drops if d.station in problem.station and d.product in problem.product),
        )
        for t in truck.trips[: truck.frozen_trips]
    )
    return tuple(trip for trip in trips if trip.drops)


def encode_classes(
    problem: Problem, classes: list[VehicleClass], place_number: dict[str, int], walk_always: bool
) -> Table:
    """`walk_always` says that the sums alone never show a truck to be on time."""
    records = np.zeros(len(classes), VehicleData.layout)
    ordered = {order.product for order in problem.orders}
    shortest_transit = min((problem.product[name].max_transit_min for name in ordered), default=math.inf)
    for record, vehicle_class in zip(records, classes, strict=True):
        spec = vehicle_class.spec
        record["cost_per_km"] = max(spec.cost_per_km, LEAST_COST_PER_KM)
        record["minutes_per_km"] = 60 / spec.speed_kmh
        record["start"], record["end"] = place_number[spec.start], place_number[spec.end]
        record["available"] = vehicle_class.available
        record["max_trips"] = min(spec.max_trips - len(vehicle_class.frozen), UNLIMITED)
        _encode_day(record, problem, vehicle_class)
        span = record["closes"] - record["first_departure"] + record["loading"]
        record["longest_day"] = min(record["shift"], span) + SLACK_MIN / 2
        record["safe_day"] = (
            -1 if walk_always else min(record["longest_day"], shortest_transit + record["loading"])
        )
        _encode_compartments(record, problem, spec, ordered)
    return records


def _encode_day(record: Any, problem: Problem, vehicle_class: VehicleClass) -> None:
    spec = vehicle_class.spec
    start, closes = problem.depot[spec.start], problem.depot[spec.end].last_arrival
    ready, shift, fixed_cost = start.opens, spec.max_shift_min, spec.fixed_cost
    if vehicle_class.frozen:
        last = vehicle_class.frozen[-1]
        ready = drive(problem, spec, last, last.depart, last=False).back
        closes, shift = min(closes, vehicle_class.frozen[0].depart - start.loading_min + shift), math.inf
        # The truck is paid for. A further trip only turns its way home into a way back to reload.
        to_start, to_end = (
            leg_km(problem, last.drops[-1].station, depot) for depot in (spec.start, spec.end)
        )
        fixed_cost = spec.cost_per_km * (to_start - to_end) if math.isfinite(to_start + to_end) else 0.0
        if math.isinf(ready + to_start):
            ready, record["available"] = 0.0, 0
    record["first_departure"], record["loading"] = ready + start.loading_min, start.loading_min
    record["closes"], record["shift"], record["fixed_cost"] = closes, shift, fixed_cost


def _encode_compartments(record: Any, problem: Problem, spec: TruckType, ordered: set[str]) -> None:
    products = [(number, p) for number, p in enumerate(problem.products) if p.name in ordered]
    usable = [
        (compartment.capacity, takes)
        for compartment in spec.compartments
        if (takes := [number for number, product in products if compartment.takes(product.name)])
    ]
    if not problem.settings.fixed_order:
        usable.sort(key=lambda c: (len(c[1]), -c[0]))  # the quickest order in which to try them
    sequence = [takes[0] for i, (_, takes) in enumerate(usable) if i == 0 or usable[i - 1][1] != takes]
    in_runs = len(sequence) == len(set(sequence)) or not problem.settings.fixed_order
    record["dedicated"] = spec.metered and in_runs and all(len(takes) == 1 for _, takes in usable)
    record["metered"], record["compartments"] = spec.metered, len(usable)
    for position, (capacity, takes) in enumerate(usable):
        record["capacity"][position], record["takes"][position] = (
            capacity,
            sum(1 << number for number in takes),
        )
        record["room"][takes] += capacity
    record["capacity_before"][1:] = np.cumsum(record["capacity"])
    record["volume"], record["max_weight"] = record["capacity"].sum() + EPSILON, spec.max_weight + EPSILON
    if record["dedicated"] and problem.settings.fixed_order:
        record["rank"][sequence] = range(len(sequence))
    if record["dedicated"] and len(products) == 1:
        # With one product the weight limit is just less room, and can be priced as overfill is.
        record["room"][products[0][0]], record["max_weight"] = spec.most_of(products[0][1]), math.inf
    record["room"] += EPSILON
