import os

from vrpus_gui import app, printing, self_test


def test_the_self_test_passes_and_leaves_the_settings_alone(tmp_path):
    report, data = tmp_path / "报告.txt", os.environ["VRPUS_DATA"]
    before = os.listdir(data)
    status = app.main(["--self-test", str(report)])
    text = report.read_text("utf-8")
    assert (status, text.split()[-1]) == (0, "PASSED"), text
    for step in (
        "open window",
        "solve sample",
        "compute bound",
        "export excel",
        "export pdf",
        "reopen export",
        "keep the day",
        "show report",
        "update plan",
        "record facts",
        "learn times",
        "write statement",
        "study a change",
        "plan from tanks",
    ):
        assert f"ok    {step}" in text
    assert (os.environ["VRPUS_DATA"], os.listdir(data)) == (data, before)


def test_a_step_that_fails_is_named_and_sets_the_exit_status(tmp_path, monkeypatch):
    monkeypatch.setattr(printing, "write_pdf", lambda *_: 0)
    assert self_test.run([str(tmp_path / "report.txt")]) == 1
    text = (tmp_path / "report.txt").read_text("utf-8")
    assert "fail  export pdf" in text
    assert text.endswith("FAILED\n")


def test_a_report_that_cannot_be_written_is_said_plainly(tmp_path, capsys):
    assert self_test.run([str(tmp_path / "no folder" / "report.txt")]) == 2
    assert "cannot be written" in capsys.readouterr().err
