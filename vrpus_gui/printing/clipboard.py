"""Pages on the clipboard, as text or as one picture, to be pasted into a messenger."""

import math
from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication, QImage, QPainter

from core.presentation import Page, PageSource, dateline, page_text, trip_page
from vrpus_gui.printing import blocks
from vrpus_gui.printing.grid import Grid
from vrpus_gui.services.i18n import language, say
from vrpus_gui.state import Document

_MARGIN = 14
_SIZE = 18
"""Of the letters. A phone shows the picture at about half its width."""
_SCALE = 1.5
_TALLEST = 20_000
"""Pixels. A longer list is drawn smaller."""


def copy_trips(document: Document, *, as_picture: bool) -> None:
    """The selected trip, or every trip of the selected truck."""
    if (checked := document.checked) is None:
        return
    source, selection = PageSource(checked.problem, checked.plan, checked.report), document.selection
    pages = [
        trip_page(source, truck, index)
        for truck in source.trucks
        for index in range(len(truck.trips))
        if truck.name == selection.truck and selection.trip in (None, index + 1)
    ]
    copy_pages(pages, as_picture=as_picture)


def copy_pages(pages: Sequence[Page], *, as_picture: bool) -> None:
    if as_picture:
        QGuiApplication.clipboard().setImage(_picture([block for page in pages for block in _blocks(page)]))
    else:
        QGuiApplication.clipboard().setText("\n\n\n".join(page_text(page, language()) for page in pages))


def _blocks(page: Page) -> list[blocks.Block]:
    found = [blocks.paragraph(say(page.heading), 24, bold=True)]
    found += [blocks.paragraph(say(dateline(page)), _SIZE)] if page.date else []
    found += blocks.facts(page.facts)
    found += [blocks.warning([say(text) for text in page.warnings])] if page.warnings else []
    for table in page.tables:
        grid = Grid(page.grid, table, _SIZE)
        found += [
            grid.header(),
            *(block for row in table.rows for block in grid.rows(row, 0, None, math.inf)),
        ]
    return [*found, blocks.gap(_MARGIN)]


def _picture(parts: Sequence[blocks.Block]) -> QImage:
    width, height = blocks.WIDTH + 2 * _MARGIN, sum(part.height for part in parts) + _MARGIN
    scale = min(_SCALE, _TALLEST / height)
    image = QImage(round(width * scale), round(height * scale), QImage.Format.Format_RGB32)
    image.fill(Qt.GlobalColor.white)
    with QPainter(image) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.scale(scale, scale)
        painter.translate(_MARGIN, _MARGIN)
        blocks.paint_down(painter, parts)
    return image
