import json

import pytest

from core.excel import load
from tests.excel.books import DAY, changed, clean, refusal, without_orders

ROWS = [["0007", "92#", 6], ["0007", "0#", 1.2], ["8", "0#", 4], ["S3", "92#", 3]]
COLUMNS = [
    {"heading": "Who", "is": "id"},
    {"heading": "What", "is": "product"},
    {"heading": "Much", "is": "quantity", "unit": "m³"},
]
ORDERS = {"sheet": "Monday", "holds": "orders", "columns": COLUMNS}


@pytest.fixture
def mapping(tmp_path):
    def write(*sheets, **top):
        (path := tmp_path / "mapping.json").write_text(
            json.dumps({"format": 1, "sheets": sheets, **top}), "utf-8-sig"
        )
        return path

    return write


def test_a_mapping_says_what_was_not_recognised_and_the_rest_is_guessed(file, mapping):
    path = file({**without_orders(), "Monday": [["Who", "What", "Much"], *ROWS]})
    assert load(path, mapping=mapping(ORDERS)).problem == DAY


def test_a_mapping_follows_a_renamed_sheet_and_moved_columns(file, mapping):
    path = file(
        {**without_orders(), "Tuesday": [["Tuesday"], ["MUCH", "What", "Who"], *(row[::-1] for row in ROWS)]}
    )
    assert load(path, mapping=mapping(ORDERS)).problem == DAY


def test_a_mapping_for_other_headings_is_refused(file, mapping):
    path = file({**without_orders(), "Monday": [["Who", "What", "Much (t)"], *ROWS]})
    assert "Monday: The mapping expects" in refusal(path, mapping=mapping(ORDERS))


def test_a_mapping_settles_a_missing_unit(file, mapping):
    path = file(changed(Stations_I1="卸油时间", Stations_I2=0.5, Stations_I3=0.25, Stations_I4=0.5))
    stations = {
        "sheet": "Stations",
        "holds": "stations",
        "columns": [{"heading": "卸油时间", "is": "service", "unit": "h"}],
    }
    assert load(path, mapping=mapping(stations)).problem == DAY


@pytest.mark.parametrize(
    ("sheet", "top", "answer"),
    [
        (ORDERS, {"format": 4}, "newer version"),
        ({"holds": "orders"}, {}, "“sheet” is missing"),
        ({**ORDERS, "holds": "cats"}, {}, '“holds” cannot be "cats"'),
        ({**ORDERS, "columns": [{"heading": "Who", "is": "speed"}]}, {}, '“is” cannot be "speed"'),
        ({**ORDERS, "header_row": "1"}, {}, "“header_row” cannot be"),
        ({"sheet": "Gone", "holds": "distances"}, {}, "Gone: The mapping expects"),
    ],
)
def test_a_wrong_mapping(file, mapping, sheet, top, answer):
    assert answer in refusal(file(clean()), mapping=mapping(sheet, **top))


def test_a_mapping_that_is_no_json(file, tmp_path):
    (path := tmp_path / "mapping.json").write_text("{\n oops")
    assert "line 2 is not valid JSON" in refusal(file(clean()), mapping=path)
    assert "cannot be opened" in refusal(file(clean()), mapping=tmp_path / "none.json")
