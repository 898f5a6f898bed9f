"""What a plan's drops do to the tanks."""

import math
from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from core.inventory.outlook import Outlook, outlooks
from core.model import Drop, Order, Problem, Tank
from core.rules import StopTimes, into_tanks, is_in_reading


class Pour(NamedTuple):
    """What a drop puts into one tank."""

    drop: Drop
    tank: Tank
    quantity: float
    before: float
    """The expected stock."""


class Refill(NamedTuple):
    """All that one stop puts into a product's tanks, with the expected stock on either side."""

    minute: float
    quantity: float
    before: float
    after: float
    in_reading: bool = False
    pours: tuple[Pour, ...] = ()

    def pours_of(self, drop: Drop) -> list[Pour]:
        """Two trucks may bring the same drop at once, and only its identity tells them apart."""
        own = [pour for pour in self.pours if pour.drop is drop]
        return own or [pour for pour in self.pours if pour.drop.compartment == drop.compartment]

    @property
    def excess(self) -> float:
        """What the tanks are expected to have no room for."""
        over = (min(pour.before + pour.quantity - pour.tank.capacity, pour.quantity) for pour in self.pours)
        return sum(max(each, 0.0) for each in over)


_Call = list[tuple[Drop, bool]]
"""The drops of one product that begin at one minute, each with whether its truck has a meter."""


def refills(problem: Problem, stops: Iterable[StopTimes]) -> dict[Order, dict[float, Refill]]:
    """For each tank that gets fuel at `stops`, which are those of the whole plan, its refills by minute.

    A drop of which the station took nothing is none.
    """
    views = outlooks(problem)
    calls: dict[Order, dict[float, _Call]] = defaultdict(lambda: defaultdict(list))
    for stop in stops if views else ():
        for drop in (drop for drop in stop.drops if drop.order in views and drop.quantity):
            calls[drop.order][stop.unload_from].append((drop, stop.metered))
    return {order: _refills(problem, order, views[order], own) for order, own in calls.items()}


def _refills(problem: Problem, order: Order, view: Outlook, calls: dict[float, _Call]) -> dict[float, Refill]:
    found, added, got = {}, [0.0] * len(view.parts), [0.0] * len(view.parts)
    for minute, call in sorted(calls.items()):
        drops, metered = [drop for drop, _ in call], all(metered for _, metered in call)
        quantities = [drop.quantity for drop in drops]
        total, is_read = sum(quantities), is_in_reading(problem, order, minute)
        if is_read:
            # The reading does not tell which of several tanks took it.
            tanks = [view.tank if len(view.parts) > 1 else view.parts[0].tank]
            levels, shares = [max(0.0, view.level_less_lost(minute) - total)], [[q] for q in quantities]
        else:
            tanks, unfilled = [p.tank for p in view.parts], [p.level_less_lost(minute) for p in view.parts]
            levels = [max(0.0, level + more) for level, more in zip(unfilled, added, strict=True)]
            rooms = [_round_room(view, part, minute) - had for part, had in zip(view.parts, got, strict=True)]
            shares = into_tanks(quantities, rooms, metered=metered)
        before, pours = sum(levels), []
        for drop, share in zip(drops, shares, strict=True):
            for index in (index for index, quantity in enumerate(share) if quantity):
                pours.append(Pour(drop, tanks[index], share[index], levels[index]))
                levels[index] += share[index]
                got[index] += 0.0 if is_read else share[index]
        if not is_read:
            added = [level - without for level, without in zip(levels, unfilled, strict=True)]
        found[minute] = Refill(minute, total, before, before + total, is_read, tuple(pours))
    return found


def _round_room(view: Outlook, part: Outlook, minute: float) -> float:
    """What surely fits one of the tanks, to four figures. One that is left out today takes nothing."""
    if part.tank.today == "skip" != view.tank.today:
        return -view.tank.capacity
    step: float = 10.0 ** (math.floor(math.log10(part.tank.capacity)) - 3)
    return math.ceil(part.safe_room(minute) / step - 1e-9) * step


def delivery_shares(problem: Problem, stops: Iterable[StopTimes]) -> dict[Tank, float]:
    """Each numbered tank that was read, with its share of what its product gets after the reading."""
    filled, shares = refills(problem, stops), {}
    for order, tanks in problem.tanks_of.items():
        pours = [p for each in filled.get(order, {}).values() if not each.in_reading for p in each.pours]
        total = sum(pour.quantity for pour in pours)
        for tank in (tank for tank in tanks if tank.number):
            own = sum(pour.quantity for pour in pours if pour.tank is tank)
            shares[tank] = own / total if total else tank.capacity / problem.tank[order].capacity
    return shares
