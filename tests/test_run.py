"""run.py's decisions, with the commands that it would start only noted down."""

import re
import runpy
import sys
import tomllib

import pytest
from packaging.specifiers import SpecifierSet

import run


@pytest.fixture
def commands(monkeypatch, tmp_path):
    noted = []
    (tmp_path / ".venv").mkdir()
    (tmp_path / "pyproject.toml").write_text("first")
    monkeypatch.setattr(run, "ROOT", tmp_path)
    monkeypatch.setattr(run, "ENVIRONMENT", tmp_path / ".venv")
    monkeypatch.setattr(run, "succeeds", lambda _: True)
    monkeypatch.setattr(
        run.subprocess, "call", lambda words, **_: noted.append(" ".join(map(str, words))) or 0
    )
    return noted


@pytest.fixture
def without_libegl(monkeypatch):
    monkeypatch.setattr(run, "loads", lambda name: name != "libEGL.so.1")
    monkeypatch.setattr(run.shutil, "which", lambda tool: tool == "apt-get")


def test_packages_are_installed_again_only_for_a_new_extra_or_a_changed_project(commands, tmp_path):
    for extras in ((), (), ("test",), (), ("test",)):
        run.install_packages(*extras)
    (tmp_path / "pyproject.toml").write_text("second")
    run.install_packages()
    run.install_packages("test")
    assert [command.split()[-1] for command in commands] == [".", ".[test]", ".", ".[test]"]


def test_a_failed_installation_is_tried_again(commands, monkeypatch):
    with monkeypatch.context() as offline:
        offline.setattr(run.subprocess, "call", lambda *_, **__: 1)
        with pytest.raises(SystemExit, match="pip says why"):
            run.install_packages()
    run.install_packages()
    assert len(commands) == 1


def test_a_moved_folder_gets_a_new_environment(commands, tmp_path):
    (tmp_path / ".venv" / "home.txt").write_text("elsewhere")
    run.install_packages()
    assert "-m venv --clear" in commands[0]


def test_root_installs_a_missing_library(commands, without_libegl, monkeypatch):
    monkeypatch.setattr(run, "is_root", lambda: True)
    run.install_system_packages()
    assert commands == ["apt-get update", "apt-get install -y --no-install-recommends libegl1"]


def test_another_user_is_told_the_command(commands, without_libegl, monkeypatch):
    monkeypatch.setattr(run, "is_root", lambda: False)
    with pytest.raises(SystemExit, match=r"(?s)libEGL\.so\.1.*sudo apt-get install .* libegl1"):
        run.install_system_packages()
    assert not commands


def test_a_missing_font_does_not_stop_the_program(commands, without_libegl, monkeypatch, capsys):
    monkeypatch.setattr(run, "is_root", lambda: False)
    monkeypatch.setattr(run, "loads", lambda _: True)
    monkeypatch.setattr(run, "has_chinese_font", lambda: False)
    run.install_system_packages()
    assert "fonts-noto-cjk" in capsys.readouterr().err


@pytest.mark.parametrize("minor", range(6, 18))
def test_run_py_the_readme_and_pip_agree_on_the_pythons(monkeypatch, minor):
    project = tomllib.loads((run.ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    named = re.search(r"Python 3\.(\d+) to 3\.(\d+)", (run.ROOT / "README.md").read_text("utf-8"))
    is_named = int(named[1]) <= minor <= int(named[2])
    assert (f"3.{minor}" in SpecifierSet(project["requires-python"])) == is_named
    with monkeypatch.context() as other_python:
        other_python.setattr(sys, "version_info", (3, minor, 0))
        try:
            refusal = "" if runpy.run_path(run.__file__) else None
        except SystemExit as error:
            refusal = str(error)
    assert refusal == "" if is_named else named[0] in refusal
