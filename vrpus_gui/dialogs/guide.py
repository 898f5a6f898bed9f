"""The planner's guide, read from the installation and so without a network."""

from collections.abc import Iterator
from pathlib import Path

from PySide6.QtCore import Qt, QUrl
from PySide6.QtGui import QImage, QTextBlock, QTextCursor, QTextDocument
from PySide6.QtWidgets import QDialog, QListWidget, QTextBrowser, QWidget

from core.resources import resource
from vrpus_gui.dialogs.fields import fit_screen
from vrpus_gui.services.i18n import language
from vrpus_gui.style.layouts import hbox

_BESIDE_A_PICTURE = 280
"""The contents, the margins and the scroll bar."""


def guide_file() -> Path:
    """An installation holds the guides among its resources, and a checkout in docs/."""
    folder = resource("help") if resource("help").is_dir() else resource().parent / "docs"
    return folder / ("guide.zh.md" if language() == "zh" else "guide.md")


class GuideDialog(QDialog):
    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__(parent, Qt.WindowType.Window)
        self.setWindowTitle(self.tr("VRPUS guide"))
        self.pages = QTextBrowser()
        self.pages.setOpenLinks(False)
        self.pages.anchorClicked.connect(self._follow)
        self.contents = QListWidget()
        self.contents.setFixedWidth(190)
        self.contents.setWordWrap(True)
        self.contents.setSpacing(3)
        self.contents.currentRowChanged.connect(self._go_to)
        self._sections: list[QTextBlock] = []
        hbox(self.contents, self.pages, on=self)
        fit_screen(self, 960, 640)
        self._read(guide_file())
        self.pages.setFocus()

    def _read(self, file: Path) -> None:
        self._file, text = file, self.pages.document()
        self.contents.clear()
        text.setMarkdown(file.read_text(encoding="utf-8"))
        text.setDocumentMargin(16)
        self._sections = [block for block in _blocks(text) if block.blockFormat().headingLevel() == 2]
        self.contents.addItems([block.text() for block in self._sections])
        for block in self._sections:
            spacing = block.blockFormat()
            spacing.setTopMargin(22)
            spacing.setBottomMargin(6)
            QTextCursor(block).setBlockFormat(spacing)
        for name in {style.toImageFormat().name() for style in text.allFormats() if style.isImageFormat()}:
            text.addResource(
                QTextDocument.ResourceType.ImageResource, QUrl(name), self._picture(file.parent / name)
            )
        self.pages.moveCursor(QTextCursor.MoveOperation.Start)

    def _picture(self, file: Path) -> QImage:
        """Qt would show it at full size, or shrink it coarsely."""
        picture, ratio = QImage(str(file)), self.devicePixelRatioF()
        width = round(min(picture.width(), self.width() - _BESIDE_A_PICTURE) * ratio)
        picture = picture.scaledToWidth(width, Qt.TransformationMode.SmoothTransformation)
        picture.setDevicePixelRatio(ratio)
        return picture

    def _go_to(self, section: int) -> None:
        if section >= 0:
            top = self.pages.document().documentLayout().blockBoundingRect(self._sections[section]).top()
            self.pages.verticalScrollBar().setValue(round(top) - 8)

    def _follow(self, link: QUrl) -> None:
        if (file := self._file.parent / link.path()).is_file():
            self._read(file)


def _blocks(text: QTextDocument) -> Iterator[QTextBlock]:
    return (text.findBlockByNumber(number) for number in range(text.blockCount()))
