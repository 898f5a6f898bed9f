from dataclasses import replace

from core.depot.overnight import petrol_last_held, with_emptied
from core.model import Axle, Drop, Leftover, Plan, Product, Trip, Truck
from core.presentation import PageKind, page_text, pages
from core.presentation.loads import switch_loading
from core.rules import check
from core.tables import problem_from, tables_from
from tests.builders import triangle, truck_type

AXLES = (Axle("Front", 5000, (0.7, -0.1), 12_000, 0.25), Axle("Rear", 5000, (0.3, 1.1)))
PROBLEM = triangle(
    {"92#": 10_000},
    {"92#": 4000, "0#": 10_000},
    truck_type(10_000, 10_000, axles=AXLES, max_trips=2),
    products=(Product("92#", density=0.75), Product("0#", density=0.85)),
    unit="L",
)
FIRST = Trip((Drop("A", "92#", 1, 10_000), Drop("B", "92#", 2, 4000)), 0.0)
PLAN = Plan((Truck("T 1", "T", (FIRST, Trip((Drop("B", "0#", 1, 10_000),), 100.0))),))


def pages_of(kind):
    return [page for page in pages(PROBLEM, PLAN, check(PROBLEM, PLAN), every_kind=True) if page.kind is kind]


def texts(kind):
    return [page_text(page, "en") for page in pages_of(kind)]


def test_the_loading_sheet_has_the_axles_at_departure_and_after_each_stop():
    first, _ = pages_of(PageKind.LOADING_SHEET)
    assert str(first.tables[1].title) == "Axle loads (kg)"
    assert [[str(cell) for cell in row.cells] for row in first.tables[1].rows] == [
        ["At departure", "9,950 · 49%", "10,550"],
        ["After A", "4,700 · 36%", "8,300"],
        ["After B", "5,000 · 50%", "5,000"],
        ["At most", "12,000", "–"],
        ["At least, of the whole weight", "25%", "–"],
    ]


def test_the_loader_is_told_where_diesel_follows_petrol():
    warning = "Diesel follows petrol in compartment 1."
    assert [warning in text for text in texts(PageKind.LOADING_SHEET)] == [False, True]
    assert warning in texts(PageKind.LOADING_LIST)[0]


def test_the_last_load_of_the_day_before_counts_too():
    first, second = PLAN.trucks[0].trips
    emptied = petrol_last_held(PROBLEM, Plan((replace(PLAN.trucks[0], trips=(first,)),)))
    tomorrow = problem_from(with_emptied(tables_from(PROBLEM), emptied))
    truck = replace(PLAN.trucks[0], trips=(second,))
    assert not tomorrow.aboard and switch_loading(PROBLEM, truck, 0) is None
    assert "compartment 1." in str(switch_loading(tomorrow, truck, 0))
    assert petrol_last_held(tomorrow, Plan()) == emptied
    assert 1 not in {each.compartment for each in petrol_last_held(tomorrow, Plan((truck,)))}


def test_petrol_that_was_brought_back_counts_too():
    first, second = PLAN.trucks[0].trips
    back = (Leftover("T 1", first.depart, "D", "A", "92#", 1, 10_000),)
    for trips in ((replace(first, drops=first.drops[1:]), second), (second,)):
        (truck,) = Plan((Truck("T 1", "T", trips),), brought_back=back).trucks
        assert "compartment 1." in str(switch_loading(PROBLEM, truck, len(trips) - 1))


def test_totals_have_their_tonnes():
    assert "24,000 L (19 t)" in texts(PageKind.OVERVIEW)[0]
    assert "92#: 14,000 L (10.5 t)" in texts(PageKind.LOADING_LIST)[0]
