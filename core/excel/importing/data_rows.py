"""A sheet's rows of data, told apart from titles, repeated headers, totals and notes."""

import datetime as dt
import math
import re
from collections import defaultdict
from dataclasses import dataclass, field, replace

from core.excel.detection import vocabulary as says
from core.excel.detection.heading_matching import stated_unit
from core.excel.detection.import_fields import NEEDED, Role, field_named
from core.excel.detection.mapping import ColumnMapping, SheetMapping
from core.excel.importing.diagnostics import CellRef, Each, Findings, listing
from core.excel.readers.grid import Line, Sheet, letters
from core.model import InputError, Message, message
from core.tables.cell_parsing import NO_VALUE, Cell, figure_in, is_blank, is_number, is_total, text_of
from core.tables.name_matching import fold, id_key, looks_like_fuel
from core.tables.schema import Column, Kind, Measure, Table
from core.tables.to_problem import MOST_ROWS, too_many

MOST_LINES = 100_000
_DETAILS = ("x", "longitude", "priority", "loading", "speed", "metered", "number")
_NOTE = re.compile(
    r"(?i)[*※]|(注|备注|说明|注意|制表人?|审核人?|单位|日期|来源|notes?|remarks?|source|date)\s*[:：]|"
    r"(prepared|checked|approved|generated|exported|printed|created) (by|on|at|from)|page [0-9]|第.{1,5}页|"
    r"end of |[0-9]+ (rows|records)\b|共.{1,7}[条行]"
)


@dataclass
class Source:
    """A sheet's rows of data under a mapping."""

    sheet: Sheet
    mapping: SheetMapping
    lines: list[Line] = field(default_factory=list)
    withdrawn: set[int] = field(default_factory=set)
    """The rows of trucks that are listed, but filtered out."""
    date: dt.date | None = None
    """Of its orders, if they say."""

    def __post_init__(self) -> None:
        self.role = self.mapping.role or Role.STATIONS
        self.whole = CellRef(self.sheet.name, turned=self.sheet.is_turned)
        """The place of what concerns no one cell."""
        self.mapped = self.mapping.fields
        self.columns: dict[str, Column] = {
            key: column for key in self.mapped if (column := field_named(self.role, key))
        }
        self._first = next((column for column in self.mapped.values() if column.index), ColumnMapping(1, ""))

    def cell(self, line: Line, key: str) -> Cell:
        if key not in self.mapped:
            return None
        column = self.mapped[key]
        cell = line.cells.get(column.index)
        if column.words and cell is not None:
            return column.meant(cell)
        return self.mapping.constants.get(key) if cell is None else cell

    def text(self, line: Line, key: str) -> str:
        return "" if is_blank(cell := self.cell(line, key)) else text_of(cell)

    def place(self, line: Line, key: str) -> CellRef:
        index = self.mapped[key].index if key in self.mapped else 0
        return CellRef(self.sheet.name, line.number, index or self._first.index, self.sheet.is_turned)

    def heading_place(self, key: str) -> CellRef:
        return self.heading_of(self.mapped.get(key, self._first))

    def heading_of(self, column: ColumnMapping) -> CellRef:
        return self.whole._replace(
            row=max(self.mapping.first_row - 1, 1), column=column.index or self._first.index
        )


def hidden_row(row: int) -> Message:
    return message("Hidden or filtered rows were read too: {rows}.", rows=Each(row))


def row_of_notes(row: int) -> Message:
    return message("Left out as notes: row {rows}.", rows=Each(row))


def read_source(sheet: Sheet, mapping: SheetMapping, findings: Findings) -> Source:
    source = Source(sheet, mapping)
    classifier = RowClassifier(source, findings)
    table = Table.STATIONS if source.role in (Role.ORDERS, Role.ACTUALS) else Table(source.role.value)
    names: set[str] = set()
    for line in sheet.lines():
        if classifier.is_data(line):
            source.lines.append(line)
            names.add(id_key(classifier.last_name))
            # Said at once: reading on to the end of a huge sheet would only keep the planner waiting.
            if len(names) > MOST_ROWS.get(table, MOST_LINES):
                raise InputError([sheet.fault(too_many(table), line.number)])
            if len(source.lines) > MOST_LINES:
                text = message("There are more than {most} rows, which is too many.", most=float(MOST_LINES))
                raise InputError([sheet.fault(text, line.number)])
    classifier.report()
    return _with_unit(source, classifier.noted_unit) if classifier.noted_unit else source


def _with_unit(source: Source, unit: str) -> Source:
    """A note under the rows names the unit as a title above them does."""
    bare = [
        source.mapped[key] for key, column in source.columns.items() if column.measure is Measure.QUANTITY
    ]
    columns = (
        replace(c, stated_unit=unit) if c in bare and not c.unit else c for c in source.mapping.columns
    )
    return replace(source, mapping=replace(source.mapping, columns=tuple(columns)))


class RowClassifier:
    """Tells the rows of data from the others, one by one from the top."""

    def __init__(self, source: Source, findings: Findings) -> None:
        self._source, self._findings = source, findings
        self._keys = [key for key in NEEDED[source.role][0] if key in source.mapped]
        self._read = {column.index for column in source.mapped.values()}
        self._amounts = [key for key, column in source.columns.items() if column.measure is Measure.QUANTITY]
        self._figures = {source.mapped[k].index for k, c in source.columns.items() if c.kind is Kind.NUMBER}
        self._top: list[dict[int, str]] = []
        self.last_name = self.noted_unit = ""
        self._header_width = 0
        self._previous = Line(0, {})
        self._rows = self._lone_rows = 0
        self._sums: dict[str, float] = defaultdict(float)
        self._since_total: dict[str, float] = defaultdict(float)
        self._unread: dict[int, bool] = {}
        """For each column that is filled but not read, whether it has a number."""

    def name_of(self, line: Line) -> str:
        return next(filter(None, (self._source.text(line, key) for key in self._keys)), "")

    def stop_adding_up(self) -> None:
        """For a caller that takes rows past it, after which a total can no longer be checked."""
        self._amounts = []

    def is_data(self, line: Line) -> bool:
        cells = {i: cell for i, cell in line.own.items() if i in self._read and not is_blank(cell)}
        if line.number < self._source.mapping.first_row:
            self._pass_top(line, cells)
            return False
        if cells and self._repeats_top(cells):
            return False
        name = self.last_name = self.name_of(line)
        if self._is_total(line, name, cells):
            self._pass_total(line)
            return False
        self._count_unread(line)
        if not cells or (not name and all(cell in (0, "0", NO_VALUE) for cell in cells.values())):
            return False
        if self._is_remark(line, name, cells):
            self._pass_remark(line)
            return False
        self._take(line, cells)
        return True

    def _pass_top(self, line: Line, cells: dict[int, Cell]) -> None:
        # Repeated further down, a merged header may be merged again or typed out.
        for version in (cells, {i: cell for i, cell in line.cells.items() if i in self._read}):
            self._top.append({i: fold(text_of(cell)) for i, cell in version.items()})
        if line.number >= self._source.mapping.header_row:
            self._header_width = max(self._header_width, line.width)
        elif len(cells) > 2 and self.name_of(line) and any(is_number(cells.get(i)) for i in self._figures):
            self._findings.leave_out(self._source.whole, row_of_notes(line.number))

    def _repeats_top(self, cells: dict[int, Cell]) -> bool:
        """Whole rows only: a depot may well be called Depot."""
        if not self._rows and len(cells) == 1:
            return False
        return any(
            top.keys() == cells.keys() and all(top[i] == fold(text_of(cell)) for i, cell in cells.items())
            for top in self._top
        )

    def _number(self, line: Line, key: str) -> float | None:
        return figure_in(cell) if isinstance(cell := self._source.cell(line, key), str) else cell

    def _adds_up(self, line: Line) -> list[str]:
        return [
            key
            for key in self._amounts
            if (number := self._number(line, key))
            and any(math.isclose(number, sums[key], rel_tol=1e-6) for sums in (self._sums, self._since_total))
        ]

    def _is_total(self, line: Line, name: str, cells: dict[int, Cell]) -> bool:
        source = self._source
        if source.role is Role.SETTINGS:
            return is_total(name)
        if is_total(name) or (self._rows and fold(name) == fold(self.name_of(self._previous)) + "total"):
            return not self._is_brand(line, name)
        if is_total(source.cell(line, "product")) or is_total(source.cell(line, "number")):
            return True
        if name:
            # A program that adds up every column adds up the codes too.
            return is_total(line.cells[min(line.cells)]) and is_number(name) and self._sums_up(line)
        unlabelled = self._rows > 1 and all(map(is_number, cells.values())) and self._adds_up(line)
        return bool(unlabelled) or any(map(is_total, line.cells.values()))

    def _sums_up(self, line: Line) -> bool:
        return self._rows > 1 and not self._source.text(line, "product") and bool(self._adds_up(line))

    def _is_brand(self, line: Line, name: str) -> bool:
        """Total is also an oil company. Its row has details of its own, and figures that are no sums."""
        source = self._source
        if not fold(name).endswith("total") or (self._rows > 1 and self._adds_up(line)):
            return False
        is_placed = bool(source.text(self._previous, "x") or source.text(self._previous, "longitude"))
        keys = _DETAILS if is_placed else (*_DETAILS, "name")
        return any(
            source.text(line, key) not in ("", name, NO_VALUE) and not self._is_sum(line, key) for key in keys
        )

    def _is_sum(self, line: Line, key: str) -> bool:
        number = self._number(line, key)
        above = (self._number(other, key) or 0 for other in self._source.lines)
        return bool(number) and math.isclose(number or 0, sum(above), rel_tol=1e-6)

    def _pass_total(self, line: Line) -> None:
        text = message("Left out as totals: row {rows}.", rows=Each(line.number))
        self._findings.leave_out(self._source.whole, text)
        right = self._adds_up(line)
        for key in self._amounts:
            stated = self._number(line, key)
            if stated and key not in right and not self._source.text(line, "product"):
                text = message(
                    "This total is {stated}, but the rows above it add up to {sum}.",
                    stated=stated,
                    sum=self._sums[key],
                )
                self._findings.note(self._source.place(line, key), text)
        self._since_total.clear()

    def _is_remark(self, line: Line, name: str, cells: dict[int, Cell]) -> bool:
        if any(map(is_number, cells.values())) or line.from_above:
            return False
        first = text_of(cells[min(cells)])
        if _NOTE.match(first) or (len(cells) == 1 and (not name or bool(line.from_left))):
            return True
        apart = self._rows > 0 and line.number > self._previous.number + 1 and not self._lone_rows
        sentence = len(first.split()) > 2 or bool(re.search("[:：，。]", first))
        return len(cells) == 1 and apart and sentence and not looks_like_fuel(first)

    def _pass_remark(self, line: Line) -> None:
        self._findings.leave_out(self._source.whole, row_of_notes(line.number))
        for text in map(text_of, line.own.values()):
            if (says.QUANTITY(text) or says.UNIT(text) or says.ORDER(text)) and not says.MONEY(text):
                self.noted_unit = self.noted_unit or stated_unit(Measure.QUANTITY, text[:200])

    def _take(self, line: Line, cells: dict[int, Cell]) -> None:
        self._rows += 1
        self._lone_rows += len(cells) == 1
        self._previous = line
        if line.hidden:
            self._findings.note(self._source.whole, hidden_row(line.number))
        for key in self._amounts:
            number = (self._number(line, key) or 0.0) if self._source.mapped[key].index in cells else 0.0
            self._sums[key] += number
            self._since_total[key] += number
        if self._source.sheet.separator in (",", "，") and line.width > self._header_width > 0:
            self._check_overflow(line)

    def _check_overflow(self, line: Line) -> None:
        """An unquoted 1,200 makes two fields, and would be read as 1."""
        pairs = ((i, text_of(cell), text_of(line.cells.get(i + 1))) for i, cell in line.cells.items())
        for column, first, second in pairs:
            # A separator at the end of the line adds a field too, but an empty one.
            halves = (
                r"-?[0-9]+,[0-9].*" if line.width in line.cells else r"-?[0-9]{1,3},[0-9]{1,3}(\.[0-9]*)?"
            )
            if column in self._figures and re.fullmatch(halves, f"{first},{second}"):
                text = message("This row has more fields than the header. A number may be split at a comma.")
                self._findings.fault(self._source.whole._replace(row=line.number, column=column), text)
                return

    def _count_unread(self, line: Line) -> None:
        for index in line.cells.keys() - self._read:
            if not is_blank(cell := line.own.get(index)):
                self._unread[index] = self._unread.get(index) or is_number(cell)

    def report(self) -> None:
        sheet, mapping, place = self._source.sheet, self._source.mapping, self._source.whole
        if hidden := sorted(sheet.hidden_columns & self._read):
            text = message("Hidden columns were read too: {columns}.", columns=listing(map(letters, hidden)))
            self._findings.note(place, text)
        if sheet.hidden:
            self._findings.note(place, message("This sheet is hidden. It was read all the same."))
        if sheet.is_turned:
            text = message("This sheet was read turned, so “row 3” in a note means its column C.")
            self._findings.note(place, text)
        columns = (mapping.column_at(index) or ColumnMapping(index, "") for index in sorted(self._unread))
        unread = [column for column in columns if not (column.only or column.leave_out or column.accept)]
        is_wide = mapping.role in (Role.STATIONS, Role.ORDERS) and "product" not in self._source.mapped
        if numeric := [column for column in unread if is_wide and self._unread[column.index]]:
            text = message(
                "Columns with numbers that match no product were not read: {columns}.",
                columns=listing((f"“{column.title}”" for column in numeric), 30),
            )
            self._findings.leave_out(place._replace(row=mapping.header_row, column=numeric[0].index), text)
        if names := [column.title for column in unread if column not in numeric]:
            text = message("Columns that were not read: {columns}.", columns=listing(names, 30))
            self._findings.pass_over(place, text)
