import re
from dataclasses import replace

import pytest
from PySide6.QtPrintSupport import QPrintDialog, QPrinter
from PySide6.QtWidgets import QDialog, QFileDialog, QMessageBox

from core.model import Station
from core.presentation import PageKind
from tests.builders import truck_type
from tests.editing.days import plan_of, square_day
from tests.gui.driving import click, show
from vrpus_gui.printing import blocks, print_preview, save_pdf, write_pdf
from vrpus_gui.printing.dialog import PreviewDialog
from vrpus_gui.services import i18n


@pytest.fixture
def written(monkeypatch):
    """Every piece of wrapped text that is put on paper."""
    texts, paint = [], blocks._Text.paint
    monkeypatch.setattr(blocks._Text, "paint", lambda self, *a: (texts.append(self.text), paint(self, *a)))
    return texts


def _page_count(path):
    return len(re.findall(rb"/Type /Page\b", path.read_bytes()))


def _save_as(monkeypatch, *paths):
    names = iter(map(str, paths))
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *a: (next(names), ""))


def _answer(monkeypatch, button):
    asked = []
    monkeypatch.setattr(QMessageBox, "exec", lambda box: asked.append(box.text()) or button)
    return asked


def _in_preview(monkeypatch, views, document, act):
    monkeypatch.setattr(PreviewDialog, "exec", lambda dialog: act(show(dialog)))
    print_preview(document, views.map)


@pytest.mark.parametrize(
    ("language", "heading"), [("en", "Loading sheet: T1, trip 2"), ("zh", "装油单：T1，第 2 趟")]
)
def test_the_pdf_is_a4_with_a_page_per_trip_and_truck(tmp_path, written, language, heading):
    i18n.set_language(language)
    problem, path = square_day(), tmp_path / "计划 1.pdf"
    assert write_pdf(path, problem, plan_of(problem, T1="AP | BP", T2="CP")) == _page_count(path) == 6
    assert re.search(rb"/MediaBox \[0 0 595(\.\d+)? 84[12]", path.read_bytes())
    assert heading in written


def test_a_long_trip_runs_on_with_its_heading_and_loses_no_stop(tmp_path, written):
    stations = tuple(Station(chr(0x4E00 + n), (n, 1.0), {"P": 1}) for n in range(90))
    problem = replace(square_day(), stations=stations, truck_types=(truck_type(100),))
    plan = plan_of(problem, T1=" ".join(f"{station.id}P" for station in stations))
    assert write_pdf(tmp_path / "long.pdf", problem, plan) > 5
    assert {"Driver's sheet: T1 (continued)", "Loading sheet: T1, trip 1 (continued)"} <= set(written)
    assert all(written.count(station.id) == written.count(f"{station.id}: 1") == 1 for station in stations)


def test_the_preview_narrows_to_one_trucks_sheets_and_saves_those(views, document, tmp_path, monkeypatch):
    def act(dialog):
        assert dialog.preview.pageCount() == 5
        dialog.kinds[PageKind.OVERVIEW].click()
        dialog.trucks.setCurrentText("T2")
        assert (dialog.preview.pageCount(), dialog.count.text()) == (2, "Pages: 2")
        click(dialog.pdf_button)

    _save_as(monkeypatch, tmp_path / "T2")
    _in_preview(monkeypatch, views, document, act)
    assert _page_count(tmp_path / "T2.pdf") == 2


def test_the_printer_gets_the_pages_that_were_asked_for(views, document, tmp_path, monkeypatch):
    def choose_printer(dialog):
        dialog.printer().setOutputFormat(QPrinter.OutputFormat.PdfFormat)
        dialog.printer().setOutputFileName(str(tmp_path / "printer.pdf"))
        dialog.printer().setFromTo(2, 4)
        return QDialog.DialogCode.Accepted

    monkeypatch.setattr(QPrintDialog, "exec", choose_printer)
    _in_preview(monkeypatch, views, document, lambda dialog: click(dialog.print_button))
    assert _page_count(tmp_path / "printer.pdf") == 3


def test_a_plan_that_breaks_a_rule_is_saved_only_after_a_warning_and_is_marked(
    views, document, tmp_path, monkeypatch, written
):
    problem, path = square_day(compartments=(7,)), tmp_path / "day.pdf"
    document.load(problem, plan_of(problem, T1="AP BP"))
    _save_as(monkeypatch, path)
    asked = _answer(monkeypatch, QMessageBox.StandardButton.No)
    assert save_pdf(document, views.map) is None and not path.exists()
    assert "overfilled by 1" in asked[0]
    _answer(monkeypatch, QMessageBox.StandardButton.Yes)
    assert save_pdf(document, views.map) == path
    assert written.count("This plan breaks rules. Check it before loading.") == _page_count(path) == 3


def test_every_page_of_a_plan_that_is_out_of_date_says_so(views, document, tmp_path, monkeypatch, written):
    document.set_problem(replace(document.problem, stations=document.problem.stations[:1]), "")
    _save_as(monkeypatch, tmp_path / "day.pdf")
    _answer(monkeypatch, QMessageBox.StandardButton.Yes)
    path = save_pdf(document, views.map)
    assert sum(text.startswith("Out of date") for text in written) == _page_count(path) == 5


def test_a_failed_save_says_why_and_can_be_tried_elsewhere(views, document, tmp_path, monkeypatch):
    _save_as(monkeypatch, tmp_path / "gone" / "day.pdf", tmp_path / "day.pdf")
    asked = _answer(monkeypatch, QMessageBox.StandardButton.Retry)
    assert save_pdf(document, views.map) == tmp_path / "day.pdf"
    assert "There is no folder" in asked[0]
