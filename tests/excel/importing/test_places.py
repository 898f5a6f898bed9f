"""Stations and depots: their hours, their positions, and the scales of what lies between them."""

import math
from datetime import datetime

import pytest

from core.excel import load, save
from core.model.distances import leg_km
from core.tables.hours import read_hours
from tests.excel.asking import depot, with_columns
from tests.excel.books import said

PLACES = ["Main", "1", "2", "3", "4"]


def matrix(figure):
    return [[None, *PLACES], *([a, *(0 if a == b else figure(a, b) for b in PLACES)] for a in PLACES)]


def plane(*points):
    stations = [
        ["Station", "x_coord", "y_coord", "Petrol"],
        *([n, *p, 900] for n, p in enumerate(points[1:], 1)),
    ]
    return depot(Stations=stations, Depots=[["Depot", "X", "Y"], ["Main", *points[0]]])


@pytest.mark.parametrize(
    ("text", "spans"),
    [
        ("24 hrs", []),
        ("24x7", []),
        ("0630-1800 hrs", [("6:30", "18:00")]),
        ("8.30 - 17.00", [("8:30", "17:00")]),
        ("0800-1200 / 1400-1800", [("8:00", "12:00"), ("14:00", "18:00")]),
        ("before 11:00", [("0:00", "11:00")]),
        ("14点以后", [("14:00", "")]),
        ("8 A 17 PM", [("8:00", "17:00")]),
        ("von 6 bis 12 und 14 bis 18 Uhr", [("6:00", "12:00"), ("14:00", "18:00")]),
        ("24 horas", []),
        ("9-5", None),
        ("mornings", None),
    ],
)
def test_hours_as_typed(text, spans):
    assert read_hours(text) == spans


def test_two_spans_in_one_cell(desk):
    stations = with_columns("Stations", ["Hours", "8:00-12:00, 14:00-18:00"])
    assert desk.give(depot(Stations=stations)).problem.station["1"].hours == ((480, 720), (840, 1080))


def test_times_that_carry_the_first_date(desk):
    opens, closes = ([datetime(1900, 1, 1, hour)] * 4 for hour in (7, 16))
    desk.give(depot(Stations=with_columns("Stations", ["Opens", *opens], ["Closes", *closes])))
    assert {station.hours for station in desk.problem.stations} == {((420, 960),)}
    desk.give(depot(Stations=with_columns("Stations", ["Opens", "26:00"])))
    assert desk.problem.station["1"].opens == 1560 and "only after 24:00" in desk.notes


@pytest.mark.parametrize(("opens", "closes", "words"), [(510, 1020, "Minutes"), (830, 1700, "Hours and")])
def test_times_as_bare_numbers(desk, opens, closes, words):
    desk.give(depot(Stations=with_columns("Stations", ["start_time", opens], ["end_time", closes])))
    assert desk.answer("bare numbers", words).problem.station["1"].hours == ((510, 1020),)


def test_unloading_that_takes_half_of_something_takes_hours(desk):
    desk.give(depot(Stations=with_columns("Stations", ["卸油时间", 0.5, 0.75, 1])))
    assert [station.service_min for station in desk.problem.stations] == [30, 45, 60, 0]
    assert "was read as hours" in desk.notes


@pytest.mark.parametrize("heading", ["Largest truck (m³)", "Max tanker (m³)", "最大车型容量（方）"])
def test_the_largest_truck_is_in_the_days_unit(desk, heading):
    stations = with_columns("Stations", [heading, 10])
    assert [s.largest_truck for s in desk.give(depot(Stations=stations)).problem.stations[:2]] == [
        10_000,
        math.inf,
    ]


def test_two_coordinates_in_a_cell(desk):
    def placed(depot_cell, station_cell):
        stations = [["Station", "GPS", "Petrol"], [1, station_cell, 900]]
        return desk.give(depot(Stations=stations, Depots=[["Depot", "GPS"], ["Main", depot_cell]]))

    assert "read as longitude first" in placed("48.8, 9.2", "48.7, 9.1").notes
    assert placed("31.3, 121.4", "31.2, 121.5").problem.station["1"].position == (121.5, 31.2)
    assert "longitude first" not in desk.notes


def test_a_grid_in_metres(desk):
    desk.give(plane((512_000, 5_400_000), (515_000, 5_404_000))).answer("in metres", "m")
    assert leg_km(desk.problem, "Main", "1") == 5


@pytest.mark.parametrize(
    ("points", "noted"),
    [([(-0.12, 51.5), (0.2, 51.4)], True), ([(3.4, 6.5), (3.3, 6.6)], True), ([(0, 0), (3.5, 4)], False)],
)
def test_degrees_under_x_and_y(desk, points, noted):
    assert ("look like degrees" in desk.give(plane(*points)).notes) == noted


@pytest.mark.parametrize(("per_km", "unit"), [(1000, "m"), (1 / 1.609344, "mi")])
def test_distances_are_compared_with_the_coordinates(desk, per_km, unit):
    problem = desk.give(depot()).problem
    desk.give(depot(Distances=matrix(lambda a, b: 1.25 * leg_km(problem, a, b) * per_km)))
    read = desk.answer("the straight line", unit).problem
    assert leg_km(read, "1", "3") == pytest.approx(1.25 * leg_km(problem, "1", "3"))


@pytest.mark.parametrize(("figure", "unit"), [(0.4, "h"), (1440, "s")])
def test_times_are_compared_with_the_distances(desk, figure, unit):
    desk.give(depot(Times=matrix(lambda *_: figure))).answer("km/h", unit)
    assert desk.problem.times.either_way("1", "3") == pytest.approx(24)


def test_odd_distances_that_were_confirmed_open_again_once_saved(desk, tmp_path):
    problem = desk.give(depot(Distances=matrix(lambda *_: 9000))).answer("straight line", "km").problem
    save(tmp_path / "saved.xlsx", problem)
    loaded = load(tmp_path / "saved.xlsx")
    assert loaded.problem == problem and "straight line" in said(loaded.notes)


def test_sheets_about_the_same_stations_are_joined_by_code(desk):
    desk.give(
        depot(Access=[["Site", "Opens", "Closes"], ["Lake", "8:00", "12:00"], ["0001", "9:00", "15:00"], [9]])
    )
    assert [station.hours[0] for station in desk.problem.stations] == [
        (540, 900),
        (480, 720),
        *[(0, math.inf)] * 2,
    ]
    assert "were not read: 9" in desk.notes


def test_a_depot_among_the_stations(desk):
    stations = [["id", "Type", "X", "Y", "demand"], [7, "site", 3, 4, 900], [0, "Depot", 0, 0, 0]]
    desk.give(depot(Stations=stations, Depots=None, Products=None)).answer("Which row", "Row 3")
    assert (list(desk.problem.depot), desk.problem.orders) == (["0"], {("7", "Fuel"): 900})


def test_what_no_column_gives_is_named(desk):
    assert all(
        words in desk.give(depot()).notes for words in ("no receiving hours", "one trip", "no density")
    )
