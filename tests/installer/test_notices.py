import sysconfig
from pathlib import Path

import pytest

from installer import notices


@pytest.fixture(autouse=True)
def python_licence(monkeypatch, tmp_path):
    """Not every Linux keeps Python's licence beside it."""
    (tmp_path / "LICENSE.txt").write_text("Python's licence")
    usual = sysconfig.get_path
    monkeypatch.setattr(sysconfig, "get_path", lambda n, *a: str(tmp_path) if n == "stdlib" else usual(n, *a))


def test_the_software_inside_a_package_has_its_licence_in_full():
    text = notices.notices(["PySide6.QtCore", "osmium", "python_calamine"])
    texts = Path(notices.__file__).with_name("licences")
    for name in ("Expat", "LZ4", "protozero", "HarfBuzz", "calamine", "encoding_rs"):
        line = next(line for line in text.splitlines() if line.startswith(f"    {name}"))
        for licence in line.rpartition(": ")[2].split(", "):
            assert (texts / f"{licence}.txt").read_text("utf-8") in text


def test_a_licence_without_its_text_stops_the_build(monkeypatch):
    monkeypatch.setattr(
        notices, "_parts", lambda _: [("part", "its authors", "MIT AND (EUPL-1.2 OR MPL-2.0)")]
    )
    with pytest.raises(SystemExit, match=r"EUPL-1\.2"):
        notices.notices(["osmium"])
