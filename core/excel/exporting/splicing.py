"""Saves a workbook whose long sheets get their rows as text.

For a million cells that is ten times as quick as openpyxl, and needs no object per cell.
"""

import io
import zipfile
from collections.abc import Callable, Iterable, Mapping
from typing import Any
from xml.sax.saxutils import escape

from openpyxl import Workbook
from openpyxl.drawing.spreadsheet_drawing import SpreadsheetDrawing
from openpyxl.worksheet._writer import WorksheetWriter
from openpyxl.writer.excel import ExcelWriter

from core.excel.exporting.styling import escaped

Splice = Callable[[bytes], Iterable[bytes]]
"""Makes the whole XML of a sheet from the XML of its header."""


class _InMemory(ExcelWriter):
    """openpyxl's own writer puts each sheet in a temporary file, so a full C: would prevent any saving."""

    _archive: zipfile.ZipFile

    def write_worksheet(self, ws: Any) -> None:
        ws._drawing = SpreadsheetDrawing()
        ws._drawing.charts = ws._charts
        writer: Any = WorksheetWriter(ws, io.BytesIO())
        writer.write()
        ws._rels = writer._rels
        self._archive.writestr(ws.path[1:], writer.read())
        self.manifest.append(ws)


def file_of(workbook: Workbook, splices: Mapping[str, Splice]) -> bytes:
    """The workbook's file. `splices` are by sheet name."""
    plain = io.BytesIO()
    _InMemory(workbook, zipfile.ZipFile(plain, "w", zipfile.ZIP_DEFLATED)).save()
    if not splices:
        return plain.getvalue()
    parts = {workbook[name].path.lstrip("/"): splice for name, splice in splices.items()}
    content = io.BytesIO()
    with (
        zipfile.ZipFile(plain) as old,
        zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as new,
    ):
        for part in old.namelist():
            with new.open(part, "w") as file:
                data = old.read(part)
                file.writelines(parts[part](data) if part in parts else [data])
    return content.getvalue()


def text_cell(cell: str, text: str, style: str = "") -> str:
    return f'<c r="{cell}"{style}{text_content(text)}'


def text_content(text: str) -> str:
    """A text cell's XML, after its address and style."""
    return f' t="inlineStr"><is><t xml:space="preserve">{escape(escaped(text))}</t></is></c>'
