"""Changes that the planner makes by hand, as functions from one plan to the next. Private to VRPUS.

picks         what is moved, and where to
moves         moves orders; quantities shrinks those that may shrink
trip_changes  a trip's depot, its departure, a drop's quantity
truck_day     one truck's trips while they are edited
outcome       what a change costs and breaks
tray          the orders that are on no truck
locks         kept orders and frozen trips
held_trips    frozen and pinned trips after their orders have changed
leftovers     cuts down frozen drops; diverting sends that fuel to other stations
events        a truck that is late, a station that is shut, two trucks swapped
trip_facts    one trip's facts as a form
late_drops    the drops that a new reading or forecast has overtaken
service       a truck out of service, or broken down
comparison    what changed from one plan to another
"""

from core.editing.comparison import Change, Comparison, OrderChange, PlanTotals, Seat, TripChange, compare
from core.editing.events import arrived, as_planned, running_late, shut, swap_trucks
from core.editing.held_trips import reconcile
from core.editing.late_drops import late_tanks, without_late_drops
from core.editing.locks import freeze, freeze_until, is_kept, keep, pin
from core.editing.moves import move, shifted
from core.editing.outcome import Outcome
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
from core.editing.quantities import is_chosen
from core.editing.service import break_down, put_back_in_service, take_out_of_service
from core.editing.trip_changes import set_departure, set_depot, set_quantity
from core.editing.truck_day import times_as_planned
from core.reasons import tray_orders

__all__ = [
    "Change",
    "Comparison",
    "NewTrip",
    "NewTruck",
    "Onto",
    "OrderChange",
    "Outcome",
    "Pick",
    "PlanTotals",
    "RefusedError",
    "Seat",
    "Target",
    "ToTray",
    "TripChange",
    "arrived",
    "as_planned",
    "break_down",
    "compare",
    "freeze",
    "freeze_until",
    "is_chosen",
    "is_kept",
    "keep",
    "late_tanks",
    "move",
    "pick_stop",
    "pick_trip",
    "pin",
    "put_back_in_service",
    "reconcile",
    "running_late",
    "set_departure",
    "set_depot",
    "set_quantity",
    "shifted",
    "shut",
    "spare_types",
    "swap_trucks",
    "take_out_of_service",
    "times_as_planned",
    "tray_orders",
    "without_late_drops",
]
