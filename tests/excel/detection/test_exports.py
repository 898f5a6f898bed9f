"""What order systems and gauges export: never another day than the one meant."""

import pytest

from core.model import InputError
from tests.excel.asking import depot

ORDERS = {("3", "Petrol"): 4000, ("4", "Diesel"): 5000}
DENSITIES = [["Product", "Density (kg/L)"], ["Petrol", 0.75], ["Diesel", 0.8]]
TANKS = [["Station", "Product", "Capacity", "Stock", "Daily sales"], [3, "Petrol", 20000, 1, 2000]]


def listed(headings, first, second):
    return f"Site,Product,{headings}; 3,Petrol,{first}; 4,Diesel,{second}"


@pytest.mark.parametrize(
    "text",
    [
        listed("Qty,UoM", "3,TO", "5000,L15"),
        listed("Menge,Einheit", "3000,KGM", "4000,KGM"),
        listed("Litros", 4000, 5000),
        listed("Qty,Payment status,Source,State", "4000,Paid,Web,TX", "5000,Unpaid,Phone,OK"),
        listed("Qty,Delivered qty,Cancelled on", "4000,0,", "5000,0,"),
        listed("Qty,Created at,Changed at", "4000,8:03,9:41", "5000,8:17,8:52"),
        listed("Qty,Ullage", "4000,9000", "5000,5000"),
        listed("Qty", 4, 5) + "; Note: quantities in cubic metres",
        listed("数量", 3, 4) + "; 注：单位为吨",
        listed("Qty", 4000, 5000) + "; Note: unit prices are given in gallons",
        "Northern Fuel Sales Ltd; " + listed("Qty", 4000, 5000),
        "东方石油销售有限公司; " + listed("数量", 4000, 5000),
        "加油站編號,油品名稱,訂貨數量,狀態; 3,Petrol,4000,已審核; 4,Diesel,5000,已審核",
        "Site,Petrol,Diesel,Account,All; 3,4000,,4410,4000; 4,,5000,5870,5000",
    ],
)
def test_read_without_a_question(desk, text):
    assert desk.give(depot(Products=DENSITIES), text).problem.orders == ORDERS


ASKED = {
    listed("Quantity,Agreed", "6000,4000", "5000,5000"): ("is Quantity", "“Agreed"),
    listed("Volume,Creux", "4000,9000", "5000,8000"): ("is Quantity", "“Volume"),
    listed("Bestilt (l)", 4000, 5000): ("is Quantity", "“Bestilt"),
    listed("Amount,Cur", "4000,EUR", "5000,EUR"): ("is Quantity", "“Amount"),
    listed("Qty,Unit", "4,kub", "5,kub"): ("“kub” is not a unit", "m³"),
    listed("重量", 3000, 4000): ("are weights", "kg"),
    listed("Qty,Tank,Tank capacity", "4000,1,20000", "5000,2,20000"): ("in the tanks", "Orders"),
    listed("Qty,Free space", "4000,900", "5000,7000"): ("in the tanks", "Orders"),
    listed("Qty,Days cover", "4000,1.5", "5000,2"): ("in the tanks", "Orders"),
    "Balance at 06:00; " + listed("Qty", 4000, 5000): ("in the tanks", "Orders"),
    "编号,单位名称,油品,数量; 1,Mill,Petrol,4000; 2,Quay,Diesel,5000; 3,Far,Diesel,900": ("“Far”", "Leave"),
    listed("Litres,Pump", "4000,yes", "5000,no"): ("sold or delivered", "Orders"),
    "Site,Petrol,AGO; 3,4000,; 4,,5000": ("“AGO”", "Diesel"),
    "Site,Product,Qty; 3,Petrol,4000; 4,Gasóleo,5000": ("“Gasóleo”", "Diesel"),
    "PO,Site,Product,Qty; 7,3,Petrol,4000; 8,4,Diesel,2500; 8,4,Diesel,2500": ("repeats row 3", "Add"),
}


@pytest.mark.parametrize("text", ASKED)
def test_one_answer_gives_the_right_day(desk, text):
    desk.give(depot(Products=DENSITIES), text)
    assert desk.answer(*ASKED[text]).problem.orders == ORDERS


@pytest.mark.parametrize(
    ("heading", "usual", "odd"),
    [
        ("Step", "Confirmed", "Lost"),
        ("Zustand", "offen", "geliefert"),
        ("狀態", "正常", "作廢"),
        ("进度", "待配送", "运输中"),
        ("Type", "Order", "Quote"),
        ("Result", "OK", "Lost"),
        ("情况", "正常", "另议"),
        ("Deliver?", "Y", "N"),
        ("Dispatched", "N", "Y"),
        ("备注", "", "已送达"),
        ("方式", "配送", "自提"),
        ("Reason for rejection", "", "Too dear"),
        ("Cancelled on", "", "2031-05-05"),
        ("Delivered qty", "0", "3000"),
    ],
)
def test_a_row_that_is_not_to_be_delivered(desk, heading, usual, odd):
    desk.give(depot(), listed(f"Qty,{heading}", f"4000,{usual}", f"5000,{usual}") + f"; 1,Diesel,3000,{odd}")
    assert desk.answer("row 4", "Leave").problem.orders == ORDERS


@pytest.mark.parametrize(
    "dates",
    [
        ("Tag", "Montag", "Dienstag"),
        ("Am", "06.05.", "07.05."),
        ("DELDAT", 20310506, 20310507),
        ("Day", 6, 7),
        ("配送日", 5.6, 5.7),
        ("要求到货", "5月6日上午", "5月7日下午"),
        ("When", "Tue 6th", "Wed 7th"),
        ("날짜", "2031년 5월 6일", "2031년 5월 7일"),
    ],
)
def test_two_days_are_not_planned_as_one(desk, dates):
    heading, first, second = dates
    desk.give(depot(), listed(f"Qty,{heading}", f"4000,{first}", f"5000,{second}"))
    assert "several dates" in str(desk.question().text)


def test_line_numbers_beside_unknown_names_are_a_question(desk):
    desk.give(depot(), "编号,单位名称,油品,数量; 1,Mill加油站,Petrol,4000; 2,Quay加油站,Diesel,5000")
    assert "Which column is Station" in str(desk.question().text)


def test_hours_that_come_with_the_orders_are_not_said_to_be_missing(desk):
    assert "no receiving hours" in desk.give(depot(), listed("Qty", 4000, 5000)).notes
    notes = desk.give(depot(), listed("Qty,Closes", "4000,10:00", "5000,12:00")).notes
    assert "no receiving hours" not in notes and "one trip for each truck" in notes


def test_a_product_under_its_full_name(desk):
    sheets = depot(Stations=[row[:4] for row in depot()["Stations"]], Products=[["Product"], ["92#"], ["0#"]])
    desk.give(sheets, "站名,品名,数量; Mill,92号车用汽油(VIB),4000; Quay,0号车用柴油（国六）,5000")
    assert desk.problem.orders == {("3", "92#"): 4000, ("4", "0#"): 5000}


def test_hours_as_half_days_or_under_unknown_headings(desk):
    stations = desk.give(depot(), listed("Qty,Delivery window", "4000,AM", "5000,下午")).problem.station
    assert (stations["3"].closes, stations["4"].opens) == (720, 720)
    desk.give(depot(), "Site,Petrol,Von,Bis; 3,900,8:00,10:30").answer("is Opens", "“Von")
    assert desk.problem.station["3"].hours == ((480, 630),)


@pytest.mark.parametrize(
    "text",
    [
        "Tankstelle,Produkt,Bestand (l); Mill,Petrol,15000",
        "站名,油品,庫存(公升); Mill,Petrol,15000",
        "Site,Product,Litres in tank; Mill,Petrol,15000",
        "Site,Product,Level (mm),Volume (L); Mill,Petrol,800,15000",
        "Site,Petrol stock; Mill,15000",
        "Tank report,; Site,Petrol; Mill,15000",
    ],
)
def test_readings_under_other_headings(desk, text):
    problem = desk.give(depot(Tanks=TANKS), text).problem
    assert problem.tank["3", "Petrol"].stock == 15000 and ("3", "Petrol") not in problem.orders


@pytest.mark.parametrize("headings", ["Beholdning (l),Nr", "Volume,% full", "Volume,Nr"])
def test_readings_that_could_be_orders_are_a_question(desk, headings):
    desk.give(depot(Tanks=TANKS), f"Site,Product,{headings}; Mill,Petrol,15000,75")
    (answer,) = (a for a in desk.question().answers if "ank readings" in str(a.label))
    desk.answer("", str(answer.label))
    problem = (desk.answer("is Stock", "“Beholdning") if "Beholdning" in headings else desk).problem
    assert problem.tank["3", "Petrol"].stock == 15000 and ("3", "Petrol") not in problem.orders


def test_unround_figures_for_tanks_are_a_question_unless_they_are_called_orders(desk):
    rows = "1,Petrol,12417; 2,Diesel,8033; 3,Petrol,5126"
    assert "in the tanks" in str(desk.give(depot(Tanks=TANKS), f"Site,Product,Qty; {rows}").question().text)
    assert len(desk.give(depot(Tanks=TANKS), f"Site,Product,Order qty; {rows}").problem.orders) == 3
    assert len(desk.give(depot(), f"Site,Product,Qty; {rows}").problem.orders) == 3


def fleet(desk, *rows, **sheets):
    return desk.give(depot(Trucks=list(rows), Compartments=None, **sheets))


def test_a_count_of_trucks_is_not_passed_over(desk):
    fleet(desk, ["Truck type", "Capacity", "Number of vehicles"], ["Rigid", 9000, 2])
    assert [(t.name, t.available) for t in desk.problem.truck_types] == [("Rigid", 2)]
    fleet(desk, ["Truck type", "Capacity", "Anzahl"], ["Rigid", 9000, 2]).answer("is Available", "“Anzahl")
    assert desk.problem.truck_types[0].available == 2


def test_no_truck_is_multiplied_without_a_word(desk):
    assert "as many trucks" in fleet(desk, ["Truck type", "Capacity"], ["Rigid", 9000]).notes
    with pytest.raises(InputError, match="AB 123 is one truck"):
        fleet(desk, ["Plate", "Capacity", "Available"], ["AB 123", 9000, 3]).load()


def test_a_fleet_list_in_its_own_words(desk):
    depots = [*depot()["Depots"], ["East", 9.4, 48.7]]
    headings = ["车型", "前仓", "后仓", "Start", "End", "所属"]
    fleet(desk, headings, ["京A12345", 6000, 4000, "6:00", "14:00", "East"], Depots=depots)
    (truck,) = desk.problem.truck_types
    assert (truck.available, truck.start, truck.earliest_start, truck.latest_end) == (1, "East", 360, 840)
    assert [compartment.capacity for compartment in truck.compartments] == [6000, 4000]


def test_compartments_in_cubic_metres_that_do_not_say_so(desk):
    fleet(desk, ["Plate", "Capacity"], ["AB 123", 20]).answer("Trucks!B2: These compartments", "m³")
    assert desk.problem.truck_types[0].compartments[0].capacity == 20_000


@pytest.mark.parametrize(
    "rows",
    [[["Depot", "Petrol"], ["Main", 6000]], [["Terminal", "Product", "Quantity"], ["Main", "Petrol", 6000]]],
)
def test_figures_by_depot_and_product_may_be_the_stock(desk, rows):
    assert not desk.give(depot(Prices=rows)).problem.supply
    assert desk.give(depot(Quota=rows)).answer("in stock?", "Supply").problem.stock("Main", "Petrol") == 6000
    desk.entries.clear()
    assert not desk.answer("in stock?", "Do not").problem.supply


def test_a_misspelt_product_among_the_stations_columns(desk):
    stations = [row[:5] for row in depot()["Stations"]]
    stations[0].append("Disel")
    stations[2].append(2000)
    assert (
        desk.give(depot(Stations=stations)).answer("“Disel”", "Diesel").problem.orders["2", "Diesel"] == 2000
    )


def test_a_list_of_legs_under_any_name(desk):
    legs = [
        ["origin_id", "destination_id", "meters", "seconds"],
        ["Main", 1, 17000, 1500],
        ["Main", 3, 3000, 300],
    ]
    desk.give(depot(Legs=legs))
    assert desk.problem.distances.either_way("Main", "1") == 17
    assert "far shorter than the straight line between the coordinates: Main – 3" in desk.notes


def test_a_total_that_adds_up_the_codes_too(desk):
    desk.give(
        depot(), "PO,Site,Product,Qty; 7,3,Petrol,4000; 8,4,Diesel,5000; 9,1,Petrol,none; Total,8,,9000"
    )
    assert desk.problem.orders == ORDERS and "there is no order: row 4" in desk.notes


@pytest.mark.parametrize(
    "other",
    [{"deliveries-0506": "Trip,Site,Product,Litres; 5,1,Diesel,900"}, {"orders-0507": "Site,Diesel; 1,900"}],
)
def test_files_of_another_kind_or_day_are_not_added_unasked(desk, other):
    desk.give(depot(), **{"orders-0506": "Site,Petrol,Diesel; 3,4000,; 4,,5000"}, **other)
    assert desk.answer("holds orders too", "Only orders-0506").problem.orders == ORDERS


def test_a_log_of_deliveries_is_a_question(desk):
    desk.give(depot(), "Site,Product,Litres,Arrived; 3,Petrol,4000,2031-05-05 08:13")
    assert "“Arrived” is filled in" in str(desk.question().text)


def test_a_day_as_a_database_exports_it(desk):
    desk.give(
        locations="location_id,type,lat,lon; D1,depot,48.8,9.2; S1,station,48.7,9.1",
        vehicles="vehicle_id,speed_kmh; V1,40; V2,40",
        compartments="compartment_id,vehicle_id,capacity_l; a,V1,5000; b,V1,6000; c,V2,9000",
        orders="order_id,location_id,product,quantity_l; 1,S1,Diesel,4000",
    )
    problem = desk.answer("Which row here is the depot", "Row 2").problem
    assert problem.orders == {("S1", "Diesel"): 4000} and [d.id for d in problem.depots] == ["D1"]
    assert [[c.capacity for c in t.compartments] for t in problem.truck_types] == [[5000, 6000], [9000]]
