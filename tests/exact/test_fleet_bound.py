import random
from functools import cache

import numpy as np
import pytest

from core.exact.fleet_bound import fewest_bins, fleet_bound
from core.model import Matrix
from tests.builders import triangle, truck_type


def best_packing(sizes, room):
    @cache
    def bins(left, free):
        if not left:
            return 0
        rests = ((left[:at] + left[at + 1 :], size) for at, size in enumerate(left))
        return min(
            bins(rest, free - size) if size <= free else 1 + bins(rest, room - size) for rest, size in rests
        )

    return bins(tuple(sorted(sizes)), 0)


@pytest.mark.parametrize(
    ("sizes", "room", "bins"),
    [([6, 6, 6], 10, 3), ([4] * 5, 10, 3), ([7, 7, 4, 4, 4], 10, 4), ([5, 5], 10, 1), ([0.1] * 3, 0.3, 1)],
)
def test_bins_that_the_sum_alone_would_miss(sizes, room, bins):
    assert fewest_bins(np.array(sizes) / room) == bins


def test_the_bins_are_never_more_than_the_best_packing_needs():
    rng = random.Random(0)
    for _ in range(300):
        room = rng.choice([6, 10, 12, 30])
        sizes = [rng.randint(1, room) for _ in range(rng.randint(1, 8))]
        assert sum(sizes) / room - 1e-9 <= fewest_bins(np.array(sizes) / room) <= best_packing(sizes, room)


def test_each_truck_goes_at_least_as_far_as_the_order_that_called_for_it():
    bound = fleet_bound(triangle({"P": 6}, {"P": 6}))
    assert (bound.trucks.tolist(), bound.cost.tolist()) == ([2], [pytest.approx(200 + 30 + 24)])


def test_the_way_past_another_station_may_be_shorter():
    roads = Matrix(("D", "A", "B"), np.array([[0, 1, 50], [50, 0, 1], [1, 50, 0]], float))
    bound = fleet_bound(triangle({"P": 1}, {"P": 1}, distances=roads))
    assert bound.cost.tolist() == pytest.approx([103, 206])
    assert (bound.most_trucks(205), bound.most_trucks(206)) == (1, 2)


def test_too_few_trucks_leave_no_fleet():
    assert not len(fleet_bound(triangle({"P": 6}, {"P": 6}, truck_type((10, "P"), available=1))).trucks)
