"""The table of evidence: the points that speak for each column being each field.

A heading that spells a field gives it `SPELLED` points. Each clue that holds adds its own, which may be below
0. A choice that leads by less than `CLEAR` points is in doubt, so a clue of 1 or 2 only raises a question.
To teach detection something new, add a clue.
"""

import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cache
from typing import NamedTuple

from core.excel.detection import vocabulary as says
from core.excel.detection.dates import day_of
from core.excel.detection.heading_matching import LOOSE_RANK, match_setting, quantity_unit_in
from core.excel.detection.import_fields import FIELDS, NEEDED, Role, field_named, split_capacities
from core.excel.detection.page import (
    SMALL,
    Page,
    is_bare_volume,
    is_other_figure,
    is_plain_quantity,
    is_telling,
    names_quantity,
    names_stations,
)
from core.excel.detection.profile import MOST, Profile
from core.tables.cell_parsing import CellError, read_degrees, split_position
from core.tables.columns import NO, YES
from core.tables.hours import read_hours
from core.tables.name_matching import text_width
from core.tables.schema import Column, Kind, Measure, Table, quantity_key
from core.tables.units import unit_for, unit_named, unit_of_row

CLEAR, SPELLED, NEVER = 3, 8, -99
_LOOSE, _OUTRANKED = 6, -4
_POLE = 90.0
_MONTH = 31  # days
_COMPACT_DATES = 20_000_000  # as 20310506
_SUMS = (says.QUANTITY, says.MONEY, says.OTHER_FIGURE, says.STOCK)


class Clue(NamedTuple):
    fields: str
    """Their keys, or `@stations` for those that name a listed station. `trucks.` in front limits the role."""
    points: float
    holds: Callable[[Profile, Page], object]


def _is_bare_id(column: Profile) -> bool:
    return column.says(says.ROW_LABEL) and not column.says(says.STATION, says.NAME)


def _is_only_station(column: Profile, page: Page) -> bool:
    rivals = (c for c in page.columns if c is not column and not _is_no_station(c))
    return not any(names_stations(c) or c in page.station_columns or page.may_be_names(c) for c in rivals)


def _is_outdone(column: Profile, page: Page) -> bool:
    """Whether another column surely names the stations, and this one can at most number the rows."""
    if (
        names_stations(column)
        or (_is_bare_id(column) and page.agreement(column))
        or (is_telling(column) and column.share(page.known.stations.candidates))
    ):
        return False
    is_code = column in page.station_columns and _is_bare_id(column) and not column.is_running
    return not is_code and any(names_stations(c) or is_telling(c) for c in page.station_columns)


def _is_no_station(column: Profile) -> bool:
    others = (says.ORDER, says.DOCUMENT, says.PRODUCT, says.TRUCK, *_SUMS)
    return not names_stations(column) and (
        column.says(says.DEPOT) or (column.is_numeric and column.says(*others))
    )


def _is_vague(column: Profile, page: Page) -> bool:
    """ "Order" and "Amount" may stand over quantities, but also over order numbers and money."""
    return page.spells(column, "quantity") and not names_quantity(column)


def _looks_unordered(column: Profile, page: Page) -> bool:
    """Order numbers are not round, and lie close together. Money has cents, or stands beside prices."""
    numbers = column.numbers.values()
    if column.says(says.ORDER_NUMBER):
        return column.is_running or (
            any(n % 10 for n in numbers) and SMALL < max(numbers) < 1.5 * min(numbers)
        )
    is_priced = any(c.says(says.MONEY) or c.share(lambda t: unit_for(Measure.MONEY, t)) for c in page.columns)
    has_cents = any(number > SMALL and not number.is_integer() for number in numbers)
    return column.is_running or has_cents or (is_priced and not column.says(says.ORDER))


def _is_reported(column: Profile) -> bool:
    """Whether it could be the volume that a report of stocks or sales is about."""
    others = (says.MONEY, says.LIMIT, says.DATE, says.IDENTIFIER, says.DOCUMENT, says.ORDER, says.NO_VOLUME)
    return column.is_numeric and not column.says(*others) and "%" not in column.heading


def _names_units(column: Profile) -> bool:
    """Whether it is headed as one of units and could be, though they are not known. 单位 is also a firm."""
    is_headed = column.says(says.UNIT) and not says.PLAIN.without(says.UNIT.without(column.heading))
    is_short = all(text_width(text) <= (8 if text.isascii() else 4) for text in column.distinct)
    return is_headed and is_short and 0 < len(column.distinct) <= 3 and not column.numbers


def _holds_days(column: Profile) -> bool:
    """A bare number is a date under a heading that says so, or if all look like dates a few days apart."""
    if not column.is_numeric:
        return column.holds_dates or (bool(column.cells) and column.says(says.DAY_ALONE))
    figures = column.numbers.values()
    is_one_month = max(figures) - min(figures) < _MONTH and any(number % 100 for number in figures)
    is_likely = is_one_month and (column.says(says.DELIVERY) or min(figures) > _COMPACT_DATES)
    is_meant = column.says(says.DATE) or (is_likely and not column.says(says.QUANTITY, says.IDENTIFIER))
    return column.says(says.DAY_ALONE) or (
        is_meant and column.share(lambda t: day_of(t, numbers=True)) > MOST
    )


def _holds_spans(column: Profile) -> bool:
    return column.holds_times and not column.holds_dates and column.share(read_hours) >= MOST


def _pairs(column: Profile) -> list[tuple[float, float]]:
    """The sizes of the two coordinates in each cell, if most cells have two."""
    with suppress(CellError):
        found = [] if column.is_numeric else list(filter(None, map(split_position, column.texts.values())))
        if len(found) >= MOST * len(column.cells):
            return [(abs(read_degrees(first)), abs(read_degrees(second))) for first, second in found]
    return []


def _holds_degrees(column: Profile, most: float) -> bool:
    return column.lies_within(-most, most) and column.share(re.compile(r"-?\d+[.,]\d{4}").match) > MOST


def _lists_compartments(column: Profile) -> bool:
    """As 14/12/14 does, which could also be a date."""
    is_meant = column.says(says.COMPARTMENT, says.CAPACITY) or not column.holds_dates
    return is_meant and any(len(split_capacities(text)) > 1 for text in column.distinct)


def _may_count_trucks(column: Profile, page: Page) -> bool:
    """A type is unlimited only if no unread column could say how many there are."""
    if page.has("number") or any(page.spells(c, "plate") or _holds_plates(c) for c in page.columns):
        return False
    others = (says.MONEY, says.DOCUMENT, says.OTHER_FIGURE, says.COMPARTMENT, says.AXLE)
    is_named = column.says(says.COUNT) or not column.says(says.SIZE, says.IDENTIFIER)
    return column.is_whole and column.lies_within(0, 39) and is_named and not column.says(*others)


def _holds_plates(column: Profile) -> bool:
    return column.holds_words and column.share(says.PLATE.fullmatch) > MOST


def _is_unknown(column: Profile, page: Page) -> bool:
    """Whether nothing in its heading is understood."""
    topics = (says.IDENTIFIER, says.DOCUMENT, says.SIZE, says.AXLE, says.DATE, *_SUMS)
    return not (page.matches[column.index] or column.says(*topics) or quantity_unit_in(column.heading))


_ORDERED = "orders.quantity stations.quantity"
_REPORTED = "tanks.stock supply.stock sales.sold"
_DEPOTS = "order_from supplied_from"
_KEYS = "stations.id depots.id products.id trucks.id"
CLUES = (
    # Which column names the station.
    Clue("@stations", 7, lambda c, p: names_stations(c) and not p.spells(c, "id")),
    Clue("@stations", -6, lambda c, p: _is_bare_id(c) and p.spells(c, "id")),
    Clue("@stations", 3, lambda c, p: _is_bare_id(c) and _is_only_station(c, p)),
    Clue("@stations", 8, lambda c, p: c in p.station_columns and is_telling(c)),
    Clue("@stations", 1, lambda c, p: c in p.station_columns and not is_telling(c)),
    Clue(
        "@stations", 1, lambda c, p: p.may_be_names(c) and not (names_stations(c) or c in p.station_columns)
    ),
    Clue("@stations", 5, lambda c, p: c.holds_words and 0 < c.share(p.known.stations.candidates) < MOST),
    Clue("@stations", -0.5, lambda c, _: c.is_running),
    Clue("@stations", -6, lambda c, _: _is_no_station(c)),
    Clue("@stations", 4, lambda c, p: _is_bare_id(c) and p.agreement(c) and not is_telling(c)),
    Clue("@stations", -4, _is_outdone),
    Clue("@names", -8, lambda c, p: c.is_numeric and len(c.cells) > 1 and p.spells(c, "id")),
    Clue(
        "@names",
        8,
        lambda c, p: c.holds_words and c in p.station_columns and p.spells(c, "id") and p.spells(c, "name"),
    ),
    Clue("@names", 8, lambda c, p: c.holds_words and c.share(p.known.stations.named) >= MOST),
    Clue("@names", NEVER, lambda c, p: p.agreement(c) is False and len(c.cells) > 1),
    Clue("order_note", NEVER, lambda c, p: c.holds_words and c in p.station_columns),
    # Products and depots.
    Clue(
        "@products", 4, lambda c, p: c.says(says.PRODUCT) and not (c.says(*_SUMS) or p.spells(c, "product"))
    ),
    Clue("@products", 6, lambda c, p: c.holds_words and c.share(p.is_product) >= MOST),
    Clue("@products", 2, lambda c, p: c.share(p.known.products.find) >= MOST),
    Clue(
        "@products", -6, lambda c, p: c.says(says.REMARK, says.STATION, *_SUMS) and not p.spells(c, "product")
    ),
    Clue(
        "@products", NEVER, lambda _, p: p.has("quantity:") and not (p.has("product") and p.has("quantity"))
    ),
    Clue("stations.product", NEVER, lambda c, p: not p.spells(c, "product") and not _has_quantities(p)),
    Clue("@depots", 4, lambda c, p: is_telling(c) and c.share(p.known.depots.candidates) >= MOST),
    Clue(_DEPOTS, 4, lambda c, p: c.says(says.DEPOT) and c.share(p.known.depots.candidates)),
    Clue("orders.order_from", 4, lambda c, p: c.says(says.DEPOT) and _tells_depots_apart(c, p)),
    Clue(_DEPOTS, -8, lambda c, p: c.says(says.REMARK, *_SUMS) and not p.matches[c.index]),
    Clue("stations.order_from stations.order_note", NEVER, lambda _, p: not p.has("product")),
    Clue("stations.supplied_from stations.note", NEVER, lambda _, p: p.has("product")),
    Clue("trucks.start", -4, lambda c, p: c.says(says.LOADING, says.END) and not p.spells(c, "start")),
    Clue("trucks.loads_at", -4, lambda c, p: not (c.says(says.LOADING) or p.spells(c, "loads_at"))),
    Clue("trucks.end", -4, lambda c, p: not (c.says(says.END) or p.spells(c, "end"))),
    # The quantity ordered. Its heading counts by its words, and not by its spelling.
    Clue(_ORDERED, -SPELLED, lambda c, p: p.spells(c, "quantity")),
    Clue(
        _ORDERED,
        1,
        lambda c, p: (p.role is Role.ORDERS or p.has("quantity")) and p.has_size_of_order(c),
    ),
    Clue(_ORDERED, 1, lambda c, p: names_quantity(c) and (c.is_numeric or p.spells(c, "quantity"))),
    Clue(_ORDERED, 1, lambda c, p: names_quantity(c) and c.is_numeric and p.speaks_of_orders),
    Clue(_ORDERED, 2, lambda c, p: is_plain_quantity(c) and (c.is_numeric or p.spells(c, "quantity"))),
    Clue(
        _ORDERED,
        4,
        lambda c, p: (
            p.quantities == [c] and is_plain_quantity(c) and p.has_size_of_order(c) and not is_bare_volume(c)
        ),
    ),
    Clue(_ORDERED, -0.5, lambda c, _: is_bare_volume(c)),
    Clue(
        _ORDERED,
        0.1,
        lambda c, p: unit_named(quantity_unit_in(c.heading)) == (p.known.unit or unit_named("L")),
    ),
    Clue(_ORDERED, 2, _is_vague),
    Clue(_ORDERED, 0.5, lambda c, p: _is_vague(c, p) and not _looks_unordered(c, p)),
    Clue(_ORDERED, 0.5, lambda c, p: _is_vague(c, p) and not c.is_numeric),
    Clue(_ORDERED, -1, lambda c, p: _is_vague(c, p) and _looks_unordered(c, p)),
    Clue(_ORDERED, -6, lambda c, p: c in p.worked_out),
    Clue(_ORDERED, 6, lambda c, p: not is_plain_quantity(c) and p.revises_orders(c)),
    Clue(_ORDERED, -8.5, lambda c, p: is_other_figure(c) and not p.revises_orders(c)),
    Clue(_ORDERED, NEVER, lambda _, p: p.has("quantity:") and not (p.has("product") and p.has("quantity"))),
    Clue(_ORDERED, NEVER, lambda _, p: p.has("min") and p.has("max") and not p.has("quantity")),
    Clue("min max", NEVER, lambda _, p: p.has("quantity:") and not p.has("product")),
    Clue("stations.min stations.max", NEVER, lambda _, p: not p.has("product", "quantity")),
    Clue("order_number", 4, lambda c, p: c.says(says.ORDER_NUMBER) and _is_order_number(c, p)),
    Clue("unit", 4, lambda c, p: c.share(unit_of_row) > MOST and not c.says(says.MONEY, says.TRUCK)),
    Clue("unit", -2, lambda c, _: c.share(lambda text: text.lower() in ("t", "g", "to", "lt")) == 1),
    Clue("unit", -2, lambda c, p: _contradicts_heading(c, p)),
    Clue("unit", 4, lambda c, _: _names_units(c)),
    Clue("unit", NEVER, lambda c, _: not (c.share(unit_of_row) or _names_units(c))),
    # What a report of tanks, sales or the depots' stock is about.
    Clue(_REPORTED, 1, lambda c, p: _is_reported(c) and not c.is_running and not p.matches[c.index]),
    Clue(_REPORTED, 4, lambda c, p: _is_reported(c) and is_plain_quantity(c) and not p.matches[c.index]),
    Clue(_REPORTED, 3, lambda c, _: _is_reported(c) and "gross" in c.heading.lower()),
    Clue("tanks.stock supply.stock", 4, lambda c, p: _names_stock(c) and not p.matches[c.index]),
    Clue("sales.sold", 5, lambda c, p: _is_reported(c) and c.says(says.SALES) and not p.matches[c.index]),
    Clue("sales.sold", 1.5, lambda c, _: _is_reported(c) and quantity_unit_in(c.heading)),
    Clue("sales.sold", -4, lambda c, p: p.spells(c, "sold") and not c.says(says.SALES)),
    Clue("tanks.sold sales.sold", -8, lambda c, p: c in p.worked_out),
    Clue("tanks.stock", -4, lambda c, p: p.has("closing") and not p.spells(c, "stock")),
    Clue(_REPORTED, NEVER, lambda _, p: p.has("quantity:", "sold:") or p.days),
    # Dates and hours.
    Clue("date", 4, lambda c, _: _holds_days(c) and not c.says(says.OUT_OF_USE, says.DELIVERED)),
    Clue("orders.date stations.date", 9, lambda c, _: c.says(says.DELIVERY) and _holds_days(c)),
    Clue("tanks.read_at", 4, lambda c, p: c.holds_times and not c.holds_dates and not p.has("read_at")),
    Clue("tanks.date", -4, lambda c, p: p.has("read_at") and c.holds_times and not p.spells(c, "date")),
    Clue("hours", 2, lambda c, _: _holds_spans(c)),
    Clue("hours", 4, lambda c, _: c.says(says.RECEIVING) and not c.says(says.NEGATION) and _holds_spans(c)),
    Clue("hours", -6, lambda c, p: p.has("opens", "closes") and not p.spells(c, "hours")),
    Clue("hours", NEVER, lambda c, _: c.cells and len(c.numbers) == len(c.cells)),
    Clue("service loading", NEVER, lambda c, _: not c.is_numeric and c.share(read_hours)),
    Clue("opens", 4, lambda c, p: c.holds_times and c.says(says.SPAN_ENDS["opens"]) and not p.has("hours")),
    Clue("closes", 4, lambda c, p: c.holds_times and c.says(says.SPAN_ENDS["closes"]) and not p.has("hours")),
    Clue("opens", 1, lambda c, p: c in p.span[:1] and not p.has("hours") and not p.matches[c.index]),
    Clue("closes", 1, lambda c, p: c in p.span[1:] and not p.has("hours") and not p.matches[c.index]),
    Clue(
        "closes", 3, lambda c, p: c in p.span[1:] and p.spells(p.span[0], "opens") and not p.matches[c.index]
    ),
    Clue("opens closes", NEVER, lambda c, p: (c.holds_dates or _holds_spans(c)) and not p.matches[c.index]),
    Clue(
        "priority", 4, lambda c, _: c.says(says.URGENT) and c.share(lambda t: YES.matches(t) or NO.matches(t))
    ),
    # Positions. No latitude is over 90.
    Clue("longitude", 4, lambda c, _: c.says(says.LONGITUDE) and c.lies_within(-180, 180)),
    Clue("latitude", 4, lambda c, _: c.says(says.LATITUDE) and c.lies_within(-_POLE, _POLE)),
    Clue("longitude", 1, lambda c, p: _is_unknown(c, p) and _holds_degrees(c, 180) and not p.has("x")),
    Clue("latitude", 1, lambda c, p: _is_unknown(c, p) and _holds_degrees(c, _POLE) and not p.has("x")),
    Clue(
        "longitude_latitude", 4, lambda c, p: _pairs(c) and c.share(lambda text: text.count(".") == 2) > MOST
    ),
    Clue("longitude_latitude", NEVER, lambda c, _: c.cells and not (_pairs(c) or c.says(says.LONGITUDE))),
    Clue("longitude_latitude", -5, lambda c, p: p.matches[c.index] and not p.spells(c, "longitude_latitude")),
    Clue(
        "latitude_longitude", 16, lambda c, _: (pairs := _pairs(c)) and all(a <= _POLE < b for a, b in pairs)
    ),
    # Without a header, only settings and rows of station, product and quantity are clear.
    Clue(
        "setting", 4, lambda c, p: not p.mapping.header_rows and c is p.columns[0] and c.share(match_setting)
    ),
    Clue("value", 4, lambda c, p: not p.mapping.header_rows and c in p.columns[1:2]),
    Clue("orders.id", 4, lambda c, p: _is_bare_order(p) and c is p.columns[0]),
    Clue("orders.quantity", 4, lambda c, p: _is_bare_order(p) and c is p.columns[2]),
    # An unread figure or time among facts must not pass for a day on which all went as planned.
    Clue(
        "received loaded",
        1,
        lambda c, p: (
            c.is_numeric
            and not (p.matches[c.index] or c.is_running or c.says(says.MONEY, says.IDENTIFIER, says.DOCUMENT))
        ),
    ),
    Clue("received", 0.5, lambda c, _: c.is_numeric and c.says(says.DELIVERED)),
    Clue("arrive leave", 1, lambda c, p: c.holds_times and not p.matches[c.index]),
    Clue("actuals.truck", 4, lambda c, p: _holds_plates(c) and not p.matches[c.index]),
    # Trucks.
    Clue("plate", 4, lambda c, p: _holds_plates(c) and not p.matches[c.index] and not p.has("plate")),
    Clue("trucks.start trucks.end", NEVER, lambda c, _: c.holds_times),
    Clue("earliest_start", 8, lambda c, p: c.holds_times and p.spells(c, "start")),
    Clue("latest_end", 8, lambda c, p: c.holds_times and p.spells(c, "end")),
    Clue(
        "trucks.capacity",
        16,
        lambda c, p: _lists_compartments(c) and (p.matches[c.index] or c.says(says.COMPARTMENT)),
    ),
    Clue("trucks.capacity", 8, lambda c, p: p.spells(c, "total") and not p.has("capacity")),
    Clue("trucks.capacity", 2, lambda c, p: not p.known.compartment and _lists_compartments(c)),
    Clue(
        "trucks.capacity",
        1.5,
        lambda c, p: not (p.known.compartment or p.matches[c.index]) and _may_be_size(c),
    ),
    Clue(
        "trucks.capacity trucks.number trucks.product",
        NEVER,
        lambda _, p: p.has("capacity:") or p.compartments,
    ),
    Clue("total", 4, lambda c, p: p.spells(c, "capacity") and not _lists_compartments(c)),
    Clue("total", -4, lambda c, p: not (p.has("capacity", "capacity:") or p.compartments)),
    Clue("compartment_count", NEVER, lambda c, _: _lists_compartments(c)),
    Clue("available", 1, _may_count_trucks),
    Clue("trucks.speed", 1, lambda c, p: _is_unknown(c, p) and c.lies_within(15, 110)),
    # A list in an unknown language has its codes in a column without repeats, most likely the first.
    Clue(_KEYS, 1, lambda c, p: not p.has(*NEEDED[p.role][0]) and _may_be_key(c, p)),
    Clue(
        "stations.id",
        6,
        lambda c, p: (
            names_stations(c)
            and not p.has("id")
            and not p.matches[c.index]
            and c.says(says.PLACE, says.IDENTIFIER)
        ),
    ),
)


def _is_bare_order(page: Page) -> bool:
    is_bare = not page.mapping.header_rows and len(page.columns) == 3
    return is_bare and page.columns[1].share(page.is_product) >= MOST and page.columns[2].is_numeric


def _has_quantities(page: Page) -> bool:
    return any(c.is_numeric and is_plain_quantity(c) for c in page.columns) or page.has("quantity")


def _tells_depots_apart(column: Profile, page: Page) -> bool:
    """Other names for our depots, or other depots' rows: either way, each name is asked about."""
    is_news = len(page.known.depots) != 1 or len(column.distinct) > 1
    return is_news and bool(column.cells) and "source" not in column.heading.lower()


def _is_order_number(column: Profile, page: Page) -> bool:
    has_others = page.has("quantity:") or page.quantities
    is_quantity = column.is_numeric and not has_others and not _looks_unordered(column, page)
    return not column.holds_dates and not is_quantity


def _contradicts_heading(column: Profile, page: Page) -> bool:
    stated = {unit_named(quantity_unit_in(c.heading)) for c in page.columns if is_plain_quantity(c)} - {None}
    return bool(stated) and stated != set(map(unit_of_row, column.distinct))


def _names_stock(column: Profile) -> bool:
    """Without a unit, a level may be a height."""
    is_height = column.says(says.LEVEL) and not names_quantity(column)
    return _is_reported(column) and column.says(says.STOCK) and not (is_height or column.says(says.PAST))


def _may_be_size(column: Profile) -> bool:
    is_named = column.says(says.CAPACITY) or names_quantity(column)
    is_other = column.says(says.MONEY, says.IDENTIFIER, says.DOCUMENT, says.SIZE)
    return column.is_numeric and (is_named or (column.typical > 2500 and not is_other))


def _may_be_key(column: Profile, page: Page) -> bool:
    is_unique = len(column.distinct) == len(column.cells) > 0
    return is_unique and (column.holds_words or column.is_whole) and not page.matches[column.index]


def evidence(page: Page, role: Role) -> dict[int, dict[str, float]]:
    """By column and field, the points above 0."""
    table = {}
    for column in page.columns:
        points = dict(_spelled(column, page, role)) | dict(_own_fields(column, page, role))
        for field, (raising, lowering) in _clues(role).items():
            worth = points.get(field, 0) + sum(c.points for c in raising if c.holds(column, page))
            if worth > 0:
                points[field] = worth + sum(c.points for c in lowering if c.holds(column, page))
        table[column.index] = {field: worth for field, worth in points.items() if worth > 0}
    return table


@cache
def _clues(role: Role) -> dict[str, tuple[list[Clue], list[Clue]]]:
    """By field, the clues for it and those against it."""
    table = {}
    for field in FIELDS[role]:
        names = {field.key, f"{role}.{field.key}"}
        if field.refers_to and (field.kind is not Kind.LIST or field.refers_to is Table.DEPOTS):
            names.add("@names" if field.key == "name" else f"@{field.refers_to}")
        if clues := [clue for clue in CLUES if names.intersection(clue.fields.split())]:
            table[field.key] = [c for c in clues if c.points > 0], [c for c in clues if c.points < 0]
    return table


def _spelled(column: Profile, page: Page, role: Role) -> Iterator[tuple[str, float]]:
    """A field's surest spelling outranks its others, unless the cells can tell the columns apart."""
    for match in reversed(own := page.matches[column.index]):
        field = field_named(role, match.field)
        if field is None or not _may_hold(column, field, role, is_loose=match.rank >= LOOSE_RANK):
            continue
        ranks = (m.rank for matches in page.matches.values() for m in matches if m.field == match.field)
        by_cells = match.field in ("quantity", "sold") or field.refers_to in (Table.STATIONS, Table.PRODUCTS)
        is_outranked = not by_cells and min(ranks) < match.rank
        worth = SPELLED if match.rank < LOOSE_RANK else _LOOSE
        yield (
            match.field,
            worth + _OUTRANKED * is_outranked - CLEAR * (match.field != own[0].field and not by_cells),
        )


def _may_hold(column: Profile, field: Column, role: Role, *, is_loose: bool) -> bool:
    """Whether any cell suits a field that is seldom meant: "Open" and "Ready" may be states, not times.

    A usual field keeps its column whatever the cells are, so that bad cells are reported.
    """
    is_todays = role is Role.ORDERS and field.kind in (Kind.TIME, Kind.CHOICE)
    if not column.cells or not (field.rare or is_loose or is_todays):
        return True
    if field.kind is Kind.CHOICE:
        return any(option.matches(text) for option in field.options for text in column.distinct)
    is_figure = field.kind in (Kind.NUMBER, Kind.INTEGER, Kind.TIME)
    return not is_figure or any(character.isdigit() for text in column.distinct for character in text)


def _own_fields(column: Profile, page: Page, role: Role) -> Iterator[tuple[str, float]]:
    """The fields of which there is one for each compartment or product."""
    if role is Role.TRUCKS and not page.has("capacity:", "number") and column in page.compartments:
        yield f"capacity:{page.compartments.index(column) + 1}", SPELLED
    if role is Role.SALES and not page.has("date") and column in page.days:
        yield f"sold:{column.heading}", SPELLED
    # Where a listed product has no column, one with figures like the others' may be its own, misspelt.
    if role in (Role.ORDERS, Role.STATIONS) and page.has("quantity:") and not page.matches[column.index]:
        is_figure = (
            column.heading and column.is_numeric and not (column.is_running or is_other_figure(column))
        )
        if is_figure and page.is_like_products(column):
            yield from ((quantity_key(product), 1) for product in page.known.products)
