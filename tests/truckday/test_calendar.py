"""The sorted calendar against a count of the trucks present in each minute."""

import random

import pytest

from core.truckday.calendar import (
    NONE,
    Booking,
    Calendar,
    Event,
    Holder,
    Place,
    cancel,
    enter,
    free_from,
    free_until,
)
from core.truckday.travel import NEVER

TRUCKS, ROOM, LAST_MINUTE = 6, 60, 300


def booking_at_random(draw):
    booking, begin = Booking.zero(), draw.randrange(0, 200, 5)
    booking.place, booking.holder = draw.randrange(2), draw.randrange(NONE, TRUCKS)
    booking.begin, booking.end, booking.edition = begin, begin + draw.choice([5, 20, 45]), draw.random() < 0.2
    return booking


@pytest.mark.parametrize("seed", range(12))
def test_free_times_are_those_of_counting_minute_by_minute(seed):
    draw, places, holders = random.Random(seed), Place.zeros(2), Holder.zeros(TRUCKS)
    places["capacity"], places["first"] = (1, draw.randint(2, 3)), (0, 2 * ROOM)
    holders["booked"] = [draw.random() < 0.8 for _ in holders]
    calendar, entered = Calendar(places, Event.zeros(4 * ROOM), holders), []
    for _ in range(ROOM):
        if entered and draw.random() < 0.3:
            cancel(calendar, entered.pop(draw.randrange(len(entered))))
        else:
            entered.append(booking_at_random(draw))
            enter(calendar, entered[-1])
        place, truck = draw.randrange(2), draw.randrange(NONE, TRUCKS)
        counted = [
            (each.begin, each.end)
            for each in entered
            if each.place == place
            and (
                each.holder == NONE
                or (each.holder != truck and holders[each.holder].booked and not each.edition)
            )
        ]
        full = [
            t for t in range(LAST_MINUTE) if sum(a <= t < b for a, b in counted) >= places[place].capacity
        ]
        wanted, length = draw.randrange(0, 200, 5), draw.choice([5, 30])
        first = next(t for t in range(wanted, LAST_MINUTE) if not set(full) & set(range(t, t + length)))
        assert free_from(calendar, place, truck, wanted, length)[0] == first
        assert free_until(calendar, place, truck, first) == min((t for t in full if t > first), default=NEVER)
