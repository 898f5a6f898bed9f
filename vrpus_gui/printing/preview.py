"""The sheets on screen.

Qt's own preview needs a `QPrinter`, which waits for the default printer, and it draws every page before it
shows the first. This one draws only the sheets in sight.
"""

from collections.abc import Sequence

from PySide6.QtCore import QRectF, QSizeF
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QAbstractScrollArea, QWidget

from vrpus_gui.printing.blocks import WIDTH
from vrpus_gui.printing.printout import HEIGHT, PaperSheet, Printout
from vrpus_gui.style import theme

_PAPER = QSizeF(794, 1123)
_GAP = 14


class SheetPreview(QAbstractScrollArea):
    def __init__(self, printout: Printout, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self._printout, self._whole_page = printout, False
        self.sheets: list[PaperSheet] = []
        self.setAccessibleName(self.tr("Print preview"))

    def clear(self) -> None:
        self.sheets = []
        self._fit()
        self.viewport().update()

    def add(self, sheets: Sequence[PaperSheet]) -> None:
        if len(self.sheets) * self._pitch < self.verticalScrollBar().value() + self.viewport().height():
            self.viewport().update()
        self.sheets += sheets
        self._fit()

    def set_whole_page(self, whole_page: bool) -> None:
        """Otherwise a sheet fills the width."""
        bar = self.verticalScrollBar()
        first = round(bar.value() / self._pitch)
        self._whole_page = bool(whole_page)
        self._fit()
        bar.setValue(round(first * self._pitch))
        self.viewport().update()

    @property
    def _scale(self) -> float:
        across = (self.viewport().width() - 2 * _GAP) / _PAPER.width()
        down = (self.viewport().height() - 2 * _GAP) / _PAPER.height()
        return max(min(across, down) if self._whole_page else across, 0.1)

    @property
    def _pitch(self) -> float:
        return _PAPER.height() * self._scale + _GAP

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit()

    def paintEvent(self, event: QPaintEvent) -> None:
        area, offset, scale = self.viewport().rect(), self.verticalScrollBar().value(), self._scale
        first, last = int(offset // self._pitch), int((offset + area.height()) // self._pitch)
        with QPainter(self.viewport()) as painter:
            painter.fillRect(area, QColor(theme.current().disabled))
            for index, sheet in enumerate(self.sheets[first : last + 1], first):
                painter.save()
                painter.translate(
                    (area.width() - _PAPER.width() * scale) / 2, _GAP + index * self._pitch - offset
                )
                painter.scale(scale, scale)
                painter.fillRect(QRectF(0, 0, _PAPER.width(), _PAPER.height()), QColor("white"))
                painter.translate((_PAPER.width() - WIDTH) / 2, (_PAPER.height() - HEIGHT) / 2)
                self._printout.paint(painter, sheet)
                painter.restore()

    def _fit(self) -> None:
        bar, room = self.verticalScrollBar(), self.viewport().height()
        bar.setRange(0, max(0, round(len(self.sheets) * self._pitch) + _GAP - room))
        bar.setPageStep(round(self._pitch) if self._whole_page else room)
        bar.setSingleStep(40)
