# PyInstaller: one folder with vrpus-gui and vrpus, on Windows and on Linux. build.py runs it.
import re
import subprocess
import sys
import tomllib
from pathlib import Path

HERE = Path(SPECPATH)
ROOT = HERE.parent
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
sys.path.insert(0, str(HERE))

from notices import notices

UNUSED_MODULES = [
    *("tkinter", "setuptools", "pkg_resources", "pip", "pytest", "PyInstaller", "ssl", "_ssl"),
    *(f"PySide6.Qt{name}" for name in ("Network", "Qml", "Quick", "Sql", "Test", "UiTools", "Xml", "DBus")),
    *("pyqtgraph.examples", "pyqtgraph.opengl", "pyqtgraph.jupyter", "numba.tests", "osmium.replication"),
    # Of scipy, only sparse.csgraph and what that imports.
    *(f"scipy.{name}" for name in ("optimize", "stats", "signal", "spatial", "integrate", "interpolate")),
    *(f"scipy.{name}" for name in ("ndimage", "special", "fft", "fftpack", "io", "cluster", "constants")),
]
UNUSED_FILES = re.compile(
    r"opengl32sw|Qt6(Network|Qml|Quick|Pdf|VirtualKeyboard|EglFS|EglFs|WlShell)|qdirect2d"
    r"|plugins/(generic|tls|networkinformation|egldeviceintegrations|wayland-graphics)"
    r"|virtualkeyboard|platforms/libq(eglfs|linuxfb|vnc|vkkhr|minimalegl)|platformthemes/libqgtk"
    r"|imageformats/(lib)?q(gif|icns|pdf|tga|tiff|wbmp|webp)"
    r"|PySide6/(Qt/)?translations/(?!qtbase_zh_CN)"
    r"|numba/np/ufunc/(tbb|omp)pool|VCOMP140|libgomp"
    # Windows 10 has its own, and those in the Wine prefix must not be shipped.
    r"|ucrtbase|bcryptprimitives|api-ms-win-"
)


def files_in(folder, target):
    files = (path for path in folder.rglob("*") if path.is_file() and path.suffix not in (".py", ".pyc"))
    return [(str(path), str(target / path.parent.relative_to(folder))) for path in files]


def own_metadata():
    """Lets the program look up its version as it does when pip has installed it."""
    file = Path(workpath, "METADATA")
    file.write_text(f"Metadata-Version: 2.1\nName: vrpus\nVersion: {PROJECT['version']}\n")
    return str(file), f"vrpus-{PROJECT['version']}.dist-info"


def compiled_code():
    cache = Path(DISTPATH, "compiled")
    command = [sys.executable, HERE / "precompile.py", cache]
    names = subprocess.run(command, stdout=subprocess.PIPE, text=True, check=True).stdout.split()
    return [file for name in names for file in files_in(cache / name, Path("core", "_compiled", name))]


def windows_details(name):
    if sys.platform != "win32":
        return {}
    from PyInstaller.utils.win32 import versioninfo as info

    numbers = (*map(int, PROJECT["version"].split(".")), 0)
    texts = {
        "ProductName": "VRPUS",
        "FileDescription": "VRPUS",
        "Comments": PROJECT["description"],
        "FileVersion": PROJECT["version"],
        "ProductVersion": PROJECT["version"],
        "OriginalFilename": f"{name}.exe",
    }
    table = info.StringTable("040904B0", [info.StringStruct(*text) for text in texts.items()])
    parts = [info.StringFileInfo([table]), info.VarFileInfo([info.VarStruct("Translation", [1033, 1200])])]
    version = info.VSVersionInfo(info.FixedFileInfo(filevers=numbers, prodvers=numbers), parts)
    return {"version": version, "icon": str(ROOT / "resources" / "icons" / "vrpus.ico")}


def program(name, script, console):
    scripts = [entry for entry in found.scripts if entry[0] == script or not entry[0].startswith("start_")]
    return EXE(
        modules,
        scripts,
        name=name,
        console=console,
        exclude_binaries=True,
        contents_directory="vrpus-files",
        upx=False,
        **windows_details(name),
    )


def used(entries):
    return [entry for entry in entries if not UNUSED_FILES.search(Path(entry[0]).as_posix())]


found = Analysis(
    [str(HERE / "start_gui.py"), str(HERE / "start_cli.py")],
    pathex=[str(ROOT), str(HERE)],
    datas=[
        *files_in(ROOT / "resources", Path("core", "_resources")),
        *files_in(ROOT / "docs", Path("core", "_resources", "help")),
        *compiled_code(),
        own_metadata(),
    ],
    # pyqtgraph imports these by name.
    hiddenimports=["PySide6.QtOpenGL", "PySide6.QtOpenGLWidgets"],
    excludes=UNUSED_MODULES,
    # With their source, because the folders of compiled code are named after it.
    module_collection_mode=dict.fromkeys(("core.backends", "core.truckday", "core.search", "core.exact"), "pyz+py"),
)
modules = PYZ(found.pure)
COLLECT(
    program("vrpus-gui", "start_gui", console=False),
    program("vrpus", "start_cli", console=True),
    used(found.binaries),
    used(found.datas),
    name="VRPUS",
    upx=False,
)
# PyInstaller's launcher is part of each executable.
shipped = ["PyInstaller", *(name for name, *_ in found.pure)]
Path(DISTPATH, "VRPUS", "THIRD-PARTY-LICENCES.txt").write_text(notices(shipped), "utf-8")
