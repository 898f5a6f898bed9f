"""Any table is brought in by hand, and a layout is confirmed once."""

import pytest

from core.excel.detection import Role
from core.excel.joining import joined_book
from core.excel.memory import AnswerMemory
from core.excel.readers.open_file import read_book
from core.excel.review import Review
from core.tables import tables_from
from tests.excel.asking import depot

FINNISH = "Asema,Tuote,Määrä; Mill,Bensiini 95 E10,4; Quay,Talvidiesel,5"


@pytest.fixture
def review(desk, tmp_path):
    base = tables_from(desk.give(depot()).problem)

    def start(text):
        book = read_book("list.csv", text.replace("; ", "\n").encode())
        return Review(book, base, AnswerMemory(tmp_path / "memory", base))

    return start


def is_settled(review):
    return all(sheet.is_settled for sheet in review.sheets)


def by_hand(review):
    review.set_role("list.csv", Role.ORDERS)
    review.set_column("list.csv", 1, field="id")
    review.set_column("list.csv", 2, field="product", words={"*bensiini*": "Petrol", "*diesel*": "Diesel"})
    review.set_column("list.csv", 3, field="quantity", chosen_unit="m³")
    return review


def test_a_table_in_any_language_is_brought_in_by_hand(review):
    outcome = by_hand(review(FINNISH)).read()
    assert outcome.draft.problem.orders == {("3", "Petrol"): 4000, ("4", "Diesel"): 5000}


def test_a_layout_is_confirmed_once_until_its_figures_stop_fitting(review):
    assert not is_settled(review(FINNISH))
    by_hand(review(FINNISH)).confirm()
    again = review("Määrä,Tuote,Asema; 7,Diesel B7,Hill")
    assert is_settled(again) and again.read().draft.problem.orders == {("1", "Diesel"): 7000}
    in_litres = review("Asema,Tuote,Määrä; Hill,Diesel,7000")
    assert not is_settled(in_litres) and "about 7,000 now" in str(in_litres.sheets[0].misfit)


def test_a_constant_is_the_station_of_this_file_alone(review):
    first = review("Product,Quantity; Petrol,4000")
    first.set_role("list.csv", Role.ORDERS)
    first.set_options("list.csv", constants={"id": "3"})
    assert first.read().draft.problem.orders == {("3", "Petrol"): 4000}
    first.confirm()
    assert review("Product,Quantity; Petrol,900").read().draft is None


def test_the_header_is_where_the_planner_says(review):
    listed = review("Mill,Petrol,4000,x; Quay,Diesel,5000,y")
    listed.set_role("list.csv", Role.ORDERS)
    listed.set_header("list.csv", 2, 0)
    for index, field in enumerate(("id", "product", "quantity"), 1):
        listed.set_column("list.csv", index, field=field)
    assert listed.read().draft.problem.orders == {("4", "Diesel"): 5000}


def test_files_of_a_confirmed_layout_are_read_alike_but_never_added_up_unasked(desk, tmp_path):
    base = tables_from(desk.give(depot()).problem)

    def start(**texts):
        files = (
            read_book(f"{name}.csv", f"Asema,Tuote,Määrä\n{row}".encode()) for name, row in texts.items()
        )
        return Review(joined_book(list(files)), base, AnswerMemory(tmp_path / "memory", base))

    first = by_hand(start(list="Mill,Diesel,4"))
    first.set_options("list.csv", adds=True)
    first.confirm()
    two = start(north="Mill,Diesel,4", south="Quay,Diesel,5")
    assert is_settled(two) and len(two.read().draft.problem.orders) == 2
    assert "holds orders too" in str(
        start(one="Mill,Diesel,4", copy="Mill,Diesel,4").read().questions[0].text
    )
