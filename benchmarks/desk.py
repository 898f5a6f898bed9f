"""How quickly the views answer: `python benchmarks/desk.py [WORKBOOK]`. It needs no screen.

With no workbook it invents a day of 300 stations and 60 trucks, with bays and breaks if --rules is given.
Every other round has the trip list as a table. A workbook with no plan is solved first.
Each figure runs from the mouse event until every view is painted again.
Set QT_QPA_PLATFORM (xcb, windows) to measure on a real screen.
"""

import math
import os
import random
import statistics
import sys
import tempfile
import time
from collections import defaultdict
from collections.abc import Callable
from functools import partial
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))
os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")

from common import parser_for, table_head, table_row
from PySide6.QtCore import QEvent, QPoint, QPointF, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QWidget

import core
from core import truckday
from core.dispatching import dispatch
from core.model import Compartment, Depot, Order, Plan, Problem, Product, Settings, Station, TruckType
from core.presentation import USUAL_KINDS
from core.rules import Delivery, timetable
from core.truckday import Bookings, make_trip
from vrpus_gui.printing.dialog import PreviewDialog
from vrpus_gui.printing.output import printout_of
from vrpus_gui.qt_setup import create_application
from vrpus_gui.state.document import CheckedPlan
from vrpus_gui.state.plan_filter import Criteria
from vrpus_gui.window.main_window import MainWindow

LEFT = Qt.MouseButton.LeftButton
ROUNDS = 20


def invented_day(*, rules: bool) -> tuple[Problem, Plan]:
    """Each truck makes two trips into its own slice of the region."""
    draw, names = random.Random(1), ("92#", "95#", "0#", "98#")
    spots = [(draw.uniform(-50, 50), draw.uniform(-50, 50)) for _ in range(300)]
    stations = tuple(
        Station(
            f"{number:04}",
            spot,
            {name: 500.0 * draw.randint(3, 10) for name in draw.sample(names, 2)},
            f"Station {number}",
            *draw.choice([(0, math.inf), (360, 1200)]),
            service_min=15,
        )
        for number, spot in enumerate(sorted(spots, key=lambda spot: math.atan2(*spot)), 1)
    )
    truck_type = TruckType("Tanker", 50, (Compartment(6000),) * 6, "D", "D", fixed_cost=600, max_trips=3)
    depot = Depot("D", (0, 0), 300, loading_min=30, bays=12 if rules else None)
    limits = {"max_driving_min": 120, "break_min": 20, "one_truck_at_station": True} if rules else {}
    problem = Problem(
        tuple(map(Product, names)), stations, (depot,), (truck_type,), Settings(unloading_rate=600, **limits)
    )
    trucks, bookings = [], Bookings(problem)
    for number in range(60):
        own = sorted(stations[5 * number : 5 * number + 5], key=lambda s: math.hypot(*s.position or (0, 0)))
        loads = (
            [Delivery(Order(s.id, p), q) for s in part for p, q in s.orders.items()]
            for part in (own[:2], own[2:])
        )
        trips = [make_trip(problem, truck_type, load) for load in loads]
        trucks.append(truck := dispatch(problem, f"Tanker {number + 1}", truck_type, trips, bookings))
        bookings.book(truck.name, timetable(problem, truck))
    return problem, Plan(tuple(trucks))


class Bench:
    def __init__(self, problem: Problem, plan: Plan, clock: Callable[[], float]) -> None:
        self.window, self._clock, self._draw = MainWindow(), clock, random.Random(1)
        self.window.setWindowState(Qt.WindowState.WindowNoState)
        self.window.setGeometry(0, 0, 1366, 700)
        self.window.document.load(problem, plan)
        self.window.show()
        # The first layout and painting take several turns of the event loop, and are not what is measured.
        for _ in range(10):
            QTest.qWait(20)
        self.views = self.window.workspace.views
        self.times: dict[str, list[float]] = defaultdict(list)

    def time(self, what: str, act: Callable[[], object]) -> None:
        start = self._clock()
        act()
        QApplication.processEvents()
        QApplication.processEvents()
        self.times[what].append(1000 * (self._clock() - start))

    def run_round(self) -> None:
        document, canvas, timeline = self.window.document, self.views.map.canvas, self.views.timeline
        click = partial(QTest.mouseClick, canvas.viewport(), LEFT)
        self.time("Select a station on the map", partial(click, pos=self._station()))
        row = QPoint(20, self._draw.randrange(timeline.viewport().height()))
        self.time(
            "Select a truck in the timeline", partial(QTest.mouseClick, timeline.viewport(), LEFT, pos=row)
        )
        trips = self.views.trips.list
        self.time("Fold or open every truck", partial(trips.set_compact, not trips.is_compact))
        self._drag()
        self.time("Undo", document.undo_stack.undo)
        self.time("Select nothing", document.selection.clear)
        self.time("Zoom the map", canvas.zoom_in)
        self.time("Show the whole map", canvas.show_all)
        assert document.checked is not None
        truck = self._draw.choice(document.checked.plan.trucks).name
        self.time("Filter by a truck", partial(document.filter.set, Criteria(truck)))
        self.time("Clear the filter", document.filter.clear)
        live = CheckedPlan(document.checked.problem, document.checked.plan, document.checked.report)
        self.time("Draw a better plan during a search", partial(document.set_live, live))
        document.set_live(None)
        QApplication.processEvents()

    def open_preview(self) -> int:
        """Returns the number of sheets."""
        dialogs = []

        def show() -> None:
            printout = printout_of(self.window.document)
            assert printout is not None
            dialogs.append(PreviewDialog(self.window.document, printout, self.window, USUAL_KINDS))
            dialogs[0].show()

        self.time("Open the print preview (once)", show)
        self.time("Lay out its other pages (once)", lambda: dialogs[0].sheets)
        dialogs[0].close()
        return len(dialogs[0].sheets)

    def _station(self) -> QPoint:
        canvas = self.views.map.canvas
        assert canvas.map_scene is not None
        base_map = canvas.map_scene.base_map
        name = self._draw.choice([name for name in base_map.names if name in base_map.problem.station])
        return QPointF(*canvas.frame.to_screen(base_map.layout.points[name])).toPoint()

    def _drag(self) -> None:
        trips = self.views.trips.list
        source = trips.viewport()
        items = (item for row in trips.rows for item, _ in row.selectables())
        stop = self._draw.choice([item for item in items if item.pick and not item.is_trip])
        assert stop.pick is not None
        self.views.editor.hold(stop.pick)
        QApplication.processEvents()
        rect = trips.locate(stop)
        assert rect is not None
        self.time(
            "Select a stop in the trip list",
            partial(QTest.mousePress, source, LEFT, pos=rect.center().toPoint()),
        )

        def over(view: QWidget, point: QPoint) -> QPoint:
            return source.mapFromGlobal(view.mapToGlobal(point))

        steps = {
            "Drag over another stop": rect.center().toPoint() + QPoint(0, 60 if rect.top() < 200 else -60),
            "Drag over a truck (its best place)": over(self.views.timeline.viewport(), QPoint(20, 45)),
            "Drag over the new truck's box": over(self.views.trips.new_truck, QPoint(9, 9)),
            "Drag over a station on the map": over(self.views.map.canvas.viewport(), self._station()),
        }
        for what, point in steps.items():
            self.time(what, partial(QTest.mouseMove, source, point))
        steps_before = self.window.document.undo_stack.index()
        point = over(self.views.tray.viewport(), QPoint(9, 9))
        self.time("Drag over the tray", partial(QTest.mouseMove, source, point))
        self.time("Drop", partial(QTest.mouseRelease, source, LEFT, pos=point))
        assert self.window.document.undo_stack.index() == steps_before + 1, "the drop did not arrive"


def main() -> None:
    parser = parser_for(__doc__)
    parser.add_argument("workbook", nargs="?", type=Path)
    parser.add_argument("--cpu", action="store_true", help="count processor time, for a busy machine")
    parser.add_argument("--rules", action="store_true", help="invent bays, breaks and one truck at a station")
    options = parser.parse_args()
    if options.workbook:
        loaded = core.load(options.workbook)
        problem, plan = loaded.problem, loaded.plan or core.solve(loaded.problem, seconds=3)
    else:
        problem, plan = invented_day(rules=options.rules)
    # The window loads the compiled kernels as it starts.
    truckday.warm_up()
    with tempfile.TemporaryDirectory() as folder:
        os.environ["VRPUS_DATA"] = folder
        create_application()
        bench = Bench(problem, plan, time.process_time if options.cpu else time.perf_counter)
        for _ in range(ROUNDS):
            bench.run_round()
        sheets = bench.open_preview()
        bench.window.document.undo_stack.setClean()
        bench.window.close()
        bench.window.deleteLater()
        QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    print(f"{len(problem.stations)} stations, {len(plan.trucks)} trucks, {sheets} pages, {ROUNDS} rounds\n")
    table_head("Action", "Median (ms)", "Slowest (ms)")
    for what, times in bench.times.items():
        table_row(what, f"{statistics.median(times):.0f}", f"{max(times):.0f}")


if __name__ == "__main__":
    main()
