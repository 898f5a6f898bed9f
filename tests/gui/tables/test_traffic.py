from PySide6.QtCore import Qt

from core.model import Traffic
from core.tables import Table
from core.tables.traffic import RUSH_HOURS
from tests.builders import triangle
from vrpus_gui.tables.traffic import TrafficEditor


def drag(qtbot, chart, begin, end, speed):
    qtbot.mousePress(chart, Qt.MouseButton.LeftButton, pos=chart.point_of(begin + 10, 1).toPoint())
    qtbot.mouseMove(chart, chart.point_of(end - 10, speed).toPoint())
    qtbot.mouseRelease(chart, Qt.MouseButton.LeftButton, pos=chart.point_of(end - 10, speed).toPoint())


def test_a_preset_and_a_stroke_fill_the_table_and_are_undone_one_by_one(document, qtbot):
    document.load(triangle({"P": 5}, {}))
    qtbot.addWidget(editor := TrafficEditor(document))
    editor.resize(900, 300)
    editor.show()
    editor.presets[1].click()
    drag(qtbot, editor.chart, 480, 600, 0.5)
    assert document.problem.traffic == (Traffic(420, 480, 0.75), Traffic(480, 600, 0.5), RUSH_HOURS[1])
    document.undo_stack.undo()
    assert document.problem.traffic == editor.chart.traffic == RUSH_HOURS


def test_a_row_that_cannot_be_read_is_left_off_the_chart(document, qtbot):
    document.load(triangle({"P": 5}, {}))
    qtbot.addWidget(editor := TrafficEditor(document))
    rows = [{"from": "7:00", "to": "9:00", "speed": 60.0}, {"from": "soon", "to": "12:00", "speed": 60.0}]
    document.set_tables(document.tables.with_rows(Table.TRAFFIC, rows), "Edit")
    assert document.faults and editor.chart.traffic == (Traffic(420, 540, 0.6),)
