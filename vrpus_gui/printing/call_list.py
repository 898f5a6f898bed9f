"""The call list: who must be told what. A tick marks one as told."""

from dataclasses import replace
from functools import partial

from PySide6.QtCore import QCoreApplication, QMargins, Qt
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QDialog, QPushButton, QWidget

from core.presentation import (
    Call,
    PageKind,
    PageSource,
    PrintLog,
    arrivals_page,
    calls,
    trip_page,
    with_calls_made,
)
from vrpus_gui.dialogs.fields import ColumnList, fit_screen, run
from vrpus_gui.printing.clipboard import copy_pages
from vrpus_gui.printing.dialog import print_preview
from vrpus_gui.printing.output import caution
from vrpus_gui.services.i18n import say
from vrpus_gui.state import CheckedPlan, Document
from vrpus_gui.style import theme
from vrpus_gui.style.labels import plain_label, tooltip
from vrpus_gui.style.layouts import STRETCH, hbox, vbox

_NEWS = 3
"""The column of what to say."""
_PADDING = QMargins(4, 6, 4, 6)


def show_calls(document: Document, parent: QWidget) -> None:
    """A call that was made cannot be taken back, so the ticks count however the list is closed."""
    if (checked := document.checked) is None:
        return
    run(dialog := CallList(document, checked, parent))
    if made := dialog.made:
        log = PrintLog(document.printed)
        plan = with_calls_made(checked.plan, log, made)
        if plan != checked.plan:
            step = QCoreApplication.translate("CallList", "Mark as told")
            document.set_time(document.tables, replace(checked, plan=plan), step)
        document.set_printed(log.record)


class CallList(QDialog):
    def __init__(self, document: Document, checked: CheckedPlan, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(self.tr("Who must be told"))
        self._source = PageSource(checked.problem, checked.plan, checked.report)
        self._calls = calls(self._source, PrintLog(document.printed), document.running_time or 0.0)
        self.list = ColumnList(
            [
                self.tr("Told"),
                self.tr("Name"),
                self.tr("Telephone"),
                self.tr("What to say, or in grey what was said"),
            ]
        )
        self.note, warning = plain_label(), plain_label(caution(document), colour=theme.current().error)
        warning.setVisible(bool(warning.text()))
        self._fill()
        self.list.itemChanged.connect(self._count)
        self.tick, self.as_text, self.as_picture, self.arrivals, close = [
            QPushButton(text, autoDefault=False)
            for text in (
                self.tr("&Mark as told"),
                self.tr("Copy as &text"),
                self.tr("Copy as &picture"),
                self.tr("Print &arrival times…"),
                self.tr("Close"),
            )
        ]
        self.tick.clicked.connect(self._tick)
        self.as_text.clicked.connect(partial(self._copy, as_picture=False))
        self.as_picture.clicked.connect(partial(self._copy, as_picture=True))
        self.arrivals.clicked.connect(lambda: print_preview(document, self, [PageKind.ARRIVALS]))
        close.clicked.connect(self.accept)
        buttons = hbox(self.tick, self.as_text, self.as_picture, self.arrivals, STRETCH, close)
        hint = self.tr(
            "A copy has the selected drivers' trips and stations' times, or else every station's times."
        )
        vbox(self.note, warning, self.list, plain_label(hint, wrap=True), buttons, on=self)
        fit_screen(self, 1100, 620)

    @property
    def made(self) -> list[Call]:
        return [
            call for call, ticked in zip(self._calls, self.list.ticks, strict=True) if ticked and call.news
        ]

    def _fill(self) -> None:
        self.list.setUniformRowHeights(False)
        self.list.setSelectionMode(ColumnList.SelectionMode.ExtendedSelection)
        for call in self._calls:
            role = self.tr("Driver") if call.role == "driver" else self.tr("Station")
            news = "\n".join(map(say, call.news or call.known)) or self.tr("Nothing new")
            item = self.list.add([role, call.name, call.telephone, news], ticked=not call.news)
            item.setSizeHint(_NEWS, self.fontMetrics().size(0, news).grownBy(_PADDING))
            item.setToolTip(_NEWS, tooltip(*news.split("\n")))
            if not call.news:
                item.setForeground(_NEWS, QColor(theme.current().muted))
                item.setFlags(item.flags() & ~Qt.ItemFlag.ItemIsUserCheckable)
            elif call.is_change:
                item.setForeground(_NEWS, QColor(theme.current().error))
        self.list.fit_columns()
        self.list.header().setStretchLastSection(True)
        self._count()

    def _count(self) -> None:
        left = [call for call, ticked in zip(self._calls, self.list.ticks, strict=True) if not ticked]
        changed = sum(call.is_change for call in left)
        text = self.tr("Must hear of a change: {changed}.  Not yet told: {new}.")
        self.note.setText(text.format(changed=changed, new=len(left) - changed))

    def _tick(self) -> None:
        for item in self.list.selectedItems():
            item.setCheckState(0, Qt.CheckState.Checked)

    def _copy(self, *, as_picture: bool) -> None:
        chosen = [call for call, item in zip(self._calls, self.list.lines, strict=True) if item.isSelected()]
        trucks = {truck.name: truck for truck in self._source.trucks}
        trips = (outline for call in chosen if call.role == "driver" for outline in call.outlines)
        pages = [trip_page(self._source, trucks[trip.truck], trip.number - 1) for trip in trips]
        if (stations := {call.key for call in chosen if call.role == "station"}) or not chosen:
            pages.append(arrivals_page(self._source, stations or None))
        copy_pages(pages, as_picture=as_picture)
        self.note.setText(self.tr("Copied. Paste it into a message."))
