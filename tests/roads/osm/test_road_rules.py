"""Each rule decides between a short cut of 4 km and a detour of 10 km."""

import pytest

from core.model.distances import leg_km
from core.roads import RoadOptions, add_roads, preparing
from core.roads import tags as tag_rules
from tests.roads.maps import day, road, short_cut, write_map

pytestmark = pytest.mark.usefixtures("in_process")

OPEN, CLOSED, FORWARD, BACKWARD = (4, 4), (10, 10), (4, 10), (10, 4)


def there_and_back(map_file, problem=None, **tanker):
    filled = add_roads(problem or day(), map_file, RoadOptions(**tanker)).problem
    return pytest.approx((leg_km(filled, "D", "A"), leg_km(filled, "A", "D")), abs=0.01)


@pytest.mark.parametrize(
    ("tags", "km"),
    [
        ({}, OPEN),
        ({"oneway": "yes"}, FORWARD),
        ({"oneway": "-1"}, BACKWARD),
        ({"oneway": "reversible"}, CLOSED),
        ({"oneway": "alternating"}, OPEN),
        ({"oneway:hgv": "yes"}, FORWARD),
        ({"oneway": "yes", "oneway:bicycle": "no"}, FORWARD),
        ({"junction": "roundabout"}, FORWARD),
        ({"highway": "motorway"}, FORWARD),
        ({"highway": "motorway", "oneway": "no"}, OPEN),
        ({"highway": "footway"}, CLOSED),
        ({"highway": "construction"}, CLOSED),
        ({"highway": "track"}, CLOSED),
        ({"highway": "service", "service": "emergency_access"}, CLOSED),
        ({"access": "no"}, CLOSED),
        ({"access": "private"}, CLOSED),
        ({"vehicle": "agricultural;forestry"}, CLOSED),
        ({"motor_vehicle": "no"}, CLOSED),
        ({"access": "no", "hgv": "yes"}, OPEN),
        ({"motor_vehicle": "yes", "hgv": "no"}, CLOSED),
        ({"hgv:backward": "no"}, FORWARD),
        ({"hgv": "destination"}, CLOSED),
        ({"hazmat": "no"}, CLOSED),
        ({"hazmat": "designated"}, OPEN),
        ({"hazmat": "designated", "hgv": "no"}, CLOSED),
        ({"hazmat:water": "no"}, CLOSED),
        ({"hazmat:D": "no"}, CLOSED),
        ({"hazmat:B": "no"}, OPEN),
        ({"hazmat:adr_tunnel_cat": "E"}, CLOSED),
        ({"hazmat:adr_tunnel_cat": "C"}, OPEN),
        ({"maxweight": "39.5"}, CLOSED),
        ({"maxweight": "40"}, OPEN),
        ({"maxweight": "7,5 t"}, CLOSED),
        ({"maxweight": "18000 kg"}, CLOSED),
        ({"maxweight": "100,000 lbs"}, OPEN),
        ({"maxweight": "44 st"}, CLOSED),
        ({"maxweight": "44;18"}, CLOSED),
        ({"maxweight": "none"}, OPEN),
        ({"maxweight:forward": "18"}, BACKWARD),
        ({"maxweightrating:hgv": "12"}, CLOSED),
        ({"maxheight": "3.9 m"}, CLOSED),
        ({"maxheight": "4"}, OPEN),
        ({"maxheight": "13'1\""}, CLOSED),
        ({"maxheight": "13'2\""}, OPEN),
        ({"maxheight": "default"}, OPEN),
        ({"maxheight": "below_default"}, CLOSED),
        ({"maxheight": "4.5", "maxheight:physical": "3.5"}, CLOSED),
        ({"maxwidth": "2.3"}, CLOSED),
        ({"maxlength": "10"}, CLOSED),
        ({"maxheight": "low"}, CLOSED),
        ({"hazmat:explosive": "no"}, CLOSED),
        ({"hgv:conditional": "no @ (weight>12)"}, CLOSED),
        ({"hgv:conditional": "no @ (weight>44)"}, OPEN),
        ({"hgv:conditional": "no @ (Sa 22:00-24:00; Su); no @ length >= 12 m"}, CLOSED),
        ({"hgv:conditional": "no @ (weight>12 AND 22:00-06:00)"}, OPEN),
        ({"hgv:backward:conditional": "no @ (weight>12 and height>3)"}, FORWARD),
        ({"motor_vehicle:conditional": "delivery @ (weightrating>7500 kg)"}, CLOSED),
        ({"hgv": "no", "hgv:conditional": "yes @ (length<17)"}, OPEN),
        ({"hgv:conditional": "no @ (Mo-Su 00:00-24:00)"}, CLOSED),
        ({"hazmat:conditional": "no @ 00:00-23:59"}, CLOSED),
        ({"hgv:conditional": "no @ (Mo-Su AND weight>7.5)"}, CLOSED),
        ({"hgv:conditional": "no @ (Mo-Su 22:00-24:00)"}, OPEN),
        ({"maxheight:lanes": "3.2|3.2"}, CLOSED),
        ({"maxheight:lanes": "3.2|4.5"}, OPEN),
        ({"maxheight:lanes": "3.2|", "maxheight": "3.5"}, CLOSED),
        ({"maxheight:lanes:backward": "3.2|3.5"}, FORWARD),
        ({"hgv:lanes": "no|yes"}, OPEN),
        ({"hgv:lanes": "no|yes", "maxwidth:lanes": "3|2.1"}, CLOSED),
        ({"hgv": "discouraged"}, CLOSED),
        ({"maxgcweight": "26"}, CLOSED),
        ({"ford": "yes"}, CLOSED),
        ({"ford": "no"}, OPEN),
        ({"maxweight:conditional": "7.5 @ hazmat"}, CLOSED),
        ({"smoothness": "very_horrible"}, CLOSED),
        ({"smoothness": "bad"}, OPEN),
        ({"highway": "residential"}, CLOSED),
        ({"highway": "residential", "hgv": "designated"}, OPEN),
        ({"highway": "unclassified"}, OPEN),
    ],
    ids=str,
)
def test_tags_of_a_road(map_file, tags, km):
    assert there_and_back(write_map(map_file, *short_cut(**tags))) == km


@pytest.mark.parametrize(
    ("tags", "tanker"),
    [
        ({"maxweight": "18"}, {"weight_t": 18}),
        ({"maxheight": "3.5"}, {"height_m": 3.4}),
        ({"maxwidth": "2.3"}, {"width_m": 2.2}),
        ({"maxlength": "14"}, {"length_m": 12}),
        ({"hgv_articulated": "no", "hgv": "yes"}, {"length_m": 12}),
        ({"trailer": "no"}, {"length_m": 12}),
        ({"highway": "track"}, {"speeds": {"track": 20}}),
    ],
    ids=str,
)
def test_another_tanker_may_pass(map_file, tags, tanker):
    write_map(map_file, *short_cut(**tags))
    assert there_and_back(map_file) == CLOSED
    assert there_and_back(map_file, **tanker) == OPEN


@pytest.mark.parametrize(
    ("tags", "km"),
    [
        ({"barrier": "bollard"}, CLOSED),
        ({"barrier": "bollard", "motor_vehicle": "yes"}, OPEN),
        ({"barrier": "gate"}, OPEN),
        ({"barrier": "gate", "access": "private"}, CLOSED),
        ({"barrier": "lift_gate", "locked": "yes"}, CLOSED),
        ({"barrier": "gate", "access:conditional": "no @ (weight>3.5)"}, CLOSED),
        ({"barrier": "kerb", "kerb": "lowered"}, OPEN),
        ({"barrier": "kerb", "highway": "crossing"}, OPEN),
        ({"barrier": "kerb", "kerb": "raised"}, CLOSED),
        ({"barrier": "rope", "access": "permissive"}, OPEN),
        ({"barrier": "chain"}, CLOSED),
        ({"maxheight:physical": "3"}, CLOSED),
        ({"barrier": "toll_booth"}, OPEN),
        ({"barrier": "height_restrictor", "maxheight": "2.2"}, CLOSED),
        ({"barrier": "height_restrictor", "maxheight": "4.5"}, OPEN),
        ({"barrier": "height_restrictor"}, CLOSED),
        ({"barrier": "height_restrictor", "maxheight:signed": "no"}, CLOSED),
        ({"barrier": "height_restrictor", "maxheight": "unsigned"}, CLOSED),
        ({"maxheight": "2.2"}, CLOSED),
        ({"maxheight:forward": "2.2"}, CLOSED),
        ({"maxweight:hgv": "7.5"}, CLOSED),
        ({"hazmat": "no"}, CLOSED),
        ({"ford": "yes"}, CLOSED),
    ],
    ids=str,
)
def test_barriers(map_file, tags, km):
    assert there_and_back(write_map(map_file, *short_cut(), node_tags={(2, 0): tags})) == km


def test_a_road_is_driven_up_to_its_barrier(map_file):
    write_map(map_file, *short_cut(), node_tags={(2, 0): {"barrier": "block"}})
    assert there_and_back(map_file, day(A=(1.9, 0))) == (1.9, 1.9)
    assert there_and_back(map_file, day(A=(2.1, 0))) == (9.9, 9.9)


@pytest.mark.parametrize(
    "tags",
    [{"hgv": "delivery"}, {"maxweight": "7.5", "maxweight:conditional": "none @ destination"}],
    ids=str,
)
def test_a_road_for_local_traffic_serves_its_own_station_only(map_file, tags):
    write_map(map_file, *short_cut(**tags))
    assert there_and_back(map_file) == CLOSED
    assert there_and_back(map_file, day(A=(1.5, 0))) == (1.5, 1.5)


def test_a_roundabout_is_driven_round(map_file):
    ring = road((1, 0), (2, 0), (2, 1), (1, 1), (1, 0), junction="roundabout")
    write_map(map_file, road((0, 0), (1, 0)), ring, road((2, 0), (4, 0)))
    assert there_and_back(map_file) == (4, 6)


def test_two_places_on_one_one_way_stretch(map_file):
    write_map(map_file, *short_cut(oneway="yes"))
    assert there_and_back(map_file, day((1.2, 0), A=(1.7, 0))) == (0.5, 9.5)


def test_roads_that_cross_without_a_node_are_not_joined(map_file):
    write_map(map_file, road((0, 0), (4, 0), (4, 2), (2, 2)), road((2, 2), (2, -2), bridge="yes"))
    assert there_and_back(map_file, day(A=(2, -2))) == (12, 12)


def test_a_road_does_not_jump_over_nodes_that_the_file_lacks(map_file):
    assert there_and_back(write_map(map_file, *short_cut(), missing=[(2, 0)])) == CLOSED


def test_the_quickest_route_is_taken_not_the_shortest(map_file):
    assert there_and_back(write_map(map_file, *short_cut(highway="living_street"))) == CLOSED


@pytest.mark.parametrize(
    ("tags", "tanker", "kmh"),
    [
        ({}, {}, 50),
        ({"highway": "residential"}, {}, 25),
        ({"highway": "trunk_link"}, {}, 35),
        ({}, {"speeds": {"primary": 70}}, 70),
        ({}, {"speeds": {"primary": 110}}, 80),
        ({}, {"top_speed_kmh": 40}, 40),
        ({"maxspeed": "30"}, {}, 30),
        ({"maxspeed": "100"}, {}, 50),
        ({"maxspeed": "20 mph"}, {}, 32.187),
        ({"maxspeed": "80", "maxspeed:hgv": "40"}, {}, 40),
        ({"maxspeed": "CN:urban"}, {}, 50),
    ],
    ids=str,
)
def test_speeds(map_file, tags, tanker, kmh):
    write_map(map_file, road((0, 0), (4, 0), **tags))
    times = add_roads(day(), map_file, RoadOptions(**tanker)).problem.times
    assert times.either_way("D", "A") == pytest.approx(4 * 60 / kmh, abs=0.01)


@pytest.mark.parametrize(("north", "noted"), [(0.15, True), (0.04, False)])
def test_a_station_a_little_way_up_a_banned_street_is_reported(map_file, north, noted):
    write_map(map_file, road((0, 0), (2, 0), (4, 0)), road((2, 0), (2, 1), hgv="no"))
    notes = add_roads(day(A=(2, north)), map_file).notes
    assert any("may not use" in str(note) for note in notes) == noted


def test_the_summary_counts_no_place_that_a_note_calls_unreachable(map_file):
    write_map(map_file, road((0, 0), (25, 0)), road((0, 12), (25, 12)))
    result = add_roads(day(A=(4, 0), B=(1, 12), C=(9, 12), E=(9, 6), F=(9, 6)), map_file)
    assert "for 2 of 6" in str(result.summary) and len(result.notes) == 4


def test_routes_remembered_under_older_rules_are_found_again(map_file, monkeypatch):
    write_map(map_file, *short_cut(smoothness="impassable"))
    with monkeypatch.context() as older:
        older.setattr(preparing, "_RULES", "")
        older.setattr(tag_rules, "_TOO_ROUGH", ())
        assert there_and_back(map_file) == OPEN
        source = add_roads(day(), map_file).picture.routes.source
    assert there_and_back(source) == CLOSED
