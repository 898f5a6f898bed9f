"""The signs that the table of evidence is written in: a column beside the others and the depot."""

from __future__ import annotations

import math
from collections.abc import Sequence
from contextlib import suppress
from functools import cached_property
from itertools import pairwise, permutations
from typing import Any

from core.excel.detection.clues import Subject, holds
from core.excel.detection.heading_matching import Match
from core.excel.detection.import_fields import Role
from core.excel.detection.known import Known
from core.excel.detection.mapping import SheetMapping
from core.excel.detection.profile import MOST, SMALL, Profile
from core.excel.detection.vocabulary import ORDER
from core.model import MAX_COMPARTMENTS
from core.tables.cell_parsing import CellError, read_time
from core.tables.dates import day_of
from core.tables.name_matching import Names, looks_like_fuel
from core.tables.schema import Measure
from core.tables.units import unit_for, unit_named, unit_of_row

_SMALLEST_ORDER, _LARGEST_ORDER = 0.01, 12.0  # They are counted in compartments.
_USUAL_COMPARTMENT_L = 8000.0
_LIGHTEST = 0.45  # A litre of propane weighs about so many kg.
_MOST_COMPARED = 12
_DERIVED = {
    "names_quantity": "says:QUANTITY | names_unit",
    "is_plain_quantity": "names_quantity says_only:ORDER,QUANTITY",
    "is_figure": "is_numeric | spells:quantity",
    "is_other_figure": "says:STOCK,PAST,LIMIT,MONEY,DATE | says:SALES !says:ORDER"
    " | says:IDENTIFIER,DOCUMENT,OTHER_FIGURE,STATION,TRUCK !names_quantity",
    "may_be_ordered": "is_numeric names_quantity !is_other_figure",
    "looks_unordered": "is_running | has_other_figures",
    "is_no_order": "!is_numeric | looks_unordered | page_any:may_be_ordered | page_has:quantity:",
    "revises_orders": "!says:PAST,LIMIT,MONEY cuts_orders",
    "is_by_product": "page_has:quantity: !page_has:product | page_has:quantity: !page_has:quantity",
    "is_reported": "is_numeric !says:MONEY,LIMIT,DATE,IDENTIFIER,DOCUMENT,ORDER,NO_VOLUME",
    "is_height": "says:LEVEL !names_quantity",
    "is_unknown": "!is_spelled !names_quantity"
    " !says:IDENTIFIER,DOCUMENT,SIZE,AXLE,DATE,MONEY,OTHER_FIGURE,STOCK",
    "is_time": "holds_times !holds_dates !holds_spans | numbers says:TIME says_only:TIME,OPENING,CLOSING",
    "holds_depots": "holds:depots | says:DEPOT lists:depots",
    "holds_stations": "holds:stations",
    "is_bare_id": "says:ROW_LABEL !says:STATION,NAME",
    "is_no_station": "!names_stations says:DEPOT"
    " | !names_stations is_numeric says:ORDER,DOCUMENT,PRODUCT,TRUCK,QUANTITY,MONEY,OTHER_FIGURE,STOCK",
    # Words of which nothing is known may be the names of other stations.
    "is_free_text": "holds_words !holds_fuels !holds_units",
    "may_be_names": "is_free_text says:ADDRESS | is_free_text !says:REMARK,STATE,DATE,TRUCK,ORDER,DOCUMENT",
    "may_be_station": "names_stations | !is_no_station holds_stations | !is_no_station may_be_names",
    "is_sure_station": "holds_stations names_stations | holds_stations is_telling",
    # Beside a column that surely names the stations, only these are more than row numbers or remarks.
    "rivals_station": "names_stations | is_telling lists:stations | is_bare_id holds_stations !is_running"
    " | is_bare_id agrees",
    "may_be_size": "is_numeric names_quantity | is_numeric says:CAPACITY"
    " | exceeds:2500 !says:MONEY,IDENTIFIER,DOCUMENT,SIZE",
    "may_be_count": "says:COUNT | !says:SIZE,IDENTIFIER",
    "is_key": "spells:id,name,code,plate",
    "may_be_product": "heading is_numeric !is_spelled !is_running !is_other_figure is_like_products",
}


class Page:
    """A sheet's columns side by side, in one role."""

    def __init__(
        self,
        role: Role,
        mapping: SheetMapping,
        profiles: Sequence[Profile],
        matches: dict[int, list[Match]],
        known: Known,
    ) -> None:
        """`matches` has the fields that each heading spells, or else the one that the planner chose."""
        self.role, self.mapping, self.known = role, mapping, known
        self.is_named_orders = ORDER(mapping.sheet)
        self.columns = [Candidate(profile, matches.get(profile.index, []), self) for profile in profiles]
        fields = (*(match.field for found in matches.values() for match in found), *mapping.constants)
        self._fields = {"".join(field.partition(":")[:2]) for field in fields}

    def has(self, *fields: str) -> bool:
        """Whether a heading spells one of these fields. `quantity:` stands for any product's own column."""
        return not self._fields.isdisjoint(fields)

    def any(self, sign: str) -> bool:
        return any(holds(sign, column) for column in self.columns)

    def having(self, signs: str) -> list[Candidate]:
        return [column for column in self.columns if holds(signs, column)]

    @property
    def knows_sizes(self) -> bool:
        return self.known.compartment is not None

    @property
    def is_bare_order(self) -> bool:
        return len(self.columns) == 3 and self.columns[1].holds_fuels and self.columns[2].is_numeric

    @cached_property
    def quantities(self) -> list[Candidate]:
        """The columns that are headed as a quantity which could be the one ordered."""
        return self.having("may_be_ordered")

    @cached_property
    def days(self) -> list[Candidate]:
        """The columns that are headed by dates, if there are several."""
        days = [column for column in self.columns if day_of(column.heading)]
        return days if len(days) > 1 else []

    @cached_property
    def compartments(self) -> list[Candidate]:
        """The columns that are numbered 1, 2, 3, or add up to the capacity, or are named front and rear."""
        figures = self.having("is_numeric !is_spelled !says:AXLE,MONEY,DOCUMENT")
        ending = slice(None if self.has("capacity") else -1, None)
        numbered = [column for column in figures if column.heading[ending].isdecimal()]
        stem = numbered[0].heading[:-1] if numbered else ""
        if len(numbered) > bool(stem) and all(c.heading == f"{stem}{n}" for n, c in enumerate(numbered, 1)):
            return numbered
        for total in self.having("spells:capacity,total numbers"):
            for length in range(min(len(figures), MAX_COMPARTMENTS), 1, -1):
                for start in range(len(figures) - length + 1):
                    if total.is_sum_of(run := figures[start : start + length]):
                        return run
        named = [c for c in figures if c.says("COMPARTMENT") and c.typical > MAX_COMPARTMENTS]
        return named if len(named) > 1 else []

    @cached_property
    def span(self) -> Sequence[Candidate]:
        """Two neighbours with round times of day, the first earlier. A system's time stamps are not round."""
        for first, second in pairwise(self.having("holds_times !holds_dates")):
            with suppress(CellError):
                rows = first.cells.keys() & second.cells.keys()
                spans = [(read_time(first.cells[row]), read_time(second.cells[row])) for row in rows]
                if spans and all(start < end and start % 15 == end % 15 == 0 for start, end in spans):
                    return first, second
        return ()


class Candidate(Subject):
    """A column of a page. It has the signs of its `Profile` too, and the page's as `page_has` and so on."""

    DERIVED = _DERIVED

    def __init__(self, profile: Profile, matches: list[Match], page: Page) -> None:
        self.profile, self.matches, self._page, self._known = profile, matches, page, page.known
        self.is_spelled, self._shares = bool(matches), dict[str, float]()

    def __getattr__(self, name: str) -> Any:
        if name in _DERIVED:
            return super().__getattr__(name)
        return getattr(self._page, name[5:]) if name.startswith("page_") else getattr(self.profile, name)

    def other(self, sign: str) -> bool:
        """Whether another column has this sign."""
        return any(holds(sign, column) for column in self._page.columns if column is not self)

    def lists(self, table: str) -> float:
        """The share of its cells that name something in this table."""
        if table not in self._shares:
            self._shares[table] = self.share(getattr(self._known, table).candidates)
        return self._shares[table]

    def holds(self, table: str) -> bool:
        return self.lists(table) >= MOST

    def spells(self, *fields: str) -> bool:
        return any(match.field in fields for match in self.matches)

    def is_unheaded(self, position: str) -> bool:
        return not self._page.mapping.header_rows and self._page.columns.index(self) == int(position)

    @property
    def holds_station_names(self) -> bool:
        return bool(self.share(self._known.stations.named) >= MOST)

    @property
    def holds_fuels(self) -> bool:
        return bool(self.share(lambda text: looks_like_fuel(text) or self._known.products.find(text)) >= MOST)

    @property
    def tells_depots_apart(self) -> bool:
        """Other names for our depots, or other depots' rows: either way, each name is asked about."""
        is_news = len(self.distinct) > (len(self._known.depots) == 1)
        return is_news and "source" not in self.heading.lower()

    @cached_property
    def sure_stations(self) -> Candidate | None:
        """Another column whose cells surely are stations, if this one's may be."""
        others = (c for c in self._page.columns if c is not self and not c.says("DEPOT", "ORDER_NUMBER"))
        return next((c for c in others if self.holds_stations and c.holds_stations and c.is_telling), None)

    @property
    def agrees(self) -> bool:
        return self.sure_stations is not None and self.says_same(self.sure_stations, self._known.stations)

    @cached_property
    def has_size_of_order(self) -> bool:
        """Whether its usual figure lies between a sliver of a compartment and a few truckloads."""
        own, size = self._known.unit, self._known.compartment
        # Quantities of 4, 5 and 6 m³ rise as row numbers do, but are small and name their unit.
        if not self.typical or (self.is_running and not (self.names_unit and self.typical < SMALL)):
            return False
        if self.names_unit:
            size = (size * own.size if size and own else _USUAL_COMPARTMENT_L) / self.names_unit.size
        return not size or _SMALLEST_ORDER <= self.typical / size <= _LARGEST_ORDER

    @property
    def is_in_days_unit(self) -> bool:
        return bool(self.names_unit == (self._known.unit or unit_named("L")))

    @property
    def has_other_figures(self) -> bool:
        """Order numbers are not round, and lie close together. Money has cents, or stands beside prices."""
        numbers = self.numbers.values()
        if self.says("ORDER_NUMBER"):
            return any(n % 10 for n in numbers) and SMALL < max(numbers) < 1.5 * min(numbers)
        is_priced = self._page.any("says:MONEY | has_currency") and not self.says("ORDER")
        return is_priced or any(n > SMALL and not n.is_integer() for n in numbers)

    @property
    def has_currency(self) -> bool:
        return any(unit_for(Measure.MONEY, text) for text in self.distinct)

    @cached_property
    def is_worked_out(self) -> bool:
        """Whether it is one column times another in every row, as money is."""
        figures = [c for c in self._page.columns if c.is_numeric and c is not self and c.distinct != {"1"}]
        return bool(self.typical) and any(
            all(
                math.isclose(n, a.numbers.get(r, 0) * b.numbers.get(r, 0), rel_tol=1e-3)
                for r, n in self.numbers.items()
            )
            for a, b in permutations(figures[:_MOST_COMPARED], 2)
            if not a.is_other_figure
        )

    @cached_property
    def cuts_orders(self) -> bool:
        """Whether it repeats the quantities but cuts some, as what was approved or is outstanding does."""
        mine = self.numbers
        cuts = ([n - mine[r] for r, n in c.numbers.items() if r in mine] for c in self._page.quantities)
        return any(gaps and min(gaps) == 0 < max(gaps) for gaps in cuts)

    @property
    def is_like_products(self) -> bool:
        """Whether its figures are of the size of those in the products' columns, without being their sum."""
        parts = [c for c in self._page.columns if any("quantity:" in match.field for match in c.matches)]
        is_alike = any(0 < c.typical / 10 <= self.typical <= c.typical * 10 for c in parts)
        return is_alike and not self.is_sum_of(parts)

    @property
    def holds_doubtful_units(self) -> bool:
        """A lone T or G may stand for anything, and the quantity's heading may name another unit."""
        stated = {column.names_unit for column in self._page.quantities} - {None}
        are_letters = {text.lower() for text in self.distinct} <= {"t", "g", "to", "lt"}
        return are_letters or (bool(stated) and stated != set(map(unit_of_row, self.distinct)))

    def in_span(self, position: str) -> bool:
        return self in self._page.span[int(position) :][:1]

    def is_sum_of(self, parts: Sequence[Candidate]) -> bool:
        sums = {row: sum(part.numbers.get(row, 0) for part in parts) for row in self.numbers}
        return all(math.isclose(number, sums[row], rel_tol=1e-6) for row, number in self.numbers.items())

    def says_same(self, other: Candidate, names: Names | None) -> bool:
        """Whether it is all one which of the two is read: they name the same things, or the same amounts."""
        if names is not None:
            found = (
                (names.candidates(t), names.candidates(other.texts.get(r, ""))) for r, t in self.texts.items()
            )
            same = [bool(ours & theirs) for ours, theirs in found if ours and theirs]
            return bool(same) and sum(same) >= MOST * len(same)
        ours, theirs = self.names_unit, other.names_unit
        if not ours or not theirs or ours == theirs:
            return False
        least = 0.99 if ours.dimension == theirs.dimension else _LIGHTEST
        rows = {*self.numbers, *other.numbers}
        sizes = (
            sorted((self.numbers.get(r, 0) * ours.size, other.numbers.get(r, 0) * theirs.size)) for r in rows
        )
        return all(smaller >= least * larger for smaller, larger in sizes)
