"""Breaks the pages into sheets of paper, and draws them on a screen, a printer or into a PDF."""

import os
from bisect import bisect_left
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from functools import cache, cached_property
from typing import Any, NamedTuple

from PySide6.QtCore import QBuffer, QCoreApplication, QMarginsF, QRectF
from PySide6.QtGui import QPagedPaintDevice, QPageLayout, QPageSize, QPainter, QPdfWriter

from core.files import write_atomically
from core.model import Plan, Problem
from core.presentation import (
    USUAL_KINDS,
    Page,
    PageKind,
    PageTable,
    PrintLog,
    content_code,
    dateline,
    footnote,
    pages,
)
from vrpus_gui.map.scene import BaseMap, Roads, Scene
from vrpus_gui.printing import blocks
from vrpus_gui.printing.blocks import WIDTH, Block
from vrpus_gui.printing.grid import Grid
from vrpus_gui.printing.text import font
from vrpus_gui.services.i18n import say
from vrpus_gui.state import CheckedPlan
from vrpus_gui.style import painting
from vrpus_gui.style.theme import LIGHT

HEIGHT = 1025.0
_HEAD, _FOOT = 24.0, 22.0
_BODY = HEIGHT - _HEAD - _FOOT


class _Density(NamedTuple):
    size: int
    """Of the letters."""
    line: float
    """The least height of a row that is filled in by hand."""
    picture: float = 0.0
    """The height of the map, or of each tanker."""


# From the roomiest to the tightest. A page takes the first that needs no more paper than the last.
_DENSITIES = {
    PageKind.OVERVIEW: (_Density(11, 21, 520), _Density(11, 0, 400), _Density(10, 0, 300)),
    PageKind.LOADING_LIST: (_Density(13, 0), _Density(12, 0), _Density(11, 0)),
    PageKind.DRIVER: (
        _Density(13, 48),
        _Density(12, 36),
        _Density(12, 26),
        _Density(11, 26),
        _Density(11, 21),
        _Density(10, 0),
    ),
    PageKind.LOADING_SHEET: (_Density(14, 56, 96), _Density(14, 36, 96)),
    PageKind.STATEMENT: (_Density(9, 0),),
    PageKind.ARRIVALS: (_Density(12, 0), _Density(11, 0)),
    PageKind.DELIVERY_NOTE: (_Density(13, 48), _Density(12, 30)),
}


@dataclass
class PaperSheet:
    page: Page
    blocks: list[Block] = field(default_factory=list)
    number: int = 1
    """Among the sheets of its page, so that a driver can tell if one is missing."""
    count: int = 1

    def has_room_for(self, more: Sequence[Block]) -> bool:
        return sum(block.height for block in (*self.blocks, *more)) <= _BODY


class Paper:
    """Lays out and draws any pages."""

    def __init__(self, title: str) -> None:
        """`title` heads every sheet."""
        self.title, self._footnote = title, ""
        self._colours: Mapping[str, int] = {}
        self._printed_at = f"{datetime.now():%Y-%m-%d %H:%M}"
        self._laid_out: dict[int, list[PaperSheet]] = {}

    @property
    def name(self) -> str:
        """For the PDF and the printer's queue."""
        return self.title

    def sheets(self, chosen: Sequence[Page]) -> list[PaperSheet]:
        for page in chosen:
            if id(page) not in self._laid_out:
                self._laid_out[id(page)] = self._fitted(page)
        return [sheet for page in chosen for sheet in self._laid_out[id(page)]]

    def draw(self, device: QPagedPaintDevice, sheets: Sequence[PaperSheet | None]) -> bool:
        """On any size of paper: the A4 layout is scaled to fit. Returns whether the device took it.

        None stands for a blank side.
        """
        painter = QPainter()
        if not painter.begin(device):
            return False
        scale = min(device.width() / WIDTH, device.height() / HEIGHT)
        for index, sheet in enumerate(sheets):
            if index and not device.newPage():
                painter.end()
                return False
            if sheet:
                painter.save()
                painter.translate((device.width() - WIDTH * scale) / 2, 0)
                painter.scale(scale, scale)
                self.paint(painter, sheet)
                painter.restore()
        return painter.end()

    def paint(self, painter: QPainter, sheet: PaperSheet) -> None:
        """One sheet, from (0, 0) to (`WIDTH`, `HEIGHT`)."""
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        self._paint_margins(painter, sheet)
        blocks.paint_down(painter, sheet.blocks, _HEAD)

    def save_pdf(self, path: str | os.PathLike[str], sheets: Sequence[PaperSheet]) -> None:
        buffer = QBuffer()
        buffer.open(QBuffer.OpenModeFlag.WriteOnly)
        writer = QPdfWriter(buffer)
        writer.setPageLayout(a4())
        writer.setResolution(300)
        writer.setTitle(self.name)
        writer.setCreator("VRPUS")
        self.draw(writer, sheets)
        del writer
        write_atomically(path, bytes(buffer.data().data()))

    def _fitted(self, page: Page) -> list[PaperSheet]:
        """As roomy as it can be on the fewest sheets."""
        densities = _DENSITIES[page.kind]

        @cache
        def sheets(index: int) -> list[PaperSheet]:
            return self._sheets_of(page, densities[index])

        def is_fewest(index: int) -> bool:
            return len(sheets(index)) == 1 or len(sheets(index)) <= len(sheets(len(densities) - 1))

        return sheets(bisect_left(range(len(densities) - 1), True, key=is_fewest))

    def _sheets_of(self, page: Page, density: _Density) -> list[PaperSheet]:
        heading = blocks.paragraph(say(page.heading), 20, bold=True)
        sheets = [PaperSheet(page, [heading, *blocks.facts(page.facts), *self._warning(page)])]
        sheets[0].blocks += self._opening(page, density)

        def add(*together: Block, again: Sequence[Block] = ()) -> None:
            """`again` is repeated first if they must go on to a new sheet."""
            if not sheets[-1].has_room_for(together):
                continued = QCoreApplication.translate("Printout", "{heading} (continued)")
                heading = blocks.paragraph(continued.format(heading=say(page.heading)), 15, bold=True)
                opening = [heading, *self._warning(page, briefly=True), *again]
                sheets.append(PaperSheet(page, opening, len(sheets) + 1))
            sheets[-1].blocks += together

        tables = self._tables(page)
        for table in tables:
            grid = Grid(page.grid, table, density.size)
            title = (
                blocks.paragraph(say(table.title), 13, bold=True, above=7) if table.title else blocks.gap(4)
            )
            header, groups = grid.header(), self._groups(grid, table, density)
            # The signatures go with the last row, so that they never stand alone on a sheet.
            if page.blanks and table is tables[-1]:
                groups[-1].append(blocks.signatures(page.blanks))
            add(title, *self._load(page, table, density), header, *groups[0])
            for group in groups[1:]:
                add(*group, again=(title, header))
        for sheet in sheets:
            sheet.count = len(sheets)
        return sheets

    def _groups(self, grid: Grid, table: PageTable, density: _Density) -> list[list[Block]]:
        """The table's rows, in groups that stay on one sheet. There is at least one."""
        groups: list[list[Block]] = [[]]
        joined = True
        for row in table.rows:
            swatch = None if row.truck is None else LIGHT.truck(self._colours[row.truck])
            for block in grid.rows(row, density.line, swatch, _BODY / 2):
                if not joined:
                    groups.append([])
                groups[-1].append(block)
                joined = row.leads
        return groups

    def _opening(self, page: Page, density: _Density) -> list[Block]:
        """What stands between the facts and the first table."""
        return []

    def _tables(self, page: Page) -> Sequence[PageTable]:
        return page.tables

    def _load(self, page: Page, table: PageTable, density: _Density) -> list[Block]:
        """What stands between a table's title and its header."""
        return [blocks.paragraph(say(table.note), density.size - 1)] if table.note else []

    def _warning(self, page: Page, *, briefly: bool = False) -> list[Block]:
        return []

    def _stamp(self, page: Page) -> tuple[str, str]:
        """For the left and the right of the sheet's head."""
        return "", ""

    def _paint_margins(self, painter: QPainter, sheet: PaperSheet) -> None:
        head, foot = QRectF(0, 0, WIDTH, 18), QRectF(0, HEIGHT - 16, WIDTH, 16)
        date, version = self._stamp(sheet.page)
        printed = QCoreApplication.translate("Printout", "Printed {when}").format(when=self._printed_at)
        place = QCoreApplication.translate("Printout", "Page {number} of {count}")
        place = f"{printed}    {place.format(number=sheet.number, count=sheet.count)}"
        painter.setFont(font(13, bold=True))
        left = painting.write(painter, head, date, LIGHT.text)
        right = painting.write(painter, head, version, LIGHT.text, painting.RIGHT)
        painter.setFont(font(12))
        painting.write(painter, head.adjusted(left + 16, 0, -right - 16, 0), self.title, LIGHT.muted)
        painter.setFont(font(9))
        right = painting.write(painter, foot, place, LIGHT.muted, painting.RIGHT)
        painting.write(painter, foot.adjusted(0, 0, -right - 8, 0), self._footnote, LIGHT.muted)


class Printout(Paper):
    """The pages of a plan."""

    def __init__(
        self,
        checked: CheckedPlan,
        *,
        title: str = "",
        roads: Roads | None = None,
        out_of_date: bool = False,
        printed: Mapping[str, Any] | None = None,
    ) -> None:
        """`title` heads every sheet, beside the date. `printed` is the record of a `PrintLog`."""
        super().__init__(title)
        self._checked, self._out_of_date = checked, out_of_date
        self._scene = Scene(BaseMap(checked.problem, roads), checked.plan, checked.report)
        self._footnote = say(footnote(checked.problem, roads_drawn=self._scene.base_map.roads is not None))
        self._colours = self._scene.colours
        self.log = PrintLog(printed or {})
        self.pages = pages(checked.problem, checked.plan, checked.report, every_kind=True)

    @cached_property
    def usual_pages(self) -> list[Page]:
        return [page for page in self.pages if page.kind in USUAL_KINDS]

    @property
    def name(self) -> str:
        date = self._checked.problem.settings.date
        return " ".join(filter(None, (self.title, date.isoformat() if date else ""))) or "VRPUS"

    def _opening(self, page: Page, density: _Density) -> list[Block]:
        has_map = page.kind is PageKind.OVERVIEW and self._scene.base_map.names
        return [blocks.route_map(self._scene, density.picture)] if has_map else []

    def _tables(self, page: Page) -> Sequence[PageTable]:
        return self.log.marked(page).tables

    def _load(self, page: Page, table: PageTable, density: _Density) -> list[Block]:
        """The table's note and, if there is room, what its trip carries as a tanker."""
        load = super()._load(page, table, density)
        truck, plan = page.truck, self._checked.plan
        truck_type = self._checked.problem.truck_type.get(truck.truck_type) if truck else None
        # The drawing shows drops only, and would show a compartment that is brought back as empty.
        whole = truck is not None and all(each.truck != truck.name for each in plan.brought_back)
        if truck and truck_type and whole and table.trip_index is not None and density.picture:
            trip = truck.trips[table.trip_index]
            load.append(blocks.tanker(truck_type.compartments, trip, self._scene.products, density.picture))
        return load

    def _warning(self, page: Page, *, briefly: bool = False) -> list[Block]:
        lines = [say(text) for text in page.warnings[: 1 if briefly else None]]
        if self._out_of_date:
            stale = QCoreApplication.translate(
                "Printout", "Out of date: the input changed after this plan was made."
            )
            lines.insert(0, stale)
        return [blocks.warning(lines)] if lines else []

    def _stamp(self, page: Page) -> tuple[str, str]:
        version = QCoreApplication.translate("Printout", "Version {number} · {code}")
        return say(dateline(page)), version.format(number=self.log.version(page), code=content_code(page))


def a4() -> QPageLayout:
    size, upright = QPageSize(QPageSize.PageSizeId.A4), QPageLayout.Orientation.Portrait
    return QPageLayout(size, upright, QMarginsF(12, 12, 12, 12), QPageLayout.Unit.Millimeter)


def write_pdf(path: str | os.PathLike[str], problem: Problem, plan: Plan) -> int:
    """The usual pages, in the window's language. Returns the number of sheets."""
    printout = Printout(CheckedPlan.of(problem, plan))
    sheets = printout.sheets(printout.usual_pages)
    printout.save_pdf(path, sheets)
    return len(sheets)
