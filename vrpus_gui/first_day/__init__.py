"""Sets up a depot from the company's own files, or by typing. Private to VRPUS.

`dialog` holds the usual tables behind the `files_page`, on which files are dropped.
"""

from vrpus_gui.first_day.dialog import FirstDayDialog

__all__ = ["FirstDayDialog"]
