"""Typed orders as parts: their sizes, their ranges, and the times at which they fit their tanks."""

import math
from collections import defaultdict
from dataclasses import replace

import numpy as np

from core.inventory.replenishment import Worth
from core.model import DAY_MIN, InputError, Order, Plan, Problem, message
from core.rules import room_from
from core.search.encoding.deliveries import Deliveries, Part, Relaxation, urgency
from core.search.encoding.held_trips import HeldDay, pinned_parts
from core.search.state.data import EPSILON, LIMITS

MOST_DELIVERIES = 100_000
MOST_SPARE_PARTS = 8
RANGE_SHARE = 0.02
"""Of its later cost, what a unit above Min is worth: enough to fill room, too little for a detour."""
_PARTS_TO_SERVE_MORE = 3  # Part deliveries allows so many parts more than an order's size calls for.


class TypedOrders(Deliveries):
    def __init__(
        self,
        problem: Problem,
        start: Plan,
        held: dict[str, HeldDay],
        relaxation: Relaxation,
        replanning: bool,
    ) -> None:
        super().__init__(problem, start, held, relaxation, replanning)
        self._known_short, self._count = {entry.order for entry in start.unserved}, 0
        self.pinned = pinned_parts(problem, held)
        self.withheld: dict[Order, float] = defaultdict(float)
        """What no part stands for."""

    def parts(self, order: Order) -> list[Part]:
        parts = [self._loadable(part) for part in self._timed(order, self._sized(order))]
        self._count += len(parts)
        return parts

    def _sized(self, order: Order) -> list[Part]:
        (least, most), gone = self._problem.range_of(order), self._gone.get(order, 0.0)
        planned, quantity = sum(self._planned[order]), least - gone
        if gone and quantity <= 1e-6 * max(1.0, least):
            return []
        if (ration := self._relaxation.rations.get(order, quantity)) < quantity:
            self.withheld[order] = quantity - ration
            return self._fixed(order, ration) if ration else []
        room = 0.0 if least and self._gives_up_room(order) else self._room(order)
        most = max(min(most, gone + room), least)
        smallest = self._smallest_drop_of_range(order)
        if self._replanning and planned and planned >= smallest - EPSILON and least <= planned + gone <= most:
            return self._fixed(order, planned)
        if not most:
            return []
        # The rest of a range is raised to the smallest drop. It stays behind if there is no room for that.
        if gone and quantity < smallest:
            if gone + smallest > most + EPSILON:
                self.withheld[order] = quantity
                return []
            quantity = smallest
        if gone or least >= most or (least and order in (self._relaxation.splits or ())):
            return self._fixed(order, quantity)
        if self._replanning and not (least or planned):
            return []
        quantity = least or max(self._problem.settings.smallest_drop, min(self._smallest_call(), most))
        if quantity > most or not (parts := self._fixed(order, quantity)):
            return []
        *others, last = (replace(part, resizable=False) for part in parts if part.quantity)
        # By volume: the search itself cuts a load to a round figure under the weight limit.
        volume = max((each.volume for each in self._types(order)), default=0.0)
        top = min(last.quantity + most - quantity, volume)
        limits = [
            max(self._down(limit), last.quantity) for limit in np.linspace(last.quantity, top, LIMITS)[:-1]
        ]
        # It must also pay for the time that unloading it takes.
        hourly = max((each.cost_per_hour for each in self._problem.truck_types), default=0.0) / 60
        value = max(RANGE_SHARE * self._inventory.later_cost(order.station), 1e-4 / self._step)
        value += hourly / self._problem.settings.unloading_rate
        limits_from = tuple((limit, 0.0) for limit in (*limits, max(top, last.quantity)))
        optional = not least and not others and order not in self._start.kept
        return [*others, replace(last, limits=limits_from, worth=Worth(value, 0.0, value), optional=optional)]

    def _timed(self, order: Order, parts: list[Part]) -> list[Part]:
        """A typed order's parts, each between the time at which it fits and the time of the reserve."""
        if (outlook := self._inventory.outlooks.get(order)) is None:
            return parts
        problem, filled, timed = self._problem, self._filled(order), []
        whole, (first, last) = sum(part.quantity for part in parts), self._hours(order)
        is_chosen = self._gone.get(order, 0.0) + whole > problem.range_of(order)[0] + EPSILON
        must_fit = is_chosen or any(part.limits for part in parts)
        # An update leaves a typed order at the time that the planner has seen.
        stays = self._replanning and bool(self._planned[order])
        for part in parts:
            before, filled, earliest = filled, filled + part.quantity, -math.inf
            if must_fit or not (stays or self._gives_up_room(order)):
                earliest = outlook.fits_from(part.quantity, before)
            if earliest > last and not must_fit:
                # It goes as it was typed, so it waits only for the room that is to be hoped for.
                earliest = hope if (hope := room_from(problem, order, filled)) <= last else -math.inf
            deadline = math.inf if stays else self._deadline(order, before, max(first, earliest))
            part = replace(
                part,
                earliest=min(earliest, 2 * DAY_MIN + last),
                deadline=deadline if deadline < last else math.inf,
                shortfall=1 + self._is_due(order) * urgency(outlook),
                # Parts that trade quantity would no longer fit at their times.
                resizable=part.resizable and not must_fit and (earliest <= first or not parts[-1].quantity),
                limits=tuple((limit, outlook.fits_from(limit, before)) for limit, _ in part.limits),
            )
            timed.append(part)
        return timed

    def _room(self, order: Order) -> float:
        """What a range may bring in all: what surely fits its tank. Infinity if that was not read."""
        if (outlook := self._inventory.outlooks.get(order)) is None:
            return math.inf
        (first, last), filled = self._hours(order), self._filled(order)
        # More than Min is worth waiting for only at a tank that is due.
        time = min(self._deadline(order, filled, first), last) if self._is_due(order) else first
        room = outlook.safe_room(last if self._replanning else time) - filled
        return self._down(room) if outlook.tank.read_at <= last else 0.0

    def _is_due(self, order: Order) -> bool:
        """Whether a typed order's tank needs more today than held trips bring."""
        lasts_until = self._inventory.outlooks[order].reserve_at_with(self._filled(order))
        return lasts_until < self._inventory.must_last_until(order)

    def _fixed(self, order: Order, quantity: float) -> list[Part]:
        """The order in its fewest parts, or as the plan has split it; then any spare parts."""
        problem, types, planned = self._problem, self._types(order), self._planned[order]
        sizes, largest = self._fewest_sizes(order, quantity), max(self._loads(order), default=0.0)
        smallest = min((each.most_of(problem.product[order.product]) for each in types), default=math.inf)
        fewest, most = len(sizes), math.ceil(quantity / smallest - 1e-9)
        left, chosen = quantity - sum(planned), order in (self._relaxation.splits or ())
        if problem.settings.part_deliveries:
            more = _PARTS_TO_SERVE_MORE * (chosen or order in self._known_short or left <= 1e-6 * quantity)
        else:
            more = (chosen or left <= 1e-6 * quantity) and any(each.has_balance_rules for each in types)
        as_planned = (
            [*planned, left] if left > 1e-6 * quantity else [*planned[:-1], quantity - sum(planned[:-1])]
        )
        # An order that was raised grows on its trip, rather than getting a second call.
        if (
            fewest < len(as_planned) <= most + more
            and -1e-6 * quantity < left <= (math.inf if order in self._known_short else 1e-6 * quantity)
            and max(as_planned) <= largest + EPSILON
        ):
            sizes = as_planned
        elif fewest > 1 and planned:
            sizes = _keeping_sizes(quantity, planned, fewest, largest) or sizes
        if (len(sizes) > 1 or order in self.pinned) and min(sizes) < self.least_part(order):
            sizes = self._large_enough(order, sizes, as_they_are=sizes is as_planned)
        # An order that is served may do better in parts than the one that was left.
        spare = most + (more if chosen else problem.settings.part_deliveries) - len(sizes)
        spare = 0 if self._relaxation.splits is None else min(spare, MOST_SPARE_PARTS)
        return [
            Part(order, size, min(fewest, len(sizes)), True) for size in (*sizes, *[0.0] * spare) if sizes
        ]

    def _large_enough(self, order: Order, sizes: list[float], *, as_they_are: bool) -> list[float]:
        """Equal sizes. With Part deliveries, those that are too small may stay behind instead."""
        least, whole = self.least_part(order), sum(sizes)
        if self._problem.settings.part_deliveries and (as_they_are or whole / len(sizes) < least):
            self.withheld[order] += sum(size for size in sizes if size < least)
            return [size for size in sizes if size >= least]
        return [whole / len(sizes)] * len(sizes)

    def least_part(self, order: Order) -> float:
        settings = self._problem.settings
        return settings.smallest_drop if settings.part_deliveries else self._smallest_drop_of_range(order)

    def _smallest_drop_of_range(self, order: Order) -> float:
        """Smallest drop, or the range's Min if that is less. An order of a fixed quantity has none."""
        least, most = self._problem.range_of(order)
        return min(self._problem.settings.smallest_drop, least or math.inf) if least < most else 0.0

    def _fewest_sizes(self, order: Order, quantity: float) -> list[float]:
        """Full loads of the largest trucks, while those last, and a remainder."""
        loads = sorted(zip(self._loads(order), self._types(order), strict=True), key=lambda p: -p[0])
        largest = loads[0][0] if loads else 0.0
        count = max(1, math.ceil(quantity / largest - 1e-9)) if largest else 1
        if count == 1:
            return [quantity]
        if count > MOST_DELIVERIES - self._count:
            text = message(
                "{product} for {station} would take {count} full trucks. Check the quantity and its unit.",
                count=count,
                **order._asdict(),
            )
            raise InputError(text)
        by_volume = math.ceil(quantity / loads[0][1].most_of(self._problem.product[order.product]) - 1e-9)
        if count > by_volume + 1 and not self._problem.settings.part_deliveries:
            # Balance excuses only one more part, so the last stays unserved.
            return [*[largest] * by_volume, quantity - largest * by_volume]
        sizes = [load for load, t in loads for _ in range(min(count, (t.available or count) * t.max_trips))][
            :count
        ]
        if len(sizes) < count or sum(sizes) < quantity:
            sizes = [largest] * count
        # A load that its weight limits is cut to a round figure, if the last part has room for the rest.
        full = {each.volume for _, each in loads}
        parts = [size if size in full else self._down(size) for size in sizes[:-1]]
        if not all(parts) or quantity - sum(parts) > sizes[-1]:
            parts = sizes[:-1]
        return [*parts, quantity - sum(parts)]


def _keeping_sizes(quantity: float, planned: list[float], count: int, largest: float) -> list[float] | None:
    """`count` sizes: as many of the planned as can stay, with the rest shared among the others."""
    for same in range(min(len(planned), count - 1), 0, -1):
        rest = (quantity - sum(planned[:same])) / (count - same)
        if rest > 0 and max(rest, *planned[:same]) <= largest + EPSILON:
            return [*planned[:same], *[rest] * (count - same)]
    return None
