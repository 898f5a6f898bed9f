"""The map on the overview sheet, as a scatter chart, which needs neither Qt nor an imaging library."""

from collections.abc import Sequence
from typing import Literal

from openpyxl.chart import Reference, ScatterChart
from openpyxl.chart.label import DataLabelList
from openpyxl.chart.layout import Layout as ChartLayout
from openpyxl.chart.layout import ManualLayout
from openpyxl.chart.legend import LegendEntry
from openpyxl.chart.marker import Marker
from openpyxl.chart.series import Series
from openpyxl.chart.series_factory import SeriesFactory
from openpyxl.chart.shapes import GraphicalProperties
from openpyxl.chart.text import RichText
from openpyxl.drawing.line import LineProperties
from openpyxl.drawing.text import CharacterProperties, Paragraph, ParagraphProperties
from openpyxl.worksheet.worksheet import Worksheet

from core.excel.exporting.styling import escaped
from core.excel.readers.grid import letters
from core.model import Plan, Position, Problem
from core.presentation import MapLayout, route_of, truck_colours
from core.presentation.colours import TRUCK_COLOURS

MAP_HEIGHT_PT = 360.0
_WIDTH_PT = 500.0
_LEGEND_PT = 105.0
_CM_PER_PT = 2.54 / 72
_EMU_PER_PT = 12700
# A chart holds at most 255 series, and each truck and each label needs one.
_MOST_NAMED_TRUCKS = 24
_MOST_LABELS = 120
_LABEL_PT = (34.0, 13.0)
_DATA_COLUMN = 26


def add_map(sheet: Worksheet, row: int, problem: Problem, plan: Plan, layout: MapLayout) -> None:
    routes = _routes(problem, plan, layout)
    named = 0 < len(plan.trucks) <= _MOST_NAMED_TRUCKS
    chart = _Chart(sheet, layout, legend=named)
    for colour, (name, points) in routes.items():
        chart.add_line(name, points, TRUCK_COLOURS[colour], 1.25 if named else 0.5)
    stations = {name: point for name, point in layout.points.items() if name in problem.station}
    depots = {name: point for name, point in layout.points.items() if name in problem.depot}
    chart.add_marks(list(stations.values()), "circle", 4 if named else 3)
    chart.add_marks(list(depots.values()), "square", 9)
    chart.add_labels({**depots, **stations})
    chart.place(row, len(routes))


def _routes(problem: Problem, plan: Plan, layout: MapLayout) -> dict[int, tuple[str, list[Position | None]]]:
    """A line for each colour, which is one truck's unless the fleet is large. None lifts the pen."""
    lines: dict[int, tuple[str, list[Position | None]]] = {}
    colours = truck_colours(problem, plan)
    for truck in plan.trucks:
        points = lines.setdefault(colours[truck.name], (truck.name, []))[1]
        for trip in range(len(truck.trips)):
            points += (layout.points[p] for _, p in route_of(problem, truck, trip) if p in layout.points)
        points.append(None)
    return lines


class _Chart:
    def __init__(self, sheet: Worksheet, layout: MapLayout, *, legend: bool) -> None:
        self._sheet, self._chart, self._next_row = sheet, ScatterChart(), 1
        chart, width = self._chart, _WIDTH_PT - _LEGEND_PT * legend
        chart.width, chart.height = _WIDTH_PT * _CM_PER_PT, (MAP_HEIGHT_PT - 4) * _CM_PER_PT  # type: ignore[assignment]
        chart.scatterStyle, chart.roundedCorners = "lineMarker", False
        chart.visible_cells_only, chart.display_blanks = False, "gap"
        chart.layout = ChartLayout(ManualLayout("inner", "edge", "edge", x=0, y=0, w=width / _WIDTH_PT, h=1))
        if not legend:
            chart.legend = None
        # Each axis spans as many km as it has points of length, which makes the two scales equal.
        xs, ys = zip(*layout.points.values(), strict=True)
        self._km_per_pt = (
            max((max(xs) - min(xs)) / (width - 60), (max(ys) - min(ys)) / (MAP_HEIGHT_PT - 30)) or 1
        )
        for axis, values, length in ((chart.x_axis, xs, width), (chart.y_axis, ys, MAP_HEIGHT_PT - 4)):
            middle, half = (min(values) + max(values)) / 2, self._km_per_pt * length / 2
            axis.scaling.min, axis.scaling.max = middle - half, middle + half
            axis.delete, axis.majorGridlines = True, None

    def add_line(self, name: str, points: Sequence[Position | None], colour: str, width_pt: float) -> None:
        series = self._series(name, points)
        line = LineProperties(solidFill=colour.lstrip("#"), w=round(width_pt * _EMU_PER_PT))
        series.graphicalProperties = GraphicalProperties(ln=line)

    def add_marks(self, points: Sequence[Position], symbol: Literal["circle", "square"], size: int) -> None:
        if points:
            paint = GraphicalProperties(solidFill="1C2026", ln=LineProperties(solidFill="FFFFFF", w=6350))
            self._series(" ", points).marker = Marker(symbol, size, paint)

    def add_labels(self, places: dict[str, Position]) -> None:
        """Those that would cover an earlier one are left out."""
        across, down = (length * self._km_per_pt for length in _LABEL_PT)
        taken: list[Position] = []
        for name, (x, y) in places.items():
            if len(taken) < _MOST_LABELS and all(abs(x - a) > across or abs(y - b) > down for a, b in taken):
                taken.append((x, y))
                shown = dict.fromkeys(
                    ("showLegendKey", "showVal", "showCatName", "showPercent", "showBubbleSize"), False
                )
                labels = DataLabelList(dLblPos="r", showSerName=True, txPr=_font(7), **shown)
                self._series(name, [(x + 3 * self._km_per_pt, y)]).dLbls = labels

    def place(self, row: int, named_series: int) -> None:
        if legend := self._chart.legend:
            unnamed = range(named_series, len(self._chart.series))
            legend.legendEntry = [LegendEntry(index, delete=True) for index in unnamed]
            legend.txPr, legend.overlay = _font(8), False
        for column in (_DATA_COLUMN, _DATA_COLUMN + 1):
            self._sheet.column_dimensions[letters(column)].hidden = True
        self._sheet.add_chart(self._chart, f"A{row}")

    def _series(self, name: str, points: Sequence[Position | None]) -> Series:
        """Its points go into hidden columns, outside what is printed."""
        first, self._next_row = self._next_row, self._next_row + len(points)
        for row, point in enumerate(points, first):
            for column, value in enumerate(point or (), _DATA_COLUMN):
                self._sheet.cell(row, column, round(value, 4))
        x, y = (
            Reference(self._sheet, c, first, c, self._next_row - 1) for c in (_DATA_COLUMN, _DATA_COLUMN + 1)
        )
        series: Series = SeriesFactory(y, x, title=escaped(name))
        series.marker, series.smooth = Marker("none"), False
        series.graphicalProperties = GraphicalProperties(ln=LineProperties(noFill=True))
        self._chart.series.append(series)
        return series


def _font(size_pt: int) -> RichText:
    style = CharacterProperties(sz=size_pt * 100)
    return RichText(p=[Paragraph(pPr=ParagraphProperties(defRPr=style), endParaRPr=style)])
