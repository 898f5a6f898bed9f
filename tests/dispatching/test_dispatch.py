"""Depots, departures and waits are as cheap as any, by comparison with trying them all on a grid."""

import math
import random
from dataclasses import replace
from itertools import product

import pytest

from core.dispatching import dispatch
from core.inventory import outlooks
from core.model import (
    Depot,
    Drop,
    Order,
    Plan,
    Problem,
    Product,
    Settings,
    Station,
    Supply,
    Tank,
    Trip,
    Truck,
)
from core.rules import Delivery, Rule, bay_numbers, check, timetable
from core.truckday import Bookings, make_trip
from tests.builders import triangle, truck_type

STEP = 10
P5 = {"P": 5}


def trips_to(problem, *runs):
    (kind,) = problem.truck_types
    return [make_trip(problem, kind, [Delivery(Order(name, "P"), 5) for name in run]) for run in runs]


def dispatched(problem, *runs, bookings=None, name="T 1"):
    return dispatch(problem, name, problem.truck_types[0], trips_to(problem, *runs), bookings)


def time_faults(problem, *trucks):
    return [v for v in check(problem, Plan(trucks)).violations if v.rule not in (Rule.QUANTITY, Rule.SPLIT)]


def day_on_a_line(draw):
    """Every drive, wait and limit is a multiple of STEP, so a best schedule lies on that grid."""

    def maybe(value, default, chance=0.3):
        return value if draw.random() < chance else default

    def minutes(least, most):
        return STEP * draw.randint(least, most)

    stations = []
    for name in "ABC":
        opens = minutes(0, 14)
        hours = maybe({"opens": opens, "closes": opens + minutes(0, 8)}, {}, 0.6)
        if hours:
            hours |= maybe({"opens_2": opens + 100, "closes_2": opens + 100 + minutes(0, 6)}, {}, 0.5)
        ready = maybe(minutes(0, 10), 0, 0.1)
        stations.append(
            Station(name, (minutes(1, 4), 0), P5, service_min=minutes(0, 2), ready=ready, **hours)
        )
    kind = truck_type(
        15,
        start=maybe("Y", "D"),
        loads_at=("D", "E"),
        max_trips=2,
        max_shift_min=maybe(minutes(10, 24), math.inf),
        cost_per_hour=maybe(60, 0, 0.6),
        earliest_start=maybe(minutes(0, 6), 0),
        latest_end=300,
    )
    depots = (
        Depot("D", (0, 0), 0, maybe(minutes(10, 28), math.inf), STEP, bays=1),
        Depot("E", (50, 0), minutes(0, 10), loading_min=minutes(0, 2)),
        Depot("Y", (-10, 0)),
    )
    settings = Settings(
        not_before=maybe(minutes(0, 6), 0),
        margin_min=maybe(STEP, 0),
        one_truck_at_station=True,
        max_driving_min=maybe(minutes(3, 7), math.inf, 0.7),
        break_min=minutes(2, 3),
        stops_count_as_breaks=maybe(True, False),
    )
    return Problem(
        (Product("P", maybe(minutes(4, 10), math.inf, 0.5)),), tuple(stations), depots, (kind,), settings
    )


def least_cost(problem, runs, other):
    """A dynamic program over (when the shift began, clock, minutes at the wheel, departure)."""
    settings, (kind,), transit = problem.settings, problem.truck_types, problem.products[0].max_transit_min
    held = {trip.depot: [] for trip in other.trips}
    for trip in other.trips:
        held[trip.depot] += [(trip.load_from, trip.depart)] if trip.depot == "D" else []
        held |= {stop.station: [(stop.unload_from, stop.leave)] for stop in trip.stops}

    def drive(origin, target, clock, wheel):
        km = abs(problem.place[origin].position[0] - problem.place[target].position[0])
        clock, wheel = clock + km, wheel + km
        while wheel > settings.max_driving_min:
            clock, wheel = clock + settings.break_min, wheel - settings.max_driving_min
        return km, clock, wheel

    def starts(place, length, spans):
        free = [t for t in range(0, 301, STEP) if any(opens <= t <= closes for opens, closes in spans)]
        return [t for t in free if not any(max(t, a) < min(t + length, b) for a, b in held.get(place, ()))]

    best = math.inf
    for depots in product("DE", repeat=len(runs)):
        here, states, total = kind.start, {(None, 0, 0, 0)}, 0
        for depot, run in zip(depots, runs, strict=True):
            for place in (depot, *run):
                spec, loading = problem.place[place], place == depot
                length = spec.loading_min if loading else spec.service_min
                if loading:
                    ready = max(problem.station[name].ready for name in run) - length
                    spans = [(max(spec.opens, settings.not_before, ready), spec.closes - length)]
                else:
                    spans = problem.receiving_spans[place]
                after, times = set(), starts(place, length, spans)
                for began, clock, wheel, depart in states:
                    _, arrive, wheel = drive(here, place, clock, wheel)
                    for t in times:
                        if t < arrive + kind.earliest_start * (began is None) or (
                            not loading and t > depart + transit
                        ):
                            continue
                        wait = (0 if began is None else t - arrive) + length * settings.stops_count_as_breaks
                        start = t - arrive if began is None else began
                        left = (t + length if loading else depart) if transit < math.inf else 0
                        after.add((start, t + length, wheel * (wait < settings.break_min), left))
                total, here, states = total + drive(here, place, 0, 0)[0], place, after
        for began, clock, wheel, _ in states:
            km, end, _ = drive(here, kind.end, clock, wheel)
            if (
                end <= min(kind.latest_end, problem.depot[kind.end].closes)
                and end - began <= kind.max_shift_min
            ):
                best = min(best, 100 + total + km + (end - began) * kind.cost_per_hour / 60)
    return best


@pytest.mark.usefixtures("compiled")
def test_the_cheapest_valid_day_is_found_under_all_rules_of_time():
    possible = 0
    for seed in range(SEEDS := 150):
        draw = random.Random(seed)
        problem = day_on_a_line(draw)
        other = dispatched(problem, draw.choice(["A", "CB"]), name="other")
        times = timetable(problem, other)
        runs = draw.choice([["ABC"], ["AB", "C"], ["A", "BC"], ["C", "A"]])
        truck = dispatched(problem, *runs, bookings=Bookings(problem, {"other": times}))
        valid = time_faults(problem, other, truck) == time_faults(problem, other)
        cost = timetable(problem, truck).cost if valid else math.inf
        assert cost == pytest.approx(least_cost(problem, runs, times)), seed
        possible += valid
    assert 0.3 < possible / SEEDS < 0.8


def test_a_wait_is_drawn_out_into_a_break_where_that_is_quicker():
    at_a, at_b = {"closes": 12}, {"opens": 41}
    problem = triangle(P5, P5, at_a=at_a, at_b=at_b, max_driving_min=25, break_min=30)
    (trip,) = timetable(problem, dispatched(problem, "AB")).trips
    assert (trip.stops[1].unload_from, trip.back) == (51, 66)
    assert [rest.origin for rest in trip.breaks if not rest.on_road] == ["B"]


def test_trucks_queue_for_the_bays():
    problem = triangle(P5, P5, depots=(Depot("D", (0, 0), 360, loading_min=30, bays=2),))
    bookings, times = Bookings(problem), {}
    for name in "12345":
        times[name] = timetable(problem, dispatched(problem, "A", bookings=bookings, name=name))
        bookings.book(name, times[name])
    assert [each.trips[0].load_from for each in times.values()] == [360, 360, 390, 390, 420]
    assert list(bay_numbers(problem, times).values()) == [1, 2, 1, 2, 1]


@pytest.mark.parametrize(("stock", "depot"), [(10, "E"), (9, "D")])
def test_the_nearest_depot_with_stock_left_is_chosen(stock, depot):
    depots = (Depot("D", (0, 0)), Depot("E", (0, 11)), Depot("Y", (0, 20)))
    problem = triangle(P5, P5, truck_type(10, start="Y", loads_at=("D", "E")), depots=depots)
    problem = replace(problem, supply=(Supply("E", "P", stock),))
    bookings = Bookings(problem, {"T 2": timetable(problem, dispatched(problem, "B"))})
    assert dispatched(problem, "A", bookings=bookings).trips[0].depot == depot


def test_diverted_fuel_counts_once_against_the_stock():
    depots = (Depot("D", (0, 0)), Depot("E", (0, 11)), Depot("Y", (0, 20)))
    kind = truck_type(10, start="Y", loads_at=("D", "E"), max_trips=2)
    problem = replace(triangle(P5, P5, kind, depots=depots), supply=(Supply("E", "P", 10),))
    gone = Trip((Drop("A", "P", 1, 5), Drop("B", "P", 1, 5, diverted=True)), 9, frozen=True, depot="E")
    assert dispatch(problem, "T 1", kind, [gone, *trips_to(problem, "A")]).trips[1].depot == "E"


@pytest.mark.parametrize("closes", [math.inf, 200])
def test_a_trip_waits_until_its_drop_surely_fits_the_tank_or_at_least_by_the_rule(closes):
    problem = replace(
        triangle({}, {}, at_a={"closes": closes}), tanks=(Tank("A", "P", 10, 7, daily_sales=24),)
    )
    truck, surely = dispatched(problem, "A"), outlooks(problem)[Order("A", "P")].fits_from(5)
    assert surely > 200 and check(problem, Plan((truck,))).valid
    assert truck.trips[0].depart + 12 == pytest.approx(surely if closes > surely else 120)


@pytest.mark.parametrize(("depart", "faults"), [(200, []), (20, [Rule.DEPARTURE])])
def test_a_pinned_departure_stays_and_the_other_trips_fit_round_it(depart, faults):
    problem = triangle(P5, P5, truck_type(10, max_trips=2))
    first, second = trips_to(problem, "A", "B")
    truck = dispatch(
        problem, "T 1", problem.truck_types[0], [first, replace(second, depart=depart, pinned=True)]
    )
    assert [trip.depart for trip in truck.trips] == [max(0, depart - 24), depart]
    assert [fault.rule for fault in time_faults(problem, truck)] == faults


def test_after_a_frozen_trip_nothing_is_loaded_before_not_before():
    problem = triangle(P5, P5, truck_type(10, max_trips=2), not_before=300)
    first, second = trips_to(problem, "A", "B")
    frozen = replace(first, depart=60, unload_from=(90,), frozen=True)
    truck = dispatch(problem, "T 1", problem.truck_types[0], [frozen, second])
    assert truck == Truck("T 1", "T", (frozen, replace(second, depart=300)))
