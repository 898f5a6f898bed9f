"""A truck's day as the kernels see it: a flat array of tasks, with the limits that hold for all of them."""

from typing import Annotated, NamedTuple

from core.backends.records import Array, Int, Long, Record, Table
from core.truckday.calendar import Calendar
from core.truckday.travel import Period, Wheel

MAX_SPANS = 4
ARRIVAL, LOADING, UNLOADING = range(3)
"""The kinds of task. A day begins and ends with an arrival; the first only holds the state at the start."""


class TimeRules(Wheel):
    """The settings that bear on times."""

    stops_rest: bool  # loading and unloading count towards a break
    margin: float  # the minutes that were taken off each station's closing time
    # On a slow day, one leg, loading or unloading alone would take this share longer. 0 without Variation.
    spread: float


class Shift(Record):
    """When a truck may work, and the state in which it starts."""

    earliest: float
    latest: float
    shift: float  # the most minutes that it may still work
    driving: float  # the most minutes that it may still drive
    paid: bool  # the shift's length costs money
    under_way: bool  # it goes on from earlier trips, at `earliest` exactly
    at_wheel: float  # minutes driven since the last break
    pump_out: float  # minutes at the depot before the first loading, outside the bay


class Task(Record):
    """A drive to a place and the work there. The caller fills the first part, and `simulate` the rest."""

    kind: Int
    place: Int  # in the calendar; NONE where no truck ever waits for another
    drive: float  # minutes at the day's highest speed
    length: float
    spans: Int  # the work begins within one of these, which are in order
    opens: Annotated[Table, "f8", MAX_SPANS]
    closes: Annotated[Table, "f8", MAX_SPANS]
    named_span: Int
    not_before: float
    pinned: bool  # it begins as its span opens, whatever comes before
    transit: float  # the most minutes from the trip's departure to its beginning
    promised: float  # the margin does not reach past this time
    caution: float  # the share of a slow day's delay that it must allow for
    queue: float  # the mean wait for a bay that Variation causes
    put_off_until: float  # it is put off no further than this merely to save waiting
    spare: float  # nor to less than so many minutes before its span closes

    span: Int
    blocker: Int  # a truck that made it wait; only the caller resets this
    arrive: float
    begin: float
    pause: float  # the minutes here that count towards a break
    # The state as the work ends. The sums run from the start of the day.
    end: float
    at_wheel: float
    driven: float
    breaks: Int  # on the road
    laden_breaks: Long
    idle: float  # waits that a later start could save
    late: float
    warp: float  # the minutes by which a late truck was put back
    # The same day if it goes slowly: so slowly that the share On time of all days are quicker.
    slow_end: float
    slow_at_wheel: float
    slow_idle: float
    slow_delay: float  # at the moment that its limit bears on
    slow_room: float  # by how much it keeps its limit
    risk: float  # the sum of the minutes by which it misses limits
    # Its delay has a part from independent causes, which add as squares, and one from the weather.
    squares: float
    weather: float


class Day(NamedTuple):
    rules: TimeRules
    traffic: Array[Period]
    calendar: Calendar
    truck: int
    """Its number in the calendar, where its own bookings do not count. NONE if it has none."""
    limits: Shift
    tasks: Array[Task]
    size: int
    """How many of the tasks are in use."""
    warps: bool
    """A late truck is put back to the limit, so that each delay counts once (Vidal et al. 2013)."""
