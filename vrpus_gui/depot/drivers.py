"""Each truck's plates, people and carrier, and its days in the workshop."""

from collections.abc import Mapping, Sequence

from PySide6.QtCore import QCoreApplication
from PySide6.QtWidgets import QDialog, QPushButton, QWidget

from core.depot import WorkshopStay, differences, truck_names, with_differences
from core.tables import Row, Table, Tables, cell_text
from core.tables.cell_parsing import CellError
from core.tables.dates import read_date
from core.tables.tables import fixed_columns
from vrpus_gui.depot.days import Days
from vrpus_gui.depot.text_sheet import TextGrid, TextSheet
from vrpus_gui.dialogs.fields import accept_or_cancel, date_field, fit_screen, run
from vrpus_gui.services import clock
from vrpus_gui.services.i18n import language, say
from vrpus_gui.style import theme
from vrpus_gui.style.labels import plain_label
from vrpus_gui.style.layouts import NO_MARGINS, STRETCH, hbox, vbox

_LABELS = [column for column in fixed_columns(Table.VEHICLES, False) if column.key != "id"]
_FROM, _UNTIL = "workshop_from", "workshop_until"


def edit_drivers(days: Days, parent: QWidget) -> None:
    """Of the open day and its depot, or else of the depot in use. The depot is saved at once."""
    document, store = days.document, days.depots.store
    depot = (document.membership and document.membership.depot) if document.is_open else days.depots.current
    if document.is_open:
        tables = document.with_whole_fleet
    elif depot:
        tables = store.depot_tables(depot.id)
    else:
        return
    workshop = store.workshop(depot.id) if depot else None
    used = [truck.name for truck in document.plan.trucks] if document.plan else []
    known = [*tables.ids(Table.VEHICLES), *(workshop or ())]
    # In a day with fewer available than the depot, the others still have their drivers.
    trucks = truck_names(document.depot_tables or tables, (*known, *used))
    dialog = DriversDialog(parent, list(dict.fromkeys((*trucks, *used, *known))), tables, workshop)
    if document.selection.truck in dialog.trucks:
        dialog.grid.go_to(dialog.trucks.index(document.selection.truck), 0)
    dialog.first_day.setDate(clock.qt_date(document.date or clock.today()))
    if not run(dialog):
        return
    edited = tables.with_rows(Table.VEHICLES, dialog.vehicles)
    if depot:
        edits = [] if document.is_open else differences(tables, edited)
        store.change_depot(depot.id, lambda saved: with_differences(saved, edited, edits), dialog.workshop)
    if document.is_open:
        step = QCoreApplication.translate("Depot", "Drivers and workshop")
        with document.one_step(step):
            document.set_tables(document.tables.with_rows(Table.VEHICLES, dialog.vehicles), step)
            days.follow_workshop(step)
        days.keep_depot(only=Table.VEHICLES)


class DriversDialog(QDialog):
    def __init__(
        self,
        parent: QWidget,
        trucks: Sequence[str],
        tables: Tables,
        workshop: Mapping[str, WorkshopStay] | None,
    ) -> None:
        """A day that belongs to no depot has no `workshop`."""
        super().__init__(parent)
        self.setWindowTitle(self.tr("Drivers and workshop"))
        self.trucks, self.workshop = list(trucks), dict(workshop or {})
        self.sheet = TextSheet(self, trucks)
        listed = {cell_text(row.get("id")): row for row in tables.rows[Table.VEHICLES]}
        for truck, row in zip(trucks, self.sheet.rows, strict=True):
            row |= {column.key: cell_text(listed.get(truck, {}).get(column.key)) for column in _LABELS}
            row |= zip((_FROM, _UNTIL), map(str, self.workshop.get(truck, ())), strict=False)
        headings = {column.key: column.heading.of(language()) for column in _LABELS}
        if workshop is not None:
            headings |= {_FROM: self.tr("Workshop from"), _UNTIL: self.tr("Last day there")}
        self.sheet.set_columns(headings)
        self.sheet.edited.connect(self._check)
        self.grid = TextGrid(self.sheet)
        for position in range(len(headings)):
            self.grid.setColumnWidth(position, max(self.grid.columnWidth(position), 115))
        self.first_day, self.last_day = date_field(clock.today()), date_field(clock.today())
        self.first_day.dateChanged.connect(self.last_day.setMinimumDate)
        self.send = QPushButton(self.tr("Send the selected truck to the &workshop"), autoDefault=False)
        self.send.clicked.connect(self._send)
        self.fault = plain_label(wrap=True, colour=theme.current().error)
        sending = QWidget()
        hbox(
            self.first_day,
            plain_label("–"),
            self.last_day,
            self.send,
            STRETCH,
            on=sending,
            margins=NO_MARGINS,
        )
        note = self.tr("Plates and people are printed on the sheets. A truck in the workshop gets no trips.")
        column = vbox(plain_label(note, wrap=True), self.grid, sending, self.fault, on=self)
        column.addWidget(accept_or_cancel(self, self.tr("OK")))
        sending.setVisible(workshop is not None)
        fit_screen(self, 1060, 460)
        self.grid.go_to(0, 0)
        self.grid.setFocus()

    @property
    def vehicles(self) -> list[Row]:
        rows = ({c.key: row[c.key] for c in _LABELS if row.get(c.key)} for row in self.sheet.rows)
        return [{"id": truck, **row} for truck, row in zip(self.trucks, rows, strict=True) if row]

    def accept(self) -> None:
        self.grid.finish_editing()
        if self._check():
            super().accept()

    def _send(self) -> None:
        self.grid.finish_editing()
        dates = [str(clock.python_date(field.date())) for field in (self.first_day, self.last_day)]
        first = self.sheet.keys.index(_FROM)
        rows = self.grid.selected()[0]
        self.sheet.write({(row, first + i): date for row in rows for i, date in enumerate(dates)}, "")

    def _check(self) -> bool:
        """Reads the workshop's dates. One date alone means that one day."""
        faults: dict[tuple[int | None, str | None], str] = {}
        self.workshop = {}
        for number, (truck, row) in enumerate(zip(self.trucks, self.sheet.rows, strict=True)):
            dates = {}
            for key in (key for key in (_FROM, _UNTIL) if row.get(key)):
                try:
                    dates[key] = read_date(row[key])
                except CellError as error:
                    faults[number, key] = say(error.text)
            if len(dates) == 2 and dates[_UNTIL] < dates[_FROM]:
                faults[number, _UNTIL] = self.tr("The last day is before the first.")
            elif dates:
                self.workshop[truck] = WorkshopStay(min(dates.values()), max(dates.values()))
        self.sheet.set_faults(faults)
        self.fault.setText(next(iter(faults.values()), ""))
        return not faults
