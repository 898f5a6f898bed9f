import errno
import os
import shutil
import sys
from pathlib import Path
from types import FunctionType, ModuleType

import numba
import pytest

from core.backends import compiler, jit, jit_cache
from core.backends.jit_cache import is_sealed, seal

folder_of = jit_cache.folder_of.__wrapped__


@pytest.fixture
def code(tmp_path, monkeypatch):
    """A file of compiled code in a cache of its own."""
    monkeypatch.setenv("VRPUS_CACHE", str(tmp_path))
    (path := folder_of("exact") / "loop.nbc").write_bytes(b"code")
    yield path
    jit_cache._temporary_root.cache_clear()


def test_a_folder_with_no_code_is_not_sealed(code):
    code.unlink()
    seal(code.parent)
    assert not is_sealed(code.parent)


def test_a_sealed_cache_is_kept(code):
    seal(code.parent)
    assert is_sealed(folder_of("exact")) and code.exists()


def test_a_folder_that_another_process_is_filling_is_left_as_it_is(code):
    assert folder_of("exact") == code.parent and code.read_bytes() == b"code"


@pytest.fixture
def start(code, monkeypatch):
    """Runs an entry as a new process would, and says whether it had to be compiled."""

    def treble(number):
        return 3 * number

    def run(number=4):
        dispatcher = compiler.compiled.__wrapped__(treble)
        assert dispatcher(number) == 3 * number
        return bool(dispatcher.stats.cache_misses)

    treble.__module__ = "core.exact.trebling"
    monkeypatch.setitem(sys.modules, treble.__module__, module := ModuleType(treble.__module__))
    treble = FunctionType(treble.__code__, vars(module))
    monkeypatch.setattr(compiler, "folder_of", folder_of)
    code.unlink()
    return run


def test_code_is_loaded_for_its_own_types_without_a_seal(start):
    assert [start(4), start(0.5), start(4), start(0.5)] == [True, True, False, False]


@pytest.mark.parametrize("kept", [0, 100, -1])
def test_damaged_code_breaks_the_seal_and_is_compiled_again(code, start, kept):
    start()
    seal(code.parent)
    (file,) = code.parent.glob("*.nbc")
    file.write_bytes(file.read_bytes()[:kept])
    assert not is_sealed(code.parent) and [start(), start()] == [True, False]


def test_code_that_a_full_disk_cannot_keep_still_runs(code, start, monkeypatch):
    def no_room(*_):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(Path, "replace", no_room)
    assert start() and not list(code.parent.iterdir())


@pytest.mark.parametrize("call", ["mkdir", "touch", "unlink"])
def test_a_folder_that_is_denied_gives_way_to_one_that_child_processes_share(code, monkeypatch, call):
    def deny(*_, **__):
        raise PermissionError

    with monkeypatch.context() as patch:
        patch.setattr(Path, call, deny)
        other = folder_of("exact")
    assert other != code.parent and other.parent.is_dir()
    assert os.environ["VRPUS_CACHE"] == str(other.parent)


@pytest.fixture
def shipped(code, tmp_path, monkeypatch):
    """A file of the code that a release holds. The user's cache is damaged."""
    monkeypatch.setattr(jit_cache, "_SHIPPED", tmp_path / "program")
    (folder := tmp_path / "draft").mkdir()
    (folder / code.name).write_bytes(b"shipped")
    seal(folder)
    (tmp_path / "program").mkdir()
    return folder.rename(tmp_path / "program" / code.parent.name) / code.name


def test_shipped_code_comes_before_the_users_cache(shipped):
    assert folder_of("exact") == shipped.parent


def test_damaged_shipped_code_is_left_alone_for_the_users_cache(shipped, code):
    shipped.write_bytes(b"chipped")
    assert folder_of("exact") == code.parent and shipped.read_bytes() == b"chipped"


def test_code_shipped_for_another_processor_is_not_used(shipped, monkeypatch):
    monkeypatch.setattr(numba.config, "CPU_NAME", "another")
    assert not jit_cache.is_shipped(folder_of("exact"))


def test_what_has_to_be_compiled_after_all_is_not_written_beside_shipped_code(shipped, monkeypatch):
    def double(number):
        return 2 * number

    double.__module__ = "core.exact.doubling"
    monkeypatch.setattr(compiler, "folder_of", folder_of)
    assert jit.entry(double)(4) == 8 and is_sealed(shipped.parent)


def test_a_kernel_of_the_trucks_day_starts_a_new_cache_for_the_search_too(tmp_path, monkeypatch):
    shutil.copytree(jit_cache._CORE / "backends", tmp_path / "backends")
    monkeypatch.setattr(jit_cache, "_CORE", tmp_path)
    before = {package: jit_cache._fingerprint(package) for package in ("search", "truckday", "exact")}
    (tmp_path / "truckday").mkdir()
    (tmp_path / "truckday" / "new.py").write_text("from core.backends.jit import kernel")
    assert [name for name in before if jit_cache._fingerprint(name) != before[name]] == ["search", "truckday"]


def test_an_optional_entry_runs_uncompiled_until_it_is_warmed_up(code):
    def plus_one(number):
        return number + 1

    plus_one.__module__ = "core.exact.adding"
    marked, largest = jit.optional_entry(plus_one), 2**63 - 1
    assert marked(largest) == largest + 1
    with jit.warming_up():
        marked(0)
    assert marked(largest) < 0  # machine integers wrap round
