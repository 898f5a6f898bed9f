from dataclasses import replace

import pytest

from core.model import Plan, Truck
from core.presentation import truck_colours
from core.presentation.colours import TRUCK_COLOURS
from tests.builders import truck_type
from tests.editing.days import square_day


def _fleet(**counts):
    """A type with one truck names it."""
    problem = replace(square_day(), truck_types=tuple(truck_type(9, name=name) for name in counts))
    trucks = (
        Truck(name if count == 1 else f"{name} {number}", name, ())
        for name, count in counts.items()
        for number in range(1, count + 1)
    )
    return problem, Plan(tuple(trucks))


@pytest.mark.parametrize(
    "counts",
    [{"Semi": 48}, {"Semi": 14, "Mid": 14, "Rigid": 14}, {f"AB{n}": 1 for n in range(40)} | {"Hired": 8}],
)
def test_no_two_trucks_share_a_colour_and_their_order_does_not_matter(counts):
    problem, plan = _fleet(**counts)
    colours = truck_colours(problem, plan)
    assert len({TRUCK_COLOURS[index] for index in colours.values()}) == len(plan.trucks)
    assert truck_colours(problem, Plan(plan.trucks[::-1])) == colours


def test_a_truck_keeps_its_colour_while_trucks_and_types_come_and_go():
    before = truck_colours(*_fleet(Semi=4, Mid=3, Rigid=5))
    problem, plan = _fleet(Semi=7, Mid=2, Rigid=5, Hired=3, Spare=1)
    after = truck_colours(problem, Plan(plan.trucks[1:]))
    kept = before.keys() & after.keys()
    assert len(kept) == 10 and all(before[name] == after[name] for name in kept)


def test_a_fleet_larger_than_the_palette_repeats_it_evenly():
    colours = list(truck_colours(*_fleet(Semi=60, Mid=36)).values())
    assert {colours.count(index) for index in range(len(TRUCK_COLOURS))} == {2}
