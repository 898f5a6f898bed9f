"""Nothing of the planner's is ever lost by a save."""

import errno
import os
import subprocess
import sys
from pathlib import Path

import openpyxl
import pytest
from openpyxl.comments import Comment

from core.excel import load, save, save_template
from core.excel.exporting import workbook as exporting
from core.excel.saving import NewNameError
from core.files import SaveFailedError
from core.model import InputError
from tests.excel.books import DAY, clean, edit_file
from tests.excel.plans import PLAN, PROBLEM


@pytest.fixture
def ours(tmp_path):
    save(path := tmp_path / "计划 1.xlsx", PROBLEM, PLAN)
    return path


def test_a_workbook_that_we_did_not_write_is_never_overwritten(file):
    before = (path := file(clean())).read_bytes()
    for write in (lambda: save(path, DAY), lambda: save_template(path)):
        with pytest.raises(NewNameError):
            write()
    assert path.read_bytes() == before


def test_our_own_file_may_be_replaced_after_its_data_was_edited(ours):
    edit_file(ours, lambda workbook: workbook["Stations"].cell(2, 5, 100))
    save(ours, DAY)
    assert load(ours).problem == DAY


ADDITIONS = {
    "sheet": lambda workbook: workbook.create_sheet("Mine").append(["x"]),
    "input column": lambda workbook: workbook["Stations"].cell(1, 13, "Manager"),
    "schedule column": lambda workbook: workbook["Schedule"].cell(2, 17, "Driver: Li"),
    "summary row": lambda workbook: workbook["Summary"].append(["Approved", "yes"]),
    "totals row": lambda workbook: workbook["Stations"].append(["Total", None, None, None, 9000]),
    "setting": lambda workbook: workbook["Settings"].append(["Dispatcher", "Night shift"]),
    "note beside a matrix": lambda workbook: workbook["Distances"].cell(2, 9, "bridge closed"),
    "seal number": lambda workbook: workbook["Loading list"].cell(200, 1, "seal 4711"),
    "comment": lambda workbook: setattr(workbook["Trips"]["A2"], "comment", Comment("late", "")),
}


@pytest.mark.parametrize("addition", ADDITIONS)
def test_what_the_planner_added_needs_a_new_name(ours, addition):
    before = edit_file(ours, ADDITIONS[addition]).read_bytes()
    with pytest.raises(NewNameError, match="were added"):
        save(ours, PROBLEM, PLAN)
    assert ours.read_bytes() == before


@pytest.mark.parametrize(
    ("call", "code", "answer"),
    [("replace", errno.EACCES, "open in Excel"), ("fsync", errno.ENOSPC, "disk is full")],
)
def test_a_failed_save_leaves_the_old_file_and_nothing_else(ours, monkeypatch, call, code, answer):
    def fail(*_):
        raise OSError(code, os.strerror(code))

    before = ours.read_bytes()
    monkeypatch.setattr(os, call, fail)
    with pytest.raises(SaveFailedError, match=answer):
        save(ours, DAY)
    assert (ours.read_bytes(), list(ours.parent.iterdir())) == (before, [ours])


def test_a_kill_during_a_save_leaves_the_old_file(ours):
    script = (
        "import os, sys; from core.files import write_atomically; "
        "os.fsync = lambda _: os._exit(9); write_atomically(sys.argv[1], b'new')"
    )
    assert subprocess.run([sys.executable, "-c", script, ours], cwd=Path(__file__).parents[2]).returncode == 9
    assert load(ours).plan == PLAN


@pytest.mark.parametrize(
    ("name", "answer"), [("plan.csv", "End it in .xlsx"), ("nowhere/plan.xlsx", "no folder")]
)
def test_names_that_cannot_be_saved(tmp_path, name, answer):
    with pytest.raises(InputError, match=answer):
        save(tmp_path / name, DAY)


def test_what_could_not_be_opened_again_is_not_saved(tmp_path, monkeypatch):
    monkeypatch.setattr(exporting, "MAX_UNPACKED_MB", 0)
    with pytest.raises(InputError, match="could not be opened again"):
        save(tmp_path / "plan.xlsx", DAY)
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("language", ["en", "zh"])
def test_the_template_explains_itself_and_reads_as_examples(tmp_path, language):
    save_template(path := tmp_path / "template.xlsx", language=language)
    loaded = load(path)
    assert len(loaded.problem.orders) == 3
    assert ["template's examples" in str(note.text) for note in loaded.notes] == [False] * 5 + [True] * 3
    guide, *tables = openpyxl.load_workbook(path).worksheets
    tables = [sheet for sheet in tables if sheet.title not in ("Settings", "设置")]
    assert {cell.value for sheet in tables for cell in sheet[1]} <= {row[1] for row in guide.values if row[3]}
    lists = [
        rule.sqref.ranges.pop().min_col
        for rule in tables[3].data_validations.dataValidation
        if rule.type == "list"
    ]
    assert lists == [6, 7, 11, 13]


def test_a_template_is_replaced_only_until_it_is_filled_in(tmp_path):
    save_template(path := tmp_path / "template.xlsx", language="zh")
    save_template(path)
    edit_file(path, lambda workbook: workbook["Stations"].cell(2, 2, "Mine"))
    for write in (lambda: save(path, DAY), lambda: save_template(path)):
        with pytest.raises(NewNameError):
            write()
