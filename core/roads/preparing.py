"""The long work, from the map file or from what is remembered of it to the routes."""

import os
from pathlib import Path

import numpy as np

from core.model import InputError, message
from core.roads import pbf, store
from core.roads.network import RoadNetwork, snap
from core.roads.picture import main_roads_of
from core.roads.reader import read_extract, read_file_box
from core.roads.routing import EMPTY_MATRIX, NO_SHAPES, extend
from core.roads.values import Box, Extract, OnProgress, RoadOptions, Routes, Source
from core.tables.datum import Points

# Room for detours around the places, and for stations that are added later.
_MARGIN_KM = 30.0
_MARGIN_SHARE = 0.3
_READING_SHARE = 0.4
# Raised when the tags are read otherwise, so that what was remembered before is not taken for current.
_RULES = "3:"


def prepare_routes(
    source: Path | Source,
    options: RoadOptions,
    places: Points,
    depots: int,
    scratch: Path,
    on_progress: OnProgress,
) -> tuple[Routes, bool]:
    """Routes between `places`, the first `depots` of which are depots; and whether they are remembered."""
    on_progress(message("Reading the map file…"), 0.0)
    extract = _extract(
        source, places, scratch, lambda stage, share: on_progress(stage, share * _READING_SHARE)
    )
    on_progress(message("Preparing the roads…"), _READING_SHARE)
    distinct = np.unique(places, axis=0)
    known = store.load_routes(extract.source, options)
    new = distinct[known.matrix.rows_of(distinct) < 0] if known else distinct
    if known and not len(new):
        return known, True
    # A new place takes two searches and a fresh start one a place, which also sheds places long gone.
    if known and (2 * len(new) > len(distinct) or len(known.matrix.anchors) > 2 * len(distinct) + 200):
        known, new = None, distinct
    network = RoadNetwork(extract, options)
    anchors = snap(network, new)
    matrix, shapes = (known.matrix, known.shapes) if known else (EMPTY_MATRIX, NO_SHAPES)
    if np.isnan(np.concatenate((matrix.anchors, anchors))["spot"]).all():
        raise _no_roads(extract.source)
    depot_positions = set(map(tuple, places[:depots].tolist()))
    positions = np.concatenate((matrix.anchors, anchors))[["lon", "lat"]].tolist()
    matrix, shapes = extend(
        network,
        (matrix, shapes),
        anchors,
        np.array([position in depot_positions for position in positions]),
        lambda stage, share: on_progress(stage, _READING_SHARE + share * (1 - _READING_SHARE)),
    )
    main_roads = known.main_roads if known else main_roads_of(extract)
    routes = Routes(extract.source, options, matrix, shapes, main_roads, extract.points)
    return routes, store.save(extract, routes)


def _extract(source: Path | Source, places: Points, scratch: Path, on_progress: OnProgress) -> Extract:
    """A remembered `Source` needs its file only for places beyond its area."""
    path = (Path(source.path) if isinstance(source, Source) else source).absolute()
    if isinstance(source, Source):
        best_to_be_had = source.identity.startswith(_RULES) or not os.path.exists(path)
        if best_to_be_had and (extract := _remembered(source, places)):
            return extract
    identity = _RULES + pbf.identity(path)
    for earlier in store.sources():
        if earlier.identity == identity and (
            extract := _remembered(earlier._replace(path=str(path)), places)
        ):
            return extract
    file_box = read_file_box(path)
    extract = read_extract(
        Source(str(path), identity, file_box, _area(places, file_box)), scratch, on_progress
    )
    if not len(extract.points):
        raise _no_roads(extract.source)
    return extract


def _remembered(source: Source, places: Points) -> Extract | None:
    enough = source.area.holds(_area(places, source.file_box, margins=0.5))
    return store.load_extract(source) if enough else None


def _area(places: Points, file_box: Box | None, margins: float = 1.0) -> Box:
    # One mistyped coordinate must not make the area a whole country.
    inside = [not file_box or file_box.holds(Box(*place, *place)) for place in places]
    box = Box.around(places[inside] if any(inside) else places)
    return box.grown(margins * max(_MARGIN_KM, _MARGIN_SHARE * box.span_km))


def _no_roads(source: Source) -> InputError:
    return InputError(
        message(
            "{name} has no road for this tanker near the depots and stations. Check that it is the map of "
            "your region, and that longitude and latitude are not swapped.",
            name=Path(source.path).name,
        )
    )
