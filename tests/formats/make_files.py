"""`python -m tests.formats.make_files`: writes the files of the present format. Run it for a release only."""

import datetime
import json
import os
import shutil
import tempfile
import zipfile
from collections.abc import Mapping
from contextlib import chdir
from dataclasses import fields, is_dataclass
from pathlib import Path

import numpy as np

from core import check, save
from core.depot import WorkshopStay
from core.excel import save_snapshot
from core.excel.detection import load_mapping, save_mapping
from core.excel.storage.format_version import FORMAT
from core.history import record_of
from core.store import SavedDay, Store, daily, save_backup
from core.tables import Table, tables_from
from tests.excel.whole_day import DRIVEN, ON_THE_ROAD, SHORT

FOLDER = Path(__file__).absolute().with_name(f"format-{FORMAT}")
DATE, PRINTED = ON_THE_ROAD.settings.date, {"Big 1": 2}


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


def write_files(problem, plan):
    (FOLDER / "expected.json").write_text(json.dumps({"problem": as_json(problem), "plan": as_json(plan)}))
    save(FOLDER / "plan.xlsx", problem, plan)
    save(FOLDER / "plan.zh.xlsx", problem, plan, language="zh")
    save_snapshot(FOLDER / "work.snapshot", tables := tables_from(problem), plan)
    (store := Store(Path("store"))).open()
    depot = store.create_depot("东区油库", tables).id
    store.change_depot(depot, lambda same: same, {"Big 2": WorkshopStay(DATE, DATE + datetime.timedelta(2))})
    day = SavedDay(DATE, tables, plan, {"printed": PRINTED})
    record = record_of(DATE, problem, plan, check(problem, plan))
    store.save_trial(depot, SavedDay(DATE, tables, SHORT))
    store.save_day(depot, day, record, numbered={tank: 0.5 for tank in problem.tanks if tank.number})
    with zipfile.ZipFile(FOLDER.with_name("format-2") / "depots.vrpus-backup") as older:
        for name in (name for name in older.namelist() if name.startswith("mappings/")):
            save_mapping(path := older.extract(name, store.folder), load_mapping(path))
    save_backup(store, FOLDER / "depots.vrpus-backup")


def write_data_folder(problem, plan):
    """As a window leaves it that crashes with a bad cell and an unsaved edit of the depot."""
    os.environ.update(VRPUS_DATA=str(Path("data").absolute()), QT_QPA_PLATFORM="offscreen")
    from vrpus_gui.qt_setup import create_application
    from vrpus_gui.services import clock, preferences, task
    from vrpus_gui.services.user_data import settings
    from vrpus_gui.window.main_window import MainWindow

    application = create_application()
    clock.now = lambda: datetime.datetime.combine(DATE, datetime.time(4))
    document = (window := MainWindow()).document
    preferences.SearchOptions("paper", 7, 3, 1).remember()
    for key, value in {"language": "zh", "theme": "dark"}.items():
        settings().setValue(key, value)
    window.days.open_workbook(tables_from(problem), plan, Path("plan.xlsx"), own_file=False)
    document.set_printed(PRINTED)
    task.shutdown()
    first, second, *others = document.tables.rows[Table.STATIONS]
    edited = ({**first, "name": "改名站"}, {**second, "service": "1o"}, *others)
    document.set_tables(document.tables.with_rows(Table.STATIONS, edited), "")
    assert window.recovery.write_now() and daily.automatic_backups(window.depots.store)
    shutil.copytree("data", FOLDER / "data", ignore=shutil.ignore_patterns("*.lock"))
    window.recovery.close()
    application.quit()


def main():
    shutil.rmtree(FOLDER, ignore_errors=True)
    FOLDER.mkdir()
    with tempfile.TemporaryDirectory() as scratch, chdir(scratch):
        write_files(ON_THE_ROAD, DRIVEN)
        write_data_folder(ON_THE_ROAD, DRIVEN)


if __name__ == "__main__":
    main()
