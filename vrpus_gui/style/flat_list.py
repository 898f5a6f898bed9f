"""A read-only table for dialogs."""

from PySide6.QtWidgets import QTreeWidget, QWidget


def flat_list(parent: QWidget) -> QTreeWidget:
    tree = QTreeWidget(parent)
    tree.setRootIsDecorated(False)
    tree.setUniformRowHeights(True)
    tree.setAlternatingRowColors(True)
    return tree
