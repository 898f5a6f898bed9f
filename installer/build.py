"""Builds the setup program and the portable zip: on Windows, or through Wine on Linux.

python installer/build.py [--linux] [--work FOLDER] [--dist FOLDER]
"""

import argparse
import os
import shutil
import subprocess
import sys
import tomllib
import venv
from pathlib import Path

import wine

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent
REQUIREMENTS = HERE / "requirements.txt"
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
VERSION: str = PROJECT["version"]
LARGEST_SETUP_BYTES = 120_000_000


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--linux", action="store_true", help="freeze the program for Linux instead")
    add_folder_options(parser)
    options = parser.parse_args()
    work, dist = options.work.resolve(), options.dist.resolve()
    if options.linux:
        if sys.platform != "linux":
            parser.error("--linux works only on Linux")
        made = [_archive(_freeze_here(work / "linux"), dist / f"VRPUS-{VERSION}-linux", "gztar")]
    elif sys.platform == "win32":
        made = package(_freeze_here(work / "windows"), dist)
    else:
        with wine.screen():
            made = package(freeze_under_wine(work), dist)
    for file in made:
        print(f"{file}  {file.stat().st_size / 1e6:.1f} MB")


def add_folder_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--work", type=Path, default=ROOT / "build", help="downloads and tools; kept for reuse"
    )
    parser.add_argument("--dist", type=Path, default=ROOT / "dist", help="where the results go")


def wine_python(work: Path) -> Path:
    return wine.windows_python(work / "python", work / "downloads", REQUIREMENTS)


def freeze_under_wine(work: Path) -> Path:
    prefix, python = wine.Prefix(work / "build-prefix", work / "downloads"), wine_python(work)
    print("Freezing under Wine…", flush=True)
    folder = work / "wine"
    command = _pyinstaller(wine.windows_path(HERE / "vrpus.spec"), wine.windows_path(folder))
    prefix.run(python, *command, cwd=work, echo=True)
    prefix.settle()
    return folder / "VRPUS"


def package(program: Path, dist: Path, *, quick: bool = False) -> list[Path]:
    """The setup program and the portable zip. A `quick` setup is larger, and only for trials."""
    print("Packing…", flush=True)
    portable = _archive(program, dist / f"VRPUS-{VERSION}-portable", "zip")
    setup = dist / f"VRPUS-{VERSION}-setup.exe"
    values = {
        "VERSION": VERSION,
        "PROGRAM": program,
        "ICON": ROOT / "resources" / "icons" / "vrpus.ico",
        "OUTPUT": setup,
        "COMPRESSOR": "zlib" if quick else "lzma",
        # NSIS for Windows makes only 32-bit setup programs, and 64-bit Wine runs only 64-bit ones.
        "TARGET": "x86-unicode" if sys.platform == "win32" else "amd64-unicode",
    }
    defines = [f"-D{name}={value}" for name, value in values.items()]
    subprocess.run(
        [_makensis(), "-V2", "-WX", "-INPUTCHARSET", "UTF8", *defines, HERE / "vrpus.nsi"], check=True
    )
    if not quick and setup.stat().st_size > LARGEST_SETUP_BYTES:
        raise SystemExit(f"{setup} is larger than {LARGEST_SETUP_BYTES // 10**6} MB.")
    return [setup, portable]


def _freeze_here(folder: Path) -> Path:
    if sys.platform == "win32":
        _makensis()
    environment = folder / "environment"
    python = environment / ("Scripts/python.exe" if sys.platform == "win32" else "bin/python")
    venv.create(environment, clear=True, with_pip=True)
    subprocess.run([python, "-m", "pip", "install", "--quiet", "--no-deps", "-r", REQUIREMENTS], check=True)
    subprocess.run([python, *_pyinstaller(str(HERE / "vrpus.spec"), str(folder))], cwd=folder, check=True)
    return folder / "VRPUS"


def _pyinstaller(spec: str, folder: str) -> list[str]:
    options = ["--noconfirm", "--clean", "--log-level", "WARN"]
    return ["-m", "PyInstaller", *options, "--distpath", folder, "--workpath", f"{folder}/analysis", spec]


def _archive(program: Path, stem: Path, kind: str) -> Path:
    return Path(shutil.make_archive(str(stem), kind, program.parent, program.name))


def _makensis() -> str:
    usual = Path(os.environ.get("PROGRAMFILES(X86)", ""), "NSIS")
    if found := shutil.which("makensis") or shutil.which("makensis", path=usual):
        return found
    raise SystemExit("NSIS 3 was not found. Install it, or put makensis on the PATH.")


if __name__ == "__main__":
    main()
