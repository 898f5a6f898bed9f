import errno
import os
from pathlib import Path

import pytest

from core import files
from core.cli import main
from core.excel import load, save
from core.excel.saving import check_target, save_elsewhere
from core.files import SaveFailedError, write_atomically, write_elsewhere
from tests.excel.books import DAY


@pytest.fixture(autouse=True)
def no_waiting(monkeypatch):
    monkeypatch.setattr(files.time, "sleep", lambda _: None)


def deny(monkeypatch, owner, name, when):
    real = getattr(owner, name)

    def call(*args, **options):
        if when(*args):
            raise PermissionError(errno.EACCES, "denied")
        return real(*args, **options)

    monkeypatch.setattr(owner, name, call)


def test_a_scanners_brief_lock_is_waited_out(tmp_path, monkeypatch):
    locked = iter([True] * 4)
    deny(monkeypatch, os, "replace", lambda *_: next(locked, False))
    write_atomically(path := tmp_path / "plan.xlsx", b"new")
    assert (path.read_bytes(), list(tmp_path.iterdir())) == (b"new", [path])


@pytest.mark.parametrize("refused", ["xb", "r+b"], ids=["read-only folder", "open in Excel"])
def test_a_target_that_cannot_be_written_is_known_beforehand(tmp_path, monkeypatch, refused):
    save(path := tmp_path / "plan.xlsx", DAY)
    before = path.read_bytes(), path.stat().st_mtime_ns
    check_target(path)
    deny(monkeypatch, Path, "open", lambda _, mode="r", *__: mode == refused)
    with pytest.raises(SaveFailedError, match="open in Excel"):
        check_target(path)
    assert (path.read_bytes(), path.stat().st_mtime_ns) == before and list(tmp_path.iterdir()) == [path]


def test_a_plan_that_cannot_take_its_name_gets_a_free_one(tmp_path):
    (taken := tmp_path / "plan (2).xlsx").write_bytes(b"mine")
    saved = save_elsewhere(tmp_path / "plan.xlsx", DAY)
    assert (saved.name, load(saved).problem, taken.read_bytes()) == ("plan (3).xlsx", DAY, b"mine")


def test_a_plan_whose_drive_is_gone_is_kept_in_the_data_folder(tmp_path, monkeypatch):
    monkeypatch.setenv("VRPUS_DATA", str(tmp_path / "data"))
    saved = write_elsewhere(tmp_path / "gone" / "plan.xlsx", b"plan")
    assert saved.is_relative_to(tmp_path / "data") and saved.read_bytes() == b"plan"


def test_a_virtual_drive_is_saved_to(tmp_path, monkeypatch):
    def unrecognised_volume(*_, **__):
        raise OSError(errno.EINVAL, "The volume does not contain a recognized file system")

    with monkeypatch.context() as patch:
        patch.setattr(os.path, "realpath", unrecognised_volume)
        for _ in range(2):
            save(path := tmp_path / "plan.xlsx", DAY)
        loaded = load(path)
    assert loaded.problem == DAY


def test_a_workbook_needs_no_temporary_folder(tmp_path, monkeypatch):
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path / "gone"))
    save(path := tmp_path / "plan.xlsx", DAY)
    assert load(path).problem == DAY


def no_room(*_, **__):
    raise OSError(errno.ENOSPC, "No space left on device")


@pytest.mark.parametrize("failing", ["os.fsync", "core.cli.commands.save_template"])
def test_a_full_disk_is_said_plainly_on_the_command_line(tmp_path, monkeypatch, capsys, failing):
    monkeypatch.setattr(failing, no_room)
    assert main(["template", str(tmp_path / "new.xlsx"), "--lang", "en"]) == 2
    assert "disk is full" in capsys.readouterr().err and not list(tmp_path.iterdir())


def test_a_crash_whose_log_cannot_be_written_is_shown(tmp_path, monkeypatch, capsys):
    monkeypatch.setattr("core.cli.commands.save_template", lambda *_, **__: 1 / 0)
    monkeypatch.setattr(os, "fsync", no_room)
    assert main(["template", str(tmp_path / "new.xlsx")]) == 3
    assert "ZeroDivisionError" in capsys.readouterr().err


def test_a_denied_scratch_folder_is_tried_once(tmp_path, monkeypatch):
    tries = []
    deny(monkeypatch, os, "mkdir", lambda *arguments: not tries.append(arguments))
    with pytest.raises(PermissionError), files.scratch_in(tmp_path):
        pass
    assert len(tries) == 1
