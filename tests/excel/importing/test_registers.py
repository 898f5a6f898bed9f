"""A company's own lists, together or one by one, into a new depot or one that exists."""

import pytest

from core.excel.joining import joined_book
from core.excel.readers.open_file import read_book
from core.excel.review import Review
from core.model import InputError
from core.model.distances import leg_km
from core.tables import Table, empty_tables, tables_from
from tests.excel.asking import depot, with_columns

LISTS = {
    "stations": "加油站台账; 序号|站点编码|加油站名称|高德坐标|接卸时间|可进车型; "
    "1|4101|东街站|115.4812,38.8411|9:00-16:30，20:00-次日6:00|半挂不能进; 2|4102|西街站||24小时|不限",
    "trucks": "车牌号|挂车号|承运商|车型|核定载质量(吨)|罐体容积(m³)|仓数|分仓容积(m³)|驾驶员|押运员; "
    "冀F1A001|冀F001A挂|顺通|半挂|30|36|3|12/12/12|司机甲|押运甲; "
    "冀F1A002||顺通|单车|15|20|2|10/10|司机乙|押运乙",
    "tanks": "站点编码|罐号|油品|罐容(L)|安全容量(L)|罐底量(L); 4101|1|92#|30000|27000|1500; "
    "4101|2|92#|30000|27000|1500; 4102|1|0#|20000|18000|1000",
    "distances": "发货油库|站点编码|加油站名称|单程运距(km)|运价(元/吨公里); "
    "南库|4101|东街站|16.3|0.6; 南库|4102|西街站|21|0.6",
    "orders": "单位：吨; 站点编码|92#|0#; 4101|6|; 4102||8.4",
}


def read_into(tables, *texts):
    """Under names that say nothing. Every question must be about the densities, and gets the usual ones."""
    files = (text.replace("; ", "\n").replace("|", "\t").encode() for text in texts)
    review = Review(joined_book([read_book(f"{n}.csv", data) for n, data in enumerate(files)]), tables)
    assert not any(entry.questions for entry in review.mapping)
    for question in review.read().questions:
        assert "density" in str(question.text)
        review.answer(question.answers[0])
    return review.read().draft


@pytest.mark.parametrize("together", [True, False])
def test_a_depot_from_its_registers(together):
    tables = empty_tables().with_settings(unit="L")
    for texts in [LISTS.values()] if together else ([text] for text in LISTS.values()):
        tables = (draft := read_into(tables, *texts)).tables
    problem = draft.problem
    assert (problem.station["4101"].position, problem.settings.datum) == ((115.4812, 38.8411), "GCJ-02")
    assert (problem.station["4101"].opens_2, problem.station["4101"].closes_2) == (1200, 360)
    assert [station.trucks_allowed for station in problem.stations] == [("冀F1A002",), None]
    assert [(t.max_weight, [c.capacity for c in t.compartments]) for t in problem.truck_types] == [
        (30_000, [12_000] * 3),
        (15_000, [10_000] * 2),
    ]
    first = problem.vehicles[0]
    assert (first.driver, first.escort, first.trailer) == ("司机甲", "押运甲", "冀F001A挂")
    assert (first.carrier, first.kind) == ("顺通", "半挂")
    assert not problem.tanks
    assert [(t.capacity, t.reserve) for t in problem.unread_tanks] == [*[(27_000, 1500)] * 2, (18_000, 1000)]
    assert (leg_km(problem, "南库", "4102"), leg_km(problem, "4101", "4102")) == (21, pytest.approx(37.3))
    assert problem.orders == {("4101", "92#"): 8108, ("4102", "0#"): 10_000}
    assert [product.density for product in problem.products] == [0.74, 0.84]
    assert "As ordered: 14.4 t" in " ".join(str(line.text) for line in draft.summary)


def test_tonnes_are_cut_only_to_fill_compartments_exactly(desk):
    sheets = depot(Products=with_columns("Products", ["Density", 0.74, 0.84]))
    sheets["Settings"].append(["Rounding of tonnes (%)", 2])
    problem = desk.give(sheets, "Station,Petrol (t),Diesel (t); 3,5.25,11.9; 4,5.5,4").problem
    assert list(problem.orders.values()) == [7000, 14_000, 7432, 4762]


def test_a_newer_register_changes_what_it_states_and_no_more(desk):
    hours = ["Hours", "8:00-12:00, 14:00-18:00", "6:00-9:00, 15:00-20:00", "7:00-19:00"]
    tables = tables_from(desk.give(depot(Stations=with_columns("Stations", hours))).problem)
    draft = read_into(tables, "Station|Name|Hours; 1|Hill|all day; 2|Lakeside|9:00-17:00; 3||; 5|Ford|")
    assert [(s.name, s.hours[0], len(s.hours)) for s in draft.problem.stations[:3]] == [
        ("Hill", (0, float("inf")), 1),
        ("Lakeside", (540, 1020), 1),
        ("Mill", (420, 1140), 1),
    ]
    assert draft.listed[Table.STATIONS] == {"1", "2", "3", "5"} and len(draft.problem.stations) == 5
    assert draft.problem.orders == desk.problem.orders


def test_a_newer_list_of_trucks_replaces_their_compartments_and_crews(desk):
    tables = tables_from(desk.give(depot()).problem)
    for text in ("AB 101|6000/3000|Driver 1", "AB 101|9000|Driver 2"):
        tables = (draft := read_into(tables, f"Plate|Capacity|Driver; {text}")).tables
    assert [[c.capacity for c in t.compartments] for t in draft.problem.truck_types] == [[7000, 7000], [9000]]
    assert [vehicle.driver for vehicle in draft.problem.vehicles] == ["Driver 2"]


def test_beside_a_workbook_a_register_that_differs_is_asked_about(desk):
    desk.give(depot(), new="Station,Name,Longitude,Latitude; 1,Hilltop,9.1,48.7; 5,Ford,9.3,48.7")
    problem = desk.answer("differs", "Where they differ, take new").problem
    assert (problem.station["1"].name, len(problem.stations)) == ("Hilltop", 5)


def test_two_fleets_that_are_both_numbered_from_1(desk):
    fleets = {
        name: f"Truck ID,Quantity,Capacity; 1,2,{size}" for name, size in (("big", 30000), ("small", 9000))
    }
    problem = (
        desk.give(depot(Trucks=None, Compartments=None), **fleets).answer("same trucks", "Other").problem
    )
    assert [(t.available, t.compartments[0].capacity) for t in problem.truck_types] == [(2, 30000), (2, 9000)]


def test_distances_from_the_depot_among_the_stations_columns(desk):
    stations = [["Station", "Distance from depot (km)", "Petrol"], [1, 12, 900], [2, 30, 900]]
    problem = desk.give(depot(Stations=stations, Depots=[["Depot"], ["Main"]])).problem
    assert (leg_km(problem, "Main", "2"), leg_km(problem, "1", "2")) == (30, 42)


@pytest.mark.parametrize(("yes", "no"), [("SI", "NO"), ("ja", "nein"), (1, 0)])
def test_a_flag_under_an_unknown_heading_may_say_which_trucks_run(desk, yes, no):
    trucks = [["Plate", "Capacity", "Operativo"], ["AB 101", 9000, yes], ["AB 102", 9000, no]]
    desk.give(depot(Trucks=trucks, Compartments=None)).answer("Operativo", f"Leave out those that say “{no}")
    assert [truck.available for truck in desk.problem.truck_types] == [1, 0]


def test_a_word_that_a_column_does_not_know_is_asked_about_once(desk):
    stations = with_columns("Stations", ["Priority", *["kiireellinen"] * 3])
    problem = desk.give(depot(Stations=stations)).answer("kiireellinen", "1").problem
    assert [station.priority for station in problem.stations] == [1, 1, 1, 2]


TWO_DEPOTS = [*depot()["Depots"], ["South", 9.1, 48.5]]
FROM_BOTH = "Station,Product,Quantity,Terminal; 3,Petrol,5000,Main; 3,Petrol,2000,South"


def test_trucks_of_a_plain_list_load_where_the_orders_say(desk):
    sheets = depot(Depots=TWO_DEPOTS, Trucks=[["Plate", "Capacity"], ["AB 101", 9000]], Compartments=None)
    problem = desk.give(sheets, "Station,Product,Quantity,Terminal; 3,Petrol,5000,South").problem
    assert problem.truck_types[0].loads_at == ("Main", "South")


def test_one_product_from_two_depots_stays_two_deliveries(desk):
    legs = [["From", "To", "km"], ["South", 3, 14]]
    problem = (
        desk.give(depot(Depots=TWO_DEPOTS, Distances=legs), FROM_BOTH).answer("two depots", "Two").problem
    )
    assert {
        s.id: (s.orders["Petrol"], s.details["Petrol"].supplied_from) for s in problem.stations if s.orders
    } == {
        "3": (5000, ("Main",)),
        "3 (South)": (2000, ("South",)),
    }
    assert leg_km(problem, "South", "3 (South)") == 14
    desk.entries.clear()
    assert desk.answer("two depots", "One").problem.orders == {("3", "Petrol"): 7000}


def test_a_truck_of_a_listed_types_kind_keeps_its_own_compartments(desk):
    problem = desk.give(depot(), "Plate,Type,Capacity; AB 101,Rigid,9000").problem
    assert [[c.capacity for c in t.compartments] for t in problem.truck_types] == [[7000, 7000], [9000]]


def test_a_time_in_a_note_is_offered_as_the_orders_deadline(desk):
    rows = (
        "3,Petrol,4000,急，上午10点前到; 4,Diesel,5000,not before 9:00; 2,Diesel,900,ring first - by 2:30 pm"
    )
    problem = (
        desk.give(depot(), f"Station,Product,Quantity,Note; {rows}").answer("name a time", "Yes").problem
    )
    deadlines = {order.station: problem.details_of(order).by for order in problem.orders}
    assert deadlines == {"2": 870, "3": 600, "4": float("inf")}


def test_stations_across_the_top_are_read_turned_and_a_fault_names_the_files_own_cell(desk):
    table = "Orders for Monday; Product,Hill,Lake,Mill; Petrol,4000,,6000; Diesel,,5000,{}"
    desk.give(depot(), table.format(700)).answer("across the top", "Orders")
    expected = {("1", "Petrol"): 4000, ("2", "Diesel"): 5000, ("3", "Petrol"): 6000, ("3", "Diesel"): 700}
    assert desk.problem.orders == expected
    with pytest.raises(InputError, match="csv!D4"):
        desk.give(depot(), table.format("-7")).load()


def test_a_yes_or_no_beside_the_trucks_available_is_no_question(desk):
    trucks = [
        ["Truck type", "Available", "Speed", "Night permit"],
        ["Rigid", 3, 45, "yes"],
        ["Semi", 1, 45, "no"],
    ]
    sizes = [*depot()["Compartments"], ["Semi", 1, 9000]]
    assert [t.available for t in desk.give(depot(Trucks=trucks, Compartments=sizes)).problem.truck_types] == [
        3,
        1,
    ]


def test_figures_that_read_two_ways_are_one_question(desk):
    path = desk.give(depot(), "").paths[1]
    path.write_text("Station;Product;Quantity\n3;Petrol;4.250\n4;Diesel;12.100")
    assert list(desk.answer("“4.250”", "4250").problem.orders.values()) == [4250, 12_100]


def test_two_versions_of_an_order_are_not_added_unasked(desk):
    desk.give(depot(), "Order no,Rev,Station,Product,Qty; 7001,1,3,Diesel,4000; 7001,2,3,Diesel,6000")
    assert "repeats row 2" in str(desk.question().text)


def test_stocks_in_cubic_metres_under_a_bare_heading_are_a_question(desk):
    tanks = [["Station", "Product", "Capacity", "Daily sales"], [3, "Petrol", 20_000, 900]]
    desk.give(depot(Tanks=tanks), "Station,Product,Stock; 3,Petrol,8.25").answer("all but empty", "m³")
    assert desk.problem.tanks[0].stock == 8250
