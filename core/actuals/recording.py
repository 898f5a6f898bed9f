"""Adds facts to a plan. It changes no decision, and refuses what cannot have happened."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import fields, replace
from typing import Any, NamedTuple

from core.actuals.fuel import truck_fuel
from core.actuals.visits import is_loading, stop_index, visits_of
from core.model import Actual, Fault, InputError, Message, Plan, Problem, Trip, Truck, message
from core.model.clock import clock_text
from core.model.units import amount

_TIMES = ("arrive", "begin", "leave")
_QUANTITIES = ("loaded", "received", "returned")
# Clocks are read to the minute, so two times may cross by this much.
_CLOCK_ERROR_MIN = 1.0


class ActualRow(NamedTuple):
    """A row of the Actuals sheet."""

    truck: str
    trip_number: int
    actual: Actual


class ImpossibleFact(NamedTuple):
    row: int
    """Its place among the rows that were given, from 0."""
    field: str
    """A field of `Actual`, or "truck" or "trip_number"."""
    text: Message


class ImpossibleFactError(InputError):
    def __init__(self, facts: Sequence[ImpossibleFact]) -> None:
        self.facts = tuple(dict.fromkeys(facts))
        super().__init__(Fault(fact.text) for fact in self.facts)


def has_facts(plan: Plan) -> bool:
    return any(trip.actuals for truck in plan.trucks for trip in truck.trips)


def without_facts(plan: Plan) -> Plan:
    """The decisions alone, whose times and cost are those that were planned."""
    if not has_facts(plan):
        return plan
    trucks = (replace(t, trips=tuple(replace(trip, actuals=()) for trip in t.trips)) for t in plan.trucks)
    return replace(plan, trucks=tuple(trucks))


def record(problem: Problem, plan: Plan, rows: Iterable[ActualRow]) -> Plan:
    """The plan with these facts, which are in driving order for each truck. Their trips become frozen.

    A filled cell replaces what was known of the same place and product, and a blank leaves it.
    Raises `ImpossibleFactError` with every fact that cannot be true.
    """
    trucks, faults = {truck.name: truck for truck in plan.trucks}, []
    by_truck: dict[str, list[_Entry]] = defaultdict(list)
    for position, row in enumerate(_with_calls_told_apart(trucks, list(rows))):
        if fault := _unknown_name(problem, trucks.get(row.truck), row):
            faults.append(ImpossibleFact(position, *fault))
        else:
            by_truck[row.truck].append(_Entry(position, row.trip_number - 1, row.actual))
    for name, entries in by_truck.items():
        trucks[name], entries = _with_facts(problem, trucks[name], entries)
        faults += _backwards(trucks[name], entries)
        faults += _too_much(problem, trucks[name], entries)
    if faults:
        raise ImpossibleFactError(sorted(faults, key=lambda fault: fault.row))
    return replace(plan, trucks=tuple(trucks.values()), lower_bound=None) if by_truck else plan


class _Entry(NamedTuple):
    position: int
    trip_index: int
    actual: Actual


def _with_calls_told_apart(trucks: Mapping[str, Truck], rows: list[ActualRow]) -> list[ActualRow]:
    """A trip may call at a station twice. A row of times for each call gets a product of that call."""
    unnamed: dict[tuple[str, int, str], list[int]] = defaultdict(list)
    for position, (name, number, actual) in enumerate(rows):
        if not actual.product and all(getattr(actual, field) is None for field in _QUANTITIES):
            unnamed[name, number, actual.place].append(position)
    for (name, number, place), positions in unnamed.items():
        trips = trucks[name].trips[number - 1 : number] if name in trucks else ()
        calls = [stop for trip in trips for stop in trip.stops if stop[0].station == place]
        if len(calls) == len(positions) > 1:
            for index, position in enumerate(positions):
                others = {drop.product for call in calls[:index] for drop in call}
                product = next((d.product for d in calls[index] if d.product not in others), None)
                rows[position] = rows[position]._replace(
                    actual=replace(rows[position].actual, product=product)
                )
    return rows


def _unknown_name(problem: Problem, truck: Truck | None, row: ActualRow) -> tuple[str, Message] | None:
    actual = row.actual
    if truck is None:
        return "truck", message("The plan has no truck {name}.", name=row.truck)
    if not 1 <= row.trip_number <= len(truck.trips):
        return "trip_number", message("{truck} has no trip {trip}.", truck=row.truck, trip=row.trip_number)
    trip = truck.trips[row.trip_number - 1]
    if actual.place not in problem.place and stop_index(trip, actual) is None:
        return "place", message("There is no station or depot {name}.", name=actual.place)
    carried = {each.product for each in truck.load_of(trip)}
    # What is pumped out at a loading came from the trip before.
    if actual.product and actual.product not in carried and (actual.loaded or actual.received):
        values = {"truck": row.truck, "trip": row.trip_number, "product": actual.product}
        return "product", message("Trip {trip} of {truck} carries no {product}.", **values)
    if actual.place in problem.depot and actual.received:
        return "received", message("Only a station receives. Put what a depot got back under Returned.")
    has_quantity = any(getattr(actual, name) for name in _QUANTITIES)
    if has_quantity and actual.product is None and len(_products_at(problem, trip, actual)) > 1:
        return "product", message("There are several products here. Say which this quantity is of.")
    return None


def _products_at(problem: Problem, trip: Trip, actual: Actual) -> list[str]:
    index = None if actual.place in problem.depot else stop_index(trip, actual)
    return list(dict.fromkeys(drop.product for drop in (trip.drops if index is None else trip.stops[index])))


def _with_facts(problem: Problem, truck: Truck, entries: Sequence[_Entry]) -> tuple[Truck, list[_Entry]]:
    """The truck with the entries merged in, and the entries as they were understood."""
    trips, understood = list(truck.trips), []
    for index in dict.fromkeys(entry.trip_index for entry in entries):
        own = [entry for entry in entries if entry.trip_index == index]
        given = [entry.actual for entry in own]
        for place, entry in enumerate(own):
            at_depot = entry.actual.place in problem.depot
            loading = at_depot and is_loading(problem, given, place)
            if at_depot and not loading and _awaits_loading(problem, trips[index], given):
                # The trip has not begun, so this is the end of the one before, or a late start.
                late_start = replace(entry.actual, begin=entry.actual.arrive, expected=True)
                entry = _Entry(entry.position, max(index - 1, 0), entry.actual if index else late_start)
                loading = index == 0
            for actual in _by_product(problem, trips[entry.trip_index], entry.actual):
                trips[entry.trip_index] = _merged(problem, trips[entry.trip_index], actual, loading)
                understood.append(entry._replace(actual=actual))
    begun = max((number for number, trip in enumerate(trips, 1) if trip.actuals), default=0)
    trips[:begun] = (replace(trip, frozen=True) for trip in trips[:begun])
    understood.sort(key=lambda entry: entry.position)
    return replace(truck, trips=tuple(_without_old_estimates(problem, trips))), understood


def _awaits_loading(problem: Problem, trip: Trip, given: Sequence[Actual]) -> bool:
    """Whether a lone arrival at a depot is that of a truck that has come to load this trip."""
    (row, *others) = given
    if others or row.arrive is None or row.expected or any(not each.expected for each in trip.actuals):
        return False
    return not trip.frozen or row.arrive <= trip.depart


def _by_product(problem: Problem, trip: Trip, actual: Actual) -> list[Actual]:
    """A row that names no product, as rows that do wherever it has to do with one."""
    has_quantity = any(getattr(actual, name) is not None for name in _QUANTITIES)
    if actual.product or not (has_quantity or stop_index(trip, actual) is not None):
        return [actual]
    products = _products_at(problem, trip, actual)
    return [replace(actual, product=product) for product in (products if has_quantity else products[:1])]


def _merged(problem: Problem, trip: Trip, new: Actual, loading: bool) -> Trip:
    """The trip with one more row, and all its rows in driving order."""
    visits = visits_of(problem, trip)
    groups = [list(visits.loading.rows), [r for v in visits.stations for r in v.rows], list(visits.back.rows)]
    rows = groups[0 if loading else 2 if new.place in problem.depot else 1]
    same_stop = [
        i for i, r in enumerate(rows) if (r.place, stop_index(trip, r)) == (new.place, stop_index(trip, new))
    ]
    times = {name: time for name in _TIMES if (time := getattr(new, name)) is not None}
    for index in same_stop:
        # The rows of a call share its times, so a corrected time corrects them all.
        corrected = {name: time for name, time in times.items() if getattr(rows[index], name) is not None}
        rows[index] = replace(rows[index], **corrected)
    # A quantity says nothing of the time, so it leaves the driver's estimate beside it.
    open_rows = (i for i in same_stop if new.expected or not _is_estimate(rows[i]))
    if same := [i for i in open_rows if rows[i].product == new.product]:
        rows[same[0]] = _updated(rows[same[0]], new)
    else:
        rows.append(new)
    trip = replace(trip, actuals=tuple(row for group in groups for row in group))
    stations = (row for visit in visits_of(problem, trip).stations for row in visit.rows)
    return replace(trip, actuals=(*groups[0], *stations, *groups[2]))


def _is_estimate(row: Actual) -> bool:
    return row.expected and row.received is None


def _updated(old: Actual, new: Actual) -> Actual:
    if old.expected and not new.expected:
        return new
    values: dict[str, Any] = {field.name: getattr(new, field.name) for field in fields(new)}
    return replace(old, **{name: value for name, value in values.items() if value not in (None, "")})


def _without_old_estimates(problem: Problem, trips: Sequence[Trip]) -> list[Trip]:
    """An estimate of a time goes once a real time is known there, or further on."""
    kept, overtaken = [], False
    for trip in reversed(trips):
        stale: list[Actual] = []
        for visit in reversed(visits_of(problem, trip).every):
            real = (getattr(row, name) for row in visit.rows if not row.expected for name in _TIMES)
            overtaken = overtaken or any(time is not None for time in real)
            stale += (row for row in visit.rows if overtaken and _is_estimate(row))
        kept.append(replace(trip, actuals=tuple(row for row in trip.actuals if row not in stale)))
    return kept[::-1]


def _backwards(truck: Truck, entries: Sequence[_Entry]) -> Iterator[ImpossibleFact]:
    """Times that fall before an earlier one: in the order of the given rows, or in the truck's whole day."""
    given = [(entry.trip_index, entry.actual) for entry in entries]
    whole = [(index, row) for index, trip in enumerate(truck.trips) for row in trip.actuals]
    for rows in (given, whole):
        latest, before, last_call = 0.0, 0.0, None
        for index, row in rows:
            # The rows of one call repeat its times.
            clock = before if last_call == (call := (index, row.place)) else latest
            before, last_call = clock, call
            for name in (name for name in _TIMES if getattr(row, name) is not None and not row.expected):
                if (time := getattr(row, name)) < clock - _CLOCK_ERROR_MIN:
                    text = message(
                        "{time} is before {earlier}, which came first. For 1:30 on the next day, type 25:30.",
                        time=clock_text(round(time)),
                        earlier=clock_text(round(clock)),
                    )
                    yield ImpossibleFact(*_blamed(entries, (time, clock), name), text)
                    return
                clock = max(clock, time)
            latest = max(latest, clock)


def _blamed(entries: Sequence[_Entry], times: tuple[float, float], field: str) -> tuple[int, str]:
    """The new cell that holds one of two times. The other may have been recorded earlier."""
    cells = (
        (entry.position, name)
        for time in times
        for name in (field, *_TIMES)
        for entry in reversed(entries)
        if getattr(entry.actual, name) == time
    )
    return next(cells, (entries[0].position, field))


def _too_much(problem: Problem, truck: Truck, entries: Sequence[_Entry]) -> Iterator[ImpossibleFact]:
    """Quantities beyond what the compartments hold, or beyond what is known to have been loaded."""
    if (truck_type := problem.truck_type.get(truck.truck_type)) is None:
        return
    slack, ledger = 1 + problem.settings.loss_tolerance, truck_fuel(problem, truck).trips
    sizes = dict(enumerate((compartment.capacity for compartment in truck_type.compartments), 1))
    for position, index, actual in entries:
        trip, fuel = truck.trips[index], ledger[index]
        parts = [p for p in truck.load_of(trip) if p.product == actual.product]
        # A station may also get what another did not take.
        own = [p for p in parts if p.station == actual.place] or parts
        spare = [p for p in parts if p.order in fuel.refused or p not in trip.drops]
        room = sum(sizes.get(number, 0.0) for number in {p.compartment for p in (*own, *spare)})
        most = room or truck_type.volume
        over = [name for name in _QUANTITIES if (getattr(actual, name) or 0.0) > most * slack]
        for name in over:
            text = message(
                "{quantity} is more than the compartments with {product} hold, which is {room}.",
                quantity=amount(problem, getattr(actual, name)),
                product=actual.product,
                room=amount(problem, most),
            )
            yield ImpossibleFact(position, name, text)
        held = sum(fuel.counted[n].quantity for n in {p.compartment for p in own} & fuel.counted.keys())
        if held and not over and held + (actual.loaded or 0.0) > room * slack:
            text = message(
                "{quantity} does not fit onto the {held} that was still aboard. If that was pumped out, "
                "enter it as returned from the trip before, or correct the table Aboard.",
                quantity=amount(problem, actual.loaded or 0.0),
                held=amount(problem, held),
            )
            yield ImpossibleFact(position, "loaded", text)
        total = sum(
            c.quantity for c in (*fuel.loaded.values(), *fuel.counted.values()) if c.product == actual.product
        )
        gain = -fuel.loss.get(actual.product or "", 0.0)
        named = [name for name in reversed(_QUANTITIES) if getattr(actual, name) is not None]
        # Warm fuel swells, but not by several times the tolerance.
        if named and not over and gain > 5 * (slack - 1) * total + 1e-6:
            text = message(
                "{gain} more {product} was received or returned than the {total} aboard.",
                gain=amount(problem, gain),
                product=actual.product,
                total=amount(problem, total),
            )
            yield ImpossibleFact(position, named[0], text)
