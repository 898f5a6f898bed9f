"""Cuts a large plan into regions of whole trucks, so that threads can improve it side by side."""

import numpy as np

from core.search.engine.worker_pool import Crew
from core.search.state.records import NONE, Records, Table


def cut(crew: Crew, rows: Records, count: int) -> list[tuple[Records, Table]]:
    """At most `count` regions of like size, each with how many trucks of each kind are not its to use.

    The cut runs across the line between two orders drawn at random, so it lies elsewhere each time.
    """
    day, places = crew.encoded.day, crew.encoded.places[rows["order"]]
    a, b = crew.random.choice(places, 2)
    group = np.cumsum(rows["begins_truck"] | (rows["kind"] == NONE)) - 1
    sizes = np.bincount(group)
    along = np.argsort(
        np.bincount(group, day.km[a, places] ** 2 - day.km[b, places] ** 2) / sizes, kind="stable"
    )
    region = np.empty(len(sizes), int)
    region[along] = (np.cumsum(sizes[along]) - sizes[along] / 2) * count // len(rows)
    parts = [rows[region[group] == number] for number in np.unique(region)]

    kinds, available = len(day.kinds), day.kinds["available"].astype(np.int64)
    own = [np.bincount(part["kind"][part["begins_truck"]], minlength=kinds) for part in parts]
    spare, luck = available - np.sum(own, axis=0), crew.random.integers(len(parts), size=kinds)
    shares = [(spare + (luck + number) % len(parts)) // len(parts) for number in range(len(parts))]
    return [(part, available - used - share) for part, used, share in zip(parts, own, shares, strict=True)]


def join(parts: list[Records]) -> Records:
    rows = np.concatenate(parts)
    return rows[np.argsort(rows["kind"] == NONE, kind="stable")]
