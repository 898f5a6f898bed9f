"""Workbooks in and out: file -> sheets -> tables -> problem, and plan -> sheets. Private to VRPUS."""

from core.excel.cells import Cell
from core.excel.delimited import parse_pasted
from core.excel.schema import Column, Kind, Table, quantity_key
from core.excel.snapshot import load_snapshot, save_snapshot
from core.excel.tables import Row, Tables, empty_tables, tables_from, total
from core.excel.validation import CellFault, TableError, problem_from
from core.excel.values import cell_text, tidy

__all__ = [
    "Cell",
    "CellFault",
    "Column",
    "Kind",
    "Row",
    "Table",
    "TableError",
    "Tables",
    "cell_text",
    "empty_tables",
    "load_snapshot",
    "parse_pasted",
    "problem_from",
    "quantity_key",
    "save_snapshot",
    "tables_from",
    "tidy",
    "total",
]
