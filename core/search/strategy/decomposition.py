"""Cuts a large plan into regions of whole trucks, so that threads can improve it side by side."""

import numpy as np

from core.backends.records import Table
from core.search.engine.worker_pool import WorkerPool
from core.search.state.data import NONE


def cut(pool: WorkerPool, rows: Table, count: int) -> list[tuple[Table, Table]]:
    """At most `count` regions of like size, each with how many trucks of each class are not its to use.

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
    region[along] = (np.cumsum(sizes[along]) - sizes[along] / 2) * count // len(rows)
    parts = [rows[region[group] == number] for number in np.unique(region)]

    classes, available = len(data.classes), data.classes["available"].astype(np.int64)
    own = [np.bincount(part["vehicle_class"][part["begins_truck"]], minlength=classes) for part in parts]
    spare, luck = available - np.sum(own, axis=0), pool.random.integers(len(parts), size=classes)
    shares = [(spare + (luck + number) % len(parts)) // len(parts) for number in range(len(parts))]
    return [(part, available - used - share) for part, used, share in zip(parts, own, shares, strict=True)]


def join(parts: list[Table]) -> Table:
    rows = np.concatenate(parts)
    return rows[np.argsort(rows["vehicle_class"] == NONE, kind="stable")]
