"""Facts from a file. One that is impossible is refused at its cell."""

import pytest

from core.excel import load, load_actuals, save
from core.excel.detection import ColumnMapping, Role, SheetMapping
from core.model import Actual, InputError
from tests.actuals.days import PLAN, PROBLEM, received, with_facts

HEAD = "Truck,Trip,Place,Product,Loaded,Received,Arrive,Begin,Leave\n"
DAY = (
    "T 1,1,D,,,,6:00,6:05,6:40\n"
    "T 1,1,A,Petrol,6000,5980,7:15,7:15,7:40\n"
    "T 1,1,B,Petrol,4000,4000,8:10,8:12,8:30\n"
    "T 1,2,D,,,,9:35,9:35,10:05\n"
    "T 1,2,C,Diesel,9000,9000,11:40,11:40,12:05\n"
    "T 1,2,D,,,,13:30,,\n"
)


def read(tmp_path, text):
    (path := tmp_path / "facts.csv").write_text(text, encoding="utf-8")
    return load_actuals(path, PROBLEM, PLAN)


def test_a_whole_day_is_saved_beside_its_plan(tmp_path):
    plan = read(tmp_path, HEAD + DAY)
    assert [len(trip.actuals) for trip in plan.trucks[0].trips] == [3, 3]
    assert plan.trucks[0].trips[1].actuals[-1] == Actual("D", arrive=810.0)
    save(path := tmp_path / "plan.xlsx", PROBLEM, plan)
    loaded = load(path)
    assert loaded.plan == plan
    assert not any("recomputed" in str(note.text) for note in loaded.notes)


def test_a_list_without_trips_finds_them(tmp_path):
    assert read(tmp_path, "Station,Received\nA,5980\n") == with_facts(received("A", 5980.0))


@pytest.mark.parametrize(
    ("rows", "cell", "words"),
    [
        ("T 9,1,A,Petrol,,6000,,,", "A2", "no truck T 9"),
        ("T 1,3,A,Petrol,,6000,,,", "B2", "no trip 3"),
        ("T 1,1,Z,Petrol,,6000,,,", "C2", "no station or depot Z"),
        ("T 1,1,A,Diesel,,6000,,,", "D2", "carries no Diesel"),
        ("T 1,1,A,Petrol,,9000,,,", "F2", "more than the compartments"),
        ("T 1,1,A,Petrol,60000,,,,", "E2", "more than the compartments"),
        ("T 1,1,B,Petrol,2000,5000,,,", "F2", "more Petrol was received"),
        ("T 1,1,A,Petrol,,-5,,,", "F2", "at least 0"),
        ("T 1,1,A,Petrol,,,8:00,7:00,", "H2", "7:00 is before 8:00"),
        ("T 1,1,A,Petrol,,,8:00,,9:00\nT 1,1,B,Petrol,,,8:30,,", "G3", "8:30 is before 9:00"),
        ("T 1,2,C,Diesel,,,7:00,,\nT 1,1,B,Petrol,,,8:30,,", "G2", "7:00 is before 8:30"),
    ],
)
def test_an_impossible_fact_names_its_cell(tmp_path, rows, cell, words):
    with pytest.raises(InputError) as caught:
        read(tmp_path, f"{HEAD}{rows}\n")
    (fault,) = caught.value.faults
    assert fault.cell == cell and words in str(fault.text)


def test_a_misspelt_heading_is_not_passed_over(tmp_path):
    with pytest.raises(InputError, match="D1: Which column is"):
        read(tmp_path, "Truck,Trip,Place,Recieved\nT 1,1,A,10\n")


def test_a_stations_own_list_is_read_through_a_mapping(tmp_path):
    (path := tmp_path / "facts.csv").write_text("Vare,Mottatt\nBensin,5980\n", encoding="utf-8")
    columns = (
        ColumnMapping(1, "Vare", "product", chosen=True, words={"Bensin": "Petrol"}),
        ColumnMapping(2, "Mottatt", "received", chosen=True),
    )
    entry = SheetMapping("facts.csv", Role.ACTUALS, columns=columns, constants={"place": "A"})
    (fact,) = load_actuals(path, PROBLEM, PLAN, (entry,)).trucks[0].trips[0].actuals
    assert fact == Actual("A", "Petrol", received=5980.0)
