"""The dialogs around reading and saving workbooks. Private to VRPUS.

opening              the ways in: open a day, import files or the clipboard
confirming           the one screen of an import, made of `sheet_view`, `questions` and `report`
choice               its drop-down
remembered_dialog    the confirmed layouts, to see and remove
saving               saving without losing another program's changes
memory               what the window notes about files and layouts
waiting              work off the window's thread
"""

from vrpus_gui.importing.confirming import Imported
from vrpus_gui.importing.opening import (
    accept_files,
    import_actuals,
    import_clipboard,
    import_files,
    open_workbook,
    pick_files,
    what_files_hold,
)
from vrpus_gui.importing.remembered_dialog import rename_depot, show_remembered
from vrpus_gui.importing.saving import save_as, save_template_as, save_workbook
from vrpus_gui.importing.waiting import wait_for

__all__ = [
    "Imported",
    "accept_files",
    "import_actuals",
    "import_clipboard",
    "import_files",
    "open_workbook",
    "pick_files",
    "rename_depot",
    "save_as",
    "save_template_as",
    "save_workbook",
    "show_remembered",
    "wait_for",
    "what_files_hold",
]
