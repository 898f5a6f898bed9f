"""From the map file to the roads of one area."""

import re
from array import array
from collections.abc import Iterator
from contextlib import chdir, contextmanager
from pathlib import Path

import numpy as np
import osmium

from core.model import InputError, message
from core.roads import pbf
from core.roads.tags import CLASS_OF, OBSTACLE_KEYS, matters
from core.roads.values import DEGREES_PER_UNIT, Box, Extract, OnProgress, Source

_NO_LOCATION = 2**31 - 1


def read_extract(source: Source, scratch: Path, on_progress: OnProgress) -> Extract:
    with _explained(Path(source.path)):
        return _read(source, scratch, on_progress)


def _read(source: Source, scratch: Path, on_progress: OnProgress) -> Extract:
    collector = _Collector(source.area)
    # In a file, because a country's nodes would not fit in an office PC's memory. By a bare name, because
    # osmium cannot open a Chinese path on Windows, and the temporary folder is named after the user.
    with chdir(scratch):
        index = osmium.index.create_map("sparse_file_array,nodes")
    locations = osmium.NodeLocationsForWays(index)
    locations.ignore_errors()
    roads = osmium.filter.TagFilter(*(("highway", name) for name in CLASS_OF))
    roads.enable_for(osmium.osm.WAY)
    barriers = osmium.filter.KeyFilter(*OBSTACLE_KEYS)
    barriers.enable_for(osmium.osm.NODE)
    for data, share in pbf.pieces(Path(source.path)):
        piece = osmium.io.FileBuffer(data, "pbf")
        with osmium.io.Reader(piece, osmium.osm.NODE | osmium.osm.WAY) as reader:
            osmium.apply(reader, locations, roads, barriers, collector)
        on_progress(message("Reading the map file…"), share)
    return collector.extract(source)


def read_file_box(path: Path) -> Box | None:
    data, _ = next(pbf.pieces(path))
    piece = osmium.io.FileBuffer(data, "pbf")
    with _explained(path), osmium.io.Reader(piece, osmium.osm.NOTHING) as reader:
        box = reader.header().box()
    if not box.valid():
        return None
    return Box(box.bottom_left.lon, box.bottom_left.lat, box.top_right.lon, box.top_right.lat)


@contextmanager
def _explained(path: Path) -> Iterator[None]:
    """osmium tells its errors apart only by their words."""
    try:
        yield
    except (RuntimeError, ValueError, IndexError) as error:
        if re.search("mmap|mremap|resize|can't open|ViewOfFile|FileMapping", str(error)):
            text = message("The disk is too full to read {name}. Make room on it.", name=path.name)
            raise InputError(text) from None
        raise pbf.damaged(path) from None


class _Collector:
    """An osmium handler that keeps what touches the area."""

    def __init__(self, area: Box) -> None:
        self._area = Box(*(edge / DEGREES_PER_UNIT for edge in area))
        self._kinds: dict[tuple[tuple[str, str], ...], int] = {}
        self._points, self._node_ids = array("i"), array("q")
        self._way_starts, self._way_kinds = array("q", [0]), array("i")
        self._barrier_ids, self._barrier_kinds = array("q"), array("i")

    def node(self, node: osmium.osm.Node) -> None:
        if self._touches(node.location, node.location):
            self._barrier_ids.append(node.id)
            self._barrier_kinds.append(self._kind_of(node.tags))

    def way(self, way: osmium.osm.Way) -> None:
        nodes = way.nodes
        if (count := len(nodes)) < 2:
            return
        first, last = nodes[0].location, nodes[count - 1].location
        if first.valid() and last.valid() and not self._touches(first, last):
            return
        kind = self._kind_of(way.tags)
        for node in nodes:
            location = node.location
            if (x := location.x) == _NO_LOCATION:
                # A regional file lacks the nodes beyond its border. The road must not jump the gap.
                self._end_way(kind)
            else:
                self._points.extend((x, location.y))
                self._node_ids.append(node.ref)
        self._end_way(kind)

    def extract(self, source: Source) -> Extract:
        return Extract(
            source=source,
            points=np.asarray(self._points).reshape(-1, 2),
            node_ids=np.asarray(self._node_ids),
            way_starts=np.asarray(self._way_starts),
            way_kinds=np.asarray(self._way_kinds),
            barrier_ids=np.asarray(self._barrier_ids),
            barrier_kinds=np.asarray(self._barrier_kinds),
            kinds=[dict(tags) for tags in self._kinds],
        )

    def _end_way(self, kind: int) -> None:
        start = self._way_starts[-1]
        if len(self._node_ids) - start >= 2:
            self._way_starts.append(len(self._node_ids))
            self._way_kinds.append(kind)
        else:
            del self._node_ids[start:], self._points[2 * start :]

    def _touches(self, a: osmium.osm.Location, b: osmium.osm.Location) -> bool:
        west, south, east, north = self._area
        x, y = (a.x, b.x), (a.y, b.y)
        return min(x) <= east and max(x) >= west and min(y) <= north and max(y) >= south

    def _kind_of(self, tags: osmium.osm.TagList) -> int:
        kind = tuple(sorted((key, value) for key, value in tags if matters(key)))
        return self._kinds.setdefault(kind, len(self._kinds))
