import json
from dataclasses import replace

import core
from core.model import Plan
from core.presentation import PrintLog, content_code, pages
from core.rules import check
from tests.editing.days import plan_by_hand, random_day
from tests.presentation.days import depot_day


def _pages(problem, plan):
    return pages(problem, plan, check(problem, plan))


def _printed(made, record=None):
    log = PrintLog(record or {})
    log.note(made, made)
    return PrintLog(json.loads(json.dumps(log.record)))


def _first_trip(plan, truck_index, **fields):
    trucks = list(plan.trucks)
    first, *rest = trucks[truck_index].trips
    trucks[truck_index] = replace(trucks[truck_index], trips=(replace(first, **fields), *rest))
    return replace(plan, trucks=tuple(trucks))


def test_only_a_page_that_reads_differently_gets_a_new_version():
    problem, plan = depot_day()
    log = _printed(_pages(problem, plan))
    assert not any(map(log.is_changed, _pages(problem, _first_trip(plan, 1, frozen=True, depart=375.001))))
    # T2 now loads after T1, which changes T1's bay but not its sheet.
    later = _pages(problem, _first_trip(plan, 1, depart=400))
    assert [log.version(page) for page in later] == [2, 2, 1, 2]
    again = _printed(later, log.record)
    assert [again.version(page) for page in _pages(problem, plan)] == [3, 3, 1, 3]


def test_a_new_address_or_driver_changes_the_sheets_that_show_it():
    problem, plan = depot_day()
    log = _printed(_pages(problem, plan))
    moved = replace(problem, stations=(*problem.stations[:2], replace(problem.stations[2], address="New")))
    assert [page.truck.name for page in _pages(moved, plan)[1:] if log.is_changed(page)] == ["T1"]


def test_the_sheet_of_a_truck_that_left_the_plan_is_void_until_the_next_printing():
    problem, plan = depot_day()
    log, fewer = _printed(_pages(problem, plan)), _pages(problem, Plan(plan.trucks[:1]))
    assert log.void_trucks(fewer) == ["T2"]
    log = _printed(fewer, log.record)
    assert log.void_trucks(fewer) == [] and log.version(_pages(problem, plan)[-1]) == 2


def test_the_codes_are_the_same_after_saving_and_reopening(tmp_path):
    problem = random_day(0, 10)
    plan = plan_by_hand(problem)
    core.save(tmp_path / "day.xlsx", problem, plan)
    loaded = core.load(tmp_path / "day.xlsx")
    codes = [
        list(map(content_code, _pages(*day))) for day in ((problem, plan), (loaded.problem, loaded.plan))
    ]
    assert codes[0] == codes[1] and len(set(codes[0])) == len(plan.trucks) + 2


def test_a_record_of_another_form_counts_as_nothing_printed():
    assert not PrintLog({"driver//T1": {"version": 2}, "overview//": None})


def test_a_reprinted_loading_list_marks_what_is_new_and_keeps_its_code():
    problem, plan = depot_day()
    first = _pages(problem, plan)
    log = _printed(first)
    assert log.marked(first[1]) == first[1]
    one, two = _first_trip(plan, 0, depart=400).trucks
    page = _pages(problem, Plan((one, replace(two, name="T3"))))[1]
    (table,) = log.marked(page).tables
    assert [str(row.cells[3].main) for row in table.rows[:3]] == ["▶ NEW", "▶ NEW TIME, was 6:30", "T1"]
    assert str(table.title) == "No longer to be loaded: T2, trip 1"


def test_a_log_of_format_2_marks_nothing():
    page = _pages(*depot_day())[1]
    assert PrintLog({"loading_list//D": [1, "0123456789abcdef", None]}).marked(page) == page
