"""The bays, forecourts and stock that the trucks of a plan hold."""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from functools import cached_property

import numpy as np

from core.backends.records import Table
from core.model import Problem
from core.model.problem import Span
from core.rules.shared_rules import SLACK_STOCK
from core.rules.timetable import SLACK_MIN, TruckTimes
from core.truckday.calendar import NONE, Calendar, Event, Holder, Place
from core.truckday.limits import bays_of, mean_queues


class Bookings:
    """What each truck holds. Every question names the truck that asks, whose own bookings do not count."""

    def __init__(self, problem: Problem, timetables: Mapping[str, TruckTimes] | None = None) -> None:
        self._problem = problem
        # They are kept by place, then by truck.
        self._uses: dict[str, dict[str, list[Span]]] = defaultdict(dict)
        self._places: dict[str, set[str]] = {}
        self._drawn: dict[str, dict[tuple[str, str], float]] = {}
        self._numbers: dict[str, int] = {}
        self._events: dict[str, Table] = {}  # A place's events are sorted when first asked for.
        for name, times in (timetables or {}).items():
            self.book(name, times)

    def book(self, truck: str, times: TruckTimes) -> None:
        """Replaces what the truck held."""
        self._numbers.setdefault(truck, len(self._numbers))
        for place in self._places.pop(truck, ()):
            del self._uses[place][truck]
            self._events.pop(place, None)
        uses, self._drawn[truck] = self._needs(times)
        for place, spans in uses.items():
            self._uses[place][truck] = spans
            self._events.pop(place, None)
        self._places[truck] = set(uses)

    def clashes(self, truck: str, times: TruckTimes) -> int:
        """How many bays, forecourts and stocks this day would need that the other trucks leave no room in."""
        uses, drawn = self._needs(times)
        full = sum(self._is_full(place, truck, *span) for place, spans in uses.items() for span in spans)
        return full + sum(not self.in_stock(*key, quantity, truck) for key, quantity in drawn.items())

    def _is_full(self, place: str, truck: str, begin: float, end: float) -> bool:
        meeting = [
            (max(begin, a), b)
            for name, spans in self._uses[place].items()
            for a, b in spans
            if a < end - SLACK_MIN and b > begin + SLACK_MIN and name != truck
        ]
        if len(meeting) < self._capacity(place):
            return False
        most = max((sum(a <= time < b - SLACK_MIN for a, b in meeting) for time, _ in meeting), default=0)
        return most >= self._capacity(place)

    def _capacity(self, place: str) -> int:
        return bays_of(self._problem.depot[place]) if place in self._problem.depot else 1

    def _needs(self, times: TruckTimes) -> tuple[dict[str, list[Span]], dict[tuple[str, str], float]]:
        problem = self._problem
        uses: dict[str, list[Span]] = defaultdict(list)
        drawn: dict[tuple[str, str], float] = defaultdict(float)
        for trip in times.trips:
            if problem.depot[trip.depot].bays is not None:
                uses[trip.depot].append((trip.load_from, trip.depart))
            for stop in trip.stops if problem.settings.one_truck_at_station else ():
                uses[stop.station].append((stop.unload_from, stop.leave))
            for drop in trip.drawn if problem.supply else ():
                drawn[trip.depot, drop.product] += drop.quantity
        return {
            place: [(a, b) for a, b in spans if a < b - SLACK_MIN] for place, spans in uses.items()
        }, drawn

    def number_of(self, truck: str) -> int:
        """The truck's number in a `calendar`."""
        return self._numbers.get(truck, NONE)

    def calendar(self, names: Sequence[str | None], truck: str) -> tuple[Calendar, list[int]]:
        """The calendar of these places, and the number of each in it: NONE if no other truck uses it."""
        booked = [n for n in dict.fromkeys(names) if n and self._is_shared(n, truck)]
        events = [self._events_at(name) for name in booked]
        places, holders = Place.zeros(len(booked)), Holder.zeros(len(self._numbers))
        places["capacity"], places["events"] = list(map(self._capacity, booked)), list(map(len, events))
        places["first"] = np.cumsum(places["events"]) - places["events"]
        places["longest"] = [(each["other"] - each["time"]).max(initial=0.0) for each in events]
        holders["booked"] = True
        # As bytes: numpy is slow to join records.
        joined: Table = np.frombuffer(bytearray().join(each.tobytes() for each in events), Event.layout)
        numbers = [booked.index(name) if name in booked else NONE for name in names]
        return Calendar(places, joined, holders), numbers

    def _is_shared(self, place: str, truck: str) -> bool:
        return any(name != truck for name in self._uses.get(place, ())) and self._capacity(place) > 0

    def _events_at(self, place: str) -> Table:
        if place not in self._events:
            uses = [
                (*span, self._numbers[name]) for name, spans in self._uses[place].items() for span in spans
            ]
            begins, ends, holders = np.array(uses).reshape(-1, 3).T
            events = Event.zeros(2 * len(uses))
            events["time"], events["other"] = np.append(begins, ends), np.append(ends, begins)
            events["holder"] = np.append(holders, holders)
            self._events[place] = events[np.argsort(events["time"])]
        return self._events[place]

    @cached_property
    def mean_queues(self) -> Mapping[str, float]:
        return mean_queues(self._problem)

    def in_stock(self, depot: str, product: str, quantity: float, truck: str) -> bool:
        slack = SLACK_STOCK * self._problem.stock(depot, product)
        return quantity <= self.stock_left(depot, product, truck) + slack

    def stock_left(self, depot: str, product: str, truck: str) -> float:
        stock = self._problem.stock(depot, product)
        if math.isinf(stock):
            return stock
        return stock - sum(
            each.get((depot, product), 0.0) for name, each in self._drawn.items() if name != truck
        )
