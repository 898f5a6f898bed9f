"""Builds the Windows program under Wine and tries it as a user would, from installing to uninstalling.

    python installer/check_under_wine.py [--case WORKBOOK --judge JUDGE.py] [--only tests|setup] [--no-build]

The user has a Chinese name with a space in it, in a fresh prefix. It stops at the first fault.
"""

import argparse
import os
import shutil
import subprocess
import sys
import time
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import build
import wine

USER = "张 伟"
UNINSTALL_KEY = r"HKCU\Software\Microsoft\Windows\CurrentVersion\Uninstall\VRPUS"
OPEN_WITH_KEY = r"HKCU\Software\Classes\.xlsx\OpenWithProgids"
# Wine lacks the service that Qt asks for the desktop's colours.
RUN_PYTEST = (
    "import sys, pytest; from PySide6.QtGui import QGuiApplication as A; A.setDesktopSettingsAware(False); "
    "sys.exit(pytest.main(sys.argv[1:]))"
)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--case", type=Path, default=build.ROOT / "resources/samples/sample-day.zh.xlsx")
    parser.add_argument("--judge", type=Path, help="an independent checker, run as JUDGE PROBLEM PLAN")
    parser.add_argument("--only", choices=("tests", "setup"), help="the test suite, or the setup program")
    parser.add_argument("--no-build", action="store_true", help="try what is in --dist already")
    parser.add_argument("pytest", nargs="*", help="options for pytest, after --")
    build.add_folder_options(parser)
    options = parser.parse_args()
    work, dist = options.work.resolve(), options.dist.resolve()
    with wine.screen():
        if options.only != "tests":
            if not options.no_build:
                with step("Build"):
                    build.package(build.freeze_under_wine(work), dist)
            with step("A fresh prefix"):
                pc = Pc(work, dist)
            pc.try_everything(options.case.resolve(), options.judge)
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


def expect(condition: object, claim: str) -> None:
    if not condition:
        raise SystemExit(f"Not so: {claim}")


def run_tests(work: Path, options: list[str]) -> None:
    prefix, python = wine.Prefix(work / "test-prefix", work / "downloads"), build.wine_python(work)
    tools = work / "test-tools"
    shutil.rmtree(tools, ignore_errors=True)
    wine.install_wheels(tools, *build.PROJECT["optional-dependencies"]["test"])
    env = {
        "PYTHONPATH": wine.windows_path(tools),
        "WINEQT_QPA_PLATFORM": "offscreen",
        "WINEQT_QPA_FONTDIR": "C:/windows/Fonts",
        "PYTHONIOENCODING": "utf-8",
    }
    command = ["-c", RUN_PYTEST, "-q", "--tb=short", "-p", "no:cacheprovider", *options]
    done = prefix.run(python, *command, env=env, cwd=build.ROOT, check=False, echo=True)
    prefix.settle()
    expect(done.status == 0, "the tests pass")


class Pc:
    """A planner's PC."""

    def __init__(self, work: Path, dist: Path) -> None:
        self.setup = dist / f"VRPUS-{build.VERSION}-setup.exe"
        self.portable = dist / f"VRPUS-{build.VERSION}-portable.zip"
        shutil.rmtree(work / "user-prefix", ignore_errors=True)
        self.prefix = wine.Prefix(work / "user-prefix", work / "downloads", USER)
        home = self.prefix.drive_c / "users" / USER
        self.program = home / "AppData/Local/Programs/VRPUS"
        self.data = home / "AppData/Local/VRPUS"
        self.start_menu = home / "AppData/Roaming/Microsoft/Windows/Start Menu/Programs/VRPUS.lnk"
        self.desktop = home / "Desktop/VRPUS.lnk"
        self.documents = self.prefix.drive_c / "配送 计划"
        self.documents.mkdir()

    def try_everything(self, case: Path, judge: Path | None) -> None:
        with step(f"Install {self.setup.name} ({self.setup.stat().st_size / 1e6:.1f} MB) silently"):
            self.install()
            expect(not self.desktop.exists(), "the desktop shortcut is made only on request")
        installed, compiled = _snapshot(self.program), _snapshot(self.data / "compiled", "*.nb?")
        expect(compiled, "the setup compiles the search")
        with self.read_only(self.program):
            with step("The self-test, with the program's folder read-only"):
                expect(
                    "found in the cache" in self.self_test(self.program), "the first start does not compile"
                )
            with step(f"Solve {case.name} with vrpus.exe, in another folder"):
                self.solve(case, judge)
        expect(_snapshot(self.data / "compiled", "*.nb?") == compiled, "no later start compiles anything")
        expect(_snapshot(self.program) == installed, "nothing is written to the program's folder")
        with step("A damaged cache is rebuilt"):
            for file in compiled:
                file.write_bytes(file.read_bytes()[:100])
            expect("compiled now" in self.self_test(self.program), "the damage is noticed")
        with step("Upgrade"):
            kept = self.upgrade()
        with step("Uninstall"):
            self.uninstall(kept)
        with step("The portable zip"):
            with zipfile.ZipFile(self.portable) as archive:
                archive.extractall(self.documents / "便携 版")
            self.self_test(self.documents / "便携 版" / "VRPUS")
        self.prefix.settle()

    def install(self, *flags: str) -> None:
        self.prefix.run(self.setup, "/S", *flags)
        for name in ("vrpus-gui.exe", "vrpus.exe", "uninstall.exe"):
            expect((self.program / name).exists(), f"{name} is installed")
        licences = (self.program / "THIRD-PARTY-LICENCES.txt").read_text("utf-8")
        expect("GNU LESSER GENERAL PUBLIC LICENSE" in licences, "Qt's licence is installed")
        expect(self.start_menu.exists(), "there is a Start menu entry")
        expect(build.VERSION in self.registry(UNINSTALL_KEY), "Windows lists the program")
        expect("VRPUS.Workbook" in self.registry(OPEN_WITH_KEY), "it is offered under Open with")

    def self_test(self, folder: Path) -> str:
        report = self.documents / "自检.txt"
        report.unlink(missing_ok=True)
        program = folder / "vrpus-gui.exe"
        done = self.prefix.run(program, "--self-test", report.name, cwd=self.documents, check=False)
        text = report.read_text("utf-8") if report.exists() else done.printed
        print(text, flush=True)
        expect(done.status == 0 and text.endswith("PASSED\n"), "the self-test passes")
        return text

    def solve(self, case: Path, judge: Path | None) -> None:
        folder = self.documents / "今天"
        folder.mkdir()
        shutil.copyfile(case, folder / "订单.xlsx")
        for arguments in (
            ["solve", "订单.xlsx", "-o", "方案.xlsx", "--seconds", "5"],
            ["check", "方案.xlsx"],
        ):
            self.prefix.run(self.program / "vrpus.exe", *arguments, cwd=folder, echo=True)
        if judge:
            verdict = subprocess.run([sys.executable, judge, case, folder / "方案.xlsx"], check=False)
            expect(verdict.returncode == 0, "the judge accepts the plan")

    def upgrade(self) -> list[Path]:
        """Returns the user's files, which must outlive the program."""
        kept = [self.data / "settings.ini", self.data / "depot-1.zip", self.program / "我的 方案.xlsx"]
        obsolete = self.program / "vrpus-files" / "of an older version.dll"
        for file in (*kept, obsolete):
            file.write_text("[General]\n")
        self.install("/DESKTOP")
        expect(all(file.read_text() == "[General]\n" for file in kept), "settings and depot data are kept")
        expect(not obsolete.exists(), "the older version's files are gone")
        expect(self.desktop.exists(), "there is a desktop shortcut")
        expect("found in the cache" in self.self_test(self.program), "the new version does not compile again")
        return kept

    def uninstall(self, kept: list[Path]) -> None:
        self.prefix.run(self.program / "uninstall.exe", "/S")
        self.prefix.settle()
        expect(all(file.exists() for file in kept), "the user's files stay")
        expect(set(self.program.iterdir()) <= set(kept), "the program's files are gone")
        ours = (self.start_menu, self.desktop, self.data / "compiled")
        expect(not any(path.exists() for path in ours), "the shortcuts and the compiled code are gone")
        expect(
            "VRPUS" not in self.registry(UNINSTALL_KEY) + self.registry(OPEN_WITH_KEY),
            "the registry is clean",
        )

    def registry(self, key: str) -> str:
        done = self.prefix.run("reg", "query", key, check=False)
        return "" if done.status else done.printed

    @contextmanager
    def read_only(self, folder: Path) -> Iterator[None]:
        subprocess.run(["chmod", "-R", "a-w", folder], check=True)
        if os.access(folder, os.W_OK):
            print("Read-only does not bind root. To make it: setpriv --bounding-set -dac_override python ...")
        try:
            yield
        finally:
            subprocess.run(["chmod", "-R", "u+w", folder], check=True)


def _snapshot(folder: Path, pattern: str = "*") -> dict[Path, int]:
    return {path: path.stat().st_mtime_ns for path in folder.rglob(pattern)}


if __name__ == "__main__":
    main()
