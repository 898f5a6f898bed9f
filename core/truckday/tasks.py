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

    stops_rest: bool  # Loading and unloading count towards a break.
    margin: float  # So many minutes were taken off each station's closing time.
    # On a slow day, one leg, loading or unloading alone would take this share longer. 0 without Variation.
    spread: float


class Shift(Record):
    """When a truck may work, and the state in which it starts."""

    earliest: float
    latest: float
    shift: float  # It may still work for so many minutes.
    driving: float  # It may still drive for so many minutes.
    paid: bool  # The shift's length costs money.
    under_way: bool  # It goes on from earlier trips, at `earliest` exactly.
    at_wheel: float  # It has driven for so many minutes since the last break.
    pump_out: float  # It spends so many minutes outside the bay before the first loading.


class Task(Record):
    """A drive to a place and the work there. The caller fills the first part, and `simulate` the rest."""

    kind: Int
    place: Int  # This is its place in the calendar, or NONE where no truck ever waits for another.
    drive: float  # The drive takes so many minutes at the day's highest speed.
    length: float
    spans: Int  # The work begins within one of so many spans, which are in order.
    opens: Annotated[Table, "f8", MAX_SPANS]
    closes: Annotated[Table, "f8", MAX_SPANS]
    named_span: Int
    not_before: float
    pinned: bool  # It begins as its span opens, whatever comes before.
    transit: float  # It begins at most so many minutes after the trip's departure.
    promised: float  # The margin does not reach past this time.
    caution: float  # It must allow for this share of a slow day's delay.
    queue: float  # Variation causes this mean wait for a bay.
    put_off_until: float  # It is put off no further than this merely to save waiting.
    spare: float  # Nor is it put off to less than so many minutes before its span closes.

    span: Int
    blocker: Int  # This truck made it wait. Only the caller resets it.
    arrive: float
    begin: float
    pause: float  # So many minutes here count towards a break.
    # The state as the work ends. The sums run from the start of the day.
    end: float
    at_wheel: float
    driven: float
    breaks: Int  # Only those on the road are counted.
    laden_breaks: Long
    idle: float  # A later start could save so much waiting.
    late: float
    warp: float  # A late truck was put back by so many minutes.
    # The same day if it goes slowly: so slowly that the share On time of all days are quicker.
    slow_end: float
    slow_at_wheel: float
    slow_idle: float
    slow_delay: float  # This is the delay at the moment that its limit bears on.
    slow_room: float  # It keeps its limit by so much.
    risk: float  # It misses its limits by so many minutes in all.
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
