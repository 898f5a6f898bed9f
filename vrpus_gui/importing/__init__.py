"""The dialogs around reading and saving workbooks. Private to VRPUS.

opening                      the ways in: open a day, import a morning's files
session                      reads, asks and reads again, until nothing is in doubt
question_dialog, unmatched   questions about the file, and about names that are not listed
mapping_dialog, preview      every sheet and column, to say what it is (with sheet_list and choice)
report                       what was understood, to accept or cancel
remembered_dialog            the remembered answers, to see and remove
saving, memory               saving without losing another program's changes
waiting                      work off the window's thread
"""

from core.excel.joining import SUFFIXES
from vrpus_gui.importing.opening import Imported, import_files, is_daily, open_filter, open_workbook
from vrpus_gui.importing.remembered_dialog import rename_depot, show_remembered
from vrpus_gui.importing.saving import save_as, save_template_as, save_workbook
from vrpus_gui.importing.waiting import wait_for

__all__ = [
    "SUFFIXES",
    "Imported",
    "import_files",
    "is_daily",
    "open_filter",
    "open_workbook",
    "rename_depot",
    "save_as",
    "save_template_as",
    "save_workbook",
    "show_remembered",
    "wait_for",
]
