"""What a plan does for each tank, and why, in a line."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

from core.inventory.drops import Refill, refills
from core.inventory.outlook import Outlook, outlooks
from core.inventory.replenishment import Replenishment
from core.model import DAY_MIN, Message, Order, Plan, Problem, message
from core.model.clock import clock_text, whole_minutes
from core.rules import StopTimes

GRACE_MIN = 1.0  # Times are shown to the minute, and less than one is not late.


@dataclass(frozen=True)
class TankStatus:
    order: Order
    outlook: Outlook
    refills: tuple[Refill, ...]
    why: Message
    late: bool
    """It may reach its reserve before the fuel comes, or before more can come tomorrow."""

    @property
    def delivered(self) -> float:
        return sum(refill.quantity for refill in self.refills)


def statuses(problem: Problem, plan: Plan | None = None, stops: Iterable[StopTimes] = ()) -> list[TankStatus]:
    """Every tank's status, the most urgent first. `stops` are all those of the plan's timetables."""
    views, filled = outlooks(problem), refills(problem, stops)
    unserved = {entry.order: entry.reason for entry in plan.unserved} if plan else {}
    needs, found = Replenishment(problem), []
    for order, view in views.items():
        own, typed = tuple(filled.get(order, {}).values()), order in problem.orders
        lasts_until = view.reserve_at_with(sum(refill.quantity for refill in own if not refill.in_reading))
        # Nothing can come between the end of today's plan and the next open day's first delivery.
        closes = any(problem.is_closed(place, 1) for place in (order.station, *problem.depot))
        soon = lasts_until < (needs.must_last_until(order) if closes else 2 * DAY_MIN)
        falls_short = soon and lasts_until < needs.first_delivery(order, tomorrow=True)
        if not own:
            late = falls_short if plan else view.reserve_at <= max(view.tank.read_at, 0)
            late = late or (order in unserved and needs.is_due(order))
            why = _why_not(view, unserved.get(order), typed=typed, planned=plan is not None, late=late)
        elif own[0].minute > view.reserve_at + GRACE_MIN:
            late, why = True, _why_late(view, own[0])
        elif falls_short:
            late = True
            why = message("Even with this fuel it may reach its reserve {when}.", when=moment(lasts_until))
        else:
            at_station = (Order(order.station, product) for product in problem.product)
            same_stop = (o for o in at_station if o != order and own[0].minute in filled.get(o, ()))
            partners = [o.product for o in same_stop if o in problem.orders or needs.is_due(o)]
            late, why = False, _why_served(view, partners, typed=typed, due=needs.is_due(order))
        found.append(TankStatus(order, view, own, why, late))
    return sorted(found, key=lambda status: (status.outlook.reserve_at, status.outlook.dry_at))


def moment(minute: float) -> Message:
    """A time in words, no more exact than a forecast deserves."""
    day, time = int(minute // DAY_MIN), clock_text(minute % DAY_MIN // 10 * 10)
    if day > 1:
        return message("in {days} days", days=day)
    return message("tomorrow at {time}", time=time) if day else message("today at {time}", time=time)


def _need(view: Outlook) -> Message:
    if view.reserve_at <= max(view.tank.read_at, 0):
        return message("At or below its reserve already.")
    if math.isinf(view.reserve_at):
        return message("No sales are expected.")
    return message("May reach its reserve {when}.", when=moment(view.reserve_at))


def _why_late(view: Outlook, first: Refill) -> Message:
    time = clock_text(whole_minutes(first.minute))
    if first.minute > view.dry_at:
        return message("May run dry before the fuel comes at {time}.", time=time)
    return message("{need} The fuel comes only at {time}.", need=_need(view), time=time)


def _why_served(view: Outlook, partners: list[str], *, typed: bool, due: bool) -> Message:
    if typed:
        return message("Your typed order.")
    if view.tank.today == "deliver":
        return message("You asked for a delivery today.")
    if view.tank.today == "skip":
        return message("You left it out, but the plan still brings it fuel.")
    if due:
        return _need(view)
    if partners:
        return message("Could wait, but the truck stops there anyway for {product}.", product=partners[0])
    return message("Could wait, but is expected to cost less today, or to level the week.")


def _why_not(view: Outlook, unserved: Message | None, *, typed: bool, planned: bool, late: bool) -> Message:
    if unserved is not None:
        return message("{need} It gets no fuel: {reason}", need=_need(view), reason=unserved)
    if typed:
        return message("Your typed order.")
    if view.tank.today == "skip":
        return message("You left it out. {need}", need=_need(view))
    if view.tank.today == "deliver":
        return message("You asked for a delivery today.")
    if planned and late:
        return message("{need} No fuel is planned.", need=_need(view))
    return message("Can wait. {need}", need=_need(view)) if planned else _need(view)
