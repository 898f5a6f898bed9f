"""What both frozen programs do first."""

import multiprocessing
import os

BASELINE_PROCESSOR = {"NUMBA_CPU_NAME": "x86-64-v2", "NUMBA_CPU_FEATURES": "+sse4.2"}
"""What the shipped code is compiled for. numpy needs as much. numba reads it once, when it is imported.

That level includes the feature. An empty value may not reach a child process, which would compile again.
"""


def start() -> None:
    os.environ.update(BASELINE_PROCESSOR)
    multiprocessing.freeze_support()
