"""What cannot be read with certainty is refused, with its place."""

import pytest

from core.excel import load
from tests.excel.books import DAY, changed, clean, patch_xml, refusal, without_orders


def orders(*rows, header=("Station", "Product", "Quantity")):
    return {**without_orders(), "Orders": [header, *rows]}


FAULTS = {
    "Stations!E2: “lots” is not a number": changed(Stations_E2="lots"),
    "Stations!E2: It must be at least 0": changed(Stations_E2=-1),
    "Stations!E2: “NaN” is not a number": changed(Stations_E2="NaN"),
    "Stations!E2: “TRUE” is not a number": changed(Stations_E2=True),
    "Stations!E2: The cell shows the error #DIV/0!": changed(Stations_E2="#DIV/0!"),
    "Stations!E2: This formula has no stored result": changed(Stations_E2="=2*3000"),
    "Stations!A2: This formula has no stored result": changed(Stations_A2="=B2"),
    "Stations!E2: This order would take 858 full trucks": changed(Stations_E2=6e6),
    "Stations!E2: What is meant by “6,000”": changed(
        Stations_E2="6,000", Trucks_D2="6,5", Products_C2="0.75"
    ),
    "Trucks!D2: What is meant by “6,500”": changed(Trucks_D2="6,500"),
    "Stations!G2: “8” is not a time": changed(Stations_G2=8),
    "Stations!G2: “8:00-9:00” is not a time": changed(Stations_G2="8:00-9:00"),
    "Stations!K2: “-1” is not one of: 1, 2, 3": changed(Stations_K2=-1),
    "Stations!A3: “0007” is listed twice": changed(Stations_A3="0007"),
    "Stations!A3: “D” is both a depot and a station": changed(Stations_A3="D"),
    "Stations!A3: Station is missing": changed(Stations_A3=None),
    "Stations!D2: One coordinate is missing": changed(Stations_D2=None),
    "Stations!D2: 121.5 is outside ±90 degrees. Are longitude and latitude swapped?": changed(
        Stations_C2=31.25, Stations_D2=121.5
    ),
    "Depots!B2: Here are X and Y, but Stations!C2 is a longitude": changed(Depots_B1="X", Depots_C1="Y"),
    "Stations!J3: “Tiny” is not listed under Trucks": changed(Stations_J3="Small; Tiny"),
    "Stations!L1: “98#” is not listed under Products": changed(Stations_L1="98#", Stations_L2=500),
    "Stations!E1: Which column is 92#?": changed(Stations_L1="92号", Stations_L2=500),
    "Stations!E1: “drums” is not a unit": changed(Stations_E1="92# (drums)"),
    "Stations!I1: Is “卸油时间” in hours or in minutes?": changed(Stations_I1="卸油时间", Stations_I2=0.5),
    "Stations!E2: Turning t into L needs the density of 92#": changed(
        Stations_E1="92# (t)", Products_C2=None
    ),
    "Compartments!C2: Other quantities are in t": changed(
        Settings_B3=None, Stations_E1="92# (t)", Stations_F1="0# (t)"
    ),
    "Trucks!H2: To use this figure, the unit": changed(Settings_B3=None, Trucks_H1="Max weight (t)"),
    "Products!A3: “92号” is listed twice": changed(Products_A3="92号"),
    "Products!A4: “Priority” heads another column": changed(Products_A4="Priority"),
    "Products!C2: It must be more than 0": changed(Products_C2=0),
    "Trucks!E1: Which column is Speed (km/h)?": changed(Trucks_E1="Pace"),
    "Trucks!E2: Speed (km/h) is missing": changed(Trucks_E2=None),
    "Trucks!B2: 1.5 is not a whole number": changed(Trucks_B2=1.5),
    "Trucks!B2: “some” is not a number": changed(Trucks_B2="some"),
    "Trucks!I2: “maybe” is not one of: yes, no": changed(Trucks_I2="maybe"),
    "Trucks!J2: “E” is not listed under Depots": changed(Trucks_J1="End", Trucks_J2="E"),
    "Trucks!A3: Small has no compartments": changed(Compartments_A4="Big", Compartments_B4=3),
    "Compartments!B3: Big has no compartment 2": changed(Compartments_B3=3),
    "Compartments!B3: Big has compartment 1 twice": changed(Compartments_B3=1),
    "Compartments!D2: “Jet” is not listed under Products": changed(Compartments_D2="Jet"),
    "Compartments!B16: A truck may have at most 12": {
        **clean(),
        "Compartments": clean()["Compartments"] + [["Small", n, 100] for n in range(2, 14)],
    },
    "Settings!B2: “random” is not one of: fixed, free": changed(Settings_B2="random"),
    "Settings!B6: “Unit” is set twice": changed(Settings_A6="Unit", Settings_B6="t"),
    "Depots: there are none": {name: rows for name, rows in clean().items() if name != "Depots"},
    "Budget: What does this sheet hold?": {"Budget": [["Month", "Sum"], ["May", 1]]},
    "Did you mean 8 West?": orders(("Wset", "0#", 1)),
    "Orders!B2: The product is missing": orders(("8", None, 1)),
    "Orders!C3: It must be at least 0": orders(("8", "0#", 900), ("8", "0#", -100)),
    "Orders!A2: In “8 South”, the code and the name belong to different stations": orders(
        ("8", "South", "0#", 1), header=("Station", "Name", "Product", "Quantity")
    ),
    "Orders!A2: In “8 S3”, the code and the name": orders(
        (8, "S3", "0#", 1), header=("编号", "加油站", "油品", "数量")
    ),
    "Orders!D1: The orders are for several dates": orders(
        ("8", "0#", 1, "2031-05-06"),
        ("8", "0#", 1, "2031-05-07"),
        header=("Station", "Product", "Quantity", "Date"),
    ),
    "Orders: Sheet Stations holds orders too": {**clean(), "Orders": [["Station", "92#"], ["8", 5]]},
}


@pytest.mark.parametrize("fault", FAULTS)
def test_fault(file, fault):
    assert fault in refusal(file(FAULTS[fault]))


def test_every_fault_is_given_at_once(file):
    sheets = changed(Stations_E2="x", Stations_H3="late", Products_B2=-1, Trucks_E3=0, Settings_B4="far")
    sheets["Distances"] = [[None, "D", "8"], ["D", 0, "x"], ["8", -1, 0]]
    places = {line.partition(":")[0] for line in refusal(file(sheets)).splitlines()}
    assert places == {
        "Stations!E2",
        "Stations!H3",
        "Products!B2",
        "Trucks!E3",
        "Settings!B4",
        "Distances!C2",
        "Distances!B3",
    }


def test_a_formula_is_read_by_its_stored_result(file):
    def stored(result):
        path = file(changed(Stations_E2="=2*3000"))
        return patch_xml(path, "xl/worksheets/sheet1.xml", r"</f><v ?/>|</f><v></v>", f"</f><v>{result}</v>")

    assert load(stored(6000)).problem == DAY
    # Programs that cannot calculate store a 0, and mark the workbook to be calculated on opening.
    assert "Stations!E2: This formula has no stored result" in refusal(stored(0))
    calculated = patch_xml(stored(0), "xl/workbook.xml", 'fullCalcOnLoad="1"', "")
    assert load(calculated).problem.station["0007"].orders == {"0#": 1200}
