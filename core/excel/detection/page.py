"""A sheet's columns side by side, and what follows from comparing them with each other and with the depot."""

import math
import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise, permutations

from core.excel.detection import vocabulary as says
from core.excel.detection.dates import day_of
from core.excel.detection.heading_matching import Match, quantity_unit_in, split_unit
from core.excel.detection.import_fields import Role
from core.excel.detection.known import Known
from core.excel.detection.mapping import SheetMapping
from core.excel.detection.profile import MOST, Profile
from core.model import MAX_COMPARTMENTS
from core.tables.cell_parsing import CellError, read_time
from core.tables.name_matching import Names, looks_like_fuel
from core.tables.schema import Measure
from core.tables.units import unit_for, unit_named

_CHANCE_MATCH = 1000
"""Whole numbers below this stand in all sorts of columns, so it proves little that they are also codes."""
_SMALLEST_ORDER, _LARGEST_ORDER = 0.01, 12.0  # in compartments
_USUAL_COMPARTMENT_L = 8000.0
_LIGHTEST = 0.45  # kg a litre, of propane
_MOST_COMPARED = 12
SMALL = 100
"""Quantities below this are tonnes or cubic metres."""


@dataclass
class Page:
    role: Role
    mapping: SheetMapping
    columns: Sequence[Profile]
    matches: dict[int, list[Match]]
    """By column, the fields that its heading names, or else the one that the planner chose."""
    known: Known

    def spells(self, column: Profile, *fields: str) -> bool:
        return any(match.field in fields for match in self.matches[column.index])

    def has(self, *fields: str) -> bool:
        """Whether a heading names one of these fields. `quantity:` stands for any product's own column."""
        return not self._headed.isdisjoint(fields)

    @cached_property
    def _headed(self) -> set[str]:
        fields = (match.field for matches in self.matches.values() for match in matches)
        return {"".join(field.partition(":")[:2]) for field in (*fields, *self.mapping.constants)}

    @cached_property
    def speaks_of_orders(self) -> bool:
        return any(map(says.ORDER, (self.mapping.sheet, *(column.heading for column in self.columns))))

    def is_product(self, text: str) -> bool:
        return bool(self.known.products.find(text)) or looks_like_fuel(text)

    @cached_property
    def station_columns(self) -> list[Profile]:
        """Those whose cells are mostly listed stations."""
        return [c for c in self.columns if c.share(self.known.stations.candidates) >= MOST]

    def agreement(self, column: Profile) -> bool | None:
        """Whether it names the same stations as a column that surely names them. None: there is none."""
        sure = (
            c
            for c in self.station_columns
            if c is not column and is_telling(c) and not c.says(says.DEPOT, says.ORDER_NUMBER)
        )
        other = next(sure, None) if column in self.station_columns else None
        return None if other is None else agree(column, other, self.known.stations)

    def may_be_names(self, column: Profile) -> bool:
        """Whether it holds words of which nothing is known, as the names of other stations would be."""
        others = (says.REMARK, says.STATE, says.DATE, says.TRUCK, says.DEPOT, says.ORDER, says.DOCUMENT)
        is_free = not column.says(*others) or column.says(says.ADDRESS)
        return (
            column.holds_words
            and is_free
            and column.share(lambda t: self.is_product(t) or unit_named(t)) < MOST
        )

    def has_size_of_order(self, column: Profile) -> bool:
        """Whether its usual figure lies between a sliver of a compartment and a few truckloads."""
        unit, own, size = (
            unit_named(quantity_unit_in(column.heading)),
            self.known.unit,
            self.known.compartment,
        )
        # Quantities of 4, 5 and 6 m³ rise as row numbers do, but are small and name their unit.
        if not column.typical or (column.is_running and not (unit and column.typical < SMALL)):
            return False
        if unit:
            size = (size * own.size if size and own else _USUAL_COMPARTMENT_L) / unit.size
        return not size or _SMALLEST_ORDER <= column.typical / size <= _LARGEST_ORDER

    @cached_property
    def worked_out(self) -> list[Profile]:
        """The columns that are one column times another in every row, as money is."""
        figures = [c for c in self.columns if c.is_numeric and c.distinct != {"1"}][:_MOST_COMPARED]
        return [
            result
            for first, second, result in permutations(figures, 3)
            if result.typical and not is_other_figure(first)
            if all(
                math.isclose(number, first.numbers.get(row, 0) * second.numbers.get(row, 0), rel_tol=1e-3)
                for row, number in result.numbers.items()
                if number
            )
        ]

    @cached_property
    def quantities(self) -> list[Profile]:
        """The columns that are headed as a quantity which could be the one ordered."""
        return [c for c in self.columns if c.is_numeric and names_quantity(c) and not is_other_figure(c)]

    def revises_orders(self, column: Profile) -> bool:
        """Whether it repeats the quantities but cuts some, as what was approved or is outstanding does."""
        for other in self.quantities:
            gaps = [n - column.numbers[row] for row, n in other.numbers.items() if row in column.numbers]
            if gaps and min(gaps) == 0 < max(gaps):
                return not column.says(says.PAST, says.LIMIT, says.MONEY)
        return False

    def is_like_products(self, column: Profile) -> bool:
        """Whether its figures are of the size of those in the products' columns, without being their sum."""
        parts = [c for c in self.columns if any("quantity:" in m.field for m in self.matches[c.index])]
        is_alike = any(0 < c.typical / 10 <= column.typical <= c.typical * 10 for c in parts)
        return is_alike and column not in parts and not _add_up(parts, column)

    @cached_property
    def compartments(self) -> Sequence[Profile]:
        """The columns headed 1, 2, 3, or that add up to the capacity, or that are named front and rear."""
        figures = [c for c in self.columns if c.is_numeric and not self.matches[c.index]]
        numbered = [c for c in figures if c.heading.isdecimal()]
        if numbered and [c.heading for c in numbered] == [str(n + 1) for n in range(len(numbered))]:
            return numbered
        for total in (c for c in self.columns if self.spells(c, "capacity", "total") and c.numbers):
            for length in range(min(len(figures), MAX_COMPARTMENTS), 1, -1):
                for start in range(len(figures) - length + 1):
                    if _add_up(run := figures[start : start + length], total):
                        return run
        named = [c for c in figures if c.says(says.COMPARTMENT) and c.typical > MAX_COMPARTMENTS]
        return named if len(named) > 1 else []

    @cached_property
    def days(self) -> Sequence[Profile]:
        """The columns that are headed by dates, if there are several."""
        days = [column for column in self.columns if day_of(column.heading)]
        return days if len(days) > 1 else []

    @cached_property
    def span(self) -> Sequence[Profile]:
        """Two neighbours with round times of day, the first earlier. A system's time stamps are not round."""
        for first, second in pairwise(c for c in self.columns if c.holds_times and not c.holds_dates):
            with suppress(CellError):
                rows = first.cells.keys() & second.cells.keys()
                spans = [(read_time(first.cells[row]), read_time(second.cells[row])) for row in rows]
                if spans and all(start < end and start % 15 == end % 15 == 0 for start, end in spans):
                    return first, second
        return ()


def is_telling(column: Profile) -> bool:
    """Whether its cells could not be listed codes by chance."""
    return not column.is_numeric or min(column.numbers.values()) >= _CHANCE_MATCH


def names_stations(column: Profile) -> bool:
    """As "Ship-to party" does, and "Customer order no." does not."""
    others = (says.ORDER, says.REMARK, says.MONEY, says.STATE, says.DATE, says.QUANTITY, says.OTHER_FIGURE)
    if not column.says(says.STATION) or column.says(says.DOCUMENT):
        return False
    rest = says.STATION.without(column.heading)
    return not any(topic(rest) for topic in others)


def names_quantity(column: Profile) -> bool:
    return column.says(says.QUANTITY) or bool(quantity_unit_in(column.heading))


def is_plain_quantity(column: Profile) -> bool:
    """Whether its heading says no more than "quantity". Any unknown word may make it another one."""
    unit = says.words_of(quantity_unit_in(column.heading))
    rest = re.sub(
        rf"(?<![a-z]){re.escape(unit)}(?![a-z])" if unit else "$", " ", says.words_of(column.heading)
    )
    for topic in (says.ORDER, says.QUANTITY, says.PRODUCT, says.PLAIN):
        rest = topic.without(rest)
    return names_quantity(column) and not rest


def is_bare_volume(column: Profile) -> bool:
    """Gauges head the stock so."""
    return says.words_of(split_unit(column.heading)[0]) == "volume"


def is_other_figure(column: Profile) -> bool:
    """Whether its heading says that its figures are not what is to be delivered."""
    if column.says(says.STOCK, says.PAST, says.LIMIT, says.MONEY, says.DATE):
        return True
    others = (says.IDENTIFIER, says.DOCUMENT, says.OTHER_FIGURE, says.STATION, says.TRUCK)
    is_sales = column.says(says.SALES) and not column.says(says.ORDER)
    return is_sales or (column.says(*others) and not names_quantity(column))


def agree(first: Profile, second: Profile, names: Names | None = None) -> bool:
    """Whether it is all one which of the two is read: they name the same things, or hold the same amounts."""
    if names is not None:
        pairs = ((text, second.texts.get(row, "")) for row, text in first.texts.items())
        found = ((names.candidates(one), names.candidates(other)) for one, other in pairs)
        same = [bool(one & other) for one, other in found if one and other]
        return bool(same) and sum(same) >= MOST * len(same)
    one, other = (unit_for(Measure.QUANTITY, quantity_unit_in(c.heading)) for c in (first, second))
    if not one or not other or one == other:
        return False
    least = 0.99 if one.dimension == other.dimension else _LIGHTEST
    rows = first.numbers.keys() | second.numbers.keys()
    sizes = (
        sorted((first.numbers.get(r, 0) * one.size, second.numbers.get(r, 0) * other.size)) for r in rows
    )
    return all(smaller >= least * larger for smaller, larger in sizes)


def _add_up(parts: Sequence[Profile], total: Profile) -> bool:
    return all(
        math.isclose(number, sum(part.numbers.get(row, 0) for part in parts), rel_tol=1e-6)
        for row, number in total.numbers.items()
    )
