"""Runs the long work in a child process, because osmium and scipy hold the GIL."""

import threading
import traceback
from collections.abc import Callable
from pathlib import Path
from typing import Any

from core.model import CancelledError, InputError, message
from core.roads.data.extract import OnProgress, Source
from core.roads.data.options import RoadOptions
from core.roads.data.routes import Routes
from core.spawning import ChildDiedError, Producer
from core.tables.datum import Points

Task = tuple[Path | Source, RoadOptions, Points, int, Path]
"""The arguments of `prepare_routes`."""

_NO_MEMORY = message(
    "The map could not be prepared, most likely for want of memory. Try a map file of a smaller region."
)


def prepare_in_child(task: Task, on_progress: OnProgress, stop: threading.Event) -> tuple[Routes, bool]:
    """The result of `prepare_routes`. Raises CancelledError once `stop` is set."""
    try:
        with Producer[tuple[Any, ...]](_work, task, has_children=True) as child:
            for item in child.items(lambda: not stop.is_set()):
                match item:
                    case ("progress", stage, share):
                        on_progress(stage, share)
                    case ("done", routes, remembered):
                        return routes, remembered
                    case ("refused", faults):
                        raise InputError(faults)
                    case ("failed", trace):
                        raise RuntimeError(f"Preparing the roads failed:\n{trace}")
    except ChildDiedError:
        raise InputError(_NO_MEMORY) from None
    raise CancelledError


def _work(task: Task, send: Callable[[tuple[object, ...]], None]) -> None:
    try:
        from core.roads.preparing import prepare_routes

        send(("done", *prepare_routes(*task, lambda stage, share: send(("progress", stage, share)))))
    except InputError as error:
        send(("refused", error.faults))
    except (MemoryError, ChildDiedError):
        send(("refused", _NO_MEMORY))
    except Exception:
        send(("failed", traceback.format_exc()))
