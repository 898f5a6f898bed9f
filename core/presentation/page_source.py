"""What the pages look up about a plan, worked out once for all of them."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

from core.inventory import Pour, Refill, about_tank, refills, tank_name
from core.model import Drop, Message, Order, Plan, Problem, Truck, Unserved, message, verbatim
from core.model.message import joined
from core.model.units import amount, summed, unit_label
from core.presentation.formatting import clock, number, split_parts, weight
from core.presentation.itinerary import loading_depot
from core.presentation.loads import switch_loading
from core.presentation.names import located_by_name, short_names
from core.presentation.page_model import Facts, PageColumn
from core.reasons import tray_orders
from core.rules import Report, StopTimes, TripTimes, Violation

_MOST_WARNINGS = 12


class Stop(NamedTuple):
    truck: Truck
    trip_index: int
    position: int
    drops: tuple[Drop, ...]
    times: StopTimes | None

    @property
    def station(self) -> str:
        return self.drops[0].station


class PageSource:
    def __init__(self, problem: Problem, plan: Plan, report: Report) -> None:
        self.problem, self.plan, self.report = problem, plan, report
        self.date = problem.settings.date
        self.trucks = [truck for truck in plan.trucks if truck.trips]
        self.parts = split_parts(plan)
        unit = unit_label(problem.settings.unit)
        heading = message("Quantity ({unit})", unit=unit) if unit else message("Quantity")
        self.quantity_column = PageColumn(heading, "right")

    def times(self, truck: Truck, trip_index: int) -> TripTimes | None:
        times = self.report.timetables.get(truck.name)
        # Of two trucks with one name, the report holds the times of the last only.
        if times is None or len(times.trips) != len(truck.trips):
            return None
        planned = [stop[0].station for stop in truck.trips[trip_index].stops]
        own = [stop.station for stop in times.trips[trip_index].stops] == planned
        return times.trips[trip_index] if own else None

    def depart(self, truck: Truck, trip_index: int) -> float:
        """As planned, unless a fact has moved it."""
        return (self.times(truck, trip_index) or truck.trips[trip_index]).depart

    def depot(self, truck: Truck, trip_index: int) -> str:
        return loading_depot(self.problem, truck, truck.trips[trip_index]) or "–"

    def stations(self, truck: Truck, trip_index: int) -> list[str]:
        """Those that the trip still goes to."""
        return [stop.station for stop in self.stops(truck) if stop.trip_index == trip_index]

    def faults(self, truck: Truck, trip_index: int | None = None) -> list[Violation]:
        """The truck's own and those of the orders that it carries, or of them those that concern one trip."""
        stations = {drop.station for trip in truck.trips for drop in trip.drops}
        return [
            fault
            for fault in self.report.violations
            if (fault.truck == truck.name or (fault.truck is None and fault.station in stations))
            and (trip_index is None or fault.trip_number in (None, trip_index + 1))
        ]

    def loaded(self, truck: Truck, trip_index: int) -> list[Drop]:
        """All that goes aboard for a trip: its drops, and the fuel that it brings back."""
        leftovers = truck.leftovers_of(truck.trips[trip_index])
        back = (Drop(each.station, each.product, each.compartment, each.quantity) for each in leftovers)
        return [*(drop for drop in truck.trips[trip_index].drops if not drop.diverted), *back]

    def added(self, truck: Truck, trip_index: int) -> list[Drop]:
        """What the depot puts in: `loaded`, less what the compartments still hold."""
        times, drops = self.times(truck, trip_index), []
        held = {n: each.quantity for n, each in times.fuel.counted.items()} if times and times.fuel else {}
        for drop in self.loaded(truck, trip_index):
            there = min(held.get(drop.compartment, 0.0), drop.quantity)
            held[drop.compartment] = held.get(drop.compartment, 0.0) - there
            drops.append(replace(drop, quantity=drop.quantity - there))
        return drops

    def pumped_out(self, truck: Truck, trip_index: int) -> str:
        """In no language, for a `TripOutline`."""
        times = self.times(truck, trip_index)
        held = sorted(times.fuel.pumped_out.items()) if times and times.fuel else ()
        return " · ".join(f"[{n}] {product} {number(quantity)}" for n, (product, quantity) in held)

    def before_loading(self, truck: Truck, trip_index: int) -> Iterator[Message]:
        """What the loader must know of what the compartments last held, or still hold."""
        yield from filter(None, [switch_loading(self.problem, truck, trip_index)])
        if (times := self.times(truck, trip_index)) is None or times.fuel is None:
            return
        for place, (product, quantity) in sorted(times.fuel.pumped_out.items()):
            yield message(
                "At {time}, first pump out {quantity} of {product} from compartment {number}.",
                time=clock(times.load_from - times.pump_out_min),
                quantity=amount(self.problem, quantity),
                product=product,
                number=place,
            )
        for place, (product, quantity) in sorted(times.fuel.counted.items()):
            more = total(drop for drop in self.added(truck, trip_index) if drop.compartment == place)
            held = message(
                "Compartment {number} still holds {quantity} of {product}.",
                number=place,
                quantity=amount(self.problem, quantity),
                product=product,
            )
            if more:
                yield message("{held} Add only {more}.", held=held, more=amount(self.problem, more))
            else:
                yield message("{held} Add nothing.", held=held)

    def compartments(self, truck: Truck, trip_index: int) -> dict[int, dict[str, list[Drop]]]:
        """By compartment number and product, what the depot adds. An empty compartment has no product."""
        truck_type = self.problem.truck_type.get(truck.truck_type)
        held: dict[int, dict[str, list[Drop]]] = defaultdict(dict)
        held.update((index + 1, {}) for index in range(len(truck_type.compartments) if truck_type else 0))
        for drop in self.added(truck, trip_index):
            held[drop.compartment].setdefault(drop.product, []).append(drop)
        return dict(sorted(held.items()))

    def crew(self, truck: Truck) -> Facts:
        """The vehicle and its people, as far as they are known."""
        vehicle = self.problem.vehicle_of(truck.name)
        facts = (
            (message("Plate"), vehicle.plate),
            (message("Trailer"), vehicle.trailer),
            (message("Driver"), vehicle.driver),
            (message("Telephone"), vehicle.telephone),
            (message("Escort"), vehicle.escort),
            (message("Carrier"), vehicle.carrier),
        )
        return tuple(fact for fact in facts if fact[1])

    def out_of_service(self, truck: Truck) -> Message | None:
        if (time := self.plan.breakdowns.get(truck.name)) is not None:
            return message("{truck} broke down at {time}.", truck=truck.name, time=clock(time))
        if truck.name in self.plan.withdrawn:
            return message("{truck} is out of service, and gets no further trip.", truck=truck.name)
        return None

    def warnings(self, faults: Iterable[Violation]) -> tuple[Message, ...]:
        texts = list(dict.fromkeys(located_by_name(fault, self.names) for fault in faults))
        if len(texts) > _MOST_WARNINGS:
            texts[_MOST_WARNINGS:] = [message("And {count} more.", count=len(texts) - _MOST_WARNINGS)]
        return (message("This plan breaks rules. Check it before loading."), *texts) if texts else ()

    def warnings_for(self, truck: Truck, trip_index: int | None = None) -> tuple[Message, ...]:
        return (*filter(None, [self.out_of_service(truck)]), *self.warnings(self.faults(truck, trip_index)))

    def stops(self, only: Truck | None = None) -> Iterator[Stop]:
        """Of one truck or of all. A stop that is no longer driven to is left out."""
        for truck in [only] if only else self.trucks:
            for index, trip in enumerate(truck.trips):
                times = self.times(truck, index)
                for position, drops in enumerate(trip.stops):
                    if not (times and times.stops[position].skipped):
                        yield Stop(truck, index, position, drops, times.stops[position] if times else None)

    def pours(self, drop: Drop, times: StopTimes | None) -> list[Pour]:
        """Where the drop goes, if its tanks were read."""
        refill = self._refills.get(drop.order, {}).get(times.unload_from) if times else None
        return refill.pours_of(drop) if refill else []

    def with_tank(self, text: Message | str, drop: Drop, times: StopTimes | None) -> Message | str:
        """The text about a drop, followed by the tank that takes it, if that has a number."""
        if tanks := tanks_text(self.pours(drop, times)):
            return message("{text} → {tanks}", text=text, tanks=tanks)
        return text

    @cached_property
    def _refills(self) -> dict[Order, dict[float, Refill]]:
        return refills(self.problem, self.report.stops)

    def route(self, places: Iterable[str]) -> str:
        return " → ".join(self.names.get(place, place) for place in places)

    @cached_property
    def unserved(self) -> tuple[Unserved, ...]:
        """As the window lists them: with what the facts have left over since the plan was made."""
        return tray_orders(self.problem, self.plan)

    @cached_property
    def names(self) -> dict[str, str]:
        return short_names(self.problem)

    @cached_property
    def shows_weight(self) -> bool:
        drops = (drop for truck in self.trucks for trip in truck.trips for drop in trip.drops)
        return any(weight(self.problem, [drop]) for drop in drops)


def tanks_text(pours: Sequence[Pour]) -> Message | None:
    """The numbered tank that takes a drop; or several, each with its quantity."""
    if not (pours and pours[0].tank.number):
        return None
    if len(pours) == 1:
        return tank_name(pours[0].tank)
    return joined(about_tank(pour.tank, verbatim(number(pour.quantity))) for pour in pours)


def total(drops: Iterable[Drop]) -> float:
    return float(sum(drop.quantity for drop in drops))


def by_product(drops: Iterable[Drop]) -> dict[str, float]:
    return summed((drop.product, drop.quantity) for drop in drops)
