"""A problem that a program built is held to the ranges of the columns."""

import math
from dataclasses import replace

import pytest

from core import InputError, solve
from tests.builders import triangle, truck_type

DAY = triangle({"P": 3.0}, {"P": 1.0}, truck_type(10, 10))


@pytest.mark.parametrize("figure", [13_812_345_678.0, -1.0, 0.0, math.nan, math.inf])
def test_a_road_factor_out_of_range_is_refused(figure):
    with pytest.raises(InputError, match=r"Settings\.road_factor: .* from 0 to 10\."):
        solve(replace(DAY, settings=replace(DAY.settings, road_factor=figure)), iterations=1)


def test_each_figure_of_a_station_is_named():
    slip = replace(DAY.stations[0], service_min=-5, position=(math.nan, 0.0), orders={"P": 1e12})
    with pytest.raises(InputError) as refusal:
        solve(replace(DAY, stations=(slip,)), iterations=1)
    named = [str(fault.located).split(":")[0] for fault in refusal.value.faults]
    assert named == ["Station.service_min", "Station.position", "Station.orders"]
