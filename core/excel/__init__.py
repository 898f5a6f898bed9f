"""Workbooks in and out. Private to VRPUS.

Reading goes one way, and `reading` leads it:

    file -> sheets of raw cells    files, xlsx, other_formats, marks, delimited; grid
         -> what is where          recognition, header, headings, fields; mapping
         -> rows of data           records
         -> tables                 gathering, rows, orders, figures, quantities, matrices; entries, findings
         -> problem and plan       validation, row_values, cautions, plan_reader

The window edits the tables (tables, schema, columns, snapshot) with the importer's own parsers (cells,
values, names, units). `saving` guards the old file, and `writing` puts the sheets together.
"""

from core.excel.readers.csv_text import parse_pasted
from core.excel.reading import Draft, Loaded, load
from core.excel.saving import NewNameError, save, save_template
from core.excel.storage.atomic_write import SaveFailedError
from core.excel.storage.snapshot import load_snapshot, read_snapshot, save_snapshot, snapshot_bytes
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
