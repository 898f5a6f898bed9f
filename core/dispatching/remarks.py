"""What the planner should know about a plan, though it breaks no rule."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from core.actuals import fuel_aboard, has_facts
from core.dispatching.preferences import closing_time
from core.dispatching.turns import PastShift, out_twice, short_rests
from core.inventory import statuses, tank_name
from core.model import DAY_MIN, Message, Order, Plan, Problem, Truck, message
from core.model.clock import clock_text, whole_minutes
from core.model.fuels import weighed_as_water
from core.model.message import joined
from core.model.units import amount, fuel_text, summed
from core.rules import (
    SLACK_MIN,
    SLACK_QUANTITY,
    Chances,
    Report,
    TruckTimes,
    chances,
    check,
    costs_of,
    located,
    timetable,
)
from core.rules.balance import faults_with_fuel_aboard
from core.rules.calendar import calendar_doubts
from core.rules.chances import is_at_risk
from core.truckday import Bookings

# A trip with less than this share of the truck's volume carries next to nothing.
_TINY_LOAD_SHARE = 0.05
_LONG_WAIT_MIN = 120.0
# Unloading that runs on for less than this after closing is not worth a word.
_LONG_OVERRUN_MIN = 15.0
# Of a tank's capacity. No forecast is finer.
_BRIM = 0.001
# Working-time laws commonly ask for a pause of at least this long within so many hours on duty.
_PAUSE_MIN, _LONGEST_DUTY_MIN = 15.0, 360.0


@dataclass(frozen=True)
class Remark:
    text: Message
    truck: str | None = None
    trip_number: int | None = None
    """Counted from 1."""
    station: str | None = None
    in_timetable: bool = False
    """The trip's timetable says the same, so a view that shows that in full may leave the remark out."""

    @property
    def located(self) -> Message:
        return located(self.text, self.truck, self.trip_number)

    def __str__(self) -> str:
        return str(self.located)


def remarks(
    problem: Problem, plan: Plan, report: Report | None = None, shifts: Sequence[PastShift] = ()
) -> tuple[Remark, ...]:
    """Fuel to bring back, tanks and times at risk; of open trips, tiny loads, long waits and late finishes.

    Also what is out twice at once, and short rests after the `shifts` of the days before.
    """
    report = report or check(problem, plan)
    found = [
        *_out_of_service(problem, plan),
        *_blank_cells(problem),
        *(
            Remark(message("{table}, row {row}: {text}", table=message("Calendar"), row=row + 1, text=text))
            for row, _, text in calendar_doubts(problem)
        ),
        *_leftovers(problem, plan),
        *_fuel_aboard(problem, plan, report),
        *_stock_aboard(problem, plan, report),
        *_tanks(problem, plan, report),
        *(Remark(*each) for each in (*out_twice(problem, report), *short_rests(problem, report, shifts))),
    ]
    days = ((truck, report.timetables.get(truck.name)) for truck in plan.trucks)
    timed = [(truck, times) for truck, times in days if times and times.is_finite]
    # A chance of 0 % adds nothing to a broken rule.
    faulty = {violation.truck for violation in report.violations}
    for truck, times in timed:
        found += () if truck.name in faulty else _at_risk(problem, truck, times, chances(problem, report))
    for truck, times in timed:
        found += (*_tiny_loads(problem, truck, times), *_stops(problem, truck, times))
    return (*found, *_no_break(problem, timed))


def _blank_cells(problem: Problem) -> Iterator[Remark]:
    """Rules of loading that cannot do their work, because a product's cell is blank."""
    wanted = {order.product for order in (*problem.orders, *problem.tank)}
    if names := [each.name for each in weighed_as_water(problem) if each.name in wanted]:
        text = message(
            "{products}: no density is given, so it is weighed as water. Fill in Density under Products.",
            products=", ".join(names),
        )
        yield Remark(text)
    names = [each.name for each in problem.products if each.name in wanted and not each.group]
    if names and problem.settings.one_group_a_trip:
        text = message(
            "{products}: no Group is given, so it may travel with any other product.",
            products=", ".join(names),
        )
        yield Remark(text)


def _out_of_service(problem: Problem, plan: Plan) -> Iterator[Remark]:
    for name in sorted(plan.withdrawn):
        text = message("It is out of service.")
        if name in plan.breakdowns:
            text = message("It broke down at {time}.", time=clock_text(whole_minutes(plan.breakdowns[name])))
        yield Remark(text, name, in_timetable=True)
        aboard = fuel_aboard(problem, plan) if name in plan.breakdowns else ()
        if held := summed((each.product, each.quantity) for each in aboard if each.truck == name):
            fuel = joined(fuel_text(problem, *each) for each in held.items())
            yield Remark(message("Still aboard: {fuel}.", fuel=fuel), name)


def _leftovers(problem: Problem, plan: Plan) -> Iterator[Remark]:
    trips = {truck.name: truck.trips for truck in plan.trucks}
    back = (each for each in plan.brought_back if each.truck not in plan.breakdowns)
    totals = summed(((e.truck, e.depart, e.depot, e.order), e.quantity) for e in back)
    for (truck, depart, depot, order), quantity in totals.items():
        departures = [trip.depart for trip in trips.get(truck, ())]
        number = next((n for n, time in enumerate(departures, 1) if abs(time - depart) <= SLACK_MIN), None)
        text = message(
            "{quantity} of {product} that was loaded for {station} goes back to {depot}.",
            quantity=amount(problem, quantity),
            depot=depot,
            **order._asdict(),
        )
        if number is None and any(time > depart for time in departures):
            # The plan no longer has that trip, so it does not know when the truck is free again.
            text = message("{remark} Check that the truck is back in time for its next trip.", remark=text)
        yield Remark(text, truck, number)


def _fuel_aboard(problem: Problem, plan: Plan, report: Report) -> Iterator[Remark]:
    """Pump-outs to come, loads that are unsafe with the fuel that stays aboard, and what stays overnight."""
    for truck in (truck for truck in plan.trucks if truck.name in report.timetables):
        for number, trip in enumerate(report.timetables[truck.name].trips, 1):
            to_pump = trip.fuel.pumped_out if trip.fuel and number > truck.frozen_trips else {}
            for compartment, (product, quantity) in to_pump.items():
                text = message(
                    "Before loading, {quantity} of {product} is pumped out of compartment {number}.",
                    quantity=amount(problem, quantity),
                    product=product,
                    number=compartment,
                )
                yield Remark(text, truck.name, number, in_timetable=True)
            for fault in faults_with_fuel_aboard(problem, problem.truck_type[truck.truck_type], trip):
                text = message("Unsafe with the fuel that stays aboard. {fault}", fault=fault.text)
                yield Remark(text, truck.name, number, fault.station)
    # Fuel for an order that was lowered has a remark of its own.
    told = {(each.truck, each.compartment) for each in plan.brought_back}
    for each in fuel_aboard(problem, plan) if problem.aboard or has_facts(plan) else ():
        if (each.truck, each.compartment) not in told and each.truck not in plan.breakdowns:
            text = message(
                "{quantity} of {product} stays in compartment {number} overnight.",
                quantity=amount(problem, each.quantity),
                product=each.product,
                number=each.compartment,
            )
            yield Remark(text, each.truck, in_timetable=each.truck in report.timetables)


def _stock_aboard(problem: Problem, plan: Plan, report: Report) -> Iterator[Remark]:
    """The rules count only what is delivered against a depot's stock."""
    aboard = summed(((each.depot, each.product), each.quantity) for each in plan.brought_back)
    bookings = Bookings(problem, report.timetables if aboard and problem.supply else None)
    for (depot, product), quantity in aboard.items():
        if (short := quantity - bookings.stock_left(depot, product, "")) > SLACK_QUANTITY:
            text = message(
                "{depot} is short of {quantity} of {product} until the fuel that goes back has arrived.",
                depot=depot,
                quantity=amount(problem, min(short, quantity)),
                product=product,
            )
            yield Remark(text)


def _tanks(problem: Problem, plan: Plan, report: Report) -> Iterator[Remark]:
    """What the forecast shows and no rule forbids: a tank that runs low, or that may still be too full."""
    stops = [
        (name, number, stop)
        for name, times in (report.timetables.items() if problem.tanks else ())
        for number, trip in enumerate(times.trips, 1)
        for stop in trip.stops
        if math.isfinite(stop.unload_from)
    ]
    trips = {(stop.station, stop.unload_from): (name, number) for name, number, stop in stops}
    told = {entry.order for entry in plan.unserved}
    for tank in problem.unread_tanks if problem.tanks else ():
        if (order := Order(tank.station, tank.product)) not in problem.orders and tank.today != "skip":
            text = message("Not planned: {station}, {product}. Its tank has no reading.", **order._asdict())
            if order in problem.tank:
                values = {"tank": tank_name(tank), **order._asdict()}
                text = message("Not planned: {station}, {product}, {tank}. It has no reading.", **values)
            yield Remark(text, station=order.station)
    for status in statuses(problem, plan, (stop for *_, stop in stops)) if problem.tanks else ():
        station, tank = status.order.station, status.outlook.tank
        if status.late and (status.order not in told or status.outlook.dry_at < DAY_MIN):
            text = message(
                "Not in time: {station}, {product}. {why}", why=status.why, **status.order._asdict()
            )
            name, number = trips[station, status.refills[0].minute] if status.refills else (None, None)
            yield Remark(text, name, number, station)
        for refill in status.refills:
            is_past = problem.settings.not_before and refill.minute < tank.read_at
            if refill.excess > tank.capacity * _BRIM and not is_past:
                text = message(
                    "{quantity} of {product} may not fit at {station}: expect room for about {room}.",
                    quantity=amount(problem, refill.quantity),
                    room=amount(problem, float(f"{refill.quantity - refill.excess:.3g}")),
                    **status.order._asdict(),
                )
                yield Remark(text, *trips[station, refill.minute], station)


def _at_risk(problem: Problem, truck: Truck, times: TruckTimes, found: Chances) -> Iterator[Remark]:
    """The loadings, stops and end of day whose chance falls short of On time."""
    name = truck.name
    for index, trip in enumerate(times.trips if found.shifts else ()):
        if is_at_risk(problem, chance := found.loadings.get((name, index), 1.0)):
            text = message(
                "At risk: loading ends before {depot} closes on only {chance} % of days.",
                depot=trip.depot,
                chance=round(100 * chance),
            )
            yield Remark(text, name, index + 1)
        for position, stop in enumerate(trip.stops):
            if is_at_risk(problem, chance := found.stops.get((name, index, position), 1.0)):
                text = message(
                    "At risk: {station} is reached in time on only {chance} % of days.",
                    station=stop.station,
                    chance=round(100 * chance),
                )
                yield Remark(text, name, index + 1, stop.station)
    is_over = all(stop.done for stop in times.trips[-1].stops)
    if not is_over and is_at_risk(problem, chance := found.shifts.get(name, 1.0)):
        text = message(
            "At risk: the truck is back in time on only {chance} % of days.", chance=round(100 * chance)
        )
        yield Remark(text, name)


def _no_break(problem: Problem, days: Sequence[tuple[Truck, TruckTimes]]) -> Iterator[Remark]:
    """The rule of breaks counts only driving, so a day of short legs can go by without one.

    That is often so for most trucks, so one remark leads to the longest duty and names the others.
    """
    settings = problem.settings
    if not settings.break_min or settings.stops_count_as_breaks:
        return
    pause = min(_PAUSE_MIN, settings.break_min)
    duties = {t.name: _longest_duty(times, pause) for t, times in days if len(t.trips) > t.frozen_trips}
    if names := [name for name, duty in duties.items() if duty > _LONGEST_DUTY_MIN]:
        names.remove(longest := max(names, key=duties.__getitem__))
        text = message(
            "On duty for {hours} h with no break or wait of {minutes} min.",
            hours=math.ceil(duties[longest] / 6) / 10,
            minutes=float(pause),
        )
        others = {"hours": _LONGEST_DUTY_MIN / 60, "trucks": ", ".join(names)}
        both = message("{remark} Also over {hours} h: {trucks}.", remark=text, **others)
        yield Remark(both if names else text, longest)


def _longest_duty(times: TruckTimes, pause: float) -> float:
    """The most minutes between two pauses that are at least so long."""
    pauses = [(rest.begin, rest.end) for trip in times.trips for rest in trip.breaks]
    pauses += ((trip.begin, trip.load_from) for trip in times.trips[1:])
    pauses += ((stop.arrive, stop.unload_from) for stop in times.stops)
    since, longest = times.trips[0].begin, 0.0
    for begin, end in sorted(each for each in pauses if each[1] - each[0] >= pause - SLACK_MIN):
        since, longest = max(since, end), max(longest, begin - since)
    return max(longest, times.trips[-1].back - since)


def _tiny_loads(problem: Problem, truck: Truck, times: TruckTimes) -> Iterator[Remark]:
    truck_type = problem.truck_type[truck.truck_type]
    for index in range(truck.frozen_trips, len(truck.trips)):
        trip, drops = times.trips[index], truck.trips[index].drops
        if (quantity := sum(drop.quantity for drop in drops)) >= _TINY_LOAD_SHARE * truck_type.volume:
            continue
        cost = times.cost
        if others := truck.trips[:index] + truck.trips[index + 1 :]:
            km = times.km - timetable(problem, replace(truck, trips=others)).km
            cost = costs_of(problem, truck_type, km, trip.back - trip.load_from, len(trip.stops)).total
            cost -= truck_type.fixed_cost
        if math.isfinite(cost):
            text = message(
                "{quantity} cost {cost}: the whole trip is driven for so little.",
                quantity=amount(problem, quantity),
                cost=float(round(cost, 2)),
            )
            yield Remark(text, truck.name, index + 1, drops[0].station)


def _stops(problem: Problem, truck: Truck, times: TruckTimes) -> Iterator[Remark]:
    for number, trip in list(enumerate(times.trips, 1))[truck.frozen_trips :]:
        for stop in trip.stops:
            if (wait := stop.unload_from - stop.arrive) >= _LONG_WAIT_MIN:
                text = message(
                    "The loaded truck waits {minutes} min at {station}.",
                    minutes=round(wait),
                    station=stop.station,
                )
                yield Remark(text, truck.name, number, stop.station)
            closes = closing_time(problem, stop)
            if stop.unload_from <= stop.span[1] + SLACK_MIN and closes <= stop.leave - _LONG_OVERRUN_MIN:
                text = message(
                    "{station} closes at {closes}, and unloading goes on until {until}.",
                    station=stop.station,
                    closes=clock_text(whole_minutes(closes)),
                    until=clock_text(whole_minutes(stop.leave)),
                )
                yield Remark(text, truck.name, number, stop.station)
