"""What the printed pages say and where the map puts things, for Qt and Excel alike. Private to VRPUS.

pages            `pages`, which makes every printed page of a plan
overview_page    the dispatcher's page
loading_pages    each depot's loading list, and a loading sheet for each trip
driver_page      a truck's whole day on one sheet, and one trip for a messenger
station_pages    the arrival times by station, and a delivery note for each stop
calls            who must be told what
page_source      what all those look up about the plan
page_model       a page as plain data
versions         a page's version, and which pages changed since they were printed
itinerary        where a trip is loaded, where it goes and where its breaks fall
loads            the axles leg by leg, and diesel after petrol
map_projection   puts the places on a plane
colours          each truck's lasting colour
concerns         a dispatcher's figures, and the list of problems
names            the stations' short names
formatting       numbers, times and places as text
"""

from core.presentation.calls import Call, calls, with_calls_made
from core.presentation.colours import truck_colours
from core.presentation.driver_page import trip_page
from core.presentation.itinerary import breaks_by_leg, loading_depot, route_of
from core.presentation.map_projection import MapLayout, lay_out
from core.presentation.page_model import (
    USUAL_KINDS,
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
from core.presentation.page_source import PageSource
from core.presentation.pages import cell_text, dateline, footnote, page_text, pages
from core.presentation.station_pages import arrivals_page
from core.presentation.versions import PrintLog, content_code

__all__ = [
    "USUAL_KINDS",
    "Call",
    "Clock",
    "Detailed",
    "MapLayout",
    "Page",
    "PageCell",
    "PageColumn",
    "PageKind",
    "PageRow",
    "PageSource",
    "PageTable",
    "PlacedCell",
    "PrintLog",
    "Stack",
    "Wide",
    "arrivals_page",
    "breaks_by_leg",
    "calls",
    "cell_text",
    "content_code",
    "dateline",
    "footnote",
    "lay_out",
    "loading_depot",
    "page_text",
    "pages",
    "route_of",
    "trip_page",
    "truck_colours",
    "with_calls_made",
]
