"""Finds the plates, the compartments, the number, the depot and the speed in a list of trucks."""

import math
from collections.abc import Sequence

from core.excel.detection import vocabulary as says
from core.excel.detection.evidence.known import Known
from core.excel.detection.evidence.profile import MOST, Profile, asking_which, given_to, is_settled
from core.excel.detection.heading_matching import quantity_unit_in
from core.excel.detection.import_fields import ASSUMED_SPEED_KMH, split_capacities
from core.excel.detection.mapping import Answer, SheetMapping
from core.model import MAX_COMPARTMENTS, message

_SLOWEST_KMH, _FASTEST_KMH = 15, 110
_MOST_OF_A_TYPE = 40


def weigh_fleet(mapping: SheetMapping, columns: Sequence[Profile], known: Known) -> SheetMapping:
    free = [p for p in columns if p.is_free]
    if "plate" not in mapping.fields:
        plates = [p for p in free if p.share(says.PLATE.fullmatch) > MOST and not p.holds_dates]
        mapping = given_to(mapping, "plate", plates[0]) if plates else mapping
    if not any(key.startswith("capacity:") or key == "number" for key in mapping.fields):
        mapping = _with_compartments(mapping, columns)
    if not mapping.fields.keys() & {"plate", "available", "number"}:
        mapping = _with_count(mapping, [p for p in free if p.column in mapping.columns])
    homes = [p for p in free if not p.is_numeric and p.share(known.depots.find) > MOST]
    if (
        len(homes) == 1
        and not mapping.fields.keys() & {"start", "loads_at"}
        and not says.END(homes[0].heading)
    ):
        mapping = given_to(mapping, "loads_at" if says.LOADING(homes[0].heading) else "start", homes[0])
    return _with_speed(mapping, [p for p in free if p.column in mapping.columns])


def _with_compartments(mapping: SheetMapping, columns: Sequence[Profile]) -> SheetMapping:
    total = next((p for p in columns if p.column.field == "capacity"), None)
    lists = [
        p
        for p in columns
        if p.may_become("capacity", "compartment_count")
        and (p.column.field or says.COMPARTMENT(p.heading))
        and p.share(lambda text: len(split_capacities(text)) > 1)
    ]
    if lists:
        return given_to(mapping, "capacity", lists[0])
    figures = [p for p in columns if p.is_free and p.is_numeric]
    numbered = [p for p in figures if p.heading.isdecimal()]
    if [p.heading for p in numbered] != [str(number + 1) for number in range(len(numbered))]:
        numbered = []
    named = [p for p in figures if says.COMPARTMENT(p.heading) and min(p.numbers.values()) > MAX_COMPARTMENTS]
    if parts := numbered or (_adding_up(figures, total) if total else []) or named * (len(named) > 1):
        fields = {p.column.index: f"capacity:{number}" for number, p in enumerate(parts, 1)}
        return mapping.with_fields(fields | ({total.column.index: "total"} if total else {}))
    return mapping


def _with_count(mapping: SheetMapping, free: Sequence[Profile]) -> SheetMapping:
    """A type is unlimited only if no unread column could say how many there are."""
    others = (says.MONEY, says.DOCUMENT, says.OTHER_FIGURE, says.COMPARTMENT, says.AXLE)
    counts = [
        p
        for p in free
        if p.is_numeric
        and all(number.is_integer() and 0 <= number < _MOST_OF_A_TYPE for number in p.numbers.values())
        and not any(topic(p.heading) for topic in others)
        and (says.COUNT(p.heading) or not (says.SIZE(p.heading) or says.IDENTIFIER(p.heading)))
    ]
    none = Answer(message("None of these"), (mapping.entry(*(p.column.entry(field="") for p in counts)),))
    return asking_which(mapping, "available", counts, none) if counts else mapping


def _adding_up(figures: Sequence[Profile], total: Profile) -> Sequence[Profile]:
    """The run of columns whose sum is the total in every row."""
    for length in range(min(len(figures), MAX_COMPARTMENTS), 1, -1):
        for run in (figures[start : start + length] for start in range(len(figures) - length + 1)):
            sums = ((sum(p.numbers.get(row, 0) for p in run), whole) for row, whole in total.numbers.items())
            if total.numbers and all(math.isclose(*pair, rel_tol=1e-6) for pair in sums):
                return run
    return []


def _with_speed(mapping: SheetMapping, free: Sequence[Profile]) -> SheetMapping:
    """A speed is assumed only if no unread column could be one."""
    if "speed" in mapping.fields or is_settled(mapping, "speed"):
        return mapping
    others = (says.MONEY, says.IDENTIFIER, says.DOCUMENT, says.QUANTITY, says.SIZE)
    possible = [
        p
        for p in free
        if p.is_numeric
        and not any(topic(p.heading) for topic in (*others, quantity_unit_in))
        and all(_SLOWEST_KMH <= number <= _FASTEST_KMH for number in p.numbers.values())
    ]
    label = message("None of these: take {speed} km/h", speed=ASSUMED_SPEED_KMH)
    assumed = Answer(label, (mapping.entry(constants={"speed": ASSUMED_SPEED_KMH}),))
    return asking_which(mapping, "speed", possible, assumed) if possible else mapping
