import datetime

import pytest
from PySide6.QtCore import QDate, Qt

from vrpus_gui.dialogs.fields import date_field


@pytest.mark.parametrize("all_selected", [False, True])
@pytest.mark.parametrize("typed", ["2025-01-03", "20250103", "2025-1-3", "2025/01/03"])
def test_a_date_can_be_typed_as_it_is_written(qtbot, typed, all_selected):
    field = date_field(datetime.date(2026, 12, 24))
    qtbot.addWidget(field)
    field.setSelectedSection(field.Section.YearSection)
    if all_selected:
        qtbot.keyClick(field, Qt.Key.Key_A, Qt.KeyboardModifier.ControlModifier)
    qtbot.keyClicks(field, typed)
    qtbot.keyClick(field, Qt.Key.Key_Return)
    assert field.date() == QDate(2025, 1, 3)
