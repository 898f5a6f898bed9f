"""For each order, the orders nearest to it."""

import numpy as np

from core.model import Problem
from core.search.layout import Table

WIDTH = 64


def in_map_order(problem: Problem) -> dict[str, int]:
    """Numbers the stations so that neighbours on the map are mostly neighbours in memory."""
    points = np.array([station.position or (0.0, 0.0) for station in problem.stations]).reshape(-1, 2)

    def halved(members: Table) -> list[int]:
        if len(members) <= 4:
            return list(members)
        members = members[
            np.argsort(points[members, np.ptp(points[members], axis=0).argmax()], kind="stable")
        ]
        return halved(members[: len(members) // 2]) + halved(members[len(members) // 2 :])

    return {problem.stations[index].id: turn for turn, index in enumerate(halved(np.arange(len(points))))}


def nearest_orders(km: Table, places: Table, products: Table) -> Table:
    """`Day.near`. Each row begins with the order itself, and a short row is filled up with it."""
    count = len(places)
    near = np.empty((2 * count, min(WIDTH, max(count, 1))), np.uint32)
    near[:] = np.tile(np.arange(count), 2)[:, None]
    _fill(near[:count], km, places, np.arange(count))
    for product in np.unique(products):
        _fill(near[count:], km, places, np.flatnonzero(products == product))
    return near


def _fill(near: Table, km: Table, places: Table, group: Table) -> None:
    width, spots = min(near.shape[1], len(group)), places[group]
    # Orders at one place are consecutive and share their neighbours, so each place is looked at once.
    _, begins, counts = np.unique(spots, return_index=True, return_counts=True)
    for begin, count in zip(begins.tolist(), counts.tolist(), strict=True):
        away = km[spots[begin], spots]
        closest = np.argpartition(away, width - 1)[:width]
        row = group[closest[np.lexsort((closest, away[closest]))]]
        for order in group[begin : begin + count]:
            near[order, 1:width] = row[row != order][: width - 1]
