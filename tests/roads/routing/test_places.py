"""How places join the roads, what is reported, and what goes into the sheets."""

import math
from dataclasses import replace

import numpy as np
import pytest

from core.model import Depot, InputError, Matrix, Settings, Station
from core.model.distances import leg_km, uses_map
from core.roads import RoadOptions, add_roads, unrouted_places, without_roads
from core.tables.datum import from_wgs84, to_wgs84
from tests.builders import triangle
from tests.roads.maps import at, day, road, short_cut, write_map

pytestmark = pytest.mark.usefixtures("in_process")

NAN = math.nan


def km(result, origin="D", target="A"):
    return pytest.approx(leg_km(result.problem, origin, target), abs=0.01)


def only_note(result):
    (note,) = result.notes
    return str(note)


def test_the_way_to_the_road_is_counted(map_file):
    result = add_roads(day((0, 0.1), A=(2.5, -0.2)), write_map(map_file, road((-9, 0), (9, 0))))
    assert km(result) == 0.1 + 2.5 + 0.2
    assert result.problem.times.either_way("D", "A") == pytest.approx(2.5 * 60 / 50 + 0.3 * 60 / 20, abs=0.01)
    assert result.notes == ()
    assert "2 of 2" in str(result.summary)


def test_a_place_far_from_the_road_is_reported(map_file):
    result = add_roads(day(A=(4, -2)), write_map(map_file, *short_cut()))
    assert km(result) == 6
    assert only_note(result).startswith("A is 2 km from the nearest road")


@pytest.mark.parametrize(
    "beside",
    [
        road((3.5, -1), (4.5, -1)),
        road((4, 0), (4, -1), oneway="yes"),
        road((4, 0), (4, -1), maxweight="7.5"),
    ],
    ids=["not joined", "no way back", "too weak"],
)
def test_a_place_joins_only_a_road_that_the_tanker_can_reach_and_leave(map_file, beside):
    result = add_roads(day(A=(4, -1)), write_map(map_file, *short_cut(), beside))
    assert km(result) == 5
    assert "cannot reach, the road at A. The last 1 km" in only_note(result)


@pytest.mark.parametrize(
    "tags", [{"tunnel": "yes"}, {"bridge": "yes"}, {"highway": "motorway", "oneway": "no"}]
)
def test_a_place_is_not_entered_from_a_tunnel_a_bridge_or_a_motorway_beside_its_street(map_file, tags):
    write_map(map_file, road((0, 0), (9, 0), (9, 0.05)), road((9, 0.05), (1, 0.05), **tags))
    assert km(add_roads(day(A=(4, 0.04)), map_file)) == 4.04


@pytest.mark.parametrize(
    ("point", "words"), [((15, 15), "A has no road"), ((60, 0), "A is outside"), ((5, -3), "A is outside")]
)
def test_a_place_with_no_road_keeps_its_straight_line(map_file, point, words):
    write_map(map_file, *short_cut(), box=((-2, -2), (20, 20)))
    problem = replace(day(A=point, B=(4, 0)), settings=Settings(road_factor=1.3))
    result = add_roads(problem, map_file)
    assert km(result) == leg_km(problem, "D", "A")
    assert km(result, target="B") == 4
    assert only_note(result).startswith(words)
    assert "2 of 3" in str(result.summary)
    assert unrouted_places(result.problem) == ["A"]
    assert result.picture.leg("D", "A") is None


def test_an_island_is_reported_and_has_its_own_roads(map_file):
    island = road((0, 9), (0, 10), (0, 20), (10, 20))
    one_way_over = road((0, 0), (0, 9), oneway="yes")
    write_map(map_file, road((-10, 0), (0, 0), (20, 0)), island, one_way_over)
    result = add_roads(day(A=(0, 10), B=(10, 20), C=(4, 0)), map_file)
    assert [str(note)[:20] for note in result.notes] == ["A cannot be reached ", "B cannot be reached "]
    assert result.problem.distances.either_way("D", "A") is None
    assert leg_km(result.problem, "A", "B") == pytest.approx(20, abs=0.03)


def test_a_mistyped_coordinate_does_not_widen_the_area(map_file):
    write_map(map_file, *short_cut(), road((200, 0), (201, 0)), box=((-2, -2), (300, 20)))
    result = add_roads(day(A=(4, 0), B=(900, 0)), map_file)
    assert np.nanmax(result.picture.main_roads[:, 0]) < at(6, 0)[0]


def test_places_at_one_spot_are_no_distance_apart(map_file):
    result = add_roads(day(A=(4, 0.2), B=(4, 0.2)), write_map(map_file, *short_cut()))
    assert (km(result, "A", "B"), km(result, "D", "B")) == (0, 4.2)


def test_a_station_without_coordinates_is_reported(map_file):
    problem = replace(day(), stations=(*day().stations, Station("B", None, name="East")))
    assert only_note(add_roads(problem, write_map(map_file, *short_cut()))).startswith("B East has no coord")


def test_typed_figures_are_kept_and_map_figures_replaced(map_file):
    typed = Matrix(("A", "D", "gone"), np.array([[NAN, NAN, 3.0], [20.0, NAN, NAN], [NAN, NAN, NAN]]))
    write_map(map_file, *short_cut(maxweight="18"))
    heavy = add_roads(replace(day(), distances=typed), map_file)
    assert (km(heavy), km(heavy, "A", "D")) == (20, 10)
    assert heavy.problem.times.either_way("D", "A") == pytest.approx(20 * 60 / 50, abs=0.05)
    assert "typed were kept" in only_note(heavy)
    light = add_roads(heavy.problem, map_file, RoadOptions(weight_t=12))
    assert (km(light), km(light, "A", "D")) == (20, 4)
    assert uses_map(light.problem)
    bare = without_roads(light.problem)
    assert not uses_map(bare)
    assert bare.times is None
    assert [bare.distances.either_way("A", other) for other in ("D", "gone")] == [20, 3]


@pytest.mark.parametrize(
    ("datum", "shifted"),
    [
        ("GCJ-02", (116.41024449916938, 39.91640428150164)),
        ("BD-09", (116.41662724378733, 39.922699552216216)),
    ],
)
def test_the_shift_agrees_with_the_published_example(datum, shifted):
    """The example is that of the coordtransform library."""
    true = np.array([[116.404, 39.915]])
    assert from_wgs84(true, datum)[0] == pytest.approx(shifted, abs=1e-8)
    assert to_wgs84(np.array([shifted]), datum) == pytest.approx(true, abs=1e-7)


def test_gcj02_is_not_shifted_far_from_china():
    assert from_wgs84(np.array([[9.5, 47.1]]), "GCJ-02").tolist() == [[9.5, 47.1]]


@pytest.mark.parametrize("datum", ["GCJ-02", "BD-09"])
def test_shifted_coordinates_are_converted_for_routing_and_drawing_only(map_file, datum):
    depot, station, bend = map(tuple, from_wgs84(np.array([at(0, 0), at(4, 0), at(1, 3)]), datum).tolist())
    problem = replace(day(), depots=(Depot("D", depot),), stations=(Station("A", station),))
    write_map(map_file, *short_cut(hgv="no"))
    assert add_roads(problem, map_file).notes
    result = add_roads(replace(problem, settings=Settings(datum=datum)), map_file)
    assert (km(result), result.notes) == (10, ())
    assert result.problem.stations == problem.stations
    for line in (result.picture.leg("D", "A"), result.picture.main_roads):
        assert np.nanmin(np.hypot(*(line - bend).T)) < 1e-6


def test_plane_coordinates_are_refused(map_file):
    with pytest.raises(InputError, match="Longitude and Latitude"):
        add_roads(triangle({"P": 1}, {"P": 1}), write_map(map_file, *short_cut()))


@pytest.mark.parametrize(
    "options",
    [{"weight_t": 0}, {"height_m": NAN}, {"speeds": {"lane": 5}}, {"speeds": {"trunk": -1}}],
    ids=str,
)
def test_wrong_options_are_refused(options):
    with pytest.raises(InputError):
        RoadOptions(**options)
