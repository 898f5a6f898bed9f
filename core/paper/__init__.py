"""What the printed pages say and where the map puts things, for Qt and Excel alike. Private to VRPUS."""

from core.paper.layout import Layout, lay_out, route_of
from core.paper.page import Cell, Clock, Column, Kind, Page, Row, Stack, Table
from core.paper.sheets import footnote, pages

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
