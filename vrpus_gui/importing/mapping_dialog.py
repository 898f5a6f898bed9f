"""Lets the planner say which sheet and column is what."""

from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import QSize, Slot
from PySide6.QtGui import QColor
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QFileDialog,
    QGridLayout,
    QHBoxLayout,
    QLabel,
    QListWidget,
    QListWidgetItem,
    QMessageBox,
    QSpinBox,
    QWidget,
)

from core.excel import Tables
from core.excel.detection import (
    DAILY_ROLES,
    BookMapping,
    Role,
    SheetMapping,
    fit_mapping,
    guess,
    has_orders,
    known_products,
    load_mapping,
    map_columns,
    map_sheet,
    save_mapping,
)
from core.excel.detection.import_fields import DISTANCE, TIME
from core.excel.importing import Findings
from core.excel.importing.table_builder import check_mapping
from core.excel.joining import missing_sheets
from core.excel.readers.grid import Book
from core.model import Fault, InputError
from core.tables.name_matching import Names
from core.tables.schema import Measure
from core.tables.units import OFFERED
from vrpus_gui.dialogs.notes import tell
from vrpus_gui.importing.choice import Choice
from vrpus_gui.importing.preview import Preview
from vrpus_gui.importing.sheet_list import SheetList
from vrpus_gui.services.i18n import listed, say
from vrpus_gui.style import theme
from vrpus_gui.style.labels import plain_label

_Button = QDialogButtonBox.StandardButton
_MATRIX = ":matrix"
_MOST_QUESTIONS = 50


class MappingDialog(QDialog):
    def __init__(
        self,
        parent: QWidget | None,
        book: Book,
        mapping: BookMapping,
        base: Tables | None = None,
        asked: tuple[Fault, ...] = (),
    ) -> None:
        """With `base`, the book is a morning's. `asked` are the questions that reading it raised."""
        super().__init__(parent)
        self.setWindowTitle(self.tr("Import {name}").format(name=book.name))
        self._book, self._base = book, base
        self._mapping = list(map(_as_chosen, mapping))
        self._shown_faults: list[Fault] = []
        self._make_widgets()
        self._lay_out()
        self._review(asked)
        first = next((row for row, sheet in enumerate(self._mapping) if sheet.role), 0)
        self.sheets.select(first)
        self._go_to_question(0)
        self.resize(QSize(1080, 640).boundedTo(self.screen().availableSize() * 0.92))

    @property
    def mapping(self) -> BookMapping:
        """Orders on several sheets are added up, as the dialog says."""
        adds = sum(map(has_orders, self._mapping)) > 1
        return tuple(replace(sheet, adds=adds and has_orders(sheet)) for sheet in self._mapping)

    def _make_widgets(self) -> None:
        self.sheets = SheetList([sheet.name for sheet in self._book.sheets])
        self.role = Choice(self._roles())
        self.header_row = QSpinBox()
        self.header_row.setKeyboardTracking(False)
        self.header_rows = Choice(
            [(self.tr("No header"), 0), (self.tr("One row"), 1), (self.tr("Two rows"), 2)]
        )
        self.unit = Choice()
        self.preview = Preview()
        self.questions = QListWidget()
        self.questions.setWordWrap(True)
        self.questions.setFixedHeight(5 * self.fontMetrics().lineSpacing() + 10)
        self.buttons = QDialogButtonBox(_Button.Ok | _Button.Cancel)
        self.buttons.button(_Button.Ok).setText(self.tr("C&ontinue"))
        for text, slot in ((self.tr("&Load choices…"), self._load), (self.tr("&Save choices…"), self._save)):
            button = self.buttons.addButton(text, QDialogButtonBox.ButtonRole.ResetRole)
            button.setAutoDefault(False)
            button.clicked.connect(slot)
        self.buttons.accepted.connect(self.accept)
        self.buttons.rejected.connect(self.reject)
        self.sheets.currentItemChanged.connect(self._show_sheet)
        self.role.currentIndexChanged.connect(self._role_chosen)
        self.header_row.valueChanged.connect(self._header_chosen)
        self.header_rows.currentIndexChanged.connect(self._header_chosen)
        self.unit.currentIndexChanged.connect(self._unit_chosen)
        self.preview.changed.connect(self._set)
        self.questions.currentRowChanged.connect(self._go_to_question)

    def _roles(self) -> list[tuple[str, object]]:
        options: list[tuple[str, object]] = [(self.tr("(not read)"), "")]
        for role in DAILY_ROLES if self._base else Role:
            name = say(role.word.label)
            if role.between_places:
                options.append((self.tr("{what}, as a list").format(what=name), role.value))
                options.append((self.tr("{what}, as a matrix").format(what=name), role.value + _MATRIX))
            else:
                options.append((name, role.value))
        return options

    def _lay_out(self) -> None:
        self._labels: dict[QWidget, QLabel] = {}
        row = QHBoxLayout()
        for text, widget in (
            (self.tr("This sheet &holds"), self.role),
            (self.tr("H&eader"), self.header_rows),
            (self.tr("from &row"), self.header_row),
            (self.tr("&Unit"), self.unit),
        ):
            self._labels[widget] = label = QLabel(text)
            label.setBuddy(widget)
            row.addWidget(label)
            row.addWidget(widget)
            row.addSpacing(12)
        row.addStretch()
        grid = QGridLayout(self)
        advice = self.tr(
            "Say what each sheet and column holds. Your choices are remembered for files like this one."
        )
        grid.addWidget(plain_label(advice, wrap=True), 0, 0, 1, 2)
        grid.addWidget(self.sheets, 1, 0, 2, 1)
        grid.addLayout(row, 1, 1)
        grid.addWidget(self.preview, 2, 1)
        grid.addWidget(self.questions, 3, 0, 1, 2)
        grid.addWidget(self.buttons, 4, 0, 1, 2)
        grid.setRowStretch(2, 1)

    @property
    def _current(self) -> SheetMapping:
        return self._mapping[self.sheets.row]

    def _products(self) -> Names:
        return known_products(self._book, self._mapping, self._base)

    @Slot()
    def _show_sheet(self) -> None:
        sheet, mapping = self._book.sheets[self.sheets.row], self._current
        for widget in self._labels:
            widget.blockSignals(True)
        self.role.choose(
            (mapping.role.value if mapping.role else "") + (_MATRIX if mapping.is_matrix else "")
        )
        self.header_rows.choose(mapping.header_rows)
        self.header_row.setRange(1, sheet.head[-1].number if sheet.head else 1)
        self.header_row.setValue(mapping.header_row)
        measure = (DISTANCE if mapping.role is Role.DISTANCES else TIME).measure or Measure.KM
        self.unit.clear()
        for unit in ("", *OFFERED[measure]):
            self.unit.addItem(
                unit or self.tr("As the sheet says, else {unit}").format(unit=OFFERED[measure][0]), unit
            )
        self.unit.choose(mapping.unit)
        is_table = bool(mapping.columns)
        shown: dict[QWidget, bool] = {
            self.role: True,
            self.header_rows: is_table,
            self.header_row: is_table,
            self.unit: mapping.is_matrix,
        }
        for widget, label in self._labels.items():
            widget.blockSignals(False)
            widget.setVisible(shown[widget])
            label.setVisible(shown[widget])
        self.preview.show_sheet(sheet, mapping, list(self._products()))

    @Slot()
    def _role_chosen(self) -> None:
        sheet, choice = self._book.sheets[self.sheets.row], self.role.currentData()
        role = Role(choice.removesuffix(_MATRIX)) if choice else None
        mapping = SheetMapping(sheet.name, role)
        if role and not choice.endswith(_MATRIX) and sheet.head:
            mapping = map_sheet(sheet, role, self._products())
            mapping = (
                mapping
                if mapping.columns
                else map_columns(sheet, role, sheet.head[0].number, 1, self._products())
            )
        self._set(mapping)
        self._show_sheet()

    @Slot()
    def _header_chosen(self) -> None:
        sheet, role = self._book.sheets[self.sheets.row], self._current.role
        if role:
            self._set(
                map_columns(
                    sheet, role, self.header_row.value(), self.header_rows.currentData(), self._products()
                )
            )
            self._show_sheet()

    @Slot()
    def _unit_chosen(self) -> None:
        self._set(replace(self._current, unit=self.unit.currentData()))

    @Slot(object)
    def _set(self, mapping: SheetMapping) -> None:
        self._mapping[self.sheets.row] = _as_chosen(mapping)
        self._review()

    def _review(self, asked: tuple[Fault, ...] = ()) -> None:
        check_mapping(self._book, self.mapping, findings := Findings())
        colours, blocking = theme.current(), findings.questions
        faults = list(dict.fromkeys((*blocking, *(() if blocking else asked))))[:_MOST_QUESTIONS]
        lines = [(say(fault.located), colours.error) for fault in faults]
        lines += ((hint, colours.warning) for hint in self._hints())
        self._shown_faults = faults
        self.questions.blockSignals(True)
        self.questions.clear()
        for text, colour in lines or [(self.tr("Nothing is missing."), colours.good)]:
            QListWidgetItem(text, self.questions).setForeground(QColor(colour))
        self.questions.blockSignals(False)
        self.buttons.button(_Button.Ok).setEnabled(
            not blocking and any(sheet.role for sheet in self._mapping)
        )
        self.sheets.show_roles(self.mapping, {fault.sheet for fault in faults})

    def _hints(self) -> list[str]:
        hints = []
        if not self._base and (missing := missing_sheets(self.mapping)):
            names = listed(say(role.word.label) for role in missing)
            hints.append(
                self.tr("No sheet holds: {names}. You can type these in after the import.").format(
                    names=names
                )
            )
        if len(ordering := [sheet.sheet for sheet in self._mapping if has_orders(sheet)]) > 1:
            hints.append(
                self.tr("The orders of these sheets will be added up: {names}.").format(
                    names=listed(ordering)
                )
            )
        return hints

    @Slot(int)
    def _go_to_question(self, row: int) -> None:
        fault = self._shown_faults[row] if 0 <= row < len(self._shown_faults) else None
        names = [sheet.name for sheet in self._book.sheets]
        if fault and fault.sheet in names:
            self.sheets.select(names.index(fault.sheet))
            self.preview.point_at(fault.cell)

    @Slot()
    def _load(self) -> None:
        name, _ = QFileDialog.getOpenFileName(self, self.tr("Load choices"), "", self.tr("Mappings (*.json)"))
        try:
            if name:
                given = fit_mapping(self._book, load_mapping(name), self._products() if self._base else None)
                self._mapping = list(map(_as_chosen, guess(self._book, given, self._base)))
        except InputError as error:
            self._complain(error)
        self._review()
        self._show_sheet()

    @Slot()
    def _save(self) -> None:
        suggested = f"{Path(self._book.name).stem}.json"
        name, _ = QFileDialog.getSaveFileName(
            self, self.tr("Save choices"), suggested, self.tr("Mappings (*.json)")
        )
        try:
            if name:
                save_mapping(name if name.lower().endswith(".json") else f"{name}.json", self.mapping)
        except InputError as error:
            self._complain(error)

    def _complain(self, error: InputError) -> None:
        tell(self, "\n".join(say(fault.located) for fault in error.faults), QMessageBox.Icon.Warning)


def _as_chosen(mapping: SheetMapping) -> SheetMapping:
    """What the planner has seen in the dialog counts as said."""
    columns = tuple(replace(column, chosen=True) for column in mapping.columns)
    return replace(mapping, chosen=True, questions=(), columns=columns)
