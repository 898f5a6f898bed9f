"""A tank's past and coming level, with the planned drop and each day's sales."""

import datetime
import math

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QLocale, QSize, Qt
from PySide6.QtWidgets import QWidget

from core.inventory import TankLog, TankStatus, coming_levels, day_of, past_levels, past_sales
from core.model import DAY_MIN, Problem
from vrpus_gui.services.i18n import language
from vrpus_gui.style import theme
from vrpus_gui.style.labels import number
from vrpus_gui.style.painting import faded

PAST_DAYS, COMING_DAYS = 7, 7
_DASHED, _DOTTED = Qt.PenStyle.DashLine, Qt.PenStyle.DotLine


class LevelChart(pg.PlotWidget):  # type: ignore[misc]
    def __init__(self, parent: QWidget | None = None) -> None:
        colours = theme.current()
        super().__init__(parent, background=colours.base, enableMenu=False)
        self.setAccessibleName(self.tr("The tank's level"))
        self.setMouseEnabled(x=False, y=False)
        self.hideButtons()
        self.disableAutoRange()
        self.setMinimumHeight(90)
        for side in ("left", "bottom"):
            self.getAxis(side).setPen(colours.line)
            self.getAxis(side).setTextPen(colours.muted)
            self.getAxis(side).setStyle(tickLength=0)
        self._today = pg.LinearRegionItem((0, 1), brush=colours.marked, pen=pg.mkPen(None), movable=False)
        self._today.setZValue(-10)
        self.sales = pg.BarGraphItem(
            x=[0], height=[0], width=0.6, brush=faded(colours.muted, 0.25), pen=pg.mkPen(None)
        )
        self._capacity = pg.InfiniteLine(angle=0, pen=pg.mkPen(colours.disabled, style=_DASHED))
        self._reserve = pg.InfiniteLine(angle=0, pen=pg.mkPen(colours.error, style=_DASHED))
        self.past = pg.PlotCurveItem(pen=pg.mkPen(colours.text, width=1.5), antialias=True)
        self.expected = pg.PlotCurveItem(pen=pg.mkPen(colours.accent, width=2), antialias=True)
        self.low = pg.PlotCurveItem(pen=pg.mkPen(colours.accent, style=_DOTTED), antialias=True)
        self.drop = pg.TextItem(color=colours.accent, anchor=(0, 0.85))
        lines = (self._capacity, self._reserve, self.past, self.expected, self.low)
        for item in (self._today, self.sales, *lines, self.drop):
            self.addItem(item)
        self.getPlotItem().layout.setContentsMargins(2, 4, 6, 0)
        self.legend = [
            ("━", colours.text, self.tr("Past level")),
            ("━", colours.accent, self.tr("Forecast")),
            ("···", colours.accent, self.tr("If sales are high")),
            ("– –", colours.error, self.tr("Reserve")),
            ("■", colours.disabled, self.tr("Daily sales")),
        ]
        """A mark, its colour and its meaning."""

    def sizeHint(self) -> QSize:
        return QSize(400, 170)

    def show_tank(self, problem: Problem, status: TankStatus, log: TankLog) -> None:
        view, tank = status.outlook, status.outlook.tank
        minutes, levels = past_levels(problem, tank, log)
        self.past.setData(minutes / DAY_MIN, levels)
        for curve, unfilled in ((self.expected, view.levels), (self.low, view.low_levels)):
            minutes, levels = coming_levels(view, unfilled, status.refills)
            curve.setData(minutes / DAY_MIN, levels)
        sold = np.concatenate([past_sales(problem, tank, PAST_DAYS), view.daily[:COMING_DAYS]])
        self.sales.setOpts(x=np.arange(-PAST_DAYS, COMING_DAYS) + 0.5, height=np.nan_to_num(sold))
        self._capacity.setValue(tank.capacity)
        self._reserve.setValue(tank.reserve_level)
        self.drop.setText(f"+{number(status.delivered)}" if status.refills else "")
        if status.refills:
            self.drop.setPos(status.refills[-1].minute / DAY_MIN, status.refills[-1].after)
        top = 1.14 * max(tank.capacity, tank.stock, *(refill.after for refill in status.refills))
        self.setRange(xRange=(-PAST_DAYS, COMING_DAYS), yRange=(0, top), padding=0)
        marks = [
            (level, number(level, 0 if level > 100 else 1)) for level in (tank.reserve_level, tank.capacity)
        ]
        self.getAxis("left").setTicks([marks])
        self.getAxis("left").setWidth(self.fontMetrics().horizontalAdvance(marks[-1][1]) + 12)
        self._label_days(day_of(problem))

    def _label_days(self, today: datetime.date | None) -> None:
        locale, short = QLocale(language()), QLocale.FormatType.ShortFormat

        def name(day: int) -> str:
            if day == 0:
                return str(self.tr("Today"))
            return locale.dayName((today.weekday() + day) % 7 + 1, short) if today else f"{day:+}"

        widest = max(self.fontMetrics().horizontalAdvance(name(day)) for day in range(7))
        step = math.ceil(widest * (PAST_DAYS + COMING_DAYS) / max(self.width() - 60, 200))
        days = (day for day in range(-PAST_DAYS, COMING_DAYS) if day % step == 0)
        self.getAxis("bottom").setTicks([[(day + 0.5, name(day)) for day in days]])
