"""What the views look up about a plan, worked out once for all of them."""

import math
from collections import defaultdict
from collections.abc import Callable
from functools import cached_property

from PySide6.QtCore import QCoreApplication, QRectF
from PySide6.QtGui import QPainter

from core.dispatching import PastShift, Remark, remarks
from core.editing import Pick, times_as_planned, tray_orders
from core.model import DAY_MIN, Message, Order, Truck, Unserved
from core.model.clock import whole_minutes
from core.model.units import amount
from core.presentation import loading_depot, truck_colours
from core.presentation.concerns import Concern, Severity, concerns
from core.presentation.formatting import (
    Part,
    clock,
    number,
    place_label,
    product_label,
    receiving_hours,
    split_parts,
)
from core.presentation.names import located_by_name, short_names, with_names
from core.rules import Chances, TripTimes, TruckTimes, Violation, bay_numbers, chances, deliveries_of
from vrpus_gui.services.i18n import listed, say
from vrpus_gui.state import CheckedPlan
from vrpus_gui.state.plan_filter import Criteria, Matches
from vrpus_gui.style import painting

_LEAST_DELAY_MIN = 5


class PlanViewModel:
    def __init__(self, checked: CheckedPlan, criteria: Criteria, shifts: tuple[PastShift, ...] = ()) -> None:
        self.checked, self.criteria, self._shifts = checked, criteria, shifts
        self.problem, self.plan, self.report = checked.problem, checked.plan, checked.report
        self.trucks: dict[str, Truck] = {truck.name: truck for truck in self.plan.trucks if truck.trips}
        self.products = list(self.problem.product)
        self._as_planned: dict[str, TruckTimes] = {}
        self._visits: dict[str | None, list[Pick]] = {}

    @cached_property
    def waiting(self) -> tuple[Unserved, ...]:
        return tray_orders(self.problem, self.plan)

    @cached_property
    def matches(self) -> Matches | None:
        """What the filter lets through. None with no filter."""
        if not self.criteria:
            return None
        return self.criteria.apply(self.problem, self.plan, self.report, (e.order for e in self.waiting))

    @property
    def shown_trucks(self) -> list[Truck]:
        return [t for t in self.trucks.values() if self.matches is None or t.name in self.matches.trucks]

    @property
    def listed_trucks(self) -> list[Truck]:
        """`shown_trucks`, and with no filter those that are out of service and have no trip left."""
        out = () if self.matches else self.plan.withdrawn_types.items()
        return [*self.shown_trucks, *(Truck(name, kind, ()) for name, kind in out if name not in self.trucks)]

    @property
    def shown_waiting(self) -> list[Unserved]:
        return [e for e in self.waiting if self.matches is None or e.order in self.matches.unserved]

    @cached_property
    def names(self) -> dict[str, str]:
        """The stations' short names."""
        return short_names(self.problem)

    def say(self, text: Message) -> str:
        """With the stations' names in place of their codes."""
        return say(with_names(text, self.names))

    @cached_property
    def colours(self) -> dict[str, int]:
        return truck_colours(self.problem, self.plan)

    @cached_property
    def depots(self) -> list[str]:
        """Where the plan's trips are loaded."""
        used = {loading_depot(self.problem, t, trip) for t in self.trucks.values() for trip in t.trips}
        return [depot for depot in self.problem.depot if depot in used]

    @cached_property
    def bays(self) -> dict[tuple[str, int], int]:
        """By truck and trip index, at the depots that count their bays."""
        return bay_numbers(self.problem, self.report.timetables)

    @cached_property
    def shows_waits(self) -> bool:
        """Whether trucks queue or waiting is paid, so that a wait is worth a line of its own."""
        problem = self.problem
        return (
            problem.settings.one_truck_at_station
            or any(depot.bays is not None for depot in problem.depots)
            or any(truck_type.cost_per_hour for truck_type in problem.truck_types)
            or any(station.opens_2 is not None for station in problem.stations)
        )

    @property
    def overnight(self) -> bool:
        """Whether a time that is typed may mean the next day."""
        return self.runs_past_midnight or self.problem.works_nights

    @cached_property
    def runs_past_midnight(self) -> bool:
        return any(day.trips and day.trips[-1].back >= DAY_MIN for day in self.report.timetables.values())

    def loading_place(self, truck: Truck, trip_index: int) -> str:
        """The depot and the bay. Empty where that goes without saying."""
        depot = loading_depot(self.problem, truck, truck.trips[trip_index]) or ""
        if bay := self.bays.get((truck.name, trip_index)):
            if bay > (self.problem.depot[depot].bays or 0):
                return QCoreApplication.translate("PlanViewModel", "{depot}, no free bay").format(depot=depot)
            return QCoreApplication.translate("PlanViewModel", "{depot}, bay {bay}").format(
                depot=depot, bay=bay
            )
        truck_type = self.problem.truck_type.get(truck.truck_type)
        return depot if truck_type and truck_type.loading_depots != (truck_type.start,) else ""

    def amount(self, quantity: float) -> str:
        return say(amount(self.problem, quantity))

    @cached_property
    def parts(self) -> dict[tuple[Order, str | None, int], Part]:
        return split_parts(self.plan)

    def visits(self, station: str | None) -> list[Pick]:
        """A station's orders trip by trip, and last those in the tray."""
        if station not in self._visits:
            orders_at: dict[tuple[str | None, int], dict[Order, None]] = defaultdict(dict)
            for truck in self.trucks.values():
                for index, trip in enumerate(truck.trips):
                    for drop in (drop for drop in trip.drops if drop.station == station):
                        orders_at[truck.name, index][drop.order] = None
            for entry in (entry for entry in self.waiting if entry.station == station):
                orders_at[None, 0][entry.order] = None
            self._visits[station] = [Pick(tuple(orders), *place) for place, orders in orders_at.items()]
        return self._visits[station]

    @cached_property
    def _faults(self) -> dict[str | None, list[Violation]]:
        faults: dict[str | None, list[Violation]] = defaultdict(list)
        for fault in self.report.violations:
            faults[fault.truck].append(fault)
        return dict(faults)

    @cached_property
    def _remarks(self) -> tuple[Remark, ...]:
        return remarks(self.problem, self.plan, self.report, self._shifts)

    @cached_property
    def remarks(self) -> dict[str | None, list[Remark]]:
        """By truck."""
        found: dict[str | None, list[Remark]] = defaultdict(list)
        for remark in self._remarks:
            found[remark.truck].append(remark)
        return dict(found)

    @cached_property
    def concerns(self) -> list[Concern]:
        return concerns(self.problem, self.plan, self.report, self._remarks)

    def shows(self, concern: Concern) -> bool:
        """Whether the filter lets it through."""
        if self.matches is None:
            return True
        if concern.truck is not None:
            return concern.truck in self.matches.trucks
        if self.criteria.broken_only:
            return concern.severity is Severity.BROKEN
        return concern.station in (None, *self.matches.stations)

    def remarks_at(self, truck: str, trip_index: int, station: str) -> list[str]:
        own = (
            r for r in self.remarks.get(truck, ()) if (r.trip_number, r.station) == (trip_index + 1, station)
        )
        return [self.say(remark.text) for remark in own]

    def faults(self, truck: str | None) -> list[Violation]:
        """With None, those that belong to no one truck."""
        return self._faults.get(truck, [])

    def is_marked(self, truck: str) -> bool:
        """Whether it breaks a rule or is out of service."""
        return truck in self._faults or truck in self.plan.withdrawn

    def has_fault_at(self, truck: str, trip_index: int, station: str) -> bool:
        own = any(
            (fault.trip_number, fault.station) == (trip_index + 1, station) for fault in self.faults(truck)
        )
        return own or any(fault.station == station for fault in self.faults(None))

    def quantities(self, truck: str | None, trip_index: int) -> dict[Order, float]:
        """What a trip carries or, with no truck, what waits in the tray."""
        if truck is None:
            return {entry.order: entry.quantity for entry in self.waiting}
        trips = self.trucks[truck].trips if truck in self.trucks else ()
        return dict(deliveries_of(trips[trip_index])) if trip_index < len(trips) else {}

    def holds(self, pick: Pick) -> bool:
        return set(pick.orders) <= set(self.quantities(pick.truck, pick.trip_index))

    def product_label(self, order: Order, truck: str | None, trip_index: int) -> str:
        label = product_label(order.product, self.parts.get((order, truck, trip_index)))
        return label if isinstance(label, str) else say(label)

    def title(self, pick: Pick) -> str:
        if len(pick.stations) > 1 and pick.truck is not None:
            return trip_name(pick.truck, pick.trip_index)
        products = listed(dict.fromkeys(order.product for order in pick.orders))
        stations = listed(place_label(self.problem, station) for station in pick.stations)
        words = QCoreApplication.translate("PlanViewModel", "{products} for {station}")
        return words.format(products=products, station=stations)

    def truck_details(self, truck: str) -> str:
        """Its plate and its driver, as far as they are known, and whether it is out of service."""
        vehicle = self.problem.vehicle_of(truck)
        state = QCoreApplication.translate("PlanViewModel", "out of service") * (truck in self.plan.withdrawn)
        if truck in self.plan.breakdowns:
            state = QCoreApplication.translate("PlanViewModel", "broke down at {time}")
            state = state.format(time=clock(self.plan.breakdowns[truck]))
        return " · ".join(
            words for words in (vehicle.plate, vehicle.driver, state) if words and words != truck
        )

    @cached_property
    def chances(self) -> Chances:
        return chances(self.problem, self.report)

    def truck_lines(self, truck: Truck) -> list[str]:
        """Everything about a truck, for a tooltip."""
        truck_type = QCoreApplication.translate("PlanViewModel", "Truck type: {name}")
        lines = [truck.name, truck_type.format(name=truck.truck_type), self.truck_details(truck.name)]
        if (chance := self.chances.shifts.get(truck.name)) is not None:
            words = QCoreApplication.translate("PlanViewModel", "Back in time on {chance} % of days")
            lines.append(words.format(chance=round(100 * chance)))
        return [
            *filter(None, lines),
            *(say(located_by_name(fault, self.names)) for fault in self.faults(truck.name)),
        ]

    def trip_times(self, truck: str, trip_index: int) -> TripTimes | None:
        """None for a truck that cannot be timed, such as one whose type is gone."""
        times = self.report.timetables.get(truck)
        return times.trips[trip_index] if times and trip_index < len(times.trips) else None

    def as_planned(self, truck: str) -> TruckTimes:
        if truck not in self._as_planned:
            self._as_planned[truck] = times_as_planned(self.problem, self.trucks[truck])
        return self._as_planned[truck]

    def delay(self, truck: Truck, trip_index: int, stop_index: int) -> float:
        """By how many minutes unloading starts later than was planned. A few count as none."""
        times = self.trip_times(truck.name, trip_index)
        if times is None or times.stops[stop_index].skipped or not any(trip.actuals for trip in truck.trips):
            return 0.0
        planned = self.as_planned(truck.name).trips[trip_index].stops[stop_index]
        delay = times.stops[stop_index].unload_from - planned.unload_from
        if not _LEAST_DELAY_MIN <= abs(delay) < math.inf:
            return 0.0
        return whole_minutes(planned.unload_from + delay) - whole_minutes(planned.unload_from)

    def has_gone(self, truck: str, trip_index: int, now: float | None) -> bool:
        """Whether the trip is known to be loaded, or should have left by `now`."""
        times = self.trip_times(truck, trip_index)
        return times is not None and (
            trip_index < self.trucks[truck].frozen_trips or (now or 0) > times.depart
        )

    def is_done(self, truck: str, trip_index: int) -> bool:
        """Whether it is known what each of the trip's stations received."""
        trip = self.trucks[truck].trips[trip_index]
        known = {(row.place, row.product) for row in trip.actuals if row.received is not None}
        return all(drop.order in known for drop in trip.drops)

    def served_by(self, station: str, now: float) -> tuple[str, float] | None:
        """The last truck that was to begin unloading at the station before `now`, and when."""
        days = self.report.timetables.items()
        stops = ((name, stop) for name, day in days for trip in day.trips for stop in trip.stops)
        past = [(s.unload_from, name) for name, s in stops if s.station == station and s.unload_from < now]
        return max(past)[::-1] if past else None

    def stop_lines(self, truck: Truck, trip_index: int, stop_index: int) -> list[str]:
        """`station_lines`, with the times and the remarks of one stop there."""
        station = truck.trips[trip_index].stops[stop_index][0].station
        lines = [*self.station_lines(station), *self.remarks_at(truck.name, trip_index, station)]
        if times := self.trip_times(truck.name, trip_index):
            stop = times.stops[stop_index]
            words = QCoreApplication.translate(
                "PlanViewModel", "Arrive {arrive}, unload from {unload}, leave {leave}"
            )
            lines.insert(
                1,
                words.format(
                    arrive=clock(stop.arrive), unload=clock(stop.unload_from), leave=clock(stop.leave)
                ),
            )
        if (chance := self.chances.stops.get((truck.name, trip_index, stop_index))) is not None:
            words = QCoreApplication.translate("PlanViewModel", "On time on {chance} % of days")
            lines.insert(2, words.format(chance=round(100 * chance)))
        return lines

    def station_lines(self, station: str) -> list[str]:
        """Everything about a station, for a tooltip."""
        lines = [place_label(self.problem, station)]
        if hours := receiving_hours(self.problem.station.get(station)):
            lines.append(say(hours))
        for pick in self.visits(station):
            quantities = self.quantities(pick.truck, pick.trip_index)
            for order in pick.orders:
                label = self.product_label(order, pick.truck, pick.trip_index)
                lines.append(f"{label}  {self.amount(quantities[order])}  →  {location_name(pick)}")
        return lines + [self.say(fault.text) for fault in self.report.violations if fault.station == station]


def trip_name(truck: str, trip_index: int) -> str:
    return QCoreApplication.translate("PlanViewModel", "{truck}, trip {trip}").format(
        truck=truck, trip=trip_index + 1
    )


def hold_mark(truck: Truck, trip_index: int) -> Callable[[QPainter, QRectF, painting.Colour], None] | None:
    """An arrow for a trip that is loaded or gone, and a lock for one that the planner has locked."""
    if trip_index < truck.frozen_trips:
        return painting.gone_mark
    return painting.lock_mark if truck.trips[trip_index].pinned else None


def distance(km: float, decimals: int = 1) -> str:
    return QCoreApplication.translate("PlanViewModel", "{km} km").format(km=number(km, decimals))


def location_name(pick: Pick) -> str:
    if pick.truck is None:
        return QCoreApplication.translate("PlanViewModel", "Unserved")
    return trip_name(pick.truck, pick.trip_index)
