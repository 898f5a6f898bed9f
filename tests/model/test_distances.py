import math
from dataclasses import replace

import numpy as np
import pytest

from core.model import Depot, Matrix, Station
from core.model.distances import km_table, leg_km, leg_minutes
from tests.builders import triangle

ONE_WAY = Matrix(("A", "B"), np.array([[math.nan, 70.0], [math.nan, math.nan]]))


def test_a_cell_comes_first_then_its_opposite_then_the_straight_line():
    problem = triangle({}, {}, distances=ONE_WAY, road_factor=1.5)
    assert [leg_km(problem, *pair) for pair in ("AB", "BA", "DA", "AA")] == [70, 70, 18, 0]


def test_a_time_is_given_or_follows_from_the_speed():
    problem = triangle({}, {}, times=ONE_WAY)
    kind = replace(problem.truck_types[0], speed_kmh=30)
    assert [leg_minutes(problem, *pair, kind) for pair in ("BA", "DA")] == [70, 24]


def test_a_quarter_of_the_equator():
    problem = replace(triangle({}, {}), depots=(Depot("D", (0, 0)), Depot("E", (90, 0))), geographic=True)
    assert leg_km(problem, "D", "E") == pytest.approx(6371.0088 * math.pi / 2)


@pytest.mark.parametrize("geographic", [False, True])
def test_the_table_agrees_with_the_legs(geographic):
    problem = triangle({}, {}, distances=ONE_WAY, road_factor=1.3)
    problem = replace(problem, stations=(*problem.stations, Station("C")), geographic=geographic)
    legs = [[leg_km(problem, a, b) for b in "DABC"] for a in "DABC"]
    assert km_table(problem, list("DABC")) == pytest.approx(np.array(legs))
    assert legs[0][3] == math.inf
