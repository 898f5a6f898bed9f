"""Says which of the day's changes hold for today and which for every day, and lets the planner choose."""

from collections.abc import Sequence

from PySide6.QtCore import QCoreApplication
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QWidget

from core.depot import Difference, describe, differences, with_differences
from core.tables import Table, Tables
from vrpus_gui.depot.days import Days
from vrpus_gui.dialogs.fields import ColumnList, accept_or_cancel, fit_screen, run
from vrpus_gui.dialogs.notes import tell
from vrpus_gui.dialogs.notice import Notice
from vrpus_gui.services.i18n import at_most, language
from vrpus_gui.services.timers import single_shot
from vrpus_gui.style import theme
from vrpus_gui.style.labels import plain_label
from vrpus_gui.style.layouts import vbox

_MOST_NAMED = 2


def _differences(depot: Tables, day: Tables) -> list[Difference]:
    """A workbook that has no such sheet says nothing about the depot's tanks or drivers."""
    silent = {table for table in (Table.TANKS, Table.VEHICLES) if not day.rows[table]}
    return [difference for difference in differences(depot, day) if difference.table not in silent]


class ChangesNotice(Notice):
    def __init__(self, days: Days, make_depot: QAction, parent: QWidget) -> None:
        super().__init__(parent)
        self._days, self._document, self._make_depot = days, days.document, make_depot
        self.wanted = True
        """Whether a table is in view. The trips need the room."""
        self.keep = self.action(self.tr("Keep for every day"), self._keep)
        self.only_today = self.action(self.tr("Today only"), self._only_today)
        self.review = self.action(self.tr("Review"), lambda: review_differences(days, self.window()))
        self._soon = single_shot(self, 0, self._refresh)
        self._document.status_changed.connect(self._soon.start)
        self._soon.start()

    def set_wanted(self, wanted: bool) -> None:
        self.wanted = wanted
        self._refresh()

    def _refresh(self) -> None:
        document, colours = self._document, theme.current()
        membership, depot = document.membership, document.depot_tables
        if not self.wanted or not document.is_open:
            self.say("")
        elif membership and membership.setting_up:
            self.say(
                self.tr("This is the depot's first day: all but the orders is kept for every day."),
                colours.marked,
            )
        elif membership is None or depot is None:
            text = self.tr("This day belongs to no depot, so it is not kept in the history.")
            self.say("" if document.is_sample else text, colours.stripe, [self._make_depot])
        else:
            day = document.with_whole_fleet
            today, lasting = _differences(depot, day), differences(membership.saved, depot)
            lines = [
                self._line(self.tr("Today only: {changes}"), depot, day, today),
                self._line(self.tr("For every day, once saved: {changes}"), membership.saved, depot, lasting),
            ]
            if document.notes.away:
                away = self.tr(", ").join(sorted(document.notes.away))
                lines.append(self.tr("In the workshop: {trucks}").format(trucks=away))
            actions = [self.review] if today or lasting else []
            if len(today) + len(lasting) <= _MOST_NAMED and bool(today) != bool(lasting):
                actions = [self.keep if today else self.only_today]
            self.say("\n".join(filter(None, lines)), colours.marked, actions)

    def _line(self, template: str, old: Tables, new: Tables, found: Sequence[Difference]) -> str:
        named = at_most(
            _MOST_NAMED, (text.sentence for text in describe(old, new, found, language())), len(found)
        )
        return template.format(changes=self.tr("; ").join(named)) if found else ""

    def _keep(self) -> None:
        if depot := self._document.depot_tables:
            day = self._document.with_whole_fleet
            _settle(self._days, with_differences(depot, day, _differences(depot, day)), self.keep.text())

    def _only_today(self) -> None:
        if membership := self._document.membership:
            self._document.set_depot(membership.saved, self.only_today.text())


def review_differences(days: Days, parent: QWidget) -> None:
    document = days.document
    if (membership := document.membership) is None or (depot := document.depot_tables) is None:
        return
    day, saved = document.with_whole_fleet, membership.saved
    lasting, today = differences(saved, depot), _differences(depot, day)
    lasting = [difference for difference in lasting if difference not in today or difference.column is None]
    if not lasting and not today:
        text = QCoreApplication.translate("Depot", "Apart from its orders, this day is just like the depot.")
        tell(parent, text)
        return
    dialog = DifferencesDialog(parent, membership.depot.name)
    for old, new, found, ticked in ((saved, depot, lasting, True), (depot, day, today, False)):
        for described in describe(old, new, found, language()):
            dialog.list.add(described[:3], ticked=ticked)
    dialog.list.fit_columns()
    if run(dialog):
        ticks = dialog.list.ticks
        dropped = [d for d, tick in zip(lasting, ticks, strict=False) if not tick]
        taken = [d for d, tick in zip(today, ticks[len(lasting) :], strict=True) if tick]
        depot = with_differences(with_differences(depot, day, taken), saved, dropped)
        _settle(days, depot, dialog.windowTitle())


def _settle(days: Days, depot: Tables, step: str) -> None:
    days.document.set_depot(depot, step)
    with days.depots.reporting():
        days.keep_depot()


class DifferencesDialog(QDialog):
    def __init__(self, parent: QWidget, depot: str) -> None:
        super().__init__(parent)
        self.setWindowTitle(self.tr("Changes to the depot"))
        self.list = ColumnList(
            [self.tr("Keep for every day"), self.tr("In the depot"), self.tr("In this day")]
        )
        buttons = accept_or_cancel(self, self.tr("&Save the depot"))
        self.all = buttons.addButton(self.tr("Tick &all"), QDialogButtonBox.ButtonRole.ResetRole)
        self.all.clicked.connect(self.list.toggle_all)
        text = self.tr("Tick what “{depot}” should keep for every day. The rest holds for this day only.")
        vbox(plain_label(text.format(depot=depot), wrap=True), self.list, buttons, on=self)
        fit_screen(self, 680, 400)
