"""The data folders in `tests/formats` were left by windows that crashed, and must never be rewritten."""

import datetime
import shutil
from pathlib import Path

import pytest

from core.store import daily, restore, save_backup
from core.tables import Table
from tests.gui.driving import orders, texts
from tests.gui.window.mornings import depot_in_use
from vrpus_gui.services import preferences
from vrpus_gui.services.user_data import data_folder

FOLDERS = sorted((Path(__file__).parents[2] / "formats").glob("format-*/data"))
DATE = datetime.date(2025, 3, 31)


@pytest.mark.parametrize("folder", FOLDERS, ids=lambda folder: folder.parent.name)
def test_settings_store_backup_and_recovery_copy_are_taken_over(new_window, planner, tmp_path, folder):
    shutil.copytree(folder, data_folder(), dirs_exist_ok=True)
    assert preferences.SearchOptions.remembered() == preferences.SearchOptions("paper", 7, 3, 1)
    assert preferences.choice("language", preferences.LANGUAGES) == "zh"
    assert preferences.choice("theme", preferences.THEMES) == "dark"
    window = new_window()
    document, store, depot = window.document, window.depots.store, window.depots.current
    saved = store.day(depot.id, DATE)
    planner.answers = ["Recover"]
    assert window.recovery.offer()
    assert (document.depot_name, document.date, document.printed) == ("Main depot", DATE, {"Big 1": 2})
    assert (
        document.plan.trucks == saved.plan.trucks
        and document.tables.rows[Table.STATIONS][1]["service"] == "1o"
    )

    # The unsaved edit of the depot is still due, and the day may replace its own saving without a question.
    assert depot_in_use(window).station["0007"].name != texts(orders(window), "Name")[0] == "改名站"
    stations = document.tables.rows[Table.STATIONS]
    mended = (stations[0], {**stations[1], "service": 10.0}, *stations[2:])
    document.set_tables(document.tables.with_rows(Table.STATIONS, mended), "")
    assert window.days.keep(in_file=False) and depot_in_use(window).station["0007"].name == "改名站"

    restore(store, daily.automatic_backups(store)[-1].path)
    assert store.day(depot.id, DATE).plan == saved.plan
    save_backup(store, tmp_path / "checked")
