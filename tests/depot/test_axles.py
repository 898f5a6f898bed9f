from dataclasses import replace

import pytest

from core.depot.axles import Geometry, is_numbered_from_unsafe_end, with_axles
from core.depot.groups import kept_for, proposed_groups
from core.dispatching import remarks
from core.model import Axle, Plan, Product
from core.model.fuels import Fuel, fuel_of, weight_unit
from core.tables import Table, TableError, problem_from, tables_from
from tests.builders import triangle, truck_type

SEMI = Geometry(wheelbase=8, tank_front=-1, tank_length=10, tractor_wheelbase=4, kingpin=1)
AXLES = (Axle("Front", 5, (0.7, -0.1), 12, 0.25), Axle("Rear", 5, (0.3, 1.1)))


def test_shares_follow_the_law_of_the_lever():
    # The middles of the rigid's compartments are 2 m and 5 m behind its front axle.
    assert Geometry(4, 1, 6).shares([1000, 2000]) == [(0.5, -0.25), (0.5, 1.25)]
    assert Geometry(4, 1, 6, numbered_from_rear=True).shares([2000, 1000]) == [(-0.25, 0.5), (1.25, 0.5)]
    # Those of the semi-trailer's are 2 m and 7 m behind its kingpin.
    assert SEMI.shares([6000, 4000]) == [(0.188, 0.031), (0.562, 0.094), (0.25, 0.875)]


@pytest.mark.parametrize("from_rear", [False, True])
def test_a_semi_trailer_that_is_emptied_from_the_front_loses_its_grip(from_rear):
    steer, drive, trailer = replace(SEMI, numbered_from_rear=from_rear).shares([1] * 4)
    axles = [Axle("S", 5000, steer), Axle("D", 3600, drive, least_share=0.25), Axle("T", 4200, trailer)]
    assert is_numbered_from_unsafe_end(axles, [7000] * 4) != from_rear


@pytest.mark.parametrize(
    ("change", "row", "key", "words"),
    [
        ({"shares": (0.7, -0.1, 0.2)}, 0, "shares", "has 2 compartments, and this lists 3"),
        ({"shares": (0.7, 0.1)}, 1, "shares", "compartment 2 add up to 120 %"),
        ({"max_load": 4}, 0, "max_load", "Axle Front bears 5, and its limit is 4"),
        ({"least_share": 0.6}, 0, "least_share", "bears 50 % of the truck's weight, and needs 60 %"),
        ({"name": "Rear"}, 1, "axle", "has axle Rear twice"),
    ],
)
def test_a_bad_axle_is_named_by_its_cell(change, row, key, words):
    tables = tables_from(triangle({"P": 1}, {}))
    assert problem_from(with_axles(tables, ["T"], AXLES)).truck_types[0].axles == AXLES
    with pytest.raises(TableError) as error:
        problem_from(with_axles(tables, ["T"], [replace(AXLES[0], **change), AXLES[1]]))
    (fault,) = error.value.cells
    assert (fault.table, fault.row, fault.key) == (Table.AXLES, row, key)
    assert words in str(fault.text)


def test_a_fuel_is_told_by_its_group_or_its_name():
    assert {fuel_of(Product(name)) for name in ("92#", "95号", "RON 98", "E10", "Unleaded")} == {Fuel.PETROL}
    assert {fuel_of(Product(name)) for name in ("0#", "-10号", "车用柴油", "Diesel B7")} == {Fuel.DIESEL}
    assert {fuel_of(Product(name)) for name in ("Kerosene", "Petroleum coke", "P")} == {None}
    assert fuel_of(Product("Super", group="汽油")) == Fuel.PETROL


def test_the_unit_of_weight_is_the_one_that_makes_the_liquid_a_fuel():
    assert [weight_unit(unit, [0.74, 0.84]) for unit in ("L", "m³", "")] == ["kg", "t", ""]
    assert [weight_unit("m3", [740]), weight_unit("US gal", [6.2]), weight_unit("t", [1])] == [
        "kg",
        "lb",
        "t",
    ]


def test_any_spelling_of_the_unit_of_quantity_tells_the_unit_of_weight():
    assert [weight_unit(unit, [0.74]) for unit in ("Litres", "公升", "立方米", "km")] == ["kg", "kg", "t", ""]
    assert weight_unit("吨", [1]) == "t"


def test_one_step_keeps_a_compartment_for_a_group_and_gives_the_products_theirs():
    products = (Product("92#"), Product("95#"), Product("0#", group="Derv"), Product("-10#"), Product("Oil"))
    tables = tables_from(triangle({"92#": 1}, {}, truck_type(10, 10), products=products))
    groups = proposed_groups(tables, {Fuel.PETROL: "Petrol", Fuel.DIESEL: "Diesel"})
    problem = problem_from(kept_for(tables, [1], "petrol", groups))
    assert [each.group for each in problem.products] == ["Petrol", "Petrol", "Derv", "Derv", ""]
    assert [problem.truck_types[0].most_of(each) for each in problem.products] == [20, 20, 10, 10, 10]
    assert problem_from(tables_from(problem)) == problem


def test_a_rule_that_a_blank_cell_disarms_gets_a_remark():
    products = (Product("P", density=0.75), Product("Q", group="Diesel"))
    problem = triangle(
        {"P": 1}, {"Q": 1}, truck_type(10, max_weight=9), products=products, unit="L", one_group_a_trip=True
    )
    water, group = map(str, remarks(problem, Plan()))
    assert water.startswith("Q: no density")
    assert group.startswith("P: no Group")
