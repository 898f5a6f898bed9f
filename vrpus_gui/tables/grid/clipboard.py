"""A block of cells for the clipboard, in forms that Excel pastes unchanged."""

import csv
import html
import io
import re
from collections.abc import Sequence

from PySide6.QtCore import QMimeData

_FIGURE = re.compile(r"(-?(0|[1-9]\d{0,10})(\.\d*[1-9])?|\d+:\d\d(:\d\d)?|\d{4}-\d\d-\d\d)?", re.ASCII)
"""A number, a time or a date that Excel takes for just that, or a blank."""


def copied(block: Sequence[Sequence[str]]) -> QMimeData:
    """Excel prefers the HTML. From plain text it would make 1 of 0001, a date of 3-1 and 2 of =1+1."""
    text, data = io.StringIO(), QMimeData()
    csv.writer(text, csv.excel_tab, lineterminator="\n").writerows(block)
    data.setText(text.getvalue())
    rows = "".join(f"<tr>{''.join(map(_cell, row))}</tr>" for row in block)
    data.setHtml(f'<meta charset="utf-8"><table>{rows}</table>')
    return data


def _cell(text: str) -> str:
    if _FIGURE.fullmatch(text):
        return f"<td>{text}</td>"
    lines = html.escape(text).replace("\n", '<br style="mso-data-placement:same-cell">')
    return f"<td style='mso-number-format:\"\\@\"'>{lines}</td>"
