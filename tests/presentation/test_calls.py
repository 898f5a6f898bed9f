import json
from dataclasses import replace

from core.model import Actual, Drop, Plan, Unserved, Vehicle, verbatim
from core.presentation import PageSource, PrintLog, calls, page_text, pages, with_calls_made
from core.rules import check
from tests.actuals import days as road
from tests.presentation.days import depot_day
from tests.presentation.test_versions import _first_trip


def _calls(problem, plan, log):
    return calls(PageSource(problem, plan, check(problem, plan)), log)


def _news(problem, plan, log):
    return {call.key: list(map(str, call.news)) for call in _calls(problem, plan, log) if call.news}


def _all_told(problem, plan, log=None):
    log = log or PrintLog({})
    plan = with_calls_made(plan, log, _calls(problem, plan, log))
    return problem, plan, PrintLog(json.loads(json.dumps(log.record)))


def test_everyone_is_to_be_told_once_and_a_printed_sheet_tells_its_driver():
    (problem, plan), log = depot_day(), PrintLog({})
    assert _news(problem, plan, log)["Driver 1"] == [
        "Trip 1 at 6:30: D → Ash Lane → B.",
        "Trip 2 at 8:30: D → C.",
    ]
    log.note(made := pages(problem, plan, check(problem, plan)), made)
    assert list(_news(problem, plan, log)) == ["A", "B", "C"]
    assert _news(problem, plan, log)["C"] == ["P 4 L at 8:40, by XY 123."]
    assert _calls(problem, plan, log)[0].telephone == "555 0100"
    assert _news(*(told := _all_told(problem, plan, log))) == {}
    assert {c.key: list(map(str, c.known)) for c in _calls(*told)}["C"] == ["P 4 L at 8:40, by XY 123."]


def test_only_a_real_change_is_news_and_small_ones_add_up():
    problem, plan, log = _all_told(*depot_day())
    assert _news(problem, _first_trip(plan, 1, depart=379), log) == {}
    assert _news(problem, _first_trip(plan, 1, depart=385), log) == {
        "T2": ["Trip 1 leaves at 6:25, not 6:15."]
    }
    later = _first_trip(plan, 1, depart=395, drops=(Drop("A", "Q", 1, 2),))
    assert _news(problem, later, log)["A"] == ["Q 2 L comes at 6:45, not 6:25.", "Q 2 L, not 3 L."]


def test_a_lost_trip_is_told_to_its_driver_and_its_station_once():
    problem, plan, log = _all_told(*depot_day())
    fewer = replace(plan, trucks=plan.trucks[:1])
    assert _news(problem, fewer, log) == {
        "T2": ["Trip 1 is cancelled."],
        "A": ["Q 3 L at 6:25 is cancelled."],
    }
    unserved = replace(fewer, unserved=(Unserved("A", "Q", 3, verbatim("")),))
    assert _news(problem, unserved, log)["A"] == ["Not coming today: Q 3 L"]
    assert _news(*_all_told(problem, unserved, log)) == {}


def test_a_driver_is_followed_to_another_truck():
    problem, plan, log = _all_told(*depot_day())
    swapped = replace(problem, vehicles=(Vehicle("T2", driver="Driver 1"),))
    assert _news(swapped, plan, log)["Driver 1"][0] == "Drives T2, not T1."


def test_a_driver_of_two_trucks_is_told_by_their_two_sheets():
    (problem, plan), log = depot_day(), PrintLog({})
    problem = replace(problem, vehicles=(Vehicle("T1", driver="Driver 1"), Vehicle("T2", driver="Driver 1")))
    log.note(made := pages(problem, plan, check(problem, plan)), made)
    assert "Driver 1" not in _news(problem, plan, log)


def test_a_station_that_has_its_fuel_is_not_called():
    problem, plan = depot_day()
    served = _first_trip(Plan(plan.trucks), 0, frozen=True, actuals=(Actual("B", "P", received=4),))
    assert "B" not in _news(problem, served, PrintLog({}))


def test_a_station_is_not_called_once_the_truck_is_there():
    problem, plan = depot_day()
    source = PageSource(problem, plan, check(problem, plan))
    assert [call.key for call in calls(source, PrintLog({}), 480) if call.role == "station"] == ["C"]


def test_a_driver_who_is_called_in_comes_first_with_the_time_of_loading():
    problem, plan = depot_day()
    _, _, log = _all_told(problem, replace(plan, trucks=plan.trucks[:1]))
    first = _calls(problem, plan, log)[0]
    assert (first.key, first.is_change) == ("T2", True)
    assert str(first.news[0]).startswith("Needed today: loading at D begins at ")


def test_printed_remarks_name_their_stations():
    problem, plan = depot_day()
    stations = tuple(replace(s, opens=900.0, closes=1000.0) if s.id == "A" else s for s in problem.stations)
    problem = replace(problem, stations=stations)
    assert "min at Ash Lane." in page_text(pages(problem, plan, check(problem, plan))[0], "en")


def test_a_driver_is_told_of_a_pump_out():
    problem, plan, log = _all_told(road.PROBLEM, road.PLAN)
    refused = road.with_facts(road.received("B", 1500.0), plan=plan)
    assert "Trip 2 begins with a pump-out: [2] Petrol 2,500." in _news(problem, refused, log)["T 1"]


def test_a_station_that_took_less_is_not_told_that_the_rest_is_not_coming():
    plan = road.with_facts(road.received("A", 4000.0))
    plan = replace(plan, unserved=(Unserved("A", "Petrol", 2000.0, verbatim("It took less.")),))
    assert set(_news(road.PROBLEM, plan, PrintLog({}))) == {"T 1", "B", "C"}
