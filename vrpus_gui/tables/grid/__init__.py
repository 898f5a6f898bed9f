"""A grid that answers to the keys and the clipboard as Excel does, whatever data it shows.

view          the grid, its commands and its clipboard
navigation    where each key takes the cursor
editors       how a cell is painted and typed into
header        the row and column headings
sheet         what the grid needs from its data
"""

from vrpus_gui.tables.grid.sheet import Entries, Index, SheetModel
from vrpus_gui.tables.grid.view import Grid

__all__ = ["Entries", "Grid", "Index", "SheetModel"]
