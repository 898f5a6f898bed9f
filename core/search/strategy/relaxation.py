"""What to allow once orders stay unserved: a split, a ration of short stock, or an easier drop for a tank."""

import math
from dataclasses import replace

import numpy as np

from core.search.encoding.deliveries import DEFERRALS, Relaxation
from core.search.encoding.rations import rations
from core.search.engine.worker_pool import WorkerPool
from core.search.state.data import NONE
from core.search.strategy.construction import servable


def next_relaxation(pool: WorkerPool) -> Relaxation | None:
    """None if nothing more can be allowed that could serve what the best solution leaves."""
    encoded, rows = pool.encoded, pool.best.rows
    problem, now, left = encoded.problem, encoded.relaxation, rows["vehicle_class"] == NONE
    if not left.any():
        return None
    splits, deferrals = set(), dict(now.deferrals)
    reachable = servable(pool, np.ones(len(rows), bool)) | encoded.data.rules.has_gaps
    for number, in_reach in zip(rows["order"][left].tolist(), reachable[left].tolist(), strict=True):
        part = encoded.parts[number]
        product = problem.product[part.order.product]
        types = (problem.truck_type[name] for name in problem.sources(part.order))
        may_help = problem.settings.part_deliveries or any(
            each.has_balance_rules or each.most_of(product) < part.quantity for each in types
        )
        if part.deadline < math.inf or part.order in now.deferrals:
            deferrals[part.order] = min(now.deferrals.get(part.order, 0) + 1, len(DEFERRALS) - 1)
        elif in_reach and part.order in problem.orders and may_help:
            splits.add(part.order)
    wanted = replace(now, deferrals=deferrals)
    if splits and now.splits is None:
        short = rations(encoded, rows[~left | reachable]) if problem.settings.part_deliveries else {}
        wanted = replace(wanted, splits=frozenset((*splits, *short)), rations=short)
    return None if wanted == now else wanted
