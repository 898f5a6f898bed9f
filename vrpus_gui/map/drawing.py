"""Draws a scene, with as much detail as there is room for."""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from PySide6.QtCore import QRectF, QSizeF, Qt
from PySide6.QtGui import QColor, QPainter, QPen, QTransform

from core.model import Position
from core.paper.words import place_label
from vrpus_gui import theme
from vrpus_gui.map import marks
from vrpus_gui.map.labels import Room, beside
from vrpus_gui.map.scene import Frame, Ground, Leg, Scene
from vrpus_gui.plan import ink
from vrpus_gui.plan.tanker import product_colour
from vrpus_gui.theme import Theme

# Square pixels of map per station in view, below which the drawing gets finer, and above which names fit.
_CROWDED = 2600
_SPACIOUS = 16000
# And per label, so that text never hides the routes.
_LABEL_AREA = 3600
_DIMMED = 0.2
_NUMBERED_RADIUS = 8.0


@dataclass(frozen=True)
class Emphasis:
    trucks: frozenset[str] = frozenset()
    trip: int | None = None
    """Counted from 0."""
    station: str | None = None

    def covers(self, leg: Leg) -> bool:
        return leg.truck in self.trucks and self.trip in (None, leg.trip)


def transform(frame: Frame) -> QTransform:
    return QTransform(frame.scale, 0, 0, -frame.scale, *frame.offset)


def draw_roads(painter: QPainter, frame: Frame, ground: Ground, colours: Theme) -> None:
    if ground.road_path is not None:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        pen = QPen(QColor(colours.line), 1)
        # On a screen, only a line of one pixel is quick enough for a whole region's roads.
        pen.setCosmetic(painter.paintEngine().type() == painter.paintEngine().Type.Raster)
        painter.strokePath(transform(frame).map(ground.road_path), pen)


class Drawing:
    def __init__(self, painter: QPainter, frame: Frame, scene: Scene, colours: Theme) -> None:
        self._painter, self._frame, self._scene, self._colours = painter, frame, scene, colours
        self._transform, self._font = transform(frame), painter.font()
        points = ((name, frame.to_screen(point)) for name, point in scene.ground.layout.points.items())
        self._places = {name: at for name, at in points if frame.rect.contains(*at)}
        self._space = frame.rect.width() * frame.rect.height() / max(len(self._places), 1)
        self._crowded = self._space < _CROWDED
        self._radius = min(max(math.sqrt(self._space) / 11, 2.2), 5.5)
        self._room = Room(frame.rect)
        self.labels: list[tuple[str, QRectF]] = []
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)

    def draw(self, emphasis: Emphasis, reserved: Iterable[QRectF] = ()) -> None:
        """No label goes into a `reserved` rectangle."""
        for rect in reserved:
            self._room.take(rect)
        chosen = [leg for leg in self._scene.legs if emphasis.covers(leg)]
        others = [leg for leg in self._scene.legs if not emphasis.covers(leg)]
        self._draw_lines(others, 1.0 if self._crowded or chosen else 1.8, _DIMMED if chosen else 1.0)
        if not chosen:
            self._draw_arrows(others, 3.4 if self._crowded else 4.8)
        turns = {leg.target: leg for leg in reversed(chosen) if leg.products}
        self._draw_stations(turns)
        self.draw_routes(chosen)
        self._draw_signs(emphasis.station)
        self._write_labels(emphasis, chosen, turns)
        self._painter.setFont(self._font)

    def draw_routes(self, legs: Sequence[Leg]) -> None:
        """Bold and on top of all else, with their stops numbered."""
        self.draw_halo(legs, ink.faded(self._colours.base, 0.85), 6)
        self._draw_lines(legs, 2.8, 1.0)
        self._draw_arrows(legs, 6.0)
        self._painter.setFont(ink.font_like(self._font, 0.82, bold=True))
        for leg in reversed(legs):
            if leg.products and (at := self._places.get(leg.target)):
                colour, disc = self._truck_colour(leg.truck), marks.around(at, _NUMBERED_RADIUS)
                marks.station(self._painter, at, _NUMBERED_RADIUS, [colour], QColor(self._colours.base))
                ink.write(
                    self._painter,
                    disc.adjusted(-9, 0, 9, 0),
                    str(leg.turn + 1),
                    theme.ink_on(colour),
                    ink.CENTRE,
                )
                self._room.take(disc)

    def draw_halo(self, legs: Iterable[Leg], colour: QColor, width: float) -> None:
        self._painter.setPen(ink.pen(colour, width))
        for leg in legs:
            self._painter.drawPolyline(self._transform.map(leg.shape.line))

    def _truck_colour(self, truck: str) -> QColor:
        return self._colours.truck(self._scene.numbers.get(truck, 0))

    def _draw_lines(self, legs: Iterable[Leg], width: float, opacity: float) -> None:
        """The long ways out and home would hide the deliveries, so they step back."""
        batches: dict[tuple[bool, bool, str, str], list[Leg]] = defaultdict(list)
        for leg in legs:
            product = leg.products[0] if leg.products else ""
            batches[bool(product), leg.turn > 0, leg.truck, product].append(leg)
        for (loaded, between, truck, product), batch in sorted(batches.items(), key=lambda item: item[0][:2]):
            strength = 1.0 if loaded and between else 0.75 if loaded else 0.4
            if self._crowded and width <= 1 and not (loaded and between):
                strength *= 0.45
            products = self._scene.products
            style = products.index(product) if product in products and opacity == 1 else None
            colour = ink.faded(self._truck_colour(truck), strength * opacity)
            pen = marks.leg_pen(colour, width if loaded else max(width * 0.55, 1.0), style)
            self._painter.setPen(pen)
            for leg in batch:
                self._painter.drawPolyline(self._transform.map(leg.shape.line))

    def _draw_arrows(self, legs: Iterable[Leg], size: float) -> None:
        """One for each product that the leg brings, in that product's colour."""
        for leg in legs:
            (x, y), (dx, dy) = self._frame.to_screen(leg.shape.middle), leg.shape.heading
            fitting = int((leg.shape.length * self._frame.scale - 4 * self._radius) / (size * 2.6))
            to_depot = leg.turn == 0 or not leg.products
            if fitting < 1 or not self._frame.rect.contains(x, y) or (to_depot and size < 4):
                continue
            edge = self._truck_colour(leg.truck)
            if not leg.products:
                marks.arrow(
                    self._painter,
                    (x, y),
                    (dx, -dy),
                    size * 0.7,
                    QColor(self._colours.base),
                    ink.faded(edge, 0.6),
                )
            for index, product in enumerate(leg.products[:fitting]):
                fill, back = product_colour(self._colours, self._scene.products, product), index * size * 1.9
                marks.arrow(self._painter, (x - dx * back, y + dy * back), (dx, -dy), size, fill, edge)
                self._room.take(marks.around((x - dx * back, y + dy * back), size * 0.6))

    def _draw_stations(self, chosen: dict[str, Leg]) -> None:
        scene, colours, base = self._scene, self._colours, QColor(self._colours.base)
        opacity = 0.4 if chosen else 1.0
        for name, at in self._places.items():
            station = scene.ground.problem.station.get(name)
            if station is None or name in chosen:
                continue
            if carriers := scene.carriers.get(name):
                fills = [ink.faded(self._truck_colour(truck), opacity) for truck in carriers]
                marks.station(self._painter, at, self._radius, fills, base)
            elif any(station.orders.values()):
                marks.station(self._painter, at, self._radius, [QColor(colours.muted)], base)
            else:
                marks.station(self._painter, at, self._radius * 0.7, [base], QColor(colours.disabled))
            self._room.take(marks.around(at, self._radius))

    def _draw_signs(self, selected: str | None) -> None:
        painter, scene, colours = self._painter, self._scene, self._colours
        for name, at in self._places.items():
            if name in scene.ground.problem.depot:
                marks.depot(painter, at, 7, colours)
                self._room.take(marks.around(at, 7))
            if name in scene.unserved:
                # Beside a station that is served in part, and in the place of one that is not served at all.
                shift = self._radius + 2 if name in scene.carriers else 0
                marks.unserved(
                    painter, (at[0] - shift, at[1] - shift), self._radius + 1 - (shift > 0), colours
                )
            if name in scene.broken:
                sign = marks.around((at[0] + 8, at[1] - 11), 6)
                ink.warning_mark(painter, sign, colours.error, colours.base)
                self._room.take(sign)
        if ring := self._places.get(selected or ""):
            ink.box(painter, marks.around(ring, 12), None, ink.pen(colours.text, 2), 12)

    def _write_labels(self, emphasis: Emphasis, chosen: Sequence[Leg], turns: dict[str, Leg]) -> None:
        """What matters most asks for room first."""
        scene, colours, problem = self._scene, self._colours, self._scene.ground.problem
        self._painter.setFont(ink.font_like(self._font, 0.95, bold=True))
        for name in dict.fromkeys((emphasis.station or "", *problem.depot)):
            self._label(name, colours.text, 13 if name == emphasis.station else 9, in_full=True)
        self._painter.setFont(ink.font_like(self._font, 0.88))
        for name in (name for name in turns if name != emphasis.station):
            self._label(name, colours.text, _NUMBERED_RADIUS + 1, in_full=len(turns) <= 12)
        for leg in chosen if len(chosen) <= 30 else ():
            self._name_products(leg)
        self._name_trucks(chosen or (scene.legs if len(scene.numbers) <= 16 and not self._crowded else ()))
        self._painter.setFont(ink.font_like(self._font, 0.82))
        rest = [n for n in self._places if n in problem.station and n not in turns and n != emphasis.station]
        rest.sort(key=lambda name: name not in scene.broken and name not in scene.unserved)
        most = self._frame.rect.width() * self._frame.rect.height() / _LABEL_AREA
        for name in rest:
            if len(self.labels) > most or (chosen and self._crowded):
                break
            colour = colours.disabled if chosen else colours.text
            self._label(name, colour, self._radius + 1.5, in_full=self._space > _SPACIOUS and not chosen)

    def _label(self, place: str, colour: str, gap: float, *, in_full: bool) -> None:
        if (at := self._places.get(place)) is None:
            return
        for text in dict.fromkeys(
            (place_label(self._scene.ground.problem, place) if in_full else place, place)
        ):
            if self._tag(text, [at], gap, ink.faded(self._colours.base, 0.72), colour):
                return

    def _name_products(self, leg: Leg) -> None:
        if leg.products and leg.shape.length * self._frame.scale > 60:
            fill = product_colour(self._colours, self._scene.products, leg.products[0])
            fill = fill if len(leg.products) == 1 else QColor(self._colours.window)
            at = self._frame.to_screen(leg.shape.middle)
            self._tag(" + ".join(leg.products), [at], 9, fill, theme.ink_on(fill), widest=200)

    def _name_trucks(self, legs: Sequence[Leg]) -> None:
        """A name on each route, since colour alone does not tell every truck from every other."""
        by_truck: dict[str, list[Leg]] = defaultdict(list)
        for leg in legs:
            by_truck[leg.truck].append(leg)
        self._painter.setFont(ink.font_like(self._font, 0.82, bold=True))
        for truck, own in by_truck.items():
            own.sort(key=lambda leg: (leg.turn == 0 or not leg.products, -leg.shape.length))
            points = (self._frame.to_screen(leg.shape.middle) for leg in own[:6])
            fill = self._truck_colour(truck)
            name = f"! {truck}" if truck in self._scene.broken_trucks else truck
            self._tag(name, points, 7, fill, theme.ink_on(fill))

    def _tag(
        self,
        text: str,
        points: Iterable[Position],
        gap: float,
        fill: QColor,
        colour: ink.Colour,
        widest: int = 190,
    ) -> bool:
        metrics = self._painter.fontMetrics()
        text = metrics.elidedText(" ".join(text.split()), Qt.TextElideMode.ElideRight, widest)
        size = QSizeF(metrics.horizontalAdvance(text) + 5, self._painter.fontInfo().pixelSize() + 3)
        rect = self._room.find(choice for at in points for choice in beside(at, gap, size))
        if rect is None:
            return False
        ink.box(self._painter, rect, fill)
        self._painter.setPen(QColor(colour))
        self._painter.drawText(rect, ink.CENTRE | Qt.TextFlag.TextDontClip, text)
        self.labels.append((text, rect))
        return True
