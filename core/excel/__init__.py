"""Workbooks in and out. Private to VRPUS.

Reading goes one way:

    readers      a file -> sheets of raw cells
    joining      several files -> one book
    detection    which sheet and column is what -> a mapping, or questions
    importing    rows -> tables, with each cell's place
    reading      a book and a mapping -> a draft of problem and plan
    loading      files -> a problem, for programs and the command line
    review       an import under way in the window, with every choice
    memory       the answers that the window remembers

`saving` guards the old file, `exporting` puts the sheets together, and `storage` has what both ways share.
"""

from core.excel.loading import load, load_actuals
from core.excel.readers.csv_text import parse_pasted
from core.excel.reading import Draft, Loaded
from core.excel.saving import save, save_template
from core.excel.storage.snapshot import load_snapshot, save_snapshot

__all__ = [
    "Draft",
    "Loaded",
    "load",
    "load_actuals",
    "load_snapshot",
    "parse_pasted",
    "save",
    "save_snapshot",
    "save_template",
]
