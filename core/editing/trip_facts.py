"""One trip's facts as a form: a line for each place and product, beside what is expected there."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby
from typing import Literal, NamedTuple

from core.actuals import ActualRow, Visit, record, truck_fuel, visits_of
from core.editing.leftovers import driving_on, with_trip
from core.editing.picks import truck_named
from core.editing.truck_day import known_times
from core.model import Actual, Plan, Problem
from core.model.units import summed

Quantity = Literal["loaded", "received", "returned"]


class FactLine(NamedTuple):
    quantity: Quantity
    """The field that holds the line's quantity. It tells a loading, a stop and the return apart."""
    known: Actual
    expected: Actual
    """The quantity and the times that hold while nothing else is known."""


def fact_lines(problem: Problem, plan: Plan, name: str, trip_index: int) -> list[FactLine]:
    """In driving order. Every fact that the trip has is on one of them, but no driver's estimate."""
    truck = truck_named(plan, name)
    trip, times = truck.trips[trip_index], known_times(problem, truck).trips[trip_index]
    visits, loaded = visits_of(problem, trip), truck_fuel(problem, truck).trips[trip_index].loaded
    to_load = dict.fromkeys((drop.product for drop in trip.drops), 0.0) | summed(loaded.values())
    loading = Actual(times.depot, begin=times.load_from, leave=times.depart)
    lines = list(_lines("loaded", visits.loading, loading, to_load))
    for visit in visits.stations:
        call, drops = Actual(visit.place), dict[str, float]()
        if visit.stop_index is not None:
            stop = times.stops[visit.stop_index]
            call = Actual(visit.place, arrive=stop.arrive, begin=stop.unload_from, leave=stop.leave)
            drops = summed((drop.product, drop.quantity) for drop in trip.stops[visit.stop_index])
        lines += _lines("received", visit, call, drops)
    back = Actual(times.back_at, arrive=times.back)
    return [*lines, *_lines("returned", visits.back, back, dict.fromkeys(to_load, 0.0))]


def _lines(quantity: Quantity, visit: Visit, call: Actual, amounts: dict[str, float]) -> Iterator[FactLine]:
    known = {row.product: row for row in visit.rows if not row.expected}
    for product in dict.fromkeys((*known.keys() & {None}, *amounts, *known)):
        expected = replace(call, product=product, **{quantity: amounts.get(product or "")})  # type: ignore[arg-type]
        yield FactLine(quantity, known.get(product, Actual(visit.place or call.place, product)), expected)


def with_trip_facts(problem: Problem, plan: Plan, name: str, trip_index: int, rows: Sequence[Actual]) -> Plan:
    """The plan with these as all the facts of the trip. Raises `ImpossibleFactError`."""
    trip = truck_named(plan, name).trips[trip_index]
    estimates = tuple(row for row in trip.actuals if row.expected)
    plan = with_trip(plan, name, trip_index, replace(trip, actuals=estimates))
    plan = record(problem, plan, (ActualRow(name, trip_index + 1, row) for row in rows))
    return driving_on(problem, plan, name, trip_index) if any(row.received == 0 for row in rows) else plan


def in_time_order(problem: Problem, rows: Sequence[Actual]) -> list[Actual]:
    """The rows, for a driver who called at the stations in another order. Calls with no time stay put."""
    calls = [Visit(place, tuple(own)) for place, own in groupby(rows, lambda row: row.place)]
    timed = [call for call in calls if call.place in problem.station and call.first_time is not None]
    in_turn = iter(sorted(timed, key=lambda call: call.first_time or 0.0))
    return [row for call in calls for row in (next(in_turn) if call in timed else call).rows]
