"""Faults in the cells of the rarer rules, and names that follow a renaming."""

import pytest

from core.model import Order, OrderDetails, Supply
from core.tables import Table, TableError, columns, meaning_of, problem_from, tables_from
from core.tables.template import example_rows, template_tables
from tests.excel.whole_day import PROBLEM
from tests.tables.test_tables import edited

TABLES = tables_from(PROBLEM)
FAULTS = [
    (Table.STATIONS, {"opens_2": None}, "closes_2", "Closes 2 is given without Opens 2"),
    (Table.STATIONS, {"opens_2": "soon"}, "opens_2", "is not a time"),
    (Table.STATIONS, {"supplied_from": "D, South"}, "supplied_from", "“South” is not listed under Depots"),
    (Table.STATIONS, {"order_from:92#": "South"}, "order_from:92#", "“South” is not listed under Depots"),
    (Table.STATIONS, {"largest_truck": 0.0}, "largest_truck", "more than 0"),
    (Table.STATIONS, {"min:92#": 7500.0}, "min:92#", "Min, 7,500, is above Max, 7,000"),
    (Table.STATIONS, {"min:92#": 6500.0}, "min:92#", "is above the quantity, 6,000"),
    (Table.STATIONS, {"max:92#": 5500.0}, "max:92#", "is below the quantity, 6,000"),
    (Table.STATIONS, {"min:92#": -1.0}, "min:92#", "at least 0"),
    (Table.DEPOTS, {"bays": 1.5}, "bays", "not a whole number"),
    (Table.TRUCKS, {"loads_at": "0007"}, "loads_at", "is not listed under Depots"),
    (Table.TRUCKS, {"latest_end": "3:00"}, "latest_end", "before Earliest start"),
    (Table.TRUCKS, {"earliest_start": "-2:00"}, "earliest_start", "is not a time"),
    (Table.COMPARTMENTS, {"product": "92#, 98#"}, "product", "“98#” is not listed under Products"),
    (Table.SUPPLY, {"depot": "South"}, "depot", "is not listed under Depots"),
    (Table.SUPPLY, {"product": None}, "product", "Product is missing"),
    (Table.TANKS, {"station": "9"}, "station", "is not listed under Stations"),
    (Table.TANKS, {"reserve": 31000.0}, "reserve", "more than the tank's capacity"),
    (Table.SETTINGS, {"break_min": None}, "max_driving", "Max driving (h) is given without Break (min)"),
    (Table.SETTINGS, {"date": "05/06/2025"}, "date", "not surely one date"),
    (Table.SETTINGS, {"one_truck_at_station": "2"}, "one_truck_at_station", "is not one of: no, yes"),
    (Table.SETTINGS, {"holiday_until": "2025-04-01"}, "holiday_until", "ends before it begins"),
]


@pytest.mark.parametrize(("table", "cells", "key", "words"), FAULTS)
def test_a_fault_names_its_cell(table, cells, key, words):
    with pytest.raises(TableError) as caught:
        problem_from(edited(TABLES, table, 0, **cells))
    (fault,) = caught.value.cells
    assert (fault.table, fault.row, fault.key) == (table, 0, key)
    assert words in str(fault.text)


@pytest.mark.parametrize(
    ("table", "key"), [(Table.SUPPLY, "product"), (Table.TANKS, "product"), (Table.VEHICLES, "id")]
)
def test_a_row_that_is_there_twice(table, key):
    rows = TABLES.rows[table]
    with pytest.raises(TableError) as caught:
        problem_from(TABLES.with_rows(table, (*rows, rows[0])))
    assert [(fault.table, fault.row, fault.key) for fault in caught.value.cells] == [(table, len(rows), key)]


@pytest.mark.parametrize(
    ("least", "most", "quantity"), [(5000.0, 7000.0, 5000), (0.0, 7000.0, 7000), (None, 7000.0, 7000)]
)
def test_a_range_alone_gives_the_quantity(least, most, quantity):
    cells = {"quantity:92#": None, "min:92#": least, "max:92#": most}
    assert problem_from(edited(TABLES, Table.STATIONS, 0, **cells)).orders[Order("0007", "92#")] == quantity


def test_a_list_takes_looser_spellings_and_the_depots_names():
    station = problem_from(edited(TABLES, Table.STATIONS, 0, supplied_from="north、Main depot")).stations[0]
    assert station.supplied_from == ("North", "D")


def test_new_names_are_followed_in_every_table():
    tables = TABLES
    for table, index, old, new in (
        (Table.PRODUCTS, 0, "92#", "Petrol"),
        (Table.DEPOTS, 1, "North", "N"),
        (Table.STATIONS, 1, "8", "9"),
        (Table.TRUCKS, 0, "Big", "Semi"),
    ):
        tables = edited(tables, table, index, id=new).renamed(table, old, new)
    problem = problem_from(tables)
    assert problem.stations[0].details == {"Petrol": OrderDetails(5000, 7000, ("N",), "004711", "Ring first")}
    assert problem.truck_types[0].compartments[1].product == ("Petrol", "Diesel, winter")
    assert (problem.truck_types[0].loads_at, problem.supply[0]) == (("D", "N"), Supply("N", "Petrol", 50000))
    assert (list(problem.tank), problem.sales.tanks) == ([("9", "Petrol")], (("9", "Petrol"),))
    assert problem.vehicle_of("Semi 1").driver == "Driver 1"


def test_without_orders_no_detail_is_left():
    assert not [key for key in TABLES.without_orders().used_keys(Table.STATIONS) if ":" in key]


def test_a_blank_means_the_default():
    by_key = {column.key: column for column in columns.COLUMNS[Table.STATIONS]}
    cells = (
        ("priority", None),
        ("priority", "normal"),
        ("opens", None),
        ("opens", "0:00"),
        ("opens", "soon"),
    )
    assert [meaning_of(Table.STATIONS, by_key[key], cell) for key, cell in cells] == ["2", "2", 0, 0, "soon"]


@pytest.mark.parametrize("language", ["en", "zh"])
def test_an_example_that_was_changed_is_the_planners_own(language):
    tables = template_tables(language)
    assert example_rows(tables)[Table.COMPARTMENTS] == {0, 1, 2}
    tables = edited(edited(tables, Table.STATIONS, 0, x=117.0), Table.COMPARTMENTS, 2, capacity=5000.0)
    assert {table: rows for table, rows in example_rows(tables).items() if rows} == {
        Table.STATIONS: {1},
        Table.DEPOTS: {0},
    }
