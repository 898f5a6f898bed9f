"""Language, colours, layout, keys and help."""

import gc
import re
from collections import Counter

import pytest
from PySide6.QtCore import QSettings
from PySide6.QtWidgets import QAbstractButton, QLabel, QMenu

from tests.gui.driving import click_cell, enter, orders, press, search, settle, show, texts, use
from tests.inventory.days import day, tank
from vrpus_gui.dialogs.guide import GuideDialog, guide_file
from vrpus_gui.services import i18n
from vrpus_gui.services.preferences import SearchOptions
from vrpus_gui.services.user_data import data_folder, settings
from vrpus_gui.style import theme


def switch(window, action):
    action.trigger()
    settle()
    settle()
    show(window)


def test_switching_the_language_keeps_the_work_and_its_history(qtbot, opened, planner):
    search(qtbot, opened)
    enter(orders(opened), 0, "P", "7")
    switch(opened, opened.commands.languages["zh"])
    assert opened.commands.solve.iconText() == "重新排车" and "过期" in opened.workspace.banner.label.text()
    assert texts(orders(opened), "P") == ["7", "2"]
    gc.collect()
    planner.answers = ["取消"]
    assert not opened.close() and "是否保存" in planner.read[0]
    show(opened)
    press("Ctrl+Z")
    assert opened.document.editable and settings().value("language") == "zh"


def test_no_english_is_left_in_the_chinese_window(qtbot, window):
    switch(window, window.commands.languages["zh"])
    use(window, window.commands.sample)
    search(qtbot, window)
    words = [part.text() for kind in (QLabel, QAbstractButton) for part in window.findChildren(kind)]
    words += [action.text() for menu in window.menuBar().findChildren(QMenu) for action in menu.actions()]
    assert len(words) > 100
    english = {
        text for text in words if re.search("[a-z]{3}", text) and not re.search("[\u4e00-\u9fff]", text)
    }
    assert english == {"English"}


def test_a_search_runs_on_through_a_switch(qtbot, opened):
    SearchOptions(seconds=3600).remember()
    use(opened, opened.commands.solve)
    qtbot.waitUntil(lambda: bool(opened.solver.costs))
    switch(opened, opened.commands.themes["dark"])
    assert theme.current().dark and opened.workspace.grab().toImage().pixelColor(2, 2).lightness() < 60
    search(qtbot, opened, opened.commands.stop)
    assert opened.workspace.totals.cost.text() == "136"


def test_imported_readings_bring_up_the_tanks_after_a_switch(window):
    switch(window, window.commands.themes["dark"])
    window.document.load(day(tank(daily_sales=900.0)))
    window.workspace.tabs.setCurrentWidget(window.workspace.tabs.orders)
    window.day.filled.emit()
    assert window.workspace.tabs.currentWidget() is window.workspace.tanks


def test_the_layout_is_remembered_and_can_be_reset(qtbot, opened, new_window, workbook):
    def left_width(window):
        settle()
        return window.workspace.tabs.width()

    opened.showNormal()
    opened.resize(1366, 700)
    use(opened, opened.commands.reset_layout)
    standard = left_width(opened)
    opened.workspace.tabs.parent().parent().setSizes([1, 2000])
    narrow = left_width(opened)
    use(opened, opened.commands.timeline)
    opened.close()
    window = new_window()
    window.files.open_path(workbook)
    window.resize(1366, 700)
    assert (
        abs(left_width(window) - narrow) < 5 < standard - narrow and not window.commands.timeline.isChecked()
    )
    use(window, window.commands.reset_layout)
    assert abs(left_width(window) - standard) < 5 and window.commands.timeline.isChecked()


@pytest.mark.parametrize("language", ["en", "zh"])
def test_no_two_commands_share_a_key(opened, language):
    switch(opened, opened.commands.languages[language])
    opened.commands.edit.aboutToShow.emit()
    menus = opened.menuBar().findChildren(QMenu)
    keys = Counter(
        key.toString() for menu in menus for action in menu.actions() for key in action.shortcuts()
    )
    assert [key for key, uses in keys.items() if uses > 1 and key != "Del"] == []
    for menu in (opened.menuBar(), *menus):
        letters = re.findall("&(.)", " ".join(action.text().lower() for action in menu.actions()))
        assert len(letters) == len(set(letters)), letters


def test_the_edit_menu_acts_on_the_table_in_view_and_leaves_it_its_keys(opened):
    grid, tabs, menu = orders(opened), opened.workspace.tabs, opened.commands.edit
    for page, cell in ((tabs.orders, (grid, 0, "P")), (tabs.depots, (tabs.depots.grid, 0, "Depot"))):
        tabs.setCurrentWidget(page)
        click_cell(*cell)
        menu.aboutToShow.emit()
    gc.collect()
    (copy,) = (action for action in menu.actions() if action.text() == "&Copy")
    copy.trigger()
    click_cell(orders(opened), 0, "Name")
    press("Ctrl+V")
    assert texts(grid, "Name") == ["D", ""]


@pytest.mark.parametrize("language", ["en", "zh"])
def test_the_guide_opens_with_its_pictures(window, language):
    i18n.set_language(language)
    press("F1")
    guide = window.findChild(GuideDialog)
    pictures = re.findall(r"!\[.*\]\((.*)\)", guide_file().read_text(encoding="utf-8"))
    assert pictures and all((guide_file().parent / name).is_file() for name in pictures)
    assert ("排车" in guide.pages.toPlainText()) == (language == "zh")
    guide.contents.setCurrentRow(3)
    assert guide.pages.verticalScrollBar().value() > 0


def test_settings_of_a_newer_release_are_left_alone(qtbot, new_window, planner):
    file = data_folder() / "settings.ini"
    newer = QSettings(str(file), QSettings.Format.IniFormat)
    newer.setValue("format", 2)
    newer.setValue("search/seed", 9)
    newer.sync()
    before, planner.answers = file.read_bytes(), ["OK"]
    window = new_window()
    window.begin()
    qtbot.waitUntil(lambda: bool(planner.read))
    window.close()
    assert "newer" in planner.read[0] and SearchOptions.remembered().seed == 0 and file.read_bytes() == before


def test_damaged_settings_take_their_defaults(new_window):
    for key in ("search/method", "search/seconds", "layout/window", "layout/across", "theme"):
        settings().setValue(key, "?")
    assert new_window().isVisible() and SearchOptions.remembered() == SearchOptions()
