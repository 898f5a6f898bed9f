import multiprocessing
import os
import subprocess
import sys
from pathlib import Path

import pytest

import core
from core.spawning import ChildDiedError, Producer


def test_a_script_without_a_main_guard_runs_once(tmp_path):
    script = tmp_path / "script.py"
    script.write_text(
        f"import sys\nsys.path.insert(0, {str(Path(core.__file__).parents[1])!r})\n"
        "from core.spawning import start_child\n"
        "print('script', flush=True)\n"
        "start_child(print, 'child').join()\n",
        encoding="utf-8",
    )
    assert subprocess.check_output([sys.executable, script], text=True).split() == ["script", "child"]


def count_to(last, send):
    for number in range(last + 1):
        send(number)


def test_a_producer_sends_its_items_in_order():
    with Producer(count_to, 2) as child:
        assert list(child.items()) == [0, 1, 2]


def test_a_producer_that_is_no_longer_wanted_is_ended():
    seen = []
    with Producer(count_to, 10**9) as child:
        seen.extend(child.items(lambda: len(seen) < 3))
    assert seen == [0, 1, 2] and not multiprocessing.active_children()


def die(_):
    os._exit(1)


def test_a_death_is_not_taken_for_the_end_of_the_work():
    with pytest.raises(ChildDiedError), Producer(die) as child:
        list(child.items())
