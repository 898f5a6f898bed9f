"""What is remembered of map files, per user. It can all be made again, so a damaged file counts as none."""

import hashlib
import json
import zipfile
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import asdict
from pathlib import Path
from typing import Any, TypeVar

import numpy as np

from core.files import SaveFailedError, make_folder, replacing
from core.folders import cache_folder
from core.roads.values import Box, Extract, RoadOptions, RouteMatrix, Routes, RouteShapes, Source

_FORMAT = 1
_KEPT_ROUTES = 8
_EXTRACT_ARRAYS = ("points", "node_ids", "way_starts", "way_kinds", "barrier_ids", "barrier_kinds")

Loaded = TypeVar("Loaded")


def folder() -> Path:
    return cache_folder("roads", "VRPUS_ROADS") / f"format-{_FORMAT}"


def sources() -> Iterator[Source]:
    for path in _routes_files():
        if source := _read(path, lambda _, facts: _source(facts)):
            yield source


def all_matrices() -> Iterator[tuple[Source, RoadOptions, RouteMatrix]]:
    """The newest first."""

    def parse(arrays: Any, facts: Any) -> tuple[Source, RoadOptions, RouteMatrix]:
        return _source(facts), RoadOptions(**facts["options"]), _matrix(arrays)

    for path in _routes_files():
        if found := _read(path, parse):
            yield found


def load_extract(source: Source) -> Extract | None:
    def parse(arrays: Any, facts: Any) -> Extract:
        return Extract(source, kinds=facts["kinds"], **{n: arrays[n] for n in _EXTRACT_ARRAYS})

    return _read(_extract_file(source), parse)


def load_routes(source: Source, options: RoadOptions) -> Routes | None:
    def parse(arrays: Any, _: Any) -> Routes | None:
        if (points := _read(_extract_file(source), lambda extract, _: extract["points"])) is None:
            return None
        shapes = RouteShapes(*(arrays[name] for name in RouteShapes._fields))
        return Routes(source, options, _matrix(arrays), shapes, arrays["main_roads"], points)

    return _read(_routes_file(source, options), parse)


def save(extract: Extract, routes: Routes) -> bool:
    """False if the disk is full or the folder cannot be written."""
    try:
        make_folder(folder())
        if not _extract_file(extract.source).exists():
            arrays = {name: getattr(extract, name) for name in _EXTRACT_ARRAYS}
            _write(_extract_file(extract.source), arrays, kinds=extract.kinds)
        arrays = {**routes.matrix._asdict(), **routes.shapes._asdict(), "main_roads": routes.main_roads}
        path = _routes_file(routes.source, routes.options)
        _write(path, arrays, source=routes.source, options=asdict(routes.options))
    except SaveFailedError:
        return False
    _forget_oldest()
    return True


def _source(facts: Any) -> Source:
    path, identity, file_box, area = facts["source"]
    return Source(path, identity, Box(*file_box) if file_box else None, Box(*area))


def _matrix(arrays: Any) -> RouteMatrix:
    return RouteMatrix(*(arrays[name] for name in RouteMatrix._fields))


def _key(value: object) -> str:
    # Read back with every number a float, so that 40 and 40.0 give one key.
    plain = json.loads(json.dumps(value), parse_int=float)
    return hashlib.sha256(repr(plain).encode()).hexdigest()[:12]


def _extract_file(source: Source) -> Path:
    return folder() / f"{_key((source.identity, source.area))}.extract"


def _routes_file(source: Source, options: RoadOptions) -> Path:
    return _extract_file(source).with_suffix(f".{_key(asdict(options))}.routes")


def _routes_files() -> list[Path]:
    try:
        return sorted(folder().glob("*.routes"), key=lambda path: -path.stat().st_mtime_ns)
    except OSError:
        return []


def _read(path: Path, parse: Callable[[Any, Any], Loaded]) -> Loaded | None:
    try:
        with path.open("rb") as file, np.load(file) as arrays:
            return parse(arrays, json.loads(arrays["facts"].tobytes()))
    except OSError:
        return None
    except (ValueError, KeyError, EOFError, TypeError, NotImplementedError, zipfile.BadZipFile):
        with suppress(OSError):
            path.unlink()
        return None


def _write(path: Path, arrays: dict[str, Any], **facts: object) -> None:
    with replacing(path) as file:
        np.savez(file, facts=np.frombuffer(json.dumps(facts).encode(), np.uint8), **arrays)


def _forget_oldest() -> None:
    kept = _routes_files()[:_KEPT_ROUTES]
    needed = {*kept, *(path.with_suffix("").with_suffix(".extract") for path in kept)}
    for path in set(folder().iterdir()) - needed:
        with suppress(OSError):
            path.unlink()
