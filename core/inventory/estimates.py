"""What stands in for a reading that is missing, stuck or a false 0: the last good one."""

import datetime
import math
from collections.abc import Mapping, Sequence
from dataclasses import replace

from core.inventory.curves import past_sales, past_stocks
from core.inventory.demand import day_of
from core.inventory.history import TankLog
from core.inventory.outlook import outlooks
from core.model import DAY_MIN, Order, Problem, Tank
from core.model.tanks import by_product, pooled
from core.model.units import summed

SURPRISE_SHARE = 0.05  # Of the capacity. A smaller difference is never a surprise.


def stand_ins(problem: Problem, log: TankLog) -> dict[Tank, Tank]:
    """For each tank with such a reading, the tank as it was last read well, with the deliveries since.

    The outlook from there is the estimate, and its margins widen with the sales since then.
    """
    if (today := day_of(problem)) is None:
        return {}
    unread = set(problem.unread_tanks)
    rows = {
        gauge: own
        for tanks in by_product((*problem.tanks, *problem.unread_tanks)).values()
        for gauge, own in _gauges(tanks, unread, log, today).items()
    }
    read = [gauge for gauge, own in rows.items() if own[0] not in unread]
    before = {gauge: gauge.read_at for gauge in read}
    lasts = {g: last for g in rows if (last := log.last_reading(g, today, before.get(g, math.inf)))}
    then = replace(
        problem, tanks=tuple(lasts.values()), unread_tanks=tuple(g for g in rows if g not in lasts)
    )
    views = {part.tank: part for view in outlooks(then).values() for part in view.parts}
    expected = {
        gauge: views[lasts[gauge]].level_less_lost(gauge.read_at) - log.delivered_since(gauge, today)
        for gauge in read
        if gauge in lasts
    }
    false_zeros = {tank for tank, level in expected.items() if tank.stock == 0 and level > _slack(tank)}
    faulty = false_zeros | _stuck(problem, expected, lasts)
    return {
        tank: _share_of(last, tank)
        for gauge, last in lasts.items()
        if gauge in faulty or gauge not in before
        for tank in rows[gauge]
    }


def from_closing_stock(problem: Problem) -> dict[Tank, Tank]:
    """With no log, yesterday's Closing stock stands in, less what the product's other tanks hold.

    An older one does not, for nothing says what was delivered after it.
    """
    found: dict[Tank, Tank] = {}
    views, unread = outlooks(problem), set(problem.unread_tanks)
    for key, tanks in by_product((*problem.tanks, *problem.unread_tanks)).items() if views else ():
        parts = views[Order(*key)].parts if key in views else ()
        rest = float(past_stocks(problem, tanks[0], 1)[0]) - sum(p.level(0.0) for p in parts if p.tank.stock)
        zeros = [p.tank for p in parts if not p.tank.stock and rest - p.level(0.0) > _slack(p.tank)]
        lacking = [tank for tank in tanks if tank in unread or tank in zeros]
        if lacking and rest >= 0:
            last = replace(pooled(lacking), stock=float(f"{rest:.6g}"), read_at=0.0, delivered_since=0.0)
            found |= {tank: _share_of(last, tank) for tank in lacking}
    return found


def with_stand_ins(problem: Problem, found: Mapping[Tank, Tank]) -> Problem:
    read = (*problem.tanks, *(tank for tank in problem.unread_tanks if tank in found))
    unread = tuple(tank for tank in problem.unread_tanks if tank not in found)
    return replace(problem, tanks=tuple(found.get(t, t) for t in read), unread_tanks=unread)


def _gauges(
    tanks: Sequence[Tank], unread: set[Tank], log: TankLog, today: datetime.date
) -> dict[Tank, Sequence[Tank]]:
    """What can be held against the log, with the tanks that it stands for: each by itself, or their total."""
    if not any(tank.in_total for tank in tanks) and any(log.readings_of(tank, today) for tank in tanks):
        return {tank: [tank] for tank in tanks}
    if len({tank in unread for tank in tanks}) > 1:
        return {tank: [tank] for tank in tanks if tank.number}
    return {replace(pooled(tanks), in_total=False): tanks}


def _share_of(last: Tank, tank: Tank) -> Tank:
    share = tank.capacity / last.capacity
    stock, since = (round(share * each, 6) for each in (last.stock, last.delivered_since))
    return replace(tank, stock=stock, read_at=last.read_at, delivered_since=since, in_total=share < 1)


def _stuck(problem: Problem, expected: dict[Tank, float], lasts: dict[Tank, Tank]) -> set[Tank]:
    """A tank also stands still while another of its product sells for it, and while its station is closed."""
    surplus = summed(((tank.station, tank.product), tank.stock - level) for tank, level in expected.items())
    still = {tank for tank in expected if tank.stock == lasts[tank].stock > 0}
    selling = {t.station for t in expected if t not in still or not _was_closed(problem, lasts[t])}
    return {
        tank
        for tank in still
        if abs(own := tank.stock - expected[tank]) > _slack(tank)
        and abs(surplus[tank.station, tank.product]) > abs(own) / 2
        and (tank.station in selling or lasts[tank].delivered_since)
    }


def _was_closed(problem: Problem, last: Tank) -> bool:
    """Whether, on each day since that reading, the Sales are 0 or the Calendar closes just this station."""
    days, today = max(round(-last.read_at / DAY_MIN), 1), day_of(problem)
    closings = [e for e in problem.calendar if e.place == last.station and (e.closed or not e.sales_factor)]
    return problem.station[last.station].trucks_allowed == () or all(
        sold == 0 or (today and any(e.holds_on(today - datetime.timedelta(back)) for e in closings))
        for back, sold in enumerate(past_sales(problem, last, days)[::-1], 1)
    )


def _slack(tank: Tank) -> float:
    return SURPRISE_SHARE * tank.capacity
