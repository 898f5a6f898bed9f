"""`vrpus-gui --self-test [REPORT]`: does a planner's whole job once, to show that an installation works.

It uses settings and depots of its own, but the real compiled code. The exit status is 0 if every step passed.
"""

import io
import os
import platform
import shutil
import sqlite3
import sys
import tempfile
import time
import traceback
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, chdir, contextmanager, redirect_stderr, redirect_stdout
from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import QCoreApplication, QEventLoop, QTimer
from PySide6.QtWidgets import QApplication, QMessageBox

from core import cli, excel, roads
from core.excel.readers.open_file import read_book
from core.history import report_of
from core.model import Compartment, Depot, Problem, Product, Station, Tariff, TruckType, Vehicle
from core.model.clock import clock_text
from core.model.distances import MAP_CREDIT
from core.rules import check
from core.store import Store, restore, save_backup
from core.tables.cell_parsing import read_number
from vrpus_gui import printing
from vrpus_gui.dialogs.guide import guide_file
from vrpus_gui.history import HistoryDialog
from vrpus_gui.qt_setup import create_application
from vrpus_gui.services import clock, i18n, task
from vrpus_gui.services.preferences import SearchOptions
from vrpus_gui.services.user_data import data_folder
from vrpus_gui.state import CheckedPlan
from vrpus_gui.window.main_window import MainWindow

_PATIENCE_S = 900
_SEARCH_S = 2
_FASTER = 1.25
_TARIFF = Tariff("承运商", per_trip=100.0)
_ROAD = ((110.0, 30.0), (110.0, 30.01), (110.01, 30.01))
_ROAD_KM = 2.075
_SMALL_DAY = Problem(
    products=(Product("Diesel"),),
    stations=(Station("A", _ROAD[1], {"Diesel": 4.0}), Station("B", _ROAD[2], {"Diesel": 5.0})),
    depots=(Depot("D", _ROAD[0]),),
    truck_types=(TruckType("T", 50.0, (Compartment(10.0, "Diesel"),), "D", "D", fixed_cost=100.0),),
    geographic=True,
)
"""Small enough for its lower bound to be proven at once."""
_WEB_PAGE = '<html><meta charset="{}"><table><tr><td>加油站</td><td>油品</td></tr></table></html>'


def run(arguments: Sequence[str]) -> int:
    report = Path(arguments[0]).absolute() if arguments else data_folder() / "self-test.txt"
    lines: list[str] = []

    def write(line: str) -> None:
        # After each line, so that even a crash leaves a report.
        lines.append(line)
        report.write_text("\n".join(lines) + "\n", encoding="utf-8")
        print(line.encode("ascii", "backslashreplace").decode(), flush=True)

    try:
        write(f"VRPUS self-test on {platform.platform()}, Python {platform.python_version()}")
    except OSError as error:
        print(f"The report cannot be written: {error}", file=sys.stderr)
        return 2
    with _folders_of_its_own() as folder:
        passed = _SelfTest(folder).run(write)
    write("PASSED" if passed else "FAILED")
    return 0 if passed else 1


@contextmanager
def _folders_of_its_own() -> Iterator[Path]:
    before = dict(os.environ)
    with tempfile.TemporaryDirectory(prefix="vrpus 自检 ", ignore_cleanup_errors=True) as folder:
        os.environ.update(VRPUS_DATA=folder, VRPUS_ROADS=folder)
        try:
            yield Path(folder)
        finally:
            os.environ.clear()
            os.environ.update(before)


class _SelfTest:
    def __init__(self, folder: Path) -> None:
        self._folder, self._export = folder, folder / "配送方案.xlsx"
        self._driven = folder / "已记录.xlsx"
        self._application = create_application()
        self._surprises: list[str] = []
        self._until_the_end = ExitStack()

    def run(self, write: Callable[[str], None]) -> bool:
        """Stops at the first step that fails, since the later ones build on it."""
        steps = (
            *(self._open_window, self._load_search, self._solve_sample, self._compute_bound),
            *(self._export_excel, self._export_pdf, self._reopen_export, self._keep_the_day),
            *(self._show_report, self._restore_backup, self._update_plan, self._record_facts),
            *(self._learn_times, self._write_statement, self._study_a_change),
            *(self._plan_from_tanks, self._route_roads),
            *(self._find_other_readers, self._speak_chinese, self._count_compiled_functions),
        )
        watch = QTimer()
        watch.timeout.connect(self._dismiss_message)
        watch.start(200)
        hook, sys.excepthook = sys.excepthook, self._note_error
        try:
            return all(self._take(step, write) for step in steps)
        finally:
            sys.excepthook = hook
            watch.stop()
            self._until_the_end.close()
            task.shutdown()
            if window := getattr(self, "_window", None):
                window.document.undo_stack.setClean()
                window.close()
                window.deleteLater()

    def _take(self, step: Callable[[], str], write: Callable[[str], None]) -> bool:
        name, start = step.__name__.replace("_", " ").strip(), time.monotonic()
        try:
            outcome = step()
            _expect(not self._surprises, "Nothing unexpected should have happened.")
        except Exception:
            write("\n".join([f"fail  {name}", *self._surprises, traceback.format_exc()]))
            return False
        write(f"ok    {name} ({time.monotonic() - start:.1f} s): {outcome}")
        return True

    def _open_window(self) -> str:
        self._window = window = MainWindow()
        window.show()
        self._wait(window.windowHandle().isExposed)
        _expect(not window.windowIcon().pixmap(32).isNull(), "The icon is missing.")
        return f"version {self._application.applicationVersion()} on {QApplication.platformName()}"

    def _load_search(self) -> str:
        from numba.core.event import install_recorder

        from core.backends.jit_cache import folder_of, is_shipped
        from core.solving import is_compiled

        self._compiling = self._until_the_end.enter_context(install_recorder("numba:compile"))
        cached, solver = is_compiled(), self._window.solver
        solver.prepare()
        self._wait(lambda: solver.ready)
        if all(is_shipped(folder_of(package)) for package in ("truckday", "search", "exact")):
            return "shipped with the program"
        return "found in the cache" if cached else "compiled now"

    def _solve_sample(self, name: str = "sample-day") -> str:
        window = self._window
        SearchOptions(seconds=_SEARCH_S).remember()
        window.files.open_sample(name)
        window.commands.solve.trigger()
        self._wait(lambda: not window.document.busy)
        solved = self._shown()
        _expect(not solved.report.violations and not solved.plan.unserved, "The plan is not whole and valid.")
        _expect(not window.grab().isNull(), "The window was not drawn.")
        return f"{len(solved.plan.trucks)} trucks, cost {solved.report.cost:.2f}"

    def _compute_bound(self) -> str:
        from core.solving import solve

        plan = solve(_SMALL_DAY, iterations=100, bound=True)
        bound, cost = plan.lower_bound or 0.0, check(_SMALL_DAY, plan).cost
        _expect(0.99 * cost <= bound <= cost + 1e-6, f"The bound {bound} does not suit the cost {cost}.")
        return f"{bound:.2f} for a plan of {cost:.2f}"

    def _export_excel(self) -> str:
        excel.save(self._export, self._shown().problem, self._shown().plan, language="zh")
        self._window.document.mark_saved(self._export)
        return f"{self._export.stat().st_size} bytes"

    def _export_pdf(self) -> str:
        file = self._export.with_suffix(".pdf")
        pages = printing.write_pdf(file, self._shown().problem, self._shown().plan)
        _expect(pages > 0 and file.read_bytes().startswith(b"%PDF"), "That is no PDF.")
        return f"{pages} pages"

    def _reopen_export(self) -> str:
        cost = self._shown().report.cost
        self._window.document.close()
        self._window.files.open_path(self._export)
        _expect(abs(self._shown().report.cost - cost) < 1e-6, "The plan came back with another cost.")
        return f"cost {cost:.2f} again"

    def _keep_the_day(self) -> str:
        window, cost, date = self._window, self._shown().report.cost, self._window.document.date
        window.days.make_depot("自检")
        _expect(window.days.keep(in_file=True), "The day was not saved in its depot.")
        window.document.close()
        window.day.open_saved(date or clock.today())
        _expect(abs(self._shown().report.cost - cost) < 1e-6, "The day came back with another cost.")
        return f"{date} in SQLite {sqlite3.sqlite_version}"

    def _show_report(self) -> str:
        from core.history.workbook import save_report

        depots, file = self._window.depots, self._folder / "报表.xlsx"
        dialog = HistoryDialog(depots, depots.entries[0], self._window)
        dialog.tabs.setCurrentWidget(page := dialog.report)
        dialog.show()
        self._wait(lambda: page.report is not None)
        report = page.report or report_of(())
        _expect(
            abs(report.total.sum_of("cost") - self._shown().report.cost) < 1e-3,
            "The report has another cost.",
        )
        _expect(not dialog.grab().isNull(), "The report was not drawn.")
        dialog.close()
        save_report(file, report, language="zh")
        return f"{report.total.sum_of('quantity'):.0f} delivered, {file.stat().st_size} bytes"

    def _restore_backup(self) -> str:
        ours, other, file = self._window.depots.store, Store(self._folder / "新电脑"), self._folder / "备份"
        save_backup(ours, file)
        other.open()
        restore(other, file)
        depot = ours.depots()[0].id
        _expect(other.days(depot) == ours.days(depot), "The backup holds other days.")
        return f"{file.stat().st_size} bytes"

    def _update_plan(self) -> str:
        plan, file = self._shown().plan, self._folder / "更新.xlsx"
        gone = plan.trucks[0].name
        _command("update", self._export, "--out-of-service", gone, "--iterations", "200", "-o", file)
        after = excel.load(file).plan
        names = [truck.name for truck in after.trucks if truck.trips] if after else []
        _expect(bool(names) and gone not in names, "The truck that is out of service still has work.")
        return f"{len(names)} trucks without {gone}"

    def _record_facts(self) -> str:
        """Those of a carrier who drives faster than was typed."""
        problem, plan = self._shown().problem, self._shown().plan
        faster = tuple(replace(each, speed_kmh=each.speed_kmh * _FASTER) for each in problem.truck_types)
        rows = [
            f"{truck},{number},{stop.station},{stop.drops[0].product},"
            f"{clock_text(stop.arrive)},{clock_text(stop.leave)}"
            for truck, times in check(replace(problem, truck_types=faster), plan).timetables.items()
            for number, trip in enumerate(times.trips, 1)
            for stop in trip.stops
        ]
        facts, planned = self._folder / "实际.csv", self._folder / "承运.xlsx"
        facts.write_text("\n".join(["Truck,Trip,Place,Product,Arrive,Leave", *rows]), "utf-8")
        vehicles = tuple(Vehicle(truck.name, carrier=_TARIFF.carrier) for truck in plan.trucks)
        excel.save(planned, replace(problem, vehicles=vehicles, tariffs=(_TARIFF,)), plan)
        said = _command("record", planned, facts, "-o", self._driven)
        _expect(f"Facts recorded: {len(rows)}." in said, f"Not every fact was recorded:\n{said}")
        return f"{len(rows)} stops"

    def _learn_times(self) -> str:
        days = [shutil.copyfile(self._driven, self._driven.with_stem(f"day {n}")) for n in range(3)]
        _command("learn", *days, "-o", file := self._folder / "学习.xlsx")
        pairs = zip(excel.load(file).problem.truck_types, self._shown().problem.truck_types, strict=True)
        factor = max(learnt.speed_kmh / typed.speed_kmh for learnt, typed in pairs)
        _expect(abs(factor - _FASTER) < 0.1, f"The speed was changed by a factor of {factor}.")
        return f"{factor:.2f} times the typed speed"

    def _write_statement(self) -> str:
        report, file = self._folder / "月报.xlsx", self._folder / "对账单.xlsx"
        said = _command("report", self._driven, "--statements", file, "-o", report)
        due = _TARIFF.per_trip * sum(len(truck.trips) for truck in self._shown().plan.trucks)
        _expect(f"{_TARIFF.carrier}: {due:,.2f}" in said, f"The carrier is not paid {due}:\n{said}")
        return f"{due:.2f}, {file.stat().st_size} bytes"

    def _study_a_change(self) -> str:
        day, file = self._folder / "小.xlsx", self._folder / "研究.xlsx"
        excel.save(day, _SMALL_DAY, None)
        _command("study", day, "--set", "Trucks/T/Fixed cost=150", "--iterations", "100", "-o", file)
        line = read_book(file.name, file.read_bytes()).sheets[0].head[1]
        before, after = (read_number(line.cells[column]) for column in (2, 3))
        _expect(abs(after - before - 50) < 0.02, f"The cost went from {before} to {after}.")
        return f"cost {before:.2f} before and {after:.2f} after"

    def _plan_from_tanks(self) -> str:
        outcome, shown = self._solve_sample("sample-tanks"), self._shown()
        drops = {drop.order for truck in shown.plan.trucks for trip in truck.trips for drop in trip.drops}
        _expect(bool(drops - set(shown.problem.orders)), "No tank gets fuel.")
        self._window.document.close()
        return f"{len(shown.problem.tanks)} tanks, {outcome}"

    def _route_roads(self) -> str:
        import osmium

        # osmium cannot open a Chinese path on Windows.
        with chdir(self._folder), osmium.SimpleWriter("map.osm.pbf") as writer:
            for number, location in enumerate(_ROAD, 1):
                writer.add_node(osmium.osm.mutable.Node(id=number, location=location))
            writer.add_way(osmium.osm.mutable.Way(id=1, nodes=[1, 2, 3], tags={"highway": "primary"}))
        distances = roads.add_roads(_SMALL_DAY, self._folder / "map.osm.pbf").problem.distances
        km = distances.either_way("D", "B") if distances else None
        _expect(km is not None and abs(km - _ROAD_KM) < 0.01, f"The road came out as {km} km.")
        return f"{km} km"

    def _find_other_readers(self) -> str:
        """Those that are imported only when such a file comes."""
        import python_calamine
        import xlrd

        sheets = python_calamine.CalamineWorkbook.from_path(self._export).sheet_names
        _expect(bool(sheets), "calamine finds no sheets.")
        for encoding in ("gb18030", "big5", "utf-16"):
            book = read_book("订单.xls", _WEB_PAGE.format(encoding).encode(encoding))
            _expect("加油站" in book.sheets[0].head[0].cells.values(), f"{encoding} is misread.")
        return f"calamine, xlrd {xlrd.__version__}, web pages in GB18030, Big5 and UTF-16"

    def _speak_chinese(self) -> str:
        before = i18n.language()
        i18n.set_language("zh")
        try:
            ours = QCoreApplication.translate("RoadsDialog", "Calculate")
            qts = QCoreApplication.translate("QPlatformTheme", "Cancel")
            texts = (ours, qts, i18n.say(MAP_CREDIT).replace("©", ""), guide_file().read_text("utf-8"))
        finally:
            i18n.set_language(before)
        _expect(not any(text.isascii() for text in texts), "A translation is missing.")
        return "window, Qt, messages and guide"

    def _count_compiled_functions(self) -> str:
        """With the search loaded, any at all would have kept the planner waiting."""
        return str(sum(event.is_start for _, event in self._compiling.buffer))

    def _shown(self) -> CheckedPlan:
        if (checked := self._window.document.checked) is None:
            raise RuntimeError("The window has no plan.")
        return checked

    def _wait(self, done: Callable[[], bool]) -> None:
        deadline = time.monotonic() + _PATIENCE_S
        while not done() and not self._surprises:
            _expect(time.monotonic() < deadline, "It took too long.")
            self._application.processEvents(QEventLoop.ProcessEventsFlag.WaitForMoreEvents)

    def _dismiss_message(self) -> None:
        """Nobody is there to answer."""
        if isinstance(box := QApplication.activeModalWidget(), QMessageBox):
            self._surprises.append(box.text())
            box.reject()

    def _note_error(self, kind: type[BaseException], error: BaseException, _: object) -> None:
        self._surprises.append("".join(traceback.format_exception(error)))


def _command(*arguments: str | Path) -> str:
    """What the command line says. Orders may be left unserved."""
    with redirect_stdout(said := io.StringIO()), redirect_stderr(said):
        status = cli.main(list(map(str, arguments)))
    _expect(status <= 1, said.getvalue())
    return said.getvalue()


def _expect(condition: bool, otherwise: str) -> None:
    if not condition:
        raise RuntimeError(otherwise)
