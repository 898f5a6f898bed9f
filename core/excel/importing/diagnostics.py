"""What reading a file turned up: faults, questions and notes."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from core.excel.detection.import_fields import field_named
from core.excel.detection.mapping import Answer, BookMapping, Question, SheetMapping
from core.excel.readers.grid import letters
from core.model import Fault, InputError, Message, message, verbatim
from core.tables.cell_parsing import Cell, text_of
from core.tables.column_values import joined
from core.tables.columns import NO, YES
from core.tables.schema import Kind, Measure, Table
from core.tables.units import OFFERED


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
    """The import is stopped by questions, which are the first of its `faults`."""


@dataclass
class Unmatched:
    """A station, product or depot that rows name, but that is not listed."""

    table: Table
    text: str
    place: CellRef
    why: Message
    suggestions: dict[str, str]
    """Ids, each with its id and name as shown."""
    mapping: SheetMapping
    is_new: bool
    """Whether it could be added to the list: it is not ambiguous, but unknown."""
    ours: tuple[str, ...] = ()
    """For another depot: our own, by whose names the rows can be filtered."""
    rows: int = 0
    others: tuple[str, ...] = ()
    """Listed names that are offered as answers without being suggested."""

    def meaning(self, name: str | None) -> SheetMapping:
        """The mapping entry that says so. None leaves its rows out, and its own text adds it to the list."""
        return self.mapping.entry(names={(self.table, self.text): name})

    @property
    def fault(self) -> Question:
        names = ", ".join(self.suggestions.values())
        text = message("{why} Did you mean {names}?", why=self.why, names=names) if names else self.why
        answers = [Answer(verbatim(label), (self.meaning(name),)) for name, label in self.suggestions.items()]
        others = (name for name in self.others if name not in self.suggestions)
        answers += (Answer(verbatim(name), (self.meaning(name),)) for name in others)
        answers.append(Answer(message("Leave them out"), (self.meaning(None),)))
        column = next((c for c in self.mapping.columns if c.index == self.place.column), None)
        if self.ours and column:
            label = message("Only {value}", value=", ".join(self.ours))
            answers.append(Answer(label, (self.mapping.entry(column.entry(only=self.ours)),)))
        if self.is_new and self.table is not Table.DEPOTS:
            answers.append(Answer(message("Add it to the list"), (self.meaning(self.text),)))
        return Question(text, self.place.sheet, self.place.cell, tuple(answers), self._typed)

    def _typed(self, name: str) -> Answer:
        return Answer(verbatim(name), (self.meaning(name),))


@dataclass
class Findings:
    mapping: BookMapping = ()
    is_saved_day: bool = False
    """VRPUS saved it, so it was accepted once, and what only looks odd is no question."""
    notes: list[Fault] = field(default_factory=list)
    unread: list[Fault] = field(default_factory=list)
    """Sheets and columns that were passed over. They end the report, since most are of no concern."""
    questions: list[Question] = field(default_factory=list)
    """A mapping can answer these."""
    faults: list[Fault] = field(default_factory=list)
    """These must be mended in the file, since no table could show them."""
    doubts: dict[CellRef, Message] = field(default_factory=dict)
    unmatched: dict[tuple[str, Table, str], Unmatched] = field(default_factory=dict)
    left_out: bool = False
    """Whether the file holds cells that were not read."""
    _asked_words: set[tuple[CellRef, str]] = field(default_factory=set)

    def note(self, place: CellRef, text: Message) -> None:
        self.notes.append(place.says(text))

    def leave_out(self, place: CellRef, text: Message) -> None:
        self.left_out = True
        self.note(place, text)

    def pass_over(self, place: CellRef, text: Message) -> None:
        self.left_out = True
        self.unread.append(place.says(text))

    def mapping_of(self, place: CellRef) -> SheetMapping:
        return self._entries.get(place.sheet) or SheetMapping(place.sheet)

    @cached_property
    def _entries(self) -> dict[str, SheetMapping]:
        return {entry.sheet: entry for entry in self.mapping}

    def outdates(self, new: CellRef, old: CellRef) -> bool:
        """Whether what stands at `new` replaces what the depot has, or what another sheet says."""
        return not old.sheet or (old.sheet != new.sheet and self.mapping_of(new).replaces)

    def ask(
        self, place: CellRef, text: Message, *answers: Answer, typed: Callable[[str], Answer] | None = None
    ) -> None:
        if (question := Question(text, place.sheet, place.cell, answers, typed)) not in self.questions:
            self.questions.append(question)

    def query(self, place: CellRef, text: Message, *answers: Answer) -> None:
        """Asks about what can be read but is hardly meant."""
        if self.is_saved_day:
            self.note(place, text)
        else:
            self.ask(place, text, *answers)

    def ask_unit(self, place: CellRef, text: Message, measure: Measure | None) -> None:
        self.ask(place, text, *self.unit_answers(place, measure))

    def unit_answers(
        self, place: CellRef, measure: Measure | None, units: Sequence[str] = ()
    ) -> list[Answer]:
        """Each gives a unit to the column at `place`, and to those like it that name none."""
        entry = self.mapping_of(place)
        own = next((column for column in entry.columns if column.index == place.column), None)

        def is_alike(key: str) -> bool:
            column = field_named(entry.role, key) if entry.role else None
            return (
                column is not None
                and column.measure is measure is Measure.QUANTITY
                and key != "largest_truck"
            )

        columns = [c for c in entry.columns if c is own or (not c.unit and c.field and is_alike(c.field))]
        return [
            Answer(
                verbatim(unit),
                (
                    entry.entry(
                        *(c.entry(field=c.field, chosen_unit=unit) for c in columns),
                        unit=unit * entry.is_matrix,
                    ),
                ),
            )
            for unit in units or (OFFERED.get(measure, ()) if measure else ())
            if columns or entry.is_matrix
        ]

    def fault(self, place: CellRef, text: Message) -> None:
        self.faults.append(place.says(text))

    def about_cell(self, place: CellRef, cell: Cell, text: Message) -> Fault:
        """The fault of a bad cell. The first with a word that its column does not know is a question."""
        entry, text = self.mapping_of(place), self.doubts.get(place, text)
        column = next((column for column in entry.columns if column.index == place.column), None)
        field = field_named(entry.role, column.field) if entry.role and column else None
        word = text_of(cell).removesuffix(" ?")
        is_word = (
            isinstance(cell, str) and word[:1] != "#" and field and field.kind not in (Kind.NUMBER, Kind.ID)
        )
        if (
            not (column and field and is_word)
            or word in column.words.values()
            or (place._replace(row=0), word) in self._asked_words
        ):
            return place.says(text)
        self._asked_words.add((place._replace(row=0), word))

        def means(meaning: str, label: Message | None = None) -> Answer:
            return Answer(label or verbatim(meaning), (entry.entry(column.entry(words={word: meaning})),))

        options = (YES, NO) if field.key == "available" else field.options
        answers = [means(option.of("en"), option.label) for option in options]
        answers += [] if field.required else [means("", message("Nothing: take it as blank"))]
        return Question(text, place.sheet, place.cell, tuple(answers), means) if answers else place.says(text)

    def doubt(self, place: CellRef, cell: Cell, text: Message) -> str:
        """The cell with a question mark, which no column takes, so that it stays marked until
        it is retyped.
        """
        self.doubts[place] = text
        return f"{text_of(cell)} ?"


def listing(items: Iterable[object], most: int = 8) -> Message:
    """Whole numbers are those of rows, of which Chinese gives the total: 等 20 行."""
    given = list(items)
    first = joined([verbatim(str(item)) for item in given[:most] or [""]])
    if len(given) <= most:
        return first
    if isinstance(given[0], int):
        return message("{first}… ({count} in all)", first=first, count=len(given))
    return message("{first} and {count} more", first=first, count=len(given) - most)
