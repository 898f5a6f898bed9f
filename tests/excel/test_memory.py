import json

import pytest

from core.excel.detection import guess, merged
from core.excel.detection.mapping_fit import fit_mapping
from core.excel.memory import AnswerMemory, remembered_sheets, rename_depot
from core.excel.readers.open_file import read_book
from core.excel.reading import read_draft
from core.model import InputError
from core.tables import tables_from
from tests.excel.asking import depot


@pytest.fixture
def morning(desk, tmp_path):
    """Imports a text, giving these answers. Returns its orders, or the question that is left."""
    base = tables_from(desk.give(depot()).problem)

    def run(text, *answers, name="today.csv", at="North"):
        book, memory = (
            read_book(name, text.replace("; ", "\n").encode()),
            AnswerMemory(tmp_path / "m", base, at),
        )
        given, answers = memory.recall(book), list(answers)
        while True:
            mapping = guess(book, fit_mapping(book, given), base)
            try:
                problem = read_draft(book, mapping, base).loaded().problem
            except InputError as error:
                if not answers:
                    return str(error)
                words = answers.pop(0)
                given = merged(
                    given, next(a for a in error.faults[0].answers if words in str(a.label)).entries
                )
            else:
                memory.remember(book, given, mapping)
                return problem.orders

    return run


FIRST = ("Station,Product,Antall,Status; Mlil,Petrol,900,Open; 4,Petrol,800,Void", "Antall", "Leave", "Mill")


def test_the_second_morning_asks_nothing(morning):
    assert morning(*FIRST) == {("3", "Petrol"): 900}
    again = "Status,Antall,Product,Station; Void,700,Diesel,1; Open,600,Diesel,Mlil"
    assert morning(again, name="tuesday.csv") == {("3", "Diesel"): 600}
    assert "“Blocked”" in morning(again.replace("Void", "Blocked"))


def test_answers_hold_for_one_layout_and_one_depot(morning, tmp_path):
    morning(*FIRST)
    assert "is Quantity" in morning("Station,Product,Antall; 3,Petrol,900")
    assert "is Quantity" in morning(FIRST[0], at="South")
    rename_depot(tmp_path / "m", "North", "South")
    assert morning(FIRST[0], at="South") == {("3", "Petrol"): 900}


def test_another_product_column_is_the_same_layout_but_a_stock_report_is_not(morning):
    morning("Station,Petrol; Mlil,900", "Mill")
    assert morning("Station,Diesel; Mlil,800") == {("3", "Diesel"): 800}
    assert "what is in the tanks" in morning("Tank levels,; Station,Petrol; 3,15000")


def test_an_answer_can_be_removed_alone(morning, tmp_path):
    morning(*FIRST)
    (sheet,) = remembered_sheets(tmp_path / "m")
    sheet.change({str(text): rest for text, rest in sheet.answers()}["“Mlil” means 3"])
    assert morning(FIRST[0]).startswith("today.csv!A2: “Mlil” is not listed")


def test_choices_remembered_in_format_1(morning, tmp_path):
    columns = [
        {"column": number, "heading": heading, "is": field, "unit": unit}
        for number, (heading, field, unit) in enumerate(
            (("Wo", "id", ""), ("Was", "product", ""), ("Viel", "quantity", "m³")), 1
        )
    ]
    sheet = {
        "sheet": "old.csv",
        "holds": "orders",
        "header_row": 1,
        "header_rows": 1,
        "unit": "",
        "columns": columns,
    }
    (tmp_path / "m").mkdir()
    (tmp_path / "m" / "orders-1-0123456789abcdef.json").write_text(
        json.dumps({"format": 1, "sheets": [sheet]})
    )
    assert morning("Wo,Was,Viel; 3,Petrol,4") == {("3", "Petrol"): 4000}
