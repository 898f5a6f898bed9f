"""One thread's penalties, statistics and scratch."""

from typing import Annotated, NamedTuple

from core.backends.records import Array, Index, Int, Long, Record, Table
from core.model import MAX_COMPARTMENTS, MAX_PRODUCTS
from core.search.state.data import PRIORITIES
from core.search.state.phase import Phase
from core.truckday.calendar import Booking
from core.truckday.tanker import Load
from core.truckday.tasks import Task

MAX_PENDING = 256
MAX_OPERATORS = 32
LONGEST_STRETCH = 24  # A CROSS exchange moves at most so many orders of a trip.
MAX_LOTS = 14  # A trip's top-ups are remembered if it has no more orders than this.
LONGEST_SEEN = 32  # A trip is kept for recombination if it has no more orders than this.


class Adaptive(Record):
    """The figures that adapt during a phase."""

    overfill_penalty: Annotated[Table, "f8", MAX_PRODUCTS]
    unserved_penalty: Annotated[Table, "f8", PRIORITIES]
    lateness_penalty: float
    share: Annotated[Table, "f8", MAX_OPERATORS]  # The removals' shares sum to 1, and so do the insertions'.


class Statistics(Record):
    """What compiled code counts. Effort stands in for time, so that a seed repeats exactly."""

    iterations: Long
    effort: Long
    used: Annotated[Table, "i8", MAX_OPERATORS]
    spent: Annotated[Table, "i8", MAX_OPERATORS]
    improved: Annotated[Table, "i8", MAX_OPERATORS]
    new_best: Annotated[Table, "i8", MAX_OPERATORS]
    gain: Annotated[Table, "f8", MAX_OPERATORS]


class Visit(Record):
    """The orders being inserted, all of one station: a chain of nodes from `first` to `last`."""

    first: Int
    last: Int
    count: Int
    volume: float
    weight: float
    worth: float  # They are worth at most this.


class Position(Record):
    """Where a visit would go."""

    cost: float
    runner_up: float
    after: Int  # It would follow this node, or open a new trip if this is NONE.
    span: Int
    depot: Int  # A new trip would load here.
    truck: Int  # A new trip would go on this truck, or on a new one if this is NONE.
    after_trip: Int  # A new trip would follow this one, or come first if this is NONE.
    vehicle_class: Int  # A new truck would be of this class.


class Offer(Record):
    """A stretch that one trip could give to another."""

    end: Index  # This is the node beyond it.
    end_place: Index
    last_place: Index
    load: float
    leg: float  # It is so many km from its last order to its end.
    from_gap: float  # It is so many km to its last order from where it would go.


class Lot(Record):
    """One order of a trip whose top-ups are being chosen."""

    node: Int
    product: Int
    stop: Int
    least: float
    limit: float
    target: float  # It would get this if the truck were one tank.
    room: float
    quantity: float


class SeenTrip(Record):
    """A trip of an accepted solution, kept for recombination."""

    key: Annotated[Table, "u8"]  # This hashes its class and its set of orders. An empty slot has 0.
    vehicle_class: Int
    depot: Int
    size: Int
    cost: float  # Its distance, stops and time from depot to depot cost this, less its worth.
    minutes: float
    earliest: float
    latest: float
    volume: float
    orders: Annotated[Table, "i4", LONGEST_SEEN]
    spans: Annotated[Table, "u1", LONGEST_SEEN]
    limits: Annotated[Table, "u1", LONGEST_SEEN]


class Scratch(Record):
    random: Annotated[Table, "u8"]
    lateness_penalty: float  # The present step goes by this one.
    # Insertion.
    pending_count: Long
    pending: Annotated[Table, "i4", MAX_PENDING]
    keys: Annotated[Table, "f8", MAX_PENDING]
    shortlist: Annotated[Table, "i4", 128]
    visit: Visit
    found: Position
    bound: float
    noise: float
    wants_runner_up: bool
    bridging: bool  # A leg with no road is let in, for a later order to fill.
    # Scheduling.
    blocker: Long  # This truck made the last simulated one wait.
    booking: Booking
    # Pricing.
    trial: SeenTrip
    # The granular pass.
    pass_share: float  # This share of `pass_effort` is used. It falls while passes have to be undone.
    offers: Annotated[Array[Offer], Offer, LONGEST_STRETCH + 1]
    # While topping up, each compartment is given to this lot.
    given_to: Annotated[Table, "i4", MAX_COMPARTMENTS + 1]
    moved: Annotated[Table, "f8", MAX_PRODUCTS]


class Fill(Record):
    """The quantities of one trip, remembered."""

    key: Annotated[Table, "u8"]
    quantities: Annotated[Table, "f8", MAX_LOTS]


class Work(NamedTuple):
    phase: Phase
    """At run time it is a `PhaseRecord`. Compiled code only reads it."""
    adaptive: Adaptive
    stats: Statistics
    scratch: Scratch
    tasks: Array[Task]
    """The day that was last simulated."""
    lots: Array[Lot]
    load: Load
    loadable: Table
    """A hash table of the trips whose loading has been tried."""
    fills: Array[Fill]
    """A hash table of the trips whose top-ups have been chosen."""
    seen: Array[SeenTrip]
    """A hash table of the trips to recombine."""
