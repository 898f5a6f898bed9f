"""The problem as the arrays that compiled code reads.

An *order* here is one delivery: an order, a part of a split order, or a tank. A *place* is a depot or a
station, the depots first. A *vehicle class* stands for truck types that differ only in name.
"""

from typing import Annotated, NamedTuple

from core.backends.records import Array, Index, Int, Record, Table
from core.model import MAX_PRODUCTS
from core.truckday.calendar import NONE as NONE
from core.truckday.tanker import Tanker
from core.truckday.tasks import MAX_SPANS, Shift, TimeRules
from core.truckday.travel import Period

PRIORITIES = 4  # Priority 0 is for orders that are kept on a truck.
LIMITS = 8  # A flexible quantity has so many choices of upper limit.
FAR_NEIGHBOURS = 32

EPSILON = 1e-8  # This tolerance on a quantity is well inside the checker's.


class Rules(TimeRules):
    """The day's settings, and flags that let the search skip the rules that it does not use."""

    orders: Int
    products: Int
    fixed_order: bool
    symmetric: bool
    has_times: bool  # The day has a Times sheet.
    has_gaps: bool  # Some leg has no road.
    timed: bool  # There is some limit on time.
    scheduled: bool  # There are hours, shifts, several trips or paid time, so each truck's day is timed.
    simulated: bool  # There is a rule of time that duration segments do not see.
    has_spans: bool  # Some order has a choice of receiving hours.
    one_at_station: bool
    supplied: bool  # Some depot cannot load some order.
    has_stock: bool
    depot_choice: bool
    mixed_fleet: bool
    several_trips: bool
    ranked: bool  # Every truck delivers its products in a set sequence.
    flexible: bool  # The search chooses some quantity.
    has_parts: bool  # Some order comes in several parts.
    spare_parts: bool  # Some order may come in more parts than its size calls for.
    part_deliveries: bool  # Serving more is reason enough for a further part.
    balanced: bool  # Some truck has rules of balance, which taking an order off can break.
    no_road: float  # So many km are added to a leg with no road.
    minutes_per_unit: float
    cost_per_stop: float
    shortest_transit: float
    longest_km: float
    largest_quantity: float
    step: float  # A chosen quantity is a multiple of this.
    highest_value: float
    priced: bool  # Changes to an old plan cost something.
    move_price: float
    sheet_price: float
    most_moved: Int
    excess_price: float  # Each order that moves beyond `most_moved` costs this.


class PinnedParts(Record):
    """An order's parts on pinned trips. They have no nodes, but count in the rule on splitting."""

    parts: Int
    quantity: float
    smallest_load: float  # The smallest of their trucks could carry so much.
    balanced: bool  # One of their trucks has rules of balance.


class OrderData(Record):
    service: float
    transit: float
    density: float
    ready: float
    spans: Int
    priority: Int
    opens: Annotated[Table, "f8", MAX_SPANS]
    closes: Annotated[Table, "f8", MAX_SPANS]
    promised: float
    # The shares of a slow day's delay to allow for: at its stop, and at its truck's loadings and end of day.
    caution: float
    day_caution: float
    shortfall: float  # Leaving a unit of it counts for so much, within its priority.
    depot_km: float
    spacing: float  # The nearest few orders of its product are so many km away on average.
    reach: float  # A position that costs more than this is worth a wider look.
    station_volume: float
    # A station's orders have consecutive numbers, and so have an order's parts.
    first_at_station: Int
    at_station: Int
    first_part: Int
    parts: Int  # The spare parts are counted too.
    fewest_parts: Int
    resizable: bool  # Its parts may trade quantity.
    least_part: float
    pinned: PinnedParts
    # Its place in the old plan, where changes are priced. The class is NONE if it had none.
    seat_class: Int
    seat_trip: Int
    seat_stop: Int
    # A flexible order is routed at its least quantity and then topped up.
    flexible: bool
    optional: bool
    whole_compartments: bool  # With no meter, it gets no further compartment that it cannot fill.
    value: float  # Each unit up to `need` is worth this.
    value_beyond: float
    need: float
    limits: Annotated[Table, "f8", LIMITS]  # It may get at most one of these. The first allows no top-up.
    fits_from: Annotated[Table, "f8", LIMITS]  # The tank has room for each limit from this time on.


class VehicleData(Shift):
    tanker: Tanker
    fixed_cost: float
    # The fixed cost, shared out over the most trips and over the longest shift.
    fixed_per_trip: float
    fixed_per_minute: float
    cost_per_km: float
    cost_per_minute: float
    minutes_per_km: float
    safe_day: float  # A truck that is busy for no longer than this breaks no limit.
    max_weight: float
    volume: float
    volume_limit: float  # It is infinite where overfill has a penalty instead.
    start: Index
    end: Index
    home: Index  # Of the depots where it loads, this is the nearest to its End.
    depots: Int
    available: Int
    max_trips: Int
    seats: Int  # It had so many orders in the old plan. With NONE, its sheet changes in any case.
    # Each product has compartments of its own, so loading is a sum for each product and a rank to keep.
    dedicated: bool
    ranked: bool
    most_orders: Int  # A trip takes at most so many, because with no meter each needs a compartment.
    room: Annotated[Table, "f8", MAX_PRODUCTS]
    rank: Annotated[Table, "u1", MAX_PRODUCTS]


class DepotData(Record):
    first_loading: float
    last_loading: float
    loading: float
    bays: Int  # With 0 there are as many as are needed.
    queue: float  # `Task` explains it.
    stock: Annotated[Table, "f8", MAX_PRODUCTS]


class SearchData(NamedTuple):
    """The problem. Nothing writes to it, so threads share one."""

    rules: Rules
    orders: Array[OrderData]
    classes: Array[VehicleData]
    depots: Array[DepotData]
    traffic: Array[Period]
    km: Table
    minutes: Table
    """The Times sheet, NaN where blank; empty when there is none."""
    admits: Table
    """By order and vehicle class."""
    supplies: Table
    """By order and depot."""
    loads_at: Table
    """A row of each vehicle class's depots."""
    near: Table
    """Row `i` lists the orders nearest to order `i`; row `orders + i` those of its own product."""
    by_product: Table
    """A row of each product's orders, going round and round for at least FAR_NEIGHBOURS more."""
