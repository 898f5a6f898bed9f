"""A printed page as plain data. One that does not fit on a sheet of paper runs on to the next."""

from dataclasses import dataclass
from enum import Enum, auto
from typing import Literal

from core.model import Message, Truck


class PageKind(Enum):
    OVERVIEW = auto()
    LOADING = auto()
    DRIVER = auto()


@dataclass(frozen=True)
class Clock:
    minutes: float


PageCell = Message | str | float | Clock | None
"""A `str` is the user's own text. None is a blank, often to be filled in by hand."""


@dataclass(frozen=True)
class Stack:
    """Cells one above the other. All stacks in a row are equally high."""

    cells: tuple[PageCell, ...]


@dataclass(frozen=True)
class PageColumn:
    heading: Message
    align: Literal["left", "center", "right"] = "left"
    span: int = 1
    """How many of the page's grid columns it takes."""


@dataclass(frozen=True)
class PageRow:
    cells: tuple[PageCell | Stack, ...]
    total: bool = False
    broken: bool = False
    truck: str | None = None
    """The truck whose colour on the map belongs beside the row."""

    @property
    def depth(self) -> int:
        return max((len(cell.cells) for cell in self.cells if isinstance(cell, Stack)), default=1)


@dataclass(frozen=True)
class PageTable:
    title: Message | None
    columns: tuple[PageColumn, ...]
    rows: tuple[PageRow, ...]


@dataclass(frozen=True)
class Page:
    kind: PageKind
    heading: Message
    facts: tuple[tuple[Message, str], ...]
    warnings: tuple[Message, ...]
    grid: tuple[int, ...]
    """Column widths in hundredths of the page. They are the same on all pages of a kind."""
    tables: tuple[PageTable, ...]
    blanks: tuple[Message, ...] = ()
    """Lines to sign on."""
    truck: Truck | None = None
    trip_index: int | None = None
