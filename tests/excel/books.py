"""One small day, as a problem and as the clean workbook that says it, for tests to make a mess of."""

import re
import zipfile
from datetime import time

import openpyxl
import pytest

from core.excel import load
from core.model import Compartment, Depot, InputError, Problem, Product, Settings, Station, TruckType

DAY = Problem(
    products=(Product("92#", 360.0, 0.75), Product("0#", 480.0, 0.8)),
    stations=(
        Station("0007", (121.5, 31.25), {"92#": 6000.0, "0#": 1200.0}, "东站", 480.0, 1020.0, 30.0),
        Station("8", (121.6, 31.3), {"0#": 4000.0}, "West", 1320.0, 360.0, 15.0, ("Small",), 1),
        Station("S3", (121.4, 31.1), {"92#": 3000.0}, "South", service_min=30.0),
    ),
    depots=(Depot("D", (121.3, 31.2), 300.0, 1440.0, 45.0),),
    truck_types=(
        TruckType(
            "Big",
            45.0,
            (Compartment(9000.0, "0#"), Compartment(7000.0)),
            "D",
            "D",
            2,
            900.0,
            6.5,
            2,
            600.0,
            12500.0,
        ),
        TruckType("Small", 50.0, (Compartment(5000.0),), "D", "D", metered=False),
    ),
    settings=Settings(False, "L", 1.25, 600.0),
    geographic=True,
)


def clean():
    return {
        "Stations": [
            [
                "Station",
                "Name",
                "Longitude",
                "Latitude",
                "92#",
                "0#",
                "Opens",
                "Closes",
                "Service (min)",
                "Trucks allowed",
                "Priority",
            ],
            ["0007", "东站", 121.5, 31.25, 6000, 1200, time(8), time(17), 30, None, None],
            ["8", "West", 121.6, 31.3, None, 4000, time(22), time(6), 15, "Small", 1],
            ["S3", "South", 121.4, 31.1, 3000, None, None, None, 30, None, 2],
        ],
        "Products": [["Product", "Max transit (h)", "Density"], ["92#", 6, 0.75], ["0#", 8, 0.8]],
        "Depots": [
            ["Depot", "Longitude", "Latitude", "Opens", "Closes", "Loading (min)"],
            ["D", 121.3, 31.2, time(5), "24:00", 45],
        ],
        "Trucks": [
            [
                *("Truck type", "Available", "Fixed cost", "Cost per km", "Speed (km/h)"),
                *("Max trips", "Max shift (h)", "Max weight", "Metered"),
            ],
            ["Big", 2, 900, 6.5, 45, 2, 10, 12500, "yes"],
            ["Small", None, None, None, 50, None, None, None, "no"],
        ],
        "Compartments": [
            ["Truck type", "Compartment", "Capacity", "Product"],
            ["Big", 1, 9000, "0#"],
            ["Big", 2, 7000, None],
            ["Small", 1, 5000, None],
        ],
        "Settings": [
            ["Setting", "Value"],
            ["Unloading order", "free"],
            ["Unit", "L"],
            ["Road factor", 1.25],
            ["Unloading rate (per min)", 600],
        ],
    }


def changed(sheets=None, **cells):
    """The clean sheets with cells replaced, as in `Stations_E2="6,000"`."""
    sheets = sheets or clean()
    for place, value in cells.items():
        name, cell = place.split("_")
        row, column = openpyxl.utils.coordinate_to_tuple(cell)
        rows = sheets[name]
        rows += [[] for _ in range(row - len(rows))]
        rows[row - 1] += [None] * (column - len(rows[row - 1]))
        rows[row - 1][column - 1] = value
    return sheets


def without_orders():
    sheets = clean()
    sheets["Stations"] = [row[:4] + row[6:] for row in sheets["Stations"]]
    return sheets


def write(path, sheets, edit=None):
    workbook = openpyxl.Workbook()
    workbook.remove(workbook.active)
    for name, rows in sheets.items():
        sheet = workbook.create_sheet(name)
        for row in rows:
            sheet.append(row)
    if edit:
        edit(workbook)
    workbook.save(path)
    return path


def edit_file(path, edit):
    """As a planner would in Excel."""
    workbook = openpyxl.load_workbook(path)
    edit(workbook)
    workbook.save(path)
    return path


def patch_xml(path, part, pattern, replacement):
    with zipfile.ZipFile(path) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    text, count = re.subn(pattern, replacement, parts[part].decode())
    assert count
    with zipfile.ZipFile(path, "w") as archive:
        for name, data in {**parts, part: text.encode()}.items():
            archive.writestr(name, data)
    return path


def said(faults):
    return "\n".join(str(fault.located) for fault in faults)


def refusal(path, **options):
    with pytest.raises(InputError) as caught:
        load(path, **options)
    return said(caught.value.faults)
