"""Numbers, times and users' own words, as every view shows them."""

import html
import math
import re

from PySide6.QtCore import QCoreApplication, Qt
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QLabel, QWidget

from core.presentation.formatting import clock, number

__all__ = ["clock", "duration", "ink", "number", "plain_label", "tooltip", "without_key"]

_SHORT_LINE = 60


def duration(minutes: float) -> str:
    """Hours and minutes, written so that they are not taken for a time of day."""
    if not math.isfinite(minutes):
        return "–"
    text = QCoreApplication.translate("Labels", "{hours} h {minutes:02}")
    return text.format(hours=round(minutes) // 60, minutes=round(minutes) % 60)


def tooltip(*lines: str) -> str:
    """Qt guesses whether a tooltip is HTML. This makes it so, with the words escaped."""
    wrapping = "pre" if all(len(line) < _SHORT_LINE for line in lines) else "normal"
    return f'<qt><p style="white-space: {wrapping}">' + "<br>".join(map(html.escape, lines)) + "</p></qt>"


def without_key(command: str) -> str:
    """A menu's words as a button shows them. Chinese menus add their key in brackets: 打开(&O)…"""
    return re.sub(r"\(&.\)|&|…", "", command)


def ink(label: QWidget, colour: str) -> None:
    palette = label.palette()
    palette.setColor(label.foregroundRole(), QColor(colour))
    label.setPalette(palette)


def plain_label(
    text: str = "", parent: QWidget | None = None, *, wrap: bool = False, colour: str = ""
) -> QLabel:
    label = QLabel(parent)
    label.setTextFormat(Qt.TextFormat.PlainText)
    label.setWordWrap(wrap)
    label.setText(text)
    if colour:
        ink(label, colour)
    return label
