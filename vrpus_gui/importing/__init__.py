"""The dialogs around reading and saving workbooks. Private to VRPUS."""

from vrpus_gui.importing.opening import SUFFIXES, import_orders, open_filter, open_workbook
from vrpus_gui.importing.saving import save_as, save_template_as, save_workbook
from vrpus_gui.importing.waiting import wait_for

__all__ = [
    "SUFFIXES",
    "import_orders",
    "open_filter",
    "open_workbook",
    "save_as",
    "save_template_as",
    "save_workbook",
    "wait_for",
]
