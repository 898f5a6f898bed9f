"""The four pages: the depot and its products, the trucks, the stations, and what is assumed."""

from collections.abc import Sequence
from dataclasses import replace

from PySide6.QtWidgets import (
    QComboBox,
    QFormLayout,
    QGridLayout,
    QGroupBox,
    QHBoxLayout,
    QLineEdit,
    QScrollArea,
    QVBoxLayout,
    QWidget,
)

from core.depot import ASSUMED, MOST_COMPARTMENTS, AnswerFault, FirstDay
from core.tables import Table, cell_text
from core.tables.column_values import split_list
from vrpus_gui.depot import TextGrid, TextSheet
from vrpus_gui.services.i18n import language, say, unit_text
from vrpus_gui.style.labels import plain_label, tooltip

_LITRES = {"L": 1, "t": 1300, "m³": 1000, "gal": 3.785}
"""In each unit on offer, roughly. It scales the unloading rate that is assumed."""
_FIELD_WIDTH = 80


class Page(QWidget):
    def __init__(self, title: str, note: str) -> None:
        super().__init__()
        self.title = title
        self.note = plain_label(note, wrap=True)
        self.box = QVBoxLayout(self)
        self.box.setContentsMargins(0, 0, 0, 0)
        self.box.addWidget(self.note)

    def enter(self, day: FirstDay) -> None:
        """Follows the answers of the pages before."""

    def answer(self, day: FirstDay) -> FirstDay:
        raise NotImplementedError

    def mark(self, faults: Sequence[AnswerFault]) -> list[AnswerFault]:
        """Shows and returns those that can be corrected on this page."""
        raise NotImplementedError

    def go_to(self, fault: AnswerFault) -> None:
        """Puts the cursor where the correction is typed."""


class DepotPage(Page):
    def __init__(self) -> None:
        super().__init__("", "")
        self.title = self.tr("Your depot and its products")
        self.note.setText(self.tr("You set this up once. All of it can be changed later."))
        self.name = QLineEdit(self.tr("My depot"))
        self.products = QLineEdit(self.tr("Petrol 92, Petrol 95, Diesel"))
        self.unit = QComboBox()
        for unit in _LITRES:
            self.unit.addItem(unit_text(unit), unit)
        form = QFormLayout()
        form.addRow(self.tr("The depot's &name"), self.name)
        form.addRow(self.tr("&Products, separated by commas"), self.products)
        form.addRow(self.tr("&Unit of orders and compartments"), self.unit)
        self.box.addLayout(form)
        self.box.addStretch()

    def enter(self, day: FirstDay) -> None:
        self.name.setFocus()
        self.name.selectAll()

    def answer(self, day: FirstDay) -> FirstDay:
        products = split_list(self.products.text())
        return replace(day, name=self.name.text().strip(), products=products, unit=self.unit.currentData())

    def mark(self, faults: Sequence[AnswerFault]) -> list[AnswerFault]:
        return [f for f in faults if f.table is Table.PRODUCTS or (f.table, f.key) == (Table.DEPOTS, "id")]

    def go_to(self, fault: AnswerFault) -> None:
        (self.products if fault.table is Table.PRODUCTS else self.name).setFocus()


class _GridPage(Page):
    table: Table

    def __init__(self) -> None:
        super().__init__("", "")
        self.sheet = TextSheet(self)
        self.grid = TextGrid(self.sheet)
        self.box.addWidget(self.grid, 1)

    def show_columns(self, headings: dict[str, str]) -> None:
        self.sheet.set_columns(headings)
        for position, key in enumerate(headings):
            self.grid.setColumnWidth(
                position, max(self.grid.columnWidth(position), 130 if key == "name" else 90)
            )
        self.grid.go_to(0, 0)
        self.grid.setFocus()

    def typed(self) -> list[dict[str, str]]:
        self.grid.finish_editing()
        return [{key: row.get(key, "") for key in self.sheet.keys} for row in self.sheet.rows]

    def mark(self, faults: Sequence[AnswerFault]) -> list[AnswerFault]:
        own = [fault for fault in faults if fault.table is self.table and not fault.assumed]
        self.sheet.set_faults({(fault.row, fault.key): say(fault.text) for fault in own})
        return own

    def go_to(self, fault: AnswerFault) -> None:
        keys = self.sheet.keys
        self.grid.go_to(fault.row or 0, keys.index(fault.key) if fault.key in keys else 0)
        self.grid.setFocus()


class TrucksPage(_GridPage):
    table = Table.TRUCKS

    def __init__(self) -> None:
        super().__init__()
        self.title = self.tr("Your trucks")

    def enter(self, day: FirstDay) -> None:
        note = self.tr(
            "A row for each truck, or for several that are alike. Give what each compartment holds, "
            "in {unit}, in the order in which they are emptied."
        )
        self.note.setText(note.format(unit=unit_text(day.unit)))
        headings = {"id": self.tr("Name or plate"), "available": self.tr("How many")}
        numbers = range(1, MOST_COMPARTMENTS + 1)
        self.show_columns(
            headings | {str(n): self.tr("Compartment {number}").format(number=n) for n in numbers}
        )

    def answer(self, day: FirstDay) -> FirstDay:
        return replace(day, trucks=self.typed())


class StationsPage(_GridPage):
    table = Table.STATIONS

    def __init__(self) -> None:
        super().__init__()
        self.title = self.tr("Your stations, and their first orders")
        self.note.setText(
            self.tr("A row for each station, with a code of its own. You can paste from Excel.")
        )
        self._day = FirstDay("", "", ())
        self.positions = QComboBox()
        self.positions.addItem(self.tr("Longitude and latitude"), "degrees")
        self.positions.addItem(self.tr("X and Y in km"), "km")
        self.positions.addItem(self.tr("Only how far from the depot"), "distance")
        self.positions.currentIndexChanged.connect(self._show_columns)
        self.depot = {key: QLineEdit() for key in ("x", "y")}
        self._depot_label = plain_label(self.tr("The depot is at"))
        row = QHBoxLayout()
        for widget in (plain_label(self.tr("Positions are")), self.positions, self._depot_label):
            row.addWidget(widget)
        for field in self.depot.values():
            field.setFixedWidth(110)
            row.addWidget(field)
        row.addStretch()
        self.box.insertLayout(1, row)

    def enter(self, day: FirstDay) -> None:
        self._day = day
        self._show_columns()

    def answer(self, day: FirstDay) -> FirstDay:
        position = {key: field.text().strip() for key, field in self.depot.items()}
        return replace(
            day, stations=self.typed(), positions=self.positions.currentData(), depot_position=position
        )

    def mark(self, faults: Sequence[AnswerFault]) -> list[AnswerFault]:
        return [
            *(f for f in faults if f.table is Table.DEPOTS and f.key in self.depot),
            *super().mark(faults),
        ]

    def go_to(self, fault: AnswerFault) -> None:
        if fault.table is Table.DEPOTS and fault.key:
            self.depot[fault.key].setFocus()
        else:
            super().go_to(fault)

    def _show_columns(self) -> None:
        day = replace(self._day, positions=self.positions.currentData())
        self._depot_label.setVisible(day.positions != "distance")
        for key, field in self.depot.items():
            field.setVisible(day.positions != "distance")
            field.setPlaceholderText(day.column(Table.DEPOTS, key).heading.of(language()))
        self.show_columns({column.key: column.heading.of(language()) for column in day.station_columns})


class AssumedPage(Page):
    def __init__(self, unit: QComboBox) -> None:
        super().__init__("", "")
        self.title = self.tr("What VRPUS assumes")
        self.fields: dict[tuple[Table, str], QLineEdit | QComboBox] = {}
        self._unit = unit
        groups = QGridLayout(body := QWidget())
        groups.setContentsMargins(0, 0, 0, 0)
        places = {
            Table.DEPOTS: (0, 0, 1, 1),
            Table.STATIONS: (1, 0, 1, 1),
            Table.TRUCKS: (0, 1, 2, 1),
            Table.SETTINGS: (0, 2, 2, 1),
        }
        for table, place in places.items():
            groups.addWidget(self._group(table), *place)
        area = QScrollArea(widgetResizable=True)
        area.setFrameShape(QScrollArea.Shape.NoFrame)
        area.setWidget(body)
        self.box.addWidget(area, 1)
        unit.currentIndexChanged.connect(self._scale_rate)

    def enter(self, day: FirstDay) -> None:
        roads = self.tr("Distances are straight lines times the road factor.")
        if day.positions == "distance":
            roads = self.tr(
                "The way from one station to another leads past the depot, until you type distances."
            )
        rest = self.tr(
            "Correct what is wrong for you. Later, each station and truck can have its own figures."
        )
        limits = self.tr("There is no limit on weight or transit time.")
        self.note.setText(f"{roads} {limits}\n{rest}")

    def answer(self, day: FirstDay) -> FirstDay:
        assumed: dict[Table, dict[str, str]] = {table: {} for table in ASSUMED}
        for (table, key), field in self.fields.items():
            assumed[table][key] = field.text() if isinstance(field, QLineEdit) else field.currentData()
        return replace(day, assumed=assumed)

    def mark(self, faults: Sequence[AnswerFault]) -> list[AnswerFault]:
        return list(faults)

    def go_to(self, fault: AnswerFault) -> None:
        if field := self.fields.get((fault.table, fault.key or "")):
            field.setFocus()

    def _group(self, table: Table) -> QGroupBox:
        form = QFormLayout(group := QGroupBox(table.word.of(language())))
        form.setVerticalSpacing(3)
        for key, text in ASSUMED[table].items():
            column = FirstDay("", "", ()).column(table, key)
            field: QLineEdit | QComboBox = QLineEdit(text)
            if column.options:
                field = QComboBox()
                for word in column.option_values:
                    field.addItem(cell_text(word, column, language()), word)
                field.setCurrentIndex(field.findData(text))
            field.setFixedWidth(_FIELD_WIDTH)
            field.setToolTip(tooltip(say(column.help)))
            form.addRow(column.heading.of(language()), field)
            self.fields[table, key] = field
        return group

    def _scale_rate(self) -> None:
        field = self.fields[Table.SETTINGS, "rate"]
        assert isinstance(field, QLineEdit)
        field.setText(
            cell_text(round(float(ASSUMED[Table.SETTINGS]["rate"]) / _LITRES[self._unit.currentData()], 2))
        )
