import math
from contextlib import suppress
from datetime import date, timedelta

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from core.excel import parse_pasted
from core.excel.detection.heading_matching import match_heading
from core.excel.detection.import_fields import Role, field_named
from core.model.clock import clock_text
from core.tables import Kind, Table, cell_text, tables_from, tidy
from core.tables.cell_parsing import (
    CellError,
    read_degrees,
    read_number,
    read_time,
    split_hours,
    split_position,
    split_range,
    split_spans,
)
from core.tables.column_values import value_of
from core.tables.dates import read_date
from core.tables.name_matching import Names, product_key
from core.tables.tables import fixed_columns
from tests.excel.books import DAY

FUZZ = settings(derandomize=True, deadline=None, max_examples=100, database=None)
COLUMNS = [column for table in Table for column in tables_from(DAY).columns(table)]
TEXT = st.text(max_size=12) | st.text("0123456789.,:：-~ ²٣１eEhapm点半°'#号()L/", max_size=12)


@pytest.mark.parametrize(
    ("text", "number"),
    {
        " 1200 ": 1200, "1,200.5": 1200.5, "1.200,5": 1200.5, "1 200": 1200, "1\u202f200,5": 1200.5,
        "1'200": 1200, "1,200,000": 1.2e6, "1.200.000": 1.2e6, "0,740": 0.74, "12,5": 12.5,
        "1234,567": 1234.567, "１２００．５": 1200.5, "−3": -3, "1.2E+3": 1200, ".5": 0.5, "\u200b7": 7,
    }.items(),
)  # fmt: skip
def test_numbers_as_text(text, number):
    assert read_number(text) == number


@pytest.mark.parametrize(
    "cell",
    [
        "1,200",
        "12,34,5",
        "1 2",
        "5²",
        "½",
        "nan",
        "inf",
        "1e999",
        "1_000",
        "5%",
        "1.2万",
        "8:00",
        math.nan,
        math.inf,
    ],
)
def test_what_is_not_surely_a_number_is_refused(cell):
    with pytest.raises(CellError):
        read_number(cell)


@pytest.mark.parametrize(
    ("cell", "minutes"),
    {
        "8:00": 480, "8：00": 480, "０８：３０": 510, "24:00": 1440, "30:15": 1815, "8 AM": 480,
        "8:30 p.m.": 1230,
        "12 AM": 0, "12:30 PM": 750, "8:00:30": 480.5, "8点半": 510, "下午5点": 1020, "晚上12点": 1440,
        "中午1点": 780, "8h30": 510, 0.25: 360, "0,25": 360, "2031-05-06 08:00": 480,
    }.items(),
)  # fmt: skip
def test_times(cell, minutes):
    assert read_time(cell) == minutes


@pytest.mark.parametrize(
    "cell", [8.0, "8", "8.30", "800", "8:60", "13 AM", "-1:00", "2031-05-06", "8:00-9:00"]
)
def test_what_is_not_surely_a_time_is_refused(cell):
    with pytest.raises(CellError):
        read_time(cell)


@pytest.mark.parametrize(
    ("text", "hours"),
    {
        "08:00-17:00": ("8:00", "17:00"), "8：00～17：30": ("8:00", "17:30"),
        "8 AM to 5 PM": ("8:00", "17:00"),
        "22:00至次日6:00": ("22:00", "6:00"), "8-17": ("8:00", "17:00"), "下午1点到5点": ("13:00", "17:00"),
        "晚上8点-次日10点": ("20:00", "10:00"), "8:00-次日8:00": ("8:00", "32:00"),
        "6:00-7:00 (+1)": ("6:00", "31:00"), "9 to 5 next day": ("9:00", "5:00"),
        "00:00-00:00": None, "9-5": None, "1-5 PM": None, "8:00-12:00, 14:00-18:00": None,
    }.items(),
)  # fmt: skip
def test_spans_of_hours(text, hours):
    assert split_hours(text) == hours


@pytest.mark.parametrize(
    "text", ["121.5,31.25", "121.5， 31.25", "(121.5 31.25)", "121,5;31,25", "121°30'E, 31°15'N"]
)
def test_two_coordinates_in_one_cell(text):
    assert tuple(map(read_degrees, split_position(text))) == (121.5, 31.25)


def test_spellings_of_a_product():
    assert {
        product_key(name) for name in ("92#", "92号", "92号汽油", "９２＃ 汽油", "汽油92#", "RON 92")
    } == {"92#"}
    different = ("92#", "92号乙醇汽油", "0号柴油", "-10#", "10#", "92# diesel")
    assert len({product_key(name) for name in different}) == len(different)


@pytest.mark.parametrize(
    ("text", "rows"),
    [
        ("a\t1,200\r\nb\t\r\n", [["a", "1,200"], ["b", ""]]),
        ('"two\nlines"\t5', [["two\nlines", "5"]]),
        ("1,200\n3,400", [["1,200"], ["3,400"]]),
        ("1\n\n2", [["1"], [""], ["2"]]),
        ("Big, Small\nBig, Mid", [["Big, Small"], ["Big, Mid"]]),
        ("a;1,5\nb;2,5", [["a", "1,5"], ["b", "2,5"]]),
        ("a,1\nb,2", [["a", "1"], ["b", "2"]]),
        ('"5 inch\t1', [['"5 inch', "1"]]),
    ],
)
def test_pasted_text(text, rows):
    assert parse_pasted(text) == rows


@FUZZ
@given(TEXT | st.floats())
def test_any_cell_is_read_or_refused_and_tidying_keeps_its_value(cell):
    split_hours(cell), split_position(cell)
    for column in COLUMNS:
        with suppress(CellError):
            value = value_of(column, cell)
            assert not isinstance(value, float) or math.isfinite(value)
            expected = pytest.approx(value, abs=1e-4) if isinstance(value, float) else value
            shown = cell_text(tidy(column, cell), column, "zh")
            assert value_of(column, shown) == expected or column.kind is Kind.TEXT


@FUZZ
@given(st.integers(0, 10**10), st.sampled_from([",.", ".,", " ,", " .", "'."]), st.booleans())
def test_a_formatted_number_reads_as_itself(cents, signs, wide):
    text = f"{cents / 100:,.2f}".translate(str.maketrans(",.", signs))
    if wide:
        text = "".join(chr(ord(c) + 0xFEE0) if c != " " else "\u3000" for c in text)
    assert read_number(text) == cents / 100


@FUZZ
@given(st.floats(0, 5000))
def test_a_time_survives_as_text(minutes):
    assert read_time(clock_text(minutes)) == pytest.approx(minutes, abs=1e-5)


@FUZZ
@given(st.lists(TEXT.filter(str.strip), min_size=1, max_size=2), st.sampled_from(Role))
def test_any_heading_matches_only_fields_that_exist(parts, role):
    assert all(
        field_named(role, match.field)
        for match in match_heading(role, tuple(parts), Names(["92#"], product_key))
    )


@FUZZ
@given(st.data(), st.sampled_from(tables_from(DAY).columns(Table.TRUCKS)), st.sampled_from(["en", "zh"]))
def test_a_heading_is_known_in_any_case_spacing_and_width(data, column, language):
    def spellings(c):
        wide = chr(ord(c) + 0xFEE0) if "!" <= c <= "~" else c
        return st.sampled_from([c, c.upper(), c.lower(), wide, c + " ", "\n" + c])

    heading = "".join(data.draw(spellings(c)) for c in column.heading.of(language))
    assert match_heading(Role.TRUCKS, (heading,), Names([]))[0].field == column.key


@pytest.mark.parametrize(
    "cell",
    [
        "2025-03-31", "2025/3/31", "２０２５年3月31日", "2025-03-31 8:00", "31.03.2025", "31/03/2025",
        "3/31/2025", "31 March 2025", "Mon, Mar 31, 2025", "20250331", 45747.0,
    ],
)  # fmt: skip
def test_dates(cell):
    assert read_date(cell) == date(2025, 3, 31)


@pytest.mark.parametrize("cell", ["05/06/2025", "31/03/25", "2025-02-30", "March 2025", "8:00", 7.0, "today"])
def test_what_is_not_surely_one_date_is_refused(cell):
    with pytest.raises(CellError):
        read_date(cell)


@pytest.mark.parametrize(
    ("text", "parts"),
    {
        "6000-9000": (None, "6000", "9000"),
        "6,000 – 9,000": (None, "6,000", "9,000"),
        "６０００～９０００": (None, "6000", "9000"),
        "6 to 9.5": (None, "6", "9.5"),
        "8000（6000至9000）": ("8000", "6000", "9000"),
        "-9000": None,
        "2025-03-31": None,
        "1e-3": None,
        "8:00-9:00": None,
    }.items(),
)
def test_ranges(text, parts):
    assert split_range(text) == parts


@pytest.mark.parametrize("text", ["8:00-11:00, 14:00-17:00", "8-11、14-17", "8:00-11:00 14:00-17:00"])
def test_two_spans_of_hours(text):
    assert split_spans(text) == [("8:00", "11:00"), ("14:00", "17:00")]
    assert split_spans(f"{text}, 19:00-20:00") is None


def test_cells_in_a_planners_own_words():
    def column(table, key):
        return next(column for column in fixed_columns(table, False) if column.key == key)

    assert value_of(column(Table.TRUCKS, "latest_end"), "次日6:00") == 30 * 60
    assert value_of(column(Table.TANKS, "read_at"), "昨天14:50") == 14 * 60 + 50 - 24 * 60
    assert value_of(column(Table.TANKS, "today"), "今天必送") == "deliver"
    assert value_of(column(Table.STATIONS, "priority"), "今天必送") == "1"
    soon = date.today() + timedelta(40)
    assert value_of(column(Table.SETTINGS, "date"), f"{soon.month}月{soon.day}日") == soon.isoformat()
