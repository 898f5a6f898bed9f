import datetime
from dataclasses import replace

import numpy as np
import pytest

from core.inventory import Refill, TankLog, coming_levels, past_levels, past_sales
from tests.inventory.days import MONDAY, day, first, tank


def test_the_coming_level_rests_at_zero_and_steps_up_at_the_drop():
    view = first(day(tank(stock=100, daily_sales=1000)))
    minutes, levels = coming_levels(view, view.levels, [Refill(720, 5000, 0, 5000)])
    assert list(levels[minutes == 720]) == [0, 5000]
    assert np.interp(1440, minutes, levels) == pytest.approx(4370)


def test_the_past_is_the_same_from_the_log_as_from_closing_stocks():
    problem, sunday = day(tank(stock=15000), sold=[1000, 2000]), MONDAY - datetime.timedelta(1)
    log = TankLog([(sunday, "S0", "P", 0, 7000)], [(sunday, "S0", "P", 720, 10000)])
    closed = replace(problem, sales=replace(problem.sales, stock=np.array([[7000.0, 15000.0]])))
    expected = [[-1440, -720, -720, 0], [7000, 6000, 16000, 15000]]
    assert np.allclose(past_levels(problem, problem.tanks[0], log), expected)
    assert np.allclose(past_levels(closed, problem.tanks[0], TankLog()), expected)
    assert np.array_equal(past_sales(problem, problem.tanks[0], 3), [np.nan, 1000, 2000], equal_nan=True)
