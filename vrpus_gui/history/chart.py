"""A bar for each line of a report, or several side by side."""

import math
from collections.abc import Sequence
from typing import Any

import pyqtgraph as pg
from PySide6.QtCore import QEvent
from PySide6.QtGui import QHelpEvent, QResizeEvent
from PySide6.QtWidgets import QToolTip

from vrpus_gui.style import theme
from vrpus_gui.style.labels import number, tooltip

_LABEL_GAP = 14


class _FigureAxis(pg.AxisItem):  # type: ignore[misc]
    def tickStrings(self, values: Sequence[float], *_: Any) -> list[str]:
        return [number(value, 2) for value in values]


class BarChart(pg.PlotWidget):  # type: ignore[misc]
    def __init__(self) -> None:
        self._labels: Sequence[str] = ()
        self._tips: dict[int, str] = {}
        colours = theme.current()
        super().__init__(background=colours.base, axisItems={"left": _FigureAxis("left")}, enableMenu=False)
        self.bars = pg.BarGraphItem(x=[], height=[], width=0.75, brush=colours.accent, pen=pg.mkPen(None))
        self.addItem(self.bars)
        self.setMouseEnabled(False, False)
        self.hideButtons()
        self.showGrid(y=True, alpha=0.15)
        self.getPlotItem().layout.setContentsMargins(4, 10, 10, 2)
        for side in ("left", "bottom"):
            self.getAxis(side).setPen(colours.muted)
            self.getAxis(side).setTextPen(colours.muted)
        self.getAxis("left").setStyle(maxTickLevel=0)

    def show_bars(self, labels: Sequence[str], *series: Sequence[float]) -> None:
        """Of two series, the first is grey."""
        self._labels, width, colours = labels, 0.75 / len(series), theme.current()
        figures = (" → ".join(number(value, 2) for value in values) for values in zip(*series, strict=True))
        self._tips = dict(enumerate(map(tooltip, map("{}: {}".format, labels, figures))))
        heights = [height for values in series for height in values]
        places = [x + (n + 0.5) * width - 0.375 for n in range(len(series)) for x in range(len(labels))]
        brushes = [each for each in (colours.disabled, colours.accent)[-len(series) :] for _ in labels]
        self.bars.setOpts(x=places, height=heights, width=width, brushes=brushes)
        # A few bars stay as narrow as those of a week.
        across = (-0.6, max(len(labels), 7) - 0.4)
        self.setRange(
            xRange=across, yRange=(min([*heights, 0]) * 1.05, max([*heights, 0]) * 1.05 or 1), padding=0
        )
        self._label_bars()

    def viewportEvent(self, event: QEvent) -> bool:
        """Not every bar has room for its label, so each tells it when it is pointed at."""
        if not isinstance(event, QHelpEvent):
            return bool(super().viewportEvent(event))
        place = round(self.getViewBox().mapSceneToView(self.mapToScene(event.pos())).x())
        QToolTip.showText(event.globalPos(), self._tips.get(place, ""), self)
        return True

    def resizeEvent(self, event: QResizeEvent | None) -> None:
        super().resizeEvent(event)
        if self._labels:
            self._label_bars()

    def _label_bars(self) -> None:
        """As many as have room."""
        widest = max(map(self.fontMetrics().horizontalAdvance, self._labels), default=0) + _LABEL_GAP
        step = max(1, math.ceil(len(self._labels) * widest / max(self.width() - 70, 1)))
        self.getAxis("bottom").setTicks([list(enumerate(self._labels))[::step]])
