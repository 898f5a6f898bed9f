"""On a terminal, the command line asks, and saves the answers."""

import io
import sys
from pathlib import Path

import pytest

from core.cli import main
from core.excel import load
from tests.excel.asking import depot
from tests.excel.books import write


class Terminal(io.StringIO):
    def isatty(self):
        return True


@pytest.fixture
def solve(tmp_path, monkeypatch):
    """Gives the exit status and what was shown."""
    monkeypatch.chdir(tmp_path)
    write(tmp_path / "depot.xlsx", depot())

    def run(text, *typed, flags=()):
        (tmp_path / "today.csv").write_text(text.replace("; ", "\n"), "utf-8")
        monkeypatch.setattr(sys, "stdin", Terminal("".join(f"{line}\n" for line in typed)))
        monkeypatch.setattr(sys, "stderr", shown := Terminal())
        command = "solve depot.xlsx today.csv -o plan.xlsx --iterations 20 --threads 1 --lang en"
        return main([*command.split(), *flags]), shown.getvalue()

    return run


def test_the_answers_are_asked_for_once(solve):
    status, shown = solve("Station,Product,Antall; 3,Petrol,4000", "x", "99", "1", "")
    assert status == 0 and "--mapping plan.mapping.json" in shown
    status, shown = solve("Station,Product,Antall; 4,Petrol,900", flags=("--mapping", "plan.mapping.json"))
    assert status == 0 and "Type" not in shown
    assert load("plan.xlsx").problem.orders == {("4", "Petrol"): 900}


def test_an_answer_of_ones_own_and_a_column_changed_by_its_letter(solve):
    assert solve("Station,Product,Tonnes; 3,Petrol,3", "=7", "=0.6")[0] == 0
    assert load("plan.xlsx").problem.orders == {("3", "Petrol"): 5000}
    text = "Station,Product,Antall,Bilag; 3,Petrol,4000,A-17"
    shown = solve(text, "1", "d")[1]
    number = next(line.split()[0] for line in shown.splitlines() if line.endswith("Order number"))
    assert solve(text, "1", "d", number, "")[0] == 0
    assert load("plan.xlsx").problem.station["3"].details["Petrol"].number == "A-17"


def test_giving_up_keeps_the_answers_so_far(solve, tmp_path):
    status, _ = solve("Station,Product,Antall; Far,Petrol,4000", "1")
    assert status == 130 and '"is": "quantity"' in (tmp_path / "plan.mapping.json").read_text()


@pytest.mark.parametrize(
    ("tab", "flags", "trips"), [("Fleet", (), 3), ("Fleet", ("--as-given",), 1), ("Trucks", (), 1)]
)
def test_a_companys_files_get_the_usual_values_and_the_manuals_workbook_does_not(
    solve, capsys, tab, flags, trips
):
    write(Path("depot.xlsx"), {tab if name == "Trucks" else name: rows for name, rows in depot().items()})
    assert solve("Station,Product,Quantity; 3,Petrol,4000", flags=flags)[0] == 0
    problem = load("plan.xlsx").problem
    assert problem.truck_types[0].max_trips == trips
    assert (
        ("Assumed for Trucks" in capsys.readouterr().out) == (problem.stations[0].opens == 360) == (trips > 1)
    )


def test_the_present_folder_may_be_named_by_a_dot(solve, tmp_path, monkeypatch):
    assert solve("Station,Product,Quantity; 3,Petrol,4000")[0] == 0
    (tmp_path / "saved").mkdir()
    (tmp_path / "plan.xlsx").rename(tmp_path / "saved" / "plan.xlsx")
    monkeypatch.chdir(tmp_path / "saved")
    assert main(["check", "."]) == 0
