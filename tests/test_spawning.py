import subprocess
import sys
from pathlib import Path

import core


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
