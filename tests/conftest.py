import pytest


@pytest.fixture(autouse=True)
def own_road_store(tmp_path_factory, monkeypatch):
    monkeypatch.setenv("VRPUS_ROADS", str(tmp_path_factory.getbasetemp() / "roads"))
