from dataclasses import replace

import numpy as np
import pytest

from core.depot import (
    after_edit,
    depot_of,
    describe,
    differences,
    is_same_depot,
    with_closed,
    with_differences,
)
from core.model import Depot, Matrix, OrderDetails, Supply, Tank
from core.tables import Table, problem_from, tables_from
from tests.builders import triangle, truck_type

PROBLEM = replace(
    triangle(
        {"P": 3.0},
        {"Q": 1.0},
        truck_type(10, 5, available=2),
        at_a={
            "priority": 1,
            "ready": 60.0,
            "trucks_allowed": ("T",),
            "details": {"P": OrderDetails(number="7")},
        },
        not_before=600.0,
    ),
    supply=(Supply("D", "P", 50.0), Supply("D", "Q")),
    tanks=(Tank("A", "Q", 30.0, 12.0, read_at=300.0, today="skip"),),
)
DAY = tables_from(PROBLEM)
DEPOT = depot_of(DAY)


def typed(tables, table, row, **cells):
    rows = list(tables.rows[table])
    rows[row : row + 1] = [{**(rows[row] if row < len(rows) else {}), **cells}]
    return tables.with_rows(table, rows)


def depot_after(*days):
    depot, before = DEPOT, DAY
    for day in days:
        depot, before = after_edit(depot, before, day, DEPOT), day
    return depot_of(depot)


def test_a_depot_holds_nothing_of_the_day():
    problem = problem_from(DEPOT)
    a = problem.station["A"]
    assert (problem.orders, a.priority, a.ready, a.details, problem.settings.not_before) == ({}, 2, 0, {}, 0)
    assert problem.supply == (Supply("D", "P"), Supply("D", "Q"))
    assert DEPOT.rows[Table.TANKS] == ({"station": "A", "product": "Q", "capacity": 30.0},)
    assert differences(DEPOT, DAY) == []


@pytest.mark.parametrize(
    "day",
    [
        typed(DAY, Table.STATIONS, 1, priority="1", closes="12:00", **{"quantity:P": 9.0}),
        typed(DAY, Table.TRUCKS, 0, available=0.0),
        typed(DAY, Table.DEPOTS, 0, opens="7:00"),
        with_closed(DAY, "A", DEPOT, closed=True),
        DAY.with_rows(Table.STATIONS, DAY.rows[Table.STATIONS][1:]).with_rows(Table.TANKS, ()),
        DAY.with_rows(Table.STATIONS, DAY.rows[Table.STATIONS][::-1]),
    ],
)
def test_todays_changes_stay_in_today(day):
    assert depot_after(day) == DEPOT


@pytest.mark.parametrize(
    "day",
    [
        typed(DAY, Table.TRUCKS, 0, km_cost=4.0),
        typed(DAY, Table.COMPARTMENTS, 2, truck="T", number=3.0, capacity=2.0),
        typed(DAY, Table.STATIONS, 2, id="C", x=1.0, y=2.0, closes="12:00"),
        typed(DAY, Table.VEHICLES, 0, id="T 2", driver="Driver 2"),
        DAY.with_settings(road_factor=1.4),
        replace(DAY, geographic=True),
    ],
)
def test_a_change_to_the_set_up_lasts(day):
    assert depot_after(day) == depot_of(day) != DEPOT


def test_a_new_station_lasts_as_it_is_typed_cell_by_cell():
    days = [typed(DAY, Table.STATIONS, 2, name="Hill")]
    for cells in ({"id": "C"}, {"closes": "12:00"}, {"quantity:P": 4.0}):
        days.append(typed(days[-1], Table.STATIONS, 2, **cells))
    assert depot_after(*days).rows[Table.STATIONS][2:] == ({"name": "Hill", "id": "C", "closes": "12:00"},)


def test_a_renamed_row_keeps_its_usual_figures_and_what_names_it():
    fewer = typed(DAY, Table.TRUCKS, 0, available=1.0)
    renamed = typed(fewer, Table.TRUCKS, 0, id="Semi").renamed(Table.TRUCKS, "T", "Semi")
    problem = problem_from(depot_after(fewer, renamed))
    assert problem.truck_types == (replace(PROBLEM.truck_types[0], name="Semi"),)
    assert problem.station["A"].trucks_allowed == ("Semi",)


def test_a_station_that_opens_again_admits_its_usual_trucks():
    closed = with_closed(DAY, "A", DEPOT, closed=True)
    assert problem_from(closed).station["A"].trucks_allowed == ()
    assert with_closed(closed, "A", DEPOT, closed=False) == DAY


def test_the_same_thing_spelt_otherwise_is_no_difference():
    day = typed(DAY, Table.TRUCKS, 0, start=None, end=None, km_cost=None, speed="60.0", metered="是")
    assert differences(DEPOT, typed(day, Table.STATIONS, 0, allowed=" t ", opens="0:00")) == []


def test_differences_are_listed_in_words_and_can_be_taken_one_by_one():
    other = replace(PROBLEM, truck_types=(truck_type(10, 6, available=3), truck_type(4, name="Van")))
    day = tables_from(replace(other, stations=other.stations[:1]))
    found = differences(DEPOT, day)
    assert [text.sentence for text in describe(DEPOT, day, found, "en")] == [
        "B: removed",
        "T · Available 2 → 3",
        "Van: added",
        "T · Compartments 10 | 5 → 10 | 6",
    ]
    problem = problem_from(with_differences(DEPOT, day, found[2:]))
    assert problem.truck_types == (truck_type(10, 6, available=2), truck_type(4, name="Van"))
    assert "B" in problem.station and differences(with_differences(DEPOT, day, found), day) == []


def test_a_workbook_is_of_the_same_depot_only_if_its_stations_are_the_same_places():
    elsewhere = tuple(replace(station, position=(5.0, 5.0)) for station in PROBLEM.stations)
    assert is_same_depot(DEPOT, typed(DAY, Table.STATIONS, 2, id="C"))
    assert not is_same_depot(DEPOT, tables_from(replace(PROBLEM, stations=elsewhere)))
    assert not is_same_depot(DEPOT, tables_from(replace(PROBLEM, depots=(Depot("E"),))))


def test_a_distance_typed_in_an_old_day_changes_that_cell_alone():
    def matrix(places, **legs):
        cells = np.full((len(places), len(places)), np.nan)
        for (origin, target), km in legs.items():
            cells[places.index(origin), places.index(target)] = km
        return Matrix(tuple(places), cells)

    depot = replace(DEPOT, distances=matrix("DABC", DA=20, DC=9))
    old, edited = (replace(DAY, distances=matrix("DAB", DA=12, **more)) for more in ({}, {"AB": 7}))
    assert after_edit(depot, old, edited, depot).distances == matrix("DABC", DA=20, DC=9, AB=7)
