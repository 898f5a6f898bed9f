import datetime
from dataclasses import replace

import openpyxl
import pytest

from core import save
from core.cli import main
from core.model import CancelledError, InputError, Order, Plan, Settings, Station, Truck, message
from core.rules import Report
from core.study import Runner, StudyDay, fleet_study, own_trips_study, parse_change, what_if
from core.study.changes import changed_problem
from core.study.results import Case, Result, comparison
from core.study.studies import _fleet_findings
from core.tables import tables_from
from tests.actuals import days as road
from tests.store.days import DATE

NEXT = DATE + datetime.timedelta(1)
# One truck serves A and B in 120 km, and C in 180 km, for a cost of 400.
DAYS = [StudyDay(date, tables_from(road.PROBLEM)) for date in (DATE, NEXT)]


def runner():
    return Runner(iterations=200, threads=2)


def changed(text):
    return changed_problem(DAYS[0].tables, [parse_change(text, DAYS)])


def trips_file(folder, *lines, heading="Truck,Truck type,Trip,Station,Product"):
    (path := folder / "trips.csv").write_text("\n".join((heading, *lines)), encoding="utf-8")
    return path


def test_a_change_names_its_cell_as_the_workbook_does():
    assert changed("Trucks/T/Available=4").truck_types[0].available == 4
    assert changed("车辆/t/Speed (km/h)=50").truck_types[0].speed_kmh == 50
    assert changed("Compartments/T,2/Capacity=7000").truck_types[0].volume == 13_000
    assert {station.closes for station in changed("Stations/*/Closes=18:00").stations} == {1080}
    assert changed("Orders/A/Petrol=500").orders["A", "Petrol"] == 500
    assert Order("B", "Petrol") not in changed("Stations/B/Left out=yes").orders
    for text in ("Settings/Cost per stop/Value=5", "Settings//Cost per stop=5", "Settings/Cost per stop=5"):
        assert changed(text).settings.cost_per_stop == 5


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        ("Available=4", "SHEET/ROW/COLUMN=VALUE"),
        ("Lorries/T/Available=4", "no sheet “Lorries”"),
        ("Trucks/Semi/Available=4", "no row “Semi”"),
        ("Trucks/T/Colour=4", "no column “Colour”"),
        ("Trucks/T/Speed (mph)=40", "no column “Speed"),
        ("Trucks/T/Available=many", "Trucks/T/Available=many: .*many"),
        ("Stations/A/Left out=no", "the value is yes"),
    ],
)
def test_a_change_that_names_no_cell_or_no_value_is_refused_by_name(text, complaint):
    with pytest.raises(InputError, match=complaint):
        changed(text)


def test_before_and_after_stand_side_by_side():
    study = what_if(DAYS, [parse_change("Trucks/T/Max trips=1", DAYS)], runner())
    assert [case.cost for case in study.cases] == pytest.approx([800, 1000])
    assert "It costs 200 more (25 %)" in str(study.findings[1])


@pytest.mark.parametrize(
    ("cost", "words"), [(1010, "within the search's own spread of 28"), (960, "40 less")]
)
def test_noise_is_not_called_a_saving(cost, words):
    def case(cost):
        return Case(message("Before"), (Result(road.PROBLEM, Plan(), Report(cost, 0, (), {}, {}), 100.0),))

    assert words in str(next(comparison([DATE], case(1000), case(cost))))


def test_the_fleets_curve_finds_the_fewest_trucks_that_serve_all():
    tables = tables_from(changed("Trucks/T/Max trips=1"))
    days = [
        StudyDay(DATE, tables_from(changed_problem(tables, [parse_change("Trucks/T/Available=4", DAYS)])))
    ]
    study = fleet_study(days, runner())
    assert [(case.fleet, case.unserved > 0) for case in study.cases] == [(1, True), (2, False), (4, False)]
    assert str(study.findings[1]).startswith("2 trucks serve as much, at a cost of +0.0 %")


def test_own_trips_are_priced_by_the_same_rules_and_their_faults_listed(tmp_path):
    lines = ("X,T,1,A,Petrol", "Y,T,1,B,Petrol", "Z,T,1,C,Diesel")
    study = own_trips_study(DAYS[:1], trips_file(tmp_path, *lines), (), runner())
    assert [case.cost for case in study.cases] == pytest.approx([660, 400])
    ((_, broken),) = study.broken_rules()
    assert str(broken) == "Too many trucks of type T: 3 used, 2 available."


def test_own_trips_with_dates_and_quantities_need_no_saved_day(tmp_path):
    lines = (f"{DATE},T 1,1,A,Petrol,3000", f"{NEXT},T 1,1,B,Diesel,2000", f"{NEXT},T 1,2,B,Diesel,1000")
    path = trips_file(tmp_path, *lines, heading="Date,Truck,Trip,Station,Product,Quantity")
    study = own_trips_study([], path, (), runner(), DAYS[0].tables.without_orders())
    assert [[result.cost for result in case.results] for case in study.cases] == [[160, 340], [160, 220]]


@pytest.mark.parametrize(
    ("line", "complaint"),
    [
        ("X,T,1,Z,Petrol", "D2: There is no station Z"),
        ("X,Van,1,A,Petrol", "B2: There is no truck type Van"),
        ("X,T,1,A,Diesel", "E2: A has no order for Diesel"),
    ],
)
def test_a_trip_with_an_unknown_name_is_refused_by_its_cell(tmp_path, line, complaint):
    with pytest.raises(InputError, match=complaint):
        own_trips_study(DAYS[:1], trips_file(tmp_path, line), (), runner())


def test_a_study_can_be_stopped():
    stopping = runner()
    stopping.on_progress = lambda _: stopping.stop.set()
    with pytest.raises(CancelledError):
        what_if(DAYS, (), stopping)


def test_the_command_writes_the_summary_and_leaves_the_days_alone(tmp_path, capsys):
    for date in (DATE, NEXT):
        save(
            tmp_path / f"{date}.xlsx",
            replace(road.PROBLEM, settings=replace(road.PROBLEM.settings, date=date)),
        )
    days = {path: path.read_bytes() for path in tmp_path.iterdir()}
    call = ["study", str(tmp_path), "-o", str(tmp_path / "study.xlsx"), "--iterations", "200", "--set"]
    assert main([*call, "Trucks/Van/Available=1"]) == 2 and "Van" in capsys.readouterr().err
    assert main([*call, "Stations/C/Left out=yes"]) == 0
    assert list(openpyxl.load_workbook(tmp_path / "study.xlsx")["Summary"].values)[:5] == [
        ("Item", "Before", "After"),
        ("Total cost", 800, 440),
        ("Trucks", 2, 2),
        ("Distance (km)", 600, 240),
        ("Unserved", 0, 0),
    ]
    assert days == {path: path.read_bytes() for path in days}


def test_a_fleet_that_only_puts_fuel_off_is_not_said_to_serve_as_much():
    def case(*trips, cost):
        plan = Plan((Truck("T 1", "T", trips),))
        return Case(message("Before"), (Result(road.PROBLEM, plan, Report(cost, 0, (), {}, {})),))

    cases = [case(road.FIRST, road.SECOND, cost=400), case(road.FIRST, cost=220)]
    assert list(map(str, _fleet_findings([{"T": 3}, {"T": 2}], cases, 0)))[1:3] == [
        "No smaller fleet serves as much for the same cost.",
        "2 trucks bring what must go, but put 9,000 off until other days.",
    ]


def test_a_fleet_that_is_cheaper_only_for_being_less_punctual_is_said_to_be_so():
    # One truck reaches the second station just before it closes. Two have time to spare.
    stations = tuple(
        Station(name, (30.0, y), {"Petrol": 1000.0}, closes=55.0) for name, y in (("A", 0.0), ("B", 20.0))
    )
    tight = replace(
        road.PROBLEM,
        stations=stations,
        depots=(replace(road.PROBLEM.depots[0], opens=0.0, loading_min=0.0),),
        truck_types=(replace(road.PROBLEM.truck_types[0], available=2),),
        settings=Settings(variation=0.2),
    )
    days = [StudyDay(DATE, tables_from(tight))]
    fleets = fleet_study(days, runner())
    fewer = what_if(days, [parse_change("Trucks/T/Available=1", days)], runner())
    assert [(case.fleet, case.unserved, case.at_risk) for case in fleets.cases[:2]] == [(1, 0, 1), (2, 0, 0)]
    for study in (fleets, fewer):
        assert "Stops, loadings and shifts that risk being late: 1 in place of 0." in map(str, study.findings)
