"""Readings that should be looked at before they are planned: missing, stale, impossible or surprising."""

import datetime
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import chain

from core.inventory.curves import past_sales, past_stocks
from core.inventory.demand import day_of
from core.inventory.estimates import SURPRISE_SHARE
from core.inventory.history import TankLog, whole_readings
from core.inventory.hours import days_sold_by
from core.inventory.outlook import Outlook, outlooks
from core.model import DAY_MIN, Message, Order, Problem, Tank, message, verbatim
from core.rules import StopTimes

SAFE_SHARE = 0.9  # The safe fill level is at least this share of a tank's shell, as a rule.
TINY_SHARE = 0.005  # Of the capacity. Less than this is no level that a gauge shows.
STALE_MIN = DAY_MIN  # It is counted back from the day's midnight.
STALE_SALES_DAYS = 7
SURPRISE_FACTOR = 3.0  # Of the expected sales. More than this gone since the last reading is a surprise.
MOST_DAILY_FILLS = 3.0


def reading_cautions(
    problem: Problem, log: TankLog | None = None, stops: Iterable[StopTimes] = ()
) -> dict[Order, Message]:
    """The gravest doubt about each tank that has one.

    With a `log`, a reading is held against the last one, the deliveries since, and today's `stops`.
    """
    drops: dict[Order, list[tuple[float, float]]] = defaultdict(list)
    for stop in stops:
        for drop in stop.drops:
            drops[drop.order].append((stop.unload_from, drop.quantity))
    today, whole, found = day_of(problem), whole_readings(problem), {}
    for order, view in outlooks(problem).items():
        is_typed = order in problem.orders
        doubts = chain(
            _of_each(view, partial(_of_estimate, total=view.tank, log=log, today=today)),
            _of_each(view, _of_stock),
            _against_log(view, log, today, drops[order]) if log and today and order in whole else (),
            _against_closing_stock(problem, view),
            _of_order(problem, order, view) if is_typed else (),
            () if is_typed else _of_each(view, partial(_of_age, log=log, today=today)),
        )
        if text := next(doubts, None):
            found[order] = text
    for tank in problem.unread_tanks:
        if (order := Order(tank.station, tank.product)) not in problem.orders and tank.today != "skip":
            text = message("It has no reading. With no estimate either, it is not planned.")
            found[order] = about_tank(tank, text) if order in problem.tank else text
    return found


def about_tank(tank: Tank, text: Message) -> Message:
    return message("{place}: {text}", place=tank_name(tank), text=text)


def tank_name(tank: Tank) -> Message:
    """A bare number is said to be a tank's."""
    return message("Tank {number}", number=tank.number) if tank.number.isdecimal() else verbatim(tank.number)


def _of_each(view: Outlook, doubts: Callable[[Outlook], Iterator[Message]]) -> Iterator[Message]:
    for part in view.parts:
        yield from (about_tank(part.tank, text) if len(view.parts) > 1 else text for text in doubts(part))


def forecast_cautions(problem: Problem) -> list[Message]:
    """Doubts about all the tanks at once."""
    sales, settings, found = problem.sales, problem.settings, []
    if sales and settings.date and any(view.basis == "sales" for view in outlooks(problem).values()):
        last = sales.first_day + datetime.timedelta(sales.sold.shape[1] - 1)
        if (settings.date - last).days > STALE_SALES_DAYS:
            found.append(message("The last sales are those of {date}.", date=last.isoformat()))
    if problem.tanks and settings.holiday_sales != 1 and not (settings.holiday_until and day_of(problem)):
        text = message(
            "Forecasts are multiplied by {factor} for a holiday. To end that, give Date and Holiday until.",
            factor=settings.holiday_sales,
        )
        found.append(text)
    return found


def _of_estimate(
    view: Outlook, total: Tank, log: TankLog | None, today: datetime.date | None
) -> Iterator[Message]:
    """A reading that an earlier day was planned from stands in for today's."""
    tank = view.tank
    earlier = [*log.readings_of(tank, today), *log.readings_of(total, today)] if log and today else []
    if view.is_estimate and any(abs(minute - tank.read_at) < 1 for minute, _ in earlier):
        yield message(
            "Estimated at {least} to {most}: no good reading for {hours} h. Type the Stock if you know it.",
            least=float(f"{view.low_level(0.0):.3g}"),
            most=float(f"{tank.capacity - view.safe_room(0.0):.3g}"),
            hours=round(-tank.read_at / 60),
        )


def _of_stock(view: Outlook) -> Iterator[Message]:
    tank = view.tank
    figures = {"stock": tank.stock, "capacity": tank.capacity}
    if tank.stock * SAFE_SHARE > tank.capacity:
        yield message("A stock of {stock} is impossible in a tank of {capacity}.", **figures)
    if tank.reserve_level >= tank.capacity:
        yield message("Its reserve is not below its capacity.")
    if tank.stock == 0:
        yield message("It reads 0. Is it empty, or was it not read?")
    if tank.stock < TINY_SHARE * tank.capacity:
        yield message("A stock of {stock} in a tank of {capacity} may be in another unit.", **figures)
    if view.mean_daily > MOST_DAILY_FILLS * tank.capacity:
        yield message(
            "It would sell {sales} a day from a tank of {capacity}. Check the unit of the sales.",
            sales=float(round(view.mean_daily)),
            capacity=tank.capacity,
        )


def _against_log(
    view: Outlook, log: TankLog, today: datetime.date, drops: Iterable[tuple[float, float]]
) -> Iterator[Message]:
    tank = view.tank
    earlier = [entry for entry in log.readings_of(tank, today) if entry[0] < tank.read_at]
    if not earlier:
        return
    minute, stock = earlier[-1]
    delivered = sum(q for at, q in (*log.deliveries_of(tank, today), *drops) if minute <= at < tank.read_at)
    expected = view.mean_daily * float(days_sold_by(tank.read_at) - days_sold_by(minute))
    gone, slack = stock + delivered - tank.stock, SURPRISE_SHARE * tank.capacity
    if tank.stock == stock and (expected > slack or delivered):
        yield message("It reads {stock}, exactly as last time. The reading may be an old one.", stock=stock)
    too_much = gone < -slack and log.has_deliveries
    if too_much or (view.basis in ("sales", "typed") and gone > SURPRISE_FACTOR * expected + slack):
        yield message(
            "It reads {stock}, but about {expected} was expected from the last reading and the deliveries.",
            stock=tank.stock,
            expected=float(f"{max(stock + delivered - expected, 0):.3g}"),
        )


def _against_closing_stock(problem: Problem, view: Outlook) -> Iterator[Message]:
    tank = view.tank
    if (
        not view.is_estimate
        and tank.stock == past_stocks(problem, tank, 2)[0]
        and past_sales(problem, tank, 1)[0] > SURPRISE_SHARE * tank.capacity
    ):
        yield message(
            "It reads {stock}, exactly as last time. The reading may be an old one.", stock=tank.stock
        )


def _of_order(problem: Problem, order: Order, view: Outlook) -> Iterator[Message]:
    """A typed order is delivered as it stands, so it is only pointed out."""
    least, room = problem.range_of(order)[0], view.tank.capacity - view.level_less_lost(DAY_MIN)
    if least > room and view.basis in ("sales", "typed"):
        yield message(
            "The typed order of {quantity} will hardly fit: by tonight there is room for about {room}.",
            quantity=least,
            room=float(f"{max(room, 0):.3g}"),
        )


def _of_age(view: Outlook, log: TankLog | None, today: datetime.date | None) -> Iterator[Message]:
    tank = view.tank
    if log and today and not tank.delivered_since and (since := log.delivered_since(tank, today)):
        yield message("It got {quantity} after this reading. Fill in Delivered since.", quantity=since)
    if tank.read_at < -STALE_MIN:
        yield message("The reading is from {days} days before this day.", days=-int(tank.read_at // DAY_MIN))
    if tank.read_at >= DAY_MIN:
        yield message("The reading is dated after the day that is planned.")
    if view.is_estimate and not tank.delivered_since and not (log and log.has_deliveries):
        yield message("It was read on the day before. If it got fuel after that, fill in Delivered since.")
    if view.basis == "none":
        yield message("Nothing is known of its sales. Type its Daily sales, or import sales.")
    if view.basis == "peers":
        yield message("It has no sales yet, so they are guessed from other tanks. Type its Daily sales.")
