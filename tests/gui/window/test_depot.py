"""The depot changes only when the planner means it, and what goes wrong with the store is said plainly."""

import datetime
import errno
import math
import shutil
from dataclasses import replace

import pytest
from PySide6.QtCore import QSettings, Qt
from PySide6.QtWidgets import QApplication, QFileDialog, QInputDialog

from core import load, save, solve
from core.excel import save_template
from core.model import Tank
from core.store import daily, database
from core.tables import Table
from tests.builders import triangle, truck_type
from tests.gui.driving import (
    click,
    click_cell,
    enter,
    orders,
    paste,
    press,
    search,
    settle,
    texts,
    use,
)
from tests.gui.window.mornings import MONDAY, depot_in_use, import_orders, save_day, when_shown
from tests.store.test_store import FORMAT_1
from vrpus_gui.depot.changes import DifferencesDialog
from vrpus_gui.depot.drivers import DriversDialog
from vrpus_gui.first_day import FirstDayDialog
from vrpus_gui.history import HistoryDialog
from vrpus_gui.importing import memory
from vrpus_gui.importing.confirming import ConfirmDialog
from vrpus_gui.services import preferences, task, user_data
from vrpus_gui.services.user_data import data_folder

TUESDAY = MONDAY + datetime.timedelta(1)


def press_notice(notice, action):
    settle()
    click(notice.button(action))


def test_other_workbooks_and_the_sample_leave_the_depot_alone(opened, planner, tmp_path):
    depot, old = depot_in_use(opened), triangle({"P": 1}, {}, truck_type(3, name="Old"))
    save(tmp_path / "old.xlsx", old, solve(old, iterations=1))
    opened.files.open_path(tmp_path / "old.xlsx")
    assert opened.files.save()
    opened.files.open_sample()
    enter(orders(opened), 0, "Name", "Mine")
    save_day(opened, planner, tmp_path)
    save_template(tmp_path / "template.xlsx")
    when_shown(ConfirmDialog, lambda _: press("Return"))
    opened.files.open_path(tmp_path / "template.xlsx")
    assert opened.document.path.name == "template.xlsx"
    assert len(opened.depots.entries) == 1 and depot_in_use(opened) == depot


def test_a_workbooks_differences_are_listed_and_only_the_ticked_ones_kept(
    opened, planner, workbook, tmp_path
):
    def tick_the_cost(dialog):
        assert [line.text(0) for line in dialog.list.lines] == ["T · Fixed cost", "T · Speed (km/h)"]
        dialog.list.lines[0].setCheckState(0, Qt.CheckState.Checked)
        planner.answers = ["Save the depot"]

    problem = load(workbook).problem
    dearer = replace(problem.truck_types[0], fixed_cost=200.0, speed_kmh=30.0)
    save(tmp_path / "other.xlsx", replace(problem, truck_types=(dearer,)))
    opened.files.open_path(tmp_path / "other.xlsx")
    when_shown(DifferencesDialog, tick_the_cost)
    use(opened, opened.commands.review)
    assert depot_in_use(opened).truck_types == (replace(dearer, speed_kmh=60.0),)


def test_the_line_under_the_table_says_how_long_a_change_holds_and_switches_it(opened):
    notice, grid = opened.workspace.changes, orders(opened)
    enter(grid, 0, "Closes", "12:00")
    settle()
    assert notice.label.text() == "Today only: A · Closes – → 12:00"
    press_notice(notice, notice.keep)
    assert depot_in_use(opened).station["A"].closes == 720
    enter(grid, 1, "Name", "Hill")
    settle()
    assert notice.label.text().startswith("For every day")
    press_notice(notice, notice.only_today)
    assert opened.files.save() and depot_in_use(opened).station["B"].name == ""


@pytest.mark.parametrize(("answer", "stations"), [("Save", "ABC"), ("Don't save", "AB")])
def test_a_new_station_lasts_if_it_is_saved_and_a_deleted_one_is_back_tomorrow(
    opened, planner, answer, stations
):
    grid = orders(opened)
    paste(grid, 2, "Station", "Station\tX\tY\nC\t9\t0\n")
    for _ in ("its orders", "the station"):
        click_cell(grid, 1, "Name")
        opened.workspace.tabs.orders.delete_action.trigger()
    assert texts(grid, "Station") == ["A", "C"]
    planner.answers = [answer]
    use(opened, opened.commands.new)
    assert texts(grid, "Station") == list(stations) and not opened.document.problem.orders


def test_a_half_finished_set_up_is_saved_and_found_on_the_start_page(qtbot, window, new_window, planner):
    def begin_and_leave(dialog):
        dialog.files.typing_wanted.emit(Table.TRUCKS)
        enter(dialog.tabs.trucks.types.grid, 0, "Truck type", "Semi")
        planner.answers = ["OK"]
        click(dialog.later)

    when_shown(FirstDayDialog, begin_and_leave)
    use(window, window.commands.set_up)
    qtbot.waitUntil(lambda: not planner.answers)
    assert window.close()
    again = new_window()
    again.start_page.saved.itemClicked.emit(again.start_page.saved.item(0))
    assert again.document.tables.ids(Table.TRUCKS) == ("Semi",) and again.document.faults


def test_a_day_with_another_date_is_saved_beside_the_first_and_found_by_it(qtbot, opened, planner, tmp_path):
    search(qtbot, opened)
    assert opened.files.save()
    opened.workspace.totals.date.chosen.emit(TUESDAY)
    assert opened.document.editable and "2025-03-04" in opened.windowTitle()
    enter(orders(opened), 0, "P", "7")
    search(qtbot, opened)
    save_day(opened, planner, tmp_path)
    assert opened.document.path.name == "2025-03-04.xlsx"
    click_cell(orders(opened), 1, "Name")
    qtbot.waitUntil(lambda: opened.last_deliveries.text() == "Last deliveries to B: 03-03 P 2")
    opened.statusBar().showMessage("A menu's tip")
    # A taller line, as Chinese letters give, lays the bar out anew.
    opened.last_deliveries.setMinimumHeight(40)
    opened.statusBar().setSizeGripEnabled(False)
    QApplication.processEvents()
    assert not opened.last_deliveries.isVisible()
    opened.statusBar().clearMessage()
    assert opened.last_deliveries.isVisible()

    def open_monday(dialog):
        dialog.days.date.setDate(dialog.days.date.date().addDays(-1))
        click(dialog.days.open)

    when_shown(HistoryDialog, open_monday)
    use(opened, opened.commands.history)
    assert opened.document.date == MONDAY and texts(orders(opened), "P") == ["3", "2"]


def test_what_was_printed_is_kept_with_the_day(qtbot, opened):
    search(qtbot, opened)
    opened.document.set_printed({"T 1": 2})
    opened.document.close()
    opened.day.open_saved(MONDAY)
    assert opened.document.printed == {"T 1": 2} and opened.document.editable


def test_orders_for_a_window_left_open_overnight_start_a_new_day(qtbot, opened, planner, clock, tmp_path):
    search(qtbot, opened)
    assert opened.files.save()
    clock.now += datetime.timedelta(1)
    planner.answers = ["2025-03-04 Tue"]
    import_orders(opened, planner, tmp_path, "B,Q,5")
    document = opened.document
    assert (document.date, document.plan, document.problem.orders) == (TUESDAY, None, {("B", "Q"): 5})


def test_two_windows_keep_each_others_edits_and_ask_before_replacing_a_day(
    opened, new_window, planner, tmp_path
):
    other = new_window()
    use(other, other.commands.new)
    enter(orders(other), 1, "Name", "Hill")
    save_day(other, planner, tmp_path)
    enter(orders(opened), 0, "Name", "Harbour")
    planner.answers = ["Replace it with this one"]
    assert opened.files.save() and "another window" in planner.read[0]
    assert [station.name for station in depot_in_use(opened).stations] == ["Harbour", "Hill"]


def test_a_day_from_the_history_does_not_overwrite_a_workbook_changed_since(opened, planner, workbook):
    assert opened.files.save() and opened.files.close()
    memory._seen.clear()
    opened.day.open_saved(MONDAY)
    save(workbook, other := triangle({"P": 1}, {}, truck_type(3, name="Other")))
    planner.answers = ["Cancel"]
    assert not opened.files.save() and "changed by another program" in planner.read[0]
    assert load(workbook).problem.truck_types == other.truck_types


def test_a_plan_that_begins_in_the_past_says_so_and_can_start_from_now(qtbot, opened, clock):
    banner = opened.workspace.banner
    search(qtbot, opened)
    assert "already past" not in banner.label.text()
    clock.now = clock.now.replace(hour=8, minute=30)
    search(qtbot, opened)
    assert "0:00 today, is already past" in banner.label.text()
    with qtbot.waitSignal(opened.solver.finished):
        click(banner.button(banner.from_now))
    ((trip,),) = (truck.trips for truck in opened.document.plan.trucks)
    assert (trip.depart, trip.frozen) == (510, False) and "already past" not in banner.label.text()


@pytest.mark.parametrize(("answer", "date"), [("Don't save", MONDAY), ("Save", TUESDAY)])
def test_a_new_day_has_the_date_of_a_plan_that_is_thrown_away(qtbot, opened, planner, answer, date):
    search(qtbot, opened)
    planner.answers = [answer]
    use(opened, opened.commands.new)
    assert (opened.document.date, opened.document.plan) == (date, None)


def test_a_fault_among_the_drivers_leads_to_their_dialog(opened, planner):
    twice = [{"id": "T 1", "plate": "AB 1"}] * 2
    opened.document.set_today(opened.document.tables.with_rows(Table.VEHICLES, twice), "")
    faults, planner.answers = opened.workspace.faults, ["OK"]
    faults.itemClicked.emit(faults.item(0))
    assert "Plates and people" in planner.read[0] and not opened.document.faults


def backed_up(qtbot, window, copies=1):
    """The store, once the daily backup is made and the window closed."""
    window.depots.back_up()
    qtbot.waitUntil(lambda: not task.running_jobs())
    assert len(daily.automatic_backups(window.depots.store)) == copies and window.close()
    return window.depots.store


@pytest.mark.parametrize("loss", ["damaged", "a changed byte", "empty", "missing"])
def test_a_lost_store_offers_the_last_automatic_backup(qtbot, opened, new_window, planner, loss):
    depot, store = depot_in_use(opened), backed_up(qtbot, opened)
    changed = store.path.read_bytes().replace(b"CREATE TABLE labels", b"CRE\xc1TE TABLE labels")
    content = {"damaged": b"?" * 5000, "a changed byte": changed, "empty": b""}.get(loss)
    store.path.unlink() if content is None else store.path.write_bytes(content)
    planner.answers = ["Cancel"]
    (window := new_window()).begin()
    qtbot.waitUntil(lambda: not planner.answers)
    page = window.start_page
    assert "cannot be read" in page.subtitle.text() and not page.buttons[window.commands.set_up].isVisible()
    planner.answers = ["Restore the backup of 2025-03-03", "OK"]
    click(page.buttons[window.commands.restore])
    qtbot.waitUntil(lambda: not planner.answers)
    assert "damaged or missing" in planner.read[0] and depot_in_use(window) == depot


def test_starting_again_with_no_depot_keeps_the_last_backup_for_good(qtbot, opened, new_window, planner):
    (store := backed_up(qtbot, opened)).path.unlink()
    planner.answers = ["Start with no depot", "OK"]
    (window := new_window()).begin()
    qtbot.waitUntil(lambda: not planner.answers)
    assert not window.depots.failure and len(list(store.backups.glob("last sound*"))) == 1


def test_daily_backups_go_to_a_second_folder_and_its_absence_is_told(
    qtbot, opened, new_window, planner, clock, tmp_path, monkeypatch
):
    monkeypatch.setattr(QFileDialog, "getExistingDirectory", lambda *_: str(tmp_path / "usb"))
    opened.commands.second_folder.aboutToShow.emit()
    opened.commands.second_folder.actions()[-1].trigger()
    store = backed_up(qtbot, opened, copies=2)
    shutil.rmtree(tmp_path / "usb")
    clock.now, planner.answers = clock.now + datetime.timedelta(1), ["OK"]
    new_window().begin()
    qtbot.waitUntil(lambda: not planner.answers)
    assert "second folder" in planner.read[0] and daily.automatic_backups(store)[0].date == str(TUESDAY)


def test_depots_in_onedrive_get_one_warning(qtbot, new_window, planner, monkeypatch):
    monkeypatch.setenv("OneDrive", str(data_folder().parent))
    planner.answers = ["OK"]
    new_window().begin()
    qtbot.waitUntil(lambda: not planner.answers)
    new_window().begin()
    assert "OneDrive" in planner.read[0] and QApplication.activeModalWidget() is None


@pytest.mark.parametrize("file", ["recovery copy", "import answers", "settings"])
def test_a_full_disk_under_the_programs_own_files_is_told_once(
    qtbot, opened, planner, tmp_path, monkeypatch, file
):
    def no_room(*_):
        raise OSError(errno.ENOSPC, "No space left on device")

    enter(orders(opened), 0, "P", "7")
    monkeypatch.setattr("core.files._retry", no_room)
    planner.answers = ["OK"]
    if file == "settings":
        monkeypatch.setattr(user_data._Settings, "status", lambda _: QSettings.Status.AccessError)
        preferences.note_recent(tmp_path)
    elif file == "import answers":
        monkeypatch.setattr("vrpus_gui.window.controllers.autosave._write", lambda *_: True)
        opened.document.undo_stack.setClean()
        opened.document.close()
        planner.answers = ["Import", "OK"]
        planner.file = tmp_path / "orders.csv"
        planner.file.write_text("Station,Product,Quantity\nA,P,4", encoding="utf-8")
        use(opened, opened.commands.import_orders)
    else:
        assert not opened.recovery.write_now()
    qtbot.waitUntil(lambda: not planner.answers)
    opened.recovery.write_now()
    settle()
    assert "disk is full" in planner.read[-1] and QApplication.activeModalWidget() is None


def test_a_backup_moves_the_depot_to_a_new_pc(qtbot, opened, new_window, planner, tmp_path, monkeypatch):
    planner.file = tmp_path / "all.vrpus-backup"
    use(opened, opened.commands.back_up)
    monkeypatch.setenv("VRPUS_DATA", str(tmp_path / "new"))
    window = new_window()
    assert not window.depots.entries
    planner.answers = ["OK"]
    use(window, window.commands.restore)
    qtbot.waitUntil(lambda: not planner.answers)
    assert depot_in_use(window) == depot_in_use(opened)


def test_several_depots_are_made_switched_and_removed(opened, planner, monkeypatch):
    monkeypatch.setattr(QInputDialog, "getText", lambda *_, **__: ("South", True))
    opened.files.open_sample()
    use(opened, opened.commands.make_depot)
    assert opened.document.depot_name == "South" and len(depot_in_use(opened).stations) > 2
    planner.answers = ["Don't save", "Remove"]
    opened.commands.depots.aboutToShow.emit()
    next(line for line in opened.commands.depots.actions() if not line.isChecked()).trigger()
    assert len(depot_in_use(opened).stations) == 2
    use(opened, opened.commands.remove_depot)
    assert [entry.name for entry in opened.depots.entries] == ["South"]


def test_a_new_day_has_the_tanks_with_no_stock_and_the_earlier_readings(window, tmp_path):
    problem = replace(triangle({"P": 3.0}, {}), tanks=(Tank("B", "P", 30.0, 12.0, daily_sales=4.0),))
    save(tmp_path / "tanks.xlsx", problem)
    window.files.open_path(tmp_path / "tanks.xlsx")
    assert window.files.save()
    use(window, window.commands.new)
    document = window.document
    assert document.tables.rows[Table.TANKS] == (
        {"station": "B", "product": "P", "capacity": 30, "daily_sales": 4},
    )
    assert document.date == TUESDAY and document.tank_log.readings == [(MONDAY, "B", "P", 0, 12)]


def test_all_that_release_1_remembered_is_taken_over(new_window, planner, tmp_path):
    shutil.copytree(FORMAT_1, data_folder(), dirs_exist_ok=True)
    assert preferences.SearchOptions.remembered() == preferences.SearchOptions(seconds=7, seed=3)
    assert preferences.choice("language", preferences.LANGUAGES) == "zh"
    planner.answers = ["Recover"]
    (window := new_window()).begin()
    document = window.document
    assert document.depot_name == "North depot" and texts(orders(window), "Diesel") == ["", "2ooo"]
    assert [(trip.depart, trip.frozen) for trip in document.plan.trucks[0].trips] == [(465.5, True)]
    document.close()
    planner.file, planner.answers = tmp_path / "today.csv", ["Import"]
    planner.file.write_text("Kunde,Sorte,Menge,Lager\n0008,Diesel,1500,4000\n", encoding="utf-8")
    use(window, window.commands.import_orders)
    assert document.problem.orders == {("0008", "Diesel"): 1500}


@pytest.mark.parametrize(("hour", "trips", "unserved"), [(0, 0, 3), (14, 1, 0)])
def test_a_truck_sent_to_the_workshop_today_keeps_what_it_has_driven(
    qtbot, opened, planner, clock, hour, trips, unserved
):
    def send_it(dialog):
        click(dialog.send)
        planner.answers = ["OK"]

    search(qtbot, opened)
    clock.now = clock.now.replace(hour=hour)
    when_shown(DriversDialog, send_it)
    use(opened, opened.commands.drivers)
    plan = opened.document.plan
    assert (sum(t.frozen_trips for t in plan.trucks), len(plan.unserved), plan.withdrawn) == (
        trips,
        unserved,
        {"T 1"},
    )
    assert ("lost their truck" in opened.workspace.banner.label.text()) == bool(unserved)


def test_a_late_order_after_a_restart_does_not_slip_into_tomorrow(qtbot, opened, planner, tmp_path):
    search(qtbot, opened)
    assert opened.files.save() and opened.files.close()
    page = opened.start_page
    assert page.buttons[page.today].isVisible() and "2025-03-04" in page.buttons[page.import_next].text()
    (tmp_path / "late.csv").write_text("Station,Product,Quantity\nB,Q,5\n", encoding="utf-8")
    planner.answers = ["2025-03-03 Mon", "Add to the day's orders"]
    opened.day.open_files([tmp_path / "late.csv"])
    assert opened.document.date == MONDAY and len(opened.document.problem.orders) == 4


@pytest.mark.parametrize(
    ("answer", "closes", "allowed"),
    [("Yes: it closes now", 840, None), ("No: it is closed all day", math.inf, ())],
)
def test_closing_a_station_asks_whether_it_got_its_fuel(
    qtbot, opened, planner, clock, answer, closes, allowed
):
    search(qtbot, opened)
    clock.now = clock.now.replace(hour=14)
    opened.document.selection.select(station="A")
    planner.answers = [answer]
    use(opened, opened.workspace.views.road.shut)
    station = opened.document.problem.station["A"]
    assert (station.closes, station.trucks_allowed) == (closes, allowed)


def test_a_saved_sample_does_not_become_the_first_depot(window, planner, tmp_path):
    window.files.open_sample()
    save_day(window, planner, tmp_path)
    window.files.open_path(planner.file)
    assert window.document.path == planner.file and window.depots.entries == []


def test_a_day_that_was_planned_ahead_heeds_a_later_stay_in_the_workshop(qtbot, opened):
    search(qtbot, opened)
    opened.day.set_date(TUESDAY)
    assert opened.days.keep(in_file=False)
    opened.document.close()
    opened.depots.store.change_depot(opened.depots.current.id, lambda same: same, {"T 1": (TUESDAY, TUESDAY)})
    opened.day.open_saved(TUESDAY)
    assert opened.document.plan.trucks == ()
    use(opened, opened.commands.clear)
    search(qtbot, opened)
    assert [truck.name for truck in opened.document.plan.trucks] == ["T 2"]


def test_a_day_that_the_store_cannot_take_stays_unsaved_with_a_plain_message(
    qtbot, opened, planner, monkeypatch
):
    monkeypatch.setattr(database, "BUSY_TIMEOUT_S", 0.01)
    enter(orders(opened), 0, "Name", "Harbour")
    planner.answers = ["OK"]
    with database.transaction(opened.depots.store.path, write=True):
        assert not opened.files.save()
    qtbot.waitUntil(lambda: not planner.answers)
    assert "Another VRPUS window" in planner.read[0] and opened.document.modified
    assert opened.files.save() and depot_in_use(opened).station["A"].name == "Harbour"
