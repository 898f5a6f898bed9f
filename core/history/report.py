"""A period's figures, in all and by day, truck and station."""

import datetime
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from enum import Enum
from typing import NamedTuple

from core.history.records import DayRecord, DeliveryRecord
from core.model import InputError, Message, message
from core.presentation.formatting import unit_label


@dataclass(slots=True)
class Figures:
    quantity: float = 0.0
    capacity: float = 0.0
    km: float = 0.0
    cost: float = 0.0
    minutes: float = 0.0
    trips: int = 0
    stops: int = 0
    unserved: float = 0.0

    def add(self, deliveries: list[DeliveryRecord]) -> None:
        """`deliveries` are of one day."""
        for delivery in deliveries:
            self.quantity += delivery.quantity
            self.capacity += delivery.capacity
            self.km += delivery.km
            self.cost += delivery.cost
            self.minutes += delivery.minutes
        self.trips += len({(d.truck, d.trip_number) for d in deliveries})
        self.stops += len({(d.truck, d.trip_number, d.stop_number) for d in deliveries})


class Metric(NamedTuple):
    """A column of the report. A ratio of nothing is None."""

    key: str
    heading: Callable[[Message | str], Message]
    """Takes the unit of quantity."""
    value: Callable[[Figures], float | None]
    decimals: int

    def text(self, figures: Figures) -> str:
        return "–" if (value := self.value(figures)) is None else f"{value:,.{self.decimals}f}"


METRICS = (
    Metric("quantity", lambda unit: message("Delivered ({unit})", unit=unit), lambda f: f.quantity, 0),
    Metric("km", lambda _: message("Distance (km)"), lambda f: f.km, 0),
    Metric("cost", lambda _: message("Cost"), lambda f: f.cost, 0),
    Metric(
        "unit_cost",
        lambda unit: message("Cost per 1,000 {unit}", unit=unit),
        lambda f: 1000 * f.cost / f.quantity if f.quantity else None,
        2,
    ),
    Metric(
        "fill",
        lambda _: message("Fill (%)"),
        lambda f: 100 * f.quantity / f.capacity if f.capacity else None,
        1,
    ),
    Metric("hours", lambda _: message("Truck hours"), lambda f: f.minutes / 60, 1),
    Metric("unserved", lambda unit: message("Unserved ({unit})", unit=unit), lambda f: f.unserved, 0),
    Metric("trips", lambda _: message("Trips made"), lambda f: f.trips, 0),
    Metric("stops", lambda _: message("Stops made"), lambda f: f.stops, 0),
)


class Grouping(Enum):
    """Each has a title, the heading of its lines, and that of their names if they have any."""

    DAY = (message("By day"), message("Date"), None)
    TRUCK = (message("By truck"), message("Truck"), message("Plate"))
    STATION = (message("By station"), message("Station"), message("Name"))

    def __init__(self, title: Message, heading: Message, name_heading: Message | None) -> None:
        self.title, self.heading, self.name_heading = title, heading, name_heading

    @property
    def metrics(self) -> tuple[Metric, ...]:
        """An unserved order belongs to no truck."""
        return tuple(m for m in METRICS if m.key != "unserved" or self is not Grouping.TRUCK)


class ReportLine(NamedTuple):
    key: datetime.date | str
    name: str
    figures: Figures


@dataclass(frozen=True)
class PeriodReport:
    unit: Message | str
    total: Figures
    lines: Mapping[Grouping, tuple[ReportLine, ...]]
    """Days are in order. Trucks and stations come by quantity, the largest first."""

    @property
    def dates(self) -> list[datetime.date]:
        return [line.key for line in self.lines[Grouping.DAY] if isinstance(line.key, datetime.date)]


def report_of(records: Iterable[DayRecord]) -> PeriodReport:
    """Raises `InputError` for days in different units, which cannot be added up."""
    total = Figures()
    days: dict[datetime.date | str, Figures] = defaultdict(Figures)
    trucks: dict[str, Figures] = defaultdict(Figures)
    stations: dict[str, Figures] = defaultdict(Figures)
    names: dict[str, str] = {}
    plates: dict[str, str] = {}
    units: dict[str, DayRecord] = {}
    for record in sorted(records, key=lambda record: str(record.day)):
        for figures in (total, days[record.day]):
            figures.add(list(record.deliveries))
            figures.unserved += sum(record.unserved.values())
        _add_by(trucks, record, lambda delivery: delivery.truck)
        _add_by(stations, record, lambda delivery: delivery.station)
        for order, quantity in record.unserved.items():
            stations[order.station].unserved += quantity
        names.update(record.station_names)
        plates.update(record.plates)
        if record.unit:
            units.setdefault(_unit_key(record.unit), record)
    lines = {
        Grouping.DAY: tuple(ReportLine(day, "", figures) for day, figures in days.items()),
        Grouping.TRUCK: _largest_first(trucks, plates),
        Grouping.STATION: _largest_first(stations, names),
    }
    return PeriodReport(unit_label(_only_unit(list(units.values()))), total, lines)


def _add_by(groups: dict[str, Figures], record: DayRecord, key: Callable[[DeliveryRecord], str]) -> None:
    grouped = defaultdict(list)
    for delivery in record.deliveries:
        grouped[key(delivery)].append(delivery)
    for name, deliveries in grouped.items():
        groups[name].add(deliveries)


def _largest_first(groups: Mapping[str, Figures], names: Mapping[str, str]) -> tuple[ReportLine, ...]:
    ordered = sorted(groups, key=lambda key: (-groups[key].quantity, key))
    return tuple(ReportLine(key, names.get(key, ""), groups[key]) for key in ordered)


def _unit_key(unit: str) -> str:
    spellings = {"升": "l", "公升": "l", "litre": "l", "liter": "l", "吨": "t", "tonne": "t", "ton": "t"}
    folded = unit.strip().casefold().removesuffix("s")
    return spellings.get(folded, folded)


def _only_unit(records: list[DayRecord]) -> str:
    if len(records) > 1:
        one, other = records[:2]
        raise InputError(
            message(
                "{one} is counted in {unit} and {other} in {other_unit}, so they cannot be added up. "
                "Report on them apart.",
                one=str(one.day),
                unit=one.unit,
                other=str(other.day),
                other_unit=other.unit,
            )
        )
    return records[0].unit if records else "L"
