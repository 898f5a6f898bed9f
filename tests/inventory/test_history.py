import datetime

import numpy as np
import pytest

from core.inventory import merge_sales, sales_from_readings, sales_of
from tests.inventory.days import MONDAY

GAP = None


def events(quantities, minute=0.0):
    days = quantities if isinstance(quantities, dict) else dict(enumerate(quantities))
    return [(MONDAY + datetime.timedelta(d), "A", "P", minute, q) for d, q in days.items()]


def series(sales):
    return [GAP if np.isnan(sold) else sold for sold in sales.sold[0]]


def test_sales_are_the_fall_plus_our_deliveries():
    sales = sales_from_readings(events([9000, 8000, 16500, 15000]), events({1: 10000}, 600))
    assert (sales.first_day, series(sales)) == (MONDAY, [1000, 1500, 1500])


def test_a_morning_reading_splits_its_interval_by_the_hours_and_follows_a_night_delivery():
    sales = sales_from_readings(events([9000, 13000, 11000], 360), events({1: 5000}, 120))
    assert series(sales) == pytest.approx([1000, 80 + 0.92 * 2000])


def test_a_weekend_without_readings_is_shared_out_and_a_long_silence_is_not():
    assert series(sales_from_readings(events({0: 9000, 3: 6000, 20: 100}), [])) == [1000] * 3


@pytest.mark.parametrize("slip", [60000, 600])
def test_a_mistyped_reading_leaves_a_gap_and_no_false_sale(slip):
    found = series(sales_from_readings(events([9000, 8000, 7000, slip, 5000, 4000, 3000]), []))
    assert set(found) == {1000, GAP} and found[2:4] == [GAP, GAP]


def test_a_day_that_ends_dry_is_a_gap():
    assert series(sales_from_readings(events([1300, 300, 0, 0]), [])) == [1000]
    assert sales_from_readings(events([1300]), []) is None


def test_the_newer_history_wins_where_it_has_a_figure():
    day = MONDAY.toordinal()
    old = sales_of({("A", "P"): {day: 1, day + 1: 2, day + 2: 3}})
    new = sales_of({("B", "P"): {day + 1: 9}, ("A", "P"): {day + 2: 7, day + 4: 8}})
    merged = {("A", "P"): {day: 1, day + 1: 2, day + 2: 7, day + 4: 8}, ("B", "P"): {day + 1: 9}}
    assert merge_sales(old, new) == sales_of(merged)
    assert merge_sales(None, new) is new and merge_sales(old, None) is old
