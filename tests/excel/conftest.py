import pytest

from tests.excel.asking import Desk


@pytest.fixture
def desk(tmp_path):
    return Desk(tmp_path)
