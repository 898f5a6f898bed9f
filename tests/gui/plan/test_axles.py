from PySide6.QtCore import QPointF

from tests.gui.driving import settle
from tests.presentation.test_loads import PLAN, PROBLEM
from vrpus_gui.plan.trips.notes import AxleRow


def test_the_trip_list_has_the_axles_on_the_way_to_each_stop(views, document):
    document.load(PROBLEM, PLAN)
    settle()
    rows = [row for row in views.trips.list.rows if isinstance(row, AxleRow)]
    assert [row.texts for row in rows[1:]] == [
        ["Front 4.7 t · 36%", "Rear 8.3 t"],
        ["Front 10.9 t · 59%", "Rear 7.5 t"],
    ]
    assert rows[0].tip_at(QPointF())[1] == "Axle Rear: 10,550 kg, 51 % of the truck's weight"
