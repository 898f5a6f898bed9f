import pytest

from core.store import Store
from core.tables import tables_from
from tests.store.days import planned


@pytest.fixture
def store(tmp_path):
    store = Store(tmp_path / "数据 #1")
    store.open()
    return store


@pytest.fixture
def depot(store):
    return store.create_depot("North", tables_from(planned()[0])).id
