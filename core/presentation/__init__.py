"""What the printed pages say and where the map puts things, for Qt and Excel alike. Private to VRPUS.

pages            `pages`, which makes every printed page of a plan
overview_page    the dispatcher's page
loading_pages    each depot's loading list, and a loading sheet for each trip
driver_page      a truck's whole day on one sheet
page_source      what those three look up about the plan
page_model       a page as plain data
versions         a page's version, and which pages changed since they were printed
itinerary        where a trip is loaded, what is aboard, where it goes and where its breaks fall
map_projection   puts the places on a plane
colours          each truck's lasting colour
formatting       numbers, times, units and names as text
"""

from core.presentation.colours import truck_colours
from core.presentation.itinerary import breaks_by_leg, leftovers_of, loading_depot, route_of
from core.presentation.map_projection import MapLayout, lay_out
from core.presentation.page_model import (
    Clock,
    Detailed,
    Page,
    PageCell,
    PageColumn,
    PageKind,
    PageRow,
    PageTable,
    PlacedCell,
    Stack,
    Wide,
)
from core.presentation.pages import dateline, footnote, pages
from core.presentation.versions import PrintLog, content_code

__all__ = [
    "Clock",
    "Detailed",
    "MapLayout",
    "Page",
    "PageCell",
    "PageColumn",
    "PageKind",
    "PageRow",
    "PageTable",
    "PlacedCell",
    "PrintLog",
    "Stack",
    "Wide",
    "breaks_by_leg",
    "content_code",
    "dateline",
    "footnote",
    "lay_out",
    "leftovers_of",
    "loading_depot",
    "pages",
    "route_of",
    "truck_colours",
]
