"""Several tanks of one product at a station: each drop names its tank, and fits it."""

import random
import re
from dataclasses import replace

import openpyxl
import pytest

from core import check, save, solve
from core.dispatching import remarks
from core.inventory import delivery_shares, outlooks, refills
from core.model import Compartment, Drop, Plan, Trip, Truck
from core.presentation import PageKind
from core.presentation.pages import page_text, pages
from core.rules import Rule, into_tanks
from core.tables import TableError, problem_from, tables_from
from tests.inventory.days import day, stop, tank

S0 = ("S0", "P")


def station(*rooms, compartments=(10000, 8000, 8000, 10000), metered=False, **fields):
    tanks = (
        tank(capacity=27000.0, stock=27000.0 - room, number=str(n), **{"daily_sales": 0.0, **fields})
        for n, room in enumerate(rooms, 1)
    )
    problem, sizes = day(*tanks), tuple(Compartment(float(size)) for size in compartments)
    return replace(
        problem, truck_types=(replace(problem.truck_types[0], compartments=sizes, metered=metered),)
    )


def bringing(*quantities):
    drops = tuple(Drop(*S0, number, quantity) for number, quantity in enumerate(quantities, 1))
    return Plan((Truck("T 1", "T", (Trip(drops, 360.0),)),))


def poured(problem, *stops):
    found = refills(problem, stops)[S0].values()
    return [(pour.drop.compartment, pour.tank.number, pour.quantity) for each in found for pour in each.pours]


@pytest.mark.parametrize(("metered", "rules"), [(False, [Rule.TANK]), (True, [])])
def test_a_load_that_fits_only_the_total_needs_a_meter(metered, rules):
    report = check(station(23773, 14102, metered=metered), bringing(10000, 8000, 8000, 10000))
    assert [each.rule for each in report.violations] == rules


def test_compartments_find_their_tanks_where_the_largest_first_would_not():
    pours = into_tanks([3, 3, 2, 2, 2], [6, 6], metered=False)
    assert list(map(sum, zip(*pours, strict=True))) == [6, 6]
    assert all(0 in pour for pour in pours)


def test_a_meter_shares_a_compartment_only_where_it_must():
    problem = station(9000, 3000)
    assert poured(problem, stop(360, 8000, 2000)) == [(1, "1", 8000), (2, "2", 2000)]
    assert poured(problem, stop(360, 10000)) == [(1, "1", 9000), (1, "2", 1000)]


def test_a_second_truck_finds_the_first_one_s_fuel_in_its_tank():
    stops = stop(360, 10000, metered=False), stop(600, 8000, metered=False)
    problem = station(12000, 9000)
    assert poured(problem, *stops) == [(1, "1", 10000), (1, "2", 8000)]
    assert list(delivery_shares(problem, stops).values()) == pytest.approx([10 / 18, 8 / 18])


def test_a_tank_that_is_left_out_takes_nothing():
    problem = station(20000, 9000, metered=True)
    problem = replace(problem, tanks=(replace(problem.tanks[0], today="skip"), problem.tanks[1]))
    assert outlooks(problem)[S0].safe_room(600) == 9000
    assert poured(problem, stop(600, 8000)) == [(1, "2", 8000)]


def test_a_typed_order_that_no_single_tank_holds_is_a_remark():
    problem, plan = station(7000, 7000), bringing(10000)
    problem = replace(problem, stations=(replace(problem.stations[0], orders={"P": 10000.0}),))
    texts = [str(remark.text) for remark in remarks(problem, plan, check(problem, plan))]
    assert any("may not fit at S0: expect room for about 7,000" in text for text in texts)


@pytest.mark.parametrize("seed", range(12))
def test_what_is_chosen_fits_each_tank(seed):
    draw = random.Random(seed)
    problem = station(
        *(draw.uniform(2000, 26000) for _ in range(draw.randint(2, 3))),
        compartments=[draw.choice((4000, 8000, 14000)) for _ in range(draw.randint(1, 4))],
        metered=seed % 4 == 0,
        daily_sales=draw.choice((3000.0, 20000.0)),
        today="deliver",
    )
    report = check(problem, solve(problem, iterations=100, threads=1))
    filled = refills(problem, report.stops)[S0].values()
    assert report.valid and {refill.excess for refill in filled} == {0}
    assert seed % 4 == 0 or all(p.quantity == p.drop.quantity for each in filled for p in each.pours)


def test_the_schedule_names_each_drop_s_tank(tmp_path):
    save(tmp_path / "plan.xlsx", station(9000, 20000), bringing(10000, 8000, 8000))
    headings, *rows = openpyxl.load_workbook(tmp_path / "plan.xlsx")["Schedule"].values
    columns = [headings.index(name) for name in ("Tank", "Stock before", "Stock after")]
    assert [[row[i] for i in columns] for row in rows] in (
        [["2", 7000, 17000], ["2", 17000, 25000], ["1", 18000, 26000]],
        [["2", 7000, 17000], ["1", 18000, 26000], ["2", 17000, 25000]],
    )


@pytest.mark.parametrize("numbers", [("1#", "01"), ("1", ""), ("", "2")])
def test_two_tanks_of_a_product_need_a_number_each(numbers):
    with pytest.raises(TableError, match="its own Tank number"):
        problem_from(tables_from(day(*(tank(number=number) for number in numbers))))


@pytest.mark.parametrize("kind", [PageKind.DRIVER, PageKind.DELIVERY_NOTE])
def test_the_papers_name_each_compartment_s_tank(kind):
    problem, plan = station(9000, 11000), bringing(10000, 8000)
    [page] = (p for p in pages(problem, plan, check(problem, plan), every_kind=True) if p.kind is kind)
    assert re.findall(r"P → (Tank \d)", page_text(page, "en")) == ["Tank 2", "Tank 1"]
