"""A phase of the search: everything that the strategy tells the compiled loop."""

import math
from dataclasses import dataclass
from inspect import get_annotations

from core.backends.records import Long, Record

HARD = 1e7
"""A penalty for a minute's lateness that stands for "never"."""


@dataclass(frozen=True)
class Phase:
    """The defaults break no rule, skip no position and accept nothing worse."""

    lnsh: bool = False
    """The operators work exactly as in the paper."""
    collecting: bool = False
    """The trips of the solutions tried are kept, for recombination."""

    # Acceptance.
    temperature: float = 0.0
    service_first: bool = False
    """A solution that serves more is accepted, and one that serves less is not, whatever they cost."""
    fixed_budget: float = math.inf
    """The most that the fleet's fixed costs may come to."""
    fewest_trucks: Long = 0
    """A step to a fleet smaller than this is accepted only if the solution is valid."""

    # Removal.
    fewest_removed: Long = 0
    most_removed: Long = 0
    around_late: float = 0.0
    """The probability that the removal lies on a late truck, while more are late than the target."""
    whole_stops: float = 0.0
    """The probability that a string grows to whole stops."""

    # Insertion.
    serves_at_any_cost: bool = False
    """An order takes any position that it finds, even one that costs more than leaving it out."""
    neighbours: Long = 0
    """An insertion first looks beside so many of the nearest orders. With 0 it looks at every trip."""
    sample: Long = 1 << 30
    """Beyond those it looks at so many trips that have room, and so many trucks that have a trip to spare."""
    loading_steps: Long = 200_000
    """The search for a trip's compartments says no after so many steps."""
    blink: float = 0.0
    """The probability that a position is skipped."""
    by_station: float = 0.0
    """The probability that a station's orders are inserted one after another."""
    by_visit: float = 0.0
    """The probability that they are inserted together, as one visit."""
    completing: float = 0.0
    """The probability that a repair goes on though it is too dear, as cheaper trucks may yet be found."""
    reassigning: float = 0.0
    """The probability that a repair takes lateness lightly, and then moves whole trips between trucks."""

    # Queues.
    evicting: bool = False
    """A late truck takes the slot of one that made it wait at a bay or a forecourt."""
    later_starts: Long = 0
    """So many later starts are tried for a truck that is on time, to leave the early bays to others."""
    later_start_worth: float = 0.0
    """Starting a minute later makes up for so many minutes more in the shift."""

    # Local search after each iteration.
    swaps: Long = 0
    """The number of swaps of two stretches that are priced."""
    pass_effort: float = 0.0
    """The effort of the granular pass. With 0 there is none."""

    # Amortisation. Each is a share of a truck's fixed cost.
    charge_by_trip: float = 0.0
    """This share is charged besides, spread over the trips that the truck could make."""
    charge_by_minute: float = 0.0
    """This share is charged besides, spread over the minutes of its longest shift."""
    rebate: float = 0.0
    """This share is taken off, to make up for the charges."""

    # The penalties at the start of the phase. They adapt from there, but not below their floors.
    overfill_penalty: float = math.inf
    """For each unit too many in a dedicated compartment. Infinity forbids overfill."""
    lateness_penalty: float = HARD
    """For each minute that a truck is late."""
    lateness_surcharge: float = 0.0
    """Each late truck counts as so many minutes later, or a delay of seconds would never be mended."""
    unserved_penalty: float = 0.0
    """For each unit of the last priority that is left out."""
    priority_factor: float = 1.0
    """The penalty for leaving a unit out grows by this factor from each priority to the next."""
    split_penalty: float = 0.0
    """For each order that is split over smaller trucks. It does not adapt."""
    least_overfill_penalty: float = 0.0
    least_lateness_penalty: float = 0.0
    least_unserved_penalty: float = 0.0

    # A penalty rises while its rule is broken more often than its target, and falls otherwise.
    overfill_target: float = 0.0
    """The mean number of overfilled trips, for each product."""
    lateness_target: float = 0.0
    """The mean number of late trucks."""
    unserved_target: float = 0.0
    """The share of the iterations in which some order is left out."""
    penalty_step: float = 0.0
    """The share by which the penalties for overfill and lateness move in an iteration. With 0, none moves."""
    unserved_step: float = 0.0
    """The same for the penalty for leaving an order out."""
    order_step: float = 0.0
    """The share by which an order's own factor on that penalty rises, each time that it is found left out."""


class PhaseRecord(Record):
    """A phase as compiled code reads it."""

    __annotations__ = get_annotations(Phase)
