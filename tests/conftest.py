import pytest

from tests.excel.books import write


@pytest.fixture(autouse=True)
def own_road_store(tmp_path_factory, monkeypatch):
    monkeypatch.setenv("VRPUS_ROADS", str(tmp_path_factory.getbasetemp() / "roads"))


@pytest.fixture
def file(tmp_path):
    return lambda sheets, edit=None: write(tmp_path / "day.xlsx", sheets, edit)
