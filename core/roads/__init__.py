"""Road distances, driving times and road shapes from an OpenStreetMap file. Private to VRPUS.

    service                  what callers ask; it runs `preparing` in a child process
    preparing                the long work, from a map file to routes
    reader, pbf              reading the roads of an area from the file
    tags, figures            what a road's tags mean for a tanker
    network, routing         the graph of the roads, and the quickest routes on it
    store                    what is remembered of map files and routes
    sheets, picture, report  what the planner gets
    values                   what passes between them

Only the child process imports `reader`, `network` and `routing`, because they need osmium or scipy.
"""

from core.roads.picture import RoadPicture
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
from core.roads.sheets import moved_places, unrouted_places, without_roads
from core.roads.values import ROAD_CLASSES, RoadOptions

__all__ = [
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
    "without_roads",
]
