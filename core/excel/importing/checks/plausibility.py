"""What is allowed, but looks like a slip."""

import datetime
import math
from collections.abc import Iterator
from statistics import median

import numpy as np

from core.excel.importing.diagnostics import listing
from core.excel.importing.sourced_rows import SourcedTables
from core.model import DAY_MIN, Fault, Matrix, Message, Position, Problem, message
from core.model.distances import given_table
from core.rules.calendar import calendar_doubts
from core.tables.dates import FAR_AHEAD
from core.tables.schema import Table

_FAR_KM = 300.0
_SHORT_NIGHT_MIN = 240  # Hours from 9:00 to 5:00 leave such a gap.
_KM_PER_DEGREE = 111.2
_SMALLEST_AREA, _DISTRICT, _REGION, _NEAR_ORIGIN = 1.0, 5.0, 15.0, 5.0  # They hold in km and degrees alike.


def cautions(problem: Problem, entries: SourcedTables) -> Iterator[Fault]:
    rows = {entry.text("id"): entry for t in (Table.DEPOTS, Table.STATIONS) for entry in entries[t]}
    for place, text in list(_far_off(problem))[:20]:
        yield rows[place].place_of("x").says(text)
    if instant := [place.id for place in problem.place.values() if place.opens == place.closes]:
        text = message(
            "Opens and Closes are the same, so these are open for that moment only: {names}. "
            "For all day, leave both blank.",
            names=listing(instant),
        )
        yield rows[instant[0]].place_of("closes").says(text)
    if late := [place.id for place in problem.place.values() if place.opens >= DAY_MIN]:
        text = message("These open only after 24:00, which is on the next day: {names}.", names=listing(late))
        yield rows[late[0]].place_of("opens").says(text)
    spans = [(each.id, "closes", each.opens - each.closes) for each in problem.place.values()]
    spans += ((s.id, "closes_2", s.opens_2 - s.closes_2) for s in problem.stations if s.opens_2 is not None)
    if odd := {name: key for name, key, shut in spans if 0 < shut <= _SHORT_NIGHT_MIN}:
        text = message(
            "These close shortly before they open, so they count as open through the night: {names}. "
            "For 5 in the afternoon, type 17:00.",
            names=listing(odd),
        )
        yield rows[first := next(iter(odd))].place_of(odd[first]).says(text)
    if (date := problem.settings.date) and date - datetime.date.today() > FAR_AHEAD:
        text = message("The Date, {date}, is more than half a year ahead. Check it.", date=str(date))
        yield entries[Table.SETTINGS][0].place_of("date").says(text)
    for row, key, text in calendar_doubts(problem):
        yield entries[Table.CALENDAR][row].place_of(key).says(text)
    yield from map(Fault, (*_coordinates(problem), *_missing_legs(problem)))


def _far_off(problem: Problem) -> Iterator[tuple[str, Message]]:
    located = {name: place.position for name, place in problem.place.items() if place.position}
    if len(located) < 3:
        return
    points = np.array(list(located.values()))
    centre = np.array([median(axis) for axis in points.T.tolist()])
    scale = _KM_PER_DEGREE * np.array([math.cos(math.radians(centre[1])), 1.0]) if problem.geographic else 1.0
    away, if_swapped = (np.hypot(*((p - centre) * scale).T) for p in (points, points[:, ::-1]))
    usual = median(away.tolist())
    outer = sorted(away.tolist())[int(0.8 * (len(away) - 1))]
    far = max(_FAR_KM, 8 * usual) if problem.geographic else max(_FAR_KM, 20 * usual, 4 * outer)
    for name, km, swapped in zip(located, away.round().tolist(), if_swapped.tolist(), strict=True):
        if km > far > swapped:
            yield name, message("{name} lies far from the others. Are its coordinates swapped?", name=name)
        elif km > far:
            yield (
                name,
                message("{name} lies {km} km from the others. Check its coordinates.", name=name, km=km),
            )


def _coordinates(problem: Problem) -> Iterator[Message]:
    points = [place.position for place in problem.place.values() if place.position]
    if not problem.geographic and not problem.distances and _look_like_degrees(points):
        yield message(
            "X and Y were read as km, but look like degrees. If they are, head them Longitude and Latitude."
        )
    if problem.geographic and points and all(abs(latitude) > 72 for _, latitude in points):
        yield message("All places lie near a pole. Are longitude and latitude swapped?")
    unplaced = [name for name, place in problem.place.items() if place.position is None]
    known = problem.distances.index if problem.distances else {}
    if lost := [name for name in unplaced if name not in known]:
        yield message(
            "These have neither coordinates nor distances, and cannot be reached: {names}.",
            names=listing(lost),
        )


def _look_like_degrees(points: list[Position]) -> bool:
    """As km they would be a small cluster, far from the origin or given to within metres."""
    sizes = np.abs(np.array(points).reshape(-1, 2))
    if len(points) < 2 or sizes.max() > 180 or sizes.max(axis=0).min() > 90 or not (sizes % 1).any():
        return False
    spread = float(np.ptp(points, axis=0).max())
    is_precise = bool((np.abs(sizes * 1000 - np.round(sizes * 1000)) > 1e-6).any())
    is_far = sizes.min(axis=0).max() > max(2 * spread, _NEAR_ORIGIN)
    return spread > 0 and (
        spread < _SMALLEST_AREA or (is_far and spread < (_REGION if is_precise else _DISTRICT))
    )


def _missing_legs(problem: Problem) -> Iterator[Message]:
    places = list(problem.place)
    if problem.distances:
        missing, one_way = _gaps(problem.distances, places)
        placed = np.array([problem.place[name].position is not None for name in places])
        straight = int((missing & np.outer(placed, placed)).sum()) // 2
        counts = {"pairs": float(len(places) * (len(places) - 1) // 2)}
        if straight:
            yield message(
                "{count} of {pairs} pairs of places have no distance. For them the straight line times the "
                "road factor is used.",
                count=float(straight),
                **counts,
            )
        if (closed := int(missing.sum()) // 2 - straight) and not problem.settings.past_depot:
            yield message(
                "{count} of {pairs} pairs of places have neither a distance nor coordinates. "
                "No truck is sent directly between them.",
                count=float(closed),
                **counts,
            )
        if one_way:
            yield message(
                "{count} distances are given one way only, and count for the way back too.",
                count=float(one_way),
            )
        if zeros := int((given_table(problem.distances, places) == 0).sum()) - len(places):
            yield message(
                "{count} distances between different places are 0 km. Leave unknown ones blank.",
                count=float(zeros),
            )
    if problem.times and (untimed := int(_gaps(problem.times, places)[0].sum()) // 2):
        yield message(
            "{count} pairs of places have no driving time. For them it follows from the truck's speed.",
            count=float(untimed),
        )


def _gaps(matrix: Matrix, places: list[str]) -> tuple[np.ndarray, int]:
    """The pairs that are blank both ways, and the number that are blank one way."""
    rows = [matrix.index[place] for place in places if place in matrix.index]
    blank = np.isnan(matrix.cells[np.ix_(rows, rows)])
    return np.isnan(given_table(matrix, places)), int((blank & ~blank.T).sum())
