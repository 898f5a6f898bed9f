"""Workbooks in and out: file -> sheets -> tables -> problem, and plan -> sheets. Private to VRPUS."""

from core.excel.atomic import SaveFailedError
from core.excel.cells import Cell
from core.excel.delimited import parse_pasted
from core.excel.reading import Draft, Loaded, load
from core.excel.saving import NewNameError, save, save_template
from core.excel.schema import Column, Kind, Table, quantity_key
from core.excel.snapshot import load_snapshot, save_snapshot
from core.excel.tables import Row, Tables, empty_tables, tables_from, total
from core.excel.validation import CellFault, TableError, problem_from
from core.excel.values import cell_text, tidy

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
    "save",
    "save_snapshot",
    "save_template",
    "tables_from",
    "tidy",
    "total",
]
