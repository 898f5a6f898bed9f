"""Runs simulated depots for some weeks, and compares VRPUS's choice of tanks with simple reorder rules.

    python benchmarks/replay.py [NETWORK ...] [--policies tanks reorder full-load] [--days 28] [--seeds 1]
                                [--iterations 3000] [--sundays] [--set MODULE.NAME=VALUE ...]

A network is town, country, small-tanks or large. Each midnight the tanks are read and the day is planned;
then customers whom the planner did not foresee empty them. Every policy meets the same customers, and the
same search with the same iterations. The first days settle the tanks, and are not counted.

tanks       VRPUS has the readings and the recorded sales, and decides.
reorder     A tank with less than two and a half days above its reserve orders what fits.
full-load   Its station orders one full truck instead, shared so that its tanks last equally long.

--sundays closes every place on Sundays, which only VRPUS's own choice foresees.
--set changes a constant for the run, as in core.inventory.outlook.HIGH_SALES_QUANTILE=0.95.
"""

import ast
import datetime
import importlib
import zlib
from collections import Counter
from dataclasses import replace

import numpy as np
from common import parser_for, table_head, table_row
from simulated_sales import HOURS, MIXED, as_recorded, true_demand, weekly_mean
from tank_networks import RECIPES, network

import core
from core.inventory import refills
from core.model import DAY_MIN, CalendarEntry, Order, Plan, Problem, Sales, Tank, TruckType
from core.rules import timetable

MONDAY = datetime.date(2027, 1, 4)
SUNDAYS = CalendarEntry(6, closed=True)
PAST_DAYS, SETTLING_DAYS = 56, 5
REORDER_DAYS, ORDER_STEP = 2.5, 100
POLICIES = ("reorder", "full-load", "tanks")


def full_load(truck_type: TruckType, tanks: list[tuple[Tank, float]]) -> dict[str, float]:
    """Shares a truck among a station's tanks, each given with its daily sales, the most urgent first."""
    spare = np.array([tank.stock - tank.reserve_level for tank, _ in tanks])
    room = np.array([tank.capacity - tank.stock for tank, _ in tanks])
    by_days = (np.arange(0, 30, 0.1)[:, None] * [rate for _, rate in tanks] - spare).clip(0, room)
    targets = by_days[np.abs(by_days.sum(1) - truck_type.volume).argmin()]
    free, load = [compartment.capacity for compartment in truck_type.compartments], {}
    for (tank, _), target, fits in zip(tanks, targets, room, strict=True):
        space = 0.0
        while free and target > 0 and (not space or space + free[0] / 2 < target or tank is tanks[-1][0]):
            space += free.pop(0)
        load[tank.product] = min(space, fits)
    return load


def with_orders(problem: Problem, policy: str, rates: np.ndarray) -> Problem:
    """The day with the orders of a simple rule, and without its tanks."""

    def days_left(entry: tuple[Tank, float]) -> float:
        return (entry[0].stock - entry[0].reserve_level) / max(entry[1], 1.0)

    stations = []
    for station in problem.stations:
        own = (entry for entry in zip(problem.tanks, rates, strict=True) if entry[0].station == station.id)
        tanks = sorted(own, key=days_left)
        largest = max((t for t in problem.truck_types if station.admits(t.name)), key=lambda t: t.volume)
        due = (tank for tank, rate in tanks if days_left((tank, rate)) < REORDER_DAYS)
        wanted = {tank.product: min(tank.capacity - tank.stock, largest.volume) for tank in due}
        if wanted and policy == "full-load":
            wanted = full_load(largest, tanks)
        least = problem.settings.smallest_drop
        orders = {name: float(q // ORDER_STEP * ORDER_STEP) for name, q in wanted.items() if q >= least}
        stations.append(replace(station, orders=orders))
    return replace(problem, stations=tuple(stations), tanks=(), sales=None)


def live_through(tank: Tank, asked: np.ndarray, drops: list[tuple[float, float]]) -> tuple[float, Counter]:
    """The closing stock and the day's litres. `asked` is by equal periods; a drop is a minute and litres."""
    edges, asked_by = np.linspace(0, DAY_MIN, len(asked) + 1), np.cumsum([0, *asked])
    stock, litres, met = tank.stock, Counter(), 0.0
    for minute, quantity in [*drops, (DAY_MIN, 0.0)]:
        wanted = np.interp(minute, edges, asked_by) - met
        met += wanted
        litres.update(asked=wanted, lost=max(wanted - stock, 0))
        stock = max(stock - wanted, 0) + quantity
        litres.update(sent=quantity, returned=max(stock - tank.capacity, 0))
        stock = min(stock, tank.capacity)
    return stock, litres


def replay(name: str, policy: str, days: int, seed: int, iterations: int, sundays: bool) -> Counter:
    rng = np.random.default_rng([seed, zlib.crc32(name.encode())])
    base = replace(network(RECIPES[name], rng), calendar=(SUNDAYS,) * sundays)
    keys, length = tuple((t.station, t.product) for t in base.tanks), PAST_DAYS + SETTLING_DAYS + days
    demand = true_demand(MIXED, len(keys), length, rng) * [[tank.daily_sales] for tank in base.tanks]
    hours = rng.gamma(2.0 * HOURS[rng.integers(len(HOURS), size=len(keys))], size=(length, len(keys), 8))
    hours /= hours.sum(2, keepdims=True)
    recording = as_recorded(np.ones_like(demand), rng, gaps=0.05, slips=0.002)
    tanks, sold, total = [replace(tank, daily_sales=None) for tank in base.tanks], demand.copy(), Counter()
    for day in range(PAST_DAYS, length):
        if day == PAST_DAYS + SETTLING_DAYS:
            total.clear()
        recorded = (sold * recording)[:, :day].round()
        today = replace(
            base,
            settings=replace(base.settings, date=MONDAY + datetime.timedelta(day)),
            tanks=tuple(tanks),
            sales=Sales(keys, MONDAY, recorded),
        )
        posed = today if policy == "tanks" else with_orders(today, policy, weekly_mean(recorded))
        has_work = (posed.tanks or posed.orders) and not all(map(posed.is_closed, posed.depot))
        plan = core.solve(posed, iterations=iterations, seed=day, threads=1) if has_work else Plan()
        times = [timetable(posed, truck) for truck in plan.trucks]
        stops = [stop for truck in times for trip in truck.trips for stop in trip.stops]
        hired = sum(truck.truck_type == "Hired" for truck in plan.trucks)
        total.update(cost=sum(t.cost for t in times), stops=len(stops), trucks=len(times), hired=hired)
        total.update(working_days=bool(has_work))
        total["most_trucks"] = max(total["most_trucks"], len(times))
        arrivals = refills(today, stops)
        for i, tank in enumerate(tanks):
            drops = [(r.minute, r.quantity) for r in arrivals.get(Order(*keys[i]), {}).values()]
            stock, litres = live_through(tank, demand[i, day] * hours[day, i], drops)
            tanks[i], sold[i, day] = replace(tank, stock=float(stock)), litres["asked"] - litres["lost"]
            total.update(litres, fill=stock / tank.capacity, tank_days=1)
    return total


def main() -> None:
    parser = parser_for(__doc__)
    parser.add_argument("networks", nargs="*", default=list(RECIPES), metavar="NETWORK")
    parser.add_argument("--policies", nargs="+", choices=POLICIES, default=POLICIES)
    parser.add_argument("--days", type=int, default=28)
    parser.add_argument("--seeds", type=int, default=1)
    parser.add_argument("--iterations", type=int, default=3000)
    parser.add_argument("--sundays", action="store_true")
    parser.add_argument("--set", nargs="+", default=[], metavar="MODULE.NAME=VALUE")
    options = parser.parse_args()
    if unknown := set(options.networks) - set(RECIPES):
        parser.error(f"no such network: {', '.join(sorted(unknown))}")
    for setting in options.set:
        path, _, value = setting.partition("=")
        module, _, constant = path.rpartition(".")
        if not hasattr(importlib.import_module(module), constant):
            parser.error(f"no such constant: {path}")
        setattr(importlib.import_module(module), constant, ast.literal_eval(value))
    titles = "Cost per 1,000 L", "Sales lost", "Sent back", "Mean fill", "Litres a stop", "Truck days (hired)"
    table_head("Simulated network", "Policy", *titles, "Busiest day / mean")
    for name in options.networks:
        for policy in options.policies:
            total = Counter()
            for seed in range(options.seeds):
                total.update(replay(name, policy, options.days, seed, options.iterations, options.sundays))
            received = max(total["sent"] - total["returned"], 1)
            table_row(
                name,
                policy,
                f"{1000 * total['cost'] / received:.2f}",
                f"{100 * total['lost'] / total['asked']:.3f} %",
                f"{100 * total['returned'] / max(total['sent'], 1):.3f} %",
                f"{100 * total['fill'] / total['tank_days']:.0f} %",
                f"{received / max(total['stops'], 1):,.0f}",
                f"{total['trucks']} ({total['hired']})",
                f"{total['most_trucks'] / options.seeds * total['working_days'] / total['trucks']:.2f}",
            )


if __name__ == "__main__":
    main()
