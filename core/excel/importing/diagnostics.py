"""What reading a file turned up."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from core.excel.readers.grid import letters
from core.model import Fault, InputError, Message, message, verbatim
from core.tables.cell_parsing import Cell, text_of
from core.tables.schema import Table


class CellRef(NamedTuple):
    """A cell of the file. Row 0 stands for the whole sheet, and no sheet for the whole file."""

    sheet: str
    row: int = 0
    column: int = 1

    @property
    def cell(self) -> str:
        return f"{letters(self.column)}{self.row}" if self.row else ""

    def says(self, text: Message) -> Fault:
        return Fault(text, self.sheet, self.cell)


class LayoutError(InputError):
    """The planner must say what a sheet or a column is, or in which unit."""


@dataclass
class Unmatched:
    """A station or product that orders name, but that is not listed."""

    table: Table
    text: str
    place: CellRef
    why: Message
    suggestions: dict[str, str]
    """Ids, each with its id and name as shown."""
    rows: int = 0

    @property
    def fault(self) -> Fault:
        if not self.suggestions:
            return self.place.says(self.why)
        names = ", ".join(self.suggestions.values())
        return self.place.says(message("{why} Did you mean {names}?", why=self.why, names=names))


@dataclass
class Findings:
    notes: list[Fault] = field(default_factory=list)
    unread: list[Fault] = field(default_factory=list)
    """Sheets and columns that were passed over. They end the report, since most are of no concern."""
    questions: list[Fault] = field(default_factory=list)
    """A mapping can answer these."""
    faults: list[Fault] = field(default_factory=list)
    """These must be mended in the file, since no table could show them."""
    doubts: dict[CellRef, Message] = field(default_factory=dict)
    unmatched: dict[tuple[Table, str], Unmatched] = field(default_factory=dict)
    left_out: bool = False
    """Whether the file holds cells that were not read."""

    def note(self, place: CellRef, text: Message) -> None:
        self.notes.append(place.says(text))

    def leave_out(self, place: CellRef, text: Message) -> None:
        self.left_out = True
        self.note(place, text)

    def pass_over(self, place: CellRef, text: Message) -> None:
        self.left_out = True
        self.unread.append(place.says(text))

    def ask(self, place: CellRef, text: Message) -> None:
        if (question := place.says(text)) not in self.questions:
            self.questions.append(question)

    def fault(self, place: CellRef, text: Message) -> None:
        self.faults.append(place.says(text))

    def doubt(self, place: CellRef, cell: Cell, text: Message) -> str:
        """The cell with a question mark, which no column takes, so that it stays marked until
        it is retyped.
        """
        self.doubts[place] = text
        return f"{text_of(cell)} ?"


def listing(items: Iterable[object], most: int = 8) -> Message:
    texts: Sequence[str] = [str(item) for item in items]
    if len(texts) <= most:
        return verbatim(", ".join(texts))
    return message("{first} and {count} more", first=", ".join(texts[:most]), count=len(texts) - most)
