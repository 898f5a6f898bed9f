import pytest
from PySide6.QtGui import QPainter, QPicture

from vrpus_gui.services import i18n
from vrpus_gui.window.cost_curve import CostCurve


@pytest.mark.parametrize(("language", "label"), [("en", "1,234.5 s"), ("zh", "1,234.5 秒")])
def test_both_ends_of_the_time_axis_are_labelled(qtbot, language, label):
    i18n.set_language(language)
    curve = CostCurve()
    qtbot.addWidget(curve)
    curve.resize(curve.sizeHint())
    curve.show_costs([(0.0, 900.0), (1234.5, 700.0)])
    curve.grab()
    picture = QPicture()
    painter = QPainter(picture)
    *_, texts = curve.getAxis("bottom").generateDrawSpecs(painter)
    painter.end()
    assert [text for *_, text in texts] == ["0", label]
