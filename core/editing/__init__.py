"""Changes that the planner makes by hand, as functions from one plan to the next. Private to VRPUS."""

from core.editing.comparison import Change, Comparison, OrderChange, Totals, compare
from core.editing.locks import freeze, is_kept, keep
from core.editing.moves import Outcome, move, shifted
from core.editing.picks import (
    NewTrip,
    NewTruck,
    Onto,
    Pick,
    RefusedError,
    Target,
    ToTray,
    pick_stop,
    pick_trip,
    spare_types,
)
from core.editing.service import put_back_in_service, take_out_of_service
from core.editing.tray import waiting

__all__ = [
    "Change",
    "Comparison",
    "NewTrip",
    "NewTruck",
    "Onto",
    "OrderChange",
    "Outcome",
    "Pick",
    "RefusedError",
    "Target",
    "ToTray",
    "Totals",
    "compare",
    "freeze",
    "is_kept",
    "keep",
    "move",
    "pick_stop",
    "pick_trip",
    "put_back_in_service",
    "shifted",
    "spare_types",
    "take_out_of_service",
    "waiting",
]
