"""What an import comes to, in words: what stands in its way, its totals, and what it changes or assumes."""

import html
from collections.abc import Iterable, Iterator

from PySide6.QtWidgets import QTextBrowser

from core.depot import Intake, describe, describe_defaults
from core.excel import Draft
from core.tables import cell_text
from vrpus_gui.services.i18n import at_most, language, listed, say
from vrpus_gui.style import theme

_MOST_LINES = 200


class Report(QTextBrowser):
    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName(self.tr("Import report"))

    def show_import(
        self, faults: Iterable[str], draft: Draft | None, intake: Intake | None, sheet: str
    ) -> None:
        """It ends with the first rows of `sheet`."""
        colours = theme.current()
        page = self._section(self.tr("To correct"), colours.error, faults)
        if draft and intake:
            page += self._section(
                self.tr("Read"), colours.text, (say(line.located) for line in draft.summary)
            )
            page += self._section(self.tr("Changes to the depot"), colours.warning, self._changes(intake))
            page += self._section(self.tr("Assumed or left out"), colours.warning, _notes(draft, intake))
            title = self.tr("The first rows, as they are understood")
            page += self._section(title, colours.text, _first_rows(draft, sheet))
        self.setHtml(page)

    def _section(self, title: str, colour: str, given: Iterable[str]) -> str:
        every = list(given)
        lines = at_most(_MOST_LINES, every, len(every))
        body = "".join(f'<p style="margin:0 0 2px 12px">{html.escape(line)}</p>' for line in lines)
        return body and f'<p style="margin:6px 0 2px; color:{colour}"><b>{html.escape(title)}</b></p>{body}'

    def _changes(self, intake: Intake) -> Iterator[str]:
        if intake.before:
            yield from (
                c.sentence for c in describe(intake.before, intake.tables, intake.changes, language())
            )
        for table, names in intake.absent.items() if not intake.removes_absent else ():
            text = self.tr("{table} that the list no longer has, and that stay: {names}")
            yield text.format(table=table.word.of(language()), names=listed(names))


def _notes(draft: Draft, intake: Intake) -> Iterator[str]:
    if intake.takes_defaults:
        yield from map(say, describe_defaults(intake.tables, intake.defaults, language()))
    else:
        yield from (say(note.located) for note in draft.assumed)
    yield from (say(note.located) for note in draft.notes)


def _first_rows(draft: Draft, sheet: str) -> Iterator[str]:
    unit = cell_text(draft.tables.settings.get("unit"))
    for row in (row for row in draft.first_rows if row.place.sheet == sheet):
        parts = (row.label, row.product, say(row.amount(unit)), row.details)
        yield f"{row.place.row}: {' · '.join(filter(None, parts))}"
