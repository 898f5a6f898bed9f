"""Takes a truck out of service for the rest of the day, and puts it back."""

from dataclasses import replace

from core.editing.picks import truck_named
from core.editing.tray import settled
from core.model import Plan, Problem, message


def take_out_of_service(problem: Problem, plan: Plan, name: str) -> Plan:
    """The plan with the truck withdrawn. Its frozen trips stay, and its other orders go to the tray."""
    truck = truck_named(plan, name)
    stays = replace(truck, trips=truck.trips[: truck.frozen_trips])
    freed = {drop.order for trip in truck.trips[truck.frozen_trips :] for drop in trip.drops}
    aboard = {drop.order for trip in stays.trips for drop in trip.drops}
    plan = replace(
        plan,
        trucks=tuple(stays if t is truck else t for t in plan.trucks if t is not truck or stays.trips),
        kept={order: on for order, on in plan.kept.items() if on != name or order in aboard},
        withdrawn=plan.withdrawn | {name},
        withdrawn_types={**plan.withdrawn_types, name: truck.truck_type},
        origin=None,
    )
    return settled(problem, plan, freed, message("{truck} is out of service.", truck=name))


def put_back_in_service(plan: Plan, name: str) -> Plan:
    """The plan with the truck free to be given trips again."""
    types = {truck: truck_type for truck, truck_type in plan.withdrawn_types.items() if truck != name}
    return replace(plan, withdrawn=plan.withdrawn - {name}, withdrawn_types=types)
