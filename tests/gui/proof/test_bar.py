import threading
from dataclasses import replace

import pytest
from PySide6.QtCore import Qt

from core import exact, solving
from core.model import OperatorUse, Order, OrderDetails, Origin, verbatim
from core.reasons import explain_unserved
from tests.builders import triangle, truck_type
from tests.exact.days import plan_of, truck_each
from tests.gui.driving import click, settle, show
from vrpus_gui.proof import ProofBar
from vrpus_gui.proof.operators import OperatorsDialog
from vrpus_gui.services import task

DAY = triangle({"P": 1}, {"P": 1})
BEST, POOR = plan_of(DAY, [list(DAY.orders)]), truck_each(DAY)  # 136 and 254


class Planner:
    """Stores the bounds in the plan, as the window does."""

    def __init__(self, qtbot):
        self.bar, self._qtbot = ProofBar(), qtbot
        qtbot.addWidget(self.bar)
        self.bar.bound_found.connect(
            lambda bound: self.see(replace(self.plan, lower_bound=bound), self.problem)
        )

    def see(self, plan, problem=DAY):
        self.plan, self.problem = plan, problem
        self.bar.show_plan(problem, plan)
        return show(self.bar)

    def wait(self):
        self._qtbot.waitUntil(lambda: not self.bar.running, timeout=120_000)


@pytest.fixture
def planner(qtbot):
    return Planner(qtbot)


@pytest.fixture
def endless(monkeypatch):
    """A bound that reaches 127 and then works on until it is stopped."""
    begun = threading.Event()

    def lower_bound(problem, plan, *, stop, on_bound):
        begun.set()
        assert stop.wait(60)
        return 127.0

    monkeypatch.setattr(exact, "lower_bound", lower_bound)
    monkeypatch.setattr(solving, "prepare", lambda stop: None)
    return begun


def test_the_best_plan_is_proven(planner):
    bar = planner.see(BEST)
    click(bar.ask)
    planner.wait()
    assert bar.sentence.text() == "This plan is proven to be the cheapest."
    assert planner.plan.lower_bound == 136
    bar.start()
    assert not (bar.running or bar.ask.isVisible() or bar.cancel.isVisible())


def test_a_poor_plan_is_told_its_gap_and_its_saving_on_request(planner):
    uses = (OperatorUse(verbatim("a"), 1, 1, 1),)
    bar = planner.see(replace(POOR, origin=Origin("alns", 1.0, greedy_cost=508.0, operators=uses)))
    click(bar.ask)
    planner.wait()
    assert bar.sentence.text() == "No plan can be more than 46.5 % cheaper than this one."
    assert not bar.ask.isVisible()
    click(bar.details)
    assert "It costs 50 % less than always driving" in bar.findChild(OperatorsDialog).summary.text()


def test_a_depots_day_gets_its_bound_unasked_once_it_says_something(planner):
    problem = triangle({"P": 1}, {"P": 1}, truck_type(9, 9, metered=False, max_trips=2))
    bar = planner.see(truck_each(problem), problem)
    bar.start()
    assert not (bar.sentence.text() or bar.cancel.isVisible() or bar.activity.isVisible())
    planner.wait()
    assert not bar.sentence.text() and planner.plan.lower_bound == pytest.approx(136)
    best = replace(plan_of(problem, [list(problem.orders)]), lower_bound=planner.plan.lower_bound)
    assert "proven" in planner.see(best, problem).sentence.text()


@pytest.mark.parametrize("asked", [False, True])
def test_why_there_is_no_bound_is_said_only_on_request(planner, asked):
    problem = triangle({"P": 1}, {"P": 1}, at_a={"details": {"P": OrderDetails(maximum=2.0)}})
    bar = planner.see(truck_each(problem), problem)
    click(bar.ask) if asked else bar.start()
    planner.wait()
    assert "quantities that VRPUS chooses" in bar.sentence.text() if asked else not bar.sentence.text()
    assert bar.sentence.textFormat() == Qt.TextFormat.PlainText
    assert planner.plan.lower_bound is None and not bar.ask.isVisible()
    assert planner.see(BEST).ask.isVisible() and not bar.sentence.text()


def test_stopping_keeps_what_is_proven_and_offers_to_go_on(planner, endless):
    bar = planner.see(BEST)
    click(bar.ask)
    assert endless.wait(60) and "Checking" in bar.sentence.text()
    click(bar.cancel)
    planner.wait()
    assert bar.sentence.text() == "No plan can be more than 6.7 % cheaper than this one."
    assert bar.ask.isVisible()


def test_a_weaker_bound_does_not_replace_a_better_one(planner, endless):
    bar = planner.see(replace(BEST, lower_bound=130.0))
    click(bar.ask)
    click(bar.cancel)
    planner.wait()
    assert planner.plan.lower_bound == 130


def test_an_edited_plan_keeps_the_run_and_another_problem_drops_it(planner, endless, qtbot):
    bar = planner.see(BEST)
    bar.start()
    assert planner.see(POOR, replace(DAY)).running
    other = triangle({"P": 2}, {"P": 1})
    assert not planner.see(truck_each(other), other).running
    qtbot.waitUntil(lambda: not task.running_jobs())
    settle()
    assert planner.plan.lower_bound is None


def test_nothing_is_claimed_for_a_broken_or_incomplete_plan(planner):
    left = explain_unserved(DAY, {Order("B", "P"): 1.0})
    half = replace(POOR, trucks=POOR.trucks[:1], lower_bound=100.0)
    for plan in (half, replace(half, unserved=left)):
        bar = planner.see(plan)
        bar.start()
        assert not (bar.running or bar.sentence.text() or bar.ask.isVisible())
    bar.show_plan(None, None)
    assert not bar.isVisible()


def test_the_details_list_each_operator_and_sort_by_figures(planner):
    uses = (
        OperatorUse(verbatim("b"), 1000, 90, 7),
        OperatorUse(verbatim("a"), 200, 50, 0),
        OperatorUse(verbatim("c"), 0, 0, 0),
    )
    assert not planner.see(BEST).details.isVisible()
    bar = planner.see(replace(BEST, origin=Origin("alns", 2.5, 1200, 254.0, uses)))
    click(bar.details)
    dialog = bar.findChild(OperatorsDialog)

    def lines():
        return [[dialog.table.topLevelItem(row).text(column) for column in range(5)] for row in range(3)]

    assert "1,200 tries in 2.5 s" in dialog.summary.text()
    assert lines() == [
        ["b", "1,000", "90", "9.0", "7"],
        ["a", "200", "50", "25.0", "0"],
        ["c", "0", "0", "–", "0"],
    ]
    dialog.table.sortByColumn(1, Qt.SortOrder.AscendingOrder)
    assert [line[0] for line in lines()] == ["c", "a", "b"]
