import datetime
import random
import shutil
import zipfile

import numpy as np
import pytest

from core.model import Sales, Tank
from core.store import DamagedStoreError, Store, StoreError, daily, database, restore, save_backup
from core.store.daily import automatic_backups, back_up_daily, newest_sound_backup
from core.tables import tables_from
from tests.store.days import DATE, planned, save
from tests.store.test_store import DAY, sql


@pytest.fixture
def backup(store, depot, tmp_path):
    save(store, depot)
    (store.folder / "mappings").mkdir()
    (store.folder / "mappings" / "answers.json").write_text("{}")
    (store.folder / "settings.ini").write_text("[General]")
    save_backup(store, path := tmp_path / "备份.vrpus-backup")
    return path


def test_one_file_moves_everything_to_a_new_pc(backup, depot, tmp_path):
    (new := Store(tmp_path / "new")).open()
    restore(new, backup)
    assert new.day(depot, DATE).plan == planned()[1] and new.depots()[0].name == "North"
    assert (new.folder / "mappings" / "answers.json").exists() and (new.folder / "settings.ini").exists()


def test_a_restore_can_itself_be_taken_back(store, depot, backup):
    store.rename_depot(depot, "Later")
    kept = restore(store, backup)
    assert store.depots()[0].name == "North"
    restore(store, kept)
    assert store.depots()[0].name == "Later"


def test_a_damaged_store_is_kept_aside_and_never_replaces_a_backup(store, backup):
    before = backup.read_bytes()
    store.path.write_bytes(
        damaged := store.path.read_bytes()[:4096] + b"?" * (store.path.stat().st_size - 4096)
    )
    with pytest.raises(DamagedStoreError, match=r"^depots\.sqlite is damaged"):
        save_backup(store, backup)
    assert backup.read_bytes() == before
    assert restore(store, backup).read_bytes() == damaged and store.depots()[0].name == "North"


@pytest.mark.parametrize("content", ["cut short", "no database", "an empty database"])
def test_a_bad_backup_changes_nothing(store, backup, content):
    if content == "cut short":
        backup.write_bytes(backup.read_bytes()[:500])
    else:
        with zipfile.ZipFile(backup, "w") as archive:
            archive.writestr("notes.txt" if content == "no database" else "depots.sqlite", "")
    before = store.path.read_bytes()
    with pytest.raises(StoreError, match="Nothing was changed"):
        restore(store, backup)
    assert store.path.read_bytes() == before


def test_only_the_files_that_a_backup_should_hold_are_restored(store, backup):
    with zipfile.ZipFile(backup, "a") as archive:
        archive.writestr("mappings/../stray.json", "{}")
    restore(store, backup)
    assert not (store.folder / "stray.json").exists()


def test_a_restore_gives_up_while_another_window_writes(store, backup, monkeypatch):
    monkeypatch.setattr(database, "BUSY_TIMEOUT_S", 0.01)
    with (
        database.transaction(store.path, write=True),
        pytest.raises(StoreError, match="Another VRPUS window"),
    ):
        restore(store, backup)


def test_a_backup_to_a_full_disk_names_that_disk(store, depot, tmp_path, monkeypatch):
    def cramped(path):
        (connection := database.connect(path)).execute("PRAGMA max_page_count = 2")
        return connection

    monkeypatch.setattr("core.store.store.connect", cramped)
    (usb := tmp_path / "usb").mkdir()
    with pytest.raises(StoreError) as refusal:
        save_backup(store, usb / "all.vrpus-backup")
    assert str(refusal.value).startswith(f"The disk is full at {usb}. ") and not list(usb.iterdir())


def test_daily_backups_thin_out_to_the_first_of_each_month(store, depot):
    dates = [datetime.date(2025, 1, 5) + datetime.timedelta(5 * step) for step in range(16)]
    for date in dates:
        assert back_up_daily(store, date) and not back_up_daily(store, date)
    kept = [backup.date for backup in automatic_backups(store)]
    assert kept == [*map(str, dates[:-8:-1]), "2025-02-04", "2025-01-05"]


@pytest.mark.parametrize("loss", ["missing", "empty"])
def test_a_lost_store_does_not_pass_for_a_new_pc(store, depot, loss):
    back_up_daily(store, DATE)
    store.path.unlink() if loss == "missing" else store.path.write_bytes(b"")
    for attempt in (Store(store.folder).open, store.depots, lambda: back_up_daily(store, DATE + DAY)):
        with pytest.raises(DamagedStoreError):
            attempt()
    assert restore(store, newest_sound_backup(store).path) is None
    assert store.depots() == [(depot, "North")]


def test_a_store_that_is_lost_before_its_first_backup_is_missed_too(store, depot):
    store.path.unlink()
    with pytest.raises(DamagedStoreError):
        store.open()
    restore(store, None)
    store.open()
    assert store.depots() == []


@pytest.mark.parametrize(
    "damage",
    [
        "UPDATE blobs SET content = x'789c030000000001'",
        "UPDATE days SET content = 'lost'",
        "UPDATE days SET notes = '{'",
        "UPDATE deliveries SET quantity = 30",
        "DELETE FROM unserved",
        "UPDATE tank_readings SET stock = 9",
        "UPDATE sales SET figures = zeroblob(16)",
        "ALTER TABLE readings RENAME TO reedings",
        "ALTER TABLE labels RENAME COLUMN label TO lapel",
        "ALTER TABLE versions RENAME COLUMN trial TO trail",
        "INSERT INTO workshop SELECT id, 'T 1', '2025-03-03', '2025-53-04' FROM depots",
        "INSERT INTO versions SELECT *, 1, 'then' FROM days; UPDATE versions SET notes = '{'",
    ],
)
def test_damage_that_sqlite_passes_makes_no_backup(store, depot, damage):
    sales = Sales((("A", "P"),), DATE - DAY, np.array([[2.0]]))
    save(store, depot, sales=sales, numbered={Tank("A", "P", 30.0, 12.0, number="1"): 1.0})
    sound = back_up_daily(store, DATE)
    for statement in damage.split(";"):
        sql(store, statement)
    with pytest.raises(DamagedStoreError):
        back_up_daily(store, DATE + DAY)
    assert [backup.path for backup in automatic_backups(store)] == [sound]


@pytest.mark.parametrize(
    ("sound", "changed"),
    [
        (b"last_day TEXT", b"lest_day TEXT"),
        (b"CREATE TABLE labels", b"CRE\xc1TE TABLE labels"),
        (b"North", b"N\xefrth"),
        (b'{"printed"', b':"printed"'),
        (np.float64(1234.5).tobytes(), np.float64(9876.0).tobytes()),
    ],
    ids=["a column's name", "a keyword", "the depot's name", "a day's notes", "a figure of sales"],
)
def test_a_changed_byte_that_is_met_in_use_is_named_as_damage(store, depot, sound, changed):
    save(store, depot, sales=Sales((("A", "P"),), DATE - DAY, np.array([[1234.5]])))
    backup = back_up_daily(store, DATE)
    store.path.write_bytes(store.path.read_bytes().replace(sound, changed))
    with pytest.raises(DamagedStoreError):
        store.open()
        store.day(depot, DATE)
        store.sales_before(depot, DATE)
    restore(store, backup)
    assert store.sales_before(depot, DATE).sold.tolist() == [[1234.5]]


def test_a_store_whose_list_of_depots_is_lost_does_not_pass_for_a_new_pc(store, depot):
    [(page,)] = sql(store, "SELECT rootpage FROM sqlite_master WHERE name = 'sqlite_autoindex_depots_1'")
    [(size,)] = sql(store, "PRAGMA page_size")
    content = bytearray(store.path.read_bytes())
    content[(page - 1) * size + 4] = 0  # This is the page's number of entries.
    store.path.write_bytes(content)
    with pytest.raises(DamagedStoreError):
        store.open()


def rot(path):
    content = path.read_bytes()
    path.write_bytes(content[:200] + b"????" + content[204:])


@pytest.mark.parametrize("rotten", [1, 5])
def test_a_backup_damaged_on_the_disk_keeps_no_place_from_a_sound_one(store, depot, rotten):
    made = [back_up_daily(store, DATE + step * DAY) for step in range(8)]
    rot(made[rotten - 1])
    back_up_daily(store, DATE + 8 * DAY)
    assert made[1].exists()


def test_a_damaged_backup_is_not_copied_to_the_second_folder(store, depot, tmp_path):
    sound, newest = back_up_daily(store, DATE), back_up_daily(store, DATE + DAY)
    rot(newest)
    daily.choose_second_folder(store, tmp_path)
    daily.copy_to_second_folder(store)
    assert [path.name for path in daily.second_folder(store).iterdir()] == [sound.name]


def test_a_changed_byte_in_a_backup_is_refused_or_harmless(store, depot, backup):
    whole, draw, refused = backup.read_bytes(), random.Random(0), 0
    for position in (*draw.sample(range(len(whole)), 20), *range(len(whole) - 220, len(whole), 5)):
        backup.write_bytes(whole[:position] + bytes([whole[position] ^ 0x41]) + whole[position + 1 :])
        try:
            restore(store, backup)
        except StoreError as error:
            refused += 1
            assert "Nothing was changed" in str(error)
        assert store.day(depot, DATE).plan == planned()[1]
    assert refused >= 20


def test_the_newest_backup_is_the_last_made_whatever_the_clock_said(store, depot):
    save_backup(store, store.backups / "2062-01-01.vrpus-backup")  # named as in format 2
    dates = [DATE, DATE.replace(year=2062), DATE + DAY, DATE.replace(year=2000), DATE + 2 * DAY]
    for date in dates:
        back_up_daily(store, date)
    assert [backup.date for backup in automatic_backups(store)] == [*map(str, dates[::-1]), "2062-01-01"]


def test_a_damaged_backup_is_passed_over_and_one_cut_short_is_made_again(store, depot):
    first, second, third = (back_up_daily(store, DATE + step * DAY) for step in range(3))
    rot(second)
    third.write_bytes(b"")
    assert newest_sound_backup(store).path == first
    assert back_up_daily(store, DATE + 2 * DAY) == newest_sound_backup(store).path


def test_the_second_folder_outlives_the_first_and_is_not_shared_between_pcs(store, depot, tmp_path):
    (usb := tmp_path / "usb").mkdir()
    daily.choose_second_folder(store, usb)
    daily.choose_second_folder(store, usb)
    daily.choose_second_folder(other := Store(tmp_path), usb)
    assert len(list(usb.iterdir())) == 2 and daily.second_folder(other) != daily.second_folder(store)
    for step in range(10):
        back_up_daily(store, DATE + step * DAY)
        daily.copy_to_second_folder(store)
    shutil.rmtree(store.backups)
    store.path.unlink()
    with pytest.raises(DamagedStoreError):
        store.open()
    assert [backup.number for backup in automatic_backups(store)] == [10, 9, 8, 7, 6, 5, 4, 1]
    restore(store, newest_sound_backup(store).path)
    assert back_up_daily(store, DATE).stem == "2025-03-03 #11"


def test_a_second_folder_that_is_away_gets_its_copy_when_it_is_back(store, depot, tmp_path):
    daily.choose_second_folder(store, usb := tmp_path / "usb")
    usb.rename(tmp_path / "away")
    made = back_up_daily(store, DATE)
    with pytest.raises(StoreError, match="usb"):
        daily.copy_to_second_folder(store)
    (tmp_path / "away").rename(usb)
    daily.copy_to_second_folder(store)
    assert (daily.second_folder(store) / made.name).read_bytes() == made.read_bytes()


def test_a_window_on_a_depot_that_a_restore_took_away_saves_into_no_other(store, backup):
    tables = tables_from(planned()[0])
    gone = store.create_depot("B", tables).id
    restore(store, backup)
    new = store.create_depot("C", tables).id
    with pytest.raises(StoreError, match="no longer there"):
        save(Store(store.folder), gone)
    assert store.days(new) == []


def test_nor_into_another_pcs_depot_with_the_same_number(store, depot, backup):
    store.rename_depot(depot, "Of this PC")
    restore(store, backup)
    with pytest.raises(StoreError, match="no longer there"):
        save(store, depot, date=DATE + DAY)
    save_backup(store, backup)
    assert store.day(store.depots()[0].id, DATE).plan == planned()[1]
