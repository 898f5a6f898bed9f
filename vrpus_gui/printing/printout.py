"""Breaks the pages into sheets of paper, and draws them on a printer or into a PDF."""

import os
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import datetime

from PySide6.QtCore import QBuffer, QCoreApplication, QMarginsF, QRectF
from PySide6.QtGui import QPagedPaintDevice, QPageLayout, QPageSize, QPainter, QPdfWriter

from core.excel.storage.atomic_write import write_atomically
from core.model import Plan, Problem
from core.presentation import Page, PageKind, PageTable, footnote, pages
from vrpus_gui.map.scene import BaseMap, Roads, Scene
from vrpus_gui.printing import blocks
from vrpus_gui.printing.blocks import WIDTH, Block
from vrpus_gui.services.i18n import say
from vrpus_gui.state.document import CheckedPlan
from vrpus_gui.style import painting
from vrpus_gui.style.theme import LIGHT

_HEIGHT = 1025.0
_HEAD, _FOOT = 22.0, 26.0
_BODY = _HEIGHT - _HEAD - _FOOT
_MAP_HEIGHT = 500.0
# The size of the letters and the least height of a row. Rows with blanks leave room for a pen.
_TYPE = {PageKind.OVERVIEW: (11, 22.0), PageKind.LOADING: (14, 40.0), PageKind.DRIVER: (12, 32.0)}


@dataclass
class PaperSheet:
    page: Page
    blocks: list[Block] = field(default_factory=list)
    number: int = 1
    """Among the sheets of its page, so that a driver can tell if one is missing."""
    count: int = 1

    def has_room_for(self, more: Sequence[Block]) -> bool:
        return sum(block.height for block in (*self.blocks, *more)) <= _BODY


class Printout:
    def __init__(
        self,
        checked: CheckedPlan,
        *,
        title: str = "",
        roads: Roads | None = None,
        out_of_date: bool = False,
    ) -> None:
        self._checked, self.title, self._out_of_date = checked, title, out_of_date
        self._scene = Scene(BaseMap(checked.problem, roads), checked.plan, checked.report)
        self._footnote = say(footnote(checked.problem, roads_drawn=self._scene.base_map.roads is not None))
        self._printed = f"{datetime.now():%Y-%m-%d %H:%M}"
        self.pages = pages(checked.problem, checked.plan, checked.report)

    def sheets(self, chosen: Sequence[Page]) -> list[PaperSheet]:
        return [sheet for page in chosen for sheet in self._sheets_of(page)]

    def draw(self, device: QPagedPaintDevice, sheets: Sequence[PaperSheet]) -> bool:
        """On any size of paper: the A4 layout is scaled to fit. Returns whether the device took it."""
        painter = QPainter()
        if not painter.begin(device):
            return False
        scale = min(device.width() / WIDTH, device.height() / _HEIGHT)
        for index, sheet in enumerate(sheets):
            if index:
                device.newPage()
            painter.save()
            painter.translate((device.width() - WIDTH * scale) / 2, 0)
            painter.scale(scale, scale)
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            self._draw_sheet(painter, sheet)
            painter.restore()
        return painter.end()

    def save_pdf(self, path: str | os.PathLike[str], sheets: Sequence[PaperSheet]) -> None:
        buffer = QBuffer()
        buffer.open(QBuffer.OpenModeFlag.WriteOnly)
        writer = QPdfWriter(buffer)
        writer.setPageLayout(a4())
        writer.setResolution(300)
        writer.setTitle(self.title)
        writer.setCreator("VRPUS")
        self.draw(writer, sheets)
        del writer
        write_atomically(path, bytes(buffer.data().data()))

    def _sheets_of(self, page: Page) -> list[PaperSheet]:
        sheets = [PaperSheet(page, self._opening(page))]

        def add(*together: Block, again: Sequence[Block] = ()) -> None:
            """`again` is repeated first if they must go on to a new sheet."""
            if not sheets[-1].has_room_for(together):
                continued = QCoreApplication.translate("Printout", "{heading} (continued)")
                heading = blocks.paragraph(continued.format(heading=say(page.heading)), 15, bold=True)
                sheets.append(
                    PaperSheet(page, [heading, *self._warning(page, briefly=True), *again], len(sheets) + 1)
                )
            sheets[-1].blocks += together

        for table in page.tables:
            head, rows = self._table(page, table)
            add(*head, *rows[:1])
            for row in rows[1:]:
                add(row, again=head)
        if page.blanks:
            add(blocks.signatures(page.blanks))
        for sheet in sheets:
            sheet.count = len(sheets)
        return sheets

    def _opening(self, page: Page) -> list[Block]:
        heading = blocks.paragraph(say(page.heading), 22, bold=True)
        opening = [heading, blocks.facts(page.facts), *self._warning(page)]
        problem = self._checked.problem
        if page.kind is PageKind.OVERVIEW and self._scene.base_map.names:
            opening.append(blocks.route_map(self._scene, _MAP_HEIGHT))
        elif (
            page.truck
            and page.trip_index is not None
            and (truck_type := problem.truck_type.get(page.truck.truck_type))
        ):
            opening.append(
                blocks.tanker(
                    truck_type.compartments, page.truck.trips[page.trip_index], self._scene.products
                )
            )
        return opening

    def _warning(self, page: Page, *, briefly: bool = False) -> list[Block]:
        lines = [say(text) for text in page.warnings[: 1 if briefly else None]]
        if self._out_of_date:
            stale = QCoreApplication.translate(
                "Printout", "Out of date: the input changed after this plan was made."
            )
            lines.insert(0, stale)
        return [blocks.warning(lines)] if lines else []

    def _table(self, page: Page, table: PageTable) -> tuple[list[Block], list[Block]]:
        """Its title and header, and its rows."""
        grid = blocks.Grid(page.grid, table.columns, *_TYPE[page.kind])
        title = blocks.paragraph(say(table.title), 13, bold=True, above=12) if table.title else blocks.gap(4)
        rows = []
        for row in table.rows:
            swatch = None if row.truck is None else LIGHT.truck(self._scene.colours[row.truck])
            rows += grid.rows(row, swatch, _BODY / 2)
        return [title, grid.header()], rows

    def _draw_sheet(self, painter: QPainter, sheet: PaperSheet) -> None:
        head, foot = QRectF(0, 0, WIDTH, 16), QRectF(0, _HEIGHT - 16, WIDTH, 16)
        printed = QCoreApplication.translate("Printout", "Printed {when}").format(when=self._printed)
        place = QCoreApplication.translate("Printout", "Page {number} of {count}")
        painter.setFont(blocks.font(10))
        painting.write(painter, head.adjusted(0, 0, -180, 0), self.title, LIGHT.muted)
        painting.write(painter, head, printed, LIGHT.muted, painting.RIGHT)
        painting.write(painter, foot.adjusted(0, 0, -110, 0), self._footnote, LIGHT.muted)
        painting.write(
            painter, foot, place.format(number=sheet.number, count=sheet.count), LIGHT.muted, painting.RIGHT
        )
        painter.translate(0, _HEAD)
        for block in sheet.blocks:
            painter.save()
            block.paint(painter)
            painter.restore()
            painter.translate(0, block.height)


def a4() -> QPageLayout:
    size, upright = QPageSize(QPageSize.PageSizeId.A4), QPageLayout.Orientation.Portrait
    return QPageLayout(size, upright, QMarginsF(12, 12, 12, 12), QPageLayout.Unit.Millimeter)


def write_pdf(
    path: str | os.PathLike[str], problem: Problem, plan: Plan, *, title: str = "", roads: Roads | None = None
) -> int:
    """Every page, in the window's language. Returns the number of sheets."""
    printout = Printout(CheckedPlan.of(problem, plan), title=title, roads=roads)
    sheets = printout.sheets(printout.pages)
    printout.save_pdf(path, sheets)
    return len(sheets)
