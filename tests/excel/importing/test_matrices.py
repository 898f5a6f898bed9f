import math
from dataclasses import replace
from datetime import time

import numpy as np
import pytest

from core.excel import load
from core.excel.readers.open_file import read_book
from core.excel.review import Review
from core.model import Matrix
from core.model.distances import leg_km, leg_minutes
from core.tables import tables_from
from tests.excel.asking import depot
from tests.excel.books import changed, clean, refusal, said

LEGS = {("D", "0007"): 12.5, ("0007", "D"): 14.0, ("D", "8"): 20.0, ("8", "D"): 20.0, ("8", "0007"): 3.0}
FORMS = {
    "matrix": {"Distances": [[None, "D", "0007", "8"], ["D", 0, 12.5, 20], ["0007", 14], ["8", None, 3]]},
    "matrix with a title, in metres, by loose ids": {
        "距离矩阵": [
            ["运距（米）"],
            [],
            [None, "起点/终点", "d", 7, 8.0],
            [None, "D", "-", 12500, "20,000.0"],
            [None, 7, 14000, "x"],
            [None, "West", None, 3000],
        ],
    },
    "matrix with names beside the ids": {
        "Distances": [
            ["Code", "Name", "D", "0007", "8"],
            [None, None, "Depot", "东站", "West"],
            ["D", "Depot", 0, 12.5, 20],
            ["0007", "东站", 14],
            ["8", "West", None, 3],
        ],
    },
    "list": {
        "Distances": [["From", "To", "km"], ["D", 7, 12.5], [7, "D", 14], ["D", 8, 20], [8, 7, 3], [8, 7, 3]]
    },
    "two lists": {
        "库站运距": [["油库编码", "加油站编码", "运距"], ["D", "0007", "12,5"], ["D", "8", 20]],
        "站站运距": [["加油站1编码", "加油站2编码", "运距（公里）"], ["0007", "D", 14], ["8", "0007", 3]],
    },
}


@pytest.mark.parametrize("form", FORMS)
def test_distances(file, form):
    loaded = load(file(clean() | FORMS[form]))
    assert {leg: leg_km(loaded.problem, *leg) for leg in LEGS} == LEGS
    assert "3 of 6 pairs of places have no distance. For them the straight line" in said(loaded.notes)
    assert "2 distances are given one way only" in said(loaded.notes)


def test_without_coordinates_a_missing_pair_cannot_be_driven(file):
    loaded = load(file(changed(clean() | FORMS["matrix"], Stations_C4=None, Stations_D4=None)))
    assert leg_km(loaded.problem, "D", "S3") == math.inf
    assert "3 of 6 pairs of places have neither a distance nor coordinates" in said(loaded.notes)


@pytest.mark.parametrize(
    "sheet",
    [
        {"Times": [[None, "8"], ["D", 90]]},
        {"Times (h)": [[None, "8"], ["D", 1.5]]},
        {"Times": [["h", "8"], ["D", time(1, 30)]]},
        {"Distances": [["From", "To", "Distance (km)", "Time (h)"], ["D", "8", 5, 1.5]]},
    ],
)
def test_times(file, sheet):
    problem = load(file(clean() | sheet)).problem
    assert leg_minutes(problem, "8", "D", problem.truck_types[0]) == 90


FAULTS = {
    "Distances!B2: It must be at least 0": [[None, "8"], ["D", -1]],
    "Distances!B2: The cell shows the error #N/A": [[None, "8"], ["D", "#N/A"]],
    "Distances!C1: “8” heads two columns": [[None, "8", 8], ["D", 1, 1]],
    "Distances!B3: This leg is also given as 1": [[None, "8"], ["D", 1], ["D", 2]],
    "Distances!A3: The station or depot is missing": [[None, "8"], ["D", 1], [None, 2]],
    "Distances!C3: This leg is also given as 1": [["From", "To", "km"], ["D", 8, 1], ["D", 8, 2]],
    "Distances: This is neither a matrix": [[0, 5], [5, 0]],
}


@pytest.mark.parametrize("fault", FAULTS)
def test_fault(file, fault):
    assert fault in refusal(file(clean() | {"Distances": FAULTS[fault]}))


def test_unknown_places_are_pointed_out(file):
    loaded = load(file(clean() | {"Distances": [[None, "8", "S33"], ["D", 1, 2]]}))
    assert "Distances!C1: These are neither stations nor depots: S33" in said(loaded.notes)


def test_a_list_of_legs_is_filtered_as_the_mapping_says(desk):
    legs = [["From", "To", "Distance (km)", "Route"], ["Main", 1, 12, "truck"], ["Main", 2, 3, "car"]]
    desk.give(depot(Distances=legs)).entries.append(
        '{"sheet": "Distances", "holds": "distances", "columns": [{"heading": "Route", "only": "truck"}]}'
    )
    assert [desk.problem.distances.either_way("Main", station) for station in "12"] == [12, None]
    assert "Left out by what “Route” says: row 3." in desk.notes


def test_imported_legs_leave_the_other_figures_to_the_road_map(desk):
    from_map = Matrix(("Main", "1", "2"), 10 - 10 * np.eye(3), np.ones((3, 3), bool))
    base = tables_from(replace(desk.give(depot()).problem, distances=from_map))
    book = read_book("legs.csv", b"From,To,Distance (km)\nMain,1,12\nMain,3,7")
    distances = Review(book, base).read().draft.problem.distances
    assert distances.ids == ("Main", "1", "2", "3") and distances.cells[0].tolist() == [0, 12, 10, 7]
    assert np.argwhere(np.triu(distances.from_map, 1)).tolist() == [[0, 2], [1, 2]]
