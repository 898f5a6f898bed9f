"""How a cell is painted and typed into."""

from collections.abc import Sequence

from PySide6.QtCore import QAbstractItemModel, QEvent, QObject, QPoint, Qt, Signal
from PySide6.QtGui import QColor, QKeyEvent, QPainter, QPen
from PySide6.QtWidgets import QComboBox, QLineEdit, QMenu, QStyledItemDelegate, QStyleOptionViewItem, QWidget

from vrpus_gui.style import theme
from vrpus_gui.style.icons import icon
from vrpus_gui.tables.sheet import Index, SheetModel

_ARROWS = {
    int(Qt.Key.Key_Left): (0, -1),
    int(Qt.Key.Key_Right): (0, 1),
    int(Qt.Key.Key_Up): (-1, 0),
    int(Qt.Key.Key_Down): (1, 0),
}
_CORNER = 8


class CellDelegate(QStyledItemDelegate):
    stepped = Signal(int, int)
    """An entry was ended by a key that also moves the cursor, by so many rows and columns."""

    def __init__(self, sheet: SheetModel, parent: QObject) -> None:
        super().__init__(parent)
        self._sheet = sheet
        self.cursor = (-1, -1)
        self.overtyping = False
        """The entry began by typing, so the arrow keys end it, as in Excel."""

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        super().paint(painter, option, index)
        cell = (index.row(), index.column())
        bad = self._sheet.fault(*cell) is not None
        if not bad and cell != self.cursor:
            return
        box, colours = option.rect, theme.current()  # type: ignore[attr-defined]
        painter.save()
        if cell == self.cursor:
            painter.setPen(QPen(QColor(colours.accent), 2, j=Qt.PenJoinStyle.MiterJoin))
            painter.drawRect(box.adjusted(1, 1, -1, -1))
        if bad:
            corner = box.topLeft()
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(QColor(colours.error))
            painter.drawPolygon([corner, corner + QPoint(_CORNER + 2, 0), corner + QPoint(0, _CORNER + 2)])
        painter.restore()

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        choices = self._sheet.choices(index.column())
        if self._sheet.takes_several(index.column()):
            return _ListEdit(choices, parent)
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
        if isinstance(event, QKeyEvent) and event.type() == QEvent.Type.KeyPress:
            step = enter_step(event) or (_ARROWS.get(event.key()) if self.overtyping else None)
            if step:
                self.commitData.emit(editor)
                self.closeEditor.emit(editor)
                self.stepped.emit(*step)
                return True
        return super().eventFilter(editor, event)


def enter_step(event: QKeyEvent) -> tuple[int, int] | None:
    if event.key() not in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
        return None
    return (-1 if event.modifiers() & Qt.KeyboardModifier.ShiftModifier else 1, 0)


def _line_of(editor: QWidget) -> QLineEdit:
    line = editor.lineEdit() if isinstance(editor, QComboBox) else editor
    assert isinstance(line, QLineEdit)
    return line


class _ListEdit(QLineEdit):
    """Names with commas between them, typed or ticked."""

    def __init__(self, choices: Sequence[str], parent: QWidget) -> None:
        super().__init__(parent)
        self._choices = choices
        self.addAction(icon("choose"), QLineEdit.ActionPosition.TrailingPosition).triggered.connect(
            self._offer
        )

    def _names(self) -> list[str]:
        return [name.strip() for name in self.text().split(",") if name.strip()]

    def _offer(self) -> None:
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
        self.setText(", ".join([n for n in names if n != choice] if choice in names else [*names, choice]))
