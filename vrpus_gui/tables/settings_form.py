"""The Settings sheet, as a form."""

from dataclasses import replace

from PySide6.QtWidgets import QComboBox, QFormLayout, QLabel, QLineEdit, QPushButton, QScrollArea, QWidget

from core.tables import Column, Table, cell_text, tidy
from vrpus_gui.services.i18n import language, say
from vrpus_gui.state import Document
from vrpus_gui.style import theme
from vrpus_gui.style.labels import ink, plain_label

_FIELD_WIDTH = 220


class SettingsForm(QScrollArea):
    def __init__(self, document: Document, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self._document = document
        self._columns = document.tables.columns(Table.SETTINGS)
        self._in_sight: set[str] = set()
        """A rare setting stays in sight when it is cleared, until another day opens."""
        self.fields: dict[str, QComboBox | QLineEdit] = {}
        self._notes: dict[str, QLabel] = {}
        body = QWidget()
        form = self._form = QFormLayout(body)
        for column in self._columns:
            self.fields[column.key], self._notes[column.key] = self._field(column), plain_label(wrap=True)
            form.addRow(column.heading.of(language()), self.fields[column.key])
            form.addRow("", self._notes[column.key])
        self.more = QPushButton(self.tr("More settings"))
        self.more.setCheckable(True)
        self.more.setFixedWidth(_FIELD_WIDTH)
        self.more.toggled.connect(self._show_rows)
        self.coordinates = QComboBox()
        self.coordinates.addItems([self.tr("X and Y in km"), self.tr("Longitude and latitude")])
        self.coordinates.setFixedWidth(_FIELD_WIDTH)
        self.coordinates.activated.connect(self._set_coordinates)
        usual = 2 * sum(not column.rare for column in self._columns)
        form.insertRow(usual, self.tr("Positions are"), self.coordinates)
        form.insertRow(usual + 1, "", self.more)
        last_usual = self.fields[self._columns[usual // 2 - 1].key]
        self.setTabOrder(last_usual, self.coordinates)
        self.setTabOrder(self.coordinates, self.more)
        self.setWidget(body)
        self.setWidgetResizable(True)
        self.setFrameShape(QScrollArea.Shape.NoFrame)
        document.tables_changed.connect(self._refresh)
        document.opened.connect(self._hide_unused)
        self._refresh()

    def finish_editing(self) -> None:
        row = dict(self._document.tables.settings)
        for column in self._columns:
            field = self.fields[column.key]
            text = field.currentText() if isinstance(field, QComboBox) else field.text()
            if text != self._shown(column):
                row[column.key] = tidy(column, text)
        self._document.set_tables(
            self._document.tables.with_rows(Table.SETTINGS, (row,)), self.tr("Change setting")
        )

    def show_cell(self, number: int | None, key: str | None) -> None:
        if key in self.fields:
            self.fields[key].setFocus()
            self.ensureWidgetVisible(self._notes[key])

    def _hide_unused(self) -> None:
        self._in_sight.clear()
        self.more.setChecked(False)
        self._show_rows()

    def _show_rows(self) -> None:
        self._in_sight.update(column.key for column in self._document.tables.shown_columns(Table.SETTINGS))
        shown = set(self.fields) if self.more.isChecked() else set(self._in_sight)
        # The date is chosen in the header, so it stands here only to be mended.
        if not any(fault.table is Table.SETTINGS and fault.key == "date" for fault in self._document.faults):
            shown.discard("date")
        for key, field in self.fields.items():
            for widget in (field, self._notes[key]):
                self._form.setRowVisible(widget, key in shown)

    def _field(self, column: Column) -> QComboBox | QLineEdit:
        field: QComboBox | QLineEdit
        if choices := self._document.tables.choices(column):
            field = QComboBox()
            field.addItems([cell_text(choice, column, language()) for choice in choices])
            field.activated.connect(self.finish_editing)
        else:
            field = QLineEdit()
            field.editingFinished.connect(self.finish_editing)
        field.setFixedWidth(_FIELD_WIDTH)
        return field

    def _shown(self, column: Column) -> str:
        """A list shows its first choice, the default, for a blank, and nothing for a value that it lacks."""
        text = cell_text(self._document.tables.settings.get(column.key), column, language())
        field = self.fields[column.key]
        if isinstance(field, QComboBox):
            return field.itemText(field.findText(text) if text else 0)
        return text

    def _set_coordinates(self, choice: int) -> None:
        self._document.set_tables(
            replace(self._document.tables, geographic=choice == 1), self.tr("Change setting")
        )

    def _refresh(self) -> None:
        faults = {f.key: f.text for f in self._document.faults if f.table is Table.SETTINGS}
        for column in self._columns:
            field, note = self.fields[column.key], self._notes[column.key]
            if isinstance(field, QComboBox):
                field.setCurrentIndex(field.findText(self._shown(column)))
            else:
                field.setText(self._shown(column))
            bad = column.key in faults
            note.setText("⚠ " + say(faults[column.key]) if bad else say(column.help))
            ink(note, theme.current().error if bad else theme.current().muted)
        self._show_rows()
        self.coordinates.setCurrentIndex(int(self._document.tables.geographic))
