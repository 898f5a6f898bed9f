"""The window's commands: their words, keys and icons, and when each can be used."""

from PySide6.QtCore import QObject
from PySide6.QtGui import QAction, QKeySequence

from core.depot import is_closed
from core.tables import Table
from vrpus_gui.depot import Depots
from vrpus_gui.services.i18n import language
from vrpus_gui.state import Document
from vrpus_gui.style import theme
from vrpus_gui.style.icons import icon
from vrpus_gui.style.labels import tooltip, without_key


class Commands(QObject):
    def __init__(self, document: Document, depots: Depots, parent: QObject) -> None:
        super().__init__(parent)
        self._document, self._depots = document, depots
        self._file_commands()
        self._plan_commands()
        self._depot_commands()
        self.undo = self._make(self.tr("&Undo"), "Ctrl+Z", "undo")
        self.redo = self._make(self.tr("&Redo"), "Ctrl+Y; Ctrl+Shift+Z", "redo")
        self.find = self._make(self.tr("Filter ro&ws"), "Ctrl+F")
        self.timeline = self._make(self.tr("&Timeline"))
        self.timeline.setCheckable(True)
        self.reset_layout = self._make(self.tr("&Reset layout"))
        self.guide = self._make(
            self.tr("&Guide"), "F1", "help", self.tr("One morning's planning, step by step")
        )
        self.log = self._make(self.tr("Show the &log file"))
        self.about = self._make(self.tr("&About VRPUS"))
        document.status_changed.connect(self._refresh)
        document.stepped.connect(self._refresh)
        for changed in (document.status_changed, document.selection.changed, depots.changed):
            changed.connect(self._refresh_depot)
        self._refresh_depot()
        self._refresh()

    def _file_commands(self) -> None:
        make = self._make
        self.new = make(
            self.tr("&New day"),
            "Ctrl+N",
            "new-day",
            self.tr("The depot's stations and trucks, to type the orders in"),
        )
        self.open = make(
            self.tr("&Open…"), "Ctrl+O", "open", self.tr("A workbook with the day's orders, or a saved plan")
        )
        self.open_columns = make(
            self.tr("Open and choose co&lumns…"), tip=self.tr("Say which sheet and column is what")
        )
        self.import_orders = make(
            self.tr("&Import today's orders…"),
            "Ctrl+I",
            "import",
            self.tr("New quantities for the stations and trucks that you already have"),
        )
        self.sample = make(
            self.tr("Sa&mple day"), "", "sample", self.tr("An invented depot to try things on")
        )
        self.tank_sample = make(
            self.tr("Sample with tan&ks"),
            "",
            "sample",
            self.tr("VRPUS decides who gets fuel, from the stations' stocks"),
        )
        self.template = make(
            self.tr("Blank &template…"),
            "",
            "template",
            self.tr("An Excel workbook to fill in, with every column explained"),
        )
        self.remembered = make(self.tr("Remem&bered import answers…"))
        self.save = make(
            self.tr("&Save"),
            "Ctrl+S",
            "save",
            self.tr("Save the day as one Excel workbook, and in the depot's history"),
        )
        self.save_as = make(self.tr("Save &as Excel…"), "Ctrl+Shift+S; F12")
        self.pdf = make(self.tr("Save as P&DF…"))
        self.print = make(
            self.tr("&Print…"),
            "Ctrl+P",
            "print",
            self.tr("Preview and print the overview, loading sheets and drivers' sheets"),
        )
        self.close = make(self.tr("&Close"), "Ctrl+W")
        self.quit = make(self.tr("E&xit"), "Ctrl+Q")

    def _plan_commands(self) -> None:
        make = self._make
        self.solve = make(self.tr("&Solve"), "F5", tip=self.tr("Plan the day afresh. Locks are kept"))
        self.solve.setIcon(icon("solve", theme.current().good))
        self.stop = make(
            self.tr("S&top"), "Shift+F5; Esc", tip=self.tr("End the search and keep the best plan so far")
        )
        self.stop.setIcon(icon("stop", theme.current().error))
        self.update = make(
            self.tr("&Update plan"),
            "F6",
            "update",
            self.tr("Fit the plan to the input, changing as little as possible"),
        )
        self.improve = make(
            self.tr("&Improve"), "F7", "improve", self.tr("Search on from this plan. Locks are kept")
        )
        self.clear = make(self.tr("&Clear plan and locks"))
        self.roads = make(
            self.tr("&Road distances…"), tip=self.tr("Take distances and driving times from a map file")
        )
        self.tanks = make(
            self.tr("Plan from tan&k levels…"),
            tip=self.tr("Give the stations' tanks, and let VRPUS decide who gets fuel"),
        )
        self.advanced = make(self.tr("&Advanced settings…"))

    def _depot_commands(self) -> None:
        make = self._make
        self.set_up = make(
            self.tr("Set up a &new depot…"),
            "",
            "depot",
            self.tr("Four steps from your products to a first plan"),
        )
        self.make_depot = make(self.tr("&Keep as a new depot…"))
        self.review = make(self.tr("&Changes to the depot…"), tip=self.tr("Choose what holds for every day"))
        self.drivers = make(
            self.tr("&Drivers and workshop…"), tip=self.tr("Plates, drivers, and days out of use")
        )
        self.close_station = make(self.tr("Station is closed &today"))
        self.close_station.setCheckable(True)
        self.last_deliveries = make(self.tr("Station's &last deliveries…"))
        self.history = make(
            self.tr("&History…"), "Ctrl+H", "history", self.tr("Saved days, and the report for a period")
        )
        self.report = make(self.tr("&Report…"))
        self.rename_depot = make(self.tr("Rena&me the depot…"))
        self.remove_depot = make(self.tr("Remo&ve the depot…"))
        self.back_up = make(
            self.tr("&Back up…"), tip=self.tr("All depots, days and import answers in one file")
        )
        self.restore = make(self.tr("Re&store a backup…"))

    def _refresh_depot(self) -> None:
        document, has_depot = self._document, self._depots.current is not None
        member = document.membership is not None
        rows, station = document.tables.rows[Table.STATIONS], document.selection.station
        row = next((row for row in rows if row.get("id") == station), None) if station else None
        for action in (self.history, self.report, self.rename_depot, self.remove_depot, self.back_up):
            action.setEnabled(has_depot)
        self.make_depot.setEnabled(document.is_open)
        self.review.setEnabled(member)
        self.drivers.setEnabled(has_depot or document.is_open)
        self.last_deliveries.setEnabled(member and row is not None)
        self.close_station.setEnabled(row is not None)
        self.close_station.setChecked(row is not None and is_closed(row))

    def _make(self, text: str, keys: str = "", picture: str = "", tip: str = "") -> QAction:
        action = QAction(text, self)
        action.setIconText(without_key(text))
        action.setShortcuts(QKeySequence.listFromString(keys) if keys else [])
        if picture:
            action.setIcon(icon(picture))
        if tip:
            action.setStatusTip(tip)
            action.setToolTip(tooltip(f"{tip} ({action.shortcut().toString()})" if keys else tip))
        return action

    def _refresh(self) -> None:
        document, stack = self._document, self._document.undo_stack
        idle, planned = document.is_open and not document.busy, document.plan is not None
        for action in (self.close, self.tanks, self.find, self.timeline, self.reset_layout):
            action.setEnabled(document.is_open)
        for action in (self.save, self.save_as, self.solve, self.roads):
            action.setEnabled(idle)
        for action in (self.pdf, self.print, self.improve, self.clear):
            action.setEnabled(idle and planned)
        self.solve.setText(self.tr("&Solve again") if planned else self.tr("&Solve"))
        self.solve.setIconText(without_key(self.solve.text()))
        self.stop.setEnabled(document.busy)
        self.update.setEnabled(idle and planned)
        self.undo.setEnabled(stack.canUndo())
        self.redo.setEnabled(stack.canRedo())
        self.undo.setText(_naming(self.tr("&Undo"), stack.undoText()))
        self.redo.setText(_naming(self.tr("&Redo"), stack.redoText()))
        self.undo.setToolTip(tooltip(self.undo.iconText(), stack.undoText()))
        self.redo.setToolTip(tooltip(self.redo.iconText(), stack.redoText()))


def _naming(command: str, step: str) -> str:
    colon = "：" if language() == "zh" else ": "
    return command + colon + step.replace("&", "&&") if step else command
