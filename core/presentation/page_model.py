"""A printed page as plain data. One that does not fit on a sheet of paper runs on to the next."""

import datetime
from collections.abc import Iterator
from dataclasses import dataclass
from enum import StrEnum, auto
from functools import cached_property
from typing import Literal, NamedTuple

from core.model import Message, Truck

Alignment = Literal["left", "center", "right"]
Facts = tuple[tuple[Message, Message | str], ...]
"""Values with their labels."""


class PageKind(StrEnum):
    OVERVIEW = auto()
    LOADING_LIST = auto()
    DRIVER = auto()
    LOADING_SHEET = auto()
    ARRIVALS = auto()
    DELIVERY_NOTE = auto()
    STATEMENT = auto()
    """What a carrier is owed for a period."""
    TRIP = auto()
    """One trip, for a messenger."""


USUAL_KINDS = (PageKind.OVERVIEW, PageKind.LOADING_LIST, PageKind.DRIVER)


@dataclass(frozen=True)
class Clock:
    minutes: float


PageCell = Message | str | float | Clock | None
"""A `str` is the user's own text. None is a blank, often to be filled in by hand."""


@dataclass(frozen=True)
class Stack:
    """Cells one above the other. All stacks in a row hold equally many."""

    cells: tuple[PageCell, ...]


@dataclass(frozen=True)
class Detailed:
    """A cell in bold, with lines of small print below it."""

    main: Message | str
    details: tuple[Message | str, ...] = ()
    forecasts: int = 0
    """So many of the last lines are only estimates, for which nobody prints a page again."""


@dataclass(frozen=True)
class Wide:
    """Text that takes the place of several columns."""

    text: Message | str | None
    columns: int


@dataclass(frozen=True)
class PageColumn:
    heading: Message | str
    align: Alignment = "left"
    span: int = 1
    """How many of the page's grid columns it takes."""


@dataclass(frozen=True)
class PageRow:
    cells: tuple[PageCell | Stack | Detailed | Wide, ...]
    total: bool = False
    broken: bool = False
    truck: str | None = None
    """The truck whose colour on the map belongs beside the row."""
    narrow: bool = False
    """Nothing is written in it by hand, so it leaves no room for a pen."""
    leads: bool = False
    """It speaks of the next row, so no sheet ends with it."""

    @cached_property
    def depth(self) -> int:
        return max((len(cell.cells) for cell in self.cells if isinstance(cell, Stack)), default=1)


class PlacedCell(NamedTuple):
    content: PageCell | Stack | Detailed
    start: int
    """The first of its grid columns, from 0."""
    end: int
    align: Alignment


@dataclass(frozen=True)
class PageTable:
    title: Message | None
    columns: tuple[PageColumn, ...]
    rows: tuple[PageRow, ...]
    note: Message | None = None
    """A line between the title and the table."""
    trip_index: int | None = None
    """The trip whose tanker may be drawn above the table."""

    @property
    def header(self) -> PageRow:
        return PageRow(tuple(column.heading for column in self.columns), total=True, narrow=True)

    def placed(self, row: PageRow) -> Iterator[PlacedCell]:
        """The row's cells, each with its place in the page's grid."""
        index = start = 0
        for cell in row.cells:
            columns = self.columns[index : index + (cell.columns if isinstance(cell, Wide) else 1)]
            end = start + sum(column.span for column in columns)
            if isinstance(cell, Wide):
                yield PlacedCell(cell.text, start, end, "left")
            else:
                yield PlacedCell(cell, start, end, columns[0].align)
            index, start = index + len(columns), end


class TripOutline(NamedTuple):
    """What a page says of a trip. It is kept, so that the next version can say what is different."""

    truck: str
    number: int
    depart: float
    places: str
    load: str
    """For a driver it has a line for each stop."""
    pumped_out: str = ""


@dataclass(frozen=True)
class Page:
    kind: PageKind
    heading: Message
    date: datetime.date | None
    facts: Facts
    warnings: tuple[Message, ...]
    grid: tuple[float, ...]
    """Column widths in hundredths of the page. They are the same on all pages of a kind."""
    tables: tuple[PageTable, ...]
    blanks: tuple[Message, ...] = ()
    """Lines to sign on."""
    truck: Truck | None = None
    trip_index: int | None = None
    depot: str | None = None
    """Of a loading list."""
    stop_index: int | None = None
    reader: str = ""
    """The driver or the depot to whom it gives its `outlines`."""
    outlines: tuple[TripOutline, ...] = ()
    """Of a driver's sheet, and of a loading list in the order of its rows."""
