"""What each strategy of the search is worth: it switches off one at a time, on several kinds of day.

    python benchmarks/ablation.py [--seconds 1] [--seeds 4] [--only swaps amortisation]

Runs go by processor time, on one thread and on generated days. A cell says by how much plans get dearer
without the strategy, in per cent of the cost, as the mean over the seeds. It is blank where the day does not
use the strategy. The last row is the noise: the standard deviation of the whole search between seeds.
"""

import math
import random
from collections import defaultdict
from collections.abc import Callable
from contextlib import AbstractContextManager
from dataclasses import replace
from itertools import product
from statistics import mean, stdev
from unittest.mock import patch

import numpy as np
from common import by_processor_time, parser_for, table_head, table_row
from depot_days import depot_day
from tank_networks import RECIPES, network

import core
from core.inventory import Replenishment
from core.model import Compartment, Depot, Problem, Product, Station, TruckType
from core.search.engine.adaptive_weights import Weights
from core.search.recombination import master
from core.search.strategy import phases, restarts, trip_cycles
from core.solving import prepare

_USUAL_ORDERS = 200  # A larger day gets more seconds.
Switch = Callable[[], AbstractContextManager[object]]


def tank_day() -> Problem:
    """Stocks are low, so that there is much to choose from."""
    day = network(RECIPES["small-tanks"], np.random.default_rng(2))
    tanks = (
        replace(t, stock=t.reserve_level + 0.7 * t.daily_sales + (t.stock - t.reserve_level) / 3)
        for t in day.tanks
    )
    return replace(day, tanks=tuple(tanks))


def few_bays_day() -> Problem:
    day = depot_day("ablation", 120, all_rules=True)
    return replace(day, depots=tuple(replace(depot, bays=4) for depot in day.depots))


def paper_day(stations: int = 75, trucks: int = 6) -> Problem:
    """The paper's model, with compartments that so many trucks only just suffice for."""
    draw, products = random.Random(1), "PQR"
    places = [(draw.uniform(-40, 40), draw.uniform(-40, 40)) for _ in range(stations)]
    orders = [{name: float(draw.randint(1, 30)) for name in products} for _ in places]
    rooms = (Compartment(1.02 * sum(each[name] for each in orders) / trucks, name) for name in products)
    return Problem(
        tuple(Product(name) for name in products),
        tuple(Station(f"S{number}", *pair) for number, pair in enumerate(zip(places, orders, strict=True))),
        (Depot("D", (0.0, 0.0)),),
        (TruckType("T", 60.0, tuple(rooms), "D", "D", fixed_cost=200.0),),
    )


DAYS = {
    "Depot": depot_day("ablation", 70),
    "No meters": depot_day("ablation", 80, metered=False),
    "All rules": depot_day("ablation", 60, all_rules=True),
    "Few bays": few_bays_day(),
    "Tanks": tank_day(),
    "Large": depot_day("ablation", 250, depots=2, all_rules=True),
    "Paper": paper_day(),
    "Tight": paper_day(60, 10),
}
ORDERS, QUEUES = list(DAYS)[:3], list(DAYS)[2:4]


def in_every_phase(**off: float) -> Switch:
    names = ("CAPACITATED", "SEGMENTED", "CONSTRAINED", "CONSTRAINED_ONE_TRIP")
    profiles = {name: getattr(phases, name) for name in names}
    changed = {name: replace(each, moves=replace(each.moves, **off)) for name, each in profiles.items()}
    return lambda: patch.multiple(phases, **changed)


def setting(owner: object, name: str, value: object) -> Switch:
    return lambda: patch.object(owner, name, value)


STRATEGIES: dict[str, tuple[Switch, list[str]]] = {
    "Recombining trips": (setting(trip_cycles, "pay_off", lambda *_: False), [*ORDERS, "Tanks", "Large"]),
    "Generating trips": (setting(trip_cycles, "MOST_ROUNDS", 0), [*ORDERS, "Few bays", "Large"]),
    "Failed fleets count as dearer": (setting(master, "FAILURE", 0.0), ORDERS),
    "Late assignments count as dearer": (setting(master, "LATENESS", 0.0), [*ORDERS, "Tanks"]),
    "Amortisation": (in_every_phase(charge_by_trip=0.0, charge_by_minute=0.0, rebate=0.0), ORDERS),
    "Trip reassignment": (in_every_phase(reassigning=0.0), ORDERS),
    "Swaps": (in_every_phase(swaps=0), ORDERS),
    "Adaptive weights": (
        setting(Weights, "reward_gain_per_effort", lambda _: None),
        ["Depot", "All rules", "Paper"],
    ),
    "Each order's penalty factor": (in_every_phase(order_step=0.0), ORDERS),
    "Eviction": (in_every_phase(evicting=False), [*QUEUES, "Large"]),
    "Later starts and fewer late trucks": (setting(phases, "with_scarce_bays", lambda same: same), QUEUES),
    "Removal around late trucks": (in_every_phase(around_late=0.0), ["Depot", *QUEUES]),
    "Fleet minimisation": (setting(restarts, "FLEET_SHARE", 0.0), ["Paper", "Tight"]),
    "The granular pass": (in_every_phase(pass_effort=0.0), ["Paper", "Tight"]),
}


def objective(problem: Problem, seconds: float, seed: int) -> tuple[float, float]:
    """What the search minimises, which is the cost less the worth of the tanks' fuel; and the cost."""
    with by_processor_time():
        plan = core.solve(problem, seconds=seconds, seed=seed, threads=1)
    cost, needs = core.check(problem, plan).cost, Replenishment(problem)
    drops = [drop for truck in plan.trucks for trip in truck.trips for drop in trip.drops]
    worth = 0.0
    for order in problem.tank:
        quantity = sum(drop.quantity for drop in drops if drop.order == order)
        value, need, beyond = needs.worth(order)
        worth += value * min(quantity, need) + beyond * max(quantity - need, 0)
    return math.inf if plan.unserved else cost - worth, cost


def main() -> None:
    parser = parser_for(__doc__)
    parser.add_argument("--seconds", type=float, default=1.0)
    parser.add_argument("--seeds", type=int, default=4)
    parser.add_argument("--only", nargs="+", default=[""], help="words from the names of strategies")
    options = parser.parse_args()
    prepare()
    chosen = {n: s for n, s in STRATEGIES.items() if any(word.lower() in n.lower() for word in options.only)}

    days = [day for day in DAYS if any(day in used for _, used in chosen.values())]
    whole: dict[str, list[tuple[float, float]]] = {day: [] for day in days}
    without: dict[tuple[str, str], list[float]] = defaultdict(list)
    # The runs of a day and a seed follow each other, so that a change in the machine's pace meets them all.
    for seed, day in product(range(options.seeds), days):
        seconds = options.seconds * max(1.0, len(DAYS[day].orders) / _USUAL_ORDERS)
        whole[day].append(objective(DAYS[day], seconds, seed))
        for name, (switch, used) in chosen.items():
            if day in used:
                with switch():
                    without[name, day].append(objective(DAYS[day], seconds, seed)[0])
        whole[day].append(objective(DAYS[day], seconds, options.seeds + seed))
    values = {day: [value for value, _ in results] for day, results in whole.items()}
    per_cent = {day: mean(cost for _, cost in results) / 100 for day, results in whole.items()}
    table_head("Without", *days)
    for name, (_, used) in chosen.items():
        cells = {
            day: f"{(mean(without[name, day]) - mean(values[day])) / per_cent[day]:+.1f}" for day in used
        }
        table_row(name, *(cells.get(day, "").replace("+inf", "unserved") for day in days))
    table_row("Noise", *(f"{stdev(values[day]) / per_cent[day]:.1f}" for day in whole))


if __name__ == "__main__":
    main()
