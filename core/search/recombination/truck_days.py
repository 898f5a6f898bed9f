"""The best day for one truck out of given trips, by beam search over duration segments.

It counts neither breaks, queues nor the way from a yard, so the day may yet turn out late.
"""

import math

import numpy as np

from core.backends.records import Table
from core.search.recombination.trip_pool import orders_of
from core.search.state.data import NONE, SLACK_MIN, VehicleData

BEAM = 150


def best_day(trips: Table, vehicle_class: VehicleData, costs: Table, promise: Table) -> Table:
    """The numbers, in driving order, of the trips that share no order, fit one shift and cost least.

    Of the days begun, those with the least sum of `promise` are carried on.
    """
    orders = orders_of(trips)
    has = np.zeros((len(trips), int(orders.max()) + 1), np.float32)
    has[np.nonzero(orders != NONE)[0], orders[orders != NONE]] = 1.0
    apart = has @ has.T == 0
    minutes, opens, closes = trips["minutes"], trips["earliest"], trips["latest"]
    days, free = np.zeros((1, 0), int), np.ones((1, len(trips)), bool)
    length, earliest, latest = np.array([[0.0], [vehicle_class.earliest], [math.inf]])
    best, least = days[0], math.inf
    for _ in range(vehicle_class.max_trips):
        waits = np.maximum(opens - (latest + length)[:, None], 0.0)
        lengths = length[:, None] + waits + minutes
        in_time = (earliest + length)[:, None] <= closes + SLACK_MIN
        day, trip = np.nonzero(free & in_time & (lengths <= vehicle_class.shift + SLACK_MIN))
        if not len(day):
            break
        totals = costs[days].sum(axis=1)[day] + costs[trip]
        if totals[at := int(totals.argmin())] < least:
            best, least = np.append(days[day[at]], trip[at]), totals[at]
        if len(day) > BEAM:
            kept = np.argpartition(promise[days].sum(axis=1)[day] + promise[trip], BEAM)[:BEAM]
            day, trip = day[kept], trip[kept]
        earliest = np.maximum(opens[trip] - length[day], earliest[day]) - waits[day, trip]
        latest, length = np.minimum(closes[trip] - length[day], latest[day]), lengths[day, trip]
        days, free = np.column_stack([days[day], trip]), free[day] & apart[trip]
    return best
