"""The tables of evidence name only what exists, and the assignment is the best one."""

import numpy as np
import pytest
from scipy.optimize import linear_sum_assignment

from core.excel.detection import FIELDS, Role, evidence, profile, sheet_roles, signs
from core.excel.detection.assignment import best_assignment, lead
from core.excel.detection.clues import parsed
from core.excel.detection.known import Known
from core.excel.readers.open_file import read_book


@pytest.mark.parametrize("seed", range(40))
def test_the_assignment_has_the_most_points(seed):
    chance = np.random.default_rng(seed)
    table = chance.integers(1, 9, chance.integers(1, 9, 2)) * 0.5
    table *= chance.random(table.shape) < 0.6
    points = {i: {str(j): worth for j, worth in enumerate(row) if worth} for i, row in enumerate(table)}
    best = best_assignment(points)
    assert len(set(best.values())) == len(best)
    assert sum(points[i][j] for i, j in best.items()) == table[linear_sum_assignment(table, True)].sum()


def test_a_lead_is_over_the_best_other_reading():
    points = {1: {"a": 8.0, "b": 7.0}, 2: {"a": 6.0, "b": 6.0}, 3: {"c": 2.0}}
    best = best_assignment(points)
    assert [lead(points, best, [column], [best[column]]) for column in (1, 3)] == [1, 2]


def test_every_clue_names_fields_and_signs_that_exist():
    book = read_book("list.csv", b"Station,Product,Quantity\nA,Diesel,4000\nB,Diesel,900")
    reading = sheet_roles.Reading(book.sheets[0], Role.ORDERS, Known(book))
    keys = {name for role in Role for f in FIELDS[role] for name in (f.key, f"{role}.{f.key}")}
    for names, _, _ in evidence.CLUES:
        assert set(names.split()) <= {*keys, "@stations", "@names", "@products", "@depots"}
    of_columns = (
        *(clue[2] for clue in evidence.CLUES),
        *signs.Candidate.DERIVED.values(),
        *profile.Profile.DERIVED.values(),
    )
    of_sheets = (*(clue[2] for clue in (*sheet_roles.CLUES, *sheet_roles.DOUBTS)), *reading.DERIVED.values())
    for subject, rows in ((reading.proposal.page.columns[2], of_columns), (reading, of_sheets)):
        for name, arguments, _ in (sign for row in rows for sign in parsed(row.replace(" | ", " "))):
            value = getattr(subject, name)
            assert callable(value) == bool(arguments), name
            for each in arguments if name in ("says", "says_only", "heads", "titled") else ():
                value(each)
