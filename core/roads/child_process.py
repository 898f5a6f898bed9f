"""Runs the long work in a child process.

osmium and scipy hold the GIL, which would freeze the window. A process also stops the moment it is asked
to, and gives all its memory back.
"""

import multiprocessing
import signal
import threading
import traceback
from contextlib import suppress
from pathlib import Path
from typing import Any

from core.model import CancelledError, InputError, message
from core.roads.data.datum import Points
from core.roads.data.extract import OnProgress, Source
from core.roads.data.options import RoadOptions
from core.roads.data.routes import Routes

Task = tuple[Path | Source, RoadOptions, Points, int, Path]
"""The arguments of `prepare_routes`."""

_POLL_SECONDS = 0.05
_NO_MEMORY = message(
    "The map could not be prepared, most likely for want of memory. Try a map file of a smaller region."
)


def prepare_in_child(task: Task, on_progress: OnProgress, stop: threading.Event) -> tuple[Routes, bool]:
    context = multiprocessing.get_context("spawn")
    ours, theirs = context.Pipe(duplex=False)
    child = context.Process(target=_work, args=(task, theirs))
    child.start()
    theirs.close()
    try:
        while not stop.is_set():
            match _receive(ours):
                case ("progress", stage, share):
                    on_progress(stage, share)
                case ("done", routes, remembered):
                    return routes, remembered
                case ("refused", faults):
                    raise InputError(faults)
                case ("failed", trace):
                    raise RuntimeError(f"Preparing the roads failed:\n{trace}")
        raise CancelledError
    finally:
        child.kill()
        child.join()
        ours.close()


def _receive(pipe: Any) -> Any:
    try:
        return pipe.recv() if pipe.poll(_POLL_SECONDS) else None
    except (EOFError, OSError):
        raise InputError(_NO_MEMORY) from None


def _work(task: Task, pipe: Any) -> None:
    # Ctrl+C reaches the parent too, which ends this process.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    outcome: tuple[object, ...]
    try:
        from core.roads.preparing import prepare_routes

        outcome = ("done", *prepare_routes(*task, lambda stage, share: pipe.send(("progress", stage, share))))
    except InputError as error:
        outcome = ("refused", error.faults)
    except (MemoryError, EOFError):  # The second: a process that helped with the searches has died.
        outcome = ("refused", _NO_MEMORY)
    except Exception:
        outcome = ("failed", traceback.format_exc())
    with suppress(OSError):  # The parent is gone.
        pipe.send(outcome)
