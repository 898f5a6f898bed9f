import pytest

from tests.excel.asking import depot, with_columns


def fleet(problem):
    return {t.name: (t.available, [c.capacity for c in t.compartments]) for t in problem.truck_types}


def listing(*rows):
    return depot(Trucks=[list(row) for row in rows], Compartments=None)


BOTH = {"K 101": (1, [6000, 3000]), "K 202": (1, [5000])}
ONE = {"K 101": (1, [6000, 3000]), "K 202": (0, [5000])}
TWO_COLUMNS = ("Plate", "Compartment 1", "Compartment 2")
LISTS = {
    "a dash is none": ([(*TWO_COLUMNS, "Available"), ("K 101", 6000, 3000), ("K 202", 5000, None, "—")], ONE),
    "yes and no": ([(*TWO_COLUMNS, "可用"), ("K 101", 6000, 3000, "是"), ("K 202", 5000, None, "No")], ONE),
    "a state for a count": (
        [(*TWO_COLUMNS, "Available"), ("K 101", 6000, 3000, "OK"), ("K 202", 5000, 0, "workshop")],
        ONE,
    ),
    "one truck of each type": (
        [("Tanker no.", "Type", "C1", "C2"), ("K 101", "A", 6000, 3000), ("K 202", "B", 5000)],
        BOTH,
    ),
    "plates as types": (
        [("Truck type", "Available", "C1"), ("AB12 CDE", "-", 900)],
        {"AB12 CDE": (0, [900])},
    ),
    "numbered columns": ([("Plate", 1, 2), ("K 101", 6000, 3000), ("K 202", 5000)], BOTH),
    "columns that add up": (
        [
            ("Plate", "Year", "Front", "Rear", "Capacity (m³)"),
            ("K 101", 2020, 6, 3, 9),
            ("K 202", 2021, 5, None, 5),
        ],
        BOTH,
    ),
    "a list in a cell": ([("Plate", "Compartments"), ("K 101", "6000/3000"), ("K 202", 5000)], BOTH),
}


@pytest.mark.parametrize("form", LISTS)
def test_list_of_trucks(desk, form):
    rows, expected = LISTS[form]
    assert fleet(desk.give(listing(*rows)).problem) == expected


def test_a_truck_under_repair_is_a_question_and_stays_listed(desk):
    desk.give(listing((*TWO_COLUMNS, "车况"), ("K 101", 6000, 3000, "正常"), ("K 202", 5000, None, "保养中")))
    assert fleet(desk.answer("Trucks!D3", "Leave").problem) == ONE


def test_compartments_without_sizes_are_a_question(desk):
    desk.give(listing(("Plate", "Capacity", "Compartments"), ("K 101", 9000, 3)))
    assert fleet(desk.answer("no sizes", "All alike").problem) == {"K 101": (1, [3000] * 3)}


def test_a_missing_speed_is_assumed_and_said_so_or_given_as_a_constant(desk):
    desk.give(depot(Trucks=[["Truck type", "Cost per mile"], ["Rigid", 1.609344]]))
    assert "40 km/h was assumed" in desk.notes
    desk.entries = ['{"sheet": "Trucks", "holds": "trucks", "constants": {"speed": 55}}']
    assert [(t.speed_kmh, t.cost_per_km) for t in desk.problem.truck_types] == [(55, 1)]
    assert "km/h was assumed" not in desk.notes


def test_a_payload_asks_for_the_densities_and_lists_them(desk):
    desk.give(depot(Trucks=with_columns("Trucks", ["Payload (t)", 9])))
    problem = desk.answer("density of Petrol", "0.74").answer("density of Diesel", "0.84").problem
    assert [product.density for product in problem.products] == [0.74, 0.84]
    assert problem.truck_types[0].max_weight == 9000


def test_a_bare_payload_without_a_density_says_what_was_assumed(desk):
    assert "1 kg/L" in desk.give(depot(Trucks=with_columns("Trucks", ["Max weight", 9000]))).notes


def test_a_payload_in_bare_tonnes_is_asked_about_at_its_cell(desk):
    densities = with_columns("Products", ["Density", 0.74, 0.84])
    desk.give(depot(Trucks=with_columns("Trucks", ["Payload", 9]), Products=densities))
    assert desk.answer("Trucks!D2", "t").problem.truck_types[0].max_weight == 9000


def test_two_sheets_about_the_trucks_are_joined(desk):
    sheets = listing(TWO_COLUMNS, ("K 101", 6000, 3000), ("K 202", 5000))
    sheets["Rota"] = [["Plate", "Max trips", "Speed (km/h)"], ["K 202", 3, 50], ["K 101", 2, 45]]
    assert [(t.name, t.max_trips, t.speed_kmh) for t in desk.give(sheets).problem.truck_types] == [
        ("K 101", 2, 45),
        ("K 202", 3, 50),
    ]


def test_only_a_list_of_plates_with_no_depot_loads_wherever_there_is_stock(desk):
    more = {
        "Depots": [*depot()["Depots"], ["South", 9.1, 48.5]],
        "Stock": [["Terminal", "Petrol (m³)", "Diesel (m³)"], ["Main", 2, 9], ["South", 30, None]],
    }
    problem = desk.give(listing(TWO_COLUMNS, ("K 101", 6000, 3000)) | more).problem
    assert problem.truck_types[0].loads_at == ("Main", "South")
    assert (problem.stock("Main", "Petrol"), problem.stock("South", "Diesel")) == (2000, 0)
    assert desk.give(depot(**more)).problem.truck_types[0].loads_at is None


@pytest.mark.parametrize(("given", "km"), [([], 17), ([["South", "Main", 30]], 30)])
def test_such_trucks_can_reach_a_depot_to_which_no_leg_leads(desk, given, km):
    legs = [["Main", 1, 10], ["Main", 2, 8], ["South", 1, 12], ["South", 2, 9]]
    more = {
        "Stations": [["Station", "Petrol"], [1, 3000], [2, 4000]],
        "Depots": [["Depot"], ["Main"], ["South"]],
        "Stock": [["Depot", "Petrol"], ["Main", 3000], ["South", 9000]],
        "Distances": [["From", "To", "km"], *legs, *given],
    }
    desk.give(listing(TWO_COLUMNS, ("K 101", 6000, 3000)) | more)
    assert desk.problem.distances.either_way("Main", "South") == km
    assert ("the way past 2 was taken: 17 km" in desk.notes) == (not given)
