"""Seeded days that mix every rule with every event. Each is solved, disturbed and updated a few times."""

import random
from contextlib import suppress
from dataclasses import replace
from functools import partial

from core import solve
from core.actuals import ImpossibleFactError
from core.editing import (
    RefusedError,
    arrived,
    as_planned,
    break_down,
    freeze_until,
    running_late,
    shut,
    swap_trucks,
    take_out_of_service,
)
from core.model import Aboard
from core.rules import check
from core.updating import Changes
from tests.actuals.days import took
from tests.search import days
from tests.updating.days import update

_KINDS = (
    days.depot_rules_day,
    days.chosen_quantities_day,
    days.varying_day,
    days.part_deliveries_day,
    partial(days.balanced_day, make_day=days.traffic_day),
)


def play(seed, iterations=300):
    """Yields the problem and the plan of the morning, and of each update."""
    draw = random.Random(seed)
    problem = draw.choice(_KINDS)(seed, draw.randint(4, 14))
    problem = _with_fuel_aboard(problem, draw) if draw.random() < 0.3 else problem
    plan = solve(problem, iterations=iterations, threads=1)
    yield problem, plan
    now = problem.settings.not_before
    for _ in range(3):
        if not plan.trucks:
            return
        before = problem, plan
        end = max(times.trips[-1].back for times in check(problem, plan).timetables.values())
        now = float(round(now + 1 + draw.random() * max(end - now, 0) / 2))
        problem = replace(problem, settings=replace(problem.settings, not_before=now))
        plan = freeze_until(problem, plan, now)
        for _ in range(draw.randint(1, 3)):
            with suppress(RefusedError, ImpossibleFactError):
                problem, plan = _event(problem, plan, now, draw) if plan.trucks else (problem, plan)
        plan = update(
            problem, freeze_until(problem, plan, now), draw.choice(list(Changes)), before, iterations
        )
        yield problem, plan


def _with_fuel_aboard(problem, draw):
    kind = draw.choice(problem.truck_types)
    name = kind.name if kind.available == 1 else f"{kind.name} 1"
    number = draw.randrange(len(kind.compartments))
    product = (kind.compartments[number].products or [draw.choice(problem.products).name])[0]
    quantity = kind.compartments[number].capacity * draw.choice([0.1, 0.5])
    return replace(problem, aboard=(Aboard(name, number + 1, product, quantity),))


def _event(problem, plan, now, draw):
    truck = draw.choice(plan.trucks)
    index = max(truck.frozen_trips - 1, 0)
    drop = draw.choice(truck.trips[index].drops)
    carried = sum(each.quantity for each in truck.trips[index].drops if each.order == drop.order)
    event = draw.randrange(10)
    if event == 0:
        return problem, running_late(problem, plan, truck.name, draw.choice([10.0, 45.0, 120.0]), now)
    if event == 1 and truck.frozen_trips:
        return problem, arrived(problem, plan, truck.name, draw.choice([drop.station, *problem.depot]), now)
    if event == 2 and truck.frozen_trips:
        quantity = carried * draw.choice([0, 0.5, 0.995, 1.005])
        return problem, took(problem, plan, truck.name, index, drop.order, quantity)
    if event == 3 and truck.frozen_trips:
        return problem, as_planned(problem, plan, truck.name, index)
    if event == 4:
        closed = _with_station(problem, drop.station, opens=0.0, closes=now, opens_2=None)
        return closed, shut(problem, plan, drop.station, now)
    if event == 5 and truck.frozen_trips:
        return problem, break_down(problem, plan, truck.name, now)
    if event == 6 and not truck.frozen_trips:
        return problem, take_out_of_service(problem, plan, truck.name)
    if event == 7 and (other := draw.choice(plan.trucks)) is not truck:
        return problem, swap_trucks(problem, plan, truck.name, other).plan
    station = problem.station[drop.station] if event == 8 else draw.choice(problem.stations)
    orders = {**station.orders, drop.product: carried * draw.choice([0, 0.5, 1.5])}
    details = {product: each for product, each in station.details.items() if product != drop.product}
    return _with_station(problem, station.id, orders=orders, details=details), plan


def _with_station(problem, name, **fields):
    stations = (replace(each, **fields) if each.id == name else each for each in problem.stations)
    return replace(problem, stations=tuple(stations))
