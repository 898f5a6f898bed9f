"""For each order, the orders nearest to it."""

import numpy as np

from core.backends.records import Table
from core.model import Problem
from core.search.state.data import FAR_NEIGHBOURS

WIDTH = 64
_PLACES_AT_A_TIME = 64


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


def orders_by_product(products: Table, count: int) -> Table:
    """`Day.by_product`."""
    width = np.bincount(products, minlength=1).max() + FAR_NEIGHBOURS
    rows = [np.resize(np.flatnonzero(products == product), width) for product in range(count)]
    return np.array(rows, np.uint32).reshape(count, width)


def _fill(near: Table, km: Table, places: Table, group: Table) -> None:
    width, spots = min(near.shape[1], len(group)), places[group]
    # Orders at one place share their neighbours, so each place is looked at once.
    distinct, of_order = np.unique(spots, return_inverse=True)
    rows = np.empty((len(distinct), width), np.int64)
    for begin in range(0, len(distinct), _PLACES_AT_A_TIME):
        away = km[distinct[begin : begin + _PLACES_AT_A_TIME]].astype(np.float32).take(spots, axis=1)
        closest = np.sort(np.argpartition(away, width - 1)[:, :width])
        by_distance = np.take_along_axis(away, closest, 1).argsort(kind="stable")
        rows[begin : begin + _PLACES_AT_A_TIME] = group[np.take_along_axis(closest, by_distance, 1)]
    rows = rows[of_order]
    itself_last = (rows == group[:, None]).argsort(kind="stable")
    near[group, 1:width] = np.take_along_axis(rows, itself_last, 1)[:, :-1]
