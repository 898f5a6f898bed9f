from dataclasses import replace

import numpy as np

from core.editing import NewTruck, move
from core.model import Matrix, Message, Settings
from core.presentation import Clock, PageKind, Stack, footnote, pages
from core.rules import check
from tests.builders import triangle, truck_type
from tests.editing.days import pick, plan_of, square_day


def _pages(problem, plan):
    return pages(problem, plan, check(problem, plan))


def _plain(cell):
    if isinstance(cell, Stack):
        return [_plain(each) for each in cell.cells]
    return cell.minutes if isinstance(cell, Clock) else str(cell) if isinstance(cell, Message) else cell


def _rows(table):
    return [[_plain(cell) for cell in row.cells] for row in table.rows]


def test_there_is_an_overview_a_page_per_trip_and_a_page_per_truck():
    problem = square_day()
    made = _pages(problem, plan_of(problem, T1="AP | BP", T2="CP"))
    assert [page.kind for page in made] == [
        PageKind.OVERVIEW,
        *[PageKind.LOADING] * 3,
        *[PageKind.DRIVER] * 2,
    ]
    assert _rows(made[0].tables[0]) == [["A Ash Lane", "Q", 3, "No room."]]
    assert _rows(made[0].tables[1])[1] == ["T2", [1], [330], [350], [20], [4], ["C"]]
    assert not any(page.warnings for page in made)
    for page in made:
        assert sum(page.grid) == 100
        assert {sum(column.span for column in table.columns) for table in page.tables} == {len(page.grid)}


def test_a_loading_sheet_lists_every_compartment_with_weight_and_stations():
    problem = square_day(compartments=(8, 3, 2), settings=Settings(unit="L"))
    table = _pages(problem, plan_of(problem, T1="BP AP AQ"))[1].tables[0]
    assert [str(column.heading) for column in table.columns][2::3] == ["Quantity (L)", "Seal number"]
    assert _rows(table) == [
        [1, "P", 8, 6, ["B: 4", "A Ash Lane: 4"], None],
        [2, "Q", 3, 2.4, ["A Ash Lane"], None],
        [3, "Empty", None, None, None, None],
        ["Total", None, 11, 8.4, None, None],
    ]


def test_a_drivers_sheet_has_times_hours_compartments_and_blanks():
    problem = square_day(at_b={"opens": 360, "closes": 480, "service_min": 15})
    table = _pages(problem, plan_of(problem, T1="AP AQ BP"))[-1].tables[0]
    assert str(table.title) == "Trip 1: load at D from 5:10, depart 5:40, back at D 6:29 (34.1 km)"
    assert _rows(table)[1] == [2, "B\nReceives 6:00–8:00", 360, 360, 375, ["P"], [3], [4], [None], None]


def test_a_broken_rule_is_on_the_overview_and_on_that_trucks_pages_only():
    problem = square_day(compartments=(7,))
    made = _pages(problem, plan_of(problem, T1="AP BP | AQ", T2="CP"))
    marked = [(page.truck and page.truck.name, page.trip_index) for page in made if page.warnings]
    assert marked == [(None, None), ("T1", 0), ("T1", None)]
    assert str(made[1].warnings[1]) == "T1, trip 1: Compartment 1 is overfilled by 1."


def test_a_split_order_says_which_part_it_is():
    problem = triangle({"P": 15}, {}, truck_type(10))
    made = _pages(problem, move(problem, plan_of(problem), pick("AP"), NewTruck()).plan)
    assert _rows(made[-1].tables[0])[0][5] == ["P (part 1 of 2)"]
    assert _rows(made[0].tables[0])[0][1:3] == ["P (part 2 of 2)", 5]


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
