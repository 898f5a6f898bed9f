"""Proposes what a sheet holds. It is read in every role, and the role with the most points wins.

A role earns points for the columns that it explains and from the clues below, whose signs are those of
`Reading`. A file's name is worth just enough to part two roles that fit equally well, and never more.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import NamedTuple

from core.excel.detection import vocabulary as says
from core.excel.detection.clues import CLEAR, NEVER, Clue, Subject, holds, points_of
from core.excel.detection.columns import Proposal
from core.excel.detection.header_row import find_header, matches_in
from core.excel.detection.import_fields import (
    INPUT_ROLES,
    PLAIN_ROLES,
    POSITION_FIELDS,
    REPORT_ROLES,
    Role,
    missing_fields,
)
from core.excel.detection.known import Known
from core.excel.detection.mapping import has_orders
from core.excel.detection.profile import MOST, SMALL
from core.excel.detection.signs import Candidate
from core.excel.detection.titles import file_of, is_own_word, own_name, role_named, titles
from core.excel.readers.grid import Line, Sheet
from core.model import Message, message
from core.tables.cell_parsing import Cell, text_of
from core.tables.schema import Table

_SURE_COLUMN, _DOUBTFUL_COLUMN, _MISSING_FIELD, _MATRIX = 4, 1, -6, 12
_UNEXPLAINED_COLUMN, _MOST_UNEXPLAINED = 2, 5
"""What speaks for a sheet holding nothing that VRPUS reads."""
_TOLD_BY_CELLS = (*REPORT_ROLES, Role.STATIONS, Role.DEPOTS, Role.TRUCKS, Role.SUPPLY, Role.SETTINGS)
"""The other roles need their headings or their name."""
_TOPICS = {Role.ORDERS: says.ORDER, Role.TANKS: says.STOCK, Role.SUPPLY: says.STOCK, Role.SALES: says.SALES}
_ANY, _PLAIN, _PLACED = " ".join(INPUT_ROLES), " ".join(PLAIN_ROLES), ",".join(POSITION_FIELDS)
_LOG = "heads:DATE,TRUCK,PRODUCT,QUANTITY"
CLUES: tuple[Clue, ...] = (
    (_ANY, CLEAR, "is_in_file_name"),
    (_ANY, 6, "is_on_tab"),
    # Orders, tank readings and sales may have the very same columns. Orders are the usual case.
    ("orders", 3, "!is_history"),
    ("orders", 12, "is_called_ordered"),
    ("orders", 3, "!missing has:order_number | !missing titled:ORDER"),
    ("tanks", 6, "titled:STOCK,TANK_TITLE"),
    ("tanks", 3, "hints_at_tanks"),
    ("tanks", 3, "has:stock,closing !has_plain_order is_gauged"),
    ("tanks", 3, "has:stock has:sold"),
    ("tanks", 6, "has:capacity !as_orders:has:quantity"),
    ("sales", 6, "titled:SALES !titled:STOCK"),
    ("sales", 3, "heads:SALES,PUMP !heads:STOCK !has_plain_order"),
    ("sales", 3, "is_in_file_name has:sold heads:SALES"),
    ("sales", 3, "has_days | is_history has:sold heads:SALES !heads:STOCK"),
    ("supply", 6, "titled:STOCK"),
    ("supply", -6, "!is_named !holds:depot,holds_depots !holds:name,holds_depots knows:depots"),
    ("supply", -6, "!is_named !heads:DEPOT !knows:depots"),
    ("supply", NEVER, "!is_named titled:MONEY"),
    ("supply", NEVER, "!is_named !holds:stock,exceeds:10 !holds:quantity,exceeds:10"),
    # A list with quantities is one of orders, unless it is the one that says where the stations are.
    ("stations", 3, "has_orders"),
    ("stations", NEVER, f"has:quantity,max,product !is_named !has:{_PLACED},distance"),
    ("stations", NEVER, "has:quantity,max,product !is_on_tab knows:stations"),
    ("stations depots", -3, "!has:id"),
    ("depots supply products trucks compartments", -6, "heads:STATION !is_named"),
    ("depots products", -9, "repeats:id !is_named"),
    ("trucks compartments", -6, "!is_named !heads:TRUCK,COMPARTMENT !has:speed !holds:plate,holds_plates"),
    ("trucks", 3, "has:capacity,speed"),
    ("compartments", 6, "has:number | repeats:truck"),
    ("vehicles", 3, "has:driver"),
    ("settings", 6, "holds:setting,mostly:settings"),
    # A log of trips has From, To and km too.
    ("distances times", 8, f"!missing has:from !{_LOG}"),
    ("distances", 8, f"!missing !has:from heads:DISTANCE !{_LOG} !as_orders:has:quantity"),
    ("distances times", -8, f"{_LOG} !is_named"),
    ("distances", 3, "has:distance"),
    ("distances", 3, "titled:DISTANCE"),
    (_PLAIN, NEVER, "!is_named !is_all_read"),
    (_PLAIN, NEVER, "missing"),
)
_IN_TANKS = message("This looks like a report of what is in the tanks, not like orders. What does it hold?")
_SOLD = message("This looks like a report of what was sold or delivered, not like orders. What does it hold?")
_PRICES = message("This looks like a list of prices, not like orders. What does it hold?")
_TURNED = message("The stations seem to stand across the top, so the table was turned. What does it hold?")
_WHAT = message("What does this sheet hold?")
DOUBTS: tuple[tuple[str, Message, str], ...] = (
    ("orders stations", _IN_TANKS, "has_orders !is_called_ordered titled:STOCK"),
    ("orders stations", _SOLD, "has_orders !is_called_ordered titled:SALES,HISTORY"),
    ("orders stations", _PRICES, "has_orders !has:order_number titled:PRICES"),
    ("orders", _PRICES, "!has:order_number filed:PRICES"),
    ("orders", _SOLD, "!is_called_ordered filed:HISTORY"),
    ("orders", _SOLD, "!is_called_ordered !is_named heads:TRUCK heads:ARRIVAL"),
    ("tanks", _IN_TANKS, "!knows:tanks !has:capacity,ullage,sold"),
    ("tanks", _IN_TANKS, "!is_named !titled:STOCK,TANK_TITLE !heads:STOCK,GAUGE,READING"),
    ("supply", message("Is this what the depots have in stock?"), "!holds:stock,is_spelled !titled:STOCK"),
    ("stations depots", _WHAT, "!is_named !has:id,name"),
    (
        "depots products trucks supply distances times",
        _WHAT,
        "as_orders:has:quantity heads:STATION heads:PRODUCT",
    ),
)
"""However many points the role has, these make it a question."""
_DERIVED = {
    # Orders may show the stock beside the quantity, but a bare "Volume" beside it is no order.
    "has_plain_order": "as_orders:has:quantity !order_is:says:VOLUME",
    "is_called_ordered": "holds:quantity,says:ORDER !holds:quantity,says:ORDER_NUMBER",
    "is_timed": "holds:date,holds_times",
    "is_gauged": "heads_several:GAUGE | heads:MILLIMETRES",
    "is_measured": "knows:tanks is_unround | knows:tanks order_is:is_bare_volume"
    " | is_unround order_is:is_bare_volume as_orders:is_timed",
    "hints_at_tanks": "exceeds_room | is_measured | heads:READING | !has_plain_order heads:GAUGE,STOCK"
    " | heads_several:GAUGE | heads_several:STOCK",
}


class Reading(Subject):
    """A sheet in one role."""

    DERIVED = _DERIVED

    def __init__(self, sheet: Sheet, role: Role, known: Known, orders: Reading | None = None) -> None:
        """`orders` is the same sheet as a list of orders."""
        self.sheet, self.role, self._known, self._orders = sheet, role, known, orders or self
        self.is_on_tab = role_named(own_name(sheet.name)) is role
        file = file_of(sheet.name)
        is_alone = sum(bool(s.head) for s in known.book.sheets if file_of(s.name) == file) == 1
        self._file = (file or known.book.name).rpartition(".")[0] * is_alone
        words = says.words_of(self._file).split()
        runs = (" ".join(words[start : start + length]) for start in range(len(words)) for length in (1, 2))
        is_meant = role in _TOPICS and _speak_of([self._file], [_TOPICS[role]])
        self.is_in_file_name = is_meant or role in map(role_named, runs)
        self.is_named = self.is_on_tab or self.is_in_file_name
        self._header = find_header(sheet, role, known.products)

    @cached_property
    def proposal(self) -> Proposal:
        return Proposal(self.sheet, self._header, self._known)

    @property
    def is_possible(self) -> bool:
        header = self._header
        spelled = matches_in(
            self.sheet, self.role, header.header_row, header.header_rows, self._known.products
        )
        is_headed = not missing_fields(self.role, (m.field for found in spelled.values() for m in found))
        is_tried = is_headed or header.is_matrix or self.is_named or self.role in _TOLD_BY_CELLS
        return is_tried and self.fit > 0

    @cached_property
    def fit(self) -> float:
        """For the columns that it explains."""
        if self._header.is_matrix:
            return _MATRIX * _is_matrix(self.sheet, self._known) or _SURE_COLUMN * self.is_named
        return sum(
            _DOUBTFUL_COLUMN if c.doubt else _SURE_COLUMN for c in self.proposal.mapping.columns if c.field
        )

    @property
    def missing(self) -> int:
        return 0 if self._header.is_matrix else len(missing_fields(self.role, self.proposal.mapping.fields))

    @property
    def unexplained(self) -> int:
        return sum(not column.field or bool(column.doubt) for column in self.proposal.mapping.columns)

    @property
    def is_all_read(self) -> bool:
        return len(self._header.columns) > 2 and not self.unexplained

    def has(self, *fields: str) -> bool:
        """Whether a column is surely one of these fields."""
        return any(c.field.partition(":")[0] in fields and not c.doubt for c in self.proposal.mapping.columns)

    def _columns(self, *fields: str) -> list[Candidate]:
        pairs = zip(self.proposal.mapping.columns, self.proposal.page.columns, strict=True)
        return [cells for column, cells in pairs if column.field.partition(":")[0] in fields]

    def holds(self, field: str, sign: str) -> bool:
        """Whether the field's column has this sign of a `Candidate`."""
        return any(holds(sign, column) for column in self._columns(field))

    def as_orders(self, sign: str) -> bool:
        """Whether the sheet has this sign when it is read as orders."""
        return holds(sign, self._orders)

    def order_is(self, sign: str) -> bool:
        return self._orders.holds("quantity", sign)

    def heads(self, *topics: str) -> int:
        """How many headings speak of these."""
        return sum(column.says(*topics) for column in self.proposal.page.columns)

    def heads_several(self, topic: str) -> bool:
        return self.heads(topic) > 1

    def titled(self, *topics: str) -> bool:
        texts = (own_name(self.sheet.name), *titles(self.sheet, self._header))
        return _speak_of(map(says.COMPANY.without, texts), [getattr(says, topic) for topic in topics])

    def filed(self, topic: str) -> bool:
        return _speak_of([self._file], [getattr(says, topic)])

    def knows(self, table: str) -> bool:
        return self._known.has(Table(table))

    def repeats(self, *fields: str) -> bool:
        """Whether many rows have the same cells under these fields as another."""
        columns = self._columns(*fields)
        rows = [tuple(c.texts.get(row) for c in columns) for row in columns[0].cells] if columns else []
        return len(set(rows)) < 0.7 * len(rows)

    @property
    def has_orders(self) -> bool:
        return has_orders(self.proposal.mapping)

    @property
    def has_days(self) -> bool:
        return len(self._columns("sold")) > 1

    @property
    def is_history(self) -> bool:
        days = (len(column.distinct) for column in self._columns("date") if not column.says("DELIVERY"))
        return next(days, 0) > 2 and self.repeats("id", "name", "product")

    @property
    def exceeds_room(self) -> bool:
        rooms = (column.numbers for column in self.proposal.page.having("says:ROOM"))
        amounts = [pair for column in self._orders._columns("quantity") for pair in column.numbers.items()]
        return any(number > room.get(row, number) for room in rooms for row, number in amounts)

    @property
    def is_unround(self) -> bool:
        """Orders are round, and stocks are not."""
        figures = [
            n for column in self._orders._columns("quantity") for n in column.numbers.values() if n > SMALL
        ]
        return len(figures) > 2 and sum(number % 10 > 0 for number in figures) > MOST * len(figures)


def _speak_of(texts: Iterable[str], topics: Sequence[says.Topic]) -> bool:
    """A text that speaks of orders speaks of nothing else."""
    return any(
        topic(text) and (topic is says.ORDER or not says.ORDER(text)) for text in texts for topic in topics
    )


def _places(cells: Iterable[Cell], known: Known) -> set[str]:
    texts = map(text_of, cells)
    return {place for text in texts if (place := known.stations.find(text) or known.depots.find(text))}


def _places_across(lines: Sequence[Line], known: Known) -> list[set[str]]:
    """The listed places of each top row that has little else."""
    heads = ((_places(line.own.values(), known), len(line.own)) for line in lines[:5])
    return [found for found, width in heads if len(found) >= max(width - 2, 3)]


def _is_matrix(sheet: Sheet, known: Known) -> bool:
    """Whether listed places head both its columns and its rows."""
    rows = _places((line.cells[min(line.cells)] for line in sheet.head), known)
    return any(len(found & rows) > 2 for found in _places_across(sheet.head, known))


def _has_stations_across(sheet: Sheet, known: Known) -> bool:
    """Figures may be stations' codes by chance, so those rows must stand above a column of products."""
    is_product = [bool(known.products.find(text_of(line.cells[min(line.cells)]))) for line in sheet.head]
    return any(is_product) and bool(_places_across(sheet.head[: is_product.index(True)], known))


class Verdict(NamedTuple):
    readings: Sequence[Reading]
    """The likeliest first. Empty if nothing was recognised."""
    doubt: float
    question: Message = _WHAT

    @property
    def role(self) -> Role | None:
        return self.readings[0].role if self.readings else None


def judge(sheet: Sheet, known: Known) -> Verdict:
    """Which role the sheet has. One whose tab bears our own name for a role has that role."""
    if named := next((role for role in INPUT_ROLES if is_own_word(own_name(sheet.name), role)), None):
        reading = Reading(sheet, named, known)
        if not (named in PLAIN_ROLES and reading.missing):
            return (named in (Role.ORDERS, Role.STATIONS) and _doubted([reading])) or Verdict([reading], 0.0)
    if not sheet.is_turned and _has_stations_across(sheet, known):
        return Verdict(judge(sheet.turned, known).readings, 1.0, _TURNED)
    orders = Reading(sheet, Role.ORDERS, known)
    tried = (orders if role is Role.ORDERS else Reading(sheet, role, known, orders) for role in INPUT_ROLES)
    readings = [reading for reading in tried if reading.is_possible]
    # What only a report of tanks explains, such as its water, says nothing against orders by itself.
    shared = max((reading.fit for reading in readings if reading.role in REPORT_ROLES), default=0)
    points = {
        reading: (shared if reading.role in REPORT_ROLES else reading.fit)
        + _MISSING_FIELD * reading.missing
        + points_of((clue for clue in CLUES if reading.role in clue[0].split()), reading)
        for reading in readings
    }
    readings.sort(key=lambda reading: -points[reading])
    if not readings or points[best := readings[0]] <= 0:
        return Verdict([], 1.0)
    nothing = min(_UNEXPLAINED_COLUMN * best.unexplained, _MOST_UNEXPLAINED)
    lead = points[best] - max((nothing, *(points[rival] for rival in readings[1:2])))
    reports = (r.role for r in readings[:2] if r.role in (Role.TANKS, Role.SALES) and best.has("id", "name"))
    question = {Role.TANKS: _IN_TANKS, Role.SALES: _SOLD, None: _WHAT}[next(reports, None)]
    return _doubted(readings) or Verdict(readings, min(max(1 - lead / CLEAR, 0.0), 1.0), question)


def _doubted(readings: Sequence[Reading]) -> Verdict | None:
    best = readings[0]
    questions = (text for roles, text, signs in DOUBTS if best.role in roles.split() and holds(signs, best))
    return next((Verdict(readings, 1.0, question) for question in questions), None)
