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
from core.excel.saving import NewNameError, save, save_template
from core.excel.storage.snapshot import load_snapshot, read_snapshot, save_snapshot, snapshot_bytes
from core.files import SaveFailedError
from core.tables.cell_parsing import Cell
from core.tables.column_values import cell_text, tidy
from core.tables.schema import Column, Kind, Table, quantity_key
from core.tables.tables import Row, Tables, empty_tables, tables_from, total
from core.tables.to_problem import CellFault, TableError, problem_from

__all__ = [
    "Cell",
    "CellFault",
    "Column",
    "Draft",
    "Kind",
    "Loaded",
    "NewNameError",
    "Row",
    "SaveFailedError",
    "Table",
    "TableError",
    "Tables",
    "cell_text",
    "empty_tables",
    "load",
    "load_actuals",
    "load_snapshot",
    "parse_pasted",
    "problem_from",
    "quantity_key",
    "read_snapshot",
    "save",
    "save_snapshot",
    "save_template",
    "snapshot_bytes",
    "tables_from",
    "tidy",
    "total",
]
