"""Takes the guides' pictures from the real window: `python docs/make_pictures.py`. It needs no screen."""

import datetime
import os
import sys
import tempfile
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

import numpy as np
from PySide6.QtCore import QEventLoop, QPoint, Qt, QTimer
from PySide6.QtGui import QImage, QPainter
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QWidget

from core.tables import Table
from vrpus_gui.plan.row_view import Selectable
from vrpus_gui.qt_setup import create_application
from vrpus_gui.services import clock
from vrpus_gui.services.preferences import SearchOptions
from vrpus_gui.services.user_data import settings
from vrpus_gui.window.main_window import MainWindow

IMAGES = Path(__file__).resolve().parent / "images"
SIZE = (1200, 720)
START_SIZE = (1000, 500)
MONDAY = datetime.datetime(2027, 3, 1)
DEPOT_NAMES = {"en": "Sample depot", "zh": "示例油库"}
FIRST_PRODUCT = 2
LEFT = Qt.MouseButton.LeftButton


def wait(window: MainWindow) -> None:
    while True:
        loop = QEventLoop()
        QTimer.singleShot(200, loop.quit)
        loop.exec()
        if not window.document.busy and not window.workspace.totals.proof.running:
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


def take_the_preview(window: MainWindow, name: str) -> None:
    def when_shown() -> None:
        preview = QApplication.activeModalWidget()
        preview.resize(900, 620)
        assert preview.sheets, "asking lays out every page"
        take(window, name, of=preview)
        preview.close()

    QTimer.singleShot(0, when_shown)
    window.commands.print.trigger()
    wait(window)


def set_clock(day: int, hour: int, minute: int = 0) -> None:
    now = MONDAY + datetime.timedelta(days=day, hours=hour, minutes=minute)
    clock.now = lambda: now


def set_up(window: MainWindow, name: str) -> None:
    """Makes the sample a depot, and saves its Monday. Tuesday's orders will be the same."""
    set_clock(0, 4)
    window.commands.sample.trigger()
    window.days.make_depot(name)
    window.days.set_date(clock.today())
    window.commands.solve.trigger()
    wait(window)
    window.days.keep(in_file=False)


def take_a_late_order(window: MainWindow, name: str) -> None:
    sheet = window.workspace.tabs.orders.sheet
    stations = window.document.problem.stations
    row = next(
        row for row, s in enumerate(stations) if s.closes > 17 * 60 and not sheet.text(row, FIRST_PRODUCT)
    )
    set_clock(1, 10, 15)
    sheet.setData(sheet.index(row, FIRST_PRODUCT), "4000")
    QTimer.singleShot(0, lambda: QApplication.activeModalWidget().accept())
    window.commands.update.trigger()
    take(window, name)


def morning(language: str, suffix: str) -> None:
    settings().setValue("language", language)
    settings().setValue("theme", "light")
    SearchOptions(seconds=10).remember()
    create_application()
    window = MainWindow()
    window.setWindowState(Qt.WindowState.WindowNoState)
    window.resize(*SIZE)
    window.show()
    set_up(window, DEPOT_NAMES[language])
    stations = window.document.tables.rows[Table.STATIONS]
    set_clock(1, 4)
    window.document.close()
    window.resize(*START_SIZE)
    take(window, f"start{suffix}")
    window.resize(*SIZE)
    window.commands.new.trigger()
    window.document.set_today(window.document.tables.with_rows(Table.STATIONS, stations), "")
    orders = window.workspace.tabs.orders.sheet
    orders.setData(orders.index(2, FIRST_PRODUCT), "2ooo")
    take(window, f"orders{suffix}")
    window.commands.undo.trigger()
    window.commands.solve.trigger()
    take(window, f"window{suffix}")
    take_a_drag(window, f"move{suffix}")
    take_the_preview(window, f"print{suffix}")
    window.document.selection.clear()
    take_a_late_order(window, f"update{suffix}")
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
            morning(language, suffix)


if __name__ == "__main__":
    main()
