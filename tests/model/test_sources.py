from dataclasses import replace

from core.inventory.replenishment import Replenishment
from core.model import Depot, Order, OrderDetails, Product, Supply, Tank
from tests.builders import triangle, truck_type

DEPOTS = (Depot("D", (0, 0)), Depot("E", (0, 400)), Depot("F", (5, 0), bays=0))


def test_a_source_may_enter_may_carry_is_on_hand_and_loads_where_the_order_may_come_from():
    kinds = (
        truck_type(10, name="Any", loads_at=("D", "E", "F")),
        truck_type(10, name="Home"),
        truck_type(10, name="Off", available=0),
        truck_type(30, name="Large"),
        truck_type((10, "Petrol"), name="Petrol"),
    )
    problem = triangle(
        {"P": 5, "Q": 5},
        {"P": 5, "Q": 5},
        *kinds,
        at_a={"largest_truck": 20},
        at_b={"trucks_allowed": ("Any", "Home"), "details": {"Q": OrderDetails(supplied_from=("E",))}},
        products=(Product("P", group="Petrol"), Product("Q")),
        depots=DEPOTS,
    )
    assert problem.sources(Order("A", "P")) == {"Any": ("D", "E"), "Home": ("D",), "Petrol": ("D",)}
    assert problem.sources(Order("A", "Q")) == {"Any": ("D", "E"), "Home": ("D",)}
    assert problem.sources(Order("B", "Q")) == {"Any": ("E",)}
    assert replace(problem, supply=(Supply("D", "Q"),)).sources(Order("B", "P")) == {"Any": ("E",)}


def test_a_tank_is_due_by_the_first_delivery_from_a_depot_that_has_its_product():
    problem = triangle({}, {}, truck_type(10_000, loads_at=("D", "E")), depots=DEPOTS)
    tank = Tank("A", "P", 20_000, 8_000, reserve=2_000, daily_sales=4_000)
    near = replace(problem, tanks=(tank,))
    far = replace(near, supply=(Supply("D", "Q"),))
    assert Replenishment(far).first_delivery(Order("A", "P")) == 400 + 388
    assert [Replenishment(day).is_due(Order("A", "P")) for day in (near, far)] == [False, True]
