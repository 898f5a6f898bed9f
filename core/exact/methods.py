"""The bound and the two exact methods, from problem and plan to result."""

import math
import threading
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import cache

import numpy as np

from core.backends.jit_cache import folder_of, seal
from core.dispatching import with_old_names
from core.exact import trip_bound
from core.exact.branch_and_price.column_generation import first_duals
from core.exact.branch_and_price.pricing import Pricing
from core.exact.branch_and_price.tree import PROOF_TOLERANCE, ROUNDING_TOLERANCE, SearchTree
from core.exact.deadline import Deadline, OutOfTimeError
from core.exact.fleet_bound import fleet_bound
from core.exact.mip.paper_model import relaxation
from core.exact.mip.runner import run_mip
from core.exact.network import Network, Path
from core.exact.scope import out_of_reach, why_no_bound
from core.model import Compartment, Depot, InputError, Plan, Problem, Product, Station, TruckType, message
from core.rules import Rule, check
from core.rules.gap import bound_applies

BOUND_SECONDS = 20.0
EXACT_SECONDS = 60.0

# Above this, column generation gets nowhere within a planner's patience, and its tables grow large.
_MOST_ORDERS = 1000
_MOST_ARC_VARIABLES = 200_000


class InvalidBoundError(RuntimeError):
    """A bound came out above a valid plan's cost: a fault of VRPUS, and never a proof."""


def lower_bound(
    problem: Problem,
    plan: Plan,
    *,
    seconds: float | None = None,
    stop: threading.Event | None = None,
    on_bound: Callable[[float], None] | None = None,
) -> float | None:
    """No valid plan that serves every order costs less. It is the plan's cost if that is proven least.

    None when no bound is known for the day, or the plan leaves orders unserved. The plan may break rules.
    Raises InvalidBoundError if the bound comes out above a valid plan's cost.
    """
    if plan.unserved or why_no_bound(problem):
        return None
    checked = check(problem, plan)
    if not bound_applies(plan, checked) or _needs_part_deliveries(problem, plan):
        return None
    cost, seconds = checked.cost if checked.valid else math.inf, BOUND_SECONDS if seconds is None else seconds

    def report(bound: float) -> None:
        if on_bound:
            on_bound(_settled(bound, cost))

    if out_of_reach(problem):
        bound = _trip_bound(problem, cost, seconds, stop, report)
    else:
        _, bound = _branch_and_price(problem, plan, cost, seconds, stop, report)
    return _settled(bound, cost) if math.isfinite(bound) else None


def solve_exact(
    problem: Problem, start: Plan, *, seconds: float | None = None, stop: threading.Event | None = None
) -> Plan:
    """The cheapest plan with the proof of it, or when time runs out, the best plan and bound so far."""
    in_service = _in_service(problem, start)
    cost, seconds = _cost_if_valid(problem, start), EXACT_SECONDS if seconds is None else seconds
    found, bound = _branch_and_price(in_service, start, cost, seconds, stop, lambda _: None)
    return _result(problem, start, [found], bound)


def solve_mip(
    problem: Problem, start: Plan, *, seconds: float | None = None, stop: threading.Event | None = None
) -> Plan:
    """The same by the paper's MIP, which is far slower, and needs a start that serves every order."""
    in_service = _in_service(problem, start)
    if math.isinf(cost := _cost_if_valid(problem, start)):
        return replace(start, lower_bound=None)
    if not problem.orders:
        return replace(start, lower_bound=0.0)
    deadline = Deadline(EXACT_SECONDS if seconds is None else seconds, stop)
    fleet = fleet_bound(in_service)
    trucks = fleet.most_trucks(cost)
    network = Network(in_service) if len(problem.orders) <= _MOST_ORDERS else None
    if network is None or trucks * np.isfinite(network.cost).sum() > _MOST_ARC_VARIABLES:
        raise InputError(
            message(
                "{orders} orders are too many for the paper's MIP. Use the exact method instead.",
                orders=len(problem.orders),
            )
        )
    found: list[list[Path]] = []
    bound = float(fleet.cost[0])
    for update in run_mip(network, trucks, network.routes_of(start), deadline):
        found += [update.routes] if update.routes else []
        bound = max(bound, update.bound)
    return _result(problem, start, [network.plan_of(routes) for routes in found], bound)


def relaxation_bound(problem: Problem, *, seconds: float = EXACT_SECONDS) -> float | None:
    """The weak bound that the paper compares with. None when out of reach or out of time."""
    if out_of_reach(problem) or not 0 < len(problem.orders) <= _MOST_ORDERS:
        return None
    with suppress(OutOfTimeError):
        bound = relaxation(Network(problem), Deadline(seconds))
        return bound if math.isfinite(bound) else None
    return None


@cache
def warm_up() -> None:
    """Compiles the kernels or loads them from the cache, on a day of one order."""
    tanker = TruckType("T", 1.0, (Compartment(1.0),), "D", "D")
    station = Station("S", (1.0, 0.0), {"P": 1.0})
    problem = Problem((Product("P"),), (station,), (Depot("D", (0.0, 0.0)),), (tanker,))
    network, deadline = Network(problem), Deadline(math.inf)
    Pricing(network, deadline, whole=False).price(first_duals(network, 0.0), exact=True)
    next(trip_bound.trip_bounds(problem, math.inf, deadline))
    seal(folder_of("exact"))


def _in_service(problem: Problem, plan: Plan) -> Problem:
    """The problem without the trucks that are out of service. Raises if the exact methods do not cover it."""
    truck_types = tuple(replace(each, available=plan.available(each)) for each in problem.truck_types)
    in_service = replace(problem, truck_types=truck_types)
    if reason := out_of_reach(in_service):
        raise InputError(reason)
    return in_service


def _in_place_of(problem: Problem, start: Plan, found: Plan) -> Plan:
    """The starting plan with the trucks that a solver found. None takes the name of one out of service."""
    return with_old_names(problem, start, replace(start, trucks=found.trucks, unserved=found.unserved))


def _cost_if_valid(problem: Problem, plan: Plan) -> float:
    report = check(problem, plan)
    whole = report.valid and not plan.unserved and not _needs_part_deliveries(problem, plan)
    return report.cost if whole else math.inf


def _needs_part_deliveries(problem: Problem, plan: Plan) -> bool:
    """No method models those. They are only for a day that cannot be served without them."""
    if not problem.settings.part_deliveries:
        return False
    strict = replace(problem, settings=replace(problem.settings, part_deliveries=False))
    return any(violation.rule is Rule.SPLIT for violation in check(strict, plan).violations)


def _branch_and_price(
    problem: Problem,
    start: Plan,
    cost: float,
    seconds: float,
    stop: threading.Event | None,
    report: Callable[[float], None],
) -> tuple[Plan, float]:
    """The best plan and the bound, which is infinite if no plan can serve every order."""
    if not problem.orders:
        return start, 0.0
    warm_up()
    deadline, fleet = Deadline(seconds, stop), fleet_bound(problem)
    bound = float(fleet.cost.min(initial=math.inf))
    if len(problem.orders) > _MOST_ORDERS or math.isinf(bound) or not deadline.seconds_left:
        return start, bound
    network = Network(problem)
    routes = network.routes_of(start) if math.isfinite(cost) else []
    tree = SearchTree(network, fleet, routes, deadline)
    with suppress(OutOfTimeError):
        for _ in tree.grow():
            report(tree.bound)
    return start if tree.routes is routes else network.plan_of(tree.routes), tree.bound


def _trip_bound(
    problem: Problem,
    cost: float,
    seconds: float,
    stop: threading.Event | None,
    report: Callable[[float], None],
) -> float:
    """Minus infinity if nothing was proven."""
    best = -math.inf
    if len(problem.orders) <= _MOST_ORDERS:
        warm_up()
        with suppress(OutOfTimeError):
            for bound in trip_bound.trip_bounds(problem, cost, Deadline(seconds, stop)):
                if bound > max(best, 0.0):
                    report(best := bound)
    return best


def _result(problem: Problem, start: Plan, found: list[Plan], bound: float) -> Plan:
    """The checker has the last word on what a solver found."""
    plans = [start, *(_in_place_of(problem, start, plan) for plan in found)]
    best = min(plans, key=lambda plan: _cost_if_valid(problem, plan))
    cost = _cost_if_valid(problem, best)
    # The greedy start's cost is no measure for a plan that serves more.
    origin = start.origin
    if origin and start.unserved != best.unserved:
        origin = replace(origin, greedy_cost=None)
    return replace(best, lower_bound=_settled(bound, cost) if math.isfinite(cost) else None, origin=origin)


def _settled(bound: float, cost: float) -> float:
    """The bound, or `cost` if they differ only by rounding. `cost` is a valid plan's, or infinite."""
    if bound > cost * (1 + ROUNDING_TOLERANCE):
        raise InvalidBoundError(f"The lower bound {bound} is above a valid plan's cost, {cost}.")
    return cost if bound >= cost * (1 - PROOF_TOLERANCE) else bound
