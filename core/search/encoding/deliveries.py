"""What there is to deliver: typed orders in their parts, ranges, and tanks."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace

import numpy as np

from core.inventory.outlook import Outlook
from core.inventory.replenishment import Replenishment, Worth
from core.model import DAY_MIN, InputError, Order, Plan, Problem, TruckType, message
from core.rules import deliveries_of, is_in_reading, room_from, timetable
from core.search.encoding.neighbours import in_map_order
from core.search.state.data import EPSILON, LIMITS
from core.truckday import Caution, can_carry, largest_load
from core.truckday.tanker import round_quantity

MOST_DELIVERIES = 100_000
MOST_SPARE_PARTS = 8
MOST_TANK_VISITS = 4
RANGE_SHARE = 0.02
"""Of its later cost, what a unit above Min is worth: enough to fill room, too little for a detour."""
SMALLEST_SHARE = 0.25
"""Of the smallest compartment, the least that a tank is worth a call for."""
RESCUE_MIN = 30.0
"""A tank that cannot be reached in time is served within so long of the first moment possible."""
DEFERRALS = (0.0, 180.0, math.inf, math.inf)
"""By how much a tank's deadline is put off, each time that it stays unserved.

Last, any drop will do, and a typed order no longer waits for room.
"""
_PARTS_TO_SERVE_MORE = 3  # Part deliveries allows so many parts more than an order's size calls for.
_DRY_WEIGHT = 100.0  # Leaving a tank that runs dry a day sooner counts so many times more.


@dataclass(frozen=True)
class Relaxation:
    """What the search may do once a stricter try has left something unserved."""

    splits: frozenset[Order] | None = None
    """Not None: any order may be split over smaller trucks, and these for every reason that the rules allow.

    A range among these is split at its Min.
    """
    deferrals: Mapping[Order, int] = field(default_factory=dict)
    """For each tank, its place in `DEFERRALS`."""
    rations: Mapping[Order, float] = field(default_factory=dict)
    """For the orders of a product that is short, the most that open trips may bring."""
    shares: Mapping[Order, float] = field(default_factory=dict)
    """For the due tanks that share short trucks or a short stock, the most that each can insist on."""
    cautions: Mapping[Order, Caution] = field(default_factory=dict)
    """For the orders that cannot be served with the chance On time."""
    most_caution: float = 1.0
    """For all orders, while the search finds out whether less would serve more."""


@dataclass(frozen=True)
class Part:
    """One order node."""

    order: Order
    quantity: float
    """The least, if it is flexible. 0 for a spare part."""
    fewest_parts: int = 1
    resizable: bool = False
    limits: tuple[tuple[float, float], ...] = ()
    """If it is flexible: `LIMITS` upper limits, each with the time from which it fits."""
    worth: Worth = Worth(0.0, 0.0, 0.0)  # noqa: RUF009
    optional: bool = False
    deadline: float = math.inf
    shortfall: float = 1.0
    whole_compartments: bool = True
    """On a truck with no meter. Not for a tank, which takes a part-filled compartment rather than none."""
    lacking: float = 0.0
    """What a tank is said to lack if the part stays unserved, where that is more than `quantity`."""
    earliest: float = -math.inf


def rounding_step(problem: Problem) -> float:
    return round_quantity(smallest_compartment(problem))


def smallest_compartment(problem: Problem) -> float:
    return min(
        (c.capacity for t in problem.truck_types for c in t.compartments if c.capacity > 0), default=1.0
    )


class Deliveries:
    def __init__(
        self,
        problem: Problem,
        start: Plan,
        gone: Mapping[Order, float],
        relaxation: Relaxation,
        replanning: bool,
    ) -> None:
        """`gone` is what held trips bring. In `replanning`, the quantities that the plan chose stay."""
        self._problem, self._start, self._gone, self._relaxation = problem, start, gone, relaxation
        self._replanning, self._step, self._count = replanning, rounding_step(problem), 0
        self._inventory, self._known_short = Replenishment(problem), {entry.order for entry in start.unserved}
        self.withheld: dict[Order, float] = defaultdict(float)
        """What no part stands for."""
        self._in_reading = _in_readings(problem, start)
        pinned = (
            trip for truck in start.trucks for trip in truck.trips[truck.frozen_trips : truck.held_trips]
        )
        self._pinned = {drop.order for trip in pinned for drop in trip.drops}
        """The orders on trips that are held but have not left. The rest of one is a part among several."""
        self._planned: dict[Order, list[float]] = defaultdict(list)
        for truck in start.trucks:
            for order, quantity in (
                d for trip in truck.trips[truck.held_trips :] for d in deliveries_of(trip)
            ):
                # The part on the truck that keeps the order comes first, for that is the part that is held.
                sizes = self._planned[order]
                sizes.insert(0 if start.kept.get(order) == truck.name else len(sizes), quantity)

    def parts(self) -> list[Part]:
        """A station's parts are consecutive, and stations that are close on the map are mostly close here."""
        problem, turn = self._problem, in_map_order(self._problem)
        parts: list[Part] = []
        for order in sorted({**problem.orders, **problem.tank}, key=lambda order: turn[order.station]):
            own = self._typed(order) if order in problem.orders else self._tank(order)
            parts += map(self._loadable, self._timed(order, own) if order in problem.orders else own)
            self._count = len(parts)
        return parts

    def _typed(self, order: Order) -> list[Part]:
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
                shortfall=1 + self._is_due(order) * _urgency(outlook),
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

    def _gives_up_room(self, order: Order) -> bool:
        return self._relaxation.deferrals.get(order, 0) == len(DEFERRALS) - 1

    def _filled(self, order: Order) -> float:
        """What held trips put into the tank after its reading."""
        return max(self._gone.get(order, 0.0) - self._in_reading.get(order, 0.0), 0.0)

    def _deadline(self, order: Order, filled: float, earliest: float) -> float:
        """When the tank, with so much added, reaches its reserve; or else soon after it can get more."""
        reserve_at = self._inventory.outlooks[order].reserve_at_with(filled)
        soonest = self._next_start(order.station, earliest) + RESCUE_MIN
        return max(reserve_at, soonest) + DEFERRALS[self._relaxation.deferrals.get(order, 0)]

    def _types(self, order: Order) -> list[TruckType]:
        return [self._problem.truck_type[name] for name in self._problem.sources(order)]

    def _loads(self, order: Order) -> list[float]:
        product = self._problem.product[order.product]
        return [largest_load(self._problem, each, product) for each in self._types(order)]

    def _loadable(self, part: Part) -> Part:
        """A flexible part is routed at its least, so that is raised if no truck can be balanced with it."""
        types, product = self._types(part.order), self._problem.product[part.order.product]
        for limit, time in part.limits if all(each.has_balance_rules for each in types) else ():
            if any(can_carry(self._problem, each, product, limit) for each in types):
                return replace(
                    part, quantity=limit, limits=tuple(max(each, (limit, time)) for each in part.limits)
                )
        return part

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
        if (len(sizes) > 1 or order in self._pinned) and min(sizes) < self.least_part(order):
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

    def _tank(self, order: Order) -> list[Part]:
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
        return [replace(part, fewest_parts=len(parts)) for part in parts]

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
        shortfall = _urgency(outlook) * load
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

    def _hours(self, order: Order) -> tuple[float, float]:
        """The first and the last moment at which a tank is to be filled today."""
        first = min(self._inventory.first_delivery(order), 2 * DAY_MIN)
        closes = max(closes for _, closes in self._problem.receiving_spans[order.station])
        ends = max(
            (min(self._problem.depot[t.end].last_arrival, t.latest_end) for t in self._problem.truck_types),
            default=0.0,
        )
        last = max(first, min(closes, ends if ends < math.inf else max(DAY_MIN, first + DAY_MIN / 2)))
        after_reading = self._next_start(order.station, max(first, self._problem.tank[order].read_at))
        return min(after_reading, last), last

    def _next_start(self, station: str, time: float) -> float:
        spans = self._problem.receiving_spans[station]
        return min((max(time, opens) for opens, closes in spans if time <= closes), default=time)

    def _smallest_call(self) -> float:
        return SMALLEST_SHARE * smallest_compartment(self._problem)

    def _down(self, quantity: float) -> float:
        return round(math.floor(quantity / self._step + 1e-9) * self._step, 9)

    def _up(self, quantity: float) -> float:
        return -self._down(-quantity)


def _urgency(outlook: Outlook) -> float:
    """1 for a tank that runs dry at midnight, and more the sooner it does."""
    return float(_DRY_WEIGHT ** (1 - min(max(outlook.dry_at / DAY_MIN, 0.0), 3.0)))


def _in_readings(problem: Problem, plan: Plan) -> dict[Order, float]:
    """What held trips had unloaded when each tank was read."""
    found: dict[Order, float] = defaultdict(float)
    for truck in (truck for truck in plan.trucks if problem.tanks and truck.held_trips):
        for stop in (s for trip in timetable(problem, truck).trips[: truck.held_trips] for s in trip.stops):
            for drop in (drop for drop in stop.drops if drop.order in problem.tank):
                found[drop.order] += drop.quantity * is_in_reading(problem, drop.order, stop.unload_from)
    return found


def _keeping_sizes(quantity: float, planned: list[float], count: int, largest: float) -> list[float] | None:
    """`count` sizes: as many of the planned as can stay, with the rest shared among the others."""
    for same in range(min(len(planned), count - 1), 0, -1):
        rest = (quantity - sum(planned[:same])) / (count - same)
        if rest > 0 and max(rest, *planned[:same]) <= largest + EPSILON:
            return [*planned[:same], *[rest] * (count - same)]
    return None
