"""Takes the guides' pictures from the real window: `python docs/make_pictures.py`. It needs no screen."""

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

from vrpus_gui.plan.row_view import Selectable
from vrpus_gui.qt_setup import create_application
from vrpus_gui.services.preferences import SearchOptions
from vrpus_gui.services.user_data import settings
from vrpus_gui.window.main_window import MainWindow

IMAGES = Path(__file__).resolve().parent / "images"
SIZE = (1200, 720)
FIRST_PRODUCT = 4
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
        with QPainter(picture) as painter:
            painter.drawPixmap(window.mapFromGlobal(note.pos()), note.grab())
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
    """Carries the first truck's last stop to the second truck, and puts it back."""
    trips, views, (first, second, *_) = (
        window.workspace.views.trips.list,
        window.workspace.views,
        window.document.plan.trucks,
    )
    selectables = (row.selectables()[0][0] for row in trips.rows if row.selectables())
    stop = [item for item in selectables if item.pick and item.truck == first.name and item.pick.trip == 0][
        -1
    ]
    start, end = (
        trips.locate(item).center().toPoint() - QPoint(120, 0) for item in (stop, Selectable(second.name))
    )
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
        take(window, name, of=preview)
        preview.close()

    QTimer.singleShot(0, when_shown)
    window.commands.print.trigger()
    wait(window)


def morning(language: str, suffix: str) -> None:
    settings().setValue("language", language)
    settings().setValue("theme", "light")
    SearchOptions(seconds=3).remember()
    create_application()
    window = MainWindow()
    window.setWindowState(Qt.WindowState.WindowNoState)
    window.resize(*SIZE)
    window.show()
    window.commands.sample.trigger()
    orders = window.workspace.tabs.orders.sheet
    orders.setData(orders.index(2, FIRST_PRODUCT), "2ooo")
    take(window, f"orders{suffix}")
    window.commands.undo.trigger()
    window.commands.solve.trigger()
    take(window, f"window{suffix}")
    take_a_drag(window, f"move{suffix}")
    take_the_preview(window, f"print{suffix}")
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
