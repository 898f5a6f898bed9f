import pytest

from tests.excel.books import write


@pytest.fixture
def file(tmp_path):
    return lambda sheets, edit=None: write(tmp_path / "day.xlsx", sheets, edit)
