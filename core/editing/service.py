"""Takes a truck out of service for the rest of the day, in the yard or on the road, and puts it back."""

from dataclasses import replace

from core.editing.leftovers import has_begun, with_cuts, without_empty_trips
from core.editing.locks import trips_begun, with_frozen
from core.editing.picks import truck_named
from core.editing.tray import put_in_tray
from core.editing.truck_day import known_times
from core.model import Message, Plan, Problem, Truck, message
from core.model.clock import clock_text, whole_minutes
from core.rules import Delivery, deliveries_of


def take_out_of_service(problem: Problem, plan: Plan, name: str) -> Plan:
    """The plan with the truck withdrawn. Its frozen trips stay, and its other orders go to the tray."""
    truck = truck_named(plan, name)
    stays = replace(truck, trips=truck.trips[: truck.frozen_trips])
    freed = [delivery for trip in truck.trips[truck.frozen_trips :] for delivery in deliveries_of(trip)]
    return _withdrawn(problem, plan, stays, freed, message("{truck} is out of service.", truck=name))


def break_down(problem: Problem, plan: Plan, name: str, time: float) -> Plan:
    """The plan with the truck withdrawn at `time`.

    The stops where unloading had begun stay, frozen. Its other orders go to the tray, and the fuel that
    was loaded for them is to be brought back.
    """
    truck = truck_named(plan, name)
    times = known_times(problem, truck)
    with_facts = (number for number, trip in enumerate(truck.trips, 1) if has_begun(trip))
    begun = max(trips_begun(problem, truck, time), max(with_facts, default=0))
    unmade: dict[tuple[int, int], float] = {}
    freed = [delivery for trip in truck.trips[begun:] for delivery in deliveries_of(trip)]
    for index, trip in enumerate(times.trips[:begun]):
        reported = {row.place for row in truck.trips[index].actuals if row.received is not None}
        for position, (stop, drop) in enumerate((s, d) for s in trip.stops for d in s.drops):
            if (
                stop.unload_from >= time
                and stop.station not in reported
                and not (stop.done and stop.arrive > time)
            ):
                unmade[index, position] = 0.0
                freed.append(Delivery(drop.order, drop.quantity))
    plan = plan.with_truck(with_frozen(replace(truck, trips=truck.trips[:begun]), begun))
    plan = without_empty_trips(with_cuts(problem, plan, {name: unmade}))
    stays = next((each for each in plan.trucks if each.name == name), replace(truck, trips=()))
    reason = message("{truck} broke down at {time}.", truck=name, time=clock_text(whole_minutes(time)))
    return _withdrawn(
        problem, replace(plan, breakdowns={**plan.breakdowns, name: time}), stays, freed, reason
    )


def put_back_in_service(plan: Plan, name: str) -> Plan:
    """The plan with the truck free to be given trips again."""
    types = {truck: truck_type for truck, truck_type in plan.withdrawn_types.items() if truck != name}
    breakdowns = {truck: time for truck, time in plan.breakdowns.items() if truck != name}
    return replace(plan, withdrawn=plan.withdrawn - {name}, withdrawn_types=types, breakdowns=breakdowns)


def _withdrawn(problem: Problem, plan: Plan, stays: Truck, freed: list[Delivery], reason: Message) -> Plan:
    name, orders = stays.name, {order for order, _ in freed}
    plan = replace(
        plan,
        trucks=tuple(stays if t.name == name else t for t in plan.trucks if t.name != name or stays.trips),
        kept={order: on for order, on in plan.kept.items() if on != name or order not in orders},
        withdrawn=plan.withdrawn | {name},
        withdrawn_types={**plan.withdrawn_types, name: stays.truck_type},
        origin=None,
    )
    return put_in_tray(problem, plan, freed, reason)
