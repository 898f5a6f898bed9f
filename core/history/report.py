"""A period's figures, in all and by day, truck, station, product, driver and carrier.

Every figure is a sum over delivery lines, and keeps those lines, so that it can be traced to them.
"""

import datetime
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from enum import Enum
from operator import attrgetter
from typing import NamedTuple

from core.history.records import DayRecord, DeliveryRecord
from core.model import InputError, Message, message
from core.model.units import unit_label
from core.tables.name_matching import fold
from core.tables.units import unit_named

Day = datetime.date | str
"""The date, or the file's name for a day that has none."""
SHARING = message("A station bears the cost that it adds to its trips, and not a share by quantity.")


@dataclass(slots=True)
class Figures:
    days: dict[Day, list[DeliveryRecord]] = field(default_factory=lambda: defaultdict(list))
    unserved: float = 0.0

    @property
    def lines(self) -> Iterator[DeliveryRecord]:
        return (line for lines in self.days.values() for line in lines)

    def sum_of(self, name: str) -> float:
        return float(sum(map(attrgetter(name), self.lines)))

    def known(self, name: str) -> float | None:
        """The total of a fact, over the lines that have it. None if none has."""
        values = [value for value in map(attrgetter(name), self.lines) if value is not None]
        return sum(values) if values else None

    def driven(self, name: str) -> float:
        """The km or minutes that were driven where that is known, and else those that were planned."""
        pairs = map(attrgetter(f"real_{name}", name), self.lines)
        return float(sum(planned if real is None else real for real, planned in pairs))

    def tonnes(self, name: str) -> float | None:
        """None if the weight of any of it is not known."""
        pairs = [pair for pair in map(attrgetter(name, "tonnes_each"), self.lines) if pair[0] is not None]
        return sum(q * each for q, each in pairs) if pairs and all(each for _, each in pairs) else None

    def count(self, *names: str) -> int:
        """How many trips or stops there were, which these fields tell apart."""
        key = attrgetter("truck", *names)
        return sum(len({key(line) for line in lines if line.quantity}) for lines in self.days.values())

    @property
    def on_time(self) -> float | None:
        """Of the stops whose time was recorded, in percent."""
        stops: dict[object, bool] = {}
        for day, lines in self.days.items():
            for line in (line for line in lines if line.on_time is not None):
                key = (day, line.truck, line.trip_number, line.stop_number)
                stops[key] = stops.get(key, True) and bool(line.on_time)
        return _ratio(100 * sum(stops.values()), len(stops))


def _ratio(part: float, whole: float) -> float | None:
    return part / whole if whole else None


class Metric(NamedTuple):
    """A column of the report. What is not known is None, and so is a ratio of nothing."""

    key: str
    label: Message
    """It may have a place for the unit of quantity."""
    value: Callable[[Figures], float | None]
    decimals: int = 0

    def heading(self, unit: Message | str) -> Message:
        return Message(self.label.template, (("unit", unit),))

    def text(self, value: float | None) -> str:
        return "–" if value is None else f"{value:z,.{self.decimals}f}"


METRICS = (
    Metric("quantity", message("Delivered ({unit})"), lambda f: f.sum_of("quantity")),
    Metric("km", message("Distance (km)"), lambda f: f.driven("km")),
    Metric("cost", message("Cost"), lambda f: f.sum_of("cost")),
    Metric(
        "unit_cost",
        message("Cost per 1,000 {unit}"),
        lambda f: _ratio(1000 * f.sum_of("cost"), f.sum_of("quantity")),
        2,
    ),
    Metric(
        "fill", message("Fill (%)"), lambda f: _ratio(100 * f.sum_of("quantity"), f.sum_of("capacity")), 1
    ),
    Metric("hours", message("Truck hours"), lambda f: f.driven("minutes") / 60, 1),
    Metric("unserved", message("Unserved ({unit})"), lambda f: f.unserved),
    Metric("trips", message("Trips made"), lambda f: f.count("trip_number")),
    Metric("stops", message("Stops made"), lambda f: f.count("trip_number", "stop_number")),
    Metric("planned", message("Planned ({unit})"), lambda f: f.sum_of("planned")),
    Metric("loaded", message("Loaded ({unit})"), lambda f: f.known("loaded")),
    Metric("received", message("Received ({unit})"), lambda f: f.known("received")),
    Metric("loss", message("Loss ({unit})"), lambda f: f.known("loss")),
    Metric("shrinkage", message("Due to temperature ({unit})"), lambda f: f.known("shrinkage")),
    Metric("corrected", message("Corrected loss ({unit})"), lambda f: f.known("corrected_loss")),
    Metric("excess", message("Over the allowance ({unit})"), lambda f: f.known("excess_loss")),
    Metric(
        "no_facts",
        message("Without facts ({unit})"),
        lambda f: sum(line.quantity for line in f.lines if line.received is None),
    ),
    Metric("quantity_t", message("Tonnes delivered"), lambda f: f.tonnes("quantity"), 2),
    Metric("planned_t", message("Tonnes planned"), lambda f: f.tonnes("planned"), 2),
    Metric("loaded_t", message("Tonnes loaded"), lambda f: f.tonnes("loaded"), 2),
    Metric("received_t", message("Tonnes received"), lambda f: f.tonnes("received"), 2),
    Metric("loss_t", message("Tonnes lost"), lambda f: f.tonnes("corrected_loss"), 3),
    Metric("on_time", message("Stops on time (%)"), lambda f: f.on_time, 1),
    Metric("planned_km", message("Planned distance (km)"), lambda f: f.sum_of("km")),
    Metric("planned_hours", message("Planned hours"), lambda f: f.sum_of("minutes") / 60, 1),
)
METRIC = {metric.key: metric for metric in METRICS}
TOPICS = {
    title: tuple(METRIC[key] for key in keys.split())
    for title, keys in (
        (message("Costs"), "quantity km cost unit_cost fill hours unserved"),
        (message("Quantities and loss"), "planned loaded received loss corrected excess no_facts"),
        (message("Tonnes"), "quantity_t planned_t loaded_t received_t loss_t"),
        (message("Times and distances"), "trips stops on_time planned_hours hours planned_km km"),
    )
}
"""The metrics that are read together."""
LINE_METRICS = tuple(m for m in METRICS if m.key not in ("unit_cost", "fill", "unserved", "trips", "stops"))


class Grouping(Enum):
    """Each has a title, the heading of its lines, and that of their names if they have any."""

    DAY = (message("By day"), message("Date"), None)
    TRUCK = (message("By truck"), message("Truck"), message("Plate"))
    STATION = (message("By station"), message("Station"), message("Name"))
    PRODUCT = (message("By product"), message("Product"), None)
    DRIVER = (message("By driver"), message("Driver"), None)
    CARRIER = (message("By carrier"), message("Carrier"), None)

    def __init__(self, title: Message, heading: Message, name_heading: Message | None) -> None:
        self.title, self.heading, self.name_heading = title, heading, name_heading

    @property
    def metrics(self) -> tuple[Metric, ...]:
        """An unserved order belongs to no truck, driver or carrier."""
        has_unserved = self in (Grouping.DAY, Grouping.STATION, Grouping.PRODUCT)
        return tuple(metric for metric in METRICS if metric.key != "unserved" or has_unserved)


class ReportLine(NamedTuple):
    key: Day
    name: str
    figures: Figures


@dataclass(frozen=True)
class PeriodReport:
    unit: Message | str
    total: Figures
    lines: Mapping[Grouping, tuple[ReportLine, ...]]
    """Days are in order. The others come by quantity, the largest first."""
    station_names: Mapping[str, str]

    @property
    def dates(self) -> list[datetime.date]:
        return [line.key for line in self.lines[Grouping.DAY] if isinstance(line.key, datetime.date)]

    @property
    def basis(self) -> list[Message]:
        """How far the figures rest on facts."""
        every = [line for line in self.total.lines if line.stop_number]
        if not (facts := [line for line in every if line.received is not None]):
            return [message("No quantities were recorded, so the figures are those of the plans.")]
        counts = {"facts": f"{len(facts):,}", "all": f"{len(every):,}"}
        warmed = sum(line.shrinkage is not None for line in facts)
        return [
            message("{facts} of {all} deliveries have facts. Any others count as planned.", **counts),
            message("Loss is corrected for temperature in {count} of them.", count=f"{warmed:,}")
            if warmed
            else message("No temperatures were recorded, so loss is not corrected for them."),
        ]

    def delivery_lines(
        self, figures: Figures, metrics: Sequence[Metric] = LINE_METRICS
    ) -> tuple[list[Message], list[tuple[Sequence[Day | int], list[float | None]]]]:
        """The headings and the lines that the figures add up, each as its labels and its values."""
        labels = (
            *(message("Date"), message("Truck"), message("Trip"), message("Station"), message("Name")),
            *(message("Product"), message("Driver"), message("Carrier")),
        )
        rows: list[tuple[Sequence[Day | int], list[float | None]]] = []
        for day, lines in figures.days.items():
            for line in lines:
                name, alone = self.station_names.get(line.station, ""), Figures({day: [line]})
                cells = (
                    day,
                    line.truck,
                    line.trip_number,
                    line.station,
                    name,
                    line.product,
                    line.driver,
                    line.carrier,
                )
                rows.append((cells, [metric.value(alone) for metric in metrics]))
        return [*labels, *(metric.heading(self.unit) for metric in metrics)], rows


def report_of(records: Iterable[DayRecord]) -> PeriodReport:
    """Raises `InputError` for days in different units, which cannot be added up."""
    total = Figures()
    groups: dict[Grouping, dict[Day, Figures]] = {grouping: defaultdict(Figures) for grouping in Grouping}
    names: dict[Grouping, dict[str, str]] = defaultdict(dict)
    units: dict[object, DayRecord] = {}
    for record in sorted(records, key=lambda record: str(record.day)):
        for figures in (total, groups[Grouping.DAY][record.day]):
            figures.days[record.day] += record.deliveries
            figures.unserved += sum(record.unserved.values())
        for grouping in list(Grouping)[1:]:
            key_of, group = attrgetter(grouping.name.lower()), groups[grouping]
            for line in record.deliveries:
                group[key_of(line) or "–"].days[record.day].append(line)
        for order, quantity in record.unserved.items():
            groups[Grouping.STATION][order.station].unserved += quantity
            groups[Grouping.PRODUCT][order.product].unserved += quantity
        names[Grouping.STATION].update(record.station_names)
        names[Grouping.TRUCK].update(record.plates)
        if record.unit:
            units.setdefault(unit_named(record.unit) or fold(record.unit).removesuffix("s"), record)
    lines = {}
    for grouping, group in groups.items():
        keys = list(group)
        if grouping is not Grouping.DAY:
            keys = [key for _, key in sorted((-group[key].sum_of("quantity"), key) for key in keys)]
        lines[grouping] = tuple(ReportLine(k, names[grouping].get(str(k), ""), group[k]) for k in keys)
    return PeriodReport(unit_label(_only_unit(list(units.values()))), total, lines, names[Grouping.STATION])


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
