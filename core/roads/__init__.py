"""Road distances, driving times and road shapes from an OpenStreetMap file. Private to VRPUS.

`service` is what callers ask. It has `preparing` run in a `child_process`, the only one that imports osmium
and scipy: `osm` reads the file, `routing` finds the routes, and `store` remembers both. `output` turns them
into sheets, a picture and a report. `data` holds the values that pass between them.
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
