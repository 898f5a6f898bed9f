"""What the printed pages say and where the map puts things, for Qt and Excel alike. Private to VRPUS."""

from core.presentation.colours import truck_colours
from core.presentation.map_projection import MapLayout, lay_out, loading_depot, route_of
from core.presentation.page_model import (
    Clock,
    Page,
    PageCell,
    PageColumn,
    PageKind,
    PageRow,
    PageTable,
    Stack,
)
from core.presentation.printed_pages import footnote, pages

__all__ = [
    "Clock",
    "MapLayout",
    "Page",
    "PageCell",
    "PageColumn",
    "PageKind",
    "PageRow",
    "PageTable",
    "Stack",
    "footnote",
    "lay_out",
    "loading_depot",
    "pages",
    "route_of",
    "truck_colours",
]
