"""The plan while it is being finished. It stays valid, and never costs more than it did."""

import math
from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from functools import cache, partial

from core.dispatching.dispatch import tank_limits
from core.dispatching.preferences import penalty, urgent_minutes
from core.model import Order, Plan, Problem, Trip, Truck, TruckType
from core.model.distances import leg_km
from core.model.problem import Span
from core.rules import (
    SLACK_MIN,
    Costs,
    Delivery,
    TruckTimes,
    check_truck,
    load_violations,
    timetable,
)
from core.truckday import Bookings, make_trip, retime, risk_of

# Sums in another order differ in their last digits.
SAME_COST = 1e-9
# A smaller gain in the penalty is rounding, or not worth a change.
LEAST_GAIN = 0.01
_RISK = 10.0  # This is the penalty for a minute by which a slow day misses a limit.
# What a minute sooner at an urgent stop may cost, as a share of what a truck's minute costs in this plan.
_URGENT_SHARE = 0.05
_NO_DAY = TruckTimes((), 0.0, Costs())


class PlanDraft:
    def __init__(self, problem: Problem, plan: Plan, names: Collection[str] | None) -> None:
        self.problem, self.plan = problem, plan
        self.trucks = {truck.name: truck for truck in plan.trucks}
        self.times = {truck.name: timetable(problem, truck) for truck in plan.trucks}
        self.km = cache(partial(leg_km, problem))
        self.limits: dict[Order, Span] = {}
        """When some orders must be unloaded, beyond what the rules ask."""
        self.trials = 0
        """How many more days may be timed. It bounds the work."""
        self._bookings = Bookings(problem, self.times)
        self._penalties: dict[str, float] = {}
        self._saved = 0.0
        days = [times for times in self.times.values() if times.is_finite]
        minutes = sum(times.shift for times in days)
        self._urgent_price = _URGENT_SHARE * sum(times.cost for times in days) / max(minutes, 1.0)
        self._order = list(self.trucks)
        self.free = [
            truck.name
            for truck in plan.trucks
            if (names is None or truck.name in names)
            and len(truck.trips) > truck.held_trips
            and self.times[truck.name].is_finite
        ]
        """The trucks whose days may change."""
        self.timed_by_tanks: list[str] = []
        """The others that are open. Each makes one of several drops into a tank, at a time that stays."""
        if problem.tanks:
            self._keep_tanks_safe()

    def _keep_tanks_safe(self) -> None:
        """A tank's drop moves only within the time in which it is safe. One of several does not move."""
        problem = self.problem
        visits = [
            (name, order, stop.unload_from)
            for name, times in self.times.items()
            for stop in times.stops
            for order in {drop.order for drop in stop.drops}
            if order in problem.tank
        ]
        counts = Counter(order for _, order, _ in visits)
        safe = {o: span for truck in self.plan.trucks for o, span in tank_limits(problem, truck).items()}
        for name, order, time in visits:
            self.limits[order] = min(time, safe[order][0]), max(time, safe[order][1])
            if counts[order] > 1 and name in self.free:
                self.free.remove(name)
                self.timed_by_tanks.append(name)

    def truck_type(self, name: str) -> TruckType:
        return self.problem.truck_type[self.trucks[name].truck_type]

    def result(self) -> Plan:
        trucks = (self.trucks[name] for name in self._order)
        return replace(self.plan, trucks=tuple(truck for truck in trucks if truck.trips))

    def call_in(self, truck: Truck) -> None:
        """Adds a truck with no trips, to which an attempt may then give some."""
        self._order += [] if truck.name in self.trucks else [truck.name]
        self.trucks[truck.name], self.times[truck.name] = truck, _NO_DAY

    def stock_left(self, depot: str, product: str) -> float:
        """Fuel that goes back cannot be counted on."""
        back = sum(e.quantity for e in self.plan.brought_back if (e.depot, e.product) == (depot, product))
        return self._bookings.stock_left(depot, product, "") - back

    def links_km(self, truck_type: TruckType, trips: Sequence[Trip]) -> float:
        """The legs that join the trips to each other and to the truck's Start and End."""
        here, km = truck_type.start, 0.0
        for trip in trips:
            km += self.km(here, trip.depot or truck_type.start)
            here = trip.drops[-1].station
        return km + self.km(here, truck_type.end)

    def reloaded(self, truck_type: TruckType, trip: Trip, deliveries: Sequence[Delivery]) -> Trip | None:
        """The trip with these deliveries in that type's compartments, if they fit."""
        self.trials -= 1
        trip = replace(trip, drops=make_trip(self.problem, truck_type, deliveries).drops, unload_from=())
        return None if any(load_violations(self.problem, truck_type, trip)) else trip

    def attempt(
        self,
        changes: Mapping[str, Truck],
        *,
        shortest: bool = False,
        allowance: float = 0.0,
        at_any_cost: bool = False,
    ) -> bool:
        """Times the trucks anew and puts them in place of the named ones, if that is valid and better.

        Better is no riskier, and cheaper; or as cheap, with a penalty that rises by less than `allowance`.
        What earlier changes have saved may be spent on reaching urgent stops sooner.
        """
        problem, bookings, several = self.problem, self._bookings, len(changes) > 1
        self.trials -= len(changes)
        for name in changes if several else ():
            # Their held trips stay where they are, so each truck is timed around those of the others.
            times, held = self.times[name], self.trucks[name].held_trips
            bookings.book(name, replace(times, trips=times.trips[:held]))
        timed: dict[str, tuple[Truck, TruckTimes]] = {}
        for name, truck in changes.items():
            found = self._retimed(name, truck, shortest)
            if found is None or (not several and found == self.trucks[name]):
                break
            timed[name] = found, timetable(problem, found)
            if several:
                bookings.book(name, timed[name][1])
        if (
            len(timed) == len(changes)
            and (at_any_cost or self._is_better(timed, allowance))
            and self._is_valid(timed)
        ):
            for name, (truck, times) in timed.items():
                self._replace(name, truck, times)
            return True
        for name in changes if several else ():
            bookings.book(name, self.times[name])
        return False

    def _retimed(self, name: str, truck: Truck, shortest: bool) -> Truck | None:
        held = truck.trips[: truck.held_trips]
        trips = (*(replace(trip, frozen=True) for trip in held), *truck.trips[len(held) :])
        truck = self.plan.with_leftovers(truck)
        found = retime(
            self.problem, replace(truck, name=name, trips=trips), self._bookings, self.limits, shortest
        )
        return found and replace(truck, trips=held + found.trips[len(held) :])

    def _is_better(self, timed: Mapping[str, tuple[Truck, TruckTimes]], allowance: float) -> bool:
        if self.problem.settings.variation:
            risks = [
                (self._risk(self.trucks[name], self.times[name]), self._risk(*new))
                for name, new in timed.items()
            ]
            old, new = map(sum, zip(*risks, strict=True))
            # No truck may come to be at risk, whatever the others gain.
            if new > old + SLACK_MIN or any(risk > 0 and not was for was, risk in risks):
                return False
            allowance += _RISK * (old - new)
        before, after = sum(self.times[name].cost for name in timed), sum(t.cost for _, t in timed.values())
        if not math.isclose(before, after, rel_tol=SAME_COST):
            sooner = sum(urgent_minutes(self.problem, self.times[name]) for name in timed)
            sooner -= sum(urgent_minutes(self.problem, times) for _, times in timed.values())
            return after - before < min(self._urgent_price * sooner, max(self._saved, 0.0))
        change = 0.0
        for name, (_, times) in timed.items():
            if name not in self._penalties:
                self._penalties[name] = penalty(self.problem, self.truck_type(name), self.times[name])
            change += penalty(self.problem, self.truck_type(name), times) - self._penalties[name]
        return change < allowance - LEAST_GAIN

    def _risk(self, truck: Truck, times: TruckTimes) -> float:
        return risk_of(self.problem, truck, times, self._bookings)

    def _is_valid(self, timed: Mapping[str, tuple[Truck, TruckTimes]]) -> bool:
        """A frozen trip may break a rule, and then goes on breaking just that."""
        for name, (truck, _) in timed.items():
            broken = check_truck(self.problem, truck)[1]
            if broken and not set(broken) <= set(check_truck(self.problem, self.trucks[name])[1]):
                return False
        return True

    def _replace(self, name: str, truck: Truck, times: TruckTimes) -> None:
        self._penalties.pop(name, None)
        self._saved += self.times[name].cost - times.cost
        if truck.name != name:
            del self.trucks[name], self.times[name]
            self._bookings.book(name, _NO_DAY)
            for names in (self._order, self.free):
                names[names.index(name)] = truck.name
        self.trucks[truck.name], self.times[truck.name] = truck, times
        self._bookings.book(truck.name, times)
