"""What both frozen programs do first."""

import multiprocessing
import sys
from pathlib import Path


def start() -> None:
    # numba ties compiled code to sys.executable. Both programs give the same one, and so share the code.
    program = Path(sys.executable)
    multiprocessing.set_executable(sys.executable)
    sys.executable = str(program.with_stem("vrpus-gui"))
    multiprocessing.freeze_support()
