"""A plan that format 1 took for valid, although its second trip is loaded after the depot has closed."""

from pathlib import Path

import pytest

from core.excel import load
from core.rules import check


def test_it_opens_with_its_cost_and_with_that_rule_broken():
    loaded = load(Path(__file__).with_name("format-1-closed-depot.xlsx"))
    report = check(loaded.problem, loaded.plan)
    assert report.cost == pytest.approx(100 + 2 * 12 + 2 * 15)
    assert [(violation.truck, violation.trip_number) for violation in report.violations] == [("T 1", 2)]
    assert [trip.unload_from for trip in loaded.plan.trucks[0].trips] == [(), ()]
