import re
from dataclasses import replace

import pytest
from PySide6.QtCore import qCritical
from PySide6.QtGui import QImage, QPainter
from PySide6.QtPrintSupport import QPrintDialog, QPrinter, QPrinterInfo
from PySide6.QtWidgets import QDialog, QFileDialog, QMessageBox

from core.model import Station, verbatim
from core.presentation import PageKind, PageSource, PrintLog, calls
from core.presentation.page_model import Page, PageColumn, PageRow, PageTable
from core.tables import tables_from
from tests.builders import truck_type
from tests.editing.days import plan_of, square_day
from tests.gui.driving import click, show
from tests.presentation.days import depot_day
from vrpus_gui.printing import print_preview, save_pdf, write_pdf
from vrpus_gui.printing.dialog import PreviewDialog
from vrpus_gui.printing.printout import Paper
from vrpus_gui.printing.text import WrappedText, words
from vrpus_gui.services import i18n
from vrpus_gui.state.plan_filter import Criteria
from vrpus_gui.style import painting


@pytest.fixture
def written(monkeypatch):
    """Every piece of wrapped text that is put on paper."""
    texts, paint = [], WrappedText.paint
    monkeypatch.setattr(WrappedText, "paint", lambda self, *a: (texts.append(self.text), paint(self, *a)))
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


def _shown(dialog):
    return [sheet.page.truck.name if sheet.page.truck else sheet.page.kind for sheet in dialog.sheets]


@pytest.fixture
def printer(monkeypatch, tmp_path):
    """A printer that writes the pages in `printer.pages` to `printer.path`."""

    def choose(dialog):
        dialog.printer().setOutputFormat(QPrinter.OutputFormat.PdfFormat)
        dialog.printer().setOutputFileName(str(choose.path))
        dialog.printer().setFromTo(*choose.pages)
        return QDialog.DialogCode.Accepted

    choose.path, choose.pages = tmp_path / "printer.pdf", (0, 0)
    monkeypatch.setattr(QPrinterInfo, "availablePrinterNames", lambda: ["Office"])
    monkeypatch.setattr(QPrintDialog, "exec", choose)
    return choose


@pytest.mark.parametrize(
    ("language", "title"), [("en", "Trip 2 · 4 L · 3 kg"), ("zh", "第 2 趟 · 4 升 · 3 公斤")]
)
def test_the_pdf_is_a4_with_one_sheet_for_each_truck(tmp_path, written, language, title):
    i18n.set_language(language)
    path = tmp_path / "计划 1.pdf"
    assert write_pdf(path, *depot_day()) == _page_count(path) == 4
    assert re.search(rb"/MediaBox \[0 0 595(\.\d+)? 84[12]", path.read_bytes())
    assert title in written


def _one_long_trip(count):
    stations = tuple(Station(chr(0x4E00 + n), (n, 1.0), {"P": 1}) for n in range(count))
    problem = replace(square_day(), stations=stations, truck_types=(truck_type(100),))
    return problem, plan_of(problem, T1=" ".join(f"{station.id}P" for station in stations))


def test_a_busy_truck_is_set_tighter_to_stay_on_one_sheet(tmp_path):
    assert write_pdf(tmp_path / "busy.pdf", *_one_long_trip(28)) == 3


def test_a_long_trip_runs_on_with_its_heading_and_loses_no_stop(tmp_path, written):
    problem, plan = _one_long_trip(90)
    write_pdf(tmp_path / "long.pdf", problem, plan)
    assert "Driver's sheet: T1 (continued)" in written
    assert all(written.count(station.id) == 1 for station in problem.stations)


def test_the_preview_narrows_to_one_trucks_sheets_and_saves_those(views, document, tmp_path, monkeypatch):
    def act(dialog):
        assert (
            _shown(dialog) == ["overview", "loading_list", "T1", "T2"] and not dialog.only_changed.isVisible()
        )
        dialog.kinds[PageKind.LOADING_SHEET].click()
        dialog.trucks.setCurrentText("T2")
        assert (_shown(dialog), dialog.count.text()) == (["T2", "T2"], "Pages: 2")
        click(dialog.pdf_button)

    _save_as(monkeypatch, tmp_path / "T2")
    _in_preview(monkeypatch, views, document, act)
    assert _page_count(tmp_path / "T2.pdf") == 2


@pytest.mark.parametrize(
    ("criteria", "expected"), [(Criteria("C"), ["T1"]), (Criteria(depot="D"), ["loading_list", "T1", "T2"])]
)
def test_the_preview_follows_the_filter(views, document, monkeypatch, criteria, expected):
    document.filter.set(criteria)
    shown = []
    _in_preview(monkeypatch, views, document, lambda dialog: shown.extend(_shown(dialog)))
    assert shown == expected


def test_a_reprint_offers_what_changed_or_did_not_reach_the_printer(views, document, monkeypatch, printer):
    seen = []

    def act(dialog):
        seen.append((_shown(dialog), dialog.note.text()))
        click(dialog.print_button)

    printer.pages = (2, 4)
    _in_preview(monkeypatch, views, document, act)
    assert _page_count(printer.path) == 3
    printer.pages = (0, 0)
    _in_preview(monkeypatch, views, document, act)
    document.set_plan(plan_of(document.problem, T1="AP CP", T3="BP"), "")
    _in_preview(monkeypatch, views, document, act)
    assert seen[1] == (["overview"], "")
    assert seen[2][0] == ["overview", "loading_list", "T3"] and seen[2][1].endswith("no trip now: T2")


def test_a_driver_whose_sheet_was_printed_needs_no_call(views, document, monkeypatch, printer):
    _print_all(monkeypatch, views, document)
    source = PageSource(document.problem, document.plan, document.report)
    drivers = [call for call in calls(source, PrintLog(document.printed)) if call.role == "driver"]
    assert drivers and all(call.known and not call.news for call in drivers)


def _print_all(monkeypatch, views, document):
    _in_preview(monkeypatch, views, document, lambda dialog: click(dialog.print_button))


def test_on_a_two_sided_printer_no_two_pages_share_a_sheet(views, document, monkeypatch, printer):
    monkeypatch.setattr(QPrinter, "duplex", lambda _: QPrinter.DuplexMode.DuplexLongSide)
    _print_all(monkeypatch, views, document)
    assert _page_count(printer.path) == 8


@pytest.mark.parametrize("failing", ["a new page", "the end"])
def test_a_failed_print_does_not_count_as_printed(views, document, monkeypatch, printer, failing):
    def end(painter, usual=QPainter.end):
        if isinstance(painter.device(), QPrinter):
            qCritical("QWin32PrintEngine::end: EndDoc failed (Access is denied.)")
        return usual(painter)

    if failing == "the end":
        monkeypatch.setattr(QPainter, "end", end)
    else:
        monkeypatch.setattr(QPrinter, "newPage", lambda _: False)
    asked = _answer(monkeypatch, QMessageBox.StandardButton.Ok)
    _print_all(monkeypatch, views, document)
    assert "did not take the pages" in asked[0] and not document.printed


def test_the_preview_asks_no_printer_and_with_none_a_pdf_is_offered(views, document, tmp_path, monkeypatch):
    def act(dialog):
        assert not lookups and not dialog.preview.grab().isNull()
        click(dialog.print_button)

    lookups, asked = [], _answer(monkeypatch, QMessageBox.StandardButton.Save)
    monkeypatch.setattr(QPrinter, "__init__", lambda *_: lookups.append("printer"))
    monkeypatch.setattr(QPrinterInfo, "availablePrinterNames", lambda: lookups.append("names") or [])
    _save_as(monkeypatch, tmp_path / "day.pdf")
    _in_preview(monkeypatch, views, document, act)
    assert "No printer" in asked[0] and _page_count(tmp_path / "day.pdf") == 4


def test_yesterdays_file_name_is_on_no_page_and_not_in_the_pdfs_name(views, document, tmp_path, monkeypatch):
    document.load(*depot_day(), tmp_path / "Monday.xlsx")
    texts, write = [], painting.write
    monkeypatch.setattr(painting, "write", lambda *a: texts.append(a[2]) or write(*a))
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda parent, title, offered, kinds: (offered, ""))
    assert save_pdf(document, views.map) == tmp_path / "2031-03-04.pdf"
    assert texts.count("Delivery date: 2031-03-04") == sum(t.startswith("Version 1 · ") for t in texts) == 4
    assert not any("Monday" in text for text in texts)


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
    document.set_today(tables_from(replace(document.problem, stations=document.problem.stations[:1])), "")
    _save_as(monkeypatch, tmp_path / "day.pdf")
    _answer(monkeypatch, QMessageBox.StandardButton.Yes)
    path = save_pdf(document, views.map)
    assert sum(text.startswith("Out of date") for text in written) == _page_count(path) == 4


def test_a_failed_save_says_why_and_can_be_tried_elsewhere(views, document, tmp_path, monkeypatch):
    _save_as(monkeypatch, tmp_path / "gone" / "day.pdf", tmp_path / "day.pdf")
    asked = _answer(monkeypatch, QMessageBox.StandardButton.Retry)
    assert save_pdf(document, views.map) == tmp_path / "day.pdf"
    assert "There is no folder" in asked[0]


def test_a_warning_stays_on_the_sheet_of_the_row_that_it_speaks_of(written):
    pair = (PageRow(("warning",), leads=True), PageRow(("load",)))
    # With and without a row before them, so that one of the two would break inside a pair.
    for first in ((), (PageRow(("load",)),)):
        table = PageTable(None, (PageColumn("Truck"),), first + pair * 60)
        page = Page(PageKind.LOADING_LIST, verbatim("List"), None, (), (), (100,), (table,))
        paper, image = Paper(""), QImage(10, 10, QImage.Format.Format_RGB32)
        sheets = paper.sheets([page])
        assert len(sheets) > 1
        for sheet in sheets:
            with QPainter(image) as painter:
                paper.paint(painter, sheet)
            assert written[-1] == "load"


def test_a_line_does_not_end_within_a_tanks_name_or_a_time():
    joined = words("92# → 1#罐：7,630 · 2号罐 · 1:30+1").replace("\N{WORD JOINER}", "|")
    assert joined == "92# → 1#|罐：|7,630 · 2|号|罐 · 1:30|+1"
