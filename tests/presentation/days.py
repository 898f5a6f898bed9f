"""A day that uses the rules of a real depot, with times that can be worked out by hand."""

import datetime
from dataclasses import replace

from core.model import Depot, Drop, Plan, Settings, Trip, Truck, Vehicle
from core.model.problem import OrderDetails
from tests.editing.days import square_day


def depot_day():
    """T1 starts at yard Y, 20 km from D, and must rest after 45 minutes at the wheel. D has two bays.

    T1 leaves Y at 5:40, loads at 6:00, and serves A and B. It waits, loads again at 8:00 and serves C.
    T2 loads at 5:45, and brings A its Q.
    """
    settings = Settings(unit="L", date=datetime.date(2031, 3, 4), max_driving_min=45, break_min=15)
    problem = square_day(
        settings=settings,
        kind={"start": "Y", "loads_at": ("D",)},
        at_b={"opens": 360, "closes": 480, "opens_2": 840, "closes_2": 960},
        vehicles=(Vehicle("T1", "XY 123", "Driver 1"),),
    )
    ash = replace(
        problem.stations[0],
        address="1 Ash Lane",
        telephone="555 0100",
        note="North gate",
        details={"P": OrderDetails(number="4711", note="Ring first")},
    )
    depots = (replace(problem.depots[0], bays=2), Depot("Y", (-20.0, 0.0)))
    problem = replace(problem, stations=(ash, *problem.stations[1:]), depots=depots)

    def trip(depart, *drops):
        return Trip(tuple(Drop(*drop) for drop in drops), depart, depot="D")

    first = Truck("T1", "T", (trip(390, ("A", "P", 1, 4), ("B", "P", 1, 4)), trip(510, ("C", "P", 1, 4))))
    return problem, Plan((first, Truck("T2", "T", (trip(375, ("A", "Q", 1, 3)),))))
