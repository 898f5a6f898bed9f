"""`vrpus update`."""

from dataclasses import replace
from pathlib import Path

import pytest

from core import check, load, save
from core.cli import main
from core.model import Depot, Vehicle
from tests.editing.days import plan_of, spelled, square_day

BRIEFLY = ("--iterations", 1000, "--threads", 1)
PROBLEM = square_day(kind={"available": 3}, vehicles=(Vehicle("T 1", "AB 123"),))
PLAN = plan_of(PROBLEM, **{"T 1": "BP | AP AQ", "T 2": "CP"})


@pytest.fixture
def vrpus(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    save("plan.xlsx", PROBLEM, PLAN)

    def run(*flags, command="update"):
        status = main([command, "plan.xlsx", "-o", "out.xlsx", *map(str, (*flags, *BRIEFLY))])
        run.out, run.err = capsys.readouterr()
        if status < 2:
            run.problem, run.plan = (loaded := load("out.xlsx")).problem, loaded.plan
            assert check(run.problem, run.plan).valid
        return status

    return run


@pytest.mark.parametrize("truck", ["T 1", "AB 123"])
def test_a_spare_takes_over_from_a_truck_that_will_not_start(vrpus, truck):
    assert vrpus("--out-of-service", truck, "--changes", "fewest") == 0
    assert spelled(vrpus.plan) == {"T 2": "CP", "T 3": spelled(PLAN)["T 1"]}
    assert "Trucks whose sheets change: T 3, T 1" in vrpus.out


def test_an_idle_truck_can_be_out_of_service_too(vrpus):
    assert vrpus("--out-of-service", "T 3", "--out-of-service", "T 1") == 0
    assert list(spelled(vrpus.plan)) == ["T 2"]


def test_what_has_begun_by_now_stays(vrpus):
    assert vrpus("--now", "5:50", "--out-of-service", "T 1", "--changes", "any") == 0
    trucks = {truck.name: truck for truck in vrpus.plan.trucks}
    assert spelled(vrpus.plan)["T 1"] == "BP" and vrpus.plan.breakdowns == {"T 1": 350}
    assert trucks["T 2"].trips[0] == replace(PLAN.trucks[1].trips[0], frozen=True)
    assert vrpus.problem.settings.not_before == 350


def test_a_time_after_midnight_is_in_the_plans_night(vrpus):
    problem = replace(PROBLEM, depots=(Depot("D", (0.0, 0.0), 1410, 480, loading_min=30),))
    save("plan.xlsx", problem, plan_of(problem, **{"T 1": "BP CP | AP AQ"}))
    assert vrpus("--now", "0:10") == 0
    assert vrpus.problem.settings.not_before == 1450 and vrpus.plan.trucks[0].frozen_trips == 1


def test_orders_replace_the_workbooks_or_join_them(vrpus):
    Path("orders.csv").write_text("Station,Product,Quantity\nC,Q,2\n", encoding="utf-8")
    assert vrpus("--orders", "orders.csv", "--add", "--changes", "fewest") == 0
    assert "Orders moved: 0, added: 1" in vrpus.out and len(vrpus.problem.orders) == 5
    assert vrpus("--orders", "orders.csv") == 0
    assert list(spelled(vrpus.plan).values()) == ["CQ"] and "cancelled: 4" in vrpus.out


def test_facts_are_recorded_and_give_the_time(vrpus):
    Path("facts.csv").write_text(
        "Truck,Trip,Place,Product,Received,Leave\nT 1,1,B,P,4,7:30\n", encoding="utf-8"
    )
    assert vrpus("--actuals", "facts.csv", "--changes", "fewest") == 0
    assert vrpus.plan.trucks[0].trips[0].actuals[0].leave == 450
    assert vrpus.problem.settings.not_before == 450
    assert [truck.frozen_trips for truck in vrpus.plan.trucks] == [1, 1]


@pytest.mark.parametrize(
    ("flags", "complaint"),
    [
        (("--out-of-service", "T 9"), "There is no truck T 9. The plan has T 1, T 2."),
        (("--now", "9:75"), "“9:75” is not a time such as 14:10."),
        (("--changes", "some"), "--changes cannot be"),
        (("--actuals", "missing.csv"), "missing.csv"),
    ],
)
def test_a_wrong_call_writes_nothing(vrpus, flags, complaint):
    assert vrpus(*flags) == 2
    assert complaint in vrpus.err and not Path("out.xlsx").exists()


def test_solve_keeps_the_trips_that_had_begun_by_not_before(vrpus):
    save("plan.xlsx", replace(PROBLEM, settings=replace(PROBLEM.settings, not_before=340)), PLAN)
    assert vrpus(command="solve") == 0
    assert [truck.frozen_trips for truck in vrpus.plan.trucks] == [1, 1]
    assert "What has begun by 5:40 stays" in vrpus.out
