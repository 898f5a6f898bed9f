"""The lasting depot in the window. Private to VRPUS.

`depots` holds the store and the depot in use, and `days` moves days between the store and the document.
`upkeep` has the Depot menu's backups, renaming and removal. `changes` shows how the day differs from its
depot, `carry_over` offers yesterday's unserved orders, `overnight` asks about its trucks, and `drivers`
edits plates, drivers and the workshop in a `text_sheet`.
"""

from vrpus_gui.depot.carry_over import CarryOverNotice
from vrpus_gui.depot.changes import ChangesNotice, review_differences
from vrpus_gui.depot.days import Days
from vrpus_gui.depot.depots import Depots
from vrpus_gui.depot.drivers import edit_drivers
from vrpus_gui.depot.overnight import OvernightNotice
from vrpus_gui.depot.text_sheet import TextGrid, TextSheet
from vrpus_gui.depot.upkeep import Upkeep

__all__ = [
    "CarryOverNotice",
    "ChangesNotice",
    "Days",
    "Depots",
    "OvernightNotice",
    "TextGrid",
    "TextSheet",
    "Upkeep",
    "edit_drivers",
    "review_differences",
]
