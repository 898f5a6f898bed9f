import pytest

from tests.excel.books import write


@pytest.hookimpl(optionalhook=True)
def pytest_xdist_setupnodes():
    """Otherwise each worker would compile the search for itself."""
    from core.solving import prepare

    prepare()


@pytest.fixture(autouse=True)
def own_road_store(tmp_path_factory, monkeypatch):
    monkeypatch.setenv("VRPUS_ROADS", str(tmp_path_factory.getbasetemp() / "roads"))


@pytest.fixture
def file(tmp_path):
    return lambda sheets, edit=None: write(tmp_path / "day.xlsx", sheets, edit)


@pytest.fixture(scope="session")
def compiled():
    """For tests that time many days. Until then, a truck's day is timed by uncompiled code."""
    from core.truckday import warm_up

    warm_up()
