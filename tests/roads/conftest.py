import sys

import osmium
import pytest

from core.roads import service
from core.roads.preparing import prepare_routes


@pytest.fixture(autouse=True)
def store_folder(tmp_path, monkeypatch):
    monkeypatch.setenv("VRPUS_ROADS", str(tmp_path / "store"))
    return tmp_path / "store"


@pytest.fixture
def in_process(monkeypatch):
    """Spares the second that a child process takes to start."""
    # osmium keeps its index file open until the process ends, and Windows could not remove it.
    if sys.platform == "win32":
        monkeypatch.setattr(
            osmium.index, "create_map", lambda _, make=osmium.index.create_map: make("flex_mem")
        )
    monkeypatch.setattr(service, "_prepare_in_child", lambda task, report, _: prepare_routes(*task, report))


@pytest.fixture
def map_file(tmp_path):
    return tmp_path / "地图 1.osm.pbf"
