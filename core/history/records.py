"""One day as the lines that history keeps: its facts where it has any, and else its plan."""

import datetime
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from core.actuals import Visit, delivered, has_facts, visits_of, without_facts
from core.history.measures import shrinkage, tonnes_each
from core.history.shares import proportions, stop_shares
from core.model import Actual, Order, Plan, Problem, Trip, Truck
from core.model.units import by_order, summed
from core.rules import SLACK_MIN, Report, TripTimes, TruckTimes, check, receiving_span

_DUST = 1e-6


class DeliveryRecord(NamedTuple):
    """One order at one stop, with its share of the trip's capacity, distance, cost and time."""

    station: str
    product: str
    truck: str
    trip_number: int
    stop_number: int
    """0 for fuel that was loaded for a stop which was then cancelled."""
    unload_from: float
    quantity: float
    """As received, or else as planned."""
    capacity: float = 0.0
    km: float = 0.0
    cost: float = 0.0
    minutes: float = 0.0
    """This and `km` are as planned. The cost follows the facts."""
    planned: float = 0.0
    back: float = 0.0
    """When the trip ends."""
    driver: str = ""
    carrier: str = ""
    tonnes_each: float | None = None
    """The weight of one unit of quantity."""
    loaded: float | None = None
    """This and the rest are facts. None is not known."""
    received: float | None = None
    loss: float | None = None
    shrinkage: float | None = None
    """The part of the loss that is due to the fuel being cooler at the station than at the depot."""
    allowance: float | None = None
    on_time: bool | None = None
    real_km: float | None = None
    real_minutes: float | None = None

    @property
    def corrected_loss(self) -> float | None:
        return None if self.loss is None else self.loss - (self.shrinkage or 0.0)

    @property
    def excess_loss(self) -> float | None:
        return None if (loss := self.corrected_loss) is None else max(0.0, loss - (self.allowance or 0.0))


@dataclass(frozen=True)
class DayRecord:
    day: datetime.date | str
    """The date, or the file's name for a plan that has none."""
    unit: str
    deliveries: tuple[DeliveryRecord, ...]
    unserved: Mapping[Order, float]
    station_names: Mapping[str, str] = field(default_factory=dict)
    plates: Mapping[str, str] = field(default_factory=dict)


def record_of(
    day: datetime.date | str, problem: Problem, plan: Plan, report: Report, newer: Problem | None = None
) -> DayRecord:
    """`newer` is the input if it was edited after the plan: orders that came since count as unserved."""
    planned = check(problem, without_facts(plan)).timetables if has_facts(plan) else {}
    deliveries = tuple(
        delivery
        for truck in plan.trucks
        if (times := report.timetables.get(truck.name))
        for delivery in _truck_lines(problem, truck, times, planned.get(truck.name, times))
    )
    return DayRecord(
        day,
        problem.settings.unit,
        deliveries,
        _unserved(newer or problem, plan),
        {station.id: station.name for station in problem.stations if station.name},
        {vehicle.truck: vehicle.plate for vehicle in problem.vehicles if vehicle.plate},
    )


def _truck_lines(
    problem: Problem, truck: Truck, times: TruckTimes, planned: TruckTimes
) -> Iterator[DeliveryRecord]:
    """A truck's cost is shared among its trips by their time."""
    vehicle, shares = problem.vehicle_of(truck.name), proportions([_minutes(trip) for trip in times.trips])
    for index, (trip, real, as_planned) in enumerate(
        zip(truck.trips, times.trips, planned.trips, strict=True)
    ):
        maker = _TripLines(problem, truck, trip, real, as_planned)
        for line in maker.lines(index + 1, shares[index] * times.cost):
            yield line._replace(back=real.back, driver=vehicle.driver, carrier=vehicle.carrier)


def _minutes(trip: TripTimes) -> float:
    return trip.back - trip.begin


class _TripLines:
    def __init__(
        self, problem: Problem, truck: Truck, trip: Trip, times: TripTimes, planned: TripTimes
    ) -> None:
        self._problem, self._truck, self._trip, self._times = problem, truck, trip, times
        self._planned, self._visits = planned, visits_of(problem, trip)
        self._left_over = by_order(truck.leftovers_of(trip))
        self._calls = {v.stop_index + 1: v for v in self._visits.stations if v.stop_index is not None}
        """By the stop's number. A call that was not planned gets a number after the others."""

    def lines(self, number: int, cost: float) -> list[DeliveryRecord]:
        """Capacity is shared by quantity. The rest is shared fairly among stops, and at each by quantity."""
        problem, times, planned = self._problem, self._times, self._planned
        lines = [self._with_facts(line) for line in self._bare_lines(number)]
        if times.fuel and self._trip.actuals:
            lines = self._with_fuel(lines)
        truck_type = problem.truck_type[self._truck.truck_type]
        shares = stop_shares(problem, truck_type, times)
        km = self._driven_km()
        if km != times.km:
            cost += (km - times.km) * truck_type.cost_per_km
        fills = proportions([line.quantity for line in lines])
        driven = any(not row.expected for row in self._trip.actuals)
        at_stop = summed((line.stop_number, line.planned) for line in lines)
        for index, line in enumerate(lines):
            share = line.planned and shares[line.stop_number - 1] * line.planned / at_stop[line.stop_number]
            lines[index] = line._replace(
                capacity=fills[index] * truck_type.volume,
                km=share * planned.km,
                cost=share * cost,
                minutes=share * _minutes(planned),
                tonnes_each=tonnes_each(problem, problem.product[line.product]),
                real_km=share * km if driven else None,
                real_minutes=share * _minutes(times) if driven else None,
            )
        return lines

    def _bare_lines(self, number: int) -> Iterator[DeliveryRecord]:
        times, name = self._times, self._truck.name
        for stop_number, (drops, stop) in enumerate(zip(self._trip.stops, times.stops, strict=True), 1):
            got = by_order(stop.drops)
            for order, quantity in by_order(drops).items():
                yield DeliveryRecord(
                    *order, name, number, stop_number, stop.unload_from, got[order], planned=quantity
                )
        for order, quantity in by_order(times.fuel.unplanned if times.fuel else ()).items():
            visit = next(visit for visit in self._visits.stations if visit.place == order.station)
            stop_number = next((n for n, v in self._calls.items() if v is visit), len(self._calls) + 1)
            self._calls[stop_number] = visit
            yield DeliveryRecord(
                *order, name, number, stop_number, visit.first_time or times.depart, quantity
            )
        for order in self._left_over if self._trip.actuals else ():
            yield DeliveryRecord(*order, name, number, 0, times.depart, 0.0)

    def _with_facts(self, line: DeliveryRecord) -> DeliveryRecord:
        """With what its own station reported."""
        if (visit := self._calls.get(line.stop_number)) is None:
            return line
        rows = _about(visit, line.product)
        if visit.reached and visit.first_time is not None and line.stop_number <= len(self._times.stops):
            line = line._replace(on_time=self._is_on_time(line))
        if all(row.received is None and row.returned is None for row in rows):
            return line
        warm, cool = _temperature(self._visits.loading, line.product), _temperature(visit, line.product)
        product = self._problem.product[line.product]
        each = None if warm is None or cool is None else shrinkage(self._problem, product, warm - cool)
        return line._replace(
            received=line.quantity,
            shrinkage=None if each is None else each * line.quantity,
            allowance=self._problem.settings.loss_allowance * line.quantity,
        )

    def _is_on_time(self, line: DeliveryRecord) -> bool:
        """Whether unloading began by the order's By, and before the span that it was planned in closed."""
        problem, order = self._problem, Order(line.station, line.product)
        as_planned = self._planned.stops[line.stop_number - 1].unload_from
        closes = receiving_span(problem, line.station, as_planned)[1] + problem.settings.margin_min
        return line.unload_from <= min(closes, problem.details_of(order).by) + SLACK_MIN

    def _with_fuel(self, lines: Sequence[DeliveryRecord]) -> list[DeliveryRecord]:
        """With each product's loading and loss, shared among its lines so that they add up."""
        fuel, tolerance = self._times.fuel, self._problem.settings.loss_tolerance
        assert fuel is not None
        # By stop and order: what was aboard for it, and how much of that was loaded for it.
        carried: dict[tuple[int, Order], float] = defaultdict(float)
        loaded = defaultdict(float, {(0, order): q for order, q in self._left_over.items()})
        drops = ((number, drop) for number, stop in enumerate(self._trip.stops, 1) for drop in stop)
        for (number, drop), quantity in zip(drops, fuel.carried, strict=True):
            carried[number, drop.order] += quantity
            loaded[number, drop.order] += 0.0 if drop.diverted else quantity
        found = []
        for product in dict.fromkeys(line.product for line in lines):
            own = [line for line in lines if line.product == product]
            keys = [(line.stop_number, Order(line.station, product)) for line in own]
            added = sum(content.quantity for content in fuel.loaded.values() if content.product == product)
            measured = any(r.loaded is not None and r.product in (None, product) for r in self._trip.actuals)
            gaps = [carried[key] - line.quantity for key, line in zip(keys, own, strict=True)]
            losses = {
                index: gap if abs(gap) <= tolerance * carried[keys[index]] else 0.0
                for index, gap in enumerate(gaps)
                if own[index].received is not None
            }
            if losses:
                losses[max(losses)] += fuel.loss.get(product, 0.0) - sum(losses.values())
            for index, part in enumerate(proportions([loaded[key] for key in keys])):
                is_known = measured or index in losses or not own[index].stop_number
                found.append(
                    own[index]._replace(loaded=part * added if is_known else None, loss=losses.get(index))
                )
        return sorted(found, key=lambda line: line.stop_number)

    def _driven_km(self) -> float:
        """The trip's distance, with each leg as it was recorded."""
        times = self._times
        home = times.km - times.approach_km - sum(stop.km for stop in times.stops)
        legs = [(self._visits.back, home), *((self._calls[n], s.km) for n, s in enumerate(times.stops, 1))]
        recorded = ((next((row.km for row in v.rows if row.km is not None), None), km) for v, km in legs)
        return times.km + sum(fact - km for fact, km in recorded if fact is not None)


def _about(visit: Visit, product: str) -> list[Actual]:
    return [row for row in visit.rows if row.product in (None, product)]


def _temperature(visit: Visit, product: str) -> float | None:
    return next((row.temperature for row in _about(visit, product) if row.temperature is not None), None)


def _unserved(problem: Problem, plan: Plan) -> dict[Order, float]:
    """What is still owed. A shortfall within the loss tolerance is not."""
    got = defaultdict(float, delivered(problem, plan.trucks))
    unserved = by_order(e for e in plan.unserved if e.order in problem.tank and e.order not in problem.orders)
    listed = {entry.order for entry in plan.unserved}
    for order, quantity in problem.orders.items():
        due = quantity if order in listed else problem.range_of(order)[0]
        if due - got[order] > _DUST * quantity:
            unserved[order] = quantity - got[order]
    return dict(unserved)
