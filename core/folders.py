"""The per-user folders. Private to VRPUS."""

import os
import sys
from pathlib import Path


def real_path(path: str | os.PathLike[str]) -> Path:
    """The absolute path with its links followed. On a virtual drive, where Windows cannot tell, as it is."""
    try:
        return Path(os.path.realpath(path))
    except OSError:
        return Path(os.path.abspath(path))


def is_shared(folder: Path) -> bool:
    """Whether it lies on a network share or in OneDrive, where SQLite's locks may fail to protect a file."""
    path = real_path(folder)
    synchronised = (os.environ.get(name) for name in ("OneDrive", "OneDriveConsumer", "OneDriveCommercial"))
    on_share = path.drive.startswith("\\\\")
    return on_share or any(root and path.is_relative_to(real_path(root)) for root in synchronised)


def cache_folder(name: str, variable: str) -> Path:
    """The folder for one kind of thing that can be made again. The environment `variable` names another."""
    if chosen := os.environ.get(variable):
        return real_path(chosen)
    if local := os.environ.get("LOCALAPPDATA"):
        return Path(local, "VRPUS", name)
    return Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache", "vrpus", name)


def data_folder() -> Path:
    """The folder for what must outlive an upgrade. VRPUS_DATA names another."""
    if chosen := os.environ.get("VRPUS_DATA"):
        return Path(chosen)
    if sys.platform == "win32":
        return Path(os.environ.get("LOCALAPPDATA") or Path.home() / "AppData" / "Local", "VRPUS")
    if sys.platform == "darwin":
        return Path.home() / "Library" / "Application Support" / "VRPUS"
    return Path(os.environ.get("XDG_DATA_HOME") or Path.home() / ".local" / "share", "VRPUS")
