"""The Traffic table, and times in the small hours at a depot that works nights."""

from dataclasses import replace

import pytest

from core.model import Depot, OrderDetails, Traffic
from core.tables import Table, TableError, problem_from, tables_from
from core.tables.traffic import TRAFFIC_PRESETS
from tests.builders import triangle, truck_type

P5 = {"P": 5}
NIGHT, ALWAYS, LATE = Depot("D", (0, 0), 1200, 480), Depot("D", (0, 0)), Depot("D", (0, 0), 300, 120)


@pytest.mark.parametrize(
    ("second", "key"),
    [(Traffic(60, 200, 0.5), "from"), (Traffic(1300, 1400, 0.5), "to"), (Traffic(600, 600, 0.5), "to")],
)
def test_hours_that_overlap_or_are_empty_are_refused_at_their_cell(second, key):
    problem = replace(triangle(P5, P5), traffic=(Traffic(1380, 120, 0.8), second))
    with pytest.raises(TableError) as raised:
        problem_from(tables_from(problem))
    assert [(cell.table, cell.row, cell.key) for cell in raised.value.cells] == [(Table.TRAFFIC, 1, key)]


@pytest.mark.parametrize("traffic", [*TRAFFIC_PRESETS.values(), (Traffic(0, 1440, 0.8),)])
def test_hours_that_touch_or_last_all_day_are_read(traffic):
    assert problem_from(tables_from(replace(triangle(P5, P5), traffic=traffic))).traffic == traffic


@pytest.mark.parametrize(
    ("depot", "hours", "typed", "meant"),
    [
        (NIGHT, {}, 90, 1530),
        (NIGHT, {}, 600, 600),
        (ALWAYS, {"earliest_start": 1080, "latest_end": 1800}, 90, 1530),
        (ALWAYS, {"latest_end": 1800}, 90, 90),
        (LATE, {}, 90, 90),
    ],
)
def test_a_time_in_the_small_hours_is_that_nights_where_all_work_begins_after_noon(
    depot, hours, typed, meant
):
    at_a = {"ready": typed, "details": {"P": OrderDetails(by=typed)}}
    problem = triangle(P5, P5, truck_type(10, **hours), at_a=at_a, depots=(depot,), not_before=typed)
    read = problem_from(tables_from(problem))
    station = read.stations[0]
    assert read.settings.not_before == station.ready == station.details["P"].by == meant


def test_so_are_a_trucks_own_hours():
    problem = triangle(P5, P5, truck_type(10, earliest_start=60, latest_end=360), depots=(NIGHT,))
    (kind,) = problem_from(tables_from(problem)).truck_types
    assert (kind.earliest_start, kind.latest_end) == (1500, 1800)
