"""The first page of the set-up: where files are dropped, and how far the depot has come."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QComboBox, QFormLayout, QFrame, QGridLayout, QLineEdit, QPushButton, QWidget

from core.depot import assumed, describe_defaults, name_for, order_count, parts, with_unit
from core.tables import Table
from core.tables.positions import needs_datum
from vrpus_gui.dialogs.fields import DatumChoice
from vrpus_gui.services.i18n import language, say, unit_text
from vrpus_gui.state import Document
from vrpus_gui.style import theme
from vrpus_gui.style.labels import ink, plain_label
from vrpus_gui.style.layouts import STRETCH, hbox, vbox

UNITS = ("L", "t", "m³", "gal")


class FilesPage(QWidget):
    typing_wanted = Signal(object)
    """Carries the table to type in, or None for the distances."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.choose = QPushButton(self.tr("&Choose files…"), autoDefault=False)
        self.paste = QPushButton(self.tr("&Paste from Excel"), autoDefault=False)
        self.name, self.unit, self.datum = QLineEdit(), QComboBox(), DatumChoice()
        for unit in UNITS:
            self.unit.addItem(unit_text(unit), unit)
        self.unit.activated.connect(self._set_unit)
        self.datum.activated.connect(self._set_datum)
        self.form = QFormLayout()
        self.form.addRow(self.tr("The depot's &name"), self.name)
        self.form.addRow(self.tr("&Unit of quantities"), self.unit)
        self.form.addRow(self.tr("&Whose coordinates?"), self.datum)
        self.states = [plain_label() for _ in parts(document.tables)]
        self._assumed = plain_label(wrap=True, colour=theme.current().muted)
        grid = QGridLayout(self)
        grid.setSpacing(20)
        grid.addWidget(self._drop_zone(), 0, 0, 1, 2)
        grid.addLayout(self._checklist(), 1, 0)
        grid.addLayout(self.form, 1, 1)
        grid.addWidget(self._assumed, 2, 0, 1, 2)
        grid.setRowStretch(0, 1)
        for column in (0, 1):
            grid.setColumnStretch(column, 1)
        document.tables_changed.connect(self._refresh)
        self._refresh()

    def _drop_zone(self) -> QFrame:
        zone = QFrame()
        zone.setObjectName("zone")
        zone.setStyleSheet(f"#zone {{ border: 2px dashed {theme.current().accent}; border-radius: 8px }}")
        heading = plain_label(self.tr("Drop your files here"))
        heading.setStyleSheet("font-size: 16pt; font-weight: bold")
        advice = self.tr(
            "Your own lists of stations, trucks, tanks, distances and orders, just as they are. "
            "Bring them together or one by one, now or later."
        )
        labels = (heading, plain_label(advice, wrap=True))
        for label in labels:
            label.setAlignment(Qt.AlignmentFlag.AlignCenter)
        vbox(STRETCH, *labels, hbox(STRETCH, self.choose, self.paste, STRETCH), STRETCH, on=zone)
        return zone

    def _checklist(self) -> QGridLayout:
        grid = QGridLayout()
        grid.setVerticalSpacing(2)
        for row, part in enumerate(parts(self._document.tables)):
            button = QPushButton(self.tr("Type or check"), autoDefault=False)
            button.clicked.connect(lambda *, table=part.table: self.typing_wanted.emit(table))
            for column, widget in enumerate((plain_label(say(part.name)), self.states[row], button)):
                grid.addWidget(widget, row, column)
        grid.setColumnStretch(1, 1)
        return grid

    def _refresh(self) -> None:
        tables, colours = self._document.tables, theme.current()
        for label, part in zip(self.states, parts(tables), strict=True):
            label.setText("✓ " * part.is_there + say(part.state))
            ink(label, colours.good if part.is_there else colours.muted)
        if not self.name.isModified():
            self.name.setText(name_for(tables))
        self.unit.setCurrentIndex(self.unit.findData(self._document.unit))
        # Figures that are there already would silently come to mean something else.
        self.unit.setEnabled(
            not (tables.rows[Table.COMPARTMENTS] or tables.rows[Table.TANKS] or order_count(tables))
        )
        if needs_datum(tables) or not self.datum.currentData():
            self.form.setRowVisible(self.datum, needs_datum(tables))
        lines = map(say, describe_defaults(tables, assumed(tables), language()))
        heading = self.tr(
            "Where your files say nothing, this is assumed. Change it in the tabs, now or later."
        )
        self._assumed.setText("\n".join((heading, *lines)))

    def _set_unit(self) -> None:
        self._document.set_tables(with_unit(self._document.tables, self.unit.currentData()), self.tr("Unit"))

    def _set_datum(self) -> None:
        tables = self._document.tables.with_settings(datum=self.datum.currentData() or None)
        self._document.set_tables(tables, self.tr("Change setting"))
