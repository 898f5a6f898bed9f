"""docs/workbook.md lists exactly the columns that are declared."""

import re
from pathlib import Path

import pytest

from core.excel.exporting.input_sheets import ORDER_COLUMNS
from core.excel.storage import plan_headings
from core.excel.storage.format_version import FORMAT
from core.tables import Table, columns
from core.tables.columns.sales import SALES_COLUMNS, SALES_WORD

PAGE = (Path(__file__).parents[2] / "docs" / "workbook.md").read_text(encoding="utf-8")
SHEETS = [
    *((table.word, table.rare, columns.COLUMNS[table]) for table in Table),
    (columns.ORDERS_SHEET, True, (*ORDER_COLUMNS, *columns.ORDER_DETAILS)),
    (SALES_WORD, True, SALES_COLUMNS),
]


def table_under(title):
    _, found, rest = PAGE.partition(f"{title}\n")
    assert found, f"no section {title}"
    lines = re.findall(r"^\|(.*)\|$", rest.partition("\n#")[0], re.MULTILINE)[2:]
    return [[cell.strip() for cell in line.split("|")] for line in lines]


def titled(word):
    return f"{word.of('en')} ({word.of('zh')})"


@pytest.mark.parametrize(("sheet", "rare", "declared"), SHEETS, ids=[sheet.of("en") for sheet, *_ in SHEETS])
def test_an_input_sheet(sheet, rare, declared):
    expected = []
    for column in declared:
        for each in (column, columns.LONGITUDE, columns.LATITUDE) if column.key == "y" else (column,):
            name = f"**{each.heading.of('en')}**" if each.required else each.heading.of("en")
            expected.append(f"{name}{'†' * each.rare} {each.heading.of('zh')}")
    assert [row[0] for row in table_under(f"### {titled(sheet)}" + " †" * rare)] == expected


def test_the_output_sheets():
    assert table_under("## Output sheets") == [
        [titled(sheet), ", ".join(word.of("en") + "†" * (word in plan_headings.RARE) for word in words)]
        for sheet, words in plan_headings.HEADINGS.items()
    ]


def test_the_format_number():
    assert f"The format number, now {FORMAT}." in PAGE
