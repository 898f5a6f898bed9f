"""A grid's row and column headings."""

from PySide6.QtCore import QRect, Qt
from PySide6.QtGui import QColor, QPainter
from PySide6.QtWidgets import QHeaderView, QTableView

from vrpus_gui.style import theme


class Header(QHeaderView):
    """Paints itself: Qt's painting asks about every selected cell, which is slow on a long table."""

    def __init__(self, orientation: Qt.Orientation, grid: QTableView) -> None:
        super().__init__(orientation, grid)
        self.setSectionsClickable(True)
        self.setResizeContentsPrecision(0)

    def paintSection(self, painter: QPainter, rect: QRect, section: int) -> None:
        colours, here = theme.current(), self.selectionModel().currentIndex()
        across = self.orientation() == Qt.Orientation.Horizontal
        current = section == (here.column() if across else here.row())
        painter.fillRect(rect, QColor(colours.selected if current else colours.window))
        painter.setPen(QColor(colours.line))
        painter.drawPolyline([rect.topRight(), rect.bottomRight(), rect.bottomLeft()])
        painter.setPen(QColor(colours.text if across or current else colours.muted))
        text = self.model().headerData(section, self.orientation()) or ""
        shown = self.fontMetrics().elidedText(text, Qt.TextElideMode.ElideRight, rect.width() - 4)
        painter.drawText(rect, Qt.AlignmentFlag.AlignCenter, shown)
