"""The plan on paper: preview, printer and PDF. `core.presentation` makes the pages. Private to VRPUS.

call_list  who must be told, and marks them as told
clipboard  pages as text or a picture, for a messenger
dialog     the preview dialog: which pages, and where they go
output     sends sheets to a printer or a PDF, and notes that they went out
preview    the sheets on screen
printout   breaks pages into sheets of paper, and draws them
grid       a table's rows
blocks     headings, facts, warnings, the map and the tanker
text       measured text
"""

from vrpus_gui.printing.call_list import show_calls
from vrpus_gui.printing.clipboard import copy_trips
from vrpus_gui.printing.dialog import print_preview
from vrpus_gui.printing.output import save_pdf
from vrpus_gui.printing.printout import write_pdf

__all__ = ["copy_trips", "print_preview", "save_pdf", "show_calls", "write_pdf"]
