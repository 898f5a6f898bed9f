"""Routes on a random town against a plain search, their shapes, and what is remembered of them."""

import itertools
import math
import random
from dataclasses import replace

import numpy as np
import pytest

from core.model import InputError
from core.model.distances import leg_km
from core.roads import (
    RoadOptions,
    add_roads,
    is_current,
    moved_places,
    recall,
    refresh_roads,
    routing,
)
from core.roads.picture import _thinned
from tests.roads.maps import KM_PER_DEGREE, LAT, at, day, road, short_cut, with_station, write_map

pytestmark = pytest.mark.usefixtures("in_process")

SIDE = 6
CORNERS = list(itertools.product(range(SIDE), repeat=2))


def town(seed):
    """A grid of streets with random limits, some one-way, and the minutes between its corners."""
    rng, roads = random.Random(seed), []
    minutes = np.where(np.eye(len(CORNERS)), 0.0, np.inf)
    for (i, a), (j, b) in itertools.combinations(enumerate(CORNERS), 2):
        if math.dist(a, b) == 1:
            kmh, oneway = rng.randint(10, 50), rng.choice(["no", "yes", "-1"]) if a[0] == b[0] != 0 else "no"
            middle = ((a[0] + b[0]) / 2, (a[1] + b[1]) / 2)
            roads.append(road(a, middle, b, maxspeed=str(kmh), oneway=oneway))
            minutes[i, j] = 60 / kmh if oneway != "-1" else np.inf
            minutes[j, i] = 60 / kmh if oneway != "yes" else np.inf
    for via in range(len(CORNERS)):
        minutes = np.minimum(minutes, minutes[:, [via]] + minutes[[via]])
    return roads, minutes


def length_km(line):
    east, north = np.diff(line, axis=0).T
    return KM_PER_DEGREE * np.hypot(east * math.cos(math.radians(LAT)), north).sum()


def scattered(seed, count):
    rng = random.Random(seed)
    return {f"S{i}": (rng.uniform(0, SIDE - 1), rng.uniform(0, SIDE - 1)) for i in range(count)}


def assert_legs_match_the_sheet(result):
    for origin, target in itertools.permutations(result.problem.place, 2):
        line = result.picture.leg(origin, target)
        assert tuple(line[0]) == result.problem.place[origin].position
        assert tuple(line[-1]) == result.problem.place[target].position
        assert length_km(line) == pytest.approx(leg_km(result.problem, origin, target), abs=0.01)


@pytest.mark.parametrize("seed", range(3))
def test_times_are_the_least_possible(map_file, seed):
    roads, minutes = town(seed)
    # A place 1 m up a spur of its own joins the town exactly at the corner.
    spurs = [road((x, y), (x + 0.001, y + 0.001)) for x, y in CORNERS]
    stations = {f"S{x}{y}": (x + 0.001, y + 0.001) for x, y in CORNERS[1:]}
    result = add_roads(day((0.001, 0.001), **stations), write_map(map_file, *roads, *spurs))
    assert result.problem.times.cells == pytest.approx(minutes, abs=0.03)


def test_new_stations_are_searched_alone_and_give_what_a_fresh_start_gives(map_file, monkeypatch, tmp_path):
    write_map(map_file, *town(1)[0])
    stations = scattered(1, 9)
    first = add_roads(day(**dict(list(stations.items())[:7])), map_file)
    searches, search = [], routing.dijkstra
    monkeypatch.setattr(routing, "dijkstra", lambda *a, **k: searches.append(1) or search(*a, **k))
    grown = refresh_roads(replace(first.problem, stations=day(**stations).stations), first.picture)
    assert len(searches) == 4
    monkeypatch.setenv("VRPUS_ROADS", str(tmp_path / "another"))
    fresh = add_roads(day(**stations), map_file)
    assert grown.problem.distances.cells == pytest.approx(fresh.problem.distances.cells, abs=0.0011)
    assert grown.problem.times.cells == pytest.approx(fresh.problem.times.cells, abs=0.011)
    assert_legs_match_the_sheet(grown)
    assert_legs_match_the_sheet(fresh)


def test_several_processes_find_the_same_routes(map_file, monkeypatch):
    monkeypatch.setattr(routing, "_WORK_PER_PROCESS", 1)
    monkeypatch.setattr(routing.os, "cpu_count", lambda: 2)
    searches, search = [], routing.dijkstra
    monkeypatch.setattr(routing, "dijkstra", lambda *a, **k: searches.append(1) or search(*a, **k))
    assert_legs_match_the_sheet(add_roads(day(**scattered(2, 4)), write_map(map_file, *town(2)[0])))
    assert len(searches) == 3


def test_the_better_of_two_roads_between_the_same_junctions_is_taken(map_file):
    ends = (road((-1, 0), (0, 0), (1, 0)), road((3, 0), (4, 0), (5, 0)))
    pair = (road((1, 0), (2, 1), (3, 0)), road((1, 0), (3, 0)))
    for roads in (pair, pair[::-1]):
        result = add_roads(day(), write_map(map_file, *ends, *roads))
        assert leg_km(result.problem, "D", "A") == pytest.approx(4, abs=0.01)


def test_with_very_many_places_only_depot_legs_and_short_legs_have_shapes(map_file, monkeypatch):
    monkeypatch.setattr(routing, "_SHAPED_PAIRS", 10)
    write_map(map_file, road((0, 0), (9, 0)))
    result = add_roads(day(A=(5, 0), B=(6, 0), C=(7, 0), E=(9, 0)), map_file)
    shaped = [result.picture.leg(*pair) is not None for pair in ("AB", "AE", "ED", "DE")]
    assert shaped == [True, False, True, True]
    assert leg_km(result.problem, "A", "E") == pytest.approx(4, abs=0.01)


def test_only_main_roads_are_drawn(map_file):
    write_map(map_file, road((0, 0), (4, 0)), road((4, 0), (4, 1), highway="residential"))
    lines = add_roads(day(), map_file).picture.main_roads
    assert lines == pytest.approx(np.array([at(0, 0), at(4, 0), (np.nan, np.nan)]), abs=1e-6, nan_ok=True)


def test_thinning_keeps_corners_and_ends():
    line = np.array([*((x, 0) for x in range(50)), *((49, y) for y in range(1, 50))], float)
    assert _thinned(line, 3).tolist() == [[0, 0], [49, 0], [49, 49]]


def test_a_workbook_finds_the_roads_of_its_own_tanker_again(map_file):
    write_map(map_file, *short_cut(maxweight="18"))
    heavy, light = (add_roads(day(), map_file, RoadOptions(weight_t=t)).problem for t in (40, 12))
    map_file.unlink()
    assert length_km(recall(heavy).leg("D", "A")) == pytest.approx(10, abs=0.01)
    assert length_km(recall(light).leg("D", "A")) == pytest.approx(4, abs=0.01)
    assert recall(day()) is None


@pytest.mark.parametrize("name", ["B", "C"], ids=["moved", "new"])
def test_a_changed_station_is_noticed_and_needs_no_map_file(map_file, name):
    before = add_roads(day(A=(4, 0), B=(5, 0)), write_map(map_file, *short_cut())).problem
    map_file.unlink()
    assert is_current(before, recall(before))
    after = with_station(before, name, (1, 2))
    assert moved_places(before, after) == (["B"] if name == "B" else [])
    assert not is_current(after, recall(after))
    result = refresh_roads(after, recall(after))
    assert leg_km(result.problem, "D", name) == pytest.approx(3, abs=0.01)
    assert is_current(result.problem, result.picture)
    assert not is_current(after, result.picture)


def test_a_station_beyond_the_remembered_area_needs_the_file(map_file):
    write_map(map_file, *(road((x, 0), (x + 10, 0)) for x in range(0, 90, 10)))
    first = add_roads(day(), map_file)
    further = with_station(first.problem, "B", (80, 0))
    away = map_file.rename(map_file.with_name("away"))
    with pytest.raises(InputError, match="was not found"):
        refresh_roads(further, first.picture)
    away.rename(map_file)
    assert leg_km(refresh_roads(further, first.picture).problem, "D", "B") == pytest.approx(80, abs=0.01)


def test_a_newer_map_under_the_same_name_is_read_again(map_file):
    first = add_roads(day(), write_map(map_file, *short_cut())).problem
    second = add_roads(first, write_map(map_file, *short_cut(hgv="no"))).problem
    assert leg_km(second, "D", "A") == pytest.approx(10, abs=0.01)


@pytest.mark.parametrize("suffix", ["extract", "routes"])
@pytest.mark.parametrize("kept", [0, 0.5])
def test_a_damaged_store_is_made_again(map_file, store_folder, suffix, kept):
    first = add_roads(day(), write_map(map_file, *short_cut())).problem
    (path,) = store_folder.rglob(f"*.{suffix}")
    path.write_bytes(path.read_bytes()[: int(kept * path.stat().st_size)])
    assert recall(first) is None
    assert add_roads(day(), map_file).problem == first
    assert recall(first) is not None


def test_the_store_does_not_grow_for_ever(map_file, store_folder):
    for length in range(4, 16):
        add_roads(day(), write_map(map_file, road((0, 0), (length, 0))))
    assert len(list(store_folder.glob("*/*"))) == 2 * 8


def test_a_store_that_cannot_be_written_is_no_obstacle(map_file, store_folder):
    store_folder.write_text("A file where the folder should be.")
    result = add_roads(day(), write_map(map_file, *short_cut()))
    assert leg_km(result.problem, "D", "A") == pytest.approx(4, abs=0.01)
    assert "could not be stored" in str(result.notes[0])
