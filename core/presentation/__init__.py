"""What the printed pages say and where the map puts things, for Qt and Excel alike. Private to VRPUS."""

from core.presentation.map_projection import Layout, lay_out, route_of
from core.presentation.page_model import Cell, Clock, Column, Kind, Page, Row, Stack, Table
from core.presentation.printed_pages import footnote, pages

__all__ = [
    "Cell",
    "Clock",
    "Column",
    "Kind",
    "Layout",
    "Page",
    "Row",
    "Stack",
    "Table",
    "footnote",
    "lay_out",
    "pages",
    "route_of",
]
