import itertools
import math
from dataclasses import replace

import numpy as np
import pytest

from core.model import Depot, Matrix, Station
from core.model.distances import km_table, leg_km
from core.presentation import lay_out
from tests.editing.days import random_day, square_day


def _without_coordinates(problem, cells):
    return replace(
        problem,
        stations=tuple(replace(station, position=None) for station in problem.stations),
        depots=tuple(replace(depot, position=None) for depot in problem.depots),
        distances=Matrix(tuple(problem.place), cells),
    )


@pytest.mark.parametrize(("east", "north"), [(121.0, 31.0), (10.0, 65.0), (179.95, -17.0)])
def test_a_km_is_as_long_east_to_west_as_north_to_south(east, north):
    stations = (Station("E", ((east + 0.2 + 180) % 360 - 180, north)), Station("N", (east, north + 0.2)))
    problem = replace(square_day(), geographic=True, depots=(Depot("D", (east, north)),), stations=stations)
    layout = lay_out(problem)
    for station in "EN":
        drawn = math.dist(layout.points["D"], layout.points[station])
        assert drawn == pytest.approx(leg_km(problem, "D", station), rel=1e-3)
    assert layout.project(np.array([[east, north + 0.2]]))[0] == pytest.approx(layout.points["N"])
    assert not layout.notes


@pytest.mark.parametrize("count", [1, 2, 12, 70])
def test_a_schematic_keeps_the_distances_and_says_what_it_is(count):
    real = random_day(1, count)
    layout = lay_out(_without_coordinates(real, km_table(real, list(real.place))))
    for a, b in itertools.combinations(real.place, 2):
        assert math.dist(layout.points[a], layout.points[b]) == pytest.approx(leg_km(real, a, b), abs=0.1)
    assert "Schematic" in str(layout.notes[0])


def test_a_schematic_from_a_few_distances_leaves_out_only_what_has_none():
    cells = np.full((4, 4), np.nan)
    cells[0, 1], cells[1, 2] = 10, 5
    layout = lay_out(_without_coordinates(square_day(), cells))
    assert math.dist(layout.points["D"], layout.points["B"]) == pytest.approx(15, abs=0.1)
    assert (set(layout.points), layout.missing, len(layout.notes)) == ({"D", "A", "B"}, 1, 2)


def test_one_station_without_coordinates_does_not_make_the_map_schematic():
    problem = square_day(distances=Matrix(("D", "E"), np.ones((2, 2))))
    layout = lay_out(replace(problem, stations=(*problem.stations, Station("E"))))
    assert (layout.schematic, layout.missing, layout.points["B"]) == (False, 1, (10, 10))
