"""What reading a file turned up: faults, questions and notes."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

from core.excel.detection.import_fields import field_named
from core.excel.detection.mapping import Answer, BookMapping, Question, SheetMapping
from core.excel.readers.grid import address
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
    turned: bool = False

    @property
    def cell(self) -> str:
        return address(self.row, self.column, turned=self.turned) if self.row else ""

    def says(self, text: Message) -> Fault:
        return Fault(text, self.sheet, self.cell)


class Each(NamedTuple):
    """A value in a note. A sheet's notes that differ only in it become one, which lists them all."""

    item: object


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
    others: tuple[str, ...] = ()
    """Listed names that are offered as answers without being suggested."""

    def meaning(self, name: str | None) -> SheetMapping:
        """The mapping entry that says so. None leaves its rows out, and its own text adds it to the list."""
        return self.mapping.entry(names={(self.table, self.text): name})

    @property
    def fault(self) -> Question:
        names = ", ".join(self.suggestions.values())
        text = message("{why} Did you mean {names}?", why=self.why, names=names) if names else self.why
        labels = {**self.suggestions, **{name: name for name in self.others if name not in self.suggestions}}
        answers = [self._answer(name, verbatim(label)) for name, label in labels.items()]
        answers.append(self._answer(None, message("Leave them out")))
        if self.ours and (column := self.mapping.column_at(self.place.column)):
            label = message("Only {value}", value=", ".join(self.ours))
            answers.append(self.mapping.answer(label, column.entry(only=self.ours)))
        if self.is_new and self.table is not Table.DEPOTS:
            answers.append(self._answer(self.text, message("Add it to the list")))
        return Question(text, self.place.sheet, self.place.cell, tuple(answers), self._answer)

    def _answer(self, name: str | None, label: Message | None = None) -> Answer:
        return Answer(label or verbatim(name or ""), (self.meaning(name),))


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
    _seen: set[object] = field(default_factory=set)

    def once(self, *about: object) -> bool:
        """Whether it is the first time that this comes up."""
        is_new = about not in self._seen
        self._seen.add(about)
        return is_new

    def report(self) -> Iterator[Fault]:
        """All the notes, as the planner reads them."""
        alike: dict[object, list[Fault]] = {}
        for note in (*self.notes, *self.unread):
            rest = [value for _, value in note.text.values if not isinstance(value, Each)]
            key = note if len(rest) == len(note.text.values) else (note.sheet, note.text.template, *rest)
            alike.setdefault(key, []).append(note)
        for notes in alike.values():
            items = (value.item for n in notes for _, value in n.text.values if isinstance(value, Each))
            first, listed = notes[0], listing(dict.fromkeys(items))
            values = tuple((name, listed if isinstance(v, Each) else v) for name, v in first.text.values)
            yield replace(first, text=replace(first.text, values=values))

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

    def unit_answers(self, place: CellRef, measure: Measure | None) -> list[Answer]:
        """Each gives a unit to the column at `place`, and to those like it that name none."""
        entry = self.mapping_of(place)

        def is_alike(key: str) -> bool:
            column = field_named(entry.role, key) if entry.role and key != "largest_truck" else None
            return column is not None and column.measure is measure is Measure.QUANTITY

        columns = [c for c in entry.columns if c.index == place.column or (not c.unit and is_alike(c.field))]
        units = OFFERED.get(measure, ()) if measure and (columns or entry.is_matrix) else ()
        return [Answer(verbatim(unit), (entry.in_unit(unit, columns),)) for unit in units]

    def fault(self, place: CellRef, text: Message) -> None:
        self.faults.append(place.says(text))

    def about_cell(self, place: CellRef, cell: Cell, text: Message) -> Fault:
        """The fault of a bad cell. The first with a word that its column does not know is a question."""
        entry, text = self.mapping_of(place), self.doubts.get(place, text)
        column, word = entry.column_at(place.column), text_of(cell).removesuffix(" ?")
        field = field_named(entry.role, column.field) if entry.role and column else None
        if not (column and field) or field.kind in (Kind.NUMBER, Kind.ID):
            return place.says(text)
        is_word = isinstance(cell, str) and word[:1] != "#" and word not in column.words.values()
        if not (is_word and self.once(place._replace(row=0), word)):
            return place.says(text)

        def means(meaning: str, label: Message | None = None) -> Answer:
            return entry.answer(label or meaning, column.entry(words={word: meaning}))

        options = (YES, NO) if field.key == "available" else field.options
        answers = [means(option.of("en"), option.label) for option in options]
        answers += [] if field.required else [means("", message("Nothing: take it as blank"))]
        return Question(text, place.sheet, place.cell, tuple(answers), means) if answers else place.says(text)

    def doubt(self, place: CellRef, cell: Cell, text: Message) -> str:
        """The cell with a question mark, which no column takes, so that it stays marked until retyped."""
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
