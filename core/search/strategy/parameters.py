"""Temperatures, penalties and removal sizes, scaled to the day at hand.

The figures were tuned on three kinds of day. On a *tight* day, time or loading makes most positions
impossible; the search takes smaller steps, runs hotter, and may leave an order out for a while. A *segmented*
day is the paper's: like trucks that deliver product by product. The others are *loose*.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from core.search.engine.worker_pool import Incumbent
from core.search.state.cost import driving_costs
from core.search.state.data import EPSILON, NONE, PRIORITIES, SearchData
from core.search.state.work import HARD, Work


class Profile(NamedTuple):
    """The figures for one kind of day. Those without a note are as in `Params`."""

    hottest: float
    coldest: float
    """Both in mean legs."""
    fewest_removed: int
    most_removed: int
    swaps: int
    by_station: float
    penalty_step: float
    unserved_penalty: float
    """In mean costs of an order."""
    pass_effort: float = 0.0
    penalty_turns: int = 1
    patience: float = 0.25
    by_visit: float = 0.0
    whole_stops: float = 0.0
    reassigning: float = 0.0
    optimism: float = 1.0
    evicting: float = 0.3
    unserved_target: float = 0.8
    late_share: float = 0.2
    """Of the trucks, at the start of an anneal."""
    last_late: float = 0.5
    """Late trucks at its end."""
    penalty_growth: float = 1.0
    """Of the least penalty for an unserved order, over an anneal."""


LOOSE = Profile(0.42, 0.04, 3, 18, 112, 0.12, 1.5e-3, 10.0)
SEGMENTED = LOOSE._replace(hottest=0.3, pass_effort=5500.0, penalty_turns=4)
TIGHT = Profile(
    hottest=0.55,
    coldest=0.065,
    fewest_removed=2,
    most_removed=7,
    swaps=40,
    by_station=0.32,
    penalty_step=2.6e-3,
    unserved_penalty=1.1,
    patience=0.16,
    by_visit=0.75,
    whole_stops=0.83,
    reassigning=0.25,
    optimism=0.5,
    unserved_target=0.6,
    late_share=0.22,
    last_late=0.45,
    penalty_growth=2.4,
)
TIGHT_ONE_TRIP = TIGHT._replace(hottest=1.0, coldest=0.085, most_removed=10, swaps=32)
# Amortisation: the shares of the fixed costs that are charged by the trip, by the minute, and let off.
# They fade out over `_FADING`, and are gone at these points of the cooling.
_BY_TRIP, _BY_MINUTE, _LET_OFF = 0.3, 0.15, 0.45
_FADING, _AMORTISED_UNTIL, _LET_OFF_UNTIL = 0.4, 0.78, 0.6
# Settling a proposal: small steps that mostly move trips between trucks, and factors on two penalties.
_SETTLING_REMOVED, _SETTLING_SWAPS, _SETTLING_REASSIGNING = 4, 8, 0.7
_SETTLING_LATENESS, _SETTLING_UNSERVED = 1.5, 10.0
_FEW_ORDERS = 60  # a smaller day comes by its best plan while still hot, and only gets stuck when cold
_USUAL_ORDERS = 200  # a larger day is annealed over a wider range, and its penalties move more slowly
_FEWEST_FOR_REGIONS = 10  # iterations for each order
_BLINK = 0.01
_LOADING_STEPS = 2000
_PATIENCE_WHEN_ALIKE = 0.02
# Penalties at the start and at their lowest: for overfill in mean legs for a mean order, for lateness in what
# a minute of driving costs.
_OVERFILL_PENALTY, _LEAST_OVERFILL_PENALTY = 2.5, 0.05
_LATENESS_PENALTY, _LEAST_LATENESS_PENALTY = 2.0, 0.01
# In a shortage, an order of the last priority costs so many mean orders, and each higher so many times more.
_SHORTAGE_PENALTY, _PRIORITY_FACTOR = 10.0, 6.0
_STRICT_PRIORITY_FACTOR = 300.0  # so that no attempt to serve a more urgent order is given up as too dear
_SERVICE_HOTTEST, _SERVICE_COLDEST = 0.1, 0.018  # in penalties for a mean order of normal priority
_SHORTAGE_SWAPS = 12
_INSISTENCE = 1.3
_SPLIT_PENALTY = 3.0  # in mean costs of an order


def profile_of(data: SearchData) -> Profile:
    rules, classes = data.rules, data.classes
    if rules.scheduled or not classes["dedicated"].all():
        return TIGHT if rules.several_trips else TIGHT_ONE_TRIP
    one_product = ((classes["room"] > EPSILON).sum(axis=1) <= 1).all()
    in_segments = rules.ranked or one_product
    return SEGMENTED if in_segments and rules.symmetric and not rules.mixed_fleet else LOOSE


@dataclass(frozen=True)
class Parameters:
    data: SearchData
    profile: Profile
    leg: float
    """The mean cost of driving, for each order."""
    spacing: float
    """The mean cost of driving from an order to its nearest few of the same product."""
    quantity: float
    shortfall: float
    """What leaving a mean order counts for."""
    order_cost: float
    """The mean cost of an order, with its share of the trucks and the price of moving it."""

    @staticmethod
    def of(data: SearchData, found: Incumbent) -> "Parameters":
        rows, km_cost = found.rows, float(driving_costs(data.classes, 1.0).mean())
        served = int((rows["vehicle_class"] != NONE).sum())
        # With nothing served yet, the way from the depot gives the scale.
        running = found.cost - found.fixed_cost if served else km_cost * float(data.orders["depot_km"].mean())
        leg = max(running / max(served, 1), 1e-6)
        quantity = float(rows["quantity"].mean()) if len(rows) else data.rules.largest_quantity
        shortfall = (
            float((rows["quantity"] * data.orders["shortfall"][rows["order"]]).mean())
            if len(rows)
            else quantity
        )
        spacing = float(data.orders["spacing"].mean() * km_cost)
        order_cost = max(found.cost / max(served, 1), leg) + data.rules.move_price + data.rules.sheet_price
        return Parameters(data, profile_of(data), leg, spacing, quantity, shortfall, order_cost)

    @property
    def tight(self) -> bool:
        return self.profile in (TIGHT, TIGHT_ONE_TRIP)

    @property
    def segmented(self) -> bool:
        return self.profile is SEGMENTED

    def affordable_anneals(self, iterations: float) -> float:
        """On a day that is not segmented, before rounding and limits."""
        orders = int(self.data.rules.orders)
        return math.sqrt(iterations / orders / min(orders, 150))

    def anneals(self, iterations: float) -> int:
        """How many anneals a thread makes of so many iterations. More time buys more, and longer ones."""
        orders = int(self.data.rules.orders)
        if not self.segmented:
            return max(1, min(1000, int(self.affordable_anneals(iterations))))
        # On a large day one long anneal does better than any mixture of shorter ones.
        count = min(1000, int(math.sqrt(iterations / orders) * 75 / max(orders, 120) * min(1, 250 / orders)))
        return count if count > 2 else 1  # two give too little to recombine

    def most_regions(self, iterations: float) -> int:
        """For threads with so many iterations each. With one, they compete on the whole day instead."""
        rules, orders = self.data.rules, int(self.data.rules.orders)
        if self.tight or iterations < _FEWEST_FOR_REGIONS * orders:
            return 1  # the regions would seldom all be valid at once
        if rules.has_stock or rules.flexible or rules.has_parts:
            return 1  # they would draw on the same things
        if self.segmented:
            # Competing wastes less here, because the threads' plans are recombined.
            return max(1, orders // 500) if self.anneals(iterations) == 1 else 1
        return max(1, orders // 150) if iterations < 250 * orders else 1

    @property
    def usual_anneal(self) -> float:
        """Its iterations, when no limit is given."""
        orders = int(self.data.rules.orders)
        if self.segmented:
            return (0.4 * orders * max(1, orders / 250) ** 2 + 20) * orders
        return min(5 * orders + 200, 800) * orders

    @property
    def _size(self) -> float:
        return max(1.0, int(self.data.rules.orders) / _USUAL_ORDERS)

    @property
    def _unserved_penalty(self) -> float:
        return self.profile.unserved_penalty * self.order_cost / self.shortfall

    def prepare(self, work: Work) -> None:
        """For a day on which every order can be served."""
        rules, profile, params = self.data.rules, self.profile, work.params
        params.fewest_removed, params.most_removed = profile.fewest_removed, profile.most_removed
        params.swaps, params.pass_effort, params.penalty_turns = (
            profile.swaps,
            profile.pass_effort,
            profile.penalty_turns,
        )
        params.blink, params.loading_steps, params.fixed_budget = _BLINK, _LOADING_STEPS, math.inf
        params.patience = profile.patience if rules.mixed_fleet or rules.has_gaps else _PATIENCE_WHEN_ALIKE
        params.by_station, params.evicting = profile.by_station, profile.evicting
        params.by_visit, params.whole_stops = (
            (0.0, 0.0) if rules.ranked else (profile.by_visit, profile.whole_stops)
        )
        params.reassigning, params.optimism = profile.reassigning * rules.several_trips, profile.optimism
        params.serves_at_any_cost, params.service_first = not self.tight, False
        self._prepare_penalties(work)

    def _prepare_penalties(self, work: Work) -> None:
        params, classes = work.params, self.data.classes
        params.penalty_step = params.unserved_step = self.profile.penalty_step / self._size**0.3
        params.overfill_penalty = (
            _OVERFILL_PENALTY * self.leg / self.quantity if classes["dedicated"].any() else math.inf
        )
        params.least_overfill_penalty = _LEAST_OVERFILL_PENALTY * self.leg / self.quantity
        minute = float((driving_costs(classes, 1.0) / classes["minutes_per_km"]).mean())
        minute = max(minute, self.order_cost / 1000)
        params.lateness_penalty = _LATENESS_PENALTY * minute if self.data.rules.scheduled else HARD
        params.least_lateness_penalty = _LEAST_LATENESS_PENALTY * minute
        params.unserved_penalty = params.least_unserved_penalty = self._unserved_penalty
        params.unserved_target, params.split_penalty = (
            self.profile.unserved_target,
            _SPLIT_PENALTY * self.order_cost,
        )

    def prepare_for_shortage(self, work: Work, *, strict: bool) -> None:
        """The priorities set the penalties. Overfill would only hide what cannot be served."""
        self.prepare(work)
        params = work.params
        params.overfill_penalty, params.unserved_step, params.pass_effort = math.inf, 0.0, 0.0
        params.swaps = min(params.swaps, _SHORTAGE_SWAPS)
        factors = (_STRICT_PRIORITY_FACTOR if strict else _PRIORITY_FACTOR) ** np.arange(PRIORITIES)[::-1]
        params.unserved_penalty = _SHORTAGE_PENALTY * self.order_cost / self.shortfall * factors
        params.serves_at_any_cost = params.service_first = strict
        if strict:
            params.lateness_penalty, params.evicting = HARD, 0.0
        elif self.data.rules.scheduled:
            params.lateness_penalty = min(
                params.lateness_penalty * _SHORTAGE_PENALTY * _PRIORITY_FACTOR, HARD / 2
            )
        else:
            params.serves_at_any_cost = True

    def prepare_for_settling(self, work: Work) -> None:
        """After `prepare` and `cool`."""
        params = work.params
        params.most_removed = max(_SETTLING_REMOVED, params.fewest_removed)
        params.swaps, params.reassigning, params.lateness_target = _SETTLING_SWAPS, _SETTLING_REASSIGNING, 0.0
        params.lateness_penalty *= _SETTLING_LATENESS
        params.unserved_penalty = params.unserved_penalty * _SETTLING_UNSERVED

    def cool(self, work: Work, trips: int, trucks: int, cooled: float) -> None:
        """Sets the annealing for the point `cooled`, from 0 at its hottest to 1 at its end."""
        hottest, coldest = self.profile.hottest * self.leg, self.profile.coldest * self.leg
        if not self.tight:
            small = max(1.0, _FEW_ORDERS / int(self.data.rules.orders))
            hottest *= self._size**0.18 * small**0.55
            coldest *= min(small**1.8, 6.0) / self._size**0.33
        fewest, most = 0.45 / max(3, int(self.data.rules.products)), 0.09 * self._size**0.3 * trips
        quench = 1.0
        if self.segmented:
            # Where stations crowd together far from the depot, the last gains are far less than a mean leg.
            coldest *= min(max(3 * self.spacing / self.leg, 0.2), 2.0)
            quench = min(1.0, 0.2 + 8 * (1 - cooled))
            fewest, most = 0.75 * min(self._size**0.6, 3.0) * fewest, 0.7 * self._size**0.25 * most
        work.params.temperature = quench * hottest * (coldest / hottest) ** cooled
        if self.tight and trips:
            params = work.params
            params.least_unserved_penalty = self._unserved_penalty * self.profile.penalty_growth**cooled
            if self.data.rules.several_trips:
                params.by_trip = _BY_TRIP * _faded(cooled, _AMORTISED_UNTIL)
                params.by_minute = _BY_MINUTE * _faded(cooled, _AMORTISED_UNTIL)
                params.let_off = _LET_OFF * _faded(cooled, _LET_OFF_UNTIL)
        # Breaking a rule lets orders pass between full trucks; towards the end, valid plans must be common.
        work.params.overfill_target = _falling(most, fewest, cooled)
        work.params.lateness_target = _falling(
            self.profile.late_share * trucks, self.profile.last_late, cooled
        )

    def insist(self, work: Work) -> None:
        """Raises the penalties faster than they adapt, for a budget too short to wait."""
        params = work.params
        if params.overfill_penalty[0] < math.inf:
            params.overfill_penalty = params.overfill_penalty * _INSISTENCE
        if params.lateness_penalty < HARD:
            params.lateness_penalty = min(params.lateness_penalty * _INSISTENCE, HARD / 2)
        params.unserved_penalty = params.unserved_penalty * _INSISTENCE

    def cool_service(self, work: Work, trucks: int, cooled: float) -> None:
        """In a shortage it is the choice of orders that is annealed, so the scale is the penalty for one."""
        self.cool(work, 0, trucks, cooled)
        heat = _SERVICE_HOTTEST * (_SERVICE_COLDEST / _SERVICE_HOTTEST) ** cooled
        work.params.temperature = heat * self.shortfall * work.params.unserved_penalty[2]


def _faded(cooled: float, gone_at: float) -> float:
    return min(max((gone_at - cooled) / _FADING, 0.0), 1.0)


def _falling(first: float, last: float, cooled: float) -> float:
    first = max(first, last)
    return float(first * (last / first) ** min(1.0, cooled / 0.9))
