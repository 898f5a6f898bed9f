"""From a company's own five lists to printed sheets, and the morning after, with every click counted."""

import datetime

import pytest
from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDropEvent
from PySide6.QtWidgets import QLabel

from core.model.distances import leg_km
from tests.depot.registers import CODES, UNPLACED, distances, orders, stations, tanks, trucks, write
from tests.gui import driving
from tests.gui.window.mornings import MONDAY, depot_in_use, when_shown
from vrpus_gui.first_day import FirstDayDialog
from vrpus_gui.importing.confirming import ConfirmDialog
from vrpus_gui.printing.dialog import PreviewDialog


class Newcomer:
    def __init__(self, qtbot, planner, folder):
        self.qtbot, self.planner, self.folder, self.clicks = qtbot, planner, folder, 0

    def file(self, name, rows):
        return write(self.folder / f"{name}.xlsx", rows)

    def click(self, widget):
        self.clicks += 1
        driving.click(widget)

    def drop(self, widget, *paths):
        self.clicks += 1
        (data := QMimeData()).setUrls([QUrl.fromLocalFile(path) for path in paths])
        keys = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier
        widget.dropEvent(QDropEvent(QPointF(), Qt.DropAction.CopyAction, data, *keys))

    def confirm(self, dialog):
        if dialog.questions.use_densities.isVisible():
            assert not dialog.take.isEnabled()
            self.click(dialog.questions.use_densities)
            self.qtbot.waitUntil(lambda: not dialog.is_stale)
        self.report = dialog.report.toPlainText()
        assert dialog.take.isEnabled(), [label.text() for label in dialog.questions.findChildren(QLabel)]
        self.click(dialog.take)

    def set_up(self, window, *batches):
        def bring_files(dialog):
            for paths in batches:
                when_shown(ConfirmDialog, self.confirm)
                before = dialog.document.tables
                self.drop(dialog, *paths)
                self.qtbot.waitUntil(lambda before=before: dialog.document.tables is not before)
            self.click(dialog.finish)

        when_shown(FirstDayDialog, bring_files)
        self.click(window.start_page.buttons[window.commands.set_up])

    def print(self, window):
        def as_pdf(dialog):
            self.qtbot.waitUntil(dialog.pdf_button.isEnabled)
            self.click(dialog.pdf_button)
            dialog.close()

        self.qtbot.waitUntil(lambda: window.document.editable)
        assert window.document.report.valid and not window.document.plan.unserved
        self.planner.file = self.folder / f"{window.document.date}.pdf"
        when_shown(PreviewDialog, as_pdf)
        self.click(driving.show(window).toolbar.widgetForAction(window.commands.print))
        assert self.planner.file.read_bytes().startswith(b"%PDF")


@pytest.fixture
def newcomer(qtbot, planner, tmp_path):
    return Newcomer(qtbot, planner, tmp_path)


@pytest.fixture
def registers(newcomer):
    return [newcomer.file(str(n), rows()) for n, rows in enumerate((stations, trucks, tanks, distances))]


def test_the_first_day_takes_under_20_clicks_and_the_next_4(window, new_window, newcomer, registers, clock):
    newcomer.set_up(window, [*registers, newcomer.file("orders", orders())])
    newcomer.print(window)
    assert newcomer.clicks <= 20 and "80 t" in newcomer.report
    problem = window.document.problem
    assert window.document.depot_name == "中原油库" and problem.settings.datum == "GCJ-02"
    assert {product.name: product.density for product in problem.products} == {"92#": 0.74, "0#": 0.84}
    assert [(each.max_weight, each.max_trips) for each in problem.truck_types] == [(30000, 3), (15000, 3)]
    assert [problem.station[code].hours for code in CODES[:2]] == [((0, float("inf")),), ((360, 1320),)]
    assert leg_km(problem, *UNPLACED) == 21 + 34.5 and not problem.tanks
    assert window.close()

    clock.now, newcomer.clicks = clock.now + datetime.timedelta(1), 0
    newcomer.drop(window := new_window(), newcomer.file("tuesday", orders(tonnes=5)))
    newcomer.print(window)
    assert newcomer.clicks <= 4 and window.document.date == MONDAY + datetime.timedelta(1)
    assert window.document.problem.orders[CODES[0], "92#"] == pytest.approx(5000 / 0.74, rel=0.02)


def test_lists_come_one_by_one_with_no_order_and_a_newer_one_shows_its_changes(window, newcomer, registers):
    def refresh(dialog):
        assert "Closes 22:00 → 20:00" in dialog.report.toPlainText()
        assert f"{CODES[-1]} 港口加油站: removed" not in dialog.report.toPlainText()
        newcomer.click(dialog.remove_absent)
        assert f"{CODES[-1]} 港口加油站: removed" in dialog.report.toPlainText()
        newcomer.click(dialog.take)

    newcomer.set_up(window, *([path] for path in registers))
    depot = depot_in_use(window)
    assert (len(depot.stations), len(depot.unread_tanks), depot.depots[0].opens) == (8, 16, 300)
    assert not window.document.modified and window.document.plan is None
    when_shown(ConfirmDialog, refresh)
    window.day.open_files([newcomer.file("newer", stations("20:00", CODES[:-1]))])
    depot = depot_in_use(window)
    assert (depot.station[CODES[1]].closes, len(depot.stations), len(depot.unread_tanks)) == (1200, 7, 14)
