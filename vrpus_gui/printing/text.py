"""Text on paper, measured before it is drawn. Lengths are in 96ths of an inch on A4."""

import re
from dataclasses import dataclass
from functools import cache, lru_cache

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QGuiApplication, QPainter

from core.presentation import PageCell, cell_text
from vrpus_gui.services.i18n import language
from vrpus_gui.style import painting

_MOST_SHRINKING = 3
_UNBROKEN = re.compile(r"(?<=:\d\d)(?=\+)|(?<=[\d#号])(?=[号罐])|(?<=罐：)")
"""A line must not end before the next day's "+1", or within a tank's name, where "2#" reads as a product."""


def font(size: int, *, bold: bool = False) -> QFont:
    result = QFont(QGuiApplication.font())
    result.setPixelSize(size)
    result.setBold(bold)
    # Without hinting, text is as wide on the printer as it was when measured.
    result.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    return result


def words(cell: PageCell) -> str:
    return _UNBROKEN.sub("\N{WORD JOINER}", cell_text(cell, language()))


@dataclass(frozen=True)
class WrappedText:
    text: str
    font: QFont
    flags: int
    height: float

    def paint(
        self, painter: QPainter, rect: QRectF, colour: str, align: Qt.AlignmentFlag = painting.LEFT
    ) -> None:
        painter.setFont(self.font)
        painter.setPen(QColor(colour))
        painter.drawText(rect, align | self.flags | Qt.TextFlag.TextDontClip, self.text)


def wrapped(text: str, width: float, size: int, *, bold: bool = False) -> WrappedText:
    """A word that is too long for the width is made smaller, and only then broken."""
    return _wrapped(QGuiApplication.font().family(), text, width, size, bold)


@lru_cache(maxsize=20_000)
def _wrapped(family: str, text: str, width: float, size: int, bold: bool) -> WrappedText:
    for smaller in range(size, size - _MOST_SHRINKING - 1, -1):
        face, metrics = _face(family, smaller, bold)
        rect = metrics.boundingRect(QRectF(0, 0, width, 0), painting.WRAPPED, text)
        if rect.width() <= width:
            return WrappedText(text, face, painting.WRAPPED, rect.height())
    anywhere = Qt.TextFlag.TextWrapAnywhere
    return WrappedText(
        text, face, anywhere, metrics.boundingRect(QRectF(0, 0, width, 0), anywhere, text).height()
    )


@cache
def _face(family: str, size: int, bold: bool) -> tuple[QFont, QFontMetricsF]:
    face = font(size, bold=bold)
    return face, QFontMetricsF(face)
