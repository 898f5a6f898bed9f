"""A save, a backup, a restore and a migration leave the old data or the new, whichever write fails.

A write is a change of a file or folder by Python, a statement that changes the database, or one page of
SQLite's copying. A kill is a copy of all files just before a write. A limit on the size of files also
makes the system itself refuse writes, inside SQLite too.
"""

import errno
import os
import random
import shutil
import sqlite3
import zipfile
from contextlib import closing, contextmanager, suppress
from functools import partial
from itertools import count
from pathlib import Path

import numpy as np
import pytest

from core import files, load
from core.excel import save as save_workbook
from core.model import InputError, Sales
from core.store import DamagedStoreError, Store, daily, restore, save_backup
from core.store.backups import is_sound
from core.store.checking import check_whole
from core.tables import tables_from
from tests.store.days import DATE, planned, save
from tests.store.test_store import FORMAT_1

FORMAT_2 = Path(__file__).parents[1] / "formats" / "format-2" / "depots.vrpus-backup"
FAILURES = {
    "full": (errno.ENOSPC, sqlite3.SQLITE_FULL),
    "denied": (errno.EROFS, sqlite3.SQLITE_READONLY),
    "locked": (errno.EACCES, sqlite3.SQLITE_BUSY),
}


@contextmanager
def watching_writes(before):
    """Calls `before(is_sqlite)` ahead of each write."""

    class Connection(sqlite3.Connection):
        def execute(self, statement, *values):
            if not statement.startswith(("SELECT", "PRAGMA")) and statement != "BEGIN":
                before(True)
            return super().execute(statement, *values)

        def executemany(self, *arguments):
            before(True)
            return super().executemany(*arguments)

        def backup(self, target, progress=None):
            before(True)
            super().backup(target, pages=8, progress=lambda _, left, __: left and before(True))

    def connect(*arguments, real=sqlite3.connect, **options):
        connection = real(*arguments, **options, factory=Connection)
        # With no cache, changes reach the file before the commit, as those of a large day do.
        with suppress(sqlite3.DatabaseError):
            connection.execute("PRAGMA cache_size = 1")
            connection.execute("PRAGMA synchronous = OFF")
        return connection

    def watched(real, *arguments, **options):
        before(False)
        return real(*arguments, **options)

    def opening(path, mode="r", *arguments, real=Path.open, **options):
        return (real if "r" in mode else partial(watched, real))(path, mode, *arguments, **options)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(sqlite3, "connect", connect)
        patch.setattr(Path, "open", opening)
        patch.setattr(files.time, "sleep", lambda _: None)
        patch.setattr(os, "fsync", lambda _: before(False))
        for name in ("replace", "mkdir", "unlink"):
            patch.setattr(os, name, partial(watched, getattr(os, name)))
        yield


def rows_of(store):
    """All that a store holds, but for what differs between two savings of the same."""
    store.open()
    check_whole(store.path, store.path)
    return [
        (
            *(name, store.depot_tables(depot), store.records(depot, DATE.min, DATE.max)),
            *(store.day(depot, day.date).plan for day in store.days(depot)),
            *(store.sales_before(depot, DATE), len(store.versions(depot))),
        )
        for depot, name in store.depots()
    ]


def format_of(path):
    with closing(sqlite3.connect(path)) as connection:
        return connection.execute("PRAGMA user_version").fetchone()[0]


def begin_store(root):
    (store := Store(root / "data")).open()
    depot = store.create_depot("North", tables_from(planned()[0])).id
    save(store, depot)
    return store


class SavingADay:
    prepare = staticmethod(begin_store)

    def act(self, store):
        ((depot, _),) = store.depots()
        sales = Sales((("A", "P"),), DATE.replace(day=1), np.array([[5.0]]))
        revision = store.day(depot, DATE).revision
        save(store, depot, 4.0, revision=revision, sales=sales, change=lambda t: t.with_settings(unit="t"))

    def state(self, store):
        return rows_of(store)


class SavingAWorkbook:
    def prepare(self, root):
        (root / "data").mkdir(parents=True)
        save_workbook(root / "data" / "plan.xlsx", *planned())

    def act(self, store):
        save_workbook(store.folder / "plan.xlsx", *planned(4.0))

    def state(self, store):
        return load(store.folder / "plan.xlsx").plan


class BackingUp:
    """The eighth daily backup, which takes the place of the second in both folders."""

    def prepare(self, root):
        store = begin_store(root)
        daily.choose_second_folder(store, Path("second"))
        for day in range(1, 9):
            daily.back_up_daily(store, DATE.replace(day=day))
            daily.copy_to_second_folder(store)

    def act(self, store):
        daily.back_up_daily(store, DATE.replace(day=9))
        daily.copy_to_second_folder(store)

    def state(self, store):
        backups = daily.automatic_backups(store)
        assert all(is_sound(store, backup.path) for backup in backups if backup.number == 9)
        assert len(list(store.folder.parent.glob("*/**/2025*"))) == len(backups)
        for folder in (store.backups, daily.second_folder(store)):
            numbers = {backup.number for backup in backups if backup.path.parent == folder}
            assert numbers >= {1, 3, 4, 5, 6, 7, 8} and numbers & {2, 9}
        return rows_of(store), backups[0].number


class Restoring(SavingADay):
    def prepare(self, root):
        (store := begin_store(root)).folder.joinpath("settings.ini").write_text("[General]")
        save_backup(store, root / "backup")
        store.rename_depot(store.depots()[0].id, "Later")
        super().act(store)

    def act(self, store):
        restore(store, store.folder.parent / "backup")

    def state(self, store):
        assert (store.folder / "settings.ini").read_text() == "[General]"
        found = rows_of(store)
        assert found[0][0] == "Later" or any(is_sound(store, kept) for kept in store.backups.glob("repl*"))
        return found


class RestoringOverDamage(Restoring):
    def prepare(self, root):
        super().prepare(root)
        Store(root / "data").path.write_bytes(b"?" * 9000)

    def state(self, store):
        assert any(path.read_bytes() == b"?" * 9000 for path in store.folder.rglob("*.sqlite"))
        with suppress(DamagedStoreError):
            return rows_of(store)


class Migrating:
    def prepare(self, root):
        with zipfile.ZipFile(FORMAT_2) as archive:
            archive.extractall(root / "data")

    def act(self, store):
        store.open()

    def state(self, store):
        found = format_of(store.path)
        assert found == 2 or format_of(store.folder / "depots-format-2.sqlite") == 2
        return found, rows_of(store)


class TakingOverFormat1(Migrating):
    def prepare(self, root):
        shutil.copytree(FORMAT_1, root / "data")

    def state(self, store):
        found = format_of(store.path)
        assert [name for name, *_ in rows_of(store)] == ["North depot"]
        return found


JOBS = (SavingADay, SavingAWorkbook, BackingUp, Restoring, RestoringOverDamage, Migrating, TakingOverFormat1)


class Trial:
    """Runs a job on fresh copies of one beginning."""

    def __init__(self, job, root):
        self.job, self._root, self._copies = job, root, count()
        self._start = root / "start"
        self._start.mkdir()
        os.chdir(self._start)
        job.prepare(self._start)
        self.old, store, self.writes = job.state(self.enter()), self.enter(), []
        with watching_writes(self.writes.append):
            job.act(store)
        self.new = job.state(store)
        assert self.old != self.new and len(self.writes) >= 3

    def copy(self, source=None):
        return shutil.copytree(source or self._start, self._root / str(next(self._copies)))

    def enter(self, root=None):
        os.chdir(root := root or self.copy())
        return Store(root / "data")

    def check(self, context):
        """An error must be a plain one, and a job that reports none must be done."""
        store = self.enter()
        try:
            with context:
                self.job.act(store)
        except InputError:
            assert self.job.state(store) in (self.old, self.new)
            return False
        assert self.job.state(store) == self.new
        return True


@pytest.fixture(scope="module", params=JOBS, ids=lambda job: job.__name__)
def trial(request, tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(root := tmp_path_factory.mktemp("failures"))
        yield Trial(request.param(), root)


@pytest.mark.parametrize("failure", FAILURES)
def test_each_write_fails(trial, failure):
    number, code = FAILURES[failure]

    def failing_from(first):
        """A lock ends after some tries or never, and the other troubles last."""
        writes, last = count(), first + (draw.choice((3, 999, 999)) if failure == "locked" else 999)

        def write(is_sqlite):
            if first <= next(writes) < last:
                error = sqlite3.OperationalError(failure) if is_sqlite else OSError(number, failure)
                error.sqlite_errorcode = code
                raise error

        return watching_writes(write)

    draw = random.Random(0)
    done = [trial.check(failing_from(first)) for first in range(len(trial.writes))]
    assert not all(done)


def test_a_kill_before_each_write(trial):
    store, left, copying = trial.enter(), [], []

    def kill(_):
        if not copying:
            copying.append(True)
            left.append(trial.copy(store.folder.parent))
            copying.clear()

    with watching_writes(kill):
        trial.job.act(store)
    assert len(left) == len(trial.writes)
    for root in left:
        assert trial.job.state(trial.enter(root)) in (trial.old, trial.new)


def test_the_system_refuses_to_write_past_a_size(trial):
    resource = pytest.importorskip("resource")

    @contextmanager
    def limited(size):
        usual = resource.getrlimit(resource.RLIMIT_FSIZE)
        resource.setrlimit(resource.RLIMIT_FSIZE, (size, usual[1]))
        try:
            yield
        finally:
            resource.setrlimit(resource.RLIMIT_FSIZE, usual)

    draw = random.Random(0)
    done = [trial.check(limited(draw.randrange(2**power, 2 ** (power + 1)))) for power in range(9, 19)]
    assert done[-1] and not done[0]
