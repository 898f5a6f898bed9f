"""Finds dates, order numbers, hours and urgency, and which of two coordinates in a cell comes first."""

from collections.abc import Sequence
from contextlib import suppress
from itertools import pairwise

from core.excel.detection import vocabulary as says
from core.excel.detection.evidence.dates import day_of
from core.excel.detection.evidence.known import Known
from core.excel.detection.evidence.profile import MOST, Profile, asking_which, given_to, is_settled
from core.excel.detection.mapping import Answer, SheetMapping
from core.model import message
from core.tables.cell_parsing import CellError, read_degrees, read_time, split_position, split_spans
from core.tables.columns import NO, YES

_POLE = 90.0
_MONTH = 31  # days
_COMPACT_DATES = 20_000_000  # as 20310506


def weigh_dates(mapping: SheetMapping, columns: Sequence[Profile], _: Known) -> SheetMapping:
    """Of several columns of dates, the day of delivery is the one that says so."""
    if is_settled(mapping, "date"):
        return mapping
    found = [p for p in columns if p.may_become("date") and (p.column.field or _holds_dates(p))]
    # "Cancelled on" and "Delivered on" are states.
    found = [p for p in found if not (says.OUT_OF_USE(p.heading) or says.DELIVERED(p.heading))]
    found.sort(key=lambda p: (not says.DELIVERY(p.heading), not p.column.field))
    return given_to(mapping, "date", found[0]) if found else mapping


def _holds_dates(profile: Profile) -> bool:
    """A bare number is a date under a heading that says so, or if all look like dates a few days apart."""
    if says.DAY_ALONE(profile.heading):
        return True
    figures = profile.numbers.values()
    is_one_month = bool(figures) and max(figures) - min(figures) < _MONTH and any(n % 100 for n in figures)
    numbers = says.DATE(profile.heading) or (
        is_one_month
        and (says.DELIVERY(profile.heading) or min(figures) > _COMPACT_DATES)
        and not any(topic(profile.heading) for topic in (says.QUANTITY, says.IDENTIFIER, says.ORDER_NUMBER))
    )
    return profile.share(lambda text: day_of(text, numbers=numbers)) > MOST


def weigh_hours(mapping: SheetMapping, columns: Sequence[Profile], _: Known) -> SheetMapping:
    """Spans of hours under any heading, or times under "From" and "To"."""
    if mapping.fields.keys() & {"opens", "closes", "hours"}:
        return mapping
    timed = [
        p for p in columns if p.is_free and p.share(lambda text: ":" in text) >= MOST and not p.holds_dates
    ]
    if spans := [p for p in timed if p.share(split_spans) >= MOST]:
        none = Answer(message("None of these"), (mapping.entry(*(p.column.entry(field="") for p in spans)),))
        # Such a span may also say when the station takes no delivery, so the heading must agree.
        is_plain = (
            len(spans) == 1 and says.RECEIVING(spans[0].heading) and not says.NEGATION(spans[0].heading)
        )
        return (
            given_to(mapping, "hours", spans[0]) if is_plain else asking_which(mapping, "hours", spans, none)
        )
    for field, end in says.SPAN_ENDS.items():
        mapping = given_to(mapping, field, next((p for p in timed if end(p.heading)), None))
    if mapping.fields.keys() & {"opens", "closes"}:
        return mapping
    for first, second in (pair for pair in pairwise(timed) if _is_span(*pair)):
        text = message(
            "Are {first} and {second} the receiving hours?", first=first.label, second=second.label
        )
        answers = (
            Answer(
                label, (mapping.entry(first.column.entry(field=opens), second.column.entry(field=closes)),)
            )
            for label, opens, closes in ((YES.label, "opens", "closes"), (NO.label, "", ""))
        )
        return mapping.asking(first.column, text, answers)
    return mapping


def _is_span(first: Profile, second: Profile) -> bool:
    """Whether they hold round times of day, the first earlier. A system's time stamps are not round."""
    with suppress(CellError):
        rows = first.cells.keys() & second.cells.keys()
        spans = [(read_time(first.cells[row]), read_time(second.cells[row])) for row in rows]
        return bool(spans) and all(start < end and start % 15 == end % 15 == 0 for start, end in spans)
    return False


def weigh_urgency(mapping: SheetMapping, columns: Sequence[Profile], _: Known) -> SheetMapping:
    """A column "Urgent" with yes and no gives the priority."""
    flags = (p for p in columns if p.is_free and says.URGENT(p.heading) and p.share(_is_flag) == 1)
    return mapping if "priority" in mapping.fields else given_to(mapping, "priority", next(flags, None))


def _is_flag(text: str) -> bool:
    return YES.matches(text) or NO.matches(text)


def weigh_order_numbers(mapping: SheetMapping, columns: Sequence[Profile], _: Known) -> SheetMapping:
    if "order_number" in mapping.fields or mapping.questions:
        return mapping
    found = (p for p in columns if p.is_free and says.ORDER_NUMBER(p.heading) and not p.holds_dates)
    return given_to(mapping, "order_number", next(found, None))


def weigh_positions(mapping: SheetMapping, columns: Sequence[Profile], _: Known) -> SheetMapping:
    """No latitude is over 90, so a pair whose second figure is has its latitude first."""
    for profile in columns:
        if profile.column.field == "longitude_latitude" and not profile.column.chosen:
            pairs = [pair for cell in profile.cells.values() if (pair := split_position(cell))]
            with suppress(CellError):
                sizes = [(abs(read_degrees(first)), abs(read_degrees(second))) for first, second in pairs]
                if sizes and all(first <= _POLE < second for first, second in sizes):
                    return mapping.with_fields({profile.column.index: "latitude_longitude"})
    return mapping
