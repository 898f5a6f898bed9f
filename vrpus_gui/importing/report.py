"""What an import comes to, in words: its totals, what it changes, and what stands in its way."""

import html
from collections.abc import Iterable

from PySide6.QtWidgets import QTextBrowser

from vrpus_gui.style import theme

_MOST_LINES = 200


class Report(QTextBrowser):
    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName(self.tr("Import report"))

    def show_sections(self, *sections: tuple[str, str, Iterable[str]]) -> None:
        """Each has a title, the title's colour, and its lines. One with no line is left out."""
        page = ""
        for title, colour, given in sections:
            if len(lines := list(given)) > _MOST_LINES:
                lines[_MOST_LINES:] = [self.tr("and {count} more").format(count=len(lines) - _MOST_LINES)]
            if lines:
                colour = colour or theme.current().text
                page += f'<p style="margin:6px 0 2px; color:{colour}"><b>{html.escape(title)}</b></p>'
                page += "".join(f'<p style="margin:0 0 2px 12px">{html.escape(line)}</p>' for line in lines)
        self.setHtml(page)
