"""The printed pages as A4-ready sheets: the overview, the loading lists and the drivers' sheets."""

import math
from collections.abc import Sequence
from copy import copy
from itertools import count
from typing import Any, Literal, NamedTuple

from openpyxl import Workbook
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.worksheet.cell_range import CellRange
from openpyxl.worksheet.page import PageMargins
from openpyxl.worksheet.pagebreak import Break
from openpyxl.worksheet.properties import PageSetupProperties
from openpyxl.worksheet.worksheet import Worksheet

from core.excel.exporting.map_chart import MAP_HEIGHT_PT, add_map
from core.excel.exporting.styling import put
from core.excel.readers.grid import letters
from core.language import Language, say
from core.model import DAY_MIN, Message, Plan, Problem, message
from core.model.clock import whole_minutes
from core.model.message import joined
from core.presentation import (
    Clock,
    Detailed,
    Page,
    PageCell,
    PageKind,
    PageRow,
    PageTable,
    Stack,
    content_code,
    dateline,
    footnote,
    lay_out,
    pages,
)
from core.rules import Report
from core.tables.name_matching import text_width

# Sheet names belong to the file format, so they do not come from the translations.
_NAMES = {
    PageKind.OVERVIEW: {"en": "Overview", "zh": "配送总览"},
    PageKind.LOADING_LIST: {"en": "Loading list", "zh": "发油顺序表"},
    PageKind.DRIVER: {"en": "Driver sheets", "zh": "派车单"},
}
_SIZE, _SMALL_SIZE = 9, 8
_NARROW_PT = 13.5
# The least height of a row that is filled in by hand. A page takes the first with which it fits one sheet.
_PEN_ROOM_PT = {PageKind.DRIVER: (36.0, 27.0, 20.0, 16.0, _NARROW_PT)}
_CHARACTERS_ACROSS = 99
_PAGE_HEIGHT_PT = 750.0
_TALLEST_ROW_PT = 409.0
_MOST_BREAKS = 1023  # Excel reports a worksheet with more as damaged
_SPARE_BREAKS = 100  # These are kept for the sheets of one long page.
_GAP_PT, _SIGNING_PT = 5.0, 32.0
_RULE = Side("thin", color="8B929B")


class _Look(NamedTuple):
    size: int
    bold: bool = False
    align: Literal["left", "center", "right"] = "left"
    ruled: bool = False
    shaded: bool = False
    broken: bool = False
    indent: int = 0


def add_paper_sheets(
    workbook: Workbook, problem: Problem, plan: Plan, report: Report, language: Language
) -> None:
    """They follow the first sheet. One that outgrows its page breaks goes on, as "Driver sheets 2"."""
    every, places = pages(problem, plan, report), count(1)
    for kind, names in _NAMES.items():
        writers: list[_Writer] = []
        for page in (page for page in every if page.kind is kind):
            if not writers or len(writers[-1].sheet.row_breaks) > _MOST_BREAKS - _SPARE_BREAKS:
                name = f"{names[language]} {len(writers) + 1}" if writers else names[language]
                writers.append(_Writer(workbook.create_sheet(name, next(places)), page, language))
            writer = writers[-1]
            writer.begin(page)
            if kind is PageKind.OVERVIEW and (layout := lay_out(problem)).points:
                add_map(writer.sheet, writer.leave_room(MAP_HEIGHT_PT), problem, plan, layout)
                for note in layout.notes:
                    writer.line(note, _Look(9))
            writer.finish(page)
        for writer in writers:
            writer.set_up_paper(say(footnote(problem), language))


class _Writer:
    def __init__(self, sheet: Worksheet, first: Page, language: Language) -> None:
        self.sheet, self._grid, self._language = sheet, first.grid, language
        self._row = 1
        self._used = 0.0
        """Points of the present sheet of paper."""
        self._stamp = ""
        """The date and the code of the present page."""
        self._styles: dict[tuple[_Look, str], Any] = {}
        for index, share in enumerate(self._grid, 1):
            sheet.column_dimensions[letters(index)].width = share * _CHARACTERS_ACROSS / 100

    def begin(self, page: Page) -> None:
        self._stamp = self._say(joined((dateline(page), message("Version {code}", code=content_code(page)))))
        self._turn_over(page.heading, 16)
        facts = (
            self._say(message("{place}: {text}", place=label, text=value)) for label, value in page.facts
        )
        self.line("     ".join(fact.replace(" ", "\N{NO-BREAK SPACE}") for fact in facts), _Look(10))
        for index, warning in enumerate(page.warnings):
            self.line(warning, _Look(10, bold=not index, broken=True))

    def finish(self, page: Page) -> None:
        least = self._pen_room(page)
        for table in page.tables:
            for index, row in enumerate(table.rows):
                # Neither a header nor the signatures stand alone on a sheet of paper.
                heights = self._heights(table, row, least)
                is_last = page.blanks and table is page.tables[-1] and index == len(table.rows) - 1
                needed = (
                    sum(heights) + (0 if index else self._opening(table)) + (_SIGNING_PT if is_last else 0)
                )
                if turned := self._used + needed > _PAGE_HEIGHT_PT:
                    self._turn_over(message("{heading} (continued)", heading=page.heading), 12)
                    for warning in page.warnings[:1]:
                        self.line(warning, _Look(10, bold=True, broken=True))
                if turned or not index:
                    self._advance(_GAP_PT)
                    for text, look in _captions(table):
                        self.line(text, look)
                    self._table_row(table, table.header, self._heights(table, table.header, 0))
                self._table_row(table, row, heights)
        if page.blanks:
            self._advance(_SIGNING_PT / 2)
            self.line("     ".join(f"{self._say(label)} {'_' * 18}" for label in page.blanks), _Look(10))

    def _pen_room(self, page: Page) -> float:
        *roomier, tightest = _PEN_ROOM_PT.get(page.kind, (_NARROW_PT,))
        room = _PAGE_HEIGHT_PT - self._used - _SIGNING_PT - sum(map(self._opening, page.tables))
        for least in roomier:
            if sum(sum(self._heights(t, row, least)) for t in page.tables for row in t.rows) <= room:
                return least
        return tightest

    def _opening(self, table: PageTable) -> float:
        """The height of what stands above a table's first row."""
        captions = sum(self._height(text, 100, look) for text, look in _captions(table))
        return _GAP_PT + captions + sum(self._heights(table, table.header, 0))

    def _turn_over(self, heading: Message, size: int) -> None:
        if self._row > 1 and len(self.sheet.row_breaks) < _MOST_BREAKS:
            self.sheet.row_breaks.append(Break(self._row - 1))
        self._used = 0.0
        self.line(self._stamp, _Look(10, bold=True))
        self.line(heading, _Look(size, bold=True))

    def line(self, text: Message | str, look: _Look) -> None:
        self._put(text, self._row, 1, (1, len(self._grid)), look)
        self._advance(self._height(text, 100, look))

    def leave_room(self, height: float) -> int:
        """Returns the row where it starts."""
        top = self._row
        for _ in range(math.ceil(height / 20)):
            self._advance(20)
        return top

    def set_up_paper(self, foot: str) -> None:
        sheet = self.sheet
        sheet.sheet_view.showGridLines = False
        sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
        sheet.page_setup.paperSize, sheet.page_setup.orientation = sheet.PAPERSIZE_A4, "portrait"
        sheet.page_setup.fitToWidth, sheet.page_setup.fitToHeight = 1, 0
        sheet.page_margins = PageMargins(0.5, 0.5, 0.45, 0.65, header=0.2, footer=0.35)
        sheet.print_options.horizontalCentered = True
        sheet.print_area = f"A1:{letters(len(self._grid))}{self._row - 1}"
        assert sheet.oddFooter is not None
        for part, words in (
            (sheet.oddFooter.left, foot),
            (sheet.oddFooter.right, "&D &T   &P / &N"),
        ):
            # The space keeps a leading digit from being read as part of the font size.
            part.text, part.size = f" {words}", 8

    def _table_row(self, table: PageTable, row: PageRow, heights: Sequence[float]) -> None:
        for cell, start, end, align in table.placed(row):
            align = "center" if row == table.header else align
            look = _Look(_size(cell), row.total, align, ruled=True, shaded=row.total, broken=row.broken)
            # Text after figures is indented, or 500 litres and station 0032 would read as one number.
            look = look._replace(indent=int(align == "left" and start > 1))
            if isinstance(cell, Stack):
                for offset, each in enumerate(cell.cells):
                    self._put(each, self._row + offset, start + 1, (1, end - start), look)
            else:
                self._put(self._flat(cell), self._row, start + 1, (row.depth, end - start), look)
        for height in heights:
            self._advance(height)

    def _heights(self, table: PageTable, row: PageRow, least: float) -> list[float]:
        """Excel does not fit rows to merged cells, so the heights are estimated here."""
        least = max(0 if row.narrow else least if row.depth == 1 else least * 0.75, _NARROW_PT)
        heights = [least] * row.depth
        for cell, start, end, align in table.placed(row):
            share = sum(self._grid[start:end]) - (align == "left" and start > 1)
            look = _Look(_size(cell), row.total)
            if isinstance(cell, Stack):
                needed = [self._height(each, share, look) for each in cell.cells]
            else:
                needed = [self._height(self._flat(cell), share, look) / row.depth] * row.depth
            heights = list(map(max, heights, needed))
        return heights

    def _flat(self, cell: PageCell | Detailed) -> PageCell:
        return "\n".join(map(self._say, (cell.main, *cell.details))) if isinstance(cell, Detailed) else cell

    def _height(self, cell: PageCell, share: float, look: _Look) -> float:
        if not isinstance(cell, Message | str):
            return 0.0
        room = max((share * _CHARACTERS_ACROSS / 100 - 0.5) * 11 / look.size / (1.08 if look.bold else 1), 1)
        widths = map(text_width, self._say(cell).split("\n"))
        lines = sum(1 if width <= room else math.ceil(width * 1.1 / room) for width in widths)
        return lines * look.size * 1.3 + 1.5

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
            days = int(whole_minutes(cell.minutes) // DAY_MIN)
            return whole_minutes(cell.minutes) / DAY_MIN, f'h:mm"+{days}"' if days else "[h]:mm_)"
        if isinstance(cell, int | float) and math.isfinite(cell):
            return cell, "#,##0_)" if round(cell, 3) == round(cell) else "#,##0.0##_)"
        return None if cell is None else "–", "General"

    def _style(self, cell: Any, look: _Look, form: str) -> None:
        """Working out a style is slow in openpyxl, so each is done once and then copied."""
        if (look, form) in self._styles:
            cell._style = copy(self._styles[look, form])
            return
        cell.font = Font("Calibri", look.size, bold=look.bold, color="B3261E" if look.broken else "000000")
        cell.alignment = Alignment(look.align, "center", wrap_text=True, indent=look.indent)
        cell.number_format = form
        if look.ruled:
            cell.border = Border(_RULE, _RULE, _RULE, _RULE)
        if look.broken or look.shaded:
            cell.fill = PatternFill("solid", "FDE3E0" if look.broken else "F2F3F5")
        self._styles[look, form] = copy(cell._style)

    def _advance(self, height: float) -> None:
        self.sheet.row_dimensions[self._row].height = min(height, _TALLEST_ROW_PT)
        self._row, self._used = self._row + 1, self._used + height

    def _say(self, text: Message | str) -> str:
        return text if isinstance(text, str) else say(text, self._language)


def _captions(table: PageTable) -> list[tuple[Message, _Look]]:
    captions = ((table.title, _Look(10, bold=True)), (table.note, _Look(_SIZE)))
    return [(text, look) for text, look in captions if text]


def _size(cell: PageCell | Stack | Detailed) -> int:
    return _SMALL_SIZE if isinstance(cell, Detailed) and len(cell.details) > 1 else _SIZE
