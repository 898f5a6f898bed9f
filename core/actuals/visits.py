"""Sorts a trip's facts into its loading, its stops and its return."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from core.model import Actual, Problem, Trip


@dataclass(frozen=True)
class Visit:
    """The facts about one call at a place. Its rows, one for each product, share their times."""

    place: str
    rows: tuple[Actual, ...] = ()
    stop_index: int | None = None
    """Which of the trip's stops it is. None at a depot, and at a station that was not planned."""
    skipped: bool = False
    """The truck does not stop there: the station gets nothing, and no real time is known."""

    @property
    def arrive(self) -> float | None:
        return min((row.arrive for row in self.rows if row.arrive is not None), default=None)

    @property
    def begin(self) -> float | None:
        return min((row.begin for row in self.rows if row.begin is not None), default=None)

    @property
    def leave(self) -> float | None:
        return max((row.leave for row in self.rows if row.leave is not None), default=None)

    @property
    def first_time(self) -> float | None:
        return next((time for time in (self.arrive, self.begin, self.leave) if time is not None), None)

    @property
    def reached(self) -> bool:
        """Whether the truck is known to have got there."""
        return not self.skipped and any(_is_evidence(row) for row in self.rows)


def _is_evidence(row: Actual) -> bool:
    """A quantity loaded for a station, or a note, does not say that the truck has been there."""
    return not row.expected and (bool(row.received) or _has_time(row))


def _has_time(row: Actual) -> bool:
    return (row.arrive, row.begin, row.leave) != (None, None, None)


class Visits(NamedTuple):
    loading: Visit
    stations: tuple[Visit, ...]
    """Every planned stop and every other station that the facts name, in driving order."""
    back: Visit
    """The arrival at the next trip's depot or at the truck's End."""

    @property
    def every(self) -> tuple[Visit, ...]:
        return (self.loading, *self.stations, self.back)


def visits_of(problem: Problem, trip: Trip) -> Visits:
    """Stops with known times come in the order of those times. The others keep their planned places."""
    loading: list[Actual] = []
    back: list[Actual] = []
    by_stop: dict[int | str, list[Actual]] = {index: [] for index in range(len(trip.stops))}
    for position, row in enumerate(trip.actuals):
        if row.place in problem.depot:
            (loading if is_loading(problem, trip.actuals, position) else back).append(row)
        elif row.place in problem.station:
            index = stop_index(trip, row)
            by_stop.setdefault(row.place if index is None else index, []).append(row)
    visits = list(_station_visits(trip, by_stop))
    timed = [visit for visit in visits if visit.reached and visit.first_time is not None]
    in_turn = iter(sorted(timed, key=lambda visit: visit.first_time or 0.0))
    return Visits(
        Visit(loading[0].place if loading else "", tuple(loading)),
        tuple(next(in_turn) if visit in timed else visit for visit in visits),
        Visit(back[0].place if back else "", tuple(back)),
    )


def _station_visits(trip: Trip, by_stop: dict[int | str, list[Actual]]) -> Iterator[Visit]:
    stops = trip.stops
    for key, rows in by_stop.items():
        if isinstance(key, str):
            yield Visit(key, tuple(rows))
            continue
        unserved = {row.product for row in rows if row.received == 0}
        skipped = all(drop.product in unserved for drop in stops[key]) and not any(map(_is_evidence, rows))
        yield Visit(stops[key][0].station, tuple(rows), key, skipped)


def is_loading(problem: Problem, rows: Sequence[Actual], position: int) -> bool:
    """Whether a trip's row at a depot is about its loading, and not about its return."""
    row = rows[position]
    if row.loaded is not None or row.leave is not None:
        return True
    if any(other.place not in problem.depot or other.leave is not None for other in rows[:position]):
        return False
    return row.begin is not None or any(other.place not in problem.depot for other in rows[position:])


def stop_index(trip: Trip, row: Actual) -> int | None:
    """The stop that a row is about. A trip may call at one station twice, with different products."""
    calls = [(index, stop) for index, stop in enumerate(trip.stops) if stop[0].station == row.place]
    with_product = (index for index, stop in calls if any(drop.product == row.product for drop in stop))
    return next(with_product, calls[0][0] if calls else None)
