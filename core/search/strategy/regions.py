"""Cuts a large plan into regions of whole trucks, so that threads can improve it side by side."""

import numpy as np

from core.backends.records import Table
from core.search.engine.worker import Worker
from core.search.engine.worker_pool import Incumbent, WorkerPool
from core.search.state.data import NONE

_FEWEST_TRUCKS = 6  # A region has at least so many.


def count(rows: Table, most: int) -> int:
    """The number of regions for a solution."""
    return max(1, min(most, int(rows["begins_truck"].sum()) // _FEWEST_TRUCKS))


def share_out(pool: WorkerPool, rows: Table, most: int, fewest_trucks: int) -> tuple[list[Worker], list[int]]:
    """Gives each region to a worker. Returns those workers, and each one's share of `fewest_trucks`."""
    parts = _cut(pool, rows, most)
    workers, fewest = pool.workers[: len(parts)], []
    spare = max(0, int(rows["begins_truck"].sum()) - fewest_trucks)
    for number, (worker, (part, used_elsewhere)) in enumerate(zip(workers, parts, strict=True)):
        worker.lay_out(part, used_elsewhere)
        fewest.append(int(part["begins_truck"].sum()) - (spare + number) // len(parts))
    return workers, fewest


def offer_joined(pool: WorkerPool, workers: list[Worker]) -> None:
    """Offers the pool the best solutions of the regions, as one."""
    totals = np.concatenate([worker.best.totals for worker in workers])
    if not totals["unassigned"].any() and (cost := totals["cost"].sum()) < pool.best.cost:
        rows = joined([worker.rows(worker.best) for worker in workers])
        pool.offer(Incumbent(rows, pool.best.unserved, cost, 0.0, totals["fixed_cost"].sum()))


def _cut(pool: WorkerPool, rows: Table, most: int) -> list[tuple[Table, Table]]:
    """At `most` regions of like size, each with how many trucks of each class are not its to use.

    The cut runs across the line between two orders drawn at random, so it lies elsewhere each time.
    """
    data, places = pool.encoded.data, pool.encoded.places[rows["order"]]
    a, b = pool.random.choice(places, 2)
    group = np.cumsum(rows["begins_truck"] | (rows["vehicle_class"] == NONE)) - 1
    sizes = np.bincount(group)
    along = np.argsort(
        np.bincount(group, data.km[a, places] ** 2 - data.km[b, places] ** 2) / sizes, kind="stable"
    )
    region = np.empty(len(sizes), int)
    region[along] = (np.cumsum(sizes[along]) - sizes[along] / 2) * most // len(rows)
    parts = [rows[region[group] == number] for number in np.unique(region)]

    classes, available = len(data.classes), data.classes["available"].astype(np.int64)
    own = [np.bincount(part["vehicle_class"][part["begins_truck"]], minlength=classes) for part in parts]
    spare, offsets = available - np.sum(own, axis=0), pool.random.integers(len(parts), size=classes)
    shares = [(spare + (offsets + number) % len(parts)) // len(parts) for number in range(len(parts))]
    return [(part, available - used - share) for part, used, share in zip(parts, own, shares, strict=True)]


def joined(parts: list[Table]) -> Table:
    rows = np.concatenate(parts)
    return rows[np.argsort(rows["vehicle_class"] == NONE, kind="stable")]
