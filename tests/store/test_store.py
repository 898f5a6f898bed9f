import datetime
import shutil
import sqlite3
import subprocess
import sys
from contextlib import closing
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from core.model import Actual, Matrix, Sales, Tank
from core.store import (
    DamagedStoreError,
    SavedDay,
    Store,
    StoreError,
    database,
    new_figures,
    schema,
)
from core.tables import Table, problem_from, tables_from
from tests.store.days import DATE, planned, record, save

DAY = datetime.timedelta(1)
FORMAT_1 = Path(__file__).parent / "format-1"


def sql(store, statement):
    with closing(sqlite3.connect(store.path)) as connection, connection:
        return connection.execute(statement).fetchall()


def test_a_day_comes_back_whole_and_saving_it_again_replaces_it(store, depot):
    save(store, depot, 4.0, revision=save(store, depot))
    day, (problem, plan) = store.day(depot, DATE), planned(4.0)
    assert (problem_from(day.tables), day.plan, day.notes) == (problem, plan, {"printed": {"T 1": 2}})
    assert store.records(depot, DATE, DATE) == [record(4.0)]
    assert [day[2:] for day in store.days(depot)] == [(True, 1, 5.0, pytest.approx(136), 5.0, "L")]


def test_a_replaced_saving_and_a_trial_are_kept_as_versions(store, depot):
    first = save(store, depot)
    save(store, depot, 4.0, revision=save(store, depot, 4.0, revision=first))
    problem, plan = planned(9.0)
    store.save_trial(depot, SavedDay(DATE, tables_from(problem), plan), record(9.0))
    trial, earlier = store.versions(depot)
    assert (trial.trial, trial.summary.quantity, earlier[:3]) == (True, 10, (first, False, True))
    assert store.day(depot, DATE, first).plan == planned()[1]
    assert store.records(depot, DATE, DATE) == [record(4.0)]
    store.delete_day(depot, DATE, trial.revision)
    assert store.versions(depot) == [earlier] and store.day(depot, DATE)
    store.delete_day(depot, DATE)
    assert store.versions(depot) == [] and len(sql(store, "SELECT * FROM blobs")) == 1


def test_a_version_is_forgotten_once_it_has_had_its_time(store, depot):
    second = save(store, depot, 4.0, revision=save(store, depot))
    sql(store, "UPDATE versions SET set_aside_at = '2020-01-01'")
    save(store, depot, 5.0, revision=second)
    assert [version.revision for version in store.versions(depot)] == [second]


def test_other_trips_or_fewer_facts_overrule_a_day_and_other_times_do_not():
    def day(quantity=3.0, **changes):
        problem, plan = planned(quantity)
        (truck,) = plan.trucks
        trucks = (replace(truck, trips=(replace(truck.trips[0], **changes),)),)
        return SavedDay(DATE, tables_from(problem), replace(plan, trucks=trucks))

    driven = day(frozen=True, actuals=(Actual("A", arrive=80.0),))
    assert driven.is_real and not day().is_real
    assert (
        day(4.0).overrules(day()) and day().overrules(driven) and replace(day(), plan=None).overrules(day())
    )
    assert not driven.overrules(day()) and not day(depart=90.0).overrules(day())


def test_each_trucks_shifts_have_their_end_and_length(store, depot):
    save(store, depot)
    assert store.shifts(depot, DATE - DAY, DATE) == [(DATE, "T 1", "", pytest.approx(96), pytest.approx(36))]


def test_an_unfinished_day_is_kept_as_typed(store, depot):
    tables = tables_from(planned()[0]).with_rows(Table.TRUCKS, [{"id": "T", "speed": "fast"}])
    store.save_day(depot, SavedDay(DATE, tables))
    assert store.day(depot, DATE).tables == tables
    assert not store.days(depot)[0].planned and store.records(depot, DATE, DATE) == []


def test_days_share_one_copy_of_a_matrix(store, depot):
    matrix = Matrix(("D", "A"), np.array([[0, 7.0], [np.nan, 0]]), np.array([[False, True], [False, False]]))
    for date in (DATE, DATE + DAY):
        store.save_day(depot, SavedDay(date, replace(tables_from(planned(date=date)[0]), distances=matrix)))
    store.delete_day(depot, DATE + DAY)
    back = store.day(depot, DATE).tables.distances
    assert back == matrix and (back.from_map == matrix.from_map).all()
    assert len(sql(store, "SELECT * FROM blobs")) == 3


def test_depots_keep_apart_and_one_goes_with_all_its_days(store, depot):
    other = store.create_depot("north", store.depot_tables(depot))
    save(store, depot)
    save(store, other.id, 9.0)
    assert other.name == "north 2" and store.last_deliveries(depot, "A")[0].quantity == 3
    store.delete_depot(depot)
    assert store.depots() == [other] and len(sql(store, "SELECT * FROM deliveries")) == 2
    with pytest.raises(StoreError, match="no longer there"):
        save(store, depot)


def test_a_stations_last_deliveries_come_newest_first(store, depot):
    for step in range(4):
        save(store, depot, 1.0 + step, DATE + step * DAY)
    assert [d.quantity for d in store.last_deliveries(depot, "A", DATE + 3 * DAY, 2)] == [3, 2]


def test_sales_are_merged_by_date_and_a_gap_erases_nothing(store, depot):
    first = Sales((("A", "P"), ("B", "P")), DATE - 3 * DAY, np.array([[1.0, 2.0], [3.0, 4.0]]))
    second = Sales((("A", "P"),), DATE - 3 * DAY, np.array([[np.nan, 20.0, 30.0]]), np.full((1, 3), 7.0))
    save(store, depot, revision=save(store, depot, sales=first), sales=second)
    sales = store.sales_before(depot, DATE)
    rows = [sales.tanks.index(tank) for tank in first.tanks]
    np.testing.assert_array_equal(sales.sold[rows], [[1, 20, 30], [3, 4, np.nan]])
    np.testing.assert_array_equal(sales.stock[rows[0]], [7, 7, 7])
    assert new_figures(second, sales) is None


def test_sales_follow_from_readings_and_our_own_deliveries(store, depot):
    for step, stock in enumerate((50.0, 43.0)):
        save(store, depot, 3.0, DATE + step * DAY, tanks=(Tank("A", "P", 100.0, stock),))
    sales = store.sales_before(depot, DATE + 2 * DAY)
    assert (sales.first_day, sales.sold[0, 0]) == (DATE, pytest.approx(10))


def test_a_second_window_replaces_no_day_unawares(store, depot):
    revision = save(store, depot)
    with pytest.raises(StoreError, match="already has a day"):
        save(Store(store.folder), depot, 8.0, change=lambda tables: tables.with_settings(unit="t"))
    assert store.days(depot)[0].quantity == 4 and problem_from(store.depot_tables(depot)).settings.unit == "L"
    save(store, depot, 8.0, revision=revision)
    assert store.days(depot)[0].quantity == 9


def test_a_store_that_another_window_holds_gets_a_plain_message(store, depot, monkeypatch):
    monkeypatch.setattr(database, "BUSY_TIMEOUT_S", 0.01)
    with (
        database.transaction(store.path, write=True),
        pytest.raises(StoreError, match="Another VRPUS window"),
    ):
        save(store, depot)


def test_a_full_disk_gets_a_plain_message_and_loses_nothing(store, depot, monkeypatch):
    revision, connect = save(store, depot), database.connect

    def with_no_room(path):
        connection = connect(path)
        connection.execute("PRAGMA max_page_count = 1")
        return connection

    monkeypatch.setattr(database, "connect", with_no_room)
    large = Sales((("A", "P"),), DATE - 2000 * DAY, np.ones((1, 2000)))
    with pytest.raises(StoreError, match="is full"):
        save(store, depot, 8.0, revision=revision, sales=large)
    assert store.day(depot, DATE).plan == planned()[1]


@pytest.mark.parametrize("damage", ["no database", "cut short", "a changed blob", "another program's"])
def test_damage_is_named_and_the_file_left_as_it_is(store, depot, damage):
    if damage == "a changed blob":
        sql(store, "UPDATE blobs SET content = x'789c030000000001'")
    elif damage == "another program's":
        sql(store, "PRAGMA application_id = 7")
    else:
        store.path.write_bytes(store.path.read_bytes()[:9000] if damage == "cut short" else b"?" * 9000)
    before = store.path.read_bytes()
    with pytest.raises(DamagedStoreError, match="damaged"):
        store.open()
        store.depot_tables(depot)
    assert store.path.read_bytes() == before


def test_the_depot_of_format_1_is_taken_over_once(tmp_path):
    store = Store(shutil.copytree(FORMAT_1, tmp_path / "data"))
    store.open()
    (depot,) = store.depots()
    problem = problem_from(store.depot_tables(depot.id))
    harbour, rigid = problem.station["0007"], problem.truck_type["Rigid"]
    assert depot.name == "North depot" and problem.station["0008"].name == "山前站"
    assert (harbour.opens, harbour.closes, harbour.trucks_allowed) == (480, 1080, ("Rigid",))
    assert (rigid.available, rigid.cost_per_km, rigid.compartments[0].product) == (2, 3, "Petrol")
    assert problem.distances.either_way("0007", "D") == 14.5 and problem.product["Petrol"].density == 0.74
    assert (store.folder / "depot-1.zip").read_bytes() == (FORMAT_1 / "depot-1.zip").read_bytes()
    store.delete_depot(depot.id)
    store.open()
    assert store.depots() == []


def test_a_migration_keeps_the_data_and_a_copy_and_shuts_out_the_older_release(store, depot, monkeypatch):
    save(store, depot)
    with monkeypatch.context() as newer:
        newer.setitem(schema.MIGRATIONS, 4, ("ALTER TABLE depots ADD COLUMN colour TEXT",))
        store.open()
        assert sql(store, "SELECT name, colour FROM depots") == [("North", None)]
        assert store.day(depot, DATE).plan == planned()[1]
    assert (store.folder / "depots-format-3.sqlite").exists()
    for attempt in (store.open, lambda: store.delete_depot(depot)):
        with pytest.raises(StoreError, match="newer version"):
            attempt()


def test_a_migration_that_fails_changes_nothing(store, depot, monkeypatch):
    monkeypatch.setitem(schema.MIGRATIONS, 4, ("DROP TABLE workshop", "no such statement"))
    with pytest.raises(StoreError):
        store.open()
    assert sql(store, "PRAGMA user_version") == [(3,)] and store.workshop(depot) == {}


def test_the_store_opens_whole_after_real_kills(tmp_path):
    command = [sys.executable, "-m", "tests.store.killing", tmp_path, "10"]
    done = subprocess.run(command, cwd=Path(__file__).parents[2], capture_output=True, text=True)
    assert (done.returncode, done.stderr, done.stdout.strip()) == (0, "", "10")
