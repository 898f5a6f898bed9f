"""The phases of the usual search, with temperatures and penalties that are scaled to the day at hand.

The figures were tuned on three kinds of day:

- On a *constrained* day, time or loading makes most positions impossible. The search takes smaller steps,
  runs hotter, and may leave an order out for a while.
- A *segmented* day is the paper's: like trucks that deliver product by product.
- On any other, the *capacitated* day, little but the room in dedicated compartments limits a trip.
"""

import math
from dataclasses import dataclass, replace

from core.search.engine.worker import strict_phase
from core.search.engine.worker_pool import Incumbent
from core.search.state.cost import driving_costs
from core.search.state.data import EPSILON, NONE, SearchData
from core.search.state.phase import HARD, Phase


@dataclass(frozen=True)
class Profile:
    """The figures for one kind of day."""

    moves: Phase
    """The parameters that need no scaling."""
    hottest: float
    """The temperature at the start of an anneal, in mean costs of a leg."""
    coldest: float
    """The temperature at its end, likewise."""
    unserved_penalty: float
    """The least penalty for leaving a mean order out, in mean costs of an order."""
    unserved_growth: float = 1.0
    """The factor by which that floor rises over an anneal."""
    late_share: float = 0.2
    """The share of the trucks that may be late at the start of an anneal."""
    last_late: float = 0.5
    """The number of trucks that may be late at its end, on average."""


_EVERY_DAY = Phase(
    blink=0.01,
    loading_steps=2000,
    evicting=True,
    order_step=0.12,
)
CAPACITATED = Profile(
    moves=replace(
        _EVERY_DAY,
        fewest_removed=3,
        most_removed=18,
        swaps=112,
        by_station=0.12,
        completing=0.25,
        serves_at_any_cost=True,
        penalty_step=1.5e-3,
        unserved_target=0.8,
    ),
    hottest=0.42,
    coldest=0.04,
    unserved_penalty=10.0,
)
SEGMENTED = replace(
    CAPACITATED, moves=replace(CAPACITATED.moves, pass_effort=5500.0, penalty_step=6e-3), hottest=0.3
)
CONSTRAINED = Profile(
    moves=replace(
        _EVERY_DAY,
        fewest_removed=2,
        most_removed=7,
        swaps=40,
        around_late=0.3,
        whole_stops=0.83,
        by_station=0.32,
        by_visit=0.75,
        completing=0.16,
        reassigning=0.25,
        charge_by_trip=0.3,
        charge_by_minute=0.15,
        rebate=0.45,
        lateness_surcharge=2.0,
        penalty_step=2.6e-3,
        unserved_target=0.6,
    ),
    hottest=0.55,
    coldest=0.065,
    unserved_penalty=1.1,
    unserved_growth=2.4,
    late_share=0.22,
    last_late=0.45,
)
CONSTRAINED_ONE_TRIP = replace(
    CONSTRAINED,
    moves=replace(
        CONSTRAINED.moves,
        most_removed=10,
        swaps=32,
        reassigning=0.0,
        charge_by_trip=0.0,
        charge_by_minute=0.0,
        rebate=0.0,
    ),
    hottest=1.0,
    coldest=0.085,
)

# Amortisation fades out over this part of the cooling, and is gone at these points of it.
_FADING, _CHARGED_UNTIL, _REBATED_UNTIL = 0.4, 0.78, 0.6
# A day with fewer orders finds its best plan while still hot, and only gets stuck when cold.
_FEW_ORDERS = 60
# A day with more orders is annealed over a wider range, and its penalties move more slowly.
_USUAL_ORDERS = 200
# Where the trucks are alike and no road is missing, a repair that is too dear seldom gets cheaper again.
_COMPLETING_WHEN_ALIKE = 0.02
# The first and the least penalty for a mean order too many, in mean costs of a leg.
_OVERFILL_PENALTY, _LEAST_OVERFILL_PENALTY = 2.5, 0.05
# The first and the least penalty for a minute's lateness, in costs of a minute's driving.
_LATENESS_PENALTY, _LEAST_LATENESS_PENALTY = 2.0, 0.01
# The penalty for splitting an order, and that for leaving one out in a shortage, in mean costs of an order.
_SPLIT_PENALTY, _SHORTAGE_PENALTY = 3.0, 10.0
_PRIORITY_FACTOR = 6.0
# This one is so large that no attempt to serve a more urgent order is given up as too dear.
_STRICT_PRIORITY_FACTOR = 300.0
# The temperatures of a shortage, in penalties for a mean order of normal priority.
_SHORTAGE_HOTTEST, _SHORTAGE_COLDEST = 0.1, 0.018
_SHORTAGE_SWAPS = 12
# Beyond an order's neighbours, an insertion looks at so many trips and trucks.
_SAMPLE = 64
# With no more trucks than this for each bay, the queue at the opening is too short to matter.
_TRUCKS_FOR_A_BAY = 2


def with_scarce_bays(profile: Profile) -> Profile:
    """A late truck may be using a bay that is not there, and that takes long to undo. So fewer are late."""
    moves = replace(profile.moves, later_starts=2, later_start_worth=0.07, lateness_surcharge=5.0)
    return replace(profile, moves=moves, late_share=0.12, last_late=0.25)


def profile_of(data: SearchData) -> Profile:
    rules, classes = data.rules, data.classes
    if rules.scheduled or not classes["dedicated"].all():
        return CONSTRAINED if rules.several_trips else CONSTRAINED_ONE_TRIP
    one_product = ((classes["room"] > EPSILON).sum(axis=1) <= 1).all()
    in_segments = rules.ranked or one_product
    return SEGMENTED if in_segments and rules.symmetric and not rules.mixed_fleet else CAPACITATED


class Phases:
    """Makes the phases for one day. A solution gives the scale of its costs.

    A point of the cooling, `cooled`, runs from 0 where an anneal is hottest to 1 at its end.
    """

    def __init__(self, data: SearchData, found: Incumbent) -> None:
        self._data, self._profile = data, profile_of(data)
        self.constrained = self._profile in (CONSTRAINED, CONSTRAINED_ONE_TRIP)
        self.segmented = self._profile is SEGMENTED
        if 0 < _TRUCKS_FOR_A_BAY * int(data.depots["bays"].sum()) < found.trucks:
            self._profile = with_scarce_bays(self._profile)
        rows, km_cost = found.rows, float(driving_costs(data.classes, 1.0).mean())
        served = int((rows["vehicle_class"] != NONE).sum())
        # With nothing served yet, the way from the depot gives the scale.
        running = found.cost - found.fixed_cost if served else km_cost * float(data.orders["depot_km"].mean())
        self.leg = max(running / max(served, 1), 1e-6)
        """The mean cost of driving, for each order."""
        self._order_cost = max(found.cost / max(served, 1), self.leg)
        self._order_cost += data.rules.move_price + data.rules.sheet_price
        self._spacing = float(data.orders["spacing"].mean() * km_cost)
        self._quantity = self._shortfall = data.rules.largest_quantity
        if len(rows):
            self._quantity = float(rows["quantity"].mean())
            self._shortfall = float((rows["quantity"] * data.orders["shortfall"][rows["order"]]).mean())
        self._size = max(1.0, int(data.rules.orders) / _USUAL_ORDERS)
        self._usual = self._scaled()

    def annealing(self, cooled: float, trips: int, trucks: int) -> Phase:
        """For a solution of so many trips and trucks, on a day on which every order can be served."""
        usual, profile = self._usual, self._profile
        # Breaking a rule lets orders pass between full trucks. Towards the end, valid plans must be common.
        fewest, most = 0.45 / max(3, int(self._data.rules.products)), 0.09 * self._size**0.3 * trips
        if self.segmented:
            fewest, most = 0.75 * min(self._size**0.6, 3.0) * fewest, 0.7 * self._size**0.25 * most
        return replace(
            usual,
            temperature=self._temperature(cooled),
            overfill_target=_falling(most, fewest, cooled),
            lateness_target=_falling(profile.late_share * trucks, profile.last_late, cooled),
            least_unserved_penalty=usual.least_unserved_penalty * profile.unserved_growth**cooled,
            charge_by_trip=usual.charge_by_trip * _faded(cooled, _CHARGED_UNTIL),
            charge_by_minute=usual.charge_by_minute * _faded(cooled, _CHARGED_UNTIL),
            rebate=usual.rebate * _faded(cooled, _REBATED_UNTIL),
        )

    def mending(self, trucks: int) -> Phase:
        """Makes a proposal valid: cold, small steps that mostly move trips, and higher penalties."""
        cold = self.annealing(0.9, trucks, trucks)
        return replace(
            cold,
            most_removed=4,
            swaps=8,
            reassigning=0.7,
            lateness_target=0.0,
            lateness_penalty=1.5 * cold.lateness_penalty,
            unserved_penalty=10 * cold.unserved_penalty,
        )

    def shortage(self, cooled: float, trucks: int) -> Phase:
        """Anneals the choice of the orders to serve, so the scale of the heat is the penalty for one."""
        phase, scheduled = self._short(cooled, trucks), bool(self._data.rules.scheduled)
        heat = _SHORTAGE_HOTTEST * (_SHORTAGE_COLDEST / _SHORTAGE_HOTTEST) ** cooled
        lateness = min(phase.lateness_penalty * _SHORTAGE_PENALTY * _PRIORITY_FACTOR, HARD / 2)
        return replace(
            phase,
            temperature=heat * self._shortfall * phase.unserved_penalty * _PRIORITY_FACTOR,
            priority_factor=_PRIORITY_FACTOR,
            lateness_penalty=lateness if scheduled else HARD,
            serves_at_any_cost=not scheduled,
        )

    def strict_shortage(self, cooled: float) -> Phase:
        """Anneals the cost, and accepts nothing that serves less by the strict order of the priorities."""
        return replace(
            self._short(cooled, 0),
            priority_factor=_STRICT_PRIORITY_FACTOR,
            service_first=True,
            serves_at_any_cost=True,
            lateness_penalty=HARD,
            evicting=False,
        )

    def _short(self, cooled: float, trucks: int) -> Phase:
        """In a shortage the priorities fix the penalties. Overfill would only hide what cannot be served."""
        return replace(
            self.annealing(cooled, 0, trucks),
            overfill_penalty=math.inf,
            unserved_penalty=_SHORTAGE_PENALTY * self._order_cost / self._shortfall,
            unserved_step=0.0,
            pass_effort=0.0,
            swaps=_SHORTAGE_SWAPS,
            charge_by_trip=0.0,
            charge_by_minute=0.0,
            rebate=0.0,
        )

    def _scaled(self) -> Phase:
        rules, classes, moves = self._data.rules, self._data.classes, self._profile.moves
        if rules.ranked:
            moves = replace(moves, by_visit=0.0, whole_stops=0.0)  # A stop has one product there.
        if rules.priced:
            moves = replace(moves, later_starts=0)  # An update should not move a start for no reason.
        if not (rules.mixed_fleet or rules.has_gaps):
            moves = replace(moves, completing=_COMPLETING_WHEN_ALIKE)
        step, overfill = moves.penalty_step / self._size**0.3, self.leg / self._quantity
        minute = float((driving_costs(classes, 1.0) / classes["minutes_per_km"]).mean())
        minute = max(minute, self._order_cost / 1000)
        unserved = self._profile.unserved_penalty * self._order_cost / self._shortfall
        return replace(
            moves,
            neighbours=strict_phase(self._data).neighbours,
            sample=_SAMPLE,
            penalty_step=step,
            unserved_step=step,
            overfill_penalty=_OVERFILL_PENALTY * overfill if classes["dedicated"].any() else math.inf,
            least_overfill_penalty=_LEAST_OVERFILL_PENALTY * overfill,
            lateness_penalty=_LATENESS_PENALTY * minute if rules.scheduled else HARD,
            least_lateness_penalty=_LEAST_LATENESS_PENALTY * minute,
            unserved_penalty=unserved,
            least_unserved_penalty=unserved,
            split_penalty=_SPLIT_PENALTY * self._order_cost,
        )

    def _temperature(self, cooled: float) -> float:
        hottest, coldest = self._profile.hottest * self.leg, self._profile.coldest * self.leg
        if not self.constrained:
            small = max(1.0, _FEW_ORDERS / int(self._data.rules.orders))
            hottest *= self._size**0.18 * small**0.55
            coldest *= min(small**1.8, 6.0) / self._size**0.33
        quench = 1.0
        if self.segmented:
            # Where stations crowd together far from the depot, the last gains are far less than a mean leg.
            coldest *= min(max(3 * self._spacing / self.leg, 0.2), 2.0)
            quench = min(1.0, 0.2 + 8 * (1 - cooled))
        return float(quench * hottest * (coldest / hottest) ** cooled)


def _faded(cooled: float, gone_at: float) -> float:
    return min(max((gone_at - cooled) / _FADING, 0.0), 1.0)


def _falling(first: float, last: float, cooled: float) -> float:
    first = max(first, last)
    return float(first * (last / first) ** min(1.0, cooled / 0.9))
