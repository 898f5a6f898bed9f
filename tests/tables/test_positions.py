"""Pasted positions, and days in which some places have none."""

import math
from dataclasses import replace

import numpy as np
import pytest

from core.model import Depot, Matrix, Settings, Station
from core.model.distances import km_table, leg_km
from core.presentation import lay_out
from core.tables import Table, Tables, typed_cells
from core.tables.cell_parsing import CellError
from core.tables.positions import needs_datum, position_in, positions_of, with_positions
from tests.editing.days import random_day, square_day

HERE = (116.403596, 39.920041)


@pytest.mark.parametrize(
    ("text", "datum"),
    [
        ("116.403596,39.920041", None),
        ("（116.403596，39.920041）", None),
        ("39.920041, 116.403596", None),
        ("39.920041°N 116.403596°E", None),
        ("https://uri.amap.com/marker?position=116.403596,39.920041&name=x", "GCJ-02"),
        ("https://uri.amap.com/marker?position=116.403596%2C39.920041&coordinate=wgs84", "WGS-84"),
        ("我在这里 https://ditu.amap.com/regeo?lng=116.403596&lat=39.920041", "GCJ-02"),
        ("https://wb.amap.com/?p=B000A7BD6C,39.920041,116.403596,x", "GCJ-02"),
        ("https://api.map.baidu.com/marker?location=39.920041,116.403596&output=html", "BD-09"),
        ("https://api.map.baidu.com/marker?location=39.920041,116.403596&coord_type=gcj02", "GCJ-02"),
        ("https://map.baidu.com/poi/x/@12958130.03,4826652.51,19z?uid=1", "BD-09"),
        ("https://apis.map.qq.com/uri/v1/marker?marker=coord:39.920041,116.403596;title:x", "GCJ-02"),
        ("https://map.qq.com/?type=marker&pointy=39.920041&pointx=116.403596", "GCJ-02"),
        ("https://www.google.com/maps/place/x/@39.5,116.5,17z/data=!3d39.920041!4d116.403596", None),
        ("google.com/maps/search/?api=1&query=39.920041%2C116.403596", None),
        ("https://www.openstreetmap.org/?mlat=39.920041&mlon=116.403596#map=9/39.5/116.5", "WGS-84"),
        ("https://www.openstreetmap.org/#map=17/39.920041/116.403596", "WGS-84"),
    ],
)
def test_a_pasted_position(text, datum):
    assert position_in(text) == (pytest.approx(HERE, abs=1e-6), datum)


@pytest.mark.parametrize(
    "text", ["https://surl.amap.com/abc", "https://www.google.com/maps/dir/a/b/@39.5,116.5,9z", "116.5,139.5"]
)
def test_what_gives_no_one_position_is_refused(text):
    with pytest.raises(CellError):
        position_in(text)


def test_a_pair_that_reads_both_ways_is_put_near_the_other_places():
    day = Tables({Table.DEPOTS: ({"id": "D", "x": 8.5, "y": 47.3},)}, geographic=True)
    longitude = next(column for column in day.columns(Table.STATIONS) if column.key == "x")
    for text in ("47.4, 8.6", "8.6, 47.4"):
        assert typed_cells(Table.STATIONS, longitude, text, day) == {"x": 8.6, "y": 47.4}
    assert typed_cells(Table.STATIONS, longitude, "8,6", day) == {"x": 8.6}


def test_a_position_is_converted_to_the_coordinates_of_the_day():
    day = Tables({Table.STATIONS: ({"id": "A"},)}, geographic=True)
    pasted = position_in("116.404,39.915")
    assert needs_datum(with_positions(day, {"A": pasted}))
    assert not needs_datum(with_positions(day, {"A": pasted._replace(datum="BD-09")}))
    placed = with_positions(day.with_settings(datum="GCJ-02"), {"A": pasted._replace(datum="BD-09")})
    assert positions_of(placed)["A"] == pytest.approx((116.39763, 39.90866), abs=2e-5)


def test_only_with_the_setting_does_an_unknown_leg_lead_past_the_nearer_depot():
    cells = np.full((5, 5), np.nan)
    cells[0, 2:], cells[1, 2:4], cells[2, 4] = (10, 20, 30), (3, 4), math.inf
    problem = replace(
        square_day(),
        depots=(Depot("D", None), Depot("E", None)),
        stations=tuple(map(Station, "ABCF")),
        distances=Matrix(tuple("DEABC"), cells),
    )
    assert leg_km(problem, "A", "B") == math.inf
    problem = replace(problem, settings=Settings(past_depot=True))
    legs = [leg_km(problem, *leg) for leg in ("AB", "CB", "AC", "AF", "DA")]
    assert legs == [7, 50, math.inf, math.inf, 10]
    for places in ("ABCF", "DEABCF"):
        assert km_table(problem, places).tolist() == [[leg_km(problem, a, b) for b in places] for a in places]


def test_a_depot_with_no_position_is_drawn_where_its_distances_put_it():
    real = random_day(1, 12)
    (depot, *others), places = real.depots, tuple(real.place)
    distances = Matrix(places, 1.4 * km_table(real, places))
    layout = lay_out(replace(real, depots=(replace(depot, position=None), *others), distances=distances))
    assert layout.points[depot.id] == pytest.approx(depot.position)
    assert (layout.estimated, layout.missing) == (1, 0)
