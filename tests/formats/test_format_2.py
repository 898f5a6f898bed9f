"""The files in `format-2` were written by version 1.1.0, and must never be rewritten.

They hold a day in which every field of that version's model is used. `expected.json` spells it out.
Files of format 1 are in `tests/excel` and `tests/store`.
"""

import datetime
import json
from collections.abc import Mapping
from dataclasses import fields, is_dataclass, replace
from pathlib import Path

import numpy as np
import pytest

from core.excel import load, load_snapshot
from core.excel.memory import remembered_sheets
from core.rules import check
from core.store import Store, restore
from core.tables import problem_from

FILES = Path(__file__).with_name("format-2")
DATE = datetime.date(2025, 3, 31)


def as_json(value):
    if is_dataclass(value):
        return {field.name: as_json(getattr(value, field.name)) for field in fields(value)}
    if isinstance(value, Mapping):
        return [[as_json(key), as_json(item)] for key, item in sorted(value.items())]
    if isinstance(value, tuple | frozenset):
        return [as_json(item) for item in (value if isinstance(value, tuple) else sorted(value))]
    if isinstance(value, np.ndarray):
        return str(value.tolist())
    return str(value) if isinstance(value, datetime.date) else value


def known_then(now, then):
    """Without the fields that the model has gained since."""
    if isinstance(now, dict) and isinstance(then, dict):
        return {name: known_then(now[name], value) for name, value in then.items()}
    if isinstance(now, list) and isinstance(then, list):
        return [known_then(*pair) for pair in zip(now, then, strict=True)]
    return now


def assert_whole(problem, plan):
    expected = json.loads((FILES / "expected.json").read_text("utf-8"))
    found = {"problem": as_json(problem), "plan": as_json(plan)}
    assert known_then(found, expected) == expected


@pytest.mark.parametrize("name", ["plan.xlsx", "plan.zh.xlsx"])
def test_a_workbook_opens_whole(name):
    loaded = load(FILES / name)
    assert_whole(loaded.problem, loaded.plan)


def test_a_recovery_copy_opens_whole():
    tables, plan = load_snapshot(FILES / "work.snapshot")
    assert_whole(problem_from(tables), plan)


def test_a_backup_brings_back_the_store_and_the_mappings(tmp_path):
    (store := Store(tmp_path)).open()
    restore(store, FILES / "depots.vrpus-backup")
    ((depot, name),) = store.depots()
    day = store.day(depot, DATE)
    problem = problem_from(replace(day.tables, sales=store.sales_before(depot, DATE)))
    assert_whole(problem, day.plan)
    assert (name, day.notes) == ("东区油库", {"printed": {"Big 1": 2}})
    assert store.days(depot)[0].cost == pytest.approx(check(problem, day.plan).cost)
    assert store.workshop(depot) == {"Big 2": (DATE, datetime.date(2025, 4, 2))}
    (sheet,) = remembered_sheets(tmp_path / "mappings")
    assert [str(words) for words, _ in sheet.answers()] == [
        "“Menge” is Quantity",
        "No rows in which “Status” says “Void”",
    ]


def test_a_day_of_the_store_counts_as_a_plan_with_no_facts(tmp_path):
    (store := Store(tmp_path)).open()
    restore(store, FILES / "depots.vrpus-backup")
    ((depot, _),) = store.depots()
    (record,) = store.records(depot, DATE, DATE)
    assert record.deliveries
    assert all(line.planned == line.quantity and line.received is None for line in record.deliveries)
    assert {shift.truck for shift in store.shifts(depot, DATE, DATE)} == {d.truck for d in record.deliveries}
    store.save_day(depot, replace(day := store.day(depot, DATE), plan=None))
    assert store.day(depot, DATE, store.versions(depot)[0].revision).plan == day.plan
