"""What the window and the command line ask for.

The long work runs in a child process, because osmium and scipy hold the GIL.
"""

import os
import threading
import traceback
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from core.model import CancelledError, InputError, Message, Problem, message
from core.model.distances import uses_map
from core.roads import pbf, report, store
from core.roads.picture import RoadPicture
from core.roads.sheets import agreement, located_places, rows_by_place, same_sheets, with_roads
from core.roads.values import OnProgress, RoadOptions, Routes, Source
from core.spawning import ChildDiedError, Producer
from core.tables.datum import Points

Task = tuple[Path | Source, RoadOptions, Points, int, Path]
"""The arguments of `prepare_routes`."""

_NO_MEMORY = message(
    "The map could not be prepared, most likely for want of memory. Try a map file of a smaller region."
)


@dataclass(frozen=True)
class RoadResult:
    problem: Problem
    """With the Distances and Times sheets filled."""
    summary: Message
    notes: tuple[Message, ...]
    picture: RoadPicture


def add_roads(
    problem: Problem,
    map_file: Path | Source,
    options: RoadOptions | None = None,
    *,
    on_progress: OnProgress | None = None,
    stop: threading.Event | None = None,
) -> RoadResult:
    """Raises InputError, and CancelledError once `stop` is set. A remembered `Source` may lack its file."""
    require_geographic(problem)
    if not isinstance(map_file, Source):
        pbf.identity(map_file := Path(map_file))
    ids, places = located_places(problem)
    depots = sum(place in problem.depot for place in ids)
    # Made here, so that it is removed even when the child is cut short.
    with TemporaryDirectory(prefix="vrpus-", ignore_cleanup_errors=True) as scratch:
        task = (map_file, options or RoadOptions(), places, depots, Path(scratch))
        routes, remembered = _prepare_in_child(
            task, on_progress or (lambda *_: None), stop or threading.Event()
        )
    notes = list(report.notes(problem, routes.matrix))
    if not remembered:
        notes.append(
            message(
                "The map could not be stored in {folder}, so its file will be needed again next time.",
                folder=str(store.folder()),
            )
        )
    filled = with_roads(problem, routes.matrix)
    return RoadResult(
        filled, report.summary(problem, routes.matrix), tuple(notes), RoadPicture(routes, filled)
    )


def refresh_roads(
    problem: Problem,
    picture: RoadPicture,
    *,
    on_progress: OnProgress | None = None,
    stop: threading.Event | None = None,
) -> RoadResult:
    """After places were added or moved: `add_roads` with the map and the tanker of `picture`."""
    return add_roads(
        problem, picture.routes.source, picture.routes.options, on_progress=on_progress, stop=stop
    )


def recall(problem: Problem) -> RoadPicture | None:
    """The roads that this workbook's figures came from, if they were prepared on this PC."""
    if not problem.geographic or not uses_map(problem):
        return None
    scored = [
        (agreement(problem, matrix), source, options) for source, options, matrix in store.all_matrices()
    ]
    score, source, options = max(scored, key=lambda entry: entry[0], default=(0, None, None))
    routes = store.load_routes(source, options) if score and source and options else None
    return RoadPicture(routes, problem) if routes else None


def map_source(path: Path) -> Path | Source:
    """The file, or what is remembered of it if its drive has been taken away."""
    if os.path.exists(path):
        return path
    return next((source for source in store.sources() if Path(source.path) == path), path)


def known_roads(problem: Problem, picture: RoadPicture) -> Problem:
    """The sheets filled with the routes of `picture`. Places that are new or have moved get blanks."""
    return with_roads(problem, picture.routes.matrix)


def is_current(problem: Problem, picture: RoadPicture) -> bool:
    """Whether the sheets hold the routes of `picture` for every place, where it now is."""
    known = -1 not in rows_by_place(problem, picture.routes.matrix).values()
    return known and same_sheets(problem, known_roads(problem, picture))


def require_geographic(problem: Problem) -> None:
    if not problem.geographic or sum(place.position is not None for place in problem.place.values()) < 2:
        raise InputError(
            message("Road distances need the Longitude and Latitude of the depots and the stations.")
        )


def _prepare_in_child(task: Task, on_progress: OnProgress, stop: threading.Event) -> tuple[Routes, bool]:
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
