import io
import json
import re
import subprocess
import sys
from pathlib import Path

import openpyxl
import pytest

from core import solving
from core.cli import main
from core.excel import load, save
from core.model import InputError, message
from core.resources import resource
from tests.builders import triangle, truck_type
from tests.excel.books import changed, clean, edit_file, write
from tests.excel.plans import PLAN, PROBLEM

BRIEFLY = ("--iterations", 200, "--threads", 1)


@pytest.fixture
def vrpus(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(*arguments):
        status = main(list(map(str, arguments)))
        run.out, run.err = capsys.readouterr()
        return status

    write("day.xlsx", clean())
    return run


def test_solve_then_check(vrpus):
    assert vrpus("solve", "day.xlsx", "-o", "plan.xlsx", *BRIEFLY) == 0
    assert "92#: 9,000 L" in vrpus.out and vrpus.err == ""
    assert vrpus("check", "plan.xlsx") == 0
    assert "keeps every rule" in vrpus.out
    edit_file("plan.xlsx", lambda workbook: workbook["Schedule"].cell(2, 9, 99_000))
    assert vrpus("check", "plan.xlsx") == 1
    assert "is overfilled" in vrpus.out


@pytest.mark.parametrize("language", ["en", "zh"])
def test_the_sample_is_served_in_full_and_the_same_seed_gives_the_same_plan(vrpus, language):
    sample = resource("samples", f"sample-day.{language}.xlsx")
    for name in ("a.xlsx", "b.xlsx"):
        assert vrpus("solve", sample, "-o", name, "--seed", 3, "--lang", language, *BRIEFLY) == 0
    assert load("a.xlsx").plan == load("b.xlsx").plan
    assert openpyxl.load_workbook("a.xlsx").sheetnames[0] == {"en": "Summary", "zh": "汇总"}[language]


def test_unserved_orders_give_status_1_and_a_plan(vrpus):
    save("day2.xlsx", triangle({"P": 8.0}, {"P": 7.0}, truck_type(10, available=1)))
    assert vrpus("solve", "day2.xlsx", "-o", "plan.xlsx", *BRIEFLY) == 1
    assert "Unserved: B, P, 7." in vrpus.out
    assert vrpus("check", "plan.xlsx") == 0


def test_a_proven_optimum_has_its_cost_as_lower_bound(vrpus):
    save("day2.xlsx", triangle({"P": 3.0}, {"Q": 4.0}))
    assert vrpus("solve", "day2.xlsx", "-o", "plan.xlsx", "--method", "exact", *BRIEFLY) == 0
    summary = dict(openpyxl.load_workbook("plan.xlsx")["Summary"].values)
    assert summary["Lower bound"] == summary["Total cost"] == 136


def test_the_locks_of_a_saved_plan_are_kept(vrpus):
    save("plan.xlsx", PROBLEM, PLAN)
    assert vrpus("solve", "plan.xlsx", "-o", "plan.xlsx", *BRIEFLY) == 0
    plan = load("plan.xlsx").plan
    assert plan.kept == PLAN.kept
    assert PLAN.trucks[0].trips[0] in [trip for truck in plan.trucks for trip in truck.trips]


def test_todays_orders(vrpus):
    Path("today.csv").write_text("Station,Product,Quantity\nWest,92#,2500\n")
    assert vrpus("solve", "day.xlsx", "--orders", "today.csv", "-o", "plan.xlsx", *BRIEFLY) == 0
    assert load("plan.xlsx").problem.orders == {("8", "92#"): 2500}


def test_a_question_is_answered_with_the_entry_that_it_prints(vrpus):
    Path("today.csv").write_text("Station,Product,Quantity,Status\nWest,92#,2500,Open\nS3,0#,900,Void\n")
    call = ("solve", "day.xlsx", "-o", "plan.xlsx", "today.csv", *BRIEFLY)
    assert vrpus(*call) == 2 and not Path("plan.xlsx").exists()
    Path("answers.json").write_text(re.search("Leave them out: +(.*)", vrpus.err)[1])
    assert vrpus(*call, "--mapping", "answers.json") == 0
    assert "row 2: 8 West, 92#, 2,500 L" in vrpus.out
    assert load("plan.xlsx").problem.orders == {("8", "92#"): 2500}


@pytest.mark.parametrize(
    "text",
    [
        "Filiale,Sorte,Antall\n8,92#,2500",
        "ID,Wohin,Product,Quantity\n7,West,92#,2500\n8,South,92#,900",
        "Station,Product,Quantity,Versand\n8,92#,2500,2031-05-06\n8,0#,900,2031-05-07",
    ],
)
def test_a_written_mapping_lists_every_column_and_settles_no_doubt_unedited(vrpus, text):
    Path("today.csv").write_text(text)
    assert vrpus("mapping", "today.csv", "-o", "today.json") == 0
    (sheet,) = json.loads(Path("today.json").read_bytes())["sheets"]
    assert [column["heading"] for column in sheet["columns"]] == text.split("\n")[0].split(",")
    assert vrpus("solve", "day.xlsx", "--orders", "today.csv", "--mapping", "today.json", "-o", "p.xlsx") == 2


@pytest.mark.parametrize("call", ["--lang zh --help", "solve --help --lang=zh", "solve --lang zh --seed x"])
def test_help_and_complaints_follow_the_language(vrpus, call):
    vrpus(*call.split())
    text = vrpus.out + vrpus.err
    assert text.startswith("用法： vrpus") and not re.search(r"\b(the|show|options|is not)\b", text)


def test_only_the_help_follows_the_locale(vrpus, monkeypatch):
    monkeypatch.setenv("LC_ALL", "zh_CN.UTF-8")
    vrpus("--help")
    assert vrpus.out.startswith("用法： vrpus")
    vrpus("--help", "--lang", "en")
    assert vrpus.out.startswith("usage: vrpus")
    vrpus("template", "blank.xlsx")
    assert "Stations" in openpyxl.load_workbook("blank.xlsx").sheetnames


def test_a_plan_whose_file_is_locked_during_the_search_is_saved_beside_it(vrpus, monkeypatch):
    def locked(*_, **__):
        raise InputError(message("It is open in Excel."))

    monkeypatch.setattr("core.cli.commands.save", locked)
    assert vrpus("solve", "day.xlsx", "-o", "plan.xlsx", *BRIEFLY) == 0
    (saved,) = Path().glob("plan*.xlsx")
    assert saved.name in vrpus.out and "open in Excel" in vrpus.err and load(saved).plan


def test_remarks_are_printed(vrpus):
    save("day2.xlsx", triangle({"P": 0.1}, {}))
    assert vrpus("solve", "day2.xlsx", "-o", "plan.xlsx", *BRIEFLY) == 0
    assert "Remark: " in vrpus.out


def test_a_written_mapping_can_be_edited_and_used(vrpus):
    write("odd.xlsx", changed(Trucks_E1="Pace"))
    assert vrpus("solve", "odd.xlsx", "-o", "plan.xlsx") == 2
    assert "--mapping" in vrpus.err
    assert [vrpus("mapping", "odd.xlsx", "-o", "odd.json") for _ in range(2)] == [0, 2]
    mapping = json.loads(Path("odd.json").read_bytes())
    mapping["sheets"][3]["columns"][4]["is"] = "speed"
    Path("odd.json").write_text(json.dumps(mapping))
    assert vrpus("solve", "odd.xlsx", "-o", "plan.xlsx", "--mapping", "odd.json", *BRIEFLY) == 0


@pytest.mark.parametrize(
    ("call", "answer"),
    [
        ("", "required"),
        ("solve bad.xlsx -o plan.xlsx", "Stations!E2: “x” is not a number"),
        ("solve bad.xlsx -o plan.xlsx --lang zh", "不是数字"),
        ("solve none.xlsx -o plan.xlsx", "There is no file"),
        ("solve day.xlsx -o day.xlsx", "not overwritten"),
        ("solve day.xlsx -o nowhere/plan.xlsx", "no folder"),
        ("solve day.xlsx -o plan.xlsx --seconds nan", "is not a number"),
        ("solve day.xlsx -o plan.xlsx --threads 0", "is not a whole number"),
        ("solve day.xlsx -o plan.xlsx --seconds 1 --iterations 1", "not allowed with"),
        ("solve day.xlsx -o plan.xlsx --method mip", "truck type"),
        ("check day.xlsx", "holds no plan"),
        ("template day.xlsx", "exists already"),
        ("roads day.xlsx bad.xlsx -o plan.xlsx", "bad.xlsx"),
        ("roads day.xlsx map.osm.pbf -o plan.xlsx --speed motorway", "CLASS=KMH"),
    ],
)
def test_wrong_input_gives_status_2_and_writes_nothing(vrpus, call, answer):
    write("bad.xlsx", changed(Stations_E2="x"))
    before = {path: path.read_bytes() for path in Path().iterdir()}
    assert vrpus(*call.split()) == 2
    assert answer in vrpus.err and "Traceback" not in vrpus.err
    assert {path: path.read_bytes() for path in Path().iterdir()} == before


def test_an_unexpected_error_goes_to_a_log(vrpus, monkeypatch, tmp_path):
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path))
    monkeypatch.setattr(solving, "solve", lambda *_, **__: 1 / 0)
    assert vrpus("solve", "day.xlsx", "-o", "plan.xlsx") == 3
    (log,) = tmp_path.glob("vrpus-*.log")
    assert log.name in vrpus.err and "ZeroDivisionError" in log.read_text("utf-8")


class OldConsole(io.TextIOWrapper):
    def isatty(self):
        return True


def test_a_console_with_any_code_page_gets_a_progress_line(vrpus, monkeypatch):
    write("odd.xlsx", changed(Stations_L1="名_x001B_[2J", Stations_L2=1))
    console = OldConsole(io.BytesIO(), "cp437", newline="")
    with monkeypatch.context() as patch:
        patch.setattr(sys, "stdout", console)
        patch.setattr(sys, "stderr", console)
        assert main(["solve", "odd.xlsx", "-o", "plan.xlsx", "--iterations", "200"]) == 0
    shown = console.buffer.getvalue().decode("cp437")
    assert "% Reading" in shown and " s, trucks " in shown and " \rTrucks: " in shown
    assert 'not read: "\\u540d [2J"' in shown


def test_template_and_check_do_not_load_the_search(tmp_path):
    save(tmp_path / "plan.xlsx", PROBLEM, PLAN)
    script = (
        "import os, sys; from core.cli import main; os.chdir(sys.argv[1]); "
        "sys.exit(main(['template', 't.xlsx']) or main(['check', 'plan.xlsx']) or 'numba' in sys.modules)"
    )
    done = subprocess.run(
        [sys.executable, "-c", script, tmp_path], cwd=Path(__file__).parents[2], capture_output=True
    )
    assert done.returncode == 0, done.stderr
