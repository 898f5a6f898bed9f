"""What keeps an order out of a plan, though it could be served alone."""

import math
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property

from core.dispatching import dispatch
from core.inventory import outlooks
from core.model import Message, Order, Plan, Problem, Truck, TruckType, message
from core.model.clock import clock_text
from core.model.units import by_order, summed
from core.reasons import cells
from core.reasons.cells import change, in_settings, in_stations, in_trucks
from core.reasons.hours import Way
from core.rules import Delivery, deliveries_of, load_violations, must_fit, room_from
from core.rules.checker import check
from core.rules.timetable import SLACK_MIN
from core.rules.truck_rules import SLACK_QUANTITY, check_truck
from core.rules.violation import Rule
from core.truckday import Bookings, make_trip, retime

# A further trip is tried on this many trucks, those with the shortest shifts.
_MOST_TRUCKS = 3


class CrowdedDay:
    """A plan, as an unserved order finds it."""

    def __init__(self, problem: Problem, plan: Plan) -> None:
        self._problem, self._plan = problem, plan
        self._times = check(problem, plan).timetables
        self._bookings = Bookings(problem, self._times)
        self._nothing_booked = Bookings(problem)
        self._drops = [drop for truck in plan.trucks for trip in truck.trips for drop in trip.drops]
        self._used = Counter(truck.truck_type for truck in plan.trucks if truck.trips)

    def reason(self, delivery: Delivery, ways: Sequence[Way]) -> Message:
        """The first thing that runs out: stock, the tank's room, a bay or the forecourt, the trucks."""
        order = delivery.order
        if not (stocked := [way for way in ways if self._in_stock(way, order)]):
            return self._no_stock(order, ways)
        settings = self._problem.settings
        if settings.part_deliveries and delivery.quantity < min(
            settings.smallest_drop, self._problem.range_of(order)[0]
        ):
            text = message(
                "The rest of the order is less than the smallest drop, and its truck has no room for it."
            )
            return change(text, in_settings(message("Smallest drop")))
        if not (timely := [way for way in stocked if self._has_room(order, way, self._nothing_booked)]):
            return self._no_room_in_tank(order, stocked)
        if not (free := [way for way in timely if self._has_room(order, way, self._bookings)]):
            return self._queue(order, timely[0])
        if order in self._plan.kept:
            truck = self._plan.kept[order]
            return message("It is locked to {truck}, which has no place for it. Unlock it.", truck=truck)
        if any(self._is_spare(way.truck_type) for way in free):
            return _overlooked()
        return self._no_truck(order, free)

    def _is_spare(self, truck_type: TruckType) -> bool:
        available = self._plan.available(truck_type)
        return available is None or self._used[truck_type.name] < available

    def _fits(self, truck: Truck, bookings: Bookings) -> bool:
        return retime(self._problem, truck, bookings) is not None

    def _in_stock(self, way: Way, order: Order) -> bool:
        needed = way.trip.load + self._going_back[way.depot, order.product]
        return self._bookings.in_stock(way.depot, order.product, needed, "")

    @cached_property
    def _going_back(self) -> dict[tuple[str, str], float]:
        """By depot and product, what was loaded and not delivered. It cannot be counted on today."""
        return summed(((each.depot, each.product), each.quantity) for each in self._plan.brought_back)

    def _has_room(self, order: Order, way: Way, bookings: Bookings) -> bool:
        """Whether the trip can be timed alone; for a tank, so that the drop surely fits."""
        if not must_fit(self._problem, order, way.trip.load):
            return bookings is self._nothing_booked or self._fits(_alone(way), bookings)
        limits = {order: (self._fits_from(order, way), math.inf)}
        return limits[order][0] < math.inf and bool(retime(self._problem, _alone(way), bookings, limits))

    def _fits_from(self, order: Order, way: Way) -> float:
        planned = sum(drop.quantity for drop in self._drops if drop.order == order)
        return outlooks(self._problem)[order].fits_from(planned + way.trip.load)

    def _no_room_in_tank(self, order: Order, ways: Sequence[Way]) -> Message:
        problem, read_at = self._problem, self._problem.tank[order].read_at
        limits = {order: (read_at, math.inf)}
        if all(
            room_from(problem, order, way.trip.load) < 0 < read_at
            and not retime(problem, _alone(way), self._nothing_booked, limits)
            for way in ways
        ):
            text = message(
                "Its tank is read at {time}, and no truck can unload there after that.",
                time=clock_text(read_at),
            )
            return change(text, message("Tanks sheet, {station} and {product}, Read at", **order._asdict()))
        text = message(
            "Its tank may have no room for {quantity} by the time that a truck must unload there.",
            quantity=float(min(way.trip.load for way in ways)),
        )
        stock = message("Tanks sheet, {station} and {product}, Stock", **order._asdict())
        return change(text, message("type a smaller order"), stock)

    def _no_stock(self, order: Order, ways: Sequence[Way]) -> Message:
        problem, product, needed = self._problem, order.product, float(min(way.trip.load for way in ways))
        left = {
            depot: max(self._bookings.stock_left(depot, product, "") - self._going_back[depot, product], 0.0)
            for depot in (way.depot for way in ways)
        }
        depots, fullest = cells.names(left), max(left, key=left.__getitem__)
        figures = {"product": product, "stock": float(sum(problem.stock(depot, product) for depot in left))}
        cell = cells.depot_stock(depots, product)
        if left[fullest] <= SLACK_QUANTITY:
            text = message(
                "{depot} has {stock} of {product}, and the plan uses all of it.", depot=depots, **figures
            )
            return change(text, cell)
        if sum(left.values()) >= needed:
            text = message(
                "No one depot has {needed} of {product} left. The most is {left}, at {depot}.",
                needed=needed,
                product=product,
                left=float(left[fullest]),
                depot=fullest,
            )
        else:
            text = message(
                "{depot} has {stock} of {product}. The plan leaves {left} of it, and this needs {needed}.",
                depot=depots,
                left=float(sum(left.values())),
                needed=needed,
                **figures,
            )
        if left[fullest] < problem.settings.smallest_drop:
            return change(text, cell, in_settings(message("Smallest drop")))
        if order in problem.orders and not problem.settings.part_deliveries:
            return change(text, cell, in_settings(message("Part deliveries")))
        return change(text, cell)

    @cached_property
    def _bays_only(self) -> Bookings:
        settings = replace(self._problem.settings, one_truck_at_station=False)
        return Bookings(replace(self._problem, settings=settings), self._times)

    def _queue(self, order: Order, way: Way, truck: Truck | None = None) -> Message:
        if self._fits(truck or _alone(way), self._bays_only):
            text = message("Other trucks are unloading at the station whenever one more could.")
            return change(
                text, in_settings(message("One truck at a station")), in_stations(None, message("Closes"))
            )
        text = message(
            "Every bay at {depot} is taken whenever it could be loaded in time. "
            "Bays: {bays}; loadings: {count}.",
            depot=way.depot,
            bays=self._problem.depot[way.depot].bays or 0,
            count=sum(trip.depot == way.depot for times in self._times.values() for trip in times.trips),
        )
        return change(text, cells.depot_bays(way.depot))

    def _no_truck(self, order: Order, ways: Sequence[Way]) -> Message:
        """Every truck that could bring it is in the plan, or out of service."""
        problem, names = self._problem, dict.fromkeys(way.truck_type.name for way in ways)
        more = in_trucks((problem.truck_type[name] for name in names), message("Available"))
        trucks = [
            t
            for t in self._plan.trucks
            if t.truck_type in names and t.name in self._times and t.name not in self._plan.withdrawn
        ]
        if not trucks:
            return change(message("Every truck that could bring it is out of service."), more)
        trucks.sort(key=lambda truck: self._times[truck.name].shift)
        if unfinished := [t for t in trucks if len(t.trips) < problem.truck_type[t.truck_type].max_trips]:
            return self._no_time(order, list(_further_trips(unfinished, ways)), more)
        if reason := self._shift_too_short(trucks, ways, more):
            return reason
        text = self._no_room(order, min(way.trip.load for way in ways), trucks)
        roomy = next((t for t, _ in _further_trips(trucks, ways) if self._fits(t, self._bookings)), None)
        if roomy is None:
            return change(text, more)
        truck_type = problem.truck_type[roomy.truck_type]
        text = message(
            "{reason} {truck_type} has time for another trip, but may make only {trips}.",
            reason=text,
            truck_type=truck_type.name,
            trips=truck_type.max_trips,
        )
        return change(text, in_trucks([truck_type], message("Max trips")), more)

    def _shift_too_short(self, trucks: Sequence[Truck], ways: Sequence[Way], more: Message) -> Message | None:
        """If a trip has room for the order, and only the length of the shift keeps it off."""
        problem = self._problem
        for truck, truck_type in _further_stops(problem, trucks, ways):
            times, broken = check_truck(problem, dispatch(problem, truck.name, truck_type, truck.trips))
            if times and {violation.rule for violation in broken} == {Rule.SHIFT}:
                text = message(
                    "{truck} has room for it, but would work {minutes} min, and the shift is {shift} min.",
                    truck=truck.name,
                    minutes=math.ceil(times.shift - SLACK_MIN),
                    shift=float(truck_type.max_shift_min),
                )
                return change(text, in_trucks([truck_type], message("Max shift (h)")), more)
        return None

    def _no_time(self, order: Order, options: Sequence[tuple[Truck, Way]], more: Message) -> Message:
        """Some truck may make another trip. Names the one limit without which it could."""
        if any(self._fits(truck, self._bookings) for truck, _ in options):
            return _overlooked()
        for truck, way in options:
            if self._fits(truck, self._nothing_booked):
                return self._queue(order, way, truck)
        for truck, way in options:
            if reason := self._overtime(truck, way, more):
                return reason
        text = message("Every truck that could bring it is busy while the station receives.")
        return change(text, more, in_stations(None, message("Closes")))

    def _overtime(self, truck: Truck, way: Way, more: Message) -> Message | None:
        """The limit on the truck's day that it would break, if it could keep the stations' hours."""
        problem, truck_type = self._problem, way.truck_type
        timed = dispatch(problem, truck.name, truck_type, truck.trips)
        times, broken = check_truck(problem, timed)
        if times is None or any(
            v.rule in (Rule.RECEIVING_HOURS, Rule.TRANSIT, Rule.DEPARTURE)
            and (v.trip_number or 0) > truck.frozen_trips
            for v in broken
        ):
            return None
        latest, cell = cells.end_of_day(problem, truck_type)
        for trip in times.trips:
            if trip.depart > (closes := problem.depot[trip.depot].last_arrival) + SLACK_MIN:
                latest, cell = closes, cells.depot_closes(trip.depot)
        if times.trips[-1].back > latest + SLACK_MIN:
            text = message(
                "No truck has time for another trip by {time}: {truck} would be back at {back}.",
                time=clock_text(math.floor(latest)),
                truck=truck.name,
                back=clock_text(math.ceil(times.trips[-1].back - SLACK_MIN)),
            )
            return change(text, cell, more)
        if times.shift > truck_type.max_shift_min + SLACK_MIN:
            text = message(
                "With one more trip, {truck} would work {minutes} min, and the shift is {shift} min.",
                truck=truck.name,
                minutes=math.ceil(times.shift - SLACK_MIN),
                shift=float(truck_type.max_shift_min),
            )
            return change(text, in_trucks([truck_type], message("Max shift (h)")), more)
        return None

    def _no_room(self, order: Order, quantity: float, trucks: Sequence[Truck]) -> Message:
        """Every trip of these trucks is made. Compares what they carry with what only they can bring."""
        problem, product = self._problem, self._problem.product[order.product]
        loads = [problem.truck_type[truck.truck_type] for truck in trucks for _ in truck.trips]
        names = {each.name for each in loads}
        theirs = {o: q for o, q in self._wanted.items() if self._carriers[o] <= names or o == order}
        room, wanted = float(sum(each.volume for each in loads)), float(sum(theirs.values()))
        if wanted > room + SLACK_QUANTITY:
            if any(
                each.available != 0 and not problem.may_enter(each, order.station)
                for each in problem.truck_types
            ):
                return message(
                    "The trucks allowed here carry {room}; their stations ordered {wanted}.",
                    room=room,
                    wanted=wanted,
                )
            if not theirs.keys() <= problem.orders.keys():
                return message(
                    "No room: the trucks carry {room} on all their trips, and {wanted} is needed.",
                    room=room,
                    wanted=wanted,
                )
            return message(
                "No room: the trucks carry {room} on all their trips, and {wanted} is ordered.",
                room=room,
                wanted=wanted,
            )
        room = float(round(sum(each.most_of(product) for each in loads), 1))
        wanted = float(sum(q for o, q in theirs.items() if o.product == product.name))
        if wanted > room + SLACK_QUANTITY:
            return message(
                "By their compartments and weight, the trucks carry at most {room} of {product}, "
                "and {wanted} is ordered.",
                room=room,
                product=product.name,
                wanted=wanted,
            )
        weight = sum(q * problem.product[o.product].density for o, q in theirs.items())
        allowed = sum(each.max_weight for each in loads)
        if weight > allowed + SLACK_QUANTITY:
            return message(
                "The orders weigh {weight}, and the trucks may carry {allowed}.",
                weight=float(round(weight, 1)),
                allowed=float(allowed),
            )
        needed, count = _compartments_needed(theirs, loads), sum(len(each.compartments) for each in loads)
        if needed > count:
            return message(
                "The orders need {needed} compartments, and the trucks have {count}.",
                needed=needed,
                count=count,
            )
        spare = max(
            problem.truck_type[truck.truck_type].volume - trip.load
            for truck in trucks
            for trip in truck.trips
        )
        if spare < quantity - SLACK_QUANTITY:
            return message(
                "The trucks make all the trips that they may, and none has room for more than {spare}.",
                spare=float(round(spare, 3)),
            )
        return message(
            "The trucks make all the trips that they may, and those with room lack a compartment or the time."
        )

    @cached_property
    def _wanted(self) -> dict[Order, float]:
        """The least that each order needs. A tank's is what the plan gives it or leaves unserved."""
        wanted = by_order((*self._drops, *self._plan.unserved))
        tanks = {order: quantity for order, quantity in wanted.items() if order in self._problem.tank}
        return tanks | {order: self._problem.range_of(order)[0] for order in self._problem.orders}

    @cached_property
    def _carriers(self) -> dict[Order, set[str]]:
        """The types in service that may serve each order."""
        in_service = {each.name for each in self._problem.truck_types if self._plan.available(each) != 0}
        return {order: in_service.intersection(self._problem.sources(order)) for order in self._wanted}


def _alone(way: Way) -> Truck:
    return Truck("", way.truck_type.name, (way.trip,))


def _further_trips(trucks: Sequence[Truck], ways: Sequence[Way]) -> Iterator[tuple[Truck, Way]]:
    """The first few trucks, each with the order on one more trip, at each place in its day."""
    for truck in trucks[:_MOST_TRUCKS]:
        trips = [replace(trip, frozen=index < truck.held_trips) for index, trip in enumerate(truck.trips)]
        for way in (way for way in ways if way.truck_type.name == truck.truck_type):
            for place in range(len(trips), truck.held_trips - 1, -1):
                yield replace(truck, trips=(*trips[:place], way.trip, *trips[place:])), way


def _further_stops(
    problem: Problem, trucks: Sequence[Truck], ways: Sequence[Way]
) -> Iterator[tuple[Truck, TruckType]]:
    """The first few trucks, each with the order at the end of its last trip, where that can be loaded."""
    for truck in (truck for truck in trucks[:_MOST_TRUCKS] if len(truck.trips) > truck.held_trips):
        *earlier, last = truck.trips
        for way in (way for way in ways if way.truck_type.name == truck.truck_type):
            load = make_trip(problem, way.truck_type, [*deliveries_of(last), *deliveries_of(way.trip)])
            trip = replace(last, drops=load.drops, unload_from=())
            if not any(load_violations(problem, way.truck_type, trip)):
                yield replace(truck, trips=(*earlier, trip)), way.truck_type


def _compartments_needed(wanted: Mapping[Order, float], loads: Sequence[TruckType]) -> int:
    """At the least: with a meter on any truck, a product's orders may share."""
    largest = max(compartment.capacity for each in loads for compartment in each.compartments)
    shared = any(each.metered for each in loads)
    lots = summed((order.product if shared else order, quantity) for order, quantity in wanted.items())
    return sum(math.ceil(quantity / largest - 1e-9) for quantity in lots.values())


def _overlooked() -> Message:
    return message(
        "A truck is free for it, but the search did not place it. Improve the plan, or move it by hand."
    )
