"""Changing the plan by hand. The changes themselves are made by `core.editing`.

controller    the selected orders, and the undoable changes made to them
drag          drag and drop between the views
move_note     the note that previews a move
move_dialog   every place that the selected orders could go
commands      the menu of commands on the selection
trip_dialogs  the dialog that previews one of those
"""

from vrpus_gui.plan.editing.commands import EditCommands
from vrpus_gui.plan.editing.controller import EditController
from vrpus_gui.plan.editing.drag import Drag
from vrpus_gui.plan.editing.move_note import MoveNote

__all__ = ["Drag", "EditCommands", "EditController", "MoveNote"]
