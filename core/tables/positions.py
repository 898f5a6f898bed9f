"""Positions as planners paste them: two coordinates in one cell, or a link to a map. No network is used."""

import math
import re
from collections.abc import Iterator, Mapping
from itertools import chain
from typing import NamedTuple
from urllib.parse import unquote

import numpy as np

from core.model import Message, Position, message
from core.tables.cell_parsing import (
    Cell,
    CellError,
    quoted,
    read_degrees,
    read_number,
    split_position,
    text_of,
)
from core.tables.datum import around_china, from_wgs84, to_wgs84
from core.tables.schema import Table
from core.tables.tables import Row, Tables

_LON, _LAT = (rf"(?P<{name}>-?[0-9]+\.[0-9]+)" for name in ("lon", "lat"))
_LINK = re.compile(r"(?i)[a-z]+://\S+|\bgeo:\S+|\b[a-z.]+\.(com|org|cn|gl)/\S+")
_LINK_FORMS = [
    re.compile(form)
    for form in (
        rf"!3d{_LAT}!4d{_LON}",
        rf"[?&]position={_LON},{_LAT}",
        rf"(?=.*[?&](?:m?lon|lng|pointx)={_LON})(?=.*[?&](?:m?lat|pointy)={_LAT})",
        rf"(?:[?&](?:q|query|ll|location|latlng|coord)=(?:loc:)?|coord:|geo:){_LAT},[ +]?{_LON}",
        rf"[?&]p=\w*,{_LAT},{_LON}",
        rf"/(?:place|search)/{_LAT},[ +]?{_LON}",
        rf"@{_LAT},{_LON}",
        rf"#map=[0-9.]+/{_LAT}/{_LON}",
    )
]
"""Those that give a marker come before those that give only the middle of the view."""
_LINK_DATUMS = {
    r"(coordinate|coord_type)=wgs84|qq\.com.*coord_type=1|amap.*[?&]dev=1|openstreetmap|osm\.org": "WGS-84",
    r"coord_type=gcj02": "GCJ-02",
    r"baidu": "BD-09",
    r"amap|gaode|qq\.com|qqmap": "GCJ-02",
}
"""Google is not here: around China, its road map is shifted in some countries and not in others."""
# Baidu's own pages give metres in Mercator's projection of Clarke's ellipsoid of 1866.
_CLARKE_RADIUS_M, _CLARKE_ECCENTRICITY = 6378206.4, 0.0822718542


class Pasted(NamedTuple):
    position: Position
    datum: str | None = None
    """Whose coordinates they are, if the text says."""

    def in_datum(self, datum: str) -> Position:
        """Coordinates that do not say whose they are stay as they are."""
        points = np.array([self.position])
        if self.datum not in (None, datum):
            points = from_wgs84(to_wgs84(points, self.datum or datum), datum)
        return round(float(points[0, 0]), 6), round(float(points[0, 1]), 6)


def position_in(cell: Cell, near: Position | None = None) -> Pasted | None:
    """The position that a cell gives, or None if it is neither a link nor a pair of coordinates.

    A pair has the longitude first, unless the other order is the only possible one or lies closer to `near`.
    Raises `CellError` for a link that holds no position, and for a position that is not on the globe.
    """
    if link := _LINK.search(text_of(cell)):
        pasted = _in_link(unquote(link[0]).lower())
        possible = [pasted] if _is_on_globe(pasted.position) else []
    # Whole numbers are no pair: 115,48 is one coordinate with a decimal comma.
    elif (pair := split_position(cell)) and not any(part.lstrip("-").isdigit() for part in pair):
        first, second = map(read_degrees, pair)
        orders = [(first, second), (second, first)]
        if sides := re.search("(?i)([EW])|[NS]", pair[0]):
            orders = orders[:1] if sides[1] else orders[1:]
        possible = [Pasted(position) for position in orders if _is_on_globe(position)]
    else:
        return None
    if not possible:
        raise CellError(message("“{text}” is not a longitude and a latitude.", text=quoted(cell)))
    return min(possible, key=lambda pasted: math.dist(pasted.position, near) if near else 0.0)


def positions_of(tables: Tables) -> dict[str, Position]:
    """Of the depots and stations that have one."""
    return dict(_positions(tables))


def _positions(tables: Tables) -> Iterator[tuple[str, Position]]:
    for row in chain(tables.rows[Table.DEPOTS], tables.rows[Table.STATIONS]):
        if isinstance(x := row.get("x"), float) and isinstance(y := row.get("y"), float):
            yield text_of(row.get("id")), (x, y)


def datum_of(tables: Tables) -> str:
    """Whose coordinates the tables hold. Empty if nobody has said."""
    return text_of(tables.settings.get("datum"))


def needs_datum(tables: Tables) -> bool:
    """Whether nobody has said whose the coordinates are, though a place lies where map services differ."""
    return tables.geographic and not datum_of(tables) and around_china_in(positions_of(tables))


def around_china_in(positions: Mapping[str, Position]) -> bool:
    return bool(around_china(np.array(list(positions.values())).reshape(-1, 2)).any())


def unreachable(tables: Tables, table: Table) -> list[str]:
    """The depots or stations that have neither a position nor a distance."""
    placed, measured = positions_of(tables), tables.distances.index if tables.distances else {}
    return [place for place in tables.ids(table) if place not in placed and place not in measured]


def position_note(tables: Tables) -> Message | None:
    """What the planner should know about stations that have no position, if anything."""
    placed = positions_of(tables)
    unplaced = [station for station in tables.ids(Table.STATIONS) if station not in placed]
    if lost := unreachable(tables, Table.STATIONS):
        return message("Stations with neither a position nor a distance: {count}.", count=len(lost))
    if unplaced and tables.settings.get("past_depot") == "yes":
        return message(
            "Stations with no position: {count}. Legs to other stations count as past the depot.",
            count=len(unplaced),
        )
    return None


def pasted_position(tables: Tables, text: str) -> Pasted:
    """What `text` says for a place of these tables. Raises `CellError` unless it is a position."""
    near = next((position for _, position in _positions(tables)), None)
    if tables.geographic and (pasted := position_in(text, near)):
        return pasted
    if not tables.geographic and (pair := split_position(text)):
        return Pasted((read_number(pair[0]), read_number(pair[1])))
    raise CellError(
        message("“{text}” is not a position. Paste two coordinates or a map link.", text=quoted(text))
    )


def with_positions(tables: Tables, pasted: Mapping[str, Pasted]) -> Tables:
    """The positions are converted to the tables' datum. Tables that name none take that of the positions."""
    if tables.geographic and not datum_of(tables):
        tables = tables.with_settings(datum=next((each.datum for each in pasted.values()), None))

    def placed(row: Row) -> Row:
        if (given := pasted.get(text_of(row.get("id")))) is None:
            return row
        x, y = given.in_datum(datum_of(tables))
        return {**row, "x": x, "y": y}

    for table in (Table.DEPOTS, Table.STATIONS):
        tables = tables.with_rows(table, map(placed, tables.rows[table]))
    return tables


def _is_on_globe(position: Position) -> bool:
    return abs(position[0]) <= 180 and abs(position[1]) <= 90


def _in_link(link: str) -> Pasted:
    datum = next((datum for mark, datum in _LINK_DATUMS.items() if re.search(mark, link)), None)
    is_route = bool(re.search(r"/(dir|directions?|routeplan|navigation)\b", link))
    found = next(filter(None, (form.search(link) for form in _LINK_FORMS)), None)
    if found is None or is_route:
        raise CellError(
            message(
                "This link does not give one position. Open it in a browser, and copy the full address "
                "of the place or its coordinates."
            )
        )
    lon, lat = float(found["lon"]), float(found["lat"])
    if datum == "BD-09" and lat > 1000:
        return Pasted(_from_baidu_metres(east=lat, north=lon), datum)
    return Pasted((lon, lat), datum)


def _from_baidu_metres(east: float, north: float) -> Position:
    latitude = 0.0
    for _ in range(6):
        flattening = _CLARKE_ECCENTRICITY * math.atanh(_CLARKE_ECCENTRICITY * math.sin(latitude))
        latitude = math.atan(math.sinh(min(north / _CLARKE_RADIUS_M, 10.0) + flattening))
    return math.degrees(east / _CLARKE_RADIUS_M), math.degrees(latitude)
