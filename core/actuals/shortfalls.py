"""What stations did not get of their planned drops, and what is still owed to them."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from core.actuals.fuel import truck_fuel
from core.model import Message, Order, Plan, Problem, Truck, message
from core.model.units import amount, by_order, summed


class Shortfall(NamedTuple):
    """How much less than planned one trip brought of one order. Below zero, it brought more."""

    order: Order
    quantity: float
    refused: float
    """The part of it that the station did not take. The rest never came."""
    truck: str
    trip_index: int

    def text(self, problem: Problem) -> Message:
        quantity = amount(problem, abs(self.quantity))
        values = {"quantity": quantity, "truck": self.truck, **self.order._asdict()}
        station = problem.station.get(self.order.station)
        if self.refused and station and station.trucks_allowed == ():
            return message(
                "{station} is shut, and did not take {quantity} of {product} from {truck}.", **values
            )
        if self.refused:
            return message("{station} took {quantity} less {product} than {truck} brought.", **values)
        if self.quantity > 0:
            return message("{station} gets {quantity} less {product} from {truck} than planned.", **values)
        return message("{station} got {quantity} more {product} from {truck} than planned.", **values)


def shortfalls(problem: Problem, trucks: Iterable[Truck]) -> Iterator[Shortfall]:
    """Only those beyond the loss tolerance. A smaller difference is loss, and nothing is owed for it."""
    for truck in trucks:
        if not any(trip.actuals for trip in truck.trips):
            continue
        for index, (trip, fuel) in enumerate(zip(truck.trips, truck_fuel(problem, truck).trips, strict=True)):
            planned = by_order(trip.drops)
            for order, received in by_order((*fuel.drops, *fuel.unplanned)).items():
                short = round(planned[order] - received, 6)
                if abs(short) > problem.settings.loss_tolerance * planned[order]:
                    not_taken = max(0.0, min(short, fuel.refused.get(order, 0.0)))
                    yield Shortfall(order, short, not_taken, truck.name, index)


def delivered(problem: Problem, trucks: Iterable[Truck]) -> dict[Order, float]:
    """What each order gets from these trucks: its planned drops, less its shortfalls."""
    trucks = tuple(trucks)
    totals = by_order(drop for truck in trucks for trip in truck.trips for drop in trip.drops)
    for each in shortfalls(problem, trucks):
        totals[each.order] -= each.quantity
    return dict(totals)


def refused(problem: Problem, plan: Plan) -> dict[Order, float]:
    """What stations did not take and no trip brings again.

    A search does not send it a second time, for the station has no room or is shut. The planner may.
    """
    not_taken = summed((each.order, each.refused) for each in shortfalls(problem, plan.trucks))
    got = delivered(problem, plan.trucks) if not_taken else {}
    for order in not_taken.keys() & problem.orders.keys():
        not_taken[order] = min(not_taken[order], problem.range_of(order)[0] - got[order])
    return {order: round(quantity, 6) for order, quantity in not_taken.items() if quantity > 1e-6}
