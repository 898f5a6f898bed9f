"""The arrays that compiled code works on.

A *node* is an order (or one part of a split order), or one of the two depot ends of a trip. A trip is a
linked list of nodes, and a truck a linked list of trips. A *kind* is a truck type as the search sees it.
"""

from typing import Any, NamedTuple

import numpy as np

from core.backends.jit import Record
from core.model import MAX_COMPARTMENTS, MAX_PRODUCTS

Records = Any
Table = Any

NONE = -1
# What a node's `trip` holds while it is on none.
WAITING = -1
PENDING = -2
ELSEWHERE = -3

PRIORITIES = 4  # 0 is for orders that are kept on a truck
MAX_PENDING = 256
MAX_OPERATORS = 20
LONGEST_STRETCH = 24  # in a sweep
FAR_GUESTS = 32
AT_DEPOT = MAX_PRODUCTS  # the product and rank of a trip's ends

# Both are well inside the checker's tolerances.
DUST = 1e-8
SLACK_MIN = 1e-3


def _record(**fields: Any) -> np.dtype[np.void]:
    return np.dtype(list(fields.items()), align=True)


def _row(kind: Any, length: int) -> tuple[Any, tuple[int]]:
    return (kind, (length,))


RULES = _record(
    orders="i4",
    products="i4",
    fixed_order="?",
    symmetric="?",
    has_times="?",  # a Times sheet
    has_hours="?",  # any receiving hours
    has_gaps="?",  # any leg with no road
    timed="?",  # any limit on time at all
    mixed_fleet="?",
    several_trips="?",
    ranked="?",  # every truck delivers its products in a set sequence
    no_road="f8",  # the km that stands for a leg with no road
    minutes_per_unit="f8",
    longest_km="f8",
    largest_quantity="f8",
)

ORDER = _record(
    early_close="f8",  # overnight hours: when the span from midnight ends
    opens="f8",
    closes="f8",
    service="f8",
    transit="f8",
    density="f8",
    depot_km="f8",
    spacing="f8",  # the mean km to the nearest few orders of its product
    reach="f8",  # a position that costs more than this many km is worth a wider look
    first_part="i4",
    parts="i4",
    priority="i4",
)

KIND = _record(
    fixed_cost="f8",
    cost_per_km="f8",
    minutes_per_km="f8",
    first_departure="f8",
    loading="f8",
    closes="f8",
    shift="f8",
    longest_day="f8",  # a truck that is busy for longer breaks a limit
    safe_day="f8",  # one that is busy for no longer breaks none
    max_weight="f8",
    volume="f8",
    start="u4",
    end="u4",
    available="i4",
    max_trips="i4",
    metered="?",
    # Each product has compartments of its own, so loading is a sum per product and a rank to keep.
    dedicated="?",
    compartments="i4",
    room=_row("f8", MAX_PRODUCTS),
    rank=_row("u1", MAX_PRODUCTS),
    capacity=_row("f8", MAX_COMPARTMENTS),
    capacity_before=_row("f8", MAX_COMPARTMENTS + 1),
    takes=_row("i2", MAX_COMPARTMENTS),  # a bit for each product
)

NODE = _record(
    next="u4",
    prev="u4",
    trip="i4",
    place="u4",
    leg="f8",  # km to the next node
    quantity="f8",
    product="u1",
    rank="u1",
    changed="?",
    next_changed="i4",
    earliest="f8",  # when the truck can be done here
    latest="f8",  # when it must have begun here
    urgency="f4",  # grows while the order waits, and so does the price of leaving it
    lowest_legs="f4",  # the best position cost this order has had
)

TRIP = _record(
    size="i4",
    kind="u4",
    truck="i4",
    next="i4",
    changed="?",
    next_changed="i4",
    overfilled="i4",
    ruined_in="i8",
    volume="f8",
    weight="f8",
    load=_row("f8", MAX_PRODUCTS),
    pressure=_row("f4", MAX_PRODUCTS),  # grows while the product overfills this trip, and so does its price
    first=_row("i4", MAX_PRODUCTS),  # the first node of each rank
)

TRUCK = _record(
    trips="i4",
    first="i4",
    kind="u4",
    changed="?",
    stale="?",  # the nodes' `earliest` and `latest` are out of date
    next_changed="i4",
    km="f8",
    busy="f8",  # minutes, without waiting
)

TOTALS = _record(
    cost="f8",
    fixed_cost="f8",
    trucks="i4",
    trips="i4",
    truck_slots="i4",  # no slot from here on is in use
    trip_slots="i4",
    waiting="i4",
    overfilled="i4",
    changed_node="i4",
    changed_trip="i4",
    changed_truck="i4",
    unserved=_row("f8", PRIORITIES),
    unserved_weight=_row("f8", PRIORITIES),  # each quantity times its node's urgency
    overfill=_row("f8", MAX_PRODUCTS),  # each excess times its trip's pressure
    overfilled_with=_row("i4", MAX_PRODUCTS),
)

POSITION = _record(
    cost="f8",
    runner_up="f8",
    after="i4",  # a node; NONE for a new trip
    truck="i4",  # for a new trip; NONE for a new truck
    after_trip="i4",  # for a new trip; NONE for the truck's first
    kind="i4",  # for a new truck
)

# A stretch that one trip could give to another.
OFFER = _record(
    end="u4",  # the node beyond it
    end_place="u4",
    last_place="u4",
    load="f8",
    leg="f8",  # km from its last order to its end
    from_gap="f8",  # km to its last order from where it would go
)

WORK = _record(
    # Set by the caller.
    as_in_paper="?",
    repair_only="?",  # accept nothing but serving more
    service_first="?",  # serving more or less decides, whatever the prices
    serves_at_any_cost="?",
    temperature="f8",
    cooling="f8",
    fixed_budget="f8",
    blink="f8",
    patience="f8",  # the share of insertions that never give up early
    fewest_removed="i8",
    most_removed="i8",
    swaps="i8",
    sweep_effort="f8",  # of the sweep in each iteration; 0 for none
    by_station="f8",
    loading_steps="i8",
    overfill_price=_row("f8", MAX_PRODUCTS),
    unserved_price=_row("f8", PRIORITIES),
    price_step="f8",
    price_turns="i8",  # adjustments in each iteration
    overfill_target="f8",  # overfilled trips for each product, on average
    fewest_trucks="i8",  # a smaller fleet is accepted only without overfill
    least_overfill_price="f8",
    least_unserved_price="f8",
    share=_row("f8", MAX_OPERATORS),  # of the draws; the removals and the insertions each sum to 1
    # Counted for the caller. Effort stands in for time, so that a seed repeats exactly.
    random="u8",
    iterations="i8",
    effort="i8",
    used=_row("i8", MAX_OPERATORS),
    spent=_row("i8", MAX_OPERATORS),
    improved=_row("i8", MAX_OPERATORS),
    new_best=_row("i8", MAX_OPERATORS),
    gain=_row("f8", MAX_OPERATORS),
    # Scratch.
    sweep_share="f8",  # of `sweep_effort`; falls while sweeps have to be undone
    offers=_row(OFFER, LONGEST_STRETCH + 1),
    pending_count="i8",
    pending=_row("i4", MAX_PENDING),
    keys=_row("f8", MAX_PENDING),
    shortlist=_row("i4", 128),
    found=POSITION,
    noise="f8",
    wants_runner_up="?",
    bound="f8",
    lots="i8",
    lot_product=_row("i4", MAX_COMPARTMENTS + 2),
    lot_need=_row("f8", MAX_COMPARTMENTS + 2),
    given_to=_row("i4", MAX_COMPARTMENTS + 1),
    left=_row("f8", MAX_PRODUCTS),
    moved=_row("f8", MAX_PRODUCTS),
    left_before=_row("f8", MAX_PRODUCTS),
)


class Day(NamedTuple):
    """The problem. Nothing writes to it, so threads share one."""

    rules: Record
    orders: Records
    kinds: Records
    km: Table
    minutes: Table
    """The Times sheet, NaN where blank; empty when there is none."""
    admits: Table
    """By order and kind."""
    near: Table
    """Row `i` lists the orders nearest to order `i`; row `orders + i` those of its own product."""
    by_product: Table
    """A row of each product's orders, going round and round for at least FAR_GUESTS more."""


class Routes(NamedTuple):
    """A plan in the making. The last trip and the last truck are spares, for trying things out."""

    totals: Records
    nodes: Records
    trips: Records
    trucks: Records
    in_use: Table
    """Trucks of each kind."""


# A plan as a flat list in driving order, unserved orders last with kind NONE.
ROW = _record(
    order="i4", kind="i4", quantity="f8", begins_truck="?", begins_trip="?", urgency="f4", pressure="f4"
)


def flat_rows(entries: list[tuple[int, int, float, bool, bool]]) -> Records:
    return np.array([(*entry, 1.0, 1.0) for entry in entries], ROW)
