"""Where the icons, translations and samples are."""

from pathlib import Path

_PACKAGE = Path(__file__).absolute().parent


def resource(*parts: str) -> Path:
    """A file under `resources/`, which an installation holds inside this package."""
    installed = _PACKAGE / "_resources"
    return (installed if installed.is_dir() else _PACKAGE.parent / "resources").joinpath(*parts)
