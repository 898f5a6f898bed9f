"""What each carrier is owed for its trips, line by line, and what a waybill asks of each trip."""

import datetime
import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import ROUND_HALF_UP, Decimal
from itertools import groupby
from typing import NamedTuple

from core.history.records import DeliveryRecord, record_of
from core.model import Fault, InputError, Message, Plan, Problem, Station, Tariff, Vehicle, message
from core.model.distances import leg_km
from core.rules import TripTimes, check
from core.tables.name_matching import fold


class DrivenTrip(NamedTuple):
    day: datetime.date | str
    problem: Problem
    vehicle: Vehicle
    truck_type: str
    number: int
    times: TripTimes
    lines: Sequence[DeliveryRecord]
    """Those that delivered something."""


class FreightLine(NamedTuple):
    """Its amount is charged × (base + rate × km) + fees, from these very figures, rounded to the cent."""

    trip: DrivenTrip
    delivery: DeliveryRecord
    charged: float
    """In tonnes or the day's unit, raised if the trip carried less than the least load."""
    km: float
    tariff: Tariff
    fees: float
    amount: float


@dataclass(frozen=True)
class Statement:
    carrier: str
    lines: tuple[FreightLine, ...]

    @property
    def amount(self) -> float:
        return round(math.fsum(line.amount for line in self.lines), 2)


def driven_trips(
    day: datetime.date | str, problem: Problem, plan: Plan, terms: Problem
) -> Iterator[DrivenTrip]:
    """A truck that had no carrier on that day has the one that it has in `terms`."""
    report = check(problem, plan)
    types = {truck.name: truck.truck_type for truck in plan.trucks}
    lines = (line for line in record_of(day, problem, plan, report).deliveries if line.quantity)
    for (truck, number), own in groupby(lines, lambda line: (line.truck, line.trip_number)):
        vehicle = problem.vehicle_of(truck)
        vehicle = replace(vehicle, carrier=vehicle.carrier or terms.vehicle_of(truck).carrier)
        times = report.timetables[truck].trips[number - 1]
        yield DrivenTrip(day, problem, vehicle, types[truck], number, times, tuple(own))


def statements(trips: Iterable[DrivenTrip], terms: Problem) -> list[Statement]:
    """For each carrier that has a tariff in `terms`, which also has the agreed distances.

    Raises `InputError` rather than leave one of such a carrier's trips unpaid.
    """
    lines: dict[str, list[FreightLine]] = defaultdict(list)
    faults: dict[Message, Fault] = {}
    for trip in trips:
        if own := [tariff for tariff in terms.tariffs if fold(tariff.carrier) == fold(trip.vehicle.carrier)]:
            try:
                lines[own[0].carrier] += _priced(trip, own, terms)
            except InputError as error:
                faults.setdefault(text := error.faults[0].text, Fault(text, str(trip.day)))
    if faults:
        raise InputError(faults.values())
    return [Statement(carrier, tuple(lines[carrier])) for carrier in sorted(lines)]


def unpriced(trips: Iterable[DrivenTrip], paid: Iterable[Statement]) -> list[Message]:
    """Says which trips are on no statement."""
    carriers = {fold(statement.carrier) for statement in paid}
    counts = Counter(trip.vehicle.carrier for trip in trips if fold(trip.vehicle.carrier) not in carriers)
    return [
        message("{carrier} has no tariff. Trips on no statement: {count}.", carrier=carrier, count=count)
        if carrier
        else message("Trips by trucks with no carrier are on no statement: {count}.", count=count)
        for carrier, count in counts.items()
    ]


def _priced(trip: DrivenTrip, tariffs: Sequence[Tariff], terms: Problem) -> Iterator[FreightLine]:
    """The trip's fee and its least load are those of its farthest station."""
    distances = [_agreed_km(trip, line.station, terms) for line in trip.lines]
    rows = [_tariff_for(trip, tariffs, km) for km in distances]
    whole = _tariff_for(trip, tariffs, max(distances))
    short = max(1.0, whole.least_load / sum(_load(line, whole) for line in trip.lines))
    fees, stops = whole.per_trip, set()
    for line, km, tariff in zip(trip.lines, distances, rows, strict=True):
        fees += 0.0 if line.stop_number in stops else tariff.per_stop
        stops.add(line.stop_number)
        charged = round(short * _load(line, tariff), 3)
        # In decimals, so that half a cent goes up as it does on an accountant's calculator.
        units, base, rate, distance, extra = (
            Decimal(str(v)) for v in (charged, tariff.base, tariff.rate, km, fees)
        )
        amount = (units * (base + rate * distance) + extra).quantize(Decimal("0.01"), ROUND_HALF_UP)
        yield FreightLine(trip, line, charged, km, tariff, fees, float(amount))
        fees = 0.0


def _agreed_km(trip: DrivenTrip, station: str, terms: Problem) -> float:
    agreed = (problem.station.get(station, Station(station)).agreed_km for problem in (terms, trip.problem))
    km = next(
        (km for km in agreed if km is not None), round(leg_km(trip.problem, trip.times.depot, station), 1)
    )
    if not math.isfinite(km):
        raise InputError(message("{station} needs an agreed distance.", station=station))
    return km


def _tariff_for(trip: DrivenTrip, tariffs: Sequence[Tariff], km: float) -> Tariff:
    """Of the rows that hold: one for the truck's own type, then the newest, then the farthest band."""
    date = trip.day if isinstance(trip.day, datetime.date) else datetime.date.max
    holding = [
        tariff
        for tariff in tariffs
        if tariff.truck_type in (None, trip.truck_type)
        and (tariff.since or date) <= date
        and tariff.from_km <= km
    ]
    if not holding:
        text = message(
            "No tariff of {carrier} holds for a {truck_type} on this date and distance.",
            carrier=trip.vehicle.carrier,
            truck_type=trip.truck_type,
        )
        raise InputError(text)
    return max(holding, key=lambda t: (t.truck_type is not None, t.since or datetime.date.min, t.from_km))


def _load(line: DeliveryRecord, tariff: Tariff) -> float:
    if not tariff.by_weight:
        return line.quantity
    if line.tonnes_each is None:
        text = message("{product} has no density, so it cannot be paid by the tonne.", product=line.product)
        raise InputError(text)
    return line.quantity * line.tonnes_each
