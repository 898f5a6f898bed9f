"""The printed pages as A4-ready sheets: the overview, the loading sheets and the drivers' sheets."""

import math
from collections.abc import Sequence
from copy import copy
from itertools import accumulate
from typing import Any, Literal, NamedTuple

from openpyxl import Workbook
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.cell_range import CellRange
from openpyxl.worksheet.page import PageMargins
from openpyxl.worksheet.pagebreak import Break
from openpyxl.worksheet.properties import PageSetupProperties
from openpyxl.worksheet.worksheet import Worksheet

from core.excel.exporting.map_chart import MAP_HEIGHT_PT, add_map
from core.excel.exporting.styling import escaped, put
from core.language import Language, say
from core.model import DAY_MIN, Message, Plan, Problem, message
from core.presentation import (
    Clock,
    Page,
    PageCell,
    PageColumn,
    PageKind,
    PageRow,
    Stack,
    footnote,
    lay_out,
    pages,
)
from core.rules import Report
from core.tables.name_matching import text_width

# Sheet names belong to the file format, so they do not come from the translations.
_NAMES = {
    PageKind.OVERVIEW: {"en": "Overview", "zh": "配送总览"},
    PageKind.LOADING: {"en": "Loading sheets", "zh": "装油单"},
    PageKind.DRIVER: {"en": "Driver sheets", "zh": "司机单"},
}
PAPER_SHEETS = frozenset(name for names in _NAMES.values() for name in names.values())

# The size of the letters and the least height of a row, in points. Rows with blanks leave room for a pen.
_TYPE = {PageKind.OVERVIEW: (9, 16.0), PageKind.LOADING: (11, 30.0), PageKind.DRIVER: (9, 20.0)}
_CHARACTERS_ACROSS = 96
_PAGE_HEIGHT_PT = 735.0
_TALLEST_ROW_PT = 409.0
_MOST_BREAKS = 1026
_RULE = Side("thin", color="8B929B")


class _Look(NamedTuple):
    size: int
    bold: bool = False
    align: Literal["left", "center", "right"] = "left"
    ruled: bool = False
    shaded: bool = False
    broken: bool = False


def add_paper_sheets(
    workbook: Workbook, problem: Problem, plan: Plan, report: Report, language: Language, *, title: str = ""
) -> None:
    every = pages(problem, plan, report)
    for kind, names in _NAMES.items():
        if not (chosen := [page for page in every if page.kind is kind]):
            continue
        writer = _Writer(workbook.create_sheet(names[language]), chosen[0], language)
        for page in chosen:
            writer.begin(page)
            if kind is PageKind.OVERVIEW and (layout := lay_out(problem)).points:
                add_map(writer.sheet, writer.leave_room(MAP_HEIGHT_PT), problem, plan, layout)
                for note in layout.notes:
                    writer.line(note, _Look(9))
            writer.finish(page)
        writer.set_up_paper(title, say(footnote(problem), language))


class _Writer:
    def __init__(self, sheet: Worksheet, first: Page, language: Language) -> None:
        self.sheet, self._grid, self._language = sheet, first.grid, language
        self._size, self._least = _TYPE[first.kind]
        self._row = 1
        self._used = 0.0
        """Points of the present sheet of paper."""
        self._styles: dict[tuple[_Look, str], Any] = {}
        for index, share in enumerate(self._grid, 1):
            sheet.column_dimensions[get_column_letter(index)].width = share * _CHARACTERS_ACROSS / 100

    def begin(self, page: Page) -> None:
        self._break()
        self.line(page.heading, _Look(16, bold=True))
        facts = (
            self._say(message("{place}: {text}", place=label, text=value)) for label, value in page.facts
        )
        self.line("     ".join(fact.replace(" ", "\N{NO-BREAK SPACE}") for fact in facts), _Look(10))
        for index, warning in enumerate(page.warnings):
            self.line(warning, _Look(10, bold=not index, broken=True))

    def finish(self, page: Page) -> None:
        for table in page.tables:
            for index, row in enumerate(table.rows):
                # A header is never left alone at the foot, and is repeated on the next sheet of paper.
                needed = sum(self._heights(table.columns, row)) + (0 if index else 70)
                if turned := self._used + needed > _PAGE_HEIGHT_PT:
                    self._break()
                    self.line(message("{heading} (continued)", heading=page.heading), _Look(12, bold=True))
                    for warning in page.warnings[:1]:
                        self.line(warning, _Look(10, bold=True, broken=True))
                if turned or not index:
                    self._advance(6)
                    if table.title:
                        self.line(table.title, _Look(10, bold=True))
                    self._table_row(
                        table.columns, PageRow(tuple(c.heading for c in table.columns), total=True)
                    )
                self._table_row(table.columns, row)
        if page.blanks:
            self._advance(18)
            self.line("     ".join(f"{self._say(label)} {'_' * 18}" for label in page.blanks), _Look(10))

    def line(self, text: Message | str, look: _Look) -> None:
        self._put(text, self._row, 1, (1, len(self._grid)), look)
        self._advance(self._height(text, 100, look) + 2)

    def leave_room(self, height: float) -> int:
        """Returns the row where it starts."""
        top = self._row
        for _ in range(math.ceil(height / 20)):
            self._advance(20)
        return top

    def set_up_paper(self, title: str, foot: str) -> None:
        sheet = self.sheet
        sheet.sheet_view.showGridLines = False
        sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
        sheet.page_setup.paperSize, sheet.page_setup.orientation = sheet.PAPERSIZE_A4, "portrait"
        sheet.page_setup.fitToWidth, sheet.page_setup.fitToHeight = 1, 0
        sheet.page_margins = PageMargins(0.5, 0.5, 0.65, 0.65, header=0.35, footer=0.35)
        sheet.print_options.horizontalCentered = True
        sheet.print_area = f"A1:{get_column_letter(len(self._grid))}{self._row - 1}"
        assert sheet.oddHeader is not None and sheet.oddFooter is not None
        for part, words in (
            (sheet.oddHeader.left, escaped(title[:60]).replace("&", "&&")),
            (sheet.oddHeader.right, "&D &T"),
            (sheet.oddFooter.left, foot),
            (sheet.oddFooter.right, "&P / &N"),
        ):
            # The space keeps a leading digit from being read as part of the font size.
            part.text, part.size = f" {words}", 8

    def _table_row(self, columns: Sequence[PageColumn], row: PageRow) -> None:
        starts = accumulate((column.span for column in columns), initial=1)
        for column, start, cell in zip(columns, starts, row.cells, strict=False):
            look = _Look(self._size, row.total, column.align, ruled=True, shaded=row.total, broken=row.broken)
            if isinstance(cell, Stack):
                for offset, each in enumerate(cell.cells):
                    self._put(each, self._row + offset, start, (1, column.span), look)
            else:
                self._put(cell, self._row, start, (row.depth, column.span), look)
        for height in self._heights(columns, row):
            self._advance(height)

    def _heights(self, columns: Sequence[PageColumn], row: PageRow) -> list[float]:
        """Excel does not fit rows to merged cells, so the heights are estimated here."""
        heights, first, look = [self._least] * row.depth, 0, _Look(self._size, row.total)
        for column, cell in zip(columns, row.cells, strict=True):
            share, first = sum(self._grid[first : first + column.span]), first + column.span
            if isinstance(cell, Stack):
                needed = [self._height(each, share, look) for each in cell.cells]
            else:
                needed = [self._height(cell, share, look) / row.depth] * row.depth
            heights = list(map(max, heights, needed))
        return heights

    def _height(self, cell: PageCell, share: int, look: _Look) -> float:
        if not isinstance(cell, Message | str):
            return 0.0
        room = max((share * _CHARACTERS_ACROSS / 100 - 2) * 11 / look.size / (1.08 if look.bold else 1), 1)
        widths = map(text_width, self._say(cell).split("\n"))
        lines = sum(1 if width * 1.05 <= room else math.ceil(width * 1.15 / room) for width in widths)
        return lines * look.size * 1.4 + 3

    def _put(self, cell: PageCell, row: int, column: int, size: tuple[int, int], look: _Look) -> None:
        value, form = self._value(cell)
        area = CellRange(min_row=row, min_col=column, max_row=row + size[0] - 1, max_col=column + size[1] - 1)
        for place in area.cells if look.ruled else [(row, column)]:
            self._style(self.sheet.cell(*place), look, form)
        put(self.sheet, row, column, value)
        if size != (1, 1):
            # `merge_cells` compares each range with all before it, which takes minutes on a large plan.
            self.sheet.merged_cells.ranges.add(area)

    def _value(self, cell: PageCell) -> tuple[str | float | None, str]:
        """With its number format."""
        if isinstance(cell, Message | str):
            return self._say(cell), "General"
        if isinstance(cell, Clock) and 0 <= cell.minutes < math.inf:
            return round(cell.minutes) / DAY_MIN, "[h]:mm_)"
        if isinstance(cell, int | float) and math.isfinite(cell):
            return cell, "#,##0_)" if round(cell, 3) == round(cell) else "#,##0.0##_)"
        return None if cell is None else "–", "General"

    def _style(self, cell: Any, look: _Look, form: str) -> None:
        """Working out a style is slow in openpyxl, so each is done once and then copied."""
        if (look, form) in self._styles:
            cell._style = copy(self._styles[look, form])
            return
        cell.font = Font("Calibri", look.size, bold=look.bold, color="B3261E" if look.broken else "000000")
        cell.alignment = Alignment(
            look.align, "center", wrap_text=True, indent=int(look.ruled and look.align == "left")
        )
        cell.number_format = form
        if look.ruled:
            cell.border = Border(_RULE, _RULE, _RULE, _RULE)
        if look.broken or look.shaded:
            cell.fill = PatternFill("solid", "FDE3E0" if look.broken else "F2F3F5")
        self._styles[look, form] = copy(cell._style)

    def _advance(self, height: float) -> None:
        self.sheet.row_dimensions[self._row].height = min(height, _TALLEST_ROW_PT)
        self._row, self._used = self._row + 1, self._used + height

    def _break(self) -> None:
        if self._row > 1 and len(self.sheet.row_breaks) < _MOST_BREAKS:
            self.sheet.row_breaks.append(Break(self._row - 1))
        self._used = 0.0

    def _say(self, text: Message | str) -> str:
        return text if isinstance(text, str) else say(text, self._language)
