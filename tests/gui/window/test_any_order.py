"""Whatever keys are pressed in whatever order, nothing is raised, and undo leads back to the start."""

import random

import pytest
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QApplication

from tests.gui.driving import press, search, settle, show, type_text

KEYS = "Del Ctrl+- Ctrl++ Ctrl+D Ctrl+X Ctrl+V Ctrl+Z Ctrl+Y Ctrl+A Return Tab F2 Esc Shift+Down Ctrl+End"
WORDS = ("7", "0", "-1", "A", "T", "P", "D", "8:00", "<b>", "1e999", "{0}")


@pytest.mark.parametrize("seed", range(2))
def test_random_keys_in_the_tables(qtbot, opened, seed):
    draw, document, tabs = random.Random(seed), opened.document, opened.workspace.tabs
    search(qtbot, opened)
    tables, plan, step = document.tables, document.plan, document.undo_stack.index()
    pages = (tabs.orders, tabs.trucks, tabs.depots, tabs.products, tabs.others)
    for _ in range(40):
        tabs.finish_editing()
        tabs.setCurrentWidget(draw.choice(pages))
        grid = (
            tabs.trucks.compartments.grid
            if tabs.trucks.isVisible() and draw.random() < 0.5
            else tabs.current_grid
        )
        grid.setFocus()
        grid.go_to(draw.randrange(4), draw.randrange(max(1, grid.sheet.columnCount())))
        QGuiApplication.clipboard().setText("\t".join(draw.sample(WORDS, 2)) + "\n" + draw.choice(WORDS))
        for _ in range(3):
            keys = draw.choice(KEYS.split())
            if draw.random() < 0.3:
                type_text(draw.choice(WORDS))
            elif keys != "Ctrl+Z" or document.undo_stack.index() > step:
                press(keys)
            while box := QApplication.activeModalWidget():
                box.close()
                show(opened)
    tabs.finish_editing()
    assert document.tables != tables
    document.undo_stack.setIndex(step)
    settle()
    assert (document.tables, document.plan.trucks, document.editable) == (tables, plan.trucks, True)
