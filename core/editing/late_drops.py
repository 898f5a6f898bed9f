"""Takes the drops that a new reading or forecast has made too late or too small off their trips."""

from dataclasses import replace

from core.inventory import Replenishment, TankStatus, statuses
from core.model import Order, Plan, Problem, Trip
from core.rules import check

# A drop within so long of the first possible moment cannot come much sooner.
_SOON_MIN = 30.0


def late_tanks(problem: Problem, plan: Plan) -> list[TankStatus]:
    """The tanks that may reach their reserve under this plan."""
    if not problem.tanks:
        return []
    return [status for status in statuses(problem, plan, check(problem, plan).stops) if status.late]


def without_late_drops(problem: Problem, plan: Plan) -> Plan:
    """The plan without the open drops of late tanks, so that a search can place them anew."""
    needs = Replenishment(problem)
    orders = {
        status.order
        for status in late_tanks(problem, plan)
        if status.refills
        and status.order not in problem.orders
        and status.refills[0].minute > needs.first_delivery(status.order) + _SOON_MIN
    } - plan.kept.keys()
    trucks = []
    for truck in plan.trucks:
        rest = (_without(trip, orders) for trip in truck.trips[truck.held_trips :])
        if trips := (*truck.trips[: truck.held_trips], *(trip for trip in rest if trip.drops)):
            trucks.append(replace(truck, trips=trips))
    return replace(plan, trucks=tuple(trucks))


def _without(trip: Trip, orders: set[Order]) -> Trip:
    drops = tuple(drop for drop in trip.drops if drop.order not in orders)
    stays = (any(drop.order not in orders for drop in stop) for stop in trip.stops)
    times = tuple(time for time, stay in zip(trip.unload_from, stays, strict=False) if stay)
    rest = replace(trip, drops=drops, unload_from=times)
    # Two calls at one station become one when the stop between them goes.
    return rest if len(times) == len(rest.stops) else replace(rest, unload_from=())
