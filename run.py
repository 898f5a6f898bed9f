"""Runs VRPUS from this folder, setting up whatever it needs first.

    python run.py [WORKBOOK]       opens the program
    python run.py test [OPTIONS]   runs the tests with no screen, on every core; the options are pytest's
    python run.py lint             runs ruff, mypy and import-linter

Only the set-up needs a network. It is done again only when pyproject.toml has changed.
"""

import ctypes
import hashlib
import os
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path

# First, and with no syntax after Python 3.6 in this file, so that an old Python gets this far.
if not (3, 11) <= sys.version_info[:2] <= (3, 14):
    raise SystemExit(f"VRPUS needs Python 3.11 to 3.14. This is Python {sys.version.split()[0]}.")
if sys.maxsize < 2**32 or sys.implementation.name != "cpython" or sysconfig.get_config_var("Py_GIL_DISABLED"):
    raise SystemExit("VRPUS needs the usual 64-bit Python. Qt has no 32-bit, free-threaded or PyPy build.")

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
SCRIPTS = ENVIRONMENT / ("Scripts" if os.name == "nt" else "bin")
PYTHON = SCRIPTS / ("python.exe" if os.name == "nt" else "python")
ALL_CORES = ("--numprocesses=auto", "--maxprocesses=8", "--dist=worksteal")

# What Qt loads from the system, with its package for apt and for dnf.
QT_LIBRARIES = {
    "libEGL.so.1": ("libegl1", "mesa-libEGL"),
    "libGL.so.1": ("libgl1", "mesa-libGL"),
    "libdbus-1.so.3": ("libdbus-1-3", "dbus-libs"),
    "libfontconfig.so.1": ("libfontconfig1", "fontconfig"),
    "libglib-2.0.so.0": ("libglib2.0-0", "glib2"),
    "libxkbcommon-x11.so.0": ("libxkbcommon-x11-0", "libxkbcommon-x11"),
    "libxcb-cursor.so.0": ("libxcb-cursor0", "xcb-util-cursor"),
    "libxcb-icccm.so.4": ("libxcb-icccm4", "xcb-util-wm"),
    "libxcb-image.so.0": ("libxcb-image0", "xcb-util-image"),
    "libxcb-keysyms.so.1": ("libxcb-keysyms1", "xcb-util-keysyms"),
    "libxcb-randr.so.0": ("libxcb-randr0", "libxcb"),
    "libxcb-render-util.so.0": ("libxcb-render-util0", "xcb-util-renderutil"),
    "libxcb-shape.so.0": ("libxcb-shape0", "libxcb"),
    "libxcb-xkb.so.1": ("libxcb-xkb1", "libxcb"),
}
CHINESE_FONT = ("fonts-noto-cjk", "google-noto-sans-cjk-fonts")
FONT_TOOLS = ("fontconfig", "fontconfig")


def main(arguments: list[str]) -> int:
    if arguments[:1] in (["-h"], ["--help"]):
        print(__doc__)
        return 0
    if arguments[:1] == ["lint"]:
        install_packages("test", "lint")
        return lint()
    if sys.platform == "linux":
        install_system_packages()
    if arguments[:1] == ["test"]:
        install_packages("test")
        env = {**os.environ, "QT_QPA_PLATFORM": "offscreen"}
        if os.name == "nt":
            # With no screen, Qt does not find Windows' fonts by itself.
            env.setdefault("QT_QPA_FONTDIR", str(Path(os.environ["WINDIR"], "Fonts")))
        return subprocess.call([PYTHON, "-m", "pytest", *ALL_CORES, *arguments[1:]], cwd=ROOT, env=env)
    install_packages()
    return open_window(arguments)


def open_window(arguments: list[str]) -> int:
    screens = ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
    if sys.platform == "linux" and not any(os.environ.get(name) for name in screens):
        raise SystemExit(f"There is no screen to open the window on. The command line is {SCRIPTS / 'vrpus'}")
    return subprocess.call([SCRIPTS / "vrpus-gui", *arguments])


def lint() -> int:
    checks = (["ruff", "check", "."], ["ruff", "format", "--check", "."], ["mypy"], ["lint-imports"])
    failures = [subprocess.call([SCRIPTS / tool, *options], cwd=ROOT) != 0 for tool, *options in checks]
    return int(any(failures))


def install_packages(*extras: str) -> None:
    """Brings .venv up to date with pyproject.toml."""
    # An environment holds its own absolute path, so it does not survive a move of the folder.
    home, stamp = ENVIRONMENT / "home.txt", ENVIRONMENT / "installed.txt"
    moved = home.exists() and home.read_text("utf-8") != str(ROOT)
    if moved or not succeeds([str(PYTHON), "-c", "import pip"]):
        print(f"Setting up {ENVIRONMENT}", flush=True)
        if subprocess.call([sys.executable, "-m", "venv", "--clear", ENVIRONMENT]):
            raise SystemExit("Python's venv module failed. On Debian: sudo apt-get install python3-venv")
    home.write_text(str(ROOT), "utf-8")
    digest = hashlib.sha256((ROOT / "pyproject.toml").read_bytes()).hexdigest()
    installed = set(stamp.read_text().split()) if stamp.exists() else set()
    if installed >= {digest, *extras}:
        return
    print("Installing the packages. This takes a few minutes, once.", flush=True)
    project = f".[{','.join(extras)}]" if extras else "."
    if subprocess.call([PYTHON, "-m", "pip", "install", "--quiet", "--editable", project], cwd=ROOT):
        raise SystemExit(
            "The packages could not be installed. pip says why above. Mend that, and run this again."
        )
    # pip writes this folder's path in UTF-8, and Python 3.11 on Windows fails to start if that is Chinese.
    for link in ENVIRONMENT.glob("**/site-packages/*vrpus*.pth"):
        link.write_text(os.path.relpath(ROOT, link.parent))
    stamp.write_text(" ".join(sorted({digest, *extras, *(installed if digest in installed else ())})))


def install_system_packages() -> None:
    """As root, installs what Qt lacks. Otherwise names it, and stops if the program cannot run without."""
    libraries = [name for name in QT_LIBRARIES if not loads(name)]
    wanted = [QT_LIBRARIES[name] for name in libraries]
    if not has_chinese_font():
        wanted += [CHINESE_FONT, FONT_TOOLS]
    if not wanted:
        return
    commands = install_commands(wanted)
    if commands and is_root():
        print("Installing system packages for Qt.", flush=True)
        env = {**os.environ, "DEBIAN_FRONTEND": "noninteractive"}
        # A failed update of the lists is no reason not to try.
        if [subprocess.call(command, env=env) for command in commands][-1] == 0:
            return
    advice = " && ".join(f"sudo {' '.join(command)}" for command in commands) or "your package manager"
    if libraries:
        raise SystemExit(f"Qt needs {', '.join(libraries)}. Install them with\n  {advice}")
    print(f"There is no font for Chinese text. Install one with\n  {advice}", file=sys.stderr)


def install_commands(packages: list[tuple[str, str]]) -> list[list[str]]:
    if shutil.which("apt-get"):
        names = sorted({apt for apt, _ in packages})
        return [["apt-get", "update"], ["apt-get", "install", "-y", "--no-install-recommends", *names]]
    if shutil.which("dnf"):
        return [["dnf", "install", "-y", *sorted({dnf for _, dnf in packages})]]
    return []


def is_root() -> bool:
    return sys.platform != "win32" and os.geteuid() == 0


def loads(library: str) -> bool:
    try:
        ctypes.CDLL(library)
    except OSError:
        return False
    return True


def has_chinese_font() -> bool:
    return succeeds(["fc-list", "--quiet", ":lang=zh-cn"])


def succeeds(command: list[str]) -> bool:
    try:
        return subprocess.run(command, capture_output=True, check=False).returncode == 0
    except OSError:
        return False


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(130)
