"""Draws a scene, with as much detail as there is room for."""

import math
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import groupby

from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QPaintEngine, QPainter, QPen, QTransform

from vrpus_gui.map import marks
from vrpus_gui.map.labels import Labels
from vrpus_gui.map.scene import BaseMap, Frame, Leg, Scene
from vrpus_gui.style import painting, theme
from vrpus_gui.style.tanker_view import product_colour
from vrpus_gui.style.theme import Theme

# Square pixels of map per station in view, below which the drawing gets finer.
_CROWDED = 1500
# And per label, so that text never hides the routes.
_LABEL_AREA = 2400
_TRUCK_NAME_AREA = 16000
_FEW_TRIPS = 24
_NUMBERED_RADIUS = 8.0


@dataclass(frozen=True)
class Highlight:
    trucks: frozenset[str] = frozenset()
    trip_index: int | None = None
    """Counted from 0."""

    def covers(self, leg: Leg) -> bool:
        return leg.truck in self.trucks and self.trip_index in (None, leg.trip_index)


def transform(frame: Frame) -> QTransform:
    return QTransform(frame.scale, 0, 0, -frame.scale, *frame.offset)


def draw_roads(painter: QPainter, frame: Frame, base_map: BaseMap, colours: Theme) -> None:
    if base_map.road_path is not None:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.strokePath(
            transform(frame).map(base_map.road_path), _quick(painter, painting.pen(colours.line))
        )


def _quick(painter: QPainter, pen: QPen) -> QPen:
    """The pen, one screen pixel wide at any scale if it is thin: Qt draws such lines much faster."""
    pen.setCosmetic(pen.widthF() <= 1 and painter.paintEngine().type() == QPaintEngine.Type.Raster)
    return pen


class Drawing:
    def __init__(
        self, painter: QPainter, frame: Frame, scene: Scene, colours: Theme, reserved: Iterable[QRectF] = ()
    ) -> None:
        """No label goes into a `reserved` rectangle."""
        self._painter, self._frame, self._scene, self._colours = painter, frame, scene, colours
        self._problem, self._transform, self._font = scene.base_map.problem, transform(frame), painter.font()
        points = ((name, frame.to_screen(point)) for name, point in scene.base_map.layout.points.items())
        self._places = {name: at for name, at in points if frame.rect.contains(*at)}
        used = (
            self._transform.mapRect(scene.base_map.bounds).adjusted(-40, -40, 40, 40).intersected(frame.rect)
        )
        self._area = used.width() * used.height()
        self._space = self._area / max(len(self._places), 1)
        self._crowded = self._space < _CROWDED
        self._radius = min(max(math.sqrt(self._space) / 11, 2.4), 5.5)
        self._truck_colours = defaultdict(
            lambda: QColor(colours.accent), {name: colours.truck(n) for name, n in scene.colours.items()}
        )
        self.labels = Labels(painter, frame.rect)
        self.named: dict[str, QRectF] = {}
        """Where each place and truck has its label."""
        for rect in reserved:
            self.labels.reserve(rect)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)

    def draw(self) -> None:
        """The whole plan. What matters most asks for a label's room first."""
        scene = self._scene
        self._draw_all()
        self._draw_stations()
        self._draw_signs()
        self._name_depots()
        self._name_trucks(scene.legs if self._area > _TRUCK_NAME_AREA * len(scene.colours) else ())
        self._use_font(0.82)
        stations = [
            name for name in self._places if name in self._problem.station and not scene.is_filtered_out(name)
        ]
        for name in sorted(
            stations, key=lambda name: name not in scene.broken and name not in scene.unserved
        ):
            if len(self.labels.written) > self._area / _LABEL_AREA:
                break
            self._name_place(name, self._radius + 2, opacity=0.72)

    def draw_highlight(self, legs: Sequence[Leg], station: str | None, beneath: Mapping[str, QRectF]) -> None:
        """The selected routes and station, to go on top of the whole plan, whose labels are `beneath`."""
        again = {station, *(name for leg in legs for name in (leg.target, leg.truck, *self._problem.depot))}
        for name in again.intersection(beneath):
            painting.box(self._painter, beneath[name or ""].adjusted(-1, -1, 1, 1), self._colours.base)
        self.draw_routes(legs)
        if legs:
            self._draw_signs()
        if ring := self._places.get(station or ""):
            painting.box(self._painter, marks.around(ring, 13), None, painting.pen(self._colours.text, 2), 13)
            self._use_font(0.95, bold=True)
            self._name_place(station or "", 15, always=True)
        if legs:
            self._name_depots()
        stops = dict.fromkeys(leg.target for leg in legs if leg.products and leg.target != station)
        self._use_font(0.88)
        for name in stops:
            self._name_place(name, _NUMBERED_RADIUS + 8)
        for leg in legs if len(legs) <= 30 else ():
            self._name_products(leg)
        self._name_trucks(legs)

    def draw_routes(self, legs: Sequence[Leg]) -> None:
        """Draws the legs in bold. Stops are numbered, with the trip in front if there are several."""
        self.draw_halo(legs, painting.faded(self._colours.base, 0.85), 5)
        self._draw_lines([leg for leg in legs if not leg.products], 1.5, 0.6)
        self._draw_lines([leg for leg in legs if leg.products], 2.8, 1.0)
        self._draw_arrows(legs, 6.0)
        self._use_font(0.82, bold=True)
        several = {leg.truck for leg in legs if leg.trip_index != legs[0].trip_index}
        for leg in reversed(legs):
            if leg.products and (at := self._places.get(leg.target)):
                text = (
                    f"{leg.trip_index + 1}.{leg.stop_index + 1}"
                    if leg.truck in several
                    else str(leg.stop_index + 1)
                )
                more = max(self._painter.fontMetrics().horizontalAdvance(text) / 2 + 3 - _NUMBERED_RADIUS, 0)
                colour = self._truck_colours[leg.truck]
                badge = marks.around(at, _NUMBERED_RADIUS).adjusted(-more, 0, more, 0)
                painting.box(self._painter, badge, colour, painting.pen(self._colours.base), _NUMBERED_RADIUS)
                painting.write(self._painter, badge, text, theme.ink_on(colour), painting.CENTRE)
                self.labels.reserve(badge)

    def draw_halo(self, legs: Iterable[Leg], colour: QColor, width: float) -> None:
        self._stroke(legs, painting.pen(colour, width))

    def _stroke(self, legs: Iterable[Leg], pen: QPen) -> None:
        self._painter.setPen(_quick(self._painter, pen))
        for leg in legs:
            self._painter.drawPolyline(self._transform.map(leg.shape.line(self._frame.scale)))

    def _use_font(self, scale: float, *, bold: bool = False) -> None:
        self.labels.use_font(painting.font_like(self._font, scale, bold=bold))

    def _draw_all(self) -> None:
        """Draws every leg. The more trips there are, the fainter their long ways out and home."""
        legs = self._scene.legs
        home = [leg for leg in legs if not leg.products]
        out = [leg for leg in legs if leg.products and not leg.stop_index]
        between = [leg for leg in legs if leg.products and leg.stop_index]
        few = len(out) <= _FEW_TRIPS and not self._crowded
        self._draw_lines(home, 1.0, 0.45 if few else 0.16 if self._crowded else 0.3)
        self._draw_lines(out, 1.4 if few else 1.0, 0.8 if few else 0.3 if self._crowded else 0.6)
        self._draw_lines(between, 1.0 if self._crowded else 1.9, 1.0)
        self._draw_arrows(
            legs if few else between if self._crowded else out + between, 3.4 if self._crowded else 4.6
        )

    def _draw_lines(self, legs: Iterable[Leg], width: float, opacity: float) -> None:
        batches: dict[tuple[str, str], list[Leg]] = defaultdict(list)
        for leg in legs:
            batches[leg.truck, leg.products[0] if leg.products else ""].append(leg)
        products = self._scene.products
        for (truck, product), batch in batches.items():
            style = products.index(product) if product in products else None
            self._stroke(
                batch, marks.leg_pen(painting.faded(self._truck_colours[truck], opacity), width, style)
            )

    def _draw_arrows(self, legs: Iterable[Leg], size: float) -> None:
        """One for each product that the leg brings, in its colour. The way home has a hollow one."""
        painter, hollow = self._painter, QColor(self._colours.base)
        for leg in legs:
            (x, y), (dx, dy) = self._frame.to_screen(leg.shape.middle), leg.shape.heading
            fitting = int((leg.shape.length * self._frame.scale - 4 * self._radius) / (size * 2.6))
            if fitting < 1 or not self._frame.rect.contains(x, y):
                continue
            edge = self._truck_colours[leg.truck]
            if not leg.products:
                marks.arrow(painter, (x, y), (dx, -dy), size * 0.7, hollow, painting.faded(edge, 0.6))
            for index, product in enumerate(leg.products[:fitting]):
                at = (x - dx * index * size * 1.9, y + dy * index * size * 1.9)
                fill = product_colour(self._colours, self._scene.products, product)
                marks.arrow(painter, at, (dx, -dy), size, fill, edge)
                self.labels.keep_clear(at, size * 0.6)

    def _draw_stations(self) -> None:
        painter, scene, colours, radius = self._painter, self._scene, self._colours, self._radius
        base = QColor(colours.base)
        for name, at in self._places.items():
            if (station := self._problem.station.get(name)) is None:
                continue
            if carriers := scene.carriers.get(name, ()):
                marks.station(painter, at, radius, [self._truck_colours[truck] for truck in carriers], base)
            elif any(station.orders.values()) and not scene.is_filtered_out(name):
                marks.station(painter, at, radius, [QColor(colours.muted)], base)
            else:
                marks.station(painter, at, radius * 0.7, [base], QColor(colours.disabled))
            if name in scene.unserved:
                # Beside a station that is served in part, and in the place of one that is not served at all.
                shift = radius + 1 if carriers else 0
                marks.unserved(painter, (at[0] - shift, at[1] - shift), max(radius, 3.5) + 0.5, colours)
            self.labels.keep_clear(at, radius)

    def _draw_signs(self) -> None:
        painter, colours = self._painter, self._colours
        for name, at in self._places.items():
            if name in self._problem.depot:
                (marks.yard if name in self._scene.base_map.yards else marks.depot)(painter, at, 7, colours)
                self.labels.keep_clear(at, 7)
            if name in self._scene.broken:
                above = (at[0] + 8, at[1] - 11)
                painting.warning_mark(painter, marks.around(above, 6), colours.error, colours.base)
                self.labels.keep_clear(above, 6)

    def _name_depots(self) -> None:
        self._use_font(0.95, bold=True)
        for name in self._problem.depot:
            self._name_place(name, 9, always=True)

    def _name_place(self, place: str, gap: float, *, always: bool = False, opacity: float = 0.92) -> None:
        if (at := self._places.get(place)) is None:
            return
        fill, colour = painting.faded(self._colours.base, opacity), self._colours.text
        text = self._scene.base_map.labels.get(place) or self._problem.place[place].name or place
        for over_symbols in (False, True) if always else (False,):
            if self.labels.write(text, [at], gap, fill, colour, over_symbols=over_symbols):
                self.named[place] = self.labels.written[-1][1]
                return

    def _name_products(self, leg: Leg) -> None:
        if leg.products and leg.shape.length * self._frame.scale > 60:
            fill = product_colour(self._colours, self._scene.products, leg.products[0])
            fill = fill if len(leg.products) == 1 else QColor(self._colours.window)
            at = self._frame.to_screen(leg.shape.middle)
            self.labels.write(" + ".join(leg.products), [at], 9, fill, theme.ink_on(fill))

    def _name_trucks(self, legs: Iterable[Leg]) -> None:
        """A name on each route, since colour alone does not tell every truck from every other."""
        self._use_font(0.8, bold=True)
        for truck, own in groupby(legs, lambda leg: leg.truck):
            longest = sorted(own, key=lambda leg: (not leg.products, -leg.shape.length))[:8]
            points = (self._frame.to_screen(leg.shape.at(share)) for leg in longest for share in (0.78, 0.35))
            fill = self._truck_colours[truck]
            name = f"! {truck}" if truck in self._scene.broken_trucks else truck
            if self.labels.write(name, points, None, fill, theme.ink_on(fill)):
                self.named[truck] = self.labels.written[-1][1]
