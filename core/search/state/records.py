"""A solution as arrays.

A *node* is an order, or one of the two ends of a trip. A trip is a linked list of nodes, and a truck a linked
list of trips. A trip's first node is at its depot, and its last at the next trip's depot or the truck's End.
"""

import math
from typing import Annotated, NamedTuple

from core.backends.records import Array, Byte, Index, Int, Long, Record, Single, Table
from core.model import MAX_PRODUCTS
from core.search.state.data import NONE, PRIORITIES
from core.truckday.calendar import Booking, Event, Holder, Place

# What a node's `trip` holds while it is on none.
UNASSIGNED = -1
PENDING = -2  # It was removed in this iteration, and is yet to be inserted.
ABSENT = -3  # It is another region's, a spare part, or an optional order that is not chosen.

AT_DEPOT = MAX_PRODUCTS  # A trip's ends have this product and rank.


class Node(Record):
    next: Index
    prev: Index
    trip: Int
    place: Index
    leg: float  # The next node is so many km away.
    quantity: float
    product: Byte
    rank: Byte
    changed: bool
    span: Byte  # It uses this span of its receiving hours. A stop goes by its first order's.
    next_changed: Int
    penalty_factor: Single  # It grows while the order is unassigned.
    lowest_legs: Single  # This is the best position cost that the order has had.
    # While its truck is booked: when the stop, or at a trip's first node the loading, begins.
    begin: float
    top_up: float
    limit: Byte  # This one of the order's limits holds.


class TripState(Record):
    size: Int
    vehicle_class: Index
    truck: Int
    next: Int
    volume: float
    weight: float
    load: Annotated[Table, "f8", MAX_PRODUCTS]
    changed: bool
    stale: bool  # Its timing and its top-ups are out of date.
    rough: bool  # Its top-ups are estimates.
    next_changed: Int
    overfilled: Int
    depot: Index
    ruined_in: Long
    # From the start of loading to the end of the last stop: a duration segment, the km and that stop.
    duration: float
    warp: float
    earliest: float
    latest: float
    km: float
    last_place: Index
    driving: float  # It has so many minutes at the wheel.
    pace: float  # Its way back takes so many times longer than at the highest speed.
    squares: float  # The squares of its causes of delay on a slow day add up to this.
    carried: float  # It departs so much later on that day, as last booked.
    worth: float  # Its flexible orders are worth this.
    topped_up: Annotated[Table, "f8", MAX_PRODUCTS]
    first: Annotated[Table, "i4", MAX_PRODUCTS]  # Each rank begins at this node.


class TruckState(Holder):
    trips: Int
    first: Int
    vehicle_class: Index
    stops: Int
    moved: Int  # So many of its orders were on another trip in the old plan.
    sheets: Int  # It is 1 if the old plan had no trip for it, and -1 while its day is as in that plan.
    changed: bool
    stale: bool  # `shift` and `late` are out of date.
    exact: bool  # They are no mere estimates.
    next_changed: Int
    km: float
    busy: float  # It works for so many minutes, without waiting and breaks.
    start: float  # It set out at this time, as last booked.
    shift: float
    late: float  # It is over its limits by so many minutes in all, its risk included.
    delay: float  # Breaks and queues added this to its shift when that was last exact.


class Totals(Record):
    cost: float
    fixed_cost: float
    # The shares of it that the trips and the shifts use.
    fixed_by_trips: float
    fixed_by_minutes: float
    worth: float  # This is the worth of the flexible orders, less the price of changes.
    trucks: Int
    trips: Int
    truck_slots: Int  # No slot from here on is in use.
    trip_slots: Int
    unassigned: Int
    splits: Int  # So many orders come in more parts than their size demands.
    moved: Int
    sheets: Int
    overfilled: Int
    late_trucks: Int
    changed_node: Int
    changed_trip: Int
    changed_truck: Int
    unserved: Annotated[Table, "f8", PRIORITIES]
    unserved_weight: Annotated[Table, "f8", PRIORITIES]  # Each order counts times its own penalty factor.
    lateness: float
    overfill: Annotated[Table, "f8", MAX_PRODUCTS]
    overfilled_with: Annotated[Table, "i4", MAX_PRODUCTS]


class Solution(NamedTuple):
    """A plan in the making. The last trip is a spare, for trying things out."""

    totals: Array[Totals]
    nodes: Array[Node]
    trips: Array[TripState]
    trucks: Array[TruckState]
    in_use: Table
    """Trucks of each vehicle class."""
    drawn: Table
    """By depot and product; empty unless some stock is limited."""
    bookings: Array[Booking]
    """What each node has entered in the calendar; empty where no truck ever waits for another."""
    places: Array[Place]
    events: Array[Event]
    """The calendar. It is kept up only in the solution that is being changed."""


class OrderRow(Record):
    """An order in a solution's flat form: rows in driving order, the unserved last with class NONE."""

    order: Int
    vehicle_class: Int
    quantity: float
    top_up: float
    begins_truck: bool
    begins_trip: bool
    span: Byte
    limit: Byte
    depot: Int  # NONE leaves the choice open.
    load_from: float  # NaN leaves the times open.
    unload_from: float


def flat_rows(entries: list[tuple[int, int, float, bool, bool]]) -> Table:
    """Rows from the order, class, quantity, `begins_truck` and `begins_trip` of each."""
    rows = OrderRow.zeros(len(entries))
    for at, name in enumerate(("order", "vehicle_class", "quantity", "begins_truck", "begins_trip")):
        rows[name] = [entry[at] for entry in entries]
    rows["depot"], rows["load_from"] = NONE, math.nan
    return rows
