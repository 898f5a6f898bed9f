from dataclasses import replace

import numpy as np
import pytest

from core.editing import NewTruck, move
from core.model import (
    Aboard,
    Actual,
    Drop,
    Leftover,
    Matrix,
    Message,
    Plan,
    Product,
    Settings,
    Tank,
    Trip,
    Truck,
    Vehicle,
)
from core.presentation import (
    Clock,
    Detailed,
    PageKind,
    PageSource,
    Stack,
    Wide,
    dateline,
    footnote,
    page_text,
    pages,
    trip_page,
)
from core.presentation.formatting import clock, weight
from core.presentation.versions import content_code
from core.rules import check
from tests.actuals import days as road
from tests.builders import triangle, truck_type
from tests.editing.days import pick, plan_of, square_day
from tests.presentation.days import depot_day


def _pages(problem, plan, kind=None):
    made = pages(problem, plan, check(problem, plan), every_kind=True)
    return [page for page in made if kind in (None, page.kind)]


def _plain(cell):
    match cell:
        case Stack(cells):
            return list(map(_plain, cells))
        case Detailed(main, details):
            return " / ".join(map(str, (main, *details)))
        case Wide(text):
            return _plain(text)
        case Clock(minutes):
            return clock(minutes)
    return str(cell) if isinstance(cell, Message) else cell


def _rows(table):
    return [[_plain(cell) for cell in row.cells] for row in table.rows]


def _headings(table):
    return [str(column.heading) for column in table.columns]


def test_there_is_an_overview_a_list_for_each_depot_and_a_page_for_each_truck():
    problem = square_day()
    plan = plan_of(problem, T1="AP | BP", T2="CP")
    made = pages(problem, plan, check(problem, plan))
    assert [page.kind for page in made] == ["overview", "loading_list", "driver", "driver"]
    assert _rows(made[0].tables[0]) == [["No room."], ["A Ash Lane", [3], ["Q"]]]
    assert _rows(made[0].tables[1])[1][:7] == ["T2", [1], ["5:30"], ["5:50"], [20], [4], ["C"]]
    assert not any(page.warnings for page in made)
    assert "Bay" not in _headings(made[1].tables[0]) and str(dateline(made[0])).endswith("___")


@pytest.mark.parametrize("tanks", [(), (Tank("A", "P", 100, 50, daily_sales=10),)])
def test_every_row_fills_its_page_and_every_page_has_the_date(tanks):
    problem, plan = depot_day()
    for page in _pages(replace(problem, tanks=tanks), plan):
        assert sum(page.grid) == pytest.approx(100)
        assert {list(table.placed(row))[-1].end for table in page.tables for row in table.rows} == {
            len(page.grid)
        }
        assert str(dateline(page)) == "Delivery date: 2031-03-04"


def test_the_loading_list_is_in_time_order_with_bays_and_compartments():
    (page,) = _pages(*depot_day(), PageKind.LOADING_LIST)
    assert [row[:5] for row in _rows(page.tables[0])] == [
        ["5:45", "6:15", 1, "T2 / Trip 1", ["Q", 3]],
        ["6:00", "6:30", 2, "T1 / Trip 1 · XY 123 · Driver 1", ["P", 8]],
        ["8:00", "8:30", 1, "T1 / Trip 2 · XY 123 · Driver 1", ["P", 4]],
        ["P: 12 L · Q: 3 L"],
    ]
    assert _rows(page.tables[0])[1][5:] == [["Empty", None], ["Empty", None], "8 / 6 kg", None]


def test_a_truck_with_many_compartments_takes_two_lines_of_the_list():
    problem = square_day(compartments=(1,) * 9)
    (page,) = _pages(problem, plan_of(problem, T1="BP AQ"), PageKind.LOADING_LIST)
    row = _rows(page.tables[0])[0]
    assert (row[3], row[7]) == (["[1] P", 1, "[6] Q", 1], ["[5] Q", 1, None, None])


def test_a_drivers_sheet_has_the_whole_shift_in_order():
    page = _pages(*depot_day(), PageKind.DRIVER)[0]
    assert [str(value) for _, value in page.facts][:4] == ["XY 123", "Driver 1", "2", "5:40–9:10"]
    first, second = page.tables
    assert str(first.title) == "Trip 1 · 8 L · 6 kg"
    assert first.note is None and _headings(first)[-3:] == ["Time in", "Time out", "Signature"]
    assert [row[1:6] for row in _rows(first)] == [
        ["Leave Y empty", None, None, "5:40", "Odometer:"],
        ["Load at D", "6:00", "6:00", "6:30", "Odometer:"],
        ["Seal numbers:"],
        [
            "A Ash Lane / 1 Ash Lane / Tel. 555 0100 / North gate / Order 4711 · Ring first",
            *["6:40"] * 3,
            [1],
        ],
        ["B / Receives 6:00–8:00 and 14:00–16:00", *["6:50"] * 3, [1]],
        ["Break", None, "6:55", "7:10", "on the road from B to D"],
    ]
    assert [row[1:3] for row in _rows(second)] == [
        ["Break", None],
        ["Load at D", "7:19"],
        ["Seal numbers:"],
        ["C", "8:40"],
        ["End at Y", "9:10"],
    ]


def test_a_drivers_sheet_has_a_tanks_stock_only_on_a_day_with_tanks():
    problem, plan = depot_day()
    assert "tank" not in _rows(_pages(problem, plan)[2].tables[0])[3][1]
    with_tank = replace(problem, tanks=(Tank("A", "P", 100, 50.2, daily_sales=0),))
    assert _rows(_pages(with_tank, plan)[2].tables[0])[3][1].endswith("P tank, about: 50 → 54")


def test_a_newer_reading_alone_makes_no_new_version_of_a_drivers_sheet():
    problem, plan = depot_day()
    days = (replace(problem, tanks=(Tank("A", "P", 100, stock, daily_sales=0),)) for stock in (50, 40))
    morning, noon = (_pages(each, plan)[2] for each in days)
    assert morning.tables != noon.tables and content_code(morning) == content_code(noon)


def test_fuel_that_is_brought_back_is_loaded_and_named_on_every_page():
    problem, plan = depot_day()
    plan = replace(plan, brought_back=(Leftover("T2", 375, "D", "B", "Q", 2, 5),))
    overview, loading, _, driver, *_ = _pages(problem, plan)
    text = "Bring back 5 L of Q in compartment 2. It was loaded for B."
    assert _rows(overview.tables[-1])[0][0].startswith("T2, trip 1: 5 L of Q") and [text] in _rows(
        driver.tables[0]
    )
    assert _rows(loading.tables[0])[0][4:6] == [["Q", 3], ["Q", 5]]


@pytest.mark.parametrize(
    ("unit", "density", "quantity", "expected"),
    [
        ("L", 1.0, 8294, "None"),
        ("升", 0.75, 8294, "6,220 kg"),
        ("L", 0.00075, 8000, "6 t"),
        ("m³", 750, 8, "6,000 kg"),
        ("m³", 0.84, 8, "6.72 t"),
        ("gal", 6.1, 1000, "6,100 lb"),
        ("gal", 2.8, 1000, "2,800 kg"),
        ("", 0.75, 8, "6 (quantity × density)"),
    ],
)
def test_a_weight_needs_a_density_and_has_its_unit(unit, density, quantity, expected):
    problem = square_day(products=(Product("P", density=density),), settings=Settings(unit=unit))
    assert str(weight(problem, [Drop("A", "P", 1, quantity)])) == expected


def test_a_loading_sheet_lists_every_compartment_and_weighs_only_with_densities():
    problem = square_day(compartments=(8, 3, 2), settings=Settings(unit="L"))
    plan = plan_of(problem, T1="BP AP AQ")
    assert _rows(_pages(problem, plan, PageKind.LOADING_SHEET)[0].tables[0]) == [
        [1, "P", 8, "6 kg", ["B: 4", "A Ash Lane: 4"], None],
        [2, "Q", 3, "2.4 kg", ["A Ash Lane"], None],
        [3, "Empty", None, None, None, None],
        ["Total", None, 11, "8.4 kg", None, None],
    ]
    plain = replace(problem, products=(Product("P"), Product("Q")))
    assert "Weight" not in _headings(_pages(plain, plan, PageKind.LOADING_SHEET)[0].tables[0])


def test_a_time_after_midnight_says_so():
    assert [clock(minutes) for minutes in (1439.6, 1439.999, 1530)] == ["23:59", "0:00+1", "1:30+1"]


def test_a_broken_rule_is_on_the_days_pages_and_on_that_trucks_only():
    problem = square_day(compartments=(7,))
    made = _pages(problem, plan_of(problem, T1="AP BP | AQ", T2="CP"))
    marked = [(page.truck and page.truck.name, page.trip_index) for page in made if page.warnings]
    assert marked == [(None, None), (None, None), ("T1", None), ("T1", 0), (None, None), ("T1", 0), ("T1", 0)]
    assert str(made[1].warnings[1]) == "T1, trip 1: Compartment 1 is overfilled by 1."


def test_a_split_order_says_which_part_it_is():
    problem = triangle({"P": 15}, {}, truck_type(10))
    made = _pages(problem, move(problem, plan_of(problem), pick("AP"), NewTruck()).plan)
    assert _rows(made[2].tables[0])[2][6] == ["P (part 1 of 2)"]
    assert _rows(made[0].tables[0])[1][1:] == [[5], ["P (part 2 of 2)"]]


def test_a_plan_that_names_what_is_gone_is_still_laid_out_with_a_warning():
    problem = square_day()
    plan = plan_of(problem, T1="AP AQ CP")
    gone = replace(problem, stations=problem.stations[:2], products=problem.products[:1], truck_types=())
    assert all(page.warnings for page in _pages(gone, plan))


def test_the_map_is_credited_when_its_distances_or_roads_are_used():
    problem = square_day()
    mapped = replace(problem, distances=Matrix(("D", "A"), np.ones((2, 2)), np.ones((2, 2), bool)))
    assert "waybill" in str(footnote(problem)) and "OpenStreetMap" not in str(footnote(problem))
    assert "OpenStreetMap" in str(footnote(mapped))
    assert "OpenStreetMap" in str(footnote(problem, roads_drawn=True))


def test_the_crew_and_the_carrier_are_on_every_page_that_goes_with_the_truck():
    problem, plan = depot_day()
    problem = replace(problem, vehicles=(Vehicle("T1", escort="E", trailer="R", carrier="C"),))
    for kind in (PageKind.DRIVER, PageKind.LOADING_SHEET, PageKind.DELIVERY_NOTE):
        facts = {str(label): value for label, value in _pages(problem, plan, kind)[0].facts}
        assert [facts[label] for label in ("Escort", "Trailer", "Carrier")] == ["E", "R", "C"]


def test_a_truck_that_broke_down_is_marked():
    problem, plan = depot_day()
    plan = replace(plan, withdrawn=frozenset(["T2"]), breakdowns={"T2": 500.0})
    overview, loading, healthy, broken, *_ = _pages(problem, plan)
    text = "T2 broke down at 8:20."
    assert str(broken.warnings[0]) == text and text not in map(str, healthy.warnings)
    assert text in page_text(overview, "en") and text in page_text(loading, "en")


def test_arrival_times_are_by_station_and_say_what_is_not_coming():
    problem = square_day()
    (page,) = _pages(problem, plan_of(problem, T1="BP | AP", T2="CP"), PageKind.ARRIVALS)
    ash, birch, _ = _rows(page.tables[0])
    assert (ash[0], ash[2], ash[3]) == ("A Ash Lane", ["P 4", "Not coming today: Q 3"], ["T1", None])
    assert birch == ["B", ["5:44"], ["P 4"], ["T1"]]


def test_each_stop_has_a_delivery_note():
    notes = _pages(*depot_day(), PageKind.DELIVERY_NOTE)
    assert [str(note.heading)[15] for note in notes] == ["A", "B", "C", "A"]
    assert _rows(notes[0].tables[0])[0][:4] == [1, "P / Order 4711", 4, "3 kg"]


def test_a_trip_reads_as_a_message():
    problem, plan = depot_day()
    page = trip_page(PageSource(problem, plan, check(problem, plan)), plan.trucks[0], 1)
    assert page_text(page, "en").split("\n") == [
        *("T1, trip 2", "Delivery date: 2031-03-04", "Plate: XY 123", "Driver: Driver 1", "Depart: 8:30"),
        *("", "8:00  Load at D", "Comp. 1: P 4 L", "", "8:40  C", "Comp. 1: P 4 L"),
    ]


@pytest.mark.parametrize(
    ("product", "words", "added"),
    [
        ("Petrol", "At 9:10, first pump out 2,500 L of Petrol from compartment 2.", 6000),
        ("Diesel", "Compartment 2 still holds 2,500 L of Diesel. Add only 3,500 L.", 3500),
        ("Diesel", "Compartment 2 still holds 6,000 L of Diesel. Add nothing.", 0),
    ],
)
def test_the_loading_papers_count_what_is_aboard_or_begin_with_a_pump_out(product, words, added):
    aboard = Aboard("T 1", 2, product, 2500.0 if added else 6000.0)
    problem = replace(road.PROBLEM, settings=Settings(unit="L"), aboard=(aboard,))
    trip = Trip((Drop("C", "Diesel", 1, 3000.0), Drop("C", "Diesel", 2, 6000.0)), 610.0)
    plan = Plan((Truck("T 1", "T", (trip,)),))
    _, loading, driver, sheet, *_ = _pages(problem, plan)
    message_page = trip_page(PageSource(problem, plan, check(problem, plan)), plan.trucks[0], 0)
    assert all(words in page_text(page, "en") for page in (loading, driver, sheet, message_page))
    assert _rows(loading.tables[0])[-2][3:5] == [["Diesel", 3000], ["Diesel", added]]
    assert _rows(sheet.tables[0])[1][2] == (added or None)


def test_the_overview_names_a_broken_truck_that_has_no_trip_left():
    plan = replace(road.PLAN, withdrawn=frozenset(["T 2"]), breakdowns={"T 2": 500.0})
    assert "T 2: It broke down at 8:20." in page_text(_pages(road.PROBLEM, plan)[0], "en")


def test_the_overview_counts_what_a_station_did_not_take():
    text = page_text(_pages(road.PROBLEM, road.with_facts(road.received("A", 4000.0)))[0], "en")
    assert "Delivered: 17,000" in text and "Unserved orders: 1" in text and "A took 2,000 less" in text


def test_the_papers_follow_the_facts():
    plan = road.with_facts(Actual("D", leave=420.0), road.received("A", 5990.0), road.received("B", 0.0))
    _, loading, driver, *_ = made = _pages(road.PROBLEM, plan)
    assert _rows(loading.tables[0])[0][:2] == ["6:30", "7:00"]
    assert "▶ DO NOT GO THERE / B" in [row[1] for row in _rows(driver.tables[0])]
    assert [str(page.heading)[-1] for page in made if page.kind is PageKind.DELIVERY_NOTE] == ["A", "C"]


def test_fuel_that_is_sent_on_to_another_station_is_loaded_once():
    drops = (*road.FIRST.drops, Drop("C", "Petrol", 2, 3000.0, diverted=True))
    trip = replace(road.FIRST, drops=drops, frozen=True, actuals=(road.received("B", 1000.0),))
    loading = _pages(road.PROBLEM, Plan((Truck("T 1", "T", (trip,)),)))[1]
    assert _rows(loading.tables[0])[0][4] == ["Petrol", 4000]
