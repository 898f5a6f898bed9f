"""What the views look up about a plan, worked out once for all of them."""

from collections import defaultdict
from functools import cached_property

from PySide6.QtCore import QCoreApplication

from core.editing import Pick, waiting
from core.model import Order, Truck, Unserved
from core.presentation.formatting import (
    Part,
    amount,
    number,
    place_label,
    product_label,
    receiving_hours,
    split_parts,
)
from core.rules import Violation, deliveries_of
from vrpus_gui.services.i18n import say
from vrpus_gui.state.document import CheckedPlan


class PlanViewModel:
    def __init__(self, checked: CheckedPlan) -> None:
        self.checked = checked
        self.problem, self.plan, self.report = checked.problem, checked.plan, checked.report
        self.trucks: dict[str, Truck] = {truck.name: truck for truck in self.plan.trucks if truck.trips}
        self.products = list(self.problem.product)
        self._visits: dict[str | None, list[Pick]] = {}

    @cached_property
    def waiting(self) -> tuple[Unserved, ...]:
        return waiting(self.problem, self.plan)

    @cached_property
    def parts(self) -> dict[tuple[Order, str | None, int], Part]:
        return split_parts(self.plan)

    def visits(self, station: str | None) -> list[Pick]:
        """A station's orders trip by trip, and last those in the tray."""
        if station not in self._visits:
            seats: dict[tuple[str | None, int], dict[Order, None]] = defaultdict(dict)
            for truck in self.trucks.values():
                for index, trip in enumerate(truck.trips):
                    for drop in (drop for drop in trip.drops if drop.station == station):
                        seats[truck.name, index][drop.order] = None
            for entry in (entry for entry in self.waiting if entry.station == station):
                seats[None, 0][entry.order] = None
            self._visits[station] = [Pick(tuple(orders), *seat) for seat, orders in seats.items()]
        return self._visits[station]

    @cached_property
    def _faults(self) -> dict[str | None, list[Violation]]:
        faults: dict[str | None, list[Violation]] = defaultdict(list)
        for fault in self.report.violations:
            faults[fault.truck].append(fault)
        return dict(faults)

    def faults(self, truck: str | None) -> list[Violation]:
        """With None, those that belong to no one truck."""
        return self._faults.get(truck, [])

    def has_fault_at(self, truck: str, trip: int, station: str) -> bool:
        own = any((fault.trip_number, fault.station) == (trip + 1, station) for fault in self.faults(truck))
        return own or any(fault.station == station for fault in self.faults(None))

    def quantities(self, truck: str | None, trip: int) -> dict[Order, float]:
        """What a trip carries or, with no truck, what waits in the tray."""
        if truck is None:
            return {entry.order: entry.quantity for entry in self.waiting}
        trips = self.trucks[truck].trips if truck in self.trucks else ()
        return dict(deliveries_of(trips[trip])) if trip < len(trips) else {}

    def holds(self, pick: Pick) -> bool:
        return set(pick.orders) <= set(self.quantities(pick.truck, pick.trip_index))

    def product_label(self, order: Order, truck: str | None, trip: int) -> str:
        label = product_label(order.product, self.parts.get((order, truck, trip)))
        return label if isinstance(label, str) else say(label)

    def title(self, pick: Pick) -> str:
        if len(pick.stations) > 1 and pick.truck is not None:
            return trip_name(pick.truck, pick.trip_index)
        products = ", ".join(dict.fromkeys(order.product for order in pick.orders))
        stations = ", ".join(place_label(self.problem, station) for station in pick.stations)
        words = QCoreApplication.translate("PlanViewModel", "{products} for {station}")
        return words.format(products=products, station=stations)

    def station_lines(self, station: str) -> list[str]:
        """Everything about a station, for a tooltip."""
        lines = [place_label(self.problem, station)]
        if hours := receiving_hours(self.problem.station.get(station)):
            lines.append(say(hours))
        for pick in self.visits(station):
            quantities = self.quantities(pick.truck, pick.trip_index)
            for order in pick.orders:
                label = self.product_label(order, pick.truck, pick.trip_index)
                lines.append(f"{label}  {amount(self.problem, quantities[order])}  →  {location_name(pick)}")
        return lines + [say(fault.text) for fault in self.report.violations if fault.station == station]


def trip_name(truck: str, trip: int) -> str:
    return QCoreApplication.translate("PlanViewModel", "{truck}, trip {trip}").format(
        truck=truck, trip=trip + 1
    )


def distance(km: float, decimals: int = 1) -> str:
    return QCoreApplication.translate("PlanViewModel", "{km} km").format(km=number(km, decimals))


def location_name(pick: Pick) -> str:
    if pick.truck is None:
        return QCoreApplication.translate("PlanViewModel", "Unserved")
    return trip_name(pick.truck, pick.trip_index)
