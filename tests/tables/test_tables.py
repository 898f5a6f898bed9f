"""The tables that the window edits."""

import json
import runpy
import zipfile
from dataclasses import replace

import numpy as np
import pytest

from core.excel import load, load_snapshot, save_snapshot
from core.excel.detection import guess
from core.excel.readers.open_file import open_book
from core.excel.reading import read_draft
from core.model import InputError, Order
from core.reasons import explain_unserved
from core.resources import resource
from core.tables import Table, TableError, problem_from, tables_from, total
from tests.excel.books import DAY, changed
from tests.excel.plans import PLAN, PROBLEM

TABLES = tables_from(PROBLEM)


def edited(tables, table, index, **cells):
    return tables.with_rows(
        table, ({**row, **cells} if i == index else row for i, row in enumerate(tables.rows[table]))
    )


def marked(tables):
    with pytest.raises(TableError) as caught:
        problem_from(tables)
    return [(fault.table, fault.row, fault.key) for fault in caught.value.cells]


def test_tables_hold_the_whole_problem_and_blank_rows_do_not_count():
    assert (
        problem_from(TABLES.with_rows(Table.TRUCKS, ({}, *TABLES.rows[Table.TRUCKS], {"id": " "}))) == PROBLEM
    )


def test_each_bad_cell_is_named():
    tables = edited(edited(TABLES, Table.STATIONS, 1, opens="soon", x=None), Table.SETTINGS, 0, rate=0.0)
    assert marked(tables) == [
        (Table.STATIONS, 1, "opens"),
        (Table.STATIONS, 1, "x"),
        (Table.SETTINGS, 0, "rate"),
    ]


def test_a_name_that_would_be_read_back_as_a_total_is_refused():
    assert marked(edited(TABLES, Table.STATIONS, 1, id="合计")) == [(Table.STATIONS, 1, "id")]


def test_the_orders_of_a_deleted_product_stay_in_sight():
    tables = TABLES.with_rows(Table.PRODUCTS, TABLES.rows[Table.PRODUCTS][1:])
    assert [total(tables, column) for column in tables.columns(Table.STATIONS) if column.product] == [
        5200.5,
        9000,
    ]
    assert marked(tables) == [(Table.STATIONS, 0, "quantity:92#")]


def test_a_new_name_is_followed_everywhere():
    tables = TABLES
    for table, index, old, new in (
        (Table.PRODUCTS, 1, "0#柴油", "Diesel"),
        (Table.TRUCKS, 0, "Big", "Semi"),
        (Table.DEPOTS, 0, "D", "Home"),
    ):
        tables = edited(tables, table, index, id=new).renamed(table, old, new)
    problem = problem_from(tables)
    assert (problem.station["8"].orders, problem.station["8"].trucks_allowed) == (
        {"Diesel": 4000},
        ("Small", "Semi"),
    )
    semi = problem.truck_type["Semi"]
    assert (semi.start, semi.compartments[0].product, problem.distances.ids[0]) == ("Home", "Diesel", "Home")


def test_a_name_that_is_taken_merges_nothing():
    tables = edited(TABLES, Table.PRODUCTS, 1, id="92#")
    assert tables.renamed(Table.PRODUCTS, "0#柴油", "92#") == tables


def test_a_workbook_with_bad_cells_opens_to_be_mended(file):
    book = open_book(file(changed(Stations_E2="6ooo", Trucks_D2="6,5,0")))
    draft = read_draft(book, guess(book))
    assert draft.problem is None
    assert marked(draft.tables) == [(Table.STATIONS, 0, "quantity:92#"), (Table.TRUCKS, 0, "km_cost")]
    mended = edited(
        edited(draft.tables, Table.STATIONS, 0, **{"quantity:92#": "6,000"}), Table.TRUCKS, 0, km_cost="6,5"
    )
    assert problem_from(mended) == DAY


def test_a_snapshot_keeps_bad_cells_and_the_plan(tmp_path):
    tables = edited(TABLES, Table.STATIONS, 0, opens="s\ud800oon")
    plan = replace(PLAN, unserved=explain_unserved(PROBLEM, {Order("8", "0#柴油"): 1.0}))
    save_snapshot(path := tmp_path / "work", tables, plan)
    restored, restored_plan = load_snapshot(path)
    assert (restored, restored_plan, restored_plan.origin) == (tables, plan, plan.origin)
    assert np.array_equal(restored.distances.from_map, tables.distances.from_map)


def test_a_damaged_or_newer_snapshot_is_refused(tmp_path):
    (path := tmp_path / "work").write_bytes(b"PK")
    with pytest.raises(InputError, match="damaged"):
        load_snapshot(path)
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("day.json", json.dumps({"format": 4}))
    with pytest.raises(InputError, match="newer version"):
        load_snapshot(path)


@pytest.mark.parametrize("language", ["en", "zh"])
def test_the_samples_are_what_their_script_makes(language):
    sample_day = runpy.run_path(str(resource("samples", "make_samples.py")))["sample_day"]
    loaded = load(resource("samples", f"sample-day.{language}.xlsx"))
    assert (loaded.problem, len(loaded.notes)) == (sample_day(language), 5)
