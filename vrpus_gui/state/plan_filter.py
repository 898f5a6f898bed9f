"""Which part of the day the planner looks at, and what is selected in it. Every view shows the same."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from PySide6.QtCore import QObject, Signal

from core.model import Order, Plan, Problem, Truck
from core.presentation import loading_depot
from core.presentation.formatting import place_label
from core.rules import Report


@dataclass(frozen=True)
class Matches:
    """What a filter lets through."""

    trucks: frozenset[str]
    stations: frozenset[str]
    unserved: frozenset[Order]


@dataclass(frozen=True)
class Criteria:
    text: str = ""
    """A truck, plate, driver, station or product, or a part of one."""
    depot: str | None = None
    broken_only: bool = False

    def __bool__(self) -> bool:
        return self != Criteria()

    def apply(
        self, problem: Problem, plan: Plan, report: Report | None, unserved: Iterable[Order]
    ) -> Matches:
        """A truck brings its stations along, and a station its trucks.

        Of the unserved orders, a truck keeps those that it may deliver and a depot those that it may supply.
        """
        trucks, stations, products = self._named(problem, plan)
        broken = {fault.truck for fault in report.violations} if report else set()
        shown = [
            t for t in plan.trucks if self._loads(problem, t) and (t.name in broken or not self.broken_only)
        ]
        wanted = {
            o for o in (*problem.orders, *problem.tank) if o.station in stations or o.product in products
        }
        orders = {truck.name: {drop.order for trip in truck.trips for drop in trip.drops} for truck in shown}
        types = {truck.truck_type for truck in shown if truck.name in trucks}
        waiting = frozenset(
            order
            for order in (() if self.broken_only else unserved)
            if (self.depot is None or problem.may_load(self.depot, order))
            and (order in wanted or not types.isdisjoint(problem.sources(order)))
        )
        served = {
            order for name, own in orders.items() for order in (own if name in trucks else own & wanted)
        }
        # A station that was asked for stays in sight without an order, so that one can be typed.
        asked = stations if self.text and not self.depot and not self.broken_only else ()
        return Matches(
            frozenset(name for name, own in orders.items() if name in trucks or own & wanted),
            frozenset((*asked, *(order.station for order in (*served, *waiting)))),
            waiting,
        )

    def _named(self, problem: Problem, plan: Plan) -> tuple[set[str], set[str], set[str]]:
        """The trucks, stations and products that `text` names. "Semi 1" in full does not bring "Semi 10"."""
        text = self.text.casefold()
        vehicles = (problem.vehicle_of(truck.name) for truck in plan.trucks)
        names: tuple[dict[str, tuple[str, ...]], ...] = (
            {vehicle.truck: (vehicle.truck, vehicle.plate, vehicle.driver) for vehicle in vehicles},
            {each.id: (each.id, each.name, place_label(problem, each.id)) for each in problem.stations},
            {name: (name,) for name in problem.product},
        )
        whole = [{key for key, words in of.items() if text in map(str.casefold, words)} for of in names]
        parts = [{key for key, words in of.items() if text in "\n".join(words).casefold()} for of in names]
        trucks, stations, products = whole if text and any(whole) else parts
        return trucks, stations, products

    def _loads(self, problem: Problem, truck: Truck) -> bool:
        return self.depot is None or self.depot in (loading_depot(problem, truck, t) for t in truck.trips)


class PlanFilter(QObject):
    changed = Signal()

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.criteria = Criteria()

    def set(self, criteria: Criteria) -> None:
        if (criteria := replace(criteria, text=criteria.text.strip())) != self.criteria:
            self.criteria = criteria
            self.changed.emit()

    def clear(self) -> None:
        self.set(Criteria())


class Selection(QObject):
    changed = Signal()

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.truck: str | None = None
        self.trip: int | None = None
        """Counted from 1, and only with a truck."""
        self.station: str | None = None

    def select(
        self, *, truck: str | None = None, trip: int | None = None, station: str | None = None
    ) -> None:
        """Replaces the whole choice."""
        if not self.is_exactly(truck, trip, station):
            self.truck, self.trip, self.station = truck, trip, station
            self.changed.emit()

    def is_exactly(self, truck: str | None, trip: int | None, station: str | None = None) -> bool:
        return (truck, trip, station) == (self.truck, self.trip, self.station)

    def clear(self) -> None:
        self.select()
