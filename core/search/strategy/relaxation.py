"""What to allow once orders stay unserved: a split, a ration of short stock, or an easier drop for a tank."""

import math
from dataclasses import replace

import numpy as np

from core.model import MAX_PRODUCTS, Drop, Order, Plan, Problem, Trip, Truck
from core.rules import check, timetable
from core.search.encoding.decode import decode
from core.search.encoding.deliveries import DEFERRALS, Relaxation
from core.search.encoding.rations import rations, tank_shares
from core.search.engine.worker_pool import Incumbent, WorkerPool
from core.search.state.data import NONE
from core.search.strategy.construction import servable
from core.truckday import Bookings, Caution, cautions_of, schedule

# Tried in turn. The first only gives the search more time; at 90 %, the others are chances of 78 and 50 %.
_CAUTIONS = (1.0, 1.0, 0.6, 0.0)
_LAST_STAGE = len(DEFERRALS) - 1
_NEARLY = 0.9  # Asking a little less leaves room for the station's other orders.


def next_relaxation(pool: WorkerPool) -> Relaxation | None:
    """None if nothing more can be allowed that could serve what the best solution leaves."""
    encoded, rows = pool.encoded, pool.best.rows
    problem, now, left = encoded.problem, encoded.relaxation, rows["vehicle_class"] == NONE
    if not left.any():
        return None
    splits, deferrals, crowded = set(), dict(now.deferrals), False
    reachable = servable(pool, np.ones(len(rows), bool)) | encoded.data.rules.has_gaps
    for number, in_reach in zip(rows["order"][left].tolist(), reachable[left].tolist(), strict=True):
        part = encoded.parts[number]
        product = problem.product[part.order.product]
        types = (problem.truck_type[name] for name in problem.sources(part.order))
        may_help = problem.settings.part_deliveries or any(
            each.has_balance_rules or each.most_of(product) < part.quantity for each in types
        )
        is_typed = part.order in problem.orders
        is_timed = part.deadline < math.inf or part.earliest > 0 or part.order in now.deferrals
        stage = now.deferrals.get(part.order, 0)
        if is_timed and stage < _LAST_STAGE:
            # With no deadline to put off, a typed order can only stop waiting for room.
            deferrals[part.order] = _LAST_STAGE if is_typed and part.deadline == math.inf else stage + 1
            crowded |= in_reach and not is_typed and stage + 1 == _LAST_STAGE
        elif in_reach and is_typed and may_help:
            splits.add(part.order)
    wanted = replace(now, deferrals=deferrals)
    if crowded and now.shares:
        # Even shares did not fit the compartments, so the tanks make room for each other.
        wanted = replace(wanted, shares={order: share / 2 for order, share in now.shares.items()})
    elif crowded and (shares := tank_shares(encoded, rows[~left | reachable])):
        wanted = replace(now, deferrals=deferrals | {o: 1 for o in shares if o in deferrals}, shares=shares)
    if any(
        order in problem.orders and stage != now.deferrals.get(order) for order, stage in deferrals.items()
    ):
        return wanted  # Orders are split only once, so that waits until their times are settled.
    if splits and now.splits is None:
        short = rations(encoded, rows[~left | reachable]) if problem.settings.part_deliveries else {}
        wanted = replace(wanted, splits=frozenset((*splits, *short)), rations=short)
    return None if wanted == now else wanted


class Chances:
    """Gives up some of the chance On time where that serves more, and only for the orders that need it.

    An order that cannot have the chance even alone gets the caution that it can have. If others stay unserved
    too, all get ever less. Then each has what it was left with in the safest plan that serves most.
    """

    def __init__(self) -> None:
        self._levels = list(_CAUTIONS)
        self._tried_alone: set[Order] = set()
        self._hopeless: set[Order] = set()
        self._safest: tuple[Incumbent, Plan] | None = None

    def next_try(self, pool: WorkerPool) -> tuple[Plan, Relaxation] | None:
        """The plan and the relaxation to go on from, or None once the cautions are settled."""
        encoded, best, now = pool.encoded, pool.best, pool.encoded.relaxation
        may_lower = bool(self._levels) and encoded.data.rules.spread > 0 and not pool.budget.stop.is_set()
        left = _short_of_time(pool) if may_lower else {}
        if not left and now.most_caution == 1:
            return None
        plan = decode(encoded, best.rows)
        untried = {order: quantity for order, quantity in left.items() if order not in self._tried_alone}
        self._tried_alone |= set(untried)
        alone = {
            order: _caution_alone(encoded.problem, order, quantity) for order, quantity in untried.items()
        }
        if lowered := {order: caution for order, caution in alone.items() if caution and min(caution) < 1}:
            return plan, replace(now, cautions={**now.cautions, **lowered})
        if self._safest is None or best.unserved < self._safest[0].unserved:
            self._safest = best, plan
        self._hopeless |= {order for order, caution in alone.items() if caution is None}
        if set(left) - self._hopeless:
            return plan, replace(now, most_caution=self._levels.pop(0))
        if now.most_caution == 1:
            return None
        plan, self._levels = self._safest[1], []
        return plan, replace(now, most_caution=1.0, cautions=cautions_in(encoded.problem, plan))


def _short_of_time(pool: WorkerPool) -> dict[Order, float]:
    """A part of each unserved order, unless the depots lack its product."""
    encoded, rows = pool.encoded, pool.best.rows
    wanted = np.bincount(encoded.products[rows["order"]], rows["quantity"], MAX_PRODUCTS)
    plenty = wanted <= encoded.data.depots["stock"].sum(axis=0)
    left = rows[(rows["vehicle_class"] == NONE) & plenty[encoded.products[rows["order"]]]]
    return {
        encoded.parts[number].order: quantity for number, quantity in left[["order", "quantity"]].tolist()
    }


def _caution_alone(problem: Problem, order: Order, quantity: float) -> Caution | None:
    """Nearly the most that the order could have on a truck of its own. None if it cannot be timed at all."""
    bookings, found = Bookings(problem), []
    for name, depots in problem.sources(order).items():
        drop = Drop(
            *order, 1, min(quantity, problem.truck_type[name].most_of(problem.product[order.product]))
        )
        for depot in depots:
            truck, valid, risk = schedule(
                problem, Truck("", name, (Trip((drop,), 0.0, depot=depot),)), bookings
            )
            if valid and not risk:
                return Caution(1.0, 1.0)
            if valid:
                found.append(cautions_of(problem, truck, timetable(problem, truck), bookings).get(order))
    best = max(filter(None, found), key=min, default=None)
    return best and Caution(*(share if share == 1 else _NEARLY * share for share in best))


def cautions_in(problem: Problem, plan: Plan) -> dict[Order, Caution]:
    """The cautions with which the plan's times would be free of risk. It is empty if they are."""
    timetables = check(problem, plan).timetables if problem.settings.variation else {}
    cautions: dict[Order, Caution] = {}
    bookings = Bookings(problem)
    for truck in (truck for truck in plan.trucks if truck.name in timetables):
        for order, caution in cautions_of(problem, truck, timetables[truck.name], bookings).items():
            cautions[order] = Caution(*map(min, caution, cautions.get(order, caution)))
    return cautions
