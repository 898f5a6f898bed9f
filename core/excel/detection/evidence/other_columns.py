"""Finds dates and order numbers, and which of two coordinates in a cell comes first."""

from collections.abc import Sequence
from contextlib import suppress

from core.excel.detection import vocabulary as says
from core.excel.detection.evidence.dates import day_of
from core.excel.detection.evidence.known import Known
from core.excel.detection.evidence.profile import MOST, Profile, given_to, is_settled
from core.excel.detection.mapping import SheetMapping
from core.tables.cell_parsing import CellError, read_degrees, split_position

_POLE = 90.0


def weigh_dates(mapping: SheetMapping, columns: Sequence[Profile], _: Known) -> SheetMapping:
    """Of several columns of dates, the day of delivery is the one that says so."""
    if is_settled(mapping, "date"):
        return mapping
    found = [p for p in columns if p.may_become("date") and (p.column.field or _holds_dates(p))]
    found.sort(key=lambda p: (not says.DELIVERY(p.heading), not p.column.field))
    return given_to(mapping, "date", found[0]) if found else mapping


def _holds_dates(profile: Profile) -> bool:
    """A bare number is a date only under a heading that says so."""
    return profile.share(lambda text: day_of(text, numbers=says.DATE(profile.heading))) > MOST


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
