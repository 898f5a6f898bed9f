"""One tank: its chart, and the planner's word on what it gets today."""

import html

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QComboBox, QLabel, QLineEdit, QWidget

from core.depot import with_choice, with_typed_order
from core.inventory import Outlook, TankStatus, about_tank, tank_name
from core.model import Message, Order, Problem, verbatim
from core.model.units import amount
from core.tables import Table, shown_text
from core.tables.cell_parsing import text_of
from core.tables.schema import quantity_column
from vrpus_gui.services.i18n import say
from vrpus_gui.state import Document
from vrpus_gui.style import theme
from vrpus_gui.style.labels import ink, number, plain_label
from vrpus_gui.style.layouts import hbox, vbox
from vrpus_gui.tanks.chart import LevelChart
from vrpus_gui.tanks.listing import TankLine, roughly, stock_text

_TYPED = "typed"


class TankDetail(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._order: Order | None = None
        self._proposed = ""
        self.title, self.facts, self.caution = plain_label(), plain_label(wrap=True), plain_label(wrap=True)
        self.title.setStyleSheet("font-weight: bold")
        self.title.setMinimumWidth(1)
        ink(self.caution, theme.current().warning)
        self.chart = LevelChart()
        self.choice = QComboBox()
        self.choice.setAccessibleName(self.tr("What the tank gets today"))
        self.choice.addItem(self.tr("VRPUS decides"), "auto")
        self.choice.addItem(self.tr("Must go today"), "deliver")
        self.choice.addItem(self.tr("Leave out today"), "skip")
        self.choice.addItem(self.tr("Deliver this quantity:"), _TYPED)
        self.quantity = QLineEdit()
        self.quantity.setAccessibleName(self.tr("Quantity"))
        self.quantity.setFixedWidth(self.fontMetrics().horizontalAdvance("0") * 14)
        self._legend = QLabel(wordWrap=True)
        self._legend.setTextFormat(Qt.TextFormat.RichText)
        self._legend.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._legend.setText(
            " &nbsp; ".join(
                f'<span style="color: {colour}">{mark}</span>&nbsp;{html.escape(words)}'
                for mark, colour, words in self.chart.legend
            )
        )
        ink(self._legend, theme.current().muted)
        row = hbox((self.title, 1), self.choice, self.quantity)
        vbox(
            row,
            self.caution,
            self.facts,
            (self.chart, 1),
            self._legend,
            on=self,
            margins=(2, 2, 2, 0),
            spacing=3,
        )
        self.choice.activated.connect(self._choose)
        self.quantity.editingFinished.connect(self.finish_editing)

    def show_line(self, problem: Problem | None, line: TankLine | None) -> None:
        self.setVisible(line is not None)
        self._order = line.order if line else None
        if problem is None or line is None:
            return
        status = line.status
        tanks = (say(tank_name(part.tank)) for part in (status.outlook.parts if status else ()))
        self.title.setText(" ".join((line.texts[0], *filter(None, tanks))))
        self.caution.setText(line.caution)
        self.caution.setVisible(bool(line.caution))
        self.facts.setText(f"{line.why} {self._facts(problem, status)}" if status else line.why)
        for widget in (self.chart, self._legend):
            widget.setVisible(status is not None)
        if status:
            self.chart.show_tank(problem, status, self._document.tank_log)
        typed = self._typed_text(line.order)
        choice = _TYPED if typed else status.outlook.tank.today if status else "auto"
        self._proposed = number(status.delivered) if status and status.refills else ""
        self.choice.setCurrentIndex(self.choice.findData(choice))
        self.quantity.setText(typed)
        self.quantity.setVisible(bool(typed))

    def finish_editing(self) -> None:
        if self._order and self.quantity.isModified():
            self.quantity.setModified(False)
            tables = with_typed_order(self._document.tables, self._order, self.quantity.text().strip())
            self._document.set_tables(tables, self.tr("Type an order"))

    def _facts(self, problem: Problem, status: TankStatus) -> str:
        view = status.outlook
        sentence = {
            "sales": self.tr("It sells about {quantity} a day."),
            "typed": self.tr("It sells {quantity} a day, by its typed Daily sales."),
            "peers": self.tr("It may sell about {quantity} a day."),
            "none": "",
        }[view.basis]
        typed = sum(part.tank.daily_sales or 0.0 for part in view.parts)
        exact = all(part.basis == "typed" for part in view.parts)
        text = sentence.format(
            quantity=say(amount(problem, typed)) if exact else _about(problem, view.mean_daily)
        )
        if len(view.parts) == 1:
            return f"{text} {self._around(problem, status)}".strip()
        tanks = (say(about_tank(p.tank, self._of_tank(problem, p, status))) for p in view.parts)
        return "\n".join((text, "   ".join(tanks)))

    def _around(self, problem: Problem, status: TankStatus) -> str:
        if not status.refills:
            return ""
        first, last = status.refills[0], status.refills[-1]
        before, after = (_about(problem, stock) for stock in (first.before, last.after))
        stocks = self.tr("It should hold {before} before the drop and {after} after.")
        return str(stocks.format(before=before, after=after))

    def _of_tank(self, problem: Problem, part: Outlook, status: TankStatus) -> Message:
        """One numbered tank's stock, and what the plan adds to it."""
        text = stock_text(problem, part)
        if more := sum(p.quantity for refill in status.refills for p in refill.pours if p.tank is part.tank):
            text += f" + {say(amount(problem, more))}"
        return verbatim(text)

    def _typed_text(self, order: Order) -> str:
        rows = self._document.tables.rows[Table.STATIONS]
        row = next((row for row in rows if text_of(row.get("id")) == order.station), {})
        return shown_text(row, quantity_column(order.product))

    def _choose(self) -> None:
        if (order := self._order) is None:
            return
        if (choice := self.choice.currentData()) != _TYPED:
            tables = with_choice(self._document.tables, order, choice)
            self._document.set_tables(tables, self.choice.currentText())
            return
        if not self.quantity.text():
            self.quantity.setText(self._proposed)
            self.quantity.setModified(bool(self._proposed))
        self.quantity.show()
        self.quantity.setFocus()
        self.quantity.selectAll()


def _about(problem: Problem, quantity: float) -> str:
    return say(amount(problem, roughly(quantity)))
