"""A depot is the same whichever way its lists come in."""

import pytest

from core.depot import Intake, blank_depot, differences, starting_row, with_placeholders, without_placeholders
from core.excel.joining import joined_book, open_books
from core.excel.review import Review
from core.tables import Table, problem_from
from core.tables.positions import positions_of
from core.tables.traffic import RUSH_HOURS, traffic_in
from tests.depot import registers
from tests.depot.registers import CODES


@pytest.fixture
def bring(tmp_path):
    """Reads lists into a depot, or without one as a whole day. Each question gets its first answer."""

    def read(depot, *lists, datum=""):
        paths = [registers.write(tmp_path / f"{n}.xlsx", rows) for n, rows in enumerate(lists)]
        base = depot and without_placeholders(depot, "en")
        review = Review(joined_book(open_books(paths), first_is_main=False), base)
        for _ in range(5):
            if questions := (outcome := review.read()).questions:
                review.answer(questions[0].answers[0])
        assert outcome.draft and not outcome.questions, outcome
        intake = Intake(outcome.draft.tables, base, review.mapping, outcome.draft.listed, datum=datum)
        return with_placeholders(intake.tables, "en")

    return read


def lists(names):
    return [getattr(registers, name)() for name in names.split()]


ALL = "stations trucks tanks distances orders"


@pytest.mark.parametrize(
    "order", [ALL, "trucks orders stations distances tanks", "orders distances tanks trucks stations"]
)
def test_one_by_one_gives_the_same_depot_as_together(bring, order):
    depot = blank_depot("L", "en")
    together = bring(depot, *lists(ALL))
    for rows in lists(order):
        depot = bring(depot, rows, datum="GCJ-02")
    assert differences(together, depot) == []
    assert problem_from(depot).orders == problem_from(together).orders


def test_a_whole_day_gets_the_defaults_but_for_what_its_files_say(bring):
    problem = problem_from(bring(None, *lists("stations trucks distances")))
    assert [each.max_trips for each in problem.truck_types] == [3, 3]
    assert (problem.depots[0].opens, problem.stations[0].service_min) == (300, 15)
    assert problem.station[CODES[0]].opens == 0 and problem.settings.past_depot
    assert problem.traffic == traffic_in(blank_depot("L", "en")) == RUSH_HOURS


def test_a_later_row_starts_like_most_of_the_depots(bring):
    depot = bring(blank_depot("L", "en"), *lists(ALL))
    depot = depot.with_rows(Table.TRUCKS, ({**row, "trips": 5.0} for row in depot.rows[Table.TRUCKS]))
    heading, _, last = registers.trucks()
    depot = bring(depot, [heading, [3, "豫A10003", *last[2:]]])
    assert [each.max_trips for each in problem_from(depot).truck_types] == [5, 5, 5]
    assert "opens" not in starting_row(depot, Table.STATIONS)


def test_a_station_that_comes_to_stay_open_all_day_loses_its_hours(bring):
    depot = bring(blank_depot("L", "en"), *lists(ALL))
    newer = [[*row[:-1], "24小时"] if row[0] == 2 else row for row in registers.stations()]
    assert problem_from(bring(depot, newer)).station[CODES[1]].hours == ((0, float("inf")),)


def test_positions_from_another_map_are_converted_to_the_depots(bring):
    depot = bring(blank_depot("L", "en"), *lists(ALL))
    more = [["站点编码", "加油站名称", "经度", "纬度"], ["410099", "新站", 116.404, 39.915]]
    placed = positions_of(bring(depot, more, datum="BD-09"))
    assert placed.pop("410099") == pytest.approx((116.39763, 39.90866), abs=2e-5)
    assert placed == positions_of(depot)
