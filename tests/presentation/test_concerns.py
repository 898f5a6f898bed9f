from dataclasses import replace

import pytest

from core.dispatching import Remark
from core.model import Station, message
from core.presentation.concerns import Severity, concerns, figures
from core.presentation.names import short_names, with_names
from core.rules import check
from tests.builders import truck_type
from tests.editing.days import plan_of, square_day


def test_two_calls_on_one_trip_lead_to_that_trip():
    problem = square_day()
    plan = plan_of(problem, T1="AP BP AQ")
    (note,) = (
        each for each in concerns(problem, plan, check(problem, plan), ()) if "calls" in str(each.text)
    )
    assert note[2:] == ("T1", 1, "A") and str(note.text).endswith("must be emptied in their order.")


def test_the_list_has_broken_rules_then_remarks_then_hired_and_idle_trucks_and_second_calls():
    problem = square_day(at_b={"closes": 335})
    problem = replace(problem, truck_types=(*problem.truck_types, truck_type(10, name="Own", available=2)))
    plan = plan_of(problem, T1="AP BP | AQ CP")
    report = check(problem, plan)
    found = concerns(problem, plan, report, [Remark(message("Mind this."), "T1", 2)])
    assert [(each.severity, each.truck, each.trip_number, each.station) for each in found] == [
        (Severity.BROKEN, "T1", 1, "B"),
        (Severity.WARNING, "T1", 2, None),
        (Severity.NOTE, "T1", None, None),
        (Severity.NOTE, None, None, None),
        (Severity.NOTE, None, None, "A"),
    ]
    assert str(found[3].text) == "Idle: Own 1, Own 2."
    day = figures(problem, plan, report)
    assert (day.trucks, day.hired, day.late, day.fill) == (1, 1, 1, 15 / 60)


def test_no_truck_is_hired_where_no_fleet_is_counted():
    problem = square_day()
    plan = plan_of(problem, T1="AP")
    assert figures(problem, plan, check(problem, plan)).hired == 0


@pytest.mark.parametrize(
    ("names", "short"),
    [
        (
            ["中国石化加油站(真新站)", "中石化上海分公司张漕加油站", "宝刘加油站（二级）"],
            ["真新站", "张漕", "宝刘加油站（二级）"],
        ),
        (
            ["Acme Oil Ash Lane", "Acme Oil Mill Service Station", "Acme Oil Quay"],
            ["Ash Lane", "Mill", "Quay"],
        ),
        (["中国石化(东站)", "中国石油(东站)", ""], ["0 东站", "1 东站", "2"]),
    ],
)
def test_a_short_name_is_what_tells_a_station_from_the_others(names, short):
    stations = tuple(Station(str(number), name=name) for number, name in enumerate(names))
    assert list(short_names(replace(square_day(), stations=stations)).values()) == short


def test_names_replace_ids_in_nested_sentences_but_not_other_values():
    text = message("{why} {product}", why=message("At {station}.", station="1"), product="1")
    assert str(with_names(text, {"1": "Quay"})) == "At Quay. 1"
