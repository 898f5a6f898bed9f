"""The table of evidence: the points that speak for each column being each field.

A heading that spells a field gives it `SPELLED` points, and each clue that holds adds its own. The signs are
those of `signs.Candidate`. To teach detection something new, add a word to the vocabulary or a row here.
"""

from collections.abc import Iterator
from functools import cache

from core.excel.detection.clues import CLEAR, NEVER, Clue, points_of
from core.excel.detection.heading_matching import LOOSE_RANK
from core.excel.detection.import_fields import FIELDS, Role, field_named
from core.excel.detection.signs import Candidate, Page
from core.excel.detection.titles import is_own_word, own_name
from core.tables.schema import Column, Kind, Table, quantity_key

SPELLED, _LOOSELY_SPELLED, _OUTRANKED = 8, 6, -4
_ORDERED = "orders.quantity stations.quantity"
_REPORTED = "tanks.stock supply.stock sales.sold"
_KEYS = "stations.id depots.id products.id trucks.id"
_SUMS = "QUANTITY,MONEY,OTHER_FIGURE,STOCK"
CLUES: tuple[Clue, ...] = (
    # `@stations` stands for every field that names a listed station, and `trucks.` limits a field to a role.
    ("@stations", 7, "names_stations !spells:id"),
    ("@stations", -6, "is_bare_id spells:id"),
    ("@stations", 3, "is_bare_id !other:may_be_station"),
    ("@stations", 4, "is_bare_id agrees !is_telling"),
    ("@stations", 1, "holds_stations"),
    ("@stations", 7, "holds_stations is_telling"),
    ("@stations", 5, "holds_words lists:stations !holds_stations !names_stations"),
    ("@stations", 1, "may_be_names !names_stations !holds_stations"),
    ("@stations", -0.5, "is_running"),
    ("@stations", -6, "is_no_station"),
    ("@stations", -4, "!rivals_station other:is_sure_station"),
    ("@names", 8, "holds_words holds_station_names"),
    ("@names", 8, "holds_words holds_stations spells:id spells:name"),
    ("@names", -8, "is_numeric spells:id has_rows"),
    ("@names", NEVER, "sure_stations !agrees has_rows | says:DEPOT !is_spelled"),
    ("order_note", NEVER, "holds_words holds_stations"),
    # Products and depots.
    ("@products", 4, f"says:PRODUCT !says:{_SUMS} !spells:product"),
    ("@products", 6, "holds_words holds_fuels"),
    ("@products", 2, "holds:products"),
    ("@products", -6, f"says:REMARK,STATION,{_SUMS} !spells:product"),
    (f"@products {_ORDERED} min max", NEVER, "is_by_product"),
    ("stations.product", NEVER, "!spells:product !page_has:quantity !page_any:may_be_ordered"),
    ("@depots", 4, "holds_depots is_telling"),
    ("order_from supplied_from", 4, "says:DEPOT holds_depots"),
    ("orders.order_from", 4, "says:DEPOT tells_depots_apart !is_sure_station"),
    ("order_from supplied_from", -8, f"says:REMARK,{_SUMS} !is_spelled"),
    ("stations.order_from stations.order_note", NEVER, "!page_has:product"),
    ("stations.supplied_from stations.note", NEVER, "page_has:product"),
    # The quantity ordered. Its heading counts by its words, and not by its spelling.
    (_ORDERED, -SPELLED, "spells:quantity"),
    ("orders.quantity", 1, "has_size_of_order"),
    ("stations.quantity", 1, "has_size_of_order page_has:quantity"),
    (_ORDERED, 1, "names_quantity is_figure"),
    (_ORDERED, 1, "may_be_ordered page_any:says:ORDER | may_be_ordered page_is_named_orders"),
    (_ORDERED, 2, "is_plain_quantity is_figure"),
    (_ORDERED, 4, "is_plain_quantity !other:may_be_ordered has_size_of_order !is_bare_volume"),
    (_ORDERED, -0.5, "is_bare_volume"),
    (_ORDERED, 0.1, "is_in_days_unit"),
    (_ORDERED, 1, "spells:quantity !names_quantity"),
    (_ORDERED, 1.5, "spells:quantity !names_quantity !looks_unordered"),
    (_ORDERED, 0.5, "spells:quantity !names_quantity !is_numeric"),
    (_ORDERED, 6, "!is_plain_quantity revises_orders"),
    (_ORDERED, -8.5, "is_other_figure !revises_orders"),
    (_ORDERED, NEVER, "page_has:min page_has:max !page_has:quantity"),
    (f"{_ORDERED} sold", -7, "is_worked_out"),
    ("orders.id", 4, "is_unheaded:0 page_is_bare_order"),
    ("orders.quantity", 4, "is_unheaded:2 page_is_bare_order"),
    ("stations.min stations.max", NEVER, "!page_has:product,quantity"),
    ("order_number", 4, "says:ORDER_NUMBER !holds_dates is_no_order"),
    ("unit", 4, "holds_units !says:MONEY,TRUCK"),
    ("unit", 4, "names_units"),
    ("unit", -2, "holds_doubtful_units"),
    ("unit", NEVER, "!holds_units !names_units"),
    # What a report of tanks, of sales or of the depots' stock is about.
    (_REPORTED, 1, "is_reported !is_spelled !is_running"),
    (_REPORTED, 4, "is_reported !is_spelled is_plain_quantity"),
    (_REPORTED, 3, "is_reported says:GROSS"),
    ("tanks.stock supply.stock", 4, "is_reported !is_spelled says_only:STOCK !is_height"),
    ("sales.sold", 5, "is_reported !is_spelled says_only:SALES"),
    ("sales.sold", 1.5, "is_reported names_unit"),
    ("sales.sold", -4, "spells:sold !says:SALES"),
    ("tanks.stock", NEVER, "page_has:closing !spells:stock"),
    (_REPORTED, NEVER, "page_has:quantity:,sold: | page_days"),
    # An unread figure or time among facts must not pass for a day on which all went as planned.
    ("received loaded", 1, "is_numeric !is_spelled !is_running !says:MONEY,IDENTIFIER,DOCUMENT"),
    ("received", 0.5, "is_numeric says:DELIVERED"),
    ("arrive leave", 1, "holds_times !is_spelled"),
    # Dates and hours.
    ("date", 4, "holds_days !says:OUT_OF_USE,DELIVERED"),
    ("orders.date stations.date", 9, "says:DELIVERY holds_days"),
    ("tanks.read_at", 4, "holds_times !holds_dates !page_has:read_at"),
    ("tanks.date", -4, "holds_times page_has:read_at !spells:date"),
    ("hours", 2, "holds_spans"),
    ("hours", 4, "says:RECEIVING !says:NEGATION holds_spans"),
    ("hours", -6, "page_has:opens,closes !spells:hours"),
    ("hours", NEVER, "is_numeric !holds_spans"),
    ("service loading", NEVER, "holds_spans"),
    ("opens", 4, "says:OPENING is_time !page_has:hours"),
    ("closes", 4, "says:CLOSING is_time !page_has:hours"),
    ("opens", 1, "!is_spelled in_span:0 !page_has:hours"),
    ("closes", 1, "!is_spelled in_span:1 !page_has:hours"),
    ("closes", 3, "!is_spelled in_span:1 page_has:opens"),
    ("priority", 4, "says:URGENT mostly:flags"),
    # Positions.
    ("longitude", 4, "says:LONGITUDE within:-180,180"),
    ("latitude", 4, "says:LATITUDE within:-90,90"),
    ("longitude", 1, "is_unknown holds_decimals within:-180,180 !page_has:x"),
    ("latitude", 1, "is_unknown holds_decimals within:-90,90 !page_has:x"),
    ("longitude_latitude", 4, "!is_spelled holds_decimals pairs"),
    ("longitude_latitude", NEVER, "cells !pairs !says:LONGITUDE"),
    ("latitude_longitude", 16, "pairs has_latitude_first"),
    ("largest_truck", 6, "says:TRUCK says:LIMIT is_volume"),
    # Trucks.
    ("plate actuals.truck", 4, "holds_plates !is_spelled !page_has:plate"),
    ("trucks.start", -4, "says:LOADING,END !spells:start"),
    ("trucks.loads_at", -4, "!says:LOADING !spells:loads_at"),
    ("trucks.end", -4, "!says:END !spells:end"),
    ("trucks.start trucks.end", NEVER, "holds_times"),
    ("earliest_start", 8, "holds_times spells:start"),
    ("latest_end", 8, "holds_times spells:end"),
    ("trucks.capacity", 16, "lists_compartments says:COMPARTMENT,CAPACITY"),
    ("trucks.capacity", 8, "spells:total !page_has:capacity"),
    ("trucks.capacity", 2, "!page_knows_sizes lists_compartments"),
    ("trucks.capacity", 1.5, "!page_knows_sizes !is_spelled may_be_size"),
    ("trucks.capacity trucks.number trucks.product", NEVER, "page_has:capacity: | page_compartments"),
    ("total", 4, "spells:capacity !lists_compartments"),
    ("total", NEVER, "!page_has:capacity,capacity: !page_compartments"),
    ("compartment_count", NEVER, "lists_compartments"),
    ("compartments.number", 6, "says:COMPARTMENT says:ORDINAL is_whole"),
    ("available", 6, "says:TRUCK says:NUMBER_OF"),
    ("plate", NEVER, "says:NUMBER_OF"),
    # A type is unlimited only if no unread column could say how many there are.
    ("available", 1, "is_whole within:0,39 may_be_count"),
    ("available", -1, "!is_spelled says:MONEY,DOCUMENT,OTHER_FIGURE,COMPARTMENT,AXLE"),
    ("available", -1, "!is_spelled page_has:number,plate | !is_spelled page_any:holds_plates"),
    ("km_cost", 6, "says:MONEY,RATE says:PER_LENGTH"),
    ("trucks.speed", 1, "is_unknown within:15,110"),
    # A list in an unknown language has its codes in a column without repeats.
    (_KEYS, 1, "!is_spelled is_unique !page_any:is_key"),
    ("trucks.id", -1, "!is_spelled page_any:holds_plates"),
    ("stations.id", 6, "says:PLACE,STATION says_only:PLACE,STATION,IDENTIFIER !is_spelled !page_has:id"),
    ("setting", 4, "is_unheaded:0 mostly:settings"),
    ("value", 4, "is_unheaded:1"),
)
_BY_FIELDS = [(clue[0].split(), clue) for clue in CLUES]


def evidence(page: Page) -> dict[int, dict[str, float]]:
    """By column and field, the points above 0."""
    if _has_our_headings(page):
        return {column.index: {column.matches[0].field: SPELLED} for column in page.columns}
    table = {}
    for column in page.columns:
        points = dict(_spelled(column, page)) | dict(_own_fields(column, page))
        for field in (field.key for field in FIELDS[page.role]):
            raising, lowering = _clues(page.role, field)
            if (worth := points.get(field, 0) + points_of(raising, column)) > 0:
                points[field] = worth + points_of(lowering, column)
        table[column.index] = {field: worth for field, worth in points.items() if worth > 0}
    return table


def _has_our_headings(page: Page) -> bool:
    """Such a sheet means what the manual says, so that weighing its cells would only take time."""
    fields = [c.matches[0].field for c in page.columns if c.matches and c.matches[0].rank < 2]
    if len(set(fields)) < len(page.columns) or not is_own_word(own_name(page.mapping.sheet), page.role):
        return False
    vetoes = ([clue for clue in _clues(page.role, field)[1] if clue[1] == NEVER] for field in fields)
    return not any(map(points_of, vetoes, page.columns))


@cache
def _clues(role: Role, key: str) -> tuple[list[Clue], list[Clue]]:
    """The clues for a field, and those against it."""
    names, field = {key, f"{role}.{key}"}, field_named(role, key)
    if field and field.refers_to and (field.kind is not Kind.LIST or field.refers_to is Table.DEPOTS):
        names.add("@names" if key == "name" else f"@{field.refers_to}")
    clues = [clue for fields, clue in _BY_FIELDS if not names.isdisjoint(fields)]
    return [clue for clue in clues if clue[1] > 0], [clue for clue in clues if clue[1] < 0]


def _spelled(column: Candidate, page: Page) -> Iterator[tuple[str, float]]:
    """A field's surest spelling outranks its others, unless the cells can tell the columns apart."""
    for match in reversed(column.matches):
        field, is_loose = field_named(page.role, match.field), match.rank >= LOOSE_RANK
        if field is None or not _may_hold(column, field, page.role, is_loose=is_loose):
            continue
        worth = _LOOSELY_SPELLED if is_loose else SPELLED
        is_name = field.refers_to in (Table.STATIONS, Table.PRODUCTS)
        if not is_name and match.field not in ("quantity", "sold"):
            ranks = (m.rank for other in page.columns for m in other.matches if m.field == match.field)
            worth += _OUTRANKED * (min(ranks) < match.rank) - CLEAR * (match.field != column.matches[0].field)
        yield match.field, worth


def _may_hold(column: Candidate, field: Column, role: Role, *, is_loose: bool) -> bool:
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


def _own_fields(column: Candidate, page: Page) -> Iterator[tuple[str, float]]:
    """The fields of which there is one for each compartment, day or product."""
    if page.role is Role.TRUCKS and not page.has("capacity:", "number") and column in page.compartments:
        yield f"capacity:{page.compartments.index(column) + 1}", SPELLED
    if page.role is Role.SALES and not page.has("date") and column in page.days:
        yield f"sold:{column.heading}", SPELLED
    # Where a listed product has no column, one with figures like the others' may be its own, misspelt.
    if page.role in (Role.ORDERS, Role.STATIONS) and page.has("quantity:") and column.may_be_product:
        yield from ((quantity_key(product), 1) for product in page.known.products)
