from PySide6.QtWidgets import QDialogButtonBox

from core.depot.axles import with_axles
from core.model import Axle, Product
from core.tables import Table
from core.tables.edits import next_compartment
from tests.builders import triangle, truck_type
from vrpus_gui.tables import trucks

PRODUCTS = (Product("92#", density=0.74), Product("0#", density=0.84))


def load(document):
    kinds = [truck_type(*[8000] * 4, name=name) for name in "TU"]
    document.load(triangle({"92#": 3000.0}, {}, *kinds, products=PRODUCTS, unit="L"))


def test_the_dialog_works_out_the_shares_and_warns_of_the_unsafe_end(tabs, document, qtbot, monkeypatch):
    def fill_in(dialog):
        accept = dialog.findChild(QDialogButtonBox).buttons()[0]
        dialog.kind.setCurrentIndex(1)
        fields = [*dialog.lengths, *(row[0] for row in dialog.weights)]
        for field, text in zip(fields, ["8", "-1", "10", "4", "1", "5000", "3600", "4200"], strict=True):
            assert not accept.isEnabled()
            qtbot.keyClicks(field, text)
        assert "unsafe end" in dialog.verdict.text()
        dialog.from_rear.click()
        assert "unsafe end" not in dialog.verdict.text()
        for text in ("4000", "7 tons"):
            dialog.weights[0][1].setText(text)
            assert not accept.isEnabled()
        dialog.weights[0][1].setText("8000")
        dialog.for_alike.setChecked(True)
        return accept.isEnabled()

    load(document)
    monkeypatch.setattr(trucks, "run", fill_in)
    tabs.trucks.axles_button.click()
    first, second = document.problem.truck_types
    assert first.axles == second.axles
    assert [(axle.empty, axle.least_share) for axle in first.axles] == [(5000, 0), (3600, 0.25), (4200, 0)]
    assert first.axles[2].shares == (0.969, 0.656, 0.344, 0.031)


def test_axles_are_worked_out_anew_for_a_compartment_that_was_added(tabs, document, monkeypatch):
    def fill_in(dialog):
        for field, text in zip(dialog.lengths, ["5", "0", "5"], strict=False):
            field.setText(text)
        return True

    load(document)
    axles = [Axle("Front", 4000, (0.5,) * 4), Axle("Rear", 3000, (0.5,) * 4)]
    document.set_tables(with_axles(document.tables, ["T"], axles), "")
    rows = document.tables.rows[Table.COMPARTMENTS]
    fifth = {**next_compartment(rows, "T"), "capacity": 8000.0}
    document.set_tables(document.tables.with_rows(Table.COMPARTMENTS, (*rows, fifth)), "")
    assert document.faults
    monkeypatch.setattr(trucks, "run", fill_in)
    tabs.trucks.axles_button.click()
    assert not document.faults
    rear = document.problem.truck_type["T"].axles[1]
    assert (rear.empty, rear.shares) == (3000, (0.1, 0.3, 0.5, 0.7, 0.9))


def test_a_truck_is_kept_for_petrol_in_one_step(tabs, document):
    load(document)
    menu = tabs.trucks.keep_trucks
    menu.aboutToShow.emit()
    assert [action.text() for action in menu.actions()] == ["Petrol (92#)", "Diesel (0#)", "Any product"]
    menu.actions()[0].trigger()
    diesel = document.problem.product["0#"]
    assert [each.most_of(diesel) for each in document.problem.truck_types] == [0, 32_000]


def test_a_weight_is_headed_with_its_unit(tabs, document):
    load(document)
    sheet = tabs.trucks.types.sheet
    assert "Max weight (kg)" in [sheet.heading(column) for column in sheet.columns]
