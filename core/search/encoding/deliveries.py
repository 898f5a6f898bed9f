"""What there is to deliver, as the parts that the search routes."""

import math
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from core.inventory.outlook import Outlook
from core.inventory.replenishment import Replenishment, Worth
from core.model import DAY_MIN, Order, Plan, Problem, TruckType
from core.rules import deliveries_of, is_in_reading, timetable
from core.search.encoding.held_trips import HeldDay, settled
from core.truckday import Caution, can_carry, largest_load
from core.truckday.tanker import round_quantity

SMALLEST_SHARE = 0.25
"""Of the smallest compartment, the least that a tank is worth a call for."""
RESCUE_MIN = 30.0
"""A tank that cannot be reached in time is served within so long of the first moment possible."""
DEFERRALS = (0.0, 180.0, math.inf, math.inf)
"""By how much a tank's deadline is put off, each time that it stays unserved.

Last, any drop will do, and a typed order no longer waits for room.
"""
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
    """The day and the plan to start from, with what typed orders and tanks both ask of them."""

    def __init__(
        self,
        problem: Problem,
        start: Plan,
        held: dict[str, HeldDay],
        relaxation: Relaxation,
        replanning: bool,
    ) -> None:
        """In `replanning`, the quantities that the plan chose stay."""
        self._problem, self._start, self._relaxation = problem, start, relaxation
        self._replanning, self._step = replanning, rounding_step(problem)
        self._inventory, self._gone = Replenishment(problem), settled(problem, start, held)
        self._in_reading = _in_readings(problem, start)
        self._planned: dict[Order, list[float]] = defaultdict(list)
        for truck in start.trucks:
            for trip in truck.trips[truck.held_trips :]:
                for order, quantity in deliveries_of(trip):
                    # The part on the truck that keeps the order comes first, for that is the locked one.
                    sizes = self._planned[order]
                    sizes.insert(0 if start.kept.get(order) == truck.name else len(sizes), quantity)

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


def urgency(outlook: Outlook) -> float:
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
