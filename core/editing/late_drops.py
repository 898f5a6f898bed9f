"""Takes the drops that a new reading or forecast has made too late or too small off their trips."""

from core.editing.tray import off_open_trips
from core.inventory import Replenishment, TankStatus, statuses
from core.model import Plan, Problem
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
    return off_open_trips(plan, orders)
