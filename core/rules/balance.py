"""The rules that a load must keep on every leg of its trip: the axles' limits, part loads and groups."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from core.model import Axle, Drop, Message, Problem, Trip, TruckType, message
from core.model.fuels import weight_text
from core.model.problem import NEARLY_EMPTY, NEARLY_FULL
from core.model.units import summed
from core.rules.timetable import TripTimes
from core.rules.violation import Rule, Violation

_SLACK = 1e-6


class AxleLoad(NamedTuple):
    axle: Axle
    load: float
    whole: float
    """The weight of the whole truck."""

    @property
    def share(self) -> float:
        return self.load / self.whole if self.whole > 0 else 0.0

    @property
    def too_heavy(self) -> bool:
        return self.load > self.axle.max_load + _SLACK

    @property
    def is_broken(self) -> bool:
        return self.too_heavy or self.load < self.axle.least_share * self.whole - _SLACK


def loads_with(axles: Sequence[Axle], weights: Mapping[int, float]) -> list[AxleLoad]:
    """`weights` are those of the compartments' contents, by their numbers."""
    loads = [
        axle.empty + sum(share * weights.get(number, 0.0) for number, share in enumerate(axle.shares, 1))
        for axle in axles
    ]
    return [AxleLoad(axle, load, sum(loads)) for axle, load in zip(axles, loads, strict=True)]


def axle_loads(problem: Problem, truck_type: TruckType, trip: Trip) -> list[list[AxleLoad]]:
    """At departure, and then after each stop."""
    product = problem.product
    weights = (
        summed((drop.compartment, drop.quantity * product[drop.product].density) for drop in aboard)
        for aboard in _legs(trip)
    )
    return [loads_with(truck_type.axles, each) for each in weights]


def _legs(trip: Trip) -> Iterator[Sequence[Drop]]:
    """What is aboard at departure, and then after each stop."""
    done = 0
    for stop in (*trip.stops, ()):
        yield trip.drops[done:]
        done += len(stop)


def balance_violations(problem: Problem, truck_type: TruckType, trip: Trip) -> Iterator[Violation]:
    """Each axle and each compartment is named once, for the first leg on which it is at fault."""
    if problem.settings.one_group_a_trip:
        groups = dict.fromkeys(filter(None, (problem.product[drop.product].group for drop in trip.drops)))
        if len(groups) > 1:
            text = message("It carries {groups}, and a trip may carry one group.", groups=" + ".join(groups))
            yield Violation(Rule.GROUPS, text)
    if not truck_type.has_balance_rules:
        return
    stations, found = [stop[0].station for stop in trip.stops], set()
    legs = zip([None, *stations[:-1]], _legs(trip), axle_loads(problem, truck_type, trip), strict=False)
    for station, aboard, loads in legs:
        faults = [(Rule.AXLE, each.axle.name, axle_fault(problem, each)) for each in loads if each.is_broken]
        for rule, name, text in (*faults, *_part_loads(truck_type, aboard)):
            if (rule, name) not in found:
                found.add((rule, name))
                if station is None:
                    yield Violation(rule, message("At departure: {fault}", fault=text))
                else:
                    after = message("After {station}: {fault}", station=station, fault=text)
                    yield Violation(rule, after, station=station)


def faults_with_fuel_aboard(problem: Problem, truck_type: TruckType, times: TripTimes) -> list[Violation]:
    """`balance_violations` for a trip that keeps some fuel on every leg, the way home included."""
    if not (times.fuel and times.fuel.aboard and truck_type.has_balance_rules):
        return []
    driven = sorted(times.stops, key=lambda stop: stop.unload_from)
    kept = (Drop(times.back_at, product, number, q) for number, (product, q) in times.fuel.aboard.items())
    drops = (*(drop for stop in driven for drop in stop.drops if drop.quantity), *kept)
    return list(balance_violations(problem, truck_type, Trip(drops, times.depart)))


def axle_fault(problem: Problem, each: AxleLoad) -> Message:
    if each.too_heavy:
        return message(
            "Axle {axle} bears {load}, and its limit is {most}.",
            axle=each.axle.name,
            load=weight_text(problem, each.load),
            most=weight_text(problem, each.axle.max_load),
        )
    return message(
        "Axle {axle} bears {share} % of the truck's weight, and needs {least} %.",
        axle=each.axle.name,
        share=int(1000 * each.share) / 10,
        least=float(round(100 * each.axle.least_share, 1)),
    )


def _part_loads(truck_type: TruckType, aboard: Sequence[Drop]) -> Iterator[tuple[Rule, str, Message]]:
    for number, compartment in enumerate(truck_type.compartments, 1):
        contents, capacity = sum(d.quantity for d in aboard if d.compartment == number), compartment.capacity
        if not compartment.part_loads and (
            NEARLY_EMPTY * capacity + _SLACK < contents < NEARLY_FULL * capacity - _SLACK
        ):
            text = message(
                "Compartment {number} is {share} % full, and must be at most 20 % or at least 80 %.",
                number=number,
                share=float(round(100 * contents / capacity, 1)),
            )
            yield Rule.PART_LOAD, str(number), text
