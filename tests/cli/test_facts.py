"""`vrpus record` and `vrpus learn`."""

import openpyxl
import pytest

from core import load, save
from core.cli import main
from tests.actuals.days import PLAN, PROBLEM
from tests.learning.test_learning import TYPED, driven


@pytest.fixture(autouse=True)
def in_own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def rows(path, sheet):
    return list(openpyxl.load_workbook(path)[sheet].values)


def test_facts_stand_beside_the_plan(tmp_path, capsys):
    save("plan.xlsx", PROBLEM, PLAN)
    (tmp_path / "facts.csv").write_text("Truck,Trip,Place,Received,Arrive\nT 1,1,A,3500,8:00\n")
    assert main(["record", "plan.xlsx", "facts.csv", "-o", "out.xlsx"]) == 0
    assert "A took 2,500 less Petrol" in capsys.readouterr().out
    assert all(
        rows("out.xlsx", name) == rows("plan.xlsx", name) for name in ("Schedule", "Stations", "Unserved")
    )
    assert rows("out.xlsx", "Actuals")[1][:6] == ("T 1", 1, "A", "Petrol", None, 3500)


def test_an_impossible_fact_writes_nothing(tmp_path, capsys):
    save("plan.xlsx", PROBLEM, PLAN)
    (tmp_path / "facts.csv").write_text("Truck,Trip,Place,Received\nT 7,1,A,3500\n")
    assert main(["record", "plan.xlsx", "facts.csv", "-o", "out.xlsx"]) == 2
    assert (
        "A2: The plan has no truck T 7." in capsys.readouterr().err and not (tmp_path / "out.xlsx").exists()
    )


@pytest.mark.parametrize(("days", "speed"), [(2, 60), (4, 40)])
def test_the_learnt_day_lists_its_changes_and_opens(days, speed, capsys):
    for seed in range(days):
        save(f"day-{seed}.xlsx", *driven(seed, speed=40.0))
    assert main(["learn", "day-*.xlsx", "-o", "learnt.xlsx"]) == 0
    learnt = load("learnt.xlsx")
    assert learnt.plan is None and learnt.problem.truck_types[0].speed_kmh == pytest.approx(speed, rel=0.05)
    assert (learnt.problem == TYPED) == ("too few facts" in capsys.readouterr().out) == (days == 2)
    assert (rows("learnt.xlsx", "Learnt")[1][:4] == ("Trucks", "T", "Speed (km/h)", 60)) == (days == 4)
