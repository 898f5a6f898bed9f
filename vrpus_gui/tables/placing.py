"""Gives a station or a depot its position: from pasted coordinates, a map link, or a click on the map."""

from dataclasses import replace

import numpy as np
import pyqtgraph as pg
from pyqtgraph.GraphicsScene.mouseEvents import MouseClickEvent
from PySide6.QtCore import QRectF, Qt, Signal
from PySide6.QtWidgets import QDialog, QFormLayout, QGridLayout, QLineEdit, QPushButton, QWidget

from core.excel.detection.import_fields import DISTANCE
from core.model import Position
from core.presentation import MapLayout, lay_out
from core.presentation.names import short_names
from core.tables import Row, Table, cell_text
from core.tables.cell_parsing import CellError
from core.tables.edits import key_of
from core.tables.positions import datum_of, needs_datum, pasted_position, positions_of, with_positions
from vrpus_gui.dialogs.fields import ColumnList, DatumChoice, button_box, fit_screen
from vrpus_gui.services.i18n import say
from vrpus_gui.state import Document
from vrpus_gui.style import theme
from vrpus_gui.style.labels import number, plain_label
from vrpus_gui.tables.matrix import typed_leg, with_figures

_MOST_NAMED = 80


class PlacingDialog(QDialog):
    """Each position goes into the day at once, as a step that Undo takes back."""

    def __init__(self, document: Document, parent: QWidget, place: str = "") -> None:
        super().__init__(parent)
        self.setWindowTitle(self.tr("Positions"))
        self._document = document
        placed, rows = positions_of(document.tables), document.tables.rows
        places = (row for table in (Table.STATIONS, Table.DEPOTS) for row in rows[table] if key_of(row))
        self._places = sorted(places, key=lambda row: key_of(row) in placed)
        self.list = ColumnList([self.tr("Place"), self.tr("Position"), self.tr("Address")])
        for row in self._places:
            self.list.add([_label(row), "", key_of(row, "address")])
        self.map, self.fault = _Map(document), plain_label(wrap=True, colour=theme.current().error)
        self.text = QLineEdit(placeholderText=self.tr("Paste coordinates or a map link, or click on the map"))
        self.datum, self.km = DatumChoice(datum_of(document.tables)), QLineEdit()
        self.place = QPushButton(self.tr("&Set the position"), default=True)
        self._lay_out()
        self.list.currentItemChanged.connect(self._show_place)
        self.map.clicked.connect(self._propose)
        self.place.clicked.connect(self._set_position)
        self.km.editingFinished.connect(self._set_km)
        self._show_positions()
        self.list.fit_columns()
        self._go_to(next((n for n, row in enumerate(self._places) if key_of(row) == place), 0))
        fit_screen(self, 1080, 600)

    def _lay_out(self) -> None:
        form = QFormLayout()
        form.addRow(self.tr("&Position"), self.text)
        if self._document.tables.geographic:
            form.addRow(self.tr("&Whose coordinates?"), self.datum)
        form.addRow("", self.place)
        form.addRow(self.tr("&Km by road from the depot"), self.km)
        form.addRow(self.fault)
        grid = QGridLayout(self)
        grid.addWidget(self.list, 0, 0)
        grid.addLayout(form, 1, 0)
        grid.addWidget(self.map, 0, 1, 2, 1)
        grid.addWidget(button_box(self), 2, 0, 1, 2)
        for column in (0, 1):
            grid.setColumnStretch(column, 1)

    @property
    def _chosen(self) -> str:
        return key_of(self._places[self.list.currentIndex().row()])

    @property
    def _depot(self) -> str:
        return next(iter(self._document.tables.ids(Table.DEPOTS)), "")

    @property
    def _km(self) -> float | None:
        distances = self._document.tables.distances
        return distances.either_way(self._depot, self._chosen) if distances else None

    def _go_to(self, row: int) -> None:
        self.list.setCurrentItem(self.list.lines[row])
        self.text.setFocus()

    def _show_positions(self) -> None:
        placed = positions_of(self._document.tables)
        for line, row in zip(self.list.lines, self._places, strict=True):
            position = placed.get(key_of(row))
            line.setText(1, _pair(position) if position else self.tr("no position yet"))

    def _show_place(self) -> None:
        self.text.clear()
        self.fault.clear()
        self.km.setText(cell_text(self._km))
        self.km.setEnabled(self._depot not in ("", self._chosen))
        self.map.show_place(self._chosen, self._depot, self._km)

    def _propose(self, position: Position) -> None:
        """A click lies among the places that are drawn, so it is in their coordinates."""
        self.text.setText(_pair(position))
        if datum := datum_of(self._document.tables):
            self.datum.setCurrentIndex(self.datum.findData(datum))

    def _set_position(self) -> None:
        if self.km.hasFocus() or not self.text.text().strip():
            return
        tables = self._document.tables
        try:
            pasted = pasted_position(tables, self.text.text())
        except CellError as error:
            self.fault.setText(say(error.text))
            return
        pasted = pasted._replace(datum=pasted.datum or self.datum.currentData() or None)
        tables = with_positions(tables, {self._chosen: pasted})
        if needs_datum(tables):
            self.fault.setText(
                self.tr("Say whose coordinates these are. Maps of China differ by up to 1.4 km.")
            )
            self.datum.setFocus()
            return
        self._document.set_tables(tables, self.tr("Position of {place}").format(place=self._chosen))
        self._show_positions()
        placed = positions_of(tables)
        waiting = (n for n, row in enumerate(self._places) if key_of(row) not in placed)
        self._go_to(next(waiting, self.list.currentIndex().row()))
        self._show_place()

    def _set_km(self) -> None:
        if self.km.text() == cell_text(self._km):
            return
        try:
            km = typed_leg(DISTANCE, self.km.text())
        except CellError:
            self.fault.setText(self.tr("Type how many km it is from the depot."))
            return
        tables, ends = self._document.tables, (self._depot, self._chosen)
        distances = with_figures(tables.distances, list(ends), {ends: km})
        self._document.set_tables(replace(tables, distances=distances), self.tr("Edit cell"))
        self.fault.clear()
        self.map.show_place(self._chosen, self._depot, self._km)


class _Map(pg.PlotWidget):  # type: ignore[misc]
    """The places that have a position, and a ring on which the chosen one should lie."""

    clicked = Signal(object)
    """Carries the position, in the day's coordinates."""

    def __init__(self, document: Document) -> None:
        super().__init__(background=theme.current().base, enableMenu=False)
        self._document, self._layout = document, MapLayout({})
        self._mark = pg.ScatterPlotItem(symbol="+", size=20, pen=None, brush=theme.current().error)
        self._labels: list[pg.TextItem] = []
        self.setAspectLocked()
        self.getViewBox().setDefaultPadding(0.08)
        self.getViewBox().sigTransformChanged.connect(self._thin_labels)
        self.hideButtons()
        for side in ("left", "bottom"):
            self.hideAxis(side)
        self.scene().sigMouseClicked.connect(self._click)

    def show_place(self, place: str, depot: str, km: float | None) -> None:
        problem, roads, colours = self._document.problem, self._document.roads, theme.current()
        layout = self._layout = lay_out(problem) if problem else MapLayout({})
        self.setVisible(bool(layout.points) and not layout.schematic)
        self.clear()
        if problem is None or self.isHidden():
            return
        if roads is not None and layout.centre and len(roads.main_roads):
            self.plot(*layout.project(roads.main_roads).T, pen=colours.line, connect="finite")
        self.addItem(pg.ScatterPlotItem(pos=list(layout.points.values()), pen=None, brush=colours.muted))
        names, self._labels = short_names(problem), []
        for name, point in layout.points.items():
            if len(layout.points) <= _MOST_NAMED or name in (place, depot):
                colour = colours.accent if name in problem.depot else colours.muted
                self._write(names.get(name, name), point, colour)
        if km and depot in layout.points:
            turn, radius = np.linspace(0, 2 * np.pi, 90), km / problem.settings.road_factor
            x, y = np.array(layout.points[depot])[:, None] + radius * np.array([np.cos(turn), np.sin(turn)])
            self.plot(x, y, pen=pg.mkPen(colours.accent, style=Qt.PenStyle.DashLine))
            self._write(f"{number(km)} km", (x[22], y[22]), colours.accent)
        self._mark.setData(pos=[layout.points[place]] if place in layout.points else [])
        self.addItem(self._mark)
        self._thin_labels()

    def _write(self, text: str, point: Position, colour: str) -> None:
        self.addItem(label := pg.TextItem(text, colour, anchor=(0.5, 1)))
        label.setPos(*point)
        self._labels.append(label)

    def _thin_labels(self) -> None:
        """A name that would cover another waits until the planner zooms in."""
        taken: list[QRectF] = []
        for label in self._labels:
            at = self.getViewBox().mapViewToScene(label.pos())
            rect = label.textItem.boundingRect().adjusted(0, 4, 0, -4)
            rect.moveCenter(at)
            label.setVisible(is_free := not any(rect.intersects(other) for other in taken))
            taken += [rect] * is_free

    def _click(self, event: MouseClickEvent) -> None:
        point = self.getViewBox().mapSceneToView(event.scenePos())
        self._mark.setData(pos=[(point.x(), point.y())])
        self.clicked.emit(self._layout.position_at((point.x(), point.y())))


def _label(row: Row) -> str:
    return f"{key_of(row)} {key_of(row, 'name')}".strip()


def _pair(position: Position) -> str:
    return f"{position[0]:.6f}, {position[1]:.6f}"
