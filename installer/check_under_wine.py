"""Builds the Windows program under Wine and tries it as a user would, from installing to uninstalling.

    python installer/check_under_wine.py [--case WORKBOOK --judge JUDGE.py] [--only tests|setup] [--quick]

The user has a Chinese name with a space in it. It stops at the first fault.
"""

import argparse
import shutil
import subprocess
import sys
import time
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import build
import frozen
import upgrade
import wine
from pc import OPEN_WITH_KEY, UNINSTALL_KEY, Pc, expect, read_only

# Wine lacks the service that Qt asks for the desktop's colours.
PYTEST_PLUGIN = "from PySide6.QtGui import QGuiApplication\nQGuiApplication.setDesktopSettingsAware(False)\n"
SHIPPED = "vrpus-files/core/_compiled"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--case", type=Path, default=build.ROOT / "resources/samples/sample-day.zh.xlsx")
    parser.add_argument("--judge", type=Path, help="an independent checker, run as JUDGE PROBLEM PLAN")
    parser.add_argument("--only", choices=("tests", "setup"), help="the test suite, or the setup program")
    parser.add_argument("--no-build", action="store_true", help="try what is in --dist already")
    parser.add_argument("--quick", action="store_true", help="compress the setup less, and ignore its size")
    parser.add_argument("pytest", nargs="*", help="options for pytest, after --")
    build.add_folder_options(parser)
    options = parser.parse_args()
    work, dist = options.work.resolve(), options.dist.resolve()
    with wine.screen():
        if options.only != "tests":
            try_release(work, dist, options)
        if options.only != "setup":
            with step("The test suite with the Windows Python"):
                run_tests(work, options.pytest)
    print("All passed under Wine.")


@contextmanager
def step(title: str) -> Iterator[None]:
    print(f"== {title}", flush=True)
    start = time.monotonic()
    yield
    print(f"   passed in {time.monotonic() - start:.0f} s", flush=True)


def try_release(work: Path, dist: Path, options: argparse.Namespace) -> None:
    setup, portable = (dist / f"VRPUS-{build.VERSION}-{name}" for name in ("setup.exe", "portable.zip"))
    with step(f"A blank PC, and one with version {upgrade.OLD_VERSION} in use"):
        blank = Pc(work / "blank-prefix", work / "downloads")
        used = upgrade.used_pc(blank, work)
    if not options.no_build:
        with step("Compile and freeze"):
            program = build.freeze_under_wine(work)
        with step("Pack"):
            build.package(program, dist, quick=options.quick)

    with step(f"Install {setup.name} ({setup.stat().st_size / 1e6:.1f} MB) silently on a blank PC"):
        pc = blank.copy_to(work / "user-prefix")
        pc.install(setup, build.VERSION)
        expect(not pc.desktop.exists(), "the desktop shortcut is made only on request")
    installed = _snapshot(pc.program)
    with step("The first start, with the program's folder read-only"), read_only(pc.program):
        expect_no_compiling(pc, pc.program)
    with step(f"Solve {options.case.name} with vrpus.exe"):
        solve(pc, options.case.resolve(), options.judge)
    expect(not (pc.data / "compiled").exists(), "nothing is compiled for this user")
    expect(_snapshot(pc.program) == installed, "nothing is written to the program's folder")
    with step("Damaged code in the program's folder is compiled again, in the user's"):
        _damage(next((pc.program / SHIPPED).glob("exact-*")))
        expect("compiled now" in pc.self_test(pc.program), "the damage is noticed")
        expect(list(pc.data.glob("compiled/exact-*/seal.txt")), "the new code is kept")
    with step("The portable zip, with that cache damaged"):
        _damage(pc.data / "compiled")
        with zipfile.ZipFile(portable) as archive:
            archive.extractall(pc.documents / "便携 版")
        expect_no_compiling(pc, pc.documents / "便携 版" / "VRPUS")

    with step(f"Upgrade from {upgrade.OLD_VERSION}"):
        pc = used.copy_to(work / "user-prefix")
        (pc.program / "我的 方案.xlsx").touch()
        upgrade.upgrade(pc, setup, work)
    with step("Uninstall"):
        uninstall(pc, pc.program / "我的 方案.xlsx")


def expect_no_compiling(pc: Pc, folder: Path) -> None:
    report = pc.self_test(folder)
    expect("shipped with the program" in report, "the shipped code is used")
    expect(report.splitlines()[-2].endswith(": 0"), "no function is compiled")


def solve(pc: Pc, case: Path, judge: Path | None) -> None:
    shutil.copyfile(case, pc.documents / "订单.xlsx")
    print(pc.command("solve", "订单.xlsx", "-o", "方案.xlsx"), flush=True)
    pc.command("check", "方案.xlsx")
    if judge:
        verdict = subprocess.run([sys.executable, judge, case, pc.documents / "方案.xlsx"], check=False)
        expect(verdict.returncode == 0, "the judge accepts the plan")


def uninstall(pc: Pc, workbook: Path) -> None:
    """The planner keeps the `workbook` in the program's folder."""
    data = _snapshot(pc.data)
    pc.uninstall()
    expect(_snapshot(pc.data) == data, "the depots and the settings stay")
    expect(list(pc.program.iterdir()) == [workbook], "the program's files are gone, and only those")
    expect(not pc.start_menu.exists() and not pc.desktop.exists(), "the shortcuts are gone")
    expect("VRPUS" not in pc.registry(UNINSTALL_KEY) + pc.registry(OPEN_WITH_KEY), "the registry is clean")


def run_tests(work: Path, options: list[str]) -> None:
    """On the compiled code that the build ships."""
    prefix, python = wine.Prefix(work / "build-prefix", work / "downloads"), build.wine_python(work)
    tools, wanted = work / "test-tools", build.PROJECT["optional-dependencies"]["test"]
    if not (stamp := tools / "wanted.txt").exists() or stamp.read_text() != str(wanted):
        shutil.rmtree(tools, ignore_errors=True)
        wine.install_wheels(tools, *wanted)
        stamp.write_text(str(wanted))
    (tools / "under_wine.py").write_text(PYTEST_PLUGIN)
    env = frozen.BASELINE_PROCESSOR | {
        "VRPUS_CACHE": wine.windows_path(work / "wine" / "compiled"),
        "PYTHONPATH": wine.windows_path(tools),
        "WINEQT_QPA_PLATFORM": "offscreen",
        "WINEQT_QPA_FONTDIR": "C:/windows/Fonts",
        "PYTHONIOENCODING": "utf-8",
    }
    command = ["-m", "pytest", "-q", "--tb=short", "-p", "under_wine", "-p", "no:cacheprovider"]
    command += ["--numprocesses=auto", "--maxprocesses=8", "--dist=worksteal", *options]
    done = prefix.run(python, *command, env=env, cwd=build.ROOT, check=False, echo=True)
    prefix.settle()
    expect(done.status == 0, "the tests pass")


def _damage(folder: Path) -> None:
    for file in folder.rglob("*.nb?"):
        file.write_bytes(file.read_bytes()[:100])


def _snapshot(folder: Path) -> dict[Path, int]:
    return {path: path.stat().st_mtime_ns for path in folder.rglob("*") if path.is_file()}


if __name__ == "__main__":
    main()
