"""Days made to fit a random plan, with every limit drawn tight around it.

Such a plan is nearly the only one, so a bound that overlooks a kind of valid plan comes out above its cost.
Unlike brute force, this reaches split orders and orders that take compartments apart from each other.
"""

import math
import random
from collections import Counter
from dataclasses import replace

import numpy as np

from core.model import (
    Compartment,
    Depot,
    Drop,
    Matrix,
    Plan,
    Problem,
    Product,
    Settings,
    Station,
    Supply,
    Trip,
    Truck,
    TruckType,
)
from core.rules import check, timetable

PRODUCTS, DEPOTS = "PQR", "DEF"


def tight_day(seed):
    """A problem and a valid plan of it."""
    draw = random.Random(seed)
    while True:
        problem, plan = _loose_day(draw)
        problem = _tightened(draw, problem, plan)
        if check(problem, plan).valid:
            return problem, plan


def _loose_day(draw):
    def sometimes(value, otherwise=0.0):
        return value if draw.random() < 0.4 else otherwise

    def spot():
        return draw.uniform(-40, 40), draw.uniform(-40, 40)

    unit, names = draw.choice([0.1, 1.0, 500.0]), [f"S{n}" for n in range(draw.randint(2, 7))]
    truck_types = [
        TruckType(
            name,
            draw.choice([40.0, 60.0]),
            tuple(Compartment(draw.randint(2, 9) * unit) for _ in range(draw.randint(1, 5))),
            draw.choice(DEPOTS),
            draw.choice(DEPOTS),
            fixed_cost=sometimes(200.0),
            cost_per_km=draw.choice([0.0, 1.0, 1.0, 3.0]),
            metered=draw.random() < 0.7,
            loads_at=sometimes(("D", "E"), None),
            cost_per_hour=sometimes(50.0),
        )
        for name in "TU"[: draw.randint(1, 2)]
    ]
    settings = Settings(
        fixed_order=draw.random() < 0.7,
        unloading_rate=sometimes(unit / 2, math.inf),
        cost_per_stop=sometimes(15.0),
        max_driving_min=sometimes(90.0, math.inf),
        break_min=sometimes(20.0),
        stops_count_as_breaks=draw.random() < 0.5,
    )
    trucks = []
    for number in range(draw.randint(1, 3)):
        truck_type = draw.choice(truck_types)
        trips = (_trip(draw, truck_type, names, settings.fixed_order) for _ in range(draw.randint(1, 2)))
        trucks.append(Truck(f"Truck {number}", truck_type.name, tuple(trips)))
    ordered = Counter()
    for drop in (drop for truck in trucks for trip in truck.trips for drop in trip.drops):
        ordered[drop.order] += drop.quantity

    def matrix():
        places = (*DEPOTS, *names)
        return Matrix(places, np.array([[draw.uniform(1, 80) for _ in places] for _ in places]))

    problem = Problem(
        tuple(Product(name, density=draw.choice([1.0, 0.75])) for name in PRODUCTS),
        tuple(
            Station(s, spot(), {p: ordered[s, p] for p in PRODUCTS}, service_min=sometimes(10.0))
            for s in names
        ),
        tuple(Depot(name, spot(), loading_min=sometimes(20.0)) for name in DEPOTS),
        tuple(truck_types),
        settings,
        distances=sometimes(matrix(), None),
        times=sometimes(matrix(), None),
    )
    return problem, Plan(tuple(_timed(draw, problem, truck) for truck in trucks))


def _trip(draw, truck_type, stations, fixed_order):
    """Mostly full compartments. The truck often stays for the next, or shares one with the next station."""
    numbers, station, drops = list(range(len(truck_type.compartments))), draw.choice(stations), []
    for number in numbers if fixed_order else draw.sample(numbers, len(numbers)):
        product, capacity = draw.choice(PRODUCTS), truck_type.compartments[number].capacity
        share = draw.choice([0.5, draw.random(), 1e-4])
        shared = truck_type.metered and draw.random() < 0.3
        for part in (share, 1 - share) if shared else (draw.choice([1.0, 1.0, 1.0, share]),):
            if draw.random() < 0.4:
                station = draw.choice(stations)
            drops.append(Drop(station, product, number + 1, part * capacity))
    return Trip(tuple(drops), 0.0, depot=draw.choice(truck_type.loading_depots))


def _timed(draw, problem, truck):
    trips, free = [], 400.0
    for trip in truck.trips:
        trips.append(replace(trip, depart=free + problem.depot[trip.depot].loading_min))
        if draw.random() < 0.3:
            waits = tuple(trips[-1].depart + draw.uniform(0, 150) for _ in trip.stops)
            trips[-1] = replace(trips[-1], unload_from=waits)
        free = timetable(problem, replace(truck, trips=(*trips, *truck.trips[len(trips) :])))
        free = free.trips[len(trips) - 1].back
    return replace(truck, trips=tuple(trips))


def _tightened(draw, problem, plan):
    def tight(thing, **limits):
        return replace(thing, **{name: value for name, value in limits.items() if draw.random() < 0.7})

    times = check(problem, plan).timetables
    trips = [(truck, trip) for truck in plan.trucks for trip in times[truck.name].trips]
    stops = [(truck, trip, stop) for truck, trip in trips for stop in trip.stops]
    drops = [(truck, trip, stop, drop) for truck, trip, stop in stops for drop in stop.drops]

    def truck_type(each):
        days = [times[truck.name] for truck in plan.trucks if truck.truck_type == each.name]
        if not days:
            return each
        own = [(trip, drop) for truck, trip, _, drop in drops if truck.truck_type == each.name]
        weights = Counter()
        for trip, drop in own:
            weights[id(trip)] += drop.quantity * problem.product[drop.product].density
        compartments = tuple(
            replace(
                compartment, product=tuple(sorted({d.product for _, d in own if d.compartment == number}))
            )
            for number, compartment in enumerate(each.compartments, 1)
        )
        return tight(
            replace(each, available=len(days), max_trips=max(len(day.trips) for day in days)),
            compartments=compartments,
            max_weight=max(weights.values()),
            max_shift_min=max(day.shift for day in days),
            earliest_start=min(day.trips[0].begin for day in days),
            latest_end=max(day.trips[-1].back for day in days),
        )

    def station(each):
        own = [(truck, trip, stop) for truck, trip, stop in stops if stop.station == each.id]
        if not own:
            return each
        first, *later = sorted(stop.unload_from for *_, stop in own)
        if later and draw.random() < 0.5:
            each = replace(each, opens=first, closes=first, opens_2=later[0], closes_2=later[-1])
        else:
            each = tight(each, opens=first, closes=max([first, *later]))
        return tight(
            each,
            ready=min(trip.depart for _, trip, _ in own),
            trucks_allowed=tuple(sorted({truck.truck_type for truck, *_ in own})),
            supplied_from=tuple(sorted({trip.depot for _, trip, _ in own})),
        )

    def product(each):
        own = [stop.unload_from - trip.depart for _, trip, stop, drop in drops if drop.product == each.name]
        return tight(each, max_transit_min=max(own, default=math.inf))

    def depot(each):
        loadings = [trip.load_from for _, trip in trips if trip.depot == each.id]
        starts = [day.trips[0].begin for day in times.values()]
        closes = max(day.trips[-1].back for day in times.values())
        return tight(each, opens=min(loadings + starts), closes=closes, bays=2)

    drawn = Counter()
    for _, trip, _, drop in drops:
        drawn[trip.depot, drop.product] += drop.quantity
    problem = tight(problem, supply=tuple(Supply(*key, stock) for key, stock in drawn.items()))
    return replace(
        problem,
        products=tuple(map(product, problem.products)),
        stations=tuple(map(station, problem.stations)),
        depots=tuple(map(depot, problem.depots)),
        truck_types=tuple(map(truck_type, problem.truck_types)),
    )
