"""Each way of keeping the same day gives the same problem."""

from dataclasses import replace
from datetime import datetime, timedelta

import pytest
from openpyxl.utils.datetime import CALENDAR_MAC_1904

from core.excel import load
from tests.excel.books import DAY, changed, clean, patch_xml, refusal, said, without_orders


def each(change):
    return {name: change(rows) for name, rows in clean().items()}


def renamed(**names):
    return {names.get(name, name): rows for name, rows in clean().items()}


def as_text(rows, signs=",."):
    def text(cell):
        return f"{cell:,}".translate(str.maketrans(",.", signs)) if isinstance(cell, int | float) else cell

    return [[text(cell) for cell in row] for row in rows]


def chinese():
    sheets = clean()
    headers = {
        "Stations": "加油站编码 油站名称 经度 纬度 92号汽油（升） "
        "0号柴油（升） 开始时间 结束时间 卸油时间 允许车型 优先级",
        "Products": "油品 在途时限（小时） 密度",
        "Depots": "油库 经度 纬度 开门时间 关门时间 装车时间（分钟）",
        "Trucks": "车型 数量 固定成本（元） 单位距离运输成本 车速（km/hr） 最多车次 班次时长 载重 流量计",
        "Compartments": "车型 车仓 舱容 油品",
    }
    for name, header in headers.items():
        sheets[name][0] = header.split()
    changed(
        sheets,
        Trucks_I2="有",
        Trucks_I3="无",
        Stations_K3="紧急",
        Compartments_D2="0号",
        Settings_A2="卸油顺序",
        Settings_B2="自由",
    )
    return dict(
        zip(("加油站信息", "油品表", "油库", "车辆清单", "车仓", "参数"), sheets.values(), strict=True)
    )


def with_orders(*rows, header=("Station", "Product", "Quantity")):
    return {**without_orders(), "Orders": [list(header), *map(list, rows)]}


def compartments_as_columns(*headings):
    sheets = clean()
    del sheets["Compartments"]
    for row, more in zip(sheets["Trucks"], (headings, (9000, "0#", 7000), (5000, None, "-")), strict=True):
        row += more
    return sheets


ORDERS = (("0007", "92#", 6000), ("0007", "0#", 1200), ("8", "0#", 4000), ("S3", "92#", 3000))
FORMS = {
    "clean": clean(),
    "title": each(lambda rows: [["Deliveries for Monday"], [], *rows]),
    "title and date right above": each(lambda rows: [["Station list"], ["Date:", "2031-05-06"], *rows]),
    "starts at C4": each(lambda rows: [[], [], [], *([None, None, *row] for row in rows)]),
    "empty rows": each(lambda rows: [line for row in rows for line in (row, [], [" "])]),
    "repeated headers": each(lambda rows: [*rows[:2], rows[0], *rows[2:]]),
    "reordered columns": each(lambda rows: [row[::-1] for row in rows]),
    "extra columns": each(
        lambda rows: [[i or "No.", *row, "ok" if i else "Checked"] for i, row in enumerate(rows)]
    ),
    "notes beside": changed(
        Stations_N2="call first", Stations_N9="Station 8 is being rebuilt", Trucks_L1="Note"
    ),
    "notes below": each(lambda rows: [*rows, [], ["制表：调度室"], ["Prepared by the dispatch office"]]),
    "sentence below": changed(Stations_A6="Ring the depot before noon"),
    "totals": changed(
        Stations_A5="Total", Stations_E5=9000, Stations_F5=5200, Compartments_A5="合计", Compartments_C5=21000
    ),
    "totals of every column": changed(
        Stations_A5="Total", Stations_C5=364.5, Stations_E5=9000, Stations_F5=5200
    ),
    "totals of trucks and depots": changed(
        Trucks_A4="Total", Trucks_B4=2, Trucks_E4=95, Depots_A3="TOTAL", Depots_F3=45
    ),
    "stale totals with a count": changed(Stations_A5="Total", Stations_B5="3 stations", Stations_E5=8000),
    "totals under the names": changed(Stations_B5="合 计：", Stations_E5="=SUM(E2:E4)"),
    "totals without a label": changed(Stations_E5=9000, Stations_F5=5200),
    "any case and spacing": {
        f" {name.upper()} ": [[f" {h.lower().replace(' ', '_')}\u00a0" for h in rows[0]], *rows[1:]]
        for name, rows in clean().items()
    },
    "sheets known by their headings": renamed(**{name: f"Sheet{i}" for i, name in enumerate(clean())}),
    "Chinese": chinese(),
    "numbers as text": each(as_text),
    "decimal commas": each(lambda rows: as_text(rows, ".,")),
    "full-width digits": changed(Stations_E2="６，０００", Stations_G2="８：００", Trucks_D2="６．５"),
    "dashes": each(lambda rows: [["—" if cell is None else cell for cell in row] for row in rows]),
    "id as a number": changed(Stations_A3=8.0),
    "units in cells": changed(Stations_E2="6 m³", Stations_I2="0.5h", Trucks_C2="¥900", Trucks_G2="10:00"),
    "cubic metres": changed(Stations_F1="0# (m³)", Stations_F2=1.2, Stations_F3=4),
    "tonnes": changed(Stations_E1="92#（吨）", Stations_E2=4.5, Stations_E4=2.25),
    "kilograms": changed(Stations_F1="0# [kg]", Stations_F2=960, Stations_F3=3200),
    "weight in tonnes": changed(Trucks_H1="Max weight (t)", Trucks_H2=12.5),
    "density in kg/m³": changed(Products_C1="Density (kg/m³)", Products_C2=750, Products_C3=800),
    "hours for minutes": changed(
        Stations_I1="Service (h)", Stations_I2=0.5, Stations_I3=0.25, Stations_I4=0.5
    ),
    "minutes for hours": changed(Products_B1="Max transit, min", Products_B2=360, Products_B3=480),
    "rate by the hour": changed(Settings_A5="Unloading rate (m³/h)", Settings_B5=36),
    "unit from the headings": changed(Settings_B3=None, Compartments_C1="Capacity (L)"),
    "times as text": changed(
        Stations_G2="8 AM", Stations_H2="5:00 PM", Stations_G3="22点", Stations_G4="全天"
    ),
    "times as fractions and spans": changed(Stations_G2=1 / 3, Depots_E2=timedelta(days=1)),
    "times with dates": changed(Stations_G2=datetime(2031, 5, 6, 8)),
    "hours in one cell": changed(Stations_G2="08:00-17:00", Stations_H2=None),
    "hours in one column": changed(
        Stations_G1="收油时间",
        Stations_G2="08:00-17:00",
        Stations_G3="22:00~6:00",
        Stations_H1=None,
        Stations_H2=None,
        Stations_H3=None,
    ),
    "coordinates in one cell": changed(
        Depots_B1="经纬度", Depots_B2="121.3,31.2", Depots_C1=None, Depots_C2=None
    ),
    "latitude first": changed(
        Depots_B1="Coordinates (lat, lon)", Depots_B2="31.2, 121.3", Depots_C1=None, Depots_C2=None
    ),
    "a row per order": with_orders(*ORDERS),
    "orders by loose ids and names": with_orders(
        (7, "92号", 6000), ("东站", "0号柴油", 1200), ("8.0", "0#", 4000), ("s3", "92", 3000)
    ),
    "orders with subtotals": with_orders(
        *ORDERS[:2], ("0007 Total", None, 7200), *ORDERS[2:], ("合计", None, 14200)
    ),
    "orders with a unit each": with_orders(
        ("0007", "92#", 4.5, "t"),
        ("0007", "0#", 1.2, "m3"),
        ("8", "0#", 4000, "升"),
        ("S3", "92#", 3000, None),
        header=("Station", "Product", "Quantity", "Unit"),
    ),
    "unit in the title": {
        **without_orders(),
        "订单": [
            ["单位：立方米"],
            [],
            ["加油站", "油品", "需求量"],
            *([s, p, q / 1000] for s, p, q in ORDERS),
        ],
    },
    "compartments as columns": compartments_as_columns(
        "Compartment 1 (L)", "Compartment 1 product", "Compartment 2"
    ),
    "Chinese compartments as columns": compartments_as_columns("车仓1（升）", "1号仓油品", "二仓"),
}


@pytest.mark.parametrize("form", FORMS)
def test_form(file, form):
    assert load(file(FORMS[form])).problem == DAY


def merging(sheet, *areas):
    return lambda workbook: [workbook[sheet].merge_cells(area) for area in areas]


@pytest.mark.parametrize("merged", [True, False])
def test_two_row_header(file, merged):
    sheets = clean()
    sheets["Stations"][:1] = [
        [
            "Station",
            "Name",
            "Position",
            None,
            "需求量（吨）",
            None,
            "Hours",
            None,
            "Service",
            "Trucks allowed",
            "Priority",
            "库存",
        ],
        [None, None, "Longitude", "Latitude", "92#", "0#", "Opens", "Closes", "(min)", None, None, "92#"],
    ]
    changed(sheets, Stations_E3=4.5, Stations_F3=0.96, Stations_F4=3.2, Stations_E5=2.25, Stations_L3=20000)
    edit = merging("Stations", "A1:A2", "B1:B2", "C1:D1", "E1:F1", "G1:H1") if merged else None
    assert load(file(sheets, edit)).problem == DAY


def test_merged_station_cells(file):
    sheets = without_orders()
    header, east, west, south = sheets["Stations"]
    sheets["Stations"] = [
        [*header, "Product", "Quantity"],
        [*east, "92#", 6000],
        [*[None] * len(east), "0#", 1200],
        [*west, "0#", 4000],
        [*south, "92#", 3000],
    ]
    assert load(file(sheets, merging("Stations", *(f"{c}2:{c}3" for c in "ABCD")))).problem == DAY
    assert "Stations!A3: Station is missing" in refusal(file(sheets))
    changed(sheets, Stations_A3="0007", Stations_C3=122.0)
    assert "Stations!C3: This differs from C2" in refusal(file(sheets))


@pytest.mark.parametrize(("area", "cell"), [("E2:E3", "E3"), ("E4:F4", "F4")])
def test_a_quantity_merged_over_two_orders_is_not_doubled(file, area, cell):
    assert f"Stations!{cell}: This figure is merged" in refusal(file(clean(), merging("Stations", area)))


def test_a_wrong_stored_size(file):
    path = patch_xml(
        file(clean()), "xl/worksheets/sheet1.xml", '<dimension ref="[^"]*"', '<dimension ref="A1"'
    )
    assert load(path).problem == DAY


@pytest.mark.parametrize("mac", [False, True])
def test_times_in_either_date_system(file, mac):
    def edit(workbook):
        if mac:
            workbook.epoch = CALENDAR_MAC_1904
        workbook["Depots"]["E2"].number_format = "h:mm"

    assert load(file(changed(Depots_E2=1), edit)).problem == DAY


def test_an_id_that_is_shown_with_leading_zeros(file):
    def edit(workbook):
        workbook["Stations"]["A2"].number_format = "0000"

    assert load(file(changed(Stations_A2=7), edit)).problem == DAY


def test_rows_of_one_order_are_added_and_said_so(file):
    loaded = load(file(with_orders(("0007", "92#", 2500), ("7", "92号", 3500), *ORDERS[1:])))
    assert loaded.problem == DAY
    assert "added up: 0007 92#" in said(loaded.notes)


def test_gallons(file):
    loaded = load(file(changed(Stations_E1="92# (gallons)", Stations_E2=1000)))
    assert loaded.problem.station["0007"].orders["92#"] == pytest.approx(3785.411784)
    assert "US gal were converted to L" in said(loaded.notes)


def test_coordinates_in_metres(file):
    sheets = changed(
        Stations_C1="X (m)",
        Stations_D1="Y (m)",
        Stations_C2=1500,
        Stations_D2=-250,
        Depots_B1="X",
        Depots_C1="Y",
    )
    problem = load(file(sheets)).problem
    assert (problem.geographic, problem.station["0007"].position) == (False, (1.5, -0.25))


def test_a_day_in_tonnes_with_compartments_in_litres_is_planned_in_litres(file):
    sheets = changed(Settings_B3="t", Compartments_C1="Capacity (L)", Settings_B5=None)
    changed(sheets, Stations_E2=4.5, Stations_F2=0.96, Stations_F3=3.2, Stations_E4=2.25, Trucks_H2=12.5)
    problem = load(file(sheets)).problem
    assert (problem.orders, problem.truck_types, problem.settings.unit) == (DAY.orders, DAY.truck_types, "L")


def test_a_station_called_total_is_a_station(file):
    assert load(file(changed(Stations_A4="Total"))).problem.stations[2] == replace(
        DAY.stations[2], id="Total"
    )
    assert load(file(changed(Stations_B4="Total"))).problem.stations[2] == replace(
        DAY.stations[2], name="Total"
    )


def test_named_trucks_take_the_compartments_and_access_of_their_type(file):
    sheets = clean()
    sheets["Trucks"] = [
        ["车牌号", "车型", "车速"],
        ["A1", "Big", 45],
        ["A2", "Small", 50],
        ["A3", "Small", 50],
    ]
    problem = load(file(sheets)).problem
    assert [(k.name, k.available, len(k.compartments)) for k in problem.truck_types] == [
        ("A1", 1, 2),
        ("A2", 1, 1),
        ("A3", 1, 1),
    ]
    assert problem.station["8"].trucks_allowed == ("A2", "A3")


def test_products_come_from_the_orders_when_none_are_listed(file):
    sheets = clean()
    del sheets["Products"]
    loaded = load(file(sheets))
    assert loaded.problem.orders == DAY.orders
    assert "No products are listed" in said(loaded.notes)


def test_the_report_gives_counts_and_totals_and_nothing_else_for_a_clean_file(file):
    assert said(load(file(clean())).notes).splitlines() == [
        "Stations: 3. Orders: 4. Depots: 1. Truck types: 2.",
        "92#: 9,000 L",
        "0#: 5,200 L",
        "Total: 14,200 L",
    ]


NOTES = {
    "so the station was found by its code: row 2": with_orders(
        ("8", "East", "0#", 1), header=("Station", "Name", "Product", "Quantity")
    ),
    "Orders: No quantity is given, so there is no order: row 3": with_orders(ORDERS[0], ("8", "0#", None)),
    "There are no orders": with_orders(),
    "Stations!L1: Columns with numbers that match no product were not read: “Fuel B”": changed(
        Stations_L1="Fuel B", Stations_L2=5
    ),
    "no product were not read: “M”": changed(Stations_M3=500),
    "Trucks: Columns that were not read: Max wieght": changed(Trucks_H1="Max wieght"),
    "Settings!A4: “Raod factor” is not a setting": changed(Settings_A4="Raod factor"),
    "Sheets that were not read: Stock": {**clean(), "Stock": [["Station", "92#"], ["8", 20000]]},
    "Stations!E5: This total is 9,500, but the rows above it add up to 9,000": changed(
        Stations_A5="合计", Stations_E5=9500
    ),
    "Stations!E2: “6,000” was read as 6000": changed(Stations_E2="6,000"),
    "Stations!I1: “Service” names no unit, and was read as minutes": changed(Stations_I1="Service"),
    "Stations!C4: S3 lies 1,": changed(Stations_C4=101.4),
    "Stations!C3: 8 lies far from the others. Are its coordinates swapped?": changed(
        Stations_C2=9.5, Stations_C3=31.3, Stations_D3=9.6, Stations_C4=9.4, Depots_B2=9.3
    ),
    "look like degrees": changed(Stations_C1="X", Stations_D1="Y", Depots_B1="X", Depots_C1="Y"),
    "open for that moment only: S3": changed(Stations_G4="0:00", Stations_H4="0:00"),
    "Stations!H2: These close shortly before they open": changed(Stations_G2="6:00", Stations_H2="5:00"),
    "Settings!B6: The Date, 2092-12-28, is more than": changed(Settings_A6="Date", Settings_B6="2092-12-28"),
    "Supply!C3: Several rows for one depot and product were added up: D 92#": {
        **clean(),
        "Supply": [["Depot", "Product", "Stock"], ["D", "92#", 9000], ["D", "92#", 9000]],
    },
    "cannot be reached: S3": changed(Stations_C4=None, Stations_D4=None),
    "Stations!B2: The cell shows the error #N/A": changed(Stations_B2="#N/A"),
}


@pytest.mark.parametrize("note", NOTES)
def test_note(file, note):
    assert note in said(load(file(NOTES[note])).notes)


def test_hidden_rows_and_columns_are_read_and_said_so(file):
    def hide(workbook):
        workbook["Stations"].row_dimensions[3].hidden = True
        workbook["Stations"].column_dimensions["F"].hidden = True

    loaded = load(file(clean(), hide))
    assert loaded.problem == DAY
    assert "filtered rows were read too: 3." in said(loaded.notes)
    assert "columns were read too: F." in said(loaded.notes)
