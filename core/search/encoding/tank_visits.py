"""The tanks that have no typed order, as parts: how many visits, how much at each, and by when."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from core.model import DAY_MIN, Order
from core.search.encoding.deliveries import Deliveries, Part, urgency
from core.search.state.data import EPSILON, LIMITS

MOST_TANK_VISITS = 4


class TankVisits(Deliveries):
    def parts(self, order: Order) -> list[Part]:
        outlook, planned, gone = self._inventory.outlooks[order], self._planned[order], self._filled(order)
        if outlook.tank.today == "skip":
            return []
        may_stay = (
            self._replanning and planned and min(planned) >= self._problem.settings.smallest_drop - EPSILON
        )
        if may_stay and outlook.fits_from(gone + sum(planned)) < math.inf:
            totals = gone + np.cumsum(planned)
            parts = [
                Part(order, size, limits=((size, outlook.fits_from(total)),) * LIMITS)
                for size, total in zip(planned, totals.tolist(), strict=True)
            ]
        else:
            parts = list(self._visits(order, gone))
        return [self._loadable(replace(part, fewest_parts=len(parts))) for part in parts]

    def _visits(self, order: Order, gone: float) -> Iterator[Part]:
        """One delivery; or several for a tank that needs more than it, or a truck, can take at once."""
        inventory, problem, outlook = self._inventory, self._problem, self._inventory.outlooks[order]
        load, (first, last) = max(self._loads(order), default=math.inf), self._hours(order)
        smallest = self._up(max(problem.settings.smallest_drop, self._step))
        need = outlook.needed_until(inventory.must_last_until(order)) - gone
        due = need > 0 if gone else inventory.is_due(order) or order in self._start.kept
        if not due and (gone or self._replanning):
            return
        if not due:
            least = self._up(max(smallest, self._smallest_call()))
            if least <= min(outlook.safe_room(last), load) and problem.sources(order):
                yield self._flexible(Part(order, least, optional=True), 0.0, (first, last))
            return
        shortfall = urgency(outlook) * load
        # One that is barely due would need next to nothing, so it is listed with a further day's sales.
        wanted = outlook.needed_until(inventory.must_last_until(order) + DAY_MIN) - gone
        need = min(need, self._relaxation.shares.get(order, math.inf))
        any_drop = self._gives_up_room(order) and not self._planned[order]
        for visit in range(1, MOST_TANK_VISITS + 1):
            earliest = max(first, outlook.fits_from(gone + smallest))
            if earliest > last >= outlook.tank.read_at and (gone or outlook.reserve_at > last):
                return  # The tank is full for today.
            deadline = self._deadline(order, gone, earliest)
            room = self._down(min(outlook.safe_room(min(deadline, last)) - gone, load))
            least = max(min(self._up(need), room), smallest)
            lacking = max(min(self._up(wanted), room), least)
            if any_drop:
                least = min(least, self._up(max(smallest, self._smallest_call())))
            part = Part(
                order, least, deadline=deadline, shortfall=min(shortfall, 1e12) / least, lacking=lacking
            )
            # What it lacks after this can wait for tomorrow, unless the tank would run dry.
            if any_drop or visit == MOST_TANK_VISITS or need - least <= outlook.tank.reserve_level / 2:
                yield self._flexible(part, gone, (first, min(deadline, last)))
                return
            yield replace(part, limits=((least, outlook.fits_from(gone + least)),) * LIMITS)
            gone, need, wanted = gone + least, need - least, wanted - least

    def _flexible(self, part: Part, gone: float, hours: tuple[float, float]) -> Part:
        """The part with its limits: what fits at evenly spread times."""
        outlook, load = self._inventory.outlooks[part.order], max(self._loads(part.order), default=0.0)
        # The tanks of a station share these times, so that one choice of limit suits a whole visit.
        times = np.minimum(np.linspace(*self._hours(part.order), LIMITS - 1), hours[1]).tolist()
        limits = [
            part.quantity,
            *(max(self._down(min(outlook.safe_room(t) - gone, load)), part.quantity) for t in times),
        ]
        fitting = tuple((limit, outlook.fits_from(gone + limit)) for limit in limits)
        worth = self._inventory.worth(part.order)
        return replace(
            part,
            whole_compartments=False,
            limits=fitting,
            worth=worth._replace(need=max(worth.need - gone, 0.0)),
        )
