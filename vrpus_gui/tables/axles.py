"""The dialog that works out a truck type's axles from its measurements."""

import math
from collections.abc import Sequence
from dataclasses import replace

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QDialog,
    QFormLayout,
    QGridLayout,
    QLineEdit,
    QWidget,
)

from core.depot.axles import Geometry, emptying, is_numbered_from_unsafe_end
from core.model import Axle, Problem, TruckType
from core.model.fuels import weight_unit
from core.presentation.formatting import number
from core.rules.balance import axle_fault
from core.tables import Column, Kind, cell_text, tidy
from core.tables.columns.trucks import CAPACITY
from vrpus_gui.dialogs.fields import ColumnList, accept_or_cancel, allow, fit_screen
from vrpus_gui.services.i18n import say
from vrpus_gui.style import painting, theme
from vrpus_gui.style.labels import ink, plain_label
from vrpus_gui.style.layouts import hbox, vbox

# What the picture shows until the planner has given every length, in metres.
_USUAL_RIGID = Geometry(4.6, 1.0, 5.8)
_USUAL_SEMI = Geometry(7.6, -1.2, 10.5, 3.7, 0.55)
# The least shares that are proposed, in per cent: for the axle that steers, and for the one that drives.
_RIGID_LEAST, _SEMI_LEAST = (20, 0), (0, 25, 0)
_CAB = 1.3  # The cab reaches so many metres ahead of the front axle.


class _Figure(QLineEdit):
    """A number that is read as a cell is. It turns red when it cannot be read, or is out of its range."""

    def __init__(self, least: float, most: float) -> None:
        super().__init__(alignment=Qt.AlignmentFlag.AlignRight)
        self._column: Column = replace(
            CAPACITY, kind=Kind.NUMBER, measure=None, above_zero=False, least=least, most=most
        )
        self.setFixedWidth(self.fontMetrics().horizontalAdvance("0" * 10))
        self.textChanged.connect(self._mark)

    def put(self, figure: float) -> None:
        self.setText(cell_text(float(figure)) if 0 < figure < math.inf else "")

    def _mark(self) -> None:
        self.setStyleSheet(f"background: {theme.current().error_fill}" if self.is_bad else "")

    @property
    def is_bad(self) -> bool:
        return self.figure is None and bool(self.text().strip())

    @property
    def figure(self) -> float | None:
        cell = tidy(self._column, self.text())
        return cell if isinstance(cell, float) and self._column.least <= cell <= self._column.most else None


class _Picture(QWidget):
    """The truck from the side and to scale, with a letter on each length."""

    def __init__(self, capacities: Sequence[float]) -> None:
        super().__init__()
        self.truck, self._capacities = _USUAL_RIGID, capacities
        self.setMinimumHeight(10 * self.fontMetrics().height())

    def paintEvent(self, event: QPaintEvent) -> None:
        truck, colours, line = self.truck, theme.current(), self.fontMetrics().height()
        tank_end = truck.tank_front + truck.tank_length
        lengths = [
            ("A", 0.0, truck.wheelbase, 1),
            ("B", 0.0, truck.tank_front, 0),
            ("C", truck.tank_front, tank_end, -1),
        ]
        wheels = [0.0, truck.wheelbase]
        if truck.tractor_wheelbase is not None:
            wheels = [truck.kingpin - truck.tractor_wheelbase, truck.kingpin, truck.wheelbase]
            lengths += [("D", wheels[0], wheels[1], 2), ("E", 0.0, truck.kingpin, 0)]
        first, last = min(wheels[0] - _CAB, truck.tank_front), max(tank_end, truck.wheelbase + 0.6)
        scale = min((self.width() - 20) / (last - first), 2.6 * line)
        top, floor, radius = 1.4 * line, 4.8 * line, 0.8 * line
        road = floor + 2 * radius

        def x(metres: float) -> float:
            return self.width() / 2 + scale * (metres - (first + last) / 2)

        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            cab = QRectF(x(wheels[0] - _CAB), top + line / 2, scale * (_CAB + 0.6), floor - top - line / 2)
            painting.box(painter, cab, colours.disabled, radius=6)
            painting.box(painter, QRectF(cab.left(), floor, x(wheels[1]) - cab.left(), 4), colours.muted)
            for count, (front, back) in enumerate(truck.edges(self._capacities), 1):
                cell = QRectF(x(front), top, scale * (back - front), floor - top - 3)
                painting.box(painter, cell, colours.base, painting.pen(colours.muted, 1.4))
                painting.write(painter, cell, str(count), colours.text, painting.CENTRE)
            for wheel in wheels:
                tyre = painting.square(x(wheel) - radius, road - radius, 2 * radius)
                painting.box(painter, tyre, colours.muted, radius=radius)
            if truck.tractor_wheelbase is not None:
                painting.box(painter, painting.square(x(0) - 4, floor - 1, 8), colours.accent)
            for letter, begin, end, level in lengths:
                y = top - 0.6 * line if level < 0 else road + (0.6 + 1.1 * level) * line
                painter.setPen(painting.pen(colours.accent, 1, Qt.PenStyle.DotLine))
                for edge in (x(begin), x(end)):
                    painter.drawLine(QPointF(edge, y), QPointF(edge, top if level < 0 else floor))
                painter.setPen(painting.pen(colours.accent, 1.4))
                painter.drawLine(QPointF(x(begin), y), QPointF(x(end), y))
                label = painting.square(x((begin + end) / 2) - 0.4 * line, y, 0.8 * line)
                painter.fillRect(label, QColor(colours.window))
                painting.write(painter, label, letter, colours.accent, painting.CENTRE)


class AxlesDialog(QDialog):
    def __init__(self, problem: Problem, truck_type: TruckType, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self._problem, self._type = problem, truck_type
        self._capacities = [each.capacity for each in truck_type.compartments]
        self._alike = [
            t.name for t in problem.truck_types if [c.capacity for c in t.compartments] == self._capacities
        ]
        self.setWindowTitle(self.tr("Axles of {name}").format(name=truck_type.name))
        self.kind = QComboBox()
        self.kind.addItems([self.tr("Rigid"), self.tr("Tractor and semi-trailer")])
        self.kind.setCurrentIndex(int(len(truck_type.axles) > 2))
        self.from_rear = QCheckBox(self.tr("Compartment 1 is at the &rear"))
        others = self.tr("Also for the other &types with the same compartments ({count})")
        self.for_alike = QCheckBox(others.format(count=len(self._alike) - 1))
        self.picture = _Picture(self._capacities)
        self.lengths = [_Figure(least, 30) for least in (1, -5, 1, 1, 0)]
        self.weights = [[_Figure(0, most) for most in (1e6, 1e6, 100)] for _ in range(3)]
        self._length_labels, self._axle_labels = ([plain_label() for _ in range(count)] for count in (5, 3))
        self.trial, self.verdict = ColumnList(), plain_label(wrap=True)
        self._trial_heading = plain_label()
        self._buttons = accept_or_cancel(self, self.tr("Use these axles"))
        self._lay_out()
        self.kind.currentIndexChanged.connect(self._change_kind)
        self.from_rear.toggled.connect(self._refresh)
        for field in (*self.lengths, *(field for row in self.weights for field in row)):
            field.textChanged.connect(self._refresh)
        self._change_kind()
        self.kind.setFocus()
        fit_screen(self, 820, 620)

    def _lay_out(self) -> None:
        unit = weight_unit(self._problem.settings.unit, (each.density for each in self._problem.products))
        self._form, grid, suffix = QFormLayout(), QGridLayout(), f" ({unit})" if unit else ""
        for caption, field in zip(self._length_labels, self.lengths, strict=True):
            self._form.addRow(caption, field)
        headings = (self.tr("Empty load") + suffix, self.tr("Max load") + suffix, self.tr("Least (%)"))
        for column, heading in enumerate(headings, 1):
            grid.addWidget(plain_label(heading), 0, column, Qt.AlignmentFlag.AlignRight)
        for row, (caption, fields) in enumerate(zip(self._axle_labels, self.weights, strict=True), 1):
            for column, widget in enumerate((caption, *fields)):
                grid.addWidget(widget, row, column)
        grid.setRowStretch(4, 1)
        caveat = self.tr("This is a static model from your figures, and no certificate.")
        vbox(
            hbox(self.kind, (self.from_rear, 1)),
            self.picture,
            hbox((self._form, 1), 20, grid),
            *(self._trial_heading, self.trial, self.verdict, self.for_alike),
            plain_label(caveat, colour=theme.current().muted),
            self._buttons,
            on=self,
        )
        self.for_alike.setVisible(len(self._alike) > 1)

    @property
    def truck_types(self) -> list[str]:
        return self._alike if self.for_alike.isChecked() else [self._type.name]

    @property
    def _is_semi(self) -> bool:
        return self.kind.currentIndex() == 1

    def _change_kind(self) -> None:
        length = self.tr("C  Length of the tank (m)")
        if self._is_semi:
            names = [self.tr("Steer"), self.tr("Drive"), self.tr("Trailer")]
            captions = [
                self.tr("A  Kingpin to the middle of the trailer's axles (m)"),
                self.tr("B  Kingpin to the front of the tank (m; below 0 if ahead)"),
                length,
                self.tr("D  Wheelbase of the tractor (m)"),
                self.tr("E  Kingpin ahead of the drive axle (m)"),
            ]
        else:
            names = [self.tr("Front"), self.tr("Rear")]
            captions = [
                self.tr("A  Front axle to the middle of the rear axles (m)"),
                self.tr("B  Front axle to the front of the tank (m)"),
                length,
            ]
        for row, label in enumerate(self._length_labels):
            self._form.setRowVisible(row, row < len(captions))
            label.setText(captions[row] if row < len(captions) else "")
        axles = self._type.axles
        if len(axles) != len(names):
            proposed = zip(names, _SEMI_LEAST if self._is_semi else _RIGID_LEAST, strict=True)
            axles = tuple(Axle(name, 0.0, (), least_share=least / 100) for name, least in proposed)
        for row, (label, fields) in enumerate(zip(self._axle_labels, self.weights, strict=True)):
            for widget in (label, *fields):
                widget.setVisible(row < len(axles))
        for axle, label, (empty, most, least) in zip(axles, self._axle_labels, self.weights, strict=False):
            label.setText(axle.name)
            empty.put(axle.empty)
            most.put(axle.max_load)
            least.put(round(100 * axle.least_share, 6))
        self._refresh()

    def _geometry(self) -> Geometry | None:
        lengths = [field.figure for field in self.lengths[: 5 if self._is_semi else 3]]
        given = [each for each in lengths if each is not None]
        if len(given) < len(lengths):
            return None
        truck = Geometry(given[0], given[1], given[2], numbered_from_rear=self.from_rear.isChecked())
        return replace(truck, tractor_wheelbase=given[3], kingpin=given[4]) if self._is_semi else truck

    @property
    def axles(self) -> list[Axle]:
        """Empty until every length and every axle's empty load is given."""
        geometry, axles = self._geometry(), []
        shares = geometry.shares(self._capacities) if geometry else []
        for label, fields, own in zip(self._axle_labels, self.weights, shares, strict=False):
            empty, most, least = (field.figure for field in fields)
            if not empty or any(field.is_bad for field in fields):
                return []
            axles.append(Axle(label.text(), empty, own, most or math.inf, (least or 0.0) / 100))
        return axles

    def _refresh(self) -> None:
        usual = replace(
            _USUAL_SEMI if self._is_semi else _USUAL_RIGID, numbered_from_rear=self.from_rear.isChecked()
        )
        self.picture.truck = self._geometry() or usual
        self.picture.update()
        axles, product = self.axles, max(self._problem.products, key=lambda each: each.density)
        filled = min(1.0, self._type.max_weight / (self._type.volume * product.density))
        weights = [capacity * filled * product.density for capacity in self._capacities]
        steps, colours = emptying(axles, weights), theme.current()
        heading = self.tr("A full load of {product}, as it is emptied from compartment 1 on:")
        self._trial_heading.setText(heading.format(product=product.name))
        after = [self.tr("After {number}").format(number=count) for count in range(1, len(steps))]
        self.trial.reset_to(["", self.tr("Full"), *after], range(1, len(steps) + 1))
        for loads in zip(*steps, strict=True):
            cells = (
                f"{number(each.load, 0 if each.whole > 1000 else 2)} · {each.share:.0%}" for each in loads
            )
            line = self.trial.add([loads[0].axle.name, *cells])
            for column in (column for column, each in enumerate(loads, 1) if each.is_broken):
                line.setBackground(column, QColor(colours.error_fill))
        self.trial.fit_columns()
        wrong = [each for each in steps[-1] if each.is_broken]
        text = self.tr("VRPUS will choose loads that keep these limits after every stop.")
        colour = colours.text
        if not axles:
            text = self.tr("Give every length in metres, and each axle's load on the empty truck.")
        elif wrong:
            text, colour = self.tr("The empty truck breaks its own limits. {fault}"), colours.error
            text = text.format(fault=say(axle_fault(self._problem, wrong[0])))
        elif self._problem.settings.fixed_order and is_numbered_from_unsafe_end(axles, weights):
            colour = colours.warning
            text = self.tr(
                "The compartments are numbered from the unsafe end: emptied the other way round, the truck "
                "stays better balanced. Number them from the other end, or VRPUS may have to carry less."
            )
        self.verdict.setText(text)
        ink(self.verdict, colour)
        allow(self._buttons, bool(axles) and not wrong)
