"""The rows of a saved plan's sheets, with their cells by heading."""

from collections.abc import Iterator

from core.excel.importing.data_rows import hidden_row, row_of_notes
from core.excel.importing.diagnostics import CellRef, Findings
from core.excel.readers.grid import Book, Line, Sheet
from core.excel.storage import plan_headings as heads
from core.excel.storage.plan_headings import find_sheet
from core.excel.storage.plan_record import PlanRecord
from core.model import message
from core.tables.cell_parsing import Cell, CellError, is_blank, is_total, quoted, refuse_errors, text_of
from core.tables.column_values import figure_of
from core.tables.columns import NO, YES
from core.tables.name_matching import Names, Word
from core.tables.row_validation import missing


class PlanRow:
    """A row of a plan's sheet. A cell that cannot be read is recorded as a fault, and gives a stand-in."""

    def __init__(self, sheet: Sheet, line: Line, columns: dict[Word, int], findings: Findings) -> None:
        self._sheet, self.line, self._columns, self._findings = sheet, line, columns, findings

    def cell(self, heading: Word) -> Cell:
        cell = self.line.cells.get(self._columns.get(heading, 0))
        return None if is_blank(cell) else cell

    def place(self, heading: Word) -> CellRef:
        return CellRef(self._sheet.name, self.line.number, self._columns.get(heading, 1))

    def _needed(self, heading: Word) -> Cell:
        refuse_errors(cell := self.cell(heading))
        if cell is None:
            raise CellError(missing(heading))
        return cell

    def text(self, heading: Word, names: Names | None = None) -> str:
        try:
            text = text_of(self._needed(heading))
        except CellError as error:
            self._findings.fault(self.place(heading), error.text)
            return ""
        return (names.find(text) if names else None) or text

    def number(self, heading: Word) -> float:
        try:
            return figure_of(heads.FIGURES[heading], self._needed(heading))
        except CellError as error:
            self._findings.fault(self.place(heading), error.text)
            return 0.0

    def is_yes(self, heading: Word) -> bool:
        text = text_of(self.cell(heading))
        if text and not YES.matches(text) and not NO.matches(text):
            why = message("“{text}” is neither yes nor no.", text=quoted(text))
            self._findings.fault(self.place(heading), why)
        return bool(text) and YES.matches(text)


def _columns(line: Line, name: Word) -> dict[Word, int]:
    cells = sorted(line.cells.items(), reverse=True)
    return {word: i for i, cell in cells for word in heads.HEADINGS[name] if word.matches(text_of(cell))}


def header(sheet: Sheet, name: Word) -> tuple[int, dict[Word, int]]:
    """The header's row, and the column of each heading."""
    line = max(sheet.head[:10], key=lambda line: len(_columns(line, name)), default=Line(1, {}))
    return line.number, _columns(line, name)


def plan_rows(book: Book, name: Word, record: PlanRecord, findings: Findings) -> Iterator[PlanRow]:
    if sheet := find_sheet(book, name):
        yield from sheet_rows(sheet, name, record, findings)


def sheet_rows(sheet: Sheet, name: Word, record: PlanRecord, findings: Findings) -> Iterator[PlanRow]:
    top, columns = header(sheet, name)
    # A column such as Driver that the planner added is not read, so saving over it would lose it.
    shown_only = heads.RARE - {heads.PINNED, heads.EXPECTED, heads.DIVERTED}
    findings.left_out |= any(not record.wrote_column(name, word) for word in shown_only & columns.keys())
    first = columns.get(heads.HEADINGS[name][0], 1)
    for line in sheet.lines():
        ours = [line.own[i] for i in columns.values() if i in line.own]
        findings.left_out |= len(ours) < len(line.own) or line.number < top
        is_text = all(isinstance(cell, str) for cell in ours)
        if line.number <= top or not ours or (is_text and _columns(line, name) == columns):
            continue
        is_remark = (len(ours) == 1 and is_text) or (is_total(line.cells.get(first)) and len(ours) < 4)
        if is_remark and name is not heads.SUMMARY:
            findings.leave_out(CellRef(sheet.name), row_of_notes(line.number))
            continue
        if line.hidden:
            findings.note(CellRef(sheet.name), hidden_row(line.number))
        yield PlanRow(sheet, line, columns, findings)
