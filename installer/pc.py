"""A planner's PC under Wine, and what a planner does on it."""

import os
import subprocess
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

import wine

USER = "张 伟"
UNINSTALL_KEY = r"HKCU\Software\Microsoft\Windows\CurrentVersion\Uninstall\VRPUS"
OPEN_WITH_KEY = r"HKCU\Software\Classes\.xlsx\OpenWithProgids"
_PATIENCE_S = 600


def expect(condition: object, claim: str) -> None:
    if not condition:
        raise SystemExit(f"Not so: {claim}")


class Pc:
    def __init__(self, folder: Path, downloads: Path) -> None:
        self.prefix = wine.Prefix(folder, downloads, USER)
        self._downloads = downloads
        home = self.prefix.drive_c / "users" / USER
        self.program = home / "AppData/Local/Programs/VRPUS"
        self.data = home / "AppData/Local/VRPUS"
        self.start_menu = home / "AppData/Roaming/Microsoft/Windows/Start Menu/Programs/VRPUS.lnk"
        self.desktop = home / "Desktop/VRPUS.lnk"
        self.documents = self.prefix.drive_c / "配送 计划"
        self.documents.mkdir(exist_ok=True)

    def copy_to(self, folder: Path) -> "Pc":
        self.prefix.copy_to(folder)
        return Pc(folder, self._downloads)

    def install(self, setup: Path, version: str, *flags: str) -> None:
        self.prefix.run(setup, "/S", *flags)
        for name in ("vrpus-gui.exe", "vrpus.exe", "uninstall.exe"):
            expect((self.program / name).exists(), f"{name} is installed")
        licences = (self.program / "THIRD-PARTY-LICENCES.txt").read_text("utf-8")
        expect("GNU LESSER GENERAL PUBLIC LICENSE" in licences, "Qt's licence is installed")
        expect(self.start_menu.exists(), "there is a Start menu entry")
        expect(version in self.registry(UNINSTALL_KEY), "Windows lists the program")
        expect("VRPUS.Workbook" in self.registry(OPEN_WITH_KEY), "it is offered under Open with")
        expect(version in self.command("--version"), f"the program is version {version}")

    def uninstall(self) -> None:
        self.prefix.run(self.program / "uninstall.exe", "/S")
        self.prefix.settle()

    def command(self, *arguments: str) -> str:
        return self.prefix.run(self.program / "vrpus.exe", *arguments, cwd=self.documents).printed

    def self_test(self, folder: Path) -> str:
        """Its report. Also prints how long after the program's start the sample was solved."""
        report = self.documents / "自检.txt"
        report.unlink(missing_ok=True)

        def text() -> str:
            return report.read_text("utf-8", "replace") if report.exists() else ""

        start = time.monotonic()
        with self._window(folder, "--self-test", report.name) as program:
            _wait(lambda: "solve sample" in text() or program.poll() is not None, "the sample is solved")
            solved = time.monotonic() - start
            program.wait()
        print(f"{text()}The sample was solved {solved:.1f} s after the start.", flush=True)
        expect(program.returncode == 0 and text().endswith("PASSED\n"), "the self-test passes")
        return text()

    def agree_until_work_is_kept(self, *arguments: str) -> Path:
        """Starts the window and presses Enter at whatever it asks. Returns its recovery copy."""

        def copies() -> set[Path]:
            return set(self.data.glob("recovery/*/work.snapshot"))

        def is_kept() -> bool:
            expect(program.poll() is None, "the window stays open")
            subprocess.run(["xdotool", "key", "Return"], check=True)
            return bool(copies()) and copies().isdisjoint(before)

        before = copies()
        with self._window(self.program, *arguments) as program:
            _wait(is_kept, "the window has the work, and keeps a recovery copy of it", every_s=1.0)
        return copies().pop()

    def registry(self, key: str) -> str:
        done = self.prefix.run("reg", "query", key, check=False)
        return "" if done.status else done.printed

    @contextmanager
    def _window(self, folder: Path, *arguments: str) -> Iterator[subprocess.Popen[bytes]]:
        with self.prefix.running(folder / "vrpus-gui.exe", *arguments, cwd=self.documents) as program:
            yield program


@contextmanager
def read_only(folder: Path) -> Iterator[None]:
    subprocess.run(["chmod", "-R", "a-w", folder], check=True)
    if os.access(folder, os.W_OK):
        print("Read-only does not bind root. To make it: setpriv --bounding-set -dac_override python ...")
    try:
        yield
    finally:
        subprocess.run(["chmod", "-R", "u+w", folder], check=True)


def _wait(done: Callable[[], bool], claim: str, every_s: float = 0.1) -> None:
    deadline = time.monotonic() + _PATIENCE_S
    while not done():
        expect(time.monotonic() < deadline, claim)
        time.sleep(every_s)
