"""Changing the plan by hand. The changes themselves are made by `core.editing`.

controller    the selected orders, and the undoable changes made to them
drag          drag and drop between the views
move_note     the note that previews a move
move_dialog   every place that the selected orders could go
actions       the menu commands and keys that move and lock orders
trip_actions  those for a departure, a depot, a quantity, and a truck out of service
trip_dialogs  the dialogs of those
action_set    what both sets of commands share
"""

from vrpus_gui.plan.editing.actions import EditActions
from vrpus_gui.plan.editing.controller import EditController
from vrpus_gui.plan.editing.drag import Drag
from vrpus_gui.plan.editing.move_note import MoveNote

__all__ = ["Drag", "EditActions", "EditController", "MoveNote"]
