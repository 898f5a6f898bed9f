"""Replays a truck's day from its departures: when it loads, drives, rests and unloads, and what it costs.

A fact replaces the time that was worked out, and the rest of the day follows from it.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from core.actuals import Contents, TripFuel, Visit, Visits, keeps_books, truck_fuel, visits_of, without_facts
from core.model import DAY_MIN, Drop, Plan, Problem, Trip, Truck, TruckType
from core.model.distances import leg_km, leg_minutes
from core.model.problem import Span
from core.model.traffic import covered, minutes_at_wheel

# Times that went through Excel are rounded, so a limit counts as met within this many minutes.
SLACK_MIN = 0.02
# A late truck waits for the end of a lunch break, but not for the night.
_LONGEST_WAIT_MIN = 120.0
_HALVINGS = 45  # Three days halved so often leave less than a microsecond.


@dataclass(frozen=True)
class Break:
    """A driver's break, on the road from `origin` to `target`, or at a place if the two are the same."""

    begin: float
    end: float
    origin: str
    target: str

    @property
    def on_road(self) -> bool:
        return self.origin != self.target


@dataclass(frozen=True)
class StopTimes:
    station: str
    drops: tuple[Drop, ...]
    """With the quantities that were received, where those are known."""
    arrive: float
    unload_from: float
    leave: float
    km: float
    """The leg that leads here."""
    at_wheel: float = 0.0
    """Minutes driven since the last break, as the truck leaves."""
    done: bool = False
    """The facts say that the truck has got there, or further, or that it does not go."""
    skipped: bool = False
    """The truck does not stop there. The stop's times are those at which it drives on."""
    metered: bool = True
    """Whether the truck can share a compartment between tanks."""
    span: Span = (-math.inf, math.inf)
    """The hours in which unloading is to start, less the margin."""


class Whereabouts(NamedTuple):
    """Where and when a truck is free to drive to its next loading."""

    place: str
    time: float
    at_wheel: float
    """Minutes driven since the last break."""
    driven: float = 0.0
    """Minutes driven today."""


@dataclass(frozen=True)
class TripTimes:
    load_from: float
    depart: float
    stops: tuple[StopTimes, ...]
    back_at: str
    """The next trip's depot or, after the last trip, the truck's End."""
    back: float
    km: float
    """Up to `back_at`, with `approach_km`."""
    depot: str
    """Where it is loaded."""
    begin: float
    """When the truck leaves its Start (the first trip), or is back from the trip before."""
    approach_km: float
    """From the truck's Start to the depot. Only the first trip has any."""
    breaks: tuple[Break, ...]
    """From `begin` to `back`, in order."""
    free: Whereabouts = Whereabouts("", 0.0, 0.0)  # noqa: RUF009
    """As it leaves its last station, or at the depot if the facts say that it is back."""
    pump_out_min: float = 0.0
    """How long it takes, before the loading, to pump out what the load cannot use."""
    fuel: TripFuel | None = None
    """None for a truck that has no facts and no fuel aboard: it loads its drops, and delivers them."""
    drawn: tuple[Drop, ...] = ()
    """What counts against the depot's stock: the planned drops, but for those that are diverted."""

    @property
    def waiting(self) -> float:
        """Minutes spent at stations before unloading starts."""
        return sum(stop.unload_from - stop.arrive for stop in self.stops)


class Costs(NamedTuple):
    """A cost by its causes."""

    fixed: float = 0.0
    distance: float = 0.0
    hours: float = 0.0
    stops: float = 0.0

    @property
    def total(self) -> float:
        return self.fixed + self.distance + self.hours + self.stops

    @classmethod
    def sum_of(cls, parts: Iterable[Costs]) -> Costs:
        return cls(*map(sum, zip(*parts, strict=True)))


@dataclass(frozen=True)
class TruckTimes:
    trips: tuple[TripTimes, ...]
    km: float
    costs: Costs
    aboard: Contents = field(default_factory=dict)
    """What its compartments hold after its last trip."""
    driven: float = 0.0
    """Minutes at the wheel."""

    @property
    def stops(self) -> list[StopTimes]:
        return [stop for trip in self.trips for stop in trip.stops]

    @property
    def cost(self) -> float:
        return self.costs.total

    @property
    def shift(self) -> float:
        """Minutes from leaving Start, or from the first loading there, to the arrival at End."""
        return self.trips[-1].back - self.trips[0].begin if self.trips else 0.0

    @property
    def is_finite(self) -> bool:
        """False if a leg has no road."""
        return math.isfinite(self.km + self.shift)


def timetable(problem: Problem, truck: Truck) -> TruckTimes:
    """The truck's times and cost. It may break rules, but must name only what the problem has."""
    fuel, aboard = truck_fuel(problem, truck) if keeps_books(problem, truck) else ((), {})
    if not truck.trips:
        return TruckTimes((), 0.0, Costs(), aboard)
    truck_type = problem.truck_type[truck.truck_type]
    depots = [trip.depot or truck_type.start for trip in truck.trips]
    driver = _Driver(problem, truck_type)
    facts = [visits_of(problem, trip) if trip.actuals else None for trip in truck.trips]
    planned = timetable(problem, without_facts(Plan((truck,))).trucks[0]).trips if any(facts) else ()
    trips: list[TripTimes] = []
    for index, back_at in enumerate((*depots[1:], truck_type.end)):
        known = _Known(facts[index], fuel[index] if fuel else None, facts[index + 1 :], index == 0)
        known = known._replace(planned=planned[index].stops) if planned else known
        approach_km = 0.0 if trips else driver.approach(depots[0], truck.trips[0], known)
        trips.append(driver.trip(truck.trips[index], back_at, approach_km, known))
    km, stops = sum(trip.km for trip in trips), sum(len(trip.stops) for trip in trips)
    costs = costs_of(problem, truck_type, km, trips[-1].back - trips[0].begin, stops)
    return TruckTimes(tuple(trips), km, costs, aboard, driver.driven)


def costs_of(problem: Problem, truck_type: TruckType, km: float, shift: float, stops: int) -> Costs:
    """What one truck's day costs. A rate of 0 costs nothing even where a leg has no road."""
    return Costs(
        float(truck_type.fixed_cost),
        km * truck_type.cost_per_km if truck_type.cost_per_km else 0.0,
        shift / 60 * truck_type.cost_per_hour if truck_type.cost_per_hour else 0.0,
        float(stops * problem.settings.cost_per_stop),
    )


def unloading_minutes(problem: Problem, station: str, quantity: float) -> float:
    return problem.station[station].service_min + quantity / problem.settings.unloading_rate


def receiving_span(problem: Problem, station: str, time: float) -> Span:
    """The first span in which unloading may start that is not over by `time`, or else the last to close."""
    spans = problem.receiving_spans[station]
    for span in spans:
        if time <= span[1] + SLACK_MIN:
            return span
    return max(spans, key=lambda span: span[1])


def transit_limit(problem: Problem, drops: Iterable[Drop]) -> float:
    return min(problem.product[drop.product].max_transit_min for drop in drops)


_NO_FACTS = Visit("")


class _Known(NamedTuple):
    """What is known of a trip besides its plan."""

    visits: Visits | None = None
    fuel: TripFuel | None = None
    later: Sequence[Visits | None] = ()
    """The facts of the truck's later trips."""
    is_first: bool = False
    planned: Sequence[StopTimes] = ()
    """Its stops, had the truck no facts."""

    @property
    def loading(self) -> Visit:
        return self.visits.loading if self.visits else _NO_FACTS

    @property
    def back(self) -> Visit:
        return self.visits.back if self.visits else _NO_FACTS

    def is_behind(self, visit: Visit) -> bool:
        """Whether the truck is done with one of the trip's stations, going by a fact about a later call."""
        if visit.reached or visit.skipped:
            return True
        own = self.visits.every if self.visits else (visit,)
        after = (*own[own.index(visit) + 1 :], *(v for visits in self.later if visits for v in visits.every))
        return any(each.reached or each.first_time is not None for each in after)


class _Driver:
    """Where a truck is, when, and how long it has been driven since the last break."""

    def __init__(self, problem: Problem, truck_type: TruckType) -> None:
        self._problem, self._truck_type, self._settings = problem, truck_type, problem.settings
        self._takes_breaks = self._settings.break_min > 0 and self._settings.max_driving_min < math.inf
        self._place = truck_type.start
        self._clock = self._at_wheel = self._begin = self.driven = 0.0
        self._breaks: list[Break] = []
        self._follows_facts = False

    def approach(self, depot: str, trip: Trip, known: _Known) -> float:
        """Drives to the first depot, so as to arrive as the work there begins. Returns the distance."""
        arrive = self._loading_start(depot, trip, known.loading, -math.inf) - self._pump_out(known)
        arrive = _given(known.loading.arrive, arrive)
        minutes = leg_minutes(self._problem, self._place, depot, self._truck_type)
        self._begin = self._clock = self._departure_for(arrive, minutes) if 0 < minutes < math.inf else arrive
        km = self._drive_to(depot)
        self._clock = arrive
        return km

    def _departure_for(self, arrive: float, minutes: float) -> float:
        """When the rested driver must leave so as to arrive just then."""
        if not self._problem.traffic:
            return arrive - self._leg(0.0, minutes)[0]
        early, late = arrive - 3 * DAY_MIN, arrive
        # An earlier start may meet slower traffic, need a break and arrive later. So none is tried first.
        unbroken = arrive - self._settings.max_driving_min
        if unbroken > early and self._leg(unbroken, minutes)[0] <= arrive:
            early = unbroken
        for _ in range(_HALVINGS):
            middle = (early + late) / 2
            early, late = (middle, late) if self._leg(middle, minutes)[0] <= arrive else (early, middle)
        return early

    def trip(self, trip: Trip, back_at: str, approach_km: float, known: _Known) -> TripTimes:
        depot, begin, pump_out = self._place, self._begin, self._pump_out(known)
        # Once a fact has moved the truck's clock, a later loading waits for the truck.
        self._follows_facts = self._follows_facts or known.visits is not None
        ready = self._clock + pump_out if self._follows_facts and self._clock < math.inf else -math.inf
        load_from = self._loading_start(depot, trip, known.loading, ready)
        loading = self._problem.depot[depot].loading_min
        on_plan = load_from == trip.depart - loading
        depart = _given(known.loading.leave, trip.depart if on_plan else load_from + loading)
        # The day's first pump-out is work. A later one is a wait like any other.
        self._clock += pump_out if known.is_first else 0.0
        self._work(load_from, depart)
        stops, km = self._stations(
            trip, known._replace(planned=()) if on_plan and not trip.actuals else known
        )
        free = Whereabouts(self._place, self._clock, self._at_wheel, self.driven)
        if known.back.arrive is not None:
            km += self._drive_to(known.back.place)
            self._clock = known.back.arrive
            free = Whereabouts(self._place, self._clock, self._at_wheel, self.driven)
        km += approach_km + self._drive_to(back_at)
        if known.later and (following := known.later[0]):
            self._clock = _given(
                following.loading.arrive, min(self._clock, _given(following.loading.first_time, math.inf))
            )
        breaks, self._breaks, self._begin = tuple(self._breaks), [], self._clock
        return TripTimes(
            load_from=load_from,
            depart=depart,
            stops=stops,
            back_at=back_at,
            back=self._clock,
            km=km,
            depot=depot,
            begin=begin,
            approach_km=approach_km,
            breaks=breaks,
            free=free,
            pump_out_min=pump_out,
            fuel=known.fuel,
            drawn=tuple(drop for drop in trip.drops if not drop.diverted),
        )

    def _pump_out(self, known: _Known) -> float:
        return self._settings.pump_out_min if known.fuel and known.fuel.pumped_out else 0.0

    def _loading_start(self, depot: str, trip: Trip, facts: Visit, ready: float) -> float:
        loading = self._problem.depot[depot].loading_min
        if not facts.rows:
            return max(trip.depart - loading, ready)
        arrive = _given(facts.arrive, -math.inf)
        start = max(trip.depart - loading, ready) if facts.leave is None else facts.leave - loading
        return _given(facts.begin, max(start, arrive))

    def _stations(self, trip: Trip, known: _Known) -> tuple[tuple[StopTimes, ...], float]:
        """The times of the trip's stops in their planned order, and the distance to the last one driven."""
        planned = (replace(trip, drops=known.fuel.drops) if known.fuel else trip).stops
        decided = trip.unload_from if len(trip.unload_from) == len(planned) else (-math.inf,) * len(planned)
        meant = [stop.unload_from for stop in known.planned] or (math.inf,) * len(planned)
        if known.visits is None and not any(known.later):
            stops = tuple(map(self._stop, planned, decided, meant))
            return stops, sum(stop.km for stop in stops)
        unreported = tuple(Visit(drops[0].station, (), index) for index, drops in enumerate(planned))
        timed, km = {}, 0.0
        for visit in known.visits.stations if known.visits else unreported:
            if (index := visit.stop_index) is None:
                km += self._stop((), -math.inf, math.inf, visit).km if visit.reached else 0.0
            else:
                timed[index] = replace(
                    self._stop(planned[index], decided[index], meant[index], visit),
                    done=known.is_behind(visit),
                )
                km += timed[index].km
        return tuple(stop for _, stop in sorted(timed.items())), km

    def _stop(
        self, drops: tuple[Drop, ...], not_before: float, meant: float, facts: Visit = _NO_FACTS
    ) -> StopTimes:
        problem, station = self._problem, facts.place or drops[0].station
        if facts.skipped:
            # A truck that was expected there is on its way, so at worst it turns at the gate.
            leg = 0.0 if facts.arrive is None else self._drive_to(station)
            self._clock = now = _given(facts.arrive, self._clock)
            return StopTimes(station, drops, now, now, now, leg, self._at_wheel, skipped=True)
        leg, arrive = self._drive_to(station), self._clock
        minutes = unloading_minutes(problem, station, sum(drop.quantity for drop in drops))
        if facts.rows:
            self._clock = arrive = _given(facts.arrive, min(arrive, _given(facts.first_time, arrive)))
        ready = max(arrive, not_before)
        start = max(ready, self._span(station, ready, meant)[0])
        end = start + minutes
        if facts.rows:
            start = _given(facts.begin, start if facts.leave is None else max(arrive, facts.leave - minutes))
            end = _given(facts.leave, start + minutes)
        self._work(start, end)
        metered, span = self._truck_type.metered, self._span(station, start, meant)
        return StopTimes(station, drops, arrive, start, end, leg, self._at_wheel, metered=metered, span=span)

    def _span(self, station: str, time: float, meant: float) -> Span:
        """A truck that misses the hours of the time that was `meant` may use the margin, or wait a little."""
        span = receiving_span(self._problem, station, time)
        if meant < time < span[0]:
            missed = receiving_span(self._problem, station, meant)
            if time <= missed[1] + self._settings.margin_min or span[0] - time > _LONGEST_WAIT_MIN:
                return missed
        return span

    def _drive_to(self, place: str) -> float:
        """Drives on, with a break on the road whenever one is due. Returns the distance."""
        origin, settings = self._place, self._settings
        km = leg_km(self._problem, origin, place)
        if self._problem.times:
            minutes = leg_minutes(self._problem, origin, place, self._truck_type)
        else:
            minutes = 60 * km / self._truck_type.speed_kmh
        arrive, self._at_wheel, rests = self._leg(self._clock, minutes)
        self._breaks += (Break(begin, begin + settings.break_min, origin, place) for begin in rests)
        self.driven += arrive - self._clock - len(rests) * settings.break_min if arrive < math.inf else 0.0
        self._place, self._clock = place, arrive
        return km

    def _leg(self, clock: float, minutes: float) -> tuple[float, float, list[float]]:
        """The arrival, the minutes at the wheel since the last break by then, and when each break begins."""
        settings, traffic, at_wheel = self._settings, self._problem.traffic, self._at_wheel
        rests: list[float] = []
        while True:
            needed = minutes_at_wheel(traffic, clock, minutes) if traffic else minutes
            if not (
                self._takes_breaks and settings.max_driving_min + SLACK_MIN < at_wheel + needed < math.inf
            ):
                return clock + needed, at_wheel + needed, rests
            stretch = settings.max_driving_min - at_wheel
            minutes -= covered(traffic, clock, stretch) if traffic else stretch
            rests.append(clock + stretch)
            clock, at_wheel = clock + stretch + settings.break_min, 0.0

    def _work(self, begin: float, end: float) -> None:
        """Waits until `begin`, then loads or unloads. A wait that is long enough is a break."""
        pause = (end if self._settings.stops_count_as_breaks else begin) - self._clock
        if pause >= self._settings.break_min - SLACK_MIN:
            if self._takes_breaks and self._at_wheel > 0:
                rested = self._clock + self._settings.break_min
                self._breaks.append(Break(self._clock, rested, self._place, self._place))
            self._at_wheel = 0.0
        self._clock = end


def _given(fact: float | None, otherwise: float) -> float:
    return otherwise if fact is None else fact
