"""The truck types, with the compartments of the chosen one drawn as a tanker."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import replace
from functools import partial

from PySide6.QtWidgets import QMenu, QMessageBox, QScrollArea, QToolButton, QWidget

from core.depot.axles import with_axles
from core.depot.groups import kept_for, proposed_groups
from core.model import Compartment
from core.model.fuels import Fuel
from core.tables import Row, Table, TableError, problem_from
from core.tables.column_values import listed_names
from core.tables.edits import key_of, next_compartment
from vrpus_gui.dialogs.fields import run
from vrpus_gui.state import Document
from vrpus_gui.style.labels import plain_label
from vrpus_gui.style.layouts import NO_MARGINS, vbox
from vrpus_gui.style.tanker_view import TankerView
from vrpus_gui.tables.axles import AxlesDialog
from vrpus_gui.tables.pages import LongTablePage, TablePage


class TrucksPage(QScrollArea):
    def __init__(self, document: Document, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self._document = document
        self.types = LongTablePage(document, Table.TRUCKS)
        self.compartments = TablePage(document, Table.COMPARTMENTS)
        self.compartments.sheet.new_row = self._new_compartment
        self.keep_trucks = self._keep_menu(self.types, self._of_selected_types)
        self._keep_menu(self.compartments, self._selected_compartments)
        self.axles_button = _add_button(self.compartments, self.tr("Axles…"))
        self.axles_button.clicked.connect(self._edit_axles)
        self.tanker = TankerView(self)
        self._heading = plain_label()
        self._heading.setStyleSheet("font-weight: bold")
        drawing = vbox(self._heading, self.tanker, margins=(6, 0, 6, 0))
        # On a small screen the page scrolls, and does not push the window beyond the screen's edge.
        self.setWidget(body := QWidget())
        self.setWidgetResizable(True)
        self.setFrameShape(QScrollArea.Shape.NoFrame)
        for page in (self.types, self.compartments):
            page.grid.setMinimumHeight(4 * page.grid.verticalHeader().defaultSectionSize())
        vbox((self.types, 1), drawing, (self.compartments, 1), on=body, margins=NO_MARGINS, spacing=0)
        self.types.grid.selectionModel().currentRowChanged.connect(self._refresh)
        self.types.filter_box.textChanged.connect(self._refresh)
        document.tables_changed.connect(self._refresh)
        document.selection.changed.connect(self._mark)
        self._refresh()

    @property
    def _chosen(self) -> str:
        return key_of(self.types.sheet.row_at(max(0, self.types.grid.currentIndex().row())))

    def show_compartment(self, number: int | None, key: str | None) -> None:
        rows = self._document.tables.rows
        owner = "" if number is None else key_of(rows[Table.COMPARTMENTS][number], "truck")
        names = [key_of(row) for row in rows[Table.TRUCKS]]
        if owner in names:
            self.types.show_cell(names.index(owner), "id")
        self.compartments.show_cell(number, key)

    def _keep_menu(self, page: TablePage, selected: Callable[[], Collection[int]]) -> QMenu:
        """`selected` gives the rows of Compartments that the menu acts on."""
        button, menu = _add_button(page, self.tr("Keep for")), QMenu(self)
        button.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        button.setMenu(menu)
        menu.aboutToShow.connect(partial(self._offer_groups, menu, selected))
        return menu

    def _offer_groups(self, menu: QMenu, selected: Callable[[], Collection[int]]) -> None:
        tables, rows = self._document.tables, selected()
        groups = proposed_groups(tables, {Fuel.PETROL: self.tr("Petrol"), Fuel.DIESEL: self.tr("Diesel")})

        def keep(group: str | None) -> None:
            self._document.set_tables(kept_for(tables, rows, group, groups), self.tr("Keep for"))

        menu.clear()
        for group in dict.fromkeys(groups.values()):
            members = ", ".join(name for name in groups if groups[name] == group)
            menu.addAction(f"{group} ({members})".replace("&", "&&"), partial(keep, group))
        if not groups:
            menu.addAction(self.tr("First give the products a Group")).setEnabled(False)
        menu.addAction(self.tr("Any product"), partial(keep, None))

    def _of_selected_types(self) -> set[int]:
        names = {key_of(self.types.sheet.row_at(row)) for row in self.types.grid.selected()[0]} or {
            self._chosen
        }
        rows = self._document.tables.rows[Table.COMPARTMENTS]
        return {number for number, row in enumerate(rows) if key_of(row, "truck") in names}

    def _selected_compartments(self) -> set[int]:
        """With none selected, all that are shown."""
        sheet, selected = self.compartments.sheet, self.compartments.grid.selected()[0]
        chosen = [sheet.row_at(row) for row in selected] or sheet.shown_rows
        rows = self._document.tables.rows[Table.COMPARTMENTS]
        return {number for number, row in enumerate(rows) if any(row is each for each in chosen)}

    def _edit_axles(self) -> None:
        tables, sound = self._document.tables, self._document.problem
        try:
            # The axles that it has may be what is wrong, for instance after a compartment was added.
            problem = problem_from(tables.with_rows(Table.AXLES, ()))
        except TableError:
            QMessageBox.information(self, self.tr("Axles"), self.tr("Correct the red cells first."))
            return
        if truck_type := problem.truck_type.get(self._chosen):
            # The last sound input has the loads and limits that the dialog starts from.
            known = sound.truck_type.get(self._chosen, truck_type) if sound else truck_type
            dialog = AxlesDialog(problem, replace(truck_type, axles=known.axles), self)
            if run(dialog):
                self._document.set_tables(
                    with_axles(tables, dialog.truck_types, dialog.axles), self.tr("Axles")
                )

    def _new_compartment(self, rows: Sequence[Row]) -> Row:
        return next_compartment(rows, self._chosen) if self._chosen else {}

    def _refresh(self) -> None:
        rows, chosen = self._document.tables.rows, self._chosen
        # Compartments of no known type stay in view, or they could never be corrected.
        others = {key_of(row) for row in rows[Table.TRUCKS]} - {chosen, ""}
        self.compartments.sheet.filter(lambda row: key_of(row, "truck") not in others)
        self._heading.setText(self.tr("Compartments of {name}").format(name=chosen) if chosen else "")
        own = [row for row in rows[Table.COMPARTMENTS] if chosen and key_of(row, "truck") == chosen]
        problem = self._document.problem
        self.tanker.show_empty(
            _drawable(own, self._document.tables.ids(Table.PRODUCTS)),
            [key_of(row) for row in rows[Table.PRODUCTS]],
            problem is None or problem.settings.fixed_order,
        )

    def _mark(self) -> None:
        plan, name = self._document.plan, self._document.selection.truck
        types = {truck.truck_type for truck in (plan.trucks if plan else ()) if truck.name == name}
        self.types.sheet.mark(types)
        for position, row in enumerate(self.types.sheet.shown_rows):
            if key_of(row) in types:
                self.types.grid.go_to(position, 0)


def _add_button(page: TablePage, text: str) -> QToolButton:
    button = QToolButton(autoRaise=True)
    button.setText(text)
    button.pressed.connect(page.grid.finish_editing)
    page.tools.insertWidget(page.tools.indexOf(page.more), button)
    return button


def _drawable(rows: Sequence[Row], products: Sequence[str]) -> list[Compartment]:
    """The compartments whose cells can be read, so that the drawing keeps up with a half-typed truck."""
    numbered = [
        (number, Compartment(capacity, tuple(listed_names(key_of(row, "product"), products)) or None))
        for row in rows
        if isinstance(number := row.get("number"), float | int)
        and isinstance(capacity := row.get("capacity"), float | int)
        and capacity > 0
    ]
    return [compartment for _, compartment in sorted(numbered, key=lambda pair: pair[0])]
