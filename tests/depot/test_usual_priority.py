from core.depot import depot_of
from core.tables import problem_from, tables_from
from tests.editing.days import square_day


def test_the_usual_priority_outlasts_the_day_and_yields_to_the_days_own():
    today = tables_from(square_day(at_b={"priority": 3, "usual_priority": 1}))
    assert problem_from(today).station["B"].priority == 3
    assert [station.priority for station in problem_from(depot_of(today)).stations] == [2, 1, 2]
