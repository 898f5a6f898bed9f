"""A file as sheets of raw cells, whatever its format. Rows and columns count from 1."""

import datetime as dt
import threading
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import islice
from typing import NamedTuple

from core.model import CancelledError, Fault, InputError, Message, message
from core.model.clock import clock_text
from core.tables.cell_parsing import Cell

HEAD_ROWS = 60
LAST_COLUMN = 16_384
_MOST_CELLS = 20_000_000


class Merge(NamedTuple):
    top: int
    left: int
    bottom: int
    right: int


@dataclass
class Line:
    """A row that is not empty."""

    number: int
    cells: dict[int, Cell]
    hidden: bool = False
    width: int = 0
    """The number of fields in a line of text."""
    from_above: set[int] = field(default_factory=set)
    from_left: set[int] = field(default_factory=set)
    """The columns that only repeat a merged cell."""

    @property
    def own(self) -> dict[int, Cell]:
        if not self.from_above and not self.from_left:
            return self.cells
        return {i: c for i, c in self.cells.items() if i not in self.from_above and i not in self.from_left}


@dataclass
class Sheet:
    """Read on demand, so that a sheet that is too long or not needed costs nothing."""

    name: str
    read: Callable[[], Iterator[Line]]
    merges: Sequence[Merge] = ()
    hidden: bool = False
    hidden_columns: set[int] = field(default_factory=set)
    filled_cells: int = 0
    has_drawing: bool = False
    """These two are known for .xlsx only."""
    has_formulas: bool = False
    """Known once the lines have been read."""
    separator: str = ""
    """Of a text file."""
    read_quickly: Callable[[], Iterator[Line] | None] | None = None
    """Where the format has one, a quicker and less exact `read` for a very long sheet. It may decline."""
    is_turned: bool = False

    def lines(self) -> Iterator[Line]:
        """With each merged cell repeated over its range."""
        waiting = sorted(self.merges, reverse=True)
        active: list[tuple[Merge, Cell]] = []
        for line in self.read():
            while waiting and waiting[-1].top <= line.number:
                merge = waiting.pop()
                if merge.top == line.number and merge.left in line.cells:
                    active.append((merge, line.cells[merge.left]))
            active = [(merge, cell) for merge, cell in active if merge.bottom >= line.number]
            for merge, cell in active:
                # A title merged over the whole width of a sheet need not be repeated 16,000 times.
                columns = range(merge.left, min(merge.right, merge.left + 255) + 1)
                line.cells.update(dict.fromkeys(columns, cell))
                line.from_left.update(columns[1:])
                line.from_above.update(columns if line.number > merge.top else ())
            yield line

    @cached_property
    def head(self) -> list[Line]:
        return list(islice(self.lines(), HEAD_ROWS))

    @cached_property
    def turned(self) -> "Sheet":
        """The sheet with the file's columns as its rows. A merged title stays one cell."""
        if self.is_turned:
            return self
        columns: dict[int, dict[int, Cell]] = {}
        for line in self.lines():
            for index, cell in (line.cells if len(line.own) > 1 else line.own).items():
                columns.setdefault(index, {})[line.number] = cell
        lines = [Line(index, columns[index], index in self.hidden_columns) for index in sorted(columns)]
        return Sheet(self.name, stored_lines(lines, Watch()), hidden=self.hidden, is_turned=True)

    def fault(self, text: Message, row: int) -> Fault:
        return Fault(text, self.name, address(row, 1, turned=self.is_turned))


@dataclass
class Book:
    name: str
    sheets: list[Sheet]
    notes: list[Fault] = field(default_factory=list)
    has_extras: bool = False
    """Comments, pictures or macros, which no cell shows."""


class Watch:
    """Reports how much of a file was read, and stops the reading on request."""

    def __init__(
        self, on_progress: Callable[[float], None] | None = None, stop: threading.Event | None = None
    ) -> None:
        self._done = 0.0
        self.follow(on_progress, stop)

    def follow(self, on_progress: Callable[[float], None] | None, stop: threading.Event | None) -> None:
        """One file may be read in several steps, each with its own listener."""
        self._on_progress, self._stop, self._told = on_progress, stop, 0.0

    def advance(self, fraction: float = 0.0) -> None:
        if self._stop is not None and self._stop.is_set():
            raise CancelledError
        self._done = min(self._done + fraction, 1.0)
        if self._on_progress and self._done >= self._told + 0.01:
            self._told = self._done
            self._on_progress(self._done)


def stored_lines(lines: Sequence[Line], watch: Watch) -> Callable[[], Iterator[Line]]:
    """A sheet's `read` for lines that are held in memory. It hands out copies, which a reader may change."""

    def read() -> Iterator[Line]:
        for line in lines:
            watch.advance()
            yield Line(line.number, dict(line.cells), line.hidden)

    return read


def refuse_wide(sheet: str, rows: int, columns: int) -> None:
    """For the formats in which the whole rectangle costs memory or time, however few cells are filled."""
    if rows * columns > _MOST_CELLS or columns > LAST_COLUMN:
        text = message("The sheet reaches too far. Delete the stray cells, or save the file as .xlsx.")
        raise InputError([Fault(text, sheet)])


def address(row: int, column: int, *, turned: bool = False) -> str:
    """A cell's name in the file, also where the sheet is read turned."""
    return f"{letters(row)}{column}" if turned else f"{letters(column)}{row}"


def letters(column: int) -> str:
    return letters((column - 1) // 26) + chr(ord("A") + (column - 1) % 26) if column > 0 else ""


def cell_from(value: object) -> Cell:
    """What a reader library returned, as a raw cell."""
    if value is None or isinstance(value, str):
        return value if value and not value.isspace() else None
    if isinstance(value, bool):
        return "TRUE" if value else "FALSE"
    if isinstance(value, int | float):
        return float(value) if abs(value) < 1e300 else str(value)
    if isinstance(value, dt.timedelta):
        return clock_text(value.total_seconds() / 60)
    if isinstance(value, dt.time):
        return cell_from(dt.datetime.combine(dt.date.min, value.replace(tzinfo=None)) - dt.datetime.min)
    if isinstance(value, dt.date):
        return _date_text(value if isinstance(value, dt.datetime) else dt.datetime.combine(value, dt.time()))
    return str(value)


def _date_text(moment: dt.datetime) -> Cell:
    """A time such as 24:00 comes as a date just after the start of one of the date systems."""
    moment = moment.replace(tzinfo=None)
    for epoch in (dt.datetime(1904, 1, 1), dt.datetime(1899, 12, 31), dt.datetime(1899, 12, 30)):
        if dt.timedelta() <= moment - epoch < dt.timedelta(days=3):
            return cell_from(moment - epoch)
    day = moment.date().isoformat()
    return f"{day} {cell_from(moment.time())}" if moment.time() != dt.time() else day
