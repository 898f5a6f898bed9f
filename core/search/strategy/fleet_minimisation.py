"""Takes trucks out on purpose. A truck costs so much that the annealing would seldom get there by itself."""

import math

import numpy as np

from core.search.engine.worker_pool import Crew, Found
from core.search.state.records import Records
from core.search.strategy.parameters import Tuning

_COOLED = 0.25


def is_uniform(crew: Crew, tuning: Tuning) -> bool:
    """Whether, locks apart, the trucks are all alike and each is worth saving."""
    kind = crew.encoded.kinds[-1]
    one_kind = sum(other.truck is None for other in crew.encoded.kinds) == 1
    return one_kind and kind.spec.fixed_cost >= tuning.leg / 2


def shrink_fleet(crew: Crew, tuning: Tuning, found: Found, until: float) -> Found:
    """The smallest fleet that serves all, of those tried until this share of the budget is spent."""
    kind = len(crew.encoded.kinds) - 1  # the locked trucks' kinds come first
    floor, stride = fewest_trucks(crew, found.rows), 2
    while (excess := found.trucks - floor) > 0 and crew.budget.spent < until:
        count = max(1, excess // stride)
        # One truck gets all the time that is left; several at once are a gamble, and get less.
        patience = until if count == 1 else crew.budget.spent + (until - crew.budget.spent) / 4
        if smaller := _do_without(crew, tuning, found, kind, count, patience):
            found = smaller
            crew.offer(found)
        elif count == 1:
            break
        else:
            stride *= 4
    return found


def fewest_trucks(crew: Crew, rows: Records) -> int:
    """No fewer trucks can carry these orders, by volume alone."""
    kinds, products = crew.encoded.day.kinds, crew.encoded.products[rows["order"]]
    trips = kinds["max_trips"].astype(float)
    fewest = math.ceil(rows["quantity"].sum() / (kinds["volume"] * trips).max() - 1e-9)
    for product in np.unique(products):
        quantities, room = rows["quantity"][products == product], kinds["room"][:, product]
        fewest = max(fewest, math.ceil(quantities.sum() / (room * trips).max() - 1e-9))
        fewest = max(fewest, math.ceil((quantities > room.max() / 2).sum() / trips.max()))
    return int(fewest)


def _do_without(
    crew: Crew, tuning: Tuning, found: Found, kind: int, count: int, until: float
) -> Found | None:
    for walker in crew.walkers:
        work = walker.work
        tuning.prepare(work)
        tuning.cool(work, found.trucks, _COOLED)
        walker.lay_out(found.rows)
        work["fixed_budget"] = found.fixed_cost - (count - 1e-6) * walker.day.kinds["fixed_cost"][kind]
        work["fewest_trucks"], work["overfill_target"] = found.trucks - count, 0.0
        for _ in range(count):
            trips, trucks = walker.current.trips, walker.current.trucks
            loads = np.bincount(trips["truck"] + 1, trips["volume"], len(trucks) + 1)[1:]
            loads = (loads + 1e-9) * crew.random.uniform(1, 1.3, len(loads))
            loads[(trucks["trips"] == 0) | (trucks["kind"] != kind)] = math.inf
            if math.isinf(loads.min()):
                return None
            walker.give_up_truck(int(loads.argmin()))
        walker.keep_current()
    while True:
        for walker in crew.walkers:
            totals = walker.best.totals[0]
            if math.isfinite(totals["cost"]) and not totals["waiting"]:
                return Found.of(walker, walker.best)
        if crew.budget.spent >= until:
            return None
        crew.run(crew.walkers, 0.002)
        crew.report()
