"""Up to three updated plans: with the fewest changes, balanced, and the cheapest with any changes.

One search makes them all, with a high, a low and no price on change. Each starts from the one before.
"""

import math
import threading
import time
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field, replace
from enum import Enum

from core.dispatching import finish, like_the_old
from core.editing import Change, Comparison, compare, late_tanks, reconcile, without_late_drops
from core.model import Order, Plan, Problem, Progress
from core.rules import check
from core.search import Budget, ChangePrice, search, warm_up
from core.search.run import Style
from core.solving import check_options, checked, thread_count
from core.updating.promises import (
    BrokenPromise,
    broken_promises,
    deadlines_of,
    is_urgent,
    promises_of,
    with_deadlines,
)
from core.updating.spares import with_spares


class Changes(Enum):
    FEWEST = "fewest"
    BALANCED = "balanced"
    ANY = "any"


BALANCED_MOVES = 10
"""The most orders that a balanced update moves, unless serving the orders takes more."""
# The prices of a moved order and of a changed sheet, in mean costs of an order.
# Those of any changes only choose among the plans found, so that a trifle does not overturn the day.
_PRICES = {Changes.FEWEST: (20.0, 20.0), Changes.BALANCED: (0.08, 0.2), Changes.ANY: (0.02, 0.0)}
# The share of the time left that one search takes, unless it is the last.
_SHARES = {Changes.FEWEST: 0.1, Changes.BALANCED: 0.45}
_ITERATIONS_AN_ORDER = 1000  # This holds where no limit is given, so that a small day is done at once.
# A time that cannot be kept is put off by so many minutes, again and again.
_DELAYS_MIN = (30.0, 60.0, 120.0, math.inf)
# To spare the planner changes, an urgent station may be kept waiting for so long.
_BEARABLE_MIN = 60.0


@dataclass(frozen=True)
class Offer:
    changes: tuple[Changes, ...]
    """Those for which this plan is the best."""
    plan: Plan
    comparison: Comparison
    """With the plan that was given out."""
    moved: int
    """The orders that change truck or trip, without those of a truck that is out of service."""
    broken: tuple[BrokenPromise, ...]

    @property
    def cost(self) -> float:
        return self.comparison.after.cost

    @property
    def sheets(self) -> tuple[str, ...]:
        """The trucks whose sheets change."""
        return self.comparison.changed_trucks


def offer_of(problem: Problem, plan: Plan, before: tuple[Problem, Plan]) -> Offer:
    """What any plan changes of the day as it was given out."""
    comparison = compare(*before, problem, plan)
    moved = sum(
        entry.change is Change.MOVED and all(truck not in plan.withdrawn for truck, _ in entry.before)
        for entry in comparison.orders
    )
    return Offer(
        (), plan, comparison, moved, broken_promises(problem, plan, promises_of(problem, plan, *before))
    )


def offers(
    problem: Problem,
    plan: Plan,
    *,
    before: tuple[Problem, Plan] | None = None,
    changes: Collection[Changes] = tuple(Changes),
    seconds: float | None = None,
    iterations: int | None = None,
    seed: int = 0,
    threads: int | None = None,
    on_progress: Callable[[Progress], None] | None = None,
    stop: threading.Event | None = None,
) -> tuple[Offer, ...]:
    """The best plan for each of `changes`, from the fewest on. One that is best for several is listed once.

    `problem` and `plan` are the day as it now is, after its events. `before` is the day as it was given
    out, which changes are counted from; by default the same.
    """
    check_options("alns", seconds, iterations, threads)
    warm_up()
    last = max(changes, key=list(Changes).index)
    if seconds is None and iterations is None:
        orders = len(problem.orders) + len(problem.tanks) // 2
        part = _SHARES.get(last, 1.0)
        seconds, iterations = part * max(3.5, orders / 80), int(part * _ITERATIONS_AN_ORDER * (orders + 5))
    limits = _Limits(seconds, iterations, seed, thread_count(threads), on_progress, stop or threading.Event())
    update = _Update(problem, plan, before or (problem, plan), limits, last)
    found = update.fewest_changes()
    for kind in (Changes.BALANCED, Changes.ANY)[: list(Changes).index(last)]:
        found += update.improved(update.best(found, kind), kind)
    best = {kind: update.best(found, kind) for kind in Changes if kind in changes}
    named = (replace(one, changes=tuple(k for k in best if best[k] is one)) for one in best.values())
    return tuple({offer.changes: offer for offer in named}.values())


@dataclass
class _Limits:
    """What all the searches of one update share."""

    seconds: float | None
    iterations: int | None
    seed: int
    threads: int
    on_progress: Callable[[Progress], None] | None
    stop: threading.Event
    spent: float = 0.0
    began: float = field(default_factory=lambda: time.perf_counter())

    def search(self, problem: Problem, start: Plan, price: ChangePrice, share: float, *, free: bool) -> Plan:
        """One search, with this share of what is left."""
        spent, part, elapsed = self.spent, share * (1 - self.spent), time.perf_counter() - self.began
        self.spent += part

        def report(progress: Progress) -> None:
            if self.on_progress:
                fraction, seconds = spent + part * progress.fraction, elapsed + progress.seconds
                self.on_progress(replace(progress, fraction=fraction, seconds=seconds))

        # However slow the PC, each search has time to begin.
        seconds = self.seconds and max(share * (self.seconds - elapsed), part * self.seconds / 2)
        budget = Budget(seconds, self.iterations and math.ceil(part * self.iterations), self.stop)
        style: Style = "alns" if free else "update"
        return search(
            problem, start, style, budget, self.seed, self.threads, self.on_progress and report, price
        )


class _Update:
    def __init__(
        self, problem: Problem, plan: Plan, before: tuple[Problem, Plan], limits: _Limits, last: Changes
    ) -> None:
        self._problem, self._before, self._limits, self._last = problem, before, limits, last
        old = before[1]
        self._plan = with_spares(problem, reconcile(problem, plan), old)
        self._deadlines = deadlines_of(problem, self._plan, promises_of(problem, plan, *before))
        # With no older plan to go by, a withdrawn truck's orders cannot be told from those given up.
        self._given_up = frozenset(() if old is plan and plan.withdrawn else (u.order for u in old.unserved))
        drops = {drop.order for truck in old.trucks for trip in truck.trips for drop in trip.drops}
        cost = check(*before).cost
        self._order_cost = cost / len(drops) if drops and 0 < cost < math.inf else 1.0

    def fewest_changes(self) -> list[Offer]:
        """The least that mends the plan. Where that is late for a tank or a station, plans that are not."""
        start, found = self._plan, [self._search(self._plan, Changes.FEWEST, {})]
        if (eased := without_late_drops(self._problem, found[0].plan)) != found[0].plan:
            found.append(self._search(eased, Changes.FEWEST, {}))
            start = eased if self.best(found, Changes.FEWEST) is found[-1] else start
        for urgent, delays in ((True, _DELAYS_MIN), (False, _DELAYS_MIN[-1:])):
            latest = self.best(found, Changes.BALANCED)
            late = {each.order for each in latest.broken if each.urgent == urgent and each.expected}
            if late := late & self._deadlines.keys():
                deadlines = self._as_kept(latest, urgent_only=urgent) | {o: self._deadlines[o] for o in late}
                found += self._in_time(start, deadlines, delays)
        return found

    def improved(self, offer: Offer, kind: Changes) -> list[Offer]:
        """A cheaper plan that keeps the urgent stations' times and, if balanced, one that keeps all.

        Keeping every time may take a further truck, which a few calls would spare.
        """
        most, urgent = max(BALANCED_MOVES, offer.moved), self._as_kept(offer, urgent_only=True)
        found = []
        if kind is Changes.BALANCED and (every := self._as_kept(offer, urgent_only=False)) != urgent:
            found.append(self._search(offer.plan, kind, every, most, part=0.4))
        return [*found, self._search(offer.plan, kind, urgent, most)]

    def _as_kept(self, offer: Offer, *, urgent_only: bool) -> dict[Order, float]:
        """The deadlines, each put off as far as the offer misses it."""
        late = {each.order: each.expected or math.inf for each in offer.broken}
        orders = (order for order in self._deadlines if not urgent_only or is_urgent(self._problem, order))
        return {order: late.get(order, self._deadlines[order]) for order in orders}

    def _in_time(self, start: Plan, deadlines: dict[Order, float], delays: tuple[float, ...]) -> list[Offer]:
        """Searches with the deadlines. Those of the orders that stay unserved are put off by each delay."""
        found, now = [self._search(start, Changes.FEWEST, deadlines)], self._problem.settings.not_before
        for delay in delays:
            unserved = (entry.order for entry in found[-1].plan.unserved)
            if missed := [order for order in unserved if deadlines.get(order, math.inf) < math.inf]:
                deadlines |= {order: max(deadlines[order], now) + delay for order in missed}
                found.append(self._search(start, Changes.FEWEST, deadlines))
        return found

    def best(self, found: list[Offer], kind: Changes) -> Offer:
        """Serving the orders comes first, then keeping urgent times, then what the kind asks for."""

        def rank(offer: Offer) -> tuple[object, ...]:
            unserved = self._unserved(offer.plan)
            service = self._unserved(offer.plan, self._given_up), len(late_tanks(self._problem, offer.plan))
            waits = [each.expected - each.promised for each in offer.broken if each.urgent and each.expected]
            # Another station that must be given a later time counts as much as a sheet.
            calls = len({each.order.station for each in offer.broken if not each.urgent})
            changes, cost = offer.moved + len(offer.sheets) + calls, round(offer.cost, 2)
            hours_late = sum(wait // _BEARABLE_MIN for wait in waits)
            punctuality, excess = (len(waits), hours_late), max(offer.moved - BALANCED_MOVES, 0)
            if kind is Changes.FEWEST:
                return service, excess, hours_late, changes, len(waits), cost
            move, sheet = (self._order_cost * price for price in _PRICES[kind])
            cost += move * offer.moved + sheet * (len(offer.sheets) + calls)
            if kind is Changes.BALANCED:
                return service, excess, punctuality, unserved, cost
            return unserved, service, punctuality, cost

        return min(found, key=rank)

    def _unserved(self, plan: Plan, ignored: Collection[Order] = ()) -> list[float]:
        """The quantity at each priority."""
        totals = [0.0, 0.0, 0.0]
        for entry in (entry for entry in plan.unserved if entry.order not in ignored):
            totals[min(max(self._problem.station[entry.station].priority, 1), 3) - 1] += entry.quantity
        return [round(total, 4) for total in totals]

    def _search(
        self, start: Plan, kind: Changes, deadlines: Mapping[Order, float], most: int = 0, part: float = 1.0
    ) -> Offer:
        """`most` limits the moves, and `part` is how much of its kind's time the search takes."""
        problem, price = with_deadlines(self._problem, deadlines), ChangePrice()
        if kind is not Changes.ANY:
            move, sheet = (self._order_cost * each for each in _PRICES[kind])
            price = ChangePrice(self._plan, move, sheet, most or price.most_moved, self._given_up)
        share = _SHARES[kind] if kind is not self._last else 0.5 if kind is Changes.FEWEST else 1.0
        found = self._limits.search(problem, start, price, part * share, free=kind is Changes.ANY)
        plan = like_the_old(problem, self._plan, found, price.sheet)
        changed = {truck.name for truck in plan.trucks if truck not in self._plan.trucks}
        plan = like_the_old(problem, self._plan, finish(problem, plan, changed))
        return offer_of(self._problem, checked(self._problem, plan, found), self._before)
