"""The plan on paper: preview, printer and PDF. Private to VRPUS."""

from vrpus_gui.printing.dialog import print_preview, save_pdf
from vrpus_gui.printing.printout import write_pdf

__all__ = ["print_preview", "save_pdf", "write_pdf"]
