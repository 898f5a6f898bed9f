"""What keeps an order from a truck of its own, on a day with no other order."""

import math
from dataclasses import replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from core.dispatching import dispatch
from core.model import Message, Order, Problem, TruckType, message
from core.model.distances import km_table, leg_km, shortest_from
from core.reasons import cells
from core.reasons.cells import change, in_stations, in_trucks
from core.reasons.hours import Obstacle, Way, time_obstacle
from core.rules import Delivery, Rule, check_truck, load_violations
from core.rules.calendar import closed_text
from core.truckday import can_carry, make_trip

_DRIP = 1e-3
_SPLITS_TRIED = 20


def ways_for(problem: Problem, delivery: Delivery, roads: "MissingRoads") -> list[Way] | Message:
    """The ways in which the order could be served alone, or else the reason why there is none."""
    order = delivery.order
    if problem.is_shut(order.station):
        return _closed(problem, order.station)
    if not (sources := problem.sources(order)):
        admitted = problem.admitted_types(order)
        return _no_depot(problem, order, admitted) if admitted else _no_truck_type(problem, order)
    ways, obstacles = [], []
    known: dict[tuple[object, ...], Obstacle | None] = {}
    for truck_type, depot in ((problem.truck_type[name], d) for name in sources for d in sources[name]):
        part = _largest_part(problem, truck_type, delivery)
        way = _way(problem, truck_type, depot, Delivery(order, part))
        if truck_type.has_balance_rules and (obstacle := _unbalanced(problem, way)):
            obstacles.append(obstacle)
            continue
        # Trucks that are listed one by one mostly drive alike.
        if (key := (depot, part, *_how_it_drives(truck_type))) not in known:
            # Any drop would help a tank, so it is only out of reach if the least is.
            least = (
                way if order in problem.orders else _way(problem, truck_type, depot, Delivery(order, _DRIP))
            )
            known[key] = roads.obstacle(way, order.station) or _no_time(problem, least, order)
        if obstacle := known[key]:
            obstacles.append(obstacle)
        else:
            ways.append(way)
    return ways or max(obstacles, key=lambda each: (each.stage, -each.miss)).reason


def _closed(problem: Problem, place: str) -> Message:
    text = closed_text(problem, place, 0 if problem.is_closed(place) else 1)
    return change(text, message("Calendar sheet, column Closed"))


def _no_time(problem: Problem, way: Way, order: Order) -> Obstacle | None:
    """A trip that could be driven but for a closed day has that as its obstacle."""
    places = (order.station, way.depot)
    if not (closed := [place for place in places if problem.is_closed(place) or problem.is_closed(place, 1)]):
        return time_obstacle(problem, way, order)
    _, broken = check_truck(problem, dispatch(problem, "", way.truck_type, [way.trip]))
    if not broken:
        return None
    if obstacle := time_obstacle(replace(problem, calendar=()), way, order):
        return obstacle
    return Obstacle(3, 0.0, _closed(problem, closed[0]))


def _largest_part(problem: Problem, truck_type: TruckType, delivery: Delivery) -> float:
    """A truckload of the delivery. Where that cannot be balanced, the larger part of a split that can."""
    product = problem.product[delivery.order.product]
    most = min(delivery.quantity, truck_type.most_of(product))
    if not truck_type.has_balance_rules or can_carry(problem, truck_type, product, most):
        return most
    # A tank takes any quantity, and so does an order that may go in part.
    any_part = problem.settings.part_deliveries or delivery.order not in problem.orders
    for part in (most * share / _SPLITS_TRIED for share in range(_SPLITS_TRIED - 1, 0, -1)):
        if all(can_carry(problem, truck_type, product, each) for each in (part, most - part)[: 2 - any_part]):
            return part
    return most


def _unbalanced(problem: Problem, way: Way) -> Obstacle | None:
    for violation in load_violations(problem, way.truck_type, way.trip):
        row = way.truck_type.name
        if violation.rule is Rule.AXLE:
            cell = message("Axles sheet, {row}", row=row)
        else:
            cell = message("Compartments sheet, {row}, Part loads", row=row)
        text = message(
            "{truck} cannot be balanced with it, whole or in two parts. {fault}",
            truck=row,
            fault=violation.text,
        )
        return Obstacle(-1, 0.0, change(text, cell, message("type another quantity")))
    return None


def _way(problem: Problem, truck_type: TruckType, depot: str, delivery: Delivery) -> Way:
    return Way(truck_type, depot, replace(make_trip(problem, truck_type, [delivery]), depot=depot))


def _how_it_drives(truck: TruckType) -> tuple[object, ...]:
    return (
        truck.start,
        truck.end,
        truck.speed_kmh,
        truck.max_shift_min,
        truck.earliest_start,
        truck.latest_end,
    )


def _no_truck_type(problem: Problem, order: Order) -> Message:
    station, product = problem.station[order.station], problem.product[order.product]
    if station.trucks_allowed == ():
        return message("{station} is closed today.", station=station.id)
    if not (carriers := [each for each in problem.truck_types if each.most_of(product) > 0]):
        text = message("No compartment may hold {product}.", product=product.name)
        return change(text, message("Compartments sheet, column Product"))
    if not (allowed := [each for each in carriers if station.admits(each.name)]):
        text = message("No truck that is allowed here may carry {product}.", product=product.name)
        return change(
            text, in_stations(None, message("Trucks allowed")), message("Compartments sheet, column Product")
        )
    if not (small := [each for each in allowed if each.volume <= station.largest_truck]):
        text = message(
            "The station admits trucks of up to {largest}, and the smallest that could come holds {volume}.",
            largest=float(station.largest_truck),
            volume=float(min(each.volume for each in allowed)),
        )
        barred = any(each.volume <= station.largest_truck for each in carriers)
        columns = [message("Largest truck"), *[message("Trucks allowed")] * barred]
        return change(text, *(in_stations(None, column) for column in columns))
    return change(
        message("No truck that could bring it is available."), in_trucks(small, message("Available"))
    )


def _no_depot(problem: Problem, order: Order, truck_types: list[TruckType]) -> Message:
    every = (depot for truck_type in truck_types for depot in truck_type.loading_depots)
    if not (listed := [depot for depot in every if problem.may_supply(depot, order)]):
        depots = cells.names(depot for depot in problem.depot if problem.may_supply(depot, order))
        text = message("It must come from {depots}, where no truck that could bring it loads.", depots=depots)
        return change(
            text, in_trucks(truck_types, message("Loads at")), in_stations(None, message("Supplied from"))
        )
    stocked = [depot for depot in listed if problem.stock(depot, order.product) > 0]
    if shut := next(filter(problem.is_shut, stocked), None):
        return _closed(problem, shut)
    if depots := cells.names(stocked):
        return change(message("{depot} has no bay.", depot=depots), cells.depot_bays(depots))
    text = message("{depot} has no {product}.", depot=cells.names(listed), product=order.product)
    return change(text, cells.depot_stock(cells.names(listed), order.product))


class MissingRoads:
    """Finds the distances that a trip lacks."""

    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        self._reached: dict[str, set[str]] = {}

    def obstacle(self, way: Way, station: str) -> Obstacle | None:
        legs = [(way.truck_type.start, way.depot), (way.depot, station), (station, way.truck_type.end)]
        if not (missing := [leg for leg in legs if math.isinf(leg_km(self._problem, *leg))]):
            return None
        origin, target = missing[0]
        text = message("No distance is known from {origin} to {target}.", origin=origin, target=target)
        if target in self._reached_from(origin):
            text = message("{reason} No trip by way of other stations was found.", reason=text)
        cell = message("Distances sheet, row {origin}, column {target}", origin=origin, target=target)
        unplaced = [place for place in (target, origin) if self._problem.place[place].position is None]
        coordinates = [message("the coordinates of {place}", place=cells.names(unplaced))] if unplaced else []
        return Obstacle(0, len(missing), change(text, cell, *coordinates))

    def _reached_from(self, origin: str) -> set[str]:
        if origin not in self._reached and self._problem.distances:
            places = list(self._problem.place)
            km = shortest_from(self._km, places.index(origin))
            self._reached[origin] = {places[i] for i in np.flatnonzero(np.isfinite(km))}
        return self._reached.get(origin, set())

    @cached_property
    def _km(self) -> NDArray[np.float64]:
        return km_table(self._problem, list(self._problem.place))
