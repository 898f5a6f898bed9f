"""Works the window as a planner does: by keys, clicks and the clipboard."""

from PySide6.QtCore import QCoreApplication, QEvent, Qt
from PySide6.QtGui import QGuiApplication, QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QMenu


def settle():
    QCoreApplication.processEvents()
    QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)


def show(widget):
    widget.show()
    settle()
    widget.activateWindow()
    assert QTest.qWaitForWindowActive(widget)
    return widget


def click(widget):
    assert widget.isVisible() and widget.isEnabled()
    QTest.mouseClick(widget, Qt.MouseButton.LeftButton)
    settle()


def press(*shortcuts):
    for keys in shortcuts:
        QTest.keySequence(QApplication.focusWidget() or QApplication.activeWindow(), QKeySequence(keys))
        settle()


def type_text(text):
    for character in text:
        QTest.keyClick(QApplication.focusWidget(), character)


def column_of(grid, heading):
    headings = [grid.sheet.headerData(i, Qt.Orientation.Horizontal) for i in range(grid.sheet.columnCount())]
    return headings.index(heading)


def click_cell(grid, row, heading, modifier=Qt.KeyboardModifier.NoModifier):
    index = grid.sheet.index(row, column_of(grid, heading))
    settle()
    grid.scrollTo(index)
    grid.setFocus()
    QTest.mouseClick(grid.viewport(), Qt.MouseButton.LeftButton, modifier, grid.visualRect(index).center())


def select_cells(grid, first, last):
    click_cell(grid, *first)
    click_cell(grid, *last, Qt.KeyboardModifier.ShiftModifier)


def enter(grid, row, heading, text):
    click_cell(grid, row, heading)
    type_text(text)
    press("Return")


def paste(grid, row, heading, text):
    click_cell(grid, row, heading)
    QGuiApplication.clipboard().setText(text)
    press("Ctrl+V")


def texts(grid, heading):
    return [grid.sheet.text(row, column_of(grid, heading)) for row in range(grid.sheet.filled_rows())]


def use(window, action):
    """Clicks a command on the toolbar, or else picks it from its menu."""
    if button := window.toolbar.widgetForAction(action):
        click(button)
    else:
        assert action.isEnabled()
        assert any(action in menu.actions() for menu in window.menuBar().findChildren(QMenu))
        action.trigger()
        settle()


def search(qtbot, window, action=None):
    with qtbot.waitSignal(window.solver.finished):
        use(window, action or window.commands.solve)
    settle()
    qtbot.waitUntil(lambda: not window.workspace.trips_due.isActive())


def orders(window):
    tabs = show(window).workspace.tabs
    bar = tabs.tabBar()
    QTest.mouseClick(bar, Qt.MouseButton.LeftButton, pos=bar.tabRect(tabs.indexOf(tabs.orders)).center())
    return tabs.orders.grid
