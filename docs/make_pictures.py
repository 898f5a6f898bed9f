"""Takes the guides' pictures from the real window: `python docs/make_pictures.py`. It needs no screen."""

import datetime
import math
import os
import sys
import tempfile
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

import numpy as np
from PySide6.QtCore import QEventLoop, QPoint, Qt, QTimer
from PySide6.QtGui import QAction, QImage, QPainter
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QWidget

from core.actuals import ActualRow, record
from core.model import Actual
from vrpus_gui.plan.changes_dialog import ChangesDialog
from vrpus_gui.plan.row_view import Selectable
from vrpus_gui.printing.dialog import PreviewDialog
from vrpus_gui.qt_setup import create_application
from vrpus_gui.services import clock
from vrpus_gui.services.preferences import SearchOptions
from vrpus_gui.services.user_data import settings
from vrpus_gui.window.main_window import MainWindow

IMAGES = Path(__file__).resolve().parent / "images"
SIZE = (1200, 720)
DIALOG_SIZE = (940, 620)
OFFERS_SIZE = (860, 480)
MONDAY = datetime.datetime(2027, 3, 1)
DEPOT_NAMES = {"en": "Sample depot", "zh": "示例油库"}
LEFT = Qt.MouseButton.LeftButton


def wait(window: MainWindow) -> None:
    while True:
        loop = QEventLoop()
        QTimer.singleShot(200, loop.quit)
        loop.exec()
        if not (window.document.busy or window.workspace.trips_due.isActive()):
            return


def take(window: MainWindow, name: str, *, of: QWidget | None = None, note: QWidget | None = None) -> None:
    """`note` is a little window of its own that floats over the main one."""
    wait(window)
    picture = (of or window).grab().toImage()
    if note:
        corner = window.mapFromGlobal(note.pos())
        with QPainter(picture) as painter:
            painter.drawPixmap(corner.x(), min(corner.y(), window.height() - note.height()), note.grab())
    with_few_colours(picture).save(str(IMAGES / f"{name}.png"), None, 0)


def with_few_colours(picture: QImage) -> QImage:
    """For a smaller file. Takes the commonest colours that differ visibly from each other."""
    picture = picture.convertToFormat(QImage.Format.Format_ARGB32)
    colours, counts = np.unique(np.frombuffer(picture.constBits(), np.uint32), return_counts=True)
    channels = colours.view(np.uint8).reshape(-1, 4).astype(float)
    error, table = np.full(len(colours), 1e6), []
    for _ in range(256):
        worst = np.argmax(error * counts)
        table.append(int(colours[worst]))
        error = np.minimum(error, ((channels - channels[worst]) ** 2).sum(axis=1))
    return picture.convertToFormat(QImage.Format.Format_Indexed8, table)


def take_a_drag(window: MainWindow, name: str) -> None:
    """Carries the first trip's last stop to the second truck's timeline, and puts it back."""
    views, (first, second, *_) = window.workspace.views, window.document.plan.trucks
    trips = views.trips.list
    items = (row.selectables()[0][0] for row in trips.rows if row.selectables())
    *_, stop = (i for i in items if i.pick and i.truck == first.name and i.pick.trip_index == 0)
    start = trips.locate(stop).center().toPoint() - QPoint(120, 0)
    row = QPoint(30, round(views.timeline.locate(Selectable(second.name)).center().y()))
    end = trips.viewport().mapFromGlobal(views.timeline.viewport().mapToGlobal(row))
    QTest.mousePress(trips.viewport(), LEFT, pos=start)
    for point in ((start + end) / 2, end):
        QTest.mouseMove(trips.viewport(), point)
    take(window, name, note=views.move_note)
    views.drag.cancel()
    QTest.mouseRelease(trips.viewport(), LEFT, pos=end)


def take_a_dialog(window: MainWindow, name: str, command: QAction, size: tuple[int, int]) -> None:
    def when_shown() -> None:
        dialog = QApplication.activeModalWidget()
        dialog.resize(*size)
        if isinstance(dialog, PreviewDialog):
            assert dialog.sheets, "asking lays out every page"
        take(window, name, of=dialog)
        dialog.close()

    QTimer.singleShot(0, when_shown)
    command.trigger()
    wait(window)


def set_clock(minutes: float) -> None:
    now = MONDAY + datetime.timedelta(minutes=minutes)
    clock.now = lambda: now


def take_a_short_delivery(window: MainWindow, name: str) -> None:
    """The last stop of the day's first trip takes half of a drop. The driver rings on leaving it."""
    document, truck = window.document, window.document.plan.trucks[0]
    stop = document.checked.report.timetables[truck.name].trips[0].stops[-1]
    drop = stop.drops[-1]
    quantity = sum(each.quantity for each in stop.drops if each.order == drop.order) - drop.quantity / 2
    fact = ActualRow(truck.name, 1, Actual(drop.station, drop.product, received=quantity))
    set_clock(math.ceil(stop.leave))
    window.workspace.views.editor.record("", lambda problem, plan: record(problem, plan, [fact]))
    take(window, name)


def take_the_offers(window: MainWindow, name: str) -> None:
    """The truck with the most drops breaks down in the morning, while there is still much to choose."""
    window.document.undo_stack.undo()
    set_clock(9 * 60)
    truck = max(window.document.plan.trucks, key=lambda truck: sum(len(trip.drops) for trip in truck.trips))
    window.workspace.views.editor.take_out_of_service(truck.name, window.document.now)
    QTimer.singleShot(0, lambda: QApplication.activeModalWidget().accept())
    window.commands.update.trigger()
    wait(window)
    window.workspace.banner.details.trigger()
    dialog = window.findChild(ChangesDialog)
    dialog.resize(*OFFERS_SIZE)
    take(window, name, of=dialog)
    dialog.close()


def one_day(language: str, suffix: str) -> None:
    settings().setValue("language", language)
    settings().setValue("theme", "light")
    SearchOptions(seconds=10).remember()
    create_application()
    set_clock(4 * 60)
    window = MainWindow()
    window.setWindowState(Qt.WindowState.WindowNoState)
    window.resize(*SIZE)
    window.show()
    take_a_dialog(window, f"setup{suffix}", window.commands.set_up, DIALOG_SIZE)
    window.commands.sample.trigger()
    window.days.make_depot(DEPOT_NAMES[language])
    window.days.set_date(clock.today())
    window.commands.solve.trigger()
    take(window, f"window{suffix}")
    take_a_drag(window, f"move{suffix}")
    take_a_dialog(window, f"print{suffix}", window.commands.print, DIALOG_SIZE)
    window.document.selection.clear()
    take_a_short_delivery(window, f"road{suffix}")
    take_the_offers(window, f"offers{suffix}")
    window.document.close()
    window.commands.tank_sample.trigger()
    window.commands.solve.trigger()
    take(window, f"tanks{suffix}")
    window.document.close()
    window.close()


def main() -> None:
    os.environ["QT_QPA_PLATFORM"] = "offscreen"
    IMAGES.mkdir(exist_ok=True)
    for language, suffix in (("en", ""), ("zh", ".zh")):
        with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
            os.environ["VRPUS_DATA"] = folder
            one_day(language, suffix)


if __name__ == "__main__":
    main()
