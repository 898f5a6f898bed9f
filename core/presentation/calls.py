"""Who must be told: each driver and station, with what has changed since they last heard.

A driver hears from a printed sheet or a call, which the `PrintLog` keeps. What a station was told is in
`Plan.promises`, so that an update can hold to it.
"""

import math
from collections import defaultdict
from collections.abc import Container, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import zip_longest

from core.actuals import refused
from core.model import Message, Plan, Promise, Station, Vehicle, message
from core.model.units import amount, fuel_text
from core.presentation.driver_page import outlines_of
from core.presentation.formatting import clock, place_label
from core.presentation.page_model import TripOutline
from core.presentation.page_source import PageSource, by_product
from core.presentation.station_pages import not_coming
from core.presentation.versions import PrintLog, Role
from core.rules import TripTimes

DRIVER_GRACE_MIN = 5.0
STATION_GRACE_MIN = 15.0
"""A time that has moved by no more than this is not worth a call."""


@dataclass(frozen=True)
class Call:
    role: Role
    key: str
    """The driver's name, or else the truck's; or the station's code."""
    name: str
    telephone: str
    news: tuple[Message, ...]
    """Empty if they know all that they need."""
    known: tuple[Message, ...]
    """What they were last told."""
    is_change: bool
    """They count on something else: on what they were told or, for a driver called in, on a free day."""
    outlines: tuple[TripOutline, ...] = ()
    promises: tuple[Promise, ...] = ()


def calls(source: PageSource, log: PrintLog, now: float = 0.0) -> list[Call]:
    """Changes come first, and those with no news last. What is over by `now` is no news."""
    now = max(now, source.problem.settings.not_before)
    every = [*_driver_calls(source, log, now), *_station_calls(source, log, now)]
    return sorted(every, key=lambda call: (not call.news, not call.is_change))


def with_calls_made(plan: Plan, log: PrintLog, made: Sequence[Call]) -> Plan:
    """The plan with what these stations were told. The rest is entered in the `log`."""
    for call in made:
        if call.outlines or call.key in log.told(call.role):
            log.tell(call.role, call.key, call.outlines)
    stations = {call.key for call in made if call.role == "station"}
    others = (promise for promise in plan.promises if promise.station not in stations)
    return replace(plan, promises=(*others, *(promise for call in made for promise in call.promises)))


def _driver_calls(source: PageSource, log: PrintLog, now: float) -> Iterator[Call]:
    """Drivers who are called in come first, and then each by the next loading."""
    told, vehicles = log.told("driver"), {each.driver or each.truck: each for each in source.problem.vehicles}
    days: dict[str, list[TripOutline]] = defaultdict(list)
    loadings: dict[str, TripTimes] = {}
    for truck in source.trucks:
        key = source.problem.vehicle_of(truck.name).driver or truck.name
        days[key] += outlines_of(source, truck)
        trips = filter(None, (source.times(truck, index) for index in range(len(truck.trips))))
        if coming := next((trip for trip in trips if trip.depart >= now), None):
            loadings.setdefault(key, coming)
    keys = dict.fromkeys((*days, *(key for key in told if told[key])))
    for key in sorted(keys, key=lambda k: (k in told, loadings[k].load_from if k in loadings else math.inf)):
        day, vehicle = tuple(days.get(key, ())), vehicles.get(key, Vehicle(key))
        name = " · ".join(dict.fromkeys((key, *(outline.truck for outline in day))))
        news, known = list(_trip_news(told.get(key, ()), day)), tuple(_trip_news((), told.get(key, ())))
        # Once the others have their sheets, or the day has begun, one who has none is not at work.
        is_to_start = key in loadings and loadings[key].depart == day[0].depart
        is_called_in = is_to_start and not told.get(key) and bool(told or source.problem.settings.not_before)
        if is_called_in:
            values = {"depot": loadings[key].depot, "time": clock(loadings[key].load_from)}
            news.insert(0, message("Needed today: loading at {depot} begins at {time}.", **values))
        yield Call(
            "driver", key, name, vehicle.telephone, tuple(news), known, is_called_in or key in told, day
        )


def _trip_news(before: Sequence[TripOutline], now: Sequence[TripOutline]) -> Iterator[Message]:
    if before and now and before[0].truck != now[0].truck:
        yield message("Drives {truck}, not {old}.", truck=now[0].truck, old=before[0].truck)
    for trip, (old, new) in enumerate(zip_longest(before, now), 1):
        if new is None:
            yield message("Trip {trip} is cancelled.", trip=trip)
        elif old is None or old.places != new.places:
            values = {"trip": trip, "time": clock(new.depart), "route": new.places}
            yield (
                message("Trip {trip} at {time} now goes {route}.", **values)
                if old
                else message("Trip {trip} at {time}: {route}.", **values)
            )
        elif abs(new.depart - old.depart) > DRIVER_GRACE_MIN:
            times = {"time": clock(new.depart), "old": clock(old.depart)}
            yield message("Trip {trip} leaves at {time}, not {old}.", trip=trip, **times)
        for stop in new.load.splitlines() if old and new else ():
            if old and stop not in old.load.splitlines():
                yield message("Trip {trip} now unloads at {stop}.", trip=trip, stop=stop)
        if new and new.pumped_out and (old is None or old.pumped_out != new.pumped_out):
            yield message("Trip {trip} begins with a pump-out: {load}.", trip=trip, load=new.pumped_out)


def _station_calls(source: PageSource, log: PrintLog, now: float) -> Iterator[Call]:
    """In the order in which the stations expect a truck. One that has had all it could take is left out."""
    due: list[Promise] = []
    coming: set[Promise] = set()
    not_taken = refused(source.problem, source.plan)
    for stop in source.stops():
        if stop.times and math.isfinite(time := stop.times.unload_from):
            own = [
                Promise(stop.station, *each, time, stop.truck.name) for each in by_product(stop.drops).items()
            ]
            due += own
            coming.update(() if stop.times.done or stop.times.arrive < now else own)
    waiting = {e.station for e in source.plan.unserved if e.quantity > not_taken.get(e.order, 0.0)}
    waiting |= {promise.station for promise in coming}
    planned, before, denied = _by_station(due), _by_station(source.plan.promises), log.told("station")
    unserved: dict[str, dict[str, float]] = defaultdict(lambda: defaultdict(float))
    for entry in source.plan.unserved:
        unserved[entry.station][entry.product] += entry.quantity
    for key in dict.fromkeys((*planned, *before, *unserved)):
        if key in planned and key not in waiting:
            continue
        # An order that is not coming is noted as a trip with no truck, since it promises nothing.
        missing = {
            TripOutline("", 0, 0.0, p, str(q)): not_coming(source, p, q) for p, q in unserved[key].items()
        }
        news = [text for outline, text in missing.items() if outline not in denied.get(key, ())]
        news += _delivery_news(source, before.get(key, []), planned.get(key, []), unserved[key], coming)
        name, station = place_label(source.problem, key), source.problem.station.get(key, Station(key))
        heard = key in before or key in denied
        yield Call(
            "station",
            key,
            name,
            station.telephone,
            tuple(dict.fromkeys(news)),
            tuple(_delivery_news(source, [], before.get(key, []), (), before.get(key, []))),
            heard,
            tuple(missing),
            tuple(planned.get(key, ())),
        )


def _by_station(promises: Iterable[Promise]) -> dict[str, list[Promise]]:
    found = defaultdict(list)
    for promise in sorted(promises, key=lambda promise: promise.time):
        found[promise.station].append(promise)
    return dict(found)


def _delivery_news(
    source: PageSource,
    before: Sequence[Promise],
    now: Sequence[Promise],
    unserved: Container[str],
    coming: Container[Promise],
) -> Iterator[Message]:
    for product in dict.fromkeys(promise.product for promise in (*now, *before)):
        olds, news = ([each for each in side if each.product == product] for side in (before, now))
        for old, new in zip_longest(olds, news):
            if new is not None:
                yield from _promise_news(source, old, new) if new in coming else ()
            elif product not in unserved:
                fuel = fuel_text(source.problem, product, old.quantity)
                yield message("{fuel} at {time} is cancelled.", fuel=fuel, time=clock(old.time))


def _promise_news(source: PageSource, old: Promise | None, new: Promise) -> Iterator[Message]:
    truck = source.problem.vehicle_of(new.truck).plate or new.truck
    fuel, time = fuel_text(source.problem, new.product, new.quantity), clock(new.time)
    if old is None:
        yield message("{fuel} at {time}, by {truck}.", fuel=fuel, time=time, truck=truck)
        return
    if abs(new.time - old.time) > STATION_GRACE_MIN:
        yield message("{fuel} comes at {time}, not {old}.", fuel=fuel, time=time, old=clock(old.time))
    if not math.isclose(new.quantity, old.quantity, rel_tol=1e-6):
        yield message("{fuel}, not {old}.", fuel=fuel, old=amount(source.problem, old.quantity))
    if new.truck != old.truck:
        yield message("Another truck comes: {truck}.", truck=truck)
