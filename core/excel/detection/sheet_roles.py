"""Proposes what each sheet holds. It is read in every role, and the role with the most points wins.

A role earns points for the columns that it explains and from the clues below. A file's name is worth just
enough to part two roles that the cells fit equally well, and never outweighs them.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from core.excel.detection import vocabulary as says
from core.excel.detection.columns import Proposal
from core.excel.detection.evidence import CLEAR
from core.excel.detection.header_row import find_header, matches_in
from core.excel.detection.heading_matching import match_setting
from core.excel.detection.import_fields import (
    INPUT_ROLES,
    NEEDED,
    PLAIN_ROLES,
    POSITION_FIELDS,
    REPORT_ROLES,
    Role,
    missing_fields,
)
from core.excel.detection.known import Known
from core.excel.detection.mapping import SheetMapping, has_orders
from core.excel.detection.page import SMALL, is_bare_volume
from core.excel.detection.profile import MOST, Profile
from core.excel.detection.titles import file_of, is_own_word, own_name, role_named, titles
from core.excel.readers.grid import Sheet
from core.tables.cell_parsing import text_of
from core.tables.schema import Table

_SURE_COLUMN, _DOUBTFUL_COLUMN, _MISSING_FIELD = 4, 1, -6
_UNEXPLAINED_COLUMN, _MOST_UNEXPLAINED = 2, 5
"""What speaks for a sheet holding nothing that VRPUS reads."""
_MATRIX = 12
_HIGHEST_PRICE = 10  # of a litre
_TOPICS = {Role.ORDERS: says.ORDER, Role.TANKS: says.STOCK, Role.SUPPLY: says.STOCK, Role.SALES: says.SALES}


@dataclass
class Reading:
    """A sheet in one role."""

    sheet: Sheet
    role: Role
    known: Known

    @cached_property
    def header(self) -> SheetMapping:
        return find_header(self.sheet, self.role, self.known.products)

    @cached_property
    def proposal(self) -> Proposal:
        return Proposal(self.sheet, self.header, self.role, self.known)

    @property
    def mapping(self) -> SheetMapping:
        return self.proposal.mapping

    @cached_property
    def fit(self) -> float:
        """For the columns that it explains."""
        if self.mapping.is_matrix:
            return _MATRIX * _is_matrix(self.sheet, self.known) or _SURE_COLUMN * self.is_named
        return sum(_DOUBTFUL_COLUMN if c.doubt else _SURE_COLUMN for c in self.mapping.columns if c.field)

    @cached_property
    def missing(self) -> int:
        return 0 if self.mapping.is_matrix else len(missing_fields(self.role, self.mapping.fields))

    def has(self, *fields: str) -> bool:
        """Whether a column is surely one of these fields."""
        return any(c.field.partition(":")[0] in fields and not c.doubt for c in self.mapping.columns)

    def columns(self, *fields: str) -> list[Profile]:
        indexes = {c.index for c in self.mapping.columns if c.field.partition(":")[0] in fields}
        return [column for column in self.proposal.page.columns if column.index in indexes]

    def count(self, *topics: says.Topic) -> int:
        """How many headings speak of these."""
        return sum(column.says(*topics) for column in self.proposal.page.columns)

    def is_titled(self, *topics: says.Topic) -> bool:
        """Whether its tab or a title speaks of these. Only orders are found in one that speaks of orders."""
        texts = (own_name(self.sheet.name), *titles(self.sheet, self.mapping))
        meant = (says.COMPANY.without(text) for text in texts if says.ORDER in topics or not says.ORDER(text))
        return any(topic(text) for text in meant for topic in topics)

    @cached_property
    def file(self) -> str:
        """The name of its file, if that has no other sheet."""
        file = file_of(self.sheet.name)
        is_alone = sum(bool(s.head) for s in self.known.book.sheets if file_of(s.name) == file) == 1
        return (file or self.known.book.name).rpartition(".")[0] * is_alone

    @cached_property
    def is_in_file_name(self) -> bool:
        words = says.words_of(self.file).split()
        runs = (" ".join(words[start : start + length]) for start in range(len(words)) for length in (1, 2))
        topic = _TOPICS.get(self.role)
        is_meant = topic and topic(self.file) and (self.role is Role.ORDERS or not says.ORDER(self.file))
        return bool(is_meant) or any(role_named(run) is self.role for run in runs)

    @property
    def is_named(self) -> bool:
        return role_named(own_name(self.sheet.name)) is self.role or self.is_in_file_name

    def repeats(self, *fields: str) -> bool:
        """Whether many rows have the same cells under these fields as another."""
        columns = self.columns(*fields)
        rows = [tuple(c.texts.get(row) for c in columns) for row in columns[0].cells] if columns else []
        return len(set(rows)) < 0.7 * len(rows)


class Clue(NamedTuple):
    roles: str
    points: float
    holds: Callable[[Reading, Reading], object]
    """Is given the sheet in that role, and the sheet as a list of orders."""


def _is_called_ordered(orders: Reading) -> bool:
    return any(c.says(says.ORDER) and not c.says(says.ORDER_NUMBER) for c in orders.columns("quantity"))


def _is_plain(orders: Reading) -> bool:
    """Orders may show the stock beside the quantity, but a bare "Volume" beside it is no order."""
    return orders.has("quantity") and not any(
        column.says(says.VOLUME) for column in orders.columns("quantity")
    )


def _hints_at_tanks(orders: Reading) -> bool:
    amounts, is_plain = orders.columns("quantity"), _is_plain(orders)
    rooms = (c for c in orders.proposal.page.columns if c.says(says.ROOM))
    exceeds_room = any(
        n > r.numbers.get(row, n) for r in rooms for c in amounts for row, n in c.numbers.items()
    )
    is_gauged = orders.count(says.GAUGE) > is_plain or (orders.count(says.STOCK) and not is_plain)
    is_balance = orders.count(says.STOCK) > 1 and orders.count(says.SALES)
    return bool(
        exceeds_room or is_gauged or is_balance or orders.count(says.READING) or _looks_measured(orders)
    )


def _looks_measured(orders: Reading) -> bool:
    """Orders are round, and stocks are not."""
    amounts = orders.columns("quantity")
    figures = [number for column in amounts for number in column.numbers.values() if number > SMALL]
    is_unround = len(figures) > 2 and sum(number % 10 > 0 for number in figures) > MOST * len(figures)
    is_volume = any(map(is_bare_volume, amounts))
    is_timed = any(column.holds_times for column in orders.columns("date"))
    return (
        (is_unround or is_volume) if orders.known.has(Table.TANKS) else is_unround and is_volume and is_timed
    )


def _is_gauged(tanks: Reading, orders: Reading) -> bool:
    has_height = any(says.words_of(column.heading).endswith(" mm") for column in tanks.mapping.columns)
    is_full = (tanks.count(says.GAUGE) > 1 or has_height) and not _is_plain(orders)
    return tanks.has("stock", "closing") and (is_full or (tanks.has("sold") and tanks.has("stock")))


def _is_about_trucks(reading: Reading) -> bool:
    has_plates = any(column.share(says.PLATE.fullmatch) > MOST for column in reading.columns("plate"))
    return has_plates or reading.has("speed") or reading.count(says.TRUCK, says.COMPARTMENT) > 0


def _names_depots(supply: Reading) -> bool:
    return any(column.share(supply.known.depots.find) > MOST for column in supply.columns("depot", "name"))


def _is_order_list(orders: Reading) -> bool:
    return (
        orders.has("product")
        and orders.has("quantity")
        and bool(orders.proposal.page.station_columns)
        and orders.count(says.STATION) > 0
    )


def _is_history(reading: Reading) -> bool:
    days = (column.distinct for column in reading.columns("date") if not column.says(says.DELIVERY))
    return len(next(days, ())) > 2 and reading.repeats("id", "name", "product")


def _is_log(reading: Reading) -> bool:
    """A log of trips has From, To and km too, but with dates, trucks and quantities."""
    return reading.count(says.DATE, says.TRUCK, says.PRODUCT, says.QUANTITY) > 0


CLUES = (
    Clue("any", CLEAR, lambda r, _: r.is_in_file_name),
    Clue("any", 6, lambda r, _: role_named(own_name(r.sheet.name)) is r.role),
    # Orders, tank readings and sales may have the very same columns. Orders are the usual case.
    Clue("orders", 3, lambda r, _: not _is_history(r)),
    Clue("orders", 12, lambda r, _: _is_called_ordered(r)),
    Clue("orders", 3, lambda r, _: not r.missing and (r.has("order_number") or r.is_titled(says.ORDER))),
    Clue("tanks", 6, lambda r, _: r.is_titled(says.STOCK, says.TANK_TITLE)),
    Clue("tanks", 3, lambda _, orders: _hints_at_tanks(orders)),
    Clue("tanks", 3, _is_gauged),
    Clue("sales", 6, lambda r, _: r.is_titled(says.SALES) and not r.is_titled(says.STOCK)),
    Clue(
        "sales",
        3,
        lambda r, orders: (
            r.count(says.SALES, says.PUMP) and not _is_plain(orders) and not r.count(says.STOCK)
        ),
    ),
    Clue("sales", 3, lambda r, _: r.is_in_file_name and any(c.says(says.SALES) for c in r.columns("sold"))),
    Clue("sales", 3, lambda r, _: len(r.columns("sold")) > 1),
    Clue("supply", 6, lambda r, _: r.is_titled(says.STOCK)),
    # Lists of things.
    Clue("stations depots", -3, lambda r, _: not r.has("id")),
    Clue("stations", 3, lambda r, _: has_orders(r.mapping)),
    Clue(
        "depots supply products trucks compartments",
        -6,
        lambda r, _: r.count(says.STATION) and not r.is_named,
    ),
    Clue("trucks compartments", -6, lambda r, _: not (r.is_named or _is_about_trucks(r))),
    Clue(
        "supply",
        -6,
        lambda r, _: not (r.is_named or _names_depots(r) or (r.count(says.DEPOT) and not r.known.depots)),
    ),
    Clue("settings", 6, lambda r, _: any(c.share(match_setting) > MOST for c in r.columns("setting"))),
    Clue("depots products", -9, lambda r, _: r.repeats("id") and not r.is_named),
    Clue("compartments", 6, lambda r, _: r.has("number") or r.repeats("truck")),
    Clue("trucks", 3, lambda r, _: r.has("capacity", "speed")),
    Clue("vehicles", 3, lambda r, _: r.has("driver")),
    Clue(
        "distances times",
        8,
        lambda r, _: (r.has("from") or r.count(says.DISTANCE)) and not (r.missing or _is_log(r)),
    ),
    Clue("distances times", -8, lambda r, _: _is_log(r) and not r.is_named),
    Clue("distances", 3, lambda r, _: r.has("distance") or r.is_titled(says.DISTANCE)),
)
DOUBTS = (
    Clue("any", 0, lambda r, orders: r.role not in (*REPORT_ROLES, Role.STATIONS) and _is_order_list(orders)),
    Clue(
        "orders stations",
        0,
        lambda r, _: (
            has_orders(r.mapping)
            and not _is_called_ordered(r)
            and r.is_titled(says.STOCK, says.SALES, says.HISTORY)
        ),
    ),
    Clue("orders stations", 0, lambda r, _: has_orders(r.mapping) and is_price_list(r)),
    Clue(
        "orders", 0, lambda r, _: says.HISTORY(r.file) and not (says.ORDER(r.file) or _is_called_ordered(r))
    ),
    Clue("tanks", 0, lambda r, _: not (r.known.has(Table.TANKS) or r.has("capacity", "ullage", "sold"))),
    Clue(
        "supply",
        0,
        lambda r, _: (
            not any(r.proposal.page.spells(c, "stock") for c in r.columns("stock"))
            and not r.is_titled(says.STOCK)
        ),
    ),
)
"""However many points the role has, these make it a question."""


def is_price_list(reading: Reading) -> bool:
    is_called_so = reading.is_titled(says.PRICES) or (
        says.PRICES(reading.file) and not says.ORDER(reading.file)
    )
    return is_called_so and not reading.has("order_number")


class Verdict(NamedTuple):
    readings: Sequence[Reading]
    """The likeliest first. Empty if nothing was recognised."""
    doubt: float

    @property
    def role(self) -> Role | None:
        return self.readings[0].role if self.readings else None


def judge(sheet: Sheet, known: Known) -> Verdict:
    """Which role the sheet has. One that bears our own name for a role has that role."""
    named = next((role for role in INPUT_ROLES if is_own_word(own_name(sheet.name), role)), None)
    if named in PLAIN_ROLES and Reading(sheet, named, known).missing:
        named = None
    orders = Reading(sheet, Role.ORDERS, known)
    readings = [orders if role is Role.ORDERS else Reading(sheet, role, known) for role in INPUT_ROLES]
    if named:
        (reading,) = (reading for reading in readings if reading.role is named)
        return Verdict(
            [reading], float(named in (Role.ORDERS, Role.STATIONS) and _is_doubted(reading, orders))
        )
    readings = [reading for reading in readings if _is_possible(reading, orders)]
    # What only a report of tanks explains, such as its water, says nothing against orders by itself.
    shared = max((reading.fit for reading in readings if reading.role in REPORT_ROLES), default=0)
    points = {
        r.role: (shared if r.role in REPORT_ROLES else r.fit)
        + _MISSING_FIELD * r.missing
        + sum(clue.points for clue in CLUES if _applies(clue, r, orders))
        for r in readings
    }
    readings.sort(key=lambda reading: -points[reading.role])
    if not readings or points[readings[0].role] <= 0:
        return Verdict([], 1.0)
    best = readings[0]
    unexplained = sum(not column.field or bool(column.doubt) for column in best.mapping.columns)
    rivals = (
        min(_UNEXPLAINED_COLUMN * unexplained, _MOST_UNEXPLAINED),
        *(points[r.role] for r in readings[1:2]),
    )
    doubt = 1 - (points[best.role] - max(rivals)) / CLEAR
    return Verdict(readings, 1.0 if _is_doubted(best, orders) else min(max(doubt, 0.0), 1.0))


def _applies(clue: Clue, reading: Reading, orders: Reading) -> bool:
    return (clue.roles == "any" or reading.role in clue.roles.split()) and bool(clue.holds(reading, orders))


def _is_doubted(reading: Reading, orders: Reading) -> bool:
    return any(_applies(clue, reading, orders) for clue in DOUBTS)


def _is_possible(reading: Reading, orders: Reading) -> bool:
    role, header = reading.role, reading.header
    matches = matches_in(reading.sheet, role, header.header_row, header.header_rows, reading.known.products)
    # Most roles can be ruled out by the headings alone, which saves most of the time.
    is_headed = header.is_matrix or not missing_fields(
        role, (m.field for found in matches.values() for m in found)
    )
    if not (
        is_headed
        or reading.is_named
        or role in (*REPORT_ROLES, Role.STATIONS, Role.TRUCKS, Role.SUPPLY, Role.SETTINGS)
    ):
        return False
    if role in PLAIN_ROLES:
        is_whole = len(reading.mapping.fields) == len(reading.mapping.columns) > 2
        return not reading.missing and (reading.is_named or is_whole)
    if role is Role.SUPPLY:
        figures = reading.columns("stock", "quantity")
        is_priced = reading.is_titled(says.MONEY) or all(c.typical <= _HIGHEST_PRICE for c in figures)
        return reading.has("depot", "name") and (reading.is_named or not is_priced)
    if role is Role.STATIONS and (has_orders(reading.mapping) or reading.has("product")):
        # A list with quantities is one of orders, unless it is the one that says where the stations are.
        return reading.is_named or (reading.has(*POSITION_FIELDS) and not reading.known.stations)
    is_keyed = any(key in reading.mapping.fields for key in NEEDED[role][0])
    return reading.fit > 0 and (
        role in REPORT_ROLES
        or reading.is_named
        or is_keyed
        or reading.mapping.is_matrix
        or reading.has(*POSITION_FIELDS)
    )


def _is_matrix(sheet: Sheet, known: Known) -> bool:
    """Whether listed places head both its columns and its rows."""

    def places(texts: Iterable[str]) -> set[str]:
        return {place for text in texts if (place := known.stations.find(text) or known.depots.find(text))}

    rows = places(text_of(line.cells[min(line.cells)]) for line in sheet.head)
    heads = ((places(map(text_of, line.own.values())), len(line.own)) for line in sheet.head[:5])
    return any(len(found & rows) > 2 and len(found) >= width - 2 for found, width in heads)
