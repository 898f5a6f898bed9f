"""The Calendar's rule, that nothing is loaded or unloaded at a closed place, and its doubtful rows."""

from collections.abc import Iterator

from core.model import DAY_MIN, Message, Problem, message
from core.rules.timetable import SLACK_MIN, TripTimes
from core.rules.violation import Rule, Violation


def closed_text(problem: Problem, place: str, day: int) -> Message:
    return message("The Calendar closes {place} on {date}.", place=place, date=str(problem.date_of(day)))


def closures(problem: Problem, trip: TripTimes) -> Iterator[Violation]:
    """A loading lies on open days from its start to its end. As with hours, an unloading need only start."""
    work = [
        (trip.depot, trip.load_from + SLACK_MIN),
        (trip.depot, max(trip.depart - SLACK_MIN, trip.load_from + SLACK_MIN)),
        *((stop.station, stop.unload_from + SLACK_MIN) for stop in trip.stops if not stop.skipped),
    ]
    for place, day in dict.fromkeys((place, int(time >= DAY_MIN)) for place, time in work):
        if problem.is_closed(place, day):
            station = place if place in problem.station else None
            yield Violation(Rule.CALENDAR, closed_text(problem, place, day), station=station)


def calendar_doubts(problem: Problem) -> Iterator[tuple[int, str, Message]]:
    """The rows that do not do what they seem to say: each one's index, the key of its cell, and why."""
    if problem.calendar and not problem.settings.date:
        yield (
            0,
            "day",
            message("The Calendar cannot apply, because the day has no Date. Give one in Settings."),
        )
    for index, entry in enumerate(problem.calendar):
        if not entry.closed and entry.sales_factor == 1:
            yield index, "closed", message("This row changes nothing. Fill in Closed or Sales factor.")
        elif entry.sales_factor != 1 and entry.place in problem.depot:
            yield index, "place", message("A depot has no sales, so this Sales factor changes nothing.")
        elif entry.sales_factor == 1 and entry.product:
            yield index, "product", message("Closed holds for every product, not only for this one.")
