"""The list of tanks: two lines each, with a level bar."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from PySide6.QtCore import QAbstractListModel, QModelIndex, QPersistentModelIndex, QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import QListView, QStyle, QStyledItemDelegate, QStyleOptionViewItem

from core.inventory import Outlook, TankStatus
from core.model import Order, Problem, message
from core.model.units import amount
from core.presentation.formatting import place_label
from vrpus_gui.services.i18n import say
from vrpus_gui.style import painting, theme
from vrpus_gui.style.labels import clock, tooltip

Index = QModelIndex | QPersistentModelIndex
_TOP = QModelIndex()
_HOURS_SHOWN = 72  # Beyond this many, the time to the reserve is given in days.
_MARGIN, _GAP = 6, 8


@dataclass(frozen=True)
class TankLine:
    """A tank as the list shows it."""

    order: Order
    status: TankStatus | None
    """None for a tank that was not read."""
    place: str
    product_index: int
    stock: str
    time_left: str
    drop: str
    why: str
    caution: str

    @property
    def late(self) -> bool:
        return self.status is not None and self.status.late

    @property
    def texts(self) -> list[str]:
        parts = (self.stock, self.time_left, self.drop, self.why, self.caution)
        return [f"{self.place} {self.order.product}", *filter(None, parts)]


def roughly(quantity: float) -> float:
    """No more exact than a forecast deserves."""
    return float(f"{quantity:.3g}")


def _stock(outlook: Outlook) -> float:
    """As it was read, or else as it is estimated at midnight."""
    parts = outlook.parts or (outlook,)
    stock = sum(p.level(0.0) if p.is_estimate else p.tank.stock + p.tank.delivered_since for p in parts)
    return roughly(stock) if outlook.is_estimate else stock


def stock_text(problem: Problem, outlook: Outlook) -> str:
    stock = amount(problem, _stock(outlook))
    return say(message("about {stock}", stock=stock) if outlook.is_estimate else stock)


class TankModel(QAbstractListModel):
    lines: Sequence[TankLine] = ()

    def show(self, lines: Sequence[TankLine]) -> None:
        self.beginResetModel()
        self.lines = lines
        self.endResetModel()

    def line_of(self, problem: Problem, order: Order, status: TankStatus | None, caution: str) -> TankLine:
        place, product = place_label(problem, order.station), list(problem.product).index(order.product)
        if status is None:
            why = (
                self.tr("Not read. It gets your typed order.")
                if order in problem.orders
                else self.tr("Not read.")
            )
            return TankLine(order, None, place, product, "", "", "", why, caution)
        tank, drop = status.outlook.tank, ""
        if status.refills:
            drop = self.tr("+{quantity} at {time}").format(
                quantity=say(amount(problem, status.delivered)),
                time=", ".join(clock(refill.minute) for refill in status.refills),
            )
        time_left = self._time_left((status.outlook.reserve_at - max(tank.read_at, 0)) / 60)
        stock = stock_text(problem, status.outlook)
        return TankLine(order, status, place, product, stock, time_left, drop, say(status.why), caution)

    def _time_left(self, hours: float) -> str:
        if hours <= 0:
            return self.tr("At the reserve")
        if hours < _HOURS_SHOWN:
            return self.tr("{hours} h to reserve").format(hours=int(hours))
        return self.tr("{days} days to reserve").format(days=int(hours / 24)) if hours < math.inf else ""

    def rowCount(self, parent: Index = _TOP) -> int:
        return 0 if parent.isValid() else len(self.lines)

    def data(self, index: Index, role: int = Qt.ItemDataRole.DisplayRole) -> object:
        if role in (Qt.ItemDataRole.DisplayRole, Qt.ItemDataRole.AccessibleTextRole):
            return "; ".join(self.lines[index.row()].texts)
        return tooltip(*self.lines[index.row()].texts) if role == Qt.ItemDataRole.ToolTipRole else None


class TankList(QListView):
    def __init__(self) -> None:
        super().__init__()
        self.tanks = TankModel(self)
        self.setModel(self.tanks)
        self.setItemDelegate(_Painter(self))
        self.setUniformItemSizes(True)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setAccessibleName(self.tr("Tanks, the most urgent first"))

    @property
    def current(self) -> TankLine | None:
        index = self.currentIndex()
        return self.tanks.lines[index.row()] if index.isValid() else None


class _Painter(QStyledItemDelegate):
    def __init__(self, view: TankList) -> None:
        super().__init__(view)
        self._view = view

    def sizeHint(self, option: QStyleOptionViewItem, index: Index) -> QSize:
        return QSize(0, 2 * self._view.fontMetrics().height() + 10)

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        line, colours, font = self._view.tanks.lines[index.row()], theme.current(), self._view.font()
        whole, metrics = QRectF(option.rect), self._view.fontMetrics()  # type: ignore[attr-defined]
        selected = option.state & QStyle.StateFlag.State_Selected  # type: ignore[attr-defined]
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        plain = colours.stripe if index.row() % 2 else colours.base
        painter.fillRect(whole, colours.selected if selected else colours.error_fill if line.late else plain)
        height, digit = metrics.height(), metrics.horizontalAdvance("0")
        top = QRectF(whole.left() + _MARGIN, whole.top() + 4, whole.width() - 2 * _MARGIN, height)
        bottom = top.translated(0, height + 2)
        ink = colours.error if line.late else colours.text

        bar = QRectF(top.right() - 34 * digit, top.top(), 18 * digit, height)
        names = top.adjusted(0, 0, bar.left() - top.right() - _GAP, 0)
        product = min(metrics.horizontalAdvance(line.order.product) + _GAP, names.width() / 2)
        painter.setFont(painting.font_like(font, bold=True))
        used = painting.write(painter, names.adjusted(0, 0, -product - 1, 0), line.place, ink)
        painter.setFont(font)
        painting.write(painter, names.adjusted(used + _GAP, 0, 0, 0), line.order.product, ink)
        if line.status:
            _level_bar(painter, bar, line, line.status)
        time_left = top.adjusted(bar.right() - top.left() + 2, 0, 0, 0)
        painting.write(painter, time_left, line.time_left, ink, painting.RIGHT)

        painting.take(painter, bottom, line.drop, colours.accent, painting.RIGHT, _GAP)
        if line.caution:
            mark = painting.square(bottom.left(), bottom.center().y(), 0.75 * height)
            painting.warning_mark(painter, mark, colours.warning, colours.base)
            painting.write(painter, bottom.adjusted(height, 0, 0, 0), line.caution, colours.warning)
        else:
            painting.write(painter, bottom, line.why, ink if line.late else colours.muted)
        painter.restore()


def _level_bar(painter: QPainter, bar: QRectF, line: TankLine, status: TankStatus) -> None:
    """The stock, paler beyond it the level after the drop, and a notch at the reserve."""
    colours, tank = theme.current(), status.outlook.tank
    fill = colours.product(line.product_index)

    def up_to(quantity: float) -> QRectF:
        return QRectF(bar.left(), bar.top(), bar.width() * min(quantity / tank.capacity, 1), bar.height())

    painter.fillRect(bar, colours.base)
    if status.refills:
        painter.fillRect(up_to(status.refills[-1].after), painting.faded(fill, 0.25))
    painter.fillRect(up_to(_stock(status.outlook)), painting.faded(fill, 0.6 if colours.dark else 1))
    painting.box(painter, bar, None, painting.pen(colours.disabled), 1)
    reserve = up_to(tank.reserve_level).right()
    painter.setPen(painting.pen(colours.error, 1.5))
    painter.drawLine(QPointF(reserve, bar.top()), QPointF(reserve, bar.bottom()))
    painting.write(painter, bar.adjusted(2, 0, -4, 0), line.stock, colours.text, painting.RIGHT)
