"""The cells decide what a column is. Where they point two ways, there is a question."""

import datetime as dt

import pytest

from core.tables.dates import day_of, may_be
from tests.excel.asking import depot

ORDERS = {("3", "Petrol"): 4000, ("4", "Diesel"): 5000}
UNASKED = {
    "order numbers": "Order,Outlet,Product,Net litres; 7001,3,Petrol,4000; 7019,4,Diesel,5000",
    "order numbers in Chinese": "订单,网点编码,物料,本次配送量（升）; 7001,3,Petrol,4000; 7002,4,Diesel,5000",
    "money": "Amount,Station,Product,Rate,Liters; 6000,3,Petrol,1.5,4000; 7000,4,Diesel,1.4,5000",
    "line numbers beside names": "Code,Wohin,Product,Qty; 1,Mill,Petrol,4000; 2,Quay,Diesel,5000",
    "line numbers beside codes": "ID,ShipToNo,Product,Qty; 1,3,Petrol,4000; 2,4,Diesel,5000",
    "names among the remarks": "ID,Remark,Product,Qty; 1,Mill,Petrol,4000; 2,Quay,Diesel,5000",
    "code and name in one cell": "Station,Product,Quantity; 3 - Mill,Petrol,4000; 4 Quay,Diesel,5000",
    "products under any heading": "Station,Sorte,Quantity; 3,Petrol,4000; 4,Diesel,5000",
    "a column of units": "Station,Product,Quantity,ME; 3,Petrol,4,m3; 4,Diesel,5000,L",
    "one order in two units": "Station,Product,吨数,升数; 3,Petrol,2.96,4000; 4,Diesel,4.2,5000",
    "what was delivered before": "Station,Product,Delivered qty,Req qty; 3,Petrol,900,4000; 4,Diesel,80,5000",
    "the stock beside the order": "Station,Product,Stock,Order qty; 3,Petrol,9000,4000; 4,Diesel,800,5000",
    "a pivot table": "Row Labels,Diesel,Petrol,Grand Total; "
    "3,,4000,4000; 4,5000,,5000; Grand Total,5000,4000,9000",
    "a sales order": "Sales orders,,; Station,Product,Quantity; 3,Petrol,4000; 4,Diesel,5000",
    "live states": "Station,Product,Quantity,Status; 3,Petrol,4000,Open; 4,Diesel,5000,Approved",
    "dates of ordering": "Station,Product,Qty,Placed,Delivery date; "
    "3,Petrol,4000,4 May,6 May; 4,Diesel,5000,5 May,6 May",
}


@pytest.mark.parametrize("form", UNASKED)
def test_read_without_a_question(desk, form):
    assert desk.give(depot(), UNASKED[form]).problem.orders == ORDERS


ASKED = {
    "Station,Product,Qty,Volume (L); 3,Petrol,3500,4000; 4,Diesel,6000,5000": ("is Quantity", "“Volume"),
    "Station,Product,Antall; 3,Petrol,4000; 4,Diesel,5000": ("is Quantity", "“Antall"),
    "Station,Product,Order,Antall; 3,Petrol,7001,4000; 4,Diesel,7002,5000": ("is Quantity", "“Antall"),
    "Station,Product,Qty,Antall; 3,Petrol,1,4000; 4,Diesel,1,5000": ("is Quantity", "“Antall"),
    "Station,Product,Odd volume,Antall; 3,Petrol,900,4000; 4,Diesel,800,5000": ("is Quantity", "“Antall"),
    "Station,Petrol,Diesel,Due; 1,7,,47969; 3,4000,,47970; 4,,5000,47970": ("dates", "Those of 2031-05-02"),
    "Station,Petrol,Diesel,Am; 3,4000,,1 März 2031; 4,,5000,2 März 2031": ("dates", "All"),
    "Delivered so far,,; Station,Petrol,Diesel; 3,4000,; 4,,5000": ("sold or delivered", "Orders"),
    "Sold-to,Ship-to,Product,Qty; 1,3,Petrol,4000; 1,4,Diesel,5000": ("is Station", "“Ship-to"),
    "ID,Filiale,Product,Qty; 1,3,Petrol,4000; 2,4,Diesel,5000": ("is Station", "“Filiale"),
    "Station,Product,Quantity,Size; 3,Petrol,4000,T; 4,Diesel,5000,T": ("is Unit", "None"),
    "Station,Product,Stock,Litres; 3,Petrol,900,4000; 4,Diesel,800,5000": ("in the tanks", "Orders"),
    "Station,Petrol,Diesel,Termin; 1,7,,1 May 31; 3,4000,,2 May 31; 4,,5000,2 May 31": (
        "dates",
        "Those of 2031-05-02",
    ),
    "Day,Station,Petrol,Diesel; 20310501,1,7,; 20310502,3,4000,; 20310502,4,,5000": (
        "dates",
        "Those of 2031-05-02",
    ),
    "Station,Petrol,Diesel,Created; 3,4000,,5月1日; 4,,5000,5月2日": ("dates", "All"),
    "Station,Petrol,Diesel,Info; 3,4000,,; 4,,5000,; 1,7,,order cancelled": ("in row 4", "Leave"),
    "Station,Petrol,Diesel,Deleted; 3,4000,,; 1,7,,X; 4,,5000,": ("in row 3", "Leave"),
    "Station,Petrol,Diesel,Approved; 3,4000,,yes; 1,7,,no; 4,,5000,yes": ("in row 3", "Leave"),
    "Station,Petrol,Diesel,状态; 3,4000,,已审核; 4,,5000,加急单": ("加急单", "Plan"),
    "Plant,Station,Petrol,Diesel; Main,3,4000,; North,71,9,; Main,4,,5000": ("“North”", "Only Main"),
    "Werk,Station,Petrol,Diesel; Main,3,4000,; North,1,9,; Main,4,,5000": ("“North”", "Leave"),
    "Station,Petrol,Diesel; Mlil,4000,; 4,,5000": ("Did you mean", "3 Mill"),
    "Station,Petrol,Diesel; 3,4,; 4,,5": ("Which unit", "m³"),
}


@pytest.mark.parametrize("text", ASKED)
def test_one_answer_gives_the_right_day(desk, text):
    assert desk.give(depot(), text).answer(*ASKED[text]).problem.orders == ORDERS


def test_one_answer_does_not_silence_another_question(desk):
    desk.give(
        depot(), "Station,Product,Antall,Status; 3,Petrol,4000,Open; 4,Diesel,5000,Open; 1,Diesel,9,Void"
    )
    assert desk.answer("is Quantity", "“Antall").answer("“Void”", "Leave").problem.orders == ORDERS


def test_a_list_without_a_header_loses_no_row(desk):
    desk.give(depot(), "Mill,Petrol,4000,Open; Quay,Diesel,5000,Open")
    assert desk.answer("is Quantity", "“C”").problem.orders == ORDERS


@pytest.mark.parametrize("figures", [("Order", 10231, 10377), ("Amount", 6400.25, 7500.5)])
def test_order_numbers_and_money_are_not_delivered_for_want_of_anything_else(desk, figures):
    desk.give(depot(), "Station,Product,{}; 3,Petrol,{}; 4,Diesel,{}".format(*figures))
    assert "is Quantity" in str(desk.question().text)


@pytest.mark.parametrize(
    "hours", ["From,To,Urgent; 3,900,8:00,10:00,yes", "Delivery time,加急; 3,900,8:00-10:00,是"]
)
def test_hours_and_urgency_are_known_by_their_cells(desk, hours):
    station = desk.give(depot(), f"Station,Petrol,{hours}").problem.station["3"]
    assert (station.hours, station.priority) == (((480, 600),), 1)


@pytest.mark.parametrize(("name", "heading"), [("Inventory", "Quantity"), ("Sheet9", "Available (L)")])
def test_the_depots_stock_under_any_name(desk, name, heading):
    desk.give(depot(**{name: [["Depot", "Product", heading], ["Main", "Petrol", 600]]}))
    assert desk.problem.stock("Main", "Petrol") == 600


def test_tonnes_need_a_density(desk):
    desk.give(depot(), "Station,Product,吨数; 3,Petrol,3")
    assert desk.answer("density of Petrol", "0.75").problem.orders == {("3", "Petrol"): 4000}


def test_a_missing_product_column_is_one_question(desk):
    desk.give(depot(), "Station,Gallons; 3,1000; 4,1000").answer("is Product", "All are Diesel")
    assert desk.problem.orders == pytest.approx({("3", "Diesel"): 3785.4118, ("4", "Diesel"): 3785.4118})


TANKS = [["Station", "Product", "Capacity", "Stock", "Daily sales"], [3, "Petrol", 20000, 1, 2000]]


@pytest.mark.parametrize(
    "files",
    [
        {"file": "Morning dips,; Station,Petrol; 3,15000"},
        {"file": "各站油品存量,; 加油站,Petrol; 3,15000"},
        {"inventory_0506": "Station,Product,Stock; 3,Petrol,15000"},
        {"file": "Site,Tank,Product,Volume,Water; 3,1,Petrol,15000,0"},
    ],
)
def test_a_report_of_stocks_is_never_orders(desk, files):
    problem = desk.give(depot(Tanks=TANKS), **files).problem
    assert problem.orders == {("1", "Petrol"): 3000, ("2", "Diesel"): 2000}
    assert problem.tank["3", "Petrol"].stock == 15000


@pytest.mark.parametrize(
    "files",
    [
        {"file": "Price list,,; Station,Petrol,Diesel; 3,179.9,185.9"},
        {"file": "今日挂牌价,; 加油站,Petrol; 3,8500"},
        {"prices": "Station,Petrol; 3,1790"},
    ],
)
def test_a_list_of_prices_is_a_question(desk, files):
    assert "list of prices" in str(desk.give(depot(), **files).question().text)
    assert ("3", "Petrol") in desk.answer("prices", "Orders").problem.orders


@pytest.mark.parametrize("name", ["inventory_0506", "sales", "tanks"])
def test_a_files_name_alone_makes_no_report(desk, name):
    desk.give(depot(Tanks=TANKS), **{name: "Station,Petrol,Diesel; 3,4000,; 4,,5000"})
    assert desk.answer("What does it hold", "Orders").problem.orders == ORDERS


@pytest.mark.parametrize("name", ["orders by terminal", "by station", "terminals", "products", "trucks"])
def test_nor_does_it_make_a_list_of_anything_else(desk, name):
    text = "Station,Product,Quantity,Terminal; 3,Petrol,4000,Main; 4,Diesel,5000,Main"
    assert desk.give(depot(), **{name: text}).problem.orders == ORDERS


def test_a_column_of_other_codes_that_match_by_chance_is_not_the_station_unasked(desk):
    text = "Recipient,Product,Quantity,Shipping point; Far,Diesel,900,Hill; Out,Diesel,800,Mill"
    assert "is Station" in str(desk.give(depot(), **{"station list": text}).question().text)


def test_orders_with_prices_ask_nothing(desk):
    desk.give(depot(), "Orders and prices,,; Station,Petrol,Price; 3,4000,1.79")
    assert desk.problem.orders == {("3", "Petrol"): 4000}


def test_a_sheet_named_orders_under_a_title_of_stocks_is_a_question(desk):
    sheets = depot(Orders=[["Daily stock"], ["Station", "Petrol"], [3, 15000]])
    assert "in the tanks" in str(desk.give(sheets).question().text)


@pytest.mark.parametrize(
    "text",
    ["2031-05-06 8:15", "6 May 2031", "Tue, May 6th 2031", "06-May-31", "2031年5月6日", "6/5/2031", "5月6日"],
)
def test_dates(text):
    assert may_be(day_of(text), dt.date(2031, 5, 6)) and not may_be(day_of(text), dt.date(2031, 5, 7))


@pytest.mark.parametrize("text", ["4000", "1.5", "Mayfield 2", "8:00-17:00", "6000-9000", "S-3", "47974"])
def test_no_dates(text):
    assert day_of(text) is None
