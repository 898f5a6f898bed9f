from dataclasses import replace

import pytest

from core.model import Order
from core.reasons import explain_unserved
from core.rules import check
from core.rules.gap import gap_sentence, proven_bound, saving_sentence
from tests.builders import triangle
from tests.exact.days import plan_of, truck_each


@pytest.mark.parametrize(("bound", "percent"), [(991, "0.9"), (990.99, "1"), (999.999, "0.1"), (0, "100")])
def test_the_gap_is_rounded_up(bound, percent):
    assert str(gap_sentence(1000, bound)) == f"No plan can be more than {percent} % cheaper than this one."


@pytest.mark.parametrize("cost", [0.0, 1000.0])
def test_no_gap_is_a_proof(cost):
    assert str(gap_sentence(cost, cost)) == "This plan is proven to be the cheapest."


def test_the_saving_is_rounded_down_and_only_told_when_there_is_one():
    assert "12.3 % less" in str(saving_sentence(876.1, 1000))
    assert [saving_sentence(1000, greedy) for greedy in (None, 0.0, 900, 1000, 1000.1)] == [None] * 5


def test_a_bound_speaks_only_for_a_valid_plan_that_serves_everything():
    problem = triangle({"P": 6}, {"P": 6})

    def shown(plan, bound):
        return proven_bound(replace(plan, lower_bound=bound), check(problem, plan))

    valid = truck_each(problem)
    left = explain_unserved(problem, {Order("B", "P"): 6.0})
    assert [shown(valid, bound) for bound in (None, 100, 254 + 1e-10, 255)] == [None, 100, 254, None]
    assert shown(plan_of(problem, [list(problem.orders)]), 100) is None
    assert shown(replace(valid, trucks=valid.trucks[:1], unserved=left), 100) is None


def test_a_bound_above_the_cost_is_never_called_a_proof():
    with pytest.raises(ValueError, match="above a valid plan's cost"):
        gap_sentence(1000, 1000.01)
