"""The depot apart from the day. Private to VRPUS.

A day's tables begin as a copy of the depot's. `lasting` says which cells belong to which, and what an edit
does to the depot (with `matrices`). `differences` lists and copies what differs between two sets of tables,
and `wording` puts that in words. `workshop` takes trucks out for a period, `carry_over` offers yesterday's
unserved orders, and `latest_sales` works out yesterday's sales. `first_day` is a depot being set up,
`defaults` what it starts with, and `intake` what imported files do to it.
`day` says whether a plan survives an edit, and `tank_edits` changes what is known or wanted of a tank.
`axles` works out a truck's axles from its measurements, and `groups` keeps compartments for petrol or diesel.
`overnight` says what a day leaves in its trucks.
"""

from core.depot.carry_over import CarriedOrder, carried_orders, ordered_today, with_carried
from core.depot.day import goes_by_tanks, same_day, same_rules, without_faults
from core.depot.defaults import describe_defaults, starting_row
from core.depot.differences import Difference, differences, with_differences
from core.depot.first_day import (
    assumed,
    blank_depot,
    order_count,
    parts,
    with_depot_named,
    with_placeholders,
    with_unit,
    without_placeholders,
)
from core.depot.intake import Holding, Intake, holding
from core.depot.lasting import (
    after_edit,
    date_of,
    depot_of,
    is_closed,
    is_same_depot,
    name_for,
    with_closed,
    with_closed_from,
)
from core.depot.latest_sales import latest_sales
from core.depot.tank_edits import with_choice, with_deliveries_since, with_estimates, with_typed_order
from core.depot.wording import describe
from core.depot.workshop import WorkshopStay, away_on, truck_names, with_trucks_away

__all__ = [
    "CarriedOrder",
    "Difference",
    "Holding",
    "Intake",
    "WorkshopStay",
    "after_edit",
    "assumed",
    "away_on",
    "blank_depot",
    "carried_orders",
    "date_of",
    "depot_of",
    "describe",
    "describe_defaults",
    "differences",
    "goes_by_tanks",
    "holding",
    "is_closed",
    "is_same_depot",
    "latest_sales",
    "name_for",
    "order_count",
    "ordered_today",
    "parts",
    "same_day",
    "same_rules",
    "starting_row",
    "truck_names",
    "with_carried",
    "with_choice",
    "with_closed",
    "with_closed_from",
    "with_deliveries_since",
    "with_depot_named",
    "with_differences",
    "with_estimates",
    "with_placeholders",
    "with_trucks_away",
    "with_typed_order",
    "with_unit",
    "without_faults",
    "without_placeholders",
]
