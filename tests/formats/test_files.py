"""The files of each format were written by its release, and must never be rewritten.

They hold a day in which every field of that release's model is used. `expected.json` spells it out.
Files of format 1 are in `tests/excel` and `tests/store`.
"""

import datetime
import json
import shutil
from dataclasses import replace
from pathlib import Path

import pytest

from core.excel import load, load_snapshot
from core.excel.memory import remembered_sheets
from core.history import record_of
from core.rules import check
from core.store import DamagedStoreError, Store, restore, save_backup
from core.tables import problem_from
from tests.formats.make_files import as_json
from tests.store.test_store import sql

FORMAT_2 = Path(__file__).with_name("format-2")
DATE = datetime.date(2025, 3, 31)


def known_then(now, then):
    """Without the fields that the model has gained since."""
    if isinstance(now, dict) and isinstance(then, dict):
        return {name: known_then(now[name], value) for name, value in then.items()}
    if isinstance(now, list) and isinstance(then, list):
        return [known_then(*pair) for pair in zip(now, then, strict=True)]
    return now


@pytest.fixture(params=["format-2", "format-3"])
def files(request):
    return FORMAT_2.with_name(request.param)


def assert_whole(files, problem, plan):
    expected = json.loads((files / "expected.json").read_text("utf-8"))
    found = {"problem": as_json(problem), "plan": as_json(plan)}
    assert known_then(found, expected) == expected


@pytest.mark.parametrize("name", ["plan.xlsx", "plan.zh.xlsx"])
def test_a_workbook_opens_whole(files, name):
    loaded = load(files / name)
    assert_whole(files, loaded.problem, loaded.plan)


def test_a_recovery_copy_opens_whole(files):
    tables, plan = load_snapshot(files / "work.snapshot")
    assert_whole(files, problem_from(tables), plan)


def test_a_backup_brings_back_the_store_and_the_mappings(files, tmp_path):
    (store := Store(tmp_path)).open()
    restore(store, files / "depots.vrpus-backup")
    ((depot, name),) = store.depots()
    day = store.day(depot, DATE)
    problem = problem_from(replace(day.tables, sales=store.sales_before(depot, DATE)))
    assert_whole(files, problem, day.plan)
    assert (name, day.notes) == ("东区油库", {"printed": {"Big 1": 2}})
    lines = record_of(DATE, problem, day.plan, check(problem, day.plan)).deliveries
    assert store.days(depot)[0].cost == pytest.approx(sum(line.cost for line in lines))
    assert store.workshop(depot) == {"Big 2": (DATE, datetime.date(2025, 4, 2))}
    (sheet,) = remembered_sheets(tmp_path / "mappings")
    assert [str(words) for words, _ in sheet.answers()] == [
        "“Menge” is Quantity",
        "No rows in which “Status” says “Void”",
    ]


def test_a_backup_of_format_3_keeps_trials_and_numbered_tanks(tmp_path):
    (store := Store(tmp_path)).open()
    restore(store, FORMAT_2.with_name("format-3") / "depots.vrpus-backup")
    ((depot, _),) = store.depots()
    (trial,) = store.versions(depot)
    assert trial.trial and [
        order.station for order in store.day(depot, DATE, trial.revision).plan.unserved
    ] == ["8"]
    assert store.tank_log(depot, DATE, DATE).numbered == [
        (DATE, "0007", "92#", n, 0, 4000, 0.5) for n in "12"
    ]


def test_a_day_of_format_2_counts_as_a_plan_with_no_facts(tmp_path):
    (store := Store(tmp_path)).open()
    restore(store, FORMAT_2 / "depots.vrpus-backup")
    ((depot, _),) = store.depots()
    (record,) = store.records(depot, DATE, DATE)
    assert record.deliveries
    assert all(line.planned == line.quantity and line.received is None for line in record.deliveries)
    assert {shift.truck for shift in store.shifts(depot, DATE, DATE)} == {d.truck for d in record.deliveries}
    store.save_day(depot, replace(day := store.day(depot, DATE), plan=None))
    assert store.day(depot, DATE, store.versions(depot)[0].revision).plan == day.plan


@pytest.mark.parametrize(
    "damage", ["UPDATE deliveries SET km = 1", "UPDATE sales SET figures = zeroblob(16)"]
)
def test_later_damage_to_a_migrated_day_makes_no_backup(tmp_path, damage):
    (store := Store(tmp_path)).open()
    restore(store, FORMAT_2 / "depots.vrpus-backup")
    save_backup(store, tmp_path / "sound")
    sql(store, damage)
    with pytest.raises(DamagedStoreError):
        save_backup(store, tmp_path / "damaged")


def test_a_store_of_format_2_with_a_damaged_text_still_opens(tmp_path):
    shutil.copy(FORMAT_2 / "data" / "depots.sqlite", tmp_path)
    sql(store := Store(tmp_path), "UPDATE deliveries SET truck = truck || CAST(x'ff' AS TEXT)")
    store.open()
    assert store.day(store.depots()[0].id, DATE).plan
