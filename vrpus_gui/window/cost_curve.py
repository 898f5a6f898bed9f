"""The best plan's cost over the seconds of a search."""

import math
from collections.abc import Sequence

import pyqtgraph as pg
from PySide6.QtCore import QSize
from PySide6.QtWidgets import QWidget

from vrpus_gui.style import theme
from vrpus_gui.style.labels import number


class CostCurve(pg.PlotWidget):  # type: ignore[misc]
    def __init__(self, parent: QWidget | None = None) -> None:
        colours = theme.current()
        super().__init__(parent, background=colours.base, enableMenu=False)
        self.setToolTip(self.tr("The cost of the best plan as the search went on"))
        self.setAccessibleName(self.tr("Cost curve"))
        self.setMouseEnabled(x=False, y=False)
        self.hideButtons()
        self.disableAutoRange()
        for side in ("left", "bottom"):
            axis = self.getAxis(side)
            axis.setPen(colours.line)
            axis.setTextPen(colours.muted)
            axis.setStyle(tickLength=0, hideOverlappingLabels=False)
        self.curve = pg.PlotCurveItem(pen=pg.mkPen(colours.accent, width=2), stepMode="right", antialias=True)
        self.addItem(self.curve)

    def sizeHint(self) -> QSize:
        return QSize(280, 64)

    def show_costs(self, costs: Sequence[tuple[float, float]]) -> None:
        """Only the ends are labelled, for there is little room."""
        known = [(seconds, cost) for seconds, cost in costs if math.isfinite(cost)]
        self.setVisible(bool(known))
        if not known:
            return
        times, values = zip(*known, strict=True)
        low, high, end = min(values), max(values), max(times[-1], 0.1)
        self.curve.setData(list(times), list(values))
        margin = 0.12 * (high - low) or 1.0
        self.setRange(xRange=(0, end), yRange=(low - margin, high + margin), padding=0)
        labels = [(cost, number(cost, 0)) for cost in {low, high}]
        self.getAxis("left").setTicks([labels])
        self.getAxis("left").setWidth(self.fontMetrics().horizontalAdvance(number(high, 0)) + 10)
        last = self.tr("{seconds} s").format(seconds=number(end, 1))
        self.getAxis("bottom").setTicks([[(0, "0"), (end, last)]])
        # Half of the last label lies beyond the axis, and pyqtgraph leaves out one that lies too far.
        overhang = self.fontMetrics().horizontalAdvance(last) // 2 + 4
        self.getAxis("bottom").setStyle(hideOverlappingLabels=overhang)
        self.getPlotItem().layout.setContentsMargins(2, 6, overhang, 0)
