"""The grid, with its commands, its keys and its clipboard."""

from collections.abc import Callable, Iterable, Sequence

from PySide6.QtCore import QEvent, QItemSelectionModel, Qt
from PySide6.QtGui import (
    QAction,
    QFontMetrics,
    QGuiApplication,
    QIcon,
    QInputMethodEvent,
    QKeyEvent,
    QKeySequence,
)
from PySide6.QtWidgets import QAbstractItemView, QLineEdit, QTableView, QWidget

from core.excel import parse_pasted
from vrpus_gui.dialogs.notes import complain
from vrpus_gui.style import theme
from vrpus_gui.style.labels import without_key
from vrpus_gui.tables.grid.clipboard import copied
from vrpus_gui.tables.grid.editors import CellDelegate, asks_for_choices, is_enter, show_choices
from vrpus_gui.tables.grid.header import Header
from vrpus_gui.tables.grid.navigation import edge_of_data, next_in_block
from vrpus_gui.tables.grid.sheet import Index, SheetModel

_Trigger = QAbstractItemView.EditTrigger
_Key = QKeySequence.StandardKey
_Select = QItemSelectionModel.SelectionFlag
_SHIFT, _CONTROL = Qt.KeyboardModifier.ShiftModifier, Qt.KeyboardModifier.ControlModifier
_ROWS_MEASURED = 60
_NARROWEST, _WIDEST = 52, 190  # They are in pixels.
_Move = QAbstractItemView.CursorAction
_STEPS = {_Move.MoveUp: (-1, 0), _Move.MoveDown: (1, 0), _Move.MoveLeft: (0, -1), _Move.MoveRight: (0, 1)}


class Grid(QTableView):
    def __init__(self, sheet: SheetModel, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.sheet = sheet
        self._delegate = CellDelegate(sheet, self)
        self._tabbed_from: int | None = None
        self.setHorizontalHeader(Header(Qt.Orientation.Horizontal, self))
        self.setVerticalHeader(Header(Qt.Orientation.Vertical, self))
        self.setModel(sheet)
        self.setItemDelegate(self._delegate)
        self.setEditTriggers(_Trigger.DoubleClicked | _Trigger.EditKeyPressed | _Trigger.AnyKeyPressed)
        self.setHorizontalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
        self.setWordWrap(False)
        # The names of a chain's stations begin alike, and differ at the end.
        self.setTextElideMode(Qt.TextElideMode.ElideMiddle)
        self.setStyleSheet(f"Grid {{ gridline-color: {theme.current().line} }}")
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 8)
        self._delegate.ended_by.connect(self.keyPressEvent)
        self._delegate.filled.connect(lambda text: self._fill(text, self.tr("Edit cell")))
        sheet.refused.connect(self._refuse, Qt.ConnectionType.QueuedConnection)
        sheet.columns_changed.connect(self.fit_columns)
        sheet.rowsInserted.connect(self._fit_new_rows)
        self.offer(self.tr("Cu&t"), self.cut, _Key.Cut)
        self.offer(self.tr("&Copy"), self.copy, _Key.Copy)
        self.offer(self.tr("&Paste"), self.paste, _Key.Paste)
        self.offer(self.tr("C&lear cells"), self.clear_cells, _Key.Delete)
        self.offer(self.tr("Fill &down"), self.fill_down, "Ctrl+D")
        self.offer(self.tr("Fill ri&ght"), self.fill_right, "Ctrl+R")
        self.fit_columns()

    def offer(
        self, text: str, slot: Callable[[], None], keys: str | _Key = "", picture: QIcon | None = None
    ) -> QAction:
        """Adds a command to the context menu, and so to the Edit menu."""
        action = QAction(picture or QIcon(), text, self)
        action.setIconText(without_key(text))
        action.setToolTip(without_key(text))
        action.setShortcut(QKeySequence(keys))
        action.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
        action.triggered.connect(slot)
        self.addAction(action)
        return action

    def selected(self) -> tuple[list[int], list[int]]:
        """The rows and the columns that the selection touches."""
        spans = self._spans()
        rows = {row for span, _ in spans for row in span}
        return sorted(rows), sorted({column for _, span in spans for column in span})

    def go_to(self, row: int, column: int) -> None:
        index = self.sheet.index(max(0, min(row, self.sheet.rowCount() - 1)), max(0, column))
        if index.isValid():
            self.selectionModel().setCurrentIndex(index, _Select.ClearAndSelect)
            self.scrollTo(index)

    def finish_editing(self) -> None:
        """Takes what is being typed, for a command must not act on the cell's old value."""
        if editor := self.indexWidget(self.currentIndex()):
            self.commitData(editor)
            self._delegate.closeEditor.emit(editor)

    def copy(self) -> None:
        """A column that is only shown is left out of a block, as `paste` passes over it."""
        rows, columns = self.selected()
        columns = [column for column in columns if self.sheet.is_editable(column)] or columns
        block = [[self.sheet.text(row, column) for column in columns] for row in rows]
        QGuiApplication.clipboard().setMimeData(copied(block))

    def cut(self) -> None:
        self.copy()
        self._fill("", self.tr("Cut"))

    def clear_cells(self) -> None:
        self._fill("", self.tr("Clear cells"))

    def fill_down(self) -> None:
        entries: dict[tuple[int, int], str] = {}
        for rows, columns in self._spans():
            source = rows[0] if len(rows) > 1 else max(0, rows[0] - 1)
            entries |= {(r, c): self.sheet.text(source, c) for r in rows for c in columns if r != source}
        self.sheet.write(entries, self.tr("Fill down"))

    def fill_right(self) -> None:
        entries: dict[tuple[int, int], str] = {}
        for rows, columns in self._spans():
            source = columns[0] if len(columns) > 1 else max(0, columns[0] - 1)
            entries |= {(r, c): self.sheet.text(r, source) for r in rows for c in columns if c != source}
        self.sheet.write(entries, self.tr("Fill right"))

    def paste(self) -> None:
        block, (rows, columns) = parse_pasted(QGuiApplication.clipboard().text()), self.selected()
        if not block or not rows:
            return
        if len(block) == len(block[0]) == 1:
            self._fill(block[0][0], self.tr("Paste"))
            return
        entries = self.sheet.place(block, rows[0], columns[0])
        last_row = len(block) + rows[0] if self.sheet.grows else self.sheet.rowCount() - 1
        inside = {
            (r, c): t for (r, c), t in entries.items() if r <= last_row and c < self.sheet.columnCount()
        }
        if any(text.strip() for cell, text in entries.items() if cell not in inside):
            self._refuse(self.tr("The copied cells reach beyond the edge of the table. Nothing was pasted."))
        else:
            self.sheet.write(inside, self.tr("Paste"))
            self.widen({column for _, column in inside}, range(rows[0], rows[0] + len(block)))

    def fit_columns(self) -> None:
        """Measures the first rows only, so that a long table opens as quickly as a short one."""
        metrics, rows = self.fontMetrics(), range(self.sheet.rowCount())
        if not self.sheet.grows:
            self.horizontalHeader().setDefaultSectionSize(metrics.horizontalAdvance("0" * 10))
            return
        for column in range(self.sheet.columnCount()):
            self.setColumnWidth(column, self.width_for(column, rows))

    def _fit_new_rows(self, _: Index, first: int, last: int) -> None:
        """The first new row takes the place of the blank one at the end."""
        if self.sheet.grows:
            self.widen(range(self.sheet.columnCount()), range(max(first - 1, 0), last + 1))

    def commitData(self, editor: QWidget) -> None:
        here = self.currentIndex()
        super().commitData(editor)
        self.widen([here.column()], [here.row()])

    def widen(self, columns: Iterable[int], rows: Sequence[int]) -> None:
        """Makes the columns fit these rows, since a figure that is cut short could be misread."""
        for column in (column for column in columns if 0 <= column < self.sheet.columnCount()):
            self.setColumnWidth(column, max(self.columnWidth(column), self.width_for(column, rows)))

    def width_for(self, column: int, rows: Sequence[int]) -> int:
        texts = [self.sheet.headerData(column, Qt.Orientation.Horizontal)]
        texts += (self.sheet.text(row, column) for row in rows[:_ROWS_MEASURED])
        font = self.font()
        # The first cell of a selected row turns bold.
        font.setBold(column == 0)
        widest = max(map(QFontMetrics(font).horizontalAdvance, texts)) + 14
        return max(_NARROWEST, min(widest, _WIDEST))

    def edit(self, index: Index, trigger: _Trigger | None = None, event: QEvent | None = None) -> bool:  # type: ignore[override]
        trigger = _Trigger.AllEditTriggers if trigger is None else trigger
        was_editing = self.indexWidget(index) is not None
        if not was_editing and trigger & self.editTriggers():
            self._delegate.overtyping = trigger == _Trigger.AnyKeyPressed
        began = super().edit(index, trigger, event)  # type: ignore[arg-type]
        editor = self.indexWidget(index)
        if began and not was_editing and not self._delegate.overtyping and isinstance(editor, QLineEdit):
            editor.end(False)
        return began

    def currentChanged(self, current: Index, previous: Index) -> None:
        self._delegate.cursor = (current.row(), current.column())
        self._tabbed_from = None
        super().currentChanged(current, previous)
        self.horizontalHeader().viewport().update()
        self.verticalHeader().viewport().update()

    def moveCursor(self, action: _Move, modifiers: Qt.KeyboardModifier) -> Index:  # type: ignore[override]
        here, sheet = self.currentIndex(), self.sheet
        if modifiers & Qt.KeyboardModifier.ControlModifier and here.isValid():
            if action in _STEPS:
                return sheet.index(*edge_of_data(sheet, (here.row(), here.column()), _STEPS[action]))
            if action == _Move.MoveEnd:
                return sheet.index(max(0, sheet.filled_rows() - 1), sheet.columnCount() - 1)
        return super().moveCursor(action, modifiers)

    def selectionCommand(self, index: Index, event: QEvent | None = None) -> _Select:
        # Qt's Ctrl+arrow leaves the selection behind the cursor, where Delete would then strike.
        if isinstance(event, QKeyEvent) and event.modifiers() == Qt.KeyboardModifier.ControlModifier:
            return _Select.ClearAndSelect
        return super().selectionCommand(index, event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, here = event.key(), self.currentIndex()
        shift, control = (bool(event.modifiers() & held) for held in (_SHIFT, _CONTROL))
        if not here.isValid():
            super().keyPressEvent(event)
        elif is_enter(event) or (key in (Qt.Key.Key_Tab, Qt.Key.Key_Backtab) and not control):
            event.accept()
            self._advance(across=not is_enter(event), backwards=shift or key == Qt.Key.Key_Backtab)
        elif key == Qt.Key.Key_Backspace:
            if self.edit(here, _Trigger.AnyKeyPressed) and isinstance(
                editor := self.indexWidget(here), QLineEdit
            ):
                editor.clear()
        elif key == Qt.Key.Key_Space and shift != control:
            flag = _Select.Rows if shift else _Select.Columns
            self.selectionModel().select(self.selectionModel().selection(), _Select.ClearAndSelect | flag)
        elif asks_for_choices(event):
            if self.sheet.choices(here.column()) and self.edit(here, _Trigger.EditKeyPressed):
                show_choices(self.indexWidget(here))
        else:
            super().keyPressEvent(event)

    def inputMethodEvent(self, event: QInputMethodEvent) -> None:
        # Qt drops a word that arrives whole, as it does from input methods with a window of their own.
        here = self.currentIndex()
        if event.commitString() and not self.indexWidget(here) and self.edit(here, _Trigger.AnyKeyPressed):
            QGuiApplication.sendEvent(self.indexWidget(here), event)
        else:
            super().inputMethodEvent(event)

    def _advance(self, *, across: bool, backwards: bool) -> None:
        """Tab or Enter. They stay within a selected block, and Enter returns to where a run of Tabs began."""
        here, (rows, columns), sheet = self.currentIndex(), self.selected(), self.sheet
        row, column = here.row(), here.column()
        in_block = len(rows) * len(columns) > 1
        began = column if self._tabbed_from is None else self._tabbed_from
        if not across and not in_block:
            self.go_to(row - 1 if backwards else row + 1, column if backwards else began)
            return
        if not in_block:
            rows, columns = list(range(sheet.rowCount())), list(range(sheet.columnCount()))
        columns = [column for column in columns if sheet.is_editable(column)] or columns
        target = sheet.index(*next_in_block(rows, columns, (row, column), across=across, backwards=backwards))
        self.selectionModel().setCurrentIndex(
            target, _Select.NoUpdate if in_block else _Select.ClearAndSelect
        )
        self._tabbed_from = began if target.row() == row and not in_block else None

    def _spans(self) -> list[tuple[range, range]]:
        """The selection. A whole column stops short of the blank row, which it would turn into an entry."""
        spans, filled = [], self.sheet.filled_rows()
        selection = self.selectionModel().selection()
        for part in (selection.at(i) for i in range(selection.count())):
            rows = range(part.top(), part.bottom() + 1)
            spans.append((rows[: filled - rows[0]] or rows, range(part.left(), part.right() + 1)))
        return spans

    def _fill(self, text: str, step: str) -> None:
        self.sheet.write(
            {(r, c): text for rows, columns in self._spans() for r in rows for c in columns}, step
        )

    def _refuse(self, reason: str) -> None:
        complain(self, reason)
