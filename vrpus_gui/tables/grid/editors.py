"""How a cell is painted and typed into."""

from collections.abc import Sequence

from PySide6.QtCore import QAbstractItemModel, QEvent, QObject, QPoint, Qt, Signal
from PySide6.QtGui import QColor, QKeyEvent, QPainter, QPen
from PySide6.QtWidgets import QComboBox, QLineEdit, QMenu, QStyledItemDelegate, QStyleOptionViewItem, QWidget

from core.tables.column_values import listed_names
from vrpus_gui.style import theme
from vrpus_gui.style.icons import icon
from vrpus_gui.tables.grid.sheet import Index, SheetModel

_Key = Qt.Key
_ALWAYS_END = (_Key.Key_Return, _Key.Key_Enter, _Key.Key_Tab, _Key.Key_Backtab)
_UP_AND_DOWN = (_Key.Key_Up, _Key.Key_Down, _Key.Key_PageUp, _Key.Key_PageDown)
_END_OVERTYPING = (*_UP_AND_DOWN, _Key.Key_Left, _Key.Key_Right, _Key.Key_Home)
_CORNER = 10  # It is in pixels.
_STRIPE = 4


class CellDelegate(QStyledItemDelegate):
    ended_by = Signal(object)
    """An entry was ended by this key event, which the grid is to carry out."""
    filled = Signal(str)
    """An entry was ended by Ctrl+Enter, so it is for every selected cell."""

    def __init__(self, sheet: SheetModel, parent: QObject) -> None:
        super().__init__(parent)
        self._sheet = sheet
        self.cursor = (-1, -1)
        self.overtyping = False
        """The entry began by typing, so the arrow keys end it, as in Excel."""

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        super().paint(painter, option, index)
        cell = (index.row(), index.column())
        bad, stripe = self._sheet.fault(*cell) is not None, self._sheet.stripe(*cell)
        if not bad and stripe is None and cell != self.cursor:
            return
        box, colours = option.rect, theme.current()  # type: ignore[attr-defined]
        painter.save()
        if stripe is not None:
            painter.fillRect(box.left() + 2, box.top() + 3, _STRIPE, box.height() - 6, stripe)
        if cell == self.cursor:
            painter.setPen(QPen(QColor(colours.accent), 2, j=Qt.PenJoinStyle.MiterJoin))
            painter.drawRect(box.adjusted(1, 1, -1, -1))
        if bad:
            corner = box.topLeft()
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(QColor(colours.error))
            painter.drawPolygon([corner, corner + QPoint(_CORNER, 0), corner + QPoint(0, _CORNER)])
        painter.restore()

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        choices = self._sheet.choices(index.column())
        if self._sheet.takes_several(index.column()):
            return _ListEdit(choices, self._sheet.lone_choices(index.column()), parent)
        if not choices or self.overtyping:
            return QLineEdit(parent)
        box = QComboBox(parent)
        box.setEditable(True)
        box.setInsertPolicy(QComboBox.InsertPolicy.NoInsert)
        box.addItems(["", *choices])
        return box

    def setEditorData(self, editor: QWidget, index: Index) -> None:
        text = self._sheet.text(index.row(), index.column())
        if isinstance(editor, QComboBox):
            editor.setCurrentIndex(editor.findText(text))
        _line_of(editor).setText(text)

    def setModelData(self, editor: QWidget, model: QAbstractItemModel, index: Index) -> None:
        model.setData(index, _line_of(editor).text())

    def updateEditorGeometry(self, editor: QWidget, option: QStyleOptionViewItem, index: Index) -> None:
        editor.setGeometry(option.rect)  # type: ignore[attr-defined]

    def eventFilter(self, editor: QObject, event: QEvent) -> bool:
        if (
            isinstance(event, QKeyEvent)
            and event.type() == QEvent.Type.KeyPress
            and isinstance(editor, QWidget)
        ):
            return self._takes(editor, event) or super().eventFilter(editor, event)
        return super().eventFilter(editor, event)

    def _takes(self, editor: QWidget, event: QKeyEvent) -> bool:
        """Handles the keys in which Qt differs from Excel. Qt's Tab would open the next cell for editing."""
        key, modifiers = event.key(), event.modifiers()
        if is_enter(event) and modifiers & Qt.KeyboardModifier.ControlModifier:
            text = _line_of(editor).text()
            self.closeEditor.emit(editor)
            self.filled.emit(text)
        elif asks_for_choices(event):
            show_choices(editor)
        elif key in _ALWAYS_END or (self.overtyping and key in _END_OVERTYPING):
            self.commitData.emit(editor)
            self.closeEditor.emit(editor)
            self.ended_by.emit(event)
        elif key == _Key.Key_F2:
            self.overtyping = not self.overtyping
        else:
            return key in _UP_AND_DOWN and isinstance(editor, QLineEdit)
        return True


def is_enter(event: QKeyEvent) -> bool:
    return event.key() in (_Key.Key_Return, _Key.Key_Enter)


def asks_for_choices(event: QKeyEvent) -> bool:
    return event.key() == _Key.Key_Down and bool(event.modifiers() & Qt.KeyboardModifier.AltModifier)


def show_choices(editor: QWidget | None) -> None:
    if isinstance(editor, QComboBox):
        editor.showPopup()
    elif isinstance(editor, _ListEdit):
        editor.offer()


def _line_of(editor: QWidget) -> QLineEdit:
    line = editor.lineEdit() if isinstance(editor, QComboBox) else editor
    assert isinstance(line, QLineEdit)
    return line


class _ListEdit(QLineEdit):
    """Names with commas between them, typed or ticked."""

    def __init__(self, choices: Sequence[str], lone: Sequence[str], parent: QWidget) -> None:
        super().__init__(parent)
        self._choices, self._lone = choices, lone
        self.addAction(icon("choose"), QLineEdit.ActionPosition.TrailingPosition).triggered.connect(
            self.offer
        )

    def _names(self) -> list[str]:
        return listed_names(self.text(), self._choices)

    def offer(self) -> None:
        menu = QMenu(self)
        for choice in self._choices:
            action = menu.addAction(choice.replace("&", "&&"))
            action.setCheckable(True)
            action.setChecked(choice in self._names())
            action.setData(choice)
        menu.triggered.connect(lambda action: self._toggle(action.data()))
        menu.popup(self.mapToGlobal(self.rect().bottomLeft()))

    def _toggle(self, choice: str) -> None:
        names = self._names()
        others = [name for name in names if name != choice and name not in self._lone]
        self.setText(
            ", ".join(others if choice in names else [choice] if choice in self._lone else [*others, choice])
        )
