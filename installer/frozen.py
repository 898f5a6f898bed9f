"""What both frozen programs do first."""

import multiprocessing
import os

BASELINE_PROCESSOR = {"NUMBA_CPU_NAME": "x86-64-v2", "NUMBA_CPU_FEATURES": ""}
"""What the shipped code is compiled for. numpy needs as much. numba reads it once, when it is imported."""


def start() -> None:
    os.environ.update(BASELINE_PROCESSOR)
    multiprocessing.freeze_support()
