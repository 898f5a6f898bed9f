"""Road distances, driving times and road shapes from an OpenStreetMap file. Private to VRPUS.

The way of the data: file -> `Extract` (reading) -> `Network` (for one tanker) -> `Routes` (between the
places) -> the Distances and Times sheets, and a `RoadPicture`. osmium and scipy are imported only by the
child process that does the long work.
"""

from core.roads.data.options import ROAD_CLASSES, RoadOptions
from core.roads.output.picture import CREDIT, RoadPicture
from core.roads.output.sheets import moved_places, unrouted_places, uses_map, without_roads
from core.roads.service import (
    RoadResult,
    add_roads,
    is_current,
    known_roads,
    map_source,
    recall,
    refresh_roads,
    require_geographic,
)

__all__ = [
    "CREDIT",
    "ROAD_CLASSES",
    "RoadOptions",
    "RoadPicture",
    "RoadResult",
    "add_roads",
    "is_current",
    "known_roads",
    "map_source",
    "moved_places",
    "recall",
    "refresh_roads",
    "require_geographic",
    "unrouted_places",
    "uses_map",
    "without_roads",
]
