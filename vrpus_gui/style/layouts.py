"""Rows and columns of widgets, each written as one expression."""

from typing import Final, Literal, TypeVar

from PySide6.QtWidgets import QBoxLayout, QHBoxLayout, QLayout, QVBoxLayout, QWidget

STRETCH: Final = "stretch"
NO_MARGINS = (0, 0, 0, 0)

_Part = QWidget | QLayout | tuple[QWidget | QLayout, int] | int | Literal["stretch"]
"""A widget or a layout, alone or with its stretch factor; a gap in pixels; or `STRETCH`, a gap that grows."""
_Margins = tuple[int, int, int, int] | None
_Box = TypeVar("_Box", bound=QBoxLayout)


def hbox(
    *parts: _Part, on: QWidget | None = None, margins: _Margins = None, spacing: int = -1
) -> QHBoxLayout:
    """The parts side by side. The result lays out the widget `on`, or else is a part of another layout."""
    return _filled(QHBoxLayout() if on is None else QHBoxLayout(on), parts, margins, spacing)


def vbox(
    *parts: _Part, on: QWidget | None = None, margins: _Margins = None, spacing: int = -1
) -> QVBoxLayout:
    """As `hbox`, with each part below the one before."""
    return _filled(QVBoxLayout() if on is None else QVBoxLayout(on), parts, margins, spacing)


def _filled(box: _Box, parts: tuple[_Part, ...], margins: _Margins, spacing: int) -> _Box:
    if margins:
        box.setContentsMargins(*margins)
    box.setSpacing(spacing)
    for part in parts:
        item, factor = part if isinstance(part, tuple) else (part, 0)
        if isinstance(item, QWidget):
            box.addWidget(item, factor)
        elif isinstance(item, QLayout):
            box.addLayout(item, factor)
        elif isinstance(item, int):
            box.addSpacing(item)
        else:
            box.addStretch()
    return box
