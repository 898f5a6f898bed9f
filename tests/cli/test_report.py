import datetime
import os

import openpyxl
import pytest

from core.cli import main
from core.excel import save
from tests.store.days import DATE, planned


@pytest.fixture(autouse=True)
def _plans(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    save("monday.xlsx", *planned(3.0))
    save("Plan 2025-03-04.xlsx", *planned(7.0, None))
    save("depot.xlsx", planned()[0])


def by_day():
    return [row[:2] for row in openpyxl.load_workbook("report.xlsx")["By day"].values][1:]


def test_saved_plans_are_added_up_and_a_day_saved_again_counts_once(capsys):
    save("monday again.xlsx", *planned(5.0))
    os.utime("monday.xlsx", (0, 0))
    assert (
        main(["report", "monday again.xlsx", "monday.xlsx", "-o", "report.xlsx", "Plan 2025-03-04.xlsx"]) == 0
    )
    assert by_day() == [(datetime.datetime(2025, 3, 3), 6), (datetime.datetime(2025, 3, 4), 8)]
    out = capsys.readouterr().out
    assert "monday.xlsx is left out" in out and "Cost: 272" in out


@pytest.mark.parametrize("plans", [".", "*.xlsx"])
def test_a_folder_or_a_pattern_passes_over_what_is_no_plan(plans, capsys):
    save("undated.xlsx", *planned(1.0, None))
    assert [main(["report", plans, "-o", "report.xlsx"]) for _ in range(2)] == [0, 0]
    assert [row[1] for row in by_day()] == [4, 8, 2] and by_day()[0][0].date() == DATE
    assert "depot.xlsx holds no plan" in capsys.readouterr().err


@pytest.mark.parametrize(
    "call",
    [["depot.xlsx", "-o", "report.xlsx"], ["no.xlsx", "-o", "report.xlsx"], [".", "-o", "monday.xlsx"]],
)
def test_a_wrong_call_writes_nothing(call, tmp_path):
    before = {file: file.read_bytes() for file in tmp_path.iterdir()}
    assert main(["report", *call]) == 2
    assert {file: file.read_bytes() for file in tmp_path.iterdir()} == before
