"""A printed page as plain data. One that does not fit on a sheet of paper runs on to the next."""

from dataclasses import dataclass
from enum import Enum, auto
from typing import Literal

from core.model import Message, Truck


class Kind(Enum):
    OVERVIEW = auto()
    LOADING = auto()
    DRIVER = auto()


@dataclass(frozen=True)
class Clock:
    minutes: float


Cell = Message | str | float | Clock | None
"""A `str` is the user's own text. None is a blank, often to be filled in by hand."""


@dataclass(frozen=True)
class Stack:
    """Cells one above the other. All stacks in a row are equally high."""

    cells: tuple[Cell, ...]


@dataclass(frozen=True)
class Column:
    heading: Message
    align: Literal["left", "center", "right"] = "left"
    span: int = 1
    """How many of the page's grid columns it takes."""


@dataclass(frozen=True)
class Row:
    cells: tuple[Cell | Stack, ...]
    total: bool = False
    broken: bool = False
    truck: str | None = None
    """The truck whose colour on the map belongs beside the row."""

    @property
    def depth(self) -> int:
        return max((len(cell.cells) for cell in self.cells if isinstance(cell, Stack)), default=1)


@dataclass(frozen=True)
class Table:
    title: Message | None
    columns: tuple[Column, ...]
    rows: tuple[Row, ...]


@dataclass(frozen=True)
class Page:
    kind: Kind
    heading: Message
    facts: tuple[tuple[Message, str], ...]
    warnings: tuple[Message, ...]
    grid: tuple[int, ...]
    """Column widths in hundredths of the page. They are the same on all pages of a kind."""
    tables: tuple[Table, ...]
    blanks: tuple[Message, ...] = ()
    """Lines to sign on."""
    truck: Truck | None = None
    trip: int | None = None
    """Counted from 0."""
