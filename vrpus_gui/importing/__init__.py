"""The dialogs around reading and saving workbooks. Private to VRPUS."""

from vrpus_gui.importing.memory import remember_depot, remembered_depot
from vrpus_gui.importing.opening import SUFFIXES, import_orders, open_filter, open_workbook
from vrpus_gui.importing.saving import save_template_as, save_workbook

__all__ = [
    "SUFFIXES",
    "import_orders",
    "open_filter",
    "open_workbook",
    "remember_depot",
    "remembered_depot",
    "save_template_as",
    "save_workbook",
]
