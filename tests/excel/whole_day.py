"""A day in which every field of the model is off its default somewhere, and plans for it."""

import math
from dataclasses import replace
from datetime import date

import numpy as np

from core.model import (
    Aboard,
    Actual,
    Axle,
    CalendarEntry,
    Compartment,
    Depot,
    Drop,
    Leftover,
    Matrix,
    OperatorUse,
    Order,
    OrderDetails,
    Origin,
    Plan,
    Problem,
    Product,
    Promise,
    Sales,
    Settings,
    Station,
    Supply,
    Tank,
    Tariff,
    Traffic,
    Trip,
    Truck,
    TruckType,
    Unserved,
    Vehicle,
    message,
)

NAN = math.nan
EAST = Station(
    id="0007",
    position=(121.5, 31.25),
    orders={"92#": 6000.0, "Diesel, winter": 1200.5},
    name="东站",
    opens=420.0,
    closes=660.0,
    service_min=20.0,
    trucks_allowed=("Small", "Big"),
    priority=1,
    usual_priority=3,
    opens_2=840.0,
    closes_2=1020.0,
    largest_truck=20000.0,
    supplied_from=("D", "North"),
    ready=330.0,
    details={"92#": OrderDetails(5000.0, 7000.0, ("North",), "004711", "Ring first")},
    address="1 Harbour Road",
    telephone="02155550100",
    note="Gate on the left",
)
BIG = TruckType(
    name="Big",
    speed_kmh=45.0,
    compartments=(Compartment(9000.0, "Diesel, winter"), Compartment(7000.0, ("92#", "Diesel, winter"))),
    start="D",
    end="Yard",
    available=3,
    fixed_cost=900.0,
    cost_per_km=6.5,
    max_trips=2,
    max_shift_min=750.0,
    max_weight=12500.0,
    metered=False,
    loads_at=("D", "North"),
    cost_per_hour=80.0,
    earliest_start=270.0,
    latest_end=1560.0,
)
SETTINGS = Settings(
    fixed_order=False,
    unit="L",
    road_factor=1.25,
    unloading_rate=600.0,
    datum="GCJ-02",
    date=date(2025, 3, 31),
    not_before=360.0,
    margin_min=15.0,
    cost_per_stop=12.5,
    one_truck_at_station=True,
    max_driving_min=90.0,
    break_min=20.0,
    stops_count_as_breaks=True,
    smallest_drop=1000.0,
    past_depot=True,
    rounding=0.02,
    holiday_sales=1.25,
    holiday_from=date(2025, 4, 4),
    holiday_until=date(2025, 4, 6),
)
PROBLEM = Problem(
    products=(Product("92#", 600.0, 0.75, "501"), Product("Diesel, winter", 480.0, 0.8)),
    stations=(
        EAST,
        Station("8", (121.9, 31.9), {"Diesel, winter": 4000.0}),
        Station("Closed", (121.4, 31.1), trucks_allowed=()),
    ),
    depots=(
        Depot("D", (121.3, 31.2), 300.0, 1440.0, 45.0, "Main depot", 2),
        Depot("North", (121.4, 31.4)),
        Depot("Yard", (121.31, 31.21), bays=0),
    ),
    truck_types=(BIG, TruckType("Small", 50.0, (Compartment(5000.0), Compartment(3000.0)), "D", "D")),
    settings=SETTINGS,
    geographic=True,
    distances=Matrix(
        ("D", "0007", "Closed"),
        np.array([[0, 25.125, math.inf], [26, 0, 12], [NAN, NAN, 0]]),
        np.array([[0, 1, 0], [1, 0, 0], [0, 0, 0]], bool),
    ),
    times=Matrix(("D", "0007"), np.array([[NAN, 30.5], [NAN, NAN]])),
    supply=(Supply("North", "92#", 50000.0), Supply("North", "Diesel, winter")),
    tanks=(
        Tank("8", "92#", 30000.0, 9000.0, 2500.0, -120.0, 4800.0, "deliver", 6000.0, (0.125, 0.5, 0.375)),
    ),
    unread_tanks=(Tank("8", "Diesel, winter", 20000.0, 0.0),),
    sales=Sales(
        (("8", "92#"),), date(2025, 3, 28), np.array([[4000.0, NAN, 5200.5]]), np.array([[0.0, NAN, 9.5]])
    ),
    vehicles=(
        Vehicle(
            "Big 1", "沪A 12345", "Driver 1", "02155550101", "Escort 1", "沪A 6挂", "Carrier 1", kind="Semi"
        ),
    ),
)
AXLES = (Axle("Front", 4000.0, (0.625, -0.019), 11000.0, 0.2), Axle("Rear", 3000.0, (0.375, 1.019)))
ON_THE_ROAD = replace(
    PROBLEM,
    products=(replace(PROBLEM.products[0], group="Petrol", hazard="UN1203, 3, II"), PROBLEM.products[1]),
    stations=(
        replace(EAST, agreed_km=31.0, details={"92#": replace(EAST.details["92#"], by=960.0)}),
        *PROBLEM.stations[1:],
    ),
    truck_types=(
        replace(
            BIG,
            axles=AXLES,
            compartments=(replace(BIG.compartments[0], part_loads=False), BIG.compartments[1]),
        ),
        PROBLEM.truck_types[1],
    ),
    settings=replace(
        SETTINGS,
        variation=0.15,
        on_time=0.85,
        daily_driving_min=540.0,
        one_group_a_trip=True,
        part_deliveries=True,
        pump_out_min=25.0,
        loss_tolerance=0.005,
        loss_allowance=0.002,
        extra_cover=-0.5,
        rest_min=600.0,
    ),
    traffic=(Traffic(1380.0, 240.0, 1.2), Traffic(420.0, 540.0, 0.65)),
    calendar=(
        CalendarEntry(6, closed=True, place="North"),
        CalendarEntry(date(2025, 4, 4), date(2025, 4, 6), sales_factor=1.5, product="92#"),
    ),
    tariffs=(Tariff("Carrier 1", "Big", date(2025, 1, 1), 50.0, False, 0.02, 0.0005, 100.0, 30.0, 8000.0),),
    aboard=(Aboard("Small 1", 1, "Diesel, winter", 250.0),),
    emptied=(Aboard("Small 1", 2, "92#", 0.0),),
    tanks=(
        *PROBLEM.tanks,
        *(Tank("0007", "92#", 20000.0, 4000.0, number=number, in_total=True) for number in "12"),
    ),
)

FIRST = Trip((Drop("0007", "Diesel, winter", 1, 1200.5),), 400.0, frozen=True, depot="D")
SECOND = Trip(
    (Drop("0007", "92#", 2, 6500.0),), 800 + 1 / 7, depot="North", unload_from=(870.0,), pinned=True
)
SMALL = Trip((Drop("8", "Diesel, winter", 1, 4000.0), Drop("8", "92#", 2, 3000.0)), 480.0)
PLAN = Plan(
    trucks=(Truck("Big 1", "Big", (FIRST, SECOND)), Truck("Small 1", "Small", (SMALL,))),
    kept={Order("8", "Diesel, winter"): "Small 1"},
    withdrawn=frozenset({"Big 2", "Big 3"}),
    lower_bound=1500.0,
    origin=Origin("alns", 2.5, 1000, 9000.0, (OperatorUse(message("Worst {n}", n=3), 40, 7, 2),)),
    withdrawn_types={"Big 2": "Big"},
    brought_back=(Leftover("Big 1", 400.0, "D", "Closed", "92#", 2, 3000.0),),
)
_REASON = message("“{text}” is too large.", text=message("Quantity"))
SHORT = replace(
    PLAN,
    trucks=PLAN.trucks[:1],
    unserved=(Unserved("8", "Diesel, winter", 4000.0, _REASON),),
    kept={},
    lower_bound=None,
)
ACTUALS = (
    Actual("D", arrive=345.0, begin=360.0, leave=405.0),
    Actual("0007", "Diesel, winter", 1200.0, 1000.0, 100.0, 450.0, 465.0, 495.0, 26.5, -3.5, "Tank full"),
    Actual("North", arrive=540.0, expected=True),
)
DRIVEN = replace(
    PLAN,
    trucks=(
        Truck(
            "Big 1",
            "Big",
            (
                replace(
                    FIRST,
                    drops=(*FIRST.drops, Drop("8", "Diesel, winter", 1, 100.0, diverted=True)),
                    actuals=ACTUALS,
                ),
                SECOND,
            ),
        ),
        PLAN.trucks[1],
    ),
    breakdowns={"Big 2": 615.0},
    promises=(Promise("0007", "92#", 6500.0, 870.0, "Big 1"),),
    lower_bound=None,
)
