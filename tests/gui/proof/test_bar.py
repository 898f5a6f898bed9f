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
from vrpus_gui.proof import DetailsDialog, ProofBar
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
        self._qtbot.waitUntil(lambda: not self.bar.running)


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
    assert bar.sentence.text().splitlines() == [
        "This plan is proven to be the cheapest.",
        "No plan that serves every order can cost less than 136.",
        "Proved by branch and price over all possible routes.",
    ]
    assert planner.plan.lower_bound == 136
    bar.start()
    assert not (bar.running or bar.ask.isVisible() or bar.cancel.isVisible())


def test_a_poor_plan_is_told_its_gap(planner):
    bar = planner.see(POOR)
    click(bar.ask)
    planner.wait()
    assert bar.sentence.text().startswith("No plan can be more than 46.5 % cheaper than this one.")
    assert not bar.ask.isVisible()


def test_a_depots_day_gets_its_bound_from_its_trips(planner):
    problem = triangle({"P": 1}, {"P": 1}, truck_type(9, 9, metered=False, max_trips=2))
    bar = planner.see(truck_each(problem), problem)
    bar.start()
    planner.wait()
    assert "all possible trips" in bar.sentence.text() and planner.plan.lower_bound == pytest.approx(136)
    best = replace(plan_of(problem, [list(problem.orders)]), lower_bound=planner.plan.lower_bound)
    assert "proven" in planner.see(best, problem).sentence.text()


def test_it_says_why_there_is_no_bound(planner):
    problem = triangle({"P": 1}, {"P": 1}, at_a={"details": {"P": OrderDetails(maximum=2.0)}})
    bar = planner.see(truck_each(problem), problem)
    click(bar.ask)
    planner.wait()
    assert "quantities that VRPUS chooses" in bar.sentence.text()
    assert bar.sentence.textFormat() == Qt.TextFormat.PlainText
    assert planner.plan.lower_bound is None and not bar.ask.isVisible()
    assert planner.see(BEST).ask.isVisible() and "quantities" not in bar.sentence.text()


def test_stopping_keeps_what_is_proven_and_offers_to_go_on(planner, endless):
    bar = planner.see(BEST)
    click(bar.ask)
    assert endless.wait(60) and "Checking" in bar.sentence.text()
    click(bar.cancel)
    planner.wait()
    assert bar.sentence.text().startswith("No plan can be more than 6.7 % cheaper than this one.")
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
        assert not (bar.running or bar.ask.isVisible()) and bar.sentence.text() == "No lower bound is known."


def test_the_details_give_the_hours_the_costs_and_each_operator(qtbot, document):
    uses = (OperatorUse(verbatim("b"), 1000, 90, 7), OperatorUse(verbatim("c"), 0, 0, 0))
    document.load(DAY, replace(BEST, origin=Origin("alns", 2.5, 1200, 272.0, uses)))
    dialog = DetailsDialog(document)
    qtbot.addWidget(dialog)
    show(dialog)

    def cells(table):
        return [[line.text(column) for column in range(table.columnCount())] for line in table.lines]

    assert [line[2:] for line in cells(dialog.hours)] == [["0:00", "0:36", "0 h 36", "1", "2", "36", "136"]]
    assert dialog.costs.text() == "Cost 136: trucks 100, distance 36, hours 0, stops 0."
    assert "1,200 tries in 2.5 s" in dialog.summary.text() and "costs 50 % less" in dialog.summary.text()
    assert cells(dialog.operators) == [["b", "1,000", "90", "9.0", "7"], ["c", "0", "0", "–", "0"]]
