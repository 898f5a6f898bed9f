"""An upgrade from the real version 1.1.0, on a PC where a planner has used it for a month."""

import configparser
import io
import json
import shutil
import sqlite3
import subprocess
import sys
import zipfile
from contextlib import closing
from pathlib import Path
from typing import Any

import build
import history
import wine
from pc import Pc, expect

OLD_VERSION, OLD_COMMIT = "1.1.0", "793d6d7"
_USER_DATA = build.ROOT / "tests" / "store" / "format-1"
"""Written by version 1.0.0: a depot, a mapping, settings, and a recovery copy with a typing slip."""
_ORDERS = "Kunde,Sorte,Menge,Lager\n0008,Diesel,1500,4000\n"
"""In the layout of that mapping."""
_OLD_PLAN = "旧 方案.xlsx"
_OLD_HISTORY = "history.txt"
"""What the old version's source says of the days that it saved."""


def used_pc(blank: Pc, work: Path) -> Pc:
    """With the old version installed, and cut off in the middle of its work. It is kept for the next time."""
    folder = work / OLD_VERSION
    if (done := folder / "used").exists():
        return Pc(folder / "prefix", work / "downloads")
    setup, pc = _old_setup(folder, work), blank.copy_to(folder / "prefix")
    pc.install(setup, OLD_VERSION)
    shutil.copytree(_USER_DATA, pc.data, dirs_exist_ok=True)
    shutil.copyfile(folder / "source/resources/samples/sample-day.zh.xlsx", pc.documents / "旧.xlsx")
    pc.command("solve", "旧.xlsx", "-o", _OLD_PLAN, "--iterations", "100", "--lang", "zh")
    (pc.documents / _OLD_HISTORY).write_text(_history(pc, work, folder / "source", _OLD_PLAN))
    # It takes up the recovery copy and writes its own, so the files are where it looks for them.
    expect(_day_in(pc.agree_until_work_is_kept())["format"] == 2, "the old version keeps its work")
    done.touch()
    return pc


def upgrade(pc: Pc, setup: Path, work: Path) -> None:
    old_files = set(pc.program.rglob("*.py"))
    pc.install(setup, build.VERSION, "/DESKTOP")
    expect(pc.desktop.exists(), "there is a desktop shortcut")
    gone = pc.program / "vrpus-files/core/exact/simplex.py"
    expect(gone in old_files and not gone.exists(), "the old version's files are gone")
    expect(not (pc.data / "compiled").exists(), "so is any compiled code of the user's")
    pc.command("check", _OLD_PLAN)

    recovered = _day_in(copy := pc.agree_until_work_is_kept())
    expect(recovered["format"] > 2, "the new version takes up the recovery copy")
    expect(_orders(recovered) == {("0007", "Petrol"): 3000, ("0008", "Diesel"): "2ooo"}, "it has the orders")
    expect("465.5" in json.dumps(recovered["plan"]), "it has the plan")
    with closing(sqlite3.connect(pc.data / "depots.sqlite")) as store:
        expect(store.execute("PRAGMA user_version").fetchone()[0] > 2, "the window has converted the store")
        names = {name for (name,) in store.execute("SELECT name FROM depots")}
    expect(names == {"North depot", history.DEPOT}, "the depots are kept")
    print((said := _history(pc, work, build.ROOT)).splitlines()[-1], flush=True)
    expect(
        said == (pc.documents / _OLD_HISTORY).read_text(),
        "every saved day and the month's totals are the same",
    )

    shutil.rmtree(copy.parent)
    (pc.documents / "订单.csv").write_text(_ORDERS)
    imported = _day_in(pc.agree_until_work_is_kept("订单.csv"))
    expect(_orders(imported) == {("0008", "Diesel"): 1500}, "the mapping reads new orders into that depot")
    expect(_settings(_USER_DATA).items() <= _settings(pc.data).items(), "the settings are kept")


def _history(pc: Pc, work: Path, source: Path, *plan: str) -> str:
    """The window has no command that saves a month at once, so a version's source stands in for it."""
    paths = map(wine.windows_path, (build.HERE / "history.py", source, pc.data))
    return pc.prefix.run(build.wine_python(work), *paths, *plan, cwd=pc.documents).printed


def _old_setup(folder: Path, work: Path) -> Path:
    setup, source = folder / f"VRPUS-{OLD_VERSION}-setup.exe", folder / "source"
    if not setup.exists():
        archive = subprocess.check_output(["git", "archive", "--format=zip", OLD_COMMIT], cwd=build.ROOT)
        zipfile.ZipFile(io.BytesIO(archive)).extractall(source)
        script = source / "installer" / "build.py"
        subprocess.run([sys.executable, script, "--work", work, "--dist", folder], check=True)
    return setup


def _day_in(snapshot: Path) -> Any:
    with zipfile.ZipFile(snapshot) as archive:
        return json.loads(archive.read("day.json"))


def _orders(day: Any) -> dict[tuple[str, str], object]:
    return {
        (station["id"], key.removeprefix("quantity:")): cell
        for station in day["rows"]["stations"]
        for key, cell in station.items()
        if key.startswith("quantity:")
    }


def _settings(folder: Path) -> dict[tuple[str, str], str]:
    file = configparser.RawConfigParser()
    file.read(folder / "settings.ini", "utf-8")
    return {(name, key): value for name in file for key, value in file[name].items() if key != "format"}
