"""What keeps an order from a truck of its own, on a day with no other order."""

import math
from dataclasses import replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from core.model import Message, Order, Problem, TruckType, message
from core.model.distances import km_table, leg_km, shortest_from
from core.reasons import cells
from core.reasons.cells import change, in_stations, in_trucks
from core.reasons.hours import Obstacle, Way, time_obstacle
from core.rules import Delivery, make_trip

_DRIP = 1e-3


def ways_for(problem: Problem, delivery: Delivery, roads: "MissingRoads") -> list[Way] | Message:
    """The ways in which the order could be served alone, or else the reason why there is none."""
    order = delivery.order
    if isinstance(admitted := _admitted(problem, order), Message):
        return admitted
    if isinstance(sources := _sources(problem, order, admitted), Message):
        return sources
    ways, obstacles = [], []
    known: dict[tuple[object, ...], Obstacle | None] = {}
    for truck_type, depot in sources:
        part = min(delivery.quantity, truck_type.most_of(problem.product[order.product]))
        way = _way(problem, truck_type, depot, Delivery(order, part))
        # Trucks that are listed one by one mostly drive alike.
        if (key := (depot, part, *_how_it_drives(truck_type))) not in known:
            # Any drop would help a tank, so it is only out of reach if the least is.
            least = (
                way if order in problem.orders else _way(problem, truck_type, depot, Delivery(order, _DRIP))
            )
            known[key] = roads.obstacle(way, order.station) or time_obstacle(problem, least, order)
        if obstacle := known[key]:
            obstacles.append(obstacle)
        else:
            ways.append(way)
    return ways or max(obstacles, key=lambda each: (each.stage, -each.miss)).reason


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


def _admitted(problem: Problem, order: Order) -> list[TruckType] | Message:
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
    if not (available := [each for each in small if each.available != 0]):
        return change(
            message("No truck that could bring it is available."), in_trucks(small, message("Available"))
        )
    return available


def _sources(
    problem: Problem, order: Order, truck_types: list[TruckType]
) -> list[tuple[TruckType, str]] | Message:
    every = [(truck_type, depot) for truck_type in truck_types for depot in truck_type.loading_depots]
    if not (listed := [each for each in every if problem.may_supply(each[1], order)]):
        depots = cells.names(depot for depot in problem.depot if problem.may_supply(depot, order))
        text = message("It must come from {depots}, where no truck that could bring it loads.", depots=depots)
        return change(
            text, in_trucks(truck_types, message("Loads at")), in_stations(None, message("Supplied from"))
        )
    depots = cells.names(depot for _, depot in listed)
    if not (stocked := [each for each in listed if problem.stock(each[1], order.product) > 0]):
        text = message("{depot} has no {product}.", depot=depots, product=order.product)
        return change(text, cells.depot_stock(depots, order.product))
    # With no time to load, a truck needs no bay.
    if not (
        usable := [
            (t, d) for t, d in stocked if problem.depot[d].bays != 0 or not problem.depot[d].loading_min
        ]
    ):
        depots = cells.names(depot for _, depot in stocked)
        return change(message("{depot} has no bay.", depot=depots), cells.depot_bays(depots))
    return usable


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
