import datetime
import zipfile

import pytest

from core.store import (
    DamagedStoreError,
    Store,
    StoreError,
    automatic_backups,
    back_up_daily,
    database,
    restore,
    save_backup,
)
from tests.store.days import DATE, planned, save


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


def test_daily_backups_thin_out_to_the_first_of_each_month(store, depot):
    dates = [datetime.date(2025, 1, 5) + datetime.timedelta(5 * step) for step in range(16)]
    for date in dates:
        assert back_up_daily(store, date) and not back_up_daily(store, date)
    kept = [path.stem for path in automatic_backups(store)]
    assert kept == [*map(str, dates[:-8:-1]), "2025-02-04", "2025-01-05"]
