"""Offers the figures that the depot's past days support, for the planner to accept."""

import datetime
from collections.abc import Iterator
from contextlib import suppress

from PySide6.QtCore import QCoreApplication
from PySide6.QtWidgets import QDialog, QWidget

from core.learning import Lessons, Proposal, learn, with_proposals
from core.model import CancelledError, Plan, Problem
from core.tables import TableError, cell_text, problem_from
from vrpus_gui.depot.days import Days
from vrpus_gui.dialogs.fields import ColumnList, accept_or_cancel, fit_screen, run
from vrpus_gui.dialogs.notes import tell
from vrpus_gui.importing.waiting import wait_for
from vrpus_gui.services import clock
from vrpus_gui.services.i18n import say
from vrpus_gui.services.task import Job
from vrpus_gui.style.labels import plain_label
from vrpus_gui.style.layouts import vbox

# Roads and habits change, so older days say little about today.
_PERIOD = datetime.timedelta(60)


def offer_lessons(days: Days, parent: QWidget) -> None:
    """What is accepted is an edit of the open day, which its depot keeps and Undo takes back."""
    document, store = days.document, days.depots.store
    if (membership := document.membership) is None or (today := document.problem) is None:
        return
    last = max(document.date or clock.today(), clock.today())

    def past_days(job: Job) -> Iterator[tuple[Problem, Plan]]:
        summaries = store.days(membership.depot.id)
        newest = [each for each in summaries if each.date <= last]
        recent = [each for each in newest if each.date > newest[0].date - _PERIOD]
        for summary in job.through(recent):
            if (day := store.day(membership.depot.id, summary.date)) and day.plan:
                with suppress(TableError):
                    yield problem_from(day.tables), day.plan

    title = QCoreApplication.translate("Depot", "Learn from past days")
    with suppress(CancelledError), days.depots.reporting():
        lessons = wait_for(parent, title, lambda job: learn(today, past_days(job)))
        if not lessons.proposals:
            tell(parent, "\n".join(map(say, lessons.notes)))
        elif run(dialog := LessonsDialog(parent, title, lessons, today)):
            document.set_tables(with_proposals(document.tables, dialog.accepted_proposals), title)
            days.keep_depot()


class LessonsDialog(QDialog):
    def __init__(self, parent: QWidget, title: str, lessons: Lessons, today: Problem) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self._proposals = lessons.proposals
        self.list = ColumnList([self.tr("Change"), self.tr("Before"), self.tr("After"), self.tr("Evidence")])
        for each in lessons.proposals:
            cells = [say(each.subject_in(today)), *map(cell_text, each.shown), say(each.evidence)]
            item = self.list.add(cells, ticked=True)
            for position, text in enumerate(cells):
                item.setToolTip(position, text)
        self.list.fit_columns()
        self.list.header().setStretchLastSection(True)
        column = vbox(plain_label("\n".join(map(say, lessons.notes)), wrap=True), self.list, on=self)
        column.addWidget(accept_or_cancel(self, self.tr("&Use the ticked figures")))
        fit_screen(self, 1150, 520)

    @property
    def accepted_proposals(self) -> list[Proposal]:
        return [each for each, ticked in zip(self._proposals, self.list.ticks, strict=True) if ticked]
