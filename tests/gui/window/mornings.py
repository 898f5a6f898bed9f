"""A small depot, and the steps of a morning as a planner takes them."""

import datetime

from PySide6.QtCore import QTimer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from core.tables import problem_from
from tests.gui.driving import click, show, use

MONDAY = datetime.date(2025, 3, 3)


def depot_in_use(window):
    return problem_from(window.depots.store.depot_tables(window.depots.current.id))


def import_orders(window, planner, folder, *lines, answer="Import"):
    """`answer` is given only if the screen of the import shows, which it need not for a confirmed layout."""
    planner.file, planner.answers = folder / "orders.csv", [*planner.answers, answer]
    planner.file.write_text("\n".join(["Station,Product,Quantity", *lines]), encoding="utf-8")
    if window.start_page.isVisible():
        click(window.start_page.buttons[window.start_page.import_next])
    else:
        use(window, window.commands.import_orders)
    if planner.answers == ["Import"]:
        planner.answers = []
    while window.document.busy:
        QTest.qWait(10)
    show(window)


def save_day(window, planner, folder):
    planner.file = folder / f"{window.document.date}.xlsx"
    use(show(window), window.commands.save)
    assert not window.document.modified


def when_shown(dialog_type, act):
    """Has `act` work the next such dialog, which holds up the test until it is closed."""

    def look():
        dialog = QApplication.activeModalWidget()
        if not isinstance(dialog, dialog_type) or not dialog.isVisible():
            QTimer.singleShot(5, look)
            return
        try:
            dialog.activateWindow()
            QApplication.processEvents()
            act(dialog)
        except BaseException:
            dialog.done(0)
            raise

    QTimer.singleShot(0, look)
