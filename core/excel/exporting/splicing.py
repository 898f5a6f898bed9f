"""Saves a workbook whose long sheets get their rows as text.

For a million cells that is ten times as quick as openpyxl, and needs no object per cell.
"""

import io
import zipfile
from collections.abc import Callable, Iterable, Mapping
from xml.sax.saxutils import escape

from openpyxl import Workbook

from core.excel.exporting.styling import escaped

Splice = Callable[[bytes], Iterable[bytes]]
"""Makes the whole XML of a sheet from the XML of its header."""


def file_of(workbook: Workbook, splices: Mapping[str, Splice]) -> bytes:
    """The workbook's file. `splices` are by sheet name."""
    plain = io.BytesIO()
    workbook.save(plain)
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
