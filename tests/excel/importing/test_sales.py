"""Sales in the forms that tills and back offices give them, and reports that look like others."""

import datetime as dt

import numpy as np
import pytest

from tests.excel.asking import depot

TANKS = [["Station", "Product", "Capacity", "Stock"], [3, "Petrol", 30000, 9000], [3, "Diesel", 30000, 9000]]
HEADER = "Date,Station,Product,Litres sold"


def listed(figures, first=dt.date(2031, 3, 1), step=1, header=HEADER):
    rows = (f"{first + dt.timedelta(n * step)},3,Petrol,{figure}" for n, figure in enumerate(figures))
    return "; ".join((header, *rows))


def sold(problem):
    return str(problem.sales.first_day), np.nan_to_num(problem.sales.sold[0], nan=-1).tolist()


@pytest.fixture
def give(desk):
    return lambda *texts, **named: desk.give(depot(Tanks=TANKS), *texts, **named)


@pytest.mark.parametrize(
    ("text", "answer", "expected"),
    [
        (
            listed([700, 1400], step=7),
            "The sales of the week that ends",
            ("2031-02-23", [100] * 7 + [200] * 7),
        ),
        (
            listed([700, 1400], step=7),
            "The sales of the week that begins",
            ("2031-03-01", [100] * 7 + [200] * 7),
        ),
        (
            "Period,Station,Product,Sold; 2031-02,3,Petrol,2800",
            "The sales of that month",
            ("2031-02-01", [100] * 28),
        ),
        (listed(range(500, 4000, 500)), "A running total", ("2031-03-01", [500] * 7)),
        (listed(range(900_000, 903_500, 500)), "A running total", ("2031-03-01", [-1] + [500] * 6)),
    ],
)
def test_figures_of_a_longer_time_become_daily_ones(give, text, answer, expected):
    assert sold(give(text).answer("running total", answer).problem) == expected


def test_sales_that_merely_grow_are_daily_ones(give):
    assert sold(give(listed(range(3000, 3800, 100))).problem)[1] == list(range(3000, 3800, 100))


@pytest.mark.parametrize(("answer", "expected"), [("Add", [30, 41, 31]), ("Where they differ", [30, 1, 31])])
def test_two_files_for_the_same_days_add_up_or_replace(give, answer, expected):
    desk = give(cash=listed([30, 40]), card=listed([1, 31], dt.date(2031, 3, 2)))
    assert sold(desk.answer("add up", answer).problem)[1] == expected


def test_two_files_that_agree_are_no_question(give):
    assert sold(give(listed([30, 40]), listed([40, 31], dt.date(2031, 3, 2))).problem)[1] == [30, 40, 31]


def test_hours_add_up_to_their_days_and_half_a_day_is_none(give):
    rows = (f"2031-03-0{1 + hour // 24},{hour % 24},3,Petrol,10" for hour in range(78))
    desk = give("; ".join(("Date,Hour,Station,Product,Litres sold", *rows)))
    assert sold(desk.problem)[1] == [240, 240, 240, -1] and "only some of its hours" in desk.notes


@pytest.mark.parametrize(
    ("label", "days", "is_learnt"),
    [
        (str, 7, True),
        (lambda hour: hour + 1, 7, True),
        (lambda hour: f"{hour:02}:00-{hour + 1:02}:00", 7, True),
        (str, 6, False),
        (lambda hour: hour // 8 * 8, 7, False),
    ],
)
def test_a_week_of_hours_gives_the_tank_its_own(give, label, days, is_learnt):
    rows = (
        f"2031-03-0{1 + day},{label(hour)},3,Petrol,{30 if hour < 8 else 10}"
        for day in range(days)
        for hour in range(24)
    )
    petrol, diesel = give("; ".join(("Date,Hour,Station,Product,Litres sold", *rows))).problem.tanks
    assert (petrol.hours, diesel.hours) == ((0.075,) * 8 + (0.025,) * 16 if is_learnt else (), ())


def test_takings_are_not_litres(give):
    text = "Date,Station,Product,Volume,Price,Sales; " + "; ".join(
        f"2031-03-0{day},3,Petrol,{litres},1.5,{litres * 1.5}"
        for day, litres in ((1, 811), (2, 702), (3, 950))
    )
    assert sold(give(text).problem)[1] == [811, 702, 950]


def test_a_history_that_says_only_litres_is_a_question(give):
    desk = give(listed([2011, 2048, 1985, 2122], header="Tarih,Station,Product,Litre"))
    assert sold(desk.answer("What does it hold", "Sales").problem)[1] == [2011, 2048, 1985, 2122]


def test_one_stations_report_asks_which_station(give):
    desk = give("Date,Product,Litres sold; 2031-03-01,Petrol,800").answer("is Station", "3, in every row")
    assert desk.problem.sales.tanks == (("3", "Petrol"),)


def test_names_that_contain_a_product_are_one_question(give):
    rows = (f"2031-03-01,3,PUMP {n} {fuel},{n}" for n, fuel in enumerate(("PETROL", "DIESEL", "PETROL"), 1))
    problem = give("; ".join((HEADER, *rows))).answer("contain that of a product", "Yes").problem
    assert problem.sales.sold.tolist() == [[4], [2]]


def test_the_newest_reading_counts_whatever_its_dates_are_headed(give):
    problem = give("As of,Station,Product,Stock; 2031-03-02,3,Petrol,5210; 2031-03-01,3,Petrol,7000").problem
    assert problem.tank["3", "Petrol"].stock == 5210


def test_the_order_of_day_and_month(give):
    assert give("Station,Product,Stock,Date; 3,Petrol,5210,02.04.2031").problem.settings.date.month == 4
    desk = give("Station,Product,Stock,Date; 3,Petrol,5210,02/04/2031").answer("come first", "Month first")
    assert desk.problem.settings.date == dt.date(2031, 2, 4)


@pytest.mark.parametrize("heading", ["Alarm level (L)", "Fondo (L)"])
def test_an_unknown_figure_of_a_tank_is_not_its_stock_unasked(give, heading):
    desk = give(f"Station,Product,Capacity,{heading}; 3,Petrol,30000,1500").answer("is Stock", "None")
    assert desk.problem.tank["3", "Petrol"].stock == 9000
