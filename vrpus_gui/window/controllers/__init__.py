"""What carries out the window's commands. Private to VRPUS.

`file_controller` opens and saves, `day_controller` starts days and fills them with orders,
`plan_controller` makes plans, and `autosave` keeps a copy of unsaved work.
"""

from vrpus_gui.window.controllers.autosave import Autosave
from vrpus_gui.window.controllers.day_controller import DayController
from vrpus_gui.window.controllers.file_controller import FileController
from vrpus_gui.window.controllers.plan_controller import PlanController

__all__ = ["Autosave", "DayController", "FileController", "PlanController"]
