"""When a depot's bays or a station's forecourt are free.

Each place keeps the beginnings and ends of its bookings in order of time. A question finds its time by
bisection, and then reads only the bookings that are in the way.
"""

from typing import NamedTuple

from core.backends.jit import inlined, kernel
from core.backends.records import Array, Int, Record
from core.truckday.travel import NEVER, higher, lower

NONE = -1
TOLERANCE_MIN = 1e-3
"""A limit of time counts as met within this. It is well inside the checker's slack."""
_TURNS = 3


class Place(Record):
    capacity: Int  # It serves so many trucks at once.
    first: Int  # This is the index of its first event.
    events: Int
    longest: float  # No booking here has been longer.


class Event(Record):
    """The beginning or the end of a booking."""

    time: float
    other: float  # This is the time of the booking's other event.
    holder: Int  # It is NONE for a booking that always holds.
    edition: Int


class Holder(Record):
    """A truck. Its bookings count while it is `booked`, and only those of its present edition.

    So a truck lets go of all its bookings at once, and takes them up again if a change is undone.
    """

    booked: bool
    edition: Int


class Booking(Record):
    place: Int  # NONE if there is no booking
    holder: Int
    edition: Int
    begin: float
    end: float


class Calendar(NamedTuple):
    places: Array[Place]
    events: Array[Event]
    """Each place has room here for all the bookings that it can get."""
    holders: Array[Holder]


@inlined
def _first_from(calendar: Calendar, place: Place, time: float) -> int:
    low, high = place.first + 0, place.first + place.events
    while low < high:
        middle = (low + high) // 2
        if calendar.events[middle].time < time:
            low = middle + 1
        else:
            high = middle
    return low


@kernel
def enter(calendar: Calendar, booking: Booking) -> None:
    place, events = calendar.places[booking.place], calendar.events
    place.longest = higher(place.longest, booking.end - booking.begin)
    for time, other in ((booking.begin, booking.end), (booking.end, booking.begin)):
        at = _first_from(calendar, place, time)
        for index in range(place.first + place.events, at, -1):
            events[index] = events[index - 1]
        event = events[at]
        event.time, event.other, event.holder, event.edition = time, other, booking.holder, booking.edition
        place.events += 1


@kernel
def cancel(calendar: Calendar, booking: Booking) -> None:
    """Removes a booking that was entered."""
    place, events = calendar.places[booking.place], calendar.events
    for time, other in ((booking.begin, booking.end), (booking.end, booking.begin)):
        at = _first_from(calendar, place, time)
        while (
            events[at].other != other
            or events[at].holder != booking.holder
            or events[at].edition != booking.edition
        ):
            at += 1
        place.events -= 1
        for index in range(at, place.first + place.events):
            events[index] = events[index + 1]


@inlined
def _step(calendar: Calendar, event: Event, truck: int, since: float) -> int:
    """By how much the event changes the number of other trucks that have come since that time."""
    if event.holder != NONE:
        holder = calendar.holders[event.holder]
        if event.holder == truck or not holder.booked or holder.edition != event.edition:
            return 0
    if event.other > event.time:
        return 1
    return -1 if since <= event.other < event.time else 0


@kernel
def free_from(calendar: Calendar, where: int, truck: int, begin: float, length: float) -> tuple[float, int]:
    """The first time from `begin` at which the place is free for so long, and a truck that was in the way."""
    place = calendar.places[where]
    since, present, full_from, blocker = begin - place.longest, 0, NEVER, NONE
    for index in range(_first_from(calendar, place, since), place.first + place.events):
        event = calendar.events[index]
        if event.time >= begin + length and present < place.capacity:
            break
        step = _step(calendar, event, truck, since)
        present += step
        if step > 0 and present == place.capacity:
            full_from = event.time
        elif step < 0 and present == place.capacity - 1:
            overlap = lower(event.time, begin + length) - higher(full_from, begin)
            if overlap > TOLERANCE_MIN:
                begin, blocker = event.time, event.holder if blocker == NONE else blocker
    return begin, blocker


@kernel
def free_until(calendar: Calendar, where: int, truck: int, time: float) -> float:
    """When the place, which is free at that time, is next full."""
    place = calendar.places[where]
    since, present, full_from = time - place.longest, 0, NEVER
    for index in range(_first_from(calendar, place, since), place.first + place.events):
        event = calendar.events[index]
        step = _step(calendar, event, truck, since)
        present += step
        if step > 0 and present == place.capacity:
            full_from = event.time
        elif step < 0 and present == place.capacity - 1:
            overlap = event.time - higher(full_from, time)
            if overlap > TOLERANCE_MIN:
                return full_from
    return NEVER


@inlined
def holder_before(calendar: Calendar, where: int, time: float, draw: float) -> int:
    """One of the trucks in the last few turns at the place before that time, chosen by a draw from 0 to 1."""
    place = calendar.places[where]
    end = _first_from(calendar, place, time + TOLERANCE_MIN)
    count = min(end - place.first, 2 * _TURNS * place.capacity)
    return calendar.events[end - 1 - int(draw * count)].holder if count > 0 else NONE
