"""Finds the column of quantities among order numbers, prices and stocks, and the column of their units."""

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import permutations
from statistics import median

from core.excel.detection import vocabulary as says
from core.excel.detection.evidence.dates import day_of
from core.excel.detection.evidence.known import Known
from core.excel.detection.evidence.profile import MOST, Profile, asking_which, given_to, is_settled
from core.excel.detection.heading_matching import quantity_unit_in
from core.excel.detection.import_fields import Role
from core.excel.detection.mapping import Answer, SheetMapping
from core.model import message, verbatim
from core.tables.name_matching import text_width
from core.tables.schema import QUANTITY_PREFIX, Measure, quantity_key
from core.tables.units import Unit, unit_for, unit_named, unit_of_row

_SMALLEST_ORDER, _LARGEST_ORDER = 0.01, 12.0  # in compartments
_USUAL_COMPARTMENT_L = 8000.0
_LIGHTEST = 0.45  # kg a litre, of propane
_MOST_COMPARED = 12
_SMALL = 100  # figures below it are tonnes or cubic metres
_CLOSE, _ALIKE = 1.5, 10.0
_MOST_UNITS, _LONGEST_UNIT = 3, 8  # in one column; in the width of letters


def weigh_quantities(mapping: SheetMapping, columns: Sequence[Profile], known: Known) -> SheetMapping:
    if any(key.startswith(QUANTITY_PREFIX) for key in mapping.fields):
        return _with_other_products(mapping, columns, known)
    if is_settled(mapping, "quantity"):
        return mapping
    if {"min", "max"} <= mapping.fields.keys() and "quantity" not in mapping.fields:
        return mapping
    figures = [p for p in columns if p.column.field == "quantity" or (p.is_free and p.is_numeric)]
    possible = [p for p in figures if not _is_other_figure(p.heading)]
    named = [p for p in possible if _names_quantity(p.heading)]
    fitting = [p for p in possible if _fits(p, known) and not _numbers_rows(p)]
    if len(named) > 1:
        named = _in_one_unit(named, known) or named
    revised = [p for p in figures if len(named) == 1 and _revises(p, named[0])]
    if len(named) == 1 and not revised and not _is_worked_out(named[0], figures):
        heading, rivals = named[0].heading, [p for p in fitting if p is not named[0]]
        # An unknown word may make it a stock, and so may an unknown figure beside a bare "Volume".
        is_plain = _is_plain(heading)
        if not rivals and (is_plain or says.ORDER(heading) or _speaks_of_orders(mapping)):
            return _take(mapping, named[0])
        if (
            is_plain
            and named[0] in fitting
            and (says.words_of(heading) != "volume" or _speaks_of_orders(mapping))
        ):
            return _take(mapping, named[0])
    # "Order" and "Amount" may be the quantity, but only where nothing else could be.
    vague = [p for p in possible if p.column.field and not named]
    if len(vague) == 1 and all(p is vague[0] for p in fitting) and not _numbers_rows(vague[0]):
        priced = any(says.MONEY(p.heading) or p.share(_is_currency) for p in columns)
        priced = priced and not says.ORDER(vague[0].heading)
        if not (priced or _is_worked_out(vague[0], figures) or _looks_unordered(vague[0])):
            return mapping
    candidates = list({p.column.index: p for p in (*named, *revised, *fitting, *vague)}.values())
    if mapping.role is Role.STATIONS and not (named or vague):
        return given_to(mapping, "quantity", None) if figures else mapping
    if not (candidates := candidates or [p for p in figures if not p.is_running] or figures):
        return mapping
    candidates.sort(key=lambda p: (p not in fitting, p not in named))
    return asking_which(mapping, "quantity", candidates, *_none_of_them(mapping, candidates))


def _speaks_of_orders(mapping: SheetMapping) -> bool:
    return any(map(says.ORDER, (mapping.sheet, *(column.heading for column in mapping.columns))))


def _is_currency(text: str) -> bool:
    return bool(unit_for(Measure.MONEY, text))


def _revises(other: Profile, ordered: Profile) -> bool:
    """Whether it repeats the orders but cuts some, as what was approved or is outstanding does."""
    if other is ordered or any(topic(other.heading) for topic in (says.PAST, says.LIMIT, says.MONEY)):
        return False
    gaps = [number - other.numbers[row] for row, number in ordered.numbers.items() if row in other.numbers]
    return bool(gaps) and min(gaps) == 0 < max(gaps)


def _with_other_products(mapping: SheetMapping, columns: Sequence[Profile], known: Known) -> SheetMapping:
    """Where a listed product has no column, one with figures like the others' may be its own, misspelt."""
    missing = [product for product in known.products if quantity_key(product) not in mapping.fields]
    ordered = [
        n for p in columns if p.column.field.startswith(QUANTITY_PREFIX) for n in p.numbers.values() if n > 0
    ]
    for p in columns if missing and ordered else ():
        figures = [number for number in p.numbers.values() if number > 0]
        if not (p.is_free and p.heading and figures and may_hold_orders(p)) or _is_sum(p, columns):
            continue
        if 1 / _ALIKE <= median(figures) / median(ordered) <= _ALIKE:
            answers = [
                Answer(verbatim(name), (mapping.entry(p.column.entry(field=quantity_key(name))),))
                for name in missing
            ]
            answers.append(Answer(message("Do not read it"), (mapping.entry(p.column.entry(field="")),)))
            text = message("Does {column} hold orders? Of which product?", column=p.label)
            mapping = mapping.asking(p.column, text, answers)
    return mapping


def _is_sum(profile: Profile, columns: Sequence[Profile]) -> bool:
    parts = [p for p in columns if p.column.field.startswith(QUANTITY_PREFIX)]
    return all(
        math.isclose(number, sum(p.numbers.get(row, 0) for p in parts), rel_tol=1e-6)
        for row, number in profile.numbers.items()
    )


def _looks_unordered(profile: Profile) -> bool:
    """Money has cents. Order numbers are not round, and lie close together."""
    numbers = list(profile.numbers.values())
    if not says.ORDER_NUMBER(profile.heading):
        return any(number > _SMALL and not number.is_integer() for number in numbers)
    return any(number % 10 for number in numbers) and _SMALL < max(numbers) < _CLOSE * min(numbers)


def weigh_stock(mapping: SheetMapping, columns: Sequence[Profile], _: Known) -> SheetMapping:
    """In a report of stocks, the only quantity is the stock."""
    found = [p for p in columns if p.is_free and p.is_numeric and _names_quantity(p.heading)]
    found = [p for p in found if says.STOCK(p.heading) or not _is_other_figure(p.heading)]
    if not found or any(key == "stock" or key.startswith(QUANTITY_PREFIX) for key in mapping.fields):
        return mapping
    return _take(mapping, found[0], "stock") if len(found) == 1 else asking_which(mapping, "stock", found)


def weigh_report(mapping: SheetMapping, columns: Sequence[Profile], known: Known) -> SheetMapping:
    """Finds the stock in a report of tanks, or what was sold in one of sales, under any heading."""
    field, topic = ("stock", says.STOCK) if mapping.role is Role.TANKS else ("sold", says.SALES)
    if any(key.partition(":")[0] in (field, "closing", "quantity") for key in mapping.fields):
        return mapping
    days = [column for column in mapping.columns if not column.field and day_of(column.heading)]
    if field == "sold" and len(days) > 1 and "date" not in mapping.fields:
        return mapping.with_fields({c.index: f"sold:{c.heading}" for c in days if not c.chosen})
    others = (says.MONEY, says.LIMIT, says.DATE, says.IDENTIFIER, says.DOCUMENT, says.ORDER, says.NO_VOLUME)
    figures = [
        p
        for p in columns
        if p.is_free
        and p.is_numeric
        and not any(other(p.heading) for other in others)
        and "%" not in p.heading
    ]
    named = [p for p in figures if _names_quantity(p.heading)] or [
        p for p in figures if topic(p.heading) and not says.LEVEL(p.heading)
    ]
    # Gross is what the gauge observes. Net is corrected for temperature.
    named = [p for p in named if "gross" in p.heading.lower()] or named
    if len(named) == 1 and _fits(named[0], known):
        heading = named[0].heading
        if mapping.chosen or _is_plain(heading) or (topic(heading) and not says.PAST(heading)):
            return _take(mapping, named[0], field)
    candidates = named or [p for p in figures if not p.is_running]
    is_wanted = mapping.chosen and "capacity" not in mapping.fields
    return asking_which(mapping, field, candidates) if candidates and is_wanted else mapping


def _none_of_them(mapping: SheetMapping, candidates: Sequence[Profile]) -> list[Answer]:
    """A list of stations can do without quantities. A list of orders without them is a report."""
    if mapping.role is Role.STATIONS:
        entry = mapping.entry(*(p.column.entry(field="") for p in candidates))
        return [Answer(message("None of these"), (entry,))]
    return (
        []
        if _speaks_of_orders(mapping)
        else [
            Answer(message("None: these are tank readings"), (mapping.entry(role=Role.TANKS),)),
            Answer(message("None: these are sales"), (mapping.entry(role=Role.SALES),)),
            Answer(message("Do not read it"), (mapping.entry(role=None),), lasting=False),
        ]
    )


def _take(mapping: SheetMapping, profile: Profile, field: str = "quantity") -> SheetMapping:
    mapping = given_to(mapping, field, profile)
    unit = quantity_unit_in(profile.heading)
    columns = (
        replace(c, stated_unit=c.stated_unit or unit) if c.field == field else c for c in mapping.columns
    )
    return replace(mapping, columns=tuple(columns))


def _is_other_figure(heading: str) -> bool:
    """Whether the heading says that its figures are not what is to be delivered."""
    if says.STOCK(heading) or says.PAST(heading) or says.LIMIT(heading) or says.MONEY(heading):
        return True
    if (says.SALES(heading) and not says.ORDER(heading)) or says.DATE(heading):
        return True
    others = (says.IDENTIFIER, says.DOCUMENT, says.OTHER_FIGURE, says.STATION, says.TRUCK)
    return not _names_quantity(heading) and any(topic(heading) for topic in others)


def _names_quantity(heading: str) -> bool:
    return says.QUANTITY(heading) or bool(quantity_unit_in(heading))


def _is_plain(heading: str) -> bool:
    """Whether it says no more than "quantity". Any word that is not known may make it another one."""
    rest = says.words_of(heading).replace(says.words_of(quantity_unit_in(heading)) or "\0", " ")
    for topic in (says.ORDER, says.QUANTITY, says.PRODUCT, says.PLAIN):
        rest = topic.without(rest)
    return not rest


def may_hold_orders(profile: Profile) -> bool:
    return profile.is_numeric and not _is_other_figure(profile.heading) and not _numbers_rows(profile)


def _unit_of(profile: Profile) -> Unit | None:
    return unit_for(Measure.QUANTITY, profile.column.unit or quantity_unit_in(profile.heading))


def _numbers_rows(profile: Profile) -> bool:
    """Quantities of 4, 5 and 6 m³ rise too, but are small."""
    return profile.is_running and not (_unit_of(profile) and max(profile.numbers.values()) < _SMALL)


def _fits(profile: Profile, known: Known) -> bool:
    """Whether its usual figure is between a sliver of a compartment and a few truckloads."""
    if not (numbers := [number for number in profile.numbers.values() if number > 0]):
        return not profile.is_numeric
    unit, own = _unit_of(profile), unit_for(Measure.QUANTITY, known.unit)
    if unit:
        size = known.compartment * own.size if known.compartment and own else _USUAL_COMPARTMENT_L
        return _SMALLEST_ORDER <= median(numbers) * unit.size / size <= _LARGEST_ORDER
    return not known.compartment or _SMALLEST_ORDER <= median(numbers) / known.compartment <= _LARGEST_ORDER


def _is_worked_out(profile: Profile, figures: Sequence[Profile]) -> bool:
    """Whether it is one column times another in every row, as money is."""
    others = [p for p in figures if p is not profile and set(p.numbers.values()) != {1.0}][:_MOST_COMPARED]
    rows = {row: number for row, number in profile.numbers.items() if number}
    return bool(rows) and any(
        all(
            math.isclose(number, first.numbers.get(row, 0) * second.numbers.get(row, 0), rel_tol=1e-3)
            for row, number in rows.items()
        )
        for first, second in permutations(others, 2)
        if not _is_other_figure(first.heading)
    )


def _in_one_unit(named: Sequence[Profile], known: Known) -> list[Profile]:
    """The column in the day's unit, if all are the same orders in different units."""
    units = [unit for profile in named if (unit := _unit_of(profile))]
    if len(units) < len(named) or len(set(units)) < len(units):
        return []
    own = unit_for(Measure.QUANTITY, known.unit or "L")
    best, unit = min(
        zip(named, units, strict=True), key=lambda pair: (pair[1] != own, pair[1].dimension == "mass")
    )
    for other, other_unit in zip(named, units, strict=True):
        least, most = (0.99, 1.01) if other_unit.dimension == unit.dimension else (_LIGHTEST, 1 / _LIGHTEST)
        for row in best.numbers.keys() | other.numbers.keys():
            size = best.numbers.get(row, 0) * unit.size
            if not least * size <= other.numbers.get(row, 0) * other_unit.size <= most * size:
                return []
    return [best]


def weigh_units(mapping: SheetMapping, columns: Sequence[Profile], _: Known) -> SheetMapping:
    """A column whose cells are units gives the unit of each row."""
    amounts = [c for key, c in mapping.fields.items() if key.startswith("quantity")]
    if not amounts or is_settled(mapping, "unit"):
        return mapping
    found = [
        p
        for p in columns
        if p.may_become("unit")
        and (p.share(unit_of_row) > MOST or _names_units(p))
        and not (says.MONEY(p.heading) or says.TRUCK(p.heading))
    ]
    if not found:
        return mapping
    readings = {tuple(map(unit_of_row, p.texts.values())) for p in found}
    stated = {unit for column in amounts if (unit := unit_named(column.unit))}
    # A lone T or G may stand for anything.
    is_plain = says.UNIT(found[0].heading) or found[0].share(
        lambda text: text.lower() not in ("t", "g", "to", "lt")
    )
    if len(readings) == 1 and is_plain and (not stated or stated == set(readings.pop())):
        return given_to(mapping, "unit", found[0])
    none = Answer(message("None of these"), (mapping.entry(*(p.column.entry(field="") for p in found)),))
    return asking_which(mapping, "unit", found, none)


def _names_units(profile: Profile) -> bool:
    """Whether it is headed as one of units and could be, though they are not known. 单位 is also a firm."""
    values = set(profile.texts.values())
    is_headed = says.UNIT(profile.heading) and not says.PLAIN.without(says.UNIT.without(profile.heading))
    is_short = all(text_width(text) <= (_LONGEST_UNIT if text.isascii() else 4) for text in values)
    return is_headed and is_short and len(values) <= _MOST_UNITS and not profile.numbers
