"""The arrays that compiled code works on.

A *node* is an order (or one part of a split order), or one of the two depot ends of a trip. A trip is a
linked list of nodes, and a truck a linked list of trips. A *kind* is a truck type as the search sees it.
"""

from typing import Annotated, NamedTuple

import numpy as np

from core.backends.records import Array, Byte, Index, Int, Long, Record, Single, Table
from core.model import MAX_COMPARTMENTS, MAX_PRODUCTS

NONE = -1
# What a node's `trip` holds while it is on none.
UNASSIGNED = -1
PENDING = -2
ELSEWHERE = -3

PRIORITIES = 4  # 0 is for orders that are kept on a truck
MAX_PENDING = 256
MAX_OPERATORS = 20
LONGEST_STRETCH = 24  # in a sweep
FAR_NEIGHBOURS = 32
AT_DEPOT = MAX_PRODUCTS  # the product and rank of a trip's ends

# Both are well inside the checker's tolerances.
EPSILON = 1e-8
SLACK_MIN = 1e-3


class Rules(Record):
    orders: Int
    products: Int
    fixed_order: bool
    symmetric: bool
    has_times: bool  # a Times sheet
    has_hours: bool  # any receiving hours
    has_gaps: bool  # any leg with no road
    timed: bool  # any limit on time at all
    mixed_fleet: bool
    several_trips: bool
    ranked: bool  # every truck delivers its products in a set sequence
    no_road: float  # the km that stands for a leg with no road
    minutes_per_unit: float
    longest_km: float
    largest_quantity: float


class OrderData(Record):
    early_close: float  # overnight hours: when the span from midnight ends
    opens: float
    closes: float
    service: float
    transit: float
    density: float
    depot_km: float
    spacing: float  # the mean km to the nearest few orders of its product
    reach: float  # a position that costs more than this many km is worth a wider look
    first_part: Int
    parts: Int
    priority: Int


class VehicleData(Record):
    fixed_cost: float
    cost_per_km: float
    minutes_per_km: float
    first_departure: float
    loading: float
    closes: float
    shift: float
    longest_day: float  # a truck that is busy for longer breaks a limit
    safe_day: float  # one that is busy for no longer breaks none
    max_weight: float
    volume: float
    start: Index
    end: Index
    available: Int
    max_trips: Int
    metered: bool
    # Each product has compartments of its own, so loading is a sum per product and a rank to keep.
    dedicated: bool
    compartments: Int
    room: Annotated[Table, "f8", MAX_PRODUCTS]
    rank: Annotated[Table, "u1", MAX_PRODUCTS]
    capacity: Annotated[Table, "f8", MAX_COMPARTMENTS]
    capacity_before: Annotated[Table, "f8", MAX_COMPARTMENTS + 1]
    takes: Annotated[Table, "i2", MAX_COMPARTMENTS]  # a bit for each product


class Node(Record):
    next: Index
    prev: Index
    trip: Int
    place: Index
    leg: float  # km to the next node
    quantity: float
    product: Byte
    rank: Byte
    changed: bool
    next_changed: Int
    earliest: float  # when the truck can be done here
    latest: float  # when it must have begun here
    penalty_factor: Single  # grows while the order waits, and so does the price of leaving it
    lowest_legs: Single  # the best position cost this order has had


class TripState(Record):
    size: Int
    vehicle_class: Index
    truck: Int
    next: Int
    changed: bool
    next_changed: Int
    overfilled: Int
    ruined_in: Long
    volume: float
    weight: float
    load: Annotated[Table, "f8", MAX_PRODUCTS]
    penalty_factor: Annotated[
        Table, "f4", MAX_PRODUCTS
    ]  # grows while the product overfills this trip, and so does its price
    first: Annotated[Table, "i4", MAX_PRODUCTS]  # the first node of each rank


class TruckState(Record):
    trips: Int
    first: Int
    vehicle_class: Index
    changed: bool
    stale: bool  # the nodes' `earliest` and `latest` are out of date
    next_changed: Int
    km: float
    busy: float  # minutes, without waiting


class Totals(Record):
    cost: float
    fixed_cost: float
    trucks: Int
    trips: Int
    truck_slots: Int  # no slot from here on is in use
    trip_slots: Int
    unassigned: Int
    overfilled: Int
    changed_node: Int
    changed_trip: Int
    changed_truck: Int
    unserved: Annotated[Table, "f8", PRIORITIES]
    unserved_weight: Annotated[Table, "f8", PRIORITIES]  # each quantity times its node's urgency
    overfill: Annotated[Table, "f8", MAX_PRODUCTS]  # each excess times its trip's pressure
    overfilled_with: Annotated[Table, "i4", MAX_PRODUCTS]


class Position(Record):
    cost: float
    runner_up: float
    after: Int  # a node; NONE for a new trip
    truck: Int  # for a new trip; NONE for a new truck
    after_trip: Int  # for a new trip; NONE for the truck's first
    vehicle_class: Int  # for a new truck


# A stretch that one trip could give to another.
class Offer(Record):
    end: Index  # the node beyond it
    end_place: Index
    last_place: Index
    load: float
    leg: float  # km from its last order to its end
    from_gap: float  # km to its last order from where it would go


class Params(Record):
    lnsh: bool
    replanning: bool  # accept nothing but serving more
    service_first: bool  # serving more or less decides, whatever the prices
    serves_at_any_cost: bool
    temperature: float
    cooling: float
    fixed_budget: float
    blink: float
    patience: float  # the share of insertions that never give up early
    fewest_removed: Long
    most_removed: Long
    swaps: Long
    pass_effort: float  # of the sweep in each iteration; 0 for none
    by_station: float
    loading_steps: Long
    overfill_penalty: Annotated[Table, "f8", MAX_PRODUCTS]
    unserved_penalty: Annotated[Table, "f8", PRIORITIES]
    penalty_step: float
    penalty_turns: Long  # adjustments in each iteration
    overfill_target: float  # overfilled trips for each product, on average
    fewest_trucks: Long  # a smaller fleet is accepted only without overfill
    least_overfill_penalty: float
    least_unserved_penalty: float
    share: Annotated[
        Table, "f8", MAX_OPERATORS
    ]  # of the draws; the removals and the insertions each sum to 1


class Statistics(Record):
    iterations: Long
    effort: Long
    used: Annotated[Table, "i8", MAX_OPERATORS]
    spent: Annotated[Table, "i8", MAX_OPERATORS]
    improved: Annotated[Table, "i8", MAX_OPERATORS]
    new_best: Annotated[Table, "i8", MAX_OPERATORS]
    gain: Annotated[Table, "f8", MAX_OPERATORS]


class Scratch(Record):
    random: Annotated[Table, "u8"]
    pass_share: float  # of `sweep_effort`; falls while sweeps have to be undone
    offers: Annotated[Table, Offer, LONGEST_STRETCH + 1]
    pending_count: Long
    pending: Annotated[Table, "i4", MAX_PENDING]
    keys: Annotated[Table, "f8", MAX_PENDING]
    shortlist: Annotated[Table, "i4", 128]
    found: Position
    noise: float
    wants_runner_up: bool
    bound: float
    lots: Long
    lot_product: Annotated[Table, "i4", MAX_COMPARTMENTS + 2]
    lot_need: Annotated[Table, "f8", MAX_COMPARTMENTS + 2]
    given_to: Annotated[Table, "i4", MAX_COMPARTMENTS + 1]
    left: Annotated[Table, "f8", MAX_PRODUCTS]
    moved: Annotated[Table, "f8", MAX_PRODUCTS]
    left_before: Annotated[Table, "f8", MAX_PRODUCTS]


class Work(NamedTuple):
    params: Params
    stats: Statistics
    scratch: Scratch


class SearchData(NamedTuple):
    """The problem. Nothing writes to it, so threads share one."""

    rules: Rules
    orders: Array[OrderData]
    classes: Array[VehicleData]
    km: Table
    minutes: Table
    """The Times sheet, NaN where blank; empty when there is none."""
    admits: Table
    """By order and kind."""
    near: Table
    """Row `i` lists the orders nearest to order `i`; row `orders + i` those of its own product."""
    by_product: Table
    """A row of each product's orders, going round and round for at least FAR_GUESTS more."""


class Solution(NamedTuple):
    """A plan in the making. The last trip and the last truck are spares, for trying things out."""

    totals: Array[Totals]
    nodes: Array[Node]
    trips: Array[TripState]
    trucks: Array[TruckState]
    in_use: Table
    """Trucks of each kind."""


# A plan as a flat list in driving order, unserved orders last with kind NONE.
class Row(Record):
    order: Int
    vehicle_class: Int
    quantity: float
    begins_truck: bool
    begins_trip: bool
    order_factor: Single
    trip_factor: Single


def flat_rows(entries: list[tuple[int, int, float, bool, bool]]) -> Table:
    return np.array([(*entry, 1.0, 1.0) for entry in entries], Row.layout)
